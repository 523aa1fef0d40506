"""Calls of functions: those that are the kernel's own, and those that have a signature."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import reduce
from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import AGGREGATES
from workbench.language.table import lookup
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.sorts import CODE, ELEMENT, INTEGER, POLYNOMIAL, WORD, SortError, fits, list_of, set_of
from workbench.proving.kernel.terms import ZERO, Term, make, number
from workbench.proving.reading import arithmetic, comprehensions, polynomials, relations
from workbench.proving.reading.scope import Scope
from workbench.proving.reading.signatures import Signature, function_signatures, sort_named

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader


def call(reader: Reader, node: syntax.Call) -> Term:
    names = lookup(node.name).parameter_names(len(node.arguments), [keyword for keyword, _ in node.keywords])
    if node.name in AGGREGATES | {"set"} and len(names) == len(node.arguments) == 1:
        return reader.read(comprehensions.over_members(node.name, node.arguments[0]))
    q = reader.integer(node.children()[names.index("q")]) if "q" in names else None
    inside = reader.within(reader.scope.inside_call(node.name, q)) if q else reader
    cancelled = reader.notes.cancelled
    arguments = [
        q if q and name == "q" else inside.read(child) for name, child in zip(names, node.children(), strict=True)
    ]
    sorts = {argument.sort for argument in arguments}
    if reader.notes.cancelled > cancelled and (POLYNOMIAL in sorts or (node.name == "poly" and ELEMENT in sorts)):
        raise SortError("x drops out of a part of this; for a polynomial over a field, write poly(..., q)")
    given, nodes = dict(zip(names, arguments, strict=True)), dict(zip(names, node.children(), strict=True))
    if node.name == "poly" and q and given.keys() == {"f", "q"}:
        return polynomials.poly(inside, given["f"], q, nodes["f"])
    if node.name in function_signatures() and "q" not in given:
        given = polynomials.as_arguments(reader, given, nodes, node)
    for signature in function_signatures().get(node.name, ()):
        if (values := _bound(signature, given, reader.scope)) is not None:
            return _by_signature(reader, signature, values, node)
    if not any(map(relations.symbols_in, arguments)):
        if (node.name, *sorted(names)) in _WITH_ALPHABET:
            return _WITH_ALPHABET[node.name, *sorted(names)](reader, given, node)
        if node.name in _OWN and not node.keywords:
            return _OWN[node.name](*arguments)
    raise SortError(f"the checker has no definition of {node.name} for these arguments")


def _bound(signature: Signature, given: Mapping[str, Term], scope: Scope) -> dict[str, Term] | None:
    values = {}
    for name, kind in signature.parameters.items():
        value = given.get(name, scope.in_force if kind == "field" else None)
        if value is None or (kind != "symbolic" and relations.symbols_in(value)):
            return None
        if not (value.sort.is_number if sort_named(kind).is_number else fits(value.sort, sort_named(kind))):
            return None
        values[name] = value
    return values if given.keys() <= values.keys() else None


def _by_signature(reader: Reader, signature: Signature, values: Mapping[str, Term], node: syntax.Call) -> Term:
    if "code" in signature.parameters.values() and any(map(reader.scope.lists_codewords, node.children())):
        _require_no_matrix(signature)
    for name, kind in signature.parameters.items():
        if sort_named(kind) == INTEGER:
            reader.owe(build.is_integer(values[name]), f"{name} is an integer in {{}}", node)
    inner = replace(reader, scope=Scope(values), computes=False, duties=[])
    if signature.means is not None:
        term = inner.read(signature.means)
        if signature.name != "words":  # The space of a code or a word always exists.
            reader.owe(build.both(*(duty.condition for duty in inner.duties)), "{} has a value", node)
        return term
    if signature.needs is not None:
        why = signature.entry.get("why", f"{{}} has a value, which needs {signature.needs}")
        reader.owe(inner.statement(signature.needs), why, node, is_enforced=signature.is_enforced)
    if signature.is_choice:
        return make("opaque", tuple(values.values()), signature.gives, signature.name)
    return make(signature.name, tuple(values.values()), signature.gives)


def _require_no_matrix(signature: Signature) -> None:
    if signature.is_choice or (signature.means is None and signature.gives == CODE):
        raise SortError(f"{signature.name} takes a code, and this is only the set of its words")


def _space(reader: Reader, given: Mapping[str, Term], node: syntax.Call) -> Term:
    q, n = given["q"], given["n"]
    sensible = build.both(build.is_integer(n), build.at_most(ZERO, n), build.at_most(number(2), q))
    reader.owe(sensible, "{} has at least 2 symbols and a length of at least 0", node)
    return make("space", (q, n), set_of(WORD))


def _polynomials(reader: Reader, given: Mapping[str, Term], node: syntax.Call) -> Term:
    q, below = given["q"], given["below"]
    sensible = build.both(build.is_prime_power(q), build.is_integer(below), build.at_most(ZERO, below))
    reader.owe(sensible, "{} has a field, and a bound that is a whole number", node)
    return make("polynomials", (q, below), set_of(POLYNOMIAL))


def _owe_alphabet(reader: Reader, q: Term, node: syntax.Call) -> None:
    exists = build.is_prime_power(q) if node.name in ("word", "element") else build.at_most(number(2), q)
    reader.insist(exists, "the alphabet of {} exists", node)


def _word(reader: Reader, given: Mapping[str, Term], node: syntax.Call) -> Term:
    symbols, q = given["symbols"], given.get("q", reader.scope.in_force)
    if symbols.op != "list":
        raise SortError("the checker makes a word only from a list that is written out or runs over a range")
    if "q" not in given and symbols.sort.parts[0] == ELEMENT:
        raise SortError("name the field of this word with q=")
    _owe_alphabet(reader, q, node)
    i, inner = binders.local(INTEGER), reader.apart()
    entry = binders.item(symbols, i)
    if entry.sort.is_number:
        entry = arithmetic.as_symbol(inner, entry, q, node)
    elif entry.sort != ELEMENT:
        raise SortError("a word is made of symbols")
    elif entry is not build.FIELD_ZERO:
        inner.insist(build.equal(arithmetic.alphabet(reader, entry), q), "the symbols of {} are in its alphabet", node)
    places = binders.indices(symbols)
    reader.take_over(
        inner, lambda duty: binders.for_each(places, lambda v: binders.apply(binders.abstract(i, duty), v))
    )
    return make("word", (binders.tabulated(symbols.args[0], binders.abstract(i, entry)), q), WORD)


def _element(reader: Reader, given: Mapping[str, Term], node: syntax.Call) -> Term:
    q = given.get("q", reader.scope.in_force)
    _owe_alphabet(reader, q, node)
    return arithmetic.as_symbol(reader, given["value"], q, node)


def _prime_power(reader: Reader, given: Mapping[str, Term], node: syntax.Call) -> Term:
    reader.owe(build.is_integer(given["n"]), "the argument of {} is an integer", node)
    return build.is_prime_power(given["n"])


def _of_sort(term: Term, *names: str) -> Term:
    if term.sort.name not in names:
        raise SortError(f"a {' or a '.join(names)} is needed, and this is of the kind {term.sort}")
    return term


def _least(*numbers: Term) -> Term:
    return reduce(lambda a, b: build.conditional(build.at_most(a, b), a, b), numbers)


def _greatest(*numbers: Term) -> Term:
    return reduce(lambda a, b: build.conditional(build.at_most(a, b), b, a), numbers)


def _union(*sets: Term) -> Term:
    if len(sets) < 2:
        raise SortError("the checker takes a union of two sets or more")
    family = binders.listed(*sets)
    return binders.union(family, binders.bind(family.sort.member, lambda members: members))


def _subsets(members: Term, k: Term | None = None) -> Term:
    if k is not None:
        raise SortError("write the subsets of one size as {T for T in subsets(S) if size(T) = k}")
    return binders.subsets(members)


def _difference(first: Term, second: Term) -> Term:
    return binders.filtered(first, binders.bind(first.sort.member, lambda v: build.negation(binders.member(v, second))))


_WITH_ALPHABET: dict[tuple[str, ...], Callable[[Reader, Mapping[str, Term], syntax.Call], Term]] = {
    ("words", "n", "q"): _space,
    ("polynomials", "below", "q"): _polynomials,
    ("word", "symbols"): _word,
    ("word", "q", "symbols"): _word,
    ("word_over", "q", "symbols"): _word,
    ("element", "value"): _element,
    ("element", "q", "value"): _element,
    ("alphabet_symbol", "q", "value"): _element,
    ("is_prime_power", "n"): _prime_power,
}
_OWN: dict[str, Callable[..., Term]] = {
    "size": lambda items: binders.size(items) if items.sort.is_set else build.length(_of_sort(items, "list")),
    "length": lambda term: build.length(_of_sort(term, "code", "word") if term.sort != list_of(INTEGER) else term),
    "alphabet_size": lambda term: build.alphabet_size(_of_sort(term, "code", "word")),
    "codewords": lambda code: binders.fitted(code, CODE),
    "floor": build.floor,
    "min": _least,
    "max": _greatest,
    "union": _union,
    "difference": _difference,
    "subsets": _subsets,
}
