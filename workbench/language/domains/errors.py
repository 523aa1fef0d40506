"""The words that a given number of errors can make of a word."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from workbench.algebra.field import Alphabet
from workbench.algebra.word import Word
from workbench.language.domains.base import ListedDomain, power


@dataclass(frozen=True, repr=False)
class WithErrors(ListedDomain):
    name = "with_errors"
    u: Word
    t: int

    @property
    def size(self) -> int:
        return math.comb(len(self.u), self.t) * power(self.alphabet.q - 1, self.t)

    @property
    def alphabet(self) -> Alphabet:
        return self.u.alphabet

    def __contains__(self, value: object) -> bool:
        fits = isinstance(value, Word) and value.alphabet == self.alphabet and len(value) == len(self.u)
        return fits and isinstance(value, Word) and value.distance(self.u) == self.t

    def changed(self, changes: Mapping[int, int]) -> Word:
        """The word with each position in `changes` holding one of its other symbols, numbered from 0."""
        labels = list(self.u.labels)
        for position, other in changes.items():
            labels[position] = other + (other >= labels[position])
        return Word(self.alphabet, tuple(labels))

    def _members(self) -> Iterator[Word]:
        for positions in combinations(range(len(self.u)), self.t):
            for others in product(range(self.alphabet.q - 1), repeat=self.t):
                yield self.changed(dict(zip(positions, others, strict=True)))

    def sample(self, choose: Callable[[int], int]) -> Word:
        left = list(range(len(self.u)))
        return self.changed({left.pop(choose(len(left))): choose(self.alphabet.q - 1) for _ in range(self.t)})
