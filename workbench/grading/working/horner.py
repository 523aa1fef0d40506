"""Horner rows, each perhaps with its point in front: `2: 1 8 10 9`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.field import Field, Labels
from workbench.algebra.horner import descending
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.conventions import conventions
from workbench.errors import WorkbenchError
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.working.review import Review, WrongStep
from workbench.notation import read_element, read_word
from workbench.steps import text

_ROW = re.compile(r"\s*(?:(?:(?i:sums?)|(?:[xz] ?= ?)?([^:|=]{1,16}?))\s*[:|])?([^:=]+)")


def _runs(question: Question) -> Iterator[tuple[Labels, int | None]]:
    """The coefficients, highest first, that a row may be for, and the point if the question fixes it."""
    for step in question.steps_of_kind("horner"):
        values: Any = step.text.values
        coefficients = descending(values["polynomial"])
        yield (0,) * (len(values["row"]) - len(coefficients)) + coefficients, values["point"].label
    if any(question.steps_of_kind("horner", "syndromes", "roots", "error-values")):
        for value in question.data.values():
            if isinstance(value, Polynomial):
                yield descending(value), None
            elif isinstance(value, Word):
                yield value.labels if conventions().highest_first else value.labels[::-1], None


def _slips(field: Field, coefficients: Labels, point: int, row: Labels) -> list[tuple[int, int]]:
    """The index and right value of each entry that does not follow from the entry before it."""
    expected = [field.add(field.mul(before, point), c) for before, c in zip((0, *row), coefficients, strict=False)]
    return [(i, right) for i, (given, right) in enumerate(zip(row, expected, strict=True)) if given != right]


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each entry must be the one before it, times the point, plus the next coefficient."""
    review, runs, field = Review(), list(_runs(question)), question.exercise.field
    rows: list[Labels] = []
    for number, written in lines if runs else ():
        if not (match := _ROW.fullmatch(written)):
            continue
        try:
            row = read_word(match[2], field).labels
            point = read_element(match[1], field).label if match[1] else None
        except WorkbenchError:
            continue
        fitting = [
            _slips(field, coefficients, at, row)
            for coefficients, fixed in (*runs, *((earlier[:-1], None) for earlier in rows[-1:]))
            if len(coefficients) == len(row) > 2 and (at := fixed if point is None else point) is not None
        ]
        slips = min(fitting, key=len, default=None)
        # The coefficients themselves, the products, or some other list altogether.
        if slips is None or (slips and (2 * len(slips) > len(row) or any(row == run[0] for run in runs))):
            continue
        rows.append(row)
        review.valid += len(row) - 1 - len(slips)
        for i, right in slips:
            remark = text("Entry {{i}} of this Horner row does not follow from the entry before it.", i=i + 1)
            review.wrong.append(
                WrongStep(number, remark, text("Entry {{i}} should be {{b}}.", i=i + 1, b=Element(field, right)))
            )
    ends = tuple(row[-1] for row in rows)
    given = answer.labels if isinstance(answer, Word) else (answer.label,) if isinstance(answer, Element) else None
    review.leads_to_answer = bool(rows) and given in (rows[-1], ends, ends[-1:])
    return review


def write(question: Question) -> list[str]:
    """The rows in the worked solution."""
    steps: list[Any] = [step.text.values for step in question.steps_of_kind("horner")]
    if question.function == "horner_row" or question.kind.layout != "line":
        return []
    return [f"{step['point'].label}: {' '.join(map(str, step['row'].labels))}" for step in steps]
