"""Answers in words: one of some options, and "there is none"."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from workbench.errors import AmbiguousError, ReadError
from workbench.grading.kinds.base import Kind
from workbench.language.choices.finding import RIGHT, WRONG, Finding, fault, undecided
from workbench.notation.guard import quoted
from workbench.notation.text import clean

_NOTHING = re.compile(
    r"(?:decod(?:ing|er) )?(?:null|none|fail(?:s|ed|ure)?)|undefined|not defined|n/a|impossible|uncorrectable"
    r"|(?:it )?(?:cannot|can't) (?:be (?:decoded|corrected)|decode|correct)|no codeword|too many errors"
    r"|does not exist|there is none|-+|\?"
)


def phrase_key(text: str) -> str:
    """What is left of a phrase when its case, spacing and brackets are ignored.

    >>> phrase_key("The $E_{n+1}$ code.") == phrase_key("E(n + 1)")
    True
    """
    words = re.sub(r"(?<=[a-z]{2})-(?=[a-z]{2})", " ", clean(text).casefold())
    return re.sub(r"[\s_(){}\[\]*]", "", re.sub(r"^\s*(?:the|an?)\s+(?=[a-z])|\s+code$", "", words))


@dataclass(frozen=True)
class Phrase(Kind):
    """One of the `options`, each with its spellings; without options, any other phrase is left for a person."""

    options: tuple[tuple[str, ...], ...] = ()

    @property
    def noun(self) -> str:  # type: ignore[override]
        return "one of: " + "; ".join(names[0] for names in self.options) if self.options else "a word or phrase"

    def read(self, text: str) -> str:
        if not self.options:
            if not (phrase := " ".join(clean(text).split())):
                raise ReadError("nothing is written")
            return phrase
        key = phrase_key(text)
        found = [names[0] for names in self.options if key in map(phrase_key, names)]
        if len(found) > 1:
            raise AmbiguousError(f"{quoted(text)} can be read as {found[0]} or as {found[1]}")
        if not found:
            raise ReadError(f"{quoted(text)} is not {self.noun}")
        return found[0]

    def compare(self, answer: str, model: str) -> Finding:
        if phrase_key(answer) == phrase_key(self.read(model)):
            return RIGHT
        return WRONG if self.options else undecided("This is not the phrase expected, but it may mean the same.")


@dataclass(frozen=True)
class OrNothing(Kind):
    """A value that may not exist, such as the result of a decoder that can fail."""

    kind: Kind

    def __post_init__(self) -> None:
        vars(self).update(noun=f"{self.kind.noun}, or `none`", layout=self.kind.layout)

    def read(self, text: str) -> Any:
        return None if _NOTHING.fullmatch(clean(text).strip().lower()) else self.kind.read(text)

    def write(self, value: Any) -> str:
        return "none" if value is None else self.kind.write(value)

    def shown(self, value: Any) -> object:
        return "none" if value is None else self.kind.shown(value)

    def usable(self, answer: Any) -> Any:
        return None if answer is None else self.kind.usable(answer)

    def compare(self, answer: Any, model: Any) -> Finding:
        if answer is None or model is None:
            return RIGHT if answer is model else WRONG if answer is None else fault("There is no such value here.")
        return self.kind.compare(answer, model)
