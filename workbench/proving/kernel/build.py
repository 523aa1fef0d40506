"""Making terms of logic and arithmetic. Each simplification here is an identity, whatever the values."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from workbench.limits.core import NUMBER_BITS
from workbench.proving.kernel.sorts import (
    ELEMENT,
    INTEGER,
    NUMBER,
    POLYNOMIAL,
    TRUTH,
    UNKNOWN,
    WORD,
    Sort,
    SortError,
    join,
)
from workbench.proving.kernel.terms import FALSE, ONE, TRUE, ZERO, Term, make, number

SMALL_FIELDS = (2, 3, 4, 5)

FIELD_ZERO = make("zero", (), ELEMENT)
"""All fields lie side by side in one commutative ring, and share its zero. So ring identities need no conditions."""


def _order(term: Term) -> tuple[int, int]:
    return term.order


def _require(sort_name: str, *terms: Term) -> None:
    for term in terms:
        if term.sort.name != sort_name and not (sort_name == "number" and term.sort == INTEGER):
            raise SortError(f"a {sort_name} is needed, and this is of the kind {term.sort}")


def negation(statement: Term) -> Term:
    _require("statement", statement)
    if statement.op == "not":
        return statement.args[0]
    return FALSE if statement is TRUE else TRUE if statement is FALSE else make("not", (statement,), TRUTH)


def _connective(op: str, neutral: Term, deciding: Term, statements: Iterable[Term]) -> Term:
    parts: dict[Term, None] = {}
    for statement in statements:
        _require("statement", statement)
        if statement is not neutral:
            parts.update(dict.fromkeys(statement.args if statement.op == op else (statement,)))
    if deciding in parts:
        return deciding
    return make(op, tuple(parts), TRUTH) if len(parts) > 1 else next(iter(parts), neutral)


def both(*statements: Term) -> Term:
    return _connective("and", TRUE, FALSE, statements)


def either(*statements: Term) -> Term:
    joined = _connective("or", FALSE, TRUE, statements)
    if joined.op != "or":
        return joined
    # A or not (A and B) is always true. Most side conditions under a quantifier have this form.
    assumed = {part for arg in joined.args if arg.op == "not" for part in conjuncts(arg.args[0])}
    return TRUE if any(assumed.issuperset(conjuncts(arg)) for arg in joined.args if arg.op != "not") else joined


def implies(condition: Term, conclusion: Term) -> Term:
    return either(negation(condition), conclusion)


def conjuncts(statement: Term) -> tuple[Term, ...]:
    return statement.args if statement.op == "and" else () if statement is TRUE else (statement,)


@lru_cache(maxsize=20_000)
def equal(left: Term, right: Term) -> Term:
    sort = join(left.sort, right.sort)
    if sort.name in ("list", "function") or sort == UNKNOWN:
        raise SortError(f"the checker cannot compare values of the kind {sort}")
    if left is right:
        return TRUE
    if sort == TRUTH:
        return both(implies(left, right), implies(right, left))
    if sort.is_number and minus(left, right).op == "number":
        return TRUE if minus(left, right) is ZERO else FALSE
    return make("=", tuple(sorted((left, right), key=_order)), TRUTH)


@lru_cache(maxsize=20_000)
def at_most(left: Term, right: Term) -> Term:
    gap = minus(right, left)
    if gap.op == "number":
        return TRUE if gap.value >= 0 else FALSE
    return make("<=", (left, right), TRUTH)


def less(left: Term, right: Term) -> Term:
    return negation(at_most(right, left))


def is_integer(term: Term) -> Term:
    _require("number", term)
    if term.op == "+" and any(addend.sort == INTEGER for addend in term.args):
        return is_integer(plus(*(addend for addend in term.args if addend.sort != INTEGER)))
    if split_coefficient(term)[0] == -1:
        return is_integer(split_coefficient(term)[1])
    return TRUE if term.sort == INTEGER else FALSE if term.op == "number" else make("integer", (term,), TRUTH)


def is_rational(term: Term) -> Term:
    _require("number", term)
    return TRUE if term.sort == INTEGER or term.op == "number" else make("rational", (term,), TRUTH)


def conditional(condition: Term, then: Term, otherwise: Term) -> Term:
    _require("statement", condition)
    sort = join(then.sort, otherwise.sort)
    if condition is TRUE or condition is FALSE or then is otherwise:
        return otherwise if condition is FALSE else then
    if sort == TRUTH:
        return both(implies(condition, then), either(condition, otherwise))
    if sort.name == "function":
        raise SortError("the checker cannot choose between functions")
    if then.op == "if" and then.args[2] is otherwise:
        return conditional(both(condition, then.args[0]), then.args[1], otherwise)
    return make("if", (condition, then, otherwise), sort)


def _number_sort(terms: Iterable[Term]) -> Sort:
    return INTEGER if all(term.sort == INTEGER for term in terms) else NUMBER


def split_coefficient(term: Term) -> tuple[int | Fraction, Term]:
    """A term as a numeral times the rest."""
    if term.op == "number":
        return term.value, ONE
    if term.op == "*" and term.args[0].op == "number":
        rest = term.args[1:]
        return term.args[0].value, rest[0] if len(rest) == 1 else make("*", rest, _number_sort(rest))
    return 1, term


@lru_cache(maxsize=20_000)
def plus(*terms: Term) -> Term:
    """A sum of numbers, with like terms collected.

    >>> plus(number(2), ONE)
    3
    """
    _require("number", *terms)
    collected: dict[Term, int | Fraction] = {}
    for term in terms:
        for addend in term.args if term.op == "+" else (term,):
            coefficient, rest = split_coefficient(addend)
            collected[rest] = collected.get(rest, 0) + coefficient
    parts = sorted((_scaled(c, rest) for rest, c in collected.items() if c), key=_order)
    return make("+", tuple(parts), _number_sort(parts)) if len(parts) > 1 else parts[0] if parts else ZERO


def _scaled(coefficient: int | Fraction, term: Term) -> Term:
    if coefficient == 1 or term is ONE:
        return number(coefficient) if term is ONE else term
    parts = (number(coefficient), *(term.args if term.op == "*" else (term,)))
    return make("*", parts, _number_sort(parts))


def times(*terms: Term) -> Term:
    _require("number", *terms)
    coefficient: int | Fraction = 1
    factors = []
    for term in terms:
        for factor in term.args if term.op == "*" else (term,):
            if factor.op == "number":
                coefficient *= factor.value
            else:
                factors.append(factor)
    NUMBER_BITS.check(max(coefficient.numerator.bit_length(), coefficient.denominator.bit_length()), "this product")
    if not factors or coefficient == 0:
        return number(coefficient)
    for i, factor in enumerate(factors):
        if factor.op == "if" and factor.args[2] is ZERO and len(factors) > 1:
            others = (number(coefficient), *factors[:i], *factors[i + 1 :])
            return conditional(factor.args[0], times(factor.args[1], *others), ZERO)
    if len(factors) > 1:
        return _scaled(coefficient, make("*", tuple(sorted(factors, key=_order)), _number_sort(factors)))
    if factors[0].op == "+" and coefficient != 1:
        return plus(*(times(number(coefficient), addend) for addend in factors[0].args))
    return _scaled(coefficient, factors[0])


def minus(left: Term, right: Term) -> Term:
    return plus(left, times(number(-1), right))


def inverse(term: Term) -> Term:
    """1/term. Nothing is known of 1/0, and nothing is cancelled here."""
    _require("number", term)
    if term.op == "number" and term is not ZERO:
        return number(1 / Fraction(term.value))
    return make("inverse", (term,), NUMBER)


def power(base: Term, exponent: Term) -> Term:
    _require("number", base, exponent)
    if exponent.op == "number" and exponent.sort == INTEGER:
        if base.op == "number" and (base is not ZERO or exponent.value >= 0):
            value = Fraction(base.value)
            bits = max(value.numerator.bit_length(), value.denominator.bit_length()) - 1
            NUMBER_BITS.check(bits * abs(exponent.value), "this power")
            return number(value**exponent.value)
        if 0 <= exponent.value <= 32:
            return times(*[base] * exponent.value)
    return ONE if base is ONE else make("^", (base, exponent), NUMBER)


def floor(term: Term) -> Term:
    _require("number", term)
    if term.op == "number":
        return number(math.floor(term.value))
    return term if term.sort == INTEGER else make("floor", (term,), INTEGER)


def ring_add(left: Term, right: Term) -> Term:
    if left.sort != right.sort or left.sort not in (ELEMENT, WORD, POLYNOMIAL):
        raise SortError(f"the kinds {left.sort} and {right.sort} cannot be added")
    return make("add", (left, right), left.sort)


def ring_negative(term: Term) -> Term:
    if term.sort not in (ELEMENT, WORD, POLYNOMIAL):
        raise SortError(f"the kind {term.sort} has no negatives")
    return make("negative", (term,), term.sort)


def ring_multiply(scalar: Term, term: Term) -> Term:
    if (scalar.sort, term.sort) not in ((ELEMENT, ELEMENT), (ELEMENT, WORD), (POLYNOMIAL, POLYNOMIAL)):
        raise SortError(f"the kinds {scalar.sort} and {term.sort} cannot be multiplied")
    return make("multiply", (scalar, term), term.sort)


def labelled(q: Term, label: Term) -> Term:
    """The symbol with this label in the alphabet of size q."""
    _require("number", q, label)
    if label.op == "if":
        return conditional(label.args[0], labelled(q, label.args[1]), labelled(q, label.args[2]))
    return FIELD_ZERO if label is ZERO else make("labelled", (q, label), ELEMENT)


def constant(value: Term, q: Term) -> Term:
    """A field element as a polynomial over GF(q). Each field has a zero polynomial of its own."""
    _require("element", value)
    _require("number", q)
    return make("constant", (value, q), POLYNOMIAL)


def power_of_x(exponent: Term, q: Term) -> Term:
    """The polynomial x^exponent over GF(q). It has nothing to do with the real number that x stands for elsewhere."""
    _require("number", exponent, q)
    return make("power_of_x", (exponent, q), POLYNOMIAL)


def zero_of(sort: Sort) -> Term:
    return FIELD_ZERO if sort == ELEMENT else ZERO


def length(term: Term) -> Term:
    if term.op == "list":
        return conditional(at_most(ZERO, term.args[0]), floor(term.args[0]), ZERO)
    return make("length", (term,), INTEGER)


def alphabet_size(term: Term) -> Term:
    """A sum or product of polynomials over two fields is some polynomial over the first, of which no more is known."""
    if term.op in ("constant", "power_of_x"):
        return floor(term.args[1])
    if term.sort == POLYNOMIAL and term.op in ("add", "negative", "multiply"):
        return alphabet_size(term.args[0])
    return make("alphabet_size", (term,), INTEGER)


def is_over(polynomial: Term, q: Term) -> Term:
    """That a polynomial is one over GF(q)."""
    return both(is_prime_power(q), equal(alphabet_size(polynomial), q))


def degree(polynomial: Term) -> Term:
    return make("degree", (polynomial,), INTEGER)


def is_prime_power(q: Term) -> Term:
    return TRUE if q.op == "number" and q.value in SMALL_FIELDS else make("is_prime_power", (q,), TRUTH)
