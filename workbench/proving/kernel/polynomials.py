"""Terms as polynomials in their parts that are not sums or products, and division of one polynomial by others."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import TypeAlias

from workbench.proving.kernel.build import plus, power_of_x, times
from workbench.proving.kernel.terms import ONE, Term, number

Monomial: TypeAlias = tuple[Term, ...]
Polynomial: TypeAlias = dict[Monomial, int | Fraction]

_MOST_PRODUCTS = 4000
_MOST_DIVISIONS = 300
_MOST_FACTORS = 33
_RING = ("add", "negative", "multiply")


class TooLargeError(ArithmeticError):
    """Multiplying out would take too long. The rule that needed it is not used."""


def _sum(*scaled: tuple[int | Fraction, Polynomial]) -> Polynomial:
    result: Polynomial = {}
    for factor, polynomial in scaled:
        for monomial, coefficient in polynomial.items():
            result[monomial] = result.get(monomial, 0) + factor * coefficient
    return {monomial: coefficient for monomial, coefficient in result.items() if coefficient}


def _monomial(*factors: Term) -> Monomial:
    return tuple(sorted(factors, key=lambda factor: factor.order))


def _product(left: Polynomial, right: Polynomial) -> Polynomial:
    if len(left) * len(right) > _MOST_PRODUCTS:
        raise TooLargeError
    return _sum(*((c, {_monomial(*m, *n): d for n, d in right.items()}) for m, c in left.items()))


def is_unit(term: Term) -> bool:
    return term.op == "labelled" and term.args[1] is ONE


def expanded(term: Term) -> Polynomial:
    """A number, a field element, a word or a polynomial over a field, multiplied out."""
    if term.op == "number":
        return _sum((term.value, {(): 1}))
    if term.op in ("zero", "zero_word"):
        return {}
    if is_unit(term):
        return {(): 1}
    if term.op == "constant":
        return expanded(term.args[0])
    if term.op == "power_of_x" and term.args[0].op == "number" and term.args[0].value in range(_MOST_FACTORS):
        return {(power_of_x(ONE, term.args[1]),) * term.args[0].value: 1}
    if term.op in ("+", "add", "negative"):
        return _sum(*((-1 if term.op == "negative" else 1, expanded(arg)) for arg in term.args))
    if term.op in ("*", "multiply"):
        result: Polynomial = {(): 1}
        for arg in term.args:
            result = _product(result, expanded(arg))
        return result
    return {(term,): 1}


def difference(left: Term, right: Term) -> Polynomial:
    return _sum((1, expanded(left)), (-1, expanded(right)))


def as_number(polynomial: Polynomial) -> Term:
    return plus(*(times(number(coefficient), *monomial) for monomial, coefficient in polynomial.items()))


def leaves(term: Term) -> Iterator[Term]:
    """The parts of a field element, a word or a polynomial that are not made by the ring's operations."""
    if term.op in _RING:
        for arg in term.args:
            yield from leaves(arg)
    else:
        yield term
        if term.op == "constant":
            yield from leaves(term.args[0])


def _weight(monomial: Monomial) -> tuple[int, int, list[tuple[int, int]]]:
    return sum(factor.size for factor in monomial), len(monomial), [factor.order for factor in monomial]


class Relations:
    """Polynomials that are zero in some commutative ring. Only among numbers may one be divided by an integer."""

    def __init__(self, *, of_numbers: bool = False) -> None:
        self._of_numbers = of_numbers
        self._rules: dict[Monomial, tuple[Polynomial, frozenset[int]]] = {}

    def add(self, label: int, polynomial: Polynomial) -> None:
        """Use a relation to remove its heaviest monomial, if that needs no division."""
        polynomial, used = self.remainder(polynomial)
        head = max(polynomial, key=_weight, default=())
        if head and (self._of_numbers or abs(polynomial[head]) == 1):
            scale = polynomial[head] if abs(polynomial[head]) == 1 else 1 / Fraction(polynomial[head])
            self._rules[head] = _sum((scale, polynomial)), used | {label}

    def remainder(self, polynomial: Polynomial) -> tuple[Polynomial, frozenset[int]]:
        """What is left of a polynomial, and the labels of the relations that were used."""
        used: frozenset[int] = frozenset()
        for _ in range(_MOST_DIVISIONS):
            step = next(((m, head) for m in polynomial if (head := self._divisor(m))), None)
            if step is None:
                break
            monomial, head = step
            relation, labels = self._rules[head]
            cofactor = _monomial(*(Counter(monomial) - Counter(head)).elements())
            polynomial = _sum((1, polynomial), (-1, _product({cofactor: polynomial[monomial]}, relation)))
            used |= labels
        return polynomial, used

    def _divisor(self, monomial: Monomial) -> Monomial:
        for factor in monomial:
            if (factor,) in self._rules:
                return (factor,)
        longer = (head for head in self._rules if 1 < len(head) <= len(monomial)) if len(monomial) > 1 else ()
        return next((head for head in longer if head[0] in monomial and Counter(head) <= Counter(monomial)), ())
