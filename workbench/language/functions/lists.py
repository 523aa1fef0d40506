"""Lists and sets."""

from __future__ import annotations

from typing import Any

from workbench.algebra.word import Word
from workbench.language.aggregates import COLLECTORS
from workbench.language.comparison import contains, distinct
from workbench.language.conversion import to_word
from workbench.language.table import define
from workbench.language.values import in_order, known_size, members

_GROUP = "Lists and sets"


@define(_GROUP)
def sum_(items: object) -> Any:
    """The sum of a collection, also written `sum(e for v in S if p)`; 0 if it is empty.

    >>> sum_([1, 7, 7, 1])
    16
    """
    return COLLECTORS["sum"](members(items))


@define(_GROUP)
def product(items: object) -> Any:
    """The product of a collection, also written `product(e for v in S if p)`; 1 if it is empty.

    >>> product([2, 3, 4])
    24
    """
    return COLLECTORS["product"](members(items))


@define(_GROUP)
def all_(statements: object) -> bool:
    """Whether every statement is true, also written `all(p for v in S)`.

    >>> all_([True, False])
    False
    """
    return bool(COLLECTORS["all"](members(statements)))


@define(_GROUP)
def any_(statements: object) -> bool:
    """Whether some statement is true, also written `any(p for v in S)`.

    >>> any_([True, False])
    True
    """
    return bool(COLLECTORS["any"](members(statements)))


@define(_GROUP)
def min_(first: object, *others: object) -> Any:
    """The least of several numbers, of a collection, or `min(e for v in S if p)`.

    >>> min_(4, 3), min_([4, 3])
    (3, 3)
    """
    return COLLECTORS["min"]([first, *others] if others else members(first))


@define(_GROUP)
def max_(first: object, *others: object) -> Any:
    """The greatest of several numbers, of a collection, or `max(e for v in S if p)`.

    >>> max_(4, 3)
    4
    """
    return COLLECTORS["max"]([first, *others] if others else members(first))


@define(_GROUP)
def count(items: object) -> int:
    """How many items a collection has, false statements left out; also `count(v for v in S if p)`.

    >>> count([5, 5, 6]), count([True, False])
    (3, 1)
    """
    size = None if isinstance(items, list | tuple | frozenset) else known_size(items)
    return int(COLLECTORS["count"](members(items))) if size is None else size


@define(_GROUP)
def list_(items: object) -> list[Any]:
    """The items of a collection as a list; those of a set come in order.

    >>> list_(range(3))
    [0, 1, 2]
    """
    return members(items)


@define(_GROUP)
def set_(items: object) -> frozenset[Any]:
    """The distinct items of a collection.

    >>> sorted(set_([2, 1, 2]))
    [1, 2]
    """
    return distinct(members(items))


@define(_GROUP)
def sorted_(items: object) -> list[Any]:
    """The items in increasing order: words as in a dictionary, polynomials by degree and then by labels.

    >>> sorted_([3, 1, 2])
    [1, 2, 3]
    """
    return in_order(members(items))


@define(_GROUP)
def reverse(items: object) -> Any:
    """A list or a word, back to front.

    >>> reverse([1, 2, 3])
    [3, 2, 1]
    """
    return Word(items.alphabet, items.labels[::-1]) if isinstance(items, Word) else members(items)[::-1]


@define(_GROUP)
def concatenate(*parts: object) -> Any:
    """Lists or words, one after the other. The result is a word if any part is.

    >>> concatenate([1], [2, 3])
    [1, 2, 3]
    """
    joined = [item for part in parts for item in members(part)]
    first_word = next((part for part in parts if isinstance(part, Word)), None)
    return joined if first_word is None else Word.of(first_word.alphabet, to_word(joined, first_word.alphabet))


@define(_GROUP)
def union(*sets: object) -> frozenset[Any]:
    """The set of what is in any of the collections.

    >>> sorted(union([1, 2], [2, 3]))
    [1, 2, 3]
    """
    return distinct([item for part in sets for item in members(part)])


@define(_GROUP)
def difference(first: object, second: object) -> frozenset[Any]:
    """The set of what is in the first collection and not in the second.

    >>> sorted(difference([1, 2], [2, 3]))
    [1]
    """
    return distinct([item for item in members(first) if not contains(second, item)])
