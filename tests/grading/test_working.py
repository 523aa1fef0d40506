"""Working is checked line by line. Lines count from 1 within each answer here."""

# ruff: noqa: E501 - the tables keep one case a line

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grading.support import FIVE, TERNARY, instance, mark, mark_all
from tests.oracle import codes
from tests.oracle.field import field

F16 = {"field": 16, "modulus": "x^4+x^3+1", "conventions": {"highest_first": True, "elements": "labels"}}
RS = {**F16, "text": "{{u}}", "let": {"u": "word([1,10,3,4,4,2,2,13,15,3,6,7,1,1,0])", "C": "reed_solomon(15, 7)"}}
GRS = {"field": 7, "text": "{{y}}", "let": {"C": "grs_from_check([6,5,4,3,2,1], 4)", "y": 'word("262626")'}}
MULLER = {
    "conventions": {"point_order": "x1-fastest", "message_order": "constant-last"},
    "let": {"C": "reed_muller(1, 3)", "y": 'word("10000011")'},
}
SIX = {
    "text": "{{H}} {{y}}",
    "let": {"H": 'matrix("001000/100100/110010/010001")', "C": "code_from_check(H)", "y": 'word("111111")'},
}
HAMMING = {
    "field": 3,
    "text": "{{H}} {{y}}",
    "let": {"H": 'matrix("1110; 1201")', "C": "code_from_check(H)", "y": 'word("1111")'},
}
E5 = 'rref(matrix("01111/10111/11011/11110"))'
DIVISION = "remainder(x^5 + 1, x^2 + x + 1)"
INVERSE = "inverse_modulo(x^6+x^4+x^3+x+1, x^7+x+1)"
BITS = {"conventions": {"highest_first": True}}
START = "0 1 2 1\n2 0 1 1\n"
TABLE = "Q | R | U | V\n | 10000011 | 1 | 0\n | 1011011 | 0 | 1\n10 | 110101 | 1 | 10\n"

SOUND = [
    ("standard_form(C)", TERNARY, START + "R1 <-> R2\n2 0 1 1\n0 1 2 1\nR1 -> 2 R1\n1 0 2 2\n0 1 2 1"),
    ("standard_form(C)", TERNARY, START + "2 0 1 1\n0 1 2 1\n1 0 2 2\n0 1 2 1"),
    ("standard_form(C)", TERNARY, "0121; 2011 ~ 2102; 0121 ~ 1201; 0121 ~ 1022; 0121"),
    ("standard_form(C)", TERNARY, "R1 <-> R2, R1 -> 2R1\n1022\n0121"),
    ("standard_form(C)", TERNARY, "swap rows 1 and 2\n2011\n0121\nL1 ← -L1\n1022\n0121"),
    ("standard_form(C)", TERNARY, "Swap the rows:\n2011\n0121\n\nthen double the first row to get\n1022\n0121"),
    ("standard_form(C)", TERNARY, "2 0 1 1   R1 -> 2R1\n0 1 2 1\n\n1 0 2 2\n0 1 2 1"),
    ("standard_form(C)", TERNARY, "G = [0 1 2 1; 2 0 1 1] -> [2 0 1 1; 0 1 2 1]\n2R1 -> R1: [1 0 2 2; 0 1 2 1]"),
    ("standard_form(C)", TERNARY, r"$\begin{pmatrix}0&1&2&1\\2&0&1&1\end{pmatrix} \xrightarrow{r_1 \leftrightarrow r_2}" "\n"
        r"\begin{pmatrix}2&0&1&1\\0&1&2&1\end{pmatrix} \overset{2 r_1}{\sim} \begin{pmatrix}1&0&2&2\\0&1&2&1\end{pmatrix}$"),
    ("check_matrix(C)", FIVE, "G = 10110; 01011\nA^T = 10; 11; 01\nH =\n10100\n11010\n01001"),
    ("check_matrix(C)", TERNARY, "0121; 2011 ~ 1022; 0121\n-> 1110; 1201"),
    ("check_matrix(C)", {"field": 3, "let": {"C": 'code("1011; 0112")'}}, "1011; 0112\n=> 2210; 2101"),
    (DIVISION, {}, "x^5 + 1\n-(x^5 + x^4 + x^3)\n-----\nx^4 + x^3 + 1\n-(x^4 + x^3 + x^2)\nx^2 + 1\nx^2 + x + 1\nx"),
    (DIVISION, {}, "x^5 + 1\nx^4 + x^3 + 1\nx^2 + 1\nx"),
    (DIVISION, {}, "x^5 + 1 = (x^3 + x^2 + 1)(x^2 + x + 1) + x\nso the remainder is x"),
    (DIVISION, BITS, "\n100001\n111\n 110\n 111\n  010\n   101\n   111\n    10"),
    (INVERSE, BITS, TABLE + "11 | 100 | 11 | 111\n1101 | 1 | 10110 | 100001\nx^5 + 1"),
    ("error_locator(C, y)", GRS, "q1 = 5x, r1 = 2x^2 + 6x, t1 = 2x\nq2 = 5x + 6, r2 = 3, t2 = 4x^2 + 2x + 1\n4x^2 + 2x + 1"),
    ("evaluate(u, 14)", RS, "14: 1 4 9 7 5 6 13 4 5 7 7 6 14 3 11\n11"),
    ("majority_message(C, y)", MULLER, "a1: 1000 -> 0\na2: 1 1 0 1 -> 1\na3: 1011\na0: 10111111 -> 1\n1101"),
    ("decode(C, y)", SIX, "s = 1010\ne = 001010\nc = 111111 - 001010 = 110101"),
    ("sphere_size(23, 3)", {}, "1 + 23 + C(23,2) + C(23,3)\n= 1 + 23 + 253 + 1771\n= 2048"),
    ("1 - 0.95^6", {}, "1 - 0.95^6 = 1 - 0.735 = 0.265"),
    ("weight_enumerator(even_weight(3))", {}, "W = ((x+y)^3 + (x-y)^3)/2 = (2x^3 + 6xy^2)/2 = x^3 + 3xy^2"),
    ("a^3 a^14", {"field": 16}, "3 + 14 = 17 = 2 mod 15\na^3 a^14 = a^17 = a^2"),
    ("syndrome(H, y)", HAMMING, "1 + 1 + 1 = 0\nHy = (3, 4) = (0, 1)"),
]  # fmt: skip

