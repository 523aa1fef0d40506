"""A theorem as terms: to be proved, or to be cited."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from workbench.errors import located
from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.rules import Lemma, Schema
from workbench.proving.kernel.sorts import INTEGER, UNKNOWN, Sort, SortError
from workbench.proving.kernel.terms import TRUE, Term, make, number, subterms, variable
from workbench.proving.reading import domains, opaque
from workbench.proving.reading.reader import Reader
from workbench.proving.reading.scope import Abbreviation, Domain, Duty, Scope
from workbench.verification.statement import Statement
from workbench.verification.theorem import Theorem

_OVER_FIELDS = ("linear_codes", "cyclic_codes", "matrices", "polynomials")


@dataclass(frozen=True)
class Reading:
    """A statement, what it owes, and what evaluating its closed parts has shown."""

    term: Term
    duties: tuple[Duty, ...]
    computed: tuple[Term, ...]
    text: str

    @property
    def conditions(self) -> tuple[Term, ...]:
        return merged(duty.for_all_symbols for duty in self.duties)


def merged(conditions: Iterable[Term]) -> tuple[Term, ...]:
    """The same conditions, with those under one quantifier and one guard taken together."""
    groups: dict[object, list[Term]] = {}
    for condition in dict.fromkeys(conditions):
        key = (condition.args[0].sort, condition.value) if condition.op == "all" else None
        groups.setdefault(key or (condition.args[0] if condition.op == "or" else (condition,)), []).append(condition)
    return tuple(_joined(group) for group in groups.values())


def _joined(group: list[Term]) -> Term:
    first = group[0]
    if len(group) == 1:
        return first
    if first.op == "or":
        return build.either(first.args[0], build.both(*merged(build.either(*other.args[1:]) for other in group)))
    body = build.both(*merged(other.args[0].args[0] for other in group))
    return binders.for_all(binders.function(first.args[0].sort.parts[0], body), first.value)


def read_statement(node: Node, scope: Scope, *, computes: bool = True) -> Reading:
    reader = Reader(scope, computes)
    term = reader.statement(node)
    return Reading(term, tuple(reader.duties), tuple(reader.notes.computed), str(node))


def declare(name: str, identity: str, source: Node, scope: Scope, *, computes: bool) -> tuple[Term, Scope, Reading]:
    """A new variable in a domain, the scope that has it, and the statement that it is in the domain."""
    reader = Reader(scope, computes)
    domain = domains.domain(reader, source, name if name == identity else "")
    if domains.is_indexed(domain):
        indexed = domain
        item = indexed.value(binders.local(indexed.sort))
        domain = Domain(item.sort, lambda v: domains.has(indexed, v), alphabet=scope.alphabet_of(item))
    term = variable(identity, domain.sort)
    reading = Reading(domain.holds(term), tuple(reader.duties), tuple(reader.notes.computed), f"{name} in {source}")
    return term, scope.ranging(name, term, domain), reading


@dataclass(frozen=True)
class Formal:
    """For all `variables`, the hypotheses (which include that they have values) imply the claims."""

    theorem: Theorem
    statement: Statement
    scope: Scope
    variables: tuple[Term, ...]
    hypotheses: tuple[Reading, ...]
    claims: tuple[Reading, ...]

    @cached_property
    def _sorts(self) -> dict[Sort, Sort]:
        return {Sort(f"?{name.value}"): Sort(f"??{name.value}") for name in self.variables}

    def general(self, term: Term) -> Term:
        """A term in the theorem's variables, renamed so that they differ from those of any proof that cites it."""
        renamed = {v.value: variable(f"?{v.value}", v.sort.replaced(self._sorts)) for v in self.variables}
        return binders.substitute(term, renamed, self._sorts)

    @cached_property
    def schema(self) -> Schema:
        if self.theorem.kind in ("definition", "foundation"):
            # These owe nothing that their own hypotheses do not give; a test holds them to that.
            given, shown = ([reading.term for reading in side] for side in (self.hypotheses, self.claims))
            return self._implication(given, shown)
        given = [part for reading in self.hypotheses for part in (*reading.conditions, reading.term)]
        # A theorem says that its claims have values, too. Only what could not be shown in another way is kept.
        shown = [part for claim in self.claims for part in (*filter(_is_telling, self._promised(claim)), claim.term)]
        return self._implication(given, shown)

    def _promised(self, claim: Reading) -> tuple[Term, ...]:
        """A built-in proof shows every side condition. Tests on cases show only those that the engine enforces."""
        is_shown = self.theorem.built_in and self.theorem.proof is not None
        return merged(duty.for_all_symbols for duty in claim.duties if is_shown or duty.is_enforced)

    def _implication(self, given: list[Term], shown: list[Term]) -> Schema:
        content = self.general(build.implies(build.both(*given), build.both(*shown)))
        return Schema(tuple(map(self.general, self.variables)), Lemma(content, source=self.theorem))


