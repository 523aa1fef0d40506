"""Verifying the library, as whole processes."""

import json
from collections import Counter

from benchmarks.timing import WORKBENCH, is_wanted, print_table, require_agreement, run_process, seconds, verdict
from workbench.verification.library import Library

IDENTITIES = ("macwilliams", "average-weight", "reed-muller-duality", "hamming-perfect")


def row(name, arguments, target=None, *, also_on_one=False):
    def run(jobs):
        return run_process([*WORKBENCH, "verify", *arguments, "--json", "--jobs", str(jobs)])

    two, one = run(2), run(1) if also_on_one else None
    if one:
        require_agreement(name, two.output, one.output)
    results = json.loads(two.output)["theorems"]
    statuses = ", ".join(f"{n} {status}" for status, n in sorted(Counter(r["status"] for r in results).items()))
    cases = sum(result["cases"] for result in results)
    aim = f"about {target} s, {verdict(two.seconds <= 1.25 * target)}" if target else "-"
    return [name, statuses, f"{cases:,}", seconds(two.seconds), seconds(one.seconds) if one else "-", aim]


def rows():
    theorems = [name for name, theorem in Library().items() if theorem.kind == "theorem"]
    if is_wanted(name := "the four identities, with proofs"):
        yield row(name, IDENTITIES)
    if is_wanted(name := "the theorems, `--no-proofs`"):
        yield row(name, [*theorems, "--no-proofs"], 60, also_on_one=True)
    if is_wanted(name := "everything, with proofs: lemmas, definitions and foundations too"):
        yield row(name, [], 60)


if __name__ == "__main__":
    print_table("`workbench verify`", ["Library", "Statements", "Cases", "Two cores", "One core", "Target"], rows())
