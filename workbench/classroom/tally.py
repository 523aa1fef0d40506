"""What the class report needs, counted as the results go by, so that none has to be kept."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from workbench.classroom.overrides import TOTAL
from workbench.classroom.pieces import Problem
from workbench.classroom.record import StudentResult, Total, part_id
from workbench.conventions import conventions, using_conventions
from workbench.grading.results import PartResult, Verdict
from workbench.rendering.sentences import one_line

_WRONG_ANSWERS_KEPT = 500
_QUEUE_KEPT = 200
_LONGEST_QUOTE = 80


class Waiting(NamedTuple):
    """An entry of the queue: one answer, or a whole submission if `part` is `total`."""

    student: str
    part: str
    out_of: Fraction
    verdict: str
    written: str
    why: str
    place: str


def _why(part: PartResult) -> str:
    with using_conventions(part.conventions or conventions()):
        return " ".join(map(one_line, part.feedback))


def waiting_in(result: StudentResult) -> list[Waiting]:
    """What a person has still to decide about a result."""
    sheet = result.sheet
    if result.status in ("final", "missing"):
        return []
    queue = []
    if causes := [*result.doubts, *[result.unread] * result.is_unmarked]:
        queue.append(Waiting(sheet.student, TOTAL, sheet.out_of, result.status, "", "; ".join(causes), sheet.source))
    for part in [] if result.is_unmarked else result.undecided:
        queue.append(
            Waiting(sheet.student, part_id(part), part.out_of, part.verdict, part.written, _why(part), sheet.source)
        )
    return queue


def shortened(written: str) -> str:
    line = " ".join(written.split())
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 3] + "..."


@dataclass
class PartTally:
    out_of: Fraction = Fraction(0)
    marks: Fraction = Fraction(0)
    verdicts: Counter[Verdict] = field(default_factory=Counter)
    wrong: Counter[str] = field(default_factory=Counter)

    @property
    def undecided(self) -> int:
        return self.verdicts["review"] + self.verdicts["unreadable"]

    @property
    def mean(self) -> Fraction | None:
        """Over the answers that have a mark."""
        count = self.verdicts.total() - self.undecided
        return self.marks / count if count else None

    def add(self, part: PartResult) -> None:
        self.out_of = part.out_of
        self.verdicts[part.verdict] += 1
        self.marks += 0 if part.is_undecided else part.marks
        if part.verdict in ("wrong", "partial") and part.reading.read_as:
            self.wrong[shortened(part.reading.read_as)] += 1
            # With so many different answers, the rare ones cannot be among the commonest.
            if len(self.wrong) > 2 * _WRONG_ANSWERS_KEPT:
                self.wrong = Counter(dict(self.wrong.most_common(_WRONG_ANSWERS_KEPT)))


class Tally:
    def __init__(self, part_ids: list[str], problems: list[Problem]) -> None:
        self.parts = {name: PartTally() for name in part_ids}
        self.problems = problems
        self.totals: list[Total] = []
        self.slips: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.queue: list[Waiting] = []
        """The start of the queue."""
        self.waiting = 0

    def add(self, result: StudentResult) -> None:
        self.totals.append(result.total)
        self.problems += _problems(result)
        queue = waiting_in(result)
        self.waiting += len(queue)
        self.queue += queue[: _QUEUE_KEPT - len(self.queue)]
        for part in () if result.is_unmarked or result.status == "held" else result.sheet.parts:
            self.parts[part_id(part)].add(part)
            if part.slip:
                self.slips[part.slip][part_id(part)] += 1


def _problems(result: StudentResult) -> list[Problem]:
    if result.given_total is not None:
        return []
    messages = [*result.doubts, *[result.unread] * result.is_unmarked]
    if notices := result.sheet.notices:
        messages.append(f"{notices[0]}{f' (and {len(notices) - 1} more)' if notices[1:] else ''}")
    return [Problem(message, result.student.id, result.sheet.source) for message in messages]
