"""The one parser of arithmetic, plain or LaTeX. It only builds a tree: each reader gives the tree its own meaning.

It is written by hand because the tokens depend on the question's symbols, and because it runs before any grammar
could be compiled within the time allowed for a sheet.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple, NoReturn

from workbench.errors import ReadError
from workbench.limits.notation import ANSWER_NESTING
from workbench.notation.brackets import CLOSING
from workbench.notation.guard import ambiguous, on_line, quoted
from workbench.notation.tokens import Token, tokenise

_ROUNDING = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil")}
_STARTS = {*CLOSING, *_ROUNDING, r"\frac", r"\binom"}
_SUM_UP_TO = re.compile(r"sum_\{ ?(?:([0-9]{1,9}) ?<= ?)?([a-z]) ?<=([^{}<]{1,60})\}")
_INFIX = ("mod", "choose")
_SAME_FUNCTION = {"C": "binomial", "binom": "binomial", "comb": "binomial", "ceiling": "ceil", "ln": "log"}


class Node(NamedTuple):
    """`text` is a number's digits, a name, a function, or the index of a sum, whose parts are (low, high, term)."""

    kind: Literal["number", "name", "add", "negate", "multiply", "invert", "power", "mod", "call", "sum"]
    parts: tuple[Node, ...] = ()
    text: str = ""

    def walk(self) -> Iterator[Node]:
        yield self
        for part in self.parts:
            yield from part.walk()


def parse(text: str, names: Collection[str], functions: Collection[str] = ()) -> Node:
    """The tree of an expression in clean text.

    >>> [part.kind for part in parse("3xy^2", ["x", "y"]).parts]
    ['number', 'name', 'power']
    """
    if "sum" in functions:
        text = _SUM_UP_TO.sub(lambda match: f"sum_{{{match[2]}={match[1] or 0}}}^{{{match[3]}}}", text)
    parser = _Parser(text, tokenise(text, names, functions))
    tree = parser.expression()
    if parser.next.kind != "end":
        parser.fail("an operator")
    return tree


def _call(name: str, *arguments: Node) -> Node:
    return Node("call", arguments, _SAME_FUNCTION.get(name, name))


def _quotient(top: Node, bottom: Node) -> Node:
    return Node("multiply", (top, Node("invert", (bottom,))))


