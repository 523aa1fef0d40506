"""A checked proof, for people and for programs."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.proving.supports import Supports, supports_of
from workbench.proving.verdicts import CheckedLine, CheckedProof
from workbench.steps import Block, Figure, Report, Section, Table, Text, Tone, text
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem

_TONES: dict[str, Tone] = {
    **dict.fromkeys(("follows", "proved"), "good"),
    **dict.fromkeys(("gap", "incomplete", "unreadable"), "warning"),
    **dict.fromkeys(("false", "refuted"), "bad"),
}


def proof_report(proof: CheckedProof, library: Library | None = None, *, graph: bool = True) -> Report:
    """The theorem, each line with its reason, the verdict, and what the proof rests on.

    >>> from workbench.proving.checker import check_proof
    >>> proof_report(check_proof(Theorem("sum", "", ("2^10 > 1000",)), "2^10 = 1024 > 1000")).data["status"]
    'proved'
    """
    chain = supports_of(proof, Library() if library is None else library)
    blocks = [*_statement(proof.theorem), *proof_blocks(proof), *_supports(chain, proof.theorem, graph)]
    lines = [
        {"line": line.line, "status": line.status, "message": line.message, "counterexample": line.counterexample}
        for line in proof.lines
    ]
    data = {
        "status": proof.status,
        "message": proof.message,
        "counterexample": proof.counterexample,
        "relies_on": list(chain.relies_on),
        "only_tested": list(chain.only_tested),
        "lines": lines,
    }
    return Report(text("{{title}}", title=proof.theorem.title), blocks, data, failed=proof.status != "proved")


def proof_blocks(proof: CheckedProof) -> list[Block]:
    """The lines with their reasons, and the verdict."""
    verdict = Text(
        "{{status}}: {{why}}.", {"status": proof.status.capitalize(), "why": proof.message}, _TONES[proof.status]
    )
    table = Table(("Line", "Statement", "Status", "Reason"), [_row(line) for line in proof.lines])
    return [table, verdict] if proof.lines else [verdict]


def _row(line: CheckedLine) -> tuple[object, ...]:
    written = " ".join(line.source.written.split())
    if line.status == "follows" and line.source.reasons:
        written = written.partition(" by ")[0]
    status = Text("{{status}}", {"status": line.status}, _TONES[line.status])
    return line.line, "| " * line.depth + written, status, line.message


def _statement(theorem: Theorem) -> Iterator[Block]:
    for start, parts in (
        ("For", [f"{name} in {domain}" for name, domain in theorem.variables]),
        ("With", [f"{name} = {value}" for name, value in theorem.let]),
        ("Assume", theorem.assume),
        ("Claim:", theorem.claims),
    ):
        if parts:
            yield text(f"{start} {{{{parts}}}}.", parts="; ".join(parts))


def _supports(chain: Supports, theorem: Theorem, graph: bool) -> Iterator[Block]:
    supports = sorted((other for other in chain.rests_on if other != theorem), key=lambda other: other.id)
    proved = [t.id for t in supports if t.kind in ("theorem", "lemma") and t.id not in chain.only_tested]
    groups = (
        ("Only tested, not proved", chain.only_tested),
        ("With proofs of their own, which `workbench verify` checks", proved),
        ("Foundations", [other.id for other in supports if other.kind == "foundation"]),
        ("Definitions", [other.id for other in supports if other.kind == "definition"]),
    )
    blocks: list[Block] = [text(f"{name}: {{{{ids}}}}.", ids=", ".join(ids)) for name, ids in groups if ids]
    if graph and (proved or chain.only_tested):
        blocks.append(_graph(chain, theorem))
    if blocks:
        yield Section("What it rests on", blocks)


def _graph(chain: Supports, theorem: Theorem) -> Figure:
    import networkx as nx

    from workbench.rendering.graphs import draw_graph

    graph = nx.DiGraph()
    shown = sorted((t for t in chain.rests_on if t.kind in ("theorem", "lemma")), key=lambda other: other.id)
    for other in shown:
        tone = "plain" if other == theorem else "warning" if other.id in chain.only_tested else "good"
        graph.add_node(other.id, label=other.id, tone=tone)
    graph.add_edges_from((below.id, above.id) for above in shown for below in shown if below in chain.rests_on[above])
    if nx.is_directed_acyclic_graph(graph):
        graph.remove_edges_from(set(graph.edges) - set(nx.transitive_reduction(graph).edges))
    return draw_graph(graph, caption="The theorems and lemmas below this proof")
