"""Practise: an exercise, the reading and marking of answers to it, hints and solutions."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from workbench.classroom import variants
from workbench.errors import WorkbenchError
from workbench.files import read_toml, shipped
from workbench.grading import solutions
from workbench.grading.instance import Instance
from workbench.grading.marker import Marker
from workbench.grading.proofs import theorem_of
from workbench.grading.question import question_for
from workbench.grading.reports import TONES, reading_blocks
from workbench.grading.results import PartResult, Reading, SheetResult, as_number
from workbench.rendering.html import fragment, inline
from workbench.steps import Block, Steps, Text, text
from workbench.verification.report import statement_blocks
from workbench.web.content import bank, pick
from workbench.web.views.inputs import sentence, whole_number
from workbench.web.views.verdicts import beside_line, topic_title, verdict

_INSTANCES_KEPT = 64
_instances: dict[tuple[Path, str, int | None], Instance] = {}
_marker = Marker()
"""It has a process of its own, so that an answer which passes the grader's limits costs only that answer."""

_HEADINGS = {
    "correct": "Correct",
    "follow-through": "Correct, following on from your earlier answer",
    "partial": "Partly right",
    "wrong": "Not right yet",
    "missing": "Nothing written yet",
    "unreadable": "This cannot be read, so it is not marked",
    "review": "This needs a person to mark it: compare it with the solution",
}


def _title(path: Path) -> str:
    try:
        return str(read_toml(path).get("title", path.stem))
    except WorkbenchError:
        return path.stem  # Its own page says what is wrong with it.


def _in_order() -> list[tuple[str, Path]]:
    """The exercises by id, a lecturer's own first."""
    return sorted(bank().paths.items(), key=lambda item: item[1].is_relative_to(shipped("exercises")))


def exercises() -> dict[str, object]:
    """The id and title of every exercise, by topic."""
    topics: dict[str, list[tuple[str, str]]] = {}
    for name, path in _in_order():
        topics.setdefault(topic_title(path.resolve().parent.name), []).append((name, _title(path)))
    return {"topics": topics}


def _instance(name: str, variant: str) -> Instance:
    """The exercise as its file has it, or else the variant with this number."""
    exercise = pick(bank(), name, "exercise")
    seed = whole_number(variant, "variant", "variant") if variant else None
    key = exercise.path, exercise.fingerprint, seed
    if key not in _instances:
        if len(_instances) >= _INSTANCES_KEPT:
            _instances.clear()
        _instances[key] = Instance(exercise) if seed is None else variants.variant(exercise, seed, "")
    return _instances[key]


def _to_prove(instance: Instance, part: str) -> list[Block]:
    theorem, _ = theorem_of(question_for(instance, part, {}))
    return statement_blocks(theorem)


def question(*, exercise: str, variant: str = "") -> dict[str, object]:
    """What the page of an exercise shows. It holds no answer."""
    instance = _instance(exercise, variant)
    stated, order = instance.exercise, _in_order()
    later = order[[name for name, _ in order].index(exercise) + 1 :]
    with instance.in_force():
        return {
            "id": exercise,
            "variant": variant.strip(),
            "title": stated.title,
            "question": fragment(solutions.opening_blocks(instance)),
            "has_variants": bool(stated.draws),
            "parts": [
                {
                    "name": name,
                    "letter": name if stated.is_lettered else part.letter,
                    "ask": inline(instance.ask(name)),
                    "statement": fragment(_to_prove(instance, name)) if part.prove else "",
                    "marks": as_number(part.marks),
                    "uses": sorted(stated.ancestors[name]),
                }
                for name, part in stated.parts.items()
            ],
            "following": {"id": later[0][0], "title": _title(later[0][1])} if later else None,
        }


def _reading(reading: Reading) -> list[Block]:
    if reading.status == "unreadable":
        return [Text("Not read yet. {{why}}", {"why": sentence(reading.problem)}, "warning")]
    return [Text("Read as text.", tone="quiet")] if reading.status == "prose" else reading_blocks(reading)


def read(*, exercise: str, answers: dict[str, str], variant: str = "") -> dict[str, object]:
    """How each answer is read, which says nothing of whether it is right."""
    instance = _instance(exercise, variant)
    readings = _marker.read_answers(instance, answers)
    with instance.in_force():
        return {"readings": {name: fragment(_reading(readings[name])) for name in answers}}


def _marked(result: PartResult) -> dict[str, object]:
    heading, reasons = _HEADINGS[result.verdict], list(result.feedback)
    if not result.is_undecided and result.verdict != "missing":
        heading += f": {as_number(result.marks)} of {as_number(result.out_of)}"
    lines = [] if result.first_error is None else [beside_line(result.first_error, "bad", "first error")]
    if lines and not any("line" in reason.values for reason in reasons):
        reasons.insert(0, text("The first line that goes wrong is line {{line}}.", line=result.first_error))
    return {"html": verdict(TONES[result.verdict], heading, reasons), "lines": lines, "marks": as_number(result.marks)}


def _total(sheet: SheetResult) -> str:
    said = f"{as_number(sheet.marks)} of {as_number(sheet.out_of)} marks."
    if undecided := sum(part.is_undecided for part in sheet.parts):
        return f"{said} {undecided} of your answers could not be marked here."
    return f"{said} Well done!" if sheet.marks == sheet.out_of else said


def mark(*, exercise: str, answers: dict[str, str], variant: str = "") -> dict[str, object]:
    """The marks, with feedback that gives no right answer away."""
    instance = _instance(exercise, variant)
    sheet = SheetResult("", "", tuple(_marker.mark_answers(instance, answers)))
    with instance.in_force():
        parts = {result.part: _marked(result) for result in sheet.parts}
    return {"parts": parts, "total": _total(sheet), "out_of": as_number(sheet.out_of)}


def hint(*, exercise: str, part: str, seen: int = 0, variant: str = "") -> dict[str, object]:
    """The hint that comes after those seen, and whether there is yet another."""
    instance = _instance(exercise, variant)
    pick(instance.exercise.parts, part, "part")
    with instance.in_force():
        unseen = solutions.hints(instance, part)[max(seen, 0) :]
        return {"html": inline(unseen[0]) if unseen else "", "more": len(unseen) > 1}


def solution(
    *, exercise: str, part: str | None = None, answers: Mapping[str, str] | None = None, variant: str = ""
) -> dict[str, object]:
    """The worked solution of the exercise; or of one part, on the student's own valid choices in earlier ones."""
    instance = _instance(exercise, variant)
    if part is None:
        return {"html": fragment(solutions.solution_blocks(instance))}
    pick(instance.exercise.parts, part, "part")
    result = next(result for result in _marker.mark_answers(instance, answers or {}) if result.part == part)
    with instance.in_force():
        return {"html": fragment([*result.corrections, Steps(result.steps)])}
