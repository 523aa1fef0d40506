"""Tables of a finite field: sums, products, powers and logarithms."""

from __future__ import annotations

from collections.abc import Callable

from workbench.algebra.element import Element
from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.integers import digits
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.printing import Mathematics
from workbench.errors import InputError
from workbench.limits.decoding import TABLE_ENTRIES
from workbench.steps import Table, is_recording, note


class _InPowersOfA(Mathematics):
    """A polynomial over the prime field, written in a."""

    def __init__(self, field: Field, coefficients: list[int]) -> None:
        self.polynomial = Polynomial(GF(field.p), coefficients)

    def __str__(self) -> str:
        return self.polynomial.shown("a")

    def latex(self) -> str:
        return self.polynomial.shown("a", latex=True)

    def to_json(self) -> list[int]:
        return self.polynomial.to_json()


def _note_arithmetic(field: Field) -> None:
    if field.m == 1:
        note("The elements of {{field}} are added and multiplied modulo {{p}}.", field=field, p=field.p)
        return
    note(
        "An element of {{field}} is a polynomial in $a$ of degree below {{m}}, and its label has the coefficients as "
        "base-{{p}} digits. Add coefficients modulo {{p}}, and reduce products by $a^{ {{m}} } = {{lower}}$.",
        field=field,
        m=field.m,
        p=field.p,
        lower=_InPowersOfA(field, [-c % field.p for c in field.modulus[:-1]]),
    )


def _operation_table(field: Field, first: int, operation: Callable[[int, int], int], meaning: str) -> Matrix:
    TABLE_ENTRIES.check(field.q**2, f"this table of {field}")
    labels = range(first, field.q)
    matrix = Matrix(field, (tuple([operation(b, c) for c in labels]) for b in labels), len(labels))
    if is_recording():
        _note_arithmetic(field)
        rows = [[b, *row] for b, row in zip(labels, matrix.rows, strict=True)]
        note("By labels, row $b$ and column $c$ hold " + meaning + ".", Table(["", *labels], rows))
    return matrix


def addition_table(field: Field) -> Matrix:
    """The sums of the labels 0..q-1."""
    return _operation_table(field, 0, field.add, "$b + c$")


def multiplication_table(field: Field) -> Matrix:
    """The products of the labels 0..q-1."""
    return _operation_table(field, 0, field.mul, "$bc$")


def combined_table(field: Field) -> Matrix:
    """For the labels 1..q-1: sums below the diagonal, and products on and above it."""

    def cell(b: int, c: int) -> int:
        return field.add(b, c) if c < b else field.mul(b, c)

    return _operation_table(field, 1, cell, "$b + c$ below the diagonal, and $bc$ on and above it")


def power_table(base: Element) -> list[Element]:
    """The powers of a primitive element, from exponent 0 to q - 2.

    >>> power_table(Element(GF(7), 3))
    [1, 3, 2, 6, 4, 5]
    """
    field = base.field
    TABLE_ENTRIES.check(field.q * field.m, f"the table of powers in {field}")
    if not base or field.order(base.label) != field.q - 1:
        raise InputError(f"{base} is not a primitive element of {field}; {Element(field, field.primitive)} is one")
    powers = [1]
    for _ in range(field.q - 2):
        powers.append(field.mul(powers[-1], base.label))
    if is_recording():
        _note_arithmetic(field)
        note("Each power of ${{base}}$ is ${{base}}$ times the one before.", _powers_shown(field, powers), base=base)
    return [Element(field, label) for label in powers]


def _powers_shown(field: Field, powers: list[int]) -> Table:
    if field.m == 1:
        return Table(["Exponent", "Power"], list(enumerate(powers)))
    rows = []
    for exponent, label in enumerate(powers):
        power = _InPowersOfA(field, digits(label, field.p, field.m))
        coefficients = power.polynomial.to_word(field.m)
        rows.append([exponent, power, coefficients, label])
    return Table(["Exponent", "Power", "Coefficients", "Label"], rows)


def log_table(base: Element) -> list[int]:
    """The logarithms of the labels 1..q-1 to a primitive base.

    >>> log_table(Element(GF(7), 3))
    [0, 2, 1, 4, 5, 3]
    """
    pairs = sorted((power.label, exponent) for exponent, power in enumerate(power_table(base)))
    note("Read the table backwards for the logarithms.", Table(["Label", "Logarithm"], pairs))
    return [exponent for _, exponent in pairs]
