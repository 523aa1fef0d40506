"""`workbench prove`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.cli.output import Output

if TYPE_CHECKING:
    from workbench.steps import Report


@command("prove")
def prove(
    theorem: Annotated[str, typer.Argument(metavar="THEOREM", help="A theorem's id or file.")],
    output: Output,
    proof_file: Annotated[Path | None, typer.Argument(metavar="PROOF_FILE", help="By default, its own proof.")] = None,
    theorems: Theorems = None,
    exercises: Exercises = None,
) -> "Report":
    """Check a proof line by line."""
    from workbench.files import read_text
    from workbench.proving import check_proof, proof_report
    from workbench.verification.library import Library

    library = Library(theorems or ())
    checked = check_proof(library.find(theorem), read_text(proof_file) if proof_file else None, library)
    return proof_report(checked, library, graph=output.format != "json")
