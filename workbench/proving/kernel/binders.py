"""Terms that bind a variable (quantifiers, sets, sums, lists), and substitution, which is always safe from capture.

Every set is finite. Membership of a set that is built from others is unfolded as soon as it is written.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from functools import reduce

from workbench.proving.kernel import build
from workbench.proving.kernel.build import both, conditional, either, equal, implies, negation
from workbench.proving.kernel.sorts import (
    ELEMENT,
    INTEGER,
    NOTHING,
    NUMBER,
    TRUTH,
    WORD,
    Sort,
    SortError,
    fits,
    function_of,
    join,
    list_of,
    set_of,
)
from workbench.proving.kernel.terms import FALSE, ONE, TRUE, ZERO, Term, make, variable

_serial = itertools.count()


def local(sort: Sort) -> Term:
    """A variable that occurs nowhere else, to be bound by `abstract`."""
    return variable(f"%{next(_serial)}", sort)


def function(sort: Sort, body: Term) -> Term:
    return make("lambda", (body,), function_of(sort, body.sort))


def abstract(name: Term, body: Term) -> Term:
    """The function that takes the variable `name` to `body`."""

    def step(term: Term, depth: int) -> Term | None:
        if term is name:
            return make("bound", (), name.sort, depth)
        return None if name.value in term.variables else term

    return function(name.sort, rewrite(_shifted(body, 1), step))


def bind(sort: Sort, body: Callable[[Term], Term]) -> Term:
    name = local(sort)
    return abstract(name, body(name))


def fitted(term: Term, sort: Sort) -> Term:
    """A term of the given sort, which equals `term` whenever that has a value of the sort."""
    if fits(term.sort, sort):
        return term
    if sort == INTEGER and term.sort == NUMBER:
        return build.floor(term)
    raise SortError(f"the kind {sort} is needed, and this is of the kind {term.sort}")


def apply(mapping: Term, argument: Term) -> Term:
    if mapping.sort.name != "function":
        raise SortError(f"a function is needed, and this is of the kind {mapping.sort}")
    argument = fitted(argument, mapping.sort.parts[0])
    if mapping.op != "lambda":
        return make("apply", (mapping, argument), mapping.sort.parts[1])

    def step(term: Term, depth: int) -> Term | None:
        if term.loose <= depth:
            return term
        if term.op != "bound":
            return None
        return _shifted(argument, depth) if term.value == depth else make("bound", (), term.sort, term.value - 1)

    return rewrite(mapping.args[0], step)


def _shifted(root: Term, places: int) -> Term:
    def step(term: Term, depth: int) -> Term | None:
        if term.loose <= depth:
            return term
        return make("bound", (), term.sort, term.value + places) if term.op == "bound" else None

    return rewrite(root, step) if places and root.loose else root


def substitute(root: Term, values: Mapping[str, Term], sorts: Mapping[Sort, Sort] | None = None) -> Term:
    """Put closed terms for variables, by name, and sorts for sort variables."""

    def step(term: Term, depth: int) -> Term | None:
        if term.op == "variable":
            sort = term.sort.replaced(sorts) if sorts else term.sort
            return fitted(values[term.value], sort) if term.value in values else variable(term.value, sort)
        if not sorts:
            return term if term.variables.isdisjoint(values) else None
        return make("bound", (), term.sort.replaced(sorts), term.value) if term.op == "bound" else None

    if any(value.loose for value in values.values()):
        raise SortError("a bound variable is outside its binder")
    return rewrite(root, step, sorts)


def rewrite(root: Term, step: Callable[[Term, int], Term | None], sorts: Mapping[Sort, Sort] | None = None) -> Term:
    """Replace each term for which `step` gives one, knowing how many binders it is under, and rebuild the rest."""
    done: dict[tuple[Term, int], Term] = {}

    def visit(term: Term, depth: int) -> Term:
        result = done.get((term, depth)) or step(term, depth)
        if result is None and term.op == "lambda":
            sort = term.sort.parts[0]
            result = function(sort.replaced(sorts) if sorts else sort, visit(term.args[0], depth + 1))
        elif result is None:
            args = tuple([visit(arg, depth) for arg in term.args])
            result = term if args == term.args else _rebuilt(term, args)
        done[term, depth] = result
        return result

    return visit(root, 0)


def _rebuilt(term: Term, args: tuple[Term, ...]) -> Term:
    if term.op == "all":
        return for_all(args[0], term.value)
    builder = _BUILDERS.get(term.op)
    return builder(*args) if builder else make(term.op, args, term.sort, term.value)


def for_all(predicate: Term, symbol: str | None = None) -> Term:
    """That a predicate holds of every value of its sort. `symbol` only notes that the variable was x, y or p."""
    if predicate.sort.parts[1] != TRUTH:
        raise SortError(f"a statement is needed, and this is of the kind {predicate.sort.parts[1]}")
    if predicate.args[0] is TRUE or predicate.sort.parts[0] == NOTHING:
        return TRUE
    return make("all", (predicate,), TRUTH, symbol)


def for_each(members: Term, claim: Callable[[Term], Term]) -> Term:
    """That `claim` holds of every member of a set."""
    if members.op == "listed":
        return both(*map(claim, members.args))
    if members.op == "filter":
        return for_each(members.args[0], lambda v: implies(apply(members.args[1], v), claim(v)))
    if members.op == "union":
        return for_each(members.args[0], lambda v: for_each(apply(members.args[1], v), claim))
    return for_all(bind(members.sort.member, lambda v: implies(member(v, members), claim(v))))


def for_some(members: Term, claim: Callable[[Term], Term]) -> Term:
    return negation(for_each(members, lambda v: negation(claim(v))))


def member(item: Term, members: Term) -> Term:
    join(item.sort, members.sort.member)
    match members.op, members.args:
        case "range", (low, high):
            return both(build.is_integer(item), build.at_most(low, item), build.at_most(item, high))
        case "space", (q, n):
            return both(equal(build.alphabet_size(item), q), equal(build.length(item), n))
        case "polynomials", (q, below):
            return both(build.is_over(item, q), build.less(build.degree(item), below))
        case "listed", items:
            return either(*(equal(item, other) for other in items))
        case "filter", (whole, predicate):
            return both(member(item, whole), apply(predicate, item))
        case "union", (indices, part):
            return for_some(indices, lambda v: member(item, apply(part, v)))
        case "subsets", (whole,):
            return for_each(item, lambda v: member(v, whole))
    return make("in", (item, members), TRUTH)


def integer_range(low: Term, high: Term) -> Term:
    join(join(low.sort, high.sort), NUMBER)
    return make("range", (low, high), set_of(INTEGER))


def listed(*items: Term) -> Term:
    return make("listed", items, set_of(reduce(join, (item.sort for item in items), NOTHING)))


def _over(members: Term, mapping: Term) -> Sort:
    """The sort of the values of a function that must take every member of a set."""
    if not fits(members.sort.member, mapping.sort.parts[0]):
        raise SortError(f"a function on the kind {members.sort.member} is needed")
    return mapping.sort.parts[1]


def filtered(members: Term, predicate: Term) -> Term:
    join(_over(members, predicate), TRUTH)
    if predicate.op == "lambda" and predicate.args[0] is TRUE:
        return members
    return make("filter", (members, predicate), set_of(members.sort.member))


def union(indices: Term, part: Term) -> Term:
    return make("union", (indices, part), set_of(_over(indices, part).member))


def subsets(members: Term) -> Term:
    return make("subsets", (members,), set_of(set_of(members.sort.member)))


def size(members: Term) -> Term:
    return total(members, function(members.sort.member, ONE))


def total(members: Term, summand: Term) -> Term:
    """A sum of numbers or of field elements. A size is a sum of ones, and a filter moves into the summand."""
    sort = _over(members, summand)
    if not sort.is_number and sort != ELEMENT:
        raise SortError(f"the checker has no sums of the kind {sort}")
    zero = build.zero_of(sort)
    if members.op == "filter":
        whole, predicate = members.args
        return total(
            whole, bind(whole.sort.member, lambda v: conditional(apply(predicate, v), apply(summand, v), zero))
        )
    if summand.op == "lambda" and summand.args[0] is zero:
        return zero
    if summand.op == "lambda" and summand.args[0] is ONE:
        return make("size", (members,), INTEGER)
    return make("sum", (members, summand), sort)


def product(members: Term, factor: Term) -> Term:
    sort = _over(members, factor)
    join(sort, NUMBER)
    if members.op == "filter":
        whole, predicate = members.args
        return product(
            whole, bind(whole.sort.member, lambda v: conditional(apply(predicate, v), apply(factor, v), ONE))
        )
    return make("product", (members, factor), sort)


def extreme(op: str, members: Term) -> Term:
    """The `least` or the `greatest` of a set of numbers."""
    if not members.sort.member.is_number:
        raise SortError("a least or greatest member is one of a set of numbers")
    return make(op, (members,), members.sort.member)


def tabulated(count: Term, entry: Term) -> Term:
    """The list of the values of a function at 0, ..., count - 1."""
    return make("list", (count, entry), list_of(entry.sort.parts[1]))


def item(sequence: Term, index: Term) -> Term:
    join(index.sort, NUMBER)
    if sequence.op == "list":
        return apply(sequence.args[1], index)
    if sequence.sort != WORD and sequence.sort.name != "list":
        raise SortError(f"the kind {sequence.sort} has no numbered items")
    return make("item", (sequence, index), ELEMENT if sequence.sort == WORD else sequence.sort.parts[0])


def indices(sequence: Term) -> Term:
    return integer_range(ZERO, build.minus(sequence.args[0] if sequence.op == "list" else build.length(sequence), ONE))


def is_empty(members: Term) -> Term:
    return for_each(members, lambda _: FALSE)


_BUILDERS: dict[str, Callable[..., Term]] = {
    "not": negation,
    "and": both,
    "or": either,
    "=": equal,
    "<=": build.at_most,
    "integer": build.is_integer,
    "rational": build.is_rational,
    "if": conditional,
    "+": build.plus,
    "*": build.times,
    "inverse": build.inverse,
    "^": build.power,
    "floor": build.floor,
    "labelled": build.labelled,
    "length": build.length,
    "alphabet_size": build.alphabet_size,
    "is_prime_power": build.is_prime_power,
    "apply": apply,
    "in": member,
    "listed": listed,
    "filter": filtered,
    "union": union,
    "subsets": subsets,
    "size": size,
    "sum": total,
    "product": product,
    "least": lambda members: extreme("least", members),
    "greatest": lambda members: extreme("greatest", members),
    "list": tabulated,
    "item": item,
}
