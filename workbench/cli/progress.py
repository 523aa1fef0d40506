"""The progress of a long job, on standard error."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_BAR = 30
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
def progress_bar(noun: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error, once a job has run for a moment."""
    line = ProgressLine()

    def show(done: int, total: int) -> None:
        if done < total:
            line(f"[{'#' * (_BAR * done // total):.<{_BAR}}] {done}/{total} {noun}")

    try:
        yield show
    finally:
        clear_progress()
