"""The meaning of an expression as a term, and what must hold for it to have a value."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from workbench.errors import InputError, did_you_mean
from workbench.language import syntax
from workbench.language.syntax import ARITHMETIC, SYMBOLS, Node
from workbench.language.table import is_function, lookup
from workbench.limits.proving import TERM_SIZE
from workbench.proving.kernel import binders, build
from workbench.proving.kernel.sorts import ELEMENT, INTEGER, NUMBER, TRUTH, SortError
from workbench.proving.kernel.terms import FALSE, TRUE, Term, number, variable
from workbench.proving.reading import arithmetic, calls, comprehensions, computing, opaque, polynomials, relations
from workbench.proving.reading.scope import Abbreviation, Duty, Scope


@dataclass
class Notes:
    """What all the readers of one expression share."""

    computed: list[Term] = field(default_factory=list)
    """Facts about closed parts, found by evaluating them."""
    steps: int = 0
    symbols: int = 0
    """How often x, y or p has been read as a symbol."""
    cancelled: int = 0
    """How often x has dropped out of an expression in real numbers, as it need not over a field."""
    delicate: int = 0
    """How many parts have been read to which the engine may give a value that the kernel's terms do not have."""
    is_mixed: bool = False
    """Whether an integer other than 0 has stood beside a symbol, as in `[u[0], 1]`."""


