"""The class report, for the lecturer, and a student's feedback."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from workbench.classroom.pieces import Problem
from workbench.classroom.record import Status, StudentResult, Total
from workbench.classroom.tally import Tally, shortened
from workbench.grading.reports import sheet_blocks, sheet_json
from workbench.grading.results import as_number
from workbench.grading.slips import SLIPS
from workbench.rendering.charts import bar_chart
from workbench.steps import Block, Bullets, Report, Section, Table, Text, Tone, text

_TONES: dict[Status, Tone] = {"final": "good", "review": "warning", "held": "bad", "missing": "quiet"}
_BANDS = 10
_WRONG_ANSWERS_SHOWN = 3
_PROBLEMS_PRINTED = 20


def _rounded(marks: Fraction | None) -> int | float | str:
    return "-" if marks is None else as_number(round(marks, 2))


def result_json(result: StudentResult, solutions: bool) -> dict[str, object]:
    """An entry of `sheets`: that of a plain sheet, with what only a class has."""
    marks = None if result.marks is None else as_number(result.marks)
    added = {"marks": marks, "status": result.status, "file": result.sheet.source, "comment": result.comment}
    return sheet_json(result.sheet, solutions) | added


def problems_json(problems: Sequence[Problem]) -> list[dict[str, object]]:
    return [{"student": p.student or None, "place": p.place or None, "message": p.message} for p in problems]


def feedback_report(result: StudentResult, title: str, solutions: bool) -> Report:
    """Made from one result alone, so it cannot show another student's work."""
    score = "not marked yet" if result.marks is None else f"{as_number(result.marks)}/{as_number(result.sheet.out_of)}"
    heading = text("Student {{student}}: {{score}}", student=result.student.id, score=score)
    blocks: list[Block] = []
    if result.comment:
        blocks.append(text("Your lecturer writes: {{comment}}", comment=result.comment))
    if result.given_total is not None:
        blocks.append(text("Your lecturer has set the total."))
    elif result.is_unmarked:
        blocks.append(Text("Left for a person to mark: {{why}}.", {"why": result.unread}, "warning"))
    if not result.is_unmarked:
        section = sheet_blocks(result.sheet, solutions)[0]
        assert isinstance(section, Section)
        blocks += section.blocks
    return Report(title, [Section(heading, blocks)])


def summary_blocks(tally: Tally) -> list[Block]:
    """How many results are final, and their mean."""
    statuses = Counter(total.status for total in tally.totals)
    wording = {"final": "final", "review": "with answers to review", "held": "held", "missing": "missing"}
    counts = ", ".join(f"{statuses[status]} {wording[status]}" for status in _TONES if statuses[status])
    sentence, values = "Results: {{counts}}.", dict[str, object](counts=counts)
    marked = _marked(tally.totals)
    if len({out_of for _, out_of in marked}) == 1:
        marks = [marks for marks, _ in marked]
        sentence += " Mean {{mean}} and median {{median}} out of {{most}}" + " so far" * bool(tally.waiting) + "."
        values |= {"mean": _rounded(statistics.mean(marks)), "median": _rounded(statistics.median(marks))}
        values["most"] = _rounded(marked[0][1])
    return [Text(sentence, values)]


def problem_blocks(problems: Sequence[Problem], *, briefly: bool = False) -> list[Block]:
    shown = problems[:_PROBLEMS_PRINTED] if briefly else problems
    items = [Text("{{problem}}", {"problem": str(problem)}, "warning") for problem in shown]
    if len(shown) < len(problems):
        items.append(text("The report has {{count}} more.", count=len(problems) - len(shown)))
    return [Section("Problems", [Bullets(items)])] if items else []


def _marked(totals: Sequence[Total]) -> list[tuple[Fraction, Fraction]]:
    return [(t.marks, t.out_of) for t in totals if t.marks is not None and t.out_of and t.status != "held"]


def _totals(tally: Tally) -> list[Block]:
    bands = Counter(min(_BANDS * marks // out_of, _BANDS - 1) for marks, out_of in _marked(tally.totals))
    bars = {f"{10 * band}-{10 * band + 9 + (band == _BANDS - 1)}": bands[band] for band in range(_BANDS)}
    caption = "The spread of the totals"
    return [bar_chart(bars, caption=caption, x_label="per cent", y_label="students")] if bands else []


def _parts(tally: Tally) -> list[Block]:
    rows, shares = [], {}
    for number, (name, part) in enumerate(tally.parts.items(), 1):
        counts = part.verdicts
        verdicts = counts["correct"] + counts["follow-through"], counts["partial"], counts["wrong"], counts["missing"]
        if counts:
            rows.append((number, name, _rounded(part.mean), _rounded(part.out_of), *verdicts, part.undecided))
        shares[number] = round(100 * part.mean / part.out_of) if part.mean and part.out_of else 0
    chart = bar_chart(shares, caption="The mean mark of each part", x_label="part, as numbered", y_label="per cent")
    table = Table(("", "Part", "Mean", "Out of", "Right", "Partial", "Wrong", "Missing", "Waiting"), rows)
    return [table, chart] if rows else []


def _wrong_answers(tally: Tally) -> list[Block]:
    rows = [
        (name, answer, count)
        for name, part in tally.parts.items()
        for answer, count in part.wrong.most_common(_WRONG_ANSWERS_SHOWN)
        if count > 1
    ]
    return [Table(("Part", "Read as", "Students"), rows) if rows else text("No two students gave the same one.")]


def _slips(tally: Tally) -> list[Block]:
    slips = sorted(tally.slips.items(), key=lambda pair: -pair[1].total())
    rows = [
        (Text(SLIPS.get(slip, slip)), ", ".join(name for name, _ in parts.most_common(3)), parts.total())
        for slip, parts in slips
    ]
    return [Table(("Slip", "Mostly in", "Answers"), rows)] if rows else []


def _queue(tally: Tally) -> list[Block]:
    rows = [(each.student, each.part, each.verdict, shortened(each.written), each.why) for each in tally.queue]
    blocks: list[Block] = [Table(("Student", "Part", "Verdict", "Written", "Why"), rows)] if rows else []
    if more := tally.waiting - len(rows):
        blocks.append(text("There are {{more}} more, which --results lists in review.csv.", more=more))
    return blocks


def _marks(tally: Tally) -> list[Block]:
    header: tuple[str, ...] = ("Student", "Marks", "Out of", "Status")
    rows = [
        (t.student.id, _rounded(t.marks), _rounded(t.out_of), Text(t.status, tone=_TONES[t.status]), t.student.name)
        for t in tally.totals
    ]
    if any(row[-1] for row in rows):
        return [Table((*header, "Name"), rows)]
    return [Table(header, [row[:-1] for row in rows])]


def class_report(tally: Tally, title: str) -> Report:
    """The whole class at a glance: it is for the lecturer alone."""
    sections = {
        "Waiting for a person": _queue(tally),
        "Marks for each part": _parts(tally),
        "The commonest wrong answers": _wrong_answers(tally) if any(p.wrong for p in tally.parts.values()) else [],
        "The commonest slips": _slips(tally),
        "Totals": [*_totals(tally), *_marks(tally)],
    }
    filled = [Section(heading, blocks) for heading, blocks in sections.items() if blocks]
    return Report(
        f"{title}: class report" if title else "Class report",
        [*summary_blocks(tally), *problem_blocks(tally.problems), *filled],
    )
