"""Domains of numbers, and of ways to choose and to order."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench.algebra.integers import as_prime_power
from workbench.codes.code import Code
from workbench.language.comparison import contains
from workbench.language.domains.base import Domain, ListedDomain, power
from workbench.language.values import Rational, frozen, is_list, is_rational, members, normal
from workbench.limits.core import FIELD_BITS, NUMBER_BITS


@dataclass(frozen=True, repr=False)
class Integers(Domain):
    """The smallest are those nearest to 0."""

    name = "integers"
    low: int | None = None
    high: int | None = None

    @property
    def size(self) -> int | None:
        return None if self.low is None or self.high is None else max(0, self.high - self.low + 1)

    @property
    def centre(self) -> int:
        """The member nearest to 0."""
        above = 0 if self.low is None else max(self.low, 0)
        return above if self.high is None else min(self.high, above)

    def __contains__(self, value: object) -> bool:
        if type(value) is not int:
            return False
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)

    def _members(self) -> Iterator[int]:
        assert self.low is not None and self.high is not None
        return iter(range(self.low, self.high + 1))

    def up_to(self, bound: int) -> Iterator[int]:
        steps = range(min(bound, self.size if self.size is not None else bound))
        near = (self.centre + sign * step for step in steps for sign in ((1, -1) if step else (1,)))
        return (value for value in near if value in self)

    def near_centre(self, reach: int, choose: Callable[[int], int]) -> int:
        """A member within `reach` of the centre."""
        low = self.centre - reach if self.low is None else max(self.low, self.centre - reach)
        high = self.centre + reach if self.high is None else min(self.high, self.centre + reach)
        return low + choose(high - low + 1)


@dataclass(frozen=True, repr=False)
class PrimePowers(Domain):
    name = "prime_powers"

    @property
    def size(self) -> None:
        return None

    def __contains__(self, value: object) -> bool:
        if type(value) is not int:
            return False
        FIELD_BITS.check(value.bit_length() - 1, "a field of this size")
        return as_prime_power(value) is not None

    def up_to(self, bound: int) -> Iterator[int]:
        return (q for q in range(2, bound + 1) if as_prime_power(q))

    def sample(self, choose: Callable[[int], int]) -> int:
        sizes = list(self.up_to((9, 9, 9, 32)[choose(4)]))
        return sizes[choose(len(sizes))]


@dataclass(frozen=True, repr=False)
class Rationals(Domain):
    """The smallest are those with the least denominators, near 0."""

    name = "rationals"
    low: Rational | None = None
    high: Rational | None = None

    @property
    def size(self) -> int | None:
        return None if self.low is None or self.high is None or self.low < self.high else int(self.low == self.high)

    def __contains__(self, value: object) -> bool:
        if not is_rational(value):
            return False
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)

    def numerators(self, denominator: int) -> Integers:
        """The numerators of the members with this denominator."""
        low = None if self.low is None else math.ceil(self.low * denominator)
        return Integers(low, None if self.high is None else math.floor(self.high * denominator))

    def up_to(self, bound: int) -> Iterator[Rational]:
        ends = [end for end in (self.low, self.high) if end in self]
        inside = (
            Fraction(top, bottom) for bottom in range(1, bound + 1) for top in self.numerators(bottom).up_to(bound)
        )
        seen = set()
        for value in map(normal, itertools.chain(ends, inside)):
            if value not in seen:
                seen.add(value)
                yield value

    def sample(self, choose: Callable[[int], int]) -> Any:
        denominator = 1 + choose(100)
        numerators = self.numerators(denominator)
        if numerators.size == 0:
            return super().sample(choose)
        return normal(Fraction(numerators.near_centre(10 * denominator, choose), denominator))


@dataclass(frozen=True, repr=False)
class Subsets(ListedDomain):
    name = "subsets"
    members: tuple[Any, ...]
    k: int | None = None

    @property
    def size(self) -> int:
        every = power(2, len(self.members))
        return every if self.k is None else math.comb(len(self.members), self.k)

    def __contains__(self, value: object) -> bool:
        if is_list(value) or isinstance(value, Code | Domain):
            value = frozenset(map(frozen, members(value)))
        if not isinstance(value, frozenset) or self.k not in (None, len(value)):
            return False
        # A member that is itself a collection may be written in another way, as 1..2 is for {1, 2}.
        others = value - frozenset(self.members)
        return all(isinstance(other, tuple | frozenset | Code) and contains(self.members, other) for other in others)

    def _members(self) -> Iterator[frozenset[Any]]:
        counts = range(len(self.members) + 1) if self.k is None else [self.k]
        return (frozenset(chosen) for count in counts for chosen in itertools.combinations(self.members, count))

    def sample(self, choose: Callable[[int], int]) -> frozenset[Any]:
        if self.k is not None:
            left = list(self.members)
            return frozenset(left.pop(choose(len(left))) for _ in range(self.k))
        sparseness = 2 + choose(3)
        return frozenset(member for member in self.members if choose(sparseness) == 1)

    def __str__(self) -> str:
        return f"the subsets of a set of {len(self.members)}"


@dataclass(frozen=True, repr=False)
class Permutations(ListedDomain):
    name = "permutations"
    n: int

    @property
    def size(self) -> int:
        NUMBER_BITS.check(self.n * self.n.bit_length(), "the size of this domain")
        return math.factorial(self.n)

    def __contains__(self, value: object) -> bool:
        return is_list(value) and len(value) == self.n and set(frozen(value)) == set(range(1, self.n + 1))

    def _members(self) -> Iterator[list[int]]:
        return map(list, itertools.permutations(range(1, self.n + 1)))

    def sample(self, choose: Callable[[int], int]) -> list[int]:
        left = list(range(1, self.n + 1))
        return [left.pop(choose(len(left))) for _ in range(self.n)]


@dataclass(frozen=True, repr=False)
class Selections(ListedDomain):
    name = "selections"
    sets: tuple[tuple[Any, ...], ...]

    @property
    def size(self) -> int:
        return math.prod(map(len, self.sets))

    def __contains__(self, value: object) -> bool:
        return is_list(value) and len(value) == len(self.sets) and all(map(contains, self.sets, value))

    def _members(self) -> Iterator[list[Any]]:
        return map(list, itertools.product(*self.sets))

    def sample(self, choose: Callable[[int], int]) -> list[Any]:
        return [options[choose(len(options)) if len(options) > 1 else 0] for options in self.sets]

    def __str__(self) -> str:
        return f"the selections from {len(self.sets)} sets"
