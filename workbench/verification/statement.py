"""A theorem's statement, parsed and checked for what can be known before any case is tried."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from workbench.errors import InputError, did_you_mean, located
from workbench.language.parser import is_name, parse
from workbench.language.syntax import SYMBOLS, Call, Name, Node
from workbench.language.table import is_function, lookup
from workbench.verification.theorem import Theorem

_ALWAYS_KNOWN = SYMBOLS | {"a"}


@dataclass(frozen=True)
class Statement:
    """For all `variables` in their domains, `assume` implies `claims`."""

    variables: tuple[tuple[str, Node], ...]
    let: Mapping[str, Node]
    assume: tuple[Node, ...]
    claims: tuple[Node, ...]
    fixed: Mapping[str, object] = field(default_factory=dict)
    """Variables that take one given value, whatever their domains."""

    @classmethod
    def of(cls, theorem: Theorem) -> Statement:
        """Parse a theorem, and refuse a name or a call that no case could give a value.

        >>> Statement.of(Theorem("odd", "", ("n < m",), variables=(("n", "integers(1)"),)))
        Traceback (most recent call last):
        workbench.errors.InputError: odd: claim: m has no value: give it a domain in `for`, or a value in `let`
        """
        with located(theorem.place):
            names = [name for name, _ in theorem.variables]
            _check_names([*names, *(name for name, _ in theorem.let)])
            let: dict[str, Node] = {}
            later = {name for name, _ in theorem.let}
            for name, source in theorem.let:
                let[name] = _parsed(source, f"let.{name}", [*names, *let], later)
                later.remove(name)
            known = [*names, *let]
            statement = cls(
                tuple((name, _parsed(source, f"for.{name}", known)) for name, source in theorem.variables),
                let,
                _all_parsed(theorem.assume, "assume", known),
                _all_parsed(theorem.claims, "claim", known),
            )
            _all_parsed(theorem.symbolic, "symbolic", known)
            for index, (name, domain) in enumerate(statement.variables):
                if statement.stage(domain) > index:
                    needed = names[statement.stage(domain) - 1]
                    raise InputError(f"this domain uses {needed}, which does not come before it", f"for.{name}")
        return statement

    def uses(self, node: Node) -> frozenset[str]:
        """The free names of an expression, and of the abbreviations that it uses, directly or not."""
        return node.free_names.union(*(self._let_uses[name] for name in node.free_names if name in self.let))

    @cached_property
    def _let_uses(self) -> dict[str, frozenset[str]]:
        found: dict[str, frozenset[str]] = {}
        for name, node in self.let.items():
            found[name] = node.free_names.union(*(found.get(used, ()) for used in node.free_names))
        return found

    def stage(self, node: Node) -> int:
        """How many of the variables must have values before an expression has one."""
        used = self.uses(node)
        return max((count for count, (name, _) in enumerate(self.variables, 1) if name in used), default=0)

    @cached_property
    def hypotheses_at(self) -> list[list[Node]]:
        """The hypotheses to check once so many variables have values: each as early as their order allows."""
        due: list[list[Node]] = [[] for _ in range(len(self.variables) + 1)]
        reached = 0
        for hypothesis in self.assume:
            reached = max(reached, self.stage(hypothesis))
            due[reached].append(hypothesis)
        return due


def _check_names(names: list[str]) -> None:
    for name in names:
        if not is_name(name):
            raise InputError(f"{name!r} cannot be the name of a variable")
        if names.count(name) > 1:
            raise InputError(f"{name} is given a meaning twice")


def _all_parsed(sources: tuple[str, ...], key: str, known: list[str]) -> tuple[Node, ...]:
    return tuple(
        _parsed(source, key if len(sources) == 1 else f"{key} {i}", known) for i, source in enumerate(sources, 1)
    )


def _parsed(source: str, key: str, known: list[str], later: Iterable[str] = ()) -> Node:
    with located(key):
        node = parse(source)
        for name in sorted(node.free_names.intersection(later)):
            raise InputError(f"this uses {name}, which does not come before it")
        for name in sorted(node.free_names - _ALWAYS_KNOWN - set(known)):
            raise InputError(_unknown(node, name, known))
        for part in node.walk():
            if isinstance(part, Call):
                lookup(part.name).parameter_names(len(part.arguments), [keyword for keyword, _ in part.keywords])
    return node


def _unknown(node: Node, name: str, known: list[str]) -> str:
    if is_function(name):
        return f"{name} is a function: write {lookup(name).usage}"
    if len(name) > 1 and set(name) <= set(known):
        return f"{name} has no value (for a product, write {' '.join(name)})"
    hint = did_you_mean(
        name, [*known, *(part.name for part in node.walk() if isinstance(part, Name) and part.name != name)]
    )
    return f"{name} has no value{hint or ': give it a domain in `for`, or a value in `let`'}"