def _is_telling(condition: Term) -> bool:
    operators = {term.op for term in subterms(condition)}
    return "opaque" in operators or condition.op == "not" or (condition.op != "or" and "lambda" not in operators)


@lru_cache(maxsize=1024)
def formal(theorem: Theorem, *, computes: bool = False) -> Formal:
    """
    >>> print(formal(Theorem("odd", "", ("n != 0",), (("n", "integers(1)"),))).schema.lemma.content)
    or(not(<=(1, ?n)), not(=(...)))
    """
    statement = Statement.of(theorem)
    scope, variables, hypotheses = Scope(), [], []
    fields: list[tuple[Term, Term]] = []
    with located(theorem.place):
        for name, source in statement.variables:
            term, scope, reading = _declare_any(name, source, _with_abbreviations(scope, statement), computes)
            variables.append(term)
            hypotheses.append(reading)
            fields += _field_of(term, source, scope)
            scope = replace(scope, in_force=_first_field(fields))
        scope = _with_abbreviations(scope, statement)
        hypotheses += [read_statement(node, scope, computes=computes) for node in statement.assume]
        claims = tuple(read_statement(node, scope, computes=computes) for node in statement.claims)
    return Formal(theorem, statement, scope, tuple(variables), tuple(hypotheses), claims)


def _declare_any(name: str, source: Node, scope: Scope, computes: bool) -> tuple[Term, Scope, Reading]:
    try:
        return declare(name, name, source, scope, computes=computes)
    except SortError:
        if opaque.names_an_alphabet(source, scope, set()):
            raise SortError(f"the checker has one field of each size, so {name} cannot range over {source}") from None
        term = variable(name, UNKNOWN)
        scope = scope.naming(name, term)
        return term, scope, read_statement(syntax.Compare((syntax.Name(name), source), ("in",)), scope, computes=False)


def _with_abbreviations(scope: Scope, statement: Statement) -> Scope:
    """A scope with those abbreviations whose variables are declared, read in the field that is now in force."""
    declared = {name for name, _ in statement.variables}
    for name, node in statement.let.items():
        if statement.uses(node) & declared <= scope.names.keys():
            scope = scope.naming(name, Abbreviation(node, scope))
    return scope


def _field_of(term: Term, source: Node, scope: Scope) -> Iterable[tuple[Term, Term]]:
    """The condition under which a variable brings a field into force, and the size of that field."""
    is_size = source == syntax.Call("prime_powers", ())
    while isinstance(source, syntax.Name) and isinstance(meaning := scope.names.get(source.name), Abbreviation):
        source = meaning.node
    domain = source.name if isinstance(source, syntax.Call) else ""
    if is_size:
        yield TRUE, term
    elif term.sort.name in ("code", "word", "matrix", "polynomial", "element") and (q := scope.alphabet_of(term)):
        yield TRUE if domain in _OVER_FIELDS else build.is_prime_power(q), q
    elif not (term.sort.is_number or term.sort.name == "statement"):
        # It may hold values over some field, so from here on the field in force is not known.
        yield TRUE, make("opaque", (term,), INTEGER, "field in force")


def _first_field(fields: list[tuple[Term, Term]]) -> Term:
    size = number(2)
    for condition, q in reversed(fields):
        size = build.conditional(condition, q, size)
    return size
