"""Changing a theorem slightly, in ways that should make it false.

A change that merely weakens a claim is no test of anything, so each inequality is moved the way that strengthens the
theorem: that depends on whether it stands in the claim, under `not`, or before `implies`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Literal

from workbench.language.syntax import (
    Binary,
    Call,
    Compare,
    Comprehension,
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


@dataclass(frozen=True)
class Mutant:
    kind: str
    change: str
    statement: Statement


def mutants(statement: Statement) -> list[Mutant]:
    """Every mutant of a statement. Only a claim that has no part to change is negated."""
    found = []
    for i, claim in enumerate(statement.claims):
        changed = [*_changes(claim, 1), *_without_minus_one(claim)] or [("negated", Unary("not", claim))]
        # The earlier claims stay, as the changed one may need them to be defined.
        found += [
            Mutant(kind, str(new), replace(statement, claims=(*statement.claims[:i], new))) for kind, new in changed
        ]
    for name, node in statement.let.items():
        for kind, new in _without_minus_one(node):
            found.append(Mutant(kind, f"let {name} = {new}", replace(statement, let={**statement.let, name: new})))
    for hypothesis in statement.assume:
        others = tuple(other for other in statement.assume if other is not hypothesis)
        found.append(Mutant("dropped hypothesis", f"without {hypothesis}", replace(statement, assume=others)))
    return list({mutant.change: mutant for mutant in found}.values())


def outcome(mutant: Mutant, seed: int = 0) -> Outcome:
    """`undefined`: on some cases only, which `verify` reports. `ill-formed`: on all of them, as is a code plus 1."""
    for cases in (QUICK, DEFAULT_CASES):
        trials = search(mutant.statement, seed=seed, cases=cases, shrinking=False).trials
        if trials["fails"]:
            return "refuted"
        if trials["undefined"] or trials["unclear"]:
            return "undefined" if mutant.kind == "dropped hypothesis" or _is_typed(trials) else "ill-formed"
    return "survived"


def _is_typed(trials) -> bool:
    return bool(trials["holds"]) and not any("does not work on" in trial.reason for trial in trials["undefined"])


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
        case Call():
            yield from _arguments_off_by_one(node)


def _link_changes(node: Compare, i: int, sign: int) -> Changes:
    operator = node.operators[i]

    def with_operator(new: str) -> Node:
        return replace(node, operators=(*node.operators[:i], new, *node.operators[i + 1 :]))

    def with_operand(j: int, new: Node) -> Node:
        return replace(node, operands=(*node.operands[:j], new, *node.operands[j + 1 :]))

    right = node.operands[i + 1]
    if operator in STRICT or operator in WEAK:
        tighter, looser = "-+" if "<" in operator else "+-"
        if operator in STRICT and sign >= 0:
            yield "strict for weak", with_operator(STRICT[operator])
        if operator in WEAK and sign <= 0:
            yield "weak for strict", with_operator(WEAK[operator])
        if (operator in STRICT and sign <= 0) or (operator in WEAK and sign >= 0):
            yield "off by one", with_operand(i + 1, Binary(looser if operator in STRICT else tighter, right, ONE))
    elif operator == "=" and sign >= 0 and not _is_structure(right) and not _is_structure(node.operands[i]):
        yield "off by one", with_operand(i + 1, Binary("+", right, ONE))
        yield from (("off by one", with_operand(i + 1, new)) for new in _ranges_off_by_one(right))
    elif sign >= 0:
        for j in (i, i + 1):
            if isinstance(operand := node.operands[j], Call):
                yield from ((kind, with_operand(j, new)) for kind, new in _arguments_off_by_one(operand))


def _is_structure(node: Node) -> bool:
    """Whether an expression plainly gives a code, a set or a word, to which 1 cannot be added."""
    if isinstance(node, Call):
        return lookup(node.name).group in ("Codes", "From codes") or node.name in ("codewords", "syndrome", "encode")
    return isinstance(node, SetOf | ListOf) or (isinstance(node, Comprehension) and node.kind == "set")


def _arguments_off_by_one(call: Call) -> Changes:
    """A family's first parameter, one larger."""
    if not call.arguments:
        return
    first = call.arguments[0]
    if call.name in ("repetition", "even_weight", "whole_space", "reed_muller"):
        yield "off by one", replace(call, arguments=(Binary("+", first, ONE), *call.arguments[1:]))
    elif isinstance(first, Call):
        yield from (
            (kind, replace(call, arguments=(new, *call.arguments[1:]))) for kind, new in _arguments_off_by_one(first)
        )


def _ranges_off_by_one(node: Node) -> Iterator[Node]:
    if isinstance(node, Comprehension) and isinstance(domain := node.clauses[0].domain, Range):
        shorter = replace(node.clauses[0], domain=Range(domain.low, Binary("-", domain.high, ONE)))
        yield replace(node, clauses=(shorter, *node.clauses[1:]))


def _without_minus_one(node: Node) -> Changes:
    """Each q - 1 in turn, with q in its place."""
    if node == Binary("-", Name("q"), ONE):
        yield "q for q - 1", Name("q")
        return
    for field, part in ((each.name, getattr(node, each.name)) for each in fields(node)):
        if isinstance(part, Node):
            yield from ((kind, replace(node, **{field: new})) for kind, new in _without_minus_one(part))
        elif field in ("operands", "arguments"):
            for i, item in enumerate(part):
                for kind, new in _without_minus_one(item):
                    yield kind, replace(node, **{field: (*part[:i], new, *part[i + 1 :])})
