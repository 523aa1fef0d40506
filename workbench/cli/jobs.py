"""The options of long jobs, which `calc`, `code` and `cyclic` share."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.progress import ProgressLine, clear_progress

if TYPE_CHECKING:
    from workbench.enumeration import StoppedError
    from workbench.steps import Block, Report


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
