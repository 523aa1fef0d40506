"""Marking the parts of one exercise."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from workbench.errors import WorkbenchError
from workbench.grading.copying import copied
from workbench.grading.extraction import Found
from workbench.grading.follow_through import EarlierAnswers, Judgement
from workbench.grading.instance import Instance
from workbench.grading.judging import explained, judge
from workbench.grading.kinds.base import UnfinishedError
from workbench.grading.kinds.formulas import Parametric
from workbench.grading.labels import Attempt
from workbench.grading.proofs import mark_proof
from workbench.grading.question import Question, question_for
from workbench.grading.reading import Answer, gather, reading_of
from workbench.grading.results import Notice, PartResult, Reading, Verdict, partial_marks
from workbench.grading.slips import SLIPS
from workbench.grading.solutions import worked_steps
from workbench.grading.unseen import may_use_another_matrix
from workbench.grading.working.methods import review_working
from workbench.grading.working.review import Review
from workbench.language.choices.finding import Finding, fault, undecided
from workbench.steps import Text, silently, text

_MOST_WRONG_STEPS = 3


class Marking:
    """One student's work on one instance. Mark the parts in `exercise.order`."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.notices: list[Notice] = []
        self._earlier = EarlierAnswers(instance)

    def read(self, name: str, attempts: Sequence[Attempt]) -> Reading:
        """How an answer is read; nothing is marked."""
        return self.mark(name, attempts, only_read=True).reading

    def mark(self, name: str, attempts: Sequence[Attempt], *, only_read: bool = False) -> PartResult:
        """The result for one part. A failure costs only this answer, and is never called wrong."""
        try:
            with self.instance.in_force(), silently():
                question = self._earlier.question(name)
                answer = gather(question, attempts)
                self.notices += answer.notices
                result = replace(_unanswered(question), reading=reading_of(question, answer), written=answer.written)
                return result if only_read or not answer.lines else self._mark(question, answer, result)
        except (MemoryError, RecursionError):
            return self.give_up(name, attempts, "unreadable", "it is too large to mark")
        except WorkbenchError as error:
            return self.give_up(name, attempts, "review", f"it could not be marked: {error}")
        except Exception as error:
            if os.environ.get("WORKBENCH_DEBUG"):
                raise
            return self.give_up(name, attempts, "review", f"marking it failed ({type(error).__name__})")

    def give_up(self, name: str, attempts: Sequence[Attempt], verdict: Verdict, problem: str) -> PartResult:
        """The result for an answer whose marking could not be finished."""
        result, answer = (
            _unanswered(question_for(self.instance, name, {})),
            Answer(attempts[-1].lines if attempts else []),
        )
        if not answer.written:
            return result
        self._earlier.unreadable.add(name)
        reading = Reading("unreadable", problem=problem, line=attempts[-1].line)
        return replace(result, verdict=verdict, reading=reading, written=answer.written, feedback=(_problem(reading),))

    def _mark(self, question: Question, answer: Answer, result: PartResult) -> PartResult:
        found = answer.found
        if question.part.prove:
            return mark_proof(question, answer.lines, result)
        if found is None:
            return replace(result, verdict="review", feedback=(text("An explanation is left for a person to mark."),))
        if isinstance(found.error, UnfinishedError) and judge(question, found.error.value).is_right:
            self._earlier.remember(question, found.error.value, "wrong")
            written = " ".join(found.text.split())
            result = replace(result, reading=Reading("read", written, written, line=found.line))
            finding = fault("The value is right, but {{why}}.", slip=found.error.slip, why=found.error.message)
            return _scored(result, Judgement(finding, question), Review())
        if found.error is not None:
            self._earlier.unreadable.add(question.part.name)
            advice = text("The answer should be {{noun}}.", noun=question.kind.noun)
            is_said = f"{question.kind.noun} is expected" in result.reading.problem
            return replace(result, verdict="unreadable", feedback=(_problem(result.reading), advice)[: 2 - is_said])
        judgement = self._judge(question, answer, found)
        has_working = answer.written.strip() != found.text.strip() or not judgement.finding.is_right
        is_checked = (has_working or "=" in found.text) and not isinstance(question.kind, Parametric)
        working = [line for line in answer.lines if not found.line < (found.passed_over or 0) <= line.number]
        review = review_working(judgement.question, working, found.value) if is_checked else Review()
        if review.leads_to_answer and review.wrong and all(s.line >= found.line and s.correction for s in review.wrong):
            # The slip is in the answer's own lines, so putting the step right says it all.
            judgement = judgement._replace(finding=replace(judgement.finding, corrections=()))
        result = _scored(result, judgement, review)
        self._earlier.remember(question, found.value, result.verdict)
        return result

    def _judge(self, question: Question, answer: Answer, found: Found) -> Judgement:
        judgement = self._earlier.judge(question, found.value)
        finding, other = judgement.finding, answer.unlabelled
        if answer.rivals and any(judge(question, rival.value).is_right for rival in (found, *answer.rivals)):
            remark = "This part is answered twice, differently, on lines {{i}} and {{j}}."
            finding = undecided(remark, i=answer.rivals[-1].line, j=found.line)
        elif finding.is_right:
            finding = copied(question, found.text, found.value) or finding
        elif other and (other is found or judge(question, other.value).is_right):
            finding = undecided("It is not clear whether line {{n}} belongs to this part.", n=other.line)
        elif found.passed_over and not finding.share:
            remark = "This is not right, but it is not clear whether line {{n}} is a remark or the answer."
            finding = undecided(remark, n=found.passed_over)
        elif not finding.undecided and may_use_another_matrix(question, found.value):
            finding = undecided("It depends on the matrix chosen for the code, which the question leaves open.")
        elif found.stated and judge(question, found.stated.value).is_right:
            remark = "It is not clear how much of the text up to line {{n}} is the answer, and how much is comment."
            finding = undecided(remark, n=found.line)
        else:
            finding = explained(judgement.question, found.value, finding)
        return judgement._replace(finding=finding)


