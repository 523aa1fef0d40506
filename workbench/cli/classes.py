"""What `paper`, `grade` and `gradescope` share."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.errors import InputError, did_you_mean

if TYPE_CHECKING:
    from workbench.classroom.paper import Paper
    from workbench.grading.bank import Bank

PaperFolder = Annotated[
    Path | None, typer.Option("--paper", metavar="FOLDER", help="Mark each student's own variant of this paper.")
]
Solutions = Annotated[bool, typer.Option("--solutions", help="Show students the worked solutions with their marks.")]
UseChanged = Annotated[
    bool, typer.Option("--use-changed", help="Mark by the exercises as they are now, not as the paper was set.")
]


def document_format(given: str, option: str) -> str:
    """A format in which papers and feedback can be written."""
    from workbench.classroom.folders import SUFFIXES

    if given.lower() not in SUFFIXES:
        raise InputError(f"{given} is not one of {', '.join(SUFFIXES)}{did_you_mean(given, SUFFIXES)}", option)
    return given.lower()


def chosen_paper(
    folder: Path | None, names: Sequence[str], bank: "Bank", *, use_changed: bool
) -> "tuple[Paper | None, list[str]]":
    """The paper in a folder, or one made of the exercises named; and what has changed since it was set."""
    from workbench.classroom.paper import Paper, compared_with, read_paper

    if folder and names:
        raise InputError("a paper has its own exercises, so name either the paper or the exercises", "--paper")
    if folder:
        return compared_with(read_paper(folder, bank.theorem_paths), bank, use_changed=use_changed)
    return Paper.of("", [bank.find(name) for name in names]) if names else None, []
