"""Decoders, their tables, and what they find on the way."""

from __future__ import annotations

from workbench.algebra.element import Element
from workbench.algebra.euclid import EuclidTable
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.decoding import algebraic, array, key_equation, methods, syndrome
from workbench.decoding.array import StandardArray
from workbench.decoding.received import erased_indices, require_received
from workbench.decoding.syndrome import SyndromeTable
from workbench.errors import InputError
from workbench.language.table import define
from workbench.steps import note

GROUP = "Decoding"
ALGEBRAIC = "Algebraic decoding"


def _listed(leaders: StandardArray | SyndromeTable | list[Word] | None) -> list[Word]:
    if isinstance(leaders, SyndromeTable):
        return leaders.one_leader_each()
    return leaders.leaders if isinstance(leaders, StandardArray) else leaders or []


@define(GROUP)
def decode(
    C: Code,
    y: Word,
    method: str = "nearest",
    erasures: list[int] | None = None,
    leaders: StandardArray | SyndromeTable | list[Word] | None = None,
    by_terms: bool = False,
    normalise: bool = True,
) -> Word | None:
    """A codeword for the received word y; null where a bounded-distance method fails.

    "nearest", "syndrome" and "array" always give a nearest codeword; `leaders` settles ties for the last two.
    "hamming", "meggitt", "majority", "derivative", "euclid", "pgz" and "berlekamp-massey" are bounded-distance.
    `erasures` lists positions from 1. `by_terms` and `normalise` change how "euclid" sets out its working.

    >>> from workbench import bch
    >>> decode(bch(7, 3), [1, 1, 0, 1, 0, 0, 1], method="euclid")
    1101000
    """
    return methods.decode(C, y, method, erasures or (), _listed(leaders), by_terms=by_terms, normalise=normalise)


@define(GROUP)
def error_pattern(C: Code, y: Word, method: str = "nearest", erasures: list[int] | None = None) -> Word | None:
    """The received word minus the codeword that `decode` gives; null where that fails.

    >>> from workbench import bch
    >>> error_pattern(bch(7, 3), [1, 1, 0, 1, 0, 0, 1])
    0000001
    """
    codeword = methods.decode(C, y, method, erasures or ())
    if codeword is None:
        return None
    note("The error is $y - c = {{error}}$.", error=y - codeword)
    return y - codeword


@define(GROUP)
def nearest_neighbours(C: Code, y: Word, erasures: list[int] | None = None) -> frozenset[Word]:
    """The set of all the codewords at the least distance from y, not counting erased positions.

    >>> from workbench import repetition
    >>> sorted(nearest_neighbours(repetition(4, 2), [0, 0, 1, 1]))
    [0000, 1111]
    """
    require_received(C, y)
    return frozenset(methods.nearest_codewords(C, y, erased_indices(C, erasures or ())))


@define(GROUP)
def standard_array(C: LinearCode, leaders: list[Word] | None = None) -> StandardArray:
    """A standard array. Where leaders tie it takes the one in `leaders`, or else the first in dictionary order.

    >>> from workbench import repetition
    >>> standard_array(repetition(2, 2))
    00  11
    01  10
    """
    return array.standard_array(C, leaders or ())


@define(GROUP)
def syndrome_table(H: LinearCode | Matrix) -> SyndromeTable:
    """Each syndrome of a check matrix, or of a code's own, with all its tied leaders.

    >>> syndrome_table([[1, 1]])
    Syndrome  Leaders
    0         00
    1         {01, 10}
    """
    return syndrome.syndrome_table(H.check_matrix if isinstance(H, LinearCode) else H)


@define(GROUP)
def coset_leaders(C: StandardArray | SyndromeTable | LinearCode, y: Word | None = None) -> list[Word] | frozenset[Word]:
    """A list with one leader for each coset of a code or a table; given y, the set of all the leaders of y + C.

    >>> from workbench import repetition
    >>> coset_leaders(repetition(3, 2))
    [000, 001, 010, 100]
    """
    if y is None:
        return _listed(syndrome_table(C) if isinstance(C, LinearCode) else C)
    if not isinstance(C, LinearCode):
        raise InputError("the leaders of one coset need the code itself, not its table")
    leaders = frozenset(y - codeword for codeword in nearest_neighbours(C, y))
    note("The lightest words of $y + C$ are $y$ minus its nearest codewords: {{leaders}}.", leaders=leaders)
    return leaders


@define(GROUP)
def coset_leader(C: LinearCode, y: Word) -> Word:
    """A lightest word of the coset y + C: the first in dictionary order.

    >>> from workbench import repetition
    >>> coset_leader(repetition(3, 2), [1, 1, 0])
    001
    """
    return min(coset_leaders(C, y))


