"""Formulas, as text in Python's syntax: their exact values, their notations and their mutations."""

import ast
import math
import operator
from fractions import Fraction
from itertools import product

from tests.oracle.answers.shapes import Shape

POINTS = {
    "n": (6, 8, 10),
    "m": (3, 4, 5),
    "k": (3, 4),
    "d": (1, 2, 3),
    "r": (2, 3),
    "t": (1, 2),
    "s": (1, 2),
    "i": (1, 2),
    "q": (2, 3, 5),
    "x": (2, 3, 11),
    "y": (1, 5, 7),
    "p": (Fraction(1, 3), Fraction(1, 7), Fraction(2, 5), Fraction(9, 11)),
    "delta": (Fraction(1, 4), Fraction(3, 5), Fraction(9, 10)),
}
"""Values that every exercise allows its symbols, in any combination."""


def whole(value):
    if value.denominator != 1 or abs(value) > 10_000:
        raise ArithmeticError("a small whole number is needed")
    return int(value)


OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: lambda base, exponent: base ** whole(exponent),
}
FUNCTIONS = {"binomial": lambda n, k: math.comb(whole(n), whole(k)), "floor": math.floor, "Max": max}


def tree(text):
    return ast.parse(str(text), mode="eval").body


def value(node, point):
    match node:
        case ast.Constant(number):
            return Fraction(number)
        case ast.Name(name):
            return Fraction(point[name])
        case ast.UnaryOp(_, operand):
            return -value(operand, point)
        case ast.BinOp(left, sign, right):
            return OPERATORS[type(sign)](value(left, point), value(right, point))
        case ast.Call(ast.Name("Sum"), [term, ast.Tuple([index, low, high])]):
            indices = range(whole(value(low, point)), whole(value(high, point)) + 1)
            return Fraction(sum(value(term, {**point, index.id: i}) for i in indices))
    return Fraction(FUNCTIONS[node.func.id](*(value(argument, point) for argument in node.args)))


def agree(first, second):
    """Whether two formulas are equal at every one of the points."""
    trees = tree(first), tree(second)
    names = sorted({node.id for top in trees for node in ast.walk(top) if isinstance(node, ast.Name)} & POINTS.keys())
    points = (dict(zip(names, values, strict=True)) for values in product(*(POINTS[name] for name in names)))
    return all(value(trees[0], point) == value(trees[1], point) for point in points)


class Writer:
    """One student's way of writing mathematics."""

    def __init__(self, rng):
        self.rng = rng
        self.latex = rng.random() < 0.4
        self.times = rng.choice([" ", r" \cdot "] if self.latex else [" ", "*", " * ", "·"])
        self.power = rng.choice(["^", "^", "**"])

    def operand(self, node, *loose):
        is_loose = isinstance(node, ast.UnaryOp) or isinstance(getattr(node, "op", None), loose)
        is_sum = isinstance(node, ast.Call) and node.func.id == "Sum"
        return f"({self.write(node)})" if is_loose or is_sum else self.write(node)

    def write(self, node):
        match node:
            case ast.Constant(number):
                return str(number)
            case ast.Name("delta"):
                return r"\delta " if self.latex else self.rng.choice(["delta", "δ"])
            case ast.Name(name):
                return name
            case ast.UnaryOp(_, operand):
                return "-" + self.operand(operand, ast.Add, ast.Sub)
            case ast.BinOp(left, sign, right):
                return self.binary(left, sign, right)
        return self.call(node.func.id, node.args)

    def binary(self, left, sign, right):
        if isinstance(sign, ast.Add | ast.Mult) and self.rng.random() < 0.2:
            left, right = right, left
        match sign:
            case ast.Add():
                return f"{self.operand(left)} + {self.operand(right)}"
            case ast.Sub():
                return f"{self.operand(left)} - {self.operand(right, ast.Add, ast.Sub)}"
            case ast.Mult():
                first, second = (self.operand(side, ast.Add, ast.Sub, ast.Div) for side in (left, right))
                return first + ("*" if second[0].isdigit() and self.times == " " else self.times) + second
            case ast.Div() if self.latex:
                return rf"\frac{{{self.write(left)}}}{{{self.write(right)}}}"
            case ast.Div():
                return f"{self.operand(left, ast.Add, ast.Sub)}/{self.operand(right, *OPERATORS)}"
        base = self.operand(left, *OPERATORS)
        return f"{base}^{{{self.write(right)}}}" if self.latex else base + self.power + self.operand(right, *OPERATORS)

    def call(self, name, arguments):
        if name == "Sum":
            index, low, high = map(self.write, arguments[1].elts)
            term = self.operand(arguments[0], ast.Add, ast.Sub)
            return "\\" * self.latex + f"sum_{{{index}={low}}}^{{{high}}} {term}"
        written = list(map(self.write, arguments))
        if self.latex and name == "binomial":
            return r"\binom{{{}}}{{{}}}".format(*written)
        if self.latex and name == "floor":
            return rf"\lfloor {written[0]} \rfloor"
        name = self.rng.choice(["binomial", "C"]) if name == "binomial" else name.lower()
        return f"{name}({', '.join(written)})"


class Formula(Shape):
    def from_json(self, data):
        return str(data)

    def same(self, first, second):
        return agree(first, second)

    def write(self, formula, rng):
        return Writer(rng).write(tree(formula))

    def mutate(self, formula, rng):
        """Change one number or one sign. Agreeing at the points proves nothing, so such a mutant is passed over."""
        for _ in range(20):
            top = tree(formula)
            node = rng.choice(list(ast.walk(top)))
            if isinstance(node, ast.Constant):
                node.value = abs(node.value + rng.choice([-1, 1]))
            elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
                node.op = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            try:
                if not agree(formula, mutant := ast.unparse(top)):
                    return mutant
            except (ArithmeticError, ValueError):
                continue
        return f"{formula} + 1"
