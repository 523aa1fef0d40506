"""The verdict on a proof as a whole: whether its lines follow, and whether they reach the claim."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from workbench.errors import WorkbenchError
from workbench.language import parse
from workbench.proving import deducing, induction
from workbench.proving.deducing import Cited, Outcome, request_for
from workbench.proving.kernel import build
from workbench.proving.kernel.context import Context, Induction
from workbench.proving.kernel.terms import FALSE, TRUE, Term
from workbench.proving.place import Place, Source
from workbench.proving.reading.scope import Duty
from workbench.proving.reading.statements import Formal
from workbench.proving.search.prover import Request, Search
from workbench.proving.testing import FEW, MANY, described
from workbench.proving.verdicts import CheckedProof
from workbench.verification.theorem import Theorem

if TYPE_CHECKING:
    from workbench.proving.checker import Checker

_CLAIM = 10**9
"""The line that the claim counts as."""


def conclusion(checker: Checker, end: Place) -> CheckedProof:
    lines, theorem = tuple(checker.judge.checked), checker.theorem.theorem
    statements = [line for line in lines if line.source.kind in ("statement", "obtain") and line.status != "unreadable"]
    has_words = any(line.kind == "prose" for line in checker.judge.lines)
    theorems = frozenset().union(*(line.theorems for line in lines))
    proof = CheckedProof(theorem, "incomplete", "", lines, theorems, is_prose=has_words and not statements)
    bad = [line for line in lines if line.status != "follows"]
    try:
        reached = _reach(checker, end.hopeful()) if statements else Outcome(None, missing="the proof has no statement")
    except WorkbenchError as error:
        reached = Outcome(None, missing=error.message)
    if reached.context is not None:
        uses = frozenset(s.line for s in reached.sources if isinstance(s, Source) and not s.is_side_condition)
        used = {source for source in reached.sources if isinstance(source, Theorem)}
        proof = replace(proof, claim_uses=uses - {0, _CLAIM}, theorems=theorems | used)
    is_complete = reached.context is not None and not bad and not end.doubtful
    start = Place.at_start(checker.theorem)
    proof = replace(proof, said=_said(end, start))
    if checker.judge.tester and not (theorem.built_in and is_complete):
        case = checker.judge.tester.try_on(start.statement, parse(theorem.claim), FEW if is_complete else MANY).fails
        if case is not None:
            message = f"the claim itself is false{' for ' * bool(case.values)}{described(case)}"
            return replace(proof, status="refuted", message=message, counterexample=case.rebuilt())
    if _is_vacuous(checker, start):
        return replace(proof, message="the hypotheses contradict each other, so the theorem says nothing")
    if is_complete and (unearned := unearned_condition(checker.theorem)):
        return replace(proof, message=f"in the hypotheses, a side condition is missing: that {unearned}")
    if is_complete:
        return replace(proof, status="proved", message="every line follows, and the claim is reached")
    if false := [line for line in bad if line.status == "false"]:
        return replace(proof, status="refuted", message=f"{false[0].source.name} is false")
    if proof.is_prose:
        return replace(proof, message="this is an argument in words, which the checker does not judge")
    problems = [f"{bad[0].source.name} {'has a gap' if bad[0].status == 'gap' else 'cannot be read'}"] if bad else []
    return replace(proof, message=", and ".join(filter(None, [*problems, reached.missing])))


def _said(end: Place, start: Place) -> dict[int, Term]:
    said = {line: end.context.seen_from(start.context, term) for term, line in end.doubtful}
    for entry in end.context.closed(start.context).entries:
        if entry.kind == "fact" and isinstance(entry.source, Source) and not entry.source.is_side_condition:
            said[entry.source.line] = build.both(said.get(entry.source.line, TRUE), entry.term)
    return said


def unearned_condition(theorem: Formal) -> Duty | None:
    """A side condition of the hypotheses that they may hold without: `2 * u = v` does not say that q > 2."""
    context, request = Context().taking(*theorem.variables), Request(lambda fact: 1)
    for reading in theorem.hypotheses:
        context = context.computing(reading.computed)
        for duty in reading.duties:
            condition = duty.for_all_symbols
            is_known = duty.is_enforced or any(condition in build.conjuncts(fact.content) for fact in context.facts)
            if not is_known and Search(context, condition, request).run() is None:
                return duty
            context = context.assuming(condition, Source(0, is_side_condition=True))
        context = context.assuming(reading.term, Source(0))
    return None


def _is_vacuous(checker: Checker, start: Place) -> bool:
    if checker.theorem.theorem.built_in:
        return False  # Each of these is tested on cases that meet its hypotheses.
    if checker.judge.tester and any(True for _ in checker.judge.tester.cases(start.statement, FEW)):
        return False
    return Search(start.context, FALSE, Request(lambda fact: 0, reach=3)).run() is not None


def _reach(checker: Checker, end: Place) -> Outcome:
    """The claim must be all but said: it may take logic, definitions and linear arithmetic, and no real step."""
    request = replace(request_for(end, Cited(lines=end.latest)), reach=2, is_brief=True)
    context, sources = end.context, frozenset[object]()
    announced, has_cases = checker.induction, any(line.kind == "case" for line in checker.judge.lines)
    if announced and not has_cases and not induction.has_base(context, announced.n, announced.start):
        return Outcome(None, missing="the induction has no base")
    for reading in checker.theorem.claims:
        outcome = _reach_one(checker.induction, replace(end, context=context), reading.term, request)
        if outcome.context is None:
            return replace(
                outcome, missing=outcome.missing or f"the claim is not reached: no line says that {reading.text}"
            )
        owed = deducing.show_side_conditions(outcome.context, reading, request_for(end, Cited()), _CLAIM)
        if owed.context is None:
            return replace(owed, missing=f"in the claim, {owed.missing}")
        context, sources = owed.context, sources | outcome.sources | owed.sources
    if checker.induction is None or end.is_hopeful:
        return Outcome(context, sources)
    outcome = _conclude(checker.induction, context, request)
    return replace(outcome, sources=sources | outcome.sources)


def _conclude(announced: Induction, context: Context, request: Request) -> Outcome:
    """Discharge the hypothesis of an induction that the whole proof has announced."""
    whole = Search(context, announced.claim, request).run()
    if whole is None:
        return Outcome(None, missing="the claim is not reached")
    context = announced.concluded(context.knowing(whole, Source(_CLAIM)), Source(_CLAIM))
    outcome = deducing.show(context, announced.claim, request, Source(_CLAIM))
    return outcome if outcome.context else Outcome(None, missing="the induction starts too late for the claim")


def _reach_one(announced: Induction | None, end: Place, claim: Term, request: Request) -> Outcome:
    source = Source(_CLAIM)
    said = {part: fact.source for fact in end.context.facts for part in build.conjuncts(fact.content)}
    outcome = deducing.show(end.context, claim, replace(request, nonlinear=False), source)
    sources = outcome.sources | {said[part] for part in build.conjuncts(claim) if part in said}
    is_argued = any(isinstance(s, Source) and s.line and not s.is_side_condition for s in sources)
    if outcome.context is not None and is_argued:
        return replace(outcome, sources=sources)
    if _is_restated(end, claim):
        outcome = outcome if outcome.context else deducing.show(end.context, claim, request, source)
        return replace(outcome, sources=outcome.sources | set(map(Source, end.latest)))
    if announced:
        outcome = induction.show_on(end, end.context, announced.n, announced.start, claim, claim, request, source)
        return replace(outcome, missing="")
    return Outcome(None)


def _is_restated(end: Place, claim: Term) -> bool:
    """Whether the last lines are the claim in another arrangement, which is so whatever the hypotheses."""
    context = Context()
    for entry in end.context.entries:
        is_last = isinstance(entry.source, Source) and entry.source.line in end.latest
        if is_last and entry.term is TRUE is claim:
            return True
        if is_last or (isinstance(entry.source, Source) and entry.source.is_side_condition):
            context = context.assuming(entry.term, entry.source)
    certificate = Search(context, claim, Request(lambda fact: 0, reach=1, background=False)).run()
    if certificate is None:
        return False
    # An identity follows from nothing, so then a line must at least speak of the same things.
    named = {
        name
        for entry in context.entries
        if not getattr(entry.source, "is_side_condition", True)
        for name in entry.term.variables
    }
    return bool(certificate.sources) or claim.variables <= named or claim is TRUE
