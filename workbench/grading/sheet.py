"""An answer sheet, cut into its header and one section an exercise."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from workbench.errors import did_you_mean
from workbench.files import read_text
from workbench.grading.results import Notice
from workbench.limits.grading import SHEET_BYTES, SHEET_NOTICES

_FIELD = re.compile(r"[\s*_#]*+([A-Za-z][A-Za-z _-]{0,30}?)[*_]*\s*[:=][*_]*\s*(.*)")
_STUDENT = ("student", "student id", "student number", "student no", "id", "candidate")
_HEADING = re.compile(r"(?:#++\s*+)?[*_]*+(?:exercise:?\s*+)?(\[)?\s*+(\w[\w .+-]*+)(?(1)\])[*_]*+:?", re.IGNORECASE)
_PART_HEADING = re.compile(r"##|# ?(?:(?i:part) )?\(?[a-z][.)]?$")
"""Comments that may be labels in Markdown. They are kept until the exercise's parts are known."""
_TITLED_HEADING = re.compile(r"\[([\w .+-]+)\]\s+(.*)")
# Square brackets also hold rows such as [0 1 alpha] and [0101a]; an id has a real word in it.
_WORD_OF_AN_ID = re.compile(r"(?<![a-z])(?!alpha|omega|true|false|yes|no\b|[awx]+(?![a-z]))[a-z]{2}", re.IGNORECASE)


class Line(NamedTuple):
    """A line, or a piece of one, with its number in the sheet."""

    number: int
    text: str


def numbered(text: str, first: int = 1) -> list[Line]:
    """The lines of a text."""
    return [Line(number, line) for number, line in enumerate(re.split(r"\r\n|[\r\n]", text), first)]


def is_comment(line: Line) -> bool:
    return line.text.lstrip().startswith(("#", "%", "```"))


def is_header(line: Line) -> bool:
    """Whether a line is a field such as `student: 20391`."""
    entry = _FIELD.fullmatch(line.text.strip()[:300])
    return entry is not None and entry[1].lower() in (*_STUDENT, "name", "date", "paper", "seed", "variant", "course")


@dataclass
class Sheet:
    """What a student handed in. `sections` holds the lines under each exercise's id, in the sheet's order."""

    source: str
    header: Mapping[str, str] = field(default_factory=dict)
    """The `key: value` lines on top, with their keys in lower case."""
    sections: dict[str, list[Line]] = field(default_factory=dict)
    preamble: list[Line] = field(default_factory=list)
    """The lines before the first heading."""
    notices: list[Notice] = field(default_factory=list)

    @property
    def named_student(self) -> str | None:
        """The student that the header names."""
        return next((self.header[key] for key in _STUDENT if self.header.get(key)), None)

    @property
    def student(self) -> str:
        """The student that the header names, or else the file's name."""
        return self.named_student or Path(self.source).stem


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]+", "-", name.casefold().removesuffix(".toml"))


def _heading(text: str, ids: Collection[str], folded: Mapping[str, str]) -> tuple[str, bool, str] | None:
    """The name in a heading, whether it is a known id, and what follows it on the line."""
    if not 2 < len(text) <= 200:
        return None
    text = re.sub("[‐‑‒–—−]", "-", text).replace("\\[", "[").replace("\\]", "]")
    if titled := _TITLED_HEADING.fullmatch(text):
        known = titled[1] if titled[1] in ids else folded.get(_folded(titled[1]))
        return (known, True, titled[2]) if known else None
    if not (match := _HEADING.fullmatch(text)):
        return None
    name, bracketed = match[2].rstrip(" _"), bool(match[1])
    known = name if name in ids else folded.get(_folded(name))
    # Without brackets, an id such as `hamming` might as well be an answer.
    if known and (bracketed or text.lower().startswith(("#", "exercise")) or ("-" in name and len(name) > 5)):
        return known, True, ""
    if bracketed and (_WORD_OF_AN_ID.search(name) or re.fullmatch(r"[A-Za-z]\d+|\d+\.\d+[\w.]*", name)):
        return name, False, ""
    return None


def parse_sheet(text: str, ids: Collection[str], source: str = "sheet") -> Sheet:
    """Cut a sheet at the headings of the exercises with these `ids`.

    >>> sheet = parse_sheet("Homework 1\\nStudent: 007\\n[Ternary-Code]\\nw: 0121", ["ternary-code"])
    >>> sheet.student, sheet.sections
    ('007', {'ternary-code': [Line(number=4, text='w: 0121')]})
    """
    header: dict[str, str] = {}
    sheet = Sheet(source, header)
    folded = {_folded(name): name for name in ids}
    current = sheet.preamble
    for line in numbered(text):
        stripped = line.text.strip()
        if not stripped:
            if current and current[-1].text:
                current.append(Line(line.number, ""))
        elif heading := _heading(stripped, ids, folded):
            name, known, rest = heading
            current = sheet.sections.setdefault(name, []) if known else []
            if rest:
                current.append(Line(line.number, rest))
            if not known and len(sheet.notices) < SHEET_NOTICES.value:
                advice = did_you_mean(name, ids) or " (a lecturer's own exercises are added with --exercises)"
                message = f"there is no exercise named {name}{advice}, so the answers under it are not marked"
                sheet.notices.append(Notice(message, line.number))
        elif current is sheet.preamble and (entry := _FIELD.fullmatch(stripped[:300])):
            header.setdefault(re.sub(r"[\s_-]+", " ", entry[1].lower()), entry[2].strip(" *\t"))
            current.append(line)
        elif not is_comment(line) or _PART_HEADING.match(stripped):
            current.append(line)
    return sheet


def read_sheet(path: Path, ids: Collection[str]) -> Sheet:
    """Read a sheet's file in any usual encoding."""
    return parse_sheet(read_text(path, SHEET_BYTES), ids, str(path))
