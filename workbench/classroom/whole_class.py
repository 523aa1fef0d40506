"""Marking a class, from what was handed in to the gradebook."""

from __future__ import annotations

import contextvars
from collections import deque
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path
from queue import SimpleQueue

from workbench import files
from workbench.classroom import gradebooks
from workbench.classroom.assignment import Assignment, known_exercises
from workbench.classroom.folders import drafting
from workbench.classroom.overrides import Overrides, read_overrides, with_overrides
from workbench.classroom.paper import Paper
from workbench.classroom.pieces import Problem
from workbench.classroom.record import StudentResult, Total
from workbench.classroom.reports import class_report, problem_blocks, problems_json, result_json, summary_blocks
from workbench.classroom.results_folder import OVERRIDES, QUEUE, ResultsFolder
from workbench.classroom.roster import Roster, read_roster
from workbench.classroom.submissions import Submission, collect, identify
from workbench.classroom.tally import Tally
from workbench.enumeration.control import usable_cores
from workbench.errors import InputError
from workbench.grading.exercise import Exercise
from workbench.grading.marker import Marker
from workbench.steps import Report, text

# A worker takes about a second to start, in which another marks this many sheets.
_SHEETS_A_WORKER = 25
_MOST_WORKERS = 8


@dataclass(frozen=True)
class Settings:
    """The options of `workbench grade` for a class; docs/classroom.md describes each."""

    roster: Path | None = None
    results: Path | None = None
    overrides: Path | None = None
    canvas: Path | None = None
    moodle: Path | None = None
    assignment: str | None = None
    feedback: str = "html"
    solutions: bool = False
    provisional: bool = False
    jobs: int | None = None

    @property
    def overrides_file(self) -> Path | None:
        usual = self.results / OVERRIDES if self.results else None
        return self.overrides or (usual if usual and usual.exists() else None)


