"""`by induction`: finding the variable, the start and the base, and handing them to the kernel's rule."""

from __future__ import annotations

from dataclasses import replace

from workbench.errors import InputError
from workbench.language import Node
from workbench.proving import deducing
from workbench.proving.deducing import Outcome
from workbench.proving.kernel import binders, build, rules
from workbench.proving.kernel.context import Context, Induction
from workbench.proving.kernel.sorts import INTEGER
from workbench.proving.kernel.terms import ONE, Term, subterms, variable
from workbench.proving.place import Place, Source
from workbench.proving.reading.reader import Reader
from workbench.proving.search.prover import Request, Search


def show(place: Place, goal: Term, given: tuple[str | None, Node | None], request: Request, source: Source) -> Outcome:
    """A statement about an integer variable, or one about all integers from some point on."""
    name, start_node = given
    context, claim, n = place.context, goal, place.scope.names.get(name or "")
    if not isinstance(n, Term) and _is_about_all_integers(goal):
        n = variable(f"induction@{source.line}", INTEGER)
        bounds, claim = _range_and_rest(binders.apply(goal.args[0], n))
        context = context.taking(n).assuming(bounds, Source(0))
    elif name is None:
        integers = [term for term in subterms(goal) if term.op == "variable" and term.sort == INTEGER]
        n = integers[0] if len(integers) == 1 else None
    if not isinstance(n, Term) or n.op != "variable" or n.sort != INTEGER:
        raise InputError("name an integer variable for the induction, as in: by induction on n")
    return show_on(
        replace(place, context=context),
        place.context,
        n,
        start_of(replace(place, context=context), n, start_node),
        claim,
        goal,
        request,
        source,
    )


def show_on(
    place: Place, outer: Context, n: Term, start: Term, claim: Term, goal: Term, request: Request, source: Source
) -> Outcome:
    if not has_base(outer, n, start):
        first = start.value if start.op == "number" else "its first value"
        return Outcome(None, missing=f"the induction has no base: show the statement for {first} in a line before")
    induction = Induction(place.context, n, start, claim, source)
    near = replace(
        request,
        witnesses=[*request.witnesses, build.minus(n, ONE)],
        lemmas=[rules.replacement(claim, n, start)],
        distance=lambda fact: 0 if fact.source == source else min(request.distance(fact), 2),
        reach=3,
    )
    certificate = Search(induction.inside, claim, near).run()
    if certificate is None:
        return Outcome(None, missing="the induction is not complete: its base and its step do not give this")
    context = induction.concluded(induction.inside.knowing(certificate, source), source).closed(outer)
    outcome = deducing.show(context, goal, replace(request, distance=lambda f: 0 if f.source == source else 2), source)
    return replace(outcome, sources=outcome.sources | certificate.sources)


def _is_about_all_integers(statement: Term) -> bool:
    return statement.op == "all" and statement.args[0].sort.parts[0] == INTEGER


def _range_and_rest(body: Term) -> tuple[Term, Term]:
    """Split `low <= m implies P` into its two sides."""
    parts = body.args if body.op == "or" else (body,)
    bounds = [
        part for part in parts[:-1][:1] if part.op == "not" and all(map(_is_bound, build.conjuncts(part.args[0])))
    ]
    return build.both(*map(build.negation, bounds)), build.either(*(part for part in parts if part not in bounds))


def _is_bound(statement: Term) -> bool:
    return statement.op == "<=" and any(side.op in ("variable", "bound") for side in statement.args)


def start_of(place: Place, n: Term, given: Node | None) -> Term:
    """Unless it is given, the best lower bound that is assumed of the variable."""
    if given is not None:
        return Reader(place.scope).plain(given)
    bounds = []
    for entry in place.context.entries:
        for part in build.conjuncts(entry.term) if entry.kind != "fact" else ():
            if part.op == "<=" and part.args[1] is n:
                bounds.append(part.args[0])
            elif part.op == "not" and part.args[0].op == "<=" and part.args[0].args[0] is n:
                bounds.append(build.plus(part.args[0].args[1], ONE))
    if not bounds:
        raise InputError("say where the induction starts, as in: by induction on n from 0")
    return max((bound for bound in bounds if bound.op == "number"), key=lambda bound: bound.value, default=bounds[0])


def has_base(context: Context, n: Term, start: Term) -> bool:
    """Whether some line could be the base. The kernel needs no line for an obvious base, but a reader does."""
    for entry in context.entries:
        if entry.kind == "fact" and isinstance(entry.source, Source) and not entry.source.is_side_condition:
            if n.value not in entry.term.variables and not _is_about_all_integers(entry.term):
                return True
            if any(term in (build.equal(n, start), build.at_most(n, start)) for term in subterms(entry.term)):
                return True
            if start.op == "number" and n.value not in entry.term.variables and not _has_hypothesis(entry.term):
                return True
    return False


def _has_hypothesis(universal: Term) -> bool:
    """Whether a statement about all integers has a condition other than their range, as a step has."""
    return _range_and_rest(universal.args[0].args[0])[1].op == "or"
