"""Domains of words, matrices and polynomials."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from workbench.algebra.field import Alphabet, Field
from workbench.algebra.integers import digits
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word, all_words
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.language.conversion import to_word
from workbench.language.domains.base import Domain, power, spaces
from workbench.language.values import is_list


@dataclass(frozen=True, repr=False)
class Words(Domain):
    name = "words"
    q: Alphabet | None = None
    n: int | None = None
    around: Code | None = dataclasses.field(default=None, compare=False, repr=False)
    """The code whose space this is: the words near it are the ones that matter."""

    @property
    def size(self) -> int | None:
        return None if self.q is None or self.n is None else power(self.q.q, self.n)

    @property
    def alphabet(self) -> Alphabet | None:
        return self.q

    def __contains__(self, value: object) -> bool:
        if is_list(value) and self.q is not None:
            with suppress(TypeError, InputError):
                value = to_word(value, self.q)
        if not isinstance(value, Word) or self.q not in (None, value.alphabet):
            return False
        return len(value) >= 1 if self.n is None else len(value) == self.n

    def up_to(self, bound: int) -> Iterator[Word]:
        if self.q is not None and self.n is not None:
            for number in range(min(bound, self.size or 0)):
                yield Word(self.q, tuple(digits(number, self.q.q, self.n)[::-1]))
        else:
            for alphabet, n in spaces(self.q, self.n, bound, plain=True):
                yield from all_words(alphabet, n)

    def _members(self) -> Iterator[Word]:
        assert self.q is not None and self.n is not None
        return all_words(self.q, self.n)


@dataclass(frozen=True, repr=False)
class Matrices(Domain):
    """Unless they are given, there may be no rows, and there is at least one column."""

    name = "matrices"
    q: Field | None = None
    rows: int | None = None
    columns: int | None = None

    @property
    def size(self) -> int | None:
        if self.q is None or self.rows is None or self.columns is None:
            return None
        return power(self.q.q, self.rows * self.columns)

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, Matrix) or self.q not in (None, value.field) or self.rows not in (None, value.height):
            return False
        return value.width >= 1 if self.columns is None else value.width == self.columns

    def up_to(self, bound: int) -> Iterator[Matrix]:
        if self.q is not None and self.rows is not None and self.columns is not None:
            yield from _first_matrices(self.q, self.rows, self.columns, bound)
            return
        for field, entries in spaces(self.q, None, bound, plain=False):
            assert isinstance(field, Field)
            heights = range(entries + 1) if self.rows is None else [self.rows]
            widths = range(1, entries + 1) if self.columns is None else [self.columns]
            for height, width in product(heights, widths):
                if max(height, 1) * max(width, 1) == entries:
                    yield from _first_matrices(field, height, width, bound)


def _first_matrices(field: Field, height: int, width: int, bound: int) -> Iterator[Matrix]:
    for word in Words(field, height * width).up_to(bound):
        yield Matrix(field, (word.labels[i * width : (i + 1) * width] for i in range(height)), width)


@dataclass(frozen=True, repr=False)
class Polynomials(Domain):
    """Those of degree less than `below`, zero included."""

    name = "polynomials"
    q: Field | None = None
    below: int | None = None

    @property
    def size(self) -> int | None:
        return None if self.q is None or self.below is None else power(self.q.q, self.below)

    @property
    def field(self) -> Field | None:
        """With this, an expression in x that meets the domain is read over its field."""
        return self.q

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, Polynomial) or self.q not in (None, value.field):
            return False
        return self.below is None or value.degree < self.below

    def up_to(self, bound: int) -> Iterator[Polynomial]:
        for field in [self.q] if self.q else [field for field, _ in spaces(None, 1, bound, plain=False)]:
            assert isinstance(field, Field)
            count = bound if self.below is None or self.below > bound.bit_length() else min(bound, field.q**self.below)
            for number in range(count):
                yield Polynomial(field, digits(number, field.q, number.bit_length()))
