"""The matrices in an answer's working, with the row operations written between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from workbench.grading.layouts import one_under_another
from workbench.grading.sheet import Line
from workbench.grading.statements import has_prose, joined, statements, without_lead_in, without_remark
from workbench.notation import is_row_operations
from workbench.notation.text import clean

_ROW = r"(?:(?<![A-Za-z])|(?<=(?<![A-Za-z])[aw]))(?:[Rr]ows? ?|[RrL])_?(?:\{ ?\d+ ?\}|\d+)'?(?: (?:and|with) \d+)?"
_ROW_NAME = re.compile(_ROW)
# From the first row named to the last, with the factors on either side of them.
_OPERATIONS = re.compile(
    rf"(?:\\[a-z]+|->|[{{(\[])*(?:(?i:swap|exchange|interchange) )?(?:^\s*-?\d+ |-?[\daαwω^]+\*?)?{_ROW}(?:.*{_ROW})?"
    r"(?: ?[*/]=? ?\(?-?[\w^/]+)?[})\]]*(?:\{(?:~|->)\})?",
    re.DOTALL,
)
_LINK = re.compile(r"~+>?|-+>|=>|<=>")
_ENTRIES = re.compile(r"[\daαwω][\s,&;|\\]*[-\daαwω]")
_IN_WORDS = re.compile(r"(?i)\b(?:add|subtract|multipl|divid|scal|doubl|negat|times|twice|clear|eliminat)")
_REMARK = re.compile(r"\b(?:by|is|to|of|in|it|we|so)\b|\bI_?\{?\w?\}? ?\||\d ?[x*] ?\d+$|^\d+[.)]$")
_BLOCKS = re.compile(r"(?<=[\d)\]}]) {0,9}= ?(?:[A-Z]'?|[\[(][^=\n]{0,9}[AI][^=\n]{0,12}[\])]) *$")
"""A closing `= [I | A]` or `= G`."""
_TRANSPOSED_NAME = re.compile(r"\w+\^\{?[Tt]\}?$")


@dataclass
class WrittenMatrix:
    """The text of one matrix, and what stands between it and the one before."""

    lines: list[Line]
    name: str = ""
    operations: list[Line] = field(default_factory=list)
    linked: bool = False
    """Whether an operation, an arrow or `~` says that it comes from the one before."""
    is_worded: bool = False
    is_remark: bool = False
    """Whether words or a name introduce it."""
    is_open: bool = False
    """Whether it is bare rows, to which the next line may add."""

    @property
    def statement(self) -> Line:
        number, text = joined(self.lines)
        return Line(number, f"{self.name} = {text}" if _TRANSPOSED_NAME.match(self.name) else text)

    def line_of_row(self, row: int, height: int) -> int:
        """The sheet's line for a row, counted from 0."""
        number, text = joined(self.lines)
        numbers = [number + i for i, line in enumerate(text.split("\n")) if re.search(r"[\daαwωX]", line)]
        return numbers[row] if len(numbers) == height > row else numbers[0] if numbers else number


def _groups(text: str) -> Iterator[tuple[int, int]]:
    """Where the outermost bracketed groups that hold a matrix or a row lie."""
    depth = start = 0
    for bracket in re.finditer(r"[(\[{]|[)\]}]", text):
        if bracket[0] in "([{":
            start, depth = (start if depth else bracket.start()), depth + 1
        elif depth and not (depth := depth - 1):
            group = text[start : bracket.end()]
            if _ENTRIES.search(group) and not _ROW_NAME.search(group) and text[start - 1 : start] not in ("_", "^"):
                yield start, bracket.end()


def _tokens(text: str) -> Iterator[tuple[str, int, int]]:
    """Cut a clean statement into `operations`, `link`s and other `text`."""
    walls = sorted([*_groups(text), *(mark.span() for mark in re.finditer(r"(?<!\{)~", text)), (len(text), len(text))])
    spans, position = [], 0
    for start, end in walls:
        if start >= position:
            if found := _OPERATIONS.search(text[position:start]):
                spans.append((position + found.start(), position + found.end()))
            position = end
    position = 0
    for start, end in (*spans, (len(text), len(text))):
        for link in _LINK.finditer(text, position, start):
            yield from (("text", position, link.start()), ("link", *link.span()))
            position = link.end()
        yield "text", position, start
        if end > start:
            yield "operations", start, end
        position = end