class _Parser:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.waiting = tokens[::-1]
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.waiting[-1]

    def take(self, *texts: str) -> str | None:
        return self.waiting.pop().text if self.next.text in texts else None

    def expect(self, text: str) -> None:
        if not self.take(text):
            self.fail(f"`{text}`")

    def fail(self, wanted: str) -> NoReturn:
        rest = self.text[self.next.start :]
        where = f"before {quoted(rest)}" if rest else "at the end"
        with on_line(self.text.count("\n", 0, self.next.start)):
            raise ReadError(f"{wanted} is expected {where} in {quoted(self.text)}")

    def expression(self) -> Node:
        left = self.terms()
        if self.take("choose"):
            return _call("binomial", left, self.terms())
        if self.take("mod"):
            return Node("mod", (left, self.terms()))
        if self.at_bracketed_mod():
            del self.waiting[-2:]
            left = Node("mod", (left, self.terms()))
            self.expect(")")
        return left

    def at_bracketed_mod(self) -> bool:
        return self.next.text == "(" and self.waiting[-2].text == "mod"

    def terms(self) -> Node:
        terms = [self.signed(self.take("+", "-"))]
        while sign := self.take("+", "-"):
            terms.append(self.signed(sign))
        return terms[0] if len(terms) == 1 else Node("add", tuple(terms))

    def signed(self, sign: str | None) -> Node:
        negative = (sign == "-") != bool(sign and self.take("-"))
        term = self.product()
        return Node("negate", (term,)) if negative else term

    def product(self) -> Node:
        factors = [self.power()]
        while True:
            if operator := self.take("*", "/"):
                factor = Node("negate", (self.power(),)) if self.take("-") else self.power()
                factors.append(factor if operator == "*" else Node("invert", (factor,)))
            elif self.at_factor():
                factors.append(self.juxtaposed(factors))
            else:
                return factors[0] if len(factors) == 1 else Node("multiply", tuple(factors))

    def at_factor(self) -> bool:
        kind, text, start = self.next
        if kind == "number":  # `2^3 5^2` is a product, but `x2` and `(x+1)2` may have lost a ^.
            return self.text[start - 1] in " !" and self.waiting[-2].text in ("^", "!")
        return (kind in ("name", "function") or text in _STARTS) and text not in _INFIX and not self.at_bracketed_mod()

    def juxtaposed(self, factors: list[Node]) -> Node:
        last, (_, text, start) = factors[-1], self.next
        if last.kind == "invert":
            below = last.parts[0]
            # Whoever brackets a product, as in n!/(k! m!) p, would have put the next factor inside it.
            is_closed = below.kind == "multiply" and all(part.kind != "number" for part in below.parts)
            spaced_fraction = self.text[start - 1].isspace() and (
                is_closed or factors[-2].kind == below.kind == "number"
            )
            if not spaced_fraction and text != "sum":
                raise ambiguous(self.text, "(a/b)c", "a/(bc)", "put brackets round the denominator or the fraction")
        factor = self.power()
        if text == r"\frac" and last.kind == "number" and all(node.kind != "name" for node in factor.walk()):
            raise ambiguous(self.text, "a mixed number", "a product", "write + or * before the fraction")
        return factor

    def power(self) -> Node:
        self.depth += 1
        ANSWER_NESTING.check(self.depth, "this answer")
        base = self.atom()
        if self.take("!"):
            base = _call("factorial", base)
        if self.take("^"):
            sign = self.take("-", "+")
            exponent = self.power()
            base = Node("power", (base, Node("negate", (exponent,)) if sign == "-" else exponent))
        if self.take("%"):
            base = _quotient(base, Node("number", text="100"))
        self.depth -= 1
        return base

    def atom(self) -> Node:
        kind, text, _ = self.next
        if kind not in ("number", "name", "function") and text not in _STARTS:
            self.fail("a value")
        self.waiting.pop()
        if kind == "number" or kind == "name":
            return Node(kind, text=text)
        if kind == "function":
            return self.function(text)
        if text == r"\frac":
            return _quotient(self.argument(), self.argument())
        if text == r"\binom":
            return _call("binomial", self.argument(), self.argument())
        inner = self.expression()
        self.expect(_ROUNDING[text][0] if text in _ROUNDING else CLOSING[text])
        if (
            text == "["
            and inner.kind == "multiply"
            and inner.parts[-1].kind == "invert"
            and inner.parts[-1].parts[0].kind == "number"
        ):
            raise ambiguous(self.text, "a fraction in brackets", "its integer part", "write (...) or floor(...)")
        return _call(_ROUNDING[text][1], inner) if text in _ROUNDING else inner

    def argument(self) -> Node:
        """An argument of a LaTeX command: a group, or one character."""
        kind, text, start = self.next
        if kind == "number" and text.isdigit() and len(text) > 1:
            self.waiting[-1] = Token(kind, text[1:], start + 1)
            return Node(kind, text=text[0])
        return self.nested_atom()

    def nested_atom(self) -> Node:
        self.depth += 1
        ANSWER_NESTING.check(self.depth, "this answer")
        atom = self.atom()
        self.depth -= 1
        return atom

    def function(self, name: str) -> Node:
        if name.lower() == "sum":
            return self.summation()
        base = []
        attached = self.next.kind == "number" and not self.text[self.next.start - 1].isspace()
        if name == "log" and (self.take("_") or (attached and self.waiting[-2].text == "(")):
            base = [self.nested_atom()]
        if opening := self.take(*CLOSING):
            arguments = [self.expression()]
            while self.take(","):
                arguments.append(self.expression())
            self.expect(CLOSING[opening])
            return _call(name, *arguments, *base)
        if name not in ("log", "ln", "sqrt"):
            self.fail(f"`(` after {name}")
        argument = self.power()
        if self.at_factor() and self.next.kind != "function":
            raise ambiguous(self.text, f"{name}(a) b", f"{name}(ab)", "put brackets round the argument")
        return _call(name, argument, *base)

    def summation(self) -> Node:
        if not self.take("_"):
            return self.sympy_summation()
        opening = self.take(*CLOSING) or self.fail("`{`, as in sum_{i=0}^{r},")
        index = self.index("=")
        low = self.expression()
        self.expect(CLOSING[opening])
        self.expect("^")
        high = self.nested_atom()
        return Node("sum", (low, high, self.product()), index)

    def sympy_summation(self) -> Node:
        """Sum(term, (i, low, high)), as SymPy prints it."""
        self.expect("(")
        term = self.expression()
        self.expect(",")
        self.expect("(")
        index, low = self.index(","), self.expression()
        self.expect(",")
        high = self.expression()
        self.expect(")")
        self.expect(")")
        return Node("sum", (low, high, term), index)

    def index(self, then: str) -> str:
        if self.next.kind != "name":
            self.fail("the index of the sum")
        name = self.waiting.pop().text
        self.expect(then)
        return name
