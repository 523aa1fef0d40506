"""The map of what rests on what."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx

from workbench.errors import FileError, did_you_mean
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem


def dependency_graph(library: Library, own: Theorem | None = None) -> Any:
    """A networkx DAG with an edge from each theorem to those that rest on it. A cycle is refused.

    `own` is a user's theorem, which no other rests on if it is outside the library.

    >>> dependency_graph(Library()).has_edge("sphere-size", "hamming-bound")
    True
    """
    theorems = dict(library)
    if own is not None and library.get(own.id) != own:
        theorems[node_of(own, library)] = own
    graph = nx.DiGraph()
    graph.add_nodes_from(theorems)
    for name, theorem in theorems.items():
        for support in theorem.depends_on:
            if support not in graph:
                unknown = f"there is no theorem named {support}{did_you_mean(support, library)}"
                raise FileError(unknown, f"{theorem.place}: depends_on")
            graph.add_edge(support, name)
    if not nx.is_directed_acyclic_graph(graph):
        cycle = [name for name, _ in nx.find_cycle(graph)][::-1]
        raise FileError(f"it depends on itself: {' -> '.join([*cycle, cycle[0]])}", theorems[cycle[0]].place)
    return graph


def with_citations(graph: Any, cited: Mapping[str, Sequence[str]]) -> Any:
    """The map in which a theorem with a proof rests on what that cites, which may not be what a textbook's uses."""
    changed = nx.DiGraph()
    changed.add_nodes_from(graph)
    from_proofs = [(support, name) for name, supports in cited.items() for support in supports]
    for support, name in [*from_proofs, *(edge for edge in graph.edges if edge[1] not in cited)]:
        if not nx.has_path(changed, name, support):
            changed.add_edge(support, name)
    return changed


def node_of(theorem: Theorem, library: Library) -> str:
    """Its id, unless the library has another theorem of that name."""
    return theorem.id if library.get(theorem.id, theorem) == theorem else theorem.place
