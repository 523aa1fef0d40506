"""Sums, products, counts, quantifiers, sets and lists with `for` in them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import Clause, Node
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.binders import abstract, apply
from workbench.proving.kernel.build import conditional, implies, negation
from workbench.proving.kernel.sorts import ELEMENT, INTEGER, TRUTH, UNKNOWN, SortError
from workbench.proving.kernel.terms import ONE, TRUE, ZERO, Term
from workbench.proving.reading import arithmetic, domains
from workbench.proving.reading.scope import Domain

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader


def comprehension(reader: Reader, node: syntax.Comprehension) -> Term:
    if node.kind not in ("min", "max"):
        term = _nested(reader, node, node.clauses)
        return negation(term) if node.kind == "any" else term
    members = reader.plain(syntax.Comprehension("set", node.element, node.clauses))
    reader.owe(negation(binders.is_empty(members)), "there is something to choose from in {}", node)
    return binders.extreme("least" if node.kind == "min" else "greatest", members)


def over_members(kind: str, collection: Node) -> Node:
    """`sum(S)` as `sum(v for v in S)`, and the like."""
    return syntax.Comprehension(kind, syntax.Name("%member"), (Clause("%member", collection),))


def for_every(domain: Domain, name: Term, statement: Term) -> Term:
    """That a statement holds wherever the variable `name` is in a domain."""
    if domain.members is None:
        return binders.for_all(abstract(name, implies(domain.holds(name), statement)))
    predicate = abstract(name, statement)
    return binders.for_each(domain.members, lambda v: apply(predicate, v))


def _nested(reader: Reader, node: syntax.Comprehension, clauses: Sequence[Clause]) -> Term:
    if not clauses:
        return _element(reader, node)
    clause = clauses[0]
    domain = domains.domain(reader, clause.domain)
    name = binders.local(domain.sort)
    inner = reader.apart().within(reader.scope.ranging(clause.variable, name, domain))
    condition = TRUE if clause.condition is None else inner.statement(clause.condition)
    body = inner.given(condition, lambda guarded: _nested(guarded, node, clauses[1:]))
    reader.take_over(inner, lambda duty: for_every(domain, name, duty), may_stop=node.kind in ("all", "any"))
    if node.kind in ("all", "any"):
        return for_every(domain, name, implies(condition, body))
    if domain.members is None:
        raise SortError(f"{clause.domain} is not a finite set")
    members, function = binders.filtered(domain.members, abstract(name, condition)), abstract(name, body)
    if node.kind == "list":
        return _list(node, members, function)
    if node.kind == "set":
        return members if body is binders.listed(name) else binders.union(members, function)
    return (binders.product if node.kind == "product" else binders.total)(members, function)


def _element(reader: Reader, node: syntax.Comprehension) -> Term:
    if node.kind in ("all", "any"):
        statement = reader.statement(node.element)
        return statement if node.kind == "all" else negation(statement)
    if node.kind in ("sum", "product"):
        term = reader.read(node.element)
        if term.sort == ELEMENT:
            arithmetic.owe_field(reader, term, node)
        return term
    term = reader.plain(node.element)
    if node.kind == "count":
        if term.sort == UNKNOWN:
            raise SortError("the checker cannot tell whether these items are statements")
        return conditional(term, ONE, ZERO) if term.sort == TRUTH else ONE
    return binders.listed(term) if node.kind == "set" else term


def _list(node: syntax.Comprehension, members: Term, entry: Term) -> Term:
    if len(node.clauses) > 1 or members.op != "range":
        raise SortError("the checker makes a list only over one whole range or list")
    low, high = members.args
    count = build.plus(build.minus(high, low), ONE)
    return binders.tabulated(count, binders.bind(INTEGER, lambda i: apply(entry, build.plus(i, low))))
