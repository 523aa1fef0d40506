"""Marking the parts of one exercise, each on the student's own earlier answers."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor
from typing import Any

from workbench.errors import WorkbenchError
from workbench.grading.copying import copied
from workbench.grading.instance import Instance
from workbench.grading.judging import explained, judge
from workbench.grading.kinds.base import UnfinishedError
from workbench.grading.kinds.formulas import Parametric
from workbench.grading.labels import Attempt
from workbench.grading.proofs import mark_proof
from workbench.grading.question import Question, question_for
from workbench.grading.reading import Answer, gather, reading_of
from workbench.grading.results import Notice, PartResult, Reading, Verdict
from workbench.grading.slips import SLIPS
from workbench.grading.solutions import worked_steps
from workbench.grading.triviality import makes_trivial
from workbench.grading.working.methods import review_working
from workbench.grading.working.review import Review
from workbench.language.choices.decoding import scalar_between
from workbench.language.choices.finding import Finding, fault, undecided
from workbench.language.choices.registry import choice_of
from workbench.steps import Text, silently, text

_QUARTER = Fraction(1, 4)


@dataclass(frozen=True)
class _Earlier:
    verdict: Verdict
    value: Any
    question: Question


class Marking:
    """One student's work on one instance. Mark the parts in `exercise.order`."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.notices: list[Notice] = []
        self._earlier: dict[str, _Earlier] = {}
        self._unreadable: set[str] = set()
        self._valid: dict[str, Any] = {}
        """The student's valid choices, where they differ from the model."""
        self._own: dict[str, Any] = {}
        """Those, and every other answer that differs from what the model would be after them."""

    def read(self, name: str, attempts: Sequence[Attempt]) -> Reading:
        """How an answer is read; nothing is marked."""
        question = question_for(self.instance, name, {})
        with self.instance.in_force(), silently():
            answer = gather(question, attempts)
            self.notices += answer.notices
            return reading_of(question, answer)

    def give_up(self, name: str, attempts: Sequence[Attempt], verdict: Verdict, problem: str) -> PartResult:
        """The result for an answer whose marking could not be finished."""
        self._unreadable.add(name)
        line = attempts[-1].line if attempts else None
        written = Answer([line for attempt in attempts[-1:] for line in attempt.lines]).written
        result = self._blank(question_for(self.instance, name, {}))
        reading = Reading("unreadable", problem=problem, line=line)
        return replace(result, verdict=verdict, reading=reading, written=written, feedback=(_unread(reading),))

    def mark(self, name: str, attempts: Sequence[Attempt]) -> PartResult:
        """The result for one part. A failure costs only this answer, and is never called wrong."""
        try:
            with self.instance.in_force(), silently():
                return self._mark(question_for(self.instance, name, self._valid), attempts)
        except (MemoryError, RecursionError):
            return self.give_up(name, attempts, "unreadable", "it is too large to mark")
        except WorkbenchError as error:
            return self.give_up(name, attempts, "review", f"it could not be marked: {error}")
        except Exception as error:
            if os.environ.get("WORKBENCH_DEBUG"):
                raise
            return self.give_up(name, attempts, "review", f"marking it failed ({type(error).__name__})")

    def _blank(self, question: Question) -> PartResult:
        part, ask = question.part, self.instance.ask(question.part.name)
        return PartResult(
            question.exercise.id,
            part.name,
            "missing",
            Fraction(0),
            part.marks,
            ask=ask,
            steps=worked_steps(question),
            conventions=question.exercise.conventions,
        )

    def _mark(self, question: Question, attempts: Sequence[Attempt]) -> PartResult:
        answer = gather(question, attempts)
        self.notices += answer.notices
        reading = reading_of(question, answer)
        result = replace(self._blank(question), reading=reading, written=answer.written)
        found = answer.found
        if not answer.lines:
            return replace(result, feedback=(text("No answer was found."),))
        if question.part.prove:
            return mark_proof(question, answer.lines, result)
        if found is None:
            return replace(result, verdict="review", feedback=(text("An explanation is left for a person to mark."),))
        if isinstance(found.error, UnfinishedError) and judge(question, found.error.value).is_right:
            finding = fault("The value is right, but {{why}}.", slip=found.error.slip, why=found.error.message)
            return self._scored(
                replace(
                    result,
                    reading=replace(reading, status="read", read_as=found.text.strip(), value=found.text.strip()),
                ),
                finding,
                "correct",
                Review(),
            )
        if found.error is not None:
            self._unreadable.add(question.part.name)
            advice = text("The answer should be {{noun}}.", noun=question.kind.noun)
            return replace(result, verdict="unreadable", feedback=(_unread(reading), advice))
        finding, verdict, basis = self._judge(question, found.value)
        if finding.is_right:
            finding = copied(question, found.text, found.value) or self._scaled_alike(question, found.value) or finding
        elif answer.unlabelled and judge(question, answer.unlabelled.value).is_right:
            finding = undecided(
                "The value on line {{n}} would be right, but its label matches no part.", n=answer.unlabelled.line
            )
        else:
            finding = explained(basis, found.value, finding)
        if answer.rivals and (
            finding.is_right or any(judge(question, rival.value).is_right for rival in answer.rivals)
        ):
            finding = undecided(
                "This part is answered twice, differently, on lines {{i}} and {{j}}.",
                i=answer.rivals[-1].line,
                j=found.line,
            )
        is_alone = (
            len([line for line in answer.lines if line.text.strip()]) == 1
            and answer.written.strip() == found.text.strip()
        )
        review = (
            Review()
            if (is_alone and finding.is_right) or isinstance(question.kind, Parametric)
            else review_working(basis, answer.lines, found.value)
        )
        result = self._scored(result, finding, verdict, review)
        self._remember(question, found.value, result.verdict)
        return result

    def _judge(self, question: Question, value: Any) -> tuple[Finding, Verdict, Question]:
        """The finding, the verdict if it is right, and the question that the student was working on."""
        finding, name = judge(question, value), question.part.name
        if finding.is_right:
            return finding, "correct", question
        ancestors = question.exercise.ancestors[name]
        doubtful = {part for part in ancestors if part not in self._earlier or self._earlier[part].verdict != "correct"}
        if question.answers and any(question_for(self.instance, part, {}).is_choice for part in doubtful):
            if (
                by_model := judge(question_for(self.instance, name, {}), value)
            ).is_right and not self._rests_on_valid_choice(name, doubtful):
                return by_model, "correct", question
        own = question_for(self.instance, name, self._own)
        slipped = [part for part in question.exercise.parts if part in own.answers and part not in self._valid]
        if slipped and question.part.follow_through:
            try:
                carried = judge(own, value)
            except WorkbenchError:
                carried = Finding()
            if carried.share > finding.share:
                return self._followed(own, question, carried, finding, slipped)
        for part in (part for part in question.exercise.parts if part in doubtful - self._earlier.keys()):
            if question_for(self.instance, part, {}).is_choice and not finding.undecided:
                if part in self._unreadable:
                    return (
                        undecided("It depends on your choice in part {{part}}, which could not be read.", part=part),
                        "review",
                        question,
                    )
                finding = finding.saying(
                    "With no answer to part {{part}}, this is judged on the model answer to it.", part=part
                )
        return finding, "correct", question

    def _rests_on_valid_choice(self, name: str, doubtful: set[str]) -> bool:
        """Whether the model's value is no answer for this student, because of a valid choice made elsewhere."""
        choices = (
            choice_of(self._earlier[part].question.node)
            for part in self.instance.exercise.ancestors[name] & self._valid.keys()
        )
        return not all(choice and choice.scaled_with for choice in choices)

    def _followed(
        self, own: Question, right: Question, carried: Finding, plain: Finding, slipped: list[str]
    ) -> tuple[Finding, Verdict, Question]:
        given = [self.instance.value(name) for name in own.exercise.shown & own.exercise.let.keys()]
        for part in slipped:
            earlier = self._earlier[part]
            if earlier.verdict not in ("correct", "follow-through") and makes_trivial(
                earlier.value, earlier.question.model, own.model, right.model, given
            ):
                remark = "Your answer to part {{part}} makes this part trivial, so following it earns no marks."
                return plain.saying(remark, part=part), "correct", right
        how = "It follows correctly" if carried.is_right else "It is judged as it follows"
        return (
            carried.saying(how + " from your answer to part {{parts}}.", parts=", ".join(slipped)),
            "follow-through",
            own,
        )

    def _scaled_alike(self, question: Question, value: Any) -> Finding | None:
        """A locator and its evaluator may be scaled, but only together."""
        choice = choice_of(question.node) if question.part.up_to is None and question.part.accept is None else None
        for name, earlier in self._earlier.items() if choice and choice.scaled_with and value is not None else ():
            other = earlier.question
            if (
                choice
                and other.function == choice.scaled_with
                and earlier.verdict == "correct"
                and other.arguments[:2] == question.arguments[:2]
            ):
                own = scalar_between(value, question.model)
                # The models are scaled alike only if they come from the same options.
                if own and other.arguments == question.arguments and own != scalar_between(earlier.value, other.model):
                    return fault(
                        "It is right up to a scalar, but not the scalar of your answer to part {{part}}.", part=name
                    ).worth(1, 2)
        return None

    def _scored(self, result: PartResult, finding: Finding, if_right: Verdict, review: Review) -> PartResult:
        feedback, corrections, share = list(finding.feedback), list(finding.corrections), finding.share
        for step in review.wrong[:3]:
            feedback.append(text("Line {{line}}: {{remark}}", line=step.line, remark=step.remark))
            corrections += [text("Line {{line}}: {{right}}", line=step.line, right=step.correction)] * bool(
                step.correction
            )
        if finding.is_right:
            flag = Text("The answer is right, but the working before it is not.", tone="warning")
            feedback[:0] = [flag] if review.wrong else [text("This is right.")] * (not feedback)
        elif not finding.undecided and review.method_share > share:
            share = review.method_share
            feedback.append(text("The other steps follow from your own lines, and earn marks for the method."))
        slip = finding.slip or next((step.slip for step in review.wrong if step.slip), None)
        if slip and not any(remark.template == SLIPS[slip] for remark in feedback):
            feedback.append(text(SLIPS[slip]))
        marks = result.out_of if finding.is_right else floor(result.out_of * share / _QUARTER) * _QUARTER
        verdict: Verdict = if_right if finding.is_right else "partial" if marks else "wrong"
        if finding.undecided:
            verdict, marks = "review", Fraction(0)
        return replace(
            result,
            verdict=verdict,
            marks=marks,
            feedback=tuple(feedback) or (text("This is not the right value."),),
            corrections=tuple(corrections),
            first_error=review.wrong[0].line if review.wrong else None,
            slip=slip,
        )

    def _remember(self, question: Question, answer: Any, verdict: Verdict) -> None:
        name = question.part.name
        if isinstance(question.kind, Parametric):
            return
        try:
            value = question.kind.usable(answer)
        except WorkbenchError:
            return
        self._earlier[name] = _Earlier(verdict, value, question)
        if isinstance(value, frozenset) and isinstance(question.value, list):
            value = sorted(value)
        is_model = type(value) is type(question.value) and value == question.value
        if verdict == "correct" and question.is_choice and not is_model:
            self._valid[name] = value
        is_rounded = value is not answer and not isinstance(answer, list | frozenset)
        if name in self._valid or (not is_model and (verdict != "correct" or is_rounded)):
            self._own[name] = value
        elif not self._own.keys().isdisjoint(question.exercise.ancestors[name]):
            self._own[name] = self._valid[name] = question.value


def _unread(reading: Reading) -> Text:
    return text("Line {{line}}: {{problem}}", line=reading.line, problem=reading.problem.rstrip(".") + ".")
