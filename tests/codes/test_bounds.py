"""Bounds, enumerators and channels, and the two commands that report on codes."""

from fractions import Fraction
from itertools import product
from math import comb, log2

import pytest
import sympy
from sympy.solvers.simplex import linprog

import workbench as wb
from tests.oracle import codes as oracle
from workbench.codes import asymptotic
from workbench.codes.catalogue import name_a_code
from workbench.language import evaluate

UPPER = (wb.hamming_bound, wb.singleton_bound, wb.plotkin_bound, wb.delsarte_bound)

# The greatest sizes of codes, from the published tables, by q, n and d.
LARGEST = {
    (2, 5, 3): 4, (2, 6, 3): 8, (2, 7, 3): 16, (2, 8, 3): 20, (2, 9, 3): 40, (2, 10, 3): 72, (2, 11, 3): 144,
    (2, 9, 5): 6, (2, 10, 5): 12, (2, 11, 5): 24, (2, 12, 5): 32, (2, 15, 5): 256, (2, 16, 8): 32, (2, 23, 7): 4096,
    (3, 4, 3): 9, (3, 5, 3): 18, (3, 6, 3): 38, (3, 6, 5): 4, (3, 11, 5): 729, (4, 6, 4): 64, (6, 4, 3): 34,
}  # fmt: skip


def krawtchouk(n, k, i, q):
    return sum((-1) ** j * (q - 1) ** (k - j) * comb(i, j) * comb(n - i, k - j) for j in range(k + 1))


def test_bounds_enclose_the_best_codes():
    for (q, n, d), size in LARGEST.items():
        assert wb.gilbert_varshamov_bound(n, d, q) <= size <= min(bound(n, d, q) for bound in UPPER)
    assert [wb.plotkin_bound(n, 5) for n in (9, 10, 11)] == [6, 12, 24]
    assert [wb.delsarte_bound(n, d) for n, d in ((8, 3), (15, 5), (24, 8))] == [25, 256, 4096]
    assert [wb.griesmer_bound(*given) for given in ((12, 8, 2), (6, 5, 3), (1, 9, 2))] == [23, 11, 9]


@pytest.mark.parametrize("q", [2, 3, 6])
def test_the_ends_of_every_bound(q):
    for n, bound in product((1, 2, 5), UPPER):
        assert bound(n, 1, q) == wb.gilbert_varshamov_bound(n, 1, q) == q**n
        assert bound(n, n, q) >= q
        assert wb.varshamov_dimension(n, 1, q) == n
    for r in range(-1, 5):
        assert wb.sphere_size(3, r, q) == sum(oracle.weight(word) <= r for word in oracle.space(q, 3))


@pytest.mark.parametrize(
    ("n", "d", "q"), [(8, 3, 2), (9, 4, 2), (11, 5, 2), (6, 3, 3), (7, 4, 3), (7, 4, 4), (4, 4, 5)]
)
def test_the_linear_program_agrees_with_sympy(n, d, q):
    rows = [[-krawtchouk(n, k, i, q) for i in range(d, n + 1)] for k in range(1, n + 1)]
    least, _ = linprog([-1] * (n - d + 1), rows, [krawtchouk(n, k, 0, q) for k in range(1, n + 1)])
    assert wb.delsarte_bound(n, d, q) == int(1 - least)


def test_krawtchouk_polynomials():
    x = sympy.Symbol("x")
    for k, q in product(range(6), (2, 3)):
        polynomial = sympy.Poly(wb.krawtchouk(5, k, x, q), x)
        for i in range(6):
            assert wb.krawtchouk(5, k, i, q) == polynomial.eval(i) == krawtchouk(5, k, i, q)
        assert wb.krawtchouk(5, k, 0.5, q) == polynomial.eval(sympy.Rational(1, 2))


def test_the_macwilliams_transform_takes_a_symbolic_length():
    x, y, n = sympy.symbols("x y n")
    assert wb.macwilliams_transform(x**n + y**n) == ((x + y) ** n + (x - y) ** n) / 2


