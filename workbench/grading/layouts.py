"""Matrices drawn as on a blackboard, rearranged into the order in which a sheet is read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from workbench.grading.sheet import Line

_LONGEST_ROW = 300
_MOST_ROWS = 40
_MOST_LINES = 200
_BRACKETED_ROW = r"[\[(|/\\⎡⎢⎣⎛⎜⎝][-+^|\daαwω ]+[\])|/\\⎤⎥⎦⎞⎟⎠]\s*"
_NAMED_ROW = re.compile(rf"(\s*(\w+) ?= *)({_BRACKETED_ROW})")
_SLANTED = re.compile(r"^ *(?:/(?=.*\\ *$)|\\(?=.*/ *$))( [-+^|\daαwω ]+ )[/\\] *$")
"""The top or bottom row of a matrix whose round brackets are drawn with slashes."""
_ARROW = r"~+>?|-+>|=>|[→∼⇒⟶]"
_GAP = re.compile(rf"{_ARROW}|\s{{3,}}|\t|(?<=[\])])\s+(?=[\[(])")
_ENTRY = re.compile(r"-?(?:\d+|[aαwω](?:\^\d+)?)")


def _aligned(lines: Sequence[Line], indices: range, column: int) -> int:
    """How many of these lines, from the first on, are a row in brackets that starts in this column."""
    row = re.compile(rf" {{{column}}}{_BRACKETED_ROW}")
    indices = indices[:_MOST_ROWS]
    return next((count for count, i in enumerate(indices) if not row.fullmatch(lines[i].text)), len(indices))


def _may_own_rows(line: Line, name: str) -> bool:
    """Whether rows that come after this line may be meant to go with it, rather than with `name` below them."""
    text = line.text.strip()
    is_answered = re.fullmatch(r"\(?\w+ ?[:=)][^:=]*[\w.\])]", text) and not _NAMED_ROW.fullmatch(text)
    return not (is_answered or re.fullmatch(rf"{name}:|\(?[a-z]\)", text))


def names_on_top(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines, with each `H =` that stands half-way down its matrix moved up to the first row."""
    lines, end_of_last = list(lines), -1
    for i, line in enumerate(lines):
        if len(line.text) > _LONGEST_ROW or not (named := _NAMED_ROW.fullmatch(line.text)):
            continue
        column = len(named[1])
        above = _aligned(lines, range(i - 1, end_of_last, -1), column)
        below = _aligned(lines, range(i + 1, len(lines)), column)
        before = next((j for j in range(i - above - 1, -1, -1) if lines[j].text.strip()), -1)
        if above and abs(above - below) < 2 and (before == end_of_last or not _may_own_rows(lines[before], named[2])):
            top, end_of_last = lines[i - above], i + below
            lines[i - above] = Line(top.number, named[1] + top.text.lstrip())
            lines[i] = Line(line.number, " " * column + named[3])
    return lines


def _rows_in(line: Line, width: int | None) -> list[str]:
    """The pieces of a line that are whole rows."""
    pieces = [piece.strip() for piece in _GAP.split(line.text)] if len(line.text) <= _LONGEST_ROW else []
    bare = [piece for piece in pieces if re.fullmatch(r"[\[(|]?[-^|\daαwω ]+[\])|]?", piece)]
    return [piece for piece in bare if len(_ENTRY.findall(piece)) == width or (piece.isdigit() and len(piece) == width)]


def one_under_another(lines: Sequence[Line], width: int | None) -> Iterator[Line]:
    """The lines, with matrices that stand side by side, joined by arrows, set one under another."""
    if len(lines) > _MOST_LINES:
        yield from lines
        return
    lines = [Line(number, _SLANTED.sub(r"|\1|", text)) for number, text in lines]
    for count, group in groupby(lines, key=lambda line: len(_rows_in(line, width))):
        block = list(group)
        arrows = sum(bool(re.search(_ARROW, line.text)) for line in block)
        if count < 2 or (width or 0) < 2 or len(block) > _MOST_ROWS or not 0 < arrows < len(block):
            yield from block
            continue
        for i in range(count):
            yield Line(block[0].number, "~" if i else "")
            yield from (Line(line.number, _rows_in(line, width)[i]) for line in block)
