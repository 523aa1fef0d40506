"""What names mean at one place in a theorem or a proof."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbench.algebra.integers import as_prime_power
from workbench.language.syntax import Call, Conditional, Name, Node
from workbench.language.table import lookup
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.sorts import ELEMENT, INTEGER, NUMBER, Sort, SortError
from workbench.proving.kernel.terms import FALSE, TRUE, Term, number, variable


@dataclass(frozen=True)
class Duty:
    """A side condition. `what` says it in words, with `{}` for `node`."""

    condition: Term
    what: str
    node: Node
    is_enforced: bool = True
    """Whether the engine is sure to refuse a case in which it fails. Only then does a hypothesis imply it."""

    def __str__(self) -> str:
        return self.what.replace("{}", str(self.node))

    @property
    def for_all_symbols(self) -> Term:
        return closed_over_symbols(self.condition)


def closed_over_symbols(statement: Term) -> Term:
    """A statement about polynomials in x, y and p is that statement for all real values of them."""
    for name in sorted((name for name in statement.variables if name.startswith("'")), reverse=True):
        statement = binders.for_all(binders.abstract(variable(name, NUMBER), statement), name[1:])
    return statement


@dataclass(frozen=True)
class Abbreviation:
    """What `let` makes. It is read, and owes its side conditions, wherever it is used."""

    node: Node
    scope: Scope

    @cached_property
    def is_written_with_x(self) -> bool:
        return self.scope.has_x(self.node)


@dataclass(frozen=True)
class Domain:
    """What a variable ranges over. If that is a list, the variable is an index, and `value` gives the item."""

    sort: Sort
    holds: Callable[[Term], Term]
    members: Term | None = None
    """The same as a finite set, if it is one."""
    value: Callable[[Term], Term] = lambda name: name
    alphabet: Term | None = None
    """The size of the alphabet of the members, or of a function's values, if that is known."""
    arguments: tuple[Domain, ...] = ()
    """Where a function, and the functions that are its values, are defined."""


@dataclass(frozen=True)
class Scope:
    names: Mapping[str, Term | Abbreviation] = field(default_factory=dict)
    domains: Mapping[Term, Domain] = field(default_factory=dict)
    in_force: Term = field(default_factory=lambda: number(2))
    """The size of the field that is meant where none is named."""

    def naming(self, name: str, meaning: Term | Abbreviation) -> Scope:
        return replace(self, names={**self.names, name: meaning})

    def ranging(self, name: str, term: Term, domain: Domain) -> Scope:
        return replace(self.naming(name, domain.value(term)), domains={**self.domains, term: domain})

    def inside_call(self, name: str, q: Term) -> Scope:
        """The scope of the arguments of a call with `q=`, which may bring a field into force as in the engine."""
        expected = lookup(name).expected.get("q")
        if expected is not None and not expected.takes_field:
            return self
        is_small = q.op == "number" and q.sort == INTEGER and 2 <= q.value < 2**32
        is_field = (TRUE if as_prime_power(q.value) else FALSE) if is_small else build.is_prime_power(q)
        return replace(self, in_force=build.conditional(is_field, q, self.in_force))

    def lists_codewords(self, node: Node) -> bool:
        """Whether this may be `codewords(C)`, which has the term of C but has lost its generator matrix."""
        if isinstance(node, Name) and isinstance(meaning := self.names.get(node.name), Abbreviation):
            return meaning.scope.lists_codewords(meaning.node)
        if isinstance(node, Conditional):
            return self.lists_codewords(node.then) or self.lists_codewords(node.otherwise)
        return isinstance(node, Call) and node.name == "codewords"

    def has_x(self, node: Node) -> bool:
        """Whether the symbol x is written in this, or in an abbreviation that it uses."""
        meanings = [self.names.get(name) for name in node.free_names]
        if "x" in node.free_names and "x" not in self.names:
            return True
        return any(isinstance(m, Abbreviation) and m.is_written_with_x for m in meanings)

    def is_argument(self, function: Term, argument: Term) -> Term:
        depth = 0
        while function.op == "apply":
            function, depth = function.args[0], depth + 1
        if function not in self.domains or depth >= len(self.domains[function].arguments):
            raise SortError("it is not known where this function is defined")
        return self.domains[function].arguments[depth].holds(argument)

    def alphabet_of(self, term: Term) -> Term | None:
        """The size of the alphabet of a word, a symbol or a set of symbols, if that can be seen from how it is made."""
        if term in self.domains and self.domains[term].alphabet is not None:
            return self.domains[term].alphabet
        if term.op in ("labelled", "elements", "space", "polynomials"):
            return None if term.args[0].loose else term.args[0]
        if term.op in ("constant", "power_of_x"):
            return None if term.args[1].loose else term.args[1]
        if term.op in ("if", "listed") and term.sort != ELEMENT:
            # Nothing makes these parts agree, as a side condition does for the two sides of a sum.
            parts = (part for part in term.args[term.op == "if" :] if part is not build.FIELD_ZERO)
            if len(sizes := set(map(self.alphabet_of, parts))) == 1 and None not in sizes:
                return sizes.pop()
        elif term.op in _PASS_ON_ALPHABET:
            return next(filter(None, map(self.alphabet_of, term.args[_PASS_ON_ALPHABET[term.op]])), None)
        if term.sort.name in ("word", "code", "matrix", "polynomial") and not term.loose:
            return build.alphabet_size(term)
        return None


_PASS_ON_ALPHABET = {
    **dict.fromkeys(("add", "negative", "multiply", "field_inverse", "dot", "lambda"), slice(None)),
    **dict.fromkeys(("item", "apply", "filter"), slice(1)),
    **dict.fromkeys(("coefficient", "evaluate", "monic", "reciprocal", "quotient", "remainder"), slice(1)),
    **dict.fromkeys(("polynomial_of", "word_of", "generator_polynomial", "check_polynomial"), slice(1)),
    **dict.fromkeys(("if", "sum", "list", "union"), slice(1, None)),
}
