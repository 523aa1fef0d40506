"""Marked sheets, for people and as JSON. Without `solutions`, nothing in them gives a right answer away."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING

from workbench.algebra.matrix import Matrix
from workbench.conventions import conventions, using_conventions
from workbench.grading.results import Notice, PartResult, Reading, SheetResult, Verdict, as_number
from workbench.rendering import to_json
from workbench.rendering.sentences import one_line
from workbench.steps import Block, Bullets, Display, Report, Section, Steps, Table, Text, Tone, Verbatim, text

if TYPE_CHECKING:
    from workbench.grading.marker import SheetReading

TONES: Mapping[Verdict, Tone] = {
    "correct": "good",
    "follow-through": "good",
    "partial": "warning",
    "wrong": "bad",
    "missing": "quiet",
    "unreadable": "warning",
    "review": "warning",
}


def _score(result: PartResult | SheetResult) -> str:
    return f"{as_number(result.marks)}/{as_number(result.out_of)}"


def _remarks(result: PartResult, solutions: bool) -> list[Text]:
    return [*result.feedback, *(result.corrections if solutions else ())]


def reading_blocks(reading: Reading) -> list[Block]:
    """How an answer was read, typeset."""
    if reading.status != "read":
        return []
    if isinstance(reading.value, Table | Verbatim):
        return [text("Read as:"), reading.value]
    if isinstance(reading.value, Matrix):
        return [text("Read as:"), Display(reading.value)]
    return [text("Read as: {{value}}", value=reading.value)]


def part_blocks(result: PartResult, solutions: bool = True) -> list[Block]:
    """One part: how it was read, its marks, why, and the worked steps."""
    values = {"part": result.part, "verdict": result.verdict, "score": _score(result)}
    blocks: list[Block] = [Text("{{ask}}", {"ask": result.ask}, "quiet")] if result.ask and result.ask.template else []
    if result.reading.status in ("prose", "unreadable") and result.written:
        blocks += [text("Written:"), Verbatim(result.written)]
    blocks += reading_blocks(result.reading)
    blocks += [Bullets(remarks)] if (remarks := _remarks(result, solutions)) else []
    if solutions and result.steps:
        blocks += [text(r"\textbf{Worked solution}"), Steps(result.steps)]
    return [
        Section(Text("{{part}}: {{verdict}}, {{score}}", values, TONES[result.verdict]), blocks, result.conventions)
    ]


def _notice_blocks(notices: Sequence[Notice]) -> list[Block]:
    return [Bullets([Text("{{notice}}", {"notice": str(notice)}, "warning") for notice in notices])] if notices else []


def _waiting(sheet: SheetResult) -> list[Block]:
    waiting = [part for part in sheet.parts if part.is_undecided]
    counts = Counter(part.verdict for part in waiting)
    values = {
        "counts": ", ".join(f"{count} {verdict}" for verdict, count in counts.items()),
        "marks": as_number(sum((part.out_of - part.marks for part in waiting), Fraction(0))),
    }
    template = "Left for a person, and not counted as wrong: {{counts}}. Marks at stake: {{marks}}."
    return [Text(template, values, "warning")] if waiting else []


def sheet_blocks(sheet: SheetResult, solutions: bool = True) -> list[Block]:
    """A table of the marks, the notices, and then each part."""
    rows = [[p.exercise, p.part, Text(p.verdict, tone=TONES[p.verdict]), _score(p)] for p in sheet.parts]
    blocks: list[Block] = [Table(["Exercise", "Part", "Verdict", "Marks"], rows)] if rows else []
    blocks += [*_waiting(sheet), *_notice_blocks(sheet.notices)]
    for exercise, parts in groupby(sheet.parts, key=lambda part: part.exercise):
        blocks.append(Section(exercise, [block for part in parts for block in part_blocks(part, solutions)]))
    return [Section(text("Student {{student}}: {{score}}", student=sheet.student, score=_score(sheet)), blocks)]


def part_json(result: PartResult, solutions: bool = True) -> dict[str, object]:
    """One entry of `parts` in the JSON of `workbench grade`."""
    with using_conventions(result.conventions or conventions()):
        return {
            "exercise": result.exercise,
            "part": result.part,
            "verdict": result.verdict,
            "marks": as_number(result.marks),
            "out_of": as_number(result.out_of),
            "read_as": result.reading.read_as,
            "feedback": " ".join(map(one_line, _remarks(result, solutions))),
            "first_error": result.first_error,
            "line": result.reading.line,
            "slip": result.slip,
            "steps": to_json(Steps(result.steps if solutions else ())),
        }


def _notices_json(notices: Sequence[Notice]) -> list[dict[str, object]]:
    return [{"line": notice.line, "message": notice.message} for notice in notices]


def sheet_json(sheet: SheetResult, solutions: bool = True) -> dict[str, object]:
    """One entry of `sheets` in the JSON of `workbench grade`."""
    return {
        "student": sheet.student,
        "marks": as_number(sheet.marks),
        "out_of": as_number(sheet.out_of),
        "parts": [part_json(part, solutions) for part in sheet.parts],
        "notices": _notices_json(sheet.notices),
    }


def grade_report(sheets: Sequence[SheetResult], solutions: bool = True) -> Report:
    """What `workbench grade` prints."""
    blocks = [block for sheet in sheets for block in sheet_blocks(sheet, solutions)]
    return Report("", blocks, {"sheets": [sheet_json(sheet, solutions) for sheet in sheets]})


def _reading_row(exercise: str, part: str, reading: Reading) -> list[object]:
    said = {"read": reading.read_as, "prose": "as text", "missing": "", "unreadable": reading.problem}
    tone: Tone = "warning" if reading.status in ("missing", "unreadable") else "good"
    status = Text("read" if reading.status == "prose" else reading.status, tone=tone)
    return [exercise, part, reading.line or "", status, said[reading.status]]


def check_report(sheets: Sequence[SheetReading]) -> Report:
    """What `workbench grade --check` prints: how each answer is read, and no marks."""
    blocks: list[Block] = []
    data = []
    for sheet in sheets:
        readings = [(name, part, reading) for name, parts in sheet.readings.items() for part, reading in parts.items()]
        count = sum(reading.status == "unreadable" for _, _, reading in readings)
        summary = f"Answers that cannot be read: {count}." if count else "Every answer found can be read."
        table = [Table(["Exercise", "Part", "Line", "Status", "Read as"], [_reading_row(*row) for row in readings])]
        content = [*table, *_notice_blocks(sheet.notices), text(summary)] if readings else _notice_blocks(sheet.notices)
        blocks.append(Section(text("Student {{student}}", student=sheet.student), content))
        parts = [
            {
                "exercise": name,
                "part": part,
                "status": r.status,
                "read_as": r.read_as,
                "line": r.line,
                "problem": r.problem or None,
            }
            for name, part, r in readings
        ]
        data.append({"student": sheet.student, "parts": parts, "notices": _notices_json(sheet.notices)})
    return Report("", blocks, {"sheets": data})
