"""From text to a syntax tree."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from workbench.errors import ReadError
from workbench.language import syntax
from workbench.language.lexer import RESERVED, error_at, tokenise
from workbench.language.syntax import AGGREGATES, Clause, Node
from workbench.limits.core import EXPRESSION_LENGTH, NESTING, NUMBER_BITS


class _Tokens(Lexer):
    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, source: str) -> Iterator[Token]:  # type: ignore[override]
        return tokenise(source)


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    def number(self, token: Token) -> Node:
        if token.isdigit() and token.startswith("0") and len(token) > 1:
            raise error_at(f'a number does not start with 0; a word is written word("{token}")', token.start_pos or 0)
        mantissa, _, exponent = token.lower().partition("e")
        NUMBER_BITS.check((len(mantissa) + abs(int(exponent[:30] or 0))) * 10 // 3, "this number")
        value = Fraction(Decimal(token))
        return syntax.Number(value.numerator if value.denominator == 1 else value, str(token))

    def string(self, token: Token) -> Node:
        return syntax.String(token[1:-1])

    def constant(self, token: Token) -> Node:
        return syntax.Constant({"true": True, "false": False, "null": None}[token])

    def name(self, token: Token) -> Node:
        return syntax.Name(str(token))

    def unary(self, operator: Token, operand: Node) -> Node:
        return syntax.Unary(str(operator), operand)

    def positive(self, _: Token, operand: Node) -> Node:
        return operand

    def binary(self, left: Node, operator: Token, right: Node) -> Node:
        if operator.type == "IMPLICIT":
            return syntax.Binary("*", left, right, like_call=operator == "(")
        return syntax.Binary(str(operator), left, right)

    def relation(self, *words: Token) -> str:
        return " ".join(words)

    def compare(self, *parts: Any) -> Node:
        return syntax.Compare(parts[0::2], parts[1::2])

    def range_of(self, low: Node, high: Node) -> Node:
        return syntax.Range(low, high)

    def conditional(self, then: Node, condition: Node, otherwise: Node) -> Node:
        return syntax.Conditional(condition, then, otherwise)

    def list_of(self, *items: Node | None) -> Node:
        return syntax.ListOf(tuple(item for item in items if item is not None))

    def set_of(self, *items: Node | None) -> Node:
        return syntax.SetOf(tuple(item for item in items if item is not None))

    def index(self, target: Node, index: Node) -> Node:
        return syntax.Index(target, index)

    def keyword(self, name: Token, _: Token, value: Node) -> tuple[str, Node]:
        return str(name), value

    def call(self, name: Token, *given: Node | tuple[str, Node] | None) -> Node:
        arguments = tuple(item for item in given if isinstance(item, Node))
        keywords = tuple(item for item in given if isinstance(item, tuple))
        if given[: len(arguments)] != arguments:
            raise error_at(f"in {name}(...), the named arguments must come last", name.start_pos or 0)
        if len(dict(keywords)) < len(keywords):
            raise error_at(f"in {name}(...), an argument is named twice", name.start_pos or 0)
        return syntax.Call(str(name), arguments, keywords)

    def clause(self, variable: Token, _: Token, domain: Node, condition: Node | None) -> Clause:
        return Clause(str(variable), domain, condition)

    def list_comprehension(self, element: Node, *clauses: Clause) -> Node:
        return syntax.Comprehension("list", element, clauses)

    def set_comprehension(self, element: Node, *clauses: Clause) -> Node:
        return syntax.Comprehension("set", element, clauses)

    def aggregate(self, name: Token, element: Node, *clauses: Clause) -> Node:
        if name in AGGREGATES:
            return syntax.Comprehension(str(name), element, clauses)
        return syntax.Call(str(name), (self.list_comprehension(element, *clauses),))


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="expression", parser="lalr", lexer=_Tokens, transformer=_Builder())


def _depth(root: Node) -> int:
    depth, level = 0, [root]
    while level:
        depth, level = depth + 1, [child for node in level for child in node.children()]
    return depth


def _explain(source: str, token: Token) -> ReadError:
    if token.type != "$END":
        return error_at(
            f"{token[:30]} is not expected here" if token else "an operator is missing", token.start_pos or 0
        )
    unclosed = []
    for seen in tokenise(source):
        if seen.type.startswith("_OPEN"):
            unclosed.append(seen)
        elif seen.type.startswith("_CLOSE"):
            unclosed.pop()
    if unclosed:
        return error_at(f"this {unclosed[-1]} is not closed", unclosed[-1].start_pos or 0)
    return error_at("the expression ends too soon", len(source.rstrip()))


@lru_cache(maxsize=4096)
def parse(source: str) -> Node:
    """Read an expression.

    >>> print(parse("2d/(2d - n) <= (x+1)(x-1)"))
    2d/(2d - n) <= (x + 1) (x - 1)
    """
    EXPRESSION_LENGTH.check(len(source), "this expression")
    if not source.strip():
        raise ReadError("the expression is empty")
    try:
        root: Node = _parser().parse(source)  # type: ignore[assignment]
    except UnexpectedToken as error:
        raise _explain(source, error.token) from None
    NESTING.check(_depth(root), "this expression", 'Write a long polynomial as poly("...")')
    return root


def is_name(candidate: str) -> bool:
    """Whether a variable may have this name."""
    return candidate.isidentifier() and candidate not in RESERVED
