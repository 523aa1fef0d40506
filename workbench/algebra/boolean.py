"""Boolean functions: truth tables, the algebraic normal form, and derivatives of words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from math import comb
from typing import Any, TypeAlias

from workbench.algebra.fields import GF
from workbench.algebra.printing import Mathematics
from workbench.algebra.word import Word
from workbench.conventions import conventions
from workbench.errors import InputError
from workbench.limits.core import TERMS
from workbench.limits.decoding import HAND_ARITHMETIC, TABLE_ENTRIES
from workbench.steps import Table, is_recording, note

Monomial: TypeAlias = tuple[int, ...]
"""The numbers, from 1 and increasing, of the variables in a product."""
Point: TypeAlias = tuple[int, ...]
"""The values of x1, ..., xm."""


class BooleanPolynomial(Mathematics):
    """A sum over GF(2) of distinct products of distinct variables. A monomial given twice cancels.

    >>> x1, x2 = BooleanPolynomial([(1,)]), BooleanPolynomial([(2,)])
    >>> (x1 + x2) * (x1 + 1)
    x2 + x1 x2
    """

    __slots__ = ("monomials",)

    def __init__(self, monomials: Iterable[Iterable[int]]) -> None:
        counts = Counter(tuple(sorted(set(monomial))) for monomial in monomials)
        odd = (monomial for monomial, count in counts.items() if count % 2)
        self.monomials: tuple[Monomial, ...] = tuple(sorted(odd, key=lambda monomial: (len(monomial), monomial)))

    @classmethod
    def constant(cls, value: int) -> BooleanPolynomial:
        return cls([()] * (value % 2))

    @property
    def degree(self) -> int:
        """The degree; -1 for the zero function."""
        return max(map(len, self.monomials), default=-1)

    @property
    def variables(self) -> int:
        """The highest number of a variable that occurs."""
        return max((monomial[-1] for monomial in self.monomials if monomial), default=0)

    def at(self, point: Point) -> int:
        return sum(all(point[i - 1] for i in monomial) for monomial in self.monomials) % 2

    def __add__(self, other: BooleanPolynomial | int) -> BooleanPolynomial:
        other = self.constant(other) if isinstance(other, int) else other
        if not isinstance(other, BooleanPolynomial):
            return NotImplemented
        return BooleanPolynomial(self.monomials + other.monomials)

    def __mul__(self, other: BooleanPolynomial | int) -> BooleanPolynomial:
        other = self.constant(other) if isinstance(other, int) else other
        if not isinstance(other, BooleanPolynomial):
            return NotImplemented
        TERMS.check(len(self.monomials) * len(other.monomials), "this product of Boolean functions")
        return BooleanPolynomial(u + v for u, v in product(self.monomials, other.monomials))

    __radd__ = __sub__ = __rsub__ = __add__
    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BooleanPolynomial) and self.monomials == other.monomials

    def __lt__(self, other: BooleanPolynomial) -> bool:
        return (self.degree, self.monomials[::-1]) < (other.degree, other.monomials[::-1])

    def __hash__(self) -> int:
        return hash(self.monomials)

    def _shown(self, variable: str, times: str) -> str:
        return " + ".join(times.join(map(variable.format, monomial)) or "1" for monomial in self.monomials) or "0"

    def __str__(self) -> str:
        return self._shown("x{}", " ")

    def latex(self) -> str:
        return self._shown("x_{{{}}}", " ")

    def to_json(self) -> str:
        return self._shown("x{}", "*")

    def to_sympy(self) -> Any:
        """A SymPy polynomial in x1, x2, ..."""
        import sympy

        return sympy.Add(*(sympy.Mul(*(sympy.Symbol(f"x{i}") for i in monomial)) for monomial in self.monomials))

    _sympy_ = to_sympy


def check_variables(m: int) -> None:
    """Refuse a number of variables whose truth table cannot be held."""
    if m < 0:
        raise InputError(f"the number of variables cannot be {m}")
    TABLE_ENTRIES.check(m * 2 ** min(m, 1000), f"a truth table in {m} variables")


def points_in_order(m: int, order: str | None = None) -> list[Point]:
    """The 2^m points in binary counting order, by default as the conventions in force have it.

    >>> points_in_order(2, "x1-fastest")
    [(0, 0), (1, 0), (0, 1), (1, 1)]
    """
    order = order or conventions().point_order
    if order not in ("x1-slowest", "x1-fastest"):
        raise InputError(f'the order of the points is "x1-slowest" or "x1-fastest", not "{order}"')
    check_variables(m)
    return [point[::-1] if order == "x1-fastest" else point for point in product((0, 1), repeat=m)]


def variables_of(values: Word) -> int:
    """The m for which a word is the truth table of a function of m variables."""
    n = len(values)
    if values.alphabet.q != 2:
        raise InputError(f"a truth table is a binary word, but this word is over {values.alphabet}")
    if n < 1 or n & (n - 1):
        raise InputError(f"a truth table has a power of 2 as its length, but this word has length {n}")
    return n.bit_length() - 1


def _sums_below(values: list[int]) -> list[list[int]]:
    """Add each entry into those whose index has more ones, one bit at a time; every stage is kept.

    This takes coefficients to values, and values back to coefficients.
    """
    stages = [values]
    for bit in (1 << i for i in range(len(values).bit_length() - 1)):
        last = stages[-1]
        stages.append([value ^ last[index ^ bit] if index & bit else value for index, value in enumerate(last)])
    return stages


def _support(point: Point) -> Monomial:
    return tuple(i for i, value in enumerate(point, 1) if value)


def _index(monomial: Monomial) -> int:
    return sum(1 << (i - 1) for i in monomial)


def truth_table(f: BooleanPolynomial, points: Sequence[Point]) -> Word:
    """The values of f at the points.

    >>> truth_table(BooleanPolynomial([(1, 2)]), points_in_order(2))
    0001
    """
    m, binary = len(points[0]), GF(2)
    if f.variables > m:
        raise InputError(f"the function uses x{f.variables}, but the number of variables is {m}")
    HAND_ARITHMETIC.check(5 * len(points) * len(f.monomials), "this truth table")
    terms = [BooleanPolynomial([monomial]) for monomial in f.monomials]
    columns = [Word(binary, tuple(map(term.at, points))) for term in terms]
    values = sum(columns, Word.zero(binary, len(points)))
    if is_recording():
        products = {term: column for term, column in zip(terms, columns, strict=True) if term.degree > 1}
        header = [*(BooleanPolynomial([(i,)]) for i in range(1, m + 1)), *products, "f"]
        rows = [[*point, *(word.labels[j] for word in (*products.values(), values))] for j, point in enumerate(points)]
        note(
            "A product is 1 where all its variables are. Add the terms of $f = {{f}}$ modulo 2 at each point.",
            Table(header, rows),
            f=f,
        )
        note("Read down the last column: {{values}}.", values=values)
    return values


def normal_form(values: Word, points: Sequence[Point]) -> BooleanPolynomial:
    """The one polynomial that takes these values at these points, which are all the points in some order.

    >>> normal_form(Word(GF(2), (0, 1, 1, 1)), points_in_order(2))
    x1 + x2 + x1 x2
    """
    m = variables_of(values)
    if len(set(points)) != len(points) or len(points) != len(values) or len(points[0]) != m:
        raise InputError(f"a truth table of length {len(values)} needs each point with {m} coordinates once")
    indices = [_index(_support(point)) for point in points]
    stages = _sums_below([value for _, value in sorted(zip(indices, values.labels, strict=True))])
    f = BooleanPolynomial(_support(point) for point, index in zip(points, indices, strict=True) if stages[-1][index])
    if is_recording():
        rows = [
            [Word(values.field, point), *(column[index] for column in stages), BooleanPolynomial([_support(point)])]
            for point, index in zip(points, indices, strict=True)
        ]
        note(
            "The coefficient of a monomial is the sum of the values at the points that are 0 outside its variables. "
            "Form these sums one variable at a time: in pass $i$, add to each entry with $x_i = 1$ the entry at the "
            "same point with $x_i = 0$.",
            Table(["Point", "Value", *(f"Pass {i}" for i in range(1, m + 1)), "Monomial"], rows),
        )
        note("Keep the monomials whose last entry is 1: $f = {{f}}$.", f=f)
    return f


def boolean_functions(r: int, m: int) -> frozenset[BooleanPolynomial]:
    """Every function of m variables with degree at most r."""
    check_variables(m)
    degrees = range(min(r, m) + 1)
    count = sum(comb(m, degree) for degree in degrees)
    TABLE_ENTRIES.check(count * 2**count, "listing these Boolean functions")
    monomials = [monomial for degree in degrees for monomial in combinations(range(1, m + 1), degree)]
    note(
        "Each monomial of {{monomials}} is in the sum or not, which gives $2^{ {{count}} } = {{total}}$ in all.",
        count=count,
        monomials=[BooleanPolynomial([monomial]) for monomial in monomials],
        total=2**count,
    )
    return frozenset(BooleanPolynomial(chosen) for size in range(count + 1) for chosen in combinations(monomials, size))


def translated(word: Word, direction: int) -> Word:
    """The word of f(v + direction): index j, from 0, takes the symbol at index j XOR direction."""
    if not 0 <= direction < 2 ** variables_of(word):
        raise InputError(f"a direction for a word of length {len(word)} is from 0 to {len(word) - 1}, not {direction}")
    moved = Word(word.alphabet, tuple([word.labels[j ^ direction] for j in range(len(word))]))
    note(
        "Adding the direction to each point swaps index $j$, from 0, with $j$ XOR {{direction}}, which turns "
        "{{word}} into {{moved}}.",
        direction=direction,
        word=word,
        moved=moved,
    )
    return moved


def word_derivative(word: Word, direction: int) -> Word:
    """The word of f(v) + f(v + direction).

    >>> word_derivative(Word(GF(2), (1, 1, 0, 1, 0, 0, 0, 1)), 5)
    11111111
    """
    derivative = word + translated(word, direction)
    note("The derivative is the sum of the two: {{derivative}}.", kind="derivative", derivative=derivative)
    return derivative
