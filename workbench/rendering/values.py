"""What every format needs to know about values: their kinds and their order in a set."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from fractions import Fraction
from numbers import Integral
from threading import RLock
from typing import Any

from workbench.steps import Display, Table

_digit_limit = RLock()
_LISTED_RANGE = 1000
"""A longer range is shown by its ends."""


@contextmanager
def all_digits() -> Iterator[None]:
    """Let integers of any size print. Python's guard is global and protects reading too, so it is put back."""
    with _digit_limit:
        limit = sys.get_int_max_str_digits()
        sys.set_int_max_str_digits(0)
        try:
            yield
        finally:
            sys.set_int_max_str_digits(limit)


def is_symbolic(value: object) -> bool:
    """Whether a value is SymPy's, found without importing SymPy."""
    sympy = sys.modules.get("sympy")
    return hasattr(sympy, "MatrixBase") and isinstance(value, sympy.Basic | sympy.MatrixBase)  # type: ignore[union-attr]


def simplest(value: Any) -> Any:
    """Python's own number, truth value or collection in place of SymPy's or NumPy's."""
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, Integral) or (isinstance(value, Fraction) and value.denominator == 1):
        return int(value)
    if isinstance(value, range) and not value[_LISTED_RANGE:]:
        return list(value)
    if type(value).__module__ == "numpy":
        return value.tolist()
    if is_symbolic(value):
        from workbench.rendering.symbolic import unwrapped

        return unwrapped(value)
    return value


def as_table(value: object) -> Table | None:
    """The table that a value is, or that its method `table()` gives, as that of a standard array does."""
    if isinstance(value, Display):
        return as_table(value.value)
    method = getattr(value, "table", None)
    table = method() if callable(method) else value
    return table if isinstance(table, Table) else None


def in_order(members: Iterable[object]) -> list[object]:
    """The members of a set, in the order in which they are always shown.

    >>> in_order({frozenset({3, 6}), frozenset({0}), frozenset({4, 1})})
    [frozenset({0}), frozenset({1, 4}), frozenset({3, 6})]
    """
    return sorted(members, key=_rank)


def _rank(value: Any) -> tuple[int, Any]:
    value = simplest(value)
    if isinstance(value, int | Fraction) or (isinstance(value, float) and not math.isnan(value)):
        return 0, value
    if isinstance(value, Set):
        return 1, sorted(map(_rank, value))
    if isinstance(value, list | tuple):
        return 1, list(map(_rank, value))
    if isinstance(value, Mapping):
        return 1, list(map(_rank, value.items()))
    if hasattr(value, "to_json"):
        return _rank(value.sort_key() if hasattr(value, "sort_key") else value.to_json())
    return 2, str(value)