def _decoder(
    C: LinearCode, y: Word, method: str = "euclid", erasures: list[int] | None = None, normalise: bool = True
) -> algebraic.AlgebraicDecoder:
    require_received(C, y)
    solver = methods.solver_named(method, normalise=normalise)
    return algebraic.AlgebraicDecoder(C, y, solver, erased_indices(C, erasures or ()))


@define(ALGEBRAIC)
def syndromes(C: LinearCode, y: Word) -> Word:
    """The syndromes that the algebraic decoders use: y at the consecutive zeros, or H y for a Vandermonde H.

    >>> from workbench import reed_solomon
    >>> syndromes(reed_solomon(6, 4, q=7), [0, 1, 0, 0, 0, 0])
    32
    """
    return _decoder(C, y).syndromes


@define(ALGEBRAIC)
def syndrome_polynomial(C: LinearCode, y: Word) -> Polynomial:
    """The polynomial with the syndromes as coefficients, the first as its constant term.

    >>> from workbench import reed_solomon
    >>> syndrome_polynomial(reed_solomon(6, 4, q=7), [0, 1, 0, 0, 0, 0])
    2x + 3
    """
    return algebraic.syndrome_polynomial(syndromes(C, y))


@define(ALGEBRAIC)
def key_equation_table(C: LinearCode, y: Word, by_terms: bool = False) -> EuclidTable[Polynomial]:
    """Euclid's table for x^r and the syndrome polynomial, down to the first remainder of degree below r/2.

    >>> from workbench import reed_solomon
    >>> key_equation_table(reed_solomon(6, 4, q=7), [0, 1, 0, 0, 0, 0])[2]
    [4x + 1, 4, 1, 3x + 6]
    """
    found = syndromes(C, y)
    algebraic.syndrome_polynomial(found)
    return key_equation.key_equation_table(found, by_terms=by_terms)


@define(ALGEBRAIC)
def error_locator(
    C: LinearCode, y: Word, method: str = "euclid", erasures: list[int] | None = None, normalise: bool = True
) -> Polynomial | None:
    """The product of 1 - X x over the locators X of the errors and erasures; null if the method finds none.

    With normalise=false it is the multiple that Euclid's table ends with.

    >>> from workbench import reed_solomon
    >>> error_locator(reed_solomon(6, 4, q=7), [0, 1, 0, 0, 0, 0])
    4x + 1
    """
    key = _decoder(C, y, method, erasures, normalise).key_solution()
    return None if key is None else key.locator


@define(ALGEBRAIC)
def error_evaluator(
    C: LinearCode, y: Word, method: str = "euclid", erasures: list[int] | None = None, normalise: bool = True
) -> Polynomial | None:
    """The error locator times the syndrome polynomial, modulo x^r; null if the method finds no locator.

    >>> from workbench import reed_solomon
    >>> error_evaluator(reed_solomon(6, 4, q=7), [0, 1, 0, 0, 0, 0])
    3
    """
    key = _decoder(C, y, method, erasures, normalise).key_solution()
    return None if key is None else key.evaluator


@define(ALGEBRAIC)
def error_positions(
    C: Code, y: Word, method: str = "euclid", erasures: list[int] | None = None
) -> frozenset[int] | None:
    """The set of the positions, from 1 on the left, that decoding changes; null where it fails.

    >>> from workbench import reed_solomon
    >>> error_positions(reed_solomon(6, 4, q=7), [0, 5, 0, 0, 0, 0])
    frozenset({2})
    """
    error = error_pattern(C, y, method, erasures)
    return None if error is None else frozenset(j for j, value in enumerate(error.labels, 1) if value)


@define(ALGEBRAIC)
def error_exponents(
    C: CyclicCode, y: Word, method: str = "euclid", erasures: list[int] | None = None
) -> frozenset[int] | None:
    """The set of the powers of x at which decoding changes a word of a cyclic code; null where it fails.

    >>> from workbench import reed_solomon
    >>> error_exponents(reed_solomon(6, 4, q=7), [0, 5, 0, 0, 0, 0])
    frozenset({1})
    """
    error = error_pattern(C, y, method, erasures)
    return None if error is None else frozenset(e for e, c in enumerate(C.polynomial_of(error).coefficients) if c)


@define(ALGEBRAIC)
def error_values(C: Code, y: Word, method: str = "euclid", erasures: list[int] | None = None) -> list[Element] | None:
    """The non-zero errors, from left to right; null where decoding fails.

    >>> from workbench import reed_solomon
    >>> error_values(reed_solomon(6, 4, q=7), [0, 5, 0, 0, 0, 0])
    [5]
    """
    error = error_pattern(C, y, method, erasures)
    return None if error is None else [Element(error.field, value) for value in error.labels if value]
