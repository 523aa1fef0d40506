"""Practise: an exercise, the reading and marking of answers to it, hints and solutions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import chain, pairwise, starmap
from pathlib import Path
from typing import NamedTuple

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
from workbench.wording import counted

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


class _Listed(NamedTuple):
    id: str
    title: str
    has_variants: bool
    topic: str
    built_in: bool


def _listed(name: str, path: Path) -> _Listed:
    try:
        content = read_toml(path)
    except WorkbenchError:
        content = {}  # Its own page says what is wrong with it.
    topic, built_in = topic_title(path.resolve().parent.name), path.is_relative_to(shipped("exercises"))
    return _Listed(name, str(content.get("title", name)), "draw" in content, topic, built_in)


def _place(exercise: _Listed) -> tuple[object, ...]:
    """A lecturer's own come first, and then numbered titles in order, with 9.1 before 10.1."""
    padded = re.sub("[0-9]+", lambda number: number[0].zfill(9), exercise.title)
    return exercise.built_in, padded == exercise.title, padded


def _by_topic() -> dict[str, list[_Listed]]:
    topics: dict[str, list[_Listed]] = {}
    for exercise in sorted(starmap(_listed, bank().paths.items()), key=_place):
        topics.setdefault(exercise.topic, []).append(exercise)
    return topics


def exercises() -> dict[str, object]:
    """Every exercise, by topic."""
    return {"topics": {topic: [each._asdict() for each in listed] for topic, listed in _by_topic().items()}}


def _following(name: str) -> dict[str, object] | None:
    pairs = pairwise(chain.from_iterable(_by_topic().values()))
    return next((after._asdict() for before, after in pairs if before.id == name), None)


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
    stated = instance.exercise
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
            "following": _following(exercise),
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
    said = f"{as_number(sheet.marks)} of {counted(as_number(sheet.out_of), 'mark')}."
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
    if pick(instance.exercise.parts, part, "part").prove:
        answers = None  # Its solution does not depend on them, and checking a proof takes a while.
    result = next(result for result in _marker.mark_answers(instance, answers or {}) if result.part == part)
    with instance.in_force():
        return {"html": fragment([*result.corrections, Steps(result.steps)])}
