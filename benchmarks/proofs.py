"""How long proofs take to check, beside the time to test the same theorems; and a long run of the mutation test."""

import argparse
import subprocess
import sys
import time
from itertools import islice
from resource import RUSAGE_CHILDREN, getrusage
from tempfile import NamedTemporaryFile

from tests.proving.mutants import mutants
from workbench.proving import check_proof
from workbench.verification.library import Library
from workbench.verification.search import counterexample

LIBRARY = Library()
WITH_PROOFS = [theorem for theorem in LIBRARY.values() if theorem.proof]


def command(name: str, proof: str) -> float:
    """CPU seconds of a whole `workbench prove`, start-up included."""
    with NamedTemporaryFile("w", suffix=".proof") as file:
        file.write(proof)
        file.flush()
        before = getrusage(RUSAGE_CHILDREN)
        program = "from workbench.cli import main; main()"
        subprocess.run([sys.executable, "-c", program, "prove", name, file.name, "--json"], capture_output=True)
        after = getrusage(RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def timed(job) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def speeds() -> None:
    plotkin, weight = LIBRARY["plotkin-bound"], LIBRARY["minimum-distance-is-weight"]
    print(
        "| `workbench prove` | CPU seconds | Goal | Testing the theorem on 200 cases | Ratio |\n|---|---|---|---|---|"
    )
    for job, theorem, proof, goal in (
        ("Plotkin, 7 lines", plotkin, plotkin.proof, "about 1"),
        ("d is the least weight, 12 lines", weight, weight.proof, "about 1"),
        ("Plotkin with a citation left out", plotkin, plotkin.proof.replace("by average-weight\n", "\n"), "bounded"),
    ):
        seconds, peer = command(theorem.id, proof), timed(lambda theorem=theorem: counterexample(theorem))
        print(f"| {job} | {seconds:.1f} | {goal} | {peer:.1f} | {seconds / peer:.1f} |")
    checked = []
    seconds = timed(lambda: checked.extend(check_proof(theorem, testing=False) for theorem in WITH_PROOFS))
    assert all(proof.status == "proved" for proof in checked)
    lines = sum(len(proof.lines) for proof in checked)
    print(f"| All {len(checked)} shipped proofs, {lines} lines, in one process | {seconds:.0f} | about 60 | | |")


def mutation(count: int, seed: int) -> None:
    accepted = [mutant for mutant in islice(mutants(WITH_PROOFS, seed), count) if mutant.is_accepted()]
    print(f"| Mutants with a counterexample | Accepted by deduction alone |\n|---|---|\n| {count} | {len(accepted)} |")
    for mutant in accepted:
        print(f"\n{mutant.theorem.id}: {mutant.changed}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutants", type=int, default=0, help="run the mutation test instead, on so many")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    mutation(arguments.mutants, arguments.seed) if arguments.mutants else speeds()
