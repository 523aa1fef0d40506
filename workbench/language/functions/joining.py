"""The word (u | v), which proofs about the (u | u + v) construction speak of."""

from __future__ import annotations

from workbench.algebra.word import Word
from workbench.errors import InputError
from workbench.language.table import define
from workbench.limits.core import DEGREE


@define("Words")
def joined(u: Word, v: Word) -> Word:
    """The word (u | v): the symbols of u, then those of v.

    >>> joined([1, 0], [0, 1, 1])
    10011
    """
    if u.alphabet != v.alphabet:
        raise InputError(f"a word over {u.alphabet} cannot be joined to one over {v.alphabet}")
    DEGREE.check(len(u) + len(v), "this word")
    return Word(u.alphabet, u.labels + v.labels)
