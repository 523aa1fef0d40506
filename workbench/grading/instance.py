"""An exercise with values for its variables."""

from __future__ import annotations

import itertools
import random
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from typing import Any

from workbench.algebra.fields import using_field
from workbench.conventions import using_conventions
from workbench.errors import InputError, located
from workbench.grading.exercise import PLACEHOLDER, Exercise
from workbench.language import Node, evaluate, let
from workbench.language.syntax import SYMBOLS
from workbench.language.values import frozen, is_symbolic
from workbench.steps import Text, silently, text

Values = Mapping[str, Any]

_TRIED: Mapping[str, Sequence[Any]] = {
    "x": (2, 3, 1, 5, 7, 11),
    "y": (1, 2, 3, 7, 13),
    "p": (*(Fraction(1, d) for d in (10, 3, 2, 100, 7)), Fraction(3, 4), Fraction(2, 5)),
    "q": (2, 3, 4, 5, 7, 8, 9),
}
_WHOLE_NUMBERS = (*range(2, 14), 16, 23)
_CANDIDATES = (*range(25), 27, 31, 32, *(Fraction(i, 20) for i in range(1, 20)), Fraction(1, 100))
_MOST_POINTS = 60


class Instance:
    """`given` replaces defaults of `[let]`. Values are worked out when first used, and kept.

    >>> from workbench.grading.bank import Bank
    >>> Instance(Bank()["ternary-code"]).model("s")
    01
    """

    def __init__(self, exercise: Exercise, given: Values | None = None) -> None:
        self.exercise = exercise
        self.given = dict(given or {})
        for name in self.given.keys() - exercise.let.keys():
            raise InputError(f"{exercise.id} has no variable {name}")
        self._values: dict[str, Any] = dict(self.given)
        self.cache: dict[Hashable, Any] = {}
        """For what other modules work out once an instance."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Instance, (self.exercise, self.given)

    @cached_property
    def key(self) -> Hashable:
        """Equal for instances of one exercise with the same values."""
        # Equal codes may have different generator matrices, so what they show is compared too.
        given = ((name, frozen(value), repr(getattr(value, "to_json", tuple)())) for name, value in self.given.items())
        return str(self.exercise.path), self.exercise.fingerprint, frozenset(given)

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Read, compute and print in the exercise's field and conventions."""
        with using_field(self.exercise.field), using_conventions(self.exercise.conventions):
            yield

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """The declared symbols, and the single letters that an answer uses and nothing defines."""
        exercise = self.exercise
        nodes = [*exercise.let.values(), *(part.answer for part in exercise.parts.values() if part.answer)]
        letters = {name for node in nodes for name in node.free_names if len(name) == 1 and name not in exercise.let}
        own = {name for name, part in exercise.parts.items() if part.answer and name in part.answer.free_names}
        unbound = letters - (exercise.parts.keys() - own) - SYMBOLS - {"a"}
        return (*exercise.symbols, *sorted(unbound - exercise.symbols.keys()))

    def evaluate(self, node: Node, user: str | None = None, answers: Values | None = None, **bound: Any) -> Any:
        """The value of an expression in the part `user`. `answers` stand in for models; `bound` hides other names."""
        with self.in_force():
            with silently():
                scope = self.scope(node, user, answers or {}, bound)
            return evaluate(node, scope)

    def scope(self, node: Node, user: str | None, answers: Values, bound: Values) -> dict[str, Any]:
        """The value of each name in an expression."""
        exercise, scope = self.exercise, dict[str, Any]()
        names = sorted(node.free_names - bound.keys())
        for name in names:
            if not exercise.means_part(name, user):
                self._bind(scope, name, answers, bound)
        scope.update({name: self.model(name, answers) for name in names if exercise.means_part(name, user)})
        return scope | dict(bound)

    def _bind(self, scope: dict[str, Any], name: str, answers: Values, bound: Values) -> None:
        exercise = self.exercise
        if name in self.symbols:
            from workbench.language.symbols import symbol

            scope[name] = symbol(name)
        elif name in self.given:
            scope[name] = self.given[name]
        elif name in exercise.let:
            node = exercise.let[name]
            inside = {
                inner for variable in exercise.variables_under([name]) for inner in exercise.let[variable].free_names
            }
            point = {symbol: bound[symbol] for symbol in self.symbols if symbol in bound and symbol in inside}
            is_fixed = not point and not (answers and exercise.parts_under([name]))
            # An expression in x is bound afresh, so that the language can rework it over a field.
            if is_fixed and name in self._values and not is_symbolic(self._values[name]):
                scope[name] = self._values[name]
                return
            inner = self.scope(node, None, answers, point)
            with located(f"let.{name}"):
                let(inner, name, node)
            for key in inner.keys() - node.free_names - point.keys():
                scope[key] = {**scope.get(key, {}), **inner[key]} if not key.isidentifier() else inner[key]
            if is_fixed:
                self._values[name] = scope[name]

    def value(self, name: str) -> Any:
        """The value of a variable of `[let]`."""
        scope: dict[str, Any] = {}
        with self.in_force(), silently(), located(str(self.exercise.path)):
            self._bind(scope, name, {}, {})
        return scope[name]

    def model(self, part: str, answers: Values | None = None) -> Any:
        """What a part's name stands for: the value in `answers`, or else its model answer given those."""
        from workbench.grading.question import question_for

        return answers[part] if answers and part in answers else question_for(self, part, answers or {}).value

    def sentence(self, template: str) -> Text:
        """An author's text with its variables filled in. A part's name stays a name, since its value is an answer."""
        names = PLACEHOLDER.findall(template)
        values = {name: self.value(name) for name in names if name in self.exercise.let}
        named = {name: text(f"${name}$") for name in names if name in self.exercise.parts}
        return Text(template, named | values)

    @property
    def text(self) -> Text:
        return self.sentence(self.exercise.text)

    def ask(self, part: str) -> Text:
        return self.sentence(self.exercise.parts[part].ask)

    def points(self, names: Sequence[str]) -> Iterator[Values]:
        """Values of these symbols at which formulas are tried: the plainest first, then a fixed scatter."""
        needed = set(names)
        for name in reversed(list(self.exercise.symbols)):
            if name in needed:
                needed |= self.exercise.symbols[name].free_names & set(self.symbols)
        ordered = [name for name in dict.fromkeys((*self.symbols, *names)) if name in needed]
        key = ("points", *ordered)
        if key not in self.cache:
            self.cache[key] = self._points(ordered)
        points: list[Values] = self.cache[key]
        return iter(points)

    def _points(self, names: Sequence[str]) -> list[Values]:
        points: list[dict[str, Any]] = [{}]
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
        return list(points)

    def _tried(self, name: str, point: Values) -> Sequence[Any]:
        if name not in self.exercise.symbols:
            return _TRIED.get(name, _WHOLE_NUMBERS)
        with silently(), located(f"symbols.{name}"):
            domain = self.evaluate(self.exercise.symbols[name], None, None, **point)
            if isinstance(domain, list | range | frozenset):
                return sorted(itertools.islice(domain, 1000))[:40]
            return [value for value in _CANDIDATES if evaluate("v in D", {"v": value, "D": domain})]
