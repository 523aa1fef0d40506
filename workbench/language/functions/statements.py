"""General notions that the statements of theorems need."""

from __future__ import annotations

from workbench.algebra.elimination import rank
from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.errors import InputError, UndefinedError
from workbench.language.table import define
from workbench.limits.core import DEGREE
from workbench.steps import note, silently


def _require_among(numbers: frozenset[int], most: int, what: str) -> None:
    for number in sorted(numbers):
        if not 1 <= number <= most:
            raise InputError(f"there is no {what} {number}: they count from 1 to {most}")


@define("Words")
def unit_word(i: int, n: int, q: FieldLike = None) -> Word:
    """The word of length n with 1 at position i, counted from 1, and 0 elsewhere.

    >>> unit_word(2, 4)
    0100
    """
    DEGREE.check(n, "this word")
    _require_among(frozenset({i}), n, "position")
    return Word(field_of(q), (0,) * (i - 1) + (1,) + (0,) * (n - i))


@define("Words")
def lightest(S: frozenset[Word]) -> frozenset[Word]:
    """The words of least weight in a set.

    >>> sorted(lightest(["011", "100", "001"]))
    [001, 100]
    """
    if not S:
        raise UndefinedError("an empty set has no lightest word")
    least = min(word.weight for word in S)
    return frozenset(word for word in S if word.weight == least)


@define("Matrices")
def has_dependent_columns(M: Matrix, positions: frozenset[int]) -> bool:
    """Whether the columns at these positions, counted from 1, are linearly dependent.

    >>> has_dependent_columns("101; 011", [1, 2, 3])
    True
    """
    _require_among(positions, M.width, "column")
    with silently():
        found = rank(M.select_columns([j - 1 for j in sorted(positions)]))
    note("The columns at {{at}} have rank {{rank}}.", at=positions, rank=found)
    return found < len(positions)


@define("Boolean functions")
def monomial(variables: frozenset[int], m: int) -> Word:
    """The values of the product of some of x1, ..., xm at the points in binary counting order, x1 slowest.

    >>> monomial([1, 3], 3)
    00000101
    """
    if m < 0:
        raise InputError(f"the number of variables m must be at least 0, not {m}")
    DEGREE.check(2 ** min(m, 256), "this word")
    _require_among(variables, m, "variable")
    mask = sum(1 << (m - i) for i in variables)
    return Word(GF(2), tuple([int(point & mask == mask) for point in range(2**m)]))
