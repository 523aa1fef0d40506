"""From what people type to values. A reader raises ReadError, AmbiguousError or LimitError, and never guesses."""

from workbench.notation.arrays import read_matrix, read_word
from workbench.notation.fields import read_field, read_modulus
from workbench.notation.guard import UnreducedError, line_offset
from workbench.notation.polynomials import (
    Written,
    read_element,
    read_factors,
    read_polynomial,
    read_written_element,
    read_written_polynomial,
)

__all__ = [
    "UnreducedError",
    "Written",
    "line_offset",
    "read_element",
    "read_factors",
    "read_field",
    "read_matrix",
    "read_modulus",
    "read_polynomial",
    "read_word",
    "read_written_element",
    "read_written_polynomial",
]
