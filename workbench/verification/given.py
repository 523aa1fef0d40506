"""Fitting a theorem to one given value, usually a code."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from workbench.codes.code import Code
from workbench.errors import WorkbenchError
from workbench.language.syntax import Call, Compare, Name, Node
from workbench.language.table import lookup
from workbench.language.values import describe
from workbench.limits import changed
from workbench.steps import silently
from workbench.verification.case import Case
from workbench.verification.statement import Statement
from workbench.verification.sweep import Sweep
from workbench.verification.trials import Trials

_CODE_DOMAINS = ("codes", "linear_codes", "cyclic_codes")
_CODE_GROUPS = ("Codes", "From codes")
_TRIED = 600


@dataclass(frozen=True)
class Given:
    """A value, and how the user wrote it."""

    value: Any
    written: str


class NotApplicableError(WorkbenchError):
    """The theorem does not speak of the given value."""


@silently()
def restricted(statement: Statement, given: Given) -> Statement:
    """The statement about this value alone.

    It goes to the first variable that can take it. A theorem about a family, with `C = hamming(r, q)` among its
    abbreviations, gets the parameters that give the code.
    """
    if not isinstance(given.value, Code):
        return _on_value(statement, given)
    for name, domain in statement.variables:
        if isinstance(domain, Call) and domain.name in _CODE_DOMAINS:
            return _fixing(statement, name, domain, given)
    for name, node in statement.let.items():
        if isinstance(node, Call) and lookup(node.name).group in _CODE_GROUPS:
            return _in_family(statement, name, given.value, given.written)
    return _on_value(statement, given)


def _fixing(statement: Statement, name: str, domain: Node, given: Given) -> Statement:
    """Being in its domain becomes a hypothesis, which comes before the first that uses the variable."""
    stage = statement.stage(Name(name))
    before = [node for due in statement.hypotheses_at[:stage] for node in due]
    assume = (*before, Compare((Name(name), domain), ("in",)), *statement.assume[len(before) :])
    return replace(statement, assume=assume, fixed={name: given.value})


def _on_value(statement: Statement, given: Given) -> Statement:
    for count, (name, domain) in enumerate(statement.variables):
        before = [node for due in statement.hypotheses_at[: count + 1] for node in due]
        trials = Trials(replace(statement, variables=statement.variables[: count + 1], assume=tuple(before), claims=()))
        for trial in [trials.root, *islice(Sweep(trials), _TRIED // 10)]:
            if trial.verdict == "open" and len(trial.case.values) == count and trial.admits(given.value):
                return _fixing(statement, name, domain, given)
    raise NotApplicableError(f"none of its variables can take {given.written}, which is {describe(given.value)}")


def _in_family(statement: Statement, name: str, code: Code, written: str) -> Statement:
    node = statement.let[name]
    parameters = statement.variables[: statement.stage(node)]
    trials = Trials(replace(statement, variables=parameters, assume=(), claims=()))
    # No member of the family that is much larger than the code need be built.
    with changed({"matrix-entries": min(2 * code.length**2 + 64, 2**23)}):
        for trial in chain([trials.root], islice(Sweep(trials), _TRIED)):
            if trial.verdict == "holds" and _gives(trial.case, name, code):
                return replace(statement, fixed=trial.case.values)
    names = " and ".join(name for name, _ in parameters)
    which = f"for any {names} that were tried" if len(parameters) > 1 else f"for any {names} that was tried"
    raise NotApplicableError(
        f"it does not meet the hypotheses: {written} is not {node} {which if names else ''}".strip()
    )


def _gives(case: Case, name: str, code: Code) -> bool:
    if case.field is not None and case.field.q != code.alphabet.q:
        return False
    try:
        return bool(case.value(Name(name)) == code)
    except WorkbenchError:
        return False
