"""What a proof rests on, without checking the proofs below it. That is for `Chains`, which alone says "proved".

What a built-in proof uses without citing it is listed in `theorems/uses.json`, which a test keeps true. Write it anew
with `make uses`.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial

from workbench.files import read_text, shipped, write
from workbench.proving.chains import accepted_uses, own_proof
from workbench.proving.citing import cited_by
from workbench.proving.verdicts import CheckedProof
from workbench.verification.batch import for_each
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem

FORMAT = 1
_INDEX = "uses.json"


@dataclass(frozen=True)
class Supports:
    rests_on: Mapping[Theorem, frozenset[Theorem]]
    """For the theorem and for all below it, what its proof uses directly."""
    relies_on: tuple[str, ...]
    only_tested: tuple[str, ...]
    """The supports that have no proof, and are not definitions or foundations."""


@cache
def listed_uses() -> dict[str, list[str]]:
    """For each built-in proof, the definitions and foundations that it uses without citing them."""
    return {name: uses.split() for name, uses in json.loads(read_text(shipped("theorems") / _INDEX))["uses"].items()}


def found_uses(theorem: Theorem, library: Library) -> list[str]:
    """The same for one proof, found by checking it."""
    checked = own_proof(theorem, library)
    return sorted(used.id for used in checked.theorems - set(cited_by(theorem, library))) if checked else []


def direct_supports(theorem: Theorem, library: Library) -> frozenset[Theorem] | None:
    """What a theorem's own proof uses directly, from the index if it is built in; None if it has no such proof."""
    if theorem.proof is None:
        return None
    if not theorem.built_in:
        return accepted_uses(theorem, library)
    listed = (library[name] for name in listed_uses().get(theorem.id, ()) if name in library)
    return frozenset((*cited_by(theorem, library), *listed))


def supports_of(proof: CheckedProof, library: Library) -> Supports:
    rests_on, unproved = {proof.theorem: proof.theorems}, []
    pending = list(proof.theorems)
    while pending:
        support = pending.pop()
        if support not in rests_on:
            direct = direct_supports(support, library)
            rests_on[support] = direct or frozenset()
            pending += rests_on[support]
            if direct is None and support.kind not in ("definition", "foundation"):
                unproved.append(support.id)
    return Supports(rests_on, tuple(sorted(t.id for t in rests_on if t != proof.theorem)), tuple(sorted(unproved)))


def write_index() -> None:
    library = Library()
    found = for_each(partial(found_uses, library=library), [t for t in library.values() if t.proof])
    uses = dict(sorted((theorem.id, " ".join(used)) for theorem, used in found))
    write(shipped("theorems") / _INDEX, json.dumps({"format": FORMAT, "uses": uses}, indent=1) + "\n")
