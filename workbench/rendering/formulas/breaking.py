"""Where a long formula may break between lines."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.rendering.formulas.linear import linear
from workbench.rendering.formulas.tree import BLANK, Atom, Fenced, Node, Row, Scripts, is_tall

_SHORT = 24  # characters: a formula this short stays whole
_LONGEST_NUMBER, _DIGITS_A_PIECE = 32, 8
_MOST_IN_TALL_BRACKETS = 12


def segments(node: Node) -> list[tuple[Node, ...]]:
    r"""The runs of a formula that must stay on one line.

    >>> from workbench.rendering.formulas.parser import parse
    >>> [linear(Row(run)) for run in segments(parse("(x + 1)(x^3 + x + 1)(x^3 + x^2 + 1)"))]
    ['(x+1)', '(x^3+', 'x+', '1)', '(x^3+', 'x^2+', '1)']
    """
    pieces = list(_pieces(node))
    if len(linear(node)) <= _SHORT:
        return [tuple(pieces)]
    runs: list[list[Node]] = [[]]
    for index, piece in enumerate(pieces):
        if index > 1 and _may_break(*pieces[index - 2 : index + 1]) and not _closes(pieces, index):
            runs.append([])
        runs[-1].append(piece)
    return [tuple(run) for run in runs]


def kind_of(node: Node) -> str:
    """The kind of an atom, or of the base of scripts; empty for anything else."""
    base = node.base if isinstance(node, Scripts) else node
    return base.kind if isinstance(base, Atom) else ""


def is_wide(node: Node) -> bool:
    """Whether a piece that cannot break might be wider than a line."""
    return not isinstance(node, Atom) and len(linear(node)) > 2 * _SHORT


def _closes(pieces: list[Node], index: int) -> bool:
    """Whether one symbol and a closing bracket come next, and the opening one is as near: (x + 1) stays whole."""
    return (
        index >= 3 and kind_of(pieces[index - 3]) == "open" and "close" in map(kind_of, pieces[index + 1 : index + 2])
    )


def _may_break(earlier: Node, left: Node, right: Node) -> bool:
    before, after = kind_of(left), kind_of(right)
    if before == "binary":
        return kind_of(earlier) not in ("open", "relation", "punctuation")
    if before in ("relation", "punctuation", "space"):
        return after != "relation"
    return (before, after) in (("close", "open"), ("number", "number"), ("text", "text")) or (
        isinstance(left, Fenced) and isinstance(right, Fenced)
    )


def _pieces(node: Node) -> Iterator[Node]:
    if isinstance(node, Row):
        for item in node.items:
            yield from _pieces(item)
    elif isinstance(node, Fenced) and (_is_long_row(node.body) or not is_tall(node.body)):
        if node.left:
            yield Atom("open", node.left)
        yield from _pieces(node.body)
        if node.right:
            yield Atom("close", node.right)
    elif isinstance(node, Scripts) and isinstance(node.base, Fenced):
        *body, last = list(_pieces(node.base)) or [node.base]
        yield from (*body, node._replace(base=last))
    elif isinstance(node, Atom) and node.kind in ("number", "text") and len(node.text) > _LONGEST_NUMBER:
        for start in range(0, len(node.text), _DIGITS_A_PIECE):
            yield node._replace(text=node.text[start : start + _DIGITS_A_PIECE])
    elif node is not BLANK:
        yield node


def _is_long_row(node: Node) -> bool:
    return isinstance(node, Row) and sum(item is not BLANK for item in node.items) > _MOST_IN_TALL_BRACKETS
