"""`workbench grade`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.classes import PaperFolder, Solutions, UseChanged, chosen_paper, document_format
from workbench.cli.options import Exercises, Theorems
from workbench.cli.output import Output
from workbench.cli.progress import progress_bar

if TYPE_CHECKING:
    from workbench.steps import Report


def _file(flag: str, help: str, metavar: str = "FILE") -> object:
    return typer.Option(flag, metavar=metavar, help=help)


@command("grade")
def grade(
    paths: Annotated[list[Path], typer.Argument(metavar="SHEET", help="Sheets, folders, zips, CSV or XLSX tables.")],
    output: Output,
    check: Annotated[bool, typer.Option("--check", help="Only say how each answer is read; give no marks.")] = False,
    folder: PaperFolder = None,
    names: Annotated[
        list[str] | None, typer.Option("--set", metavar="EXERCISE", help="An exercise that counts for everyone.")
    ] = None,
    roster: Annotated[Path | None, _file("--roster", "The class, to find who is missing.")] = None,
    results: Annotated[Path | None, _file("--results", "Write marks, feedback and a report here.", "FOLDER")] = None,
    overrides: Annotated[Path | None, _file("--overrides", "Your own marks; by default, those in --results.")] = None,
    canvas: Annotated[Path | None, _file("--canvas", "The gradebook as Canvas exports it.")] = None,
    moodle: Annotated[Path | None, _file("--moodle", "The Moodle grading worksheet to fill in.")] = None,
    assignment: Annotated[
        str | None, typer.Option("--assignment", metavar="NAME", help="The Canvas column; by default the title.")
    ] = None,
    feedback: Annotated[
        str, typer.Option("--feedback", metavar="FORMAT", help="Of the files in --results: html, pdf, markdown, ...")
    ] = "html",
    solutions: Solutions = False,
    provisional: Annotated[bool, typer.Option("--provisional", help="Export totals that await review too.")] = False,
    use_changed: UseChanged = False,
    jobs: Annotated[int | None, typer.Option("--jobs", metavar="N", min=1, max=64, help="Marking processes.")] = None,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Mark answer sheets, or a whole class."""
    from workbench.classroom.loose_sheets import are_sheets, check_sheets, mark_sheets
    from workbench.grading.bank import Bank

    bank = Bank(exercises or (), theorems or ())
    paper, notes = chosen_paper(folder, names or (), bank, use_changed=use_changed)
    if check:
        return check_sheets(paths, bank, paper)
    if not any((paper, roster, results, overrides, canvas, moodle)) and are_sheets(paths):
        return mark_sheets(paths, bank, lambda error: print(f"error: {error}", file=sys.stderr))

    from workbench.classroom.whole_class import ClassRun, Settings

    feedback = document_format(feedback, "--feedback")
    settings = Settings(roster, results, overrides, canvas, moodle, assignment, feedback, solutions, provisional, jobs)
    with progress_bar("sheets") as progress:
        return ClassRun(paper, settings, notes).run(paths, bank, with_sheets=output.format == "json", progress=progress)
