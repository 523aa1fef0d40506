"""Generalised and extended Reed-Solomon codes, and classical Goppa codes."""

from __future__ import annotations

from collections import Counter
from functools import cached_property, reduce

from workbench.algebra.embedding import Embedding
from workbench.algebra.field import Field, Labels, require_same
from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.linear import LinearCode, ParityCheckCode
from workbench.codes.subfields import expand, subfield_of
from workbench.conventions import conventions
from workbench.errors import InputError
from workbench.limits.codes import COMPARISONS
from workbench.limits.core import DEGREE, MATRIX_ENTRIES
from workbench.steps import is_recording, note


def vandermonde(points: Word, rows: int, multipliers: Word | None = None) -> Matrix:
    """The matrix with v_j a_j^i in row i and column j, for i from 0.

    >>> vandermonde(Word(field_of(5), (1, 2, 3, 4)), 2)
    1 1 1 1
    1 2 3 4
    """
    field, n = points.field, len(points)
    if rows < 0:
        raise InputError(f"the number of rows must be at least 0, not {rows}")
    MATRIX_ENTRIES.check(rows * max(n, 1), f"a {rows} by {n} matrix")
    powers = [_multipliers(points, multipliers)]
    while len(powers) < rows:
        powers.append(tuple(map(field.mul, powers[-1], points.labels)))
    return Matrix(field, powers[:rows], n)


def _multipliers(points: Word, multipliers: Word | None) -> Labels:
    if multipliers is None:
        return (1,) * len(points)
    require_same(points.alphabet, multipliers.alphabet)
    if len(multipliers) != len(points):
        raise InputError(f"there are {len(points)} points, but {len(multipliers)} multipliers")
    if 0 in multipliers.labels:
        raise InputError(f"the multipliers must not be zero, but number {multipliers.labels.index(0) + 1} is")
    return multipliers.labels


class GRSCode(LinearCode):
    """The words (v_j f(a_j)) with deg f < k. Its dual is of the same kind, with the `check_multipliers` for v."""

    def __init__(self, points: Word, k: int, multipliers: Word | None, *, of_checks: bool = False) -> None:
        Code.__init__(self, points.field, len(points))
        point, times = Counter(points.labels).most_common(1)[0]
        if times > 1:
            raise InputError(f"the points must be distinct, but {points.field.show(point, entry=True)} is repeated")
        if not 0 <= k <= self.length:
            name, value = ("redundancy", self.length - k) if of_checks else ("dimension k", k)
            raise InputError(f"the {name} must be from 0 to n = {self.length}, not {value}")
        self.points, self._k = points.labels, k
        self._given, self._of_checks = _multipliers(points, multipliers), of_checks

    @cached_property
    def dimension(self) -> int:
        return self._k

    @cached_property
    def _opposite(self) -> Labels:
        """The multipliers of the other matrix: 1 / (v_j prod (a_j - a_i))."""
        field, points = self.field, self.points
        if len(points) == field.q:  # Each product is that of all the non-zero elements, -1.
            return tuple(field.neg(field.inv(v)) for v in self._given)
        COMPARISONS.check(len(points) ** 2, "finding the multipliers of the dual code")
        return tuple(
            field.inv(reduce(field.mul, (field.sub(a, other) for other in points if other != a), v))
            for a, v in zip(points, self._given, strict=True)
        )

    @property
    def multipliers(self) -> Labels:
        return self._opposite if self._of_checks else self._given

    @property
    def check_multipliers(self) -> Labels:
        return self._given if self._of_checks else self._opposite

    def _spanning_rows(self) -> Matrix:
        return self.generator_matrix

    def _matrix(self, name: str, rows: int, multipliers: Labels) -> Matrix:
        points, scales = Word(self.field, self.points), Word(self.field, multipliers)
        matrix = vandermonde(points, rows, scales)
        note(
            f"Row $i$ of ${name}$, for $i$ from 0, holds $v_j a_j^i$, with points {{{{a}}}}, multipliers {{{{v}}}}.",
            matrix,
            a=list(points),
            v=list(scales),
        )
        return matrix

    def find_generator_matrix(self) -> Matrix:
        if self._of_checks:
            note(r"The multipliers of $G$ are $1 / (u_j \prod_{i \ne j} (a_j - a_i))$, where $u$ holds those of $H$.")
        return self._matrix("G", self.dimension, self.multipliers)

    def find_check_matrix(self) -> Matrix:
        if not self._of_checks:
            note(r"The multipliers of $H$ are $1 / (u_j \prod_{i \ne j} (a_j - a_i))$, where $u$ holds those of $G$.")
        return self._matrix("H", self.redundancy, self.check_multipliers)

    def _holds(self, word: Word) -> bool:
        return not self.check_matrix.apply(word).weight


