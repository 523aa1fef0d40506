"""A student's earlier answers, and the judging of a later part on them."""

from __future__ import annotations

from typing import Any, NamedTuple

from workbench.errors import WorkbenchError
from workbench.grading.instance import Instance
from workbench.grading.judging import judge
from workbench.grading.kinds.formulas import Parametric
from workbench.grading.kinds.numbers import Rounded
from workbench.grading.question import Question, question_for
from workbench.grading.results import Verdict
from workbench.grading.triviality import makes_trivial
from workbench.language.choices.decoding import scalar_between
from workbench.language.choices.finding import Finding, fault, undecided
from workbench.language.choices.registry import choice_of


class _Marked(NamedTuple):
    verdict: Verdict
    value: Any
    question: Question


class Judgement(NamedTuple):
    finding: Finding
    question: Question
    """The question that the student was working on."""
    follows_slip: bool = False


class EarlierAnswers:
    """What one student has answered so far in one instance."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.unreadable: set[str] = set()
        self._marked: dict[str, _Marked] = {}
        self._valid: dict[str, Any] = {}
        """The valid choices that differ from the model."""
        self._own: dict[str, Any] = {}
        """Those, and every other answer that later parts may have been worked from."""
        self._slipped: list[str] = []

    def question(self, name: str) -> Question:
        """A part as it stands after the valid choices, with the model in place of every wrong answer."""
        return question_for(self.instance, name, self._valid)

    def remember(self, question: Question, answer: Any, verdict: Verdict) -> None:
        name, model = question.part.name, question.value
        if isinstance(question.kind, Parametric):
            return
        try:
            value = question.kind.usable(answer)
        except WorkbenchError:
            return
        self._marked[name] = _Marked(verdict, value, question)
        if isinstance(value, frozenset) and isinstance(model, list):
            value = sorted(value)
        differs = not (type(value) is type(model) and value == model)
        if differs and verdict == "correct" and question.is_choice:
            self._own[name] = self._valid[name] = value
        elif differs and (verdict != "correct" or isinstance(answer, Rounded)):
            self._own[name] = value
            self._slipped.append(name)
        elif not question.exercise.ancestors[name].isdisjoint(self._slipped):
            self._own[name] = model  # Right in spite of a slip, which therefore goes no further.

    def judge(self, question: Question, value: Any) -> Judgement:
        """Judge on the valid choices first, so that a right value is correct whatever came before it."""
        finding = judge(question, value)
        if finding.is_right:
            return Judgement(self._scaled_alike(question, value) or finding, question)
        if self._has_half_a_pair(question):
            unscaled = question_for(self.instance, question.part.name, {})
            if (by_model := judge(unscaled, value)).is_right:
                return Judgement(by_model, unscaled)
        return self._followed(question, value, finding) or Judgement(self._without_choice(question, finding), question)

    def _is_correct(self, name: str) -> bool:
        return name in self._marked and self._marked[name].verdict == "correct"

    def _has_half_a_pair(self, question: Question) -> bool:
        """Whether the student's scaled locator would meet the model's unscaled evaluator, or the other way round."""
        ancestors = question.exercise.ancestors[question.part.name]
        scaled = {name for name in ancestors if (choice := choice_of(self.question(name).node)) and choice.scaled_with}
        return question.answers.keys() <= scaled and not all(map(self._is_correct, scaled))

    def _followed(self, question: Question, value: Any, plain: Finding) -> Judgement | None:
        own = question_for(self.instance, question.part.name, self._own)
        slipped = [name for name in self._slipped if name in own.answers]
        if not (slipped and question.part.follow_through):
            return None
        try:
            carried = judge(own, value)
        except (WorkbenchError, TypeError, AttributeError, IndexError):
            return None  # After a wrong answer the question may have no answer, or one of another kind.
        if carried.share <= plain.share:
            return None
        given = [self.instance.value(name) for name in own.exercise.shown & own.exercise.let.keys()]
        for name in slipped:
            verdict, answer, asked = self._marked[name]
            is_first_slip = verdict not in ("correct", "follow-through")
            if is_first_slip and makes_trivial(answer, asked.model, (own.model, question.model), given):
                remark = "Your answer to part {{part}} makes this part trivial, so following it earns no marks."
                return Judgement(plain.saying(remark, part=name), question)
        how = "It follows correctly" if carried.is_right else "It is judged as it follows"
        source = "your answer to part" if len(slipped) == 1 else "your answers to parts"
        return Judgement(carried.saying(f"{how} from {source} {{{{parts}}}}.", parts=", ".join(slipped)), own, True)

    def _without_choice(self, question: Question, finding: Finding) -> Finding:
        """Say so if a wrong answer rests on a choice of the student's that is not known."""
        for name in sorted(question.exercise.ancestors[question.part.name] - self._marked.keys()):
            if finding.undecided or not self.question(name).is_choice:
                continue
            if name in self.unreadable:
                return undecided("It depends on your choice in part {{part}}, which could not be read.", part=name)
            finding = finding.saying("With no answer to part {{part}}, the model answer to it is used.", part=name)
        return finding

    def _scaled_alike(self, question: Question, value: Any) -> Finding | None:
        """A locator and its evaluator may be scaled, but only together."""
        choice = choice_of(question.node)
        if not (choice and choice.scaled_with) or question.part.up_to or question.part.accept or value is None:
            return None
        for name, (verdict, answer, other) in self._marked.items():
            is_partner = other.function == choice.scaled_with and other.arguments == question.arguments
            if is_partner and verdict == "correct":
                scalars = scalar_between(value, question.model), scalar_between(answer, other.model)
                remark = "It is right up to a scalar, but not the scalar of your answer to part {{part}}."
                return None if scalars[0] == scalars[1] else fault(remark, part=name).worth(1, 2)
        return None
