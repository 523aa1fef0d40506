"""The mutation run: do the tests of the theorems notice when a theorem is made false?"""

from __future__ import annotations

import tomllib
from collections import Counter
from pathlib import Path

from benchmarks.mutants import mutants, outcome
from benchmarks.timing import is_wanted, print_table, verdict
from workbench.verification.batch import for_each
from workbench.verification.library import Library
from workbench.verification.statement import Statement

SURVIVORS = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text(encoding="utf-8"))
OUTCOMES = ("refuted", "undefined", "survived")


def theorems():
    return [theorem for theorem in Library().values() if theorem.kind == "theorem"]


def run(theorem):
    return [(mutant.kind, mutant.change, outcome(mutant)) for mutant in mutants(Statement.of(theorem))]


def row(name, outcomes):
    counts = Counter(outcomes)
    return [
        name,
        len(outcomes),
        *(counts[each] for each in OUTCOMES),
        *(f"{count / len(outcomes):.1%}" for count in (counts["refuted"], len(outcomes) - counts["survived"])),
    ]


def main():
    chosen = [theorem for theorem in theorems() if is_wanted(theorem.id)]
    runs = dict(for_each(run, chosen))
    found = [(theorem.id, *mutant) for theorem in chosen for mutant in runs[theorem] if mutant[2] != "ill-formed"]
    kinds = sorted({kind for _, kind, _, _ in found})
    rows = [row(kind, [result for _, other, _, result in found if other == kind]) for kind in kinds]
    print_table(
        "Mutants",
        ["Change", "Mutants", *map(str.capitalize, OUTCOMES), "Share refuted", "Or undefined"],
        [*rows, row("all", [m[3] for m in found])],
    )
    share = sum(result == "refuted" for *_, result in found) / len(found)
    unrefuted = sorted({theorem.id for theorem in chosen} - {name for name, *_, result in found if result == "refuted"})
    caught = sum(result != "survived" for *_, result in found) / len(found)
    print(f"\nAt least 90% refuted: {verdict(share >= 0.9)}; with the undefined ones: {verdict(caught >= 0.9)}.")
    print(f"Each of {len(chosen)} theorems has a refuted mutant: {verdict(not unrefuted)}. {', '.join(unrefuted)}")
    print(f"Left out as ill-formed, such as a code plus 1: {sum(map(len, runs.values())) - len(found)}.")
    print("`Undefined` mutants lack a value on some case, such as d of the zero code; `verify` reports them as such.")
    survivors = [
        [name, f"`{change}`", SURVIVORS.get(name, {}).get(change, "**not explained**")]
        for name, _, change, result in found
        if result == "survived"
    ]
    print_table("Surviving mutants", ["Theorem", "Mutant", "Why it survives (model-labelled)"], survivors)


if __name__ == "__main__":
    main()
