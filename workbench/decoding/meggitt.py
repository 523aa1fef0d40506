"""Meggitt's decoder: shift a word of a cyclic code round, and correct only its highest position."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, product
from math import comb

from workbench.algebra.field import Labels
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.cyclic import CyclicCode
from workbench.decoding.received import corrected, note_failure, sure_distance
from workbench.limits.decoding import HAND_ARITHMETIC, TABLE_ENTRIES
from workbench.steps import Table, is_recording, note

_Pattern = tuple[tuple[int, int], ...]
"""The (exponent, value) of each error, the one at x^(n-1) first."""


def _padded(f: Polynomial, length: int) -> Labels:
    return f.to_word(length, highest_first=False).labels


def _shifted(g: Polynomial, syndrome: Labels) -> Labels:
    """x times a syndrome, modulo g: one tick of the shift register."""
    *lower, top = 0, *syndrome
    return g.field.add_multiple(lower, g.field.neg(top), g.coefficients[:-1]) if top else tuple(lower)


def _patterns(n: int, q: int, t: int) -> Iterator[_Pattern]:
    for others in range(t):
        for exponents in combinations(range(n - 1), others):
            for values in product(range(1, q), repeat=others + 1):
                yield tuple(zip((n - 1, *exponents), values, strict=True))


@lru_cache(maxsize=8)
def _meggitt_table(n: int, g: Polynomial, t: int) -> dict[Labels, _Pattern]:
    """The syndrome of each pattern of up to t errors that has one at x^(n-1)."""
    field = g.field
    powers = [_padded(g**0 % g, g.degree)]
    for _ in range(n - 1):
        powers.append(_shifted(g, powers[-1]))
    table = {}
    for pattern in _patterns(n, field.q, t):
        syndrome = (0,) * g.degree
        for exponent, value in pattern:
            syndrome = field.add_multiple(syndrome, value, powers[exponent])
        table[syndrome] = pattern
    return table


def decode_meggitt(code: CyclicCode, y: Word) -> Word | None:
    """The codeword within t of y.

    >>> from workbench.codes.families.golay import golay
    >>> C = golay(23)
    >>> decode_meggitt(C, Word(C.field, (1, 0, 1, 1) + (0,) * 19)).weight
    0
    """
    field, n, g = code.field, code.length, code.generator_polynomial
    HAND_ARITHMETIC.check(2 * n * g.degree, "Meggitt decoding")
    distance = sure_distance(code)
    t = (distance - 1) // 2
    rows = sum(comb(n - 1, others) * (field.q - 1) ** (others + 1) for others in range(t))
    TABLE_ENTRIES.check(rows * g.degree, "Meggitt's table", 'Use method="euclid"')
    table = _meggitt_table(n, g, t)
    if is_recording():
        listed = [
            [sum(Polynomial.x(field, *error) for error in pattern), Polynomial(field, syndrome)]
            for syndrome, pattern in table.items()
        ]
        note(
            "The code has $t = {{t}}$. List the errors of weight up to $t$ that touch $x^{ {{top}} }$, with their "
            "syndromes, which are their remainders by $g(x) = {{g}}$.",
            Table(["Error", "Syndrome"], listed),
            t=t,
            top=n - 1,
            g=g,
        )
    remainder = code.polynomial_of(y) % g
    note(
        "The received word is $y(x) = {{y}}$, with syndrome ${{syndrome}}$.",
        kind="syndrome",
        y=code.polynomial_of(y),
        syndrome=remainder,
    )
    error = _shift_round(n, g, table, _padded(remainder, g.degree))
    if error is None:
        note_failure(distance)
        return None
    return corrected(y, code.word_of(error))


def _shift_round(n: int, g: Polynomial, table: dict[Labels, _Pattern], syndrome: Labels) -> Polynomial | None:
    """Bring each position to the top in turn, until the syndrome is zero; the error, if that happens."""
    field, error = g.field, [0] * n
    top = _padded(pow(Polynomial.x(field), n - 1, g), g.degree)
    rows: list[list[object]] = []
    for shifts in range(n):
        if not any(syndrome):
            break
        value = table[syndrome][0][1] if syndrome in table else 0
        if is_recording():
            found = Polynomial.x(field, n - 1 - shifts, value) if value else ""
            rows.append([shifts, Polynomial(field, syndrome), found])
        error[n - 1 - shifts] = value
        syndrome = _shifted(g, field.add_multiple(syndrome, field.neg(value), top))
    if rows:
        note(
            "A cyclic shift of the word multiplies its syndrome by $x$ modulo $g$. Whenever the syndrome is in the "
            "list, the symbol now on top is wrong: correct it, in the syndrome too. Stop when the syndrome is zero.",
            Table(["Shifts", "Syndrome", "Error found"], rows),
        )
    return None if any(syndrome) else Polynomial(field, error)
