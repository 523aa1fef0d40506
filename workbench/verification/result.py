"""What verifying one theorem found."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from workbench.steps import Block
from workbench.verification.coverage import Coverage
from workbench.verification.theorem import Theorem

Status: TypeAlias = Literal["proved", "tested", "refuted", "untested"]


@dataclass(frozen=True)
class Skipped:
    """Cases that got no verdict for one reason, and the first of them."""

    count: int
    case: Mapping[str, str]
    reason: str


@dataclass(frozen=True)
class Necessity:
    """What becomes of a theorem without one of its hypotheses."""

    hypothesis: str
    outcome: Literal["false", "undefined", "no counterexample"]
    case: Mapping[str, str] | None
    cases: int
    working: Sequence[Block] = ()


@dataclass(frozen=True)
class Result:
    theorem: Theorem
    status: Status
    cases: int = 0
    """How many distinct cases met the hypotheses, and had the claim evaluated."""
    swept: int = 0
    is_exhaustive: bool = False
    coverage: Coverage = field(default_factory=Coverage)
    counterexample: Mapping[str, str] | None = None
    undefined: Skipped | None = None
    """The cases that met the hypotheses, and on which the claim has no value."""
    undefined_hypothesis: Skipped | None = None
    too_large: Skipped | None = None
    symbolic: Sequence[tuple[str, bool, str]] = ()
    """Identities between closed forms, whether SymPy confirmed each, and for which values."""
    necessity: Sequence[Necessity] | None = None
    reason: str = ""
    """Why it is untested."""
    relies_on: tuple[str, ...] = ()
    """What its proof uses, directly or not, if it is proved."""
    about_proof: str = ""
    """Why a theorem that has a proof is only tested."""
    is_readable: bool = True
    working: Sequence[Block] = ()
    """The counterexample, or the one case that was asked for, worked out."""

    @property
    def failed(self) -> bool:
        return self.status in ("refuted", "untested")

    @property
    def may_be_proved(self) -> bool:
        """Whether a proof would settle it: nothing was found against it, and its claim is the whole theorem."""
        return self.status == "tested" and self.undefined is None and not self.theorem.only_tested

    def to_json(self) -> dict[str, object]:
        def skipped(cases: Skipped | None) -> object:
            return cases and {"count": cases.count, "case": dict(cases.case), "reason": cases.reason}

        data: dict[str, object] = {
            "id": self.theorem.id,
            "status": self.status,
            "cases": self.cases,
            "counterexample": None if self.counterexample is None else dict(self.counterexample),
            "title": self.theorem.title,
            "exhaustive": self.is_exhaustive,
            "fields": list(self.coverage.fields),
            "alphabets": list(self.coverage.alphabets),
            "sizes": {what: [low, high] for what, low, high in self.coverage.sizes},
            "undefined": skipped(self.undefined),
            "undefined_hypothesis": skipped(self.undefined_hypothesis),
            "too_large": skipped(self.too_large),
            "only_tested": self.theorem.only_tested or None,
            "symbolic": [{"identity": identity, "confirmed": confirmed} for identity, confirmed, _ in self.symbolic],
            "reason": self.reason or None,
        }
        if self.necessity is not None:
            data["hypotheses"] = [
                {"hypothesis": each.hypothesis, "without_it": each.outcome, "counterexample": each.case}
                for each in self.necessity
            ]
        return data


def without_doubtful_proofs(results: Sequence[Result]) -> list[Result]:
    """Take back `proved` from each theorem whose proof uses a statement that these same results refute."""
    refuted = {result.theorem.id for result in results if result.status == "refuted" and result.theorem.built_in}
    return [
        replace(result, status="tested", about_proof=f"Its proof uses what is refuted: {', '.join(sorted(used))}.")
        if (used := refuted.intersection(result.relies_on))
        else result
        for result in results
    ]
