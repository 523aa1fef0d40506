"""Going through all the smallest cases in order."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

from workbench.errors import LimitError
from workbench.language.domains.base import Domain
from workbench.verification.trials import Trial, Trials

_BOUNDS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 24, 32, 48, 64, 128, 256, 512, 1024, 2048)


def size_of(domain: Domain | list[Any]) -> float:
    """The number of members, or infinity if they are beyond counting."""
    try:
        size = len(domain) if isinstance(domain, list) else domain.size
    except LimitError:
        return math.inf
    return math.inf if size is None or size > 2**64 else size


class Sweep:
    """Yields each new trial, raising a bound on the size of every variable's value step by step."""

    def __init__(self, trials: Trials) -> None:
        self._trials = trials
        self._widest = [1.0] * len(trials.root.case.statement.variables)
        self._left_out = False
        self.bound = 0
        """Every case up to this size has been tried."""
        self.is_complete = trials.root.verdict != "open"
        """Every case there is has been tried."""

    @property
    def most_cases(self) -> float:
        """An estimate of the number of all cases, from the domains seen so far."""
        return math.prod(self._widest)

    def __iter__(self) -> Iterator[Trial]:
        for bound in _BOUNDS:
            if self.is_complete:
                return
            self._left_out = False
            yield from self._below(self._trials.root, bound)
            self.bound, self.is_complete = bound, not self._left_out

    def _below(self, trial: Trial, bound: int) -> Iterator[Trial]:
        for value in self._values(trial, bound):
            before = self._trials.count
            longer = self._trials.extend(trial, value)
            if self._trials.count > before:
                yield longer
            if longer.verdict == "open":
                yield from self._below(longer, bound)

    def _values(self, trial: Trial, bound: int) -> Iterable[Any]:
        domain, depth, size = trial.domain, len(trial.case.values), size_of(trial.domain)
        self._widest[depth] = max(self._widest[depth], size)
        if size <= bound:
            return domain
        self._left_out = True
        return domain[:bound] if isinstance(domain, list) else domain.up_to(bound)
