"""Long division, as polynomials or as rows of digits under the dividend."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from workbench.algebra.division import quotient_terms
from workbench.algebra.polynomial import Polynomial
from workbench.errors import WorkbenchError
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.working.review import Review, WrongStep
from workbench.notation import read_polynomial
from workbench.steps import text

_LABEL = re.compile(r"(?i)^\s*(?:subtract|minus|add|leaves|leaving|remainder|[-+−](?=\s*\())\s*:?")


def _operands(question: Question) -> tuple[Any, Any] | None:
    divisions = [step.text.values for step in question.steps_of_kind("division")]
    if len(divisions) > 1 and any(
        d["dividend"] != divisions[0]["dividend"] or d["divisor"] != divisions[0]["divisor"] for d in divisions
    ):
        return None
    return (divisions[0]["dividend"], divisions[0]["divisor"]) if divisions else None


def _polynomials(lines: Sequence[Line], f: Polynomial) -> Iterator[tuple[int, Polynomial]]:
    """The lines that hold one polynomial. A row of digits is placed by its column under the dividend's."""
    digits = "".join(map(str, f.coefficients[::-1])) if f.field.q <= 10 else None
    end = None
    for (_, above), (number, written) in pairwise([Line(0, ""), *lines]):
        if above.lstrip().startswith(("-", "−")):
            written = re.sub(r"^(\s*)=", r"\1 ", written)
        row = re.fullmatch(r"(.*[)|]\s*|\s*[-+^]?\s*)(\d+)\s*", written.expandtabs())
        if row and row[2].lstrip("0") == digits and end is None and len(row[2]) > 1:
            end = row.end(2)
        elif row and end is not None:
            if row.end(2) <= end and max(map(int, row[2])) < f.field.q:
                yield number, Polynomial(f.field, [0] * (end - row.end(2)) + [int(digit) for digit in reversed(row[2])])
        elif "=" not in written and re.search(r"[xXzD]|^\s*\d\s*$", written):
            try:
                yield number, read_polynomial(_LABEL.sub("", written), f.field)
            except WorkbenchError:
                continue


def _is_top_of(part: Polynomial, whole: Polynomial) -> bool:
    """Whether `part` is `whole` with its lowest terms not yet brought down."""
    rest = whole - part
    return not rest or not any(part.coefficients[: rest.degree + 1])


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """Each line is a multiple of the divisor to subtract, or what is then left."""
    review, operands = Review(), _operands(question)
    if operands is None:
        return review
    f, g = operands
    written = list(_polynomials(lines, f))
    left, taken, quotient = f, None, f * 0
    for number, polynomial in written if len(written) > 2 else ():
        if left.degree < g.degree:
            break
        term, expected = next(quotient_terms(left, g))
        if taken is not None:
            expected = min((left - taken, left + taken), key=lambda rest: rest.degree)
        is_heading = left == f and taken is None and polynomial.degree == f.degree - g.degree and (f - polynomial) % g
        if (
            polynomial == left
            or (is_heading and number == written[0][0])
            or (polynomial == g and left == f and f.degree > g.degree)
        ):
            continue
        if taken is None and polynomial.degree == left.degree:
            taken = polynomial
            if polynomial % g:
                remark = text("{{f}} is not a multiple of the divisor.", f=polynomial)
                correction = text("Subtract $({{term}})({{g}}) = {{product}}$.", term=term, g=g, product=term * g)
                review.wrong.append(WrongStep(number, remark, correction))
            continue
        if taken is None and not polynomial and left % g:
            continue
        if _is_top_of(polynomial, expected) and (polynomial or not expected or taken is not None):
            polynomial, review.valid = expected, review.valid + 1
        elif taken is None and not (left - polynomial) % g:
            term, review.valid = (left - polynomial) // g, review.valid + 1
        else:
            remark = text("{{f}} is not what is left after this subtraction.", f=polynomial)
            review.wrong.append(WrongStep(number, remark, text("That leaves {{rest}}.", rest=expected)))
        left, taken, quotient = polynomial, None, quotient + term
    review.leads_to_answer = left.degree < g.degree and answer in (left, quotient, [quotient, left])
    return review


def write(question: Question) -> list[str]:
    """The dividend, then each multiple subtracted and what it leaves."""
    operands = _operands(question)
    if operands is None or operands[0].degree < operands[1].degree:
        return []
    f, g = operands
    return [str(f), *(line for term, rest in quotient_terms(f, g) for line in (f"-({term * g})", str(rest)))]
