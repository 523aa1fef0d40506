"""Strategies for fields, elements, words, matrices and polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from hypothesis import strategies as st

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet, Field, Labels
from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.integers import digits
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.language.domains.base import alphabet_of_size, at_least

FIELD_SIZES = (2, 3, 4, 5, 7, 8, 9)
_SHORT, _LONG = 24, 48
"""Longer rows are drawn as one number, since Hypothesis allows an example only so many draws and bytes."""
_Item = TypeVar("_Item")


def fields(sizes: Sequence[int] = FIELD_SIZES) -> st.SearchStrategy[Field]:
    """Fields of these sizes.

    >>> from hypothesis import find
    >>> find(fields(), lambda field: field.m > 1)
    GF(4)
    """
    return st.sampled_from([GF(q) for q in sizes])


def fields_for(q: FieldLike) -> list[Field]:
    """The fields that a `q` argument allows: without one, every small field."""
    return [GF(size) for size in FIELD_SIZES] if q is None else [field_of(q)]


def alphabet_for(q: Alphabet | int) -> Alphabet:
    return alphabet_of_size(q) if isinstance(q, int) else q


@lru_cache(maxsize=1024)
def labels(q: int, n: int, least: int = 0) -> st.SearchStrategy[Labels]:
    """Rows of n labels, each from `least` to q - 1."""
    if (q <= 32 or q == 256) and n <= _LONG:
        # One draw for a row is much quicker than one for each entry, and bytes still shrink one by one.
        return st.binary(min_size=n, max_size=n).map(lambda row: tuple([least + byte % (q - least) for byte in row]))
    if n > _SHORT:
        numbers = st.integers(0, (q - least) ** n - 1)
        return numbers.map(lambda number: tuple(least + digit for digit in digits(number, q - least, n)))
    return st.lists(st.integers(least, q - 1), min_size=n, max_size=n).map(tuple)


@lru_cache(maxsize=1024)
def indices(count: int) -> st.SearchStrategy[int]:
    """The integers from 0 to count - 1. Making a strategy takes longer than drawing from it."""
    return st.integers(0, count - 1)


def pick(draw: st.DrawFn, options: Sequence[_Item]) -> _Item:
    return options[draw(indices(len(options)))] if len(options) > 1 else options[0]


def shuffled(draw: st.DrawFn, items: Sequence[_Item]) -> list[_Item]:
    """The items in some order, which shrinks to the given one."""
    left = list(items)
    return [
        left.pop(number % len(left)) for number in draw(labels(256 if len(left) <= 32 else len(left) ** 2, len(left)))
    ]


def draw_matrix(draw: st.DrawFn, field: Field, height: int, width: int) -> Matrix:
    return Matrix(field, [draw(labels(field.q, width)) for _ in range(height)], width)


@st.composite
def elements(draw: st.DrawFn, q: FieldLike = None) -> Element:
    """Elements of GF(q).

    >>> from hypothesis import find
    >>> find(elements(7), lambda b: b * b == 2)
    3
    """
    field = pick(draw, fields_for(q))
    return Element(field, draw(st.integers(0, field.q - 1)))


@st.composite
def words(draw: st.DrawFn, q: Alphabet | int | None = None, n: int | None = None, *, max_length: int = 12) -> Word:
    """Words of length n over q symbols.

    >>> from hypothesis import find
    >>> find(words(q=3), lambda word: word.weight == 2)
    11
    """
    at_least(0, n=n)
    alphabet = draw(fields()) if q is None else alphabet_for(q)
    return Word(alphabet, draw(labels(alphabet.q, draw(st.integers(1, max_length)) if n is None else n)))


@st.composite
def matrices(
    draw: st.DrawFn, q: FieldLike = None, rows: int | None = None, columns: int | None = None, *, max_size: int = 6
) -> Matrix:
    """Matrices of any rank. Unless `rows` is given, there may be no rows.

    >>> from hypothesis import find
    >>> find(matrices(q=2, rows=1), lambda matrix: not matrix.is_zero())
    1
    """
    at_least(0, rows=rows, columns=columns)
    field = pick(draw, fields_for(q))
    height = draw(st.integers(0, max_size)) if rows is None else rows
    return draw_matrix(draw, field, height, draw(st.integers(1, max_size)) if columns is None else columns)


@st.composite
def polynomials(draw: st.DrawFn, q: FieldLike = None, below: int = 9) -> Polynomial:
    """Polynomials of degree less than `below`, zero included.

    >>> from hypothesis import find
    >>> find(polynomials(q=2), lambda f: f.degree == 2)
    x^2
    """
    at_least(0, below=below)
    field = pick(draw, fields_for(q))
    return Polynomial(field, draw(labels(field.q, draw(st.integers(0, below)))))
