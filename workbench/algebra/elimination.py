"""Row reduction, with its steps, and what follows from it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

import flint

from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.printing import Mathematics
from workbench.algebra.word import Word
from workbench.errors import InputError, UndefinedError
from workbench.limits.core import ELIMINATION, MATRIX_ENTRIES, STEP_ENTRIES
from workbench.steps import is_recording, note, silently

# From this many operations on, a matrix over a prime field is worth converting for FLINT, unless steps are wanted.
_FLINT_FROM = 5_000
_XOR_UP_TO = 500


@dataclass(frozen=True, repr=False)
class RowOperation(Mathematics):
    """Swap `target` and `source`, scale `target` by `factor`, or add `factor` times `source` to it. Rows from 0."""

    field: Field
    action: Literal["swap", "scale", "add"]
    target: int
    source: int
    factor: int = 1

    def _shown(self, *, latex: bool) -> str:
        target, source = (f"R_{{{i + 1}}}" if latex else f"R{i + 1}" for i in (self.target, self.source))
        to, swap = (r"\to", r"\leftrightarrow") if latex else ("->", "<->")
        if self.action == "swap":
            return f"{target} {swap} {source}"
        sign, factor = "+", self.factor
        if self.action == "add" and self.field.m == 1 and self.field.neg(factor) < factor:
            sign, factor = "-", self.field.neg(factor)
        scalar = self.field.show(factor, latex=latex, entry=True)
        multiple = source if factor == 1 else f"({scalar}) {source}" if "+" in scalar else f"{scalar} {source}"
        return f"{target} {to} {multiple}" if self.action == "scale" else f"{target} {to} {target} {sign} {multiple}"

    def __str__(self) -> str:
        return self._shown(latex=False)

    def latex(self) -> str:
        return self._shown(latex=True)

    def to_json(self) -> str:
        return str(self)


def _note_operations(template: str, rows: list[Labels], column: int, operations: list[RowOperation]) -> None:
    matrix = Matrix(operations[0].field, rows, len(rows[0]))
    named = {f"operation{i}": operation for i, operation in enumerate(operations)}
    listed = ", ".join("{{" + name + "}}" for name in named)
    values: dict[str, Any] = {"column": column + 1, "operations": operations, **named}
    note(f"{template}: {listed}", matrix, kind="row-operations", **values)


def _reduced_by_flint(matrix: Matrix) -> tuple[Matrix, tuple[int, ...]]:
    reduced, count = flint.nmod_mat([list(row) for row in matrix.rows], matrix.field.p).rref()
    rows = [tuple(map(int, row)) for row in reduced.tolist()]
    return Matrix(matrix.field, rows, matrix.width), tuple(row.index(1) for row in rows[:count])


def _reduced_by_xor(matrix: Matrix) -> tuple[Matrix, tuple[int, ...]]:
    """Over GF(2), with each row as one integer that has a byte for each entry."""
    basis: dict[int, int] = {}  # Each row under its leading bit.
    for labels in matrix.rows:
        row = int.from_bytes(bytes(labels))
        for lead, other in basis.items():
            if row & lead:
                row ^= other
        if row:
            new = 1 << (row.bit_length() - 1)
            basis = {lead: other ^ row if other & new else other for lead, other in basis.items()}
            basis[new] = row
    rows = [tuple(row.to_bytes(matrix.width)) for row in sorted(basis.values(), reverse=True)]
    zeros = [(0,) * matrix.width] * (matrix.height - len(rows))
    return Matrix(matrix.field, rows + zeros, matrix.width), tuple(row.index(1) for row in rows)


def row_reduce(matrix: Matrix) -> tuple[Matrix, tuple[int, ...]]:
    """The reduced row echelon form, zero rows kept, and its pivot columns counted from 0.

    >>> from workbench.algebra.fields import GF
    >>> row_reduce(Matrix.of(GF(2), [[1, 1, 0], [0, 1, 1], [1, 0, 1]]))[1]
    (0, 1)
    """
    field, rows, explain = matrix.field, list(matrix.rows), is_recording()
    cost = matrix.height * matrix.width * min(matrix.height, matrix.width)
    if not explain and field.q == 2 and min(matrix.height, matrix.width) <= _XOR_UP_TO:
        return _reduced_by_xor(matrix)
    if not explain and cost >= _FLINT_FROM and field.m == 1 and field.p < 2**63:
        return _reduced_by_flint(matrix)
    ELIMINATION.check(cost, "this row reduction")
    if explain:
        STEP_ENTRIES.check(cost, "showing this row reduction", "Leave out --steps")
        note("Row reduce over {{field}}, one column at a time, starting from", matrix, kind="matrix", field=field)
    pivots: list[int] = []
    for column in range(matrix.width):
        top = len(pivots)
        found = next((i for i in range(top, len(rows)) if rows[i][column]), None)
        if found is None:
            continue
        pivots.append(column)
        if found != top:
            rows[top], rows[found] = rows[found], rows[top]
            if explain:
                swap = RowOperation(field, "swap", top, found)
                _note_operations("Bring a non-zero entry up in column {{column}}", rows, column, [swap])
        if rows[top][column] != 1:
            inverse = field.inv(rows[top][column])
            rows[top] = field.scale(inverse, rows[top])
            if explain:
                scale = RowOperation(field, "scale", top, top, inverse)
                _note_operations("Make the pivot in column {{column}} a 1", rows, column, [scale])
        factors = [(i, field.neg(row[column])) for i, row in enumerate(rows) if row[column] and i != top]
        for i, factor in factors:
            rows[i] = field.add_multiple(rows[i], factor, rows[top])
        if explain and factors:
            additions = [RowOperation(field, "add", i, top, factor) for i, factor in factors]
            _note_operations("Clear the rest of column {{column}}", rows, column, additions)
    if explain:
        done = "This is" if tuple(rows) != matrix.rows else "It is already"
        note(done + " in reduced row echelon form, with rank {{rank}}.", rank=len(pivots))
    return Matrix(field, rows, matrix.width), tuple(pivots)


def rref(matrix: Matrix) -> Matrix:
    """The reduced row echelon form, zero rows kept."""
    return row_reduce(matrix)[0]


def rank(matrix: Matrix) -> int:
    """The number of independent rows."""
    return len(row_reduce(matrix)[1])


def row_basis(matrix: Matrix) -> Matrix:
    """The non-zero rows of the reduced form: two matrices have one row space exactly when these are equal."""
    reduced, pivots = row_reduce(matrix)
    return Matrix(matrix.field, reduced.rows[: len(pivots)], matrix.width)


def null_space(matrix: Matrix) -> Matrix:
    """A basis of the words orthogonal to every row. For [I | A] it is [-A^T | I]."""
    field, n = matrix.field, matrix.width
    reduced, pivots = row_reduce(matrix)
    free = sorted(set(range(n)) - set(pivots))
    MATRIX_ENTRIES.check(len(free) * n, f"a {len(free)} by {n} matrix")
    rows = []
    for column in free:
        row = [0] * n
        row[column] = 1
        for i, pivot in enumerate(pivots):
            row[pivot] = field.neg(reduced.rows[i][column])
        rows.append(tuple(row))
    basis = Matrix(field, rows, n)
    if not free:
        note("Every column has a pivot, so only the zero word is orthogonal to all the rows.")
    elif pivots == tuple(range(len(pivots))):
        note(r"This has the form $[I \mid A]$, so the words orthogonal to it are spanned by $[-A^T \mid I]$:", basis)
    else:
        note(
            "Each column without a pivot ({{free}}) gives one row orthogonal to these: put 1 in that position, "
            "and the negatives of the column's entries in the pivot positions ({{pivots}}).",
            basis,
            free=", ".join(str(j + 1) for j in free),
            pivots=", ".join(str(j + 1) for j in pivots),
        )
    return basis


def solve(matrix: Matrix, target: Word) -> Word | None:
    """A word v with M v^T = target, its free entries zero, or None if there is none."""
    column = Matrix(target.field, ((label,) for label in target.labels), 1)
    reduced, pivots = row_reduce(matrix.beside(column))
    if matrix.width in pivots:
        return None
    solution = [0] * matrix.width
    for row, pivot in zip(reduced.rows, pivots, strict=False):
        solution[pivot] = row[-1]
    return Word(matrix.field, tuple(solution))


def inverse(matrix: Matrix) -> Matrix:
    """The inverse of a square matrix."""
    n = matrix.height
    if n != matrix.width:
        raise InputError(f"a {n} by {matrix.width} matrix is not square, so it has no inverse")
    with silently():
        if rank(matrix) < n:
            raise UndefinedError("this matrix is singular, so it has no inverse")
    return rref(matrix.beside(Matrix.identity(matrix.field, n))).select_columns(range(n, 2 * n))
