"""Equality, order, membership and inclusion."""

from __future__ import annotations

from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.build import at_most, both, less, negation
from workbench.proving.kernel.sorts import CODE, ELEMENT, NUMBER, SortError, join
from workbench.proving.kernel.terms import Term, number, subterms
from workbench.proving.reading import arithmetic, domains, polynomials
from workbench.proving.reading.scope import closed_over_symbols

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader


def symbols_in(term: Term) -> bool:
    return any(name.startswith("'") for name in term.variables)


def chain(reader: Reader, node: syntax.Compare) -> Term:
    polynomials.require_plain_chain(reader, node)
    links: list[Term] = []
    for sign, left, right in zip(node.operators, node.operands, node.operands[1:], strict=False):
        link = syntax.Compare((left, right), (sign,))
        if len(node.operators) == 1:
            return _link(reader, link)
        # The middle term was read in the link before, so only the right side waits for that link to hold.
        inner = reader.apart()
        term = inner.read(link)
        earlier = both(*links)
        reader.take_over(inner, lambda duty, earlier=earlier: build.implies(earlier, duty))  # type: ignore[misc]
        links.append(term)
    return both(*links)


def _link(reader: Reader, node: syntax.Compare) -> Term:
    (sign,), (first, second) = node.operators, node.operands
    if sign in ("=", "!="):
        sides = [reader.read(first), reader.read(second)]
        if polynomials.meet(*sides):
            sides = polynomials.over_one_field(reader, sides, node.operands, node)
        same = closed_over_symbols(_equal(reader, sides[0], sides[1], node))
        return same if sign == "=" else negation(same)
    if sign in ("in", "not in"):
        inside = _contains(reader, second, reader.plain(first), node)
        return inside if sign == "in" else negation(inside)
    if sign == "subset":
        part = domains.domain(reader, first)
        if part.members is None:
            raise SortError("only a finite set can be a subset")
        whole = domains.domain(reader, second)
        reader.notes.delicate += part.sort.is_set or part.sort == ELEMENT or (whole.members is None)
        return binders.for_each(part.members, lambda v: domains.has(whole, part.value(v)))
    left, right = reader.plain(first), reader.plain(second)
    if sign in (">", ">="):
        left, right = right, left
    return less(left, right) if sign in ("<", ">") else at_most(left, right)


def _equal(reader: Reader, left: Term, right: Term, node: Node) -> Term:
    if left.sort.name == right.sort.name == "list":
        count = next((side.args[0] for side in (left, right) if side.op == "list"), build.length(left))

        def same_at(i: Term) -> Term:
            items = binders.item(left, i), binders.item(right, i)
            join(items[0].sort, items[1].sort)
            return _equal(reader, *items, node) if items[0].sort != ELEMENT else build.equal(*items)

        same_length = build.equal(build.length(left), build.length(right))
        if count.op == "number" and count.value <= 64:
            return both(same_length, *(same_at(number(i)) for i in range(count.value)))
        return both(same_length, binders.for_each(binders.indices(left), same_at))
    if ELEMENT in (left.sort, right.sort) and (symbols_in(left) or symbols_in(right)):
        raise SortError("to compare this with a field element, write it as poly(..., q)")
    reader.notes.delicate += left.sort.is_set and left.sort.member == ELEMENT
    return build.equal(*arithmetic.alike(reader, [left, right], node))


def _contains(reader: Reader, collection: Node, item: Term, node: Node) -> Term:
    if isinstance(collection, syntax.SetOf):
        return build.either(*(_equal(reader, item, reader.plain(other), node) for other in collection.items))
    domain = domains.domain(reader, collection)
    if domain.sort == ELEMENT and item.sort.is_number and domain.alphabet is not None:
        item = arithmetic.as_symbol(reader, item, domain.alphabet, node)
    # The engine tells a range or a code from the set of its members, and takes a symbol for its label.
    reader.notes.delicate += item.sort.is_set or item.sort == ELEMENT
    if domain.members is None and item.sort == NUMBER:  # Nor does it see that (2^(1/2) + 1)(2^(1/2) - 1) is an integer.
        reader.notes.delicate += any(part.op == "^" for part in subterms(item))
    if domain.sort == CODE and reader.scope.lists_codewords(node.children()[0]):
        raise SortError("a set of words is not a code")
    return domains.has(domain, item)
