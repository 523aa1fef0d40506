"""Whether an [n, k, d] code can exist: the page of `workbench bounds`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from workbench.codes import asymptotic, bounds
from workbench.codes.catalogue import name_a_code
from workbench.codes.delsarte import delsarte_bound
from workbench.errors import InputError, LimitError
from workbench.limits import roughly
from workbench.rendering.charts import line_chart
from workbench.steps import Block, Report, Section, Steps, Table, Text, recording, stage, text

_UPPER_BOUNDS: dict[str, Callable[[int, int, int], int]] = {
    "Singleton": bounds.singleton_bound,
    "Hamming": bounds.hamming_bound,
    "Plotkin": bounds.plotkin_bound,
    "Delsarte": delsarte_bound,
}


@dataclass(frozen=True)
class _Finding:
    """What one bound says: its `value`, and whether that rules out, allows or guarantees the code."""

    name: str
    value: int | None
    statement: Text
    outcome: str


def _upper_bound(name: str, n: int, k: int, d: int, q: int) -> _Finding:
    try:
        with stage("The {{name}} bound.", name=name):
            most = _UPPER_BOUNDS[name](n, d, q)
    except LimitError as error:
        return _Finding(name, None, text("{{reason}}", reason=error.message), "not tried")
    top = bounds.floor_logarithm(most, q)
    count = "at most {{most}} words, so " if most < 10**15 else ""
    statement = text(count + r"$k \le {{top}}$", most=roughly(most), top=top)
    return _Finding(name, most, statement, "rules it out" if q**k > most else "allows it")


def _findings(n: int, k: int, d: int, q: int) -> list[_Finding]:
    if max(k, d) > n:
        return [_Finding("Singleton", None, text(r"$k + d \le n + 1$"), "rules it out")]
    bounds.require_parameters(n, d, q)
    findings = [_upper_bound(name, n, k, d, q) for name in _UPPER_BOUNDS]
    with stage("The Griesmer bound."):
        shortest = bounds.griesmer_bound(k, d, q)
    statement = text(r"a linear code needs $n \ge {{n}}$", n=shortest)
    findings.append(_Finding("Griesmer", shortest, statement, "rules it out" if shortest > n else "allows it"))
    with stage("The Gilbert-Varshamov bound."):
        sure = bounds.varshamov_dimension(n, d, q)
    statement = text("some linear code has $k = {{k}}$", k=sure)
    return [*findings, _Finding("Gilbert-Varshamov", sure, statement, "guarantees it" if sure >= k else "falls short")]


def _conclusion(against: list[str], guaranteed: bool, example: str | None) -> tuple[str, Text]:
    if against == ["Griesmer"]:
        sentence = "No such linear code exists: the Griesmer bound rules it out. It does not apply to non-linear codes."
        return "impossible", Text(sentence, tone="bad")
    if against:
        *others, last = against
        names = f"{', '.join(others)} and {last} bounds rule" if others else f"{last} bound rules"
        return "impossible", Text("No such code exists: the {{names}} it out.", {"names": names}, "bad")
    if example:
        also = " The Gilbert-Varshamov bound also guarantees one." if guaranteed else ""
        sentence = "Such a code exists: {{example}} has this length, and at least this dimension and distance." + also
        return "exists", Text(sentence, {"example": example}, "good")
    if guaranteed:
        return "exists", Text("Such a code exists: the Gilbert-Varshamov bound guarantees it.", tone="good")
    return "open", Text("These bounds leave it open: none rules the code out, and none guarantees it.", tone="warning")


def _picture(n: int, k: int, d: int, q: int) -> Block:
    series = {bound.title: asymptotic.curve(name, q) for name, bound in asymptotic.BOUNDS.items() if name != "griesmer"}
    if max(k, d) <= n:
        series[f"[{n}, {k}, {d}]"] = [(d / n, k / n)]
    caption = f"Asymptotic bounds over GF({q}). They hold as n grows, so a short code may lie above them."
    return line_chart(series, caption=caption, x_label="relative distance d/n", y_label="rate k/n")


def bounds_report(n: int, k: int, d: int, q: int, *, steps: bool = False) -> Report:
    """What the bounds say about a linear code of length n, dimension k and distance at least d over GF(q).

    >>> bounds_report(5, 2, 4, 2).data["ruled_out_by"]
    ['Plotkin', 'Delsarte', 'Griesmer']
    """
    for name, value in (("length N", n), ("dimension K", k), ("distance D", d)):
        if value < 1:
            raise InputError(f"the {name} must be at least 1, not {value}")
    with recording() as trace:
        findings = _findings(n, k, d, q)
    against = [finding.name for finding in findings if finding.outcome == "rules it out"]
    guaranteed = findings[-1].outcome == "guarantees it"
    example = None if against else name_a_code(n, k, d, q)
    verdict, conclusion = _conclusion(against, guaranteed, example)
    wanted = text("It would have ${{q}}^{{k}}$ words.", q=q, k=k)
    if k * q.bit_length() < 100:
        wanted = text("It would have ${{q}}^{{k}}$ = {{M}} words.", q=q, k=k, M=roughly(q**k))
    table = Table(["bound", "says", "outcome"], [(f.name, f.statement, f.outcome) for f in findings])
    blocks: list[Block] = [conclusion, wanted, table]
    blocks += [Section("Working", [Steps(trace)])] if steps and trace else []
    blocks.append(_picture(n, k, d, q))
    data = {"n": n, "k": k, "d": d, "q": q, "verdict": verdict, "ruled_out_by": against, "example": example}
    values = {finding.name.lower(): finding.value for finding in findings}
    title = text("Is there a $[{{n}}, {{k}}, {{d}}]$ code over GF({{q}})?", n=n, k=k, d=d, q=q)
    return Report(title, blocks, {**data, "bounds": values})
