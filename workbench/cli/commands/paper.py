"""`workbench paper`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.app import command
from workbench.cli.classes import document_format
from workbench.cli.options import Exercises, Theorems
from workbench.cli.output import choose_output
from workbench.cli.progress import progress_bar


@command("paper", prints=False)
def paper(
    names: Annotated[list[str], typer.Argument(metavar="EXERCISE", help="Ids or files, in order.")],
    roster: Annotated[Path, typer.Option("--roster", metavar="FILE", help="The students: a list of ids or a table.")],
    folder: Annotated[Path, typer.Option("-o", "--output", metavar="FOLDER", help="Write the papers here.")],
    seed: Annotated[
        str | None, typer.Option("--seed", metavar="TEXT", help="Decides every variant; by default a secret one.")
    ] = None,
    title: Annotated[str, typer.Option("--title", metavar="TEXT", help="The paper's title.")] = "Paper",
    format: Annotated[
        str, typer.Option("--format", metavar="FORMAT", help="pdf, latex, markdown, html or text.")
    ] = "pdf",
    overwrite: Annotated[bool, typer.Option("--replace", help="Replace another paper in the folder.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> None:
    """Set a personal paper for each student.

    Each comes with a blank sheet and a worked solution.
    """
    from workbench.classroom.handouts import set_paper
    from workbench.classroom.paper import Paper
    from workbench.classroom.roster import read_roster
    from workbench.grading.bank import Bank

    bank, format = Bank(exercises or (), theorems or ()), document_format(format, "--format")
    chosen, students = Paper.of(title, [bank.find(name) for name in names]), read_roster(roster)
    with progress_bar("papers") as progress:
        summary = set_paper(chosen, students, seed, folder, format=format, overwrite=overwrite, progress=progress)
    choose_output(as_json=as_json).write(summary)
