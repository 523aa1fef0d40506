"""Later parts are judged on the student's own earlier answers."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grading.support import FIVE, TERNARY, instance, mark_all
from tests.oracle import codes
from tests.oracle.field import field

SYNDROME = instance({"H": "check_matrix(C)", "s": "syndrome(H, y)"}, **TERNARY)
DISTANCE = instance({"d": "minimum_distance(golay(23))", "t": "floor((d - 1)/2)", "V": "sphere_size(23, t)"})
CYCLIC = instance({"g": "generator_polynomial(C)", "h": "quotient(x^7 - 1, g)"}, let={"C": "cyclic_code(7, x^3+x+1)"})
FORNEY = instance(
    {"L": "error_locator(C, y)", "W": "error_evaluator(C, y)", "e": "-evaluate(W, 1) / evaluate(derivative(L), 1)"},
    field=7,
    let={"C": "grs_from_check([6,5,4,3,2,1], 4)", "y": 'word("262626")'},
)
ARRAY = "0000 0111 1011 1100\n0001 0110 1010 1101\n0010 0101 1001 1110\n"
LEADERS = instance(
    {"T": "standard_array(C)", "c": 'decode(C, "0011", method="array", leaders=coset_leaders(T))'},
    let={"C": 'code("0111; 1011")'},
)
HAMMING = instance({"G": "generator_matrix(hamming(2, 3))", "c": 'encode(G, "11")'}, field=3)
PIXELS = instance({"P": "probability_more_than(32, 7, 0.05)", "Q": "probability_at_most(582400, 116, P)"})


@pytest.mark.parametrize(
    ("exercise", "answers", "verdicts"),
    [
        (SYNDROME, ["1201; 1110", "10"], "correct correct"),
        (SYNDROME, ["1201; 1110", "01"], "correct wrong"),
        (SYNDROME, ["2210; 2101", "21"], "wrong follow-through"),
        (SYNDROME, ["2210; 2101", "01"], "wrong correct"),
        (SYNDROME, ["2210; 2101", "11"], "wrong wrong"),
        (SYNDROME, ["1110; 1200", "00"], "wrong follow-through"),
        (SYNDROME, ["0000; 0000", "00"], "wrong wrong"),
        (SYNDROME, ["1000; 0100", "11"], "wrong wrong"),
        (SYNDROME, ["1111; 1111", "11"], "wrong wrong"),
        (SYNDROME, ["1110", "0"], "wrong wrong"),
        (SYNDROME, ["111; 120", "00"], "wrong wrong"),
        (SYNDROME, ["1 2 0 4; 1 1 1 0", "10"], "wrong follow-through"),
        (SYNDROME, ["", "01"], "missing correct"),
        (SYNDROME, ["", "10"], "missing wrong"),
        (SYNDROME, ["12?1; 1110", "10"], "unreadable review"),
        (DISTANCE, ["5", "2", "277"], "wrong follow-through follow-through"),
        (DISTANCE, ["5", "3", "2048"], "wrong correct correct"),
        (DISTANCE, ["5", "3", "277"], "wrong correct wrong"),
        (DISTANCE, ["5", "", "277"], "wrong missing follow-through"),
        (DISTANCE, ["1", "0", "1"], "wrong wrong wrong"),
        (DISTANCE, ["3.5", "1", "24"], "wrong follow-through follow-through"),
        (CYCLIC, ["x^3+x^2+1", "x^4+x^3+x^2+1"], "wrong follow-through"),
        (CYCLIC, ["1", "x^7+1"], "wrong wrong"),
        (CYCLIC, ["x^7+1", "1"], "wrong wrong"),
        (CYCLIC, ["0", "0"], "wrong wrong"),
        (FORNEY, ["x^2 + 4x + 2", "6", "6"], "correct correct correct"),
        (FORNEY, ["x^2 + 4x + 2", "3", "6"], "correct partial correct"),
        (FORNEY, ["x^2 + 4x + 2", "", "6"], "correct missing correct"),
        (LEADERS, [ARRAY + "1000 1111 0011 0100", "1011"], "correct correct"),
        (LEADERS, [ARRAY + "1000 1111 0011 0100", "0111"], "correct wrong"),
        (LEADERS, [ARRAY + "0100 0011 1111 1000", "0111"], "correct correct"),
        (HAMMING, ["1011; 0112", "1120"], "correct correct"),
        (PIXELS, ["0.000139", "99.9899%"], "correct correct"),
        (PIXELS, ["0.000139", "99.9901%"], "correct follow-through"),
    ],
)
def test_verdicts(exercise, answers, verdicts):
    results = mark_all(exercise, **dict(zip(exercise.exercise.parts, answers, strict=True))).values()
    assert " ".join(result["verdict"] for result in results) == verdicts, [result["feedback"] for result in results]
    assert all(result["marks"] == 4 for result in results if result["verdict"] == "follow-through")


@pytest.mark.parametrize(
    ("parts", "let"),
    [
        ({"H": "check_matrix(C)", "s": "syndrome(check_matrix(C), y)"}, {}),
        ({"H": "H", "s": "syndrome(H, y)"}, {"H": "check_matrix(C)"}),
        ({"H": "K", "s": "syndrome(K, y)"}, {"K": "check_matrix(C)"}),
        ({"H": "check_matrix(C)", "s": "z"}, {"z": "syndrome(H, y)"}),
        ({"s": "syndrome(H, y)", "H": "check_matrix(C)"}, {}),
    ],
)
def test_the_dependency_is_inferred_however_it_is_written(parts, let):
    exercise = instance(parts, **TERNARY | {"let": TERNARY["let"] | let})
    assert {result["verdict"] for result in mark_all(exercise, H="1201; 1110", s="10").values()} == {"correct"}


def test_an_author_can_switch_it_off():
    exercise = instance({"d": "minimum_distance(C)", "e": {"answer": "d - 1", "follow_through": False}}, **FIVE)
    assert mark_all(exercise, d="4", e="3")["e"]["verdict"] == "wrong"


def test_the_worked_solution_uses_the_students_valid_choice():
    assert mark_all(SYNDROME, H="1201; 1110", s="22")["s"]["steps"][-1]["text"] == "Answer: 10"


@settings(max_examples=20)
@given(st.sampled_from([2, 3, 4]), st.randoms(use_true_random=False))
def test_check_matrices_and_syndromes_agree_with_brute_force(q, random):
    F = field(q)
    G = [[1, 0, *(random.randrange(q) for _ in range(2))], [0, 1, *(random.randrange(q) for _ in range(2))]]
    dual, y = sorted(codes.dual(F, G, 4)), [random.randrange(q) for _ in range(4)]
    H = [random.choice(dual), random.choice(dual if random.random() < 0.7 else list(codes.space(q, 4)))]
    exercise = instance(
        {"H": "check_matrix(code(G))", "s": "syndrome(H, y)"}, field=q, let={"G": f"matrix({G})", "y": f"word({y})"}
    )
    results = mark_all(
        exercise, H="; ".join("".join(map(str, row)) for row in H), s="".join(str(F.dot(row, y)) for row in H)
    )
    is_valid = sorted(codes.span(F, H, 4)) == dual
    assert (results["H"]["verdict"] == "correct") == is_valid
    assert results["s"]["verdict"] == "correct" or not is_valid
