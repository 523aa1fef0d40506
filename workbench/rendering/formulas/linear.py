"""A formula as plain text, in the signs of the workbench's own language where it has them."""

from __future__ import annotations

import re

from workbench.rendering.formulas.symbols import ACCENTS
from workbench.rendering.formulas.tree import Accent, Atom, Fenced, Grid, Node, Root, Row, Scripts, Stack

_TYPED = {
    "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "⟶": "->", "←": "<-", "⟵": "<-", "↔": "<->", "⟷": "<->", "↦": "->",
    "⇒": "=>", "⟹": "=>", "⇔": "<=>", "⟺": "<=>", "⋅": "*", "∗": "*", "…": "...", "⋯": "...", "′": "'", "∣": "|",
    "∈": "in", "∉": "not in", "∑": "sum", "∏": "product", "∼": "~", "⟂": "⊥", "∖": "\\", "⟨": "<", "⟩": ">",
    "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "ϵ": "ε", "ϕ": "φ",
}  # fmt: skip
_SIMPLE = re.compile(r"[0-9.]+|[^\W\d_]|[^\w\s]|'+")
_DIVISOR = re.compile(r"([0-9.]+|[^\W\d_](_[0-9]+|_\w)?|\|\w+\|)(\^([0-9]+|\w))?")
_FACTOR = re.compile(r"[\w.^']+|\|\w+\|")


def linear(node: Node) -> str:
    """One line of text, unless a value in the formula brings lines of its own."""
    match node:
        case Atom(kind, text):
            return " " if kind == "space" else text if kind == "text" else _TYPED.get(text, text)
        case Row(items):
            return _side_by_side(items)
        case Scripts(base, below, above):
            lower = "" if below is None else "_" + _script(below, words=True)
            upper = "" if above is None else "^" + _script(above, words=False)
            return (f"({linear(base)})" if _is_fraction(base) else linear(base)) + lower + upper.replace("^'", "'")
        case Stack("frac", top, bottom):
            under = linear(bottom)
            is_whole = _DIVISOR.fullmatch(under) or is_enclosed(under)
            return f"{_factor(linear(top))}/{under if is_whole else f'({under})'}"
        case Stack(_, top, bottom):
            return f"binomial({linear(top)}, {linear(bottom)})"
        case Root(body, degree):
            return f"sqrt({linear(body)})" if degree is None else f"{_factor(linear(body))}^(1/{linear(degree)})"
        case Accent(command, body):
            shown = linear(body)
            if not ACCENTS[command]:
                return shown
            return shown + ACCENTS[command] if len(shown) == 1 else f"{command}({shown})"
        case Fenced(left, body, right):
            if isinstance(body, Grid) and left + right == "()":
                left, right = "[", "]"
            return _TYPED.get(left, left) + linear(body) + ("}" if left == "{" else _TYPED.get(right, right))
        case Grid(rows, _, bars):
            return "; ".join(
                " ".join(("| " if j in bars else "") + linear(cell) for j, cell in enumerate(cells)).strip()
                for cells in rows
            )
    raise TypeError(node)


def is_enclosed(text: str) -> bool:
    """Whether one pair of brackets holds the whole text.

    >>> is_enclosed("(x + 1)"), is_enclosed("(x + 1)(x + 2)")
    (True, False)
    """
    depth = 0
    for position, character in enumerate(text, 1):
        depth += (character in "([{") - (character in ")]}")
        if depth <= 0:
            return 1 < position == len(text)
    return False


def _is_fraction(node: Node) -> bool:
    return isinstance(node, Stack) and node.command == "frac"


def _factor(text: str) -> str:
    return text if _FACTOR.fullmatch(text) or is_enclosed(text) else f"({text})"


def _script(node: Node, *, words: bool) -> str:
    text = linear(node)
    if _SIMPLE.fullmatch(text) or is_enclosed(text) or (words and text.isalnum()):
        return text
    return f"({text})"


def _spelt_out(node: Node) -> str:
    """The kind of a node that text writes as a word, which must not run into its neighbours."""
    base = node.base if isinstance(node, Scripts) else node
    if isinstance(base, Atom) and (base.kind in ("function", "large") or base.text in ("∈", "∉", "mod", "⌊", "⌈")):
        return base.kind
    return "open" if isinstance(base, Root | Stack) or (isinstance(base, Fenced) and base.left in ("⌊", "⌈")) else ""


def _side_by_side(items: tuple[Node, ...]) -> str:
    shown = [(item, text) for item in items if (text := linear(item))]
    out: list[str] = []
    previous: Node | None = None
    for index, (item, text) in enumerate(shown):
        if _is_fraction(item):
            following = next((later for _, later in shown[index + 1 : index + 3] if later != " "), "")
            if following[:1].isalnum() or following.startswith("("):
                text = f"({text})"
        if out and out[-1].endswith(" ") and isinstance(item, Atom) and item.text in ("⌋", "⌉", "⟩"):
            out[-1] = out[-1].rstrip(" ")
        if (out and out[-1].endswith((" ", "floor(", "ceil("))) or previous == Atom("open", "⟨"):
            text = text.lstrip(" ")
        elif previous is not None and text[0] != " " and out[-1] and _needs_space(previous, out[-1], item, text):
            text = " " + text
        if text:
            out.append(text)
            previous = item
    return "".join(out)


def _needs_space(left: Node, before: str, right: Node, after: str) -> bool:
    if any(isinstance(node, Atom) and node.kind == "relation" and not node.text.isascii() for node in (left, right)):
        return True
    if _spelt_out(left) in ("relation", "large") or _spelt_out(right) == "relation":
        return True
    if _spelt_out(left) == "function" or isinstance(left, Scripts):
        return after[0].isalnum()
    return bool(_spelt_out(right)) and before[-1].isalnum()
