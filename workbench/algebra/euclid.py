"""The extended Euclidean algorithm, and inverses by it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from workbench.algebra.division import quotient_terms
from workbench.algebra.field import require_same
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.tabular import Tabular
from workbench.conventions import conventions
from workbench.errors import InputError, UndefinedError
from workbench.limits.decoding import HAND_ARITHMETIC
from workbench.steps import Table, note

Ring = TypeVar("Ring", Polynomial, int)


@dataclass(frozen=True)
class EuclidRow(Generic[Ring]):
    """One row for the pair (f, g): remainder = u f + v g. The two starting rows have no quotient."""

    quotient: Ring | None
    remainder: Ring
    u: Ring
    v: Ring

    def cells(self) -> list[Ring | None]:
        return [self.quotient, self.remainder, self.u, self.v]


@dataclass(frozen=True, repr=False)
class EuclidTable(Tabular, Generic[Ring]):
    """The rows Q, R, U, V, numbered from -1. `table[i]` counts from 0 at the top, as in any list."""

    rows: tuple[EuclidRow[Ring], ...]
    by_terms: bool = False

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> list[Ring | None]:
        return self.rows[index].cells()

    def table(self) -> Table:
        rows = []
        for index in range(len(self.rows)):
            quotient, *others = self[index]
            rows.append([index - 1, _written(quotient, term=self.by_terms), *map(_written, others)])
        return Table(["Row", "Q", "R", "U", "V"], rows)

    def to_json(self) -> list[list[object]]:
        return [[cell.to_json() if isinstance(cell, Polynomial) else cell for cell in row.cells()] for row in self.rows]


def _written(cell: Polynomial | int | None, *, term: bool = False) -> object:
    """A cell as the course writes it: those who put the highest power first list bare coefficients."""
    if isinstance(cell, Polynomial) and conventions().highest_first and cell.degree > 0 and not term:
        word = cell.to_word(cell.degree + 1)
        return word if cell.field.m == 1 else tuple(word)
    return "" if cell is None else cell


def _next_rows(older: EuclidRow[Ring], newer: EuclidRow[Ring], by_terms: bool) -> Iterator[EuclidRow[Ring]]:
    """The row `older - Q newer`, or one row for each term of Q."""
    if by_terms and isinstance(older.remainder, Polynomial) and older.remainder.degree >= newer.remainder.degree:
        parts = list(quotient_terms(older.remainder, newer.remainder))
    else:
        parts = [divmod(older.remainder, newer.remainder)]
    for quotient, remainder in parts:
        older = EuclidRow(quotient, remainder, older.u - quotient * newer.u, older.v - quotient * newer.v)
        yield older


def _degree(value: Polynomial | int) -> int:
    return value.degree if isinstance(value, Polynomial) else abs(value).bit_length() - 1


def euclid_table(f: Ring, g: Ring, stop: int = 0, *, by_terms: bool = False) -> EuclidTable[Ring]:
    """Run Euclid on (f, g) until a remainder has degree below `stop`; by default, until it is zero.

    >>> print(euclid_table(7, 3))
    Row  Q  R  U   V
    -1      7  1   0
    0       3  0   1
    1    2  1  1   -2
    2    3  0  -3  7
    """
    if stop < 0:
        raise InputError(f"stop is a degree, so it cannot be {stop}")
    if isinstance(f, Polynomial):
        require_same(f.field, g.field)
    elif stop or by_terms:
        raise InputError("stop and by_terms are for polynomials, not for integers")
    size = max(_degree(f), _degree(g), 0)
    HAND_ARITHMETIC.check(10 * size * (size if by_terms else max(min(_degree(f), _degree(g)), 1)), "Euclid's table")
    zero = f * 0
    older, newer = rows = [EuclidRow(None, f, zero + 1, zero), EuclidRow(None, g, zero, zero + 1)]
    while _degree(newer.remainder) >= stop:
        rows.extend(_next_rows(older, newer, by_terms))
        older, newer = newer, rows[-1]
    table = EuclidTable(tuple(rows), by_terms)
    rule = (
        "Each new row takes off one term Q of a quotient, times the row of the divisor."
        if by_terms
        else "Each new row is the row two above it minus Q times the row above it, where Q is the quotient of their R."
    )
    note(
        r"Run Euclid's algorithm, keeping $R = U \cdot ({{first}}) + V \cdot ({{second}})$ in every row. "
        + rule
        + (r" Stop when $\deg R < {{stop}}$." if stop else " Stop when $R = 0$."),
        table.table(),
        kind="euclid",
        first=f,
        second=g,
        stop=stop,
        table=table,
    )
    return table


def extended_gcd(f: Ring, g: Ring) -> tuple[Ring, Ring, Ring]:
    """(d, u, v) with d = u f + v g the greatest common divisor, monic or positive.

    >>> extended_gcd(12, 18)
    (6, -1, 1)
    """
    row = euclid_table(f, g).rows[-2]
    d, u, v = row.remainder, row.u, row.v
    unit = d.field.inv(d.leading or 1) if isinstance(d, Polynomial) else (-1) ** (d < 0)
    if unit != 1:
        d, u, v = d * unit, u * unit, v * unit
    note(
        "The last non-zero R"
        + ("" if unit == 1 else ", with its row scaled to make it " + ("positive," if unit < 0 else "monic,"))
        + " is the greatest common divisor: ${{d}} = ({{u}})({{f}}) + ({{v}})({{g}})$.",
        kind="gcd",
        d=d,
        u=u,
        v=v,
        f=f,
        g=g,
    )
    return d, u, v


def inverse_modulo(f: Ring, modulus: Ring) -> Ring:
    """The reduced v with v f = 1 modulo `modulus`.

    >>> inverse_modulo(3, 7)
    5
    """
    if _degree(modulus) < 1 or (isinstance(modulus, int) and modulus < 0):
        raise InputError(f"a modulus is an integer above 1 or a polynomial of degree 1 or more, not {modulus}")
    d, _, v = extended_gcd(modulus, f)
    if _degree(d) != 0:
        raise UndefinedError(f"{f} has no inverse modulo {modulus}: both are multiples of {d}")
    inverse = v % modulus
    note("Modulo ${{m}}$ the first product vanishes, so the inverse is ${{v}}$.", kind="inverse", m=modulus, v=inverse)
    return inverse
