"""What a variable can range over: a finite set, a list, or one of the infinite domains."""

from __future__ import annotations

from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.sorts import (
    CODE,
    ELEMENT,
    MATRIX,
    NUMBER,
    POLYNOMIAL,
    TRUTH,
    WORD,
    Sort,
    SortError,
    fits,
    function_of,
    set_of,
)
from workbench.proving.kernel.terms import TRUE, Term
from workbench.proving.reading import arithmetic
from workbench.proving.reading.scope import Abbreviation, Domain, Scope
from workbench.proving.reading.signatures import DomainSignature, domain_signatures

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader

_REALS = Domain(NUMBER, lambda _: TRUE)


def domain(reader: Reader, node: Node, owner: str = "") -> Domain:
    """`owner` is the variable of a theorem that is being declared; only such a one may be an arbitrary finite set."""
    if isinstance(node, syntax.Name) and isinstance(meaning := reader.scope.names.get(node.name), Abbreviation):
        return domain(reader.within(meaning.scope), meaning.node)
    if isinstance(node, syntax.Call):
        if node.name == "finite_sets" and owner:
            like = next((reader.plain(child).sort.member for child in node.children()), Sort(f"?{owner}"))
            if like.is_variable:  # Cases are sets of integers, which is fair only if nothing is known of the members.
                return Domain(set_of(like), lambda _: TRUE)
        if node.name in ("functions", "predicates") and node.arguments and not node.keywords:
            return _functions(reader, node)
        if (signature := domain_signatures().get(node.name)) and (found := _infinite(reader, node, signature)):
            return found
    collection = reader.plain(node)
    if collection.sort == MATRIX:
        collection = reader.plain(syntax.Call("rows", (node,)))
    if collection.sort.parts == (ELEMENT,) and arithmetic.may_hold_integers(collection, reader.notes.is_mixed):
        raise SortError(f"{node} may hold both integers and symbols")
    alphabet = reader.scope.alphabet_of(collection)
    if collection.sort.is_set:
        return Domain(collection.sort.member, lambda v: binders.member(v, collection), collection, alphabet=alphabet)
    if collection.sort != WORD and collection.sort.name != "list":
        raise SortError(f"the checker cannot range over {node}")
    places = binders.indices(collection)
    return Domain(
        places.sort.member, lambda i: binders.member(i, places), places, lambda i: binders.item(collection, i)
    )


def is_indexed(found: Domain) -> bool:
    probe = binders.local(found.sort)
    return found.value(probe) is not probe


def has(found: Domain, item: Term) -> Term:
    """That a value is in a domain."""
    if item.sort.name == "function":
        raise SortError("the checker does not know all the places at which a function is defined")
    if found.members is not None and is_indexed(found):
        return binders.for_some(found.members, lambda i: build.equal(item, found.value(i)))
    if found.members is not None or fits(item.sort, found.sort):
        return found.holds(item)
    if found.sort.is_number and item.sort.is_number:
        return build.both(build.is_integer(item), found.holds(item))
    raise SortError(f"the kind {found.sort} is needed, and this is of the kind {item.sort}")


def _functions(reader: Reader, node: syntax.Call) -> Domain:
    source, *rest = (domain(reader, argument) for argument in node.arguments)
    target = Domain(TRUTH, lambda _: TRUE) if node.name == "predicates" else rest[0] if rest else _REALS
    members = source.members
    if members is None or is_indexed(source) or is_indexed(target) or target.sort == CODE:
        raise SortError("a function goes from a finite set to a set or a domain")
    return Domain(
        function_of(source.sort, target.sort),
        lambda f: binders.for_each(members, lambda v: target.holds(binders.apply(f, v))),
        alphabet=target.alphabet,
        arguments=(source, *target.arguments),
    )


def _infinite(reader: Reader, node: syntax.Call, signature: DomainSignature) -> Domain | None:
    given = {**dict(zip(signature.parameters, node.arguments, strict=False)), **dict(node.keywords)}
    if len(given) < len(node.children()) or not given.keys() <= set(signature.parameters):
        return None
    if node.name == "words" and ("C" in given or given.keys() == {"q", "n"}):
        return None  # These are finite sets.
    if node.name == "polynomials" and given.keys() == {"q", "below"}:
        return None
    given = {name: value for name, value in given.items() if value != syntax.Constant(None)}
    values = {"q": reader.plain(given.pop("q"))} if "q" in given else {}
    inside = reader.within(reader.scope.inside_call(node.name, values["q"])) if values else reader
    values |= {name: inside.plain(value) for name, value in given.items()}
    if not all(value.sort.is_number for value in values.values()):
        raise SortError(f"the checker takes only numbers as the arguments of {node.name}")

    def holds(member: Term) -> Term:
        inner = reader.apart().within(Scope({**values, "it": member}))
        conditions = [inner.statement(c) for c in signature.holds if c.free_names <= {"it", *values}]
        conditions += [inner.statement(c) for name, c in signature.otherwise if name not in values]
        if signature.sort == POLYNOMIAL:
            conditions.insert(0, build.is_over(member, values.get("q") or build.alphabet_size(member)))
        return build.both(*conditions, *([build.is_rational(member)] if node.name == "rationals" else []))

    return Domain(signature.sort, holds, alphabet=values.get("q"))
