"""Answers that rest on a matrix which the student was neither shown nor asked for."""

from __future__ import annotations

from typing import Any

from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.grading.question import Question
from workbench.language.choices.codes import as_rows
from workbench.language.syntax import Call

_MATRIX_USED = {"syndrome": "check_matrix", "syndrome_table": "check_matrix", "encode": "generator_matrix"}
_LEAVE_GENERATORS_OPEN = frozenset({"code_from_check", "code_from_words", "dual", "hamming", "golay"})


def _calls_under(question: Question, call: Call) -> list[Call]:
    exercise, first = question.exercise, call.arguments[0]
    sources = [first, *(exercise.let[name] for name in exercise.variables_under(first.free_names, question.part.name))]
    return [node for source in sources for node in source.walk() if isinstance(node, Call)]


def _unseen_matrix(question: Question) -> Matrix | None:
    node, wanted = question.node, _MATRIX_USED.get(question.function)
    if wanted is None or not isinstance(node, Call) or not node.arguments:
        return None
    given, source = question.arguments[0], question.resolved(node.arguments[0])
    if not isinstance(given, LinearCode) and not (isinstance(source, Call) and source.name == wanted):
        return None
    calls = _calls_under(question, node)
    names = {call.name for call in calls}
    is_fixed = "code_from_check" in names if wanted == "check_matrix" else names.isdisjoint(_LEAVE_GENERATORS_OPEN)
    if (is_fixed and "dual" not in names) or any("order" in dict(call.keywords) for call in calls):
        return None
    matrix: Matrix = getattr(given, wanted) if isinstance(given, LinearCode) else as_rows(given)
    shown = [as_rows(value) for value in question.data.values() if isinstance(value, Matrix)]
    return None if matrix in shown else matrix


def may_use_another_matrix(question: Question, answer: Any) -> bool:
    """Whether an answer that is not the model's could come from another valid matrix of the same code."""
    matrix, model = _unseen_matrix(question), question.model
    if matrix is None or question.part.accept or question.part.up_to:
        return False
    if question.function == "syndrome_table":
        return len(answer.leaders) == len(model.leaders)
    if not isinstance(answer, Word) or len(answer) != len(model) or not (answer.weight and model.weight):
        return False
    return question.function == "syndrome" or answer in LinearCode(matrix)
