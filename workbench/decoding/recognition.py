"""Finding checks of consecutive powers for a code, however it was given."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from math import gcd

from workbench.algebra.cyclotomic import coset_of
from workbench.algebra.elimination import row_basis
from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.integers import from_digits
from workbench.algebra.matrix import Matrix
from workbench.codes.cyclic import CyclicCode, as_cyclic, word_that_shifts_out
from workbench.codes.families.bch import BCHCode
from workbench.codes.families.grs import GoppaCode, GRSCode
from workbench.codes.linear import LinearCode
from workbench.codes.zeros import longest_run, roots_of, zeros
from workbench.decoding.power_checks import ConsecutiveZeros, PowerChecks
from workbench.errors import InputError
from workbench.steps import silently


@silently()
def power_checks(code: LinearCode) -> PowerChecks:
    """As many checks of consecutive powers as can be found; those that the code was defined by, if they are as many.

    >>> from workbench.codes.families.bch import bch
    >>> power_checks(bch(31, 9)).count
    10
    """
    if isinstance(code, GoppaCode):
        return replace(power_checks(code.supercode), small=code.field)
    if isinstance(code, GRSCode):
        return PowerChecks(code.field, code.field, code.points, code.check_multipliers, code.redundancy)
    if isinstance(code, CyclicCode) and code.has_distinct_zeros:
        return _from_zeros(code)
    if not code.redundancy:
        # With no checks the locators play no part, so they need not be distinct.
        return PowerChecks(code.field, code.field, (1,) * code.length, (1,) * code.length, 0)
    found = _as_reed_solomon(code.check_matrix) if code.length <= code.field.q + 1 else None
    if found is not None:
        return found
    if gcd(code.length, code.field.q) == 1 and word_that_shifts_out(code) is None:
        return _from_zeros(as_cyclic(code))
    if code.field.q == 2 and code.length == 2**code.redundancy - 1:
        # In any order, the columns of a binary Hamming code are the non-zero X of a field, and sum c X^2 = (sum c X)^2.
        columns = tuple(from_digits(list(column), 2) for column in code.check_matrix.transpose().rows)
        if len({0, *columns}) == code.length + 1:
            return PowerChecks(code.field, GF(code.length + 1), columns, columns, 2)
    raise InputError(
        "algebraic decoding needs a generalised Reed-Solomon code, a Goppa code, or a cyclic code whose length is "
        f'prime to q, and this {code} is none of these: use method="syndrome"'
    )


def _from_zeros(code: CyclicCode) -> ConsecutiveZeros:
    roots, n = roots_of(code), code.length
    designed = code.first if isinstance(code, BCHCode) else 1
    step, first, count = _best_run(frozenset(zeros(code)), n, code.field.q, designed)
    return ConsecutiveZeros.of(roots, step, first, count, code.highest_first)


@lru_cache(maxsize=64)
def _best_run(exponents: frozenset[int], n: int, q: int, preferred: int) -> tuple[int, int, int]:
    """(s, first, count) for the longest run of exponents s first, s (first + 1), ... with s prime to n."""
    best = 1, preferred, next((i for i in range(n) if (preferred + i) % n not in exponents), n)
    for step in range(1, n // 2 + 1):
        if best[2] == len(exponents):
            break
        # Multiplying by q keeps the zeros, so one step from each cyclotomic coset is enough.
        if gcd(step, n) == 1 and step == min(coset_of(step, n, q)):
            start, count = longest_run(exponents, n, step)
            if count > best[2]:
                best = step, start * pow(step, -1, n) % n, count
    return best


@lru_cache(maxsize=64)
def _as_reed_solomon(check: Matrix) -> PowerChecks | None:
    """Locators and multipliers that give these checks, if the code is a generalised Reed-Solomon code."""
    field, r, n = check.field, check.height, check.width
    as_written = _read_off(check)
    if as_written is not None:
        return as_written
    reduced = row_basis(check)
    # Such a code is MDS, so its checks reduce to [I | A] with no zero in A.
    if not all(row[i] and all(row[r:]) for i, row in enumerate(reduced.rows)):
        return None
    any_will_do = min(r, n - r) < 2
    locators = (*range(min(n, field.q)), None)[:n] if any_will_do else _locators_of(reduced)
    if len(set(locators)) < n:
        return None
    found = PowerChecks(field, field, locators, (1,) * n, r)
    if 0 < r < n:
        # Scaling the columns by v turns each entry B_ij of the reduced form into B_ij v_j / v_i.
        ratios = [
            [field.div(entry, plain) for entry, plain in zip(row[r:], other[r:], strict=True)]
            for row, other in zip(reduced.rows, row_basis(found.matrix()).rows, strict=True)
        ]
        found = replace(found, multipliers=(*(field.div(ratios[0][0], row[0]) for row in ratios), *ratios[0]))
    return found if row_basis(found.matrix()) == reduced else None


def _read_off(check: Matrix) -> PowerChecks | None:
    """The checks as they stand, if each column is already v, vX, vX^2, ..."""
    field, columns = check.field, check.transpose().rows
    if check.height < 2:
        return None
    locators = tuple(field.div(column[1], column[0]) if column[0] else None for column in columns)
    multipliers = tuple(column[0] or column[-1] for column in columns)
    found = PowerChecks(field, field, locators, multipliers, check.height)
    return found if all(multipliers) and len(set(locators)) == check.width and found.matrix() == check else None


def _locators_of(reduced: Matrix) -> tuple[int | None, ...]:
    """The only possible locators, once the first two are moved to 0 and infinity by a change of coordinate.

    Row i is the polynomial that vanishes at the other pivots, so row 0 over row i is c (X - X_i) / X.
    """
    field, r = reduced.field, reduced.height
    top, second, *others = reduced.rows
    later = [field.div(b, c) for b, c in zip(second[r:], top[r:], strict=True)]
    pivots = [_root_of_line(field, later, [field.div(top[j], row[j]) for j in (r, r + 1)]) for row in others]
    return (0, None, *pivots, *later)


def _root_of_line(field: Field, points: Sequence[int], ratios: Sequence[int]) -> int | None:
    """The X_i for which ratio * X = c (X - X_i) at the first two points."""
    (u, v), (s, t) = points[:2], map(field.mul, points, ratios)
    return field.div(field.sub(field.mul(s, v), field.mul(t, u)), field.sub(s, t)) if s != t else None
