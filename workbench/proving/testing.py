"""Trying a line on cases that meet the hypotheses. This can make a line false, and never makes it follow."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from workbench.errors import InputError, UndefinedError, WorkbenchError
from workbench.language import Node, parse
from workbench.language.syntax import SYMBOLS, Binary, Call, Comprehension
from workbench.proving.reading.signatures import domain_signatures
from workbench.verification.case import Case
from workbench.verification.search import case_limits, cases_of
from workbench.verification.statement import Statement
from workbench.verification.sweep import Sweep
from workbench.verification.theorem import Theorem
from workbench.verification.trials import Trials

FEW = 12
"""How many cases a line that follows is tried on, in case it follows from a cited theorem that is false."""
MANY = 120
_MOST_SWEPT = 400


@dataclass(frozen=True)
class Trial:
    """What came of trying a statement."""

    holds: int = 0
    fails: Case | None = None
    undefined: Case | None = None
    error: InputError | None = None


class Tester:
    def __init__(self, theorem: Statement) -> None:
        self._hypotheses = theorem.assume
        self._cases: dict[object, list[Case]] = {}

    def cases(self, statement: Statement, count: int) -> Iterator[Case]:
        """The search is made once for each set of variables and hypotheses, whatever is abbreviated later."""
        key = statement.variables, statement.assume, count
        needed = set().union(*map(statement.uses, (*(domain for _, domain in statement.variables), *statement.assume)))
        key += tuple((name, node) for name, node in statement.let.items() if name in needed)  # type: ignore[assignment]
        if key not in self._cases:
            try:
                self._cases[key] = self._found(replace(statement, claims=()), count)
            except WorkbenchError:
                self._cases[key] = []
        for found in self._cases[key]:
            case = Case(statement)
            with suppress(WorkbenchError), case_limits(1):
                for value in found.values.values():
                    case = case.extended(value)
            if case.is_complete:
                yield case

    def _found(self, statement: Statement, count: int) -> list[Case]:
        """A few cases are just the smallest. Drawing any costs more than checking a short proof does."""
        if count <= FEW:
            trials = Trials(statement, None)
            with case_limits():
                for _ in Sweep(trials):
                    if trials.met >= count or trials.count >= _MOST_SWEPT:
                        break
            # An assumption that is made to be refuted has no cases, however long one looks.
            if trials.met or statement.assume != self._hypotheses:
                return [trial.case for trial in trials["holds"]]
        return cases_of(statement, count)

    def refutation(self, theorem: Theorem) -> Case | None:
        return self.try_on(Statement.of(theorem), parse(theorem.claim), MANY).fails

    def try_on(self, statement: Statement, claim: Node, count: int) -> Trial:
        trial, (statement, claim) = Trial(), _with_variables(statement, claim)
        cases = list(self.cases(statement, count))
        for case in cases:
            try:
                with case_limits(0 if len(cases) > 1 else 1):
                    if not case.holds(claim):
                        return replace(trial, fails=case)
                trial = replace(trial, holds=trial.holds + 1)
            except UndefinedError:
                trial = replace(trial, undefined=trial.undefined or case)
            except InputError as error:
                trial = replace(trial, error=trial.error or error)
            except WorkbenchError:
                continue
        return trial


def _with_variables(statement: Statement, claim: Node) -> tuple[Statement, Node]:
    """A claim about all of an infinite domain, as a claim about one more variable."""
    if not isinstance(claim, Comprehension) or claim.kind != "all":
        return statement, claim
    first, *others = claim.clauses
    is_infinite = isinstance(first.domain, Call) and first.domain.name in domain_signatures().keys() - {"words"}
    if not is_infinite or first.variable in {*dict(statement.variables), *statement.let, *SYMBOLS, "a"}:
        return statement, claim
    rest = Comprehension("all", claim.element, tuple(others)) if others else claim.element
    wider = replace(statement, variables=(*statement.variables, (first.variable, first.domain)))
    return _with_variables(wider, Binary("implies", first.condition, rest) if first.condition else rest)


def described(case: Case) -> str:
    return ", ".join(f"{name} = {value}" for name, value in case.rebuilt().items())
