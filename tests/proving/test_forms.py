"""Each form of proof, and the ways in which people write it."""

import pytest

from tests.proving.helpers import deduced, statuses, theorem
from workbench.proving.script import read_lines
from workbench.verification.library import Library

PLOTKIN = Library()["plotkin-bound"]
SUM = "2 sum(i for i in 1..{0}) = {0} ({0} + 1)"
TRIANGLE = theorem(SUM.format("n"), n="integers(0)")


@pytest.mark.parametrize(
    "proof",
    [
        """Proof. We compare the average weight with d.
        Let N = length(C), m = size(C) and delta = minimum_distance(C).
        (1) m average_weight(C) >= delta (m - 1), by average-weight-lower-bound.
        (2) So 2 average_weight(C) <= N  (by average-weight)
        By the two bounds we are nearly there.
        # Both together:
        (3) Hence 2 delta (m - 1) <= N m by (1) and (2)
        (4) m <= 1 + N/(2 delta - N)
        QED""",
        """let d = minimum_distance(C)
        (size(C) - 1) d / size(C) <= average_weight(C)   by average-weight-lower-bound
          = (length(C) - zero_columns(C)) / 2            by average-weight
          <= length(C) / 2
        2d / (2d - length(C)) >= size(C)""",
    ],
)
def test_other_routes_to_the_plotkin_bound(proof):
    checked = deduced(PLOTKIN, proof)
    assert checked.status == "proved", checked.first_error or checked.message


def test_a_proof_that_stops_short_does_not_reach_the_claim():
    checked = deduced(PLOTKIN, PLOTKIN.proof.rpartition("4.")[0])
    assert set(statuses(checked)) == {"follows"}
    assert (checked.status, "not reached" in checked.message) == ("incomplete", True)


@pytest.mark.parametrize(
    "proof",
    [
        f"{SUM.format(0)}\nfix m in integers(0)\n  suppose {SUM.format('m')}\n    {SUM.format('(m + 1)')}\n"
        f"all({SUM.format('m')} for m in integers(0)) by induction\n{SUM.format('n')}",
        f"base: {SUM.format(0)}\nstep: assume {SUM.format('n')}\n{SUM.format('(n + 1)')}\nend\n"
        f"{SUM.format('n')} by induction on n",
        f"By induction on n.\ncase n = 0\n{SUM.format('n')}\ncase n >= 1\n"
        f"{SUM.format('(n - 1)')} by the induction hypothesis\n{SUM.format('n')}",
        f"induction on n\n{SUM.format(0)}\nassume {SUM.format('n')}\n  {SUM.format('(n + 1)')}",
    ],
)
def test_induction(proof):
    checked = deduced(TRIANGLE, proof)
    assert checked.status == "proved", checked.first_error or checked.message


@pytest.mark.parametrize(
    ("claim", "proof"),
    [
        ("abs(n) >= 0", "Case 1: n >= 0\nabs(n) = n\nCase 2: n < 0\nabs(n) = -n > 0\nabs(n) >= 0 by cases"),
        ("2n != 1", "Suppose for contradiction that 2n = 1.\nThen 0 < n < 1.\nThis is a contradiction.\nSo 2n != 1."),
        ("any(k > n for k in integers())", "any(k > n for k in integers()) by witness n + 1"),
        (
            "n mod 2 = 0 implies n^2 mod 4 = 0",
            "assume n mod 2 = 0\nchoose k in integers() such that n = 2k by witness n/2\nn^2 = 4k^2\nn^2 mod 4 = 0",
        ),
        ("all(k^2 >= k for k in 0..n)", "let k in 0..n\n  k (k - 1) >= 0\n  k^2 >= k"),
        ("sum(2k + 1 for k in 1..n) >= 0", "let f[k] = 2k + 1\nsum(f[k] for k in 1..n) >= 0"),
        ("(x + n y)^2 = x^2 + 2n x y + n^2 y^2", "(x + n y)^2 = x^2 + 2n x y + n^2 y^2"),
    ],
)
def test_cases_contradiction_and_witnesses(claim, proof):
    checked = deduced(theorem(claim, n="integers()"), proof)
    assert checked.status == "proved", checked.first_error or checked.message


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Let C be a binary linear code.", "prose"),
        ("Now we use that n >= 2.", "prose"),
        ("Proof.", "prose"),
        ("Here n >= 2.", "prose"),
        ("Suppose not.", "prose"),
        ("By trivial-bound and 2, we have n >= 1", "statement"),
        ("Take any codeword and shift it", "prose"),
        ("n <= 2 (", "statement"),
        ("n <= lenght(C)", "statement"),
        ("is_perfect(C)", "statement"),
        ("Pick c in C with weight(c) = n", "obtain"),
        ("for all u, v in C:", "take"),
        ("Put M := size(C)", "let"),
    ],
)
def test_prose_is_told_from_statements(text, kind):
    assert [line.kind for line in read_lines(text, ["C", "n"])] == [kind]


def test_an_argument_in_words_is_left_to_a_person():
    assert deduced(PLOTKIN, "The average weight is at most n/2.\nIt is also large, and so we are done.").is_prose
    assert not deduced(PLOTKIN, "The code is not zero.\nsize(C) >= 2").is_prose


def test_checking_goes_on_after_a_bad_line():
    bomb = "let b0 = n + 1\n" + "".join(f"let b{i + 1} = b{i} b{i} + b{i}\n" for i in range(12))
    checked = deduced(theorem("n = n", n="integers()"), f"1. n <= (\n2. m = 1\n3. 9^9^9^9 > n\n{bomb}4. n < n + 1")
    assert statuses(checked)[:3] == ["unreadable", "unreadable", "gap"]
    assert statuses(checked)[-1] == "follows"


def test_reasons_on_the_line_below_belong_to_the_statement():
    (line,) = read_lines("2. n >= 0\n   by 1, sum-remove with u = n", ["n"])
    assert (line.body, line.reasons) == ("n >= 0", "1, sum-remove with u = n")
