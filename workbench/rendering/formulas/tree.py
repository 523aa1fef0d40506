"""The tree of a formula."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal[
    "letter", "number", "binary", "relation", "punctuation", "open", "close", "large", "function", "text", "space",
    "blank",
]  # fmt: skip
Font: TypeAlias = Literal["mathrm", "mathbf", "mathbb", "mathcal", "mathfrak", "mathsf", "mathtt", "mathit"]


class Atom(NamedTuple):
    """A symbol, in Unicode. A `space` was asked for; a `blank` is white space in the source, which only text keeps."""

    kind: Kind
    text: str
    font: Font | None = None


class Row(NamedTuple):
    """Formulas side by side."""

    items: tuple[Node, ...]


class Scripts(NamedTuple):
    """A base with a subscript, a superscript or both."""

    base: Node
    below: Node | None
    above: Node | None


class Stack(NamedTuple):
    """A fraction or a binomial coefficient."""

    command: Literal["frac", "binom"]
    top: Node
    bottom: Node


class Root(NamedTuple):
    """A square root, or a root of another degree."""

    body: Node
    degree: Node | None


class Accent(NamedTuple):
    """A formula with a mark over, under or round it; `command` is a key of `symbols.ACCENTS`."""

    command: str
    body: Node


class Fenced(NamedTuple):
    """A formula between brackets that grow with it. Either bracket may be empty."""

    left: str
    body: Node
    right: str


class Grid(NamedTuple):
    """Rows of equal length. `alignment` has l, c or r for each column; `bars` are the columns with a rule before."""

    rows: tuple[tuple[Node, ...], ...]
    alignment: str
    bars: frozenset[int] = frozenset()


Node: TypeAlias = Atom | Row | Scripts | Stack | Root | Accent | Fenced | Grid

EMPTY = Row(())
BLANK = Atom("blank", " ")


def row(items: list[Node]) -> Node:
    """The items side by side, without blanks at the ends."""
    kept = [i for i, item in enumerate(items) if item is not BLANK]
    if len(kept) == 1:
        return items[kept[0]]
    return Row(tuple(items[kept[0] : kept[-1] + 1])) if kept else EMPTY


def walk(node: Node) -> Iterator[Node]:
    """A formula and all its parts."""
    waiting: list[object] = [node]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Node):
            yield part
        if isinstance(part, tuple) and not isinstance(part, Atom):
            waiting.extend(part)


def is_tall(node: Node) -> bool:
    """Whether brackets round a formula have to grow."""
    return any(
        isinstance(part, Stack | Grid) or (isinstance(part, Atom) and part.kind == "large") for part in walk(node)
    )
