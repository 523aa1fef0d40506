"""A formula is accepted only when it is shown to equal the model."""

import pytest

from tests.grading.support import instance, mark, mark_all
from workbench.grading.identities.equality import are_equal
from workbench.notation import read_formula

SYMBOLS = {"q": "prime_powers()", "n": "integers(1)", "m": "integers(2)", "r": "0..m", "t": "0..n", "k": "1..n"}
RANGES = instance({"P": "n"}, symbols=SYMBOLS | {"d": "integers(1)", "e": "rationals(0, 1)"}).points


def is_shown(claim):
    return are_equal(*(read_formula(side, [*SYMBOLS, *"depxy"]) for side in claim.split(" == ")), RANGES)


@pytest.mark.parametrize(
    "claim",
    [
        "(q^m - 1)/(q - 1) - m == (q^m - 1 - m q + m)/(q - 1)",
        "n 2^(k-1)/(2^k - 1) == n/(2 - 2^(1-k))",
        "4^n/2 == 2^(2n-1)",
        "6^n == 2^n 3^n",
        "sqrt(2^n) == 2^(n/2)",
        "(q^m)^n == q^(m n)",
        "p^t (1-p)^(n-t) == (1-p)^n (p/(1-p))^t",
        "(x + (q-1)y)^n == (x + q y - y)^n",
        "(x - y)^n == (-1)^n (y - x)^n",
        "(1 + (1-2p)^n)/2 == 1/2 + 2^(n-1) (1/2 - p)^n",
        "x^((q^m-1)/(q-1) - q^(m-1)) == x^((q^(m-1)-1)/(q-1))",
        "C(n, t) == n!/(t! (n-t)!)",
        "C(n, t) p^t == n!/(t! (n-t)!) p^t",
        "C(n, t) == C(n, n-t)",
        "C(n, k) == C(n-1, k) + C(n-1, k-1)",
        "C(n, 2) == n(n-1)/2",
        "floor((d-1)/2) == ceil(d/2) - 1",
        "floor(n/2) + ceil(n/2) == n",
        "2 floor((d-1)/2) == d - 3/2 - (-1)^d/2",
        "floor((2^(m-1) - 1)/2) == 2^(m-2) - 1",
        "floor((n-k)/2) == ceil((n-k+1)/2) - 1",
        "log_2(2^k q)/n == k/n + log(q)/(n log(2))",
        "log_q(q^k) == k",
        "max(0, 1 - e q/(q-1)) == 1 - min(1, e/(1 - 1/q))",
        "min(k, n) == k",
        "sum_{i=0}^{r} C(m,i) == sum_{s=0}^{r} C(m,s)",
        "sum_{i=0}^{r} C(m,i) == 1 + sum_{i=1}^{r} C(m,i)",
        "sum_{i=0}^{r} C(m,i) == sum_{i=1}^{r+1} C(m,i-1)",
        "sum_{i=0}^{r} C(m,i) == sum_{i=m-r}^{m} C(m,i)",
        "sum_{i=0}^{r} C(m,i) == 2^m - sum_{i=0}^{m-r-1} C(m,i)",
        "sum_{i=0}^{r} C(m,i) == sum_{i=0}^{r} m!/(i! (m-i)!)",
        "q^n/(sum_{i=0}^{t} C(n,i)(q-1)^i) == q^n (1 + sum_{i=1}^{t} (q-1)^i C(n,n-i))^(-1)",
        "sum_{i=t+1}^{n} C(n,i) p^i (1-p)^(n-i) == 1 - sum_{i=0}^{t} C(n,i) p^i (1-p)^(n-i)",
        "sum_{i=0}^{floor((k-1)/2)} C(n,i) == sum_{i=0}^{ceil(k/2)-1} C(n,i)",
        "sum_{i=0}^{m-1} q^i == (q^m - 1)/(q - 1)",
        "sum_{i=1}^{n} i == C(n+1, 2)",
        "sum_{i=0}^{n} C(n,i) (q-1)^i x^(n-i) y^i == (x + (q-1)y)^n",
        "(sum_{i=0}^{n} i C(n,i) (q-1)^i)/q^n == n (1 - 1/q)",
        "sum_{i=0}^{floor(n/2)} C(n,2i) x^(n-2i) y^(2i) == ((x+y)^n + (x-y)^n)/2",
        "sum_{i=0}^{n} C(2n+1,i) == 4^n",
    ],
)
def test_an_ordinary_rearrangement_is_shown(claim):
    assert is_shown(claim)


@pytest.mark.parametrize(
    "claim",
    [
        "min(n, 1000) == n",
        "floor(n/1000) == 0",
        "sqrt((n - 40)^2) == 40 - n",
        "((n - 40)^2)^(k/2) == (40 - n)^k",
        "(x - y)^n == (y - x)^n",
        "(-1)^n == 1",
        "C(n, 41) == 0",
        "C(n - 50, k) == C(n - 50, n - 50 - k)",
        "floor(n/2) == n/2",
        "floor(2^(n-2)) == 2^(n-2)",
        "floor(n e) == n floor(e)",
        "min(r, n) == r",
        "sum_{i=2}^{r} C(m,i) + 1 + m == sum_{i=0}^{r} C(m,i)",
        "sum_{i=0}^{n} C(m,i) == 2^m",
        "sum_{i=0}^{n} C(2n,i) == 4^n/2",
        "sum_{i=0}^{floor(n/2)-1} C(n,2i) == 2^(n-1)",
        "sum_{i=0}^{t} C(n,i) q^i == sum_{i=n-t}^{n} C(n,i) q^i",
    ],
)
def test_what_is_false_somewhere_is_not_shown(claim):
    assert not is_shown(claim)


@pytest.mark.parametrize(
    ("domain", "written", "verdict"),
    [
        ("integers(1)", "n + floor(n/100)", "review"),
        ("integers(1)", "min(n, 50)", "review"),
        ("1..40", "n + floor(n/100)", "correct"),
        ("{2, 4, 6}", "2 floor(n/2)", "correct"),
        ("integers(100)", "n + 1", "wrong"),
    ],
)
def test_agreeing_at_the_values_tried_is_enough_only_if_they_are_all(domain, written, verdict):
    assert mark("n", written, symbols={"n": domain})["verdict"] == verdict


def test_a_condition_is_tried_near_the_numbers_that_it_or_the_model_names():
    exercise = instance({"A": "n mod 2 = 0", "B": "n <= 100"}, symbols={"n": "integers(1)"})
    for first, second, verdict in [("n even and n < 100", "always", "wrong"), ("2 | n + 100", "n < 101", "correct")]:
        assert [part["verdict"] for part in mark_all(exercise, A=first, B=second).values()] == [verdict] * 2


def test_a_condition_is_not_accepted_where_the_model_cannot_be_computed():
    result = mark("is_self_orthogonal(repetition(n))", "n even and n < 10^12", symbols={"n": "integers(1)"})
    assert result["verdict"] == "review"
