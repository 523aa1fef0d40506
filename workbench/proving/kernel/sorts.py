"""The sorts of the kernel's terms. Integers are among the numbers, and a code is a set of words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from workbench.errors import InputError


class SortError(InputError):
    """An expression whose parts do not fit together, or that the kernel has no terms for."""


class Sort(NamedTuple):
    """A name that starts with `?` stands for any sort."""

    name: str
    parts: tuple[Sort, ...] = ()

    def __str__(self) -> str:
        return f"{self.name} of {' to '.join(map(str, self.parts))}" if self.parts else self.name

    @property
    def is_variable(self) -> bool:
        return self.name.startswith("?")

    @property
    def is_number(self) -> bool:
        return self.name in ("integer", "number")

    @property
    def is_set(self) -> bool:
        return self.name in ("set", "code")

    @property
    def member(self) -> Sort:
        """The sort of the members of a set."""
        if not self.is_set:
            raise SortError(f"a finite set is needed, and this is of the kind {self}")
        return self.parts[0] if self.parts else WORD

    def replaced(self, choices: Mapping[Sort, Sort]) -> Sort:
        return choices.get(self) or Sort(self.name, tuple(part.replaced(choices) for part in self.parts))


TRUTH = Sort("statement")
INTEGER = Sort("integer")
NUMBER = Sort("number")
ELEMENT = Sort("element")
WORD = Sort("word")
CODE = Sort("code")
MATRIX = Sort("matrix")
POLYNOMIAL = Sort("polynomial")
NOTHING = Sort("nothing")
"""The sort of the members of the empty set."""
UNKNOWN = Sort("value")
"""A value of which the kernel knows nothing, not even that its equality is a congruence."""


def set_of(member: Sort) -> Sort:
    # Two equal codes may have different generator matrices, so a set cannot keep more of a code than its words.
    if member.name in ("list", "function") or member == UNKNOWN:
        raise SortError(f"the checker has no sets of the kind {member}")
    return Sort("set", (Sort("set", (WORD,)) if member == CODE else member,))


def list_of(item: Sort) -> Sort:
    if item in (CODE, UNKNOWN):
        raise SortError(f"the checker has no lists of the kind {item}")
    return Sort("list", (item,))


def function_of(argument: Sort, result: Sort) -> Sort:
    return Sort("function", (argument, result))


def join(first: Sort, second: Sort) -> Sort:
    """The least sort that holds both.

    >>> print(join(CODE, set_of(NOTHING)))
    set of word
    """
    if first == second or second == NOTHING:
        return first
    if first == NOTHING:
        return second
    if first.is_number and second.is_number:
        return NUMBER
    if first.is_set and second.is_set:
        return set_of(join(first.member, second.member))
    if first.name == second.name == "list":
        return list_of(join(first.parts[0], second.parts[0]))
    raise SortError(f"the kinds {first} and {second} do not go together")


def fits(sort: Sort, wanted: Sort) -> bool:
    """Whether every value of one sort is of the other."""
    if sort == wanted:
        return True
    if sort.name == wanted.name == "function":
        return fits(wanted.parts[0], sort.parts[0]) and fits(sort.parts[1], wanted.parts[1])
    try:
        return wanted != CODE and join(sort, wanted) == wanted
    except SortError:
        return False
