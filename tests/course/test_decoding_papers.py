"""The decoding and algebra questions of the four papers: their values, and their tables in the worked solutions."""

from itertools import combinations, product

import pytest

import workbench as wb
from workbench.algebra.fields import GF, using_field
from workbench.conventions import Conventions, using_conventions
from workbench.rendering import plain
from workbench.steps import Steps, Table, recording


def numbers(text):
    return [int(entry) for entry in text.split()]


def bits(text):
    return [int(bit) for bit in text]


def tables_of(trace):
    """The recorded tables by their header, each cell as it is printed."""
    tables = [shown for step in trace for shown in step.shown if isinstance(shown, Table)]
    return {
        " ".join(cell for cell in table.header if isinstance(cell, str)): [
            [str(cell).strip("()").replace(",", "") for cell in row] for row in table.rows
        ]
        for table in tables
    }


@pytest.fixture
def x1_fastest():
    with using_conventions(Conventions(point_order="x1-fastest")):
        yield


@pytest.fixture
def paper_b():
    with using_conventions(Conventions(point_order="x1-fastest", message_order="constant-last")):
        yield wb.reed_muller(1, 3)


@pytest.fixture
def paper_c():
    with using_conventions(Conventions(highest_first=True, elements="labels")), using_field(GF(16, [1, 0, 0, 1, 1])):
        yield


def test_a_lists_boolean_functions():
    assert set(map(str, wb.boolean_functions(0, 2))) == {"0", "1"}
    linear = {"0", "1", "x1", "x2", "1 + x1", "1 + x2", "x1 + x2", "1 + x1 + x2"}
    assert set(map(str, wb.boolean_functions(1, 2))) == linear


def test_a_generator_rows(x1_fastest):
    rows = [str(wb.truth_table(f, 3)) for f in ("1", "x1", "x2", "x3")]
    assert rows == ["11111111", "01010101", "00110011", "00001111"]


def test_a_derivatives(x1_fastest):
    c = bits("11010001")
    assert str(wb.word_shift(c, [1, 0, 1])) == "00101110"
    assert str(wb.word_derivative(c, [1, 0, 1])) == "11111111"
    expected = ["00000000", "00110011", "10100101", "01101001", "11001100", "11111111", "10010110", "01011010"]
    assert [str(wb.word_derivative(c, alpha)) for alpha in range(8)] == expected
    assert str(wb.word_derivative(c, [1, 0, 0])) == expected[1]
    assert str(wb.word_derivative(c, [0, 0, 1])) == expected[4]


@pytest.mark.parametrize(("m", "cases"), [(2, 8), (3, 144)])
def test_a_derivative_decoder_on_every_message_and_error(x1_fastest, m, cases):
    C, n, done = wb.reed_muller(1, m), 2**m, 0
    for a0, *a in product((0, 1), repeat=m + 1):
        c = [(a0 + sum(a[i] for i in range(m) if j >> i & 1)) % 2 for j in range(n)]
        for wrong in (wrong for w in range(2 ** (m - 2)) for wrong in combinations(range(n), w)):
            assert wb.decode(C, [bit ^ (j in wrong) for j, bit in enumerate(c)], "derivative").to_json() == c
            done += 1
    assert done == cases


def test_b_check_sums(paper_b):
    for i, pairs in {1: "12 34 56 78", 2: "13 24 57 68", 3: "15 26 37 48"}.items():
        assert wb.check_sums(paper_b, i) == {frozenset(bits(pair)) for pair in pairs.split()}


@pytest.mark.parametrize(
    ("y", "votes", "linear", "residual", "message", "codeword", "wrong"),
    [
        ("10000011", ["1000", "1011", "1011"], "00111100", "10111111", "1101", "11000011", {2}),
        ("10101010", ["1111", "0000", "0000"], "01010101", "11111111", "0011", "10101010", set()),
    ],
)
def test_b_majority_decoding(paper_b, y, votes, linear, residual, message, codeword, wrong):
    y = bits(y)
    assert [str(wb.majority_votes(paper_b, y, i)) for i in (1, 2, 3)] == votes
    assert str(wb.majority_residual(paper_b, y)) == residual
    assert str(wb.majority_message(paper_b, y)) == message
    assert wb.error_positions(paper_b, y, "majority") == wrong
    assert set(map(str, wb.nearest_neighbours(paper_b, y))) == {codeword}
    with recording() as trace:
        assert str(wb.decode(paper_b, y, "majority")) == codeword
    sums = ["12 34 56 78", "13 24 57 68", "15 26 37 48"]
    assert tables_of(trace)["Monomial Check sums Votes"] == [[f"x{i + 1}", sums[i], votes[i]] for i in range(3)]
    assert all(value in plain(Steps(trace)) for value in (linear, residual, message, codeword))


