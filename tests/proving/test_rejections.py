"""Each kind of bad step is refused by deduction alone, and its mended twin is accepted."""

import pytest

from tests.proving.helpers import deduced, statuses, theorem
from workbench.proving import check_proof
from workbench.verification.library import Library

pytestmark = pytest.mark.usefixtures("soon_given_up")

PLOTKIN = Library()["plotkin-bound"]
CLAIM = "size(C) <= 2 minimum_distance(C) / (2 minimum_distance(C) - length(C))"
LINEAR, INTEGERS = {"C": "linear_codes()"}, {"m": "integers()", "n": "integers()"}
WORDS = {"q": "prime_powers()", "n": "integers(1)", "u": "words(q=q, n=n)", "v": "words(q=q, n=n)"}


@pytest.mark.parametrize(
    ("reason", "message"),
    [
        ("", "does not follow"),
        ("by plotkin-bound", "is the theorem that is being proved"),
        ("by large-distance-dimension-one", "circular"),
        ("by 1", "not an earlier line"),
        ("by 7", "no line 7"),
        ("by plotkins-bound", "no theorem"),
    ],
)
def test_a_jump_to_the_conclusion_and_a_circular_reason(reason, message):
    proof = deduced(PLOTKIN, f"1. {CLAIM} {reason}")
    assert (proof.status, statuses(proof)) == ("incomplete", ["gap"])
    assert message in proof.lines[0].message


def test_a_later_line_cannot_be_cited_even_for_a_true_one():
    assert statuses(deduced(theorem("n <= n + 1", **INTEGERS), "1. n <= n + 1 by 2\n2. n < n + 1")) == [
        "gap",
        "follows",
    ]


@pytest.mark.parametrize(
    ("line", "variables", "missing"),
    [
        pytest.param("n/n = 1", INTEGERS, "n != 0", id="division by what may be zero"),
        pytest.param("0 * (1/n) = 0", INTEGERS, "n > 0", id="a divisor that is multiplied away"),
        pytest.param("m <= m + 1 implies n m <= n (m + 1)", INTEGERS, "n >= 0", id="a factor of unknown sign"),
        pytest.param("2 floor(n/2) = n", INTEGERS, "n mod 2 = 0", id="integer division taken for exact"),
        pytest.param("n/3 in integers()", INTEGERS, "n mod 6 = 0", id="a fraction taken for an integer"),
        pytest.param("n^2 < 10^12", {"n": "integers(0)"}, "n < 10^6", id="false only for large numbers"),
        pytest.param("n^m = n n^(m - 1)", INTEGERS, "m >= 1", id="a negative power of zero"),
        pytest.param("size(m..n) = n - m + 1", INTEGERS, "m <= n", id="an empty range"),
        pytest.param("min(i for i in m..n) >= m", INTEGERS, "m <= n", id="the least of nothing"),
        pytest.param("minimum_distance(C) = minimum_distance(C)", LINEAR, "dimension(C) >= 1", id="the zero code"),
        pytest.param("u[0] + u[0] = 0", WORDS, "q = 2", id="a binary identity over any field"),
        pytest.param("u[0] = 0 or u[0] = 1", WORDS, "q = 2", id="two symbols in any field"),
        pytest.param("u[1] = u[1]", WORDS, "n >= 2", id="an index out of range"),
        pytest.param("(v[0] / u[0]) * u[0] = v[0]", WORDS, "u[0] != 0", id="division in a field"),
        pytest.param("2 * u[0] = u[0] + u[0]", WORDS, "q = 3", id="the label 2 taken for 1 + 1"),
        pytest.param(
            "average_weight(C) <= length(C)/2 by average-weight", LINEAR, "alphabet_size(C) = 2", id="a binary bound"
        ),
        pytest.param(
            "dimension(C) = 1 by large-distance-dimension-one",
            {"C": "linear_codes(q=2)"},
            "dimension(C) >= 1 and 3 minimum_distance(C) > 2 length(C)",
            id="a theorem without its hypotheses",
        ),
        pytest.param(
            "dual(dual(C)) = C by double-dual", {"C": "codes(q=2)"}, "is_linear(C)", id="a theorem outside its domain"
        ),
    ],
)
def test_a_line_needs_its_condition(line, variables, missing):
    claim = line.partition(" by ")[0]
    assert statuses(deduced(theorem(claim, **variables), line)) == ["gap"]
    assert deduced(theorem(claim, missing, **variables), line).status == "proved"


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        pytest.param("1. assume n > 5\n2.   n > 0\n3. n > 0 by 2", "follows follows gap", id="an assumption"),
        pytest.param("assume n > 5\nn > 0\nend\nn > 0", "follows follows gap", id="an assumption after end"),
        pytest.param(
            "case n > 0\n  n >= 0\ncase n = 0\n  n >= 0\nn >= 0 by cases", "follows " * 4 + "gap", id="a lost case"
        ),
        pytest.param(
            "assume n > 5\n  obtain k in 1..n with k = 1\nk = 1", "follows follows unreadable", id="a witness"
        ),
        pytest.param("take k in 1..n\n  n >= 1\nn >= 1", "follows follows gap", id="a member of an empty range"),
        pytest.param("obtain k in 1..n\nn >= 1", "gap gap", id="a witness that may not exist"),
        pytest.param("let n = 5\nn > 0", "unreadable gap", id="let rebinds a variable"),
        pytest.param("let k = n\nlet k = 1\nk > 0", "follows unreadable gap", id="let rebinds an abbreviation"),
        pytest.param("take n in 1..2\nn > 0", "unreadable gap", id="take rebinds a variable"),
        pytest.param("let f[k] = k - n\nall(f[n] = 0 for n in 1..2)", "follows unreadable", id="a captured variable"),
    ],
)
def test_nothing_leaves_its_scope(proof, expected):
    checked = deduced(theorem("n > 0", n="integers()"), proof)
    assert (checked.status, statuses(checked)) == ("incomplete", expected.split())


