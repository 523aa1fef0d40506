"""Cutting a task into chunks and running them, here or on a cluster.

Results are merged in order. So the answer does not depend on the workers, and a checkpoint is one position and one sum.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Generator, Hashable
from contextlib import closing
from typing import Any, Literal

from workbench.enumeration.control import Control, control, usable_cores
from workbench.enumeration.costs import Shape

ONE_CHUNK = 2**21
"""A task that costs no more than this is run at once, whatever the settings."""
LARGEST_CHUNK = {"arrays": 2**23, "compiled": 2**26, "cluster": 2**31}
WORTH_COMPILING = 2 * 10**8
"""What NumPy gets through while Numba is imported and a kernel is loaded."""

_done_without: Counter[Hashable] = Counter()

Chunks = Generator[tuple[int, list[int] | None], None, None]
"""Where each chunk ends, with its result; or None, now and then, while the next result is awaited."""


class Task(ABC):
    """Work in `units` numbered pieces, any range of which can be run by itself in any process."""

    kernel: Literal["count", "lightest"]
    shape: Shape | None
    """How its words are packed; None if they are not."""
    units: int
    cost: int

    @abstractmethod
    def identity(self) -> object:
        """Everything that the result of a range depends on, as JSON."""

    @abstractmethod
    def run(self, start: int, stop: int, compiled: bool) -> list[int]: ...

    @abstractmethod
    def merge(self, earlier: list[int], later: list[int]) -> list[int]: ...

    def settles(self, result: list[int]) -> bool:
        """Whether the rest of the work can be left undone."""
        return False


def complete(task: Task, describe: Callable[[list[int]], str]) -> list[int]:
    """The merged result of a task. `describe` is told each result so far, and names the task for the progress line."""
    settings = control()
    compiled = _is_compiled(task, settings)
    if task.cost <= ONE_CHUNK:
        return task.run(0, task.units, compiled)
    from workbench.enumeration.checkpoint import fingerprint

    checkpoint = settings.checkpoint
    key = fingerprint(task.kernel, task.identity()) if checkpoint else ""
    position, *merged = (checkpoint and checkpoint.get(key)) or [0]
    with closing(_chunks(task, position, compiled, settings)) as chunks:
        while not merged or (position < task.units and not task.settles(merged)):
            idle = " (the cluster has no workers)" if settings.cluster and not settings.cluster.known_threads else ""
            settings.pulse(f"{describe(merged)}, {100 * position // task.units}% done{idle}")
            stop, result = next(chunks)
            if result is not None:
                position, merged = stop, task.merge(merged, result) if merged else result
                if checkpoint:
                    checkpoint.put(key, [position, *merged])
    return merged


def repays(tool: Hashable, cost: int, price: int) -> bool:
    """Whether the work done without a tool in this process, this job included, has come to the price of loading it."""
    _done_without[tool] += cost
    return _done_without[tool] > price


def _is_compiled(task: Task, settings: Control) -> bool:
    if task.shape is None:
        return False
    if settings.compiled is not None:
        return settings.compiled
    return repays((task.kernel, task.shape), task.cost, WORTH_COMPILING)


def _chunks(task: Task, start: int, compiled: bool, settings: Control) -> Chunks:
    from concurrent.futures import CancelledError, ThreadPoolExecutor

    if settings.cluster:
        try:
            largest = LARGEST_CHUNK["cluster"]
            yield from _in_order(task, start, compiled, largest, settings.cluster.submit, settings.cluster.threads)
        except (Exception, CancelledError) as error:  # Whatever went wrong over there, the bounds so far still hold.
            raise settings.cluster.failure(error) from None
        return
    # Threads are no help to plain Python.
    threads = (settings.threads or usable_cores()) if task.shape else 1
    largest = LARGEST_CHUNK["compiled" if compiled or not task.shape else "arrays"]
    pool = ThreadPoolExecutor(threads)
    try:
        yield from _in_order(task, start, compiled, largest, pool.submit, lambda: threads)
    finally:
        pool.shutdown(wait=False)  # A job that is stopped need not wait for a thread that is still compiling.


def _in_order(
    task: Task, start: int, compiled: bool, largest: int, submit: Callable[..., Any], threads: Callable[[], int]
) -> Chunks:
    """Keep a few chunks ahead of the workers, so that memory does not grow with the task."""
    pending: deque[tuple[int, Any]] = deque()
    try:
        while pending or start < task.units:
            workers = max(threads(), 1)
            while start < task.units and len(pending) < 3 * workers:
                cost = min(max(task.cost // (8 * workers), ONE_CHUNK), largest)
                stop = min(start + max(task.units * cost // task.cost, 1), task.units)
                pending.append((stop, submit(task.run, start, stop, compiled)))
                start = stop
            stop, future = pending[0]
            try:
                result = future.result(0.25)
                pending.popleft()
            except TimeoutError:
                result = None
            yield stop, result
    finally:
        for _, future in pending:
            future.cancel()
