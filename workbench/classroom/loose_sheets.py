"""Sheets that are named one by one and are not a class: each is marked, or only read, by itself."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from workbench.classroom.class_table import is_class_table
from workbench.classroom.paper import Paper, code_in
from workbench.classroom.sources import UNREAD_FORMS, loose_source, sources_in
from workbench.errors import FileError, WorkbenchError
from workbench.grading.exercise import Exercise
from workbench.grading.instance import Instance
from workbench.grading.marker import Marker, SheetReading
from workbench.grading.reports import check_report, grade_report
from workbench.grading.results import Notice
from workbench.grading.sheet import Sheet, parse_sheet
from workbench.steps import Report

_PERSONAL = "this sheet belongs to a personal paper, and only its lecturer's --paper has the questions"


def are_sheets(paths: Sequence[Path]) -> bool:
    """Whether nothing is named that only the marking of a class can deal with."""
    return not any(
        path.is_dir() or path.suffix.lower() in UNREAD_FORMS or is_class_table(loose_source(path)) for path in paths
    )


def mark_sheets(
    paths: Sequence[Path], bank: Mapping[str, Exercise], complain: Callable[[WorkbenchError], None]
) -> Report:
    """Each sheet's marks, with the worked solutions. A bad file is complained of, or raised if none is good."""
    sheets = []
    for path in paths:
        try:
            sheet = parse_sheet(loose_source(path).text(), bank, str(path))
            _copy(sheet, None)
            sheets.append(sheet)
        except WorkbenchError as error:
            error.place = str(path)
            if path is paths[-1] and not sheets:
                raise
            complain(error)
    with Marker() as marker:
        return grade_report([marker.mark_sheet(sheet, bank) for sheet in sheets])


def _copy(sheet: Sheet, paper: Paper | None) -> list[Instance] | None:
    if paper is None:
        if code_in(sheet.header):
            raise FileError(_PERSONAL)
        return None
    student = paper.roster.find(sheet.student)
    return paper.to_mark(student.id if student else sheet.student)


def check_sheets(paths: Sequence[Path], bank: Mapping[str, Exercise], paper: Paper | None) -> Report:
    """How each sheet at these paths is read. One that cannot be is an error only if it is alone."""
    readings = []
    with ExitStack() as stack, Marker() as marker:
        sources = [source for path in paths for source in sources_in(path, stack)]
        for source in sources:
            try:
                if is_class_table(source):
                    raise FileError("--check reads sheets; a table's unreadable answers are in its class report")
                ids = [exercise.id for exercise in paper.exercises] if paper else bank
                sheet = parse_sheet(source.text(), ids, source.name)
                readings.append(marker.check_sheet(sheet, bank, _copy(sheet, paper)))
            except WorkbenchError as error:
                error.place = source.name
                if len(sources) == 1:
                    raise
                readings.append(SheetReading(Path(source.inner).stem, source.name, {}, (Notice(error.message),)))
    return check_report(readings)
