"""Whose work each file is. A course system's word, or a file's name, comes before what a sheet says of itself."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from workbench.classroom import tables
from workbench.classroom.class_table import is_class_table, read_class_table
from workbench.classroom.paper import Paper
from workbench.classroom.pieces import Piece, Problem, piece_of
from workbench.classroom.roster import Account, Roster, Student
from workbench.classroom.sources import Source, sources_in
from workbench.errors import FileError, WorkbenchError
from workbench.grading.exercise import Exercise


@dataclass(frozen=True, slots=True)
class Submission:
    """One student's pieces, which answer different exercises. A student who handed in nothing has none."""

    student: Student
    pieces: tuple[Piece, ...] = ()
    doubts: tuple[str, ...] = ()
    """Why it may not be this student's work on this student's paper."""

    @property
    def place(self) -> str:
        return ", ".join(piece.place for piece in self.pieces)

    @property
    def exercises(self) -> list[str]:
        return [name for piece in self.pieces if not piece.unread for name in piece.exercises]


def collect(
    paths: Iterable[Path], exercises: Mapping[str, Exercise], stack: ExitStack, leaving: Sequence[Path] = ()
) -> tuple[list[Piece], list[Problem]]:
    """Every piece at these paths. What cannot be opened is a problem, or an error if there is nothing else."""
    pieces, problems, errors = list[Piece](), list[Problem](), list[WorkbenchError]()
    for path in paths:
        try:
            if not path.exists():
                raise FileError("there is no such file or folder", str(path))
            sources = sources_in(path, stack, leaving)
            if not sources:
                raise FileError("there are no sheets in it", str(path))
        except WorkbenchError as error:
            errors.append(error)
            continue
        for source in sources:
            try:
                if is_class_table(source):
                    rows, noticed = read_class_table(source, exercises)
                    pieces, problems = pieces + rows, problems + noticed
                else:
                    pieces.append(_first_look(source, exercises))
            except WorkbenchError as error:
                errors.append(error)
    if errors and not pieces:
        raise errors[0]
    return pieces, problems + [Problem(error.message, place=error.place or "") for error in errors]


def _first_look(source: Source, exercises: Mapping[str, Exercise]) -> Piece:
    piece = piece_of(source, exercises)
    is_table = source.suffix in tables.SUFFIXES and piece.unread
    return replace(piece, unread="this is a spreadsheet, and not an answer sheet") if is_table else piece


def _filed_under(piece: Piece, roster: Roster) -> Student | None:
    """The student that a piece's account stands for, or the only one whose id is in its path."""
    if piece.account:
        return roster.owner(piece.account)
    if piece.source is None:
        return None
    names = PurePosixPath(piece.source.inner).with_suffix("").parts if piece.source.suffix else [piece.source.inner]
    words = {*names, *(word for name in names for word in re.findall(r"[^\W_]{3,}", name))}
    found = [roster.students[word] for word in words if word in roster.students]
    return found[0] if len(found) == 1 else None


def _path(piece: Piece) -> PurePosixPath:
    return PurePosixPath(piece.source.inner if piece.source else piece.place)


