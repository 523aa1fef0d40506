"""How long proofs take to check, beside the time to test the same theorems; and a long run of the mutation test."""

import argparse
import gc
import subprocess
from functools import partial
from itertools import islice
from tempfile import NamedTemporaryFile

from benchmarks.timing import WORKBENCH, best_of, is_wanted, print_table, run_process, seconds, verdict
from tests.proving.mutants import mutants
from workbench.proving import Chains, check_proof
from workbench.verification.library import Library

LIBRARY = Library()
WITH_PROOFS = [theorem for theorem in LIBRARY.values() if theorem.proof]


def proving(name: str, proof: str) -> float:
    """The time of a whole `workbench prove`, whatever its verdict."""
    with NamedTemporaryFile("w", suffix=".proof") as file:
        file.write(proof)
        file.flush()
        return best_of(partial(subprocess.run, [*WORKBENCH, "prove", name, file.name], capture_output=True))[0]


def target(elapsed: float, goal: float) -> str:
    return f"about {goal} s, {verdict(elapsed <= 1.25 * goal)}"


def speeds():
    check_proof(LIBRARY["singleton-bound"], None, LIBRARY)  # The process is warm from another proof.
    plotkin, weight = LIBRARY["plotkin-bound"].proof, LIBRARY["minimum-distance-is-weight"].proof
    for row, name, proof, goal in (
        ("Plotkin, 7 lines", "plotkin-bound", plotkin, 1),
        ("d is the least weight, 12 lines", "minimum-distance-is-weight", weight, 1),
        ("Plotkin with a citation left out", "plotkin-bound", plotkin.replace("by average-weight\n", "\n"), None),
    ):
        if is_wanted(row):
            elapsed, peer = proving(name, proof), run_process([*WORKBENCH, "verify", name, "--no-proofs"]).seconds
            warm, _ = best_of(partial(check_proof, LIBRARY[name], proof, LIBRARY), 1)
            yield [
                row,
                seconds(elapsed),
                seconds(warm),
                seconds(peer),
                f"{elapsed / peer:.1f}",
                target(elapsed, goal) if goal else "-",
            ]
    if is_wanted(row := f"All {len(WITH_PROOFS)} shipped proofs, on two cores"):
        chains = Chains(LIBRARY)
        elapsed, _ = best_of(partial(chains.check_ahead, WITH_PROOFS, 2), 1)
        assert all(chains.standing(theorem).is_accepted for theorem in WITH_PROOFS)
        yield [row, seconds(elapsed), "-", "-", "-", target(elapsed, 60)]


def mutation(count: int, seed: int) -> None:
    accepted = [mutant for mutant in islice(mutants(WITH_PROOFS, seed), count) if mutant.is_accepted()]
    header = ["Mutants with a counterexample", "Accepted by deduction alone"]
    print_table("Mutated proofs", header, [[count, len(accepted)]])
    for mutant in accepted:
        print(f"\n{mutant.theorem.id}: {mutant.changed}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutants", type=int, default=0, help="run the mutation test instead, on so many")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    gc.set_threshold(50_000, 20)  # As the command does.
    if arguments.mutants:
        mutation(arguments.mutants, arguments.seed)
    else:
        print_table(
            "Checking proofs", ["Proof", "Whole process", "Warm", "`verify` on it", "Ratio", "Target"], speeds()
        )
