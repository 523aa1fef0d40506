"""`workbench explain`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.cli.output import Output

if TYPE_CHECKING:
    from workbench.steps import Report


@command("explain")
def explain(
    name: Annotated[str, typer.Argument(metavar="THEOREM", help="An id or a file.")],
    output: Output,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Show a theorem, an instance of it, and what it rests on.

    It also lists what rests on the theorem. With -o FILE.svg, the map is drawn.
    """
    import networkx as nx

    from workbench.cli.commands.verify import with_proof
    from workbench.proving import cited_by, standing
    from workbench.verification.explain import explanation
    from workbench.verification.graph import dependency_graph, node_of, with_citations
    from workbench.verification.library import Library
    from workbench.verification.verify import Options, verify

    library = Library(theorems or [])
    theorem = library.find(name)
    node, graph = node_of(theorem, library), dependency_graph(library, theorem)
    result = with_proof(verify(theorem, Options(with_instance=True)), library)
    cited: dict[str, Sequence[str]] = {
        other: [t.id for t in cited_by(library[other], library)] for other in library if library[other].proof
    }
    found = standing(theorem, library)
    # A proof also uses definitions that it does not name, and those are known only once it is checked.
    for other in found.relies_on:
        cited[other] = list(standing(library[other], library).cites) or cited.get(other, library[other].depends_on)
    if found.cites:
        cited[node] = list(found.cites)
    graph = with_citations(graph, cited)
    statuses = {}
    for other in nx.ancestors(graph, node):
        support = library[other]
        is_trusted = support.kind in ("definition", "foundation")
        statuses[other] = support.kind if is_trusted else "proved" if standing(support, library).is_proved else "tested"
    return explanation(result, library, graph, statuses, picture=output.format not in ("text", "json"))
