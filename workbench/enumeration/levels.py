"""One level of a search: the messages of one weight, on one information set."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from itertools import takewhile
from typing import Literal, TypeAlias

from workbench.algebra.matrix import Matrix
from workbench.enumeration import costs
from workbench.enumeration.runner import Task

Part: TypeAlias = Literal["all", "with the last row", "without the last row"]


def terms(rank: int, q: int, k: int, weight: int, monic: bool = False) -> Iterator[tuple[int, int]]:
    """The (row, coefficient) terms, last first, of the message with this rank among those of its weight.

    Messages are in dictionary order, read from the right. With `monic`, only those that end in a 1 are counted.

    >>> [dict(terms(rank, 2, 3, 2)) for rank in range(3)]
    [{1: 1, 0: 1}, {2: 1, 0: 1}, {2: 1, 1: 1}]
    """
    if weight:
        scalars = q - 1 if monic else 1
        row = bisect_right(range(k), rank, key=lambda j: costs.combinations(q, j, weight) // scalars) - 1
        rank -= costs.combinations(q, row, weight) // scalars
        coefficient, rank = divmod(rank, costs.combinations(q, row, weight - 1))
        yield row, coefficient + 1
        yield from terms(rank, q, row, weight - 1)


def level_size(q: int, k: int, weight: int, part: Part = "all") -> int:
    """How many messages a level has, up to scalars."""
    whole, without = (costs.combinations(q, rows, weight) // (q - 1) for rows in (k, k - 1))
    return {"all": whole, "with the last row": whole - without, "without the last row": without}[part]


def _tail_size(q: int, k: int, weight: int, part: Part, room: int) -> int:
    """How many rows to tabulate, so that the least time goes on making the table and the heads."""

    def making(tail: int) -> int:
        return costs.combinations(q, k, tail) + (weight - tail) * level_size(q, k - tail, weight - tail, part)

    # Each table is made from the one before it, so they must all fit.
    return min([0, *takewhile(lambda tail: costs.combinations(q, k, tail) <= room, range(1, weight))], key=making)


class Level(Task):
    """The lightest word lighter than `below` from the messages of one weight, where G = [I | checks].

    A message is a head, on its later rows, plus a tail from a table. A unit is one head with all of its tails.
    The result is the word's weight and then its message from the right, so the least result is the first lightest word.
    """

    kernel = "lightest"

    def __init__(self, checks: Matrix, weight: int, part: Part, below: int, enough: int) -> None:
        field, k, r = checks.field, checks.height, checks.width
        self.checks, self.weight, self.part, self.below, self.enough = checks, weight, part, below, enough
        self.shape = costs.shape_of(field, k, r) if weight > 1 else None
        room = costs.LARGEST_TABLE // self.shape.size if self.shape else 0
        self.tail = _tail_size(field.q, k, weight, part, room)
        heads = (field.q, k - self.tail, weight - self.tail)
        self.first = level_size(*heads, "without the last row") if part == "with the last row" else 0
        self.units = level_size(*heads, part)
        self.cost = level_size(field.q, k, weight, part) * costs.one_word(field, k, r, weight)

    def identity(self) -> object:
        field = self.checks.field
        return field.q, field.modulus, self.checks.rows, self.weight, self.tail, self.part, self.below

    def run(self, start: int, stop: int, compiled: bool) -> list[int]:
        start, stop = self.first + start, self.first + stop
        if self.shape:
            from workbench.enumeration.tables import Combinations, shared

            sizes, below = (self.weight - self.tail, self.tail), self.below - self.weight
            rest, head, tail = shared(Combinations, self.checks).lightest(sizes, start, stop, below, compiled)
        else:
            rest, head, tail = min((self._check_weight(head), head, 0) for head in range(start, stop))
        if self.weight + rest >= self.below:
            return [self.below]
        return [self.weight + rest, *reversed(self._message(head, tail))]

    def merge(self, earlier: list[int], later: list[int]) -> list[int]:
        return min(earlier, later)

    def settles(self, result: list[int]) -> bool:
        return result[0] <= self.enough

    def _check_weight(self, head: int) -> int:
        checks = self.checks.rows[head] if self.weight == 1 else self.checks.combine(self._message(head, 0))
        return len(checks) - checks.count(0)

    def _message(self, head: int, tail: int) -> list[int]:
        q, k = self.checks.field.q, self.checks.height
        message = [0] * k
        for row, coefficient in terms(head, q, k - self.tail, self.weight - self.tail, monic=True):
            message[row + self.tail] = coefficient
        for row, coefficient in terms(tail, q, k, self.tail):
            message[row] = coefficient
        return message
