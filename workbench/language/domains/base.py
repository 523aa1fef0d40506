"""What every domain can do."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import fields
from itertools import islice
from typing import Any

from workbench.algebra.field import Alphabet
from workbench.algebra.fields import GF
from workbench.algebra.integers import as_prime_power
from workbench.algebra.printing import Mathematics
from workbench.errors import InputError
from workbench.limits.core import ITERATIONS, NUMBER_BITS

_SAMPLED = 256


class Domain(Mathematics):
    """A collection that answers `in`, and lists its members, smallest first, if there are few enough."""

    name: str
    """The function of the language that makes it."""

    @property
    @abstractmethod
    def size(self) -> int | None:
        """The number of members; None if there are infinitely many."""

    @abstractmethod
    def __contains__(self, value: object) -> bool: ...

    def _members(self) -> Iterator[Any]:
        """Every member of a finite domain."""
        return self.up_to(self.size or 0)

    @abstractmethod
    def up_to(self, bound: int) -> Iterator[Any]:
        """The members no larger than `bound`. Every member is reached by some bound."""

    def sample(self, choose: Callable[[int], int]) -> Any:
        """A member, made from choices: `choose(n)` is one of 0 to n - 1. The domain must not be empty."""
        smallest = list(islice(self.up_to(_SAMPLED), _SAMPLED))
        return smallest[choose(len(smallest))]

    def __iter__(self) -> Iterator[Any]:
        size = self.size
        if size is None:
            raise InputError(f"{self} is infinite, so it cannot be listed")
        ITERATIONS.check(size, f"listing {self}")
        return self._members()

    def __str__(self) -> str:
        given = {field.name: getattr(self, field.name) for field in fields(self) if field.repr}  # type: ignore[arg-type]
        shown = [f"{key}={getattr(value, 'q', value)}" for key, value in given.items() if value is not None]
        return f"{self.name}({', '.join(shown)})"

    def latex(self) -> str:
        return r"\text{" + str(self).replace("_", r"\_") + "}"

    def to_json(self) -> str:
        return str(self)


class ListedDomain(Domain):
    """A finite domain, whose smallest members are simply its first."""

    @abstractmethod
    def _members(self) -> Iterator[Any]: ...

    def up_to(self, bound: int) -> Iterator[Any]:
        return islice(self._members(), bound)


def power(base: int, exponent: int) -> int:
    """The size of a domain, unless it is too large even to write down."""
    NUMBER_BITS.check((base - 1).bit_length() * exponent, "the size of this domain")
    return int(base**exponent)


def alphabet_of_size(q: int) -> Alphabet:
    """The field with q elements if there is one, and otherwise q plain symbols."""
    return GF(q) if as_prime_power(q) else Alphabet(q)


def spaces(alphabet: Alphabet | None, n: int | None, bound: int, *, plain: bool) -> Iterator[tuple[Alphabet, int]]:
    """Each alphabet and length with at most `bound` words, fewest first; `plain` admits alphabets that are no field."""
    sizes = [alphabet.q] if alphabet else [q for q in range(2, bound + 1) if plain or as_prime_power(q)]
    lengths = [m for m in range(0 if n == 0 else 1, bound.bit_length()) if n in (None, m)]
    for _, q, m in sorted((q**m, q, m) for q in sizes for m in lengths if q**m <= bound):
        yield alphabet or alphabet_of_size(q), m


def at_least(least: int, **values: int | None) -> None:
    """Refuse a parameter that is too small."""
    for name, value in values.items():
        if value is not None and value < least:
            raise InputError(f"{name} must be at least {least}, not {value}")
