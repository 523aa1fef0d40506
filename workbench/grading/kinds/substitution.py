"""A formula at a point. Rational values are worked out directly, which is far quicker than through SymPy."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from workbench.errors import UndefinedError
from workbench.language.values import is_symbolic, normal
from workbench.limits.notation import ANSWER_BITS, FORMULA_TERMS

Point: TypeAlias = Mapping[str, Any]
"""A value for each symbol."""


class _IrrationalError(Exception):
    """The formula leaves the rationals, or holds a function that only SymPy knows."""


def _whole(value: Fraction) -> int:
    if value.denominator != 1:
        raise _IrrationalError
    return value.numerator


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    ANSWER_BITS.check(bits * abs(_whole(exponent)), "this power")
    if base == 0 and exponent < 0:
        raise UndefinedError("division by zero")
    return base ** _whole(exponent)


def _natural(value: Fraction) -> int:
    if value < 0:
        raise _IrrationalError
    FORMULA_TERMS.check(_whole(value), "this factorial or binomial")
    return _whole(value)


_FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "Add": lambda *terms: sum(terms),
    "Mul": lambda *factors: math.prod(factors),
    "Pow": _power,
    "floor": math.floor,
    "ceiling": math.ceil,
    "Max": max,
    "Min": min,
    "factorial": lambda n: math.factorial(_natural(n)),
    "binomial": lambda n, k: math.comb(_natural(n), _whole(k)) if k >= 0 else 0,
}


def _rational(formula: Any, point: Point) -> Fraction:
    name = type(formula).__name__
    if formula.is_Rational:
        return Fraction(int(formula.p), int(formula.q))
    if formula.is_Symbol and formula.name in point:
        return Fraction(point[formula.name])
    if name in _FUNCTIONS:
        return Fraction(_FUNCTIONS[name](*(_rational(part, point) for part in formula.args)))
    if name not in ("Sum", "Product"):
        raise _IrrationalError
    *inner, (index, low, high) = formula.limits
    term = formula.func(formula.function, *inner) if inner else formula.function
    first, last = math.ceil(_rational(low, point)), math.floor(_rational(high, point))
    FORMULA_TERMS.check(last - first, "this sum or product")
    terms = (_rational(term, {**point, index.name: i}) for i in range(first, last + 1))
    return Fraction(sum(terms) if name == "Sum" else math.prod(terms))


def value_at(formula: Any, point: Point) -> Any:
    """A formula, or a condition, with numbers in place of its symbols.

    >>> from workbench.notation import read_formula
    >>> value_at(read_formula("sum_{i=0}^{r} C(7, i)", "r"), {"r": 1})
    8
    """
    from workbench.language import symbols

    if not is_symbolic(formula):
        return formula
    try:
        return normal(_rational(formula, point))
    except _IrrationalError:
        return symbols.substitute(formula, {symbols.symbol(name): value for name, value in point.items()})
