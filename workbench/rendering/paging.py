"""What LaTeX and PDF share: fitting wide matrices, tables and text on a page, where nothing can scroll."""

from __future__ import annotations

import re
import textwrap
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.rendering.abridging import Item
from workbench.rendering.formulas.linear import linear
from workbench.rendering.sentences import Formula, printable, text_spans
from workbench.rendering.text import plain, sentence_text
from workbench.rendering.writer import Writer, alignment_of, width_of
from workbench.steps import Bullets, Table, Text

# Sizes in characters, of a monospaced line and of a table's row.
_LINE, _ROW, _GUTTER, _NARROWEST = 84, 88, 2, 14
_MOST_ROWS, _WIDEST_MATRIX, _LONGEST_FORMULA, _LONGEST_CELL = 36, 100, 20_000, 1500
_DEEPEST_INDENT = 3  # ems


class Column(NamedTuple):
    """`side` is l or r; `share` is the fraction of the line in which the column wraps, or None if it need not."""

    side: str
    share: float | None


def with_breaks(text: str) -> str:
    """Text with zero-width spaces in any word that is too long for a line."""
    return re.sub(r"\S{33,}", lambda word: "\u200b".join(textwrap.wrap(word[0], 8, break_on_hyphens=False)), text)


def _is_oversized(value: object, longest: int = _LONGEST_FORMULA) -> bool:
    """Whether a formula in a value or a sentence would be too small to read if it were shrunk to fit a page."""
    for span in text_spans(value):
        shown = linear(span.tree) if isinstance(span, Formula) else span.text
        lines = shown.split("\n")
        if len(shown) > longest or (
            isinstance(span, Formula) and len(lines) > 1 and (len(lines) > _MOST_ROWS or len(lines[0]) > _WIDEST_MATRIX)
        ):
            return True
    return False


def _in_slices(content: str) -> str:
    """A wide matrix, packed or a few columns at a time; any other text as it is."""
    rows = [line.split() for line in content.split("\n")]
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or max(map(len, content.split("\n"))) <= _LINE:
        return content
    size = max(len(entry) for row in rows for entry in row)
    if size == 1 and len(rows[0]) <= _LINE:
        return "\n".join(map("".join, rows))
    count = max(1, _LINE // (size + 1))
    count -= count % 5 if count > 5 else 0
    slices = []
    for start in range(0, len(rows[0]), count):
        lines = (" ".join(entry.rjust(size) for entry in row[start : start + count]) for row in rows)
        slices.append("\n".join([f"Columns {start + 1} to {min(start + count, len(rows[0]))}:", *lines]))
    return "\n\n".join(slices)


def _widths(cell: object) -> tuple[int, int]:
    """The least width in which a cell can be set, and the width that it would like."""
    shown = sentence_text(cell)
    longest = max(map(len, shown.split("\n")))
    if "\n" in shown and not isinstance(cell, str | Text):
        return (min(longest * 3 // 2 + 4, _ROW // 2),) * 2
    word = max(map(len, shown.split()), default=0)
    return max(word if word <= 32 else 0, min(longest, _NARROWEST)), longest


def _panels(table: Table) -> Iterator[tuple[Table, list[Column]]]:
    """A table in parts that each fit across a page, with its first column repeated."""
    sides = alignment_of(table)
    sizes = [
        [_widths(cell) for cell in column] for column in zip(*filter(None, [table.header, *table.rows]), strict=True)
    ]
    least, wanted = ([max(size[which] for size in column) for column in sizes] for which in (0, 1))
    groups = [[0]] if sides else []
    for j in range(1, len(sides)):
        if len(groups[-1]) > 1 and sum(least[i] + _GUTTER for i in [*groups[-1], j]) > _ROW:
            groups.append([0])
        groups[-1].append(j)
    for group in groups:
        room = _ROW - _GUTTER * len(group)
        cap = next((c for c in range(_ROW, 0, -1) if sum(max(least[j], min(wanted[j], c)) for j in group) <= room), 0)
        widths = {j: max(least[j], min(wanted[j], cap)) for j in group}
        columns = [Column(sides[j], widths[j] / _ROW if widths[j] < wanted[j] else None) for j in group]
        header, *rows = ([cells[j] for j in group] if cells else [] for cells in [table.header, *table.rows])
        yield Table(header, rows, table.caption if group is groups[0] else Text("Continued:", tone="quiet")), columns


class PagedWriter(Writer):
    """A format with pages. What is too large to typeset is set as monospaced text, which can run over them."""

    def paragraph(self, sentence: Text | str) -> str:
        return self.verbatim(plain(sentence)) if _is_oversized(sentence) else self.typeset_paragraph(sentence)

    def phrase(self, value: object) -> str:
        """Any value as running text."""
        return self.paragraph(value if isinstance(value, Text) else Text("{{value}}", {"value": value}))

    def display(self, value: object) -> str:
        return self.verbatim(_in_slices(plain(value))) if _is_oversized(value) else self.typeset_display(value)

    def table(self, table: Table) -> str:
        if any(_is_oversized(cell, _LONGEST_CELL) for cells in table.rows for cell in cells):
            return self._as_records(table)
        return self.separator.join(self.panel(part, columns) for part, columns in _panels(table))

    def _as_records(self, table: Table) -> str:
        """A table with a cell taller than a page, a row at a time."""
        names = [Text("{{name}}: ", {"name": name}) for name in table.header] or [Text("")] * width_of(table)
        records = [self.paragraph(table.caption)] if table.caption else []
        for cells in table.rows:
            first, *rest = (Text("{{0}}{{1}}", {"0": n, "1": cell}) for n, cell in zip(names, cells, strict=True))
            records += [self.block(first), self.block(Bullets(rest))]
        return self.separator.join(filter(None, records))

    def steps(self, items: Sequence[Item]) -> str:
        longest = max((len(item.label) for item in items), default=0)
        indent = min(0.9 + 0.45 * longest, _DEEPEST_INDENT)
        drawn = [self.step(item.label, indent, self.body(item)) if longest else self.body(item) for item in items]
        return self.separator.join(drawn)

    def verbatim(self, content: str) -> str:
        lines = []
        for line in printable(content).expandtabs(4).split("\n"):
            lines += [line] if len(line) <= _LINE else textwrap.wrap(line, _LINE, subsequent_indent="  ")
        return self.monospaced(lines)

    @abstractmethod
    def typeset_paragraph(self, sentence: Text | str) -> str: ...

    @abstractmethod
    def typeset_display(self, value: object) -> str: ...

    @abstractmethod
    def panel(self, table: Table, columns: Sequence[Column]) -> str:
        """A table that fits across the page, and may run over many."""

    @abstractmethod
    def step(self, label: str, indent: float, body: str) -> str:
        """A body indented by so many ems, with its label in the margin."""

    @abstractmethod
    def monospaced(self, lines: Sequence[str]) -> str: ...
