"""The other systems. Each runs in a process of its own; one that is not installed raises `MissingPeerError`."""

from __future__ import annotations

import glob
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.timing import Process, require_agreement, run_process, seconds, verdict
from workbench.algebra.matrix import Matrix

PEER_PYTHON = "PEER_PYTHON"
GUAVA_PROGRAM = "PEER_MINIMUM_WEIGHT"

Timed = tuple[float, Any]
"""The seconds that a job took, and its answer."""

_SAGE = """
import json, sys, time
from sage.all__sagemath_modules import GF, LinearCode, matrix
def weights(rows):
    code = LinearCode(matrix(GF(2), rows))
    start = time.perf_counter()
    counts = code.weight_distribution(algorithm="binary")
    return time.perf_counter() - start, [int(count) for count in counts]
weights([[1, 1]])
print(json.dumps(weights(json.loads(sys.argv[1]))))
"""


class MissingPeerError(Exception):
    """Its message is the peer's name."""


def peer_python(module: str, name: str) -> str:
    """The interpreter that has a peer's module."""
    python = os.environ.get(PEER_PYTHON, sys.executable)
    if not (shutil.which(python) and _succeeds(python, "-c", f"import {module}")):
        raise MissingPeerError(name)
    return python


@cache
def _succeeds(*command: str) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def sage_weights(generator: Matrix) -> Timed:
    python = peer_python("sage.all__sagemath_modules", "Sage")
    elapsed, counts = json.loads(run_process([python, "-c", _SAGE, json.dumps(generator.to_json())]).output)
    return elapsed, counts


def guava(program: str) -> Process:
    """A whole run of GAP with GUAVA loaded."""
    gap = ("gap", "-q", "-b", "--quitonbreak")
    if not (shutil.which("gap") and _succeeds(*gap, "-c", 'QuitGap(LoadPackage("guava", false) = true);')):
        raise MissingPeerError("GUAVA")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "job.g")
        script.write_text(
            f'LoadPackage("guava", false);; SetPrintFormattingStatus("*stdout*", false);;\n{program}QUIT;'
        )
        return run_process([*gap, str(script)])


def guava_weights(generator: Matrix) -> Timed:
    field = generator.field
    # Both systems use Conway polynomials, so GAP's Z(q) is a.
    logarithms = {field.pow(field.a, i): i for i in range(field.q - 1)}
    elements = [f"Z({field.q})^{logarithms[label]}" if label else f"0*Z({field.q})" for label in range(field.q)]
    nanoseconds, counts = json.loads(
        guava(f"""
            elements := [{", ".join(elements)}];;
            code := GeneratorMatCode(List({generator.to_json()}, row -> elements{{row + 1}}), GF({field.q}));;
            start := NanosecondsSinceEpoch();; counts := WeightDistribution(code);;
            Print([NanosecondsSinceEpoch() - start, counts], "\\n");
        """).output
    )
    return nanoseconds / 1e9, counts


def guava_minimum_weight(generator: Matrix, *flags: str) -> Timed:
    """GUAVA's C program, which starts in a millisecond."""
    found = [os.environ.get(GUAVA_PROGRAM), *glob.glob("/usr/lib/gap/pkg/guava/bin/*/minimum-weight")]
    program = next((path for path in found if path and shutil.which(path)), None)
    if program is None:
        raise MissingPeerError("GUAVA's minimum-weight")
    with tempfile.TemporaryDirectory() as folder:
        matrix, answer = Path(folder, "matrix"), Path(folder, "answer")
        matrix.write_text(f"{generator.height} {generator.width} {generator.field.q}\n{generator}\n")
        run = run_process([program, *flags, "--out", str(answer), str(matrix)])
        return run.seconds, int(answer.read_text().split(":=")[1].strip(" ;\n"))


def beside(row: str, name: str, peer: Callable[[], Timed], ours: Sequence[Timed], target: float) -> list[str]:
    """The cells: the peer's time, each of ours with its ratio, and the target, which the first of ours must meet."""
    try:
        elapsed, answer = peer()
    except MissingPeerError as missing:
        require_agreement(row, *(own for _, own in ours))
        return [f"skipped: {missing} is not installed", *(seconds(time) for time, _ in ours), f"{target}x"]
    require_agreement(row, answer, *(own for _, own in ours))
    cells = [f"{seconds(time)}, {elapsed / time:.0f}x" for time, _ in ours]
    return [f"{name} {seconds(elapsed)}", *cells, f"{target}x, {verdict(elapsed / ours[0][0] >= target)}"]
