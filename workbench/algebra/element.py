"""An element of a finite field, with operators."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from workbench.algebra.field import Field, require_same
from workbench.algebra.integers import digits
from workbench.algebra.printing import Mathematics


class Element(Mathematics):
    """A label together with its field. It equals, and hashes as, its label.

    >>> from workbench.algebra.fields import GF
    >>> a = Element(GF(16), 2)
    >>> a**4 == a + 1, a**-1
    (True, a^14)
    """

    __slots__ = ("field", "label")

    def __init__(self, field: Field, label: int) -> None:
        self.field = field
        self.label = label

    def _combine(self, other: object, operation: Callable[[int, int], int]) -> Element:
        if not isinstance(other, Element | int):
            return NotImplemented  # type: ignore[no-any-return]
        return Element(self.field, operation(self.label, scalar_label(self.field, other)))

    def __add__(self, other: Element | int) -> Element:
        return self._combine(other, self.field.add)

    def __sub__(self, other: Element | int) -> Element:
        return self._combine(other, self.field.sub)

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __mul__(self, other: Element | int) -> Element:
        return self._combine(other, self.field.mul)

    def __truediv__(self, other: Element | int) -> Element:
        return self._combine(other, self.field.div)

    def __rtruediv__(self, other: int) -> Element:
        return self**-1 * other

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return Element(self.field, self.field.neg(self.label))

    def __pow__(self, exponent: int) -> Element:
        return Element(self.field, self.field.pow(self.label, exponent))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.label == other.label and self.field == other.field
        return self.label == other if isinstance(other, int) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.label)

    def __bool__(self) -> bool:
        return self.label != 0

    def __int__(self) -> int:
        return self.label

    def __str__(self) -> str:
        return self.field.show(self.label)

    def latex(self) -> str:
        return self.field.show(self.label, latex=True)

    def to_json(self) -> int:
        return self.label

    def coordinates(self) -> list[int]:
        """The coefficients of 1, a, a^2, ..."""
        return digits(self.label, self.field.p, self.field.m)

    def to_sympy(self) -> Any:
        """A SymPy integer or, over GF(p^m), a polynomial in the symbol a."""
        from workbench.algebra.symbolic import element_to_sympy

        return element_to_sympy(self)


def scalar_label(field: Field, value: Element | int) -> int:
    """The label of an operand. An integer is reduced in a prime field, and is a label in any other."""
    if isinstance(value, Element):
        require_same(field, value.field)
        return value.label
    return value % field.p if field.m == 1 else field.label(value)
