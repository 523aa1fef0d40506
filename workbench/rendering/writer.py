"""What all formats share: the walk over a report's blocks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction

from workbench.conventions import conventions, using_conventions
from workbench.rendering.abridging import Item, outline
from workbench.rendering.values import as_table, simplest
from workbench.steps import Bullets, Display, Figure, Report, Section, Step, Steps, Table, Text, Tone, Verbatim

COLOURS: dict[Tone, str] = {"good": "1b6e3c", "warning": "8f5b00", "bad": "b3261e", "quiet": "656d76"}


class Writer(ABC):
    """A format. Each method gives the source of one kind of block."""

    separator = "\n\n"

    def __init__(self, *, full: bool = False) -> None:
        self.full = full
        self.level = 1

    def blocks(self, blocks: Iterable[object]) -> str:
        return self.separator.join(filter(None, map(self.block, blocks)))

    def block(self, block: object) -> str:
        """Any block; a bare value is displayed, as its `table()` if it has one."""
        match block:
            case Text() | str():
                return self.paragraph(block)
            case Table():
                return self.table(_rectangular(block))
            case Steps(steps):
                return self.steps(outline(steps, full=self.full)) if steps else ""
            case Step():
                return self.block(Steps([block]))
            case Display(value):
                return self.block(value)
            case Verbatim(content):
                return self.verbatim(content.rstrip("\n"))
            case Bullets(items):
                return self.bullets(items) if items else ""
            case Figure():
                return self.figure(block)
            case Section(title, blocks) | Report(title, blocks):
                heading = self.heading(title) if title else ""
                self.level += 1
                with using_conventions((block.conventions if isinstance(block, Section) else None) or conventions()):
                    body = self.blocks(blocks)
                self.level -= 1
                return self.separator.join(filter(None, (heading, body)))
        table = as_table(block)
        return self.display(block) if table is None else self.block(table)

    def body(self, item: Item) -> str:
        """A step without its number: its sentence, what is shown under it, and its smaller steps."""
        parts = (self.paragraph(item.text), self.blocks(item.shown), self.steps(item.items))
        return self.separator.join(filter(None, parts))

    def document(self, report: Report) -> str:
        """A whole file."""
        return self.block(report) + "\n"

    @abstractmethod
    def heading(self, title: Text | str) -> str:
        """A heading at `self.level`, which is 1 for the title of a report."""

    @abstractmethod
    def paragraph(self, sentence: Text | str) -> str: ...

    @abstractmethod
    def display(self, value: object) -> str: ...

    @abstractmethod
    def table(self, table: Table) -> str: ...

    @abstractmethod
    def steps(self, items: Sequence[Item]) -> str: ...

    @abstractmethod
    def verbatim(self, content: str) -> str: ...

    @abstractmethod
    def bullets(self, items: Sequence[object]) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure) -> str: ...


def tone_of(value: object) -> Tone:
    """The tone of a sentence; that of any other value is plain."""
    return value.tone if isinstance(value, Text) else "plain"


def width_of(table: Table) -> int:
    """The number of columns."""
    return max(map(len, [table.header, *table.rows]))


def _rectangular(table: Table) -> Table:
    width = width_of(table)
    header, *rows = ([*cells, *[""] * (width - len(cells))] for cells in [table.header, *table.rows])
    return Table(header if table.header else (), rows, table.caption)


def alignment_of(table: Table) -> str:
    """For each column, r if it holds numbers and l if not."""

    def is_numeric(column: int) -> bool:
        cells = [simplest(row[column]) for row in table.rows]
        filled = [
            cell for cell in cells if cell is not None and not (isinstance(cell, str) and cell in ("", "-", "..."))
        ]
        return bool(filled) and all(type(cell) in (int, float, Fraction) for cell in filled)

    return "".join("r" if is_numeric(column) else "l" for column in range(width_of(table)))
