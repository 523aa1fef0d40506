"""Hamming and simplex codes."""

from __future__ import annotations

from itertools import product
from typing import Literal

from workbench.algebra.field import Field, Labels
from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.limits.core import MATRIX_ENTRIES
from workbench.steps import note

ColumnOrder = Literal["standard", "counting"]


def projective_points(r: int, field: Field) -> list[Labels]:
    """The non-zero words of length r whose first non-zero entry is 1, in counting order."""
    if r < 1:
        raise InputError(f"r must be at least 1, not {r}")
    MATRIX_ENTRIES.check(r * ((field.q ** min(r, 256) - 1) // (field.q - 1)), f"a Hamming matrix with {r} rows")
    symbols = range(field.q if r > 1 else 0)
    return [(0,) * (r - 1 - tail) + (1, *rest) for tail in range(r) for rest in product(symbols, repeat=tail)]


def hamming_matrix(r: int, field: Field, order: ColumnOrder) -> Matrix:
    """One column from each line through the origin: as [A | I], or in counting order."""
    columns = projective_points(r, field)
    if order == "standard":
        columns.sort(key=lambda column: (column.count(0) == r - 1, [not entry for entry in column]))
    elif order != "counting":
        raise InputError(f'order must be "standard" or "counting", not "{order}"')
    matrix = Matrix(field, columns, r).transpose()
    which = "every non-zero word of length {{r}}"
    if field.q > 2:
        which += " whose first non-zero entry is 1, one from each line through the origin"
    note("Take as columns " + which + ". There are {{n}}.", matrix, r=r, n=matrix.width)
    return matrix


def hamming(r: int, q: FieldLike = None, order: ColumnOrder = "standard") -> LinearCode:
    """Ham(r, q): its check matrix has one column from each line through the origin of GF(q)^r.

    The matrix is [A | I], unless `order="counting"` asks for the columns in counting order.

    >>> hamming(2, 3).check_matrix
    1 1 1 0
    1 2 0 1
    """
    check = hamming_matrix(r, field_of(q), order)
    note("The Hamming code has this as its check matrix.")
    return LinearCode.from_check(check)


def simplex(r: int, q: FieldLike = None, order: ColumnOrder = "standard") -> LinearCode:
    """The simplex code, which the check matrix of Ham(r, q) generates.

    >>> simplex(3).weight_distribution()
    [1, 0, 0, 0, 7, 0, 0, 0]
    """
    generator = hamming_matrix(r, field_of(q), order)
    note("The simplex code has this as its generator matrix.")
    return LinearCode(generator)
