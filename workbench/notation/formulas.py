"""Formulas in given symbols, built node by node in SymPy. Each node's size is bounded before it is built."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from workbench.errors import ReadError, WorkbenchError
from workbench.limits.notation import ANSWER_BITS, FORMULA_DEGREE, FORMULA_TERMS
from workbench.notation.guard import quoted, reader, spend
from workbench.notation.rationals import FUNCTIONS, IrrationalError, bits, function_name, integer, rational
from workbench.notation.text import clean, value_text
from workbench.notation.tokens import plain_name
from workbench.notation.tree import Node, parse

_SYMBOL_BITS = 2.0
"""Sizes are estimated with every symbol equal to 4, which lets 2^(2^m) pass and stops n^n^n^n."""
_SYMBOLIC_EXPONENT_BITS = 24
"""The estimate takes a denominator for a factor, so it is far too high for an exponent such as (q^r - 1)/(q - 1)."""
_GREEK = {"delta": "δ", "epsilon": "ε", "lambda": "λ", "alpha": "α", "omega": "ω"}
_NODE_WORK = 60


class _Sized(NamedTuple):
    """An expression with estimates of its value's bits, and of its degree and terms as a polynomial in `atoms`."""

    value: Any
    bits: float
    degree: int = 0
    terms: int = 1
    atoms: frozenset[Any] = frozenset()


def _checked(size: float, degree: int, terms: int, atoms: frozenset[Any]) -> tuple[float, int, int, frozenset[Any]]:
    ANSWER_BITS.check(int(size), "this formula")
    FORMULA_DEGREE.check(degree, "this formula")
    terms = min(terms, math.comb(degree + len(atoms), degree))
    FORMULA_TERMS.check(terms, "this formula")
    spend(_NODE_WORK + 25 * terms)
    return size, degree, terms, atoms


def _magnitude(sized: _Sized) -> int:
    """How large the value may be, as an exponent or a count."""
    return math.ceil(abs(sized.value)) if sized.value.is_Rational else math.ceil(2 ** min(sized.bits, 60))


def _depth(value: Any) -> int:
    """Of functions inside functions. SymPy's work on a number grows exponentially with it."""
    return int(value.is_Function) + max(map(_depth, value.args), default=0)


