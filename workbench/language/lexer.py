"""From text to tokens. This is where a call is told from a product, and implicit multiplication is made explicit."""

from __future__ import annotations

import re
from collections.abc import Iterator

from lark import Token

from workbench.errors import ReadError
from workbench.language.syntax import AGGREGATES
from workbench.language.table import is_function
from workbench.limits.core import NESTING

_TOKEN = re.compile(
    r"""(?P<space>\s+)
    # 2e+1 is 2 e + 1, as in d >= 2e+1; a signed exponent needs a decimal point, or a mantissa of 1.
    | (?P<NUMBER>(?:[0-9]+\.[0-9]+|1)[eE][+-]?[0-9]+ | [0-9]+[eE][0-9]+ | [0-9]*\.[0-9]+ | [0-9]+)
    | (?P<STRING>"[^"]*" | '[^']*' | “[^”]*” | ‘[^’]*’)
    | (?P<NAME>[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*)
    | (?P<raised>[⁰¹²³⁴-⁹]+)
    | (?P<sign>\.\. | \*\* | [=!<>]= | .)""",
    re.VERBOSE | re.DOTALL,
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SPELLINGS = {"**": "^", "==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "·": "*", "×": "*"} | {
    "∈": "in",
    "⊆": "subset",
    "True": "true",
    "False": "false",
}
_KINDS = {
    **dict.fromkeys(("<", "<=", ">", ">=", "!=", "subset"), "RELATION"),
    **dict.fromkeys(("*", "/", "mod"), "TIMES"),
    **dict.fromkeys(("true", "false", "null"), "CONSTANT"),
    **{word: word.upper() for word in ("iff", "implies", "or", "and", "not", "in")},
    **{word: f"_{word.upper()}" for word in ("if", "else", "for")},
    "=": "EQUALS",
    "+": "PLUS",
    "-": "MINUS",
    "^": "POWER",
    "..": "_DOTS",
    ",": "_COMMA",
    "(": "_OPEN",
    ")": "_CLOSE",
    "[": "_OPEN_LIST",
    "]": "_CLOSE_LIST",
    "{": "_OPEN_SET",
    "}": "_CLOSE_SET",
}
RESERVED = frozenset(word for word in (*_KINDS, *_SPELLINGS) if word.isalpha())
"""The words that cannot name a variable."""

_VARIABLE = re.compile(r"\w(\d*|_\w{1,2})")
_ENDS_FACTOR = {"NUMBER", "NAME", "_CLOSE", "_CLOSE_LIST"}
_STARTS_FACTOR = {"NUMBER", "NAME", "FUNCTION", "_OPEN"}


def error_at(message: str, position: int) -> ReadError:
    """An error at a character of the expression, counted from 0."""
    return ReadError(message, f"column {position + 1}")


def _plain_tokens(source: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(source):
        kind, start, end = match.lastgroup or "", match.start(), match.end()
        written = _SPELLINGS.get(match[0], match[0])
        if kind == "raised":
            yield Token("POWER", "^", start, end_pos=start)
            yield Token("NUMBER", written.translate(_RAISED), start, end_pos=end)
        elif kind == "sign" and written not in _KINDS:
            problem = "this quotation mark is not closed" if written in "\"'“‘" else f"{written!r} has no meaning here"
            raise error_at(problem, start)
        elif kind != "space":
            yield Token(_KINDS.get(written, kind), written, start, end_pos=end)


def _touch(first: Token, second: Token) -> bool:
    return first.end_pos == second.start_pos


def _is_call(name: Token, bracket: Token) -> bool:
    if name in AGGREGATES or is_function(name):
        return True
    # n(n + 1) and d1(q - 1) are products; foo(x) is a call, so that the error can say that foo is unknown.
    return _touch(name, bracket) and not _VARIABLE.fullmatch(name)


def _mark_calls(tokens: list[Token]) -> None:
    calls: list[str | None] = []  # For each open bracket, the function that it belongs to.
    for i, token in enumerate(tokens):
        before = tokens[i - 1].type if i else ""
        if token.type.startswith("_OPEN"):
            if token.type == "_OPEN" and before == "NAME" and _is_call(tokens[i - 1], token):
                tokens[i - 1].type = before = "FUNCTION"
            calls.append(tokens[i - 1] if before == "FUNCTION" else None)
            NESTING.check(len(calls), "this expression")
        elif token.type.startswith("_CLOSE") and calls:
            calls.pop()
        elif token.type == "EQUALS" and before == "NAME" and calls and calls[-1] is not None:
            starts_argument = tokens[i - 2].type in ("_OPEN", "_COMMA")
            if starts_argument and calls[-1] not in AGGREGATES:
                tokens[i - 1].type = "KEYWORD"


def _implicit_product(tokens: list[Token], i: int) -> Token:
    left, right = tokens[i - 1], tokens[i]
    before = tokens[i - 2] if i > 1 else Token("", "")
    after = tokens[i + 1].type if i + 1 < len(tokens) else ""
    position = right.start_pos or 0
    if left.type == right.type == "NUMBER" and "POWER" not in (before.type, after):
        raise error_at(f"an operator or a comma is missing between {left} and {right}", position)
    if before == "/" and left.type == "NUMBER" and right.type == "NAME" and _touch(left, right):
        raise error_at(f"/{left}{right} has two readings: write /({left}{right}) or /{left} * {right}", position)
    like_call = left.type == "NAME" and right.type == "_OPEN" and _touch(left, right)
    return Token("IMPLICIT", "(" if like_call else "", position)


def tokenise(source: str) -> Iterator[Token]:
    """The tokens of an expression, as grammar.lark names them."""
    tokens = list(_plain_tokens(source))
    _mark_calls(tokens)
    for i, token in enumerate(tokens):
        if i and token.type in _STARTS_FACTOR and tokens[i - 1].type in _ENDS_FACTOR:
            yield _implicit_product(tokens, i)
        yield token
