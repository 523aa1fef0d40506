"""Verifying many theorems, in several processes."""

from __future__ import annotations

import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import TypeVar

from workbench import limits
from workbench.enumeration.control import usable_cores
from workbench.verification.theorem import Theorem

_Found = TypeVar("_Found")

_WORTH_A_PROCESS = 2
"""A process takes about as long to start as this many theorems take to verify, at the least."""


def for_each(
    job: Callable[[Theorem], _Found], theorems: Sequence[Theorem], jobs: int | None = None
) -> Iterator[tuple[Theorem, _Found]]:
    """Each theorem with what `job` makes of it, as they finish. By default there is a process for each core."""
    workers = min(jobs or usable_cores(), len(theorems) // (1 if jobs else _WORTH_A_PROCESS))
    left = dict.fromkeys(theorems)
    if workers > 1:
        # Forking is not safe once a compiled kernel has started threads.
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, (gc.get_threshold(),))
        try:
            futures = {pool.submit(_run, job, theorem, limits.changes_in_force()): theorem for theorem in left}
            for future in as_completed(futures):
                # What a worker fails to deliver is done again below, where an error is seen as it is.
                if future.exception() is None:
                    del left[futures[future]]
                    yield futures[future], future.result()
        finally:
            pool.shutdown(cancel_futures=True)
    yield from ((theorem, job(theorem)) for theorem in left)


def _start(collecting: tuple[int, int, int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # The parent reports an interrupt.
    gc.set_threshold(*collecting)


def _run(job: Callable[[Theorem], _Found], theorem: Theorem, changed: Mapping[str, int]) -> _Found:
    with limits.changed(changed):
        return job(theorem)
