"""What is known of one file, or one row of a table, before it is marked."""

from __future__ import annotations

import sys
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from workbench.classroom.paper import code_in
from workbench.classroom.roster import Account
from workbench.classroom.sources import Source
from workbench.classroom.stream import digest
from workbench.errors import WorkbenchError
from workbench.grading.sheet import parse_sheet


class Problem(NamedTuple):
    """Something for the lecturer to know. It may name other students, so no student is shown it."""

    message: str
    student: str = ""
    place: str = ""

    def __str__(self) -> str:
        about = f"student {self.student}" if self.student else ""
        return ": ".join(filter(None, (self.place, about, self.message)))


@dataclass(frozen=True, slots=True)
class Piece:
    """A sheet's text is not kept, so that a class of any size fits in memory: it is read again to be marked."""

    place: str
    source: Source | None = None
    named: str | None = None
    """The student that it says it is from."""
    code: str | None = None
    exercises: tuple[str, ...] = ()
    digest: bytes = b""
    unread: str = ""
    """Why a person has to read it."""
    cells: Mapping[tuple[str, str], str] | None = None
    """For a row of a table, the answer to each exercise's part that has a column."""
    is_partial: bool = False
    """Whether the row's table has a column that was not understood."""

    @property
    def account(self) -> Account | None:
        return self.source.account if self.source else None


def piece_of(source: Source, ids: Collection[str]) -> Piece:
    """A first look at a file. Whatever is wrong with it costs only itself."""
    try:
        content = source.text()
    except WorkbenchError as error:
        return Piece(source.name, source, unread=error.message)
    sheet = parse_sheet(content, ids, source.name)
    unread, exercises = "", tuple(map(sys.intern, sheet.sections))
    if not exercises and len(ids) == 1 and content.strip() and not sheet.notices:
        exercises = tuple(ids)
    if not exercises:
        lacking = "this file has no heading of an exercise that is set" if content.strip() else "this file is empty"
        unread = sheet.notices[0].message if sheet.notices else lacking
    return Piece(source.name, source, sheet.named_student, code_in(sheet.header), exercises, digest(content), unread)
