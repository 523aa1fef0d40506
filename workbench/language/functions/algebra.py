"""Factors, cosets and matrices."""

from __future__ import annotations

import math

from workbench.algebra import cyclotomic, elimination, factorisation
from workbench.algebra.element import Element
from workbench.algebra.euclid import euclid_table
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError, UndefinedError
from workbench.language.conversion import field_among, to_polynomial
from workbench.language.table import define
from workbench.language.values import Expr, describe, is_rational, normal
from workbench.steps import is_recording, note

_ALGEBRA, _MATRICES = "Algebra", "Matrices"


@define(_ALGEBRA)
def factor(f: Polynomial, q: FieldLike = None) -> Factorisation:
    """The monic irreducible factors of a polynomial, with their multiplicities.

    >>> factor("x^6 - 1", q=3)
    (x + 1)^3(x + 2)^3
    """
    return factorisation.factor(f)


@define(_ALGEBRA)
def gcd(f: int | Polynomial, g: int | Polynomial) -> int | Polynomial:
    """The greatest common divisor of two integers, or the monic one of two polynomials.

    >>> gcd(12, 18), gcd("x^2 + 1", "x^3 + 1")
    (6, x + 1)
    """
    if isinstance(f, int) and isinstance(g, int):
        return math.gcd(f, g)
    field = field_among([f, g]) or field_of()
    first, second = to_polynomial(f, field), to_polynomial(g, field)
    result = first.gcd(second)
    if is_recording() and first and second:
        euclid_table(first, second)
        note("The last non-zero remainder, made monic, is the greatest common divisor: {{d}}.", d=result)
    return result


