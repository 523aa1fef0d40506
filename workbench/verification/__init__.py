"""Theorem files, and the search for counterexamples."""
