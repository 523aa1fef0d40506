"""Arithmetic on SymPy expressions, with its cost bounded and its undefined cases refused."""

from __future__ import annotations

from fractions import Fraction
from math import comb, prod
from typing import Any

import sympy

from workbench.errors import UndefinedError
from workbench.language.values import Expr, normal
from workbench.limits.core import DEGREE, NUMBER_BITS, TERMS


def symbol(name: str) -> Expr:
    return sympy.Symbol(name)


def lift(value: Expr) -> Expr:
    """A number or an expression as a SymPy object."""
    return sympy.Rational(value.numerator, value.denominator) if isinstance(value, int | Fraction) else value


def _terms(expression: Any) -> int:
    """A bound on the terms of an expression when multiplied out, capped just past the limit."""
    sizes = [_terms(part) for part in expression.args]
    if expression.is_Add:
        size = sum(sizes)
    elif expression.is_Mul:
        size = prod(sizes)
    elif expression.is_Pow and sizes[0] > 1:
        # SymPy splits (x + 1)^(n + 99) and multiplies out the part that is a number.
        whole = abs(int(expression.exp.as_coeff_Add()[0]))
        size = comb(min(whole, TERMS.value) + sizes[0] - 1, min(whole, sizes[0] - 1, 40))
    else:
        size = max(sizes, default=1)
    return min(size, TERMS.value + 1)


def _degree(expression: Any) -> int | None:
    """A bound on the total degree of a polynomial with rational coefficients; None for anything else."""
    if expression.is_Rational or expression.is_Symbol:
        return int(expression.is_Symbol)
    is_power = expression.is_Pow and expression.exp.is_Integer and expression.exp >= 0
    if not (is_power or expression.is_Add or expression.is_Mul):
        return None
    found = [_degree(part) for part in expression.args]
    degrees = [degree for degree in found if degree is not None]
    if len(degrees) < len(found):
        return None
    return degrees[0] * int(expression.exp) if is_power else max(degrees) if expression.is_Add else sum(degrees)


def _expand_polynomial(expression: Any, degree: int) -> Any:
    names = sorted(expression.free_symbols, key=str)
    TERMS.check(min(_terms(expression), comb(degree + len(names), len(names))), "this expression")
    if _terms(expression) > 500:
        NUMBER_BITS.check(degree * min(_terms(expression), degree + 1) // 64, "multiplying this out")
    ring = sympy.ring(names, sympy.QQ)[0]
    return ring.from_expr(expression).as_expr()


def expand(value: Expr) -> Expr:
    """Multiply out."""
    expression = lift(value)
    degree = _degree(expression)
    if degree:
        return normal(_expand_polynomial(expression, degree))
    TERMS.check(_terms(expression), "this expression")
    return normal(sympy.expand(expression))


def power(base: Expr, exponent: Expr) -> Expr:
    base, exponent = lift(base), lift(exponent)
    if exponent.is_number:
        size = abs(int(exponent)) if exponent.is_Rational else int(abs(exponent.evalf(5)))
        DEGREE.check(size, "this power")
        numbers = [max(abs(atom.p), atom.q) for atom in base.atoms(sympy.Rational)]
        NUMBER_BITS.check(size * (max(numbers, default=1).bit_length() - 1), "this power")
        if base.is_negative and not exponent.is_integer:
            raise UndefinedError("a negative number has no real power with this exponent")
    return normal(base**exponent)


def is_zero(value: Expr) -> bool:
    """Whether an expression vanishes for all values of its symbols. If SymPy cannot tell, that is an error."""
    expression = lift(expand(value))
    if expression == 0 or _degree(expression) is not None:
        return bool(expression == 0)
    if expression.free_symbols and expression.is_rational_function():
        return bool(expand(sympy.together(expression).as_numer_denom()[0]) == 0)
    if _differs_somewhere(expression):
        return False
    if sympy.simplify(sympy.expand_log(expression.doit(), force=False, factor=True)) == 0:
        return True
    raise UndefinedError(f"it cannot be decided whether {expression} is zero")


def _differs_somewhere(expression: Any) -> bool:
    names = sorted(expression.free_symbols, key=str)
    for start in range(2, 6 if names else 3):
        number = expression.subs({name: start + 2 * i for i, name in enumerate(reversed(names))}).doit()
        if _certain_sign(number):
            return True
    return False


def _certain_sign(number: Any) -> int:
    """1 or -1 if the leading digits of a real number can be established; otherwise 0."""
    try:
        approximation = number.evalf(15, strict=True, maxn=500)
    except (sympy.PrecisionExhausted, ZeroDivisionError):
        return 0
    return int(sympy.sign(approximation)) if approximation.is_Float else 0


def sign(value: Expr) -> int:
    """The sign of a real number given exactly."""
    expression = lift(value)
    if expression.free_symbols:
        expression = lift(expand(expression))
    if expression.free_symbols:
        names = ", ".join(sorted(map(str, expression.free_symbols)))
        raise UndefinedError(f"which side is larger depends on {names}")
    if found := _certain_sign(expression):
        return found
    if is_zero(expression):
        return 0
    raise UndefinedError(f"the sign of {expression} cannot be decided")


def extreme(kind: str, values: list[Expr]) -> Expr:
    """The minimum or maximum of formulas, which stays a formula if it depends on their symbols."""
    TERMS.check(len(values) ** 3, f"this {kind}")  # SymPy compares every pair, slowly.
    try:
        return normal((sympy.Min if kind == "minimum" else sympy.Max)(*map(lift, values)))
    except ValueError:
        raise UndefinedError(f"only real values have a {kind}") from None


def undisguised(number: Expr) -> Expr:
    """A number such as log(4)/log(2) as the integer or simple fraction that it is; any other as it was."""
    approximation = number.evalf(30 + max(0, int(sympy.log(abs(number.evalf(5)) + 1, 10))))
    if not approximation.is_Number:
        return number
    guess = sympy.Rational(approximation).limit_denominator(10**6)
    return normal(guess) if is_zero(number - guess) else number


def over_range(kind: str, term: Expr, index: Expr, low: Expr, high: Expr) -> Expr:
    """A sum or a product whose ends are symbolic."""
    return (sympy.Sum if kind == "sum" else sympy.Product)(lift(term), (index, lift(low), lift(high)))


def substitute(expression: Expr, values: dict[Any, Expr]) -> Expr:
    """Replace symbols all at once, keeping to the bound on powers."""

    def replaced(part: Any) -> Any:
        if part in values:
            return lift(values[part])
        if part.free_symbols.isdisjoint(values):
            return part
        if part.is_Pow:
            return lift(power(replaced(part.base), replaced(part.exp)))
        if part.is_Add or part.is_Mul:
            return part.func(*map(replaced, part.args))
        return part.subs({name: lift(value) for name, value in values.items()}, simultaneous=True).doit()

    return normal(replaced(expression))
