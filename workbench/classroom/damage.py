"""Answers that a spreadsheet has changed. What the student typed is lost, so a person must judge them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.classroom.record import for_review
from workbench.codes.code import Code
from workbench.grading.instance import Instance
from workbench.grading.results import PartResult, Reading

_MONTH = (
    r"(?:jan|feb|f[eé]v|m[aä]r|mrz|a[pbv]r|ma[yig]|ju[nil]|aug|ao[uû]|ago|se[pt]|o[ck]t|nov|d[eéi][cz]|ene)[^\W\d]*\.?"
)
_DATE = re.compile(
    rf"(?:\d{{1,2}}[-./ ]+{_MONTH}(?:[-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}(?:, \d{{4}})?"
    r"|\d{1,2}([-./])\d{1,2}\1(?:\d\d){1,2}|\d{4}([-./])\d{1,2}\2\d{1,2})(?:[ T]\d{1,2}:\d\d(?::\d\d)?)?"
    r"|\d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?",
    re.IGNORECASE,
)
_FAILED_FORMULA = re.compile(r"#(?:NAME\?|VALUE!|REF!|DIV/0!|NUM!|NULL!|N/A|ERROR!|#+)|Err:\d+")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?E\+\d\d+")
# The numbers under which spreadsheets store the days of 2009 to 2064.
_DAY_NUMBERS = range(40_000, 60_000)


def _word_length(model: object) -> int:
    """The length of the words that an answer is made of; 0 if it is not made of words."""
    if isinstance(model, Word):
        return len(model)
    if isinstance(model, Matrix | Code):
        return model.width if isinstance(model, Matrix) else model.length
    return max(map(_word_length, model), default=0) if isinstance(model, frozenset | list | tuple) else 0


def _may_have_lost_zeros(digits: str, model: object) -> bool:
    if isinstance(model, Polynomial):
        written = "".join(map(str, model.coefficients))
        return written.startswith("0") and written.strip("0") == digits.rstrip("0")
    return len(digits) < _word_length(model)


def damage(cell: str, model: object) -> str | None:
    """What a spreadsheet seems to have done to a cell, where an answer like `model` is expected.

    >>> damage("04-Jul", Fraction(4, 7))
    'turned this answer into a date'
    """
    is_whole = re.fullmatch(r"0|[1-9]\d{0,20}", cell, re.ASCII)
    if _DATE.fullmatch(cell) or (is_whole and isinstance(model, Fraction) and int(cell) in _DAY_NUMBERS):
        return "turned this answer into a date"
    if _FAILED_FORMULA.fullmatch(cell):
        return "taken this answer for a formula"
    if _SCIENTIFIC.fullmatch(cell):
        return "rounded this answer to a number"
    if is_whole and _may_have_lost_zeros(cell, model):
        return "turned this word into a number, and dropped its leading zeros"
    return None


def with_damage_reviewed(
    results: Sequence[PartResult], instance: Instance, cells: Mapping[str, str]
) -> list[PartResult]:
    """An exercise's results, with damaged answers, and those that may follow from them, left to a person."""
    exercise, damaged = instance.exercise, {}
    for result in results:
        if result.verdict != "correct" and cells.get(result.part) and exercise.parts[result.part].answer is not None:
            damaged[result.part] = damage(cells[result.part], instance.model(result.part))

    def reviewed(result: PartResult) -> PartResult:
        if what := damaged.get(result.part):
            sent = for_review(result, f"A spreadsheet seems to have {what}: the cell holds {cells[result.part]}.")
            return replace(sent, reading=Reading("unreadable"), written=cells[result.part])
        earlier = sorted(name for name in exercise.ancestors[result.part] if damaged.get(name))
        if earlier and result.verdict != "missing" and result.marks < result.out_of:
            return for_review(result, f"This may follow from part {earlier[0]}, which a spreadsheet has changed.")
        return result

    return list(map(reviewed, results))
