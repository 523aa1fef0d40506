"""The codes that the benchmarks use, and the way in which a job on them is timed."""

from __future__ import annotations

import random
from collections.abc import Callable

from benchmarks.peers import Timed
from benchmarks.timing import best_of
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.enumeration import running, tables


def random_generator(q: int, n: int, k: int) -> Matrix:
    """[I | A], with the same random A in every run."""
    source = random.Random(0)
    checks = Matrix.of(GF(q), [[source.randrange(q) for _ in range(n - k)] for _ in range(k)])
    return Matrix.identity(GF(q), k).beside(checks)


def timed(job: Callable[[], object], threads: int, compiled: bool = True) -> Timed:
    """The best of a few runs, each of which builds its own tables. Only the first could pay for compiling."""

    def afresh() -> object:
        tables.recent.cache_clear()
        return job()

    with running(jobs=threads, compiled=compiled):
        first, _ = best_of(afresh, 1)
        return best_of(afresh, 5 if first < 1 else 2)
