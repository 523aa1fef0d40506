"""Prove: a theorem's statement, and a verdict on each line of a proof."""

from __future__ import annotations

from workbench.errors import InputError
from workbench.proving import CheckedLine, CheckedProof, check_proof, proof_blocks, proof_report
from workbench.proving.supports import supports_of
from workbench.rendering.html import fragment
from workbench.steps import Block, Section, Table, Text, Tone, Verbatim, text
from workbench.verification.library import Library
from workbench.verification.report import statement_blocks
from workbench.web.content import library, pick
from workbench.web.views.conjecture import beside_its_input, stated
from workbench.web.views.inputs import beside, sentence
from workbench.web.views.verdicts import beside_line, topic_title, verdict

_HEADINGS = {"proved": "Proved", "incomplete": "Not proved yet", "refuted": "Something here is false"}
_TONES: dict[str, Tone] = {
    **dict.fromkeys(("follows", "proved"), "good"),
    **dict.fromkeys(("gap", "incomplete", "unreadable"), "warning"),
    **dict.fromkeys(("false", "refuted"), "bad"),
}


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


def _fault(line: CheckedLine) -> Text:
    written = " ".join(line.source.written.split())[:200]
    return text("Line {{n}}: `{{written}}`\n\n{{why}}", n=line.line, written=written, why=sentence(line.message))


def _rests_on(checked: CheckedProof, offered: Library) -> tuple[str, list[Block]]:
    """For an accepted proof: what to add to the verdict, and the theorems below it."""
    report = proof_report(checked, offered)
    unproved = supports_of(checked, offered).only_tested
    proviso = f", given {', '.join(unproved)} (only tested so far)" if unproved else ""
    return proviso, [block for block in report.blocks if isinstance(block, Section)]


def check(
    *, proof: str, theorem: str = "", claim: str = "", variables: str = "", assume: str = "", let: str = ""
) -> dict[str, object]:
    """The verdict on each line of a proof of a theorem on offer, or else of the statement in the other inputs.

    >>> check(proof="2^10 = 1024 > 1000", claim="2^10 > 1000")["lines"]
    [{'line': 1, 'tone': 'good', 'verdict': 'follows'}]
    """
    offered = library()
    with beside("proof"), beside_its_input():
        chosen = pick(offered, theorem, "theorem") if theorem else stated(claim, variables, assume, let)
        if not proof.strip():
            raise InputError("write the first line of your proof, or pick one of the examples")
        checked = check_proof(chosen, proof, offered)
        proviso, supports = _rests_on(checked, offered) if checked.status == "proved" else ("", [])
    summary = f"{_HEADINGS[checked.status]}{proviso}."
    reasons = [sentence(checked.message), *(_fault(line) for line in checked.lines if line.status != "follows")]
    table = fragment(block for block in proof_blocks(checked) if isinstance(block, Table))
    every_line = f"<details><summary>Every line with its reason</summary>{table}</details>" if table else ""
    return {
        "html": verdict(_TONES[checked.status], summary, reasons) + every_line + fragment(supports),
        "lines": [beside_line(line.line, _TONES[line.status], line.status) for line in checked.lines],
        "summary": summary,
    }
