"""Euclid's algorithm, as a table or as lines such as `q1 = 5x, r1 = 2x^2 + 6x, t1 = 2x`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from workbench.errors import WorkbenchError
from workbench.grading.kinds.euclid import EuclidKind, WrittenRow, read_cell, read_euclid_rows, wrong_rows
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import joined
from workbench.grading.working.review import Review, WrongStep
from workbench.notation import split_chain
from workbench.steps import text

_ASSIGNMENT = re.compile(r"(?<![\w\\])([qrstuv])_?\{?(\d+)\}?(?:\([xz]\))?\s*=([^,;\n]+)")
_COLUMNS = {"q": "Q", "r": "R", "u": "U", "s": "U", "v": "V", "t": "V"}


def _named_rows(lines: Sequence[Line], f: Any, g: Any) -> tuple[list[WrittenRow], dict[tuple[int, str], int]]:
    """Rows made from assignments with one index, and the line of each cell."""
    rows: dict[int, WrittenRow] = {}
    cell_lines = {}
    for number, written in lines:
        for letter, index, value in _ASSIGNMENT.findall(written):
            row = rows.setdefault(int(index[:6]), WrittenRow(-int(index[:6]) - 1, {}))
            row.cells[_COLUMNS[letter]] = read_cell(split_chain(value)[-1], f)
            cell_lines[row.line, _COLUMNS[letter]] = number
    found = [rows[index] for index in sorted(rows)]
    is_in_step = all(
        {"Q", "R"} <= row.cells.keys() and row.cells["R"] not in (f, g) for row in found if "Q" in row.cells
    )
    return ([row for row in found if "Q" in row.cells] if is_in_step else []), cell_lines


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each row must be an older row minus Q times a newer one."""
    review, run = Review(), next(question.steps_of_kind("euclid"), None)
    if run is None:
        return review
    f, g, whole = run.text.values["first"], run.text.values["second"], joined(lines)
    try:
        rows, cell_lines = _named_rows(lines, f, g)
        rows = rows or read_euclid_rows(whole.text, f, strict=False)
    except WorkbenchError:
        return review
    wrong = wrong_rows(rows, f, g) if rows else []
    # Lines that fit no run on these two are some other working.
    if len(wrong) == len(rows) and not cell_lines:
        return review
    for row in wrong:
        remark = text("{{column}} in this row does not follow from the rows above it.", column=row.column)
        correction = (
            None if row.expected is None else text("{{c}} should be {{value}}.", c=row.column, value=row.expected)
        )
        review.wrong.append(
            WrongStep(cell_lines.get((row.line, row.column), whole.number + row.line), remark, correction)
        )
    steps = [row for row in rows if row.cells.get("Q") is not None]
    review.valid = len(steps) - len(wrong)
    last = [cell for row in rows[-2:] for cell in row.cells.values() if cell]
    results = [*last, *(cell.monic() for cell in last if hasattr(cell, "monic"))]
    given = answer if isinstance(answer, list) else [answer]
    review.leads_to_answer = all(
        any(item == result or (hasattr(item, "monic") and item.monic() == result) for result in results)
        for item in given
    )
    return review


def write(question: Question) -> list[str]:
    """The table in the worked solution."""
    run = next(question.steps_of_kind("euclid"), None)
    if run is None or isinstance(question.kind, EuclidKind) or question.kind.layout != "line":
        return []
    table: Any = run.text.values["table"]
    return EuclidKind(table).write(table).split("\n")