# The part, its keys, the working, the first wrong line, what that line should have been, and whether the method earns marks.
SLIPS = [
    ("standard_form(C)", TERNARY, START + "R1 <-> R2\n2 0 1 1\n0 1 2 1\nR1 -> 2 R1\n1 0 2 1\n0 1 2 1", 7, "1022", True),
    ("standard_form(C)", TERNARY, START + "R1 <-> R2\n2 0 1 1\n0 1 1 1\nR1 -> 2 R1\n1 0 2 2\n0 1 1 1", 5, "0121", True),
    ("standard_form(C)", TERNARY, START + "~\n2 0 1 1\n0 1 2 1\n~\n1 0 2 1\n0 1 2 1", 7, "1022", True),
    ("standard_form(C)", TERNARY, "0 1 2 1\n2 0 1 2\nR1 <-> R2\n2 0 1 2\n0 1 2 1\nR1 -> 2R1\n1 0 2 1\n0 1 2 1", 2, "2011", True),
    ("standard_form(C)", TERNARY, START + "R1 <-> R2\n2011\n0121\nR1 <-> R2\n0121\n2011\n~\n1000\n0100", 10, "", False),
    ("standard_form(C)", TERNARY, START + "R1 -> 0 R1\n0000\n2011", 3, "", False),
    (E5, {}, "10111/01111/01100/01001\nr2 <-> r4; r3 += r2; r4 += r2\n10111/01001/01101/01111", 3, "00101", False),
    ("check_matrix(C)", TERNARY, "0121; 2011\n~ 1021; 0121\nH = 1110; 2201", 2, "1022", False),
    (DIVISION, {}, "x^5 + 1\n-(x^5 + x^4 + x^3)\nx^4 + x^3\n-(x^4 + x^3 + x^2)\nx^2 + x\nx^2 + x + 1\n1", 5, "x^2 + 1", True),
    (DIVISION, {}, "x^5 + 1\n-(x^5 + x^4)\nx^4 + 1\n-(x^4 + x^3 + x^2)\nx^3 + x^2 + 1\nx^3 + x^2 + x\nx + 1", 2, "x^5 + x^4 + x^3", True),
    (INVERSE, BITS, TABLE + "11 | 100 | 11 | 101\n1101 | 1 | 10110 | 111011\n111011", 5, "x^2 + x + 1", True),
    ("error_locator(C, y)", GRS, "q1 = 5x, r1 = 2x^2 + 6x\nt1 = 5x\nq2 = 5x + 6, r2 = 3, t2 = 3x^2 + 5x + 1\n3x^2+5x+1", 2, "2x", True),
    ("evaluate(u, 14)", RS, "14: 1 4 9 7 5 6 13 4 5 7 7 6 14 2 5\n5", 1, "Entry 14 should be 3", True),
    ("syndromes(C, u)", RS, "2: 1 8 10 9 15 5 8 4 7 13 5 13 2 5 10\n4: 1 14 9 11 3 14 8 6 14 9 9 8 10 2 9\n10 9 12 4 7 0 1 11", 2, "8", False),
    ("majority_message(C, y)", MULLER, "a1: 1000 -> 0\na2: 1011 -> 0\na3: 1011 -> 1\na0: 10001100 -> 0\n1000", 2, "", True),
    ("majority_message(C, y)", MULLER, "a1: 1110 -> 1\na2: 1011 -> 1\na3: 1011 -> 1\na0: 11101010 -> 1\n1111", 1, "1000", True),
    ("decode(C, y)", SIX, "s = 1001\ne = 001001\nc = 110110", 1, "1010", True),
    ("decode(C, y)", SIX, "s = 1010\ne = 001001\nc = 110110", 2, "001010", True),
    ("decode(C, y)", HAMMING, "syndrome 01\nleader 0001\n1112", 3, "1110", True),
    ("sphere_size(23, 3)", {}, "1 + 23 + C(23,2) + C(23,3)\n= 1 + 23 + 252 + 1771\n= 2047", 2, "2048", True),
    ("sphere_size(23, 3)", {}, "2 + 2 = 5 + 0 = 5", 1, "4", False),
    ("poly((x+1)^3)", {}, "(x+1)^3\n= (x+1)(x^2+x+1)\n= x^3 + 1", 2, "x^3 + x^2 + x + 1", True),
]  # fmt: skip


