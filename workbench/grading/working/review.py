"""What a check of some working finds."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from workbench.steps import Text


@dataclass(frozen=True)
class WrongStep:
    line: int
    remark: Text
    correction: Text | None = None
    slip: str | None = None


@dataclass
class Review:
    """`valid` counts the steps that follow and make progress."""

    wrong: list[WrongStep] = field(default_factory=list)
    valid: int = 0
    leads_to_answer: bool = False
    """Whether the working goes from the question to the student's answer, with slips but no leap."""

    @property
    def method_share(self) -> Fraction:
        """What a wrong answer earns for its method: the share of valid steps, but less for every slip.

        >>> Review([WrongStep(3, Text(""))], valid=1, leads_to_answer=True).method_share
        Fraction(1, 2)
        """
        slips = len(self.wrong)
        if not (self.leads_to_answer and 0 < slips <= self.valid):
            return Fraction(0)
        return min(Fraction(self.valid, self.valid + slips), Fraction(2, 2 + slips))
