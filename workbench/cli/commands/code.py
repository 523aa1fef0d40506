"""`workbench code`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.jobs import job_options
from workbench.cli.options import assignment, convention_options, field_options

if TYPE_CHECKING:
    from workbench.steps import Report


@command("code", field_options, convention_options, job_options)
def code(
    expression: Annotated[str, typer.Argument(metavar="EXPR", help="Such as 'golay(23)'.")],
    let: Annotated[list[str] | None, typer.Option("--let", metavar="NAME=EXPR", help="Name a value.")] = None,
    matrix: Annotated[
        list[str] | None, typer.Option("--matrix", metavar="NAME=FILE", help="Name the matrix in a file.")
    ] = None,
) -> "Report":
    """Describe one code on a page."""
    from workbench import notation
    from workbench.algebra.fields import field_of
    from workbench.codes.pages import code_report
    from workbench.errors import InputError
    from workbench.language.calculation import calculate
    from workbench.language.conversion import to_code
    from workbench.language.values import describe

    files = [assignment("--matrix", given, "FILE") for given in matrix or ()]
    matrices = {name: notation.read_matrix_file(Path(file), field_of()) for name, file in files}
    value = calculate(expression, [assignment("--let", given, "EXPR") for given in let or ()], matrices).data["value"]
    try:
        described = to_code(value, field_of())
    except TypeError:
        raise InputError(f"a code is needed, such as hamming(3) or code(G), not {describe(value)}") from None
    return code_report(described, expression)