def marked(
    assignment: Assignment, submissions: Sequence[Submission], jobs: int | None
) -> Generator[StudentResult, None, None]:
    """The results in order. Only a few are under way at a time, so memory does not grow with the class."""
    jobs = jobs or min(usable_cores(), _MOST_WORKERS, 1 + len(submissions) // _SHEETS_A_WORKER)
    if jobs == 1:
        with Marker() as marker:
            yield from (assignment.mark(submission, marker) for submission in submissions)
        return
    idle: SimpleQueue[Marker] = SimpleQueue()

    def mark(submission: Submission) -> StudentResult:
        marker = idle.get()
        try:
            return assignment.mark(submission, marker)
        finally:
            idle.put(marker)

    with ExitStack() as stack:
        for _ in range(jobs):
            idle.put(stack.enter_context(Marker()))
        pool, pending = ThreadPoolExecutor(jobs), deque[Future[StudentResult]]()
        stack.callback(pool.shutdown, cancel_futures=True)
        for submission in submissions:
            pending.append(pool.submit(contextvars.copy_context().run, mark, submission))
            if len(pending) > 4 * jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


class ClassRun:
    """Everything is read and checked before anything is marked, and nothing is replaced until all is marked."""

    def __init__(self, paper: Paper | None, settings: Settings, notes: Sequence[str] = ()) -> None:
        if (settings.canvas or settings.moodle) and not settings.results:
            raise InputError("the filled-in gradebook is written with the results; add --results FOLDER")
        self.paper, self.settings, self.problems = paper, settings, list(map(Problem, notes))
        self.title = paper.title if paper and paper.title else settings.assignment or ""
        self.gradebook = gradebooks.read_gradebook(settings.canvas) if settings.canvas else None
        self.worksheet = gradebooks.read_worksheet(settings.moodle) if settings.moodle else None

    def _roster(self) -> Roster:
        roster = read_roster(self.settings.roster) if self.settings.roster else Roster()
        if self.paper and self.paper.roster:
            roster = self.paper.roster.linked(roster)
        downloads = filter(None, (self.gradebook, self.worksheet))
        return roster.linked(student for download in downloads for _, student in download.entries)

    def _submissions(self, paths: Sequence[Path], bank: Mapping[str, Exercise], stack: ExitStack) -> list[Submission]:
        settings, roster = self.settings, self._roster()
        lists = [path for path in (settings.roster, settings.overrides, settings.canvas, settings.moodle) if path]
        pieces, unopened = collect(paths, known_exercises(self.paper, bank), stack, lists)
        if not pieces:
            raise InputError("there is nothing to mark here", str(paths[0]))
        submissions, doubts = identify(pieces, roster, self.paper)
        self.problems += unopened + doubts
        return submissions

    def _overrides(self, assignment: Assignment, submissions: Sequence[Submission]) -> Overrides:
        path, students = self.settings.overrides_file, (submission.student for submission in submissions)
        return read_overrides(path, Roster(students), assignment.exercises) if path else {}

    def _check_common(self, assignment: Assignment) -> None:
        if not assignment.is_common:
            message = (
                "the sheets answer different exercises, so their totals are out of different marks; "
                "name each exercise of the assignment with --set"
            )
            if self.gradebook or self.worksheet:
                raise InputError(message)
            self.problems.append(Problem(message))

    def run(
        self,
        paths: Sequence[Path],
        bank: Mapping[str, Exercise],
        *,
        with_sheets: bool = False,
        progress: Callable[[int, int], None] = lambda done, total: None,
    ) -> Report:
        """Mark the class. The report's data holds every sheet's result only if asked `with_sheets`."""
        settings, sheets = self.settings, []
        if settings.results and any(path.resolve() == settings.results.resolve() for path in paths):
            raise InputError("the results need a folder of their own, apart from the sheets", "--results")
        with ExitStack() as stack:
            submissions = self._submissions(paths, bank, stack)
            assignment = Assignment(self.paper, bank, submissions)
            self._check_common(assignment)
            overrides, tally = self._overrides(assignment, submissions), Tally(assignment.part_ids, self.problems)
            folder = self._folder(assignment, stack)
            for result in stack.enter_context(closing(marked(assignment, submissions, settings.jobs))):
                result = with_overrides(result, overrides.get(result.student.id, {}))
                tally.add(result)
                if folder:
                    folder.add(result)
                if with_sheets and result.status != "missing":
                    sheets.append(result_json(result, solutions=True))
                progress(len(tally.totals), len(submissions))
            if folder:
                self._export(folder.folder, assignment, tally.totals)
                folder.finish(tally)
        report = self._written(settings.results, tally) if settings.results else class_report(tally, self.title)
        return replace(report, data={"sheets": sheets, "problems": problems_json(self.problems)})

    def _folder(self, assignment: Assignment, stack: ExitStack) -> ResultsFolder | None:
        settings = self.settings
        if settings.results is None:
            return None
        draft = stack.enter_context(drafting(settings.results, "results"))
        return ResultsFolder(draft, stack, assignment.part_ids, self.title, settings.feedback, settings.solutions)

    def _export(self, draft: Path, assignment: Assignment, totals: Sequence[Total]) -> None:
        statuses = ("final", "review") if self.settings.provisional else ("final",)
        # Duplicates that the lecturer has given a total are one student.
        ready = list({t.student.id: t for t in totals if t.status in statuses and t.marks is not None}.values())
        if assignment.is_common:
            name = self.settings.assignment or self.title or "Workbench"
            self.problems += gradebooks.write_canvas(
                draft / "canvas.csv", self.gradebook, name, assignment.marks, ready
            )
        if self.worksheet:
            self.problems += gradebooks.write_moodle(draft / "moodle.csv", self.worksheet, ready)

    def _written(self, results: Path, tally: Tally) -> Report:
        overrides = self.settings.overrides or results / OVERRIDES
        if not overrides.exists():
            files.write(overrides, (results / QUEUE).read_bytes())
        blocks = [*summary_blocks(tally), text("The results are in {{folder}}.", folder=results.as_posix())]
        if tally.waiting:
            advice = "Entries in {{queue}}: {{count}}. Put your marks for them in {{overrides}}, and run this again."
            queue = (results / QUEUE).as_posix()
            blocks.append(text(advice, queue=queue, count=tally.waiting, overrides=overrides.as_posix()))
        return Report("", [*blocks, *problem_blocks(tally.problems, briefly=True)])
