"""The size of a field and its modulus."""

from __future__ import annotations

import re

from workbench.algebra.field import Field, Labels
from workbench.algebra.fields import GF, characteristic_and_degree
from workbench.algebra.integers import digits
from workbench.errors import ReadError
from workbench.limits.core import FIELD_BITS
from workbench.notation.field_arithmetic import GENERATORS, FieldExpression
from workbench.notation.guard import ambiguous, quoted, reader
from workbench.notation.polynomials import VARIABLES, read_polynomial
from workbench.notation.rationals import integer, rational
from workbench.notation.text import clean, value_text
from workbench.notation.tree import parse

_FIELD_NAME = re.compile(r"\s*(?:GF|F|(Z))[ _/]{0,3}", re.IGNORECASE)
_NUMERAL = re.compile(r"0[xX][0-9a-fA-F]{1,99}|0[bB][01]{1,400}|0[oO][0-7]{1,99}|[1-9][0-9]{0,129}")


@reader
def read_field(size_text: str, modulus_text: str | None = None) -> Field:
    """The field named by `16`, `GF(2^4)` or `F_16`, with the Conway polynomial unless a modulus is given.

    >>> read_field("F_16", "0x19").modulus
    (1, 0, 0, 1, 1)
    """
    text = value_text(size_text, "the size of a field")
    name = _FIELD_NAME.match(text)
    try:
        q = integer(rational(parse(text[name.end() :] if name else text, ())), "the size of a field")
    except ReadError:
        raise ReadError(f"{quoted(size_text)} names no field; write it as 16, GF(16), GF(2^4) or F_16") from None
    p, m = characteristic_and_degree(q)
    if name and name[1] and m > 1:
        raise ReadError(f"the integers mod {q} are not a field; the field with {q} elements is GF({q})")
    return GF(q) if modulus_text is None else GF(q, _modulus(modulus_text, p, m))


@reader
def read_modulus(text: str, p: int) -> Labels:
    """The coefficients, from x^0 up, of a polynomial over GF(p), or of a number whose base-p digits they are.

    >>> read_modulus("19", 2) == read_modulus("0x13", 2) == read_modulus("x^4 + x + 1", 2)
    True
    """
    return _modulus(text, p, None)


def _modulus(text: str, p: int, degree: int | None) -> Labels:
    body = clean(text).strip()
    if not _NUMERAL.fullmatch(body):
        body = value_text(text, "a modulus").strip().removesuffix("= 0")
    if _NUMERAL.fullmatch(body):
        return _numeral_modulus(body, p, degree)
    if any(letter in body for letter in GENERATORS):
        expression = FieldExpression(body, GF(p), (*VARIABLES, *GENERATORS))
        polynomial = expression.polynomial(expression.tree)
    else:
        polynomial = read_polynomial(body, GF(p))
    FIELD_BITS.check(polynomial.degree, "this modulus")
    return polynomial.coefficients


def _numeral_modulus(text: str, p: int, degree: int | None) -> Labels:
    value = int(text, 0)
    coefficients = digits(value, p, value.bit_length())
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    could_be_packed = text.isdigit() and len(text) > 2 and int(max(text)) < p <= 10
    if could_be_packed and degree != len(coefficients) - 1 and degree in (None, len(text) - 1):
        if text == text[::-1] and degree is not None:
            return tuple(map(int, text))
        raise ambiguous(text, "a decimal number", "coefficients, from either end", "write the polynomial in x")
    return tuple(coefficients)
