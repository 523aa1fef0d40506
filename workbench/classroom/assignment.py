"""Marking one submission. Whatever the grader cannot see is left for a person, and is never a zero."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from workbench.classroom.damage import with_damage_reviewed
from workbench.classroom.paper import Paper
from workbench.classroom.pieces import Piece
from workbench.classroom.record import StudentResult, for_review
from workbench.classroom.submissions import Submission
from workbench.errors import InputError, WorkbenchError
from workbench.grading.exercise import Exercise
from workbench.grading.instance import Instance
from workbench.grading.marker import Marker
from workbench.grading.results import Notice, PartResult, SheetResult
from workbench.grading.sheet import parse_sheet


def known_exercises(paper: Paper | None, bank: Mapping[str, Exercise]) -> Mapping[str, Exercise]:
    """What a sheet's headings and a table's columns may name."""
    return {exercise.id: exercise for exercise in paper.marked_exercises} if paper else bank


class Assignment:
    """What a class is marked on: a paper, or else for each sheet the exercises that it names."""

    def __init__(self, paper: Paper | None, bank: Mapping[str, Exercise], submissions: Iterable[Submission]) -> None:
        self.paper = paper
        self._known = known_exercises(paper, bank)
        answered = [submission.exercises for submission in submissions if submission.exercises]
        names = self._known if paper else dict.fromkeys(name for each in answered for name in each)
        self.exercises = {name: self._known[name] for name in names}
        self.is_common = paper is not None or all(len(each) == len(names) for each in answered)
        """Whether every total is out of the same marks."""
        self._defaults = {name: Instance(exercise) for name, exercise in self.exercises.items()}

    @property
    def marks(self) -> Fraction:
        return sum((exercise.marks for exercise in self.exercises.values()), Fraction(0))

    @property
    def part_ids(self) -> list[str]:
        return [f"{name}.{part}" for name, exercise in self.exercises.items() for part in exercise.parts]

    def mark(self, submission: Submission, marker: Marker) -> StudentResult:
        """A fault of the submission gives a result that awaits review; a fault of an exercise is an error."""
        readable = [piece for piece in submission.pieces if not piece.unread]
        if not readable:
            return self._unmarked(
                submission, submission.pieces[0].unread if submission.pieces else "nothing was handed in"
            )
        try:
            instances = self._instances(submission)
            texts = [piece.source.text() if piece.source else "" for piece in readable]
        except WorkbenchError as error:
            return self._unmarked(submission, error.message)
        parts, notices = list[PartResult](), list[Notice]()
        for piece, content in zip(readable, texts, strict=True):
            own = [instances[name] for name in piece.exercises]
            if piece.cells is not None:
                parts += _mark_row(piece.cells, own, marker)
                continue
            sheet = parse_sheet(content, self._known, piece.place)
            marked = marker.mark_sheet(sheet, self._known, own)
            if not sheet.sections and set(marked.verdicts) == {"missing"} and len(readable) == 1:
                return self._unmarked(submission, "no heading and no answer was found in this file")
            parts, notices = [*parts, *marked.parts], [*notices, *marked.notices]
        for name in instances.keys() - set(submission.exercises):
            skipped = marker.mark_answers(instances[name], {})
            why = "No heading of this exercise was found, but some of the sheet was not understood."
            parts += [for_review(part, why) if notices else part for part in skipped]
        for piece in (piece for piece in readable if piece.is_partial):
            parts = [_without_column(part, piece.cells or {}) for part in parts]
        unread = [piece for piece in submission.pieces if piece.unread]
        return self._result(
            submission, _beside_unread(parts, unread), notices + list(map(_not_read, unread)), instances
        )

    def _instances(self, submission: Submission) -> dict[str, Instance]:
        if any(piece.code for piece in submission.pieces) and not (self.paper and self.paper.codes):
            raise InputError("this sheet belongs to a personal paper; name the paper's folder with --paper")
        if self.paper:
            return {instance.exercise.id: instance for instance in self.paper.to_mark(submission.student.id)}
        return {name: self._defaults[name] for name in submission.exercises}

    def _result(
        self, submission: Submission, parts: list[PartResult], notices: Sequence[Notice], order: Iterable[str]
    ) -> StudentResult:
        position = {name: index for index, name in enumerate(order)}
        parts.sort(key=lambda part: position[part.exercise])
        sheet = SheetResult(submission.student.id, submission.place, tuple(parts), tuple(notices))
        return StudentResult(submission.student, sheet, doubts=submission.doubts)

    def _unmarked(self, submission: Submission, why: str) -> StudentResult:
        parts = (
            for_review(PartResult(name, part.name, "missing", Fraction(0), part.marks), f"Not marked: {why}.")
            for name, exercise in self.exercises.items()
            for part in exercise.parts.values()
        )
        sheet = SheetResult(submission.student.id, submission.place, tuple(parts))
        return StudentResult(submission.student, sheet, why, not submission.pieces, submission.doubts)


def _not_read(piece: Piece) -> Notice:
    return Notice(f"{piece.place.rpartition('/')[2]} is not marked: {piece.unread}")


def _beside_unread(parts: list[PartResult], unread: Sequence[Piece]) -> list[PartResult]:
    why = "The answer may be in a file that is not read."
    return [for_review(part, why) if unread and part.verdict == "missing" else part for part in parts]


def _without_column(part: PartResult, cells: Mapping[tuple[str, str], str]) -> PartResult:
    is_lost = part.verdict == "missing" and (part.exercise, part.part) not in cells
    return for_review(part, "The answer may be in a column whose name is not understood.") if is_lost else part


def _mark_row(cells: Mapping[tuple[str, str], str], instances: Iterable[Instance], marker: Marker) -> list[PartResult]:
    parts = []
    for instance in instances:
        texts = {part: cell for (name, part), cell in cells.items() if name == instance.exercise.id}
        marked = marker.mark_answers(instance, {part: cell for part, cell in texts.items() if cell})
        parts += with_damage_reviewed(marked, instance, texts)
    return parts
