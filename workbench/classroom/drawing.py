"""One member of a domain, made from a stream.

Papers already handed out depend on every choice here and on its order. So nothing rests on how another module
lists or samples a domain: only on the domain's parameters, and on forms that mathematics makes unique.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import singledispatch
from typing import Any, TypeVar

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.fields import field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.classroom.stream import Stream
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.errors import InputError, UndefinedError
from workbench.language.domains.algebra import Matrices, Polynomials, Words
from workbench.language.domains.base import Domain
from workbench.language.domains.codes import Codes, CyclicCodes, LinearCodes, cyclic_factors
from workbench.language.domains.errors import WithErrors
from workbench.language.domains.numbers import Integers, Permutations, Rationals, Subsets
from workbench.language.values import describe, members, normal
from workbench.limits.classroom import DRAWN_SYMBOLS

_Value = TypeVar("_Value")
_HUNDREDTHS = 100
_MOST_LISTED_WORDS = 16


def canonical(value: Any) -> tuple[Any, ...]:
    """A value as nested tuples that sort, and that do not depend on how the value is stored or printed."""
    if isinstance(value, Element):
        return 0, value.label, 1
    if isinstance(value, int | Fraction):
        return 0, value.numerator, value.denominator
    if isinstance(value, Word):
        return 1, value.labels
    if isinstance(value, Polynomial):
        return 2, value.degree, tuple(reversed(value.coefficients))
    if isinstance(value, Matrix):
        return 3, value.width, tuple(value.rows)
    if isinstance(value, Code):
        return (4, canonical(value.linear.basis)) if value.linear is not None else (5, canonical(frozenset(value)))
    if isinstance(value, frozenset):
        return 6, tuple(sorted(map(canonical, value)))
    if isinstance(value, list | tuple | range):
        return 7, tuple(map(canonical, value))
    if isinstance(value, Alphabet):
        return 8, value.q, value.modulus if isinstance(value, Field) else ()
    return 9, str(value)


def _needed(value: _Value | None, domain: Domain, parameter: str) -> _Value:
    if value is None:
        raise InputError(f"{domain} is infinite, so nothing can be drawn from it: give {parameter} as well")
    return value


def _empty(domain: object) -> UndefinedError:
    return UndefinedError(f"{domain} is empty")


def _labels(stream: Stream, alphabet: Alphabet, count: int) -> tuple[int, ...]:
    DRAWN_SYMBOLS.check(count, "this value")
    return stream.labels(alphabet.q, count)


def _matrix(stream: Stream, field: Field, height: int, width: int) -> Matrix:
    labels = _labels(stream, field, height * width)
    return Matrix(field, (labels[i * width : (i + 1) * width] for i in range(height)), width)


def _in_order(values: Iterable[Any]) -> list[Any]:
    return sorted(values, key=canonical)


@singledispatch
def draw(domain: object, stream: Stream) -> Any:
    """A member of a domain, a code, a list, a range or a set. A domain without q is over the field in force.

    >>> draw(Words(n=7), Stream("example"))
    1010011
    """
    if isinstance(domain, Domain) and domain.size is None:
        raise InputError(f"{domain} is infinite, so nothing can be drawn from it: write a list such as [2, 3, 4]")
    if isinstance(domain, str) or not isinstance(domain, Iterable | Alphabet):
        raise InputError(f"a value is drawn from a domain, a code, a list or a set, not from {describe(domain)}")
    listed = domain if isinstance(domain, list | tuple) else _in_order(members(domain))
    if not listed:
        raise _empty("the collection")
    value = stream.pick(listed)
    return list(value) if isinstance(value, tuple) else value


@draw.register
def _from_range(domain: range, stream: Stream) -> Any:
    return draw(Integers(domain.start, domain.stop - 1) if domain.step == 1 else list(domain), stream)


@draw.register
def _from_integers(domain: Integers, stream: Stream) -> int:
    low, high = _needed(domain.low, domain, "low"), _needed(domain.high, domain, "high")
    if low > high:
        raise _empty(domain)
    return low + stream.below(high - low + 1)


@draw.register
def _from_rationals(domain: Rationals, stream: Stream) -> Any:
    """A whole number of hundredths; or of thousandths, and so on, if that gives fewer than ten choices."""
    low, high = _needed(domain.low, domain, "low"), _needed(domain.high, domain, "high")
    if low > high:
        raise _empty(domain)
    if low == high:
        return low
    denominator = _HUNDREDTHS
    while (high - low) * denominator < 9:
        denominator *= 10
    numerators = Integers(math.ceil(low * denominator), math.floor(high * denominator))
    return normal(Fraction(draw(numerators, stream), denominator))


@draw.register
def _from_words(domain: Words, stream: Stream) -> Word:
    alphabet = domain.q or field_of()
    return Word(alphabet, _labels(stream, alphabet, _needed(domain.n, domain, "n")))


@draw.register
def _from_errors(domain: WithErrors, stream: Stream) -> Word:
    labels = list(domain.u.labels)
    for position in stream.distinct(len(labels), domain.t):
        labels[position] = (labels[position] + 1 + stream.below(domain.alphabet.q - 1)) % domain.alphabet.q
    return Word(domain.alphabet, tuple(labels))


@draw.register
def _from_matrices(domain: Matrices, stream: Stream) -> Matrix:
    height, width = _needed(domain.rows, domain, "rows"), _needed(domain.columns, domain, "columns")
    return _matrix(stream, domain.q or field_of(), height, width)


@draw.register
def _from_polynomials(domain: Polynomials, stream: Stream) -> Polynomial:
    field = domain.q or field_of()
    return Polynomial(field, _labels(stream, field, _needed(domain.below, domain, "below")))


@draw.register
def _from_code(code: Code, stream: Stream) -> Word:
    if code.linear is None:
        return Word(code.alphabet, stream.pick(sorted(word.labels for word in code)))
    basis = code.linear.basis
    return Word(code.alphabet, basis.combine(_labels(stream, code.alphabet, basis.height)))


@draw.register
def _from_codes(domain: Codes, stream: Stream) -> Code:
    """The code of a few drawn words."""
    space = Words(domain.q, _needed(domain.n, domain, "n"))
    return code_of_words(_in_order({draw(space, stream) for _ in range(2 + stream.below(_MOST_LISTED_WORDS - 1))}))


@draw.register
def _from_linear_codes(domain: LinearCodes, stream: Stream) -> LinearCode:
    """Each code of a dimension is as likely, since each has as many generator matrices."""
    n = _needed(domain.n, domain, "n")
    k = 1 + stream.below(max(n - 1, 1)) if domain.k is None else domain.k
    if k > n:
        raise _empty(domain)
    while True:
        code = LinearCode(_matrix(stream, domain.q or field_of(), k, n))
        if code.dimension == k:
            return code


@draw.register
def _from_cyclic_codes(domain: CyclicCodes, stream: Stream) -> CyclicCode:
    field, n = domain.q or field_of(), _needed(domain.n, domain, "n")
    generator = Polynomial(field, (1,))
    for factor, multiplicity in sorted(cyclic_factors(field, n), key=lambda pair: canonical(pair[0])):
        generator *= factor ** stream.below(multiplicity + 1)
    return CyclicCode(n, generator)


@draw.register
def _from_subsets(domain: Subsets, stream: Stream) -> frozenset[Any]:
    return frozenset(member for member in _in_order(domain.members) if stream.below(2))


@draw.register
def _from_permutations(domain: Permutations, stream: Stream) -> list[int]:
    DRAWN_SYMBOLS.check(domain.n, "this value")
    return [number + 1 for number in stream.distinct(domain.n, domain.n)]
