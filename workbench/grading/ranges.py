"""The values that an exercise allows its symbols."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from workbench.errors import WorkbenchError, located
from workbench.grading.kinds.substitution import Point
from workbench.language import evaluate
from workbench.language.domains.base import Domain
from workbench.language.domains.numbers import Integers, PrimePowers, Rationals
from workbench.language.syntax import Call, Range
from workbench.language.values import is_rational, known_size, members
from workbench.steps import silently

if TYPE_CHECKING:
    from workbench.grading.instance import Instance

_TRIED: Mapping[str, Sequence[Any]] = {
    "x": (2, 3, 1, 5, 7, 11),
    "y": (1, 2, 3, 7, 13),
    "p": (*(Fraction(1, d) for d in (10, 3, 2, 100, 7)), Fraction(3, 4), Fraction(2, 5)),
    "q": (2, 3, 4, 5, 7, 8, 9),
}
_WHOLE_NUMBERS = (*range(2, 14), 16, 23)
_CANDIDATES = (*range(25), 27, 31, 32, *(Fraction(i, 20) for i in range(1, 20)), Fraction(1, 100))
_MOST_POINTS = 60
_MOST_CASES = 300


class Bounds(NamedTuple):
    """What is known of a symbol. An end may be a formula in earlier symbols, and is None if it is not known."""

    is_integer: bool
    low: Any = None
    high: Any = None


_UNDECLARED = {"x": Bounds(False, 0), "y": Bounds(False, 0), "p": Bounds(False, 0, 1), "q": Bounds(True, 2)}


class Ranges:
    """Calling this gives the points at which formulas in some symbols are tried, plainest first."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._declared = instance.exercise.symbols
        self._points: dict[tuple[str, ...], list[Point]] = {}
        self._bounds: dict[str, Bounds] = {}

    def __call__(self, names: Sequence[str]) -> Iterator[Point]:
        needed = self._needed(names)
        if needed not in self._points:
            self._points[needed] = self._scatter(needed)
        return iter(self._points[needed])

    def _needed(self, names: Sequence[str]) -> tuple[str, ...]:
        """These symbols, each after those on which its range depends."""
        needed, symbols = set(names), self._instance.symbols
        for name in reversed(list(self._declared)):
            if name in needed:
                needed |= self._declared[name].free_names & set(symbols)
        return tuple(name for name in dict.fromkeys((*symbols, *names)) if name in needed)

    def _domain(self, name: str, point: Point) -> Any:
        with silently(), located(f"symbols.{name}"):
            return self._instance.evaluate(self._declared[name], None, None, **point)

    def _scatter(self, names: Sequence[str]) -> list[Point]:
        points: list[Point] = [{}]
        for name in names:
            grown = [
                (i + j, {**point, name: v})
                for i, point in enumerate(points)
                for j, v in enumerate(self._tried(name, point))
            ]
            points = [point for _, point in sorted(grown, key=lambda pair: pair[0])]
            if len(points) > _MOST_POINTS:
                scatter = random.Random(len(points))
                rest = sorted(points[_MOST_POINTS // 2 :], key=lambda _: scatter.random())
                points = points[: _MOST_POINTS // 2] + rest[: _MOST_POINTS // 2]
        return points

    def _tried(self, name: str, point: Point) -> Sequence[Any]:
        if name not in self._declared:
            return _TRIED.get(name, _WHOLE_NUMBERS)
        domain = self._domain(name, point)
        if isinstance(domain, list | range | frozenset):
            return sorted(itertools.islice(domain, 1000))[:40]
        found = self._allowed(name, point, _CANDIDATES)
        if len(found) < 10 and isinstance(domain, Integers | Rationals):
            return list(dict.fromkeys((*found, *itertools.islice(domain.up_to(100), 10))))
        return found

    def near(self, names: Sequence[str], number: int) -> list[Point]:
        """Points at which a symbol is close to a number, or well past it."""
        far = [number * times + step for times in (1, 2, 4) for step in range(-1, 3)]
        points: list[Point] = [{}]
        for name in self._needed(names):
            points = [
                {**point, name: value}
                for point in points
                for value in (*self._tried(name, point)[:2], *self._allowed(name, point, far))
            ]
            if len(points) > _MOST_CASES:
                points = random.Random(number).sample(points, _MOST_CASES)
        return [point for point in points if any(value in far for value in point.values())]

    def _allowed(self, name: str, point: Point, values: Sequence[Any]) -> list[Any]:
        if name not in self._declared:
            return [] if name in ("p", "q") else list(values)
        domain = self._domain(name, point)
        with silently(), located(f"symbols.{name}"):
            return [value for value in values if evaluate("v in D", {"v": value, "D": domain})]

    def cases(self, names: Sequence[str]) -> list[Point]:
        """Every way to give values to those of the symbols that have few. The others are left out of the points."""
        points: list[Point] = [{}]
        for name in self._needed(names):
            if name in self._declared and self._declared[name].free_names & set(self._instance.symbols) <= set(
                points[0]
            ):
                domains = [self._domain(name, point) for point in points]
                sizes = [known_size(domain) for domain in domains]
                if 0 < sum(math.inf if size is None else size for size in sizes) <= _MOST_CASES:
                    pairs = zip(points, domains, strict=True)
                    points = [{**point, name: value} for point, domain in pairs for value in members(domain)]
        return points

    def bounds(self, names: Sequence[str]) -> dict[str, Bounds]:
        """The bounds of these symbols, each after those that its ends name."""
        for name in (needed := self._needed(names)):
            if name not in self._bounds:
                try:
                    self._bounds[name] = self._bounds_of(name)
                except WorkbenchError:
                    self._bounds[name] = Bounds(False)
        return {name: self._bounds[name] for name in needed}

    def _bounds_of(self, name: str) -> Bounds:
        node = self._declared.get(name)
        if node is None:
            return _UNDECLARED.get(name, Bounds(True, 1))
        if isinstance(node, Range) or (isinstance(node, Call) and node.name == "integers" and not node.keywords):
            with silently():
                return Bounds(True, *map(self._instance.evaluate, node.children()))
        domain = self._domain(name, {})
        if isinstance(domain, PrimePowers):
            return Bounds(True, 2)
        if isinstance(domain, Integers | Rationals):
            return Bounds(isinstance(domain, Integers), domain.low, domain.high)
        if isinstance(domain, Domain) or not (values := members(domain)) or not all(map(is_rational, values)):
            return Bounds(False)
        return Bounds(all(isinstance(value, int) for value in values), min(values), max(values))
