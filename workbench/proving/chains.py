"""What a theorem rests on, all the way down. This is found by checking the proofs, never from a stored flag."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from workbench.errors import WorkbenchError
from workbench.limits import changes_in_force
from workbench.proving.checker import check_proof
from workbench.proving.verdicts import CheckedProof
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem


@dataclass(frozen=True)
class Standing:
    proof: CheckedProof | None
    """The theorem's own proof as checked, if it has one that can be read."""
    rests_on: Mapping[Theorem, frozenset[Theorem]]
    """For the theorem and for all below it, what its accepted proof uses directly."""
    only_tested: tuple[str, ...]
    """The ids of the supports, direct or not, that have no accepted proof and are not definitions or foundations."""
    relies_on: tuple[str, ...]
    is_proved: bool
    """Whether its proof is accepted, and every chain ends in definitions and foundations."""

    @property
    def cites(self) -> tuple[str, ...]:
        """The ids of what its proof uses directly, if that is accepted."""
        return tuple(sorted(t.id for t in self.proof.theorems)) if self.proof and self.proof.status == "proved" else ()


@lru_cache(maxsize=1024)
def _checked(theorem: Theorem, library: _Cited, limits: tuple[tuple[str, int], ...]) -> CheckedProof | None:
    try:
        return check_proof(theorem, None, library.library, testing=False)
    except WorkbenchError:
        return None


@dataclass(frozen=True)
class _Cited:
    """A library, compared by the user's own theorems in it, which alone can differ."""

    own: tuple[Theorem, ...]
    library: Library = field(compare=False)


def own_proof(theorem: Theorem, library: Library) -> CheckedProof | None:
    """A theorem's own proof, checked by deduction alone, and only once in a run."""
    if theorem.proof is None or theorem.kind in ("definition", "foundation"):
        return None
    own = () if theorem.built_in else tuple(other for other in library.values() if not other.built_in)
    return _checked(theorem, _Cited(own, library), tuple(sorted(changes_in_force().items())))


def standing(theorem: Theorem, library: Library | None = None, proof: CheckedProof | None = None) -> Standing:
    """How far a theorem is proved: by its own proof, or by one that has been checked.

    >>> standing(Library()["distance-is-weight"]).is_proved
    True
    """
    library = Library() if library is None else library
    proof = proof or own_proof(theorem, library)
    rests_on = {theorem: proof.theorems if proof else frozenset[Theorem]()}
    unproved, pending = [], _in_order(rests_on[theorem])
    while pending:
        support = pending.pop()
        if support not in rests_on:
            checked = own_proof(support, library)
            is_accepted = checked is not None and checked.status == "proved"
            rests_on[support] = checked.theorems if checked and is_accepted else frozenset()
            pending += _in_order(rests_on[support])
            if not is_accepted and not (support.built_in and support.kind in ("definition", "foundation")):
                unproved.append(support.id)
    is_proved = proof is not None and proof.status == "proved" and not unproved and not theorem.only_tested
    relies_on = tuple(sorted(support.id for support in rests_on if support != theorem))
    return Standing(proof, rests_on, tuple(sorted(unproved)), relies_on, is_proved and _is_acyclic(rests_on))


def _in_order(theorems: Iterable[Theorem]) -> list[Theorem]:
    return sorted(theorems, key=lambda theorem: theorem.id)


def _is_acyclic(rests_on: Mapping[Theorem, frozenset[Theorem]]) -> bool:
    try:
        TopologicalSorter(rests_on).prepare()
    except CycleError:
        return False
    return True
