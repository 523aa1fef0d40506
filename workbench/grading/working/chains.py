"""Chains of equalities. A link is called wrong only if it is false under every reading that a student might intend."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import ReadError, WorkbenchError
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.numbers import Number, as_fraction
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import EQUALS, clauses, statements, without_lead_in, without_remark, without_unit
from workbench.grading.working.review import Review, WrongStep
from workbench.language.values import is_rational, normal
from workbench.notation import UnreducedError, read_element, read_number, read_polynomial, read_word
from workbench.notation.brackets import Piece, split
from workbench.notation.text import clean
from workbench.steps import text

_NAME = re.compile(r"(?![xa]$)[^\W\d]'?_?\{?\d*\}?(?:\([^()]*\))?")
_ROUNDING = Fraction(1, 20)
"""Decimals inside an expression were rounded on the way, so the two sides need only agree this closely."""


class _Links:
    """Reading and comparing the two sides of an equals sign, for one question."""

    def __init__(self, question: Question) -> None:
        self.question = question
        model = question.model
        self.sample = model[0] if isinstance(model, list) and model else model
        self.field = getattr(self.sample, "field", None) if not isinstance(self.sample, Word) else self.sample.alphabet
        self.moduli = [value for value in question.data.values() if isinstance(value, Polynomial) and value.degree > 0]
        self.moduli += [step.text.values["divisor"] for step in question.steps_of_kind("division")]  # type: ignore[misc]

    def readers(self) -> Iterator[Callable[[str], Any]]:
        """The readings to try, that of the answer's own kind first."""
        field = self.field
        if isinstance(self.sample, Word):
            yield self._word
        elif isinstance(self.sample, Element):
            yield lambda side: read_element(side, field)
        elif field is not None:
            yield self._polynomial
        elif isinstance(self.question.kind, Formula):
            yield self.question.kind.read
        else:
            yield lambda side: normal(as_fraction(Number().read(side)))

    def _polynomial(self, side: str) -> Polynomial:
        if re.search(r"[^\W\dxXzaαωw]", side.replace("mod", "")) or not re.search(r"[xXz]|^\d$", side):
            raise ReadError("this side has names in it")
        return read_polynomial(side, self.field)

    def _word(self, side: str) -> Word:
        total = None
        for sign, term in re.findall(
            r"(^|[-+] )\s*((?:(?! [-+] ).)+)", re.sub(r"(?<=\d\d)([-+])(?=\d\d)", r" \1 ", side)
        ):
            try:
                word = read_word(term, self.field, len(self.sample))
            except UnreducedError as error:
                word = error.value  # type: ignore[assignment]
            if len(word) != len(self.sample):
                raise ReadError("this is not a word of the answer's length")
            total = word if total is None else total - word if sign.startswith("-") else total + word
        return total or Word.zero(self.field, len(self.sample))

    def holds(self, left: Any, right: Any, sides: tuple[str, str], *, is_final: bool) -> bool:
        if left == right or self._holds_for_integers(sides):
            return True
        if isinstance(left, Polynomial):
            difference = left - right
            is_monomial = sum(map(bool, left.coefficients)) == 1
            is_equation = not is_final and (not right or is_monomial or left.degree == 1)
            is_cyclic = difference and not difference.at(1) and is_monomial
            return bool(is_equation or is_cyclic) or any(not difference % modulus for modulus in self.moduli)
        if is_rational(left) and is_rational(right) and re.search(r"\d[.,]\d|%|\de", " ".join(sides)):
            is_rounding = any(
                Number().compare(Number().read(side), other).is_right
                for side, other in zip(sides, (right, left), strict=True)
            )
            is_exact = not re.search(r"\d[.,]\d{3}", sides[0]) and read_number(sides[1]).plain
            return is_rounding or (not is_exact and abs(left - right) <= _ROUNDING * max(abs(left), abs(right)))
        if isinstance(self.question.kind, Formula):
            finding = self.question.kind.compare(left, right)
            is_equation = not is_final and not (is_rational(left) and is_rational(right))
            return is_equation or finding.is_right or finding.undecided
        return is_rational(left) and Number().compare(right, left).is_right

    def _holds_for_integers(self, sides: tuple[str, str]) -> bool:
        """Whether the link is true of whole numbers, in the field, or of exponents."""
        try:
            left, right = (read_number(side, integer=True).value for side in sides)
        except WorkbenchError:
            return False
        if isinstance(self.sample, Word) or left.denominator * right.denominator != 1:
            return False
        exercise = self.question.exercise
        over_field = (
            self.field is not None
            or exercise.states_field
            or any(hasattr(v, "field") for v in self.question.data.values() if isinstance(v, Element | Polynomial))
        )
        moduli = [exercise.field.p] * (over_field or right < 2) + [exercise.field.q - 1] * (exercise.field.m > 1)
        return left == right or any(left % modulus == right for modulus in moduli)


def _chains(lines: Sequence[Line]) -> Iterator[list[Line]]:
    for statement in statements(lines):
        if statement.text.count("=") + statement.text.count("≈") + statement.text.count("\\approx") == 0:
            continue
        try:
            whole = Piece(without_remark(clean(statement.text)))
        except WorkbenchError:
            continue
        for clause in clauses(whole):
            sides = [Line(statement.number + side.line, side.text) for side in split(clause, EQUALS)]
            if len(sides) > 1 and not re.search(r"[<>≡]|!=|\b(?:if|not|suppose|assume)\b", clause.text):
                first = Line(sides[0].number, "" if _NAME.fullmatch(lead := without_lead_in(sides[0].text)) else lead)
                yield [first, *sides[1:-1], Line(sides[-1].number, without_unit(sides[-1].text))]


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each link whose two sides can be worked out."""
    chains, review = list(_chains(lines)), Review()
    if not chains:
        return review
    links = _Links(question)
    read = next(links.readers())
    for chain in chains:
        values: list[Any] = []
        for side in chain:
            try:
                values.append(
                    None
                    if _NAME.fullmatch(side.text) and len(side.text) < 2 and not isinstance(question.kind, Formula)
                    else read(side.text)
                )
            except WorkbenchError:
                values.append(None)
        is_final, valid, wrong = (
            chain is chains[-1] and chain[-1].number >= max(line.number for line in lines if line.text),
            0,
            [],
        )
        for (left, before), (right, side) in pairwise(zip(values, chain, strict=True)):
            if left is None or right is None:
                continue
            if links.holds(left, right, (before.text, side.text), is_final=is_final):
                valid += before.text != side.text
            else:
                remark = text("{{left}} is not equal to {{right}}.", left=before.text, right=side.text)
                shown = Number().shown(left) if is_rational(left) else left
                wrong.append(
                    WrongStep(side.number, remark, text("{{side}} is {{value}}.", side=before.text, value=shown))
                )
        review.wrong += wrong
        first = next((value for value in values if value is not None), None)
        if is_final and first is not None and type(links.sample) is type(question.model):
            review.valid = valid
            review.leads_to_answer = (
                first == question.model
                or (
                    is_rational(first)
                    and isinstance(question.kind, Number)
                    and question.kind.compare(first, question.model).is_right
                )
                or (isinstance(question.kind, Formula) and question.kind.compare(first, question.model).is_right)
            )
    return review
