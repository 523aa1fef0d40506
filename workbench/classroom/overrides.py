"""The lecturer's own marks and comments. The workbench reads this file on every run, and never rewrites it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from workbench.classroom.class_table import parts_named
from workbench.classroom.record import StudentResult, part_id
from workbench.classroom.roster import ID_HEADINGS, Roster, id_column
from workbench.classroom.tables import Grid, Row, heading_key, read_decimal, read_grid
from workbench.errors import FileError, did_you_mean, located
from workbench.grading.exercise import Exercise
from workbench.grading.results import PartResult, Verdict, as_number
from workbench.steps import text

TOTAL = "total"
_MARKS, _COMMENT = ("marks", "mark", "score"), ("comment", "comments")


@dataclass(frozen=True)
class Override:
    marks: Fraction | None
    comment: str
    place: str


Overrides = Mapping[str, Mapping[str, Override]]
"""By student, and then by `exercise.part` or `total`."""


def _is_header(cells: Sequence[str]) -> bool:
    keys = set(map(heading_key, cells))
    return "part" in keys and bool(keys & {*ID_HEADINGS}) and bool(keys & {*_MARKS})


def _part(written: str, exercises: Mapping[str, Exercise]) -> str:
    if written.casefold() == TOTAL:
        return TOTAL
    candidates = [".".join(part) for part in parts_named(written, exercises)]
    if written in candidates or len(candidates) == 1:
        return written if written in candidates else candidates[0]
    known = [f"{exercise.id}.{part}" for exercise in exercises.values() for part in exercise.parts]
    raise FileError(f"the part is `total` or one such as {known[0]}, not `{written}`{did_you_mean(written, known)}")


def _override(grid: Grid, row: Row) -> Override:
    if grid.overflows(row):
        raise FileError("this row has more cells than the header; put a comment or a mark with a comma in quotes")
    written = row.at(grid.column(*_MARKS))
    marks = read_decimal(written)
    if written and marks is None:
        raise FileError(f"marks are a number such as 2 or 1.5, not `{written}`")
    return Override(marks, row.at(grid.column(*_COMMENT)), grid.place(row))


def read_overrides(path: Path, students: Roster, exercises: Mapping[str, Exercise]) -> Overrides:
    """Any fault is an error, since to pass over a lecturer's mark would give a wrong one. Unfilled rows are skipped."""
    grid = read_grid(path, _is_header, "overrides need the columns student, part and marks")
    found: dict[str, dict[str, Override]] = {}
    for row in grid.rows:
        if not (row.at(grid.column(*_MARKS)) or row.at(grid.column(*_COMMENT))):
            continue
        with located(grid.place(row)):
            override, written = _override(grid, row), row.at(id_column(grid))
            student = students.find(written)
            if student is None:
                advice = did_you_mean(written, students.students)
                raise FileError(f"no student `{written}` is on the roster or has handed anything in{advice}")
            name = row.at(grid.column("part"))
            part = _part(name, exercises) if name or override.marks is not None else TOTAL
            earlier = found.setdefault(student.id, {}).setdefault(part, override)
            if (earlier.marks, earlier.comment) != (override.marks, override.comment):
                raise FileError(f"{part} of student {student.id} is also given at {earlier.place}; keep one")
            if part != TOTAL:
                exercise, inner = next(pair for pair in parts_named(part, exercises) if ".".join(pair) == part)
                _require_within(override, exercises[exercise].parts[inner].marks, part)
    return found


def _require_within(override: Override, most: Fraction, part: str) -> None:
    if override.marks is not None and override.marks > most:
        raise FileError(f"{part} is out of {as_number(most)}, so it cannot have {as_number(override.marks)} marks")


def _overridden(result: PartResult, override: Override | None) -> PartResult:
    if override is None:
        return result
    comment = (text("Your lecturer writes: {{comment}}", comment=override.comment),) if override.comment else ()
    if override.marks is None:
        return replace(result, feedback=(*result.feedback, *comment))
    verdict: Verdict = "correct" if override.marks == result.out_of else "partial" if override.marks else "wrong"
    feedback = (text("Your lecturer has marked this part."), *comment)
    return replace(
        result, verdict=verdict, marks=override.marks, feedback=feedback, corrections=(), first_error=None, slip=None
    )


def with_overrides(result: StudentResult, own: Mapping[str, Override]) -> StudentResult:
    """A result with the lecturer's marks and comments in place of the grader's."""
    for part in sorted(own.keys() - {TOTAL, *map(part_id, result.sheet.parts)}):
        advice = "name the exercises of the assignment with --set"
        raise FileError(f"student {result.student.id} did not answer the exercise of {part}; {advice}", own[part].place)
    total = own.get(TOTAL, Override(None, "", ""))
    if result.sheet.parts:
        with located(total.place):
            _require_within(total, result.sheet.out_of, "the total")
    parts = tuple(_overridden(part, own.get(part_id(part))) for part in result.sheet.parts)
    return replace(
        result,
        sheet=replace(result.sheet, parts=parts),
        overridden=frozenset(part for part, override in own.items() if override.marks is not None) - {TOTAL},
        given_total=total.marks,
        comment=total.comment,
    )
