"""Build the (255, 223) Reed-Solomon code and decode a word with 16 errors, as a whole process, beside `galois`.

The peer runs in the interpreter named by --peer-python or PEER_PYTHON, by default this one.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import sys

from benchmarks.timing import WORKBENCH, print_table, run_process, seconds, verdict
from workbench.algebra.polynomial import Polynomial
from workbench.codes.families.bch import reed_solomon

N, K, ERRORS = 255, 223, 16
TARGET = 15

# Both take x^8 + x^4 + x^3 + x^2 + 1 and the zeros a, ..., a^32, but galois writes the highest power first.
PEER = f"""
import json, sys, galois
code = galois.ReedSolomon({N}, {K})
codeword = code.decode(code.field(json.loads(sys.argv[1])[::-1]), output="codeword")
print(json.dumps({{"value": codeword.tolist()[::-1], "version": galois.__version__}}))
"""


def sent_and_received() -> tuple[list[int], list[int]]:
    """A seeded random codeword, and that word with errors in it."""
    chance, code = random.Random(0), reed_solomon(N, K, q=256)
    message = Polynomial(code.field, [chance.randrange(256) for _ in range(K)])
    sent = code.word_of(message * code.generator_polynomial).to_json()
    received = list(sent)
    for index in chance.sample(range(N), ERRORS):
        received[index] ^= chance.randrange(1, 256)
    return sent, received


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer-python", default=os.environ.get("PEER_PYTHON", sys.executable))
    python = parser.parse_args().peer_python
    sent, received = sent_and_received()

    def timed(command: list[str], repeats: int) -> tuple[float, dict[str, object]]:
        run = run_process(command, repeats)
        result = json.loads(run.output)
        if result["value"] != sent:
            raise SystemExit(f"{command[0]} did not give the codeword that was sent")
        return run.seconds, result

    finder = "import importlib.util, sys; sys.exit(importlib.util.find_spec('galois') is None)"
    has_peer = subprocess.run([python, "-c", finder], check=False).returncode == 0
    peer, found = timed([python, "-c", PEER, json.dumps(received)], 2) if has_peer else (0.0, {"version": ""})
    rows = []
    for method in ("berlekamp-massey", "euclid", "pgz"):
        expression = f'decode(reed_solomon({N}, {K}), {received}, method="{method}")'
        ours, _ = timed([*WORKBENCH, "calc", expression, "--field", "256", "--json"], 5)
        beside = [seconds(peer), f"{peer / ours:.0f}", verdict(peer / ours >= TARGET)]
        rows.append([method, seconds(ours), *(beside if has_peer else ["not installed", "", "not measured"])])
    print_table(
        f"Reed-Solomon ({N}, {K}): build the code and correct {ERRORS} errors, as a whole process",
        ["Method", "workbench calc", f"galois {found['version']}", "Times as fast", f"Target: {TARGET}"],
        rows,
    )


if __name__ == "__main__":
    main()
