"""Changing a theorem slightly, in ways that should make it false.

A change that merely weakens a claim is no test of anything, so each inequality is moved the way that strengthens the
theorem: that depends on whether it stands in the claim, under `not`, or before `implies`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Literal

from workbench.language.syntax import (
    Binary,
    Call,
    Compare,
    Comprehension,
    Index,
    ListOf,
    Name,
    Node,
    Number,
    Range,
    SetOf,
    Unary,
)
from workbench.language.table import lookup
from workbench.verification.search import DEFAULT_CASES, search
from workbench.verification.statement import Statement

Outcome = Literal["refuted", "undefined", "survived", "ill-formed"]
Changes = Iterator[tuple[str, Node]]

QUICK = 16
ONE = Number(1)
STRICT = {"<=": "<", ">=": ">"}
WEAK = {strict: weak for weak, strict in STRICT.items()}
FAMILIES = ("repetition", "even_weight", "whole_space", "reed_muller")


@dataclass(frozen=True)
class Mutant:
    kind: str
    change: str
    statement: Statement


def mutants(statement: Statement) -> list[Mutant]:
    """Every mutant of a statement. A claim is negated only if nothing in any claim can be changed."""
    changed = [
        (i, kind, new)
        for i, claim in enumerate(statement.claims)
        for kind, new in (*_changes(claim, 1), *_anywhere(claim, _q_for_q_minus_one))
    ]
    # The earlier claims stay, as the changed one may need them to be defined.
    found = [
        Mutant(kind, str(new), replace(statement, claims=(*statement.claims[:i], new)))
        for i, kind, new in changed or [(0, "negated", Unary("not", statement.claims[0]))]
    ]
    for name, node in statement.let.items():
        for kind, new in _anywhere(node, _q_for_q_minus_one):
            found.append(Mutant(kind, f"let {name} = {new}", replace(statement, let={**statement.let, name: new})))
    for hypothesis in statement.assume:
        others = tuple(other for other in statement.assume if other is not hypothesis)
        found.append(Mutant("dropped hypothesis", f"without {hypothesis}", replace(statement, assume=others)))
    return list({mutant.change: mutant for mutant in found}.values())


def outcome(mutant: Mutant, seed: int = 0) -> Outcome:
    """`undefined`: on some cases, which `verify` reports. `ill-formed`: of the wrong type, as a code plus 1 is."""
    for cases in (QUICK, DEFAULT_CASES):
        trials = search(mutant.statement, seed=seed, cases=cases, shrinking=False).trials
        if trials["fails"]:
            return "refuted"
    if trials["undefined"] or trials["unclear"]:
        is_typed = trials["holds"] and not any("does not work on" in trial.reason for trial in trials["undefined"])
        return "undefined" if is_typed or mutant.kind == "dropped hypothesis" else "ill-formed"
    return "survived"


def _changes(node: Node, sign: int) -> Changes:
    """`sign` is 1 where a stronger part makes a stronger whole, -1 where a weaker one does, and 0 beside `iff`."""
    match node:
        case Binary("and" | "or" | "implies" | "iff" as operator, left, right):
            left_sign, right_sign = {"implies": (-sign, sign), "iff": (0, 0)}.get(operator, (sign, sign))
            yield from ((kind, Binary(operator, new, right)) for kind, new in _changes(left, left_sign))
            yield from ((kind, Binary(operator, left, new)) for kind, new in _changes(right, right_sign))
            if operator == "implies" and sign == 1:
                yield "dropped hypothesis", right
        case Unary("not", operand):
            yield from ((kind, Unary("not", new)) for kind, new in _changes(operand, -sign))
        case Comprehension("all" | "any"):
            yield from ((kind, replace(node, element=new)) for kind, new in _changes(node.element, sign))
        case Compare():
            for i in range(len(node.operators)):
                yield from _link_changes(node, i, sign)
        case Call() if sign >= 0:
            yield from _anywhere(node, _slips)


def _link_changes(node: Compare, i: int, sign: int) -> Changes:
    operator, right = node.operators[i], node.operands[i + 1]

    def with_operator(new: str) -> Node:
        return replace(node, operators=(*node.operators[:i], new, *node.operators[i + 1 :]))

    def with_operand(j: int, new: Node) -> Node:
        return replace(node, operands=(*node.operands[:j], new, *node.operands[j + 1 :]))

    tighter, looser = "-+" if "<" in operator else "+-"
    if operator in STRICT:
        yield from [("strict for weak", with_operator(STRICT[operator]))] * (sign >= 0)
        yield from [("off by one", with_operand(i + 1, Binary(looser, right, ONE)))] * (sign <= 0)
    elif operator in WEAK:
        yield from [("weak for strict", with_operator(WEAK[operator]))] * (sign <= 0)
        yield from [("off by one", with_operand(i + 1, Binary(tighter, right, ONE)))] * (sign >= 0)
    elif sign >= 0:
        if operator == "=" and not any(map(_is_structure, node.operands)):
            yield "off by one", with_operand(i + 1, Binary("+", right, ONE))
        for j in (i, i + 1):
            yield from ((kind, with_operand(j, new)) for kind, new in _anywhere(node.operands[j], _slips))


def _is_structure(node: Node) -> bool:
    """Whether an expression plainly gives a code, a set, a word or a matrix, to which 1 cannot be added."""
    if isinstance(node, Call):
        others = ("codewords", "syndrome", "encode", "decode", "rref", "zero_matrix", "word_derivative")
        return lookup(node.name).group in ("Codes", "From codes") or node.name in others
    return isinstance(node, SetOf | ListOf) or (isinstance(node, Comprehension) and node.kind == "set")


def _slips(node: Node) -> Changes:
    """What a student might get wrong in one place of an equation."""
    match node:
        case Binary("^", base, exponent):
            yield "off by one", Binary("^", base, Binary("+", exponent, ONE))
        case Index(target, Name() as index):
            yield "off by one", Index(target, Call("abs", (Binary("-", index, ONE),)))
        case Call(name, (first, *rest)) if name in FAMILIES:
            yield "off by one", replace(node, arguments=(Binary("+", first, ONE), *rest))
        case Comprehension("sum", _, (clause,)) if isinstance(clause.domain, Range):
            shorter = Range(clause.domain.low, Binary("-", clause.domain.high, ONE))
            yield "off by one", replace(node, clauses=(replace(clause, domain=shorter),))
        case Call("dual" | "reverse" | "reciprocal", (inner,)):
            yield "lost dual or reversal", inner


def _q_for_q_minus_one(node: Node) -> Changes:
    if node == Binary("-", Name("q"), ONE):
        yield "q for q - 1", Name("q")


def _anywhere(node: Node, change: Callable[[Node], Changes]) -> Changes:
    """A change made at each place of an expression in turn."""
    yield from change(node)
    for name in (field.name for field in fields(node)):
        part = getattr(node, name)
        if isinstance(part, Node):
            yield from ((kind, replace(node, **{name: new})) for kind, new in _anywhere(part, change))
        elif name in ("operands", "arguments"):
            for i, item in enumerate(part):
                for kind, new in _anywhere(item, change):
                    yield kind, replace(node, **{name: (*part[:i], new, *part[i + 1 :])})
