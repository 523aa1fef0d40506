"""Terms as text for Z3. Z3 sees no quantifier: whatever binds a variable is an unknown function of its closed parts."""

from __future__ import annotations

import math

from workbench.proving.kernel.build import SMALL_FIELDS, plus, split_coefficient, times
from workbench.proving.kernel.sorts import CODE, INTEGER, TRUTH, UNKNOWN, Sort
from workbench.proving.kernel.terms import Term, number

LINEAR = "(declare-sort U 0)(declare-fun times (Real Real) Real)(define-fun linear () Bool true)"
"""Products of unknowns are left uninterpreted. That is weaker, but Z3 decides it at once."""
NONLINEAR = "(declare-sort U 0)(define-fun times ((a Real) (b Real)) Real (* a b))(define-fun linear () Bool false)"

_NATIVE = {"not": "not", "and": "and", "or": "or", "=": "=", "<=": "<=", "+": "+", "if": "ite", "integer": "is_int"}


def _sort(sort: Sort) -> str:
    return "Bool" if sort == TRUTH else "Real" if sort.is_number else "U"


def _digits(value: int) -> str:
    """Python refuses to print very long integers in decimal."""
    if value.bit_length() < 8000:
        return f"{value}.0"
    half = value.bit_length() // 2
    return f"(+ (* {_digits(value >> half)} (^ 2.0 {half}.0)) {_digits(value & ((1 << half) - 1))})"


def _as_fraction(term: Term) -> tuple[Term, int] | None:
    """A number as an integer over a numeral. Z3 is much better at `div` and `mod` than at rounding."""
    parts = [split_coefficient(addend) for addend in (term.args if term.op == "+" else (term,))]
    divisor = math.lcm(*(coefficient.denominator for coefficient, _ in parts))
    if divisor > 10**9 or not all(rest.sort == INTEGER for _, rest in parts):
        return None
    return times(number(divisor), term), divisor


def _is_linear_in_integers(term: Term) -> bool:
    addends = term.args if term.op == "+" else (term,)
    return term.sort == INTEGER and not any(split_coefficient(addend)[1].op in ("*", "if") for addend in addends)


def _keeps_identity(term: Term, arg: Term) -> bool:
    """Whether a function may tell this argument from an equal one, as generator_matrix tells equal codes apart."""
    return term.op == "opaque" and (arg.sort == CODE or arg.sort == UNKNOWN)


class Translation:
    """Names for terms, and the commands that define them."""

    def __init__(self) -> None:
        self.commands: list[str] = []
        self.names: dict[Term, str] = {}
        self._functions: dict[object, str] = {}

    def name(self, term: Term) -> str:
        known = self.names.get(term)
        if known is None:
            body = self._body(term)
            known = self.names[term] = f"t{len(self.names)}"
            self.commands.append(f"(define-fun {known} () {_sort(term.sort)} {body})")
        return known

    def _body(self, term: Term) -> str:
        if term.op in ("true", "false"):
            return term.op
        if term.op == "number":
            size = f"(/ {_digits(abs(term.value.numerator))} {_digits(term.value.denominator)})"
            return f"(- {size})" if term.value < 0 else size
        if term.op in ("floor", "integer") and (fraction := _as_fraction(term.args[0])):
            whole, divisor = f"(to_int {self.name(fraction[0])})", fraction[1]
            return f"(to_real (div {whole} {divisor}))" if term.op == "floor" else f"(= (mod {whole} {divisor}) 0)"
        if term.op == "<=" and all(
            map(_is_linear_in_integers, term.args)
        ):  # Or Z3 may search between integers for ever.
            return f"(<= {' '.join(f'(to_int {self.name(side)})' for side in term.args)})"
        if term.op in _NATIVE:
            return f"({_NATIVE[term.op]} {' '.join(map(self.name, term.args))})"
        if term.op == "floor":
            return f"(to_real (to_int {self.name(term.args[0])}))"
        if term.op == "is_prime_power":  # It must agree with the cases that `build` has decided.
            return (
                f"(or {' '.join(f'(= {self.name(term.args[0])} {q}.0)' for q in SMALL_FIELDS)} {self._unknown(term)})"
            )
        if term.op == "*":
            return self._product(term)
        return self._unknown(term)

    def _product(self, term: Term) -> str:
        coefficient, rest = split_coefficient(term)
        if rest is not term:
            return f"(* {self.name(number(coefficient))} {self.name(rest)})"
        body = self.name(term.args[-1])
        for factor in reversed(term.args[:-1]):
            body = f"(times {self.name(factor)} {body})"
        if term.sort != INTEGER:
            return body
        whole = f"w{len(self.commands)}"
        self.commands.append(f"(declare-const {whole} Int)(assert (=> linear (= (to_real {whole}) {body})))")
        return body

    def _unknown(self, term: Term) -> str:
        if term.loose or term.op == "lambda":
            raise AssertionError("only a closed term that is no function has a value")
        parts: list[Term] = []
        shape = _shape(term, parts)
        arguments = [self.name(part) for part in parts]
        sorts = " ".join(_sort(part.sort) for part in parts)
        result = "Int" if term.sort == INTEGER else _sort(term.sort)
        name = self._functions.get((shape, sorts, result))
        if name is None:
            name = self._functions[shape, sorts, result] = f"f{len(self._functions)}"
            self.commands.append(f"(declare-fun {name} ({sorts}) {result})")
        call = f"({name} {' '.join(arguments)})" if parts else name
        return f"(to_real {call})" if result == "Int" else call


def _shape(term: Term, parts: list[Term]) -> object:
    """A term with holes for its closed parts, which are added to `parts`."""
    if term.op in ("variable", "bound"):
        return term
    if term.op == "opaque" and any(arg.loose and _keeps_identity(term, arg) for arg in term.args):
        return term
    args = term.args
    if term.op in ("+", "*"):
        closed = [arg for arg in args if not arg.loose]
        args = (plus(*closed) if term.op == "+" else times(*closed), *(arg for arg in args if arg.loose))
    shapes: list[object] = []
    for arg in args:
        if _keeps_identity(term, arg):
            shapes.append(arg)
        elif arg.loose or arg.op == "lambda":
            shapes.append(_shape(arg, parts))
        else:
            parts.append(arg)
            shapes.append(None)
    return term.op, term.sort.parts[0] if term.op == "lambda" else term.value, tuple(shapes)
