"""Field elements, polynomials and products of factors, with the form in which each was written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from workbench.algebra.element import Element
from workbench.algebra.field import Field
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import ReadError
from workbench.limits.core import DEGREE
from workbench.notation.arrays import word_readings
from workbench.notation.brackets import Piece, split, unwrapped
from workbench.notation.field_arithmetic import GENERATORS, FieldExpression, exponent_of
from workbench.notation.guard import ambiguous, on_line, reader
from workbench.notation.text import value_text, without_modulus
from workbench.notation.tree import Node

T = TypeVar("T")
Form = Literal["expanded", "uncollected", "product", "division", "mod"]

VARIABLES = ("x", "X", "z", "D", "u", "t", "y", "s")
_VARIABLE = re.compile(f"[{''.join(VARIABLES)}]")


@dataclass(frozen=True)
class Written(Generic[T]):
    """A value, what work was left undone in it (none, if `expanded`), and whether its integers were below p."""

    value: T
    form: Form
    reduced: bool


def _summands(node: Node) -> Iterator[Node]:
    if node.kind == "add":
        yield from (part.parts[0] if part.kind == "negate" else part for part in node.parts)
    else:
        yield node.parts[0] if node.kind == "negate" else node


def _factors(node: Node) -> Iterator[Node]:
    if node.kind == "multiply":
        for part in node.parts:
            yield from _factors(part)
    else:
        yield node


def _mentions(node: Node, letters: tuple[str, ...]) -> bool:
    return any(part.text in letters for part in node.walk())


def _form(tree: Node, letters: tuple[str, ...]) -> Form:
    """How far a tree is from a sum of distinct powers of a letter."""
    if any(node.kind == "mod" for node in tree.walk()):
        return "mod"
    if any(node.kind == "invert" and _mentions(node, letters) for node in tree.walk()):
        return "division"
    powers = []
    for term in _summands(tree):
        factors = [factor for factor in _factors(term) if _mentions(factor, letters)]
        bases = [factor.parts[0] if factor.kind == "power" else factor for factor in factors]
        if len(factors) > 1 or any(base.kind not in ("name", "call") for base in bases):
            return "product"
        powers.append(sum(exponent_of(factor) if factor.kind == "power" else 1 for factor in factors))
    varying = [power for power in powers if power]
    # Over GF(p^m) the constant term may itself be a sum, as in x + a + 1.
    constants = sum(not _mentions(term, (*letters, *GENERATORS, "Z")) for term in _summands(tree))
    return "uncollected" if len(set(varying)) < len(varying) or constants > 1 else "expanded"


@reader
def read_written_element(text: str, field: Field) -> Written[Element]:
    """An element, with its form.

    >>> from workbench.algebra.fields import GF
    >>> read_written_element("a^3 a^5", GF(16))
    Written(value=a^8, form='product', reduced=True)
    """
    text = without_modulus(value_text(text, "an element"), field.p)
    expression = FieldExpression("10" if field.q == 11 and text.strip() == "X" else text, field)
    element, tree = Element(field, expression.label()), expression.tree
    form = _form(tree, (*GENERATORS, "Z"))
    if any(node.kind == "invert" for node in tree.walk()):
        form = "division"
    elif form == "expanded" and any(_is_arithmetic(node) for node in _summands(tree)):
        form = "product"
    return Written(element, form, expression.reduced)


def _is_arithmetic(term: Node) -> bool:
    """Whether a term multiplies labels together, or raises one to a power."""
    labels = [factor for factor in _factors(term) if not _mentions(factor, (*GENERATORS, "Z"))]
    return len(labels) > 1 or any(label.kind != "number" for label in labels)


def read_element(text: str, field: Field) -> Element:
    r"""An element of a field: a label, or any expression in a.

    >>> from workbench.algebra.fields import GF
    >>> read_element(r"\alpha^{-1}", GF(16)), read_element("Z(2^2)^2", GF(4))
    (a^14, a^2)
    """
    return read_written_element(text, field).value


def _is_list(text: str) -> bool:
    body = text.replace(r"\frac", "").replace("^T", "").replace("vector", "")
    return _VARIABLE.search(body) is None


def _coefficient_list(text: str, field: Field) -> Written[Polynomial]:
    found, _ = word_readings(text, field)
    reading = found[0]
    if len(found) > 1 and len(reading.labels) > 1:
        raise ambiguous(text, reading, found[1], "put commas between the coefficients")
    return Written(Polynomial.from_word(Word(field, reading.labels)), "expanded", reading.unreduced is None)


@reader
def read_written_polynomial(text: str, field: Field) -> Written[Polynomial]:
    """A polynomial, with its form.

    >>> from workbench.algebra.fields import GF
    >>> read_written_polynomial("(x^3 - 1)/(x + 1)", GF(2))
    Written(value=x^2 + x + 1, form='division', reduced=True)
    """
    text = without_modulus(value_text(text, "a polynomial"), field.p)
    if field.q == 11 and re.fullmatch(r"\s*(?!10X)[0-9]{2,}X", text):
        raise ambiguous(text, "a multiple of X", "coefficients that end in ten", "write the polynomial in x")
    if _is_list(text):
        return _coefficient_list(text, field)
    expression = FieldExpression(text, field, VARIABLES)
    tree = expression.tree
    value = expression.polynomial(tree)
    if tree.kind == "mod" and expression.polynomial(tree.parts[0]) == value:
        tree = tree.parts[0]  # After a polynomial that is already reduced, `mod g` is only a remark.
    return Written(value, _form(tree, VARIABLES), expression.reduced)


def read_polynomial(text: str, field: Field) -> Polynomial:
    """A polynomial in any one of the usual letters, or its coefficients in the order of the conventions in force.

    >>> from workbench.algebra.fields import GF
    >>> read_polynomial("g(D) = 1 + D + D³", GF(2)), read_polynomial("1101", GF(2))
    (x^3 + x + 1, x^3 + x + 1)
    """
    return read_written_polynomial(text, field).value


def _written_factors(expression: FieldExpression, node: Node, power: int) -> Iterator[tuple[Polynomial, int]]:
    DEGREE.check(power, "this power")
    if not expression.has_variable(node):
        yield expression.polynomial(node), power
    elif node.kind == "multiply":
        for part in node.parts:
            yield from _written_factors(expression, part, power)
    elif node.kind == "negate":
        yield Polynomial.of(expression.field, [-1]), power
        yield from _written_factors(expression, node.parts[0], power)
    elif node.kind == "power":
        if (exponent := exponent_of(node)) < 1:
            raise ReadError("the power of a factor must be at least 1")
        yield from _written_factors(expression, node.parts[0], power * exponent)
    elif _form(node, VARIABLES) in ("division", "mod"):
        raise ReadError("a factor holds a division or a `mod` that is left to be worked out")
    else:
        yield expression.polynomial(node), power


@reader
def read_factors(text: str, field: Field) -> list[tuple[Polynomial, int]]:
    """The factors of a product or a list, as they are written, each with its power. A constant is a factor too.

    >>> from workbench.algebra.fields import GF
    >>> read_factors("x^6 - 1 = (x + 1)^2 (x^4 + x^2 + 1)", GF(2))
    [(x + 1, 2), (x^4 + x^2 + 1, 1)]
    """
    body = Piece.of(without_modulus(value_text(text, "a product of factors"), field.p))
    sides = split(body, "=", keep_blank=True)
    items = split(unwrapped(sides[-1]), r"[,;]|\band\b") if len(sides) <= 2 else []
    if not items:
        raise ReadError("one product of factors is expected")
    factors: list[tuple[Polynomial, int]] = []
    for item in items:
        with on_line(item.line):
            if _is_list(item.text):
                factors += [(read_polynomial(part.text, field), 1) for part in split(item, r"(?<=\)) ?\*? ?(?=\()")]
            else:
                expression = FieldExpression(item.text, field, VARIABLES)
                factors += _written_factors(expression, expression.tree, 1)
    DEGREE.check(sum(max(factor.degree, 0) * power for factor, power in factors), "this product")
    return factors
