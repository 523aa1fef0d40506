"""Marking whole sheets."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from workbench.errors import InputError
from workbench.grading.exercise import Exercise
from workbench.grading.instance import Instance
from workbench.grading.labels import Answers, answers_from, split_answers, unknown_label
from workbench.grading.results import Notice, PartResult, Reading, SheetResult
from workbench.grading.sheet import Line, Sheet, is_header
from workbench.grading.worker import Outcome, Task, Worker, perform
from workbench.limits.grading import SHEET_NOTICES


@dataclass(frozen=True)
class SheetReading:
    """How a sheet is read: for each exercise's id, the reading of each part."""

    student: str
    source: str
    readings: Mapping[str, Mapping[str, Reading]]
    notices: tuple[Notice, ...]


class Marker:
    """Marks in a worker process of its own, one call at a time; without `isolated`, in this process.

    >>> from workbench.grading.bank import Bank
    >>> with Marker(isolated=False) as marker:
    ...     results = marker.mark_answers(Instance(Bank()["ternary-code"]), {"H": "1110; 1201", "s": "(0, 1)"})
    >>> [result.verdict for result in results]
    ['missing', 'correct', 'correct', 'missing']
    """

    def __init__(self, *, isolated: bool = True) -> None:
        self._worker = Worker() if isolated else None
        self._lock = threading.Lock()
        self._defaults: dict[Exercise, Instance] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """End the worker. It starts again if it is needed."""
        if self._worker:
            self._worker.close()

    def _perform(self, instance: Instance, answers: Answers, *, only_read: bool) -> Outcome:
        task = Task(instance, answers, only_read)
        with self._lock:
            return self._worker.perform(task) if self._worker else perform(task)

    def _given(self, instance: Instance, texts: Mapping[str, str], *, only_read: bool) -> Outcome:
        for name in texts.keys() - instance.exercise.parts.keys():
            raise InputError(unknown_label(instance.exercise, name, 0).message)
        return self._perform(instance, answers_from(texts), only_read=only_read)

    def mark_answers(self, instance: Instance, texts: Mapping[str, str]) -> list[PartResult]:
        """The result of every part, given the text of each that is answered."""
        return list(self._given(instance, texts, only_read=False)[0].values())

    def read_answers(self, instance: Instance, texts: Mapping[str, str]) -> dict[str, Reading]:
        """How each answer is read, without marking it."""
        return self._given(instance, texts, only_read=True)[0]

    def _sections(
        self, sheet: Sheet, bank: Mapping[str, Exercise], paper: Sequence[Instance] | None, notices: list[Notice]
    ) -> Iterator[tuple[Instance, Answers]]:
        sections = dict(sheet.sections)
        if paper is None:
            paper = [self._defaults.setdefault(bank[name], Instance(bank[name])) for name in sections]
        loose = [line for line in sheet.preamble if not is_header(line)]
        if len(paper) == 1 and not sections:
            sections[paper[0].exercise.id], loose = loose, []
        for instance in paper:
            answers, found = split_answers(instance.exercise, sections.pop(instance.exercise.id, []))
            notices += found
            yield instance, answers
        for name, lines in sections.items():
            notices.append(
                Notice(f"{name} is not on this paper, so it is not marked", lines[0].number if lines else None)
            )
        if early := next((line for instance in paper[:1] for line in _labelled(instance.exercise, loose)), None):
            notices.append(Notice("this answer comes before any [exercise] heading, so it is not marked", early))

    def _whole(
        self, sheet: Sheet, bank: Mapping[str, Exercise], paper: Sequence[Instance] | None, *, only_read: bool
    ) -> tuple[dict[str, dict[str, object]], tuple[Notice, ...]]:
        notices, done, is_empty = list(sheet.notices), {}, True
        for instance, answers in self._sections(sheet, bank, paper, notices):
            done[instance.exercise.id], found = self._perform(instance, answers, only_read=only_read)
            notices += found
            is_empty = is_empty and not any(attempt.text for attempts in answers.values() for attempt in attempts)
        notices.sort(key=lambda notice: notice.line or 0)
        if len(notices) > SHEET_NOTICES.value:
            notices[SHEET_NOTICES.value :] = [Notice(f"there are {len(notices) - SHEET_NOTICES.value} more notices")]
        if is_empty:
            advice = (
                "each answer needs its part's label" if done else "each exercise needs a heading such as [ternary-code]"
            )
            notices.append(Notice(f"no answer was found on this sheet: {advice}"))
        return done, tuple(notices)

    def mark_sheet(
        self, sheet: Sheet, bank: Mapping[str, Exercise], instances: Sequence[Instance] | None = None
    ) -> SheetResult:
        """Mark a sheet against the paper that was set, or else against each exercise that it names."""
        done, notices = self._whole(sheet, bank, instances, only_read=False)
        parts = tuple(part for parts in done.values() for part in parts.values() if isinstance(part, PartResult))
        return SheetResult(sheet.student, sheet.source, parts, notices)

    def check_sheet(
        self, sheet: Sheet, bank: Mapping[str, Exercise], instances: Sequence[Instance] | None = None
    ) -> SheetReading:
        """Read a sheet as `mark_sheet` would, without marking it."""
        done, notices = self._whole(sheet, bank, instances, only_read=True)
        return SheetReading(sheet.student, sheet.source, done, notices)  # type: ignore[arg-type]


def _labelled(exercise: Exercise, lines: Sequence[Line]) -> Iterator[int]:
    """The lines on which an answer to a part of the exercise starts."""
    if len(exercise.parts) > 1:
        yield from (attempt.line for attempts in split_answers(exercise, lines)[0].values() for attempt in attempts)
