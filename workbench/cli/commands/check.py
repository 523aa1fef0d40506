"""`workbench check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems

if TYPE_CHECKING:
    from workbench.steps import Report


@command("check")
def check(
    names: Annotated[list[str], typer.Argument(metavar="EXERCISE", help="Exercise files, folders or ids.")],
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Check exercise files, with their model and sample answers."""
    from workbench.errors import FileError
    from workbench.files import toml_files
    from workbench.grading.authoring import check_report
    from workbench.grading.bank import Bank

    bank, found = Bank(exercises or (), theorems or ()), []
    for name in names:
        files = [name] if name in bank or not Path(name).is_dir() else toml_files([Path(name)])
        if not files:
            raise FileError("this folder holds no exercise files", name)
        found += [bank.find(str(file)) for file in files]
    return check_report(found)
