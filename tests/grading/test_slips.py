"""Each slip is named where it explains an answer."""

import pytest

from tests.grading.support import FIVE, TERNARY, mark
from workbench.grading.slips import SLIPS

SIGNS = {"field": 3, "let": {"C": 'code("10112; 01211")'}}
DECODING = {"field": 5, "let": {"C": 'code("1111; 1234")', "y": 'word("1134")'}}
POSITIONS = {"text": "{{y}}", "let": {"y": 'word("0110100")'}}

CASES = [
    ("other-end", "poly(x^3 + x + 1)", "x^3 + x^2 + 1", {}),
    ("other-end", "word_of(x^3 + x + 1, 7)", "0001011", {}),
    ("other-end", "support(y)", "6, 5, 3", POSITIONS),
    ("from-zero", "support(y)", "1, 2, 4", POSITIONS),
    ("transposed", "check_matrix(C)", "110; 011; 100; 010; 001", FIVE),
    ("generator-for-check", "check_matrix(C)", "10110; 01011", FIVE),
    ("check-for-generator", "generator_matrix(C)", "10100; 11010; 01001", FIVE),
    ("sign-lost", "check_matrix(C)", "12100; 11010; 21001", SIGNS),
    ("too-few-rows", "check_matrix(C)", "10100; 11010", FIVE),
    ("not-reduced", "syndrome(check_matrix(C), y)", "(3, 4)", TERNARY),
    ("not-reduced-mod-g", "remainder(x^5 + 1, x^2 + x + 1)", "x^2 + 1", {}),
    ("integers-mod-q", 'encode(matrix("1023; 0132"), "12")', "1203", {"field": 4}),
    ("integers-mod-q", "element(2) * element(2)", "0", {"field": 4}),
    ("integers-mod-q", 'codewords(code("12"))', "00, 12, 20, 32", {"field": 4}),
    ("integers-mod-q", "factor(x^3 - 1)", "(x + 3)(x^2 + x + 1)", {"field": 4}),
    ("x-y-swapped", "weight_enumerator(C)", "y^5 + 2y^2x^3 + yx^4", FIVE),
    ("lightest-row", 'minimum_distance(code("1110; 0111"))', "3", {}),
    ("ceiling-for-floor", "floor((8 - 1)/2)", "4", {}),
    ("ceiling-for-floor", "errors_corrected(golay(24))", "4", {}),
    ("size-for-dimension", "dimension(C)", "9", TERNARY),
    ("size-for-dimension", "parameters(C)", "[4, 9, 3]", TERNARY),
    ("factor-reducible", "factor(x^7 - 1)", "(x+1)(x^6+x^5+x^4+x^3+x^2+x+1)", {}),
    ("repeated-factor-lost", "factor(x^6 - 1)", "(x+1)(x^2+x+1)", {}),
    ("shifts-without-sums", "codewords(cyclic_code(7, 1 + x + x^3))", "1101000 0110100 0011010 0001101", {}),
    ("leader-not-least", 'coset_leader(C, "11110")', "11110", FIVE),
    ("error-for-codeword", "decode(C, y)", "0400", DECODING),
    ("message-for-codeword", "decode(C, y)", "01", DECODING),
    ("error-added", "decode(C, y)", "1034", DECODING),
    ("unfinished", "quotient(x^3 + 1, x + 1)", "(x^3+1)/(x+1)", {}),
    ("copied", "factor(x^7 - 1)", "x^7 - 1", {}),
]


@pytest.mark.parametrize(("slip", "part", "written", "keys"), CASES)
def test_the_slip_is_named(slip, part, written, keys):
    result = mark(part, written, **keys)
    assert result["slip"] == slip, result["feedback"]
    assert result["verdict"] in ("wrong", "partial")


def test_every_slip_has_a_case():
    assert {case[0] for case in CASES} == SLIPS.keys()


def test_no_slip_is_invented():
    assert mark("check_matrix(C)", "11111; 11010; 01001", **FIVE)["slip"] is None


def test_an_authors_feedback_and_marks_for_a_foreseen_mistake():
    mistakes = [
        {"answer": "size(C)", "feedback": "That counts {{G}}'s words.", "marks": 1},
        {"when": "answer > 9", "feedback": "Too many."},
    ]
    part = {"answer": "minimum_distance(C)", "mistakes": mistakes}
    results = [mark(part, written, **FIVE) for written in ("4", "10", "5")]
    assert [(r["verdict"], r["marks"]) for r in results] == [("partial", 1), ("wrong", 0), ("wrong", 0)]
    assert ["That counts" in r["feedback"] or "Too many" in r["feedback"] for r in results] == [True, True, False]
