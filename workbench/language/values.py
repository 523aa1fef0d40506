"""The kinds of value in the language."""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, TypeGuard

from workbench.algebra.element import Element
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import Alphabet
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError, UndefinedError
from workbench.limits.core import ITERATIONS

Rational: TypeAlias = int | Fraction
Expr: TypeAlias = Any
"""In an annotation: a number or a SymPy expression."""

_NAMES: dict[type, str] = {
    bool: "a truth value",
    int: "an integer",
    Fraction: "a fraction",
    str: "text",
    type(None): "null",
    list: "a list",
    tuple: "a list",
    range: "a range",
    frozenset: "a set",
    Element: "a field element",
    Word: "a word",
    Matrix: "a matrix",
    Polynomial: "a polynomial",
    Factorisation: "a factorisation",
    Alphabet: "a field",
    Code: "a code",
}


def is_rational(value: object) -> TypeGuard[Rational]:
    return type(value) is int or type(value) is Fraction


def is_symbolic(value: object) -> bool:
    """Whether this is a SymPy object. Asking does not import SymPy."""
    sympy = sys.modules.get("sympy.core.basic")
    return sympy is not None and isinstance(value, sympy.Basic)


def is_list(value: object) -> TypeGuard[list[Any] | tuple[Any, ...] | range]:
    return isinstance(value, list | tuple | range)


def normal(value: Any) -> Any:
    """A value in the plainest type that holds it: the fraction 4/2 and SymPy's 2 are the integer 2."""
    kind = type(value)
    if kind is Fraction:
        return value.numerator if value.denominator == 1 else value
    if kind in _NAMES:
        return value
    if kind is set:
        return frozenset(value)
    if kind is float:
        return normal(Fraction(repr(value))) if abs(value) < float("inf") else value
    if is_symbolic(value):
        return _normal_symbolic(value)
    if kind.__module__ == "numpy":
        return normal(value.tolist())
    return operator.index(value) if hasattr(kind, "__index__") else value


def _normal_symbolic(value: Any) -> Any:
    import sympy

    if isinstance(value, sympy.Rational):
        return normal(Fraction(int(value.p), int(value.q)))
    if value is sympy.true or value is sympy.false:
        return bool(value)
    if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise UndefinedError("the result is not a finite number")
    return value


def name_of_kind(kind: type) -> str:
    """A kind of value in words, with its article."""
    if kind in _NAMES:
        return _NAMES[kind]
    words = "".join(f" {letter.lower()}" if letter.isupper() else letter for letter in kind.__name__).strip()
    return f"{'an' if words[0] in 'aeiou' else 'a'} {words}"


def describe(value: object) -> str:
    """A value as an error message names it."""
    if is_rational(value) and max(abs(value.numerator), value.denominator) < 10**12:
        return f"the number {value}"
    if is_symbolic(value):
        return "a symbolic expression"
    return name_of_kind(next((kind for kind in type(value).__mro__ if kind in _NAMES), type(value)))


def truth(value: object) -> bool:
    """The value of a statement; anything else is refused."""
    if value is True or value is False:
        return value
    raise InputError(f"a statement that is true or false is needed here, not {describe(value)}")


def frozen(value: Any) -> Any:
    """The form in which a value is kept in a set."""
    return tuple(map(frozen, members(value))) if is_list(value) else value


def known_size(value: object) -> int | None:
    """How many members a collection has, if that is known without going through it."""
    if isinstance(value, range):
        return max(0, -((value.start - value.stop) // value.step))
    if isinstance(value, list | tuple | frozenset | Word | Matrix | str):
        return len(value)
    size = value.q if isinstance(value, Alphabet) else getattr(value, "size", None)
    return size if isinstance(size, int) else None


def iterate(value: object) -> Iterable[Any]:
    """The members of a collection, one at a time. A set gives them in order, so that results are repeatable."""
    if isinstance(value, frozenset):
        return in_order(value)
    if isinstance(value, Alphabet):
        return (Word(value, (label,))[0] for label in range(value.q))
    if not isinstance(value, Iterable) or is_symbolic(value):
        raise InputError(f"a list, a set, a range or a code is needed here, not {describe(value)}")
    return value


def members(value: object) -> list[Any]:
    """All the members of a collection, within the limit."""
    ITERATIONS.check(known_size(value) or 0, "listing this collection")
    found, most = [], ITERATIONS.value
    for member in iterate(value):
        found.append(member)
        if len(found) > most:
            ITERATIONS.check(len(found), "listing this collection")
    return found


def _sort_key(value: Any) -> tuple[int, Any]:
    if is_rational(value) or isinstance(value, Element):
        return 0, value.label if isinstance(value, Element) else value
    if isinstance(value, Word):
        return 1, value.labels
    if isinstance(value, Polynomial):
        return 2, value.sort_key()
    if isinstance(value, tuple | frozenset):
        keys = [_sort_key(member) for member in value]
        return 3, keys if isinstance(value, tuple) else sorted(keys)
    return 4, str(value)


def in_order(values: Iterable[Any]) -> list[Any]:
    """Values of any kinds, sorted."""
    found = list(values)
    kinds = set(map(type, found))
    return sorted(
        found, key=None if kinds == {int} else operator.attrgetter("labels") if kinds == {Word} else _sort_key
    )


def inclusive_range(low: Any, high: Any) -> range:
    for end in (low, high):
        if type(end) is not int:
            raise (UndefinedError if hasattr(end, "denominator") else InputError)(
                f"the ends of a range are integers, not {describe(end)}"
            )
    return range(low, high + 1)


def item_at(target: Any, index: Any) -> Any:
    if isinstance(target, Mapping):
        if frozen(index) not in target:
            raise UndefinedError(f"there is no item {index}")
        return target[frozen(index)]
    if not (is_list(target) or isinstance(target, Word | Matrix | str)):
        if isinstance(target, frozenset) or not hasattr(target, "__getitem__"):
            raise InputError(f"{describe(target)} has no numbered items")
        target = list(target)
    if type(index) is not int:
        raise InputError(f"an index is an integer, not {describe(index)}")
    size = known_size(target) or 0
    if not 0 <= index < size:
        raise UndefinedError(
            f"there is no item {index}: " + (f"the indices are 0 to {size - 1}" if size else "it is empty")
        )
    return normal(target[index])
