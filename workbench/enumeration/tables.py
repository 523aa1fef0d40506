"""The packed tables behind a count and behind a search. Each process builds its own, once, and threads share them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import ModuleType
from typing import TypeVar

import numpy as np

from workbench.algebra.matrix import Matrix
from workbench.enumeration import arrays, costs
from workbench.enumeration.packed import Indices, Words, add, multiples, span

T = TypeVar("T")

_BATCH = 2**17
"""How many integers of heads are made at a time."""
_building = threading.RLock()


def _loops(compiled: bool) -> ModuleType:
    if not compiled:
        return arrays
    from workbench.enumeration import kernels

    return kernels


def _batches(start: int, stop: int, word_size: int) -> Iterator[Indices]:
    step = max(_BATCH // word_size, 1)
    return (np.arange(first, min(first + step, stop), dtype=np.int64) for first in range(start, stop, step))


def shared(build: Callable[..., T], *arguments: object) -> T:
    """`build(*arguments)`, kept for the next few chunks."""
    with _building:
        built: T = recent(build, *arguments)
    return built


@lru_cache(maxsize=3)
def recent(build: Callable[..., T], *arguments: object) -> T:
    return build(*arguments)


class Cosets:
    """A code as cosets of the span of its first `inner` rows. Coset 0 is that span; then comes one on each line."""

    def __init__(self, generator: Matrix, inner: int) -> None:
        self._p, q, k = generator.field.p, generator.field.q, generator.height
        rows = multiples(generator)
        self._table, *self._spans = [span(rows[i : i + inner], self._p) for i in range(0, k, inner)]
        # The messages whose last non-zero symbol is 1 are q^i, ..., 2q^i - 1, for each i.
        self._firsts = np.array([0, *(1 + costs.lines(q, i) for i in range(k - inner))])
        self._messages = np.array([0, *(q**i for i in range(k - inner))])

    def _leaders(self, cosets: Indices) -> Words:
        run = self._firsts.searchsorted(cosets, "right") - 1
        messages = cosets - self._firsts[run] + self._messages[run]
        leaders: Words | None = None
        for table in self._spans:
            messages, digit = np.divmod(messages, len(table))
            leaders = table[digit] if leaders is None else add(leaders, table[digit], self._p)
        return self._table[:1] if leaders is None else leaders

    def count(self, start: int, stop: int, compiled: bool) -> list[int]:
        """How many words of a range of cosets have each weight."""
        counts = np.zeros(64 * self._table.shape[-1] + 1, np.int64)
        for cosets in _batches(start, stop, self._table[0].size):
            counts += _loops(compiled).count(self._table, self._leaders(cosets))
        listed: list[int] = counts.tolist()
        return listed


class Combinations:
    """The combinations of a given number of rows, in the order of `levels.terms`."""

    def __init__(self, matrix: Matrix) -> None:
        field = matrix.field
        self._p, self._q, self._k = field.p, field.q, matrix.height
        self._multiples = multiples(matrix)
        # Tails are stored negated, since the loops weigh head - tail.
        self._negatives = np.array([field.neg(c) for c in range(field.q)])
        self._tails = [np.zeros_like(self._multiples[0, :1])]

    def _last_term(self, ranks: Indices, weight: int, monic: bool = False) -> tuple[Indices, Indices, Indices]:
        """The row and coefficient of each combination's last term, and the rank of what is left."""
        before = _counts(self._q, self._k, weight, monic)
        rows = before.searchsorted(ranks, "right") - 1
        coefficients, rest = np.divmod(ranks - before[rows], _counts(self._q, self._k, weight - 1, False)[rows])
        return rows, coefficients + 1, rest

    def _tail_table(self, weight: int) -> Words:
        with _building:
            while len(self._tails) <= weight:
                size = costs.combinations(self._q, self._k, len(self._tails))
                rows, coefficients, rest = self._last_term(np.arange(size, dtype=np.int64), len(self._tails))
                terms = self._multiples[rows, self._negatives[coefficients]]
                self._tails.append(add(self._tails[-1][rest], terms, self._p))
        return self._tails[weight]

    def lightest(self, sizes: tuple[int, int], start: int, stop: int, below: int, compiled: bool) -> tuple[int, ...]:
        """The least (weight, head, tail), for a range of heads and the tails whose rows come before theirs.

        `sizes` is how many rows a head and a tail have. With no weight less than `below`, it gives (below, -1, -1).
        """
        head_size, tail_size = sizes
        table, best = self._tail_table(tail_size), (below, -1, -1)
        for batch in _batches(start, stop, table[0].size):
            rows, _, ranks = self._last_term(batch, head_size, monic=True)
            heads = self._multiples[rows + tail_size, 1]
            for left in range(head_size - 1, 0, -1):
                rows, coefficients, ranks = self._last_term(ranks, left)
                heads = add(heads, self._multiples[rows + tail_size, coefficients], self._p)
            stops = _counts(self._q, self._k, tail_size, False)[rows + tail_size]
            weight, head, tail = _loops(compiled).lightest(table, heads, stops, best[0])
            if head >= 0:
                best = (weight, int(batch[head]), tail)
        return best


@lru_cache(maxsize=256)
def _counts(q: int, k: int, weight: int, monic: bool) -> Indices:
    """How many combinations the first 0, 1, ..., k rows have. No rank that is ever reached is near the cap."""
    return np.array([min(costs.combinations(q, j, weight) // (q - 1 if monic else 1), 2**62) for j in range(k + 1)])
