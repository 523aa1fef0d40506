"""Parts with `prove`."""

import pytest

from tests.grading.support import instance, mark, mark_sheet
from workbench.errors import InputError

PLOTKIN = {"prove": "plotkin-bound"}
LETS = "let n = length(C)\nlet M = size(C)\nlet d = minimum_distance(C)\n"
LINES = [
    "1. average_weight(C) <= n/2  by average-weight\n",
    "2. average_weight(C) >= (M - 1) d/M  by average-weight-lower-bound\n",
    "3. (2d - n) M <= 2d  by 1, 2\n",
    "4. M <= 2d/(2d - n)\n",
]
PROOF = LETS + "".join(LINES)


def test_a_proof_that_is_accepted_earns_every_mark():
    result = mark(PLOTKIN, PROOF)
    assert (result["verdict"], result["marks"], result["first_error"]) == ("correct", 4, None)


def test_half_a_proof_earns_some_and_padding_adds_nothing():
    half = mark(PLOTKIN, LETS + LINES[0] + LINES[1])
    padded = mark(PLOTKIN, LETS + LINES[0] + LINES[1] + "n = n\nM + 1 > M\n2 + 2 = 4\n")
    assert half["verdict"] == "partial"
    assert 0 < half["marks"] == padded["marks"] < 4


@pytest.mark.parametrize(
    "written", ["2 + 2 = 4\nlength(C) = length(C)", LETS + LINES[3], LETS + LINES[3][:-1] + " by plotkin-bound"]
)
def test_idle_lines_a_jump_and_the_theorem_itself_earn_nothing(written):
    result = mark(PLOTKIN, written)
    assert (result["verdict"], result["marks"]) == ("wrong", 0)


def test_an_exercise_restricts_what_may_be_cited():
    result = mark({**PLOTKIN, "cite": ["average-weight"]}, PROOF)
    assert (result["verdict"] != "correct", result["first_error"]) == (True, 5)


def test_prose_is_for_a_person():
    result = mark(PLOTKIN, "Count the ones in each column of the list of codewords.\nAt most half of them are ones.")
    assert (result["verdict"], result["marks"]) == ("review", 0)


def test_a_false_line_is_found_on_the_sheet_whatever_the_exercises_field():
    exercise = instance({"P": PLOTKIN, "d": "3"}, field=3)
    result = mark_sheet(exercise, "[test]\nd: 3\nP:\n# a comment\n" + LETS + "1. n < d")
    assert [(part.verdict, part.first_error) for part in result.parts] == [("wrong", 8), ("correct", None)]


def test_an_unknown_theorem_is_a_fault_of_the_exercise():
    with pytest.raises(InputError, match=r"test\.toml: parts\.P\.prove: there is no theorem named plotkin-bond"):
        mark({"prove": "plotkin-bond"}, PROOF)
