"""What every mathematical value can do: print as text, as LaTeX, as JSON and in a notebook."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence


class Mathematics:
    """A value that renderers can draw without knowing what it is.

    It is no `ABC`, since that makes every `isinstance` several times slower; mypy still checks the abstract methods.
    """

    __slots__ = ()

    @abstractmethod
    def __str__(self) -> str: ...

    @abstractmethod
    def latex(self) -> str:
        """The value in LaTeX's math mode."""

    @abstractmethod
    def to_json(self) -> object:
        """The value as numbers, strings, lists and dictionaries."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def power_text(base: str, exponent: int, *, latex: bool = False) -> str:
    """A power, with an exponent of 1 left out."""
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"


def polynomial_text(terms: Sequence[tuple[int, str]], variable: str, *, latex: bool = False) -> str:
    """A sum, highest power first, of non-zero (power, coefficient) terms given lowest power first.

    >>> polynomial_text([(0, "1"), (1, "2"), (3, "a^2")], "x")
    'a^2 x^3 + 2x + 1'
    """
    shown = []
    for power, coefficient in reversed(terms):
        monomial = power_text(variable, power, latex=latex)
        if power == 0:
            shown.append(coefficient)
        elif coefficient == "1":
            shown.append(monomial)
        elif "+" in coefficient:
            shown.append(f"({coefficient}){monomial}")
        else:
            shown.append(coefficient + ("" if coefficient.isdigit() else " ") + monomial)
    return " + ".join(shown) or "0"
