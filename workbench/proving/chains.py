"""What a theorem rests on, all the way down. This is found by checking the proofs, never from a stored flag."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from graphlib import CycleError, TopologicalSorter

from workbench.errors import WorkbenchError
from workbench.limits import changes_in_force
from workbench.proving.checker import check_proof
from workbench.proving.citing import cited_by
from workbench.proving.verdicts import CheckedProof
from workbench.verification.batch import for_each
from workbench.verification.library import Library
from workbench.verification.result import Result
from workbench.verification.theorem import Theorem


@dataclass(frozen=True)
class Standing:
    is_accepted: bool
    """Whether its own proof is."""
    only_tested: tuple[str, ...]
    """The ids of the supports, direct or not, that have no accepted proof and are not definitions or foundations."""
    relies_on: tuple[str, ...]
    cites: tuple[str, ...]
    """The ids of what its proof uses directly, if that is accepted."""
    is_proved: bool
    """Whether its proof is accepted, and every chain ends in definitions and foundations."""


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


def accepted_uses(theorem: Theorem, library: Library) -> frozenset[Theorem] | None:
    """What a theorem's own proof uses directly; None unless that proof is accepted."""
    checked = own_proof(theorem, library)
    return checked.theorems if checked and checked.status == "proved" else None


class Chains:
    """The proofs of a library, each checked when it is first needed.

    >>> Chains(Library()).standing(Library()["distance-is-weight"]).is_proved
    True
    """

    def __init__(self, library: Library) -> None:
        self._library = library
        self._uses: dict[Theorem, frozenset[Theorem] | None] = {}

    def check_ahead(
        self, theorems: Iterable[Theorem], jobs: int | None, progress: Callable[[int, int], None] = lambda *_: None
    ) -> None:
        """Share out among processes the proofs of some theorems and of all that they cite."""
        below, pending = dict[Theorem, None](), list(theorems)
        while pending:
            theorem = pending.pop()
            if theorem.proof is not None and theorem not in below:
                below[theorem] = None
                with suppress(WorkbenchError):
                    pending += cited_by(theorem, self._library)
        # The longest go first, so that no process is left alone with one at the end.
        wanted = sorted(below, key=lambda theorem: -len(theorem.proof or ""))
        job = partial(accepted_uses, library=self._library)
        for done, (theorem, uses) in enumerate(for_each(job, wanted, jobs), 1):
            self._uses[theorem] = uses
            progress(done, len(wanted))

    def _direct(self, theorem: Theorem) -> frozenset[Theorem] | None:
        if theorem not in self._uses:
            self._uses[theorem] = accepted_uses(theorem, self._library)
        return self._uses[theorem]

    def standing(self, theorem: Theorem) -> Standing:
        """How far a theorem is proved by its own proof."""
        rests_on, unproved, pending = dict[Theorem, frozenset[Theorem]](), [], [theorem]
        while pending:
            support = pending.pop()
            if support not in rests_on:
                direct = self._direct(support)
                rests_on[support] = direct or frozenset()
                pending += rests_on[support]
                if direct is None and not (support.built_in and support.kind in ("definition", "foundation")):
                    unproved.append(support)
        is_accepted = self._direct(theorem) is not None
        return Standing(
            is_accepted,
            only_tested=_ids(other for other in unproved if other != theorem),
            relies_on=_ids(other for other in rests_on if other != theorem),
            cites=_ids(rests_on[theorem]),
            is_proved=is_accepted and not unproved and not theorem.only_tested and _is_acyclic(rests_on),
        )

    def added_to(self, result: Result) -> Result:
        """A result of testing, with what the theorem's proof adds to it."""
        if result.theorem.proof is None or not result.may_be_proved:
            return result
        found = self.standing(result.theorem)
        if found.is_proved:
            return replace(result, status="proved", relies_on=found.relies_on)
        if not found.is_accepted:
            return replace(result, about_proof="Its proof is not accepted; `workbench prove` shows why.")
        unproved = ", ".join(found.only_tested)
        return replace(result, about_proof=f"Its proof is accepted, but rests on what is only tested: {unproved}.")


def _ids(theorems: Iterable[Theorem]) -> tuple[str, ...]:
    return tuple(sorted(theorem.id for theorem in theorems))


def _is_acyclic(rests_on: Mapping[Theorem, frozenset[Theorem]]) -> bool:
    try:
        TopologicalSorter(rests_on).prepare()
    except CycleError:
        return False
    return True
