"""Checking a proof line by line."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace

from workbench.errors import InputError, LimitError, ReadError, WorkbenchError
from workbench.language import Node, syntax
from workbench.limits.proving import PROOF_LINES
from workbench.proving import advice, deducing, headers
from workbench.proving.blocks import Block, nested
from workbench.proving.citing import CitationError, Citing, names_of
from workbench.proving.claims import conclusion
from workbench.proving.deducing import Cited, Outcome, request_for
from workbench.proving.kernel import build
from workbench.proving.kernel.context import Induction, exists
from workbench.proving.kernel.terms import Term, subterms
from workbench.proving.place import Place, Source
from workbench.proving.reading.statements import Formal, Reading, formal, read_statement
from workbench.proving.reasons import read_induction, read_reasons
from workbench.proving.script import Line, read_lines
from workbench.proving.search.prover import Search
from workbench.proving.testing import FEW, MANY, Tester, Trial, described
from workbench.proving.verdicts import CheckedLine, CheckedProof, LineStatus
from workbench.steps import silently
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem


@silently()
def check_proof(
    theorem: Theorem,
    text: str | None = None,
    library: Library | None = None,
    *,
    allowed: Collection[str] | None = None,
    forbidden: Collection[str] = (),
    testing: bool = True,
) -> CheckedProof:
    """Check a proof of a theorem, or the theorem's own. Without `testing` there are no counterexamples and no advice.

    >>> halves = Theorem("halves", "", ("n^2 >= n",), (("n", "integers(1)"),))
    >>> [line.status for line in check_proof(halves, "n - 1 >= 0\\nn^2 > n\\nn (n - 1) >= 0").lines]
    ['follows', 'false', 'follows']
    """
    if theorem.kind in ("definition", "foundation"):
        raise InputError(f"{theorem.id} is a {theorem.kind}: it is trusted, and tested by `workbench verify`")
    if text is None and theorem.proof is None:
        raise InputError(f"{theorem.id} has no proof of its own; name a file that holds one")
    citing = Citing(theorem, Library() if library is None else library, allowed, forbidden, text is None)
    lines = read_lines(theorem.proof or "" if text is None else text, names_of(theorem))
    PROOF_LINES.check(sum(line.kind != "prose" for line in lines), "this proof")
    checker = Checker(formal(theorem, computes=True), citing, lines, Tester() if testing else None)
    end = checker.block(nested(lines), Place.at_start(checker.theorem))
    return conclusion(checker, end)


@dataclass
class Checker:
    theorem: Formal
    citing: Citing
    lines: list[Line]
    tester: Tester | None
    checked: list[CheckedLine] = field(default_factory=list)
    induction: tuple[Induction, Line] | None = None
    """The induction that the proof as a whole has announced."""
    _extent: dict[int, frozenset[int]] = field(default_factory=dict)
    _last_operand: Node | None = None

    def block(self, block: Block, place: Place) -> Place:
        after_block = False
        for item in block.items:
            if isinstance(item, Block):
                assert item.header is not None
                inner = self._guarded(item.header, place, self._header)
                inner = replace(inner, depth=place.depth + 1, latest=frozenset({item.header.number}))
                inner = self.block(item, inner)
                self._extent[item.header.number] = inner.latest
                place = inner.left_for(place, frozenset(_numbers(item)), joins=after_block)
                after_block = True
            elif item.kind != "prose":
                place, after_block = self._guarded(item, place, self._step), False
            elif item.label[:1].isdigit():
                self._record(
                    item, place, "unreadable", "this is not a statement; write prose on a line without a number"
                )
        return place

    def _guarded(self, line: Line, place: Place, check: Callable[[Line, Place], Place]) -> Place:
        try:
            return check(line, place)
        except LimitError as error:
            self._record(line, place, "gap", f"this is too large for the checker: {error.message}")
        except WorkbenchError as error:
            self._record(line, place, "unreadable", error.message)
        except RecursionError:
            self._record(line, place, "unreadable", "this is nested too deeply")
        self._last_operand = None
        return place

    def _record(self, line: Line, place: Place, status: LineStatus, message: str, **details: object) -> None:
        self.checked.append(CheckedLine(line, status, message, depth=place.depth, **details))  # type: ignore[arg-type]

    def _step(self, line: Line, place: Place) -> Place:
        if line.kind == "let":
            after = headers.with_abbreviations(line, place)
            self._record(line, place, "follows", "an abbreviation")
            return after
        if line.kind == "induction":
            return self._announce_induction(line, place)
        if line.kind == "obtain":
            return self._obtain(line, place)
        node = self._statement(line, place)
        reading = read_statement(node, place.scope)
        place = place.computing(reading)
        outcome = self._judge(line, place, reading, node, lambda where, cited: self._show(line, where, reading, cited))
        latest = frozenset({line.number}) | (place.latest if line.continues else frozenset())
        if outcome.context is None:
            is_false = self.checked[-1].status != "gap"
            return replace(place if is_false else place.doubting(reading.term, line.number), latest=latest)
        return replace(place, context=outcome.context, latest=latest)

    def _statement(self, line: Line, place: Place) -> Node:
        if line.continues:
            if self._last_operand is None:
                raise ReadError("this carries on a chain, but the line before is not an equation or an inequality")
            node = headers.expression(f"0 {line.body}", place)
            if not isinstance(node, syntax.Compare):
                raise ReadError("a line that carries on a chain is an equation or an inequality")
            node = syntax.Compare((self._last_operand, *node.operands[1:]), node.operators)
        else:
            node = headers.expression(line.body, place)
        self._last_operand = node.operands[-1] if isinstance(node, syntax.Compare) else None
        return node

    def _show(self, line: Line, place: Place, reading: Reading, cited: Cited) -> Outcome:
        request, source = request_for(place, cited), Source(line.number)
        owed = deducing.show_side_conditions(place.context, reading, request, line.number)
        if owed.context is None:
            return owed
        if cited.induction is None:
            outcome = deducing.show(owed.context, reading.term, request, source)
        else:
            outcome = deducing.show_by_induction(
                replace(place, context=owed.context), reading.term, cited, request, source
            )
        return replace(outcome, sources=outcome.sources | owed.sources)

    def _header(self, line: Line, place: Place) -> Place:
        """An assumption needs no proof, but it must make sense."""
        self._last_operand = None
        if line.kind == "take":
            introduced = headers.introduction(line, place)
            variables, reading, inner = introduced.variables, introduced.reading, introduced.place
        else:
            node = headers.expression(line.body, place)
            variables, reading, inner = (), read_statement(node, place.scope), place.supposing(node)
        place = place.computing(reading)

        def show(where: Place, cited: Cited) -> Outcome:
            return deducing.show_side_conditions(where.context, reading, request_for(where, cited), line.number)

        context = self._judge(line, place, reading, None, show).context or place.context
        context = context.taking(*variables).assuming(reading.term, Source(line.number))
        return replace(inner, context=context, opened=place.opened | {line.number})

    def _obtain(self, line: Line, place: Place) -> Place:
        self._last_operand = None
        introduced = headers.introduction(line, place)
        variables, reading, source = introduced.variables, introduced.reading, Source(line.number)
        place = place.computing(reading)
        existence = replace(reading, term=exists(variables, reading.term))

        def show(where: Place, cited: Cited) -> Outcome:
            request = request_for(where, cited)
            owed = deducing.show_side_conditions(where.context, reading, request, line.number)
            if owed.context is None:
                return owed
            search = Search(owed.context, existence.term, request)
            if (certificate := search.run()) is None:
                return Outcome(None, failed=search)
            context = owed.context.obtaining(variables, reading.term, certificate, source)
            return Outcome(context, certificate.sources | owed.sources)

        outcome = self._judge(line, place, existence, _existence(place, introduced.place), show)
        after = replace(introduced.place, opened=place.opened | {line.number}, latest=frozenset({line.number}))
        if outcome.context is None:
            return replace(after, context=place.context.taking(*variables)).doubting(reading.term, line.number)
        return replace(after, context=outcome.context)

    def _announce_induction(self, line: Line, place: Place) -> Place:
        name, start_node = read_induction(f"induction {line.body}") or (None, None)
        n = place.scope.names.get(name or "")
        if n not in self.theorem.variables or not isinstance(n, Term):
            raise InputError("an induction is announced on a variable of the theorem, as in: induction on n")
        if place.depth or self.induction:
            raise InputError(
                "only the proof as a whole can announce an induction; here, write `by induction on` after a statement"
            )
        start = deducing.start_of_induction(place, n, start_node)
        claim = build.both(*(reading.term for reading in self.theorem.claims))
        self.induction = Induction(place.context, n, start, claim, Source(line.number), shifts=False), line
        self._record(line, place, "follows", f"the claim may be used for smaller {name}")
        return replace(place, context=self.induction[0].inside, minor=place.minor | {line.number})

    def _cited(self, line: Line) -> Cited:
        reasons = read_reasons(line.reasons)
        labels = {other.label for other in self.lines if other.label}
        numbers, theorems = [self._line_named(label, line) for label in reasons.labels], []
        for name, values in reasons.names:
            if name.lower() in labels:
                numbers.append(self._line_named(name.lower(), line))
            else:
                theorems.append((self.citing.find(name), values))
        if reasons.induction_hypothesis:
            assumed = [other.number for other in self.lines if other.kind == "assume" and other.number < line.number]
            numbers += [self.induction[1].number] if self.induction else assumed[-1:]
        lines = frozenset(numbers).union(*(self._extent.get(number, ()) for number in numbers))
        return Cited(lines, theorems, reasons.witnesses, reasons.induction)

    def _line_named(self, label: str, line: Line) -> int:
        has_labels = any(other.label[:1].isdigit() for other in self.lines)
        named = [o for o in self.lines if o.label == label or (not has_labels and str(o.number) == label)]
        earlier = [other.number for other in named if other.number < line.number]
        if not earlier:
            problem = (
                f"{label} is not an earlier line, and only those can be cited" if named else f"there is no line {label}"
            )
            raise CitationError(problem)
        return earlier[-1]

    def _judge(
        self, line: Line, place: Place, reading: Reading, node: Node | None, show: Callable[[Place, Cited], Outcome]
    ) -> Outcome:
        """Try a line by deduction and on cases, and record its status. The context is returned only if it follows."""
        try:
            cited = self._cited(line)
            cited = deducing.with_functions_written_out(cited, place)
            self._require_unrefuted(cited)
            outcome = show(place, cited)
        except CitationError as error:
            cited, outcome = Cited(), Outcome(None, missing=error.message)
        follows = outcome.context is not None
        trial = self.tester.try_on(place.statement, node, FEW if follows else MANY) if self.tester and node else Trial()
        if trial.fails is not None:
            where = f" for {described(trial.fails)}" if trial.fails.values else ""
            self._record(line, place, "false", f"this is false{where}", counterexample=trial.fails.rebuilt())
            return Outcome(None)
        if (
            not follows
            and trial.error is not None
            and not trial.holds
            and "opaque" in {t.op for t in subterms(reading.term)}
        ):
            raise trial.error
        if not follows and place.doubtful and (outcome.failed or not line.reasons):
            hoped = show(place.hopeful(), cited)
            if hoped.context is not None:
                unproved = sorted({s.line for s in hoped.sources if isinstance(s, Source) and s.is_doubtful})
                message = f"this rests on {self._named(unproved)}, which has not been shown"
                self._record(line, place, "gap", message, uses=_lines(hoped.sources, line))
                return Outcome(None)
        if not follows:
            self._record(line, place, "gap", self._missing(place, cited, outcome, reading, node, trial))
            return outcome
        theorems = frozenset({t for t, _ in cited.theorems} | {s for s in outcome.sources if isinstance(s, Theorem)})
        uses = _lines(outcome.sources, line)
        self._record(line, place, "follows", self._because(line, outcome, uses, theorems), uses=uses, theorems=theorems)
        return outcome

    def _require_unrefuted(self, cited: Cited) -> None:
        for theorem, _ in cited.theorems:
            if self.tester and not theorem.built_in and (case := self.tester.refutation(theorem)):
                raise CitationError(f"{theorem.id} cannot be cited, since it is false for {described(case)}")

    def _missing(
        self, place: Place, cited: Cited, outcome: Outcome, reading: Reading, node: Node | None, trial: Trial
    ) -> str:
        if outcome.missing:
            where = (
                f" (there is no value for {described(trial.undefined)})"
                if trial.undefined and trial.undefined.values
                else ""
            )
            return outcome.missing + where
        if self.tester and outcome.failed:
            found = advice.unmet_hypothesis(place, cited, outcome.failed)
            if "needs" in found:
                return found
            found = (advice.worth_citing(place, cited, reading.term, node, self.citing) if node else "") or found
            if found:
                return f"this does not follow as it stands: {found}"
        ended = sorted(
            cited.lines & (place.minor | place.latest) & {c.line for c in self.checked if c.depth > place.depth}
        )
        if ended:
            return f"this does not follow: what {self._named(ended)} says holds only in a scope that has ended"
        return "this does not follow from what is known here; it may need a smaller step, or a theorem cited after `by`"

    def _named(self, numbers: Collection[int]) -> str:
        return " and ".join(line.name for line in self.lines if line.number in numbers) or "an earlier line"

    def _because(self, line: Line, outcome: Outcome, uses: frozenset[int], theorems: frozenset[Theorem]) -> str:
        if line.kind in ("assume", "case", "take"):
            return {"assume": "an assumption", "case": "a case", "take": "an arbitrary choice"}[line.kind]
        kinds = {theorem.kind for theorem in theorems if theorem.patterns}
        parts = [
            *(other.name for other in self.lines if other.number in uses),
            *(["the hypotheses"] if any(isinstance(s, Source) and s.line == 0 for s in outcome.sources) else []),
            *sorted(theorem.id for theorem in theorems if not theorem.patterns),
            *(f"{kind}s" for kind in sorted(kinds)),
        ]
        return f"from {', '.join(parts)}" if parts else "by arithmetic or computation"


def _lines(sources: frozenset[object], line: Line) -> frozenset[int]:
    return frozenset(s.line for s in sources if isinstance(s, Source) and not s.is_side_condition) - {0, line.number}


def _numbers(block: Block) -> Iterator[int]:
    for item in (block.header, *block.items):
        if item is not None:
            yield from _numbers(item) if isinstance(item, Block) else (item.number,)


def _existence(before: Place, after: Place) -> Node:
    """That there are values as an `obtain` line says, in the language."""
    clauses = tuple(
        syntax.Clause(*variable) for variable in after.statement.variables[len(before.statement.variables) :]
    )
    condition: Node = syntax.Constant(True)
    for part in after.statement.assume[len(before.statement.assume) :]:
        condition = syntax.Binary("and", condition, part)
    return syntax.Comprehension("any", condition, clauses)
