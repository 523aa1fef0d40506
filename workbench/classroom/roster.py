"""Who is in the class, and the names by which each course system knows them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from workbench.classroom.tables import Grid, Row, heading_key, read_grid
from workbench.errors import FileError
from workbench.files import read_text

ID_HEADINGS = (
    *("student id", "studentid", "student number", "student no", "sis user id", "id number", "sid"),
    *("student", "id", "candidate", "candidate number", "username"),
)
_EMAIL_HEADINGS = ("email", "email address", "e mail", "e mail address")
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


class Account(NamedTuple):
    """Who handed a file in, according to a course system."""

    system: Literal["Canvas", "Moodle"]
    number: str
    name: str


@dataclass(frozen=True)
class Student:
    """`canvas` is a user id; `moodle` is a participant id, which holds for one assignment only."""

    id: str
    name: str = ""
    email: str = ""
    login: str = ""
    canvas: str = ""
    moodle: str = ""

    def filled_from(self, other: Student) -> Student:
        """This student, with what only `other` knows."""
        return Student(*(own or theirs for own, theirs in zip(astuple(self), astuple(other), strict=True)))

    def with_account(self, account: Account | None) -> Student:
        if account is None:
            return self
        if account.system == "Canvas":
            return replace(self, canvas=account.number)
        return replace(self, name=self.name or account.name, moodle=account.number)


def id_key(student: str) -> str:
    """What is left of an id when a spreadsheet or a typist has been at it.

    >>> id_key("00731"), id_key("731.0"), id_key("AB12 ")
    ('731', '731', 'ab12')
    """
    number = re.fullmatch(r"0*(\d+)(?:\.0)?", student.strip())
    return number[1] if number else student.strip().casefold()


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


def _spellings(name: str) -> set[str]:
    """A name run together from each of its words on, since systems differ in where the family name goes."""
    words = name.replace(",", " ").split()[:8]
    return {_letters("".join(words[start:] + words[:start])) for start in range(len(words))}


class Roster:
    """Students in order, found by any of their ids. A name or an id that two share finds neither.

    >>> Roster([Student("007", email="s7@example.org")]).find("7").id
    '007'
    """

    def __init__(self, students: Iterable[Student] = ()) -> None:
        self.students = {student.id: student for student in students}
        self._index: dict[tuple[str, str], Student | None] = {}
        for student in self:
            keys = {("id", id_key(student.id)), ("Canvas", student.canvas), ("Moodle", student.moodle)}
            keys |= {("alias", alias.casefold()) for alias in (student.email, student.login)}
            for key in keys | {("name", spelling) for spelling in _spellings(student.name)}:
                if key[1]:
                    self._index[key] = None if key in self._index else student

    def __iter__(self) -> Iterator[Student]:
        return iter(self.students.values())

    def __len__(self) -> int:
        return len(self.students)

    def find(self, written: str) -> Student | None:
        """The student with this id, email address or login."""
        loosely = self._index.get(("id", id_key(written))) or self._index.get(("alias", written.strip().casefold()))
        return self.students.get(written) or loosely

    def named(self, name: str) -> Student | None:
        return self._index.get(("name", _letters(name)))

    def owner(self, account: Account) -> Student | None:
        """The student with this account's number, or else the only one with its name and no other number."""
        if student := self._index.get((account.system, account.number)):
            return student
        namesake = self.named(account.name)
        has_another = namesake and account.system == "Canvas" and namesake.canvas
        return None if has_another else namesake

    def same_as(self, other: Student) -> Student | None:
        """The student whom another list describes."""
        ids = (self.find(alias) for alias in (other.id, other.email, other.login) if alias)
        by_account = self._index.get(("Canvas", other.canvas)) or self._index.get(("Moodle", other.moodle))
        return next(filter(None, ids), None) or by_account or self.named(other.name)

    def linked(self, others: Iterable[Student]) -> Roster:
        """This roster, with the accounts and addresses that a course system's list gives its students."""
        students = dict(self.students)
        for other in others:
            if student := self.same_as(other):
                students[student.id] = replace(student, moodle=other.moodle or student.moodle).filled_from(other)
        return Roster(students.values())


