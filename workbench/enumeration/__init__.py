"""Counting weights and searching for light words. This folder knows matrices, not codes."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.enumeration import plain
from workbench.errors import LimitError, UndefinedError


@dataclass(frozen=True)
class Bounds:
    lower: int
    upper: int
    word: Word


def _check(generator: Matrix) -> None:
    if generator.field.q ** (generator.height - 1) > 10**8:
        raise LimitError("this code has too many words to count")


def weight_distribution(generator: Matrix) -> list[int]:
    _check(generator)
    return plain.count_weights(generator) if generator.height else [1] + [0] * generator.width


def minimum_weight(generator: Matrix) -> Bounds:
    if not generator.height:
        raise UndefinedError("the zero code has no minimum distance: it has no non-zero word")
    _check(generator)
    word = Word(generator.field, plain.lightest_word(generator))
    return Bounds(word.weight, word.weight, word)
