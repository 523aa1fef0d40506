"""Polynomials in one variable over a finite field."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from contextlib import suppress
from functools import reduce
from typing import Any

from workbench.algebra.element import Element, scalar_label
from workbench.algebra.field import Field, Labels, require_same
from workbench.algebra.printing import Mathematics, polynomial_text
from workbench.algebra.word import Word, checked_labels
from workbench.conventions import conventions
from workbench.errors import InputError, UndefinedError, WorkbenchError
from workbench.limits.core import DEGREE

# Below this many products of coefficients, converting to and from FLINT costs more than it saves.
_FLINT_FROM = {True: 40, False: 40_000}  # by whether the field is prime


class Polynomial(Mathematics):
    """Labels from x^0 up, without trailing zeros. The constructor trusts its labels; `Polynomial.of` checks them.

    >>> from workbench.algebra.fields import GF
    >>> x = Polynomial.x(GF(2))
    >>> divmod(x**5 + 1, x**2 + x + 1)
    (x^3 + x^2 + 1, x)
    """

    __slots__ = ("coefficients", "field")

    def __init__(self, field: Field, coefficients: Iterable[int]) -> None:
        labels = tuple(coefficients)
        end = len(labels)
        while end and not labels[end - 1]:
            end -= 1
        self.field = field
        self.coefficients: Labels = labels[:end]

    @classmethod
    def of(cls, field: Field, coefficients: Iterable[int | Element]) -> Polynomial:
        return cls(field, checked_labels(field, coefficients))

    @classmethod
    def x(cls, field: Field, power: int = 1, coefficient: int = 1) -> Polynomial:
        """The monomial coefficient * x^power."""
        DEGREE.check(power, "this power of x")
        return cls(field, (0,) * power + (coefficient,))

    @classmethod
    def cyclic_modulus(cls, field: Field, n: int) -> Polynomial:
        """x^n - 1."""
        return cls.x(field, n) - 1

    @classmethod
    def from_roots(cls, field: Field, roots: Iterable[int]) -> Polynomial:
        """The product of x - r over the labels r."""
        labels = list(roots)
        if len(labels) ** 2 > 4 * _FLINT_FROM[False]:
            factors = [cls.from_roots(field, labels[i : i + 32]).to_flint() for i in range(0, len(labels), 32)]
            while len(factors) > 1:  # In pairs, so that the large products are few.
                factors = [reduce(operator.mul, factors[i : i + 2]) for i in range(0, len(factors), 2)]
            return cls.from_flint(field, factors[0])
        product: Labels = (1,)
        for root in labels:
            product = field.add_multiple((0, *product), field.neg(root), (*product, 0))
        return cls(field, product)

    @classmethod
    def from_word(cls, word: Word, highest_first: bool | None = None) -> Polynomial:
        """The polynomial of a word, by default in the conventions in force."""
        return cls(word.field, _in_order(word.labels, highest_first))

    def to_word(self, n: int, highest_first: bool | None = None) -> Word:
        """The word of length n with these coefficients, by default in the conventions in force."""
        if self.degree >= n:
            raise InputError(f"a polynomial of degree {self.degree} does not fit a word of length {n}")
        DEGREE.check(n, "this word")
        return Word(self.field, _in_order(self._padded(n), highest_first))

    @classmethod
    def from_flint(cls, field: Field, polynomial: Any) -> Polynomial:
        return cls(field, map(field.from_flint, polynomial.coeffs()))

    def to_flint(self) -> Any:
        return self.field.flint_polynomial(self.coefficients)

    @property
    def degree(self) -> int:
        """The degree; -1 for the zero polynomial."""
        return len(self.coefficients) - 1

    @property
    def leading(self) -> int:
        return self.coefficients[-1] if self.coefficients else 0

    def coefficient(self, power: int) -> int:
        return self.coefficients[power] if 0 <= power < len(self.coefficients) else 0

    def sort_key(self) -> tuple[int, Labels]:
        """By degree, then by the labels from the highest power down."""
        return self.degree, self.coefficients[::-1]

    def scaled(self, label: int) -> Polynomial:
        return Polynomial(self.field, self.field.scale(label, self.coefficients))

    def monic(self) -> Polynomial:
        return self.scaled(self.field.inv(self.leading)) if self.leading > 1 else self

    def reciprocal(self) -> Polynomial:
        """The coefficients in reverse order."""
        return Polynomial(self.field, self.coefficients[::-1])

    def derivative(self) -> Polynomial:
        field = self.field
        return Polynomial(field, (field.mul(i % field.p, c) for i, c in enumerate(self.coefficients) if i))

    def at(self, label: int) -> int:
        """The label of the value at a label."""
        add, mul, value = self.field.add, self.field.mul, 0
        for c in reversed(self.coefficients):
            value = add(mul(value, label), c)
        return value

    def __call__(self, point: Element | int) -> Element:
        return Element(self.field, self.at(scalar_label(self.field, point)))

    def gcd(self, other: Polynomial) -> Polynomial:
        """The monic greatest common divisor; zero if both are zero."""
        require_same(self.field, other.field)
        return Polynomial.from_flint(self.field, self.to_flint().gcd(other.to_flint())).monic()

    def _padded(self, length: int) -> Labels:
        return self.coefficients + (0,) * (length - len(self.coefficients))

    def _operand(self, other: Polynomial | Element | int) -> Polynomial:
        if isinstance(other, Polynomial):
            require_same(self.field, other.field)
            return other
        if _is_expression(other):
            from workbench.algebra.symbolic import polynomial_from_sympy

            return polynomial_from_sympy(other, self.field)
        return Polynomial(self.field, (scalar_label(self.field, other),))

    def __add__(self, other: Polynomial | Element | int) -> Polynomial:
        if not _is_operand(other):
            return NotImplemented
        term = self._operand(other)
        length = max(len(self.coefficients), len(term.coefficients))
        return Polynomial(self.field, self.field.add_multiple(self._padded(length), 1, term._padded(length)))

    def __neg__(self) -> Polynomial:
        return self.scaled(self.field.neg(1))

    def __sub__(self, other: Polynomial | Element | int) -> Polynomial:
        return self + -self._operand(other) if _is_operand(other) else NotImplemented

    def __rsub__(self, other: Element | int) -> Polynomial:
        return -self + other

    def __mul__(self, other: Polynomial | Element | int) -> Polynomial:
        if not _is_operand(other):
            return NotImplemented
        field, factor = self.field, self._operand(other)
        short, long = sorted((self.coefficients, factor.coefficients), key=len)
        DEGREE.check(self.degree + factor.degree, "this product")
        if len(short) > 1 and len(short) * len(long) >= _FLINT_FROM[field.m == 1]:
            return Polynomial.from_flint(field, self.to_flint() * factor.to_flint())
        product = [0] * (len(short) + len(long))
        for i, c in enumerate(short):
            if c:
                product[i : i + len(long)] = field.add_multiple(product[i : i + len(long)], c, long)
        return Polynomial(field, product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __divmod__(self, other: Polynomial | Element | int) -> tuple[Polynomial, Polynomial]:
        field, divisor = self.field, self._operand(other)
        if not divisor:
            raise UndefinedError("division by the zero polynomial")
        quotient, remainder = divmod(self.to_flint(), divisor.to_flint())
        return Polynomial.from_flint(field, quotient), Polynomial.from_flint(field, remainder)

    def __floordiv__(self, other: Polynomial | Element | int) -> Polynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: Polynomial | Element | int) -> Polynomial:
        return divmod(self, other)[1]

    def __pow__(self, exponent: int, modulus: Polynomial | None = None) -> Polynomial:
        if self.degree <= 0:
            constant = Polynomial(self.field, (self.field.pow(self.leading, exponent),))
            return constant if modulus is None else constant % modulus
        if exponent < 0:
            raise UndefinedError(f"({self})^{exponent} is not a polynomial")
        if modulus is not None:
            base = self % modulus
            if base.degree <= 0:
                return pow(base, exponent, modulus)
            return Polynomial.from_flint(self.field, base.to_flint().pow_mod(exponent, modulus.to_flint()))
        DEGREE.check(self.degree * exponent, "this power")
        if not any(self.coefficients[:-1]):
            return Polynomial.x(self.field, self.degree * exponent, self.field.pow(self.leading, exponent))
        return Polynomial.from_flint(self.field, self.to_flint() ** exponent)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: Any) -> bool:
        if _is_expression(other):
            with suppress(WorkbenchError):
                other = self._operand(other)
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients and self.field == other.field

    def __lt__(self, other: Polynomial) -> bool:
        return self.sort_key() < other.sort_key()

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def shown(self, variable: str = "x", *, latex: bool = False) -> str:
        """The polynomial in a chosen variable, highest power first."""
        terms = [(power, self.field.show(c, latex=latex)) for power, c in enumerate(self.coefficients) if c]
        return polynomial_text(terms, variable, latex=latex)

    def __str__(self) -> str:
        return self.shown()

    def latex(self) -> str:
        return self.shown(latex=True)

    def to_json(self) -> list[int]:
        return list(self.coefficients)

    def to_sympy(self) -> Any:
        """A SymPy expression in x and, over GF(p^m), in a."""
        from workbench.algebra.symbolic import polynomial_to_sympy

        return polynomial_to_sympy(self.field, self.coefficients)

    _sympy_ = to_sympy


def _is_expression(value: object) -> bool:
    """Whether this is SymPy's. Left to SymPy, an operation would be done over the integers."""
    return hasattr(value, "free_symbols")


def _is_operand(value: object) -> bool:
    return isinstance(value, Polynomial | Element | int) or _is_expression(value)


def _in_order(labels: Labels, highest_first: bool | None) -> Labels:
    return labels[::-1] if (conventions().highest_first if highest_first is None else highest_first) else labels
