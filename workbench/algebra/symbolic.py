"""The bridge to SymPy. Over GF(p^m), coefficients are polynomials in the symbol a."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from workbench.algebra.element import Element, scalar_label
from workbench.algebra.field import Field
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError

_X, _A = sympy.Symbol("x"), sympy.Symbol("a")


def element_to_sympy(element: Element) -> Any:
    return sympy.Add(*(c * _A**i for i, c in enumerate(element.coordinates())))


def polynomial_to_sympy(field: Field, coefficients: Sequence[int]) -> Any:
    return sympy.Add(*(element_to_sympy(Element(field, c)) * _X**i for i, c in enumerate(coefficients) if c))


def polynomial_from_sympy(expression: Any, field: Field) -> Polynomial:
    """Read an expression or a `Poly` in x and a, doing its sums and products in the field.

    >>> from workbench.algebra.fields import GF
    >>> polynomial_from_sympy((_X + _A) * (_X + _A**2), GF(4))
    x^2 + x + 1
    """
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if expression.is_Rational:
        value = field.div(scalar_label(field, int(expression.p)), scalar_label(field, int(expression.q)))
        return Polynomial(field, (value,))
    if expression.is_Symbol and expression.name in ("x", "a"):
        return Polynomial.x(field) if expression.name == "x" else Polynomial(field, (field.a,))
    if expression.is_Pow and expression.exp.is_Integer:
        return polynomial_from_sympy(expression.base, field) ** int(expression.exp)
    if not (expression.is_Add or expression.is_Mul):
        raise InputError(f"{expression} is not a polynomial in x over {field}")
    result, *others = (polynomial_from_sympy(part, field) for part in expression.args)
    for other in others:
        result = result + other if expression.is_Add else result * other
    return result
