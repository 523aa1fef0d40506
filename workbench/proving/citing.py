"""Which theorems a proof may cite."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from workbench.errors import WorkbenchError, did_you_mean
from workbench.proving.reasons import read_reasons
from workbench.proving.script import read_lines
from workbench.proving.search.background import routine
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem


class CitationError(WorkbenchError):
    """A reason that a line may not give. The line is a gap."""


def names_of(theorem: Theorem) -> list[str]:
    return [name for name, _ in (*theorem.variables, *theorem.let)]


@lru_cache(maxsize=1024)
def _cited_names(theorem: Theorem) -> tuple[str, ...]:
    names: list[str] = []
    for line in read_lines(theorem.proof or "", names_of(theorem)):
        with suppress(WorkbenchError):
            names += [name for name, _ in read_reasons(line.reasons).names] if line.kind != "prose" else []
    return tuple(dict.fromkeys(names))


def _id(name: str, library: Library) -> str | None:
    spellings = (name, name.lower(), name.lower().replace("_", "-").replace(" ", "-"))
    return next((spelling for spelling in spellings if spelling in library), None)


def cited_by(theorem: Theorem, library: Library) -> list[Theorem]:
    """The theorems that a theorem's own proof names."""
    return [library[found] for name in _cited_names(theorem) if (found := _id(name, library))]


@dataclass(frozen=True)
class Citing:
    """A proof of `theorem` may cite what is in `library`, unless that rests on the theorem or is ruled out."""

    theorem: Theorem
    library: Library
    allowed: Collection[str] | None = None
    forbidden: Collection[str] = ()
    is_own_proof: bool = False
    """A theorem's own proof may take another route than the textbook's, so only real proofs can make it circular."""

    def find(self, name: str) -> Theorem:
        if name == self.theorem.id:
            raise CitationError(f"{name} is the theorem that is being proved, so it cannot be cited")
        found = _id(name, self.library)
        if found is None:
            hint = did_you_mean(name, self.library) or "; `workbench list theorems` shows them all"
            raise CitationError(f"there is no theorem or earlier line named {name[:80]}{hint}")
        cited = self.library[found]
        if self._is_the_theorem(cited):
            raise CitationError(f"{found} is the theorem that is being proved, so it cannot be cited")
        if cited.kind in ("definition", "foundation"):
            return cited
        if any(map(self._is_the_theorem, self._supports(cited))):
            raise CitationError(f"{found} rests on {self.theorem.id}, so citing it would be circular")
        if found in self.forbidden or (self.allowed is not None and found not in self.allowed):
            raise CitationError(f"{found} may not be cited in this exercise")
        return cited

    def routine(self) -> tuple[Theorem, ...]:
        """The lemmas that need no citation: none for a built-in proof, nor where they are what is asked for."""
        if (self.is_own_proof and self.theorem.built_in) or self.theorem.kind == "lemma":
            return ()
        fair = (lemma for lemma in routine() if set(lemma.claims).isdisjoint(self.theorem.claims))
        return tuple(lemma for lemma in fair if replace(self, allowed=None).permits(lemma.id))

    def permits(self, name: str) -> bool:
        try:
            self.find(name)
        except WorkbenchError:
            return False
        return True

    def _is_the_theorem(self, other: Theorem) -> bool:
        return other.id == self.theorem.id or (
            other.built_in == self.theorem.built_in and other.says_the_same_as(self.theorem)
        )

    def _supports(self, theorem: Theorem) -> Iterator[Theorem]:
        seen, pending = {theorem.id}, [theorem]
        while pending:
            current = pending.pop()
            stated = current.depends_on if current.proof is None or not self.is_own_proof else ()
            if self.theorem.id in (*stated, *_cited_names(current)):
                yield self.theorem  # It need not be in the library.
            for support in (*cited_by(current, self.library), *(self.library[n] for n in stated if n in self.library)):
                if support.id not in seen:
                    seen.add(support.id)
                    pending.append(support)
                    yield support
