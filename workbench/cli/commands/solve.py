"""`workbench solve`."""

from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.errors import InputError

if TYPE_CHECKING:
    from workbench.steps import Report


@command("solve")
def solve(
    exercise: Annotated[str, typer.Argument(metavar="EXERCISE", help="An id or a file.")],
    sheet: Annotated[bool, typer.Option("--sheet", help="Print it as an answer sheet, working included.")] = False,
    blank: Annotated[bool, typer.Option("--blank", help="Print the questions as a sheet to fill in.")] = False,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Write the worked solution of an exercise."""
    from workbench.grading.bank import Bank
    from workbench.grading.instance import Instance
    from workbench.grading.solutions import blank_sheet, model_sheet, sheet_report, solution_report

    if sheet and blank:
        raise InputError("--sheet and --blank ask for different things; give one")
    instance = Instance(Bank(exercises or (), theorems or ()).find(exercise))
    if sheet or blank:
        return sheet_report(model_sheet([instance]) if sheet else blank_sheet([instance]))
    return solution_report(instance)