@dataclass(frozen=True)
class Reader:
    """Reads in one scope. With `computes`, a closed part is evaluated, and then owes nothing."""

    scope: Scope
    computes: bool = False
    duties: list[Duty] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)

    def within(self, scope: Scope) -> Reader:
        return replace(self, scope=scope)

    def apart(self) -> Reader:
        """A reader whose duties are kept apart, to be passed on under a condition or a quantifier."""
        return replace(self, duties=[])

    def owe(self, condition: Term, what: str, node: Node, *, is_enforced: bool = True) -> None:
        for part in build.conjuncts(condition):
            self.duties.append(Duty(part, what, node, is_enforced))

    def insist(self, condition: Term, what: str, node: Node) -> None:
        """Owe a condition that evaluation does not settle: the engine has values for x^-1 and (-1)^(1/2)."""
        self.notes.delicate += condition is not TRUE
        self.owe(condition, what, node, is_enforced=False)

    def take_over(self, other: Reader, wrap: Callable[[Term], Term], *, may_stop: bool = False) -> None:
        """With `may_stop`, the engine may have its answer before it meets the part that owes."""
        for duty in other.duties:
            self.owe(wrap(duty.condition), duty.what, duty.node, is_enforced=duty.is_enforced and not may_stop)

    def given(self, condition: Term, read: Callable[[Reader], Term]) -> Term:
        """Read something that is only evaluated where a condition holds."""
        inner = self.apart()
        term = read(inner)
        self.take_over(inner, lambda duty: build.implies(condition, duty))
        return term

    def statement(self, node: Node) -> Term:
        term = self.plain(node)
        if term.sort != TRUTH:
            raise SortError(f"{node} is not a statement that is true or false")
        return term

    def integer(self, node: Node) -> Term:
        term = self.plain(node)
        self.owe(build.is_integer(term), "{} is an integer", node)
        return term

    def plain(self, node: Node) -> Term:
        """A term without the symbols x, y and p, which make sense only in an identity of polynomials."""
        term = self.read(node)
        if relations.symbols_in(term):
            raise SortError(f"{node} is symbolic, and only sums, products and equations of such are understood")
        return term

    def read(self, node: Node) -> Term:
        self.notes.steps += 1
        TERM_SIZE.check(self.notes.steps, "this statement, with its abbreviations written out,")
        if self.computes and not isinstance(node, syntax.Name) and computing.is_closed(node, self.scope):
            delicate, inner = self.notes.delicate, replace(self, duties=[], computes=False)
            term = inner._read_or_stand_in(node)
            if not (term.args or inner.duties or term.op == "opaque"):
                return term
            can_compute = self.notes.delicate == delicate and computing.has_one_value(term, inner.duties)
            if can_compute and (facts := computing.facts_about(term, node, self.scope)) is not None:
                self.notes.computed += facts
                return term
            if can_compute:  # It has no value, or is too large; trying each of its parts could take as long again.
                self.duties.extend(inner.duties)
                return term
        return self._read_or_stand_in(node)

    def _read_or_stand_in(self, node: Node) -> Term:
        inner = self.apart()
        try:
            term = inner._read(node)
        except SortError as error:
            return opaque.stand_in(self, node, error)
        self.duties.extend(inner.duties)
        if term.op in ("listed", "union") and term.sort.member == ELEMENT:
            self.notes.delicate += 1  # The kernel's fields share their zero, and the engine's do not.
        return term

    def _read(self, node: Node) -> Term:
        match node:
            case syntax.Number(value):
                return number(value)
            case syntax.Constant(bool(value)):
                return TRUE if value else FALSE
            case syntax.Name(name):
                return self._name(name)
            case syntax.Unary("not", operand):
                return build.negation(self.statement(operand))
            case syntax.Unary(_, operand):
                return arithmetic.negative(self, operand)
            case syntax.Binary():
                return self._operation(node) if node.operator in ARITHMETIC else self._connective(node)
            case syntax.Compare():
                return relations.chain(self, node)
            case syntax.Range(low, high):
                return binders.integer_range(self.integer(low), self.integer(high))
            case syntax.SetOf(items):
                members = binders.listed(*map(self.plain, items))
                arithmetic.alike(self, list(members.args), node)
                return members
            case syntax.ListOf(items):
                return _list(arithmetic.side_by_side(self, [self.plain(item) for item in items], node))
            case syntax.Index():
                return self._index(node)
            case syntax.Conditional():
                return self._conditional(node)
            case syntax.Call():
                return calls.call(self, node)
            case syntax.Comprehension():
                return comprehensions.comprehension(self, node)
        raise SortError(f"the checker has no terms for {node}")

    def _name(self, name: str) -> Term:
        meaning = self.scope.names.get(name)
        if isinstance(meaning, Abbreviation):
            return self.within(meaning.scope).read(meaning.node)
        if meaning is not None:
            return meaning
        if name in SYMBOLS:
            self.notes.symbols += 1
            return variable(f"'{name}", NUMBER)
        if name == "a":
            raise SortError("the checker does not reason about the generator a of a field")
        raise InputError(_unknown(name, self.scope.names))

    def _operation(self, node: syntax.Binary) -> Term:
        left, right = self.read(node.left), (self.read if node.operator in "+-*" else self.plain)(node.right)
        if polynomials.meet(left, right):
            return polynomials.operation(self, node, left, right)
        result = arithmetic.operation(self, node, left, right)
        self.notes.cancelled += any(map(polynomials.is_in_x, (left, right))) and not polynomials.is_in_x(result)
        return result

    def _connective(self, node: syntax.Binary) -> Term:
        left = self.statement(node.left)
        reached = TRUE if node.operator == "iff" else build.negation(left) if node.operator == "or" else left
        right = self.given(reached, lambda reader: reader.statement(node.right))
        joined = {"and": build.both, "or": build.either, "implies": build.implies, "iff": build.equal}
        return joined[node.operator](left, right)  # type: ignore[operator, no-any-return]

    def _conditional(self, node: syntax.Conditional) -> Term:
        condition = self.statement(node.condition)
        then = self.given(condition, lambda reader: reader.read(node.then))
        otherwise = self.given(build.negation(condition), lambda reader: reader.read(node.otherwise))
        return build.conditional(condition, *arithmetic.side_by_side(self, [then, otherwise], node))

    def _index(self, node: syntax.Index) -> Term:
        target, index = self.plain(node.target), self.plain(node.index)
        if target.sort.name == "function":
            value = binders.apply(target, index)
            self.owe(self.scope.is_argument(target, index), "the function is defined at {}", node.index)
            return value
        value = binders.item(target, index)
        self.owe(binders.member(index, binders.indices(target)), "the index of {} is in range", node)
        return value


def _list(items: list[Term]) -> Term:
    def entry(i: Term) -> Term:
        value = items[-1]
        for place in reversed(range(len(items) - 1)):
            value = build.conditional(build.equal(i, number(place)), items[place], value)
        return value

    if not items or len(items) > 64:
        raise SortError("the checker takes lists of 1 to 64 items")
    return binders.tabulated(number(len(items)), binders.bind(INTEGER, entry))


def _unknown(name: str, known: Mapping[str, object]) -> str:
    if is_function(name):
        return f"{name} is a function: write {lookup(name).usage}"
    if len(name) > 1 and all(letter in known or letter in SYMBOLS for letter in name):
        return f"{name} has no meaning here (for a product, write {' '.join(name)})"
    return f"{name} has no meaning here{did_you_mean(name, known) or ': introduce it with let, take or obtain'}"
