"""From a code over a field to a code over a subfield."""

from __future__ import annotations

from functools import cache

from workbench.algebra.embedding import Embedding
from workbench.algebra.field import Field
from workbench.algebra.fields import field_of
from workbench.algebra.integers import digits
from workbench.algebra.matrix import Matrix
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.limits.core import MATRIX_ENTRIES
from workbench.steps import note


def subfield_of(field: Field, size: int | None) -> Field:
    """The subfield of a given size; by default the prime field."""
    subfield = field if size == field.q else field_of(field.p if size is None else size)
    if subfield.p != field.p or field.m % subfield.m:
        raise InputError(f"{subfield} is not a subfield of {field}")
    return subfield


def expand(matrix: Matrix, subfield: Field) -> Matrix:
    """Each entry as a column of coordinates over a subfield. Over the prime field, its digits, highest on top."""
    large, degree = matrix.field, matrix.field.m // subfield.m
    MATRIX_ENTRIES.check(matrix.height * degree * matrix.width, "writing this matrix over the subfield")
    down = Embedding(subfield, large).down

    @cache
    def coordinates(label: int) -> list[int]:
        if subfield.m == 1:
            return digits(label, large.p, degree)[::-1]
        # The traces of c, ac, a^2 c, ... are the coordinates of c in the basis that is dual to 1, a, a^2, ...
        multiples = (large.mul(label, large.pow(large.a, i)) for i in range(degree))
        traces = (large.sum(large.pow(c, subfield.q**j) for j in range(degree)) for c in multiples)
        return [down(trace) or 0 for trace in traces]

    rows = (tuple(coordinates(label)[i] for label in row) for row in matrix.rows for i in range(degree))
    expanded = Matrix(subfield, rows, matrix.width)
    note("Write each entry as a column of its {{m}} coordinates over {{F}}.", expanded, m=degree, F=subfield)
    return expanded


def subfield_subcode(C: LinearCode, subfield: int | None = None) -> LinearCode:
    """The codewords whose symbols all lie in the subfield of this size; by default the prime field.

    >>> subfield_subcode(LinearCode.from_check(Matrix(field_of(8), [(1, 2, 3, 4, 5, 6, 7)], 7)))
    [7, 4] code over GF(2)
    """
    small = subfield_of(C.field, subfield)
    note("A word over {{F}} passes a check exactly when it passes each coordinate of it.", C.check_matrix, F=small)
    return LinearCode.from_check(expand(C.check_matrix, small))
