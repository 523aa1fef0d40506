"""Nouns that agree with their numbers, for steps and messages."""

from __future__ import annotations


def noun(count: object, singular: str, plural: str = "") -> str:
    """The form of a noun that goes with a number.

    >>> noun(1, "word"), noun(0, "word"), noun(2, "entry", "entries")
    ('word', 'words', 'entries')
    """
    return singular if count == 1 else plural or singular + "s"


def counted(count: object, singular: str, plural: str = "") -> str:
    """A number with its noun. A number that may be huge goes into a step as a value, beside its `noun`.

    >>> counted(1, "row"), counted(2, "entry", "entries")
    ('1 row', '2 entries')
    """
    return f"{count} {noun(count, singular, plural)}"
