"""A bounded-distance decoder gives the codeword within its radius if there is one, and otherwise fails."""

import random
from itertools import combinations, product

import pytest

import workbench as wb
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.conventions import Conventions, using_conventions
from workbench.language import evaluate
from workbench.rendering import render
from workbench.steps import Report, Steps, recording

ALGEBRAIC = ("euclid", "pgz", "berlekamp-massey")

# Each code comes with the distance that its decoder is sure of, worked out by hand.
ALGEBRAIC_CODES = [
    ("bch(15, 5)", 5),
    ("bch(15, 6, first=0)", 6),
    ("bch(15, 7, modulus=25)", 7),
    ("bch(15, 5, modulus=31)", 5),  # x is not primitive
    ("bch(15, 4, first=13)", 4),  # the run wraps round
    ("bch(21, 7)", 7),
    ("bch(31, 13)", 15),
    ("bch(8, 5, q=3)", 5),
    ("bch(5, 3, first=2, q=4)", 3),
    ("bch(10, 8, first=-3, q=9)", 8),
    ("cyclic_code(15, x^8 + x^4 + x^2 + x + 1)", 5),
    ("cyclic_code(17, x^8 + x^5 + x^4 + x^3 + 1)", 4),
    ("code(generator_matrix(bch(15, 7)))", 7),
    ("golay(11)", 4),
    ("reed_solomon(7, 3, q=8)", 5),
    ("reed_solomon(7, 2, first=0, q=8)", 6),
    ("reed_solomon(8, 2, first=5, q=9)", 7),
    ("reed_solomon(5, 2, first=3, q=11)", 4),
    ("grs([3, 0, 1, 5, 6, 2], 2, [1, 2, 3, 4, 5, 6], q=7)", 5),
    ("grs([0, 1, 2, 3, 4], 2, q=5)", 4),
    ("extended_reed_solomon(2, q=8)", 7),
    ("extend(reed_solomon(6, 3, q=7))", 5),
    ("doubly_extended_reed_solomon(2, q=5)", 5),
    ("doubly_extended_reed_solomon(3, q=7)", 6),
    ("doubly_extended_reed_solomon(3, q=4)", 3),
    ('code_from_check(matrix("111110; 123400; 144100; 132401", q=5))', 5),
    ("puncture(reed_solomon(8, 3, q=9), 2)", 5),
    ("shorten(reed_solomon(7, 3, q=8), 4)", 5),
    ("repetition(5, 5)", 5),
    ("hamming(2, 3)", 3),
    ("hamming(3)", 3),
    ('goppa(poly("x^2 + x + 1", q=8))', 5),
    ('goppa(poly("x^3 + x + 1", q=16))', 7),
    ('goppa(poly("x^2 + x + a", q=9))', 3),
]
OTHER_CODES = [
    ("hamming(3)", "hamming", 3),
    ("hamming(2, 4)", "hamming", 3),
    ("hamming(2, 5)", "hamming", 3),
    ("extend(hamming(3))", "hamming", 4),
    ("bch(15, 5)", "meggitt", 5),
    ("quadratic_residue(17)", "meggitt", 5),
    ("golay(11)", "meggitt", 5),
    ("reed_solomon(7, 3, q=8)", "meggitt", 5),
    ("cyclic_code(6, x^4 + x^2 + 1)", "meggitt", 3),
    ("repetition(6, 3)", "meggitt", 6),
    ("reed_muller(0, 3)", "majority", 8),
    ("reed_muller(1, 4)", "majority", 8),
    ('reed_muller(1, 4, order="x1-fastest")', "derivative", 8),
    ("reed_muller(1, 5)", "derivative", 16),
    ("reed_muller(2, 3)", "majority", 2),
    ("reed_muller(2, 4)", "majority", 4),
    ("reed_muller(3, 3)", "majority", 1),
    ("code(generator_matrix(reed_muller(1, 3)))", "majority", 4),
]


def disturbed(chance, c, q, positions):
    return [(symbol + chance.randrange(1, q)) % q if j in positions else symbol for j, symbol in enumerate(c)]


def check_against_brute_force(C, methods, d, *, erasures):
    chance, n, q = random.Random(str(C)), C.length, C.field.q
    codewords = sorted(oracle.span(field(q), C.generator_matrix.rows, n))
    assert oracle.minimum_weight(codewords) >= d
    for trial in range(24):
        f = chance.randint(1, min(d, n)) if erasures and trial % 2 else 0
        t = (d - 1 - f) // 2
        shuffled = chance.sample(range(n), n)
        erased, kept = shuffled[:f], shuffled[f:]
        wrong = kept[: max(t + chance.choice([-1, 0, 0, 0, 1, 1, 2]), 0)] + erased[: chance.randint(0, f)]
        y = disturbed(chance, chance.choice(codewords), q, wrong)
        within = [list(c) for c in codewords if sum(c[j] != y[j] for j in kept) <= t]
        for method in methods:
            found = wb.decode(C, y, method, [j + 1 for j in erased])
            assert ([] if found is None else [found.to_json()]) == within, (method, y, erased)
            if trial < 4:
                with recording() as trace:
                    assert wb.decode(C, y, method, [j + 1 for j in erased]) == found
                assert "{{" not in render(Report("", [Steps(trace)]), "text")


