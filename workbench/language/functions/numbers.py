"""Exact functions of numbers and of symbolic expressions."""

from __future__ import annotations

import math
from fractions import Fraction

from workbench.algebra.integers import as_prime_power
from workbench.errors import InputError, UndefinedError
from workbench.language.arithmetic import apply, negate
from workbench.language.comparison import compare
from workbench.language.table import define
from workbench.language.values import Expr, is_rational, is_symbolic, normal
from workbench.limits.core import FIELD_BITS, NUMBER_BITS

_GROUP = "Arithmetic"


def _sympy(name: str, *arguments: Expr) -> Expr:
    import sympy

    from workbench.language.symbols import lift

    return normal(getattr(sympy, name)(*map(lift, arguments)))


@define(_GROUP)
def binomial(n: Expr, k: Expr) -> Expr:
    """n choose k; it is 0 for k < 0, and for k > n >= 0.

    >>> binomial(8, 4)
    70
    """
    if isinstance(n, Fraction) or isinstance(k, Fraction):
        raise UndefinedError("a binomial coefficient needs integers")
    if not (is_rational(n) and is_rational(k)):
        return _sympy("binomial", n, k)
    top, bottom = int(n), int(k)
    if bottom < 0 or bottom > top >= 0:
        return 0
    if top < 0:
        return (-1) ** (bottom % 2) * binomial(bottom - top - 1, bottom)
    NUMBER_BITS.check(min(top, min(bottom, top - bottom) * top.bit_length()), "this binomial coefficient")
    return math.comb(top, bottom)


@define(_GROUP)
def factorial(n: Expr) -> Expr:
    """The product 1 * 2 * ... * n.

    >>> factorial(7)
    5040
    """
    if is_symbolic(n):
        return _sympy("factorial", n)
    if not isinstance(n, int) or n < 0:
        raise UndefinedError("a factorial needs an integer that is at least 0")
    NUMBER_BITS.check(n * n.bit_length(), "this factorial")
    return math.factorial(n)


@define(_GROUP)
def floor(value: Expr) -> Expr:
    """The largest integer that is at most the value.

    >>> floor(Fraction(7, 2))
    3
    """
    return math.floor(value) if is_rational(value) else _sympy("floor", value)


@define(_GROUP)
def ceil(value: Expr) -> Expr:
    """The least integer that is at least the value.

    >>> ceil(Fraction(7, 2))
    4
    """
    return math.ceil(value) if is_rational(value) else _sympy("ceiling", value)


def _is_number(value: Expr) -> bool:
    return is_rational(value) or bool(value.is_number)


@define(_GROUP)
def abs_(value: Expr) -> Expr:
    """The absolute value.

    >>> abs_(-3)
    3
    """
    if not _is_number(value):
        return _sympy("Abs", value)
    return negate(value) if compare("<", value, 0) else value


@define(_GROUP)
def log(value: Expr, base: Expr | None = None) -> Expr:
    """The exact logarithm; the natural one if no base is given.

    >>> log(2048, 2), log(8, 4)
    (11, Fraction(3, 2))
    """
    for argument in (value, base):
        if argument is not None and _is_number(argument) and compare("<=", argument, 0):
            raise UndefinedError("a logarithm needs positive numbers")
    if base is None:
        return _sympy("log", value)
    if base == 1:
        raise UndefinedError("there is no logarithm to base 1")
    if (
        is_rational(value)
        and is_rational(base)
        and (exact := _rational_log(Fraction(value), Fraction(base))) is not None
    ):
        return normal(exact)
    return _sympy("log", value, base)


def _rational_log(value: Fraction, base: Fraction) -> Fraction | None:
    def size(number: Fraction) -> float:
        return math.log(number.numerator) - math.log(number.denominator)

    if size(base) == 0:
        return None
    # Floating point only proposes the answer, which is then checked exactly.
    guess = Fraction(size(value) / size(base)).limit_denominator(64)
    cheap = abs(guess.numerator) * max(base.numerator, base.denominator).bit_length() <= 4 * NUMBER_BITS.value
    return guess if cheap and base**guess.numerator == value**guess.denominator else None


@define(_GROUP)
def sqrt(value: Expr) -> Expr:
    """The exact square root.

    >>> sqrt(49)
    7
    """
    return apply("^", value, Fraction(1, 2))


@define(_GROUP)
def is_prime(n: int) -> bool:
    """Whether n is a prime number.

    >>> is_prime(23)
    True
    """
    return is_prime_power(n) and as_prime_power(n) == (n, 1)


@define(_GROUP)
def is_prime_power(n: int) -> bool:
    """Whether there is a field with n elements.

    >>> is_prime_power(6)
    False
    """
    FIELD_BITS.check((n - 1).bit_length(), "testing this number")
    return as_prime_power(n) is not None


@define(_GROUP)
def expand(expression: Expr) -> Expr:
    """A symbolic expression multiplied out, over the rationals.

    >>> from sympy.abc import x
    >>> expand((x + 1) ** 2)
    x**2 + 2*x + 1
    """
    if is_rational(expression):
        return expression
    from workbench.language import symbols

    return symbols.expand(expression)


@define(_GROUP)
def substitute(expression: Expr, *pairs: Expr) -> Expr:
    """An expression with symbols replaced, all at once: `substitute(W, x, x + y, y, x - y)`.

    >>> from sympy.abc import p
    >>> substitute(2 * p - p**2, p, Fraction(1, 10))
    Fraction(19, 100)
    """
    names, values = pairs[0::2], pairs[1::2]
    if len(names) != len(values) or not all(is_symbolic(name) and name.is_Symbol for name in names):
        raise InputError("after the expression come pairs: a symbol, then its value")
    if is_rational(expression):
        return expression
    from workbench.language import symbols

    return symbols.substitute(expression, dict(zip(names, values, strict=True)))
