"""From clean text to tokens. A run of letters is cut into the names that the reader knows, so `3xy` has three."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Literal, NamedTuple

from workbench.errors import ReadError
from workbench.notation.guard import on_line, quoted, spend

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.[0-9]+|[0-9]+|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>[^\W\d_]+)|(?P<mark>\*\*|\\[A-Za-z]+|\S)"
)
_SUBSCRIPT = re.compile(r"_\{ ?(\w{1,20}) ?\}|_?([0-9]{1,9})|_([^\W\d_]{1,20})")
_INDEX = re.compile(r"(?:sum(?:_ ?[{(]? ?| ?\( ?)(?=([^\W\d_]) ?=))|, ?\(([^\W\d_]),")
_MARKS = {*"+-*/^()[]{}⌊⌋⌈⌉,!_=%", r"\frac", r"\binom"}


class Token(NamedTuple):
    kind: Literal["number", "name", "function", "mark", "end"]
    text: str
    start: int


def plain_name(name: str) -> str:
    """The one spelling of x1, x_1 and x_{1}."""
    return name.replace("_", "")


def tokenise(text: str, names: Collection[str], functions: Collection[str]) -> list[Token]:
    """The tokens of some text. Any name that is not listed, or bound by a sum, is an error."""
    indices = {first or second for first, second in _INDEX.findall(text)} if "sum" in functions else set()
    known = {*names, *indices}
    tokens, position = [], 0
    while match := _TOKEN.search(text, position):
        spend(15)
        start, position = match.span()
        if match["number"] and "e" in match[0] and "e" in known:  # With a symbol e, 2e+1 is not twenty.
            position = text.index("e", start)
            tokens.append(Token("number", text[start:position], start))
        elif match["number"]:
            tokens.append(Token("number", match[0], start))
        elif match["name"]:
            letters, position = _name_tokens(text, match, known, functions)
            if not letters:
                with on_line(text.count("\n", 0, start)):
                    raise ReadError(f"{quoted(match[0])} is not known here; {_allowed(names)}")
            tokens += letters
        elif match[0] in _MARKS or match[0] == "**":
            tokens.append(Token("mark", match[0].replace("**", "^"), start))
        else:
            with on_line(text.count("\n", 0, start)):
                raise ReadError(f"{quoted(match[0])} has no meaning in {quoted(text)}")
    return [*tokens, Token("end", "", len(text))]


def _allowed(names: Collection[str]) -> str:
    return f"the letters that can be used are {', '.join(list(names)[:12])}" if names else "a number is expected"


def _name_tokens(
    text: str, match: re.Match[str], names: Collection[str], functions: Collection[str]
) -> tuple[list[Token], int]:
    """Cut a run of letters, longest name first; its last name may take a subscript. No tokens if that fails."""
    position, end = match.span()
    subscript = _SUBSCRIPT.match(text, end)
    tokens: list[Token] = []
    while position < end:
        spend(30)
        if subscript and end - position <= 20:
            name = text[position:end] + subscript[subscript.lastindex or 0]
            if name in names:
                return [*tokens, Token("name", name, position)], subscript.end()
        for stop in range(min(end, position + 20), position, -1):
            name = text[position:stop]
            if name in names or name in functions:
                tokens.append(Token("name" if name in names else "function", name, position))
                position = stop
                break
        else:
            return [], end
    return tokens, end
