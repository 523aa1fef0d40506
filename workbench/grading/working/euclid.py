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
from workbench.notation.brackets import Piece, split
from workbench.notation.text import clean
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


def _divisions(lines: Sequence[Line], f: Any, g: Any) -> tuple[list[WrittenRow], dict[tuple[int, str], int]]:
    """Rows made from lines `older = (quotient)(newer) + remainder`, for as long as they follow on."""
    rows: list[WrittenRow] = []
    older, newer = f, g
    for number, written in (line for line in lines if line.text.count("=") == 1):
        left, right = clean(written).split("=")
        try:
            dividend, total = read_cell(left, f), read_cell(right, f)
            product = read_cell(split(Piece(right), "[-+]")[0].text, f)
        except (WorkbenchError, IndexError):
            continue
        if not rows and dividend == g:
            older, newer = g, f
        if dividend != older or not newer or product % newer:
            break
        rows.append(WrittenRow(-number, {"Q": product // newer, "R": total - product}))
        older, newer = newer, total - product
    return rows, {(row.line, "R"): -row.line for row in rows}


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each row must be an older row minus Q times a newer one."""
    review, run = Review(), next(question.steps_of_kind("euclid"), None)
    if run is None:
        return review
    f, g, whole = run.text.values["first"], run.text.values["second"], joined(lines)
    try:
        rows, cell_lines = _named_rows(lines, f, g)
        if not rows:
            rows, cell_lines = _divisions(lines, f, g)
        rows = rows or read_euclid_rows(whole.text, f, strict=False)
    except WorkbenchError:
        return review
    wrong = wrong_rows(rows, f, g) if rows else []
    # Lines that fit no run on these two are some other working.
    if len(wrong) == len(rows) and not cell_lines:
        return review
    for row in wrong:
        name = "The remainder" if row.column == "R" and cell_lines else row.column
        remark = text("{{name}} in this row does not follow from the rows above it.", name=name)
        correction = None if row.expected is None else text("{{c}} should be {{value}}.", c=name, value=row.expected)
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
