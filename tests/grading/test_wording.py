"""Labels, prose and layouts around an answer. The binary code is {00000, 10110, 01011, 11101}.

Over GF(7), x^4 + 3x^2 + 2x + 5 = (2x^2 + x + 1)(4x^2 + 5x + 4) + 1, and its value at 3 is 119, which is 0.
"""

import pytest

from tests.grading.support import TERNARY, instance, mark, mark_sheet

BINARY = instance(
    {
        "d": "minimum_distance(C)",
        "t": "floor((d - 1)/2)",
        "H": "check_matrix(C)",
        "c": "decode(C, y)",
        "A": "weight_distribution(C)",
        "W": "weight_enumerator(C)",
        "P": "correct_decoding_probability(C, 0.1)",
        "mds": {"answer": "is_mds(C)", "ask": "Is $C$ an MDS code?"},
        "sd": "is_self_dual(C)",
        "np": {"answer": "not is_perfect(C)", "ask": "Is it true that $C$ is not perfect?"},
        "Q": {"answer": "parameters(hamming(3))", "ask": "Give $[n, k, d]$."},
        "R": "parameters(simplex(3))",
        "N": "hamming(3, 2)",
        "X": {"answer": "golay(23)", "kind": "name"},
        "K": "cyclotomic_cosets(7)",
        "g": "poly(x^3 + x + 1)",
        "D": "gcd(poly(x^5 + x^4 + 1), poly(x^4 + x^2 + 1))",
        "Y": {"explain": "Because."},
    },
    text="{{G}} {{y}}",
    let={"G": 'matrix("10110; 01011")', "C": "code(G)", "y": 'word("11111")'},
)
SEVEN = instance(
    {
        "q": "quotient(f, g)",
        "r": "remainder(f, g)",
        "v": "evaluate(f, 3)",
        "s": 'word("3 4")',
        "c": 'decode(reed_solomon(6, 2), "0 0 0 1 1 2", method="euclid")',
    },
    field=7,
    text="{{f}} {{g}}",
    let={"f": 'poly("x^4 + 3x^2 + 2x + 5")', "g": 'poly("2x^2 + x + 1")'},
)
TABLEAU = (
    "\n4x^2+5x+4\n________\n2x^2+x+1 ) x^4+3x^2+2x+5\n-(x^4+4x^3+4x^2)\n3x^3+6x^2+2x\n-(3x^3+5x^2+5x)\nx^2+4x+5\n"
    "-(x^2+4x+4)\n1"
)
CASES = {
    (BINARY, "correct"): [
        "d: three", "d: the distance is three", "t: it corrects one error", "t: up to 1 error", "t: 1-error-correcting",
        "t: C can correct a single error", "d: 3 bits", "d: 3bits", "d: *3*", "d: 3 = n - k", "d: 3, the least weight",
        "t: 1\nThere are two cosets left.", "P: 0.933 to 3 decimal places", "P: 0.933 (3 s.f.)", "P: 93 percent",
        "mds: not MDS", "mds: it is not MDS", "mds: n - k + 1 = 4 > 3, so $C$ isn't an MDS code", "mds: It is not.",
        "mds: MDS? No.", "mds: No. MDS: d = 4", "mds: If d = 4, it is MDS. But d = 3, so no.", "sd: not self-dual",
        "R: (7,3,4)", "R: (n,k,d) = (7,3,4)", "Q: [7,4,3]_{F_2}", "Q: n = 7, k = 7 - 3 = 4, d(C) = 3",
        "N: Hamming code(3)",
        "N: Ham(3,2)", "N: Hamming(7,4)", "N: the [7,4,3] Hamming code", "N: Ham_2(3)", "X: the binary Golay code",
        "N: binary Hamming code of length 7", "H: matrix(GF(2), 3, 5, [1,0,1,0,0, 1,1,0,1,0, 0,1,0,0,1])",
        "H: Matrix(3, 5, [[1,0,1,0,0], [1,1,0,1,0], [0,1,0,0,1]])", "H: [10100; 11010; 01001] = [A^T | I]",
        "H:\n|1|0|1|0|0|\n|---|---|---|---|---|\n|1|1|0|1|0|\n|0|1|0|0|1|", "c: 11101 is the nearest codeword",
        "c: s = 010, so the error is in position 4 and we decode to 11101", "A: {0: 1, 3: 2, 4: 1}", "c: - 11101",
        "K:\nC0 = {0}\nC1 = {1,2,4} = C2\nC3 = {3,6,5}", "g: [1,1,0,1]", "g: x^3 + x + 1 (mod x^7 - 1)",
    ],
    (BINARY, "wrong"): [
        "d: two", "mds: it is MDS", "N: the [15,11] Hamming code", "N: the [7,4,4] Hamming code",
        "N: ternary Hamming code", "X: the extended Golay code", "g: x^10 + x + 1 mod (x^7 - 1)",
    ],
    (BINARY, "partial"): ["Q: (n,k,d) = (7,16,3)", "Q: n = 7, M = 4, d = 3"],
    (BINARY, "review"): [
        "d: 3, e.g. 10110", "c: 11101 is nearest to 11111", "t: 2t + 1 = 3\nso it corrects one error", "d: - 3",
        "Q: (7,4,3)", "W: 1 + 2y^3 + y^4", "Y: Two reasons:\na. the first\nb. the second",
    ],
    (BINARY, "unreadable"): [
        "d: 3 hundred", "d: 3 plus one", "d: two times 3", "d: 3 tenths", "d: 3 wrong", "t: the lightest one",
        "t: one or two", "t: zero to one", "t: it fails to correct 1 error", "mds: No, it is MDS", "mds: not perfect",
        "mds: the dual is not MDS", "mds: MDS or not MDS", "mds: MDS => d = 4", "mds: no - yes", "sd: non-linear",
        "np: not perfect", "N: hamming(3,2)", "X: golay(23)", "H: matrix(GF(2), 3, 5, [1,0,1,0,0])",
        "g: x^3 + x + 1 (1101)",
    ],
    (SEVEN, "correct"): [
        "q: 4x^2+5x+4 remainder 1", "r: quotient 4x^2+5x+4, remainder 1", "r: f = (2x^2+x+1)(4x^2+5x+4) + 1",
        "q:" + TABLEAU, "r:" + TABLEAU, "v: zero", "v:\n3 | 1 0 3 2 5\n  |   3 2 1 2\n    1 3 5 3 0",
        "c: cannot decode",
        "r:\nx^4+3x^2+2x+5\n- (x^4+4x^3+4x^2)\n= 3x^3+6x^2+2x+5\n- (3x^3+5x^2+5x)\n= x^2+4x+5\n- (x^2+4x+4)\n= 1",
        "s: s1 = 3, s2 = 4", "s: S_1 = 10 = 3\nS_2 = 11 = 4",
    ],
    (SEVEN, "wrong"): ["q: 1 remainder 4x^2+5x+4", "s: s1 = 4, s2 = 3"],
    (SEVEN, "unreadable"): ["c: ?", "c: -", "c: n/a"],
}  # fmt: skip


