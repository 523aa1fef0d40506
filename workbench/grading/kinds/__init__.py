"""The kinds of answer: how each is read, written and compared."""
