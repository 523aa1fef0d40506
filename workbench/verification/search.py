"""The search for a counterexample: a sweep of the smallest cases, and then drawn ones.

Every budget is a count, never a time, so the result depends on the seed alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from workbench.limits import changed, changes_in_force
from workbench.limits.verification import CASE_LIMITS, CASES
from workbench.steps import silently
from workbench.verification.case import Case
from workbench.verification.shrinking import shrink
from workbench.verification.statement import Statement
from workbench.verification.sweep import Sweep
from workbench.verification.theorem import Theorem
from workbench.verification.trials import Trials

DEFAULT_CASES = 200

_FEW = 12
"""With fewer cases than this, larger ones are worth their time."""
_EFFORT = 10
"""How many cases are tried, at most, for each one that is wanted."""
_ROUND = 50
_MORE_TRIALS, _MORE_AT_FULL_COST = 100, 4
"""How many cases past the first that was too large are tried under each of the larger limits."""
_MOST_TOO_LARGE = 30
"""A sweep goes from small to large, so it ends after this many cases in a row that are too large."""


@dataclass(frozen=True)
class Findings:
    """What a search tried, and under which of the `CASE_LIMITS`."""

    trials: Trials
    swept: int
    """How many of the cases that met the hypotheses came from the sweep."""
    is_exhaustive: bool
    allowance: int
    counterexample: Case | None = None


@contextmanager
def case_limits(allowance: int = 0) -> Iterator[None]:
    """Inside a `with` block, refuse what is too large for one case of a search. Limits that a user has set stay."""
    with changed({**CASE_LIMITS[allowance], **changes_in_force()}), silently():
        yield


def search(
    statement: Statement,
    *,
    seed: int = 0,
    cases: int = DEFAULT_CASES,
    shrinking: bool = True,
) -> Findings:
    """Try a statement on about so many distinct cases that meet its hypotheses, and stop at one where it fails."""
    CASES.check(cases, "this search")
    found = _search(statement, seed, cases)
    for allowance, (few, more) in enumerate(((min(cases, _FEW), _MORE_TRIALS), (1, _MORE_AT_FULL_COST)), 1):
        trials = found.trials
        if trials["too large"] and trials.reached < few and not trials["fails"]:
            wider = _search_further(statement, seed, few, trials.count_before_too_large + more, allowance)
            found = wider if wider.trials["fails"] or wider.trials.reached >= trials.reached else found
    if not found.trials["fails"]:
        return found
    failing = found.trials["fails"][0].case
    with case_limits(found.allowance):
        return replace(found, counterexample=shrink(failing, seed) if shrinking else failing)


def _search(statement: Statement, seed: int, cases: int) -> Findings:
    with case_limits():
        trials = Trials(statement)
        sweep, effort = Sweep(trials), _EFFORT * max(cases, _ROUND)
        in_a_row = 0
        for trial in sweep:
            too_large = len(trials["too large"])
            in_a_row = 0 if trial.verdict == "holds" else in_a_row + (trial.verdict == "too large")
            tired = 2 * trials.reached >= cases or trials.count >= effort // 4 or in_a_row >= _MOST_TOO_LARGE
            if trials["fails"] or (tired and (too_large or sweep.most_cases > effort)):
                break
        swept = trials.met
        if not sweep.is_complete:
            _draw(trials, seed, cases, effort // _ROUND)
        return Findings(trials, swept, sweep.is_complete and not trials["too large"], 0)


def _search_further(statement: Statement, seed: int, cases: int, most: int, allowance: int) -> Findings:
    """Under larger limits any case may be slow, so only `most` are tried, and the smallest first."""
    with case_limits(allowance):
        trials = Trials(statement)

        def enough() -> bool:
            return trials.reached >= cases or trials.count >= most or bool(trials["fails"])

        sweep = Sweep(trials)
        for _ in sweep:
            if enough():
                break
        swept = trials.met
        if not (sweep.is_complete or enough()):
            from workbench.verification.drawing import Drawing

            Drawing(trials, seed).round(_ROUND, enough)
        return Findings(trials, swept, sweep.is_complete and not trials["too large"], allowance)


def _draw(trials: Trials, seed: int, cases: int, rounds: int) -> None:
    def enough() -> bool:
        return trials.reached >= cases or bool(trials["fails"])

    if enough():
        return
    from workbench.verification.drawing import Drawing

    drawing, barren = Drawing(trials, seed), 0
    for done in range(1, rounds + 1):
        before, too_large = trials.reached, len(trials["too large"])
        drawing.round(_ROUND, enough)
        gained = trials.reached - before
        barren = 0 if gained else barren + 1
        outgrown = done > 1 and len(trials["too large"]) - too_large > _ROUND // 3 and gained < _ROUND // 10
        # A search that has next to nothing to show goes on for longer.
        patience = 1 if trials.reached >= _FEW else 4
        spent = done >= patience * max(rounds // 4, 5) and gained < _ROUND // 10
        if enough() or outgrown or spent or barren >= 3 * patience:
            return


def cases_of(theorem: Theorem | Statement, count: int = 60, seed: int = 0) -> list[Case]:
    """About so many distinct cases that meet a theorem's hypotheses, the smallest first. Its claim is not looked at.

    >>> evens = Theorem("evens", "", ("true",), variables=(("n", "integers(1)"),), assume=("n mod 2 = 0",))
    >>> [case.value("n / 2") for case in cases_of(evens, 6)[:3]]
    [1, 2, 3]
    """
    statement = Statement.of(theorem) if isinstance(theorem, Theorem) else theorem
    return [trial.case for trial in search(replace(statement, claims=()), seed=seed, cases=count).trials["holds"]]


def counterexample(theorem: Theorem | Statement, count: int = DEFAULT_CASES, seed: int = 0) -> Case | None:
    """A shrunk case that meets a theorem's hypotheses and fails its claim, if one is found.

    >>> counterexample(Theorem("small", "", ("n^2 < 50",), variables=(("n", "integers(1)"),))).rebuilt()
    {'n': '8'}
    """
    statement = Statement.of(theorem) if isinstance(theorem, Theorem) else theorem
    return search(statement, seed=seed, cases=count).counterexample
