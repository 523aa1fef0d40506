"""Parts that ask for a proof, which the proof checker marks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from workbench.algebra.fields import using_field
from workbench.conventions import Conventions, using_conventions
from workbench.errors import LimitError, located
from workbench.grading.question import Question
from workbench.grading.results import PartResult, Reading, Verdict, partial_marks
from workbench.grading.sheet import Line
from workbench.grading.statements import joined
from workbench.steps import Step, Text, Verbatim, text
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem

if TYPE_CHECKING:
    from workbench.proving import CheckedLine, CheckedProof

_MOST_LINES_NAMED = 5
_STATUS = {"gap": "is a gap", "false": "is false", "unreadable": "cannot be read"}


def theorem_of(question: Question) -> tuple[Theorem, Library]:
    """The theorem that a part asks to prove, and the library that a proof may cite."""
    cache, part = question.instance.cache, question.part
    if ("theorem", part.name) not in cache:
        library = Library(question.exercise.theorem_paths)
        with located(f"parts.{part.name}.cite"):
            for name in part.cite or ():
                library.find(name)
        with located(f"parts.{part.name}.prove"):
            cache["theorem", part.name] = library.find(part.prove or ""), library
    found: tuple[Theorem, Library] = cache["theorem", part.name]
    return found


def model_proof(question: Question) -> str:
    """The theorem's own proof, or else the argument in words."""
    theorem, _ = theorem_of(question)
    return (theorem.proof or question.part.reason or theorem.statement or theorem.title).strip()


def proof_steps(question: Question) -> tuple[Step, ...]:
    theorem, _ = theorem_of(question)
    shown = (Verbatim(theorem.proof.strip()),) if theorem.proof else ()
    said = theorem.statement or theorem.title
    return (Step(text("This is the theorem `{{id}}`. {{said}}", id=theorem.id, said=said), shown, "answer"),)


def _fault(line: CheckedLine, first: int) -> Text:
    case = ", ".join(f"{name} = {value}" for name, value in (line.counterexample or {}).items())
    why = line.message.rstrip(".") + (f" (take {case})" if case and case not in line.message else "")
    return text("Line {{n}} " + _STATUS[line.status] + ": {{why}}.", n=first + line.line - 1, why=why)


def _verdict(checked: CheckedProof, marks: Fraction) -> tuple[Verdict, str]:
    theorem, statuses = checked.theorem, {line.status for line in checked.lines}
    if checked.is_prose or not checked.lines:
        return "review", "A proof in words is left for a person to mark."
    if checked.status == "proved":
        if theorem.only_tested:
            return "review", "Every line follows, but the claim that is checked is only a part of the theorem."
        return "correct", "Every line follows, and the claim is reached."
    if "false" not in statuses and not theorem.proof:
        return "review", "The checker cannot follow this proof, and knows no other, so it is left for a person."
    if marks:
        return "partial", "The lines that follow and lead toward the claim earn some of the marks."
    if "unreadable" in statuses and "false" not in statuses:
        return "unreadable", "The proof cannot be followed past the lines that cannot be read."
    return "wrong", "No line that follows leads toward the claim."


def mark_proof(question: Question, lines: Sequence[Line], result: PartResult) -> PartResult:
    """Full marks only for a proof that is accepted; otherwise marks for how far its sound lines go."""
    from workbench.proving import check_proof, credit

    (theorem, library), (first, written) = theorem_of(question), joined(lines)
    try:
        # A theorem does not live in the exercise's field or conventions.
        with using_field(2), using_conventions(Conventions()):
            checked = check_proof(theorem, written, library, allowed=question.part.cite)
            marks = Fraction(0) if checked.is_prose else partial_marks(result.out_of, credit(checked, library))
    except LimitError as error:
        reading = Reading("unreadable", problem=error.message, line=first)
        return replace(result, verdict="unreadable", reading=reading, feedback=(text("{{why}}", why=error.message),))
    verdict, summary = _verdict(checked, marks)
    faults = [] if checked.is_prose else [line for line in checked.lines if line.status != "follows"]
    feedback = [text(summary), *(_fault(line, first) for line in faults[:_MOST_LINES_NAMED])]
    if not (faults or checked.is_prose or checked.status == "proved"):
        feedback.append(text("{{why}}.", why=checked.message[:1].upper() + checked.message[1:]))
    read_as = "prose" if checked.is_prose else f"a proof of {len(checked.lines)} line{'s' * (len(checked.lines) != 1)}"
    return replace(
        result,
        verdict=verdict,
        marks=marks if verdict in ("correct", "partial") else Fraction(0),
        reading=replace(result.reading, read_as=read_as),
        feedback=tuple(feedback),
        first_error=first + faults[0].line - 1 if faults else None,
    )
