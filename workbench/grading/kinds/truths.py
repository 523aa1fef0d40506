"""Yes or no, in those words or in the question's own: `it is not perfect`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from workbench.grading.kinds.base import Kind
from workbench.language import Node
from workbench.language.choices.finding import RIGHT, Finding, fault
from workbench.language.syntax import Call, Name
from workbench.notation import read_truth

WORD = r"(true|false|yes|no|vrai|faux|oui|non|(?-i:T|F))"
_FIRST = re.compile(
    rf"\W*{WORD}(?=\s*(?:[,;:.!(*]|-(?![a-z])|$)| (?:because|since|as|by|it|they|car)\b)", re.IGNORECASE
)
_LAST = re.compile(rf"(?:[,;:.=>?]| -|\b(?:so|is|hence|thus|therefore|answer))\s*{WORD}\W*$", re.IGNORECASE)
_HEDGE = re.compile(rf"\W*(?:or|maybe|perhaps|possibly)\s+(?:{WORD}|not|maybe)\b", re.IGNORECASE)
_QUESTION = re.compile(
    r"(?:^|\. )Is (it|(?:the|this|that|your) \w+(?: of \$[^$]+\$)?|\$[^$]+\$|\{\{\w+\}\}|[A-Z]\w?) ([A-Za-z -]+)\?"
)
_NOT_PLAIN = re.compile(r"(?i)\b(?:not|non|no|never|or|and|true|false)\b")
_UNASSERTED = re.compile(r"(?i)\b(?:if|iff|when|unless|whether|suppose|assume|would|or|maybe|perhaps|possibly)\b|\?")
_CLAUSE_END = re.compile(r"[,;:]|=>|->|∴| - |\b(?i:so|hence|thus|therefore)\b")
_REASON = re.compile(r"(?i),? (?:(?:because|since|as|by)\b|\().*")
_PRONOUNS = ("it", "this", "the code", "this code")


def _plain(words: str) -> str:
    return " ".join(re.sub(r"[-_{}!)*]", " ", words.casefold()).split())


@dataclass(frozen=True)
class Truth(Kind):
    words: tuple[str, str] = ("true", "false")
    subjects: tuple[str, ...] = ()
    quality: str = ""
    """What the question asks of the `subjects`, such as `perfect`, if it is that simple."""

    def __post_init__(self) -> None:
        vars(self).update(noun=" or ".join(self.words))

    def read(self, text: str) -> bool:
        return read_truth(text)

    def claims(self, text: str) -> Iterator[bool]:
        """Each answer that some clean prose gives. A hedge gives both."""
        for match in filter(None, (_FIRST.match(text), _LAST.search(text))):
            yield from (True, False) if _HEDGE.match(text, match.end()) else (read_truth(match[1]),)
        for sentence in re.split(r"[.!]\s|\n", text[:1000]) if self.quality else ():
            clauses = [] if _UNASSERTED.search(sentence) else _CLAUSE_END.split(_REASON.sub("", sentence))
            for clause in clauses:
                said = self._statement(_plain(clause).replace("n't", " not").replace("it's", "it is"))
                # Before more words, a bare `MDS` is likelier to open a definition than to be the answer.
                if said and (clause is clauses[-1] or (said["quality"] and (said["subject"] or said["denial"]))):
                    yield not said["denial"]

    def _statement(self, clause: str) -> re.Match[str] | None:
        subject = "|".join(map(re.escape, (*_PRONOUNS, *self.subjects)))
        return re.fullmatch(
            rf"(?P<subject>(?:{subject}) is ?)?(?P<denial>not ?|non ?|im)?(?:an? )?"
            rf"(?:(?P<quality>{self.quality})(?: code)?|(?(subject)|(?!)))",
            clause,
        )

    def write(self, value: bool) -> str:
        return self.words[not value]

    def compare(self, answer: bool, model: bool) -> Finding:
        return RIGHT if answer == model else fault("The answer is not `{{word}}`.", word=self.write(answer))

    def shown(self, value: bool) -> object:
        return self.write(value)


def truth_for(ask: str, answer: Node | None) -> Truth:
    """The kind for a question with this wording and this expression for its answer.

    >>> truth_for("Is $C$ an MDS code?", None)
    Truth(words=('yes', 'no'), subjects=('c',), quality='mds')
    """
    is_question = ("?" in ask or "yes" in ask) and "true" not in ask.lower()
    words = ("yes", "no") if is_question else ("true", "false")
    asked = _QUESTION.search(ask) if ask.count("?") == 1 else None
    if asked and not _NOT_PLAIN.search(asked[2]):
        return Truth(words, (_plain(asked[1].strip("$")),), re.sub(r"^an? | code$", "", _plain(asked[2])))
    is_test = isinstance(answer, Call) and answer.name.startswith("is_") and len(answer.arguments) == 1
    if isinstance(answer, Call) and is_test and isinstance(name := answer.arguments[0], Name):
        return Truth(words, (_plain(name.name),), _plain(answer.name[3:]))
    return Truth(words)
