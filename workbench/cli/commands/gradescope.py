"""`workbench gradescope`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.classes import PaperFolder, Solutions, UseChanged, chosen_paper
from workbench.cli.options import Exercises, Theorems
from workbench.errors import InputError

if TYPE_CHECKING:
    from workbench.steps import Report

_WHEN = "When students see marks: visible, after_due_date, after_published or hidden."


@command("gradescope", prints=False)
def gradescope(
    names: Annotated[list[str] | None, typer.Argument(metavar="EXERCISE", help="Ids or files.")] = None,
    folder: PaperFolder = None,
    path: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The zip.")] = Path("autograder.zip"),
    visibility: Annotated[str, typer.Option("--visibility", metavar="WHEN", help=_WHEN)] = "after_due_date",
    solutions: Solutions = False,
    use_changed: UseChanged = False,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Build a Gradescope autograder for exercises or a paper."""
    from workbench import files
    from workbench.classroom.gradescope import autograder_zip
    from workbench.grading.bank import Bank
    from workbench.grading.results import as_number
    from workbench.steps import Report, Text, text

    paper, notes = chosen_paper(folder, names or (), Bank(exercises or (), theorems or ()), use_changed=use_changed)
    if paper is None:
        raise InputError("name the exercises, or a paper with --paper")
    files.write(path, autograder_zip(paper, visibility=visibility, solutions=solutions))
    if paper.is_personal and not all(student.email for student in paper.roster):
        notes.append("some students have no email address in the roster, so Gradescope must have their student ids")
    advice = "Upload {{path}} to Gradescope, and set the autograder's points to {{marks}}."
    warnings = [Text("Note: {{note}}.", {"note": note}, "warning") for note in notes]
    return Report("", [text(advice, path=path.as_posix(), marks=as_number(paper.marks)), *warnings])