@define(_ALGEBRA)
def lcm(f: int | Polynomial, g: int | Polynomial) -> int | Polynomial:
    """The least common multiple of two integers, or the monic one of two polynomials.

    >>> lcm(4, 6), lcm("x^2 + 1", "x^3 + 1")
    (12, x^4 + x^3 + x + 1)
    """
    if isinstance(f, int) and isinstance(g, int):
        return math.lcm(f, g)
    field = field_among([f, g]) or field_of()
    first, second = to_polynomial(f, field), to_polynomial(g, field)
    product = first * second
    return (product // to_polynomial(gcd(first, second), field)).monic() if product else product


@define(_ALGEBRA)
def divides(f: int | Polynomial, g: int | Polynomial) -> bool:
    """Whether g is a multiple of f, for integers or polynomials.

    >>> divides(3, 12), divides("x + 1", "x^3 + x + 1")
    (True, False)
    """
    if isinstance(f, int) and isinstance(g, int):
        return g % f == 0 if f else g == 0
    field = field_among([f, g]) or field_of()
    divisor, multiple = to_polynomial(f, field), to_polynomial(g, field)
    if not divisor:
        return not multiple
    remainder = multiple % divisor
    note("Dividing {{g}} by {{f}} leaves the remainder {{r}}.", f=divisor, g=multiple, r=remainder)
    return not remainder


@define(_ALGEBRA)
def degree(f: Polynomial) -> int:
    """The degree of a polynomial; -1 for the zero polynomial.

    >>> degree("x^3 + x + 1")
    3
    """
    return f.degree


@define(_ALGEBRA)
def coefficient(f: object, term: Expr) -> Element | Expr:
    """The coefficient of x^term in a polynomial over a field, or of a monomial in a symbolic polynomial.

    >>> from sympy.abc import x, y
    >>> coefficient("x^3 + x + 1", 2), coefficient((x + y) ** 7, x**4 * y**3)
    (0, 35)
    """
    if isinstance(term, int):
        try:
            polynomial = to_polynomial(f, field_of())
        except TypeError:
            raise InputError(f"f must be a polynomial, not {describe(f)}") from None
        return Element(polynomial.field, polynomial.coefficient(term))
    if is_rational(term) or not (is_rational(f) or hasattr(f, "free_symbols")):
        raise InputError("give a polynomial over a field and a power, or a symbolic polynomial and a monomial")
    from workbench.language import symbols

    return normal(symbols.lift(symbols.expand(f)).as_coefficients_dict().get(term, 0))


@define(_ALGEBRA)
def monic(f: Polynomial) -> Polynomial:
    """A polynomial divided by its leading coefficient.

    >>> monic("2x + 1", q=3)
    x + 2
    """
    if not f:
        raise UndefinedError("the zero polynomial has no leading coefficient")
    return f.monic()


@define(_ALGEBRA)
def reciprocal(f: Polynomial) -> Polynomial:
    """A polynomial with its coefficients in reverse order: x^deg(f) f(1/x).

    >>> reciprocal("x^3 + x + 1")
    x^3 + x^2 + 1
    """
    return f.reciprocal()


@define(_ALGEBRA)
def cyclotomic_cosets(n: int, q: FieldLike = None) -> frozenset[frozenset[int]]:
    """The classes of the integers mod n under multiplication by q.

    >>> sorted(map(sorted, cyclotomic_cosets(7)))
    [[0], [1, 2, 4], [3, 5, 6]]
    """
    size = field_of(q).q
    cosets = cyclotomic.cyclotomic_cosets(n, size)
    if is_recording():
        note("Start from the least number not yet seen, and multiply by {{q}} mod {{n}} until it returns.", q=size, n=n)
        for coset in cosets:
            orbit = [*cyclotomic.coset_of(coset[0], n, size), coset[0]]
            note("$" + r" \to ".join(map(str, orbit)) + "$")
    return frozenset(map(frozenset, cosets))


@define(_MATRICES)
def rref(M: Matrix) -> Matrix:
    """The reduced row echelon form, zero rows kept.

    >>> rref("110; 011; 101")
    1 0 1
    0 1 1
    0 0 0
    """
    return elimination.rref(M)


@define(_MATRICES)
def rank(M: Matrix) -> int:
    """The number of independent rows.

    >>> rank("110; 011; 101")
    2
    """
    return elimination.rank(M)


@define(_MATRICES)
def null_space(M: Matrix) -> Matrix:
    """A matrix whose rows are a basis of the words orthogonal to every row of M.

    >>> null_space("110; 011")
    1 1 1
    """
    return elimination.null_space(M)


@define(_MATRICES)
def transpose(M: Matrix) -> Matrix:
    """Rows as columns.

    >>> transpose("10; 11")
    1 1
    0 1
    """
    return M.transpose()


@define(_MATRICES)
def rows(M: Matrix) -> list[Word]:
    """The list of the rows, as words. `M[i]` is one row, counted from 0.

    >>> rows("10; 11")
    [10, 11]
    """
    return list(M)


@define(_MATRICES)
def columns(M: Matrix) -> list[Word]:
    """The list of the columns, as words.

    >>> columns("10; 11")
    [11, 01]
    """
    return list(M.transpose())


def _require_size(*sizes: int) -> None:
    if min(sizes) < 0:
        raise InputError(f"a matrix cannot have {min(sizes)} rows or columns")


@define(_MATRICES)
def identity_matrix(n: int, q: FieldLike = None) -> Matrix:
    """The n by n identity matrix.

    >>> identity_matrix(2)
    1 0
    0 1
    """
    _require_size(n)
    return Matrix.identity(field_of(q), n)


@define(_MATRICES)
def zero_matrix(height: int, width: int, q: FieldLike = None) -> Matrix:
    """A matrix of zeros; either size may be 0.

    >>> zero_matrix(1, 3)
    0 0 0
    """
    _require_size(height, width)
    return Matrix.zero(field_of(q), height, width)


@define(_MATRICES)
def beside(A: Matrix, B: Matrix) -> Matrix:
    """The block matrix [A | B].

    >>> beside(identity_matrix(2), "1; 1")
    1 0 1
    0 1 1
    """
    return A.beside(B)


@define(_MATRICES)
def above(A: Matrix, B: Matrix) -> Matrix:
    """The rows of A, then the rows of B.

    >>> above("110", "011")
    1 1 0
    0 1 1
    """
    return A.above(B)