def test_c_field_tables(paper_c):
    powers, logs = numbers("1 2 4 8 9 11 15 7 14 5 10 13 3 6 12"), numbers("0 1 12 2 9 13 7 3 4 10 5 14 11 8 6")
    assert wb.power_table() == powers
    assert wb.log_table() == logs == [wb.discrete_log(b) for b in range(1, 16)]
    assert wb.field_table().to_json() == [
        [a ^ b if b < a else powers[(logs[a - 1] + logs[b - 1]) % 15] for b in range(1, 16)] for a in range(1, 16)
    ]


def test_c_syndrome_table():
    leaders = [
        "000000",
        "000001 010000",
        "000010 100000",
        "001000",
        "000100",
        "000101 010100",
        "000110 100100",
        "001100",
    ]
    for H, syndromes in {
        "000100; 101010; 011001": "000 001 010 011 100 101 110 111",
        "101010; 011001; 000100": "000 010 100 110 001 011 101 111",
    }.items():
        table = wb.syndrome_table(wb.matrix(H))
        found = {str(s): " ".join(map(str, tied)) for s, tied in table.leaders.items()}
        assert found == dict(zip(syndromes.split(), leaders, strict=True))


def test_c_orders(paper_c):
    modulus = wb.poly("x^4 + x^3 + 1", q=2)
    assert wb.is_irreducible(modulus) and wb.is_primitive(modulus) and wb.order(modulus) == 15
    assert wb.primitive_elements() == {2, 4, 6, 7, 9, 12, 13, 14}
    assert [b for b in range(1, 16) if wb.order(b) == 5] == [3, 5, 8, 15]
    assert [b for b in range(1, 16) if wb.order(b) == 3] == [10, 11]


def test_c_inverse_by_euclid():
    s, t = wb.poly("x^6+x^4+x^3+x+1"), wb.poly("x^7+x+1")
    with using_conventions(Conventions(highest_first=True)), recording() as trace:
        assert wb.inverse_modulo(s, t) == wb.poly("x^5 + 1")
    assert wb.is_irreducible(t)
    assert tables_of(trace)["Row Q R U V"] == [
        ["-1", "", "10000011", "1", "0"],
        ["0", "", "1011011", "0", "1"],
        ["1", "10", "110101", "1", "10"],
        ["2", "11", "100", "11", "111"],
        ["3", "1101", "1", "10110", "100001"],
        ["4", "100", "0", "1011011", "10000011"],
    ]


RECEIVED = [1, 10, 3, 4, 4, 2, 2, 13, 15, 3, 6, 7, 1, 1, 0]
SENT = [1, 10, 3, 4, 10, 0, 2, 13, 15, 3, 6, 7, 15, 0, 0]
HORNER = {
    2: "1 8 10 9 15 5 8 4 7 13 5 13 2 5 10",
    4: "1 14 9 11 3 14 8 6 14 9 9 8 10 2 8",
    8: "1 2 10 2 13 14 15 8 0 3 7 13 13 13 12",
    9: "1 3 1 13 5 4 13 12 7 14 5 1 8 6 4",
    11: "1 1 8 10 5 14 4 10 14 5 10 6 9 4 7",
    15: "1 5 2 3 12 9 8 8 10 1 9 13 5 0 0",
    7: "1 13 11 7 8 8 8 7 3 10 2 9 12 14 1",
    14: "1 4 9 7 5 6 13 4 5 7 7 6 14 3 11",
}


