"""`workbench explain`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.cli.output import Output
from workbench.cli.progress import progress_bar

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

    from workbench.proving import Chains, cited_by
    from workbench.verification.explain import explanation
    from workbench.verification.graph import dependency_graph, node_of, with_citations
    from workbench.verification.library import Library
    from workbench.verification.verify import Options, verify

    library = Library(theorems or [])
    theorem = library.find(name)
    node, graph = node_of(theorem, library), dependency_graph(library, theorem)
    cited: dict[str, Sequence[str]] = {
        other: [t.id for t in cited_by(library[other], library)] for other in library if library[other].proof
    }
    below = sorted(nx.ancestors(with_citations(graph, cited), node))
    chains = Chains(library)
    with progress_bar("proofs") as progress:
        chains.check_ahead([theorem, *(library[other] for other in below)], None, progress)
    result = chains.added_to(verify(theorem, Options(with_instance=True)))
    found = chains.standing(theorem)
    # A proof also uses definitions that it does not name, and those are known only once it is checked.
    for other in found.relies_on:
        cited[other] = list(chains.standing(library[other]).cites) or cited.get(other, library[other].depends_on)
    if found.cites:
        cited[node] = list(found.cites)
    graph = with_citations(graph, cited)
    statuses = {}
    for other in nx.ancestors(graph, node):
        support = library[other]
        is_trusted = support.kind in ("definition", "foundation")
        statuses[other] = support.kind if is_trusted else "proved" if chains.standing(support).is_proved else "tested"
    return explanation(result, library, graph, statuses, picture=output.format not in ("text", "json"))
