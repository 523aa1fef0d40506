"""The usual names of cyclic codes, told from their zeros and their parameters."""

from __future__ import annotations

from typing import NamedTuple

from workbench.algebra.integers import as_prime_power
from workbench.algebra.polynomial import Polynomial
from workbench.codes.census.divisors import Exponents
from workbench.codes.census.symmetry import Symmetry
from workbench.enumeration.costs import lines

_GOLAY = {(2, 23, 12, 7), (3, 11, 6, 5)}


class Design(NamedTuple):
    """The arguments with which `bch` builds a code."""

    designed_distance: int
    first: int


def bch_design(symmetry: Symmetry, exponents: Exponents) -> Design | None:
    """The run of zeros that gives all the others as conjugates: the one from b^1 if it does, else the longest.

    One zero alone makes a BCH code only in name, so it counts only from b^1.
    """
    m, factors = symmetry.order, sum(exponents)
    designs = [
        Design(length + 1, first)
        for first, length in symmetry.runs(exponents)
        if length >= factors
        and (length > 1 or first == 1)
        and len({symmetry.factor_at[(first + j) % m] for j in range(length)}) == factors
    ]
    return max(designs, key=lambda design: (design.first == 1, design.designed_distance, -design.first), default=None)


def _is_quadratic_residue(symmetry: Symmetry, exponents: Exponents) -> bool:
    n = symmetry.order
    zeros = {i for i, index in enumerate(symmetry.factor_at) if exponents[index]}
    return n > 2 and as_prime_power(n) == (n, 1) and 0 not in zeros and len({pow(i, n // 2, n) for i in zeros}) == 1


def usual_names(
    n: int, g: Polynomial, d: int | None, symmetry: Symmetry, exponents: Exponents
) -> tuple[tuple[str, ...], Design | None]:
    """Every name that fits, the most special first, and the design if it is a BCH code."""
    q, r, k = g.field.q, g.degree, n - g.degree
    if k == 0 or r == 0:
        return ("zero code" if k == 0 else "whole space",), None
    distinct = symmetry.order == n
    design = bch_design(symmetry, exponents) if distinct and symmetry.is_standard else None
    consecutive = (q - 1) % n == 0 and len(symmetry.runs(exponents)) == 1
    fits = {
        "repetition": k == 1 and set(g.coefficients) == {1},
        "even-weight" if q == 2 else "zero-sum": g.coefficients == (g.field.neg(1), 1),
        # Among linear codes, the parameters settle these three.
        "Hamming": d == 3 and r < n.bit_length() + 1 and n == lines(q, r),
        "simplex": 2 <= k < n.bit_length() + 1 and n == lines(q, k) and d == q ** (k - 1),
        "Golay": (q, n, k, d) in _GOLAY,
        "Reed-Solomon": consecutive,
        "quadratic-residue": distinct and n == 2 * r + 1 and _is_quadratic_residue(symmetry, exponents),
        "BCH": design is not None,
    }
    return tuple(name for name, fit in fits.items() if fit), design
