"""Brute force on plain tuples of labels. Nothing here may import the workbench."""
