"""Sums with symbolic ends, as closed forms or as differences of partial sums that stand for unknowns."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import sympy
from sympy.concrete.gosper import gosper_term

from workbench.grading.identities.forms import Forms, expanded

_MOST_PEELED = 8


class Sums:
    """Sums whose terms differ by a factor, a shift or a reversal are written with the same unknowns."""

    def __init__(self, forms: Forms) -> None:
        self.forms = forms
        self.index = sympy.Dummy("j", integer=True, nonnegative=True)
        self._ends: dict[Any, list[Any]] = {}
        """For each term met, the ends at which its partial sum is an unknown."""

    def removed(self, expression: Any) -> Any:
        """The expression, with the sums that can be handled replaced."""
        if not expression.has(sympy.Sum):
            return expression
        if not isinstance(expression, sympy.Sum):
            return expression.func(*map(self.removed, expression.args))
        (index, low, high), *outer = expression.limits
        if outer or expression.function.has(sympy.Sum) or not (low.is_integer and high.is_integer):
            return expression
        # The rules below fail for a range that runs backwards, and the index is taken to be at least 0.
        if not all(self.forms.is_at_least_zero(self.forms.of(size)) for size in (high - low + 1, low)):
            return expression
        terms = sympy.Add.make_args(expression.function.subs(index, self.index))
        return sympy.Add(*(self._sum(term, low, high) for term in terms))

    def _at(self, term: Any, value: Any) -> Any:
        return term.subs(self.index, value)

    def _sum(self, term: Any, low: Any, high: Any) -> Any:
        if (count := self.forms.reduced(high - low + 1)).is_Integer and count <= _MOST_PEELED:
            return sympy.Add(*(self._at(term, low + i) for i in range(count)))
        for closed in (*self._every_other(term, low, high), *self._telescoped(term, low, high)):
            return closed
        for known in self._ends:
            for sign, shift, ratio in self._matches(term, known):
                first, last = (low + shift, high + shift) if sign == 1 else (shift - high, shift - low)
                if self.forms.is_at_least_zero(self.forms.of(first)):
                    return ratio * (self._up_to(known, last) - self._up_to(known, first - 1))
        self._ends[term] = []
        return self._up_to(term, high) - self._up_to(term, low - 1)

    def _telescoped(self, term: Any, low: Any, high: Any) -> Iterator[Any]:
        """Polynomial and geometric sums, and the like."""
        if any(not call.args[0].has(self.index) for call in term.atoms(sympy.binomial) if call.has(self.index)):
            return  # Part of a row of Pascal's triangle has no closed form, and the search for one is slow.
        if (
            term.has(sympy.floor, sympy.ceiling, sympy.Max, sympy.Min)
            or (ratio := gosper_term(term, self.index)) is None
        ):
            return
        before = sympy.cancel(ratio) * term
        if self.forms.is_zero(self._at(before, self.index + 1) - before - term):
            yield self._at(before, high + 1) - self._at(before, low)

    def _matches(self, term: Any, known: Any) -> Iterator[tuple[int, Any, Any]]:
        """Each way in which term(j) = ratio * known(sign * j + shift)."""
        shifts = [(1, sympy.S.Zero)]
        for own in self._linear_arguments(term):
            for other in self._linear_arguments(known):
                sign = own.coeff(self.index) * other.coeff(self.index)
                shifts.append((sign, self._at(own - other, 0) * other.coeff(self.index)))
        for sign, shift in dict.fromkeys(shifts):
            ratio = self.forms.reduced(term / self._at(known, sign * self.index + shift))
            if shift.is_integer and self.index not in self.forms.symbols_in(ratio):
                yield sign, shift, ratio

    def _linear_arguments(self, term: Any) -> list[Any]:
        """What the term takes factorials of, where that is j or -j and a shift."""
        found = [call.args[0] for call in term.atoms(sympy.factorial)]
        for top, bottom in (call.args for call in term.atoms(sympy.binomial)):
            found += [bottom, expanded(top - bottom)]
        return [value for value in sympy.ordered(found) if value.diff(self.index) in (1, -1)]

    def _up_to(self, term: Any, end: Any) -> Any:
        """The sum of the term from j = 0 to this end, which is at least -1."""
        for known, value in self._known_sums(term):
            gap = self.forms.reduced(end - known)
            if gap.is_Integer and abs(gap) <= _MOST_PEELED:
                added = sympy.Add(*(self._at(term, known + i + 1) for i in range(gap)))
                return value + added - sympy.Add(*(self._at(term, known - i) for i in range(-gap)))
        self._ends[term].append(end)
        return self._unknown(term, end)

    def _unknown(self, term: Any, end: Any) -> Any:
        return self.forms.atom("partial sum", term, end)

    def _known_sums(self, term: Any) -> Iterator[tuple[Any, Any]]:
        """Ends, each with the sum up to it."""
        yield sympy.S.NegativeOne, sympy.S.Zero
        yield from (whole := list(self._binomial_theorem(term)))
        yield from ((end, self._unknown(term, end)) for end in self._ends[term])
        for top, total in whole:
            if self.forms.is_zero(term - self._at(term, top - self.index)):
                yield (top - 1) / 2, total / 2
                yield from ((top - end - 1, total - self._unknown(term, end)) for end in self._ends[term])

    def _binomial_theorem(self, term: Any) -> Iterator[tuple[Any, Any]]:
        """For a term P(j) C(n, j) z^j, n and the sum from 0 to n."""
        j, tops, z, polynomial = self.index, [], sympy.S.One, sympy.S.One
        for factor in sympy.Mul.make_args(term):
            base, power = factor.as_base_exp()
            if isinstance(factor, sympy.binomial) and j in (factor.args[1], expanded(factor.args[0] - factor.args[1])):
                tops.append(factor.args[0])
            elif power.has(j) and not base.has(j) and power.diff(j).is_Integer:
                z, polynomial = z * base ** power.diff(j), polynomial * self._at(factor, 0)
            else:
                polynomial *= factor
        if len(tops) != 1 or tops[0].has(j) or not polynomial.is_polynomial(j) or not tops[0].is_integer:
            return
        n, total, falling = tops[0], sympy.S.Zero, sympy.S.One
        if not self.forms.is_at_least_zero(self.forms.of(n)) or sympy.degree(polynomial, j) > _MOST_PEELED:
            return
        for k in range(_MOST_PEELED + 1):  # Newton's series writes P in the binomials C(j, k).
            total += self._at(polynomial, 0) * falling * z**k * (1 + z) ** (n - k) if polynomial != 0 else 0
            polynomial, falling = expanded(self._at(polynomial, j + 1) - polynomial), falling * (n - k) / (k + 1)
        yield n, total

    def _every_other(self, term: Any, low: Any, high: Any) -> Iterator[Any]:
        """A sum over all the even, or all the odd, entries of a row of Pascal's triangle."""
        for top, bottom in (call.args for call in term.atoms(sympy.binomial)):
            odd = bottom - 2 * self.index
            if odd in (0, 1) and low == 0 and self.forms.is_at_least_zero(self.forms.of(2 * high + odd + 1 - top)):
                each = self._at(term, (self.index - odd) / 2)
                halves = (self._binomial_theorem(each * sign**self.index) for sign in (1, sympy.S.NegativeOne))
                for (_, plain), (_, alternating) in zip(*halves, strict=False):
                    yield (plain + (-1) ** odd * alternating) / 2