class _Builder:
    def __init__(self, symbols: Mapping[str, Any]) -> None:
        import sympy

        self.sympy = sympy
        self.symbols = symbols

    def build(self, node: Node, indices: Mapping[str, Any]) -> _Sized:
        """`indices` gives the index of each enclosing sum: a Fraction, or a symbol if the sum's ends are symbolic."""
        names = [part.text for part in node.walk() if part.kind == "name"]
        spend(len(names))
        if all(isinstance(indices.get(name), Fraction) for name in names):
            with suppress(IrrationalError):
                return self.constant(rational(node, indices))
        if node.kind == "name":
            symbol = indices.get(node.text, self.symbols.get(node.text))
            if symbol is None:
                raise ReadError(f"`{node.text}` is used outside its sum")
            return _Sized(symbol, _SYMBOL_BITS, 1, 1, frozenset([symbol]))
        if node.kind == "sum":
            return self.summation(node, indices)
        parts = [self.build(part, indices) for part in node.parts]
        match node.kind:
            case "add":
                return self.add(parts)
            case "multiply":
                return self.multiply(parts)
            case "negate":
                return parts[0]._replace(value=-parts[0].value)
            case "invert":
                return self.power(parts[0], self.constant(Fraction(-1)))
            case "power":
                return self.power(*parts)
        return self.call(function_name(node), parts)

    def constant(self, value: Fraction) -> _Sized:
        spend(4 * bits(value))
        size = math.log2(max(abs(value.numerator), value.denominator))
        return _Sized(self.sympy.Rational(value.numerator, value.denominator), size)

    def add(self, parts: list[_Sized]) -> _Sized:
        size = _checked(
            max(part.bits for part in parts) + math.log2(len(parts)),
            max(part.degree for part in parts),
            sum(part.terms for part in parts),
            frozenset().union(*(part.atoms for part in parts)),
        )
        return _Sized(self.sympy.Add(*(part.value for part in parts)), *size)

    def multiply(self, parts: list[_Sized]) -> _Sized:
        _, size, degree, terms, atoms = parts[0]
        for part in parts[1:]:
            FORMULA_TERMS.check(terms * part.terms, "this formula")
            estimate = (size + part.bits, degree + part.degree, terms * part.terms, atoms | part.atoms)
            size, degree, terms, atoms = _checked(*estimate)
        return _Sized(self.sympy.Mul(*(part.value for part in parts)), size, degree, terms, atoms)

    def power(self, base: _Sized, exponent: _Sized) -> _Sized:
        size = max(base.bits, 1) * _magnitude(exponent)
        if base.value in (1, -1):
            size = 0
        elif base.value.is_Symbol and exponent.value.free_symbols and exponent.bits <= _SYMBOLIC_EXPONENT_BITS:
            size = min(size, ANSWER_BITS.value / 8)
        ANSWER_BITS.check(int(size), "this power")
        # Expanding b^(n + c) multiplies out b^c.
        count = math.ceil(abs(self.sympy.expand(exponent.value).as_coeff_Add()[0])) if size else 0
        FORMULA_DEGREE.check(base.degree * count, "this formula")
        terms = math.comb(base.terms + count - 1, count)
        estimate = _checked(size, base.degree * count, terms, base.atoms)
        if base.value == 0 and exponent.value.is_negative:
            raise ReadError("this divides by zero")
        if exponent.value.is_Integer:
            return _Sized(base.value**exponent.value, *estimate)
        self.charge_function([base])
        value = base.value**exponent.value
        return _Sized(value, size, estimate[1] + 1, estimate[2], base.atoms | {value})

    def charge_function(self, arguments: list[_Sized]) -> None:
        """SymPy looks for factors of the numbers in a root or a logarithm, and asks about the sign of an argument."""
        for argument in arguments:
            nodes = list(self.sympy.preorder_traversal(argument.value))
            largest = max(max(abs(node.p), node.q).bit_length() if node.is_Rational else 0 for node in nodes)
            spend(150 * len(nodes) + largest**2 + 20 * argument.degree**3 + 1000 * 4 ** _depth(argument.value))

    def call(self, name: str, parts: list[_Sized]) -> _Sized:
        sympy, first = self.sympy, parts[0]
        if name == "sqrt":
            return self.power(first, self.constant(Fraction(1, 2)))
        size, degree, terms = max(part.bits for part in parts), 1, 1
        if name in ("binomial", "factorial"):
            if any(part.value.is_number and not part.value.is_Rational for part in parts):
                raise ReadError(f"{name} needs whole numbers")
            count = _magnitude(parts[-1])
            size = min(first.bits * count, _magnitude(first)) if name == "binomial" else first.bits * count
            if parts[-1].value.is_Rational:
                degree, terms = max(first.degree * count, 1), count + 1
                spend(300 * count * first.terms)
        ANSWER_BITS.check(int(size), "this formula")
        FORMULA_DEGREE.check(degree, "this formula")
        self.charge_function(parts)
        functions = {"ceil": sympy.ceiling, "min": sympy.Min, "max": sympy.Max, "floor": sympy.floor}
        functions |= {"log": sympy.log, "binomial": sympy.binomial, "factorial": sympy.factorial}
        value = functions[name](*(part.value for part in parts))
        return _Sized(value, size, degree, terms, frozenset([value]))

    def summation(self, node: Node, indices: Mapping[str, Any]) -> _Sized:
        low, high = (self.build(end, indices) for end in node.parts[:2])
        if low.value.is_Rational and high.value.is_Rational:
            first, last = (integer(Fraction(end.value.p, end.value.q), "each end of a sum") for end in (low, high))
            spend(_NODE_WORK * max(last - first, 0))
            terms = [self.build(node.parts[2], {**indices, node.text: Fraction(i)}) for i in range(first, last + 1)]
            return self.add(terms) if terms else self.constant(Fraction(0))
        index = self.sympy.Symbol(node.text, integer=True)
        if index in low.value.free_symbols | high.value.free_symbols:
            raise ReadError(f"{node.text} is both the index of a sum and in one of its ends")
        term = self.build(node.parts[2], {**indices, node.text: index})
        FORMULA_TERMS.check(max(_magnitude(low), _magnitude(high)), "this sum")
        self.charge_function([term])
        value = self.sympy.Sum(term.value, (index, low.value, high.value))
        return _Sized(value, term.bits + max(low.bits, high.bits), 1, term.terms, frozenset([value]))


def symbols_by_name(symbols: Iterable[Any]) -> dict[str, Any]:
    """SymPy symbols, by the name under which each is found in clean text."""
    import sympy

    made = (sympy.Symbol(symbol) if isinstance(symbol, str) else symbol for symbol in symbols)
    by_name = {_GREEK.get(symbol.name, plain_name(clean(symbol.name))): symbol for symbol in made}
    # Enumerators are written in x and y or in X and Y. Other capitals, such as M and m, mean other things.
    return by_name | {name.swapcase(): by_name[name] for name in "xyXY" if name in by_name} | by_name


def formula(text: str, symbols: Mapping[str, Any]) -> Any:
    """The SymPy expression of clean text."""
    for name, letter in _GREEK.items():
        text = text.replace(name, letter)
    builder = _Builder(symbols)
    tree = parse(text, symbols, FUNCTIONS)
    sympy, undefined = builder.sympy, ReadError(f"{quoted(text)} has no value as a real number")
    try:
        value = builder.build(tree, {}).value
    except WorkbenchError:
        raise
    except (ArithmeticError, TypeError, ValueError):
        raise undefined from None  # SymPy's own complaint, as about the maximum of complex numbers.
    if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo, sympy.I):
        raise undefined
    return value


@reader
def read_formula(text: str, symbols: Iterable[Any]) -> Any:
    r"""A SymPy expression in `symbols`, which are names or SymPy symbols. `log` without a base is natural.

    >>> read_formula(r"W(x, y) = x^3 + 3xy^2", ["x", "y"])
    x**3 + 3*x*y**2
    >>> read_formula(r"\sum_{i=0}^{r} \binom{m}{i}", ["r", "m"])
    Sum(binomial(m, i), (i, 0, r))
    """
    return formula(value_text(text, "a formula"), symbols_by_name(symbols))
