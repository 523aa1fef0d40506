"""Giving one line its status: it is tried on cases and by deduction, and what came of that is put in words."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from workbench.language import Node
from workbench.proving import advice, deducing
from workbench.proving.citing import CitationError, Citing
from workbench.proving.deducing import Cited, Outcome
from workbench.proving.kernel.context import Context
from workbench.proving.kernel.terms import subterms
from workbench.proving.place import Place, Source
from workbench.proving.reading.statements import Reading
from workbench.proving.reasons import read_reasons
from workbench.proving.script import Line
from workbench.proving.search.prover import Request
from workbench.proving.testing import FEW, MANY, Tester, Trial, described
from workbench.proving.verdicts import CheckedLine, LineStatus
from workbench.verification.theorem import Theorem

Show: TypeAlias = Callable[[Place, Cited, Request], Outcome]

_HEADERS = {"assume": "an assumption", "case": "a case", "take": "an arbitrary choice"}


@dataclass
class Judge:
    citing: Citing
    lines: list[Line]
    tester: Tester | None
    checked: list[CheckedLine] = field(default_factory=list)
    stands_for: dict[int, frozenset[int]] = field(default_factory=dict)
    """For the first line of a scope that has ended, the last lines in it."""

    def record(self, line: Line, place: Place, status: LineStatus, message: str, **details: Any) -> None:
        self.checked.append(CheckedLine(line, status, message, depth=place.depth, **details))

    def attempt(self, line: Line, place: Place, reading: Reading, node: Node | None, show: Show) -> Context | None:
        """Record a line's status. If it follows, give the context that has it."""
        if self._is_false(line, place, self._trial(place, node, FEW)):
            return None
        try:
            cited = deducing.with_functions_written_out(self._cited(line), place)
            outcome = self._deduce(line, place, reading, cited, show)
        except CitationError as error:
            cited, outcome = Cited(), Outcome(None, missing=error.message)
        sources = [source for source in outcome.sources if isinstance(source, Source)]
        uses = frozenset(source.line for source in sources if not source.is_side_condition) - {0, line.number}
        if outcome.context is not None:
            theorems = frozenset(
                {t for t, _ in cited.theorems} | {s for s in outcome.sources if isinstance(s, Theorem)}
            )
            because = _HEADERS.get(line.kind) or self._because(uses, Source(0) in sources, theorems)
            self.record(line, place, "follows", because, uses=uses, theorems=theorems)
            return outcome.context
        trial = self._trial(place, node, MANY)
        if trial.error is not None and not trial.holds and any(t.op == "opaque" for t in subterms(reading.term)):
            raise trial.error
        if not self._is_false(line, place, trial):
            self.record(line, place, "gap", self._missing(place, cited, outcome, reading, node, trial), uses=uses)
        return None

    def _trial(self, place: Place, node: Node | None, count: int) -> Trial:
        return self.tester.try_on(place.statement, node, count) if self.tester and node else Trial()

    def _is_false(self, line: Line, place: Place, trial: Trial) -> bool:
        if trial.fails is not None:
            where = f" for {described(trial.fails)}" if trial.fails.values else ""
            self.record(line, place, "false", f"this is false{where}", counterexample=trial.fails.rebuilt())
        return trial.fails is not None

    def _deduce(self, line: Line, place: Place, reading: Reading, cited: Cited, show: Show) -> Outcome:
        def run(where: Place, request: Request) -> Outcome:
            owed = deducing.show_side_conditions(where.context, reading, request, line.number)
            if owed.context is None:
                return owed
            outcome = show(replace(where, context=owed.context), cited, request)
            return replace(outcome, sources=outcome.sources | owed.sources)

        request = deducing.request_for(place, cited)
        if not place.doubtful:
            return run(place, request)
        # A search that fails is slow, so first see whether the line would follow if the gaps before it were closed.
        hoped = run(place.hopeful(), request)
        unproved = {source.line for source in hoped.sources if isinstance(source, Source) and source.is_doubtful}
        if hoped.context is None:
            return replace(hoped, sources=frozenset())
        outcome = run(place, replace(request, reach=2, is_brief=True) if unproved else request)
        if outcome.context is not None or not unproved:
            return outcome
        verb = "has" if len(unproved) == 1 else "have"
        return Outcome(
            None, hoped.sources, missing=f"this rests on {self._named(unproved)}, which {verb} not been shown"
        )

    def _cited(self, line: Line) -> Cited:
        reasons = read_reasons(line.reasons)
        labels = {other.label for other in self.lines if other.label}
        numbers, theorems = [self._line_named(label, line) for label in reasons.labels], []
        for name, values in reasons.names:
            if name.lower() in labels:
                numbers.append(self._line_named(name.lower(), line))
            else:
                theorems.append((self._theorem_named(name), values))
        if reasons.induction_hypothesis:
            for kind in ("induction", "assume"):
                numbers += [o.number for o in self.lines if o.kind == kind and o.number < line.number][-1:]
        lines = frozenset(numbers).union(*(self.stands_for.get(number, ()) for number in numbers))
        return Cited(lines, theorems, reasons.witnesses, reasons.induction)

    def _theorem_named(self, name: str) -> Theorem:
        theorem = self.citing.find(name)
        if self.tester and not theorem.built_in and (case := self.tester.refutation(theorem)):
            raise CitationError(f"{theorem.id} cannot be cited, since it is false for {described(case) or 'all cases'}")
        return theorem

    def _line_named(self, label: str, line: Line) -> int:
        has_labels = any(other.label[:1].isdigit() for other in self.lines)
        named = [o for o in self.lines if o.label == label or (not has_labels and str(o.number) == label)]
        if not named:
            raise CitationError(f"there is no line {label}")
        if named[0].number >= line.number:
            raise CitationError(f"{label} is not an earlier line, and only those can be cited")
        return max(other.number for other in named if other.number < line.number)

    def _missing(
        self, place: Place, cited: Cited, outcome: Outcome, reading: Reading, node: Node | None, trial: Trial
    ) -> str:
        if outcome.missing:
            has_case = trial.undefined is not None and trial.undefined.values and "side condition" in outcome.missing
            return outcome.missing + (
                f" (it fails for {described(trial.undefined)})" if trial.undefined and has_case else ""
            )
        ended = {line.line for line in self.checked if line.depth > place.depth} & cited.lines
        if self.tester and outcome.failed and node:
            found = advice.on_a_gap(place, cited, outcome.failed, node, self.citing)
            if found:
                return found
        if ended and not cited.lines & self.stands_for.keys():
            inside = f"{self._named(ended)} stood in a scope that has ended, whose assumptions must be shown here"
            return f"this does not follow; {inside}"
        return "this does not follow from what is known here; it may need a smaller step, or a theorem cited after `by`"

    def _named(self, numbers: Collection[int]) -> str:
        return " and ".join(line.name for line in self.lines if line.number in numbers) or "an earlier line"

    def _because(self, uses: Collection[int], uses_hypotheses: bool, theorems: Collection[Theorem]) -> str:
        parts = [
            *(line.name for line in self.lines if line.number in uses),
            *(["the hypotheses"] if uses_hypotheses else []),
            *sorted(theorem.id for theorem in theorems if not theorem.patterns or theorem.kind == "lemma"),
            *sorted({f"{theorem.kind}s" for theorem in theorems if theorem.patterns and theorem.kind != "lemma"}),
        ]
        return f"from {', '.join(parts)}" if parts else "by arithmetic or computation"