@pytest.mark.parametrize(("expression", "d"), ALGEBRAIC_CODES)
def test_algebraic_decoders(expression, d):
    check_against_brute_force(evaluate(expression, {}), ALGEBRAIC, d, erasures=True)


@pytest.mark.parametrize(("expression", "method", "d"), OTHER_CODES)
def test_other_decoders(expression, method, d):
    C = evaluate(expression, {})
    check_against_brute_force(C, [method], d, erasures=C.field.q == 2)


@pytest.mark.parametrize("expression", ["bch(15, 6, first=0)", "reed_solomon(7, 3, first=2, q=8)"])
def test_highest_power_first(expression):
    with using_conventions(Conventions(highest_first=True)):
        C = evaluate(expression, {})
        d = oracle.minimum_weight([c.labels for c in C])
        check_against_brute_force(C, ALGEBRAIC, d, erasures=True)
        check_against_brute_force(C, ["meggitt"], d, erasures=False)


@pytest.mark.parametrize(
    ("expression", "methods", "t"),
    [
        ("doubly_extended_reed_solomon(1, q=4)", ("pgz",), 2),
        ("grs([2, 0, 1, 4], 2, [1, 2, 3, 4], q=5)", ALGEBRAIC, 1),
        ("bch(7, 3, first=5)", (*ALGEBRAIC, "meggitt", "hamming"), 1),
        ("reed_muller(1, 3)", ("majority", "derivative"), 1),
    ],
)
def test_every_word_of_the_space(expression, methods, t):
    C = evaluate(expression, {})
    codewords = oracle.span(field(C.field.q), C.generator_matrix.rows, C.length)
    for y in oracle.space(C.field.q, C.length):
        within = [c for c in codewords if oracle.distance(c, y) <= t]
        for method in methods:
            found = wb.decode(C, list(y), method)
            assert ([] if found is None else [found.labels]) == within


@pytest.mark.parametrize("first", [0, 1, 2, 6])
def test_every_pattern_for_any_first_zero(first):
    """Other systems have assumed first = 1, or missed errors in the check positions."""
    C = wb.reed_solomon(6, 2, first, q=7)
    c = list(C)[23].to_json()
    for (i, j), (u, v) in product(combinations(range(6), 2), [(1, 0), (0, 3), (2, 5), (6, 6)]):
        y = [(symbol + u * (k == i) + v * (k == j)) % 7 for k, symbol in enumerate(c)]
        assert all(wb.decode(C, y, method).to_json() == c for method in ALGEBRAIC)


def test_no_non_codeword_past_the_radius():
    C, y = wb.reed_solomon(10, 7, q=11), [2, 7, 8, 3, 7, 10, 3, 4, 3, 4]
    assert [wb.decode(C, y, method) for method in (*ALGEBRAIC, "meggitt")] == [None] * 4
    tied = wb.nearest_neighbours(C, y)
    assert len(tied) == 4 and wb.decode(C, y) in tied
    for c in tied:
        assert oracle.distance(c.labels, y) == 2
        assert all(sum(s * zero**i for i, s in enumerate(c.labels)) % 11 == 0 for zero in (2, 4, 8))


@pytest.mark.parametrize(
    ("expression", "method", "t"),
    [
        ("reed_solomon(255, 223, q=256)", "berlekamp-massey", 16),
        ("reed_solomon(255, 223, q=256)", "nearest", 16),
        ("reed_solomon(257, 247, first=9, q=65536)", "euclid", 5),
        ("reed_solomon(18, 10, q=2^31 - 1)", "pgz", 4),
        ("grs(0..11, 4, q=2^61 - 1)", "euclid", 4),
        ("bch(31, 9)", "euclid", 5),  # its true distance, 11, is also its BCH bound
        ("bch(23, 5)", "euclid", 2),  # in GF(2^11)
        ("bch(47, 5)", "pgz", 2),  # in GF(2^23), which has no tables
        ("golay(23)", "meggitt", 3),
        ("reed_muller(2, 6)", "majority", 7),
        ("reed_muller(3, 7)", "nearest", 7),
    ],
)
def test_codes_too_big_to_list(expression, method, t):
    C, chance = evaluate(expression, {}), random.Random(0)
    q, n = C.field.q, C.length
    c = C.generator_matrix.combine([chance.randrange(q) for _ in range(C.dimension)])
    assert wb.decode(C, disturbed(chance, c, q, chance.sample(range(n), t)), method).labels == c


@pytest.mark.parametrize("method", ["nearest", "syndrome", "array", "meggitt", *ALGEBRAIC])
def test_degenerate_codes(method):
    y = wb.word("1011001")
    assert wb.decode(wb.cyclic_code(7, "1"), y, method) == y
    assert wb.decode(wb.cyclic_code(7, "x^7 + 1"), wb.word("0010011"), method) == wb.word("0000000")
    assert wb.decode(wb.bch(7, 3), [0] * 7, method) == wb.word("0000000")
    assert wb.decode(wb.whole_space(4), "1011", method) == wb.word("1011")
    assert wb.decode(wb.code([[1]]), [1], method) == wb.word("1")
