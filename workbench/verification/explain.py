"""The report of `explain`: a statement, an instance of it, and its place on the map."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import networkx as nx

from workbench.rendering import to_json
from workbench.steps import Block, Figure, Report, Section, Table, Text, text
from workbench.verification.graph import node_of
from workbench.verification.library import Library
from workbench.verification.report import TONES, statement_blocks
from workbench.verification.result import Result
from workbench.wording import counted

_DRAWN = 40
"""A picture with more theorems than this shows only the nearest."""


def explanation(
    result: Result, library: Library, graph: Any, statuses: Mapping[str, str], *, picture: bool = False
) -> Report:
    """Explain a theorem that has been verified with an instance. `statuses` says how each of its supports stands."""
    theorem = result.theorem
    node = node_of(theorem, library)
    order = list(nx.lexicographical_topological_sort(graph))
    below, above = nx.ancestors(graph, node), nx.descendants(graph, node)
    rests_on = [name for name in reversed(order) if name in below]
    supports = [name for name in order if name in above]
    unproved = [name for name in rests_on if statuses[name] not in ("proved", "definition", "foundation")]
    instance = list(result.working) or [text("No case was found.")]
    blocks: list[Block] = [
        *statement_blocks(theorem),
        Text("Status: {{status}}.", {"status": _status(result, unproved)}, TONES[result.status]),
        Section("A counterexample" if result.status == "refuted" else "An instance", instance),
        Section("It rests on", list(_listing(rests_on, set(graph.predecessors(node)), library, statuses))),
        Section("What rests on it", list(_listing(supports, set(graph.successors(node)), library, {}))),
    ]
    if picture:
        blocks.append(_picture(graph, node, library, {**statuses, node: result.status}))
    data = {
        "id": theorem.id,
        "title": theorem.title,
        "status": result.status,
        "statement": theorem.statement,
        "for": dict(theorem.variables),
        "let": dict(theorem.let),
        "assume": list(theorem.assume),
        "claim": theorem.claim,
        "only_tested": theorem.only_tested or None,
        "instance": to_json(instance),
        "depends_on": sorted(graph.predecessors(node)),
        "rests_on": rests_on,
        "supports_only_tested": unproved,
        "used_by": supports,
    }
    return Report(text("{{title}} ({{id}})", title=theorem.title, id=theorem.id), blocks, data)


def _status(result: Result, unproved: list[str]) -> str:
    kind = result.theorem.kind
    if result.status == "proved":
        return "proved, down to the definitions and foundations"
    if result.status != "tested":
        return result.status + (f", since {result.reason}" if result.reason else "")
    tested = f"tested on {counted(result.cases, 'case')}"
    if kind in ("definition", "foundation"):
        return f"a {kind}, which is trusted without proof; {tested}"
    return tested + (f". Of what it rests on, these are only tested: {', '.join(unproved)}" if unproved else "")


def _listing(names: list[str], direct: set[str], library: Library, statuses: Mapping[str, str]) -> Iterator[Block]:
    rows = [
        [name, "directly" if name in direct else "through others"]
        + ([Text(statuses[name], tone=TONES.get(statuses[name], "quiet"))] if statuses else [])
        + [library[name].title]
        for name in sorted(names, key=lambda name: name not in direct)
    ]
    yield Table((), rows) if rows else text("No other statement of the library.")


def _picture(graph: Any, node: str, library: Library, statuses: Mapping[str, str]) -> Figure:
    from workbench.rendering.graphs import draw_graph

    away = {**nx.shortest_path_length(graph, source=node), **nx.shortest_path_length(graph, target=node)}
    results = [name for name in away if name == node or library[name].kind in ("theorem", "lemma")]
    nearest = sorted(results, key=lambda name: (away[name], name))[:_DRAWN]
    drawn = nx.transitive_reduction(nx.transitive_closure_dag(graph.subgraph(away)).subgraph(sorted(nearest)))
    for name in drawn:
        status = statuses.get(name)
        label = f"{name}\n{status}" if status else name
        drawn.nodes[name].update(label=label, tone=TONES.get(status or "", "quiet"))
    cut = f" Only the nearest {_DRAWN} of {len(results)} are drawn." * (len(results) > _DRAWN)
    return draw_graph(drawn, caption=f"What {node} rests on is below it, and what rests on it is above.{cut}")
