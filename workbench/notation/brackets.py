"""Finding and splitting at the top level of brackets."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from workbench.limits.notation import ANSWER_NESTING
from workbench.notation.guard import spend

CLOSING = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[()\[\]{}]")


class Piece(NamedTuple):
    """Part of a text, stripped, and the line of that text on which it starts."""

    text: str
    line: int = 0

    @classmethod
    def of(cls, text: str, line: int = 0) -> Piece:
        body = text.lstrip()
        return cls(body.rstrip(), line + text.count("\n", 0, len(text) - len(body)))


def check_nesting(text: str) -> None:
    """Refuse brackets that are nested too deeply."""
    depth = deepest = 0
    for bracket in _BRACKET.findall(text):
        depth = depth + 1 if bracket in CLOSING else max(depth - 1, 0)
        deepest = max(deepest, depth)
    ANSWER_NESTING.check(deepest, "this answer")


def is_enclosed(text: str) -> bool:
    """Whether the first character is a bracket that the last one closes."""
    if len(text) < 2 or CLOSING.get(text[0]) != text[-1]:
        return False
    depth = 0
    brackets = _BRACKET.findall(text, 0, len(text) - 1)
    spend(len(brackets) // 4 + len(text) // 50)
    for bracket in brackets:
        depth += 1 if bracket in CLOSING else -1
        if depth == 0:
            return False
    return depth == 1


def inside(piece: Piece) -> Piece:
    """What an enclosed piece holds."""
    return Piece.of(piece.text[1:-1], piece.line)


def unwrapped(piece: Piece) -> Piece:
    """A piece without any of the brackets that enclose it."""
    while is_enclosed(piece.text):
        piece = inside(piece)
    return piece


@cache
def _scanner(separator: str) -> re.Pattern[str]:
    return re.compile(rf"(?P<separator>{separator})|{_BRACKET.pattern}")


def split(piece: Piece, separator: str, *, keep_blank: bool = False) -> list[Piece]:
    """Split at the matches of a pattern that lie outside all brackets.

    >>> [part.text for part in split(Piece("1, (2, 3),"), ",")]
    ['1', '(2, 3)']
    """
    text, line = piece
    parts, start, depth = [], 0, 0
    spend(len(text) // 20)
    for match in _scanner(separator).finditer(text):
        spend(2 if depth else 8)
        if match["separator"] is None:
            depth = depth + 1 if match[0] in CLOSING else max(depth - 1, 0)
        elif depth == 0:
            parts.append(Piece.of(text[start : match.start()], line))
            line += text.count("\n", start, match.end())
            start = match.end()
    parts.append(Piece.of(text[start:], line))
    return parts if keep_blank else [part for part in parts if part.text]


def adjacent_groups(piece: Piece) -> list[Piece]:
    """The bracketed groups of which a piece consists, whatever parts them; none if it holds anything else."""
    if piece.text[:1] not in CLOSING:
        return []
    groups = split(piece, r"[\s,;]+|\\\\|(?<=[)\]}])(?=[(\[{])")
    return groups if all(is_enclosed(group.text) for group in groups) else []