def grs(points: Word, k: int, multipliers: Word | None = None) -> GRSCode:
    """The generalised Reed-Solomon code: the words (v_i f(a_i)) with deg f < k. By default every v_i is 1.

    >>> grs(Word(field_of(7), (1, 2, 3, 4, 5)), 2).minimum_distance()
    4
    """
    code = GRSCode(points, k, multipliers)
    note(
        "Evaluate each polynomial of degree below {{k}} at the points {{a}}, and scale the values.", k=k, a=list(points)
    )
    return code


def grs_from_check(points: Word, redundancy: int, multipliers: Word | None = None) -> GRSCode:
    """The generalised Reed-Solomon code whose check matrix has the rows (v_j a_j^i) for 0 <= i < redundancy.

    >>> grs_from_check(Word(field_of(7), (6, 5, 4, 3, 2, 1)), 4)
    [6, 2] code over GF(7)
    """
    code = GRSCode(points, len(points) - redundancy, multipliers, of_checks=True)
    if is_recording():
        code.find_check_matrix()
    return code


def extended_reed_solomon(k: int, q: FieldLike = None) -> GRSCode:
    """The Reed-Solomon code of length q - 1 with a parity check added: values at the powers of b, and then at 0.

    >>> extended_reed_solomon(3, 8)
    [8, 3] code over GF(8)
    """
    field = field_of(q)
    DEGREE.check(field.q, "this code")
    powers = [field.pow(field.primitive, i) for i in range(field.q - 1)]
    return grs(Word(field, (*(powers[::-1] if conventions().highest_first else powers), 0)), k)


def doubly_extended_reed_solomon(k: int, q: FieldLike = None) -> LinearCode:
    """The extended Reed-Solomon code with one more symbol, the coefficient of x^(k-1); its length is q + 1.

    >>> doubly_extended_reed_solomon(3, 4).minimum_distance()
    3
    """
    generator = extended_reed_solomon(k, q).generator_matrix
    generator = generator.beside(Matrix(generator.field, [(int(i == k - 1),) for i in range(k)], 1))
    note("Append the coefficient of $x^{k-1}$, the value at infinity.", generator)
    return LinearCode(generator)


class GoppaCode(ParityCheckCode):
    """The words c over a subfield with sum c_j / (x - a_j) = 0 mod g. `supercode` is a GRS code that holds it."""

    def __init__(self, polynomial: Polynomial, points: Word, subfield: Field) -> None:
        large = polynomial.field
        require_same(large, points.alphabet)
        values = [polynomial.at(a) for a in points.labels]
        if 0 in values:
            raise InputError(f"the point {points[values.index(0)]} is a root of {polynomial}, and no point may be")
        self.polynomial, self.points = polynomial, points.labels
        self.embedding = Embedding(subfield, large)
        # Over GF(2), a square-free g and its square give the same code, and the square corrects more errors.
        power = 2 if subfield.q == 2 and polynomial.gcd(polynomial.derivative()).degree == 0 else 1
        scales = Word(large, tuple(large.pow(value, -power) for value in values))
        self.supercode = GRSCode(points, max(len(points) - power * polynomial.degree, 0), scales, of_checks=True)
        check = vandermonde(points, polynomial.degree, Word(large, tuple(map(large.inv, values))))
        note("The checks are $a_j^i / g(a_j)$ for $i$ below the degree of $g = {{g}}$.", check, g=polynomial)
        super().__init__(expand(check, subfield))


def goppa(g: Polynomial, points: Word | None = None, subfield: int | None = None) -> GoppaCode:
    """The classical Goppa code of g: by default over the prime field, on all the elements that are not roots of g.

    >>> goppa(Polynomial(field_of(8), (1, 1, 1)))
    [8, 2] code over GF(2)
    """
    if g.degree < 1:
        raise InputError(f"a Goppa polynomial needs a positive degree, unlike {g}")
    if points is None:
        DEGREE.check(g.field.q, "this code")
        points = Word(g.field, tuple(a for a in range(g.field.q) if g.at(a)))
    return GoppaCode(g, points, subfield_of(g.field, subfield))
