"""Plain text, for the terminal. Lines are not wrapped, so that what is printed can be copied and read back."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from itertools import zip_longest
from textwrap import indent

from workbench.rendering.abridging import Item
from workbench.rendering.formulas.linear import linear
from workbench.rendering.formulas.tree import Atom, Node, Row, walk
from workbench.rendering.sentences import Formula, printable, text_spans
from workbench.rendering.values import all_digits
from workbench.rendering.writer import Writer, alignment_of
from workbench.steps import Figure, Table, Text

_SET_OFF = "    "


def plain(value: object, *, full: bool = False) -> str:
    """A value, a sentence, a block or a report as plain text.

    >>> from workbench.steps import text
    >>> plain(text(r"So $d \\le {{d}}$ for {{words}}.", d=3, words={2, 1}))
    'So d <= 3 for {1, 2}.'
    """
    with all_digits():
        return TextWriter(full=full).block(value)


def columns_taken(line: str) -> int:
    """The width of a line in a terminal."""
    if line.isascii():
        return len(line)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


def _padded(line: str, width: int, side: str) -> str:
    padding = " " * (width - columns_taken(line))
    return padding + line if side == "r" else line + padding


def _is_grid(node: Node) -> bool:
    return isinstance(node, Atom) and "\n" in node.text


def _laid_out(formula: Node) -> str:
    """A formula in which matrices, in brackets, stand side by side with the rest."""
    if _is_grid(formula) or "\n" not in linear(formula):
        return linear(formula)
    boxes: list[list[str]] = []
    run: list[Node] = []
    for item in [*(formula.items if isinstance(formula, Row) else [formula]), None]:
        if item is not None and "\n" not in linear(item):
            run.append(item)
            continue
        boxes.append([linear(Row(tuple(run)))])
        run = []
        if item is not None:
            matrix = next(part for part in walk(item) if _is_grid(part))
            before, _, after = linear(item).partition(linear(matrix))
            lines = linear(matrix).split("\n")
            width = max(map(columns_taken, lines))
            boxes += [[before], [f"[{_padded(line, width, 'l')}]" for line in lines], [after.replace("\n", "; ")]]
    height = max(map(len, boxes))
    boxes = [[""] * ((height - len(box)) // 2) + box for box in boxes]
    widths = [max(map(columns_taken, box)) for box in boxes]
    rows = zip_longest(*boxes, fillvalue="")
    return "\n".join("".join(map(_padded, cells, widths, "l" * len(widths))).rstrip() for cells in rows)


def sentence_text(value: object) -> str:
    """A sentence or a value. A matrix in a sentence is set off on lines of its own."""
    parts = list(text_spans(value))
    out, after_display = "", False
    for span in parts:
        if isinstance(span, Formula):
            shown = _laid_out(span.tree)
            if len(parts) > 1 and (span.displayed or "\n" in shown):
                gap = "\n" if after_display else ""
                out = (out.rstrip() + "\n" + gap if out else "") + indent(shown, _SET_OFF) + "\n"
                after_display = True
                continue
        elif span.style == "paragraph":
            out, after_display = out.rstrip() + "\n\n", False
            continue
        else:
            shown = span.text.lstrip(" .,;") if after_display else span.text
        out += shown
        after_display = after_display and not shown
    return out.rstrip("\n")


def _hanging(marker: str, body: str) -> str:
    first, newline, rest = body.partition("\n")
    return marker + first + newline + indent(rest, " " * len(marker))


class TextWriter(Writer):
    """Plain text."""

    def heading(self, title: Text | str) -> str:
        shown = sentence_text(title)
        if self.level == 2:
            return f"{shown}\n{'-' * min(80, max(map(columns_taken, shown.split(chr(10)))))}"
        return shown

    def paragraph(self, sentence: Text | str) -> str:
        return sentence_text(sentence)

    def display(self, value: object) -> str:
        return sentence_text(value)

    def table(self, table: Table) -> str:
        sides = alignment_of(table)
        rows = [[sentence_text(cell).split("\n") for cell in row] for row in [table.header, *table.rows] if row]
        widths = [max(columns_taken(line) for cell in column for line in cell) for column in zip(*rows, strict=True)]
        drawn = [
            "\n".join("  ".join(map(_padded, line, widths, sides)).rstrip() for line in zip_longest(*row, fillvalue=""))
            for row in rows
        ]
        top = [sentence_text(table.caption)] if table.caption else []
        if table.header:
            top += [drawn.pop(0), "  ".join("-" * width for width in widths)]
        between = "\n\n" if any("\n" in row for row in drawn) else "\n"
        return "\n".join(top + ([between.join(drawn)] if drawn else []))

    def steps(self, items: Sequence[Item]) -> str:
        drawn = []
        for item in items:
            shown = [self.block(value) for value in item.shown]
            between = "\n\n" if any("\n" in part for part in shown) else "\n"
            inner = self.steps(item.items)
            parts = (sentence_text(item.text), indent(between.join(shown), _SET_OFF), inner)
            marker = "" if not item.label else f"{item.label} " if "." in item.label else f"{item.label}. "
            drawn.append(_hanging(marker, "\n".join(filter(None, parts))))
        return "\n".join(drawn)

    def verbatim(self, content: str) -> str:
        return printable(content)

    def bullets(self, items: Sequence[object]) -> str:
        return "\n".join(_hanging("- ", self.block(item)) for item in items)

    def figure(self, figure: Figure) -> str:
        if not figure.plain:
            return printable(f"[Picture: {figure.caption.rstrip('.')}. It is drawn with --format html, pdf or svg.]")
        return printable(f"{figure.caption}\n{figure.plain}".strip("\n"))