def is_canvas_header(cells: Sequence[str]) -> bool:
    keys = set(map(heading_key, cells))
    return {"id", "section"} <= keys and bool(keys & {"student", "lastname"})


def is_moodle_header(cells: Sequence[str]) -> bool:
    return {"identifier", "grade"} <= set(map(heading_key, cells))


def id_column(grid: Grid) -> int | None:
    """Beside a column of ids, one headed `student` holds names."""
    return grid.column("id") if None not in (grid.column("id"), grid.column("student")) else grid.column(*ID_HEADINGS)


def student_in(grid: Grid, row: Row) -> Student:
    """The student of a row of a roster, a gradebook or a worksheet. The id is empty if the row names nobody."""

    def cell(*headings: str) -> str:
        return row.at(grid.column(*headings))

    given = cell("first name", "firstname", "given name"), cell("last name", "lastname", "surname", "family name")
    name = cell("name", "full name", "student name") or " ".join(filter(None, given))
    email, login = cell(*_EMAIL_HEADINGS), cell("sis login id", "login", "username")
    if is_moodle_header(grid.header.cells):
        participant = "".join(re.findall(r"\d+$", cell("identifier")))
        return Student(cell("id number") or email or participant, name, email, login, moodle=participant)
    if is_canvas_header(grid.header.cells):
        account = cell("id").removesuffix(".0")
        return Student(cell("sis user id") or account, name or cell("student"), email, login, account)
    column = id_column(grid)
    name = name or ("" if column == grid.column("student") else cell("student"))
    return Student(email if column is None else row.at(column), name, email, login, cell("canvas id"))


def require_whole(student: str, place: str) -> None:
    """Refuse an id of which a spreadsheet has lost digits."""
    if _ROUNDED.fullmatch(student):
        raise FileError(f"a spreadsheet has rounded this id to {student}; format the column as text", place)


def _is_header(cells: Sequence[str]) -> bool:
    return is_moodle_header(cells) or any(heading_key(cell) in (*ID_HEADINGS, *_EMAIL_HEADINGS) for cell in cells)


def _bare_list(path: Path) -> Grid | None:
    """A file of ids alone, one a line."""
    lines = [Row(number, (line.strip(),)) for number, line in enumerate(read_text(path).split("\n"), 1) if line.strip()]
    looks_like_ids = all(re.fullmatch(r"[\w.@+-]+", row.at(0)) for row in lines)
    alike = len({bool(re.search(r"[\d@]", row.at(0))) for row in lines}) == 1
    return Grid(str(path), Row(0, ("student",)), lines) if looks_like_ids and alike else None


def _roster_grid(path: Path) -> Grid:
    try:
        return read_grid(path, _is_header, "a roster needs a column named student, or one id on each line")
    except FileError as error:
        if "no header" in error.message and path.suffix.lower() != ".xlsx" and (grid := _bare_list(path)):
            return grid
        raise


def read_roster(path: Path) -> Roster:
    """A list of ids, a table with a `student` column, a Canvas gradebook or a Moodle grading worksheet."""
    grid = _roster_grid(path)
    is_export = is_canvas_header(grid.header.cells) or is_moodle_header(grid.header.cells)
    students: dict[str, tuple[Student, Row]] = {}
    for row in grid.rows:
        student = student_in(grid, row)
        if not student.id and is_export:
            continue
        if not student.id or grid.overflows(row):
            problem = "more cells than the header; put a name with a comma in quotes" if student.id else "no id"
            raise FileError(f"this row has {problem}", grid.place(row))
        require_whole(student.id, grid.place(row))
        earlier, first = students.setdefault(student.id.casefold(), (student, row))
        if earlier != student:
            raise FileError(f"the student {student.id} is also on line {first.line}", grid.place(row))
    if not students:
        raise FileError("there are no students in this roster", str(path))
    return Roster(student for student, _ in students.values())
