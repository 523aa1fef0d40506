"""Shipped proofs with one line, or the claim, changed so that it has a counterexample."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from tests.proving.evidence import tried_lines
from workbench.errors import WorkbenchError
from workbench.proving import check_proof
from workbench.proving.citing import names_of
from workbench.proving.script import read_lines
from workbench.verification.search import counterexample
from workbench.verification.theorem import Theorem

_CHANGES = [
    *((" <= ", " < "), (" >= ", " > "), (" <= ", " >= "), (" > ", " <= "), (" = ", " != "), (" != ", " = ")),
    *((" + ", " - "), (" - ", " + "), (" or ", " and "), (" in ", " not in "), ("any(", "all("), ("min(", "max(")),
    *(("0", "1"), ("1", "2"), ("2", "3"), ("dual(C)", "C"), ("(u, v)", "(u, u)")),
]


@dataclass(frozen=True)
class Mutant:
    theorem: Theorem
    proof: str
    changed: str
    is_of_claim: bool

    def is_accepted(self) -> bool:
        """By deduction alone, with the search for counterexamples switched off."""
        checked = check_proof(self.theorem, self.proof, testing=False)
        return checked.status == "proved" if self.is_of_claim else checked.lines[-1].status == "follows"


def _changed(text: str, chance: random.Random) -> str:
    places = [(found, new) for old, new in _CHANGES for found in re.finditer(re.escape(old), text)]
    if not places:
        return text
    found, new = chance.choice(places)
    return text[: found.start()] + new + text[found.end() :]


def _of_claim(theorem: Theorem, chance: random.Random) -> Mutant | None:
    changed = replace(theorem, claims=(_changed(chance.choice(theorem.claims), chance),), built_in=False)
    return Mutant(changed, theorem.proof, changed.claim, True) if counterexample(changed, 1) else None


def _of_line(theorem: Theorem, chance: random.Random) -> Mutant | None:
    line = chance.choice([line for line in read_lines(theorem.proof, names_of(theorem)) if line.kind == "statement"])
    before = theorem.proof.split("\n")[: line.number]
    changed = _changed(line.body, chance)
    indentation = re.match(r"\s*(\d+\.\s+)?", before.pop())[0]
    proof = "\n".join([*before, f"{indentation}{changed}{' by ' * bool(line.reasons)}{line.reasons}"])
    trial = tried_lines(theorem, proof, 12).get(line.number)
    return Mutant(theorem, proof, changed, False) if trial and trial.fails else None


def mutants(theorems: list[Theorem], seed: int) -> Iterator[Mutant]:
    chance = random.Random(seed)
    while True:
        try:
            mutant = (_of_claim if chance.random() < 0.3 else _of_line)(chance.choice(theorems), chance)
        except WorkbenchError:
            continue
        if mutant is not None:
            yield mutant
