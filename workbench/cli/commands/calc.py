"""`workbench calc`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from workbench.cli.app import command
from workbench.cli.jobs import interval_report, job_options
from workbench.cli.options import ShowSteps, assignment, convention_options, field_options

if TYPE_CHECKING:
    from workbench.steps import Report

_NEGATED = re.compile(r"-(?!h$|o[\w./-]*$)[^-]")


class _TakesMinus(TyperCommand):
    """An expression may start with a minus sign. A space hides it, or the o of `-7 mod 3` would be taken for -o."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        return super().parse_args(ctx, [f" {given}" if _NEGATED.match(given) else given for given in args])


@command("calc", field_options, convention_options, job_options, cls=_TakesMinus)
def calc(
    expression: Annotated[str, typer.Argument(metavar="EXPR", help="Such as 'minimum_distance(golay(23))'.")],
    steps: ShowSteps = False,
    let: Annotated[list[str] | None, typer.Option("--let", metavar="NAME=EXPR", help="Name a value.")] = None,
    matrix: Annotated[
        list[str] | None, typer.Option("--matrix", metavar="NAME=FILE", help="Name the matrix in a file.")
    ] = None,
) -> "Report":
    """Evaluate an expression; see `list functions`."""
    from workbench.algebra.fields import field_of
    from workbench.enumeration import StoppedError
    from workbench.language.calculation import calculate, is_distance_of_whole
    from workbench.notation import read_matrix_file

    expression = expression.lstrip(" ")
    files = [assignment("--matrix", given, "FILE") for given in matrix or ()]
    matrices = {name: read_matrix_file(Path(file), field_of()) for name, file in files}
    lets = [assignment("--let", given, "EXPR") for given in let or ()]
    try:
        return calculate(expression, lets, matrices, steps=steps)
    except StoppedError as stopped:
        # An interval answers only the question that was asked, not one met on the way to it.
        if not is_distance_of_whole(expression, stopped):
            raise
        return interval_report(stopped)
