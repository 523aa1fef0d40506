"""Equality, order, membership and inclusion, on every kind of value."""

from __future__ import annotations

import operator
from collections.abc import Callable, Container
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import Alphabet, Field, require_same
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.language.conversion import field_among, to_element, to_matrix, to_polynomial, to_word
from workbench.language.values import describe, frozen, is_list, is_rational, is_symbolic, known_size, members

_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_PLAIN = (int, Word)
"""Kinds whose members a set can look up directly, since equal ones are identical."""


def compare(sign: str, left: Any, right: Any) -> bool:
    """The truth of `left sign right`. Values that cannot be compared are an error, and never just unequal."""
    if sign in _ORDERS:
        return _ORDERS[sign](left, right) if is_rational(left) and is_rational(right) else _ordered(sign, left, right)
    if sign in ("=", "!="):
        return equal(left, right) == (sign == "=")
    if sign == "subset":
        return is_subset(left, right)
    return contains(right, left) == (sign == "in")


def _is_scalar(value: object) -> bool:
    return is_rational(value) or is_symbolic(value)


def _ordered(sign: str, left: Any, right: Any) -> bool:
    if not (_is_scalar(left) and _is_scalar(right)):
        raise InputError(f"{sign} compares numbers, not {describe(left)} and {describe(right)}")
    from workbench.language import symbols

    return _ORDERS[sign](symbols.sign(symbols.lift(left) - symbols.lift(right)), 0)


def equal(left: Any, right: Any) -> bool:
    """Whether two values are the same, each taken as the other's kind where it can be."""
    if is_rational(left) and is_rational(right):
        return left == right
    if type(left) is type(right) is Word and left.alphabet is right.alphabet:
        return bool(left.labels == right.labels)
    if type(left) is Element and type(right) is int and 0 <= right < left.field.q:
        return bool(left.label == right)
    if left is None or right is None:
        return left is right
    if _is_scalar(left) and _is_scalar(right):
        from workbench.language import symbols

        return left == right or symbols.is_zero(symbols.lift(left) - symbols.lift(right))
    try:
        return _equal_structures(left, right)
    except TypeError:
        raise InputError(f"{describe(left)} cannot be compared with {describe(right)}") from None


def _equal_structures(left: Any, right: Any) -> bool:
    def either(*kinds: type) -> bool:
        return isinstance(left, kinds) or isinstance(right, kinds)

    if either(bool, str):
        if type(left) is not type(right):
            raise TypeError
        return bool(left == right)
    if isinstance(left, Code) and isinstance(right, Code):
        return left == right
    if either(frozenset, Code):
        return _equal_sets(left, right)
    for kinds, convert in (
        ((Polynomial, Factorisation), to_polynomial),
        ((Matrix,), to_matrix),
        ((Word,), to_word),
        ((Element,), to_polynomial if is_symbolic(left) or is_symbolic(right) else to_element),
    ):
        if either(*kinds):
            alphabet = field_among((left, right))
            assert alphabet is not None
            first, second = convert(left, alphabet), convert(right, alphabet)
            require_same(field_among([first]) or alphabet, field_among([second]) or alphabet)
            return first == second
    if is_list(left) and is_list(right):
        return known_size(left) == known_size(right) and all(map(equal, members(left), members(right)))
    if type(left) is type(right) or (isinstance(left, Alphabet) and isinstance(right, Alphabet)):
        return bool(left == right)
    return _equal_sets(left, right)


def _equal_sets(left: Any, right: Any) -> bool:
    if any(_is_scalar(side) or isinstance(side, Word | Element | Polynomial) for side in (left, right)):
        raise TypeError
    if isinstance(left, frozenset) and isinstance(right, frozenset) and left == right:
        return True
    # The smaller one goes first, so that a huge code is not listed to compare it with a few words.
    small, large = sorted((left, right), key=lambda side: known_size(side) or float("inf"))
    found = members(small)
    if not _holds_all(large, found):
        return False
    if isinstance(large, Code):
        return len({to_word(word, large.alphabet) for word in found}) == large.size
    return _holds_all(small, members(large))


def _holds_all(collection: Any, values: list[Any]) -> bool:
    if is_list(collection):
        collection = frozenset(map(frozen, members(collection)))
    if isinstance(collection, frozenset):
        kinds = set(map(type, collection)) | set(map(type, values))
        if len(kinds) == 1 and kinds <= set(_PLAIN):
            return collection.issuperset(values)
    return all(contains(collection, value) for value in values)


def contains(collection: Any, value: Any) -> bool:
    """Whether `value in collection`."""
    if is_symbolic(value) and value.is_number:
        from workbench.language import symbols

        value = symbols.undisguised(value)
    if isinstance(collection, Code):
        try:
            word = to_word(value, collection.alphabet)
        except TypeError:
            raise InputError(f"a code holds words, and this is {describe(value)}") from None
        require_same(word.alphabet, collection.alphabet)
        return len(word) == collection.length and word in collection
    if isinstance(collection, range):
        if not is_rational(value):
            raise InputError(f"a range holds integers, and this is {describe(value)}")
        return type(value) is int and value in collection
    if isinstance(collection, Field) and isinstance(value, Element):
        return value.field == collection
    if isinstance(collection, frozenset) and collection:
        if type(value) is not bool and frozen(value) in collection:
            return True
        if type(value) in _PLAIN and all(type(member) is type(value) for member in collection):
            return False
    if is_list(collection) or isinstance(collection, frozenset | Word | Matrix | Factorisation | Alphabet):
        return any(equal(member, value) for member in members(collection))
    if isinstance(collection, Container) and not isinstance(collection, str):
        return value in collection
    raise InputError(f"`in` needs a list, a set, a range or a code on its right, not {describe(collection)}")


def is_subset(small: Any, large: Any) -> bool:
    """Whether every member of one collection is in the other."""
    if isinstance(small, Code) and isinstance(large, Code):
        return small <= large
    if _is_scalar(large):
        raise InputError(f"`subset` compares collections, and this is {describe(large)}")
    return _holds_all(large, members(small))


def distinct(values: list[Any]) -> frozenset[Any]:
    """The set of some values. Those that are equal but written differently, as x(x+1) and x^2+x are, count once."""
    found = frozenset(map(frozen, values))
    kinds = set(map(type, found))
    if Element in kinds:
        first, *others = (value.field for value in found if isinstance(value, Element))
        for field in others:
            require_same(first, field)
    if len(kinds) <= 1 and not any(map(is_symbolic, found)):
        return found
    kept: list[Any] = []
    for value in sorted(map(frozen, values), key=lambda value: field_among([value]) is None):
        if not any(_equal_if_comparable(value, other) for other in kept):
            kept.append(value)
    return frozenset(kept)


def _equal_if_comparable(left: Any, right: Any) -> bool:
    try:
        return equal(left, right)
    except InputError:
        return False
