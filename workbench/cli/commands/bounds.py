"""`workbench bounds`."""

from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import ShowSteps, field_options

if TYPE_CHECKING:
    from workbench.steps import Report


@command("bounds", field_options, context_settings={"ignore_unknown_options": True})
def bounds(
    n: Annotated[int, typer.Argument(metavar="N", help="The length.")],
    k: Annotated[int, typer.Argument(metavar="K", help="The dimension.")],
    d: Annotated[int, typer.Argument(metavar="D", help="The minimum distance.")],
    steps: ShowSteps = False,
) -> "Report":
    """Say whether a linear [N, K, D] code can exist."""
    from workbench.algebra.fields import field_of
    from workbench.codes.existence import bounds_report

    return bounds_report(n, k, d, field_of().q, steps=steps)
