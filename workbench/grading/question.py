"""One part of an instance, given the earlier answers: its model answer, its kind, and its worked steps."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from workbench.codes.code import Code
from workbench.errors import FileError, InputError, LimitError, WorkbenchError, located
from workbench.grading import shapes
from workbench.grading.instance import Instance, Values
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.codes import CodeFamily
from workbench.grading.kinds.formulas import Condition, Family
from workbench.grading.kinds.inference import KINDS
from workbench.language import Node
from workbench.language.choices.registry import choice_of
from workbench.language.conversion import field_among
from workbench.language.syntax import Call, Name, Number
from workbench.language.table import lookup
from workbench.language.values import normal
from workbench.steps import Step, recording, silently

_CONVERSIONS = {"word": "word", "element": "element", "polynomial": "poly"}
_MOST_KEPT = 256


def question_for(instance: Instance, part: str, answers: Values) -> Question:
    """The question that a part is when `answers` stand in for the models of earlier parts."""
    used = {name: answers[name] for name in instance.exercise.ancestors[part] if name in answers}
    if not used:
        kept = instance.cache
        key: Any = ("question", part)
    else:
        kept = instance.cache.setdefault("questions on other answers", {})
        key = (part, *((name, id(used[name])) for name in sorted(used)))
        if len(kept) > _MOST_KEPT:
            kept.clear()
    if key not in kept:
        kept[key] = Question(instance, part, used)
    question: Question = kept[key]
    return question


class Question:
    """Everything is worked out when first used."""

    def __init__(self, instance: Instance, part: str, answers: Values) -> None:
        self.instance = instance
        self.exercise = instance.exercise
        self.part = self.exercise.parts[part]
        self.answers = answers
        self.solution: tuple[Step, ...] | None = None
        """Kept here by `solutions.worked_steps`."""

    @contextmanager
    def _at_key(self, key: str) -> Iterator[None]:
        with self.instance.in_force(), silently(), located(f"parts.{self.part.name}.{key}"):
            yield

    def evaluate(self, node: Node, **bound: Any) -> Any:
        """The value of an expression written in this part."""
        return self.instance.evaluate(node, self.part.name, self.answers, **bound)

    def resolved(self, node: Node) -> Node:
        """An expression, or the definition of the variable that it merely names."""
        exercise = self.exercise
        while isinstance(node, Name) and node.name in exercise.let and node.name not in self.instance.given:
            if exercise.means_part(node.name, self.part.name) or node.name in exercise.shown:
                break
            inner = exercise.let[node.name]
            if any(
                exercise.means_part(name, self.part.name) != exercise.means_part(name, None)
                for name in inner.free_names
            ):
                break
            node = inner
        return node

    @cached_property
    def node(self) -> Node:
        """The expression that computes the answer."""
        if self.part.answer is None:
            raise InputError(f"part {self.part.name} asks for a proof or an explanation, so it has no value")
        return self.resolved(self.part.answer)

    @property
    def function(self) -> str:
        """The name of the function whose result is asked for, if it is one."""
        return self.node.name if isinstance(self.node, Call) else ""

    @cached_property
    def arguments(self) -> list[Any]:
        """That function's arguments, converted, in the order of its parameters."""
        return self.arguments_of(self.node) if isinstance(self.node, Call) else []

    def arguments_of(self, call: Call) -> list[Any]:
        function = lookup(call.name)
        names = function.parameter_names(len(call.arguments), [keyword for keyword, _ in call.keywords])
        with self._at_key("answer"):
            values = dict(zip(names, map(self.evaluate, call.children()), strict=True))
            field = function.chosen_field(values) or field_among(values.values()) or self.exercise.field
            for name, value in values.items():
                if name in function.expected and not function.expected[name].accepts(value):
                    values[name] = function.expected[name].convert(normal(value), field)
        return [values[name] for name in function.parameters if name in values]

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The symbols, other than x, y and p, on which the answer depends."""
        used = self.node.free_names.union(
            *(
                self.exercise.let[name].free_names
                for name in self.exercise.variables_under(self.node.free_names, self.part.name)
            )
        )
        return tuple(
            name
            for name in self.instance.symbols
            if name in used and not self.exercise.means_part(name, self.part.name)
        )

    @cached_property
    def value(self) -> Any:
        """The model answer as later parts use it."""
        if self.part.kind not in (None, *KINDS):
            raise FileError(f"this must be one of: {', '.join(KINDS)}", f"parts.{self.part.name}.kind")
        with self._at_key("answer"):
            if self.parameters and isinstance(self._at_first_point, bool | Code):
                return Family(self.node, self.parameters, lambda point: self.evaluate(self.node, **point))
            if self.part.kind in _CONVERSIONS:
                return self.evaluate(Call(_CONVERSIONS[self.part.kind], (self.node,)))
            value = self.evaluate(self.node)
            return self.evaluate(Call("poly", (self.node,))) if shapes.is_over_the_field(self, value) else value

    @cached_property
    def _at_first_point(self) -> Any:
        for point in self.instance.points(self.parameters):
            try:
                return self.evaluate(self.node, **point)
            except LimitError:
                break
            except WorkbenchError:
                continue
        return None

    @cached_property
    def model(self) -> Any:
        """The model answer in the form in which a student gives it."""
        value = self.value
        with self._at_key("answer"):
            return value if isinstance(value, Family) else shapes.as_asked(self)

    @cached_property
    def kind(self) -> Kind:
        model = self.model
        if isinstance(model, Family):
            if not isinstance(self._at_first_point, bool):
                return CodeFamily(model.symbols, self.instance.points)
            numbers = frozenset(int(node.value) for node in model.node.walk() if isinstance(node, Number))
            return Condition(model.symbols, self.instance.points, numbers)
        with self._at_key("answer"):
            return shapes.kind_of(self)

    @property
    def expects(self) -> str:
        """What the student is to write, in words."""
        return "a proof" if self.part.prove else "prose" if self.part.answer is None else self.kind.noun

    @cached_property
    def is_choice(self) -> bool:
        """Whether answers other than the model may be right, so that later parts must use the student's own."""
        if self.part.answer is None or self.part.up_to == "nothing":
            return False
        is_table = hasattr(self.model, "leaders")
        return bool(self.part.accept or self.part.up_to or choice_of(self.node) or self.is_any_equivalent or is_table)

    @cached_property
    def is_any_equivalent(self) -> bool:
        return shapes.is_any_equivalent(self)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The steps of the computation, after those of the variables that the student must also work out."""
        if self.part.answer is None or isinstance(self.model, Family):
            return ()
        exercise = self.exercise
        known = exercise.variables_under(exercise.shown) | self.instance.given.keys()
        for earlier in exercise.order[: exercise.order.index(self.part.name)]:
            known |= exercise.variables_under(exercise.parts[earlier].names, earlier)
        hidden = exercise.variables_under(self.node.free_names, self.part.name) - known
        try:
            with recording() as trace:
                for name in (name for name in exercise.let if name in hidden):
                    if not isinstance(self.instance.evaluate(Name(name), None, self.answers), Code):
                        self.instance.evaluate(exercise.let[name], None, self.answers)
                self.evaluate(self.node)
        except LimitError:
            return ()
        return tuple(trace)

    def steps_of_kind(self, *kinds: str) -> Iterator[Step]:
        """The steps of these kinds, at any depth, in order."""
        pending = list(reversed(self.steps))
        while pending:
            step = pending.pop()
            pending.extend(reversed(step.steps))
            if step.kind in kinds:
                yield step

    @cached_property
    def data(self) -> dict[str, Any]:
        """What the student works from: the variables that the question shows, and the earlier answers that it uses."""
        exercise = self.exercise
        shown = {name: self.instance.value(name) for name in exercise.let if name in exercise.shown}
        return shown | {
            name: self.instance.model(name, self.answers) for name in sorted(exercise.dependencies[self.part.name])
        }
