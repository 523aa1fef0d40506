"""Boolean polynomials, in which x^2 = x and 1 + 1 = 0."""

from __future__ import annotations

from functools import reduce
from operator import xor

from workbench.errors import ReadError
from workbench.notation.field_arithmetic import exponent_of
from workbench.notation.guard import quoted, reader, spend
from workbench.notation.text import value_text
from workbench.notation.tree import Node, parse

Monomials = frozenset[frozenset[int]]
_ONE: Monomials = frozenset([frozenset()])


def _times(left: Monomials, right: Monomials) -> Monomials:
    spend(2 * len(left) * len(right))
    product: set[frozenset[int]] = set()
    for first in left:
        for second in right:
            product ^= {first | second}
    return frozenset(product)


def _monomials(node: Node) -> Monomials:
    match node.kind:
        case "number" if node.text in ("0", "1"):
            return _ONE if node.text == "1" else frozenset()
        case "name":
            return frozenset([frozenset([int(node.text[1:])])])
        case "add" | "negate":
            spend(len(node.parts) ** 2 // 50)
            return reduce(xor, map(_monomials, node.parts))
        case "multiply":
            return reduce(_times, map(_monomials, node.parts))
        case "power" if exponent_of(node) >= 0:
            base = _monomials(node.parts[0])
            return base if exponent_of(node) else _ONE
    raise ReadError(f"a Boolean polynomial has no {quoted(node.text) if node.text else 'division'}")


@reader
def read_boolean_polynomial(text: str, m: int) -> Monomials:
    """A polynomial in x1..xm or v1..vm, as its monomials, each a set of indices.

    >>> sorted(map(sorted, read_boolean_polynomial("(1 + v_1)(1 + v_2) + v1", 2)))
    [[], [1, 2], [2]]
    """
    spend(m)
    names = dict.fromkeys(f"{letter}{i}" for letter in "xvXV" for i in range(1, m + 1))
    return _monomials(parse(value_text(text, "a Boolean polynomial"), names))
