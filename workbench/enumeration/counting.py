"""The weight distribution of a row space, by going through one word on each of its lines."""

from __future__ import annotations

import sys
from operator import add

from workbench.algebra.integers import digits
from workbench.algebra.matrix import Matrix
from workbench.enumeration import costs, plain
from workbench.enumeration.control import control, working_on
from workbench.enumeration.runner import Task, complete, repays
from workbench.errors import LimitError
from workbench.limits import roughly
from workbench.limits.enumeration import ENUMERATION

_INNER_TABLE = 2**14
"""How many integers of the inner table stay in the second-level cache."""
_IMPORTING_NUMPY = 2 * 10**8


class Count(Task):
    """A unit is one coset of the span of the first `inner` rows, numbered as in `tables.Cosets`."""

    kernel = "count"

    def __init__(self, generator: Matrix) -> None:
        field, k, n = generator.field, generator.height, generator.width
        self.generator = generator
        self.shape = costs.shape_of(field, k, n)
        self.inner = 0
        if self.shape:
            room = max(_INNER_TABLE // self.shape.size, min(256, costs.LARGEST_TABLE // self.shape.size))
            self.inner = max(rows for rows in range(1, k // 2 + 2) if rows == 1 or field.q**rows <= room)
        self.units = 1 + costs.lines(field.q, k - self.inner)
        self.cost = costs.lines(field.q, k) * costs.one_word(field, k, n, k)

    def identity(self) -> object:
        return self.generator.field.q, self.generator.field.modulus, self.generator.rows, self.inner

    def run(self, start: int, stop: int, compiled: bool) -> list[int]:
        scalars = self.generator.field.q - 1
        counts = [scalars * count for count in self._cosets(max(start, 1), stop, compiled)]
        return self.merge(counts, self._cosets(0, 1, compiled)) if start == 0 else counts

    def merge(self, earlier: list[int], later: list[int]) -> list[int]:
        return list(map(add, earlier, later))

    def _cosets(self, start: int, stop: int, compiled: bool) -> list[int]:
        q, k, n = self.generator.field.q, self.generator.height, self.generator.width
        if self.shape:
            from workbench.enumeration.tables import Cosets, shared

            return shared(Cosets, self.generator, self.inner).count(start, stop, compiled)[: n + 1]
        counts = [0] * (n + 1)
        for coset in range(start, stop):
            run = max((i for i in range(k) if costs.lines(q, i) < coset), default=0)
            message = coset - 1 - costs.lines(q, run) + q**run
            counts[n - self.generator.combine(digits(message, q, k)).count(0)] += 1
        return counts


def check_cost(cost: int, job: str) -> None:
    """Refuse a count that is too long, unless it is to be done a piece at a time."""
    if not (control().is_timed and control().checkpoint):
        ENUMERATION.check(cost, job, "Run it in pieces with --time-limit and --checkpoint")


def weight_distribution(generator: Matrix) -> list[int]:
    """A_0, ..., A_n for the span of independent rows, counted directly.

    >>> from workbench.algebra.fields import GF
    >>> weight_distribution(Matrix.of(GF(3), [[0, 1, 2, 1], [2, 0, 1, 1]]))
    [1, 0, 0, 8, 0]
    """
    field, k, n = generator.field, generator.height, generator.width
    if k == 0:
        return [1] + [0] * n
    cost = costs.plain_count(field, k, n)
    if cost <= 2 * costs.ARRAYS or not ("numpy" in sys.modules or repays("numpy", cost, _IMPORTING_NUMPY)):
        return plain.count_weights(generator)
    job = f"counting the weights of a [{n}, {k}] code over {field}"
    check_cost(costs.count(field, k, n), job)
    task = Count(generator)
    if task.units >= 2**62 // field.q:
        raise LimitError(f"{job} means going through {roughly(field.q**k)} words, which no machine can do")
    with working_on(f"[{n}, {k}] code"):
        counts = complete(task, lambda _: "counting weights")
    if sum(counts) != field.q**k:
        raise RuntimeError(f"{job} gave {sum(counts)} words")
    return counts
