"""The kernel: the only code that can accept a statement. It knows nothing of the search that feeds it."""
