"""What every benchmark shares: clocks, verdicts and Markdown tables."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

ROWS = "BENCHMARK_ROWS"
WORKBENCH = (sys.executable, "-c", "from workbench.cli import main; raise SystemExit(main())")
"""The `workbench` command, as this interpreter has it installed."""


def is_wanted(row: str) -> bool:
    """Whether a row is to be measured."""
    return os.environ.get(ROWS, "").lower() in row.lower()


def require_agreement(row: str, *answers: object) -> None:
    """End the benchmark unless every system gave the same answer."""
    if any(answer != answers[0] for answer in answers):
        raise SystemExit(f"the answers for {row} differ: {answers}")


def best_of(job: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The least wall time of some runs, in seconds, and the job's result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return min(times), result


@dataclass(frozen=True)
class Process:
    """A finished process: its wall time, its peak memory and its standard output."""

    seconds: float
    megabytes: float
    output: str


def run_process(command: Sequence[str], repeats: int = 1, environment: Mapping[str, str] | None = None) -> Process:
    """The quickest of some runs of a command, which must succeed."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            variables = {**os.environ, **(environment or {})}
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=variables)
            _, status, usage = os.wait4(child.pid, 0)
            elapsed = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            if child.returncode:
                raise RuntimeError(f"{command} ended with status {child.returncode}:\n{errors.read()}")
            runs.append(
                Process(elapsed, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output.read())
            )
    return min(runs, key=lambda run: run.seconds)


def seconds(value: float) -> str:
    """A time, to about three figures."""
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def verdict(met: bool) -> str:
    """What stands beside a target."""
    return "met" if met else "**missed**"


def print_table(title: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table under a heading, each row as soon as it is measured."""
    print(f"\n### {title}\n")
    print("| " + " | ".join(map(str, header)) + " |")
    print("|" + "---|" * len(header), flush=True)
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
