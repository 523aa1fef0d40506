"""Horner's rule, and roots by trial."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from workbench.algebra.element import Element
from workbench.algebra.field import Field, Labels
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError, UndefinedError
from workbench.limits.core import FACTOR_DEGREE
from workbench.limits.decoding import HAND_ARITHMETIC
from workbench.steps import Table, is_recording, note

_TRIAL_UP_TO = 32
"""In a field up to this size a student tries every element."""


def horner(field: Field, coefficients: Sequence[int], point: int) -> Labels:
    """The running values for coefficients given highest first: the quotient by x - point, then the value there.

    >>> from workbench.algebra.fields import GF
    >>> horner(GF(7), [1, 0, 3], 2)
    (1, 2, 0)
    """
    add, mul = field.add, field.mul
    return tuple(accumulate(coefficients, lambda value, c: add(mul(value, point), c)))


def descending(f: Polynomial) -> Labels:
    """The coefficients from the highest power down; the zero polynomial has one."""
    return f.coefficients[::-1] or (0,)


def horner_row(coefficients: Word, point: int, times: int = 1) -> Word:
    """Horner's row. Run again on its own quotient (`times` = 2), it ends in the value of the derivative."""
    field, row = coefficients.field, coefficients.labels
    if not row:
        raise InputError("Horner's rule needs at least one coefficient")
    if not 1 <= times <= len(row):
        raise InputError(f"with {len(row)} coefficients, Horner's rule runs from 1 to {len(row)} times, not {times}")
    HAND_ARITHMETIC.check(times * len(row), "Horner's rule")
    at = Element(field, point)
    for run in range(times):
        given = row[:-1] if run else row
        row = horner(field, given, point)
        if is_recording():
            products = ["", *(Element(field, field.mul(value, point)) for value in row[:-1])]
            lines = [["Coefficient", *Word(field, given)], ["Product", *products], ["Sum", *Word(field, row)]]
            opening = (
                "Do the same to that row without its last entry, which is the quotient."
                if run
                else "Use Horner's rule: from the highest power down, multiply the running sum by ${{point}}$ "
                "and add the next coefficient."
            )
            note(
                opening,
                Table([], lines),
                kind="horner",
                point=at,
                polynomial=Polynomial(field, given[::-1]),
                row=Word(field, row),
            )
    meaning = {1: "the value", 2: "the value of the derivative"}.get(times, "the next Taylor coefficient")
    note("The last sum, ${{value}}$, is " + meaning + " at ${{point}}$.", value=Element(field, row[-1]), point=at)
    return Word(field, row)


def roots(f: Polynomial) -> frozenset[Element]:
    """The roots of f in its own field."""
    field = f.field
    if not f:
        raise UndefinedError("every element is a root of the zero polynomial")
    FACTOR_DEGREE.check(f.degree, "finding these roots")
    if field.q <= _TRIAL_UP_TO:
        values = [(Element(field, b), Element(field, f.at(b))) for b in range(field.q)]
        found = frozenset(b for b, value in values if not value)
        note("Try every element of {{field}} in $f = {{f}}$.", Table(["x", "f(x)"], values), field=field, f=f)
    else:
        found = frozenset(Element(field, field.from_flint(root)) for root, _ in f.to_flint().roots())
        x = Polynomial.x(field)
        if is_recording() and f.degree > 0:
            note(
                r"Every element of {{field}} is a root of $x^{ {{q}} } - x$, so split "
                r"$\gcd(f, x^{ {{q}} } - x) = {{product}}$ into linear factors.",
                field=field,
                q=field.q,
                product=f.gcd(pow(x, field.q, f) - x),
            )
    note("The roots are {{roots}}." if found else "There is no root.", kind="roots", roots=found)
    return found
