"""What is proved about a minimum distance, and the error of a job that was not finished."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.algebra.printing import Mathematics
from workbench.algebra.word import Word
from workbench.errors import LimitError


@dataclass(frozen=True, repr=False)
class Bounds(Mathematics):
    """lower <= d <= upper. `word`, if one is known, is a codeword of weight `upper`. This is never a number.

    >>> Bounds(13, 15), Bounds(13, 15).exact
    (13 <= d <= 15, False)
    """

    lower: int
    upper: int
    word: Word | None = None

    def __post_init__(self) -> None:
        if self.lower > self.upper:
            raise RuntimeError(f"the bounds {self.lower} <= d <= {self.upper} contradict each other")

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        return f"d = {self.upper}" if self.exact else f"{self.lower} <= d <= {self.upper}"

    def latex(self) -> str:
        return str(self).replace("<=", r"\le")

    def to_json(self) -> dict[str, object]:
        return {"lower": self.lower, "upper": self.upper, "word": None if self.word is None else self.word.to_json()}


class UnfinishedError(LimitError):
    """A job that was stopped, or refused as too long. After a search, `bounds` is what it had proved."""

    def __init__(self, reason: str, bounds: Bounds | None = None) -> None:
        proved = f" So far it is proved that {bounds}." if bounds and not bounds.exact else ""
        super().__init__(reason + proved)
        self.reason = reason
        self.bounds = bounds


class StoppedError(UnfinishedError):
    """A job that ran until its time limit or until Ctrl-C."""


class ClusterError(UnfinishedError):
    """A job whose cluster failed under it."""
