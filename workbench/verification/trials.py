"""Trying cases one variable at a time, and keeping the score."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.codes.code import Code
from workbench.errors import LimitError, WorkbenchError
from workbench.language.domains.base import Domain
from workbench.language.values import known_size
from workbench.verification.case import Case
from workbench.verification.rebuilding import identity
from workbench.verification.statement import Statement

Verdict: TypeAlias = Literal["open", "excluded", "unclear", "too large", "holds", "fails", "undefined"]
"""`open`: the next variable needs a value. `excluded`, `unclear`: a hypothesis is false, or undefined."""


@dataclass
class Trial:
    """A case, complete or not, and what became of it."""

    case: Case
    verdict: Verdict
    reason: str = ""
    domain: Domain | list[Any] = field(default_factory=list)
    extensions: dict[Hashable, Trial] = field(default_factory=dict)

    def admits(self, value: Any) -> bool:
        """Whether the next variable may take this value."""
        return identity(value) in map(identity, self.domain) if isinstance(self.domain, list) else value in self.domain


def judge(case: Case) -> Trial:
    """Check the hypotheses that are now due; then the claims, or else find the next variable's domain."""
    in_error: Verdict = "unclear"
    try:
        if not all(map(case.holds, case.statement.hypotheses_at[len(case.values)])):
            return Trial(case, "excluded")
        in_error = "undefined"
        if not case.is_complete:
            return Trial(case, "open", domain=case.domain)
        return Trial(case, "holds" if all(map(case.holds, case.statement.claims)) else "fails")
    except LimitError as error:
        return Trial(case, "too large", str(error))
    except WorkbenchError as error:
        return Trial(case, in_error, str(error))


class Trials:
    """Every case tried so far, each counted once."""

    def __init__(self, statement: Statement, wanted: Callable[[Case], bool] | None = None) -> None:
        self.by_verdict: dict[Verdict, list[Trial]] = {}
        self.count = 0
        self.count_before_too_large = 0
        self._wanted = wanted
        self._too_large: dict[tuple[int, ...], str] = {}
        self.root = self._record(self._judge(Case(statement)))

    def __getitem__(self, verdict: Verdict) -> list[Trial]:
        return self.by_verdict.get(verdict, [])

    @property
    def met(self) -> int:
        """How many cases met the hypotheses and gave the claim a truth value."""
        return len(self["holds"]) + len(self["fails"])

    @property
    def reached(self) -> int:
        """How many cases met the hypotheses, also those on which the claim is undefined."""
        return self.met + len(self["undefined"])

    def extend(self, trial: Trial, value: Any) -> Trial:
        """The trial of an open case with a value for its next variable."""
        key = identity(value)
        if key not in trial.extensions:
            trial.extensions[key] = self._record(self._judge(trial.case.extended(value)))
        return trial.extensions[key]

    def give_up(self, trial: Trial, reason: str) -> None:
        """Record that a value for the next variable of an open case was too large even to build."""
        self._record(Trial(trial.case, "too large", reason))

    def _judge(self, case: Case) -> Trial:
        if self._wanted and not self._wanted(case):
            return Trial(case, "excluded")
        bulk = _bulk(case)
        for known, reason in self._too_large.items():
            # Running into a limit costs the most, so nothing that is larger in every way is tried.
            if len(known) == len(bulk) and known != bulk and all(map(int.__le__, known, bulk)):
                return Trial(case, "too large", reason)
        trial = judge(case)
        if trial.verdict == "too large":
            self._too_large[bulk] = trial.reason
        return trial

    def _record(self, trial: Trial) -> Trial:
        self.count += 1
        self.count_before_too_large += not self["too large"] and trial.verdict != "too large"
        self.by_verdict.setdefault(trial.verdict, []).append(trial)
        return trial


def _bulk(case: Case) -> tuple[int, ...]:
    """The numbers on which the cost of a case depends."""
    numbers = [len(case.values)]
    for value in case.values.values():
        if isinstance(value, Code):
            numbers += [value.length, value.size, value.alphabet.q**value.length // value.size]
        elif type(value) is int:
            numbers.append(abs(value))
        elif isinstance(value, Matrix):
            numbers += [value.field.q, value.height, value.width]
        elif isinstance(value, Polynomial):
            numbers += [value.field.q, value.degree]
        else:
            numbers.append(known_size(value) or 0)
    return tuple(numbers)
