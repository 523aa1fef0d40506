"""Tables as people save them: CSV with any usual separator and encoding, or XLSX, with anything above the header."""

from __future__ import annotations

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from workbench.errors import FileError, WorkbenchError, located
from workbench.files import decode, read_bytes
from workbench.limits.classroom import TABLE_BYTES, TABLE_CELLS

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")
_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 50
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# A spreadsheet keeps 15 digits of a number, and turns the rest to zeros.
_KEPT_DIGITS = 15


class Row(NamedTuple):
    """The cells of a row as trimmed text, and the line on which it starts."""

    line: int
    cells: tuple[str, ...]

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def heading_key(heading: str) -> str:
    """A column's name without its letter case, spacing and punctuation.

    >>> heading_key(" Student_ID: ")
    'student id'
    """
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", heading).casefold()))


@dataclass(frozen=True)
class Grid:
    """The rows under a header, without the empty ones."""

    source: str
    header: Row
    rows: Sequence[Row]

    def column(self, *names: str) -> int | None:
        """The column with the first of these names that any has."""
        keys = [heading_key(heading) for heading in self.header.cells]
        return next((keys.index(name) for name in names if name in keys), None)

    def place(self, row: Row) -> str:
        return f"{self.source}:{row.line}"

    def overflows(self, row: Row) -> bool:
        """Whether a row has more cells than the header, as when a separator in a cell was not quoted."""
        return any(row.cells[len(self.header.cells) :])


HeaderTest = Callable[[Sequence[str]], bool]


def read_grid(path: Path, is_header: HeaderTest, expected: str) -> Grid:
    """The table in a file. `is_header` is given a row's cells; `expected` describes the header for a message."""
    return parse_grid(read_bytes(path, TABLE_BYTES), str(path), is_header, expected)


def parse_grid(data: bytes, source: str, is_header: HeaderTest, expected: str) -> Grid:
    """The table in a file's content.

    >>> grid = parse_grid(b"Week 1\\n\\nstudent;mark\\n007;1,5\\n", "t.csv", lambda cells: "mark" in cells, "")
    >>> grid.rows
    [Row(line=4, cells=('007', '1,5'))]
    """
    with located(source):
        if data.startswith(_OLD_EXCEL):
            raise FileError("this is an old or password-protected Excel file; save it as XLSX or CSV")
        readings = _worksheets(data) if data.startswith(b"PK\x03\x04") else _separated(decode(data))
        found = [(header, rows) for rows in readings if (header := _find_header(rows, is_header))]
        if not found:
            raise FileError(f"no header was found in its first {_HEADER_WITHIN} rows: {expected}")
        header, rows = max(found, key=lambda pair: sum(map(bool, pair[0].cells)))
        return Grid(source, header, list(_body(header, rows)))


def _find_header(rows: Iterator[Row], is_header: HeaderTest) -> Row | None:
    """Leaves `rows` just under the header."""
    try:
        return next((row for _, row in zip(range(_HEADER_WITHIN), rows, strict=False) if is_header(row.cells)), None)
    except _UnclosedQuoteError:
        return None


def _body(header: Row, rows: Iterable[Row]) -> Iterator[Row]:
    count = 0
    for row in rows:
        count += len(row.cells)
        TABLE_CELLS.check(count, "this table")
        is_comment = row.cells[0].startswith(("# ", "```")) and not any(row.cells[1:])
        if row.cells != header.cells and not is_comment:
            yield row


def _trimmed(cell: str) -> str:
    """Also without the ways in which people keep a spreadsheet from changing a cell: '0011 and ="0011"."""
    cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\xa0", " ").strip()
    if guarded := re.fullmatch(r"""="([^"]*)"|'([\d=+@-][^']*)""", cell):
        return guarded[1] or guarded[2] or ""
    return cell


class _UnclosedQuoteError(FileError):
    pass


def _separated(text: str) -> list[Iterator[Row]]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text) + 1))
    return [_lines(text, separator) for separator in _SEPARATORS]


def _lines(text: str, separator: str) -> Iterator[Row]:
    # The reader stays inside an open quotation to the end of the file, and then swallows this line too.
    lines = (match[0] for part in (text, "\n\x1e") for match in re.finditer(r"[^\n]*\n|[^\n]+", part))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 1
    for cells in reader:
        if cells and cells[-1].endswith("\n\x1e"):
            raise _UnclosedQuoteError("a quotation mark is opened here and never closed", f"line {start}")
        if any(trimmed := tuple(map(_trimmed, cells))):
            yield Row(start, trimmed)
        start = reader.line_num + 1


def _worksheets(data: bytes) -> list[Iterator[Row]]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            TABLE_BYTES.check(sum(member.file_size for member in archive.infolist()), "this workbook")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=v) for v in (True, False))
            pairs = zip(values.worksheets, formulas.worksheets, strict=True)
            return [iter(_worksheet(*pair)) for pair in pairs if pair[0].sheet_state == "visible"]
    except WorkbenchError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise FileError(f"this is not a readable XLSX workbook ({error}); save it as XLSX or CSV") from None


def _worksheet(values: Any, formulas: Any) -> list[Row]:
    """A formula counts as its saved result, or as it was typed if it has none."""
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, count = [], 0
    for line, (cells, typed) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        count += len(cells) + 1
        TABLE_CELLS.check(count, "this table")
        texts = tuple(_shown(other if cell.value is None else cell) for cell, other in zip(cells, typed, strict=True))
        if any(texts):
            rows.append(Row(line, texts))
    return rows


def _shown(cell: Any) -> str:
    """A cell as the spreadsheet shows it, so that it looks the same as in a CSV file."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return _trimmed(str(value).replace("_x000D_", ""))
    if abs(value) >= 10**_KEPT_DIGITS:
        return f"{value:.{_KEPT_DIGITS - 1}E}"
    if value == int(value):
        return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    if "?/" in cell.number_format:
        return str(Fraction(value).limit_denominator(10**6))
    return f"{value:.{_KEPT_DIGITS}g}"


def read_decimal(cell: str) -> Fraction | None:
    """A number of marks, with a point or a comma; None for anything else.

    >>> read_decimal("1,5"), read_decimal("4-Jul")
    (Fraction(3, 2), None)
    """
    return Fraction(cell.replace(",", ".")) if re.fullmatch(r"\+?(\d{1,9}([.,]\d{0,15})?|[.,]\d{1,15})", cell) else None
