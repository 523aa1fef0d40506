"""A table of Euclid's algorithm, with whole quotients or one term of a quotient a row."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from workbench.algebra.euclid import EuclidRow, EuclidTable
from workbench.algebra.polynomial import Polynomial
from workbench.errors import ReadError
from workbench.grading.kinds.base import Kind
from workbench.language.choices.finding import RIGHT, Finding, fault
from workbench.notation import Row, read_number, read_polynomial, read_table
from workbench.notation.guard import on_line
from workbench.steps import Table

_HEADINGS = {"Q": r"q|quotient|q term", "R": r"r|remainder", "U": r"u|s", "V": r"v|t"}
_BY_WIDTH = {2: "QR", 3: "QRV", 4: "QRUV", 5: "#QRUV"}


class WrittenRow(NamedTuple):
    """The cells that were written, by the letters Q, R, U and V; a blank one is None."""

    line: int
    cells: dict[str, Any]


class WrongRow(NamedTuple):
    line: int
    column: str
    expected: Any


def read_cell(text: str, like: Any) -> Any:
    """A polynomial or an integer, as `like` is."""
    if isinstance(like, Polynomial):
        return read_polynomial(text, like.field)
    number = read_number(text, integer=True).value
    if number.denominator != 1:
        raise ReadError(f"{number} is not an integer")
    return int(number)


def _columns(heading: Row) -> str | None:
    names = [re.sub(r"_\{?[ik]\}?|\([xz]\)|\*", "", cell.lower()).strip() for cell in heading.cells]
    columns = "".join(
        next((c for c, pattern in _HEADINGS.items() if re.fullmatch(pattern, name)), "#") for name in names
    )
    return columns if "R" in columns and len(columns.replace("#", "")) > 1 else None


def read_euclid_rows(text: str, like: Any, *, strict: bool) -> list[WrittenRow]:
    """The rows of a table, whose heading, or else whose width, says what the columns are."""
    rows = [row for row in read_table(text) if len(row.cells) > 1 and "=" not in "".join(row.cells)]
    heading = next((i for i, row in enumerate(rows) if _columns(row)), None)
    width = max((len(row.cells) for row in rows), default=0)
    columns = _BY_WIDTH.get(width) if heading is None else _columns(rows[heading])
    found: list[WrittenRow] = []
    for row in rows[0 if heading is None else heading + 1 :] if columns and (strict or len(columns) > 2) else ():
        assert columns is not None
        # The two starting rows have no quotient, and a blank cell leaves no trace between spaces.
        own = columns.replace("Q", "") if len(row.cells) < len(columns) else columns
        try:
            with on_line(row.line_offset):
                if len(row.cells) != len(own):
                    raise ReadError(f"this row has {len(row.cells)} cells, where {len(columns)} are expected")
                cells = {c: cell.strip("* ") for c, cell in zip(own, row.cells, strict=True) if c != "#"}
                read = {c: None if cell in ("", "-") else read_cell(cell, like) for c, cell in cells.items()}
                found.append(WrittenRow(row.line_offset, read))
        except ReadError:
            if strict:
                raise
    return found


def _size(value: Any) -> int:
    return value.degree if isinstance(value, Polynomial) else abs(value)


def _follow(rows: Sequence[WrittenRow], starts: list[dict[str, Any]]) -> Iterator[WrongRow]:
    """Check each row against the student's own rows above it."""
    older, newer = starts
    for i, (line, cells) in enumerate(rows):
        is_start = i < 2 and cells.get("Q") is None and (i == 0 or rows[0].cells.get("Q") is None)
        if is_start and (
            cells.get("R") == starts[i]["R"] or ("Q" in rows[-1].cells and rows[-1].cells["Q"] is not None)
        ):
            expected = starts[i]
        elif not newer["R"]:
            yield WrongRow(line, "R", None)
            return
        else:
            quotient = older["R"] // newer["R"] if cells.get("Q") is None else cells["Q"]
            expected = {column: older[column] - quotient * newer[column] for column in "RUV"}
        wrong = next((c for c in "RUV" if c in cells and cells[c] != expected[c]), None)
        if wrong:
            yield WrongRow(line, wrong, expected[wrong])
        if not any(expected is start for start in starts):
            row = {column: expected[column] if cells.get(column) is None else cells[column] for column in "RUV"}
            older, newer = (newer, row) if _size(row["R"]) < _size(newer["R"]) else (row, newer)


def wrong_rows(rows: Sequence[WrittenRow], f: Any, g: Any) -> list[WrongRow]:
    """The wrong rows of a run on f and g, whichever comes first and whichever of U and V belongs to it."""
    zero = f * 0
    one = zero + 1
    routes = (
        [{"R": first, "U": u, "V": v}, {"R": second, "U": v, "V": u}]
        for first, second in ((f, g), (g, f))
        for u, v in ((one, zero), (zero, one))
    )
    return min((list(_follow(rows, starts)) for starts in routes), key=len)


@dataclass(frozen=True)
class EuclidKind(Kind):
    model: EuclidTable[Any]
    noun = "Euclid's table, one row a line: Q | R | U | V"
    layout = "table"

    def read(self, text: str) -> list[WrittenRow]:
        rows = read_euclid_rows(text, self.model.rows[0].remainder, strict=True)
        if not rows:
            raise ReadError("no row of a table is found; write Q | R | U | V on each line")
        return rows

    def _cells(self, value: Any) -> list[list[Any]]:
        if isinstance(value, EuclidTable):
            return [row.cells() for row in value.rows]
        return [[row.cells.get(column) for column in "QRUV"] for row in value]

    def write(self, value: Any) -> str:
        rows = [["-" if cell is None else str(cell) for cell in row] for row in self._cells(value)]
        return "\n".join(" | ".join(row) for row in (list("QRUV"), *rows))

    def shown(self, value: Any) -> object:
        return Table(list("QRUV"), [["" if cell is None else cell for cell in row] for row in self._cells(value)])

    def usable(self, answer: Any) -> EuclidTable[Any]:
        return EuclidTable(tuple(EuclidRow(*row) for row in self._cells(answer)))

    def compare(self, answer: list[WrittenRow], model: EuclidTable[Any]) -> Finding:
        wrong = wrong_rows(answer, model.rows[0].remainder, model.rows[1].remainder)
        needed = {row.remainder for row in model.rows[2:] if row.remainder}
        reached = {row.cells.get("R") for row in answer}
        last = next(row.remainder for row in reversed(model.rows) if row.remainder)
        if wrong:
            finding = fault("Rows that do not follow from those above them: {{count}}.", count=len(wrong))
            return finding.worth(len(needed & reached) - len(wrong), len(needed) + 1)
        if last not in reached and needed:
            return fault("Every row follows, but the table stops too soon.").worth(
                len(needed & reached), len(needed) + 1
            )
        return RIGHT if any("V" in row.cells for row in answer) else fault("The column V is missing.").worth(1, 2)
