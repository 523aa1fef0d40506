"""Verifying one theorem: on generated cases, or on one given code."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace

from workbench.errors import WorkbenchError
from workbench.language.parser import parse
from workbench.language.syntax import Node
from workbench.steps import Block, silently, text
from workbench.verification.case import Case
from workbench.verification.closed_forms import closed_claims, conditions, is_identity
from workbench.verification.coverage import Coverage
from workbench.verification.given import Given, NotApplicableError, restricted
from workbench.verification.result import Necessity, Result, Skipped, Status
from workbench.verification.search import DEFAULT_CASES, Findings, case_limits, search
from workbench.verification.statement import Statement
from workbench.verification.theorem import Theorem
from workbench.verification.trials import Trial
from workbench.verification.working import case_blocks, rebuilding_blocks, typical, worked_out


@dataclass(frozen=True)
class Options:
    seed: int = 0
    cases: int = DEFAULT_CASES
    on: Given | None = None
    drop_hypotheses: bool = False
    spares_supports: bool = False
    """Give a built-in lemma, definition or foundation a quarter of the cases, as there are so many."""
    with_instance: bool = False
    """Work out one of the cases that hold."""


def verify(theorem: Theorem, options: Options | None = None) -> Result:
    """Test a theorem. The status is never `proved`: that takes a proof.

    >>> claim = Theorem("small", "", ("size(C) <= 4",), variables=(("C", "linear_codes(q=2)"),))
    >>> verify(claim).counterexample
    {'C': 'code(matrix("100; 010; 001", q=2))'}
    """
    options, statement = options or Options(), Statement.of(theorem)
    if options.spares_supports and theorem.built_in and theorem.kind != "theorem":
        options = replace(options, cases=options.cases // 4)
    if options.on is not None:
        try:
            statement = restricted(statement, options.on)
        except NotApplicableError as error:
            return Result(theorem, "untested", reason=str(error))
    with silently():
        identities = [] if options.on else [*map(parse, theorem.symbolic), *closed_claims(statement)]
        symbolic = [(identity, is_identity(statement, identity)) for identity in identities]
    doubtful = [identity for identity, confirmed in symbolic if not confirmed and identity not in statement.claims]
    found = search(replace(statement, claims=(*statement.claims, *doubtful)), seed=options.seed, cases=options.cases)
    result = _result(theorem, found, options)
    necessity = list(_necessity(statement, options)) if options.drop_hypotheses and not found.counterexample else None
    return replace(
        result,
        symbolic=[(str(node), confirmed, conditions(statement, node)) for node, confirmed in symbolic],
        necessity=necessity,
    )


def verify_safely(theorem: Theorem, options: Options) -> Result:
    """As `verify`, but a theorem that raises an error is `untested`, so that it does not stop the others."""
    try:
        return verify(theorem, options)
    except WorkbenchError as error:
        return Result(theorem, "untested", reason=str(error), is_readable=False)
    except Exception as error:
        if os.environ.get("WORKBENCH_DEBUG"):
            raise
        return Result(theorem, "untested", reason=f"a fault in the workbench: {type(error).__name__}: {error}")


def _skipped(trials: list[Trial]) -> Skipped | None:
    return Skipped(len(trials), trials[0].case.rebuilt(), trials[0].reason) if trials else None


def _result(theorem: Theorem, found: Findings, options: Options) -> Result:
    trials, failing, is_given = found.trials, found.counterexample, options.on is not None
    tested = [trial.case for trial in (*trials["holds"], *trials["fails"])]
    status: Status = "refuted" if failing else "tested" if tested else "untested"
    working: list[Block] = []
    with case_limits(found.allowance):
        if failing:
            working = _refutation(failing)
        elif tested and (is_given or options.with_instance):
            shown = typical(tested)
            working = [*case_blocks(shown), *worked_out(shown, shown.statement.claims)]
        elif is_given and trials["excluded"]:
            unmet = trials["excluded"][0].case
            working = [*case_blocks(unmet), *worked_out(unmet, (_unmet(unmet),))]
        reason = _why_untested(found, is_given) if status == "untested" else ""
    return Result(
        theorem,
        status,
        cases=len(tested),
        swept=found.swept,
        is_exhaustive=found.is_exhaustive and not failing,
        coverage=Coverage.of(tested),
        counterexample=failing.rebuilt() if failing else None,
        undefined=_skipped(trials["undefined"]),
        undefined_hypothesis=_skipped(trials["unclear"]),
        too_large=_skipped(trials["too large"]),
        reason=reason,
        working=working,
    )


def _refutation(case: Case) -> list[Block]:
    false = next(claim for claim in case.statement.claims if not case.holds(claim))
    return [*case_blocks(case), *worked_out(case, (false,)), *rebuilding_blocks(case)]


def _unmet(case: Case) -> Node:
    return next(hypothesis for hypothesis in case.statement.assume if not case.holds(hypothesis))


def _why_untested(found: Findings, is_given: bool) -> str:
    trials = found.trials
    if trials["undefined"]:
        return "the claim is undefined on every case that met the hypotheses"
    if is_given and trials["excluded"]:
        return f"it does not meet the hypothesis {_unmet(trials['excluded'][0].case)}"
    if trials["excluded"] or trials["unclear"]:
        return (
            f"none of the {len(trials['excluded']) + len(trials['unclear'])} cases that were tried met the hypotheses"
        )
    return "every case is too large" if trials["too large"] else "there is no case, since a domain is empty"


def _necessity(statement: Statement, options: Options) -> Iterator[Necessity]:
    for hypothesis in statement.assume:
        others = tuple(other for other in statement.assume if other is not hypothesis)
        found = search(replace(statement, assume=others), seed=options.seed, cases=options.cases)
        with case_limits(found.allowance):
            outcome = _without(hypothesis, found)
        yield outcome


def _without(hypothesis: Node, found: Findings) -> Necessity:
    trials, case = found.trials, found.counterexample
    if case:
        return Necessity(str(hypothesis), "false", case.rebuilt(), trials.met, _refutation(case))
    for trial in (*trials["undefined"], *trials["unclear"]):
        if _breaks(trial.case, hypothesis):
            working = [*case_blocks(trial.case), text("{{why}}", why=trial.reason), *rebuilding_blocks(trial.case)]
            return Necessity(str(hypothesis), "undefined", trial.case.rebuilt(), trials.met, working)
    return Necessity(str(hypothesis), "no counterexample", None, trials.met)


def _breaks(case: Case, hypothesis: Node) -> bool:
    try:
        return case.statement.stage(hypothesis) > len(case.values) or not case.holds(hypothesis)
    except WorkbenchError:
        return True
