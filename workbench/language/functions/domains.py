"""The domains of a theorem's variables. None of them looks at the field in force: without q, every field is meant."""

from __future__ import annotations

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.language.domains.algebra import Matrices, Polynomials, Words
from workbench.language.domains.base import Domain, alphabet_of_size, at_least
from workbench.language.domains.codes import Codes, CyclicCodes, LinearCodes
from workbench.language.domains.numbers import Integers, Permutations, PrimePowers, Rationals, Selections, Subsets
from workbench.language.table import define
from workbench.language.values import Rational, frozen, in_order, members
from workbench.limits.core import DEGREE, MATRIX_ENTRIES

_GROUP = "Domains"


def _field(q: FieldLike) -> Field | None:
    return None if q is None else field_of(q)


def _alphabet(q: Alphabet | int | None) -> Alphabet | None:
    if not isinstance(q, int):
        return q
    return field_of(q) if isinstance(alphabet_of_size(q), Field) else Alphabet(q)


def _distinct(collection: object) -> tuple[object, ...]:
    return tuple(in_order(set(map(frozen, members(collection)))))


def _check_sizes(least: int, **sizes: int | None) -> None:
    at_least(least, **sizes)
    DEGREE.check(max(size or 0 for size in sizes.values()), "a member of this domain")


@define(_GROUP)
def integers(low: int | None = None, high: int | None = None) -> Domain:
    """The integers from low to high, both included; either end may be left out.

    >>> 5 in integers(2), list(integers(1, 3))
    (True, [1, 2, 3])
    """
    return Integers(low, high)


@define(_GROUP)
def prime_powers() -> Domain:
    """The sizes of the finite fields.

    >>> 9 in prime_powers(), 6 in prime_powers()
    (True, False)
    """
    return PrimePowers()


@define(_GROUP)
def rationals(low: Rational | None = None, high: Rational | None = None) -> Domain:
    """The fractions from low to high, both included; either end may be left out.

    >>> 1 in rationals(0, 1)
    True
    """
    return Rationals(low, high)


@define(_GROUP)
def codes(q: Alphabet | int | None = None, n: int | None = None) -> Domain:
    """Every non-empty set of words of one length, linear or not, over an alphabet of any size.

    >>> codes(q=2, n=2).size
    15
    """
    _check_sizes(1, n=n)
    return Codes(_alphabet(q), n)


@define(_GROUP)
def linear_codes(q: FieldLike = None, n: int | None = None, k: int | None = None) -> Domain:
    """The linear codes, the zero code and the whole space included.

    >>> linear_codes(q=2, n=4, k=2).size
    35
    """
    _check_sizes(1, n=n)
    _check_sizes(0, k=k)
    return LinearCodes(_field(q), n, k)


@define(_GROUP)
def cyclic_codes(q: FieldLike = None, n: int | None = None) -> Domain:
    """The cyclic linear codes, also those whose length is not prime to q.

    >>> cyclic_codes(q=3, n=6).size
    16
    """
    _check_sizes(1, n=n)
    return CyclicCodes(_field(q), n)


@define(_GROUP)
def words(C: Code | Word | None = None, q: Alphabet | int | None = None, n: int | None = None) -> Domain:
    """The whole space in which a code or a word lies; or, with q and n, the words of length n over q symbols.

    >>> list(words(q=2, n=2))
    [00, 01, 10, 11]
    """
    if C is None:
        _check_sizes(0, n=n)
        return Words(_alphabet(q), n)
    if q is not None or n is not None:
        raise InputError("give a code, or q and n, but not both")
    return Words(C.alphabet, len(C)) if isinstance(C, Word) else Words(C.alphabet, C.length, C)


@define(_GROUP)
def matrices(q: FieldLike = None, rows: int | None = None, columns: int | None = None) -> Domain:
    """The matrices over a field. Unless they are given, there may be no rows, and there is at least one column.

    >>> matrices(q=3, rows=2, columns=2).size
    81
    """
    _check_sizes(0, rows=rows, columns=columns)
    MATRIX_ENTRIES.check((rows or 1) * (columns or 1), "a member of this domain")
    return Matrices(_field(q), rows, columns)


@define(_GROUP)
def polynomials(q: FieldLike = None, below: int | None = None) -> Domain:
    """The polynomials over a field whose degree is less than `below`, zero included.

    >>> list(polynomials(q=2, below=2))
    [0, 1, x, x + 1]
    """
    _check_sizes(0, below=below)
    return Polynomials(_field(q), below)


@define(_GROUP)
def elements(q: Alphabet | int | None = None) -> frozenset[Element | int]:
    """The elements of GF(q), by default the field in force; if q is no prime power, the symbols 0 to q - 1.

    >>> len(elements(4))
    4
    """
    return frozenset(members(_alphabet(q) or field_of()))


@define(_GROUP)
def subsets(S: object, k: int | None = None) -> Domain:
    """The subsets of a finite collection, or those with k members.

    >>> subsets([1, 2, 3]).size
    8
    """
    at_least(0, k=k)
    return Subsets(_distinct(S), k)


@define(_GROUP)
def selections(sets: list[object]) -> Domain:
    """The lists that take one member from each of the sets in turn.

    >>> list(selections([[1, 2], [3]]))
    [[1, 3], [2, 3]]
    """
    return Selections(tuple(map(_distinct, sets)))


@define(_GROUP)
def permutations(n: int) -> Domain:
    """The lists that hold each of 1, ..., n once.

    >>> list(permutations(2))
    [[1, 2], [2, 1]]
    """
    _check_sizes(0, n=n)
    return Permutations(n)
