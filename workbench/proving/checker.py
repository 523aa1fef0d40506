"""Checking a proof line by line: what each form of line asks for, and what it adds to the place after it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace

from workbench.errors import InputError, LimitError, WorkbenchError
from workbench.limits.proving import PROOF_LINES
from workbench.proving import deducing, headers, induction
from workbench.proving.blocks import Block, nested
from workbench.proving.citing import Citing, names_of
from workbench.proving.claims import conclusion
from workbench.proving.deducing import Cited, Outcome
from workbench.proving.judge import Judge
from workbench.proving.kernel import build
from workbench.proving.kernel.context import Induction, exists
from workbench.proving.kernel.terms import Term
from workbench.proving.place import Place, Source
from workbench.proving.reading.statements import Formal, formal, read_statement
from workbench.proving.reasons import read_induction
from workbench.proving.script import Line, read_lines
from workbench.proving.search.prover import Request, Search
from workbench.proving.testing import Tester
from workbench.proving.verdicts import CheckedProof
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
    statement = formal(theorem, computes=True)
    checker = Checker(statement, Judge(citing, lines, Tester(statement.statement) if testing else None))
    end = checker.block(nested(lines), replace(Place.at_start(checker.theorem), routine=citing.routine()))
    return conclusion(checker, end)


@dataclass
class Checker:
    theorem: Formal
    judge: Judge
    induction: Induction | None = None
    """The induction that the proof as a whole has announced."""
    _chain: headers.Chain = field(default_factory=headers.Chain)

    def block(self, block: Block, place: Place) -> Place:
        after_block = False
        for item in block.items:
            if isinstance(item, Block):
                assert item.header is not None
                inner = self._guarded(item.header, place, self._header)
                inner = self.block(item, replace(inner, depth=place.depth + 1, latest=frozenset({item.header.number})))
                self.judge.stands_for[item.header.number] = inner.latest
                place, after_block = inner.left_for(place, frozenset(_numbers(item)), joins=after_block), True
            elif item.kind != "prose":
                place, after_block = self._guarded(item, place, self._step), False
            elif item.label[:1].isdigit():
                self.judge.record(
                    item, place, "unreadable", "this is no statement; write prose on a line without a number"
                )
        return place

    def _guarded(self, line: Line, place: Place, check: Callable[[Line, Place], Place]) -> Place:
        try:
            return check(line, place)
        except LimitError as error:
            self.judge.record(line, place, "gap", f"this is too large for the checker: {error.message}")
        except WorkbenchError as error:
            self.judge.record(line, place, "unreadable", error.message)
        except RecursionError:
            self.judge.record(line, place, "unreadable", "this is nested too deeply")
        return place

    def _step(self, line: Line, place: Place) -> Place:
        if line.kind == "let":
            after = headers.with_abbreviations(line, place)
            self.judge.record(line, place, "follows", "an abbreviation")
            return after
        if line.kind == "induction":
            return self._announce_induction(line, place)
        return self._obtain(line, place) if line.kind == "obtain" else self._statement(line, place)

    def _statement(self, line: Line, place: Place) -> Place:
        node, source = self._chain.statement(line, place), Source(line.number)
        reading = read_statement(node, place.scope)
        place = place.computing(reading)

        def show(where: Place, cited: Cited, request: Request) -> Outcome:
            if cited.induction is None:
                return deducing.show(where.context, reading.term, request, source)
            return induction.show(where, reading.term, cited.induction, request, source)

        context = self.judge.attempt(line, place, reading, node, show)
        latest = frozenset({line.number}) | (place.latest if line.continues else frozenset())
        if context is not None:
            return replace(place, context=context, latest=latest)
        is_gap = self.judge.checked[-1].status == "gap"
        return replace(place.doubting(reading.term, line.number) if is_gap else place, latest=latest)

    def _header(self, line: Line, place: Place) -> Place:
        """An assumption needs no proof, but it must make sense."""
        opened = headers.opening(line, place)
        place = place.computing(opened.reading)
        context = self.judge.attempt(line, place, opened.reading, None, lambda where, *_: Outcome(where.context))
        context = (
            (context or place.context).taking(*opened.variables).assuming(opened.reading.term, Source(line.number))
        )
        return replace(opened.place, context=context, opened=place.opened | {line.number})

    def _obtain(self, line: Line, place: Place) -> Place:
        introduced = headers.introduction(line, place)
        variables, said = introduced.variables, introduced.reading.term
        place = place.computing(introduced.reading)
        existence = replace(introduced.reading, term=exists(variables, said))

        def show(where: Place, cited: Cited, request: Request) -> Outcome:
            witnesses = [*request.witnesses, *deducing.solutions(variables, said)]
            search = Search(where.context, existence.term, replace(request, witnesses=witnesses))
            if (certificate := search.run()) is None:
                return Outcome(None, failed=search)
            return Outcome(
                where.context.obtaining(variables, said, certificate, Source(line.number)), certificate.sources
            )

        context = self.judge.attempt(line, place, existence, headers.existence(place, introduced.place), show)
        after = replace(introduced.place, opened=place.opened | {line.number}, latest=frozenset({line.number}))
        if context is None:
            return replace(after, context=place.context.taking(*variables)).doubting(said, line.number)
        return replace(after, context=context)

    def _announce_induction(self, line: Line, place: Place) -> Place:
        name, start_node = read_induction(f"induction {line.body}") or (None, None)
        n = place.scope.names.get(name or "")
        if not isinstance(n, Term) or n not in self.theorem.variables:
            raise InputError("an induction is announced on a variable of the theorem, as in: induction on n")
        if place.depth or self.induction:
            raise InputError("only a whole proof announces an induction; here, write `by induction` after a statement")
        claim = build.both(*(reading.term for reading in self.theorem.claims))
        start = induction.start_of(place, n, start_node)
        self.induction = Induction(place.context, n, start, claim, Source(line.number), shifts=False)
        self.judge.record(line, place, "follows", f"the claim may be used for smaller {name}")
        return replace(place, context=self.induction.inside, minor=place.minor | {line.number})


def _numbers(block: Block) -> Iterator[int]:
    for item in (block.header, *block.items):
        if item is not None:
            yield from _numbers(item) if isinstance(item, Block) else (item.number,)
