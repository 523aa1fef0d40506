"""Cyclotomic cosets, and the roots of x^n - 1 in its splitting field."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import gcd

from workbench.algebra.embedding import Embedding
from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError
from workbench.limits.core import DEGREE, FIELD_BITS


def _require_coprime(n: int, q: int) -> None:
    if n < 1:
        raise InputError(f"n must be at least 1, not {n}")
    DEGREE.check(n, "this n")
    if gcd(n, q) != 1:
        raise InputError(f"n = {n} and q = {q} must have no common factor, but {gcd(n, q)} divides both")


def coset_of(i: int, n: int, q: int) -> list[int]:
    """i, iq, iq^2, ... mod n, until they repeat.

    >>> coset_of(3, 15, 2)
    [3, 6, 12, 9]
    """
    _require_coprime(n, q)
    coset = [i % n]
    while (following := coset[-1] * q % n) != coset[0]:
        coset.append(following)
    return coset


def cyclotomic_cosets(n: int, q: int) -> list[list[int]]:
    """The cosets of q mod n, each sorted, by their least members.

    >>> cyclotomic_cosets(7, 2)
    [[0], [1, 2, 4], [3, 5, 6]]
    """
    _require_coprime(n, q)
    seen: set[int] = set()
    cosets = []
    for i in range(n):
        if i not in seen:
            cosets.append(sorted(coset_of(i, n, q)))
            seen.update(cosets[-1])
    return cosets


def multiplicative_order(q: int, n: int) -> int:
    """The least s >= 1 with q^s = 1 mod n: the degree of the splitting field of x^n - 1 over GF(q)."""
    return len(coset_of(1, n, q))


class RootsOfUnity:
    """The zeros 1, b, ..., b^(n-1) of x^n - 1, for n prime to q.

    b is g^((Q-1)/n), where g is the least primitive element of the splitting field GF(Q). `modulus` is that field's.

    >>> RootsOfUnity(15, GF(2)).minimal_polynomial(5)
    x^2 + x + 1
    """

    def __init__(self, n: int, field: Field, modulus: Sequence[int] | None = None) -> None:
        self.n, self.field = n, field
        self._found: dict[int, Polynomial] = {}
        self.degree = multiplicative_order(field.q, n)
        FIELD_BITS.check((field.q**self.degree - 1).bit_length(), f"the splitting field of x^{n} - 1")
        own_field = self.degree == 1 and modulus is None
        large = self.splitting_field = field if own_field else GF(field.q**self.degree, modulus)
        self.embedding = Embedding(field, large)
        g = large.a if large.a and large.order(large.a) == large.q - 1 else large.primitive
        self.b = large.pow(g, (large.q - 1) // n)

    @cached_property
    def cosets(self) -> list[list[int]]:
        return cyclotomic_cosets(self.n, self.field.q)

    def power(self, i: int) -> int:
        """The label of b^i in the splitting field."""
        return self.splitting_field.pow(self.b, i)

    def minimal_polynomial(self, i: int) -> Polynomial:
        """The product of x - b^j over the coset of i, which lies over the small field."""
        coset = coset_of(i, self.n, self.field.q)
        least = min(coset)
        if least not in self._found:
            f = self.embedding.lower(Polynomial.from_roots(self.splitting_field, map(self.power, coset)))
            # The reciprocal has the inverse roots, which halves the work.
            self._found |= {least: f, -max(coset) % self.n: f.reciprocal().monic()}
        return self._found[least]
