"""The census against brute force, against direct counts, and as a command."""

import json
from math import gcd

import networkx
import pytest

import workbench as wb
from tests.oracle import codes as oracle
from tests.oracle import field as polynomials
from workbench import enumeration
from workbench.algebra.fields import GF
from workbench.codes.census import distances, report
from workbench.codes.census.census import Census
from workbench.codes.linear import LinearCode
from workbench.codes.weights.transform import macwilliams_transform
from workbench.limits import changed

TINY = [(1, 2), (2, 2), (6, 2), (7, 2), (8, 2), (9, 2), (1, 3), (4, 3), (5, 3), (3, 4), (4, 4), (3, 5), (2, 9)]


@pytest.fixture(params=["counted", "searched"])
def either_way(request, monkeypatch):
    if request.param == "searched":
        monkeypatch.setattr(distances, "_COUNTED", 0)


def counted_distance(code):
    if code.dimension <= code.redundancy:
        counts = enumeration.weight_distribution(code.generator_matrix)
    else:
        counts = macwilliams_transform(enumeration.weight_distribution(code.check_matrix), code.field.q)
    return next((w for w, count in enumerate(counts) if w and count), None)


@pytest.mark.parametrize(("n", "q"), TINY)
def test_every_column_against_brute_force(n, q, either_way, workbench):
    F = polynomials.field(q)
    modulus = polynomials.cyclic_modulus(F, n)
    candidates = (f for degree in range(n + 1) for f in polynomials.monic_polynomials(F, degree))
    divisors = sorted(
        (f for f in candidates if not polynomials.divide(F, modulus, f)[1]), key=lambda f: (len(f), f[::-1])
    )
    codes = [oracle.cyclic_code(F, g, n) for g in divisors]
    rows = workbench("cyclic", n, "--field", q, "--json").json["codes"]
    assert [tuple(row["generator"]) for row in rows] == divisors
    for number, (row, code) in enumerate(zip(rows, codes, strict=True), 1):
        k, d = oracle.dimension(q, code), oracle.minimum_weight(code)
        assert (row["number"], row["k"], row["d"]) == (number, k, d)
        assert polynomials.multiply(F, tuple(row["generator"]), tuple(row["check"])) == modulus
        assert row["mds"] == (d and d == n - k + 1)
        ball = d and sum(oracle.weight(word) <= (d - 1) // 2 for word in oracle.space(q, n))
        assert row["perfect"] == (d and ball * len(code) == q**n)
        assert codes[row["dual"] - 1] == oracle.dual(F, code, n)
        units = [u for u in range(1, n + 1) if gcd(u, n) == 1]
        images = [frozenset(tuple(word[i * u % n] for i in range(n)) for word in code) for u in units]
        assert row["class"] == min(map(codes.index, images)) + 1


@pytest.mark.parametrize(
    ("n", "q"), [(31, 2), (28, 2), (35, 2), (13, 3), (18, 3), (12, 3), (9, 4), (10, 5), (6, 7), (7, 8)]
)
def test_shared_work_gives_the_distance_of_each_code_on_its_own(n, q, either_way):
    with enumeration.running(compiled=False):
        for entry in Census(n, GF(q)):
            assert entry.d == counted_distance(entry.code)


def test_length_63_at_the_published_best_distances():
    best = {36: 11, 46: 7, 21: 18, 28: 15, 19: 19}
    with enumeration.running(compiled=False):
        for k, d in best.items():
            assert max(entry.d for entry in Census(63, GF(2), range(k, k + 1), min_distance=d - 1)) == d


def test_zeros_in_a_field_too_large_to_build():
    expected = [(entry.number, entry.d, entry.dual, entry.equivalent_to) for entry in Census(21, GF(2))]
    with changed({"field-bits": 4}):
        entries = list(Census(21, GF(2)))
    assert [(entry.number, entry.d, entry.dual, entry.equivalent_to) for entry in entries] == expected
    assert [entry.d for entry in Census(139, GF(2))] == [1, 2, 139, None]


@pytest.mark.parametrize(
    ("n", "q", "name", "dimensions"),
    [
        (7, 2, "Hamming", [4, 4]),
        (15, 2, "Hamming", [11, 11]),
        (15, 2, "simplex", [4, 4]),
        (13, 3, "Hamming", [10] * 4),
        (4, 3, "Hamming", []),
        (23, 2, "Golay", [12, 12]),
        (11, 3, "Golay", [6, 6]),
        (17, 2, "quadratic-residue", [9, 9]),
        (31, 2, "quadratic-residue", [16, 16]),
        (6, 3, "repetition", [1]),
        (8, 2, "even-weight", [7]),
        (4, 5, "Reed-Solomon", [3] * 4 + [2] * 4 + [1] * 4),
    ],
)
def test_names(n, q, name, dimensions):
    assert [entry.k for entry in Census(n, GF(q)) if name in entry.names] == dimensions


@pytest.mark.parametrize(("n", "q"), [(15, 2), (21, 2), (8, 3), (5, 4)])
def test_the_bch_codes_are_those_that_bch_builds(n, q):
    entries = [entry for entry in Census(n, GF(q)) if entry.design]
    assert all(wb.bch(n, *entry.design, q=q) == entry.code for entry in entries)
    built = [wb.bch(n, delta, first, q=q) for first in range(n) for delta in range(2 if first == 1 else 3, n + 1)]
    assert {entry.generator for entry in entries} == {code.generator_polynomial for code in built if code.dimension}


@pytest.mark.parametrize(("n", "least"), [(31, 6), (30, 5)])
def test_filters_only_leave_rows_out(n, least, workbench):
    rows = workbench("cyclic", n, "--json").json["codes"]
    narrowed = workbench("cyclic", n, "-k", "6..21", "--min-distance", least, "--one-per-class", "--json").json["codes"]
    assert narrowed == [r for r in rows if 6 <= r["k"] <= 21 and r["d"] >= least and r["class"] == r["number"]] != []


def test_streams_hold_what_the_report_holds(workbench):
    census = Census(15, GF(2))
    assert json.loads("".join(report.stream_json(census))) == workbench("cyclic", 15, "--json").json
    assert "Hamming, BCH(3): g = x^4 + x + 1; h = x^11 + x^8" in "".join(report.stream_text(census))
    assert workbench("cyclic", 127, "-k", 2, "--json").json["codes"] == []


def test_a_stream_goes_to_a_file_or_is_refused_before_the_work(workbench, tmp_path):
    assert workbench("cyclic", 128, "-k", "1..3", "-o", tmp_path / "new" / "codes.json").status == 0
    assert [row["d"] for row in json.loads((tmp_path / "new" / "codes.json").read_text())["codes"]] == [64, 64, 128]
    run = workbench("cyclic", 105, "-o", tmp_path)
    assert (run.status, "cannot write it" in run.err) == (2, True)


def test_numbers_too_long_to_read_are_given_by_dimension(workbench):
    lines = workbench("cyclic", 255, "-k", 2).out.splitlines()
    assert [line.split()[:7] for line in lines if "g = " in line] == [["2:1", "2", "170", "no", "no", "253:1", "2:1"]]
    assert "1 of the 2^35 codes." in lines


def test_rows_come_before_the_rest_is_worked_out():
    rows = report.stream_json(Census(105, GF(2)))
    assert '"k": 104' in [next(rows) for _ in range(3)][-1]


def test_a_stopped_census_marks_its_intervals_and_goes_on_from_a_checkpoint(workbench, tmp_path):
    arguments = ("cyclic", 73, "-k", 37, "--one-per-class", "--checkpoint", tmp_path / "census.json")
    stopped = workbench(*arguments, "--time-limit", 1e-9, "--json").json["codes"]
    assert "only an interval" in workbench(*arguments, "--time-limit", 1e-9).out
    exact = workbench(*arguments, "--json").json["codes"]
    assert any("interval" in row for row in stopped)
    for row, known in zip(stopped, exact, strict=True):
        assert row == known or (row["d"] is None and row["interval"]["lower"] <= known["d"] <= row["interval"]["upper"])
    assert workbench(*arguments, "--time-limit", 1e-9, "--json").json["codes"] == exact


def test_details(workbench):
    F = polynomials.field(3)
    for row in workbench("cyclic", 4, "--field", 3, "--details", "--json").json["codes"]:
        words = oracle.cyclic_code(F, row["generator"], 4)
        assert oracle.span(F, row["generator_matrix"], 4) == oracle.dual(F, row["check_matrix"], 4) == words
        assert row["weight_distribution"] == oracle.weight_distribution(words, 4)
    assert "W(x, y) = x^7 + 7x^4 y^3 + 7x^3 y^4 + y^7" in workbench("cyclic", 7, "--details").out


def test_steps_and_pictures(workbench):
    assert "there are 2^3 = 8 codes" in workbench("cyclic", 7, "--steps").out
    assert "by the BCH bound" in workbench("cyclic", 23, "--steps").out
    assert workbench("cyclic", 7, "--format", "svg").out.count("[7, ") >= 8
    assert "[2, 3, 4]" in workbench("calc", "divisor_lattice(7)").out


@pytest.mark.parametrize(("n", "q"), [(15, 2), (6, 3)])
def test_the_lattice_is_that_of_inclusion(n, q):
    codes = {code.generator_polynomial: LinearCode(code.generator_matrix) for code in wb.cyclic_census(n, q)}
    order = networkx.DiGraph((f, g) for f in codes for g in codes if f != g and codes[g] <= codes[f])
    assert set(wb.divisor_lattice(n, q).edges) == set(networkx.transitive_reduction(order).edges)
    assert wb.cyclic_generators(n, q) == set(codes)
    assert (
        sum(wb.number_of_cyclic_codes(n, q, k) for k in range(-1, n + 2))
        == wb.number_of_cyclic_codes(n, q)
        == len(codes)
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((255,), "2^35"),
        ((255,), "--dimension"),
        ((255, "-k", 128), "--limit census-codes"),
        ((65535,), "2^4115"),
        ((0,), "at least 1"),
        ((-7,), "at least 1"),
        ((7, "-k", 8), "from 0 to n = 7"),
        ((7, "-k", "5..2"), "rising range"),
        ((7, "--min-distance", 0), "at least 1"),
        ((7, "--field", 6), "not a prime power"),
        ((63, "--details"), "Narrow the census"),
    ],
)
def test_refusals(arguments, message, workbench):
    run = workbench("cyclic", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
