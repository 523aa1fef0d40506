"""What checking a proof finds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from workbench.proving.kernel.terms import Term
from workbench.proving.script import Line
from workbench.verification.theorem import Theorem

LineStatus: TypeAlias = Literal["follows", "gap", "false", "unreadable"]
Status: TypeAlias = Literal["proved", "incomplete", "refuted"]


@dataclass(frozen=True)
class CheckedLine:
    source: Line
    status: LineStatus
    message: str
    counterexample: Mapping[str, str] | None = None
    depth: int = 0
    """How many assumptions and arbitrary elements are open around it."""
    uses: frozenset[int] = frozenset()
    """The lines from which it follows, or would follow if they did."""
    theorems: frozenset[Theorem] = frozenset()
    """The theorems that it cites, and the definitions and foundations that it needs."""

    @property
    def line(self) -> int:
        """Its number in the file."""
        return self.source.number


@dataclass(frozen=True)
class CheckedProof:
    theorem: Theorem
    status: Status
    message: str
    lines: tuple[CheckedLine, ...]
    """Every line but prose, comments and `end`."""
    theorems: frozenset[Theorem] = frozenset()
    """What the proof uses directly."""
    is_prose: bool = False
    """Whether it is an argument in words, which only a person can judge."""
    claim_uses: frozenset[int] | None = None
    """The lines from which the claim follows, or would follow if they did; None if it is not reached."""
    counterexample: Mapping[str, str] | None = None
    """A case in which the claim itself fails."""
    said: Mapping[int, Term] = field(default_factory=dict, repr=False)
    """What each line that is not false says outside all scopes, by its number."""

    @property
    def first_error(self) -> CheckedLine | None:
        return next((line for line in self.lines if line.status != "follows"), None)
