"""Cyclic redundancy checks: the multiples of a polynomial, of any length."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from workbench.algebra.field import Labels
from workbench.algebra.irreducibility import polynomial_order
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.codes.cyclic import CyclicCode
from workbench.codes.families.basic import require_length
from workbench.codes.linear import LinearCode, ParityCheckCode
from workbench.conventions import conventions
from workbench.errors import InputError
from workbench.limits.core import DEGREE, MATRIX_ENTRIES
from workbench.steps import note, silently


class PolynomialCode(ParityCheckCode):
    """The multiples of g of degree below n, where g need not divide x^n - 1. A syndrome is a remainder mod g."""

    def __init__(self, n: int, generator: Polynomial) -> None:
        MATRIX_ENTRIES.check(n * generator.degree, "the check matrix of this code")
        self.generator_polynomial = generator
        self.highest_first = conventions().highest_first
        columns = list(islice(_powers_of_x(generator), n))
        if self.highest_first:
            columns = [column[::-1] for column in reversed(columns)]
        super().__init__(Matrix(generator.field, columns, generator.degree).transpose())


def _powers_of_x(g: Polynomial) -> Iterator[Labels]:
    """The coefficients of 1, x, x^2, ... mod a monic g."""
    field, power = g.field, (1,) + (0,) * (g.degree - 1)
    while True:
        yield power
        top, power = power[-1], (0, *power[:-1])
        if top:
            power = field.add_multiple(power, field.neg(top), g.coefficients[:-1])


def _period(g: Polynomial) -> int:
    """The least n >= 1 with x^n = 1 mod g."""
    with silently():
        n = polynomial_order(g)
    DEGREE.check(n, f"the cyclic code of {g}", "Give a length n")
    return n


def crc(g: Polynomial, n: int | None = None) -> LinearCode:
    """The words of length n that are multiples of g. By default n is the least for which the code is cyclic.

    >>> from workbench.algebra.fields import GF
    >>> x = Polynomial.x(GF(2))
    >>> crc(x**16 + x**12 + x**5 + 1)
    [32767, 32751] cyclic code over GF(2)
    """
    if g.degree < 1 or not g.coefficient(0):
        raise InputError(f"a CRC polynomial needs a positive degree and a non-zero constant term, unlike {g}")
    g = g.monic()
    if n is None:
        n = _period(g)
        note("The least $n$ for which ${{g}}$ divides $x^n - 1$ is {{n}}.", g=g, n=n)
    require_length(n)
    if n < g.degree:
        raise InputError(f"the length n must be at least the degree of g, {g.degree}, not {n}")
    note("The codewords are the multiples of ${{g}}$ of degree below {{n}}.", g=g, n=n)
    return PolynomialCode(n, g) if Polynomial.cyclic_modulus(g.field, n) % g else CyclicCode(n, g)