def answered(exercise, text):
    return [part for part in mark_sheet(exercise, "[test]\n" + text).parts if part.verdict != "missing"]


@pytest.mark.parametrize(("exercise", "verdict", "text"), [(*key, text) for key in CASES for text in CASES[key]])
def test_verdict(exercise, verdict, text):
    assert [(part.verdict, part.first_error) for part in answered(exercise, text)] == [(verdict, None)]


@pytest.mark.parametrize(
    "label",
    ["{}.", "{})", "1({})", "1{})", "1. ({})", "Q1{}", "Question 1 ({}):", "### ({})\n", "# ({})\n", "## Part {}\n",
     "**({})**", "**{}.**", "- ({})", r"\item[({})]", r"\textbf{{({})}}"],
)  # fmt: skip
def test_a_letter_labels_a_part_in_any_usual_dress(label):
    result = mark_sheet(BINARY, f"[test]\n{label.format('a')} 3\n## Notes\n{label.format('b')} 1")
    assert (result.marks, result.notices) == (8, ())


@pytest.mark.parametrize("line", ["# (b) 1", "# t: 1", "  b. 3"])
def test_a_comment_or_an_indented_item_is_no_label(line):
    assert [part.part for part in answered(BINARY, f"d: 3\n{line}")] == ["d"]


