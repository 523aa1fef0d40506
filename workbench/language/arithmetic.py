"""The operators + - * / ^ and mod, on every kind of value."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from workbench.algebra.division import long_division
from workbench.algebra.element import Element
from workbench.algebra.elimination import inverse
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.fields import field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError, UndefinedError
from workbench.language.conversion import field_among, to_element, to_matrix, to_polynomial, to_word
from workbench.language.values import Rational, describe, is_list, is_rational, is_symbolic, members, normal
from workbench.limits.core import NUMBER_BITS
from workbench.steps import is_recording

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "mod": operator.mod,
}
_DIRECT = {(Word, "+"), (Word, "-"), (Element, "+"), (Element, "-"), (Element, "*")}
"""The commonest operations in loops, which need no conversion."""
_HINTS: dict[tuple[str, type, type], str] = {
    ("*", Word, Word): "; write dot(u, v) for the inner product",
    ("+", list, list): '; write word("...") for a word, or concatenate(A, B) to join lists',
}


def _bits(value: Rational) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def apply(sign: str, left: Any, right: Any) -> Any:
    """The value of `left sign right`."""
    if is_rational(left) and is_rational(right):
        return _rational(sign, left, right)
    if type(left) is type(right) and (type(left), sign) in _DIRECT:
        return _OPERATORS[sign](left, right)
    if all(is_rational(side) or is_symbolic(side) for side in (left, right)):
        return _symbolic(sign, left, right)
    try:
        return _power(left, right) if sign == "^" else _in_field(sign, left, right)
    except TypeError:
        hint = _HINTS.get((sign, type(left), type(right)), "")
        raise InputError(f"{sign} does not work on {describe(left)} and {describe(right)}{hint}") from None


def negate(value: Any) -> Any:
    if isinstance(value, Factorisation):
        value = value.product()
    if not (is_rational(value) or is_symbolic(value) or isinstance(value, Element | Word | Matrix | Polynomial)):
        raise InputError(f"{describe(value)} has no negative")
    return -value


def _rational(sign: str, left: Rational, right: Rational) -> Any:
    if sign == "^":
        if isinstance(right, Fraction):
            return _symbolic(sign, left, right)
        if left == 0 and right < 0:
            raise UndefinedError("division by zero")
        NUMBER_BITS.check((_bits(left) - 1) * abs(right), "this power")
        return normal(left**right if right >= 0 else Fraction(left) ** right)
    if sign in ("/", "mod") and right == 0:
        raise UndefinedError("division by zero")
    result = Fraction(left, right) if sign == "/" else _OPERATORS[sign](left, right)
    if type(result) is int and sign != "*":
        return result
    NUMBER_BITS.check(_bits(result), "this number")
    return normal(result)


def _symbolic(sign: str, left: Any, right: Any) -> Any:
    from workbench.language import symbols

    if sign == "^":
        return symbols.power(left, right)
    if sign in ("/", "mod") and symbols.is_zero(right):
        raise UndefinedError("division by zero")
    return normal(_OPERATORS[sign](symbols.lift(left), symbols.lift(right)))


def _power(base: Any, exponent: Any) -> Any:
    if type(exponent) is not int:
        raise TypeError
    if isinstance(base, Factorisation):
        base = base.product()
    if isinstance(base, Element | Polynomial):
        return base**exponent
    if not isinstance(base, Matrix):
        raise TypeError
    square, result = inverse(base) if exponent < 0 else base, Matrix.identity(base.field, base.height)
    NUMBER_BITS.check(exponent.bit_length() ** 2, "this power")
    for bit in bin(abs(exponent))[:1:-1]:
        result, square = result * square if bit == "1" else result, square * square
    return result


def _in_field(sign: str, left: Any, right: Any) -> Any:
    alphabet = field_among((left, right))
    if alphabet is None or any(isinstance(side, str | bool) or side is None for side in (left, right)):
        raise TypeError
    if sign == "+" and isinstance(left, Code | frozenset) != isinstance(right, Code | frozenset):
        words, shift = (left, right) if isinstance(left, Code | frozenset) else (right, left)
        return frozenset(to_word(word, alphabet) + to_word(shift, alphabet) for word in members(words))
    if any(isinstance(side, Word | Matrix) or is_list(side) for side in (left, right)):
        return _linear(sign, _linear_operand(left, alphabet), _linear_operand(right, alphabet))
    if any(isinstance(side, Polynomial | Factorisation) or is_symbolic(side) for side in (left, right)):
        return _polynomial(sign, to_polynomial(left, alphabet), to_polynomial(right, alphabet))
    if sign == "mod":
        raise TypeError
    return _OPERATORS[sign](to_element(left, alphabet), to_element(right, alphabet))


def _linear_operand(value: Any, alphabet: Any) -> Any:
    if isinstance(value, Word | Matrix):
        return value
    if not is_list(value):
        return to_element(value, alphabet or field_of())
    return (to_matrix if value and (is_list(value[0]) or isinstance(value[0], Word)) else to_word)(value, alphabet)


def _linear(sign: str, left: Any, right: Any) -> Any:
    if sign == "*" and isinstance(left, Word) and isinstance(right, Matrix):
        return right.encode(left)
    if sign == "*" and isinstance(left, Matrix) and isinstance(right, Word):
        return left.apply(right)
    if sign == "/" and isinstance(right, Element):
        return left * right**-1
    return _OPERATORS[sign](left, right)


def _polynomial(sign: str, left: Polynomial, right: Polynomial) -> Polynomial:
    if sign not in ("/", "mod"):
        result: Polynomial = _OPERATORS[sign](left, right)
        return result
    quotient, remainder = long_division(left, right) if is_recording() and right.degree > 0 else divmod(left, right)
    if sign == "mod":
        return remainder
    if remainder:
        raise UndefinedError(f"{right} does not divide {left}: the remainder is {remainder}. See quotient(f, g)")
    return quotient
