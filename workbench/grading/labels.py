"""One exercise's section of a sheet, cut at the labels of its parts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from workbench.grading.exercise import Exercise
from workbench.grading.layouts import names_on_top
from workbench.grading.results import Notice
from workbench.grading.sheet import Line, is_comment, numbered
from workbench.limits.grading import WORKING_LINES

_DECORATION = r"(?:[-•>]\s+|\*\*|__|`|\$+|\\\(|\\\[|\\item\s*|\s)*+"
_NAMED = re.compile(
    rf"(?P<before>{_DECORATION})(?:part\s+)?(?P<name>\w[\w.'-]{{0,39}}(?:(?<=_)\{{\w+\}})?)"
    r"(?P<argument>\((?:[a-z]|x, ?y)\))?(?:\*\*|__|\$|`)?\s*(?P<sign>:=|[:：]|=(?!>))(?:\*\*|__)?",
    re.IGNORECASE,
)
_LETTERED = re.compile(
    r"\s*(?:\*\*|__)?(?:part\s+)?\(?\s*(?P<name>\w[\w.'-]{0,39})\s*\)[:.]?(?:\*\*|__)?(?!\s*[\^*/+]\s*\w)",
    re.IGNORECASE,
)
_LOOSE = re.compile(
    r"(?P<heading>#+\s*)?(?:[-•>]\s+|\\item\s*\[?|\\(?:textbf|(?:sub)*section\*?)\{|[*_]{1,2})*+"
    r"(?P<number>(?P<question>Q|question |exercise )?\d{1,2}(?:\.\d{1,2})?\.? ?(?=\(|[a-z]\b))?(?P<part>part )?"
    r"(?:\((?P<enclosed>[a-z])\)|(?P<name>\w{1,40}+)(?P<mark>[.):])?)[:.]?[*_\]}]*[:.]?(?=\s|$)(?!\s*[\^*/+=<>])",
    re.IGNORECASE,
)
_SIGN = re.compile("[:：=)]")
_LONGEST_LOOSE = 1000
_NEXT_ON_LINE = re.compile(r"(?:[,;]|\s+and)\s+(?=\w+\s*[:=])|\s(?=\([a-z]\)\s)")


@dataclass
class Attempt:
    """The lines from one label to the next."""

    line: int
    lines: list[Line]
    strays: list[tuple[int, str]] = field(default_factory=list)
    """The index and name of each line that may be a label of no part, though it may also be working."""

    continues: bool = False
    """Whether it opens with `d =` straight after an attempt that did, as the next line of some working would."""

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines).strip("\n").rstrip()


Answers = dict[str, list[Attempt]]
"""For each part, every place where the sheet answers it."""


class _Label(NamedTuple):
    name: str
    sign: str
    """`:`, `=`, or `)` for a letter."""
    indent: int
    rest: str
    has_argument: bool = False


@lru_cache(maxsize=1024)
def _label(text: str) -> _Label | None:
    if not _SIGN.search(text):
        return None
    indent = len(text[:200].expandtabs(4)) - len(text[:200].expandtabs(4).lstrip())
    start = text.lstrip()
    if match := _NAMED.match(start[:100]):
        # Mathematics that was opened before the label is closed after the answer, so it is kept open.
        opened = re.sub(r"[^$`\\(\[]|\\item", "", match["before"].replace("\\item", ""))
        if opened and opened[0] in start[match.end("name") : match.end()]:
            opened = ""
        sign = "=" if "=" in match["sign"] else ":"
        rest = opened + start[match.end() :].lstrip()
        return _Label(re.sub("[{}]", "", match["name"]), sign, indent, rest, bool(match["argument"]))
    if match := _LETTERED.match(start[:100]):
        return _Label(match["name"], ")", indent, start[match.end() :].lstrip())
    return None


@lru_cache(maxsize=1024)
def _loose_label(text: str) -> _Label | None:
    """A label such as `b.`, `1(b)` or `### (b)`, which could also be working or a comment."""
    start = text.lstrip()
    if not (match := _LOOSE.match(start[:100])):
        return None
    name, rest = match["enclosed"] or match["name"], start[match.end() :].lstrip()
    is_marked = (
        match["enclosed"] or match["mark"] or match["question"] or (not rest and (match["part"] or match["heading"]))
    )
    if not (is_marked and name[0].isalpha()) or (match["heading"] and rest and not start.startswith("##")):
        return None
    is_letter = match["enclosed"] or match["number"] or match["part"] or match["mark"] in (".", ")")
    return _Label(name, ")" if is_letter else ":", len(text.expandtabs(4)) - len(start.expandtabs(4)), rest)


class _Labels:
    """Which part a label stands for."""

    def __init__(self, exercise: Exercise, lines: Sequence[Line]) -> None:
        self.exercise = exercise
        self.by_letter = {part.letter: name for name, part in exercise.parts.items()}
        self.least_indent: dict[str, int] = {}
        self.plainly_labelled: set[str] = set()
        self.answered: set[str] = set()
        for line in lines:
            if (label := _label(line.text)) and (part := self._exactly(label)):
                self.least_indent[part] = min(label.indent, self.least_indent.get(part, label.indent))
                self.plainly_labelled.update([part] * (label.sign != "="))

    def _exactly(self, label: _Label) -> str | None:
        by_name = label.name if label.name in self.exercise.parts else None
        if label.sign != ")" or (self.exercise.is_lettered and by_name):
            return by_name
        return self.by_letter.get(label.name) or by_name

    def part(self, label: _Label) -> str | None:
        if exact := self._exactly(label):
            return exact
        if label.sign == ")" and label.name.lower() in self.by_letter:
            return self.by_letter[label.name.lower()]
        if label.sign == "=" and label.name in self.exercise.let:
            return None
        key = label.name.casefold().replace("_", "")
        near = [name for name in self.exercise.parts if name.casefold().replace("_", "") == key]
        if len(near) == 1 and not (label.sign == "=" and near[0] in self.least_indent):
            return near[0]
        return self.by_letter.get(label.name.lower()) if label.sign == ":" and not near and not label.indent else None

    def find(self, text: str, current: tuple[str, _Label, Attempt] | None) -> tuple[_Label | None, str | None]:
        """The label on a line, and its part. A loose one counts only for a part that has no plain one."""
        label = _label(text)
        if label and (part := self.part(label)):
            return label, part
        loose = _loose_label(text) if len(text) < _LONGEST_LOOSE else None
        part = self.part(loose) if loose else None
        if not (loose and part) or part in self.plainly_labelled:
            return label, None
        is_other_name = loose.name != part and loose.name in self.exercise.parts and f"({loose.name})" not in text
        if is_other_name and not (current and current[1].sign == ")"):
            return label, None  # `d.` may be the part named d or the fourth part, unless the sheet goes by letters.
        if current:
            is_element = loose.name in ("a", "w") and self.exercise.field.m > 1 and not text.startswith("#")
            is_proof_line = self.exercise.parts[current[0]].prove and re.match(r"\s*\d+\. ", text)
            order = list(self.exercise.parts)
            is_item = self.exercise.parts[current[0]].answer is None and order.index(part) <= order.index(current[0])
            if loose.indent > current[1].indent or is_proof_line or is_item or (is_element and not loose.rest):
                return label, None
        return loose, part

    def is_working(self, label: _Label, part: str, current: str, opener: _Label, attempt: Attempt) -> bool:
        """Whether a line such as `H = ...` only quotes a part inside the answer to `current`."""
        if label.sign != "=":
            return False
        if part == current:
            return opener.sign != "=" or label.indent > opener.indent
        if label.has_argument and part.casefold() == current.casefold():
            return True  # S(y) under s is the syndrome, and not part S.
        is_used = part in self.answered and part in self.exercise.ancestors[current]
        if is_used and all(map(self._is_preamble, attempt.lines)):
            return True
        if self.exercise.parts[current].answer is None:
            return label.indent > opener.indent or part in self.plainly_labelled
        return label.indent > max(opener.indent, self.least_indent.get(part, label.indent))

    def _is_preamble(self, line: Line) -> bool:
        """Whether a line holds no value, or only quotes one that the question gives."""
        label = _label(line.text)
        return not re.search(r"\d|\b[aαwω]\b", line.text) or bool(label and label.name in self.exercise.let)

    def pieces(self, line: Line) -> Iterator[Line]:
        """A line, or each answer in one such as `n = 4, k = 3` or `(a) 4 (b) 3`."""
        label = _label(line.text) if len(line.text) < 1000 else None
        start = 0
        if label and (part := self.part(label)) and self.exercise.parts[part].answer is not None:
            for gap in _NEXT_ON_LINE.finditer(line.text):
                following = _label(line.text[gap.end() :])
                if following and following.sign == label.sign and self._exactly(following) not in (None, part):
                    yield Line(line.number, " " * label.indent + line.text[start : gap.start()].lstrip())
                    start = gap.end()
        yield Line(line.number, " " * label.indent + line.text[start:]) if label and start else line


def split_answers(exercise: Exercise, lines: Sequence[Line]) -> tuple[Answers, list[Notice]]:
    """The attempts at each part, and a notice for each stretch of text that belongs to none."""
    lines = names_on_top(lines)
    labels = _Labels(exercise, lines)
    answers: Answers = {}
    notices: list[Notice] = []
    current: tuple[str, _Label, Attempt] | None = None
    for line in (piece for whole in lines for piece in labels.pieces(whole)):
        label, part = labels.find(line.text, current)
        if part is None and is_comment(line):
            continue
        if label and part and not (current and labels.is_working(label, part, *current)):
            attempt = Attempt(line.number, [Line(line.number, label.rest)])
            labels.answered.add(part)
            attempt.continues = bool(current and current[0] == part and label.sign == "=")
            answers.setdefault(part, []).append(attempt)
            current = part, label, attempt
        elif current and len(current[2].lines) > WORKING_LINES.value:
            continue  # Enough is kept for the answer to be refused.
        elif current:
            _, opener, attempt = current
            if label and not part and _may_be_stray(label, opener):
                attempt.strays.append((len(attempt.lines), label.name))
            attempt.lines.append(line)
        elif label:
            notices.append(unknown_label(exercise, label.name, line.number))
        elif line.text.strip() and not notices:
            notices.append(Notice(f"this text comes before the first label of {exercise.id}", line.number))
    lines = [line for line in lines if not is_comment(line)]
    if not answers and len(exercise.parts) == 1 and any(line.text.strip() for line in lines):
        return {next(iter(exercise.parts)): [Attempt(lines[0].number, list(lines))]}, []
    return answers, notices


def _may_be_stray(label: _Label, opener: _Label) -> bool:
    if label.indent > opener.indent or not label.name[0].isalpha():
        return False
    if label.sign == ")":
        return len(label.name) == 1 and bool(label.rest or label.name not in "awx")
    return label.sign == ":" or bool(opener.rest)


def unknown_label(exercise: Exercise, name: str, line: int) -> Notice:
    """The notice for a label that matches no part."""
    parts = ", ".join(exercise.parts)
    return Notice(f"the label {name} matches no part of {exercise.id} (its parts are {parts})", line)


def answers_from(texts: Mapping[str, str]) -> Answers:
    """Answers that come one a part, as from a table or a form. Each counts its lines from 1."""
    return {
        name: [Attempt(1, [line for line in numbered(text) if not is_comment(line)])] for name, text in texts.items()
    }
