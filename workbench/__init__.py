"""A workbench for error-correcting codes."""
