"""Formulas as rational functions of atoms such as 2^n, n! and log q.

Every rewriting holds wherever both sides are defined, so a form that cancels to zero shows an identity.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import sympy

from workbench.language import symbols
from workbench.limits.notation import FORMULA_TERMS

_LONGEST_SHIFT = 40
_LARGEST_FACTORED = 10**12
_MOST_FACTORED_TERMS = 12


def expanded(expression: Any) -> Any:
    return symbols.lift(symbols.expand(expression))


def _lowest_terms(form: Any) -> Any:
    top, bottom = map(expanded, form.as_numer_denom())
    return expanded(top / bottom) if bottom.is_Rational else sympy.cancel(top / bottom)


def _factors(form: Any) -> Iterator[tuple[Any, Any]]:
    """The irreducible factors of a form, with their whole exponents. Its sign is a factor -1."""
    for part in sympy.Mul.make_args(form):
        base, power = part.as_base_exp()
        if part.is_Rational and 0 < abs(part.p) * part.q < _LARGEST_FACTORED:
            yield from ((sympy.Integer(prime), count) for prime, count in sympy.factorrat(part).items())
        elif part.is_Rational or not power.is_Integer:
            yield part, 1
        elif not base.is_Add:
            yield base, power
        else:
            for side, sign in zip(map(expanded, base.as_numer_denom()), (power, -power), strict=True):
                is_short = side.free_symbols and len(side.args) <= _MOST_FACTORED_TERMS and side.is_polynomial()
                unit, found = sympy.factor_list(side) if is_short else (sympy.S.One, [(side, 1)])
                yield from ((f, sign * count) for f, count in (*_factors(unit), *found) if f != 1)


class Forms:
    """Symbols carry what is known of them, and `highest` has their upper bounds, in the order of their ranges."""

    def __init__(self) -> None:
        self.highest: dict[Any, Any] = {}
        self._atoms: dict[tuple[Any, ...], Any] = {}
        self._inside: dict[Any, set[Any]] = {}
        self._powers: dict[Any, tuple[Any, Any]] = {}
        self._forms: dict[Any, Any] = {}

    def atom(self, name: Any, *parts: Any, **known: bool | None) -> Any:
        """One unknown for all the places where a function has these arguments."""
        key = (name, *parts)
        if key not in self._atoms:
            self._atoms[key] = atom = sympy.Dummy(**{fact: True for fact, holds in known.items() if holds})
            self._inside[atom] = set().union(*map(self.symbols_in, parts))
        return self._atoms[key]

    def symbols_in(self, form: Any) -> set[Any]:
        return set().union(*(self._inside.get(symbol, {symbol}) for symbol in form.free_symbols))

    def is_at_least_zero(self, form: Any) -> bool:
        """Whether the ranges of the symbols show that a form is never negative."""
        form = expanded(form)
        for symbol, high in reversed(self.highest.items()):
            if not form.is_nonnegative and form.has(symbol) and form.diff(symbol).is_nonpositive:
                form = expanded(form.subs(symbol, high)) if form.is_polynomial(symbol) else form
        return bool(form.is_nonnegative)

    def is_zero(self, expression: Any) -> bool:
        form = self.of(expression)
        return not form.has(sympy.nan, sympy.zoo) and bool(expanded(form.as_numer_denom()[0]) == 0)

    def reduced(self, expression: Any) -> Any:
        return _lowest_terms(self.of(expression))

    def of(self, expression: Any) -> Any:
        """The form of an expression."""
        if expression not in self._forms:
            self._forms[expression] = self._form(expression)
        return self._forms[expression]

    def _form(self, expression: Any) -> Any:
        if expression.is_Atom:
            return expression
        if expression.is_Add or expression.is_Mul:
            return expression.func(*map(self.of, expression.args))
        if expression.is_Pow:
            return self._power(expression.base, self.reduced(expression.exp))
        name = type(expression).__name__
        if name in ("Sum", "Product"):
            return self.atom(name, expression)
        first, *rest = parts = [self.reduced(part) for part in expression.args]
        match name:
            case "log" if not rest:
                return self._log(first)
            case "floor":
                return self._floor(first)
            case "ceiling":
                return -self._floor(-first)
            case "Max" | "Min" if len(rest) == 1:
                return (first + rest[0] + self._size(_lowest_terms(first - rest[0])) * (1 if name == "Max" else -1)) / 2
            case "Abs":
                return self._size(first)
            case "factorial":
                return self._factorial(first)
            case "binomial":
                return self._binomial(first, rest[0])
        return self.atom(name, *parts)

    def _log(self, form: Any) -> Any:
        """The logarithm of the absolute value."""
        powers = ((*self._powers.get(f, (f, 1)), count) for f, count in _factors(form))
        return sympy.Add(
            *(count * unit * self.atom("log", base) for base, unit, count in powers if base not in (1, -1))
        )

    def _size(self, form: Any) -> Any:
        """The absolute value."""
        return sympy.Mul(*(self._size_of_factor(f) ** count for f, count in _factors(form)))

    def _size_of_factor(self, f: Any) -> Any:
        signed = next((signed for signed in (f, -f) if self.is_at_least_zero(signed)), None)
        return self.atom("abs", f, nonnegative=True) if signed is None else signed

    def _power(self, base: Any, exponent: Any) -> Any:
        if exponent.is_Integer:
            return symbols.lift(symbols.power(self.of(base), exponent))
        if base.is_Pow and (exponent.is_integer or self.is_at_least_zero(self.of(base.base))):
            return self._power(base.base, _lowest_terms(self.of(base.exp) * exponent))
        form = self.of(base)
        if form == 0:
            return self.atom("power of zero", exponent)
        # Only a whole exponent may be shared out among factors that can be negative.
        factors, rest = [], sympy.S.One
        for f, count in _factors(form):
            if self.is_at_least_zero(-f):
                f, rest = -f, rest * sympy.S.NegativeOne**count
            if exponent.is_integer or self.is_at_least_zero(f):
                factors.append((f, count))
            else:
                rest *= f**count
        factors.append((rest, 1))
        return sympy.Mul(*(self._raised(f, _lowest_terms(count * exponent)) for f, count in factors if f != 1))

    def _raised(self, base: Any, exponent: Any) -> Any:
        """A power of a base that is not to be split, as a product with a factor for each term of the exponent."""
        top, bottom = exponent.as_numer_denom()
        terms = sympy.Add.make_args(exponent)
        if bottom.free_symbols:
            whole, left = sympy.div(top, bottom, *sympy.ordered(exponent.free_symbols), domain=sympy.QQ)
            terms = (*sympy.Add.make_args(whole), *(term / bottom for term in sympy.Add.make_args(left)))
        is_positive, result = self.is_at_least_zero(base), sympy.S.One
        for times, unit in (term.as_coeff_Mul() for term in terms):
            if not (is_positive or times.is_Integer):
                times, unit = times.p, unit / times.q
            elif base == -1 and unit.is_integer:
                times %= 2
            is_whole = base.is_integer and unit.is_integer and unit.is_nonnegative
            atom = base if unit == 1 else self.atom("power", base, unit, positive=is_positive, integer=is_whole)
            self._powers[atom] = base, unit
            result *= symbols.lift(symbols.power(atom, times))
        return result

    def _floor(self, form: Any) -> Any:
        top, bottom = form.as_numer_denom()
        terms = sympy.Add.make_args(form)
        if bottom.free_symbols:
            quotient = sympy.div(top, bottom, *sympy.ordered(form.free_symbols), domain=sympy.QQ)[0]
            terms = sympy.Add.make_args(quotient)
        pairs = (term.as_coeff_Mul() for term in terms)
        whole = sympy.Add(*(sympy.floor(times) * unit for times, unit in pairs if unit.is_integer))
        rest = _lowest_terms(form - whole)
        if rest.is_Rational:
            return whole + sympy.floor(rest)
        return whole + self.atom("floor", rest, integer=True, nonnegative=rest.is_nonnegative)

    def _factorial(self, form: Any) -> Any:
        if form.is_Integer:
            FORMULA_TERMS.check(int(form), "this factorial")
            return sympy.factorial(form)
        shift = int(sympy.floor(form.as_coeff_Add()[0]))
        shift = shift if abs(shift) <= _LONGEST_SHIFT else 0
        start = form - shift
        above = sympy.Mul(*(start + i for i in range(1, shift + 1)))
        return self.atom("factorial", start, positive=True) * above / sympy.Mul(*(start - i for i in range(-shift)))

    def _binomial(self, top: Any, bottom: Any) -> Any:
        if bottom.is_Integer and bottom <= _LONGEST_SHIFT:
            return sympy.Mul(*((top - i) / (i + 1) for i in range(bottom))) if bottom >= 0 else sympy.S.Zero
        if not self.is_at_least_zero(top):
            return self.atom("binomial", top, bottom)  # It is no quotient of factorials where the top is negative.
        return self._factorial(top) / (self._factorial(bottom) * self._factorial(_lowest_terms(top - bottom)))
