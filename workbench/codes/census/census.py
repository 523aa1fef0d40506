"""The census itself: one entry for each monic divisor of x^n - 1."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

from workbench.algebra.cyclotomic import cyclotomic_cosets
from workbench.algebra.factorisation import factor_cyclic_modulus
from workbench.algebra.field import Field
from workbench.algebra.integers import split_off
from workbench.algebra.polynomial import Polynomial
from workbench.codes.bounds import sphere_size
from workbench.codes.census.distances import Distances
from workbench.codes.census.divisors import Divisor, Divisors, Exponents
from workbench.codes.census.names import Design, usual_names
from workbench.codes.census.symmetry import Symmetry, orbit
from workbench.codes.cyclic import CyclicCode
from workbench.enumeration import Bounds, StoppedError
from workbench.enumeration.control import control, working_on
from workbench.errors import InputError
from workbench.limits import roughly
from workbench.limits.core import DEGREE
from workbench.limits.enumeration import CENSUS_CODES, CENSUS_LENGTH, CENSUS_SYMBOLS
from workbench.steps import Table, is_recording, note, silently, stage


@dataclass(frozen=True)
class Entry:
    """One code. `number`, `dual` and `equivalent_to` are places in the complete census, counted from 1.

    `equivalent_to` is the first code of its class under multipliers. `bounds` is None for the zero code.
    """

    number: int
    n: int
    generator: Polynomial
    check: Polynomial
    bounds: Bounds | None
    dual: int
    equivalent_to: int
    names: tuple[str, ...]
    design: Design | None

    @property
    def k(self) -> int:
        return self.check.degree

    @property
    def d(self) -> int | None:
        """The minimum distance; None for the zero code, and if only an interval is proved."""
        return self.bounds.upper if self.bounds and self.bounds.exact else None

    @property
    def perfect(self) -> bool | None:
        """None for the zero code, and if the interval for d does not settle it."""
        if self.bounds is None:
            return None
        d = _perfect_distance(self.n, self.k, self.generator.field.q)
        return d is not None and _is_at_its_most(self.bounds, d)

    @property
    def mds(self) -> bool | None:
        """None for the zero code, and if the interval for d does not settle it."""
        return None if self.bounds is None else _is_at_its_most(self.bounds, self.n - self.k + 1)

    @property
    def code(self) -> CyclicCode:
        return CyclicCode(self.n, self.generator)

    def to_json(self) -> dict[str, object]:
        interval = self.bounds if self.bounds and not self.bounds.exact else None
        return {
            "number": self.number,
            "generator": self.generator.to_json(),
            "check": self.check.to_json(),
            "k": self.k,
            "d": self.d,
            **({"interval": {"lower": interval.lower, "upper": interval.upper}} if interval else {}),
            "perfect": self.perfect,
            "mds": self.mds,
            "dual": self.dual,
            "class": self.equivalent_to,
            "names": list(self.names),
            "bch": self.design._asdict() if self.design else None,
        }


def _is_at_its_most(bounds: Bounds, most: int) -> bool | None:
    """Whether d reaches a number that it cannot pass."""
    return True if bounds.lower >= most else False if bounds.upper < most else None


@lru_cache(maxsize=256)
@silently()
def _perfect_distance(n: int, k: int, q: int) -> int | None:
    """The d with which an [n, k] code would be perfect, if there is one."""
    radius = bisect_left(range((n - k) // 2 + 1), q ** (n - k), key=lambda t: sphere_size(n, t, q))
    return 2 * radius + 1 if sphere_size(n, radius, q) == q ** (n - k) else None


def count_codes(n: int, field: Field, k: int | None = None) -> int:
    """How many cyclic codes have length n, and dimension k if it is given.

    >>> from workbench.algebra.fields import GF
    >>> count_codes(255, GF(2)) == 2**35
    True
    """
    choices, factors = _choices(n, field)
    if k is None:
        if is_recording():
            note_count(n, field)
        return int(choices**factors)
    CENSUS_LENGTH.check(n, "counting codes by dimension")
    counts = Divisors(n, field).counts
    count = counts[k] if 0 <= k <= n else 0
    note("The check polynomial has degree $k = {{k}}$, and so have {{count}} products of these.", k=k, count=count)
    return count


def note_count(n: int, field: Field) -> None:
    """Factor x^n - 1, and count its divisors."""
    choices, factors = _choices(n, field)
    factor_cyclic_modulus(n, field)
    note(
        "There is one cyclic code for each monic divisor $g(x)$ of $x^{{n}} - 1$. A divisor has each distinct factor "
        "{{times}}, so there are ${{choices}}^{{factors}} = {{total}}$ codes.",
        n=n,
        times="once or not at all" if choices == 2 else f"from 0 to {choices - 1} times",
        choices=choices,
        factors=factors,
        total=choices**factors,
    )


def _choices(n: int, field: Field) -> tuple[int, int]:
    """How many powers of each irreducible factor there are to choose from, and how many factors."""
    if n < 1:
        raise InputError(f"the length n must be at least 1, not {n}")
    DEGREE.check(n, f"x^{n} - 1")
    core, multiplicity = split_off(n, field.p)
    return multiplicity + 1, len(cyclotomic_cosets(core, field.q))


class Census:
    """The cyclic codes of length n, found one at a time as they are iterated over.

    It may be narrowed to some `dimensions`, to the codes whose d may be `min_distance` or more, and to one a class.
    `size` is the number of codes of those dimensions.

    >>> from workbench.algebra.fields import GF
    >>> [(entry.k, entry.d) for entry in Census(7, GF(2), min_distance=3, one_per_class=True)]
    [(4, 3), (3, 4), (1, 7)]
    """

    def __init__(
        self,
        n: int,
        field: Field,
        dimensions: range | None = None,
        min_distance: int | None = None,
        one_per_class: bool = False,
    ) -> None:
        self.n, self.field, self.min_distance, self.one_per_class = n, field, min_distance, one_per_class
        self.choices = _choices(n, field)
        self.total = int(self.choices[0] ** self.choices[1])
        self.dimensions = range(n + 1) if dimensions is None else dimensions
        if not 0 <= self.dimensions.start < self.dimensions.stop <= n + 1:
            low, high = self.dimensions.start, self.dimensions.stop - 1
            raise InputError(f"the dimension must be from 0 to n = {n}, not {low}" + f"..{high}" * (low != high))
        if min_distance is not None and min_distance < 1:
            raise InputError(f"the least distance must be at least 1, not {min_distance}")
        if n > CENSUS_LENGTH.value and dimensions is None:
            self._refuse_if_large(self.total, f"Ask for `factor {n}`, or for one code with `calc 'cyclic_code(n, g)'`")
        CENSUS_LENGTH.check(n, "this census", "Ask for one code with `calc 'cyclic_code(n, g)'`")
        with silently():
            self.divisors = Divisors(n, field)
        # By the Singleton bound no code of a higher dimension is wanted.
        self._wanted = [k for k in reversed(self.dimensions) if min_distance is None or 0 < k <= n + 1 - min_distance]
        self.size = sum(self.divisors.counts[k] for k in self._wanted)
        self._refuse_if_large(self.size, self._advice())

    @property
    def is_narrowed(self) -> bool:
        return len(self._wanted) <= self.n or self.one_per_class

    @property
    def has_long_numbers(self) -> bool:
        return self.total >= 10**7

    def label(self, number: int, k: int) -> int | str:
        """A code's number; or, where numbers are too long to read, k:i for the i-th code of dimension k."""
        return f"{k}:{number - self.divisors.before[self.n - k]}" if self.has_long_numbers else number

    @property
    def _stored(self) -> int:
        """About how many numbers are kept for each code."""
        return self.n + 3 * self.choices[1]

    def _advice(self) -> str:
        most = min(CENSUS_CODES.value, CENSUS_SYMBOLS.value // self._stored)
        counts = self.divisors.counts
        fitting = [k for k in range(1, self.n) if 0 < counts[k] <= most]
        if not fitting:
            return "Ask for one code with `calc 'cyclic_code(n, g)'`"
        k = max(fitting, key=lambda k: (counts[k] <= 1000, counts[k], -k))
        return f"Ask for one dimension (--dimension {k} has {counts[k]:,} codes), or for `factor {self.n}`"

    def _refuse_if_large(self, size: int, instead: str) -> None:
        base, factors = self.choices
        which = f"all {base}^{factors}" if size == self.total else f"these {roughly(size)}"
        job = f"listing {which} cyclic codes of length {self.n} over {self.field}"
        CENSUS_CODES.check(size, job, instead)
        CENSUS_SYMBOLS.check(size * self._stored, job, instead)

    @cached_property
    def _symmetry(self) -> Symmetry:
        return Symmetry(self.divisors)

    def _candidates(self) -> Iterator[tuple[int, Divisor, int]]:
        """Each divisor that is wanted whatever its d, with its place among the `size` and the first of its class."""
        if is_recording():
            note_count(self.n, self.field)
        done = 0
        for k in self._wanted:
            firsts: dict[Exponents, int] = {}
            for divisor in self.divisors.of_degree(self.n - k):
                done += 1
                if divisor.exponents not in firsts:
                    firsts.update(dict.fromkeys(orbit(divisor.exponents, self._symmetry.multipliers), divisor.number))
                elif self.one_per_class:
                    continue
                yield done, divisor, firsts[divisor.exponents]

    def generators(self) -> list[Polynomial]:
        """The generator polynomials, with no regard to distance."""
        found = [divisor.polynomial for _, divisor, _ in self._candidates()]
        if is_recording():
            rows = [(g, self.n - g.degree) for g in found]
            note(r"Multiply the factors together. Each product $g$ has $k = n - \deg g$.", Table(["g", "k"], rows))
        return found

    def __iter__(self) -> Iterator[Entry]:
        distances = Distances(self.divisors, self._symmetry, self.min_distance or 0)
        for done, divisor, first in self._candidates():
            with working_on(f"code {done:,} of {self.size:,}"):
                with suppress(StoppedError):  # The codes that are left still get the bounds that cost nothing.
                    control().pulse(f"dimension {self.n - divisor.polynomial.degree}")
                entry = self._entry(divisor, first, distances)
            if entry is not None:
                yield entry

    def _entry(self, divisor: Divisor, first: int, distances: Distances) -> Entry | None:
        symmetry = self._symmetry
        number, g, exponents = divisor
        h = self.divisors[self.divisors.cofactor(exponents)].polynomial
        with stage("Code {{number}} has $g(x) = {{g}}$.", number=self.label(number, h.degree), g=g):
            note(r"So $h(x) = (x^{{n}} - 1)/g(x) = {{h}}$ and $k = \deg h = {{k}}$.", n=self.n, h=h, k=h.degree)
            if h.degree == 0:
                note("This is the zero code, which has no minimum distance.")
            bounds = distances.of(exponents) if h.degree else None
            if bounds and bounds.upper < (self.min_distance or 0):
                note("It has a word of weight {{w}}, so it is left out.", w=bounds.upper)
                return None
            dual = self.divisors[symmetry.dual(exponents)]
            label = self.label(dual.number, g.degree)
            note("Its dual is code {{label}}: $h(x)$ reversed and made monic is {{g}}.", label=label, g=dual.polynomial)
        d = bounds.upper if bounds and bounds.exact else None
        return Entry(number, self.n, g, h, bounds, dual.number, first, *usual_names(self.n, g, d, symmetry, exponents))
