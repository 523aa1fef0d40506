"""The operators on numbers, field elements and words."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.proving.kernel import build
from workbench.proving.kernel.build import at_most, both, either, equal, less, negation
from workbench.proving.kernel.sorts import ELEMENT, MATRIX, POLYNOMIAL, WORD, SortError
from workbench.proving.kernel.terms import ZERO, Term, make, number

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader


def operation(reader: Reader, node: syntax.Binary, left: Term, right: Term) -> Term:
    if left.sort.is_number and right.sort.is_number:
        return _on_numbers(reader, node, left, right)
    if any(name.startswith("'") for name in left.variables | right.variables):
        raise SortError(f"the checker has no {node.operator} on these, of which one is symbolic")
    if node.operator == "+" and left.sort.is_set != right.sort.is_set:
        return _translate(reader, node, left, right)
    if node.operator == "*" and {left.sort, right.sort} == {WORD, MATRIX}:
        name, matrix, word = (
            ("encode", node.right, node.left) if left.sort == WORD else ("syndrome", node.left, node.right)
        )
        return reader.read(syntax.Call(name, (matrix, word)))
    return _in_a_field(reader, node, left, right)


def negative(reader: Reader, operand: Node) -> Term:
    term = reader.read(operand)
    if term.sort.is_number:
        return build.times(number(-1), term)
    if term.sort != POLYNOMIAL:
        owe_field(reader, term, operand)
    return build.ring_negative(term)


def _on_numbers(reader: Reader, node: syntax.Binary, left: Term, right: Term) -> Term:
    if node.operator in ("+", "-", "*"):
        return {"+": build.plus, "-": build.minus, "*": build.times}[node.operator](left, right)  # type: ignore[operator, no-any-return]
    is_symbolic = any(name.startswith("'") for name in left.variables)
    if node.operator == "^":
        whole = both(build.is_integer(right), either(at_most(ZERO, right), negation(equal(left, ZERO))))
        if is_symbolic:
            reader.insist(both(build.is_integer(right), at_most(ZERO, right)), "{} is a whole number", node.right)
        else:
            reader.insist(either(less(ZERO, left), whole), "the power {} makes sense", node)
        return build.power(left, right)
    reader.owe(negation(equal(right, ZERO)), "the divisor {} is not zero", node.right)
    quotient = build.times(left, build.inverse(right))
    if node.operator == "/":
        return quotient
    if is_symbolic:
        raise SortError("the checker does not take remainders of polynomials")
    return build.minus(left, build.times(right, build.floor(quotient)))


def alphabet(reader: Reader, *terms: Term) -> Term:
    found = next(filter(None, map(reader.scope.alphabet_of, terms)), None)
    if found is None:
        raise SortError("the checker cannot tell in which field this lies")
    return found


def owe_field(reader: Reader, term: Term, node: Node) -> None:
    _require_an_element(reader, term)
    if term is not build.FIELD_ZERO:
        reader.insist(build.is_prime_power(alphabet(reader, term)), "the symbols in {} are those of a field", node)


def as_symbol(reader: Reader, label: Term, q: Term, node: Node) -> Term:
    """An integer where a symbol is expected. Only a label is taken, since 2 is not 1 + 1 in GF(4)."""
    if label.op == "if":
        condition, then, otherwise = label.args
        first = reader.given(condition, lambda inner: as_symbol(inner, then, q, node))
        second = reader.given(negation(condition), lambda inner: as_symbol(inner, otherwise, q, node))
        return build.conditional(condition, first, second)
    if not (label.op == "number" and label.value in (0, 1)):
        reader.insist(
            both(build.is_integer(label), at_most(ZERO, label), less(label, q)), "the integer in {} is a label", node
        )
    return build.labelled(q, label)


def alike(reader: Reader, terms: list[Term], node: Node) -> list[Term]:
    """The same terms, with integers taken as symbols if they stand beside symbols."""
    symbols = [term for term in terms if term.sort == ELEMENT]
    sizes = list(filter(None, map(reader.scope.alphabet_of, symbols)))
    reader.insist(both(*(equal(size, sizes[0]) for size in sizes)), "the symbols in {} are of one alphabet", node)

    def converted(term: Term) -> Term:
        if term is ZERO:
            return build.FIELD_ZERO
        return as_symbol(reader, term, alphabet(reader, *symbols), node) if term.sort.is_number else term

    return list(map(converted, terms)) if symbols else terms


def side_by_side(reader: Reader, terms: list[Term], node: Node) -> list[Term]:
    """The items of a list or the branches of a choice, as `alike` has them. In the engine an integer stays one."""
    if any(term.sort == ELEMENT for term in terms):
        reader.notes.is_mixed |= any(term.sort.is_number and term is not ZERO for term in terms)
    return alike(reader, terms, node)


def may_be_integer(term: Term, is_mixed: bool) -> bool:
    """Whether the engine may hold an integer here: a sum of nothing is the integer 0, whatever it is a sum of."""
    if term.sort == ELEMENT and term.op in ("if", "add", "negative", "multiply"):
        parts = (may_be_integer(part, is_mixed) for part in term.args if part.op != "labelled" or term.op != "multiply")
        return all(parts) if term.op != "if" else any(parts)
    return term.sort.is_number or term.op in ("zero", "sum") or (is_mixed and term.op == "labelled")


def may_hold_integers(symbols: Term, is_mixed: bool) -> bool:
    """The same question of the members of a set or a list of symbols."""
    if symbols.sort == ELEMENT:
        return may_be_integer(symbols, is_mixed)
    parts = {"listed": symbols.args, "lambda": symbols.args, "filter": symbols.args[:1], "if": symbols.args[1:]}
    made_of = symbols.args if symbols.op in ("list", "union") else parts.get(symbols.op, ())
    return any(may_hold_integers(part, is_mixed) for part in made_of)


def _require_an_element(reader: Reader, *operands: Term, adds_integer: bool = False) -> None:
    """Between two integers the engine does the arithmetic of integers, in which 1 + 1 is not 0."""
    is_mixed = reader.notes.is_mixed
    if (is_mixed or adds_integer) and all(may_be_integer(term, is_mixed) for term in operands):
        raise SortError("this may be arithmetic on integers; for an element of the field, write element(1, q=q)")


def _in_a_field(reader: Reader, node: syntax.Binary, left: Term, right: Term) -> Term:
    if node.operator == "^" and left.sort == ELEMENT and right.op == "number" and right.value in range(1, 17):
        owe_field(reader, left, node)
        return reduce(build.ring_multiply, [left] * right.value)
    if node.operator in ("^", "mod") or not all(t.sort.is_number or t.sort in (ELEMENT, WORD) for t in (left, right)):
        raise SortError(f"the checker has no {node.operator} on the kinds {left.sort} and {right.sort}")
    has_integer = any(term.sort.is_number and term is not ZERO for term in (left, right))
    _require_an_element(reader, left, right, adds_integer=has_integer and node.operator in "+-")
    q = alphabet(reader, left, right)
    # The engine adds the symbols of a plain alphabet as integers, but it refuses to add words of them.
    owe = reader.owe if WORD in (left.sort, right.sort) else reader.insist
    owe(build.is_prime_power(q), "the symbols in {} are those of a field", node)
    left, right = (as_symbol(reader, term, q, node) if term.sort.is_number else term for term in (left, right))
    owe(equal(reader.scope.alphabet_of(right) or q, q), "both sides of {} are over one field", node)
    if node.operator == "/":
        reader.owe(negation(equal(right, build.FIELD_ZERO)), "the divisor {} is not zero", node.right)
        inverse = make("field_inverse", (right,), ELEMENT)
        return inverse if left is build.labelled(q, number(1)) else build.ring_multiply(inverse, left)
    if node.operator == "*":
        return build.ring_multiply(right, left) if left.sort == WORD else build.ring_multiply(left, right)
    if left.sort == WORD == right.sort:
        reader.owe(equal(build.length(left), build.length(right)), "both sides of {} have one length", node)
    return build.ring_add(left, right if node.operator == "+" else build.ring_negative(right))


def _translate(reader: Reader, node: syntax.Binary, left: Term, right: Term) -> Term:
    """A word plus a code is a coset."""
    word, code = (node.right, node.left) if left.sort.is_set else (node.left, node.right)
    if (left if left.sort.is_set else right).sort.name == "code":
        return reader.read(syntax.Call("coset", (code, word)))
    shifted = syntax.Binary("+", word, syntax.Name("%member"))
    return reader.read(syntax.Comprehension("set", shifted, (syntax.Clause("%member", code),)))
