"""Whether a difference of two formulas can be shown to vanish, given the ranges of its symbols."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import product
from typing import Any

import sympy
from sympy.polys.polyerrors import BasePolynomialError

from workbench.errors import WorkbenchError
from workbench.grading.identities.forms import Forms
from workbench.grading.identities.sums import Sums
from workbench.grading.kinds.substitution import value_at
from workbench.grading.ranges import Bounds, Ranges
from workbench.language.symbols import lift, symbol

_MOST_RESIDUES = 36


def _with_whole_ends(expression: Any) -> Any:
    """A sum up to n/2 stops at its integer part."""

    def rounded(total: Any) -> Any:
        return sympy.Sum(total.function, *((i, sympy.ceiling(a), sympy.floor(b)) for i, a, b in total.limits))

    return expression.replace(lambda part: isinstance(part, sympy.Sum), rounded)


def _periods(expression: Any) -> dict[str, int]:
    """For each symbol, a modulus by which its residue settles the integer parts and the signs (-1)^n."""
    inside = [call.args[0] for call in expression.atoms(sympy.floor, sympy.ceiling)]
    inside += [power.exp / 2 for power in expression.atoms(sympy.Pow) if power.base == -1]
    periods: dict[str, int] = {}
    for times, unit in (term.as_coeff_Mul() for value in inside for term in sympy.Add.make_args(value.expand())):
        for name in (found.name for found in unit.free_symbols if unit.is_polynomial()):
            periods[name] = math.lcm(periods.get(name, 1), times.q)
    return periods


def _vanishes(difference: Any, bounds: Mapping[str, Bounds], residues: Mapping[str, tuple[int, int]]) -> bool:
    """Each symbol is counted up from its least value, so that SymPy can tell signs and whole numbers."""
    forms, values = Forms(), dict[Any, Any]()
    for name, (is_integer, low, high) in bounds.items():
        period, residue = residues.get(name, (1, 0))
        known = {"integer" if is_integer else "real": True} | ({} if low is None else {"nonnegative": True})
        count = sympy.Dummy(name, **known)
        start = residue + lift(low or 0).xreplace(values)
        if high is not None:
            forms.highest[count] = forms.of((lift(high).xreplace(values) - start) / period)
        values[symbol(name)] = start + period * count
    return forms.is_zero(Sums(forms).removed(difference.xreplace(values)))


def _is_identity(difference: Any, ranges: Ranges) -> bool:
    if difference.is_Rational:
        return bool(difference == 0)
    bounds = ranges.bounds(sorted(found.name for found in difference.free_symbols))
    difference = _with_whole_ends(difference)
    if _vanishes(difference, bounds, {}):
        return True
    periods = {
        name: period for name, period in _periods(difference).items() if name in bounds and bounds[name].is_integer
    }
    residues = product(*([(period, residue) for residue in range(period)] for period in periods.values()))
    return 1 < math.prod(periods.values()) <= _MOST_RESIDUES and all(
        _vanishes(difference, bounds, dict(zip(periods, case, strict=True))) for case in residues
    )


def _is_shown(difference: Any, ranges: Ranges) -> bool:
    try:
        return _is_identity(difference, ranges)
    except (WorkbenchError, BasePolynomialError, ArithmeticError, NotImplementedError, TypeError, ValueError):
        return False  # What SymPy or a limit refuses is not shown.


def are_equal(first: Any, second: Any, ranges: Ranges) -> bool:
    """Whether two formulas are shown to be equal: as an identity, or case by case where the values are few."""
    difference = lift(first) - lift(second)
    if _is_shown(difference, ranges):
        return True
    try:
        cases = ranges.cases(sorted(found.name for found in difference.free_symbols))
        return cases != [{}] and all(_is_shown(lift(value_at(difference, case)), ranges) for case in cases)
    except WorkbenchError:
        return False