def _unanswered(question: Question) -> PartResult:
    exercise, part = question.exercise, question.part
    return PartResult(
        exercise.id,
        part.name,
        "missing",
        Fraction(0),
        part.marks,
        feedback=(text("No answer was found."),),
        ask=question.instance.ask(part.name),
        steps=worked_steps(question),
        conventions=exercise.conventions,
    )


def _problem(reading: Reading) -> Text:
    return text("Line {{line}}: {{problem}}", line=reading.line, problem=reading.problem.removesuffix(".") + ".")


def _with_working(finding: Finding, review: Review) -> Finding:
    """A finding together with what the check of the working adds to it."""
    if finding.is_right and review.wrong:
        finding = replace(
            finding, feedback=(Text("The answer is right, but the working before it is not.", tone="warning"),)
        )
    for step in review.wrong[:_MOST_WRONG_STEPS]:
        finding = finding.saying("Line {{line}}: {{remark}}", line=step.line, remark=step.remark)
        if step.correction:
            finding = finding.revealing("Line {{line}}: {{right}}", line=step.line, right=step.correction)
    if not finding.undecided and review.method_share > finding.share:
        finding = replace(finding, share=review.method_share)
        finding = finding.saying("The other steps follow from your own lines, and earn marks for the method.")
    slip = finding.slip or next((step.slip for step in review.wrong if step.slip), None)
    return replace(finding, slip=slip).saying(SLIPS[slip]) if slip else finding


def _scored(result: PartResult, judgement: Judgement, review: Review) -> PartResult:
    finding = _with_working(judgement.finding, review)
    marks = Fraction(0) if finding.undecided else partial_marks(result.out_of, finding.share)
    verdict: Verdict = "review" if finding.undecided else "partial" if marks else "wrong"
    if finding.is_right:
        verdict = "follow-through" if judgement.follows_slip else "correct"
    return replace(
        result,
        verdict=verdict,
        marks=marks,
        feedback=finding.feedback or (text("This is right." if finding.is_right else "This is not the right value."),),
        corrections=finding.corrections,
        first_error=review.wrong[0].line if review.wrong else None,
        slip=finding.slip,
    )
