"""The syntax tree. Nodes are immutable, and equal when they have the same structure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

AGGREGATES = frozenset({"sum", "product", "all", "any", "min", "max", "count"})
ARITHMETIC = frozenset({"+", "-", "*", "/", "^", "mod"})
SYMBOLS = frozenset({"x", "y", "p"})
"""The names that are symbols unless they are bound."""


@dataclass(frozen=True)
class Node:
    """An expression."""

    def children(self) -> tuple[Node, ...]:
        return ()

    @cached_property
    def free_names(self) -> frozenset[str]:
        """The variables that the expression uses and does not bind. Functions' names are not among them."""
        return self._free_names()

    def _free_names(self) -> frozenset[str]:
        return frozenset().union(*(child.free_names for child in self.children()))

    def walk(self) -> Iterator[Node]:
        """This node and all below it."""
        pending: list[Node] = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.children()))

    def __str__(self) -> str:
        from workbench.language.printer import as_text

        return as_text(self)

    def latex(self) -> str:
        from workbench.language.printer import as_latex

        return as_latex(self)

    def to_json(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Number(Node):
    """An integer, or a decimal with the text that it was written as."""

    value: int | Fraction
    written: str = field(default="", compare=False)


@dataclass(frozen=True)
class String(Node):
    value: str


@dataclass(frozen=True)
class Constant(Node):
    """`true`, `false` or `null`."""

    value: bool | None


@dataclass(frozen=True)
class Name(Node):
    name: str

    def _free_names(self) -> frozenset[str]:
        return frozenset({self.name})


@dataclass(frozen=True)
class Unary(Node):
    """`-` or `not`."""

    operator: str
    operand: Node

    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@dataclass(frozen=True)
class Binary(Node):
    """One of `+ - * / ^ mod and or implies iff`. A product written as `g(1)` is marked as `like_call`."""

    operator: str
    left: Node
    right: Node
    like_call: bool = field(default=False, compare=False)

    def children(self) -> tuple[Node, ...]:
        return (self.left, self.right)


@dataclass(frozen=True)
class Compare(Node):
    """A chain: between each two operands is one of `= != < <= > >= in subset` and `not in`."""

    operands: tuple[Node, ...]
    operators: tuple[str, ...]

    def children(self) -> tuple[Node, ...]:
        return self.operands


@dataclass(frozen=True)
class Range(Node):
    """`low..high`, both ends included."""

    low: Node
    high: Node

    def children(self) -> tuple[Node, ...]:
        return (self.low, self.high)


@dataclass(frozen=True)
class ListOf(Node):
    items: tuple[Node, ...]

    def children(self) -> tuple[Node, ...]:
        return self.items


@dataclass(frozen=True)
class SetOf(Node):
    items: tuple[Node, ...]

    def children(self) -> tuple[Node, ...]:
        return self.items


@dataclass(frozen=True)
class Index(Node):
    """`target[index]`, from 0."""

    target: Node
    index: Node

    def children(self) -> tuple[Node, ...]:
        return (self.target, self.index)


@dataclass(frozen=True)
class Call(Node):
    name: str
    arguments: tuple[Node, ...]
    keywords: tuple[tuple[str, Node], ...] = ()

    def children(self) -> tuple[Node, ...]:
        return (*self.arguments, *(value for _, value in self.keywords))


@dataclass(frozen=True)
class Conditional(Node):
    """`then if condition else otherwise`."""

    condition: Node
    then: Node
    otherwise: Node

    def children(self) -> tuple[Node, ...]:
        return (self.condition, self.then, self.otherwise)


@dataclass(frozen=True)
class Clause:
    """`for variable in domain if condition`."""

    variable: str
    domain: Node
    condition: Node | None = None


@dataclass(frozen=True)
class Comprehension(Node):
    """`kind` is `set`, `list` or one of `AGGREGATES`. A clause's variable is bound in all that follows it.

    `count` counts the elements, a repeated one each time, but leaves out those that are false statements.
    """

    kind: str
    element: Node
    clauses: tuple[Clause, ...]

    def children(self) -> tuple[Node, ...]:
        parts = (part for clause in self.clauses for part in (clause.domain, clause.condition))
        return (self.element, *(part for part in parts if part is not None))

    def _free_names(self) -> frozenset[str]:
        names = self.element.free_names
        for clause in reversed(self.clauses):
            if clause.condition is not None:
                names |= clause.condition.free_names
            names = (names - {clause.variable}) | clause.domain.free_names
        return names
