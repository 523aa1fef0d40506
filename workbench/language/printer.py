"""From a syntax tree back to text, which reads back as the same tree, or to LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterable

from workbench.language import syntax
from workbench.language.syntax import Binary, Node

_CONDITIONAL, _IFF, _IMPLIES, _OR, _AND, _NOT, _COMPARE, _RANGE, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(13)

# An operator's own level, and the least levels that its left and right operands may have without brackets.
_LEVELS = {
    "iff": (_IFF, _IMPLIES, _IMPLIES),
    "implies": (_IMPLIES, _OR, _IMPLIES),
    "or": (_OR, _OR, _AND),
    "and": (_AND, _AND, _NOT),
    "+": (_SUM, _SUM, _PRODUCT),
    "-": (_SUM, _SUM, _PRODUCT),
    "*": (_PRODUCT, _PRODUCT, _POWER),
    "/": (_PRODUCT, _PRODUCT, _POWER),
    "mod": (_PRODUCT, _PRODUCT, _POWER),
    "^": (_POWER, _ATOM, _ATOM),
}
_LATEX = {
    "!=": r"\ne",
    "<=": r"\le",
    ">=": r"\ge",
    "in": r"\in",
    "not in": r"\notin",
    "subset": r"\subseteq",
    "iff": r"\iff",
    "implies": r"\implies",
    "or": r"\text{ or }",
    "and": r"\text{ and }",
    "mod": r"\bmod",
}
_LATEX_ESCAPES = {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}


def _level(node: Node) -> int:
    match node:
        case Binary():
            return _LEVELS[node.operator][0]
        case syntax.Unary():
            return _NOT if node.operator == "not" else _SIGN
        case syntax.Compare():
            return _COMPARE
        case syntax.Range():
            return _RANGE
        case syntax.Conditional():
            return _CONDITIONAL
        case syntax.Number() if not node.written and node.value.denominator != 1:
            return _PRODUCT
        case syntax.Number() if node.value < 0:
            return _SIGN
    return _ATOM


class _TextPrinter:
    def show(self, node: Node, at_least: int = _CONDITIONAL) -> str:
        shown = self.bare(node)
        return shown if _level(node) >= at_least else self.enclose("(", shown, ")")

    def bare(self, node: Node) -> str:
        match node:
            case syntax.Number():
                return node.written or str(node.value)
            case syntax.String():
                return self.quoted(node.value)
            case syntax.Constant():
                return self.words({True: "true", False: "false", None: "null"}[node.value])
            case syntax.Name():
                return self.name(node.name)
            case syntax.Unary("-", operand):
                return "-" + self.show(operand, _POWER)
            case syntax.Unary(_, operand):
                return self.words("not ") + self.show(operand, _NOT)
            case Binary():
                return self.binary(node)
            case syntax.Compare(operands, operators):
                links = zip(operators, operands[1:], strict=True)
                rest = "".join(f" {self.operator(sign)} {self.show(operand, _RANGE)}" for sign, operand in links)
                return self.show(operands[0], _RANGE) + rest
            case syntax.Range():
                return self.range(self.show(node.low, _SUM), self.show(node.high, _SUM))
            case syntax.ListOf():
                return self.enclose("[", self.items(node.items), "]")
            case syntax.SetOf():
                return self.enclose("{", self.items(node.items), "}")
            case syntax.Index():
                return f"{self.show(node.target, _ATOM)}[{self.show(node.index)}]"
            case syntax.Call():
                return self.call(node)
            case syntax.Conditional(condition, then, otherwise):
                first = self.show(then, _IFF) + self.words(" if ") + self.show(condition, _IFF)
                return first + self.words(" else ") + self.show(otherwise)
        assert isinstance(node, syntax.Comprehension)
        return self.comprehension(node)

    def binary(self, node: Binary) -> str:
        _, left_level, right_level = _LEVELS[node.operator]
        left, right = self.show(node.left, left_level), self.show(node.right, right_level)
        if node.operator == "*":
            return left + self.times(node, left, right) + right
        return left + (node.operator if node.operator in "/^" else f" {self.operator(node.operator)} ") + right

    def times(self, node: Binary, left: str, right: str) -> str:
        if isinstance(node.left, syntax.Number) and re.match(r"(?![eE])[A-Za-z](?!\w)", right):
            return ""
        after_division = isinstance(node.left, Binary) and node.left.operator in ("/", "mod")
        # A space alone must not make a call of a long name, nor an index of a list.
        juxtaposed = re.search(r"(\d|[)\]]|\b\w)$", left) and re.match(r"[^\W\d]|\(", right)
        constant = any(isinstance(side, syntax.Constant) for side in node.walk())
        return " " if juxtaposed and not (after_division or constant) else " * "

    def call(self, node: syntax.Call) -> str:
        named = [f"{self.name(name)}={self.show(value)}" for name, value in node.keywords]
        # In f(n = 1) the comparison would be read as a named argument.
        given = [self.show(argument, _RANGE) for argument in node.arguments]
        return self.function(node.name) + self.enclose("(", ", ".join(given + named), ")")

    def comprehension(self, node: syntax.Comprehension) -> str:
        shown = self.show(node.element)
        for clause in node.clauses:
            shown += f"{self.words(' for ')}{self.name(clause.variable)} {self.operator('in')} "
            shown += self.show(clause.domain, _RANGE)
            if clause.condition is not None:
                shown += self.words(" if ") + self.show(clause.condition, _IFF)
        if node.kind in ("set", "list"):
            return self.enclose("{", shown, "}") if node.kind == "set" else self.enclose("[", shown, "]")
        return self.function(node.kind) + self.enclose("(", shown, ")")

    def items(self, nodes: Iterable[Node]) -> str:
        return ", ".join(map(self.show, nodes))

    def enclose(self, opening: str, inside: str, closing: str) -> str:
        return opening + inside + closing

    def quoted(self, content: str) -> str:
        return f"'{content}'" if '"' in content else f'"{content}"'

    def range(self, low: str, high: str) -> str:
        return f"{low}..{high}"

    def words(self, content: str) -> str:
        return content

    name = function = operator = words


class _LatexPrinter(_TextPrinter):
    def binary(self, node: Binary) -> str:
        if node.operator == "/":
            return rf"\frac{{{self.show(node.left)}}}{{{self.show(node.right)}}}"
        if node.operator == "^":
            return f"{self.show(node.left, _ATOM)}^{{{self.show(node.right)}}}"
        return super().binary(node)

    def times(self, node: Binary, left: str, right: str) -> str:
        after_mod = isinstance(node.left, Binary) and node.left.operator == "mod"
        return r" \cdot " if right[0].isdigit() or after_mod else r" \, "

    def call(self, node: syntax.Call) -> str:
        match node.name, [self.show(argument) for argument in node.arguments], node.keywords:
            case "binomial", [n, k], ():
                return rf"\binom{{{n}}}{{{k}}}"
            case "floor" | "ceil" as rounding, [value], ():
                return rf"\left\l{rounding} {value} \right\r{rounding}"
        return super().call(node)

    def enclose(self, opening: str, inside: str, closing: str) -> str:
        if opening == "{":
            opening, closing = r"\{", r"\}"
        tall = r"\frac" in inside or r"\binom" in inside
        return rf"\left{opening} {inside} \right{closing}" if tall else opening + inside + closing

    def quoted(self, content: str) -> str:
        return self.words(f"“{content}”")

    def range(self, low: str, high: str) -> str:
        return rf"\{{{low}, \ldots, {high}\}}"

    def words(self, content: str) -> str:
        escaped = re.sub(r"[\\^~#$%&_{}]", lambda found: _LATEX_ESCAPES.get(found[0], "\\" + found[0]), content)
        return rf"\text{{{escaped}}}"

    def name(self, content: str) -> str:
        if indexed := re.fullmatch(r"([A-Za-z])(?:_([A-Za-z0-9]+)|([0-9]+))", content):
            return f"{indexed[1]}_{{{indexed[2] or indexed[3]}}}"
        return content if re.fullmatch("[A-Za-z]", content) else self.function(content)

    def function(self, content: str) -> str:
        return r"\mathrm{" + content.replace("_", r"\_") + "}"

    def operator(self, content: str) -> str:
        return _LATEX.get(content, content)


def as_text(node: Node) -> str:
    """The expression as it is typed."""
    return _TextPrinter().show(node)


def as_latex(node: Node) -> str:
    """The expression in LaTeX's math mode."""
    return _LatexPrinter().show(node)
