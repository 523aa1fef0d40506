"""The bridge to SymPy. Over GF(p^m), coefficients are polynomials in the symbol a."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from workbench.algebra.element import Element, scalar_label
from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError

_X, _A = sympy.Symbol("x"), sympy.Symbol("a")
_VARIABLES = frozenset("xXzDut")


def element_to_sympy(element: Element) -> Any:
    return sympy.Add(*(c * _A**i for i, c in enumerate(element.coordinates())))


def polynomial_to_sympy(field: Field, coefficients: Sequence[int]) -> Any:
    return sympy.Add(*(element_to_sympy(Element(field, c)) * _X**i for i, c in enumerate(coefficients) if c))


def polynomial_from_sympy(expression: Any, field: Field) -> Polynomial:
    """Read an expression or a `Poly` in x (or X, z, D, u or t) and a, doing its sums and products in the field.

    >>> polynomial_from_sympy((_X + _A) * (_X + _A**2), GF(4))
    x^2 + x + 1
    """
    if isinstance(expression, sympy.Poly):
        own = field_of_poly(expression)
        if own is not None and own.p != field.p:
            raise InputError(f"this SymPy polynomial is over {own}, but one over {field} is needed")
        expression = expression.as_expr()
    variables = sorted(_VARIABLES.intersection(map(str, expression.free_symbols)))
    return _read(expression, field, variables[0] if len(variables) == 1 else "x")


def field_of_poly(value: object) -> Field | None:
    """The field of a SymPy `Poly` that has a modulus."""
    if not (isinstance(value, sympy.Poly) and value.domain.is_FiniteField):
        return None
    modulus = int(value.get_modulus())
    if not sympy.isprime(modulus):
        raise InputError(f"SymPy's modulus={modulus} means the integers mod {modulus}, which are no field: use q=")
    return GF(modulus)


def _read(expression: Any, field: Field, variable: str) -> Polynomial:
    if expression.is_Rational:
        value = field.div(scalar_label(field, int(expression.p)), scalar_label(field, int(expression.q)))
        return Polynomial(field, (value,))
    if expression.is_Symbol and expression.name in (variable, "a"):
        return Polynomial.x(field) if expression.name == variable else Polynomial(field, (field.a,))
    if expression.is_Pow and expression.exp.is_Integer:
        return _read(expression.base, field, variable) ** int(expression.exp)
    if not (expression.is_Add or expression.is_Mul):
        raise InputError(f"{expression} is not a polynomial in {variable} over {field}")
    result, *others = (_read(part, field, variable) for part in expression.args)
    for other in others:
        result = result + other if expression.is_Add else result * other
    return result
