"""`workbench grade`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.errors import WorkbenchError

if TYPE_CHECKING:
    from workbench.steps import Report


@command("grade")
def grade(
    paths: Annotated[list[Path], typer.Argument(metavar="SHEET...", help="Answer sheets.")],
    check: Annotated[bool, typer.Option("--check", help="Only say how each answer is read; give no marks.")] = False,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Mark answer sheets."""
    from workbench.grading.bank import Bank
    from workbench.grading.marker import Marker
    from workbench.grading.reports import check_report, grade_report
    from workbench.grading.sheet import read_sheet

    bank, sheets = Bank(exercises or (), theorems or ()), []
    for path in paths:
        try:
            sheets.append(read_sheet(path, bank))
        except WorkbenchError as error:
            if path is paths[-1] and not sheets:
                raise
            print(f"error: {error}", file=sys.stderr)
    with Marker() as marker:
        if check:
            return check_report([marker.check_sheet(sheet, bank) for sheet in sheets])
        return grade_report([marker.mark_sheet(sheet, bank) for sheet in sheets])
