"""Numbers, exact or rounded."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from workbench.algebra.printing import Mathematics
from workbench.errors import AmbiguousError, ReadError
from workbench.grading.kinds.base import Kind
from workbench.language.choices.finding import RIGHT, WRONG, Finding, fault
from workbench.language.values import is_rational, normal
from workbench.notation import read_formula, read_number
from workbench.wording import counted

_LONGEST_FRACTION = 10**9
_ELLIPSIS = re.compile(r"(?<=\d)\s*(?:\.\.\.|…|\\l?dots)\.?\s*\$?\s*$")


def decimal_text(value: Fraction, digits: int) -> str:
    """A number rounded to so many significant digits.

    >>> decimal_text(Fraction(4, 7), 3), decimal_text(Fraction(197, 10**10), 2)
    ('0.571', '2.0e-8')
    """
    # Long integers are slow to turn into decimals, and only their leading bits matter.
    spare = max(min(value.numerator.bit_length(), value.denominator.bit_length()) - 400, 0)
    rounded = Context(prec=digits).divide(Decimal(value.numerator >> spare), Decimal(value.denominator >> spare))
    padded = Decimal(f"{rounded:.{digits - 1}e}") if rounded else rounded
    return str(padded).lower().replace("e+", "e")


@dataclass(frozen=True, repr=False)
class Rounded(Mathematics):
    """A decimal, whose last digit has the unit `precision`. With `cut`, it ends in dots and may be truncated."""

    value: Fraction
    precision: Fraction
    digits: int
    cut: bool = False

    def __str__(self) -> str:
        return decimal_text(self.value, max(self.digits, 1)) + "..." * self.cut

    def latex(self) -> str:
        return re.sub(r"e(-?\d+)", r" \\times 10^{\1}", str(self))

    def to_json(self) -> str:
        return str(self)


def as_fraction(number: Any) -> Fraction:
    """A number exactly if it is rational, and otherwise to 60 digits."""
    if isinstance(number, Rounded):
        return number.value
    return Fraction(number) if is_rational(number) else Fraction(str(number.evalf(60)))


@dataclass(frozen=True)
class Number(Kind):
    """An exact value, a rounding of it to at least `digits` significant digits, or within a relative `tolerance`."""

    integer: bool = False
    digits: int | None = None
    tolerance: Fraction | None = None
    noun = "a number"

    def read(self, text: str) -> Any:
        shortened = _ELLIPSIS.sub("", text)
        try:
            number = read_number(shortened, integer=self.integer)
        except AmbiguousError:
            raise
        except ReadError as error:
            if not re.search("log|ln|sqrt|√", text):
                raise
            try:
                return normal(read_formula(text, ()))
            except ReadError:
                raise error from None
        if number.precision is None:
            return normal(number.value)
        return Rounded(number.value, number.precision, number.digits or 1, shortened != text)

    def write(self, value: Any) -> str:
        return str(value if isinstance(value, Rounded) or self._is_short(value) else self.rounded(value))

    def _is_short(self, value: Any) -> bool:
        return is_rational(value) and value.denominator < _LONGEST_FRACTION

    def rounded(self, value: Any) -> Rounded:
        """A value to two digits more than are asked for."""
        exact, digits = as_fraction(value), self.digits + 2 if self.digits else 7
        unit = Fraction(10) ** (Decimal(decimal_text(exact, digits)).adjusted() + 1 - digits)
        return Rounded(round(exact / unit) * unit, unit, digits)

    def shown(self, value: Any) -> object:
        return value if isinstance(value, Rounded) or self._is_short(value) else self.rounded(value)

    def usable(self, answer: Any) -> Any:
        return normal(answer.value) if isinstance(answer, Rounded) else answer

    def leaves_work(self, text: str) -> bool:
        try:
            return not read_number(_ELLIPSIS.sub("", text), integer=self.integer).plain
        except ReadError:
            return True

    def compare(self, answer: Any, model: Any) -> Finding:
        given, exact = as_fraction(answer), as_fraction(model)
        error = abs(given - exact)
        approximate = not (is_rational(model) and (is_rational(answer) or isinstance(answer, Rounded)))
        if error <= abs(exact) * max(self.tolerance or 0, Fraction(approximate, 10**50)):
            return RIGHT
        if not isinstance(answer, Rounded) and given.denominator == 1 and exact.denominator != 1 and abs(given) > 9:
            answer = Rounded(given, Fraction(1), len(str(abs(given))))
        if not isinstance(answer, Rounded):
            return WRONG
        if given == 0:
            return fault("Zero is not a rounding of a number that is not zero: give its significant digits.")
        is_cut = 0 < (exact - given) * (1 if given > 0 else -1) < answer.precision
        if 2 * error > answer.precision and not (is_cut and answer.cut):
            return fault("The last digit is cut off, where it should be rounded.") if is_cut else WRONG
        # An integer is asked for exactly, unless it is so long that three digits are a rounding of it.
        least = self.digits or (3 if exact.denominator == 1 else 1)
        if answer.digits < least:
            return fault(
                "Too few digits are shown: give at least {{least}}.", least=counted(least, "significant digit")
            )
        return RIGHT