@pytest.mark.parametrize(("part", "keys", "written"), SOUND)
def test_any_valid_route_is_accepted(part, keys, written):
    result = mark(part, written, **keys)
    assert (result["verdict"], result["first_error"]) == ("correct", None), result["feedback"]


@pytest.mark.parametrize(("part", "keys", "written", "line", "right", "has_method"), SLIPS)
def test_the_first_wrong_line_is_found(part, keys, written, line, right, has_method):
    result = mark(part, written, **keys)
    assert (result["verdict"], result["first_error"]) == ("partial" if has_method else "wrong", line), result[
        "feedback"
    ]
    assert right in result["feedback"].split(f"Line {line}: ", 1)[1]


def test_a_right_answer_after_wrong_working_is_flagged():
    result = mark("standard_form(C)", START + "R1 <-> R2\n2 0 1 2\n0 1 2 1\nR1 -> 2R1\n1 0 2 2\n0 1 2 1", **TERNARY)
    assert (result["verdict"], result["marks"], result["first_error"]) == ("correct", 4, 4)
    assert "the working before it is not" in result["feedback"]


def test_an_operation_that_does_not_say_which_sign_is_flagged():
    result = mark('rref(matrix("12; 01"))', "R1 -> R1 ± R2\n10\n01", field=3)
    assert (result["verdict"], result["first_error"]) == ("correct", 1)


def test_a_lone_wrong_answer_has_no_wrong_step():
    result = mark("standard_form(C)", "1021\n0121", **TERNARY)
    assert (result["verdict"], result["first_error"]) == ("wrong", None)


@settings(max_examples=20)
@given(st.sampled_from([2, 3, 4, 5]), st.randoms(use_true_random=False), st.booleans())
def test_a_slip_on_a_random_route_is_located(q, random, named):
    """Walk away from [I | A] by random operations, and write the walk backwards with one entry changed."""
    F = field(q)
    rows = [tuple([int(i == j) for j in range(3)] + [random.randrange(q) for _ in range(3)]) for i in range(3)]
    route = [("", rows)]
    for _ in range(3):
        (i, j), c = random.sample(range(3), 2), random.randrange(1, q)
        route[0] = (f"R{i + 1} -> R{i + 1} - {c} R{j + 1}" if named else "~", rows)
        rows = [codes.add(F, row, codes.scale(F, c, rows[j])) if k == i else row for k, row in enumerate(rows)]
        route.insert(0, ("", rows))
    lines = [line for step, matrix in route for line in (step, *(" ".join(map(str, row)) for row in matrix))]
    exercise = instance({"P": "rref(G)"}, field=q, text="{{G}}", let={"G": f"matrix({[list(row) for row in rows]})"})
    sound = mark_all(exercise, P="\n".join(lines))["P"]
    assert (sound["verdict"], sound["first_error"]) == ("correct", None)
    at = 4 * random.randrange(1, 3) + random.randrange(1, 4)
    lines[at] = lines[at][:-1] + str(F.add(int(lines[at][-1]), 1))
    assert mark_all(exercise, P="\n".join(lines))["P"]["first_error"] == at + 1