@pytest.mark.parametrize(("q", "longest"), [(2, 17), (3, 9), (4, 7)])
def test_every_named_code_has_its_parameters(q, longest):
    named = 0
    for n, k in product(range(1, longest + 1), repeat=2):
        best = next((d for d in range(n - k + 1, 0, -1) if name_a_code(n, k, d, q)), None)
        if best:
            code, named = evaluate(name_a_code(n, k, best, q), {}), named + 1
            assert (code.length, code.alphabet.q) == (n, q)
            assert code.dimension >= k
            assert code.minimum_distance() >= best
            assert q**k <= min(bound(n, best, q) for bound in UPPER)
            assert wb.griesmer_bound(k, best, q) <= n
    assert named == comb(longest + 1, 2)


def test_asymptotic_bounds():
    def h(p):
        return -p * log2(p) - (1 - p) * log2(1 - p)

    expected = {"hamming": 1 - h(0.1), "gilbert-varshamov": 1 - h(0.2), "delsarte": h(0.1), "plotkin": 0.6}
    expected["elias"] = 1 - h((1 - 0.6**0.5) / 2)
    for name, rate in expected.items():
        assert float(wb.asymptotic_bound(name, 0.2)) == pytest.approx(rate)
        assert dict(asymptotic.curve(name, 2))[0.2] == pytest.approx(rate)
    for name, q in product(asymptotic.BOUNDS, (2, 3, 256)):
        assert wb.asymptotic_bound(name, 0, q) == 1
        lower = dict(asymptotic.curve("gilbert-varshamov", q))
        assert all(lower[delta] - 1e-9 <= rate <= 1 + 1e-9 for delta, rate in asymptotic.curve(name, q))
    assert (float(wb.capacity(0.1)), wb.capacity(1), wb.capacity(Fraction(2, 3), 3)) == (
        pytest.approx(1 - h(0.1)),
        1,
        0,
    )


def test_probabilities_at_the_ends_and_in_far_tails():
    assert [wb.probability_at_most(10**6, t, p) for t, p in ((5, 0), (5, 1), (-1, 0.5), (10**6, 0.5))] == [1, 0, 0, 1]
    tail = wb.probability_more_than(20000, 19998, Fraction(1, 3))
    assert abs(tail * 3**20000 / 40001 - 1) < 1e-28
    # Two errors pass a parity check; nearly all of the terms of the dual's formula cancel.
    rare = wb.undetected_error_probability(wb.even_weight(1000), Fraction(1, 10**40))
    assert abs(rare * 10**80 / comb(1000, 2) - 1) < 1e-28


@pytest.mark.parametrize(
    ("arguments", "verdict", "against", "example"),
    [
        ((7, 4, 3), "exists", [], "hamming(3, 2)"),
        ((24, 12, 8), "exists", [], "golay(24)"),
        ((5, 2, 4), "impossible", ["Plotkin", "Delsarte", "Griesmer"], None),
        ((13, 6, 6), "impossible", ["Plotkin", "Delsarte", "Griesmer"], None),
        ((4, 2, 9), "impossible", ["Singleton"], None),
        ((72, 36, 16), "open", [], None),
        ((255, 223, 33, "--field", 256), "exists", [], "grs(0..254, 223, q=256)"),
    ],
)
def test_the_bounds_command(workbench, arguments, verdict, against, example):
    found = workbench("bounds", *arguments, "--json").json
    assert (found["verdict"], found["ruled_out_by"], found["example"]) == (verdict, against, example)


def test_the_bounds_page(workbench):
    assert "A ball of radius 1" in workbench("bounds", 7, 4, 3, "--steps").out
    assert "<svg" in workbench("bounds", 7, 4, 3, "--format", "html").out
    refused = workbench("bounds", 7, 0, 3)
    assert (refused.status, "at least 1" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("expression", "facts"),
    [
        ("golay(23)", {"d": 7, "perfect": True, "covering_radius": 3, "cyclic": True, "bch_bound": 5}),
        ("zero_code(3)", {"k": 0, "d": None, "perfect": None, "mds": None}),
        ('code_from_words("000 011 101")', {"k": "log(3)/log(2)", "d": 2, "linear": False}),
        ("luhn(16)", {"size": 10**15, "mds": True, "covering_radius": None}),
        ("reed_solomon(255, 223, q=256)", {"d": 33, "mds": True}),
    ],
)
def test_the_code_command(workbench, expression, facts):
    found = workbench("code", expression, "--json").json
    assert {key: found[key] for key in facts} == facts


def test_the_code_page(workbench):
    assert workbench("code", "hamming(3)", "--format", "html").out.count("<figure") == 2
    refused = workbench("code", "1 + 1")
    assert (refused.status, "a code is needed" in refused.err) == (2, True)