def test_a_letter_that_is_also_another_parts_name_is_not_guessed():
    result = mark_sheet(BINARY, "[test]\nd. 3")
    assert set(result.verdicts) == {"missing"}
    assert "before the first label" in str(result.notices[0])


def test_an_element_with_a_full_stop_is_no_label():
    exercise = instance({"u": "a^2", "v": "a^4"}, field=4)
    assert [(part.part, part.verdict) for part in answered(exercise, "v:\na.")] == [("v", "correct")]


def test_a_row_operation_may_have_the_generator_against_its_row():
    result = mark('rref(matrix("1 1 a; a 1 0"))', "R2 -> R2 + aR1\n1 1 a\n0 a^2 a\nR2 -> aR2\n1 1 a\n0 1 a^2\n"
                  "R1 -> R1 + R2\n1 0 1\n0 1 a^2", field=4)  # fmt: skip
    assert (result["verdict"], result["first_error"]) == ("partial", 3)


def test_a_whole_multiple_in_working_over_an_extension_field_is_no_slip():
    keys = {"field": 9, "modulus": "x^2 + 1"}
    for middle, line in (("3a", None), ("4a", 1)):
        result = mark('element("2")', f"(a+1)(2a+1) = 2a^2 + {middle} + 1 = 2", **keys)
        assert (result["verdict"], result["first_error"]) == ("correct", line)


def test_euclid_may_be_written_as_divisions():
    lines = "x^5+x^4+1 = (x+1)(x^4+x^2+1) + x^3+x^2+1\nx^4+x^2+1 = (x+1)(x^3+x^2+1) + x\nx^3+x^2+1 = (x^2+x)x + 1"
    [part] = answered(BINARY, f"D:\n{lines}\ngcd = 1")
    assert (part.verdict, part.first_error) == ("partial", 3)


def test_a_slip_in_the_last_step_is_put_right_once():
    feedback = mark("standard_form(C)", "R1 <-> R2\n2011\n0121\nR1 -> 2R1\n1021\n0121", **TERNARY)["feedback"]
    assert feedback.count("should be 1022") == 1


@pytest.mark.parametrize(
    ("answer", "written", "verdict"),
    [
        ("floor(hamming_bound(7, 3))", "M <= 16", "correct"),
        ("floor(hamming_bound(7, 3))", "at most 16 codewords", "correct"),
        ("floor(hamming_bound(7, 3))", "M >= 16", "unreadable"),
        ("size(hamming(3))", "M <= 16", "unreadable"),
        ('majority_message(reed_muller(1, 3), "10000011")', "a3 = 0, a2 = 1, a1 = 1, a0 = 1", "correct"),
        ('majority_message(reed_muller(1, 3), "10000011")', "a3 = 0, a2 = 1, a1 = 1", "unreadable"),
        ('word("01")', "01\ny1 = 1, y2 = 0", "review"),
        ('word("000")', "the zero word", "correct"),
        ('matrix("101; 011")', "/ 1 0 1 \\\n\\ 0 1 1 /", "correct"),
    ],
)
def test_an_answer_in_the_form_that_its_question_invites(answer, written, verdict):
    assert mark(answer, written)["verdict"] == verdict


def test_packed_digits_that_may_hide_a_ten_are_not_called_wrong():
    assert mark('word("1 10 0 3")', "11003", field=11)["verdict"] == "unreadable"
