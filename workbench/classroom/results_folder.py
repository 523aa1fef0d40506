"""The files of a class's results, written as each student is marked."""

from __future__ import annotations

import json
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

from workbench import files
from workbench.classroom.folders import SUFFIXES, file_name
from workbench.classroom.record import StudentResult, part_id
from workbench.classroom.reports import class_report, feedback_report, problems_json, result_json
from workbench.classroom.spreadsheets import Cell, csv_file, xlsx_file
from workbench.classroom.tally import Tally, waiting_in
from workbench.rendering import render

FORMAT = 1
OVERRIDES = "overrides.csv"
QUEUE = "review.csv"
# The queue has the columns of the overrides, so that its rows can be filled in and used as they are.
_QUEUE_HEADER = ("student", "part", "marks", "comment", "out of", "verdict", "written", "why", "file")


class ResultsFolder:
    """Its files stay open as long as `stack`. `format` is that of the feedback and of the report."""

    def __init__(
        self, folder: Path, stack: ExitStack, part_ids: list[str], title: str, format: str, solutions: bool
    ) -> None:
        self.folder, self.part_ids, self.title, self.format, self.solutions = folder, part_ids, title, format, solutions
        self._tables = [
            stack.enter_context(csv_file(folder / "marks.csv")),
            stack.enter_context(xlsx_file(folder / "marks.xlsx", "marks")),
        ]
        for add in self._tables:
            add(("student", "name", "marks", "out of", "status", *part_ids, "comment"))
        self._queue = stack.enter_context(csv_file(folder / QUEUE))
        self._queue(_QUEUE_HEADER)
        self._json = stack.enter_context((folder / "results.json").open("w", encoding="utf-8"))
        self._json.write(f'{{"format": {FORMAT}, "sheets": [')
        self._names: Counter[str] = Counter()

    def add(self, result: StudentResult) -> None:
        row = self._row(result)
        for add in self._tables:
            add(row)
        for each in waiting_in(result):
            self._queue((each.student, each.part, None, None, *each[2:]))
        if result.status != "missing":
            self._json.write(("," if self._names else "") + "\n" + json.dumps(result_json(result, self.solutions)))
            self._write(
                self._feedback_name(result), render(feedback_report(result, self.title, self.solutions), self.format)
            )

    def finish(self, tally: Tally) -> None:
        self._json.write(f'\n], "problems": {json.dumps(problems_json(tally.problems))}}}\n')
        self._write("report", render(class_report(tally, self.title), self.format))

    def _row(self, result: StudentResult) -> list[Cell]:
        parts = () if result.is_unmarked else result.sheet.parts
        cells: dict[str, Cell] = {part_id(part): part.verdict if part.is_undecided else part.marks for part in parts}
        start = (result.student.id, result.student.name, result.marks, result.sheet.out_of, result.status)
        return [*start, *map(cells.get, self.part_ids), result.comment]

    def _feedback_name(self, result: StudentResult) -> str:
        """Work that may be another student's is kept out of the folder that is handed back."""
        name = f"{'held' if result.doubts else 'feedback'}/{file_name(result.student.id)}"
        self._names[name.casefold()] += 1
        return name if self._names[name.casefold()] == 1 else f"{name} ({self._names[name.casefold()]})"

    def _write(self, name: str, content: str | bytes) -> None:
        files.write(self.folder / (name + SUFFIXES[self.format]), content)
