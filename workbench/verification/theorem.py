"""A theorem or a conjecture, as its file states it."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["theorem", "lemma", "definition", "foundation"]
Bindings: TypeAlias = tuple[tuple[str, str], ...]
"""Pairs of a name and an expression, in the order of the file."""


@dataclass(frozen=True)
class Theorem:
    """For all `variables` in their domains: if every hypothesis of `assume` holds, so does every one of `claims`.

    Hypotheses and claims are read from left to right, so each may rely on those before it to be defined.
    """

    id: str
    title: str
    claims: tuple[str, ...]
    variables: Bindings = ()
    assume: tuple[str, ...] = ()
    let: Bindings = ()
    """Abbreviations. Each may use the variables and the earlier abbreviations, and domains may use them."""
    kind: Kind = "theorem"
    statement: str = ""
    """The theorem in words."""
    depends_on: tuple[str, ...] = ()
    """What a textbook's proof uses. This draws the map, and proves nothing."""
    only_tested: str = ""
    """Set when the claim is only a consequence of the theorem in words: it says which."""
    symbolic: tuple[str, ...] = ()
    """Identities between closed forms, checked with the variables left as symbols."""
    patterns: tuple[str, ...] = ()
    """For a definition or a foundation: the terms at which a proof uses it without citing it."""
    proof: str | None = None
    proof_path: Path | None = None
    """The file that holds the proof, unless that is the theorem's own file."""
    path: Path | None = None
    built_in: bool = False

    @property
    def claim(self) -> str:
        """All the claims as one expression.

        >>> Theorem("order", "Order", ("1 < 2", "2 < 3")).claim
        '(1 < 2) and (2 < 3)'
        """
        return self.claims[0] if len(self.claims) == 1 else " and ".join(f"({claim})" for claim in self.claims)

    @property
    def topic(self) -> str:
        """The name of the folder that holds a built-in theorem."""
        return self.path.parent.name if self.built_in and self.path else ""

    @property
    def place(self) -> str:
        """How a message names it."""
        return self.id if self.built_in or self.path is None else str(self.path)

    def says_the_same_as(self, other: Theorem) -> bool:
        """Whether two theorems have one formal statement, to the letter."""
        mine, theirs = ((t.variables, t.let, t.assume, t.claims) for t in (self, other))
        return mine == theirs