def test_an_assumption_that_is_never_closed_proves_nothing():
    assert deduced(theorem("n > 0", n="integers()"), "assume n > 0\nn > 0").status == "incomplete"


@pytest.mark.parametrize("base", ["", "0 = 0\n"])
@pytest.mark.parametrize("opening", ["", "induction on n\n"])
def test_induction_without_its_base(opening, base):
    wrong = "2 sum(i for i in 1..{n}) = {n} ({n} + 1) + 1"
    step = f"take m in integers(0) with {wrong.format(n='m')}\n  {wrong.format(n='(m + 1)')}\n"
    proof = deduced(
        theorem(wrong.format(n="n"), n="integers(0)"), f"{opening}{base}{step}{wrong.format(n='n')} by induction on n"
    )
    assert proof.status == "incomplete"
    assert [line.status for line in proof.lines if line.status != "follows"] == ["gap"]


def test_an_induction_that_starts_late_says_nothing_of_earlier_values():
    assert deduced(theorem("n > 0", n="integers(0)"), "induction on n from 1\n1 > 0").status == "incomplete"


def test_hypotheses_that_contradict_each_other_are_reported():
    proof = check_proof(theorem("1 = 2", "n > 3", "n < 2", n="integers()"), "1 = 2")
    assert proof.status == "incomplete"
    assert "contradict" in proof.message


@pytest.mark.parametrize(
    "line",
    [
        "generator_matrix(code('10; 01')) = generator_matrix(code('01; 10'))",
        "x = y",
        "x^2 >= 0",
        "floor(x) <= x",
        "x = 0 or x^2 = 1",
        "element(2, q=4) = element(1, q=4) + 1",
        "sum(1 for k in integers(0)) >= 0",
        "2^(1/2) in rationals()",
        "0^(-1) = 0^(-1)",
        "(-1)^(1/2) (-1)^(1/2) >= 0",
    ],
)
def test_what_is_false_or_has_no_value_does_not_follow(line):
    proof = deduced(theorem("1 = 2"), f"code('10; 01') = code('01; 10')\n{line}")
    assert statuses(proof)[0] == "follows" != statuses(proof)[1]


def test_equal_codes_need_not_have_one_generator_matrix():
    claim = "generator_matrix(C) = generator_matrix(D)"
    assert statuses(deduced(theorem(claim, "C = D", C="linear_codes()", D="linear_codes()"), claim)) == ["gap"]


@pytest.mark.parametrize(
    "computed",
    [
        "x^(-1) x = 1",
        "(-1)^(1/2) (-1)^(1/2) = -1",
        "element(1, q=2) = alphabet_symbol(1, 6) and element(1, q=3) = alphabet_symbol(1, 6)",
        "size({element(0, q=2), element(0, q=3)}) = 2",
        "not (0..1) in subsets(0..2)",
        "not word('10', alphabet=2) in words(q=2, n=2)",
        "sphere_size(length(hamming(2)), 1, q=3) >= 0 and length(hamming(2)) = 3 and length(hamming(2, 3)) = 4",
    ],
)
def test_evaluation_never_disagrees_with_the_kernel(computed):
    """The engine gives each of these a value that the kernel's terms for its parts could not have."""
    assert deduced(theorem("1 = 2"), f"1. {computed}\n2. 1 = 2 by 1").lines[-1].status == "gap"
