"""Whole numbers below a hundred, in English words."""

from __future__ import annotations

import re

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen"
    " eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_VALUES = {word: i for i, word in enumerate(_SMALL.split())} | {w: 10 * i for i, w in enumerate(_TENS.split(), 2)}
_DIGIT = "|".join(_SMALL.split()[1:10])
SPELLED = rf"\b(?:(?:{_TENS.replace(' ', '|')})(?:[- ](?:{_DIGIT}))?|{_SMALL.replace(' ', '|')})\b"
"""A pattern for one such number, in lower case."""


def in_digits(text: str) -> str:
    """The number if the whole text spells one, and otherwise the text.

    >>> in_digits("Twenty-three"), in_digits("two thirds")
    ('23', 'two thirds')
    """
    words = text.strip().lower()
    if len(words) > 20 or not re.fullmatch(SPELLED, words):
        return text
    return str(sum(_VALUES[word] for word in re.split("[- ]", words)))
