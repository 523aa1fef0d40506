"""Time and memory as jobs grow, and the inner loops beside a bare XOR and population count."""

import json
import tempfile
from pathlib import Path

import numba
import numpy as np

from benchmarks.jobs import random_generator
from benchmarks.timing import WORKBENCH, best_of, is_wanted, print_table, run_process, seconds, verdict
from workbench.enumeration import kernels

MOST_MEGABYTES = 500
JOBS = [
    *(("weight_distribution", 2, 2 * k, k) for k in (28, 32, 35)),
    *(("weight_distribution", 3, 2 * k, k) for k in (16, 19)),
    *(("minimum_distance", 2, 2 * k, k) for k in (60, 68)),
]


@numba.njit(nogil=True)
def bare(table, heads):
    """The sum of the distances, with nothing done about any of them."""
    total = np.uint64(0)
    for head in heads:
        for i in range(len(table)):
            total += kernels.popcount(table[i] ^ head)
    return total


@numba.njit(nogil=True)
def bare_scalar(table, heads):
    """The same, with an exit that is never taken, which keeps the compiler from using vectors."""
    total = np.uint64(0)
    for head in heads:
        for i in range(len(table) // 8):
            for j in range(8):
                total += kernels.popcount(table[8 * i + j] ^ head)
            if total == np.uint64(1):
                return total
    return total


def inner_loops():
    if not is_wanted("inner loop"):
        return
    table, heads = (
        np.random.default_rng(n).integers(2**63, size=(n, 1, 1, 1), dtype=np.uint64) for n in (2**11, 2**16)
    )
    stops, pairs = np.full(len(heads), len(table)), len(table) * len(heads)
    least = min(best_of(lambda loop=loop: loop(table.ravel(), heads.ravel()), 7)[0] for loop in (bare, bare_scalar))
    times = {
        "bare XOR and population count, the quicker of scalar and vector": least,
        "counting weights": best_of(lambda: kernels.count(table, heads), 7)[0],
        "searching for a light word": best_of(lambda: kernels.lightest(table, heads, stops, 64), 7)[0],
    }
    for name, elapsed in times.items():
        yield [name, f"{pairs / elapsed / 1e9:.2f}", f"{least / elapsed:.0%}"]


def growth():
    for function, q, n, k in JOBS:
        row = f"{function} of a random [{n},{k}] over GF({q})"
        if is_wanted(row):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "G.txt")
                path.write_text(str(random_generator(q, n, k)))
                arguments = [
                    f"{function}(code(G))",
                    "--field",
                    str(q),
                    "--matrix",
                    f"G={path}",
                    "--jobs",
                    "2",
                    "--json",
                ]
                run = run_process([*WORKBENCH, "calc", *arguments])
            value = json.loads(run.output)["value"]
            answer = f"d = {value}" if isinstance(value, int) else f"{sum(value):,} words"
            yield [
                row,
                answer,
                seconds(run.seconds),
                f"{run.megabytes:.0f} MB",
                verdict(run.megabytes < MOST_MEGABYTES),
            ]


if __name__ == "__main__":
    print_table("Inner loops, on one core", ["Loop", "10^9 words a second", "Share of the bare loop"], inner_loops())
    print_table("Growth, as whole processes", ["Job", "Answer", "Time", "Peak memory", "Under 500 MB"], growth())
