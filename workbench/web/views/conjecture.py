"""Conjecture: a statement, tried on many cases."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from workbench.errors import InputError, WorkbenchError
from workbench.rendering.html import fragment
from workbench.steps import Section, Tone
from workbench.verification.conjecture import conjecture
from workbench.verification.report import verification_report
from workbench.verification.result import Result
from workbench.verification.theorem import Theorem
from workbench.verification.verify import verify
from workbench.web.views.calculate import functions_by_group
from workbench.web.views.inputs import beside, bindings, lines_of
from workbench.web.views.verdicts import verdict
from workbench.wording import counted

_KEY = re.compile(r"(?:conjecture: |--)(for|let|assume|claim)\b(?:\.(\w+)| \d+)?(?:: )?")


def domains() -> dict[str, object]:
    """The functions that give something to range over."""
    return {"functions": {"Domains": functions_by_group()["Domains"]}}


@contextmanager
def beside_its_input() -> Iterator[None]:
    """The engine places a fault of a statement at a key or an option; the page has an input for each."""
    try:
        yield
    except WorkbenchError as error:
        key = _KEY.match(error.place or "")
        if key is None:
            error.place = None if error.place == "conjecture" else error.place
            raise
        rest = key.string[key.end() :]
        error.place = ", ".join(filter(None, [key[2] and f"In {key[2]}", rest])) or None
        error.message = error.message.replace("in `for`", "under “For all”").replace("in `let`", "under “Where”")
        with beside("variables" if key[1] == "for" else key[1]):
            raise


def stated(claim: str, variables: str, assume: str, let: str) -> Theorem:
    """The theorem in the four inputs of a statement."""
    domains = bindings(variables, "variables", r"=|∈|\bin\b", "C in linear_codes(q=2)")
    if not lines_of(claim):
        with beside("claim"):
            raise InputError("type what you claim, or pick one of the examples")
    ranges, names = ([f"{name} = {value}" for name, value in pairs] for pairs in (domains, bindings(let, "let")))
    return conjecture(lines_of(claim), ranges, lines_of(assume), names)


def _outcome(result: Result) -> tuple[Tone, str]:
    if result.status == "refuted":
        return "bad", "False: there is a counterexample." if result.counterexample else "False."
    if result.status == "untested":
        return "warning", "Not tested, so nothing is known."
    if result.undefined:
        return "warning", "No counterexample, but in some cases the claim has no meaning."
    if result.is_exhaustive:
        return "good", "It holds in every case that there is."
    return "good", f"No counterexample in {counted(result.cases, 'case')}. That is evidence, not yet a proof."


def test(*, claim: str, variables: str = "", assume: str = "", let: str = "") -> dict[str, object]:
    """A counterexample, or the cases in which the claim held.

    >>> test(claim="n^2 < 50", variables="n in integers(1)")["summary"]
    'False: there is a counterexample.'
    """
    with beside_its_input():
        result = verify(stated(claim, variables, assume, let))
    tone, summary = _outcome(result)
    (section,) = verification_report([result], seed=0).blocks
    assert isinstance(section, Section)
    return {"html": verdict(tone, summary) + fragment(section.blocks), "summary": summary}
