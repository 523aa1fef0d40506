"""The records of marking. Every total in every report and export is computed from these."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from workbench.conventions import Conventions
from workbench.steps import Step, Text

Verdict: TypeAlias = Literal["correct", "follow-through", "partial", "wrong", "missing", "unreadable", "review"]


def as_number(marks: Fraction) -> int | float:
    """Marks for JSON and tables.

    >>> as_number(Fraction(3)), as_number(Fraction(5, 2))
    (3, 2.5)
    """
    return int(marks) if marks.denominator == 1 else float(marks)


def partial_marks(out_of: Fraction, share: Fraction) -> Fraction:
    """All the marks, or a share of them rounded down to a quarter of a mark.

    >>> partial_marks(Fraction(2), Fraction(8, 9))
    Fraction(7, 4)
    """
    return out_of if share == 1 else Fraction(int(4 * out_of * share), 4)


@dataclass(frozen=True)
class Reading:
    """How an answer was read. It says nothing about whether the answer is right."""

    status: Literal["read", "prose", "missing", "unreadable"]
    value: object = None
    """The typed value, for typesetting."""
    read_as: str | None = None
    problem: str = ""
    line: int | None = None


@dataclass(frozen=True)
class PartResult:
    """The marking of one answer."""

    exercise: str
    part: str
    verdict: Verdict
    marks: Fraction
    out_of: Fraction
    reading: Reading = Reading("missing")
    written: str = ""
    """What the student wrote, working included."""
    feedback: tuple[Text, ...] = ()
    """Why: remarks that give no right answer away."""
    corrections: tuple[Text, ...] = ()
    """Remarks that do: what is missing, or what a line should have been."""
    first_error: int | None = None
    slip: str | None = None
    """The name of the slip that explains the answer; `slips.SLIPS` describes each."""
    ask: Text | None = None
    steps: tuple[Step, ...] = ()
    """The worked solution, on the student's own valid choices. Its last step states the answer."""
    conventions: Conventions | None = None
    """Those of the exercise, in which its values are drawn."""

    @property
    def is_undecided(self) -> bool:
        """Whether a person should look at the answer."""
        return self.verdict in ("review", "unreadable")


@dataclass(frozen=True)
class Notice:
    """Something about a sheet that is not the marking of a part, such as a label that matches none."""

    message: str
    line: int | None = None

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}" if self.line else self.message


@dataclass(frozen=True)
class SheetResult:
    """The marking of one sheet."""

    student: str
    source: str
    parts: tuple[PartResult, ...]
    notices: tuple[Notice, ...] = ()

    @property
    def marks(self) -> Fraction:
        return sum((part.marks for part in self.parts), Fraction(0))

    @property
    def out_of(self) -> Fraction:
        return sum((part.out_of for part in self.parts), Fraction(0))

    @property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(part.verdict for part in self.parts)
