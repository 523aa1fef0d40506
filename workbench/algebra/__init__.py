"""Finite fields, and words, matrices and polynomials over them."""
