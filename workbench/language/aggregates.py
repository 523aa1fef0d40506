"""What sum, product, all, any, min, max and count make of a stream of values."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial, reduce
from typing import Any

from workbench.errors import UndefinedError
from workbench.language.arithmetic import apply
from workbench.language.comparison import compare, distinct
from workbench.language.values import is_rational, is_symbolic, normal, truth


def _fold(sign: str, empty: int, values: Iterable[Any]) -> Any:
    terms = list(values)
    if sign == "+" and all(type(term) is int for term in terms):
        return sum(terms)
    if sign == "+" and any(map(is_symbolic, terms)) and all(is_symbolic(t) or is_rational(t) for t in terms):
        import sympy

        from workbench.language.symbols import lift

        return normal(sympy.Add(*map(lift, terms)))  # Adding one at a time would be quadratic.
    if len(terms) == 1 and not hasattr(terms[0], "field"):
        terms.append(empty)  # So that a lone term of the wrong kind is refused too.
    return reduce(partial(apply, sign), terms) if terms else empty


def _extreme(name: str, sign: str, values: Iterable[Any]) -> Any:
    candidates = list(values)
    if not candidates:
        raise UndefinedError(f"an empty collection has no {name}")
    numeric = all(is_symbolic(value) or is_rational(value) for value in candidates)
    if numeric and any(getattr(value, "free_symbols", ()) for value in candidates):
        from workbench.language.symbols import extreme

        return extreme(name, candidates)
    best = candidates[0]
    for candidate in candidates:
        if compare(sign, candidate, best):
            best = candidate
    return best


COLLECTORS: dict[str, Callable[[Iterable[Any]], Any]] = {
    "list": list,
    "set": lambda values: distinct(list(values)),
    "sum": partial(_fold, "+", 0),
    "product": partial(_fold, "*", 1),
    "all": lambda values: all(map(truth, values)),
    "any": lambda values: any(map(truth, values)),
    "min": partial(_extreme, "minimum", "<"),
    "max": partial(_extreme, "maximum", ">"),
    "count": lambda values: sum(value is not False for value in values),
}
