"""The lattice of the divisors of x^n - 1, which is that of the cyclic codes upside down."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import networkx

from workbench.codes.census.census import Census, Entry
from workbench.rendering.graphs import draw_graph
from workbench.steps import Figure, Table


class Lattice(networkx.DiGraph):  # type: ignore[misc]
    """A networkx graph that `calc` can also print."""

    def table(self) -> Table:
        number = self.nodes.data("number")
        rows = [(number[g], sorted(number[f] for f in self.successors(g)), g) for g in self]
        return Table(["no.", "with one more factor", "divisor"], rows)

    def to_json(self) -> dict[str, Any]:
        return {"nodes": list(self.nodes), "edges": list(self.edges)}


def divisor_lattice(census: Census) -> Lattice:
    """The nodes are the monic divisors g, with their `number` and `k`. An edge leads from g to g times its `factor`.

    >>> from workbench.algebra.fields import GF
    >>> list(divisor_lattice(Census(2, GF(2))).edges)
    [(1, x + 1), (x + 1, x^2 + 1)]
    """
    divisors, graph = census.divisors, Lattice()
    listed = [divisor for degree in range(census.n + 1) for divisor in divisors.of_degree(degree)]
    graph.add_nodes_from((g, {"number": number, "k": census.n - g.degree}) for number, g, _ in listed)
    for _, g, exponents in listed:
        for i, exponent in enumerate(exponents):
            if exponent < divisors.multiplicity:
                multiple = divisors[(*exponents[:i], exponent + 1, *exponents[i + 1 :])]
                graph.add_edge(g, multiple.polynomial, factor=divisors.factors[i])
    return graph


def draw_codes(census: Census, entries: Sequence[Entry], link: Callable[[Entry], str] | None = None) -> Figure:
    """A complete census by inclusion, with the zero code at the bottom. `link` gives an address for each code."""
    picture = networkx.DiGraph()
    for entry in entries:
        parameters = ", ".join(str(value) for value in (entry.n, entry.k, entry.d) if value is not None)
        tone = "good" if entry.perfect else "plain"
        picture.add_node(entry.generator, label=f"{entry.number}\n[{parameters}]", layer=entry.k, tone=tone)
        if link is not None:
            picture.nodes[entry.generator]["link"] = link(entry)
    picture.add_edges_from((multiple, g) for g, multiple in divisor_lattice(census).edges)
    return draw_graph(picture, caption="Each code lies inside those above it to which it is joined. Green is perfect.")
