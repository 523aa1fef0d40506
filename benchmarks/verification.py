"""Verifying the library, as whole processes."""

import json

from benchmarks.timing import WORKBENCH, is_wanted, print_table, require_agreement, run_process, seconds, verdict
from workbench.verification.library import Library

IDENTITIES = ("macwilliams", "average-weight", "reed-muller-duality", "hamming-perfect")


def row(name, theorems, target=None):
    two, one = (run_process([*WORKBENCH, "verify", *theorems, "--no-proofs", "--json", "--jobs", n]) for n in "21")
    require_agreement(name, two.output, one.output)
    results = json.loads(two.output)["theorems"]
    cases = sum(result["cases"] for result in results)
    aim = f"about {target} s, {verdict(two.seconds <= 1.25 * target)}" if target else "-"
    return [name, len(results), cases, seconds(two.seconds), seconds(one.seconds), aim]


def rows():
    if is_wanted("the four identities"):
        yield row("the four identities", IDENTITIES)
    if is_wanted("the theorems"):
        yield row("the theorems", [name for name, theorem in Library().items() if theorem.kind == "theorem"], 60)
    if is_wanted("with lemmas, definitions and foundations"):
        yield row("with lemmas, definitions and foundations", [])


if __name__ == "__main__":
    header = ["Library", "Statements", "Cases", "Two cores", "One core", "Target"]
    print_table("`workbench verify --no-proofs`", header, rows())
