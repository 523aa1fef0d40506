"""Syndrome decoding: `s = 1010`, `e = 001010`, and then the codeword."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.nearest import lightest_errors
from workbench.errors import WorkbenchError
from workbench.grading.extraction import find_answer
from workbench.grading.kinds.algebraic import WordKind
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import clauses, statements
from workbench.grading.working.review import Review, WrongStep
from workbench.language.syntax import Call
from workbench.notation.brackets import Piece
from workbench.notation.text import clean
from workbench.steps import text

_SYNDROME = re.compile(r"(?i)\W*(?:(?:the )?syndrome|s(?:\([yr]\))? ?[=:]|H ?\*? ?[yr]\b|[yr] ?\*? ?H)")
_ERROR = re.compile(
    r"(?i)\W*(?:(?:the |its )?(?:coset )?leader|(?:the )?error(?: pattern| vector| word)? ?(?:[=:]|is|e\b)|e ?[=:])"
)
_GOES_FURTHER = re.compile(r"(?i)\b(?:decod|codeword|correct|giv|flip|and\b)")
"""The last word in such a clause need not be what the clause opens with."""


def _check_matrix(question: Question) -> Matrix | None:
    """The check matrix that the student has been given or has chosen. Syndromes mean nothing without one."""
    code = question.arguments[0].linear
    given = [value for value in question.data.values() if isinstance(value, Matrix)]
    found = [H for H in given if (H.width, H.field) == (code.length, code.field) and LinearCode.from_check(H) == code]
    # The generator matrix of a self-dual code is a check matrix too, but need not be the one in use.
    return found[-1] if found and LinearCode(found[-1]) != code else None


def _stated(lines: Sequence[Line], pattern: re.Pattern[str], kind: WordKind) -> tuple[int, Word] | None:
    for statement in statements(lines):
        for clause in clauses(Piece(clean(statement.text))):
            if pattern.match(clause.text) and not _GOES_FURTHER.search(clause.text):
                found = find_answer([Line(statement.number + clause.line, clause.text)], kind)
                if found.error is None and len(found.value) == kind.length:
                    return found.line, found.value
    return None


def _applies(question: Question) -> bool:
    node = question.node
    if not (isinstance(node, Call) and node.name in ("decode", "error_pattern")) or "erasures" in dict(node.keywords):
        return False
    return question.model is not None and question.arguments[0].linear is not None


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """The syndrome must be H y, the error a leader with the student's syndrome, and the answer y minus that error."""
    review = Review()
    if not _applies(question) or sum(bool(line.text.strip()) for line in lines) + lines[0].text.count("=") < 2:
        return review
    code, y = question.arguments[:2]
    is_own = any(re.match(r"\W*H\s*[=:]", line.text) for line in lines) or any(question.steps_of_kind("syndromes"))
    check_matrix = None if is_own else _check_matrix(question)
    try:
        syndrome = check_matrix and _stated(lines, _SYNDROME, WordKind(y.alphabet, check_matrix.height))
        error = _stated(lines, _ERROR, WordKind(y.alphabet, len(y)))
    except WorkbenchError:
        return review
    H = check_matrix or code.linear.check_matrix
    target = syndrome[1] if syndrome else H.apply(y)

    def judge(holds: bool, step: WrongStep) -> None:
        review.valid += holds
        review.wrong += [step] * (not holds)

    if syndrome:
        remark = text("{{s}} is not the syndrome of {{y}}.", s=target, y=y)
        judge(target == H.apply(y), WrongStep(syndrome[0], remark, text("The syndrome is {{s}}.", s=H.apply(y))))
    if not error:
        return review
    line, e = error
    if H.apply(e) != target:
        remark = text("{{e}} does not have the syndrome that is needed.", e=e)
        right = text("A leader is {{e}}.", e=(lightest_errors(H, y) or [e])[0]) if target == H.apply(y) else None
        judge(False, WrongStep(line, remark, right))
    else:
        lightest = (lightest_errors(H, e) or [e])[0]
        remark, right = text("{{e}} is not of least weight in its coset.", e=e), text("{{e}} is lighter.", e=lightest)
        judge(e.weight == lightest.weight, WrongStep(line, remark, right, "leader-not-least"))
    if question.function == "decode" and isinstance(answer, Word):
        last = max(number for number, written in lines if written.strip())
        remark = text("{{c}} is not the received word minus your error.", c=answer)
        slip = "error-added" if answer == y + e else None
        judge(answer == y - e, WrongStep(last, remark, text("$y - e = {{c}}$.", c=y - e), slip))
    review.leads_to_answer = bool(syndrome) or not review.wrong or review.wrong[0].line != line
    return review


def write(question: Question) -> list[str]:
    """The syndrome and the error, where the decoder works with them."""
    if question.function != "decode" or not _applies(question) or any(question.steps_of_kind("votes")):
        return []
    y, check_matrix = question.arguments[1], _check_matrix(question)
    has_syndrome = check_matrix is not None and check_matrix.height and not any(question.steps_of_kind("syndromes"))
    syndrome = [f"syndrome = {check_matrix.apply(y)}"] if check_matrix is not None and has_syndrome else []
    return [*syndrome, f"error = {y - question.model}"]
