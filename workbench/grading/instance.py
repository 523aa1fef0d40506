"""An exercise with values for its variables."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from workbench.algebra.fields import using_field
from workbench.conventions import using_conventions
from workbench.errors import InputError, located
from workbench.grading.exercise import PLACEHOLDER, Exercise
from workbench.grading.ranges import Ranges
from workbench.language import Node, evaluate, let
from workbench.language.syntax import SYMBOLS
from workbench.language.values import frozen, is_symbolic
from workbench.steps import Text, silently, text

Values = Mapping[str, Any]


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

    @cached_property
    def points(self) -> Ranges:
        """The values that the symbols take."""
        return Ranges(self)
