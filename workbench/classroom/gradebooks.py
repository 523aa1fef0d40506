"""Totals as Canvas and Moodle take them back."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from workbench.classroom.pieces import Problem
from workbench.classroom.record import Total
from workbench.classroom.roster import Roster, Student, is_canvas_header, is_moodle_header, student_in
from workbench.classroom.spreadsheets import csv_file
from workbench.classroom.tables import Grid, Row, heading_key, read_decimal, read_grid
from workbench.errors import FileError, did_you_mean
from workbench.grading.results import as_number

_CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_POINTS = "Points Possible"


def _scaled(total: Total, maximum: Fraction | None) -> str:
    """To two places, which is all that either system shows, and with halves rounded up."""
    marks = total.marks or Fraction(0)
    if maximum is not None and total.out_of:
        marks *= maximum / total.out_of
    return str(as_number(Fraction(math.floor(100 * marks + Fraction(1, 2)), 100)))


@dataclass(frozen=True)
class Download:
    """A gradebook or a worksheet as the lecturer downloaded it."""

    grid: Grid

    @property
    def entries(self) -> list[tuple[Row, Student]]:
        pairs = ((row, student_in(self.grid, row)) for row in self.grid.rows)
        return [(row, student) for row, student in pairs if student.id]

    def matched(self, totals: Sequence[Total], problems: list[Problem]) -> dict[Row, Total]:
        """The total that belongs in each row. The account that handed the work in decides, where it is known."""
        listed, rows = Roster(student for _, student in self.entries), {s.id: row for row, s in self.entries}
        system = "canvas" if is_canvas_header(self.grid.header.cells) else "moodle"
        by_account = {getattr(student, system): student for student in listed}
        found: dict[Row, list[Total]] = {}
        for total in totals:
            account = getattr(total.student, system)
            if entry := by_account.get(account) if account else listed.same_as(total.student):
                found.setdefault(rows[entry.id], []).append(total)
            else:
                problems.append(Problem("no row is this student's", total.student.id, self.grid.source))
        for row, several in found.items():
            if len(several) > 1:
                ids = " and ".join(total.student.id for total in several)
                problems.append(Problem(f"this row fits {ids}, so it is not filled in", place=self.grid.place(row)))
        if unfilled := [student.id for row, student in self.entries if row not in found]:
            listing = ", ".join(unfilled[:10]) + ", ..." * (len(unfilled) > 10)
            problems.append(Problem(f"no mark is exported for {listing}", place=self.grid.source))
        return {row: several[0] for row, several in found.items() if len(several) == 1}


def read_gradebook(path: Path) -> Download:
    expected = f"a Canvas gradebook starts with the columns {', '.join(_CANVAS_COLUMNS)}"
    return Download(read_grid(path, is_canvas_header, expected))


def read_worksheet(path: Path) -> Download:
    expected = "a Moodle grading worksheet, downloaded in English, has the columns Identifier and Grade"
    worksheet = Download(read_grid(path, is_moodle_header, expected))
    grid = worksheet.grid
    if any(row.at(grid.column("scale")) for row in grid.rows):
        raise FileError("this assignment is graded on a scale; set its grade type to Point", str(path))
    for row, _ in worksheet.entries:
        if grid.overflows(row):
            raise FileError("this row has more cells than the header; download the worksheet again", grid.place(row))
        maximum = grid.column("maximum grade")
        if maximum is not None and read_decimal(row.at(maximum)) is None:
            raise FileError(f"Maximum Grade is a number such as 100.00, not `{row.at(maximum)}`", grid.place(row))
    return worksheet


def _assignment_column(grid: Grid, assignment: str) -> int | None:
    """Canvas heads an assignment's column with its name and, in brackets, its id."""
    for strip in (r"$", r"[(（]\d+[)）]$"):
        columns = [
            i for i, h in enumerate(grid.header.cells) if heading_key(re.sub(strip, "", h)) == heading_key(assignment)
        ]
        if len(columns) > 1:
            names = " or ".join(f"`{grid.header.cells[column]}`" for column in columns)
            raise FileError(f"several assignments are named {assignment}; give --assignment as {names}", grid.source)
        if columns:
            return columns[0]
    return None


def _gradebook_rows(
    gradebook: Download, assignment: str, out_of: Fraction, totals: Sequence[Total], problems: list[Problem]
) -> Iterator[Sequence[str]]:
    grid = gradebook.grid
    column = _assignment_column(grid, assignment)
    if column is None:
        advice = did_you_mean(assignment, (re.sub(r" \(\d+\)$", "", heading) for heading in grid.header.cells))
        message = f"no assignment is named {assignment}{advice}, so Canvas will offer to add it; see --assignment"
        problems.append(Problem(message, place=grid.source))
    points = next((row.at(column) for row in grid.rows if heading_key(_POINTS) in map(heading_key, row.cells)), "")
    maximum = read_decimal(points) or out_of
    yield *_CANVAS_COLUMNS, assignment if column is None else grid.header.at(column)
    yield _POINTS, "", "", "", "", str(as_number(maximum))
    for row, total in gradebook.matched(totals, problems).items():
        student, others = student_in(grid, row), (row.at(grid.column(heading_key(h))) for h in _CANVAS_COLUMNS[2:])
        yield student.name, student.canvas, *others, _scaled(total, maximum)


def write_canvas(
    path: Path, gradebook: Download | None, assignment: str, out_of: Fraction, totals: Sequence[Total]
) -> list[Problem]:
    """Only students with a mark get a row, and no other column is sent, so an import changes nothing else."""
    problems: list[Problem] = []
    with csv_file(path, marked=False) as add:
        if gradebook is not None:
            for cells in _gradebook_rows(gradebook, assignment, out_of, totals, problems):
                add(cells)
            return problems
        add((*_CANVAS_COLUMNS, assignment))
        add((_POINTS, "", "", "", "", out_of))
        for total in totals:
            student = total.student
            own_id = "" if student.id == student.canvas else student.id
            add((student.name or student.id, student.canvas, own_id, student.login, "", _scaled(total, None)))
    return problems


def write_moodle(path: Path, worksheet: Download, totals: Sequence[Total]) -> list[Problem]:
    """The lecturer's worksheet with Grade filled in, scaled to its maximum, and every other cell as it was."""
    grid, problems = worksheet.grid, list[Problem]()
    matched = worksheet.matched(totals, problems)
    grade, feedback = grid.column("grade"), grid.column("feedback comments")
    with csv_file(path) as add:
        add(grid.header.cells)
        for row, student in worksheet.entries:
            filled, total = {}, matched.get(row)
            if total and row.at(grid.column("grade can be changed")).casefold() == "no":
                problems.append(Problem("Moodle has locked this grade", student.id, grid.place(row)))
            elif total:
                maximum = row.at(grid.column("maximum grade"))
                filled[grade] = _scaled(total, read_decimal(maximum)).replace(".", "," if "," in maximum else ".")
                if total.comment:
                    filled[feedback] = html.escape(total.comment)
            add([filled.get(column, row.at(column)) for column in range(len(grid.header.cells))])
    return problems
