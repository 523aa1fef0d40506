"""The exact rational value of a tree, with the cost of each step bounded before it is taken."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from types import MappingProxyType

import flint

from workbench.errors import ReadError
from workbench.limits.notation import ANSWER_BITS
from workbench.notation.guard import quoted, spend
from workbench.notation.tree import Node

FUNCTIONS = (
    *("binomial", "binom", "comb", "C", "choose", "factorial", "floor", "ceil", "ceiling"),
    *("log", "ln", "sqrt", "min", "max", "Min", "Max", "sum", "Sum"),
)
_ARGUMENTS = {"binomial": (2, 2), "log": (1, 2), "min": (2, 9), "max": (2, 9)}


class IrrationalError(ReadError):
    """A value that no fraction equals."""

    def __init__(self, message: str = "this is not a rational number; give it as a decimal") -> None:
        super().__init__(message)


def numeral(text: str) -> Fraction:
    """The value of digits, with a decimal point and an exponent if they have them."""
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    if len(whole) > 1 and whole[0] == "0":
        raise ReadError(f"{quoted(text)} starts with 0, so it is a word and not a number")
    ANSWER_BITS.check(max(len(mantissa) * 10 // 3, len(exponent) * 1000), "this number")
    value = Fraction(int(flint.fmpz(whole + decimals)))  # int() refuses more than some thousands of digits.
    return value * power(Fraction(10), Fraction(int(exponent or 0) - len(decimals))) if exponent or decimals else value


def bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _charge(size: int) -> None:
    ANSWER_BITS.check(size, "this number")
    spend(4 + size * size // 500_000)


def integer(value: Fraction, what: str) -> int:
    if value.denominator != 1:
        raise ReadError(f"{what} must be a whole number")
    return value.numerator


def power(base: Fraction, exponent: Fraction) -> Fraction:
    if base == 0 and exponent < 0:
        raise ReadError("this divides by zero")
    if exponent.denominator > 1 and base not in (0, 1):
        base = _root(base, exponent.denominator)
    if bits(base) <= 1:
        return base ** (2 - exponent.numerator % 2) if exponent else Fraction(1)
    _charge((bits(base) - 1) * abs(exponent.numerator))
    return base**exponent.numerator


def _root(value: Fraction, degree: int) -> Fraction:
    if value < 0:
        raise ReadError("a root of a negative number is not read")
    _charge(bits(value))
    if degree <= bits(value):
        root = Fraction(*(int(flint.fmpz(part).root(degree)) for part in value.as_integer_ratio()))
        if root**degree == value:
            return root
    raise IrrationalError


def _logarithm(value: Fraction, base: Fraction | None = None) -> Fraction:
    if value <= 0 or (base is not None and (base <= 0 or base == 1)):
        raise ReadError("this logarithm is not defined")
    if value == 1:
        return Fraction(0)
    if base is not None:
        top, bottom = (math.log(v.numerator) - math.log(v.denominator) for v in (value, base))
        guess = Fraction(top / bottom if bottom else 0).limit_denominator(64)
        if power(base, Fraction(guess.numerator)) == power(value, Fraction(guess.denominator)):
            return guess
    raise IrrationalError


def _binomial(top: Fraction, bottom: Fraction) -> Fraction:
    n, k = (integer(value, "each number in a binomial coefficient") for value in (top, bottom))
    if n < 0:
        raise ReadError("the top of a binomial coefficient must not be negative")
    if not 0 <= k <= n:
        return Fraction(0)
    _charge(min(n, min(k, n - k) * n.bit_length()))
    return Fraction(math.comb(n, k))


def function_name(call: Node) -> str:
    """The function that a node calls, once its arguments are counted."""
    name = call.text.lower()
    least, most = _ARGUMENTS.get(name, (1, 1))
    if call.text not in FUNCTIONS or name == "choose":
        raise ReadError(f"{call.text}(...) has no meaning here")
    if not least <= len(call.parts) <= most:
        raise ReadError(f"{name} takes {least} argument{'s' * (least > 1)}, not {len(call.parts)}")
    return name


def apply(name: str, arguments: list[Fraction]) -> Fraction:
    """The value of one of the functions."""
    first = arguments[0]
    match name:
        case "binomial":
            return _binomial(*arguments)
        case "log":
            return _logarithm(*arguments)
        case "sqrt":
            return power(first, Fraction(1, 2))
        case "floor" | "ceil":
            return Fraction(math.floor(first) if name == "floor" else math.ceil(first))
        case "min" | "max":
            return min(arguments) if name == "min" else max(arguments)
    if first < 0 or first.denominator > 1:
        raise ReadError("only 0, 1, 2, ... have factorials")
    _charge(first.numerator * bits(first))
    return Fraction(math.factorial(first.numerator))


def rational(node: Node, bound: Mapping[str, Fraction] = MappingProxyType({})) -> Fraction:
    """The value of a tree whose only names are the indices of its sums."""
    spend(4)
    if node.kind == "number":
        return numeral(node.text)
    if node.kind == "name":
        if node.text not in bound:
            raise ReadError(f"`{node.text}` stands where a number is expected")
        return bound[node.text]
    if node.kind == "sum":
        low, high = (integer(rational(end, bound), "each end of a sum") for end in node.parts[:2])
        spend(max(high - low, 0))
        terms = [rational(node.parts[2], {**bound, node.text: Fraction(i)}) for i in range(low, high + 1)]
        return _combined("add", terms)
    values = [rational(part, bound) for part in node.parts]
    match node.kind:
        case "negate":
            return -values[0]
        case "invert":
            return power(values[0], Fraction(-1))
        case "power":
            return power(*values)
        case "call":
            return apply(function_name(node), values)
        case "mod":
            raise ReadError("a `mod` is left to be worked out")
    return _combined(node.kind, values)


def _combined(kind: str, values: list[Fraction]) -> Fraction:
    total = Fraction(kind == "multiply")
    for value in values:
        total = total * value if kind == "multiply" else total + value
        _charge(bits(total))
    return total
