"""The rule of evaluation: a closed expression has the value that the engine computes for it."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from workbench.algebra.fields import GF, using_field
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.conventions import Conventions, using_conventions
from workbench.errors import WorkbenchError
from workbench.language import evaluate, let
from workbench.language.syntax import SYMBOLS, Call, Node, Number
from workbench.limits import changed, changes_in_force
from workbench.limits.proving import COMPUTING_LIMITS
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.sorts import CODE, POLYNOMIAL, TRUTH, WORD
from workbench.proving.kernel.terms import FALSE, TRUE, Term, make, number, subterms
from workbench.proving.reading.scope import Abbreviation, Duty, Scope
from workbench.proving.reading.signatures import function_signatures
from workbench.steps import silently

_LONGEST_WORD = 32
_Lets = tuple[tuple[str, Node, int], ...]


def _abbreviations(node: Node, scope: Scope, found: dict[str, tuple[Node, int]]) -> bool:
    """Collect the abbreviations that an expression needs, each after its own; false if it needs a variable."""
    for name in sorted(node.free_names):
        meaning = scope.names.get(name)
        if meaning is None and (name in SYMBOLS or name == "a"):
            continue
        # An abbreviation named x may stand beside the symbol x, and the engine has only one name for both.
        if not isinstance(meaning, Abbreviation) or name in SYMBOLS or name == "a":
            return False
        if name not in found:
            if not _abbreviations(meaning.node, meaning.scope, found):
                return False
            found[name] = meaning.node, _field_size(meaning.scope)
    return True


def _field_size(scope: Scope) -> int:
    # If the field in force is a variable, then a term without variables does not depend on it.
    return int(scope.in_force.value) if scope.in_force.op == "number" else 2


def is_closed(node: Node, scope: Scope) -> bool:
    return _abbreviations(node, scope, {})


def has_one_value(term: Term, duties: Iterable[Duty]) -> bool:
    """Whether one evaluation settles a term. A loop over codes meets only one generator matrix of each."""
    if term.variables or any(duty.condition.variables for duty in duties):
        return False
    unknowns = (part for part in subterms(term) if part.op == "opaque")
    return not any(arg.loose and arg.sort.is_set for part in unknowns for arg in part.args)


@lru_cache(maxsize=256)
def _value(node: Node, lets: _Lets, q: int, limits: tuple[tuple[str, int], ...]) -> Any:
    variables: dict[str, Any] = {}
    try:
        with silently(), changed(dict(limits)), using_conventions(Conventions()):
            for name, source, size in lets:
                with using_field(GF(size)):
                    let(variables, name, source)
            with using_field(GF(q)):
                return evaluate(node, variables)
    except WorkbenchError:
        return None


def facts_about(term: Term, node: Node, scope: Scope) -> list[Term] | None:
    """What evaluating a closed expression shows of its term; None if it has no value within the limits."""
    found: dict[str, tuple[Node, int]] = {}
    _abbreviations(node, scope, found)
    lets = tuple((name, *meaning) for name, meaning in found.items())
    value = _value(node, lets, _field_size(scope), tuple({**COMPUTING_LIMITS, **changes_in_force()}.items()))
    if value is None:
        return None
    if term.sort == TRUTH and type(value) is bool:
        return [build.equal(term, TRUE if value else FALSE)]
    if term.sort.is_number and type(value) in (int, Fraction):
        return [build.equal(term, number(value))]
    if (term.sort == CODE and isinstance(value, Code)) or (term.sort == WORD and isinstance(value, Word)):
        return _shape(term, value)
    if term.sort == POLYNOMIAL and isinstance(value, Polynomial):
        return [build.is_over(term, number(value.field.q)), build.equal(build.degree(term), number(value.degree))]
    return []


def at_numerals(term: Term) -> list[Lemma]:
    """The value of a function of numbers whose arguments are all numerals, as a fact."""
    names = ["n"] if term.op == "is_prime_power" else []
    for signature in function_signatures().get(term.op, ()):
        names = list(signature.parameters) if len(signature.parameters) == len(term.args) else names
    if not names or not all(arg.op == "number" for arg in term.args) or not (term.sort.is_number or term.sort == TRUTH):
        return []
    keywords = tuple((name, Number(arg.value)) for name, arg in zip(names, term.args, strict=True))
    return [Lemma(fact) for fact in facts_about(term, Call(term.op, (), keywords), Scope()) or ()]


def _shape(term: Term, value: Code | Word) -> list[Term]:
    q = number(value.alphabet.q)
    facts = [build.equal(build.alphabet_size(term), q)]
    if isinstance(value, Code):
        is_linear = build.equal(make("is_linear", (term,), TRUTH), FALSE if value.linear is None else TRUE)
        size = build.equal(binders.size(term), number(value.size))
        return [*facts, build.equal(build.length(term), number(value.length)), size, is_linear]
    for i, label in enumerate(value.labels if len(value) <= _LONGEST_WORD else ()):
        facts.append(build.equal(binders.item(term, number(i)), build.labelled(q, number(label))))
    return [*facts, build.equal(build.length(term), number(len(value)))]
