"""One part of an instance, given the earlier answers: its model answer, its kind, and its worked steps."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any

from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import FileError, InputError, LimitError, WorkbenchError, located
from workbench.grading.instance import Instance, Values
from workbench.grading.kinds.algebraic import WordKind
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.codes import CodeFamily
from workbench.grading.kinds.collections import ListKind, ParametersKind, SetKind
from workbench.grading.kinds.formulas import Condition, Family, Formula
from workbench.grading.kinds.inference import KINDS, Inference
from workbench.grading.kinds.phrases import OrNothing
from workbench.language import Node
from workbench.language.choices.registry import CODE_FAMILIES, KEEP_EQUIVALENCE, choice_of
from workbench.language.conversion import field_among
from workbench.language.domains.base import Domain
from workbench.language.syntax import Binary, Call, Comprehension, ListOf, Name
from workbench.language.table import lookup
from workbench.language.values import frozen, is_list, is_symbolic, known_size, members, normal
from workbench.steps import Step, recording, silently

_CONVERSIONS = {"word": "word", "element": "element", "polynomial": "poly"}
_DECODERS = ("decode", "error_pattern", "majority_message")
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
            return self.evaluate(Call("poly", (self.node,))) if self._is_over_the_field(value) else value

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

    def _is_over_the_field(self, value: Any) -> bool:
        """Whether an expression such as x^3 + x + 1 is meant over the exercise's field, as small coefficients suggest."""
        if self.part.kind == "formula" or self.function in ("weight_enumerator", "krawtchouk", "macwilliams_transform"):
            return False
        items = list(value) if isinstance(value, frozenset) or is_list(value) else None
        if items is not None or not is_symbolic(value) or {symbol.name for symbol in value.free_symbols} != {"x"}:
            return False
        written = [node.value for node in self.node.walk() if hasattr(node, "written")]
        exponents = [
            node.right.value
            for node in self.node.walk()
            if isinstance(node, Binary) and node.operator == "^" and hasattr(node.right, "written")
        ]
        for exponent in exponents:
            written.remove(exponent)
        is_literal = not any(
            isinstance(node, Call | Comprehension) and getattr(node, "name", "") != "expand"
            for node in self.node.walk()
        )
        return bool(value.is_polynomial()) and is_literal and all(c < self.exercise.field.q for c in written)

    @cached_property
    def model(self) -> Any:
        """The model answer in the form in which a student gives it."""
        value = self.value
        with self._at_key("answer"):
            if self.function == "equivalence" and value is not None and value[1].alphabet.q == 2:
                return value[0]
            if isinstance(value, Domain) or (is_list(value) and (self.part.up_to == "order" or self._is_any_list)):
                items = list(map(frozen, members(value)))
                return frozenset(items) if len(set(items)) == len(items) else items
            if isinstance(self.node, ListOf) or isinstance(value, frozenset):
                return self._with_polynomials(value)
            return list(value) if is_list(value) else value

    @property
    def _is_any_list(self) -> bool:
        return self.function in ("coset_leaders", "zeros", "nearest_neighbours")

    def _with_polynomials(self, value: Any) -> Any:
        """In a collection, 1 and x + 1 are polynomials over the field if they can all be."""
        symbolic = [item for item in value if is_symbolic(item)]
        if self.part.kind == "formula" or not symbolic or not all(map(self._is_over_the_field, symbolic)):
            return value
        return type(value)(self.instance.evaluate(Call("poly", (Name("f"),)), f=item) for item in value)

    @cached_property
    def kind(self) -> Kind:
        model, instance = self.model, self.instance
        if isinstance(model, Family):
            family = Condition if isinstance(self._at_first_point, bool) else CodeFamily
            return family(model.symbols, instance.points)
        with self._at_key("answer"):
            kind = Inference(self.part, instance.symbols, instance.points, self._is_expansion).kind_of(model)
            if self.function in _DECODERS:
                code = self.arguments[0]
                length = code.dimension if self.function == "majority_message" else code.length
                return OrNothing(WordKind(code.alphabet, length))
            if isinstance(kind, SetKind) and isinstance(self.node, Comprehension) and len(self.node.clauses) == 1:
                size = known_size(self.evaluate(self.node.clauses[0].domain))
                return replace(kind, candidates=size) if size and self.node.clauses[0].condition else kind
            if isinstance(kind, ListKind) and self._is_parameters(kind):
                symbols = instance.symbols if isinstance(kind.items[0], Formula) else ()
                return ParametersKind(kind.items, q=self._alphabet_size, symbols=symbols)
            return replace(kind, ordered=False) if type(kind) is ListKind and self.part.up_to == "order" else kind

    @property
    def _is_expansion(self) -> bool:
        """Whether the task is to multiply given things out."""
        if self.part.kind == "expanded" or self.function in ("expand", "remainder"):
            return True
        is_product = isinstance(self.node, Binary) and self.node.operator in ("*", "^")
        return is_product and isinstance(self.model, Polynomial) and bool(self.node.free_names & self.exercise.shown)

    def _is_parameters(self, kind: ListKind) -> bool:
        if len(kind.items) != 3 or not kind.is_uniform or isinstance(self.model[0], bool | Word):
            return False
        called = [getattr(self.resolved(item), "name", "") for item in getattr(self.node, "items", ())]
        asked = "parameters" in self.part.ask or "n,k,d" in self.part.ask.replace(" ", "")
        is_literal = isinstance(self.node, ListOf) and "size" not in called and "M" not in self.part.ask
        return (
            self.part.kind == "parameters"
            or self.function == "parameters"
            or called == ["length", "dimension", "minimum_distance"]
            or (asked and is_literal)
        )

    @property
    def _alphabet_size(self) -> Any:
        call = self.node if self.function else self.resolved(getattr(self.node, "items", [self.node])[0])
        if isinstance(call, Call) and call.name in ("parameters", "length"):
            return self.arguments_of(call)[0].alphabet.q
        if "q" in self.parameters:
            return self.evaluate(Name("q"))
        return self.exercise.field.q if self.exercise.states_field or self.parameters else None

    @cached_property
    def is_choice(self) -> bool:
        """Whether answers other than the model may be right, so that later parts must use the student's own."""
        if self.part.answer is None or self.part.up_to == "nothing":
            return False
        is_table = hasattr(self.model, "leaders")
        return bool(self.part.accept or self.part.up_to or choice_of(self.node) or self.is_any_equivalent or is_table)

    @cached_property
    def is_any_equivalent(self) -> bool:
        """Whether the question is about a code such as Ham(3, 2), and nothing in it settles the order of the positions."""
        if self.part.up_to is not None:
            return self.part.up_to == "equivalence"
        node = self.node
        if isinstance(self.model, Code):
            return self._is_open(node)
        return (
            isinstance(node, Call)
            and bool(node.arguments)
            and self._describes_code
            and self._is_open(node.arguments[0])
        )

    @property
    def _describes_code(self) -> bool:
        from workbench.language.choices.codes import CODE_OF

        return self.function in CODE_OF

    def _is_open(self, node: Node) -> bool:
        exercise = self.exercise
        if isinstance(node, Name) and node.name in exercise.let and not exercise.means_part(node.name, self.part.name):
            shown = (
                name for name in exercise.shown & exercise.let.keys() if node.name in exercise.variables_under([name])
            )
            pinned = any(
                isinstance(self.instance.value(name), Word | Matrix | Polynomial | frozenset) for name in shown
            )
            return not pinned and node.name not in self.instance.given and self._is_open(exercise.let[node.name])
        if not isinstance(node, Call):
            return False
        if node.name in KEEP_EQUIVALENCE and node.arguments:
            return self._is_open(node.arguments[0])
        return node.name in CODE_FAMILIES and "order" not in dict(node.keywords) and len(node.arguments) < 3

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