class _Identifier:
    """Finds the student of the pieces that one account handed in, or of one loose piece."""

    def __init__(self, roster: Roster, paper: Paper | None, pieces: Sequence[Piece]) -> None:
        self.roster = roster
        self.has_folders = len({_path(piece).parent for piece in pieces}) > 1
        self.stems = Counter(stem for _, stem in {(_path(piece).parent, _path(piece).stem) for piece in pieces})
        self.codes = paper.codes if paper else {}
        self.by_code = {code: student for student, code in self.codes.items()}
        self.unlinked = 0

    def claimed(self, piece: Piece) -> Student | None:
        named = piece.named and (self.roster.find(piece.named) or self.roster.named(piece.named))
        return named or self.roster.students.get(self.by_code.get(piece.code or "", ""))

    def _last_resort(self, piece: Piece) -> str:
        """An id for a piece that names nobody: its account, its file's name, or that of a folder of its own."""
        if piece.account:
            return piece.account.number
        folder, stem = _path(piece).parent.name, _path(piece).stem
        is_numbered = self.has_folders and re.search(r"\d{3}", folder) and not re.search(r"\d{3}", stem)
        return folder if folder and (is_numbered or self.stems[stem] > 1) else stem

    def submission(self, pieces: Sequence[Piece]) -> Submission:
        first = pieces[0]
        filed = _filed_under(first, self.roster)
        known = filed or next(filter(None, map(self.claimed, pieces)), None)
        student = known or Student(next((piece.named for piece in pieces if piece.named), self._last_resort(first)))
        doubts = [doubt for piece in pieces for doubt in self.doubts(piece, student)]
        if student.id in self.codes and not (filed or first.account or first.code or first.unread) and first.source:
            doubts.append("only its header says whose it is, and the variant code is gone from there")
        if self.roster and not known:
            doubts.append("this student is not on the roster")
        if known and first.account and not filed:
            self.unlinked += 1
            if known.canvas if first.account.system == "Canvas" else known.moodle:
                doubts.append(f"it was handed in from another {first.account.system} account than this student's")
        return Submission(student.with_account(first.account), tuple(pieces), tuple(dict.fromkeys(doubts)))

    def doubts(self, piece: Piece, student: Student) -> Iterator[str]:
        """Where a piece's header disagrees with whose it is."""
        claimed = self.claimed(piece)
        if claimed and claimed.id != student.id:
            yield f"it was handed in as this student's, but its header names {claimed.id}"
        if piece.code and student.id in self.codes and piece.code != self.codes[student.id]:
            owner = self.by_code.get(piece.code)
            yield f"it carries the variant code of {f'student {owner}' if owner else 'another paper'}"


def _merged(submissions: Sequence[Submission]) -> list[Submission]:
    """One student's work as one submission, if it came from one account and answers each exercise once."""
    accounts, pieces = set(), dict[bytes | str, Piece]()
    for piece in (piece for submission in submissions for piece in submission.pieces):
        accounts.add(piece.account)
        pieces.setdefault(piece.digest or piece.place, piece)
    doubts = tuple(dict.fromkeys(doubt for submission in submissions for doubt in submission.doubts))
    together = Submission(submissions[0].student, tuple(pieces.values()), doubts)
    if len(accounts - {None}) <= 1 and len(set(together.exercises)) == len(together.exercises):
        return [together]
    apart = [(each, piece) for each in submissions for piece in each.pieces]
    twice = f"this is a duplicate: {len(apart)} submissions are under this id"
    return [Submission(each.student, (piece,), (*each.doubts, twice)) for each, piece in apart]


def submissions_of(student: Student, pieces: Sequence[Piece], paper: Paper) -> list[Submission]:
    """What is known to be one student's: a single submission, unless an exercise is answered twice."""
    identifier = _Identifier(paper.roster, paper, pieces)
    doubts = tuple(doubt for piece in pieces for doubt in identifier.doubts(piece, student))
    return _merged([Submission(student, tuple(pieces), doubts)])


def identify(pieces: Sequence[Piece], roster: Roster, paper: Paper | None) -> tuple[list[Submission], list[Problem]]:
    """The submissions in the roster's order, with an empty one for each student who is missing, and then the rest."""
    handed_in: dict[Account | int, list[Piece]] = {}
    for number, piece in enumerate(pieces):
        handed_in.setdefault(piece.account or number, []).append(piece)
    identifier, problems = _Identifier(roster, paper, pieces), []
    by_student: dict[str, list[Submission]] = {student.id.casefold(): [] for student in roster}
    for group in handed_in.values():
        submission = identifier.submission(group)
        by_student.setdefault(submission.student.id.casefold(), []).append(submission)
    absent = {student.id.casefold(): [Submission(student)] for student in roster}
    submissions = []
    for key, found in by_student.items():
        merged = _merged(found) if found else absent[key]
        if sum(len(each.pieces) for each in merged) < sum(len(each.pieces) for each in found):
            problems.append(Problem("a duplicate with the same answers is counted once", found[0].student.id))
        submissions += merged
    if identifier.unlinked and paper and paper.is_personal:
        advice = "add --canvas or --moodle, so that each is tied to the account that handed it in"
        problems.append(Problem(f"{identifier.unlinked} submissions are known only by their headers; {advice}"))
    return submissions, problems
