"""Row reductions, with or without the operations named."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

from workbench.algebra.elimination import rank, rref
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.errors import WorkbenchError
from workbench.grading.kinds.algebraic import MatrixKind
from workbench.grading.kinds.base import UnfinishedError
from workbench.grading.matrices import WrittenMatrix, written_matrices
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import before_checks
from workbench.grading.working.review import Review, WrongStep
from workbench.notation import RowStep, read_row_operations
from workbench.steps import text

_MOST_SEARCHED = 4096


def starting_matrix(question: Question) -> Matrix | None:
    """The matrix to reduce, if that is the task."""
    if question.function not in ("rref", "standard_form"):
        return None
    given = question.arguments[0]
    if isinstance(given, LinearCode):
        return given.generator_matrix
    return given.transpose() if _on_columns(question) else given  # type: ignore[no-any-return]


def _on_columns(question: Question) -> bool:
    return conventions().columns and question.function == "standard_form"


def _operations(written: WrittenMatrix, before: Matrix) -> list[RowStep]:
    if written.is_worded:
        return []
    try:
        steps = [step for line in written.operations for step in read_row_operations(line.text, before.field)]
        for step in steps:
            step.apply(before)
    except WorkbenchError:
        return []
    return steps


def _results(steps: Sequence[RowStep], before: Matrix) -> list[Matrix]:
    """The operations done one after another, and all at once on the old rows."""
    in_turn, at_once = before, list(before.rows)
    for step in steps:
        in_turn, changed = step.apply(in_turn), step.apply(before)
        for i in {step.target, step.target if step.swap_with is None else step.swap_with}:
            at_once[i] = changed.rows[i]
    return [in_turn, Matrix(before.field, at_once, before.width)]


def _differing(first: Matrix, second: Matrix) -> list[int]:
    return [i for i, (u, v) in enumerate(zip(first.rows, second.rows, strict=True)) if u != v]


def _intended(row: Word, others: Sequence[Word], space: LinearCode) -> Word:
    """The word of the row space that a wrong row was likeliest meant to be: near it, and independent of the others."""
    agreeing = Word(space.field, space.basis.combine([row.labels[j] for j in space.pivots]))
    words = [agreeing, *(islice(space, _MOST_SEARCHED) if space.size <= _MOST_SEARCHED else ())]
    valid = LinearCode(Matrix(space.field, [word.labels for word in others if word in space], space.length))
    return min(words, key=lambda word: (word in valid and valid != space, word.distance(row)))


class _Reduction:
    def __init__(self) -> None:
        self.review = Review()
        self.has_leap = False
        self.seen: set[Matrix] = set()
        """Coming back to one of these is no progress."""

    def step(self, before: Matrix, after: Matrix, written: WrittenMatrix) -> None:
        self.seen.add(before)
        steps = _operations(written, before)
        for line in (line for line in written.operations if re.search(r"[±∓]|\\pm|\\mp", line.text)):
            self.review.wrong.append(WrongStep(line.number, text("This does not say whether to add or to subtract.")))
        if after.width != before.width:
            self._wrong(written, after, 0, "The rows have changed their length.", leap=True)
        elif steps and after.height == before.height:
            self._named(before, after, steps, written)
        else:
            self._unnamed(before, after, written)

    def _wrong(self, written: WrittenMatrix, after: Matrix, i: int, remark: str, *, leap: bool, **values: Any) -> None:
        correction = text("Row {{i}} should be {{right}}.", i=i + 1, **values) if "right" in values else None
        line = written.line_of_row(i, after.height)
        self.review.wrong.append(WrongStep(line, text(remark, i=i + 1, **values), correction))
        self.has_leap |= leap

    def _named(self, before: Matrix, after: Matrix, steps: list[RowStep], written: WrittenMatrix) -> None:
        expected = min(_results(steps, before), key=lambda result: len(_differing(result, after)))
        if wrong := _differing(expected, after):
            i, operations = wrong[0], ", ".join(map(str, steps))
            touched = {row for step in steps for row in (step.target, step.swap_with)}
            is_rewritten = len(wrong) > 1 and not touched.issuperset(wrong)
            leap = is_rewritten or sum(expected[j].distance(after[j]) for j in wrong) > after.width
            remark = "Row {{i}}, {{row}}, is not what {{operations}} gives."
            self._wrong(written, after, i, remark, leap=leap, row=after[i], right=expected[i], operations=operations)
        elif rank(after) < rank(before):
            loss = text("This operation cannot be undone, so it loses some of the row space.")
            self.review.wrong.append(WrongStep(written.operations[0].number, loss))
            self.has_leap = True
        else:
            self.review.valid += after not in self.seen

    def _unnamed(self, before: Matrix, after: Matrix, written: WrittenMatrix) -> None:
        space = LinearCode(before)
        if outside := [i for i, row in enumerate(after) if row not in space]:
            i = outside[0]
            right = _intended(after[i], [row for j, row in enumerate(after) if j != i], space)
            leap = len(outside) > max(1, after.height // 2) or 2 * right.distance(after[i]) > after.width
            remark = "Row {{i}}, {{row}}, is not a combination of the rows before this step."
            self._wrong(written, after, i, remark, leap=leap, row=after[i], right=right)
        elif rank(after) < space.dimension:
            changed = next((i for i, row in enumerate(after.rows) if row not in before.rows), after.height - 1)
            self._wrong(
                written, after, changed, "This step lowers the rank, so it loses some of the row space.", leap=True
            )
        else:
            self.review.valid += after not in self.seen


def _with_new_row(before: Matrix, row: Matrix, written: WrittenMatrix) -> Matrix:
    """`R1 += R2 (1020)` shows only the row that changes."""
    steps = _operations(written, before)
    if row.height != 1 or before.height == 1 or row.width != before.width or len(steps) != 1:
        return row
    target = steps[0].target
    return Matrix(before.field, (*before.rows[:target], *row.rows, *before.rows[target + 1 :]), before.width)


def _read(question: Question, written: WrittenMatrix, kind: MatrixKind) -> Matrix | None:
    try:
        matrix: Any = kind.read(written.statement.text)
    except UnfinishedError as error:
        matrix = error.value
    except WorkbenchError:
        return None
    return matrix.transpose() if _on_columns(question) else matrix  # type: ignore[no-any-return]


def _whole_task(question: Question, lines: Sequence[Line], start: Matrix) -> Review:
    """Every matrix must come from the one before, and the first from the question's."""
    model = question.model
    matrices = written_matrices(lines, model.height, model.width, cut=True)
    if len(matrices) == 1 and not matrices[0].operations:
        return Review()
    reduction, kind = _Reduction(), MatrixKind(start.field, None, model.width)
    before: Matrix | None = start
    for written in matrices:
        after = _read(question, written, kind)
        if before is None or after is None:
            reduction.has_leap = True
        elif (after := _with_new_row(before, after, written)).height == 1 < before.height:
            continue  # One row worked out on the side.
        else:
            # Named operations cannot be followed from a matrix that the question does not show.
            is_unknown = before is start and not _is_shown(question, start)
            reduction.step(before, after, replace(written, operations=[]) if is_unknown else written)
        # Going on from the right answer to another is giving two answers, not a slip.
        reduction.has_leap |= before is not start and before == model != after
        before = after
    reduction.review.leads_to_answer = before is not None and not reduction.has_leap and rref(before) == before
    return reduction.review


