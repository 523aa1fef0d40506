"""Build the (255, 223) Reed-Solomon code and decode a word with 16 errors, as a whole process, beside `galois`."""

from __future__ import annotations

import json
import random
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache

from benchmarks.peers import Timed, beside, peer_python
from benchmarks.timing import WORKBENCH, print_table, require_agreement, run_process
from workbench.algebra.polynomial import Polynomial
from workbench.codes.families.bch import reed_solomon

N, K, ERRORS = 255, 223, 16
TARGET = 15

# Both take x^8 + x^4 + x^3 + x^2 + 1 and the zeros a, ..., a^32, but galois writes the highest power first.
PEER = f"""
import json, sys, galois
code = galois.ReedSolomon({N}, {K})
codeword = code.decode(code.field(json.loads(sys.argv[1])[::-1]), output="codeword")
print(json.dumps({{"value": codeword.tolist()[::-1]}}))
"""
SCRIPT = f"""
import json, sys, workbench
codeword = workbench.decode(workbench.reed_solomon({N}, {K}, q=256), json.loads(sys.argv[1]), sys.argv[2])
print(json.dumps({{"value": codeword.to_json()}}))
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


def rows(bytecode: str) -> Iterator[list[str]]:
    sent, received = sent_and_received()
    word = json.dumps(received)

    def ours(command: Sequence[str]) -> Timed:
        # An installed package, as the peer is, comes with its bytecode. A working copy may not, so it gets a cache.
        run = run_process(command, 5, {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": bytecode})
        return run.seconds, json.loads(run.output)["value"]

    @cache
    def galois() -> Timed:
        run = run_process([peer_python("galois", "galois"), "-c", PEER, word], 2)
        return run.seconds, json.loads(run.output)["value"]

    for method in ("berlekamp-massey", "euclid", "pgz"):
        expression = f'decode(reed_solomon({N}, {K}), {word}, method="{method}")'
        for way, command in {
            "Python script": [sys.executable, "-c", SCRIPT, word, method],
            "`workbench calc`": [*WORKBENCH, "calc", expression, "--field", "256", "--json"],
        }.items():
            timed = ours(command)
            require_agreement(method, timed[1], sent)
            yield [method, way, *beside(method, "galois", galois, [timed], TARGET)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print_table(
            f"Reed-Solomon ({N}, {K}): build the code and correct {ERRORS} errors, as a whole process",
            ["Method", "Run as", "Peer", "Workbench", "Target"],
            rows(folder),
        )
