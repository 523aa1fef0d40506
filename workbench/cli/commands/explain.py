"""`workbench explain`."""

from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Theorems
from workbench.cli.output import Output

if TYPE_CHECKING:
    from workbench.steps import Report


@command("explain")
def explain(
    name: Annotated[str, typer.Argument(metavar="THEOREM", help="An id or a file.")],
    output: Output,
    theorems: Theorems = None,
) -> "Report":
    """Show a theorem, an instance worked out, what it rests on and what rests on it. With -o FILE.svg, as a picture."""
    from workbench.verification.explain import explanation
    from workbench.verification.graph import dependency_graph
    from workbench.verification.library import Library
    from workbench.verification.verify import verify

    library = Library(theorems or [])
    theorem = library.find(name)
    graph = dependency_graph(library, theorem)
    statuses = {other: "tested" for other in graph}
    return explanation(verify(theorem), library, graph, statuses, picture=output.format not in ("text", "json"))
