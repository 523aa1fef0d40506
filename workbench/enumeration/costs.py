"""Estimates by which methods are chosen and jobs refused. The unit is one XOR and population count of 64 bits."""

from __future__ import annotations

from math import comb
from typing import NamedTuple

from workbench.algebra.field import Field

SYMBOL = 200
"""One field operation in plain Python."""
STATEMENT = 5000
"""The overhead of handling one word in plain Python."""
ARRAYS = 10**6
"""The overhead of setting up arrays for one task."""
LARGEST_TABLE = 2**20
"""How many integers of 64 bits a table of packed words may hold."""


class Shape(NamedTuple):
    """A packed word has one plane for each bit of a symbol, and each plane has `limbs` integers of 64 bits."""

    planes: int
    limbs: int

    @property
    def size(self) -> int:
        return self.planes * self.limbs


def shape_of(field: Field, k: int, n: int) -> Shape | None:
    """How words of length n are packed; None if the field is too large to tabulate the multiples of k rows.

    >>> from workbench.algebra.fields import GF
    >>> shape_of(GF(9), 10, 65)
    Shape(planes=4, limbs=2)
    """
    shape = Shape(field.m * (field.p - 1).bit_length(), max(-(-n // 64), 1))
    return shape if k * field.q * shape.size <= 4 * LARGEST_TABLE else None


def lines(q: int, k: int) -> int:
    """How many lines through the origin a space of dimension k has."""
    return int((q**k - 1) // (q - 1))


def combinations(q: int, rows: int, weight: int) -> int:
    """How many messages of this length have this weight."""
    return int(comb(rows, weight) * (q - 1) ** weight)


def plain_count(field: Field, k: int, n: int) -> int:
    """Going through a code with `plain`, which adds only the words of two halves."""
    return lines(field.q, k) * (200 + 4 * n) + 2 * int(field.q ** (k // 2)) * n * SYMBOL


def one_word(field: Field, k: int, n: int, rows: int) -> int:
    """Weighing one combination of `rows` of the k rows, in the course of a long task."""
    shape = shape_of(field, k, n)
    return shape.size if shape else rows * (STATEMENT + n * SYMBOL)


def count(field: Field, k: int, n: int) -> int:
    """Counting the weights of an [n, k] code, by the cheaper way."""
    return min(plain_count(field, k, n), ARRAYS + k * n * SYMBOL + lines(field.q, k) * one_word(field, k, n, k))


def reduction(field: Field, k: int, n: int) -> int:
    """Row reducing a k by n matrix."""
    return k * k * n * SYMBOL // (4 if field.q == 2 else 1)


def column(r: int) -> int:
    """Reducing one column of a check matrix with r rows by another."""
    return STATEMENT + r * SYMBOL


def dependent_columns(r: int, n: int, size: int) -> int:
    """Trying every set of up to `size` of the n columns. Past 100 columns the exact figure no longer matters."""
    return comb(n, max(min(size - 1, n // 2, 100), 1)) * column(r)