def test_c_reed_solomon_trace(paper_c):
    with recording() as trace:
        assert wb.decode(wb.reed_solomon(15, 7), RECEIVED, "euclid", by_terms=True, normalise=False).to_json() == SENT
    tables = tables_of(trace)
    assert [row[1:3] for row in tables["i Point Horner row Syndrome"]] == [[str(z), row] for z, row in HORNER.items()]
    assert [row[1:] for row in tables["Row Q R U V"]] == [
        ["", "1 0 0 0 0 0 0 0 0", "1", "0"],
        ["", "11 1 0 7 4 12 8 10", "0", "1"],
        ["10x", "10 0 4 3 5 6 11 0", "1", "10 0"],
        ["11", "11 4 0 2 15 5 1", "1", "10 11"],
        ["x", "5 0 5 11 9 9 10", "1 0", "10 11 1"],
        ["9", "15 5 0 3 15 3", "1 9", "10 7 4"],
        ["12x", "10 0 15 4 8 1", "12 8 1", "5 15 8 11"],
        ["9", "6 15 6 2 3", "12 1 15", "5 3 5 4"],
        ["14x", "9 15 6 4 3", "7 14 13 9", "4 11 14 13 4"],
        ["15", "12 15 3 11", "7 5 2 10", "4 10 6 12 10"],
    ]
    assert tables["Root Locator Again Evaluator"] == [
        ["6", "4 11 14 3 0", "4 10 0 3", "12 12 0 11"],
        ["11", "4 13 4 11 0", "4 10 5 7", "12 6 11 1"],
        ["12", "4 8 2 13 0", "4 10 7 2", "12 9 11 2"],
        ["15", "4 4 8 9 0", "4 10 10 11", "12 4 13 15"],
    ]
    found = [[int(row[i]) for i in (0, 1, 2, 5)] for row in tables["Root Exponent Position Error"]]
    assert found == [[6, 2, 13, 14], [11, 10, 5, 14], [12, 1, 14, 1], [15, 9, 6, 2]]


def test_c_reed_solomon_values(paper_c):
    C = wb.reed_solomon(15, 7)

    def listed(f):
        return f.to_json()[::-1]

    assert {z: wb.horner_row(RECEIVED, z).to_json() for z in HORNER} == {z: numbers(row) for z, row in HORNER.items()}
    assert wb.evaluate(RECEIVED, 14) == 11
    assert listed(wb.syndrome_polynomial(C, RECEIVED)) == numbers("11 1 0 7 4 12 8 10")
    quotients = [listed(row.quotient) for row in wb.key_equation_table(C, RECEIVED).rows[2:]]
    assert quotients == [[10, 11], [1, 9], [12, 9], [14, 15]]
    locator, evaluator = (f(C, RECEIVED, normalise=False) for f in (wb.error_locator, wb.error_evaluator))
    assert (listed(locator), listed(evaluator)) == ([4, 10, 6, 12, 10], [12, 15, 3, 11])
    assert listed(locator.monic()) == [1, 14, 13, 3, 14]
    assert listed(wb.quotient(evaluator, wb.poly("4"))) == [3, 9, 10, 8]
    assert wb.roots(locator) == {6, 11, 12, 15}
    assert wb.horner_row(locator, 6, times=2).to_json() == [4, 10, 0, 3]
    for method in ("euclid", "pgz", "berlekamp-massey"):
        assert listed(wb.error_locator(C, RECEIVED, method)) == [7, 1, 8, 9, 1]
        assert listed(wb.error_evaluator(C, RECEIVED, method)) == [9, 13, 4, 10]
        assert wb.error_exponents(C, RECEIVED, method) == {1, 2, 9, 10}
        assert wb.error_positions(C, RECEIVED, method) == {5, 6, 13, 14}
        assert wb.error_values(C, RECEIVED, method) == [14, 2, 14, 1]
    assert wb.syndromes(C, SENT).to_json() == [0] * 8


def test_d_reed_solomon():
    with using_field(7):
        C, y = wb.code_from_check(wb.matrix("111111; 654321; 142241; 661611")), [2, 6, 2, 6, 2, 6]
        assert str(wb.syndrome_polynomial(C, y)) == "3x^3 + x + 3"
        for method in ("euclid", "pgz", "berlekamp-massey"):
            assert str(wb.error_locator(C, y, method)) == "4x^2 + 2x + 1"
            assert str(wb.error_evaluator(C, y, method)) == "3"
            assert str(wb.error_pattern(C, y, method)) == "004006"
        assert sorted(wb.distance(c, y) for c in C)[:2] == [2, 3]
        with recording() as trace:
            assert str(wb.decode(C, y, "euclid")) == "265620"
    tables = tables_of(trace)
    assert [[row[1], row[2], row[4]] for row in tables["Row Q R U V"][2:]] == [
        ["5x", "2x^2 + 6x", "2x"],
        ["5x + 6", "3", "4x^2 + 2x + 1"],
    ]
    assert tables["Root Position Error"] == [["1", "6", "3", "3", "6"], ["2", "3", "4", "3", "4"]]
    assert all(value in plain(Steps(trace)) for value in ("(24, 78, 56, 94)", "3103", "x + 2", "(21, 84, 56, 91)"))
