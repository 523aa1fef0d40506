"""A student's result in a class. Every table, report, feedback file and export is drawn from these."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from workbench.classroom.roster import Student
from workbench.grading.results import PartResult, SheetResult
from workbench.steps import text

Status: TypeAlias = Literal["final", "review", "held", "missing"]
"""review: answers await a person; held: it is in doubt whose work this is; missing: nothing was handed in."""


def for_review(result: PartResult, why: str) -> PartResult:
    """A result with the grader's judgement taken back."""
    feedback = (text("{{why}}", why=why),)
    return replace(
        result, verdict="review", marks=Fraction(0), feedback=feedback, corrections=(), first_error=None, slip=None
    )


def part_id(result: PartResult) -> str:
    return f"{result.exercise}.{result.part}"


class Total(NamedTuple):
    """What is kept of a result once its files are written."""

    student: Student
    marks: Fraction | None
    out_of: Fraction
    status: Status
    comment: str


@dataclass(frozen=True)
class StudentResult:
    student: Student
    sheet: SheetResult
    unread: str = ""
    """Why the grader marked none of it."""
    is_missing: bool = False
    doubts: tuple[str, ...] = ()
    overridden: frozenset[str] = frozenset()
    """The parts that the lecturer has marked."""
    given_total: Fraction | None = None
    comment: str = ""

    @property
    def is_unmarked(self) -> bool:
        """Whether neither the grader nor the lecturer has marked any part."""
        return bool(self.unread) and not self.overridden

    @property
    def marks(self) -> Fraction | None:
        """None, and not zero, for work that nobody has read."""
        if self.given_total is not None:
            return self.given_total
        return None if self.is_unmarked else self.sheet.marks

    @property
    def undecided(self) -> list[PartResult]:
        return [part for part in self.sheet.parts if part.is_undecided and self.given_total is None]

    @property
    def status(self) -> Status:
        if self.given_total is not None:
            return "final"
        if self.is_missing and self.is_unmarked:
            return "missing"
        return "held" if self.doubts else "review" if self.undecided or self.is_unmarked else "final"

    @property
    def total(self) -> Total:
        return Total(self.student, self.marks, self.sheet.out_of, self.status, self.comment)
