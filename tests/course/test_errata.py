"""Sheets that hold the course's printed values: the grader flags each erratum, and nothing else."""

from functools import cache
from pathlib import Path

import pytest

from workbench.grading.bank import Bank
from workbench.grading.marker import Marker
from workbench.grading.sheet import read_sheet
from workbench.rendering.sentences import one_line

SHEETS = Path(__file__).parents[2] / "examples" / "errata"

# For each part with a wrong printed value: what the grader must say, and what stands on the first wrong line.
# Paper A's example that names no field is an omission, which no value on a sheet can express.
ERRATA = {
    "notes": {
        "three-noisy-copies.sent": ("length 5", None),
        "reduce-and-name.S": ("Row 3 should be 00101", "0 1 1 0 1"),
        "simplex-generators.shape": ("should be 7", None),
        "binary-golay-code.vector": ("length 22", None),
    },
    "paper-a": {"paper-a-q1-examples.plotkin": ("your formula gives 0", None)},
    "paper-b": {},
    "paper-c": {
        "paper-c-q4.table": ("R should be 1", "110110"),
        "paper-c-q5.last": ("At t = 3 your formula gives 8", None),
        "paper-c-q5.H": ("Row 8 should be 010111111111101", None),
        "paper-c-q6.table": ("R should be x^8", "1 0 0 0 0 0 0 0 0 0"),
    },
    "paper-d": {
        "paper-d-q1.A": ("whether to add or to subtract", "R1 ± R2"),
        "paper-d-q1.B": ("whether to add or to subtract", "R1 ∓ R2"),
        "paper-d-q1.z": ("should have length 3", None),
        "paper-d-q2.b2": ("", None),
        "paper-d-q2.d1": ("0101 is at distance 2 from both", None),
        "paper-d-q2.d2": ("At n = 4, d = 2 your formula gives 6/5", None),
        "paper-d-q3.unknowns": ("The right value there is 1", None),
    },
}


@cache
def answered(name):
    bank = Bank()
    sheet = Marker(isolated=False).mark_sheet(read_sheet(SHEETS / f"{name}.txt", bank), bank)
    assert not sheet.notices
    return {f"{part.exercise}.{part.part}": part for part in sheet.parts if part.verdict != "missing"}


@pytest.mark.parametrize("name", ERRATA)
def test_exactly_the_errata_are_flagged(name):
    text = (SHEETS / f"{name}.txt").read_text(encoding="utf-8")
    labels = [line for line in text.splitlines()[1:] if line[:1].isalpha()]
    assert len(answered(name)) == len(labels)
    flagged = {key for key, part in answered(name).items() if part.verdict != "correct" or part.first_error}
    assert flagged == ERRATA[name].keys()


@pytest.mark.parametrize(("name", "key"), [(name, key) for name in ERRATA for key in ERRATA[name]])
def test_each_erratum_is_flagged_for_its_own_fault(name, key):
    (remark, wrong_line), part = ERRATA[name][key], answered(name)[key]
    assert part.verdict != "review"
    assert remark in " ".join(map(one_line, (*part.feedback, *part.corrections)))
    if wrong_line:
        assert wrong_line in (SHEETS / f"{name}.txt").read_text(encoding="utf-8").splitlines()[part.first_error - 1]
