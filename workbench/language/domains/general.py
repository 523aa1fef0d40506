"""Arbitrary numbers, finite sets and functions, over which the foundations range."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench.language.comparison import contains
from workbench.language.domains.base import Domain, power
from workbench.language.domains.numbers import Integers, Rationals
from workbench.language.values import is_rational, is_symbolic, normal


class FiniteFunction(Mapping[Any, Any]):
    """A table of values, applied as f[v]."""

    def __init__(self, values: Mapping[Any, Any]) -> None:
        self._values = dict(values)

    def __getitem__(self, argument: Any) -> Any:
        return self._values[argument]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))


@dataclass(frozen=True, repr=False)
class Reals(Domain):
    """Cases are drawn from among the fractions with small denominators."""

    name = "reals"

    @property
    def size(self) -> None:
        return None

    def __contains__(self, value: object) -> bool:
        return is_rational(value) or (
            is_symbolic(value) and bool(getattr(value, "is_real", False) and getattr(value, "is_number", False))
        )

    def up_to(self, bound: int) -> Iterator[Any]:
        return Rationals().up_to(min(bound, 4))

    def sample(self, choose: Callable[[int], int]) -> Any:
        return normal(Fraction(Integers().near_centre(6, choose), (1, 1, 2, 3)[choose(4)]))


@dataclass(frozen=True, repr=False)
class FiniteSets(Domain):
    """Cases are sets of integers; a statement about arbitrary sets can tell no difference."""

    name = "finite_sets"

    @property
    def size(self) -> None:
        return None

    def __contains__(self, value: object) -> bool:
        return isinstance(value, frozenset)

    def up_to(self, bound: int) -> Iterator[frozenset[int]]:
        return (frozenset(i for i in range(12) if number >> i & 1) for number in range(min(bound, 4096)))

    def sample(self, choose: Callable[[int], int]) -> frozenset[int]:
        return frozenset(choose(7) for _ in range(choose(6)))


@dataclass(frozen=True, repr=False)
class Functions(Domain):
    name = "functions"
    arguments: tuple[Any, ...]
    values: Domain | tuple[Any, ...]

    @property
    def size(self) -> int | None:
        count = len(self.values) if isinstance(self.values, tuple) else self.values.size
        return 1 if not self.arguments else None if count is None else power(count, len(self.arguments))

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Mapping) and all(
            v in value and contains(self.values, value[v]) for v in self.arguments
        )

    def up_to(self, bound: int) -> Iterator[FiniteFunction]:
        values = self.values if isinstance(self.values, tuple) else itertools.islice(self.values.up_to(bound), bound)
        tables = itertools.islice(itertools.product(values, repeat=len(self.arguments)), bound)
        return (FiniteFunction(dict(zip(self.arguments, table, strict=True))) for table in tables)

    def sample(self, choose: Callable[[int], int]) -> FiniteFunction:
        return FiniteFunction({argument: _drawn(self.values, choose) for argument in self.arguments})

    def __str__(self) -> str:
        return f"the functions on a set of {len(self.arguments)}"


def _drawn(domain: Domain | tuple[Any, ...], choose: Callable[[int], int]) -> Any:
    if isinstance(domain, tuple):
        return domain[choose(len(domain))]
    return domain.near_centre(4, choose) if isinstance(domain, Integers) else domain.sample(choose)
