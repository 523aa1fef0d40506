"""Whether a value answers a question, and the evidence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from workbench.algebra.matrix import Matrix
from workbench.codes.code import Code
from workbench.errors import InputError, LimitError, UndefinedError, WorkbenchError, located
from workbench.grading.kinds.formulas import Parametric
from workbench.grading.question import Question
from workbench.grading.slips import slip_in
from workbench.language import Node
from workbench.language.choices.codes import CODE_OF, as_rows, equivalent_code, same_row_space
from workbench.language.choices.decoding import up_to_scalar
from workbench.language.choices.finding import RIGHT, Finding, fault, undecided
from workbench.language.choices.registry import choice_of
from workbench.language.comparison import equal
from workbench.language.syntax import Binary, Call, Compare, ListOf, Name
from workbench.language.values import truth
from workbench.steps import silently


def _conditions(node: Node) -> Iterator[Node]:
    if isinstance(node, Binary) and node.operator == "and":
        yield from (*_conditions(node.left), *_conditions(node.right))
    else:
        yield node


def _by_test(question: Question, test: Node, answer: Any, **point: Any) -> Finding:
    """The author's `accept`. The first condition that fails is the evidence."""
    for condition in _conditions(test):
        try:
            if truth(question.evaluate(condition, answer=answer, **point)):
                continue
        except (InputError, UndefinedError) as error:
            return fault("It does not fit the question: {{why}}.", why=error.message)
        finding = fault("It fails one of the conditions in the question.")
        if isinstance(condition, Compare) and len(condition.operands) == 2:
            left, right = condition.operands
            if (
                condition.operators == ("in",)
                and left == Name("answer")
                and isinstance(question.evaluate(right, answer=answer, **point), Code)
            ):
                return fault("{{word}} is not a codeword of ${{code}}$.", word=answer, code=right)
            if isinstance(left, Call) and left.free_names == {"answer"}:
                finding = fault(
                    "For your answer, ${{left}} = {{value}}$.",
                    left=left,
                    value=question.evaluate(left, answer=answer, **point),
                )
        return finding.revealing("It must satisfy ${{condition}}$.", condition=condition)
    return RIGHT


def check_test(question: Question) -> None:
    """Raise an error if `accept` cannot be evaluated on the model, since it would then refuse every answer."""
    if question.part.accept is not None and not isinstance(question.kind, Parametric):
        with silently(), located(f"parts.{question.part.name}.accept"):
            truth(question.evaluate(question.part.accept, answer=question.kind.usable(question.model)))


def _up_to_equivalence(question: Question, answer: Any) -> Finding:
    """The answer describes some code. That must be equivalent to the model's, and be described as is asked."""
    if isinstance(question.model, Code):
        try:
            return equivalent_code(question.kind.usable(answer), question.model)
        except UndefinedError:
            return question.kind.compare(answer, question.model)
    if question.function not in CODE_OF:
        describe = CODE_OF["generator_matrix" if isinstance(answer, Matrix) else "codewords"]
        return equivalent_code(describe(answer, question.model), describe(question.model, question.model))
    model = CODE_OF[question.function](question.model, question.arguments[0])
    try:
        own = CODE_OF[question.function](answer, model)
        finding = equivalent_code(own, model)
        if not finding.is_right:
            return finding
        result = question.instance.evaluate(Call(question.function, (Name("C"),)), C=own)
    except (InputError, UndefinedError) as error:
        return fault("It does not describe such a code: {{why}}.", why=error.message)
    choice = choice_of(question.node)
    return choice.test(answer, result, [own]) if choice else question.kind.compare(answer, result)


def _by_items(question: Question, items: tuple[Node, ...], answer: list[Any]) -> Finding | None:
    """A list such as [d, minimum_weight_word(C)], in which some items are choices."""
    chosen = [choice_of(item) for item in items]
    if not any(chosen) or len(answer) != len(items) or not isinstance(question.model, list):
        return None
    if all(choice and choice.scaled_with for choice in chosen):
        return up_to_scalar(answer, question.model)
    model, findings = list(question.model), []
    for i, (item, choice) in enumerate(zip(items, chosen, strict=True)):
        if choice and isinstance(item, Call):
            findings.append(choice.test(answer[i], model[i], question.arguments_of(item)))
            model[i] = answer[i] if findings[-1].is_right else model[i]
    finding = question.kind.compare(answer, model)
    return replace(finding, feedback=(*finding.feedback, *(remark for one in findings for remark in one.feedback)))


def _judge(question: Question, answer: Any) -> Finding:
    part, kind, model = question.part, question.kind, question.model
    if (accept := part.accept) is not None:
        if isinstance(kind, Parametric):
            return kind.at_each_point(answer, lambda given, point: _by_test(question, accept, given, **point))
        return _by_test(question, accept, kind.usable(answer))
    finding = kind.compare(answer, model)
    if finding.is_right or part.up_to in ("nothing", "order"):
        return finding
    if part.up_to == "scalar":
        return up_to_scalar(answer, model)
    if part.up_to == "row space" and question.function != "check_matrix":
        return (
            same_row_space(answer, model)
            if question.function == "null_space"
            else same_row_space(as_rows(answer), as_rows(model))
        )
    if question.is_any_equivalent:
        return _up_to_equivalence(question, answer)
    if choice := choice_of(question.node):
        return choice.test(answer, model, question.arguments)
    if isinstance(question.node, ListOf):
        return _by_items(question, tuple(map(question.resolved, question.node.items)), answer) or finding
    return finding


def judge(question: Question, answer: Any) -> Finding:
    """What the tests find. Where they cannot be finished, the answer is left for a person."""
    try:
        return _judge(question, answer)
    except LimitError as error:
        return undecided("It could not be judged: {{why}}", why=error.message)


def _foreseen(question: Question, answer: Any, finding: Finding) -> Finding | None:
    for mistake in question.part.mistakes:
        try:
            if mistake.when is not None:
                fits = _by_test(question, mistake.when, question.kind.usable(answer)).is_right
            else:
                fits = mistake.answer is not None and _is_same(question, answer, question.evaluate(mistake.answer))
        except WorkbenchError:
            continue
        if fits:
            share = max(finding.share, mistake.marks / question.part.marks if question.part.marks else Fraction(0))
            feedback = (*finding.feedback, question.instance.sentence(mistake.feedback))
            return replace(finding, share=share, feedback=feedback, undecided=False)
    return None


def _is_same(question: Question, answer: Any, foreseen: Any) -> bool:
    if type(foreseen) is type(question.model) or question.kind.noun in ("a number", "a formula"):
        return question.kind.compare(answer, foreseen).is_right
    return equal(question.kind.usable(answer), foreseen)


def explained(question: Question, answer: Any, finding: Finding) -> Finding:
    """A wrong answer's finding, with the author's feedback or the slip that fits it."""
    if foreseen := _foreseen(question, answer, finding):
        return foreseen
    if finding.undecided:
        return finding

    def is_right(repaired: Any) -> bool:
        try:
            return judge(question, repaired).is_right
        except WorkbenchError:
            return False

    return replace(finding, slip=finding.slip or slip_in(question, answer, is_right))
