"""Drawing cases with Hypothesis, more often in the ways that have met the hypotheses so far."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from functools import lru_cache, partial
from random import Random
from typing import Any, TypeAlias

from hypothesis import strategies as st

from workbench import strategies
from workbench.algebra.word import Word
from workbench.errors import LimitError
from workbench.language.domains.algebra import Matrices, Polynomials, Words
from workbench.language.domains.base import Domain
from workbench.language.domains.codes import Codes, CyclicCodes, LinearCodes
from workbench.language.domains.numbers import Integers
from workbench.strategies.algebra import indices
from workbench.strategies.codes import LISTED_KINDS
from workbench.strategies.kinds import KINDS
from workbench.verification import seeded
from workbench.verification.case import Case
from workbench.verification.sweep import size_of
from workbench.verification.trials import Trial, Trials

Ways: TypeAlias = dict[str, st.SearchStrategy[Any]]
"""The ways to draw from a domain, by name."""

_REACHES = (4, 8, 16, 64, 1000)
_SHORT = 6
_NEAR = 4
_RETRIES = 8
_FAVOUR = 30
"""The best way is drawn up to this many times as often as the worst."""


class Drawing:
    """Draws cases in rounds. After each, the ways that led to new cases gain weight."""

    def __init__(self, trials: Trials, seed: int, longest: int | None = None) -> None:
        self._trials = trials
        self._longest = longest
        self._random = Random(seed)
        self._tried: Counter[tuple[int, str]] = Counter()
        self._met: Counter[tuple[int, str]] = Counter()
        self._rates: dict[tuple[int, str], float] = {}

    def round(self, attempts: int, enough: Callable[[], bool]) -> None:
        self._rates = {way: (self._met[way] + 0.25) / (tried + 1) for way, tried in self._tried.items()}
        seeded.run(self._attempt, attempts, self._random, enough)

    def _attempt(self, draw: st.DrawFn) -> None:
        trial, before, taken, retries = self._trials.root, self._trials.met, [], _RETRIES
        while trial.verdict == "open" and (ways := ways_to_draw(trial, self._longest)):
            depth = len(trial.case.values)
            name = self._random.choice(self._weighted(depth, ways))
            try:
                longer = self._trials.extend(trial, draw(ways[name]))
            except LimitError as error:
                self._trials.give_up(trial, str(error))
                longer = Trial(trial.case, "too large")
            if longer.verdict == "excluded" and depth and (retries := retries - 1) >= 0:
                self._tried[depth, name] += 1  # The earlier values met their hypotheses, and are worth keeping.
            else:
                trial = longer
                taken.append((depth, name))
        self._tried.update(taken)
        if self._trials.met > before:
            self._met.update(taken)

    def _weighted(self, depth: int, ways: Ways) -> list[str]:
        rates = {name: self._rates.get((depth, name), 0.5) for name in ways}
        best = max(rates.values())
        return [name for name, rate in rates.items() for _ in range(math.ceil(_FAVOUR * (rate / best) ** 2))]


def ways_to_draw(trial: Trial, longest: int | None = None) -> Ways:
    """How a value for the next variable of an open case may be drawn; none if its domain is empty.

    `longest` bounds the length of a linear code.
    """
    domain = trial.domain
    if size_of(domain) == 0:
        return {}
    if isinstance(domain, list):
        return {"any": indices(len(domain)).map(domain.__getitem__)}
    if isinstance(domain, Words):
        return {**_ways(domain), **_related_words(domain, trial.case)}
    if isinstance(domain, Codes | Matrices | Polynomials | Integers):
        return _ways(domain, longest)
    return {"any": _chosen(domain.sample)}


def _related_words(domain: Words, case: Case) -> Ways:
    """Words that are light, near the code, or near a word that the case already has, or in its coset."""
    if domain.q is None or not domain.n:
        return {}
    ways: Ways = {"light": _near(st.just(Word.zero(domain.q, domain.n)))}
    earlier = [value for value in case.values.values() if value in domain]
    if earlier:
        ways["near a word"] = _near(st.sampled_from(earlier))
    if domain.around is not None and domain.around.linear is not None:
        codewords = strategies.codewords(domain.around)
        ways["near the code"] = _near(codewords)
        if earlier:
            ways["in a coset"] = codewords.map(earlier[-1].__add__)
    return ways


@lru_cache(maxsize=1024)
def _ways(domain: Domain, longest: int | None = None) -> Ways:
    match domain:
        case CyclicCodes(q, n):
            ways: Ways = {
                "any": strategies.cyclic_codes(q, n, max_length=longest),
                "short": strategies.cyclic_codes(q, n, max_length=9),
            }
        case LinearCodes(q, n, k):
            ways = {kind: strategies.linear_codes(q, n, k, kind=kind, max_length=longest) for kind in KINDS}
            ways["short"] = strategies.linear_codes(q, n, k, max_length=_SHORT)
            ways["short and random"] = strategies.linear_codes(q, n, k, kind="random", max_length=_SHORT)
            if k is None:
                ways["one row"] = strategies.linear_codes(q, n, 1, kind="random")
        case Codes(q, n):
            ways = {kind: strategies.codes(q, n, kind=kind) for kind in (*LISTED_KINDS, *KINDS)}
        case Words(q, n):
            ways = {"any": strategies.words(q, n)}
        case Matrices(q, rows, columns):
            ways = {f"up to {size}": strategies.matrices(q, rows, columns, max_size=size) for size in (3, 6)}
        case Polynomials(q, below):
            ways = {"any": strategies.polynomials(q, 9 if below is None else below)}
        case _:
            assert isinstance(domain, Integers)
            reaches = sorted({min(reach, domain.size or reach) for reach in _REACHES} | {domain.size or _REACHES[0]})
            ways = {f"range {i}": _chosen(partial(domain.near_centre, reach)) for i, reach in enumerate(reaches)}
    return {name: strategy for name, strategy in ways.items() if not strategy.is_empty}


@st.composite
def _chosen(draw: st.DrawFn, make: Callable[[Callable[[int], int]], Any]) -> Any:
    return make(lambda count: draw(indices(count)))


@st.composite
def _near(draw: st.DrawFn, centres: st.SearchStrategy[Word]) -> Word:
    centre = draw(centres)
    labels = list(centre.labels)
    for _ in range(draw(st.integers(0, _NEAR))):
        labels[draw(indices(len(labels)))] = draw(indices(centre.alphabet.q))
    return Word(centre.alphabet, tuple(labels))
