"""The kinds of linear code worth drawing. A random matrix almost never gives the rare ones, so each is built.

They are built here from their textbook matrices, apart from the families that theorems speak of.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product
from math import comb
from typing import TypeAlias

from hypothesis import strategies as st

from workbench.algebra.elimination import null_space, row_reduce
from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.language.domains.codes import cyclic_factors
from workbench.strategies.algebra import draw_matrix, labels, pick, shuffled

_Build: TypeAlias = Callable[[st.DrawFn, Field, int, int], LinearCode]

_SEARCHED_FIELD = 1024
"""A word orthogonal to itself is found in about q trials."""
_GOLAY = {(2, 23): (1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1), (3, 11): (2, 0, 1, 2, 1, 1)}


@dataclass(frozen=True)
class Kind:
    """The dimensions that codes of a kind have, for a field and a length, and how one is drawn."""

    dimensions: Callable[[Field, int], Iterable[int]]
    build: _Build
    stretch: int = 1
    """Codes of a rare kind may be this many times as long as the others."""


def _scrambled(draw: st.DrawFn, matrix: Matrix, *, scale: bool = True) -> LinearCode:
    field, n = matrix.field, matrix.width
    if scale and field.q > 2:
        units = draw(labels(field.q, n, 1))
        matrix = Matrix(field, (tuple(map(field.mul, row, units)) for row in matrix.rows), n)
    return LinearCode(matrix.select_columns(shuffled(draw, range(n))))


def _from_columns(field: Field, columns: Iterable[Labels], k: int) -> Matrix:
    return Matrix(field, columns, k).transpose()


def _points(field: Field, k: int) -> Iterator[Labels]:
    """One non-zero vector on each line through the origin."""
    for zeros in range(k):
        for rest in product(range(field.q), repeat=k - 1 - zeros):
            yield (0,) * zeros + (1, *rest)


def _random(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    return _scrambled(draw, Matrix.identity(field, k).beside(draw_matrix(draw, field, k, n - k)), scale=False)


def _mixed(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """Given by a generator matrix or a check matrix that is far from reduced."""
    by_checks = draw(st.booleans())
    rows = list(_random(draw, field, n, n - k if by_checks else k).generator_matrix.rows)
    for i in range(len(rows)):
        mixing = draw(labels(field.q, len(rows)))
        rows[i] = Matrix(field, rows, n).combine([*mixing[:i], mixing[i] or 1, *mixing[i + 1 :]])
    return (LinearCode.from_check if by_checks else LinearCode)(Matrix(field, rows, n))


def _degenerate(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """With zero and repeated columns."""
    columns = [*Matrix.identity(field, k).rows, *draw_matrix(draw, field, draw(st.integers(0, n - k - 1)), k).rows]
    while len(columns) < n:
        columns.append(pick(draw, columns) if draw(st.booleans()) else (0,) * k)
    return _scrambled(draw, _from_columns(field, columns, k))


def _extreme(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """The zero code, the whole space, a repetition code or its dual."""
    if k in (0, n):
        return LinearCode(Matrix.identity(field, n) if k else Matrix.zero(field, 0, n))
    ones = Matrix(field, [(1,) * n], n)
    return LinearCode(ones if k == 1 else null_space(ones))


def _cyclic_dimensions(field: Field, n: int) -> list[int]:
    degrees = _degrees(_factors(field, n))
    return [k for k in range(n + 1) if degrees >> k & 1]


@lru_cache(maxsize=512)
def _factors(field: Field, n: int) -> tuple[Polynomial, ...]:
    return tuple(factor for factor, multiplicity in cyclic_factors(field, n) for _ in range(multiplicity))


def _degrees(factors: Iterable[Polynomial]) -> int:
    """Bit d is set if some of the factors have a product of degree d."""
    sums = 1
    for factor in factors:
        sums |= sums << factor.degree
    return sums


def _cyclic(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    factors, generator = shuffled(draw, _factors(field, n)), Polynomial(field, (1,))
    for index, factor in enumerate(factors):
        left = n - k - generator.degree - factor.degree
        if left >= 0 and _degrees(factors[index + 1 :]) >> left & 1:
            generator *= factor
    return CyclicCode(n, generator)


def _hamming_redundancy(q: int, n: int) -> int | None:
    return next((r for r in range(2, n.bit_length() + 1) if q**r - 1 == n * (q - 1)), None)


def _perfect_dimensions(field: Field, n: int) -> Iterator[int]:
    if field.q == 2 and n % 2 and n > 3:
        yield 1
    if (field.q, n) in _GOLAY:
        yield (n + 1) // 2
    if r := _hamming_redundancy(field.q, n):
        yield n - r
    if n == 1:
        yield 1


def _perfect(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    if k == 1:
        return _extreme(draw, field, n, k)
    if (field.q, n) in _GOLAY:
        return _scrambled(draw, _golay(field, n))
    return _scrambled(draw, null_space(_from_columns(field, _points(field, n - k), n - k)))


def _golay(field: Field, n: int) -> Matrix:
    return CyclicCode(n, Polynomial(field, _GOLAY[field.q, n])).generator_matrix


def _mds_dimensions(field: Field, n: int) -> Iterable[int]:
    return range(1, n + 1) if n <= field.q + 1 else (1, n - 1)


def _mds(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """Reed-Solomon, with a point at infinity if it is needed."""
    if n > field.q + 1:
        return _scrambled(draw, _extreme(draw, field, n, k).generator_matrix)
    points = shuffled(draw, range(min(field.q, 2 * n)))[:n]
    columns = [tuple(field.pow(point, i) for i in range(k)) for point in points] + [(0,) * (k - 1) + (1,)]
    return _scrambled(draw, _from_columns(field, columns[:n], k))


def _self_orthogonal_dimensions(field: Field, n: int) -> range:
    return range(1, (n + 1) // 2 if field.q <= _SEARCHED_FIELD else 0)


def _self_dual_dimensions(field: Field, n: int) -> Iterator[int]:
    if n % 2 == 0 and (field.q % 4 != 3 or n % 4 == 0) and field.q <= _SEARCHED_FIELD:
        yield n // 2


def _self_orthogonal(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """Grown a row at a time. Among any three independent words some combination is orthogonal to itself."""
    rows = Matrix.zero(field, 0, n)
    while rows.height < k:
        stacked = rows.above(null_space(rows))
        outside = Matrix(field, [stacked.rows[i] for i in row_reduce(stacked.transpose())[1][rows.height :]], n)
        # Mixing each of the first three with the later ones keeps them independent.
        mixing = [(0,) * i + (1, *draw(labels(field.q, outside.height - 1 - i))) for i in range(min(3, outside.height))]
        three = Matrix(field, map(outside.combine, mixing), n)
        row = next(row for row in map(three.combine, _points(field, three.height)) if not field.dot(row, row))
        rows = rows.above(Matrix(field, [row], n))
    return _scrambled(draw, rows, scale=False)


def _spread(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """Few words, far apart: every column is used about equally often."""
    units = Matrix.identity(field, k).rows
    points = [*units, *shuffled(draw, [point for point in _points(field, k) if point not in units])]
    return _scrambled(draw, _from_columns(field, (points[j % len(points)] for j in range(n)), k))


def _classical_dimensions(field: Field, n: int) -> Iterator[int]:
    m = n.bit_length() - 1
    if (field.q, n - 1) in _GOLAY:
        yield n // 2
    if field.q == 2 and n == 2**m:
        yield from (sum(comb(m, i) for i in range(r + 1)) for r in range(1, m - 1))


def _classical(draw: st.DrawFn, field: Field, n: int, k: int) -> LinearCode:
    """An extended Golay code, or a Reed-Muller code."""
    if (field.q, n - 1) in _GOLAY:
        rows = [(*row, field.neg(field.sum(row))) for row in _golay(field, n - 1).rows]
    else:
        m = n.bit_length() - 1
        masks = [sum(1 << i for i in chosen) for r in range(m + 1) for chosen in combinations(range(m), r)]
        rows = [tuple(int(point & mask == mask) for point in range(n)) for mask in masks[:k]]
    return _scrambled(draw, Matrix(field, rows, n))


KINDS = {
    "random": Kind(lambda field, n: range(n + 1), _random),
    "mixed": Kind(lambda field, n: range(n + 1), _mixed),
    "degenerate": Kind(lambda field, n: range(1, n), _degenerate),
    "extreme": Kind(lambda field, n: (0, 1, n - 1, n), _extreme),
    "cyclic": Kind(_cyclic_dimensions, _cyclic, stretch=2),
    "perfect": Kind(_perfect_dimensions, _perfect, stretch=2),
    "mds": Kind(_mds_dimensions, _mds),
    "self-orthogonal": Kind(_self_orthogonal_dimensions, _self_orthogonal),
    "self-dual": Kind(_self_dual_dimensions, _self_orthogonal),
    "spread": Kind(lambda field, n: [k for k in range(1, min(n, 4) + 1) if field.q**k <= 81], _spread, stretch=2),
    "classical": Kind(_classical_dimensions, _classical, stretch=2),
}
