"""Prove: a theorem's statement, and a verdict on each line of a proof."""

from __future__ import annotations

from workbench.rendering.html import fragment
from workbench.steps import Text, Verbatim
from workbench.verification.report import statement_blocks
from workbench.web.content import library, pick
from workbench.web.views.inputs import beside
from workbench.web.views.verdicts import topic_title


def theorems() -> dict[str, object]:
    """By topic, the theorems that can be proved, and all that can be cited. A lecturer's own come first."""
    topics: dict[str, list[tuple[str, str]]] = {}
    citable: dict[str, list[tuple[str, str]]] = {}
    for theorem in sorted(library().values(), key=lambda theorem: (theorem.kind != "theorem", theorem.built_in)):
        topic = topic_title(theorem.topic or "your course")
        citable.setdefault(topic, []).append((theorem.id, theorem.statement or theorem.claim))
        if theorem.kind in ("theorem", "lemma") and not theorem.only_tested:
            topics.setdefault(topic, []).append((theorem.id, theorem.title))
    return {"topics": topics, "citable": citable}


def statement(*, theorem: str) -> dict[str, object]:
    """What is to be proved, and the theorem's own proof if it has one."""
    with beside("theorem"):
        chosen = pick(library(), theorem, "theorem")
        proof = [Text("One way to prove it:"), Verbatim(chosen.proof.strip("\n"))] if chosen.proof else []
        return {"html": fragment(statement_blocks(chosen)), "proof": fragment(proof)}


def check(*, proof: str) -> dict[str, object]:
    return {}
