"""Parts that ask for a proof."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from workbench.errors import located
from workbench.grading.question import Question
from workbench.grading.results import PartResult
from workbench.grading.sheet import Line
from workbench.steps import Step, Verbatim, text
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem


def theorem_of(question: Question) -> tuple[Theorem, Library]:
    cache, key = question.instance.cache, ("theorem", question.part.name)
    if key not in cache:
        with located(f"parts.{question.part.name}.prove"):
            library = Library(question.exercise.theorem_paths)
            cache[key] = library.find(question.part.prove or ""), library
    return cache[key]  # type: ignore[no-any-return]


def model_proof(question: Question) -> str:
    """The theorem's own proof, or else what is to be shown, in prose."""
    theorem, _ = theorem_of(question)
    return (theorem.proof or question.part.reason or theorem.statement or theorem.title).strip()


def proof_steps(question: Question) -> tuple[Step, ...]:
    theorem, _ = theorem_of(question)
    shown = (Verbatim(theorem.proof.strip()),) if theorem.proof else ()
    return (Step(text("This is the theorem {{id}}: {{title}}.", id=theorem.id, title=theorem.title), shown, "answer"),)


def mark_proof(question: Question, lines: Sequence[Line], result: PartResult) -> PartResult:
    return replace(result, verdict="review", feedback=(text("A proof is left for a person to mark."),))
