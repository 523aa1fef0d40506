"""Division, Euclid's algorithm, Horner's rule and irreducibility."""

from __future__ import annotations

from workbench.algebra import euclid, horner, irreducibility
from workbench.algebra.division import long_division
from workbench.algebra.element import Element
from workbench.algebra.embedding import Embedding
from workbench.algebra.euclid import EuclidTable
from workbench.algebra.field import require_same
from workbench.algebra.fields import field_of
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.conventions import conventions
from workbench.language.table import define
from workbench.steps import note

GROUP = "Polynomials"


@define(GROUP)
def quotient(f: Polynomial, g: Polynomial) -> Polynomial:
    """The quotient of f by g, by long division.

    >>> quotient("x^5 + 1", "x^2 + x + 1")
    x^3 + x^2 + 1
    """
    return long_division(f, g)[0]


@define(GROUP)
def remainder(f: Polynomial, g: Polynomial) -> Polynomial:
    """The remainder of f by g, by long division.

    >>> remainder("x^5 + 1", "x^2 + x + 1")
    x
    """
    return long_division(f, g)[1]


@define(GROUP)
def horner_row(f: Word | Polynomial, point: Element, times: int = 1) -> Word:
    """The running sums of Horner's rule, which end in f(point). With times=2 they end in the derivative there.

    A word stands for its polynomial, and keeps its leading zeros. The point may lie in a larger field.

    >>> horner_row([3, 0, 1], 2, q=7)
    120
    """
    if f.field.q == point.field.q:
        require_same(f.field, point.field)
    if isinstance(f, Polynomial):
        coefficients = horner.descending(f)
    else:
        coefficients = f.labels if conventions().highest_first else f.labels[::-1]
    lifted = map(Embedding(f.field, point.field).up, coefficients)
    return horner.horner_row(Word(point.field, tuple(lifted)), point.label, times)


@define(GROUP)
def evaluate(f: Word | Polynomial, point: Element) -> Element:
    """The value of a polynomial, or of the polynomial of a word, by Horner's rule.

    >>> evaluate([1, 1, 0, 1], 2, q=8)
    0
    """
    return Element(point.field, horner_row(f, point).labels[-1])


@define(GROUP)
def derivative(f: Polynomial) -> Polynomial:
    """The formal derivative.

    >>> derivative("4x^2 + 2x + 1", q=7)
    x + 2
    """
    result = f.derivative()
    note(
        "Each term $c x^i$ of ${{f}}$ becomes $i c x^{i-1}$, with $i$ taken modulo {{p}}. That gives ${{result}}$.",
        f=f,
        p=f.field.p,
        result=result,
    )
    return result


@define(GROUP)
def roots(f: Polynomial) -> frozenset[Element]:
    """The set of the roots of a polynomial in its field.

    >>> roots("4x^2 + 2x + 1", q=7) == {1, 2}
    True
    """
    return horner.roots(f)


def _as_polynomials(f: int | Polynomial, g: int | Polynomial) -> tuple[Polynomial, Polynomial]:
    """A pair of which one at least is a polynomial; an integer beside it is a constant."""
    zero = Polynomial((f if isinstance(f, Polynomial) else g).field, ())  # type: ignore[union-attr]
    return zero + f, zero + g


@define(GROUP)
def euclid_table(
    f: int | Polynomial, g: int | Polynomial, stop: int = 0, by_terms: bool = False
) -> EuclidTable[int] | EuclidTable[Polynomial]:
    """The rows [Q, R, U, V] of the extended Euclidean algorithm, with R = U f + V g, for polynomials or integers.

    It stops at the first R of degree below `stop`. With `by_terms`, each term of a quotient has a row of its own.

    >>> euclid_table("x^3 + x + 1", "x^2")[2]
    [x, x + 1, 1, x]
    """
    if isinstance(f, int) and isinstance(g, int):
        return euclid.euclid_table(f, g, stop, by_terms=by_terms)
    return euclid.euclid_table(*_as_polynomials(f, g), stop, by_terms=by_terms)


@define(GROUP)
def bezout(f: int | Polynomial, g: int | Polynomial) -> list[int] | list[Polynomial]:
    """The pair [U, V] from Euclid's algorithm with U f + V g = gcd(f, g).

    >>> bezout(12, 18)
    [-1, 1]
    """
    if isinstance(f, int) and isinstance(g, int):
        return list(euclid.extended_gcd(f, g)[1:])
    return list(euclid.extended_gcd(*_as_polynomials(f, g))[1:])


@define(GROUP)
def inverse_modulo(f: int | Polynomial, m: int | Polynomial) -> int | Polynomial:
    """The inverse of a polynomial or an integer modulo another, by Euclid's algorithm.

    >>> inverse_modulo("x^6 + x^4 + x^3 + x + 1", "x^7 + x + 1")
    x^5 + 1
    """
    if isinstance(f, int) and isinstance(m, int):
        return euclid.inverse_modulo(f, m)
    return euclid.inverse_modulo(*_as_polynomials(f, m))


@define(GROUP)
def is_irreducible(f: Polynomial) -> bool:
    """Whether a polynomial has degree 1 or more and is no product of polynomials of lower degree.

    >>> is_irreducible("x^4 + x^2 + 1")
    False
    """
    return irreducibility.is_irreducible(f)


@define(GROUP)
def irreducible_polynomials(degree: int) -> frozenset[Polynomial]:
    """The set of the monic irreducible polynomials of a degree.

    >>> sorted(irreducible_polynomials(3))
    [x^3 + x + 1, x^3 + x^2 + 1]
    """
    return frozenset(irreducibility.irreducible_polynomials(field_of(), degree))


@define(GROUP)
def primitive_polynomials(degree: int) -> frozenset[Polynomial]:
    """The set of the monic primitive polynomials of a degree.

    >>> sorted(primitive_polynomials(4))
    [x^4 + x + 1, x^4 + x^3 + 1]
    """
    return frozenset(irreducibility.primitive_polynomials(field_of(), degree))
