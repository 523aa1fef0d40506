"""What a test of an answer finds, with its evidence."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from workbench.steps import Text


@dataclass(frozen=True)
class Finding:
    """`share` is how much of the answer is right, from 0 to 1."""

    share: Fraction = Fraction(0)
    feedback: tuple[Text, ...] = ()
    corrections: tuple[Text, ...] = ()
    """Remarks that give some of a right answer away."""
    slip: str | None = None
    undecided: bool = False

    @property
    def is_right(self) -> bool:
        return self.share == 1

    def saying(self, template: str, /, **values: object) -> Finding:
        """The same, with one more remark."""
        return replace(self, feedback=(*self.feedback, Text(template, values)))

    def revealing(self, template: str, /, **values: object) -> Finding:
        """The same, with one more correction."""
        return replace(self, corrections=(*self.corrections, Text(template, values)))

    def worth(self, right: int, total: int) -> Finding:
        """The same, earning `right` parts in `total` but never everything."""
        return replace(self, share=Fraction(max(right, 0), total) if right < total else Fraction(total, total + 1))


RIGHT = Finding(Fraction(1))
WRONG = Finding()


def fault(template: str, /, *, slip: str | None = None, **values: object) -> Finding:
    """A wrong answer, with the evidence.

    >>> fault("{{y}} is not a codeword.", y=7).is_right
    False
    """
    return Finding(slip=slip).saying(template, **values)


def undecided(template: str, /, **values: object) -> Finding:
    """An answer that is left for a person."""
    return Finding(undecided=True).saying(template, **values)