def _is_shown(question: Question, start: Matrix) -> bool:
    return isinstance(question.arguments[0], Matrix) or start in question.data.values()


def _on_the_way(question: Question, lines: Sequence[Line]) -> Review:
    """Where reducing is not the task, only the steps that the student marks as row operations."""
    given = [value for value in question.data.values() if isinstance(value, Matrix)]
    reduction, kind = _Reduction(), MatrixKind(given[0].field if given else question.exercise.field)
    matrices = written_matrices(lines, None, None, cut=False)
    values = [_read(question, written, kind) for written in matrices] if len(matrices) > 1 else []
    for written, (before, after) in zip(matrices[1:], pairwise(values), strict=False):
        # An arrow before the answer may only mean "so".
        is_step = written.operations or (
            written.linked and not (written is matrices[-1] and question.kind.layout == "matrix")
        )
        if (
            is_step
            and before
            and after
            and (before.height, before.width) == (after.height, after.width)
            and after.height > 1
        ):
            reduction.step(before, after, written)
    return reduction.review


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """With operations named, each matrix must be their result; without, it must keep the row space."""
    start, lines = starting_matrix(question), before_checks(lines)
    return _on_the_way(question, lines) if start is None else _whole_task(question, lines, start)


def write(question: Question) -> list[str]:
    """The reduction in the worked solution, as a student writes it."""
    if starting_matrix(question) is None or _on_columns(question):
        return []
    lines: list[str] = []
    for step in question.steps_of_kind("matrix", "row-operations"):
        if step.kind == "matrix":
            lines.clear()
        else:
            operations: Any = step.text.values["operations"]
            lines.append(", ".join(map(str, operations)))
        lines += str(step.shown[0]).split("\n")
    return lines
