"""Marking answers to exercises that a test writes on the spot."""

from pathlib import Path

from workbench.grading.exercise import exercise_from
from workbench.grading.instance import Instance
from workbench.grading.marker import Marker
from workbench.grading.reports import part_json
from workbench.grading.sheet import parse_sheet

TERNARY = {"field": 3, "text": "{{G}} {{y}}", "let": {"G": 'matrix("0121; 2011")', "C": "code(G)", "y": 'word("1111")'}}
FIVE = {"text": "{{G}}", "let": {"G": 'matrix("10110; 01011")', "C": "code(G)"}}
MARKER = Marker(isolated=False)


def instance(parts, **keys):
    """An exercise whose parts are given as expressions or as tables; each is worth 4 marks."""
    parts = {name: {"marks": 4, **({"answer": p} if isinstance(p, str) else p)} for name, p in parts.items()}
    return Instance(exercise_from({"format": 1, **keys, "parts": parts}, Path("test.toml")))


def mark_all(exercise, **answers):
    """Each part's result, as in the JSON of `workbench grade`."""
    return {result.part: part_json(result) for result in MARKER.mark_answers(exercise, answers)}


def mark(part, written, **keys):
    return mark_all(instance({"P": part}, **keys), P=written)["P"]


def mark_sheet(exercise, text):
    sheet = parse_sheet(text, [exercise.exercise.id])
    return MARKER.mark_sheet(sheet, {exercise.exercise.id: exercise.exercise})
