"""Asking the search for a statement and its side conditions, with what a line has cited."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from workbench.errors import InputError, did_you_mean
from workbench.language import Node
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.context import Context
from workbench.proving.kernel.rules import Lemma, Schema
from workbench.proving.kernel.sorts import Sort, SortError
from workbench.proving.kernel.terms import TRUE, Term, number
from workbench.proving.parameters import written_out
from workbench.proving.place import Place, Source
from workbench.proving.reading import arithmetic
from workbench.proving.reading.reader import Reader
from workbench.proving.reading.scope import Domain, Scope
from workbench.proving.reading.statements import Reading, formal, merged
from workbench.proving.reasons import Value
from workbench.proving.search.instances import Hint
from workbench.proving.search.prover import Request, Search
from workbench.verification.theorem import Theorem


@dataclass(frozen=True)
class Cited:
    """A line's reasons, looked up."""

    lines: frozenset[int] = frozenset()
    theorems: Sequence[tuple[Theorem, Sequence[Value]]] = ()
    witnesses: Sequence[Node] = ()
    induction: tuple[str | None, Node | None] | None = None


@dataclass(frozen=True)
class Outcome:
    """The context with the statement in it and what that took; or else the search that failed, and what is missing."""

    context: Context | None
    sources: frozenset[object] = frozenset()
    failed: Search | None = None
    missing: str = ""


def with_functions_written_out(cited: Cited, place: Place) -> Cited:
    theorems = [
        (theorem, [replace(value, node=written_out(value.node, place.functions)) for value in values])
        for theorem, values in cited.theorems
    ]
    return replace(cited, theorems=theorems, witnesses=[written_out(node, place.functions) for node in cited.witnesses])


def request_for(place: Place, cited: Cited) -> Request:
    def distance(fact: Lemma) -> int:
        source = fact.source
        if not isinstance(source, Source):
            return 1
        if source.is_side_condition:
            return 3
        if source.line in cited.lines or (source.line in place.latest and not cited.lines and not cited.theorems):
            return 0
        if source.line == 0 or source.line in place.opened or source.line in place.latest:
            return 1
        return 3 if source.line in place.minor else 1 if fact.content.op == "all" else 2

    theorems = [_with_hints(theorem, values, place.scope) for theorem, values in cited.theorems]
    witnesses = [Reader(place.scope).plain(node) for node in cited.witnesses if _is_plain(node, place)]
    return Request(distance, theorems, witnesses, routine=place.routine)


def _is_plain(node: Node, place: Place) -> bool:
    return not any(name.startswith("'") for name in Reader(place.scope).read(node).variables)


def _with_hints(theorem: Theorem, values: Sequence[Value], scope: Scope) -> tuple[Schema, Mapping[str, Hint]]:
    names = [name for name, _ in theorem.variables]
    for value in values:
        if value.name not in names:
            raise InputError(
                f"{theorem.id} has no variable {value.name}{did_you_mean(value.name, names)}; it has {', '.join(names)}"
            )
        unknown = value.node.free_names - {*scope.names, *value.parameters, "x", "y", "p", "a"}
        if unknown:
            raise InputError(f"{min(unknown)} has no meaning here")
    hints = {f"?{v.name}": _hint(v.parameters, v.node, scope) for v in values if "'" not in _symbols(v, scope)}
    return formal(theorem).schema, hints


def _symbols(value: Value, scope: Scope) -> str:
    """A number that holds x or y is left to the search, which knows what stands for them."""
    if not value.node.free_names & {"x", "y", "p"} - {*scope.names, *value.parameters}:
        return ""
    with suppress(InputError):
        if not value.parameters and not Reader(scope).read(value.node).sort.is_number:
            return ""
    return "'"


def _hint(parameters: Sequence[str], node: Node, scope: Scope) -> Hint:
    def value(sort: Sort) -> Term:
        if not parameters:
            reader = Reader(scope)
            term = reader.plain(node)
            is_label = sort.name == "element" and term.sort.is_number
            return arithmetic.as_symbol(reader, term, scope.in_force, node) if is_label else term
        if sort.name != "function":
            raise SortError("this variable is not a function")
        name = binders.local(sort.parts[0])
        inner = scope.ranging(
            parameters[0],
            name,
            Domain(name.sort, lambda _: TRUE, alphabet=scope.in_force if name.sort.name == "element" else None),
        )
        return binders.abstract(name, _hint(parameters[1:], node, inner)(sort.parts[1]))

    return value


def solutions(variables: Sequence[Term], statement: Term) -> Iterator[Term]:
    """The witnesses that linear equations name, as n = 2k + 1 names (n - 1)/2."""
    names = {name.value for name in variables}
    for part in build.conjuncts(statement):
        if part.op == "=" and part.args[0].sort.is_number:
            zero = build.minus(*part.args)
            for factor, name in map(build.split_coefficient, zero.args if zero.op == "+" else (zero,)):
                value = build.minus(name, build.times(zero, build.inverse(number(factor or 1))))
                if name in variables and names.isdisjoint(value.variables):
                    yield binders.fitted(value, name.sort)


def show(context: Context, goal: Term, request: Request, source: Source) -> Outcome:
    """Each part of a conjunction in turn, with the earlier ones known."""
    sources: frozenset[object] = frozenset()
    for part in build.conjuncts(goal) or (goal,):
        search = Search(context, part, request)
        certificate = search.run()
        if certificate is None:
            return Outcome(None, sources, search)
        context, sources = context.knowing(certificate, source), sources | certificate.sources
    return Outcome(context, sources)


def show_side_conditions(context: Context, reading: Reading, request: Request, line: int) -> Outcome:
    known = {part for fact in context.facts for part in build.conjuncts(fact.content)}
    owed = {duty.for_all_symbols: duty for duty in reversed(reading.duties) if duty.for_all_symbols not in known}
    if not owed:
        return Outcome(context)
    source, conditions = Source(line, is_side_condition=True), list(reversed(owed))
    # Side conditions seldom need the lines that are cited, which would only bring more terms into sight.
    plain = replace(request, theorems=(), witnesses=(), distance=lambda fact: _plain_distance(fact, request), reach=3)
    wanted = [condition for condition in merged(conditions) if condition not in known]
    if not wanted:
        return Outcome(context)
    together = Search(context, build.both(*wanted), plain).run()
    if together is not None:
        return Outcome(context.knowing(together, source), together.sources)
    sources: frozenset[object] = frozenset()
    for condition in conditions:
        outcome = show(context, condition, request, source)
        if outcome.context is None:
            return replace(outcome, missing=f"a side condition is missing: that {owed[condition]}")
        context, sources = outcome.context, sources | outcome.sources
    return Outcome(context, sources)


def _plain_distance(fact: Lemma, request: Request) -> int:
    distance = request.distance(fact)
    return 2 if distance == 0 and fact.content.size > 20 else min(max(distance, 1), 4 if distance > 2 else 2)
