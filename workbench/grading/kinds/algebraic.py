"""Answers over a finite field: elements, words, matrices, polynomials and factorisations."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from workbench.algebra.boolean import BooleanPolynomial
from workbench.algebra.element import Element
from workbench.algebra.factorisation import Factorisation, factor
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import ReadError
from workbench.grading.kinds.base import Kind, UnfinishedError
from workbench.language.choices.finding import RIGHT, WRONG, Finding, fault
from workbench.notation import (
    UnreducedError,
    Written,
    read_boolean_polynomial,
    read_factors,
    read_matrix,
    read_word,
    read_written_element,
    read_written_polynomial,
)
from workbench.notation.guard import ambiguous
from workbench.wording import counted

_EMPTY_MATRIX = re.compile(
    r"\W*(?:(?:the |an )?empty(?: \d+ by \d+)?(?: matrix)?|no rows|none)\W*|\s*(?:\[\s*\]|\(\s*\))\s*"
)
_ZERO_WORD = re.compile(r"0|(?i:(?:the )?(?:all[- ])?zeros? (?:word|vector|codeword))\.?")
_MOST_BOOLEAN_VARIABLES = 30


def _finished(written: Written[Any], field: Field) -> Any:
    if written.form in ("division", "mod"):
        raise UnfinishedError("a division is left undone", written.value, "unfinished")
    if not written.reduced:
        raise UnfinishedError(f"the numbers are not reduced mod {field.p}", written.value, "not-reduced")
    return written.value


def _differences(answer: tuple[int, ...], model: tuple[int, ...]) -> str:
    positions = [str(j) for j, (b, c) in enumerate(zip(answer, model, strict=True), 1) if b != c]
    more = f" and {len(positions) - 8} more" if len(positions) > 8 else ""
    return f"position{'s' * (len(positions) > 1)} {', '.join(positions[:8])}{more}"


@dataclass(frozen=True)
class ElementKind(Kind):
    field: Field
    noun = "a field element"

    def read(self, text: str) -> Any:
        return _finished(read_written_element(text, self.field), self.field)

    def leaves_work(self, text: str) -> bool:
        powers = re.findall(r"\^\D{0,2}(\d{1,40})", text)
        high = any(int(power) >= self.field.q - 1 for power in powers)
        return high or read_written_element(text, self.field).form != "expanded"


@dataclass(frozen=True)
class WordKind(Kind):
    alphabet: Alphabet
    length: int | None
    noun = "a word"

    def read(self, text: str) -> Word:
        if self.length and _ZERO_WORD.fullmatch(text.strip()):
            return Word.zero(self.alphabet, self.length)
        try:
            word = read_word(text, self.alphabet, self.length)
        except UnreducedError as error:
            raise UnfinishedError(error.message, error.value, "not-reduced") from None
        if self.alphabet.q > 10 and text.isdigit() and 0 < len(word) - (self.length or len(word)) <= text.count("1"):
            raise ambiguous(text, "one symbol a digit", "fewer symbols, some of two digits", "put commas between them")
        return word

    def compare(self, answer: Word, model: Word) -> Finding:
        if len(answer) != len(model):
            return fault(
                "Your word has length {{got}}, and it should have length {{n}}.", got=len(answer), n=len(model)
            )
        if answer == model:
            return RIGHT
        return WRONG.revealing("It is wrong in {{where}}.", where=_differences(answer.labels, model.labels))


@dataclass(frozen=True)
class MatrixKind(Kind):
    field: Field
    height: int | None = None
    width: int | None = None
    may_drop_zero_rows: bool = False
    noun = "a matrix"
    layout = "matrix"

    def read(self, text: str) -> Matrix:
        if _EMPTY_MATRIX.fullmatch(text[:60].lower()):
            return Matrix(self.field, (), self.width or 0)
        try:
            return read_matrix(text, self.field, self.height, self.width)
        except UnreducedError as error:
            raise UnfinishedError(error.message, error.value, "not-reduced") from None

    def write(self, value: Matrix) -> str:
        return "; ".join(" ".join(row) for row in value.entries()) if value.height and value.width else "empty"

    def compare(self, answer: Matrix, model: Matrix) -> Finding:
        if (
            self.may_drop_zero_rows
            and 0 < answer.height < model.height
            and not any(map(any, model.rows[answer.height :]))
        ):
            model = Matrix(model.field, model.rows[: answer.height], model.width)
        if answer == model or not (answer.height * answer.width or model.height * model.width):
            return RIGHT
        if (answer.height, answer.width) != (model.height, model.width):
            sizes: dict[str, Any] = {
                "height": answer.height,
                "width": answer.width,
                "k": model.height,
                "n": model.width,
            }
            return fault("Your matrix is {{height}} by {{width}}.", **sizes).revealing(
                "It should be {{k}} by {{n}}.", **sizes
            )
        wrong = [i for i in range(model.height) if answer.rows[i] != model.rows[i]]
        others = f", as {'is' if len(wrong) == 2 else 'are'} {counted(len(wrong) - 1, 'more row')}" * (len(wrong) > 1)
        return fault("Row {{i}} is wrong{{others}}.", i=wrong[0] + 1, others=others).revealing(
            "Row {{i}} should be {{row}}: it differs in {{where}}.",
            i=wrong[0] + 1,
            row=model[wrong[0]],
            where=_differences(answer.rows[wrong[0]], model.rows[wrong[0]]),
        )


@dataclass(frozen=True)
class PolynomialKind(Kind):
    field: Field
    expanded: bool = False
    """Whether multiplying out is the task, so that a product is no answer."""
    noun = "a polynomial"

    def read(self, text: str) -> Any:
        if re.search(r"[\w}] +\(\d{3,}\)\W*$", text[-100:]):
            raise ambiguous(text, "a product", "a polynomial and its coefficients", "give the polynomial alone")
        written = read_written_polynomial(text, self.field)
        if self.expanded and written.form in ("product", "uncollected"):
            raise UnfinishedError("it is not multiplied out and collected", written.value, "unfinished")
        return _finished(written, self.field)

    def leaves_work(self, text: str) -> bool:
        return read_written_polynomial(text, self.field).form != "expanded"

    def compare(self, answer: Polynomial, model: Polynomial) -> Finding:
        if answer == model:
            return RIGHT
        if answer and model and answer.monic() == model.monic():
            return fault(
                "It is a multiple of the right polynomial" + (", which is monic." if model.leading == 1 else ".")
            )
        if answer.degree != model.degree and answer and model:
            return WRONG.revealing("It has degree {{got}}, not {{degree}}.", got=answer.degree, degree=model.degree)
        power = (answer - model).degree
        return WRONG.revealing(
            "The coefficient of $x^{ {{i}} }$ should be {{c}}.", i=power, c=_coefficient(model, power)
        )


def _coefficient(f: Polynomial, power: int) -> Element:
    return Element(f.field, f.coefficient(power))


@dataclass(frozen=True)
class Factors(Kind):
    """Irreducible factors in any order, each up to a unit."""

    field: Field
    degree: int
    noun = "a product of irreducible factors"

    def read(self, text: str) -> Factorisation:
        unit = Element(self.field, 1)
        powers: dict[Polynomial, int] = {}
        for f, power in read_factors(text, self.field):
            unit *= Element(self.field, f.leading) ** power
            if f.degree > 0:
                powers[f.monic()] = powers.get(f.monic(), 0) + power
        if not unit:
            raise ReadError("one of the factors is zero")
        return Factorisation.of(unit, powers.items())

    def compare(self, answer: Factorisation, model: Factorisation) -> Finding:
        if answer.factors == model.factors:
            return RIGHT
        whole, irreducible = model.product().monic(), dict(model.factors)
        if [f for f, _ in answer.factors] == [whole]:
            return fault("This is the polynomial itself, not yet factored.", slip="copied")
        for f, _ in answer.factors:
            if whole % f:
                return fault("{{f}} is not a factor: it leaves the remainder {{r}}.", f=f, r=whole % f)
        degree = sum(f.degree * power for f, power in answer.factors)
        if degree == whole.degree and answer.product().monic() == whole:
            f = next(f for f, _ in answer.factors if f not in irreducible)
            found = sum(power for g, power in answer.factors if g in irreducible)
            finding = fault("The product is right, but {{f}} is not irreducible.", slip="factor-reducible", f=f)
            return finding.revealing("${{f}} = {{parts}}$.", f=f, parts=factor(f)).worth(
                found, sum(irreducible.values())
            )
        if {f for f, _ in answer.factors} == irreducible.keys() and degree < whole.degree:
            finding = fault("The factors are right, but not how often each occurs.", slip="repeated-factor-lost")
            return finding.worth(1, 2)
        return fault(
            "Your product, of degree {{got}}, is not the polynomial, of degree {{n}}.", got=degree, n=whole.degree
        )


class BooleanFunction(Kind):
    noun = "a Boolean polynomial"

    def read(self, text: str) -> BooleanPolynomial:
        return BooleanPolynomial(read_boolean_polynomial(text, _MOST_BOOLEAN_VARIABLES))

    def compare(self, answer: BooleanPolynomial, model: BooleanPolynomial) -> Finding:
        return RIGHT if answer == model else WRONG.revealing("It is off by ${{rest}}$.", rest=answer + model)
