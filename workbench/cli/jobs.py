"""The options of long jobs, which `calc`, `code` and `cyclic` share, and the progress line."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from workbench.enumeration import StoppedError
    from workbench.steps import Block, Report

_QUIET_SECONDS = 2.0
_SECONDS_BETWEEN = {True: 0.25, False: 10.0}  # by whether standard error is a terminal


class ProgressLine:
    """Progress on standard error: nothing for a short job, then one line that is redrawn, or new lines in a log."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._started = time.monotonic()
        self._due = self._started + _QUIET_SECONDS

    def __call__(self, status: str) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _SECONDS_BETWEEN[self._terminal]
        line = f"[{now - self._started:.0f} s] {status}"
        if self._terminal:
            width = shutil.get_terminal_size().columns - 1
            line = line if len(line) <= width else line[: width // 3] + "..." + line[width // 3 + 3 - width :]
        print(f"\r\x1b[K{line}" if self._terminal else f"{line}\n", end="", file=sys.stderr, flush=True)
        global _is_drawn
        _is_drawn = self._terminal


_is_drawn = False


def clear_progress() -> None:
    """Take the progress line off the terminal, so that a result can be printed there."""
    global _is_drawn
    if _is_drawn:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
        _is_drawn = False


@contextmanager
def job_options(
    jobs: Annotated[
        int | None, typer.Option("--jobs", metavar="N", help="Threads for long jobs; by default one a core.")
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option("--time-limit", metavar="SECONDS", help="Then stop, and give the interval proved for d."),
    ] = None,
    checkpoint: Annotated[
        Path | None, typer.Option("--checkpoint", metavar="FILE", help="Save long jobs here, and go on from here.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run long jobs on this Dask cluster.")
    ] = None,
) -> Iterator[None]:
    from workbench.enumeration.control import running, stopping_on_interrupt

    with ExitStack() as stack:
        stack.callback(clear_progress)
        if scheduler is not None:
            import logging

            # Dask logs tracebacks when it loses a worker or its scheduler. What matters of that comes back as an error.
            stack.callback(logging.disable, logging.root.manager.disable)
            logging.disable(logging.ERROR)
        settings = stack.enter_context(
            running(
                jobs=jobs, time_limit=time_limit, checkpoint=checkpoint, scheduler=scheduler, progress=ProgressLine()
            )
        )
        if threading.current_thread() is threading.main_thread():
            stack.enter_context(stopping_on_interrupt(settings))
        yield


def interval_report(stopped: "StoppedError") -> "Report":
    """What a search for d had proved when it was stopped. With no such search under way, the error is raised again."""
    from workbench.steps import Display, Report, Text, text

    bounds = stopped.bounds
    if bounds is None or bounds.exact:
        raise stopped
    warning = "{{reason}} This is an interval, not the minimum distance:"
    blocks: list[Block] = [Text(warning, {"reason": stopped.reason}, "warning"), Display(bounds)]
    if bounds.word is not None:
        blocks.append(text("A codeword of weight {{upper}} is {{word}}.", upper=bounds.upper, word=bounds.word))
    return Report("", blocks, {"value": None, "interval": bounds, "steps": []})
