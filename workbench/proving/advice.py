"""Saying what a line that does not follow may be missing."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from workbench.errors import WorkbenchError
from workbench.language import parse, syntax
from workbench.proving.citing import Citing
from workbench.proving.deducing import Cited, request_for, show
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.terms import Term, subterms
from workbench.proving.place import Place, Source
from workbench.proving.reading.statements import formal
from workbench.proving.search.instances import General
from workbench.proving.search.matching import choose_sorts
from workbench.proving.search.prover import Search
from workbench.verification.theorem import Theorem

_MOST_TRIED = 3
_EVERYWHERE = {"length", "alphabet_size", "size", "codewords", "words"}


def unmet_hypothesis(place: Place, cited: Cited, failed: Search) -> str:
    """The hypothesis of a cited theorem that cannot be shown where the theorem fits the line best."""
    request = replace(request_for(place, cited), reach=3)
    for (theorem, _), (schema, hints) in zip(cited.theorems, request.theorems, strict=True):
        general = General(schema, 0, True, hints)
        if next(general.instances(failed.sight, 1, request.witnesses), None) is None:
            return f"{theorem.id} says nothing about the terms of this line"
        binding = next(iter(general.done.values()))
        statement, sorts = formal(theorem), choose_sorts(schema.variables, binding)
        for reading in statement.hypotheses:
            condition = binders.substitute(
                statement.general(build.both(*reading.conditions, reading.term)), binding, sorts
            )
            if show(failed.context, condition, request, Source(0)).context is None:
                return f"{theorem.id} needs {reading.text}, which has not been shown"
    return ""


def worth_citing(place: Place, cited: Cited, goal: Term, node: syntax.Node, citing: Citing) -> str:
    """A theorem from which the line follows, among the few that name the same functions."""
    names = {term.op for term in subterms(goal)} | _functions(node, place)
    already = [theorem for theorem, _ in cited.theorems]
    others = [t for t in citing.library.values() if t not in already and t.kind != "definition" and not t.patterns]
    for theorem in [t for t in sorted(others, key=lambda t: -_likeness(t, names)) if _likeness(t, names) > 0][:12]:
        if citing.permits(theorem.id) and len(already) < len(cited.theorems) + _MOST_TRIED:
            already.append(theorem)
            with suppress(WorkbenchError):
                request = request_for(place, replace(cited, theorems=[*cited.theorems, (theorem, ())]))
                if show(place.context, goal, replace(request, reach=2), Source(0)).context is not None:
                    return f"it would follow if {theorem.id} were cited"
    return ""


def _functions(node: syntax.Node, place: Place) -> set[str]:
    nodes = [node, *(place.statement.let[name] for name in place.statement.uses(node) if name in place.statement.let)]
    return {part.name for root in nodes for part in root.walk() if isinstance(part, syntax.Call)}


def _likeness(theorem: Theorem, names: set[str]) -> float:
    best = 0.0
    lets = dict(theorem.let)
    for claim in theorem.claims:
        with suppress(WorkbenchError):
            roots = [parse(claim), *(parse(lets[name]) for name in parse(claim).free_names if name in lets)]
            theirs = {part.name for root in roots for part in root.walk() if isinstance(part, syntax.Call)}
            shared = sum(0.2 if name in _EVERYWHERE else 1 for name in theirs & names)
            best = max(best, shared / (1 + 0.3 * len(theirs - names)) if shared >= 0.6 else 0)
    return best * (0.8 if theorem.kind == "lemma" else 1)
