"""Every statement of a proof, evaluated on generated cases with no deduction at all."""

from workbench.proving import headers
from workbench.proving.blocks import Block, nested
from workbench.proving.citing import names_of
from workbench.proving.place import Place
from workbench.proving.reading.statements import formal
from workbench.proving.script import read_lines
from workbench.proving.testing import Tester, Trial
from workbench.verification.theorem import Theorem


def tried_lines(theorem: Theorem, text: str, count: int) -> dict[int, Trial]:
    """What came of trying each statement and witness on about so many cases, by its line's number."""
    tester, chain, trials = Tester(formal(theorem).statement), headers.Chain(), {}

    def visit(block: Block, place: Place) -> None:
        for item in block.items:
            if isinstance(item, Block):
                assert item.header is not None
                visit(item, headers.opening(item.header, place).place)
            elif item.kind == "let":
                place = headers.with_abbreviations(item, place)
            elif item.kind == "statement":
                trials[item.number] = tester.try_on(place.statement, chain.statement(item, place), count)
            elif item.kind == "obtain":
                after = headers.introduction(item, place).place
                trials[item.number] = tester.try_on(place.statement, headers.existence(place, after), count)
                place = after

    start = Place.at_start(formal(theorem))
    visit(nested(read_lines(text, names_of(theorem))), start)
    return trials
