"""What the expression for an answer says about the answer, beyond its value."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.grading.kinds.algebraic import MatrixKind, WordKind
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.collections import ListKind, ParametersKind, SetKind
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.inference import Inference
from workbench.grading.kinds.numbers import Number
from workbench.grading.kinds.phrases import OrNothing
from workbench.language import Node, syntax
from workbench.language.choices.codes import CODE_OF
from workbench.language.choices.registry import CODE_FAMILIES, KEEP_EQUIVALENCE
from workbench.language.domains.base import Domain
from workbench.language.syntax import Binary, Call, Comprehension, ListOf, Name, SetOf
from workbench.language.values import describe, frozen, is_list, is_symbolic, known_size, members

if TYPE_CHECKING:
    from workbench.grading.question import Question

_DECODERS = ("decode", "error_pattern", "majority_message")
_MAY_BE_UP_TO: dict[str | None, Any] = {
    "scalar": Word | Matrix | Polynomial,
    "row space": Matrix,
    "equivalence": Matrix | Code | frozenset | Polynomial,
    "order": list | frozenset,
}
_BY_SIZE = ["length", "size", "minimum_distance"]
_PARAMETERS = re.compile(r"parameters|\bn\b.*\bk\b.*\bd\b|length.*dimension.*distance")
_UNORDERED = ("coset_leaders", "zeros")


def _coefficients(node: Node) -> list[Any]:
    """The numbers in an expression that are not exponents."""
    if isinstance(node, Binary) and node.operator == "^":
        return _coefficients(node.left)
    own = [node.value] if isinstance(node, syntax.Number) else []
    return own + [number for child in node.children() for number in _coefficients(child)]


def is_over_the_field(question: Question, value: Any) -> bool:
    """Whether plain arithmetic such as x^3 + x + 1 is meant over the field, as small coefficients suggest."""
    if question.part.kind == "formula" or not is_symbolic(value):
        return False
    if {symbol.name for symbol in value.free_symbols} != {"x"} or not value.is_polynomial():
        return False
    exercise = question.exercise
    variables = exercise.variables_under(question.node.free_names, question.part.name)
    sources = [question.node, *(exercise.let[name] for name in variables)]
    calls = {node.name for source in sources for node in source.walk() if isinstance(node, Call)}
    is_small = all(isinstance(c, int) and c < exercise.field.q for source in sources for c in _coefficients(source))
    return is_small and calls <= {"expand"}


def as_asked(question: Question) -> Any:
    """The model answer in the form in which a student gives it."""
    value = question.value
    if question.function == "equivalence" and value is not None and value[1].alphabet.q == 2:
        return value[0]
    is_unordered = question.part.up_to == "order" or question.function in _UNORDERED
    if isinstance(value, Domain) or (is_list(value) and is_unordered):
        items = list(map(frozen, members(value)))
        return frozenset(items) if len(set(items)) == len(items) else items
    if isinstance(question.node, ListOf | SetOf | Comprehension) and isinstance(value, list | frozenset):
        symbolic = [item for item in value if is_symbolic(item)]
        if symbolic and all(is_over_the_field(question, item) for item in symbolic):
            return type(value)(question.instance.evaluate(Call("poly", (Name("f"),)), f=item) for item in value)
    return list(value) if is_list(value) else value


def _is_expansion(question: Question) -> bool:
    """Whether the task is to multiply given things out."""
    node = question.node
    if question.part.kind == "expanded" or question.function == "expand":
        return True
    is_product = isinstance(node, Binary) and node.operator in ("*", "^") and isinstance(question.model, Polynomial)
    return is_product and not node.free_names.isdisjoint(question.exercise.shown)


def _calls_in_list(question: Question) -> list[Call]:
    items = question.node.items if isinstance(question.node, ListOf) else (question.node,)
    return [node for node in map(question.resolved, items) if isinstance(node, Call)]


def _is_parameters(question: Question, kind: ListKind) -> bool:
    if len(kind.items) != 3 or not all(isinstance(item, Number | Formula) for item in kind.items):
        return False
    called, ask = [call.name for call in _calls_in_list(question)], question.part.ask
    is_asked = bool(_PARAMETERS.search(ask)) and not re.search(r"\bM\b", ask) and "size" not in called
    is_computed = called in (["parameters"], ["length", "dimension", "minimum_distance"], _BY_SIZE)
    return question.part.kind == "parameters" or is_computed or is_asked


def _alphabet_size(question: Question) -> Any:
    for call in _calls_in_list(question):
        if call.name in ("parameters", "length") and isinstance(code := question.arguments_of(call)[0], Code):
            return code.alphabet.q
    return question.exercise.field.q if question.exercise.states_field else None


def _check_up_to(question: Question) -> None:
    model, up_to = question.model, question.part.up_to
    items = model if isinstance(model, list) and up_to == "scalar" else [model]
    if not all(isinstance(item, _MAY_BE_UP_TO.get(up_to, object)) for item in items):
        raise InputError(f'up_to = "{up_to}" means nothing for {describe(model)}')


def kind_of(question: Question) -> Kind:
    """The kind of a model answer that is a single value."""
    instance, node = question.instance, question.node
    _check_up_to(question)
    if question.function in _DECODERS:
        code = question.arguments[0]
        length = code.dimension if question.function == "majority_message" else code.length
        return OrNothing(WordKind(code.alphabet, length))
    kind = Inference(question.part, instance.symbols, instance.points, _is_expansion(question)).kind_of(question.model)
    if isinstance(kind, MatrixKind) and question.function == "rref":
        return replace(kind, may_drop_zero_rows=True)
    if isinstance(kind, SetKind) and isinstance(node, Comprehension) and len(node.clauses) == 1:
        size = known_size(question.evaluate(node.clauses[0].domain))
        return replace(kind, candidates=size) if size and node.clauses[0].condition else kind
    if isinstance(kind, ListKind) and _is_parameters(question, kind):
        symbols = (*instance.symbols, "q") if isinstance(kind.items[0], Formula) else ()
        by_size = [call.name for call in _calls_in_list(question)] == _BY_SIZE
        return ParametersKind(kind.items, q=_alphabet_size(question), symbols=symbols, by_size=by_size)
    return replace(kind, ordered=False) if isinstance(kind, ListKind) and question.part.up_to == "order" else kind


def _is_open(question: Question, node: Node) -> bool:
    """Whether an expression names a code only up to equivalence, and the question shows nothing made from it."""
    exercise, instance = question.exercise, question.instance
    if isinstance(node, Name) and node.name in exercise.let and not exercise.means_part(node.name, question.part.name):
        shown = (name for name in exercise.shown if node.name in exercise.variables_under([name]))
        is_pinned = any(isinstance(instance.value(name), Word | Matrix | Polynomial | frozenset) for name in shown)
        return not is_pinned and node.name not in instance.given and _is_open(question, exercise.let[node.name])
    if not isinstance(node, Call):
        return False
    if node.name in KEEP_EQUIVALENCE and node.arguments:
        return _is_open(question, node.arguments[0])
    return node.name in CODE_FAMILIES and "order" not in dict(node.keywords) and len(node.arguments) < 3


def is_any_equivalent(question: Question) -> bool:
    """Whether the answer may describe any equivalent code, as when the question says only "Ham(3, 2)"."""
    node = question.node
    if question.part.up_to is not None:
        return question.part.up_to == "equivalence"
    if isinstance(question.model, Code):
        return _is_open(question, node)
    return isinstance(node, Call) and node.name in CODE_OF and any(_is_open(question, C) for C in node.arguments[:1])
