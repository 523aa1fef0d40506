"""From LaTeX mathematics to a tree. Nothing is refused: what is not understood is kept as text."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from workbench.rendering.formulas import symbols
from workbench.rendering.formulas.linear import is_enclosed, linear
from workbench.rendering.formulas.tree import (
    BLANK,
    EMPTY,
    Accent,
    Atom,
    Fenced,
    Font,
    Grid,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    row,
)

PLACEHOLDER = r"\{\{[^{}]+\}\}"
_TOKEN = re.compile(rf"{PLACEHOLDER}|\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\s+|.", re.DOTALL)
_DELIMITERS = frozenset("()[]{}|‖⟨⟩⌊⌋⌈⌉")
_CELL_ENDS = frozenset({"&", r"\\", r"\cr", r"\end", "}"})
_DEEPEST = 40  # Typst and TeX also limit nesting


class _TooDeepError(Exception):
    pass


def parse(source: str, slots: Mapping[str, Node] | None = None) -> Node:
    r"""The tree of a formula, in which each key of `slots`, such as `{{n}}`, stands for the tree given.

    >>> linear(parse(r"\frac{q^n - 1}{2} \le \input{x}"))
    '(q^n - 1)/2 <= \\input{x}'
    """
    if not slots and len(source) <= _LONGEST_REMEMBERED:
        return _remembered(source)
    return _parsed(source, slots or {})


# The feedback of a class repeats the same short formulas for every student.
_LONGEST_REMEMBERED = 300


@lru_cache(maxsize=4096)
def _remembered(source: str) -> Node:
    return _parsed(source, {})


def _parsed(source: str, slots: Mapping[str, Node]) -> Node:
    try:
        return _Parser(source, slots).sequence(frozenset())
    except _TooDeepError:
        return Atom("text", source)


class _Parser:
    def __init__(self, source: str, slots: Mapping[str, Node]) -> None:
        self.slots = slots
        self.font: Font | None = None
        self.depth = 0
        self.tokens: list[str] = []
        for token in _TOKEN.findall(source):
            if token.startswith("{{") and token not in slots:
                self.tokens += ["{", "{", *_TOKEN.findall(token[2:-2]), "}", "}"]
            else:
                self.tokens.append(token)
        self.tokens.reverse()

    def peek(self) -> str:
        """The next token that is not white space; empty at the end."""
        return next((token for token in reversed(self.tokens) if not token.isspace()), "")

    def take(self) -> str:
        while self.tokens:
            if not (token := self.tokens.pop()).isspace():
                return token
        return ""

    def accept(self, *tokens: str) -> bool:
        return self.peek() in tokens and bool(self.take())

    def sequence(self, ends: frozenset[str]) -> Node:
        """Everything up to one of `ends`, which is left unread."""
        items: list[Node] = []
        font = self.font
        while self.tokens and self.tokens[-1] not in ends:
            if self.tokens[-1].isspace():
                self.tokens.pop()
                items.append(BLANK)
            else:
                items.append(self.scripted())
        self.font = font
        return row(items)

    def group(self) -> Node:
        """What follows an opening brace. Only here may `\\choose` and `\\over` stand."""
        ends = frozenset({"}", r"\choose", r"\over"})
        body = self.sequence(ends)
        if (closer := self.take()) in (r"\choose", r"\over"):
            body = Stack("frac" if closer == r"\over" else "binom", body, self.sequence(frozenset("}")))
            self.take()
        return body

    def scripted(self) -> Node:
        is_value = self.tokens[-1] in self.slots
        base = EMPTY if self.tokens[-1] in ("^", "_") else self.primary()
        self.accept(r"\limits", r"\nolimits")
        scripts: dict[str, Node] = {}
        while (mark := self.peek()) in ("^", "_") and mark not in scripts:
            self.take()
            scripts[mark] = self.argument(whole_number=True)
        if not scripts:
            return base
        if is_value and "^" in scripts and not _stands_alone(base):
            base = Fenced("(", base, ")")
        return Scripts(base, scripts.get("_"), scripts.get("^"))

    def argument(self, *, whole_number: bool = False) -> Node:
        """One token or group. In `x^11` the whole number is the exponent, as its writer meant."""
        if self.peek() in ("", "}"):
            return EMPTY
        if self.peek().isdigit() and len(self.peek()) > 1 and not whole_number:
            digits = self.take()
            self.tokens += [digits[1:], digits[0]]
        return self.primary()

    def primary(self) -> Node:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise _TooDeepError
        token = self.take()
        if token in self.slots:
            node = self.slots[token]
        elif token == "{":
            node = self.group()
        elif token.startswith("\\") and len(token) > 1:
            node = self.command(token[1:])
        else:
            node = self.character(token)
        self.depth -= 1
        return node

    def character(self, token: str) -> Atom:
        if token.isascii() and token[0].isalnum():
            return Atom("letter" if token.isalpha() else "number", token, self.font)
        return symbols.CHARACTERS.get(token) or Atom("text", token)

    def command(self, name: str) -> Node:
        if name in symbols.COMMANDS:
            return symbols.COMMANDS[name]
        if name in symbols.IGNORED:
            return EMPTY
        if name in symbols.FONT_SWITCHES:
            self.font = symbols.FONT_SWITCHES[name]
            return EMPTY
        if name in symbols.FONTS:
            outer, self.font = self.font, symbols.FONTS[name]
            body, self.font = self.argument(), outer
            return _as_one_name(body)
        if name in symbols.TEXT_COMMANDS:
            return self.words()
        if name in symbols.ACCENTS:
            return Accent(name, self.argument())
        if name in _STRUCTURES:
            return _STRUCTURES[name](self)
        if self.tokens and self.tokens[-1] == "{":
            return Atom("text", f"\\{name}{{{''.join(self.raw_group())}}}")
        return Atom("text", f"\\{name}")

    def raw_group(self) -> list[str]:
        """The tokens of the next argument, unparsed."""
        if (first := self.take()) != "{":
            return [first]
        found, depth = [], 1
        while self.tokens:
            token = self.tokens.pop()
            depth += (token == "{") - (token == "}")
            if not depth:
                break
            found.append(token)
        return found

    def words(self) -> Node:
        items: list[Node] = [Atom("text", "")]
        for token in self.raw_group():
            if token in self.slots:
                items += [self.slots[token], Atom("text", "")]
            elif token not in ("{", "}", "$") and isinstance(last := items[-1], Atom):
                known = symbols.COMMANDS.get(token[1:]) if token.startswith("\\") else None
                items[-1] = Atom("text", last.text + (known.text if known else token.replace("~", " ")))
        return row([item for item in items if item != Atom("text", "")])

    def operator(self) -> Node:
        self.accept("*")
        return Atom("function", linear(self.words()))

    def root(self) -> Node:
        degree = None
        if self.accept("["):
            degree = self.sequence(frozenset("]"))
            self.take()
        return Root(self.argument(), degree)

    def delimiter(self) -> str:
        token = self.take()
        known = symbols.COMMANDS.get(token[1:]) if token.startswith("\\") else None
        character = known.text if known else {"<": "⟨", ">": "⟩"}.get(token, token)
        return character if character in _DELIMITERS else ""

    def fenced(self) -> Node:
        left = self.delimiter()
        body = self.sequence(frozenset({r"\right", "}"}))
        return Fenced(left, body, self.delimiter() if self.accept(r"\right") else "")

    def modulo(self) -> Node:
        return Row((symbols.SPACE, Fenced("(", Row((Atom("text", "mod"), symbols.SPACE, self.argument())), ")")))

    def negated(self) -> Node:
        relation = self.argument()
        if isinstance(relation, Atom) and relation.text in symbols.NEGATED:
            return Atom("relation", symbols.NEGATED[relation.text])
        return Row((Atom("text", "not "), relation))

    def overset(self) -> Node:
        above = self.argument()
        return Scripts(self.argument(), None, above)

    def underset(self) -> Node:
        below = self.argument()
        return Scripts(self.argument(), below, None)

    def substack(self) -> Node:
        return self.grid("c") if self.accept("{") else EMPTY

    def environment(self) -> Node:
        name = "".join(self.raw_group())
        if name.rstrip("*") not in symbols.ENVIRONMENTS:
            return Atom("text", f"\\begin{{{name}}}")
        left, right, columns = symbols.ENVIRONMENTS[name.rstrip("*")]
        if name == "array":
            columns = "".join(token for token in self.raw_group() if token in ("l", "c", "r", "|"))
        grid = self.grid(columns)
        return Fenced(left, grid, right) if left else grid

    def grid(self, columns: str) -> Grid:
        rows: list[list[Node]] = [[]]
        while True:
            rows[-1].append(self.sequence(_CELL_ENDS))
            end = self.take()
            if end in (r"\\", r"\cr"):
                rows.append([])
            elif end != "&":
                break
        if end == r"\end":
            self.raw_group()
        if len(rows) > 1 and rows[-1] == [EMPTY]:
            rows.pop()
        width = max(map(len, rows))
        letters = columns.replace("|", "") or "c"
        bars = {len(columns[:i].replace("|", "")) for i, letter in enumerate(columns) if letter == "|"}
        cells = tuple(tuple(cells + [EMPTY] * (width - len(cells))) for cells in rows)
        return Grid(cells, (letters * width)[:width], frozenset(bar for bar in bars if 0 < bar < width))


def _as_one_name(body: Node) -> Node:
    """Letters in one font as one atom, such as GF."""
    items = body.items if isinstance(body, Row) else ()
    letters = [item for item in items if isinstance(item, Atom) and item.kind == "letter" and item.font]
    if letters and len(letters) == len(items) and len({letter.font for letter in letters}) == 1:
        return letters[0]._replace(text="".join(letter.text for letter in letters))
    return body


def _stands_alone(value: Node) -> bool:
    """Whether a value can take an exponent without brackets."""
    shown = linear(value)
    return "\n" in shown or bool(re.fullmatch(r"[\w.]+|\w+\(\w+\)", shown)) or is_enclosed(shown)


_STRUCTURES: dict[str, Callable[[_Parser], Node]] = {
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), lambda p: Stack("frac", p.argument(), p.argument())),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), lambda p: Stack("binom", p.argument(), p.argument())),
    **dict.fromkeys(("overset", "stackrel"), _Parser.overset),
    "underset": _Parser.underset,
    "underbrace": lambda p: Accent("underline", p.argument()),
    "overbrace": lambda p: Accent("overline", p.argument()),
    "xrightarrow": lambda p: Scripts(symbols.COMMANDS["longrightarrow"], None, p.argument()),
    "operatorname": _Parser.operator,
    "sqrt": _Parser.root,
    "left": _Parser.fenced,
    "pmod": _Parser.modulo,
    "not": _Parser.negated,
    "substack": _Parser.substack,
    "begin": _Parser.environment,
}
