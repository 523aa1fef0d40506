"""A field inside a larger one."""

from __future__ import annotations

from functools import cached_property

from workbench.algebra.elimination import solve
from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.integers import digits, from_digits
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError
from workbench.steps import silently


class Embedding:
    """GF(q) as a subfield of GF(q^s). Labels below p mean the same in both.

    >>> into = Embedding(GF(4), GF(16))
    >>> into.up(2), into.down(6), into.down(2)
    (6, 2, None)
    """

    def __init__(self, small: Field, large: Field) -> None:
        if small.p != large.p or large.m % small.m:
            raise InputError(f"{small} is not a subfield of {large}")
        self.small, self.large = small, large
        self._known: dict[int, int | None] = {}

    @cached_property
    def _image_of_a(self) -> int:
        small, large = self.small, self.large
        # Conway polynomials are chosen so that this power is a root; with other moduli, take the least root.
        expected = large.pow(large.a, (large.q - 1) // (small.q - 1))
        modulus = Polynomial(large, small.modulus)
        if modulus.at(expected) == 0:
            return expected
        return min(large.from_flint(root) for root, _ in modulus.to_flint().roots())

    def up(self, label: int) -> int:
        """The label in the large field."""
        if label < self.small.p or self.small == self.large:
            return label
        return Polynomial(self.large, digits(label, self.small.p, self.small.m)).at(self._image_of_a)

    def down(self, label: int) -> int | None:
        """The label in the small field, or None for an element outside it."""
        if label < self.small.p or self.small == self.large:
            return label
        if label not in self._known:
            p = self.small.p
            with silently():
                found = solve(self._basis, Word(GF(p), tuple(digits(label, p, self.large.m))))
            self._known[label] = None if found is None else from_digits(list(found.labels), p)
        return self._known[label]

    @cached_property
    def _basis(self) -> Matrix:
        """The images of 1, a, a^2, ... as columns over the prime field."""
        p, m = self.small.p, self.large.m
        return Matrix(GF(p), (tuple(digits(self.up(p**i), p, m)) for i in range(self.small.m)), m).transpose()

    def lift(self, f: Polynomial) -> Polynomial:
        """A polynomial over the small field, taken over the large one."""
        return Polynomial(self.large, map(self.up, f.coefficients))

    def lower(self, f: Polynomial) -> Polynomial:
        """The inverse of `lift`."""
        labels = [self.down(c) for c in f.coefficients]
        if None in labels:
            raise InputError(f"{f} has a coefficient outside {self.small}")
        return Polynomial(self.small, (label or 0 for label in labels))
