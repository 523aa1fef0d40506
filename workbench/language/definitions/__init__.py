"""Versions of functions that compute from the definitions, for `by_definition`. Every module here is loaded."""
