"""What the definitions and foundations of proofs speak of, beyond what calculations need."""

from __future__ import annotations

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.families.basic import alphabet_of
from workbench.errors import InputError
from workbench.language.domains.base import Domain, at_least
from workbench.language.domains.general import FiniteSets, Functions, Reals
from workbench.language.table import define
from workbench.language.values import frozen, in_order, members
from workbench.limits.core import DEGREE


@define("Domains")
def reals() -> Domain:
    """The real numbers.

    >>> 2 in reals()
    True
    """
    return Reals()


@define("Domains")
def finite_sets(like: frozenset[object] | None = None) -> Domain:
    """Any finite set; with `like`, one whose members are of the same kind as those of another.

    >>> frozenset({1, 5}) in finite_sets()
    True
    """
    return FiniteSets()


def _listed(collection: object) -> tuple[object, ...]:
    return tuple(in_order(set(map(frozen, members(collection)))))


@define("Domains")
def functions(S: object, T: object = None) -> Domain:
    """The functions from a finite set S to T, or to the real numbers. One is applied as f[v].

    >>> functions([1, 2, 3], [0, 1]).size
    8
    """
    return Functions(_listed(S), Reals() if T is None else T if isinstance(T, Domain) else _listed(T))


@define("Domains")
def predicates(S: object) -> Domain:
    """The properties that the members of a finite set may have. One is applied as P[v].

    >>> predicates([1, 2]).size
    4
    """
    return Functions(_listed(S), (False, True))


@define("Words")
def zero_word(n: int, q: Alphabet | int | None = None) -> Word:
    """The word of n zeros.

    >>> zero_word(3)
    000
    """
    at_least(0, n=n)
    DEGREE.check(n, "this word")
    return Word.zero(alphabet_of(q), n)


@define("Words")
def word_over(symbols: object, q: Alphabet | int) -> Word:
    """The word with a list of symbols over q symbols, whether or not these form a field.

    >>> word_over([5, 0, 1], 6)
    501
    """
    listed = members(symbols)
    if not all(type(symbol) in (int, Element) for symbol in listed):
        raise InputError("the symbols of a word are integers or field elements")
    return Word.of(alphabet_of(q), listed)


@define("Words")
def alphabet_symbol(value: int, q: Alphabet | int) -> Element | int:
    """The symbol with a label from 0 to q - 1, whether or not the q symbols form a field.

    >>> alphabet_symbol(2, 4), alphabet_symbol(2, 6)
    (a, 2)
    """
    return Word.of(alphabet_of(q), [value])[0]


@define("Algebra")
def height(M: Matrix) -> int:
    """The number of rows of a matrix.

    >>> height("101; 011")
    2
    """
    return M.height


@define("Algebra")
def width(M: Matrix) -> int:
    """The number of columns of a matrix.

    >>> width("101; 011")
    3
    """
    return M.width


@define("Algebra")
def field_size(M: Matrix) -> int:
    """The size of the field of a matrix.

    >>> field_size("101; 011")
    2
    """
    return M.field.q
