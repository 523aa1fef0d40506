"""Matrices over a finite field."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, overload

from workbench.algebra.element import Element, scalar_label
from workbench.algebra.field import Field, Labels, require_same
from workbench.algebra.printing import Mathematics
from workbench.algebra.word import Word, as_word, checked_labels
from workbench.errors import InputError, located
from workbench.limits.core import ELIMINATION, MATRIX_ENTRIES
from workbench.wording import counted


class Matrix(Mathematics):
    """Rows of labels. It keeps its `width` even with no rows. The constructor trusts its rows; `Matrix.of` checks.

    >>> from workbench.algebra.fields import GF
    >>> G = Matrix.of(GF(3), [[0, 1, 2, 1], [2, 0, 1, 1]])
    >>> G * G.transpose()
    0 0
    0 0
    """

    __slots__ = ("field", "rows", "width")

    def __init__(self, field: Field, rows: Iterable[Labels], width: int) -> None:
        self.field = field
        self.rows = tuple(rows)
        self.width = width

    @classmethod
    def of(cls, field: Field, rows: Iterable[Iterable[int | Element]], width: int | None = None) -> Matrix:
        checked: list[Labels] = []
        for number, row in enumerate(rows, 1):
            with located(f"row {number}"):
                checked.append(checked_labels(field, row))
            if len(checked[-1]) != len(checked[0]):
                entries = counted(len(checked[-1]), "entry", "entries")
                raise InputError(f"row {number} has {entries}, but row 1 has {len(checked[0])}")
        if checked and width not in (None, len(checked[0])):
            raise InputError(f"the rows have {len(checked[0])} entries, but {width} are needed")
        return cls(field, checked, len(checked[0]) if checked else width or 0)

    @classmethod
    def identity(cls, field: Field, n: int) -> Matrix:
        MATRIX_ENTRIES.check(n * n, f"a {n} by {n} matrix")
        return cls(field, ((0,) * i + (1,) + (0,) * (n - 1 - i) for i in range(n)), n)

    @classmethod
    def zero(cls, field: Field, height: int, width: int) -> Matrix:
        MATRIX_ENTRIES.check(max(height, 1) * max(width, 1), f"a {height} by {width} matrix")
        return cls(field, [(0,) * width] * height, width)

    @property
    def height(self) -> int:
        return len(self.rows)

    def is_zero(self) -> bool:
        return not any(map(any, self.rows))

    def transpose(self) -> Matrix:
        return Matrix(self.field, zip(*self.rows, strict=True) if self.rows else [()] * self.width, self.height)

    def select_columns(self, indices: Sequence[int]) -> Matrix:
        """The columns at these indices, counted from 0, in this order."""
        return Matrix(self.field, (tuple([row[j] for j in indices]) for row in self.rows), len(indices))

    def beside(self, other: Matrix) -> Matrix:
        """The block matrix [self | other]."""
        self._require(other, self.height == other.height, "side by side")
        return Matrix(self.field, map(tuple.__add__, self.rows, other.rows), self.width + other.width)

    def above(self, other: Matrix) -> Matrix:
        """The rows of this matrix, then those of the other."""
        self._require(other, self.width == other.width, "one above the other")
        return Matrix(self.field, self.rows + other.rows, self.width)

    def _require(self, other: Matrix, fits: bool, how: str) -> None:
        require_same(self.field, other.field)
        if not fits:
            shapes = f"a {self.height} by {self.width} and a {other.height} by {other.width} matrix"
            raise InputError(f"{shapes} do not fit {how}")

    def combine(self, coefficients: Sequence[int]) -> Labels:
        """The combination of the rows with these labels as coefficients."""
        total = (0,) * self.width
        for c, row in zip(coefficients, self.rows, strict=True):
            if c:
                total = self.field.add_multiple(total, c, row)
        return total

    def apply(self, word: Word) -> Word:
        """The product with a word taken as a column, such as the syndrome H y^T."""
        require_same(self.field, word.alphabet)
        if len(word) != self.width:
            raise InputError(f"the word has length {len(word)}, but the matrix has {counted(self.width, 'column')}")
        return Word(self.field, tuple([self.field.dot(row, word.labels) for row in self.rows]))

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        self._require(other, (self.height, self.width) == (other.height, other.width), "in a sum")
        rows = (self.field.add_multiple(u, 1, v) for u, v in zip(self.rows, other.rows, strict=True))
        return Matrix(self.field, rows, self.width)

    def __neg__(self) -> Matrix:
        return self * -1

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other if isinstance(other, Matrix) else NotImplemented

    @overload
    def __mul__(self, other: Matrix | Element | int) -> Matrix: ...

    @overload
    def __mul__(self, other: Word | Sequence[int]) -> Word: ...

    def __mul__(self, other: Matrix | Element | int | Word | Sequence[int]) -> Matrix | Word:
        if (column := as_word(other, self.field)) is not None:
            return self.apply(column)
        if isinstance(other, Matrix):
            self._require(other, self.width == other.height, "in a product")
            MATRIX_ENTRIES.check(self.height * other.width, "this product of matrices")
            ELIMINATION.check(self.height * self.width * other.width, "this product of matrices")
            return Matrix(self.field, map(other.combine, self.rows), other.width)
        if not isinstance(other, Element | int):
            return NotImplemented
        c = scalar_label(self.field, other)
        return Matrix(self.field, (self.field.scale(c, row) for row in self.rows), self.width)

    @overload
    def __rmul__(self, other: Element | int) -> Matrix: ...

    @overload
    def __rmul__(self, other: Word | Sequence[int]) -> Word: ...

    def __rmul__(self, other: Element | int | Word | Sequence[int]) -> Matrix | Word:
        if (row := as_word(other, self.field)) is not None:
            return self.encode(row)
        return self * other if isinstance(other, Element | int) else NotImplemented

    __matmul__ = __mul__
    __rmatmul__ = __rmul__

    def encode(self, word: Word) -> Word:
        """The product u G of a row with this matrix."""
        require_same(self.field, word.alphabet)
        if len(word) != self.height:
            raise InputError(f"the word has length {len(word)}, but the matrix has {counted(self.height, 'row')}")
        return Word(self.field, self.combine(word.labels))

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> Word: ...

    @overload
    def __getitem__(self, index: slice) -> Matrix: ...

    @overload
    def __getitem__(self, index: tuple[int, int]) -> Element: ...

    def __getitem__(self, index: int | slice | tuple[int, int]) -> Word | Matrix | Element:
        """A row, some rows, or the entry `M[i, j]`, all counted from 0."""
        if isinstance(index, slice):
            return Matrix(self.field, self.rows[index], self.width)
        if isinstance(index, tuple):
            i, j = map(operator.index, index)
            return Element(self.field, self.rows[i][j])
        return Word(self.field, self.rows[index])

    def __iter__(self) -> Iterator[Word]:
        return (Word(self.field, row) for row in self.rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return isinstance(other, list) and list(self) == other
        return (self.rows, self.width, self.field) == (other.rows, other.width, other.field)

    def __hash__(self) -> int:
        return hash(self.rows)

    def entries(self, *, latex: bool = False) -> list[list[str]]:
        """Each entry as it is printed."""
        return [[self.field.show(label, latex=latex, entry=True) for label in row] for row in self.rows]

    def __str__(self) -> str:
        if not (self.height and self.width):
            return f"the empty {self.height} by {self.width} matrix"
        entries = self.entries()
        size = max(len(entry) for row in entries for entry in row)
        if self.width == 1 and size > 1:  # Bare, 10 above 11 would read as two packed rows.
            return "[" + ",\n ".join(f"[{row[0]}]" for row in entries) + "]"
        return "\n".join(" ".join(entry.rjust(size) for entry in row) for row in entries)

    def latex(self) -> str:
        if not (self.height and self.width):
            return rf"\text{{{self}}}"
        body = r" \\ ".join(" & ".join(row) for row in self.entries(latex=True))
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"

    def to_json(self) -> list[list[int]]:
        return [list(row) for row in self.rows]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The labels, for `numpy.array`."""
        import numpy as np

        return np.array(self.rows, dtype).reshape(self.height, self.width)

    def to_sympy(self) -> Any:
        """A SymPy matrix of integers or, over GF(p^m), of polynomials in the symbol a."""
        import sympy

        entries = [Element(self.field, label).to_sympy() for row in self.rows for label in row]
        return sympy.Matrix(self.height, self.width, entries)
