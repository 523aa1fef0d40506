"""Saying what a line that does not follow may be missing."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import islice

from workbench.errors import WorkbenchError
from workbench.language import parse, syntax
from workbench.proving.citing import Citing
from workbench.proving.deducing import Cited, request_for
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.terms import Term, subterms
from workbench.proving.place import Place
from workbench.proving.reading.statements import formal
from workbench.proving.search.instances import General
from workbench.proving.search.matching import Binding, choose_sorts
from workbench.proving.search.prover import Request, Search
from workbench.verification.theorem import Theorem

_MOST_TRIED = 3
_EVERYWHERE = {"length", "alphabet_size", "size", "codewords", "words"}


def on_a_gap(place: Place, cited: Cited, failed: Search, node: syntax.Node, citing: Citing) -> str:
    """A hypothesis that a cited theorem lacks, or a theorem that is worth citing; or nothing."""
    request = replace(request_for(place, cited), reach=2, is_brief=True)
    idle = ""
    for (theorem, _), (schema, hints) in zip(cited.theorems, request.theorems, strict=True):
        general = General(schema, 0, True, hints)
        failed.sight.work = 0
        if next(general.instances(failed.sight, 2, request.witnesses), None) is None:
            idle = idle or f"{theorem.id} says nothing about the terms of this line"
        elif unmet := _unmet_hypothesis(theorem, next(iter(general.done.values())), failed, request):
            return f"{theorem.id} needs {unmet}, which has not been shown"
    for theorem in _worth_trying(place, cited, failed.goal, node, citing):
        with suppress(WorkbenchError):
            theorems = [*request.theorems, (formal(theorem).schema, {})]
            if Search(failed.context, failed.goal, replace(request, theorems=theorems)).run() is not None:
                return f"this would follow if {theorem.id} were cited"
    return idle


def _unmet_hypothesis(theorem: Theorem, binding: Binding, failed: Search, request: Request) -> str:
    statement = formal(theorem)
    sorts = choose_sorts(statement.schema.variables, binding)
    for reading in statement.hypotheses:
        condition = binders.substitute(statement.general(build.both(*reading.conditions, reading.term)), binding, sorts)
        if Search(failed.context, condition, replace(request, reach=3)).run() is None:
            return reading.text
    return ""


def _worth_trying(place: Place, cited: Cited, goal: Term, node: syntax.Node, citing: Citing) -> list[Theorem]:
    """The few theorems that name the same functions as a line."""
    names = {term.op for term in subterms(goal)} | _functions(node, place)
    already = [theorem for theorem, _ in cited.theorems]
    likeness = {t.id: _likeness(t, names) for t in citing.library.values() if t not in already and not t.patterns}
    ranked = sorted((name for name in likeness if likeness[name] > 0), key=lambda name: -likeness[name])
    return [citing.library[name] for name in islice(filter(citing.permits, ranked), _MOST_TRIED)]


def _functions(node: syntax.Node, place: Place) -> set[str]:
    nodes = [node, *(place.statement.let[name] for name in place.statement.uses(node) if name in place.statement.let)]
    return {part.name for root in nodes for part in root.walk() if isinstance(part, syntax.Call)}


def _likeness(theorem: Theorem, names: set[str]) -> float:
    best = 0.0
    lets = dict(theorem.let)
    for claim in theorem.claims:
        if not any(name in text for name in names - _EVERYWHERE for text in (claim, *lets.values()) if len(name) > 3):
            continue  # Not worth parsing.
        with suppress(WorkbenchError):
            roots = [parse(claim), *(parse(lets[name]) for name in parse(claim).free_names if name in lets)]
            theirs = {part.name for root in roots for part in root.walk() if isinstance(part, syntax.Call)}
            shared = sum(0.2 if name in _EVERYWHERE else 1 for name in theirs & names)
            best = max(best, shared / (1 + 0.3 * len(theirs - names)) if shared >= 0.6 else 0)
    return best * (0.8 if theorem.kind == "lemma" else 1)
