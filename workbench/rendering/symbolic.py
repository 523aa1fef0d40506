"""SymPy's values as people write them. Imported only when there is such a value to print."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

_PRODUCT = re.compile(r"(\^?[\w.]+|\))\*(?=([A-Za-z_]\w*|.))")


def unwrapped(value: Any) -> object:
    """Python's own value for one of SymPy's, where there is one."""
    if value is sympy.true or value is sympy.false:
        return bool(value)
    if isinstance(value, sympy.Rational):
        return Fraction(int(value.p), int(value.q))
    if isinstance(value, sympy.Poly):
        return value.as_expr()
    if isinstance(value, sympy.MatrixBase):
        return value.tolist()
    if isinstance(value, sympy.FiniteSet):
        return frozenset(value.args)
    return value.args if isinstance(value, sympy.Tuple) else value


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Relational(self, relation: Any) -> str:
        sign = "=" if relation.rel_op == "==" else relation.rel_op
        return f"{self._print(relation.lhs)} {sign} {self._print(relation.rhs)}"

    def _print_ceiling(self, call: Any) -> str:
        return f"ceil({self._print(call.args[0])})"

    def _print_Mod(self, call: Any) -> str:
        operands = (self._print(part) if part.is_Atom else f"({self._print(part)})" for part in call.args)
        return f"({' mod '.join(operands)})"


def _juxtaposed(product: re.Match[str]) -> str:
    """Leave out a multiplication sign wherever the product still reads one way."""
    left, right = product.groups()
    if right[0].isdigit() or right == "-" or (right == "(" and re.fullmatch(r"\^?[A-Za-z_]\w+", left)):
        return left + "*"
    if (left.isdigit() and len(right) == 1 and right not in "eE") or (left, right) == (")", "("):
        return left
    return left + " "


def as_text(expression: Any) -> str:
    """An expression with ^ for powers and products side by side.

    >>> x, y = sympy.symbols("x y")
    >>> as_text(x**7 + 7 * x**4 * y**3 + 2 * 3**x)
    '2*3^x + x^7 + 7x^4 y^3'
    """
    return _PRODUCT.sub(_juxtaposed, _Printer({"full_prec": False}).doprint(expression).replace("**", "^"))


def as_latex(expression: Any) -> str:
    """An expression in LaTeX's math mode."""
    return str(sympy.latex(expression))
