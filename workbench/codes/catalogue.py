"""Naming a code with given parameters: a member of a family, cut down to size."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb

from workbench.algebra.cyclotomic import coset_of

_LONGEST_BCH = 2**16


@dataclass(frozen=True)
class Known:
    """An expression of the language for a code of length n whose dimension and distance are at least k and d."""

    expression: str
    n: int
    k: int
    d: int


def _bch_codes(length: int, q: int, distances: range) -> Iterator[Known]:
    zeros: set[int] = set()
    for delta in range(2, min(distances.stop, length + 1)):
        if delta - 1 not in zeros:
            zeros.update(coset_of(delta - 1, length, q))
        if delta in distances:
            yield Known(f"bch({length}, {delta}, q={q})", length, length - len(zeros), delta)


def _members(n: int, k: int, d: int, q: int) -> Iterator[Known]:
    """The members of each family that are near enough to be of use, the best known first."""
    yield Known(f"whole_space({n}, {q})", n, n, 1)
    yield Known(f"repetition({n}, {q})", n, 1, n)
    yield Known(f"even_weight({n}, {q})", n, n - 1, 2)
    if q == 2:
        yield from (Known("golay(23)", 23, 12, 7), Known("golay(24)", 24, 12, 8))
    if q == 3:
        yield from (Known("golay(11)", 11, 6, 5), Known("golay(12)", 12, 6, 6))
    degrees = [m for m in range(2, n.bit_length() + 2) if q ** (m - 2) <= n]
    for r in degrees:
        length = (q**r - 1) // (q - 1)
        yield Known(f"hamming({r}, {q})", length, length - r, 3)
        yield Known(f"simplex({r}, {q})", length, r, q ** (r - 1))
    if k <= n <= q:
        yield Known(f"grs(0..{n - 1}, {k}, q={q})", n, k, n - k + 1)
    if k <= q < n:
        yield Known(f"doubly_extended_reed_solomon({k}, {q})", q + 1, k, q + 2 - k)
    for m in degrees if q == 2 else ():
        for r in range(1, m - 1):
            yield Known(f"reed_muller({r}, {m})", 2**m, sum(comb(m, i) for i in range(r + 1)), 2 ** (m - r))
    for length in (q**m - 1 for m in degrees[-3:] if q**m <= _LONGEST_BCH):
        yield from _bch_codes(length, q, range(max(d - 1, 2), d + 1 + max(length - n, 0)))


def _positions(count: int) -> str:
    return "1" if count == 1 else f"1..{count}"


def _cut_down(known: Known, n: int, k: int, d: int, q: int) -> tuple[int, str] | None:
    """How many changes turn a known code into one with these parameters, and the expression for it."""
    surplus = max(known.n - n, 0)
    shortened = min(surplus, known.k - k)
    punctured = surplus - shortened
    if known.k < k or known.d - punctured < d:
        return None
    expression = known.expression
    if shortened:
        expression = f"shorten({expression}, {_positions(shortened)})"
    if punctured:
        expression = f"puncture({expression}, {_positions(punctured)})"
    if known.k - shortened > k:
        expression = f"subcode({expression}, {k})"
    if known.n < n:
        expression = f"direct_sum({expression}, zero_code({n - known.n}, {q}))"
    return abs(known.n - n) + known.k - shortened - k, expression


def name_a_code(n: int, k: int, d: int, q: int) -> str | None:
    """An expression for a linear code of length n, dimension at least k and distance at least d, if one is known.

    >>> name_a_code(22, 11, 7, 2)
    'shorten(golay(23), 1)'
    """
    members = list(_members(n, k, d, q))
    if q == 2:
        members += [Known(f"extend({C.expression})", C.n + 1, C.k, C.d + 1) for C in members if C.d % 2]
    options = filter(None, (_cut_down(known, n, k, d, q) for known in members))
    return min(options, key=lambda option: option[0], default=(0, None))[1]
