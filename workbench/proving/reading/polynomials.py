"""Polynomials over a field. An x is first read as a real number, and read again where it meets a value over a field."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import TYPE_CHECKING

from workbench.algebra.element import Element
from workbench.algebra.polynomial import Polynomial
from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.language.table import lookup
from workbench.proving.kernel import build
from workbench.proving.kernel.polynomials import TooLargeError, expanded
from workbench.proving.kernel.sorts import ELEMENT, NUMBER, POLYNOMIAL, SortError
from workbench.proving.kernel.terms import ONE, TRUE, ZERO, Term, make, variable
from workbench.proving.reading import arithmetic

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader

_X = variable("'x", NUMBER)
_X_NODE = syntax.Name("x")


def is_in_x(term: Term) -> bool:
    return term.sort.is_number and _X.value in term.variables


def meet(left: Term, right: Term) -> bool:
    """Whether an operation on these two is one on polynomials over a field."""
    sorts = left.sort, right.sort
    return POLYNOMIAL in sorts or (ELEMENT in sorts and (is_in_x(left) or is_in_x(right)))


def operation(reader: Reader, node: syntax.Binary, left: Term, right: Term) -> Term:
    if node.like_call and left.sort == POLYNOMIAL and not isinstance(node.right, syntax.Binary):
        raise SortError("write evaluate(f, b) for a value, or f * b for a product")
    if node.operator == "/" and right.sort == ELEMENT and left.sort == POLYNOMIAL:
        q = arithmetic.alphabet(reader, left)
        reader.insist(build.equal(arithmetic.alphabet(reader, right), q), "both sides of {} are over one field", node)
        reader.owe(build.negation(build.equal(right, build.FIELD_ZERO)), "the divisor {} is not zero", node.right)
        return build.ring_multiply(build.constant(make("field_inverse", (right,), ELEMENT), q), left)
    if node.operator == "^":
        return _power(left, right)
    return _combined(node.operator, *over_one_field(reader, [left, right], node.children(), node))


def _power(base: Term, exponent: Term) -> Term:
    if base.sort != POLYNOMIAL or exponent.op != "number" or exponent.value not in range(1, 17):
        raise SortError("the checker has any power of x, but of other polynomials only the first 16")
    return reduce(build.ring_multiply, [base] * exponent.value)


def _combined(operator: str, left: Term, right: Term) -> Term:
    if operator == "*":
        return build.ring_multiply(left, right)
    if operator not in ("+", "-"):
        raise SortError("write quotient(f, g) and remainder(f, g) to divide polynomials")
    return build.ring_add(left, right if operator == "+" else build.ring_negative(right))


def over_one_field(reader: Reader, terms: Sequence[Term], nodes: Sequence[Node], whole: Node) -> list[Term]:
    """The two sides of an operator, as polynomials."""
    fixing = [term for term in terms if term.sort == POLYNOMIAL]
    has_polynomial = bool(fixing)
    fixing += [term for term in terms if term.sort == ELEMENT]
    if not has_polynomial and arithmetic.may_be_integer(fixing[0], reader.notes.is_mixed):
        raise SortError("this may be an integer; for a polynomial over a field, write poly(..., q)")
    q = arithmetic.alphabet(reader, *fixing)
    if not has_polynomial:
        reader.insist(build.is_prime_power(q), "the symbols in {} are those of a field", whole)
    for term in fixing[1:]:
        # A symbol may be an integer to the engine, which takes that in any field.
        owe = reader.owe if term.sort == POLYNOMIAL else reader.insist
        owe(build.equal(reader.scope.alphabet_of(term) or q, q), "both sides of {} are over one field", whole)
    for term, node in zip(terms, nodes, strict=True):
        is_power = node == _X_NODE or (isinstance(node, syntax.Binary) and (node.operator, node.left) == ("^", _X_NODE))
        if _has_x(reader, node, term) and not (is_power and has_polynomial):
            reader.insist(_keeps_x(term), "x does not drop out of {}", node)
    return [_over(reader, term, q, node) for term, node in zip(terms, nodes, strict=True)]


def _has_x(reader: Reader, node: Node, term: Term) -> bool:
    """Whether this is an expression in x and numbers, even one in which x cancels."""
    return term.sort.is_number and (is_in_x(term) or reader.scope.has_x(node))


def _keeps_x(term: Term) -> Term:
    """The engine works x^0 + 1 out as the integer 2 before it meets a field, and in GF(4) that is not 1 + 1."""
    try:
        monomials = [monomial for monomial in expanded(term) if any(map(is_in_x, monomial))]
    except TooLargeError:
        monomials = []
    if monomials and all(factor is _X for monomial in monomials for factor in monomial):
        return TRUE
    if len(monomials) == 1 and all(f is _X or (f.op == "^" and f.args[0] is _X) for f in monomials[0]):
        return build.at_most(ONE, build.plus(*(ONE if factor is _X else factor.args[1] for factor in monomials[0])))
    raise SortError("x may drop out of this; for a polynomial over a field, write poly(..., q)")


def _over(reader: Reader, term: Term, q: Term, node: Node) -> Term:
    """A polynomial, a field element, a label or an expression in x, as a polynomial over GF(q)."""
    if _has_x(reader, node, term):
        return _in_x(reader, node, q)
    if term.sort == POLYNOMIAL:
        return term
    return build.constant(_label(reader, term, q, node) if term.sort.is_number else term, q)


def _label(reader: Reader, term: Term, q: Term, node: Node) -> Term:
    if any(name.startswith("'") for name in term.variables):
        raise SortError("a polynomial over a field is one in x alone")
    return arithmetic.as_symbol(reader, term, q, node)


def _in_x(reader: Reader, node: Node, q: Term) -> Term:
    """An expression in x and integers, with its sums and products done in the field."""

    def part(child: Node) -> Term:
        return _over(reader, reader.read(child), q, child)

    match node:
        case syntax.Name("x") if "x" not in reader.scope.names:
            return build.power_of_x(ONE, q)
        case syntax.Unary("-", operand):
            return build.ring_negative(part(operand))
        case syntax.Binary("^", base, exponent):
            polynomial, count = part(base), reader.plain(exponent)
            if polynomial is not build.power_of_x(ONE, q):
                return _power(polynomial, count)
            reader.insist(build.both(build.is_integer(count), build.at_most(ZERO, count)), "{} is whole", exponent)
            return build.power_of_x(count, q)
        case syntax.Binary(operator, left, right):
            return _combined(operator, part(left), part(right))
    raise SortError(f"the checker cannot take {node} as a polynomial over a field: write it out in poly(..., q)")


def poly(reader: Reader, term: Term, q: Term, node: Node) -> Term:
    """`poly(f, q)`. The engine would carry the labels of another field over, so no other is taken."""
    if term.sort == POLYNOMIAL or (term.sort == ELEMENT and term is not build.FIELD_ZERO):
        reader.insist(build.equal(arithmetic.alphabet(reader, term), q), "{} is over the field that is named", node)
    reader.owe(build.is_prime_power(q), "there is a field of the size named for {}", node)
    return _over(reader, term, q, node)


def as_arguments(
    reader: Reader, given: Mapping[str, Term], nodes: Mapping[str, Node], call: syntax.Call
) -> dict[str, Term]:
    """The arguments of a call, with those beside a polynomial taken over its field."""
    found, expected = dict(given), lookup(call.name).expected
    first = next((name for name, term in given.items() if term.sort == POLYNOMIAL), None)
    for name, term in given.items():
        kinds = expected[name].classes if name in expected else ()
        if name == first or not (Polynomial in kinds or (first and Element in kinds)):
            continue
        # The engine takes the field of an x from an argument that has none.
        if _has_x(reader, nodes[name], term) and (not first or reader.scope.has_x(nodes[first]) or Element in kinds):
            raise SortError("the checker cannot tell over which field x is meant: write poly(..., q)")
        if first is None:
            continue
        q = arithmetic.alphabet(reader, given[first])
        if not term.sort.is_number:  # The engine also takes a point in a larger field, with other labels.
            reader.insist(build.equal(arithmetic.alphabet(reader, term), q), "{} is over one field", call)
        else:
            found[name] = (_over if Polynomial in kinds else _label)(reader, term, q, nodes[name])
    return found


def require_plain_chain(reader: Reader, chain: syntax.Compare) -> None:
    """In `f = x + x = 0` the engine carries a polynomial on to the second link, where we would see real numbers."""
    for before, middle, after in zip(chain.operands, chain.operands[1:], chain.operands[2:], strict=False):
        if reader.scope.has_x(middle):
            sorts = [reader.apart().read(node).sort for node in (before, middle, after)]
            if sorts[1].is_number and not sorts[0].is_number and sorts[2] != POLYNOMIAL:
                raise SortError(f"in this chain, write poly({middle}, q)")
