"""Tables, as rows of cells that other readers can read."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.errors import ReadError
from workbench.notation.brackets import Piece, inside, is_enclosed, split
from workbench.notation.guard import reader, spend
from workbench.notation.text import clean

_RULE = re.compile(r"[-+|=_:─━┼├┤┌┐└┘┬┴ \t]+")
_PAIR = r"->|=>|:"
_SEPARATORS = (
    r"&",
    r"\|\|?",
    r"\t",
    _PAIR,
    ";",
    ",",
    r"(?<![-+*/^= ])  ++(?![-+*/^=] )",
    r"(?<![-+*/^= ]) ++(?![-+*/^=] )",
)


class Row(NamedTuple):
    """The cells of a row, blank ones included, and its line within the text, counted from 0."""

    cells: tuple[str, ...]
    line_offset: int


def _lines(text: str) -> list[Piece]:
    body = Piece.of(re.sub(r"\\cline\{[-0-9]{1,9}\}", "", text))
    if is_enclosed(body.text) and (re.search(r"\\\\|&", body.text) or body.text[0] == "{"):
        body = inside(body)
        text = "\n" * body.line + body.text
    if "\\\\" in body.text and len(rows := split(body, r"\\\\")) > 1:
        return rows
    # Not stripped: a tab at the start stands for a blank cell.
    return [Piece(line.removesuffix("\\\\"), number) for number, line in enumerate(text.split("\n")) if line.strip()]


def _pairs(line: Piece) -> list[Piece]:
    """`00 -> 000, 01 -> 010` is two rows."""
    parts = split(line, ";")
    if len(parts) > 1 and all(len(_cells(part)) > 1 for part in parts):
        return parts
    parts = split(line, ",")
    return parts if len(parts) > 1 and all(len(split(part, _PAIR)) == 2 for part in parts) else [line]


def _cells(line: Piece) -> tuple[str, ...]:
    text = line.text.strip(" ")
    if text.startswith("|") and text.endswith("|"):
        return tuple(cell.text for cell in split(Piece(text[1:-1]), r"\|", keep_blank=True))
    for separator in _SEPARATORS:
        cells = split(Piece(text), separator, keep_blank=True)
        if len(cells) > 1:
            return tuple(cell.text for cell in cells)
    return (text.strip(),)


@reader
def read_table(text: str) -> list[Row]:
    """The rows of a table. Rules are dropped; a heading is a row like any other.

    >>> read_table("00 -> 000\\n01 -> 010, 100")[1]
    Row(cells=('01', '010, 100'), line_offset=1)
    """
    lines = [line for line in _lines(clean(text)) if not _RULE.fullmatch(line.text)]
    spend(30 * len(lines))
    rows = [Row(_cells(part), line.line) for line in lines for part in _pairs(line)]
    if not rows:
        raise ReadError("nothing is written where a table is expected")
    return rows