class _Scanner:
    def __init__(self, width: int | None) -> None:
        self.width = width
        self.found: list[WrittenMatrix] = []
        self.next = WrittenMatrix([])

    def close(self) -> None:
        if self.found:
            self.found[-1].is_open = False

    def statement(self, statement: Line) -> None:
        text = clean(statement.text)
        pieces = [
            (kind, Line(statement.number + text.count("\n", 0, start), text[start:end]))
            for kind, start, end in _tokens(text)
        ]
        values = [self._value(piece.text) if kind == "text" else None for kind, piece in pieces]
        rows = [value for value in values if value]
        # An operation beside a row may say how the row was found or what is done next, so it is only a link.
        is_aside = len(rows) == 1 and _is_bare_row(rows[0]) and any(kind == "operations" for kind, _ in pieces)
        if is_aside and pieces[0][1].text.strip() == "" and not (self.found and self.found[-1].is_open):
            self.next.linked = True
        for (kind, piece), value in zip(pieces, values, strict=True):
            if kind == "text":
                self._text(piece, value)
            elif not is_aside:
                self.close()
                self.next.linked = True
                self.next.operations += [piece] * (kind == "operations")
        if _IN_WORDS.search(text):
            # Only part of what was done is in symbols, so the step is checked as one with no operations named.
            (self.found[-1] if rows else self.next).is_worded = True
        if is_aside:
            self.found[-1].linked = self.next.linked = True
        elif not rows:
            self.close()
            self.next.linked |= is_row_operations(text)

    def _value(self, text: str) -> str | None:
        """The matrix or row in a piece of text, if there is one."""
        value = _BLOCKS.sub("", without_remark(text)).rpartition("=")[2]
        if has_prose(value) or ":" in value or re.match(r"\s*(?:so|is|to)\b", value):
            value = without_lead_in(value)
        value = value.strip(" \t\n,;:" if "\n" in value else " \t,:").lstrip("; ")
        is_too_short = len(value.strip("()[];")) < 2 and (self.width or 2) > 1
        is_remark = has_prose(value) or _REMARK.search(value)
        return None if is_too_short or is_remark or not re.search(r"[\daαwωX]", value) else value

    def _text(self, piece: Line, value: str | None) -> None:
        name = re.search(r"([\w^{}']+)\s*[=:][^=]*$", _BLOCKS.sub("", piece.text))
        if name or has_prose(piece.text):
            self.close()
            self.next.name = name[1] if name else self.next.name
            self.next.is_remark = bool(name or value)
        if value is None:
            return
        line = Line(piece.number + piece.text.count("\n", 0, max(piece.text.rfind(value), 0)), value)
        is_row = _is_bare_row(value)
        if not (is_row and self.found and self.found[-1].is_open):
            self.close()
            self.found.append(self.next)
            self.next = WrittenMatrix([])
        self.found[-1].lines.append(line)
        self.found[-1].is_open = is_row


def _is_bare_row(value: str) -> bool:
    return not re.search(r"[;/\n]|\\\\|[\])}] ?,? ?[\[({]", value.rstrip("\\;/, "))


def _regrouped(found: list[WrittenMatrix], height: int, *, cut: bool) -> Iterator[WrittenMatrix]:
    """Join rows that blank lines had parted, and with `cut`, part matrices that were written with no gap."""
    are_rows = all(len(matrix.lines) == 1 and _is_bare_row(matrix.lines[0].text) for matrix in found)
    if height > 1 and len(found) > 1 and are_rows and not any(matrix.linked or matrix.name for matrix in found[1:]):
        found = [WrittenMatrix([matrix.lines[0] for matrix in found], found[0].name)]
    for matrix in found:
        if cut and height and len(matrix.lines) > height and len(matrix.lines) % height == 0:
            yield replace(matrix, lines=matrix.lines[:height])
            yield from (WrittenMatrix(matrix.lines[i : i + height]) for i in range(height, len(matrix.lines), height))
        else:
            yield matrix


def written_matrices(lines: Sequence[Line], height: int | None, width: int | None, *, cut: bool) -> list[WrittenMatrix]:
    """Each matrix in some working, whose answer is expected to be `height` by `width`.

    >>> from workbench.grading.sheet import numbered
    >>> [m.statement.text for m in written_matrices(numbered("01\\n10\\nR1 <-> R2\\n10; 01"), 2, 2, cut=True)]
    ['01\\n10', '10; 01']
    """
    scanner = _Scanner(width)
    for statement in statements(list(one_under_another(lines, width)), arithmetic=False):
        if not re.fullmatch(r"[-+_=─ \t]{3,}|[|: ]*-{2}[-+|: ]*", statement.text):
            scanner.statement(statement)
    return list(_regrouped(scanner.found, height or 0, cut=cut))
