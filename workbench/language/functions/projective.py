"""The matrix by which proofs define the Hamming codes."""

from __future__ import annotations

from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.codes.families import hamming
from workbench.language.table import define


@define("Parts")
def hamming_matrix(r: int, q: FieldLike = None) -> Matrix:
    """The check matrix of Ham(r, q): one column from each line through the origin of GF(q)^r.

    >>> hamming_matrix(2, 3)
    1 1 1 0
    1 2 0 1
    """
    return hamming.hamming_matrix(r, field_of(q), "standard")
