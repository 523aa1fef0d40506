"""Hypothesis strategies for fields, words, matrices and codes. Each shrinks to a small field, a short length and zeros.

>>> from hypothesis import find
>>> find(linear_codes(q=2), lambda code: code.dimension == 2)
[2, 2] code over GF(2)
"""

from workbench.strategies.algebra import elements, fields, matrices, polynomials, words
from workbench.strategies.codes import codes, codewords, cyclic_codes, errors, linear_codes

__all__ = [
    "codes",
    "codewords",
    "cyclic_codes",
    "elements",
    "errors",
    "fields",
    "linear_codes",
    "matrices",
    "polynomials",
    "words",
]
