"""What a command costs before its work begins, and the one-off compile that the other tables leave out."""

import sys
import tempfile

from benchmarks.timing import WORKBENCH, is_wanted, print_table, run_process, seconds, verdict

_FIRST_CALL = """
import time, numpy
words = numpy.zeros((1, 1, 1, 1), numpy.uint64)
start = time.perf_counter()
from workbench.enumeration import kernels
kernels.{call}
print(time.perf_counter() - start)
"""
_KERNELS = {"count": "count(words, words)", "search": "lightest(words, words, numpy.ones(1, numpy.int64), 1)"}


def commands():
    sympy = run_process([sys.executable, "-c", "import sympy"], repeats=5).seconds
    for arguments, most in ((["--help"], 1), (["cyclic", "15"], 3)):
        row = f"`workbench {' '.join(arguments)}`"
        if is_wanted(row):
            elapsed = run_process([*WORKBENCH, *arguments], repeats=5).seconds
            ratio = elapsed / sympy
            yield [row, seconds(elapsed), seconds(sympy), f"{ratio:.2f}", f"under {most}, {verdict(ratio < most)}"]


def kernels():
    for name, call in _KERNELS.items():
        if is_wanted(f"{name} kernel"):
            with tempfile.TemporaryDirectory() as cache:
                command = [sys.executable, "-c", _FIRST_CALL.format(call=call)]
                runs = [run_process(command, environment={"NUMBA_CACHE_DIR": cache}) for _ in range(2)]
            yield [f"{name} kernel", *(seconds(float(run.output)) for run in runs)]


if __name__ == "__main__":
    print_table("Start-up", ["Command", "Time", "`import sympy`", "Ratio", "Target"], commands())
    print_table("Importing Numba and getting a kernel", ["Loop", "First time: compiled", "Later: cached"], kernels())
