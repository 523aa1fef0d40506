"""The monic divisors of x^n - 1, counted and listed by degree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

import flint

from workbench.algebra.factorisation import factor_cyclic_modulus
from workbench.algebra.field import Field
from workbench.algebra.polynomial import Polynomial
from workbench.enumeration.control import control

Exponents: TypeAlias = tuple[int, ...]
"""A divisor, as the power in it of each irreducible factor."""


class Divisor(NamedTuple):
    """`number` is its place, from 1, among all the divisors: by degree, then by labels from the highest power down."""

    number: int
    polynomial: Polynomial
    exponents: Exponents


class Divisors:
    """x^n - 1 is the product of the `factors`, each to the power `multiplicity`.

    >>> from workbench.algebra.fields import GF
    >>> [divisor.polynomial for divisor in Divisors(7, GF(2)).of_degree(3)]
    [x^3 + x + 1, x^3 + x^2 + 1]
    """

    def __init__(self, n: int, field: Field) -> None:
        factorisation = factor_cyclic_modulus(n, field)
        self.n, self.field, self.factorisation = n, field, factorisation
        self.factors = [f for f, _ in factorisation.factors]
        self.multiplicity = factorisation.factors[0][1]
        self.total = int((self.multiplicity + 1) ** len(self.factors))
        self._degrees = [f.degree for f in self.factors]
        self._listed: dict[int, dict[Exponents, Divisor]] = {}

    @cached_property
    def counts(self) -> list[int]:
        """How many divisors have each degree from 0 to n."""
        series = flint.fmpz_poly([1])
        for degree, count in Counter(self._degrees).items():
            series *= flint.fmpz_poly(([1] + [0] * (degree - 1)) * self.multiplicity + [1]) ** count
        return [int(count) for count in series.coeffs()]

    @cached_property
    def before(self) -> list[int]:
        """How many divisors have less than each degree."""
        return [0, *accumulate(self.counts)]

    def degree(self, exponents: Exponents) -> int:
        return sum(map(int.__mul__, exponents, self._degrees))

    def cofactor(self, exponents: Exponents) -> Exponents:
        return tuple([self.multiplicity - e for e in exponents])

    def product(self, exponents: Exponents) -> Polynomial:
        """One divisor, without listing the others of its degree."""
        product = self.field.flint_polynomial([1])
        for factor, exponent in zip(self._flint_factors, exponents, strict=True):
            if exponent:
                product *= factor**exponent
        return Polynomial.from_flint(self.field, product)

    def __getitem__(self, exponents: Exponents) -> Divisor:
        return self._list(self.degree(exponents))[exponents]

    def of_degree(self, degree: int) -> list[Divisor]:
        return list(self._list(degree).values())

    @cached_property
    def _flint_factors(self) -> list[Any]:
        return [f.to_flint() for f in self.factors]

    def _list(self, degree: int) -> dict[Exponents, Divisor]:
        if degree not in self._listed:
            # A divisor and its cofactor are found together, from whichever has fewer factors.
            low, modulus = min(degree, self.n - degree), Polynomial.cyclic_modulus(self.field, self.n).to_flint()
            small: list[tuple[Polynomial, Exponents]] = []
            large = []
            for f, exponents in self._products(low, 0, (), self.field.flint_polynomial([1])):
                control().report(f"divisor {len(small) + 1:,} of {self.counts[low]:,} of degree {degree}")
                small.append((Polynomial.from_flint(self.field, f), exponents))
                if 2 * low < self.n:
                    large.append((Polynomial.from_flint(self.field, modulus // f), self.cofactor(exponents)))
            self._number(self.n - low, large)
            self._number(low, small)
        return self._listed[degree]

    def _number(self, degree: int, pairs: list[tuple[Polynomial, Exponents]]) -> None:
        pairs.sort(key=lambda pair: pair[0].sort_key())
        numbered = enumerate(pairs, self.before[degree] + 1)
        self._listed[degree] = {exponents: Divisor(number, f, exponents) for number, (f, exponents) in numbered}

    @cached_property
    def _reachable(self) -> list[int]:
        """Bit s of entry i says whether the factors from i on have a product of degree s."""
        masks = [1]
        for degree in reversed(self._degrees):
            mask = 0
            for exponent in range(self.multiplicity + 1):
                mask |= masks[-1] << exponent * degree
            masks.append(mask)
        return masks[::-1]

    def _products(self, degree: int, first: int, chosen: Exponents, product: Any) -> Iterator[tuple[Any, Exponents]]:
        """`product` times each product of this degree of the factors from `first` on."""
        if degree == 0:
            yield product, chosen + (0,) * (len(self.factors) - first)
            return
        for i in range(first, len(self.factors)):
            for exponent in range(1, min(self.multiplicity, degree // self._degrees[i]) + 1):
                left = degree - exponent * self._degrees[i]
                if self._reachable[i + 1] >> left & 1:
                    longer = chosen + (0,) * (i - first) + (exponent,)
                    yield from self._products(left, i + 1, longer, product * self._flint_factors[i] ** exponent)
