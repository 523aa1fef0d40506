"""How long jobs are run: their threads, time limit, checkpoint, cluster and progress."""

from __future__ import annotations

import math
import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.enumeration.bounds import StoppedError
from workbench.errors import InputError

if TYPE_CHECKING:
    from workbench.enumeration.checkpoint import Checkpoint
    from workbench.enumeration.cluster import Cluster

MOST_THREADS = 1024


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Control:
    """The settings that `running` puts in force."""

    threads: int | None = None
    deadline: float = math.inf
    checkpoint: Checkpoint | None = None
    cluster: Cluster | None = None
    progress: Callable[[str], None] | None = None
    compiled: bool | None = None
    interrupted: bool = False

    @property
    def is_timed(self) -> bool:
        return self.deadline < math.inf

    @property
    def has_stopped(self) -> bool:
        return self.interrupted or time.monotonic() >= self.deadline

    def pulse(self, status: str) -> None:
        """Say how far the job has come, and stop it if that is due."""
        if self.has_stopped:
            reason = "Stopped by Ctrl-C." if self.interrupted else "Stopped at the time limit."
            if self.checkpoint:
                reason += f" The same command goes on from {self.checkpoint.path}."
            raise StoppedError(reason)
        self.report(status)

    def report(self, status: str) -> None:
        """Say how far the job has come."""
        if self.progress:
            self.progress(": ".join([*_headings.get(), status]))


_DEFAULT = Control()
_in_force: ContextVar[Control] = ContextVar("control", default=_DEFAULT)
_headings: ContextVar[tuple[str, ...]] = ContextVar("headings", default=())


def control() -> Control:
    """The settings in force."""
    return _in_force.get()


@contextmanager
def working_on(heading: str) -> Iterator[None]:
    """Mark a job that calls `pulse` often, and put a heading in front of its progress."""
    token = _headings.set((*_headings.get(), heading))
    try:
        yield
    finally:
        _headings.reset(token)


@contextmanager
def running(
    *,
    jobs: int | None = None,
    time_limit: float | None = None,
    checkpoint: Path | str | None = None,
    scheduler: str | None = None,
    progress: Callable[[str], None] | None = None,
    compiled: bool | None = None,
) -> Iterator[Control]:
    """Run the long jobs inside a `with` block on `jobs` threads or on a Dask `scheduler`, for `time_limit` seconds.

    `progress` is called with a line of text. `compiled` forces the compiled loops on or off.

    >>> with running(jobs=1, time_limit=60):
    ...     control().threads
    1
    """
    if jobs is not None and not 1 <= jobs <= MOST_THREADS:
        raise InputError(f"the number of jobs must be from 1 to {MOST_THREADS}, not {jobs}")
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit}")
    chosen = Control(jobs, time.monotonic() + (time_limit or math.inf), progress=progress, compiled=compiled)
    with ExitStack() as stack:
        if checkpoint is not None:
            from workbench.enumeration.checkpoint import Checkpoint

            chosen.checkpoint = Checkpoint(Path(checkpoint))
            stack.callback(chosen.checkpoint.write)
        if scheduler is not None:
            from workbench.enumeration.cluster import Cluster

            chosen.cluster = Cluster(scheduler)
            stack.callback(chosen.cluster.close)
        stack.callback(_in_force.reset, _in_force.set(chosen))
        yield chosen


@contextmanager
def stopping_on_interrupt(chosen: Control) -> Iterator[None]:
    """Let a first Ctrl-C during a long job end it as a time limit would. For the main thread only."""

    def interrupt(*_: object) -> None:
        if chosen.interrupted or not _headings.get():
            raise KeyboardInterrupt
        chosen.interrupted = True

    earlier = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier)
