"""A matrix in a file, as an editor or a spreadsheet saves it."""

from __future__ import annotations

import re
from fractions import Fraction
from pathlib import Path

from workbench.algebra.field import Field
from workbench.algebra.matrix import Matrix
from workbench.errors import FileError, ReadError, WorkbenchError
from workbench.files import read_text
from workbench.limits import changed
from workbench.limits.core import FILE_BYTES
from workbench.limits.notation import ANSWER_LENGTH, READING_WORK
from workbench.notation.arrays import read_matrix
from workbench.notation.guard import line_offset

# A spreadsheet's #REF! or #N/A is a faulty cell, not a comment.
_COMMENT = re.compile(r"#(?![A-Z/0]{3,6}[!?]|N/A).*|%.*|//.*|^sep=.$")
_NOT_PROSE = re.compile(
    r"\\[A-Za-z]+(?: ?\{[A-Za-z*|]+\}){0,2}|alpha|omega|(?:[Mm]atrix|np.array)(?=\((?:GF|\[|$))|GF\(|\^\{?[Tt]|Z\("
    r"|^\S{1,12} ?=|^the empty [0-9]+ by [0-9]+ matrix"
)
_PROSE = re.compile(r"[^\W\daαwωxX]|\b[xX](?=[0-9],)")
_LIKE_AN_ENTRY = re.compile(r"[-lIOo]*+[0-9]")
_FLOAT = re.compile(r"\b[0-9]{1,18}(?:\.[0-9]{1,30})?[eE]\+?[0-9]{1,2}\b|\b[0-9]{1,18}\.0{1,30}\b")


def _as_integer(match: re.Match[str]) -> str:
    value = Fraction(match[0])
    return str(value) if value.denominator == 1 else match[0]


def _numerals(line: str) -> list[str]:
    return [cell for cell in re.split(r"[\s,;]+", line) if cell.lstrip("-").isdigit()]


def _resembles(line: str, last_row: str) -> bool:
    """Whether a line has about the numbers of a row, as it has when one cell is spoilt."""
    own, wanted = _numerals(line), _numerals(last_row)
    if len(wanted) == 1:
        return len(wanted[0]) > 2 and len(wanted[0]) in map(len, own)
    return len(own) >= max(len(wanted) - 1, 1 if re.search("[,;\t][0-9]", line) else 2)


def _is_title(line: str, last_row: str) -> bool:
    """A line with words in it. One that looks like a row is a faulty row, and must not be dropped."""
    letters = len(_PROSE.findall(_NOT_PROSE.sub("", line)))
    if letters == 0 or (letters < 20 and _resembles(line, last_row)):
        return False
    like_entries = [bool(_LIKE_AN_ENTRY.match(cell)) for cell in re.findall(r"[^\s,;&|\[\]()]+", line)]
    return letters > 9 or not any(like_entries) or (letters > 3 and not like_entries[0])


def _spreadsheet_cells(lines: list[str]) -> list[str]:
    """Put commas between the cells of a CSV or TSV file, and drop its blank margins. Other text is left alone."""
    filled = [line for line in lines if line]
    if not filled or any(mark in line for line in filled for mark in "[]&\\"):
        return lines
    separator = next((mark for mark in ";\t," if all(mark in line for line in filled)), None)
    if separator is None:
        return lines
    table = [[cell.strip() for cell in line.split(separator)] if line else [] for line in lines]
    if separator == ";" and any(re.search(r"\w[ ,]+\w", cell) for row in table for cell in row):
        return lines  # The semicolons end rows.
    if separator == ";" and len(filled) == 1 and all(len(cell) != 1 for row in table for cell in row):
        return lines
    margin = min(next((i for i, cell in enumerate(row) if cell), 0) for row in table if row)
    return [",".join(row[margin:]).rstrip(",") for row in table]


def _matrix_text(content: str) -> str:
    """The file's text with everything but the matrix blanked, so that the lines keep their numbers."""
    lines = [_COMMENT.sub("", line.replace('"', "")).strip(" \xa0") for line in content.split("\n")]
    lines = [_FLOAT.sub(_as_integer, line) if line.strip(",;\t \xa0") else "" for line in lines]
    last_row = next(filter(None, reversed(lines)), "")
    for number, line in enumerate(lines):
        if line and not _is_title(line, last_row):
            break
        lines[number] = ""
    return "\n".join(_spreadsheet_cells(lines))


def read_matrix_file(path: Path, field: Field) -> Matrix:
    """The matrix in a file: CSV, TSV or any notation of `read_matrix`, with titles, comments and blank rows."""
    text = _matrix_text(read_text(path))
    if not text.strip():
        raise FileError("there is no matrix in this file", str(path))
    # A file may be longer than an answer; the work allowed grows with it.
    room = {ANSWER_LENGTH.name: FILE_BYTES.value, READING_WORK.name: READING_WORK.value + 10 * len(text)}
    try:
        with changed(room):
            return read_matrix(text, field)
    except WorkbenchError as error:
        line = f"line {line_offset(error) + 1}" if isinstance(error, ReadError) else None
        error.place = ": ".join(part for part in (str(path), line, error.place) if part)
        raise
