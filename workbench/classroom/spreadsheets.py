"""Writing tables, a row at a time, so that a spreadsheet never runs a name or an answer as a formula."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

from workbench.grading.results import as_number

Cell: TypeAlias = str | int | Fraction | None
AddRow: TypeAlias = Callable[[Sequence[Cell]], object]

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CELL = 32_000


def _printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)[:_LONGEST_CELL]


def csv_cell(cell: Cell) -> str:
    """A cell's text. An apostrophe goes before text that would be taken for a formula.

    >>> [csv_cell(cell) for cell in ("=1+1", "-", "007", Fraction(5, 2), None)]
    ["'=1+1", '-', '007', '2.5', '']
    """
    if cell is None or not isinstance(cell, str):
        return "" if cell is None else str(as_number(Fraction(cell)))
    is_formula = re.match(r"\s*[=+@-]", cell) and not re.fullmatch(r"-[\d.,]*", cell)
    return ("'" if is_formula else "") + _printable(cell)


@contextmanager
def csv_file(path: Path, *, marked: bool = True) -> Iterator[AddRow]:
    """A CSV file in UTF-8. Excel needs it `marked` with a byte-order mark."""
    with path.open("w", encoding="utf-8-sig" if marked else "utf-8", newline="") as file:
        writer = csv.writer(file)
        yield lambda cells: writer.writerow(map(csv_cell, cells))


@contextmanager
def xlsx_file(path: Path, title: str) -> Iterator[AddRow]:
    """A workbook of one worksheet, in which text is stored as text."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"

    def stored(cell: Cell) -> Any:
        if not isinstance(cell, str):
            return None if cell is None else as_number(Fraction(cell))
        text = WriteOnlyCell(sheet, _printable(cell))
        text.data_type, text.number_format = "s", "@"
        return text

    try:
        yield lambda cells: sheet.append([stored(cell) for cell in cells])
    finally:
        book.save(path)
