"""A class's answers as one table: a `student` column, and a column named `exercise.part` for each part."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from workbench.classroom.pieces import Piece, Problem
from workbench.classroom.roster import ID_HEADINGS, id_column, require_whole
from workbench.classroom.sources import Source
from workbench.classroom.stream import digest
from workbench.classroom.tables import SUFFIXES, Grid, Row, heading_key, parse_grid
from workbench.errors import FileError, WorkbenchError, did_you_mean
from workbench.files import decode
from workbench.grading.exercise import Exercise
from workbench.limits.classroom import TABLE_BYTES
from workbench.limits.grading import SHEET_BYTES

PartId = tuple[str, str]
_EXPECTED = "a table of answers needs a column named student, and columns such as ternary-code.H"
_TITLE_LINES = 10
_DOTTED = re.compile(r"[\w -]+\.\s*\w[\w.'-]*")


def _is_header(cells: Sequence[str]) -> bool:
    return any(heading_key(cell) in ID_HEADINGS for cell in cells) and any(map(_DOTTED.fullmatch, cells))


def is_class_table(source: Source) -> bool:
    """By its name; or by its header, since spreadsheets save tab-separated and Unicode text as .txt."""
    if source.account or source.suffix != ".txt":
        return not source.account and source.suffix in SUFFIXES
    try:
        top = decode(source.read(SHEET_BYTES)).split("\n", _TITLE_LINES)[:_TITLE_LINES]
    except WorkbenchError:
        return False
    return any(_is_header([cell.strip('" ') for cell in re.split("[\t,;]", line[:10_000])]) for line in top)


def parts_named(heading: str, exercises: Mapping[str, Exercise]) -> list[PartId]:
    """The parts that `exercise.part` may mean if letter case is set aside, in the exercise's order."""
    by_key = {heading_key(name): name for name in exercises}
    for dot in re.finditer(r"\.", heading):
        written, part = heading[: dot.start()], heading[dot.end() :].strip().casefold()
        if name := (written if written in exercises else by_key.get(heading_key(written))):
            return [(name, known) for known in exercises[name].parts if known.casefold() == part]
    return []


def _columns(grid: Grid, exercises: Mapping[str, Exercise], problems: list[Problem]) -> dict[PartId, int]:
    alike: dict[tuple[PartId, ...], list[int]] = {}
    place = grid.place(grid.header)
    for column, heading in enumerate(grid.header.cells):
        if candidates := parts_named(heading, exercises):
            alike.setdefault(tuple(candidates), []).append(column)
        elif _DOTTED.fullmatch(heading):
            name = heading.rpartition(".")[0]
            known = [f"{name}.{part}" for part in exercises[name].parts] if name in exercises else list(exercises)
            advice = did_you_mean(heading if name in exercises else name, known)
            problems.append(Problem(f"the column {heading} is no part of an exercise that is set{advice}", place=place))
    found: dict[PartId, int] = {}
    for parts, columns in alike.items():
        written = [(parts[0][0], grid.header.cells[column].rpartition(".")[2].strip()) for column in columns]
        if len(parts) > 1 and len(set(written)) == len(written) and set(written) <= set(parts):
            found.update(zip(written, columns, strict=True))
        elif len(columns) == len(parts):
            found.update(zip(parts, columns, strict=True))
            if len(parts) > 1:
                names = ", ".join(".".join(part) for part in parts)
                problems.append(Problem(f"columns with one name are taken as {names}, in that order", place=place))
        else:
            raise FileError(f"more than one column is named {'.'.join(parts[0])}", place)
    if not found:
        cause = problems[0].message if problems else _EXPECTED
        raise FileError(f"{cause}; a lecturer's own exercises are added with --exercises", place)
    return found


def _piece(grid: Grid, row: Row, columns: Mapping[PartId, int]) -> Piece:
    cells = {part: row.at(column) for part, column in columns.items()}
    exercises = tuple(dict.fromkeys(name for name, _ in columns))
    unread = "this row has more cells than the header; put an answer with a separator in quotes" * grid.overflows(row)
    student = row.at(id_column(grid))
    return Piece(grid.place(row), None, student, None, exercises, digest(*cells.values()), unread, cells)


def _pieces(grid: Grid, columns: Mapping[PartId, int], problems: list[Problem]) -> Iterator[Piece]:
    for row in grid.rows:
        piece = _piece(grid, row, columns)
        try:
            if not piece.named:
                raise FileError("this row has no student")
            require_whole(piece.named, piece.place)
        except FileError as error:
            problems.append(Problem(f"{error.message}. It is not marked", place=piece.place))
        else:
            yield piece


def read_class_table(source: Source, exercises: Mapping[str, Exercise]) -> tuple[list[Piece], list[Problem]]:
    """A piece for each row, and what is amiss with the table."""
    grid, problems = parse_grid(source.read(TABLE_BYTES), source.name, _is_header, _EXPECTED), list[Problem]()
    columns = _columns(grid, exercises, problems)
    named = dict.fromkeys(name for name, _ in columns)
    if absent := [f"{name}.{part}" for name in named for part in exercises[name].parts if (name, part) not in columns]:
        problems.append(Problem(f"there is no column for {', '.join(absent)}", place=grid.place(grid.header)))
    strays = (heading for heading in grid.header.cells if _DOTTED.fullmatch(heading))
    is_partial = any(not parts_named(heading, exercises) for heading in strays)
    return [replace(piece, is_partial=is_partial) for piece in _pieces(grid, columns, problems)], problems
