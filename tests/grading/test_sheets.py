"""Sheets as people write them."""

import pytest

from tests.grading.support import MARKER, TERNARY, instance, mark_sheet
from workbench.grading.bank import Bank
from workbench.grading.instance import Instance
from workbench.grading.reports import sheet_json
from workbench.grading.sheet import parse_sheet
from workbench.grading.solutions import blank_sheet, hints

BANK = Bank()
EXERCISE = Instance(BANK["ternary-code"])
NUMBERS = instance({"n": "length(C)", "k": "dimension(C)", "d": "minimum_distance(C)"}, **TERNARY)
RIGHT = "[ternary-code]\nS: 1022; 0121\nH: 1110; 1201\ns: 01\nw: 0121\n"


def verdicts(result):
    return " ".join(part.verdict for part in result.parts)


@pytest.mark.parametrize(
    "text",
    [
        "Homework 3\n\nStudent: 007\n\n" + RIGHT,
        "## [Ternary-Code]\n**S:** 1022; 0121\nh = 1110; 1201\n(C) 01\nW: 0121",
        "# ternary-code\n(a) 1022; 0121\nb) 1110; 1201\n(c) s = Hy = 01\nPart w: 0121",
        "[ternary-code]\nw: 0121\n$s = (0,1)$\nH =\n[1 1 1 0]\n[1 2 0 1]\nS:\n# my working\n1022\n0121",
        "[ternary-code]\nS: 1022; 0121\nH: 1110; 1201\ns:\n  H = 1110; 1201\n  y = 1111\n  s = 01\nw:\nAnswer: 0121",
        "[ternary-code]\nS = 0121; 2011\nR1 <-> R2\nS = 2011; 0121\nS = 1022; 0121\n"
        "[ternary-code]\n(b) 1110; 1201 (c) 01 (d) 0121",
        "[ternary-code]\nS: 1022; 0121\nH: 1110; 1201\n(c) Hy = (0, 1)\nsyndrome: 01\nw = 0121.",
        "\t[ternary-code]\n\tS:\t1022; 0121\n\tH:\t1110; 1201\n\ts:\t01\n\tw:\t0121",
    ],
)
def test_ordinary_sheets_are_read_without_a_notice(text):
    result = mark_sheet(EXERCISE, text)
    assert (verdicts(result), result.notices) == ("correct correct correct correct", ())


@pytest.mark.parametrize(
    "text",
    ["n = 4, k = 2, d = 3", "n = 4\nk = 2\nd = n - k + 1\nd = 4 - 2 + 1\nd = 3", "(a) 4\n(b) k = 2, n = 4\n(d) 3"],
)
def test_labels_that_are_also_mathematics(text):
    result = mark_sheet(NUMBERS, "[test]\n" + text)
    assert (verdicts(result), result.notices) == ("correct correct correct", ())


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        (RIGHT + "z: 1111", "correct correct correct correct", "line 6: the label z matches no part"),
        (RIGHT + "z = 1111", "correct correct correct correct", "line 6: the label z matches no part"),
        (RIGHT + "q3: 1111", "correct correct correct correct", "line 6: the label q3 matches no part"),
        (RIGHT + "y: 1111", "correct correct correct correct", "line 6: the label y matches no part"),
        (RIGHT + "?\nz: ?", "correct correct correct unreadable", "line 7: the label z matches no part"),
        (RIGHT + "(f) 1111", "correct correct correct correct", "line 6: the label f matches no part"),
        (RIGHT.replace("H:", "K:"), "correct missing correct correct", "line 3: the label K matches no part"),
        (RIGHT.replace("S:", "Z:"), "missing correct correct correct", "line 2: the label Z matches no part"),
        (RIGHT.replace("w: 0121", "w: 1111\nz: 0121"), "correct correct correct review", "line 6: the label z"),
        (RIGHT + "s: 01", "correct correct correct correct", "part s of ternary-code is answered twice, on lines 4, 6"),
        (RIGHT + "s: 10", "correct correct review correct", "answered twice"),
        (RIGHT.replace("s: 01", "s = 10\ns = 01"), "correct correct review correct", "answered twice"),
        (RIGHT + "[ternary-cod]\nw: 1111", "correct correct correct correct", "did you mean ternary-code"),
        ("w: 0121\n" + RIGHT, "correct correct correct correct", "line 1: this answer comes before any"),
        ("[ternary-code]\nI could not do it.", "missing missing missing missing", "no answer was found"),
        ("Dear lecturer,\nsorry.", "", "no answer was found"),
        ("", "", "no answer was found"),
    ],
)
def test_nothing_is_dropped_in_silence(text, expected, notice):
    result = mark_sheet(EXERCISE, text)
    assert verdicts(result) == expected
    assert any(notice in str(found) for found in result.notices), result.notices


def test_a_stray_label_after_an_empty_part_is_reported():
    result = mark_sheet(EXERCISE, "[ternary-code]\ns:\nz: 10")
    assert result.parts[2].verdict != "wrong"
    assert "label z" in str(result.notices[0])


def test_an_unreadable_answer_names_its_line():
    part = mark_sheet(EXERCISE, "[ternary-code]\n\nH:\n1 1 1 0\n1 2 0").parts[1]
    assert (part.verdict, part.reading.line) == ("unreadable", 5)
    assert "row 2 has 3 entries" in part.reading.problem


def test_a_paper_counts_all_its_parts_and_uses_its_own_values():
    variant = Instance(EXERCISE.exercise, {"y": EXERCISE.evaluate(EXERCISE.exercise.parts["w"].answer)})
    sheet = parse_sheet("student: 007\nseed: 5\ns: 00", BANK)
    result = MARKER.mark_sheet(sheet, BANK, [variant])
    assert (result.student, sheet.header["seed"], result.marks, result.out_of) == ("007", "5", 1, 7)


def test_a_blank_sheet_has_every_label_and_no_answer():
    blank = blank_sheet([EXERCISE])
    assert verdicts(mark_sheet(EXERCISE, blank)) == "missing missing missing missing"
    assert mark_sheet(EXERCISE, blank.replace("\ns:", "\ns: 01")).marks == 1


def test_feedback_without_solutions_and_hints_give_no_answer_away():
    result = mark_sheet(EXERCISE, "[ternary-code]\nS:\n2011; 0121\nR1 -> 2R1\n1021; 0121")
    assert "1022" in str(sheet_json(result))
    assert "1022" not in str(sheet_json(result, solutions=False))
    assert all(EXERCISE.model("S") not in hint.values.values() for hint in hints(EXERCISE, "S"))
