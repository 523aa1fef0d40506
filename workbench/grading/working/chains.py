"""Chains of equalities. A link is called wrong only if it is false under every reading that a student might intend."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from workbench.algebra.element import Element
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.tabular import Tabular
from workbench.algebra.word import Word
from workbench.errors import WorkbenchError
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.numbers import Number, Rounded, as_fraction
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import (
    APPROXIMATION,
    EQUALS,
    clauses,
    statements,
    without_lead_in,
    without_remark,
    without_unit,
)
from workbench.grading.working.review import Review, WrongStep
from workbench.language.values import is_rational, is_symbolic
from workbench.notation import UnreducedError, read_element, read_polynomial, read_word
from workbench.notation.brackets import Piece, split
from workbench.notation.text import clean
from workbench.steps import text

_NAME = re.compile(r"[^\W\d]'?(?:_?\{?\d+\}?)?(?:\([\w ,]*\))?")
_NOT_AN_IDENTITY = re.compile(r"[<>≡]|!=|\b(?:if|not|suppose|assume|let|mod(?= ?\(?[^\d\s(]))\b")
_ESTIMATE = re.compile(r"[\s$&]*(?:≈|\\approx)")
_DECIMAL = re.compile(r"\d[.,]\d|%|\de")
_COEFFICIENT = re.compile(r"((?:\^|\*\*) ?(?:[({][^)}]*|-?\d+))|\d{1,9}")
_ROUNDING = Fraction(1, 20)
"""Decimals inside an expression were rounded on the way, so the two sides need only agree this closely."""


class _Side(NamedTuple):
    line: int
    text: str
    value: Any
    """None if the side cannot be worked out, as when it has names in it."""


def _chains(lines: Sequence[Line]) -> Iterator[list[Line]]:
    for statement in statements(lines):
        if not re.search(r"[=≈]|\\approx", statement.text):
            continue
        for clause in clauses(Piece(without_remark(clean(statement.text)))):
            sides = [Line(statement.number + side.line, side.text) for side in split(clause, EQUALS)]
            if len(sides) > 1 and not _NOT_AN_IDENTITY.search(clause.text):
                first, last = without_lead_in(sides[0].text), without_unit(sides[-1].text)
                # `- (x^2 + x)` over `= 1` is a subtraction from the line above.
                is_subtracted = first.startswith("-") and sides[1].number > sides[0].number > lines[0].number
                first = "" if _NAME.fullmatch(first) or is_subtracted else first
                yield [Line(sides[0].number, first), *sides[1:-1], Line(sides[-1].number, last)]


def _sum_of_words(side: str, like: Word) -> Word | None:
    total = Word.zero(like.alphabet, len(like))
    spaced = re.sub(r"(?<=[\d)]{2})([-+])(?=[\d(]{2})", r" \1 ", side)
    for sign, term in re.findall(r"(^|[-+] )\s*((?:(?! [-+] ).)+)", spaced):
        try:
            word: Any = read_word(term, like.alphabet, len(like))
        except UnreducedError as error:
            word = error.value
        if len(word) != len(like):
            return None
        total = total - word if sign.startswith("-") else total + word
    return total


def _value(question: Question, like: Any, side: str) -> Any:
    """A side, read as a value of the same sort as `like`."""
    try:
        if isinstance(like, Word):
            return _sum_of_words(side, like) if side else None
        if isinstance(like, Element):
            return read_element(side, like.field)
        if isinstance(like, Polynomial):
            has_names = re.search(r"[^\W\dxXzaαωw]", side.replace("mod", ""))
            return None if has_names or not re.search(r"[xXz]|^\d$", side) else read_polynomial(side, like.field)
        if isinstance(like, frozenset | Tabular | Matrix) or "mod" in question.part.ask + question.exercise.text:
            return None  # Here 16 = 1 or 01 = 0100 may be true in a sense of its own.
        return (question.kind if isinstance(question.kind, Formula) else Number()).read(side)
    except WorkbenchError:
        return None


def _holds_for_integers(question: Question, left: _Side, right: _Side) -> bool:
    """Whether a link is true of whole numbers, or once they are reduced as field elements or as exponents."""
    try:
        numbers = [Number().read(re.sub(r"\(?mod \d+\)?$", "", side.text)) for side in (left, right)]
    except WorkbenchError:
        return False
    if not all(isinstance(number, int) for number in numbers):
        return False
    field = question.exercise.field
    may_be_reduced = question.exercise.states_field or numbers[1] < 2
    moduli = [field.p] * may_be_reduced + [field.q - 1] * (field.m > 1)
    return numbers[0] == numbers[1] or any(numbers[0] % modulus == numbers[1] for modulus in moduli)


def _holds_for_multiples(question: Question, left: _Side, right: _Side) -> bool:
    """In working over GF(9), 3a is likelier a + a + a than the label 3 times a."""
    p = left.value.field.p

    def values(side: _Side) -> set[Any]:
        reduced = _COEFFICIENT.sub(lambda number: number[1] or str(int(number[0]) % p), side.text)
        return {side.value, _value(question, side.value, reduced)} - {None}

    return left.value.field.m > 1 and not values(left).isdisjoint(values(right))


def _holds_for_polynomials(question: Question, left: Polynomial, right: Polynomial, is_final: bool) -> bool:
    """x^4 = x + 1 may be a congruence, and x + 1 = 0 an equation to solve."""
    moduli: list[Any] = [value for value in question.data.values() if isinstance(value, Polynomial)]
    moduli += [step.text.values["divisor"] for step in question.steps_of_kind("division")]
    is_power = sum(map(bool, left.coefficients)) == 1
    if is_power or (not is_final and (not right or left.degree == 1)):
        return True
    return any(modulus.degree > 0 and not (left - right) % modulus for modulus in moduli)


def _holds_for_numbers(left: _Side, right: _Side) -> bool:
    if Number().compare(right.value, left.value).is_right or Number().compare(left.value, right.value).is_right:
        return True
    first, second = as_fraction(left.value), as_fraction(right.value)
    has_rounding = re.search(r"\d[.,]\d{3}", left.text) or (
        _DECIMAL.search(right.text) and not isinstance(right.value, Rounded)
    )
    return bool(has_rounding) and abs(first - second) <= _ROUNDING * max(abs(first), abs(second))


def _holds(question: Question, left: _Side, right: _Side, *, is_final: bool) -> bool:
    if left.value == right.value:
        return True
    if isinstance(left.value, Word):
        return False
    if _holds_for_integers(question, left, right):
        return True
    if isinstance(left.value, Element | Polynomial) and _holds_for_multiples(question, left, right):
        return True
    if isinstance(left.value, Element):
        return False
    if isinstance(left.value, Polynomial):
        return _holds_for_polynomials(question, left.value, right.value, is_final)
    if not any(getattr(side.value, "free_symbols", ()) for side in (left, right)):
        return _holds_for_numbers(left, right)
    # Away from the answer, a link between formulas may be an equation that is being solved.
    finding = question.kind.compare(left.value, right.value)
    return not is_final or finding.is_right or finding.undecided


def _wrong_link(left: _Side, right: _Side) -> WrongStep:
    remark = text("{{left}} is not equal to {{right}}.", left=left.text, right=right.text)
    if isinstance(left.value, Polynomial) and "(" in right.text and "(" not in left.text:
        return WrongStep(right.line, remark, text("{{side}} is {{value}}.", side=right.text, value=right.value))
    shown = Number().shown(left.value) if is_rational(left.value) else left.value
    if isinstance(left.value, Fraction) and isinstance(right.value, Rounded):
        shown = Number(digits=right.value.digits).rounded(left.value)
    correction = text("{{side}} is {{value}}.", side=left.text, value=shown)
    return WrongStep(right.line, remark, None if str(shown) == left.text else correction)


def _starts_right(question: Question, sides: Sequence[_Side]) -> bool:
    first = next((side.value for side in sides if side.value is not None), None)
    is_numeric = isinstance(question.kind, Number | Formula) and (is_rational(first) or is_symbolic(first))
    return question.kind.compare(first, question.model).is_right if is_numeric else bool(first == question.model)


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each link whose two sides can be worked out. The chain that ends in the answer can earn marks for its method."""
    review, model = Review(), question.model
    like = model[0] if isinstance(model, list) and model else model
    last_line = max(line.number for line in lines if line.text.strip())
    if isinstance(question.kind, Formula):
        lines = [Line(number, APPROXIMATION.sub("", text)) for number, text in lines if not _ESTIMATE.match(text)]
    for chain in _chains(lines):
        sides = [_Side(number, side, _value(question, like, side)) for number, side in chain]
        is_final, valid = sides[-1].line >= last_line, 0
        for left, right in pairwise(sides):
            if left.value is None or right.value is None:
                continue
            if _holds(question, left, right, is_final=is_final):
                valid += left.text != right.text
            else:
                review.wrong.append(_wrong_link(left, right))
        if is_final:
            review.valid, review.leads_to_answer = valid, _starts_right(question, sides)
    return review
