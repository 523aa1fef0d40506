"""`workbench factor`."""

from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import ShowSteps, convention_options, field_options

if TYPE_CHECKING:
    from workbench.steps import Report


@command("factor", field_options, convention_options, context_settings={"ignore_unknown_options": True})
def factor(n: Annotated[int, typer.Argument(metavar="N", help="The exponent.")], steps: ShowSteps = False) -> "Report":
    """Factor x^N - 1 over a finite field."""
    from workbench.algebra.fields import field_of
    from workbench.algebra.reports import factor_report

    return factor_report(n, field_of(), steps=steps)
