"""The course's exercises and worked examples on decoding, division and Boolean functions."""

from collections import Counter
from itertools import product

import pytest

import workbench as wb
from workbench.rendering import plain
from workbench.steps import Steps, recording

SIGMA = "0000000 1001110 0100111 1010011 1101001 1110100 0111010 0011101"


def written(words):
    return set(map(str, words))


def test_nearest_words_of_sigma():
    C = wb.code_from_words(SIGMA)
    assert str(wb.decode(C, wb.word("0001110"))) == "1001110"
    assert written(wb.nearest_neighbours(C, wb.word("1100000"))) == {"0000000", "1101001", "1110100"}
    ties = {y: len(wb.nearest_neighbours(C, list(y))) for y in product((0, 1), repeat=7)}
    assert Counter(ties.values()) == {1: 64, 3: 56, 7: 8}
    complements = {tuple(1 - int(bit) for bit in c) for c in SIGMA.split()}
    assert {y for y, size in ties.items() if size == 7} == complements


@pytest.mark.parametrize(
    ("G", "leaders"),
    [
        ("10; 01", ["00"]),
        ("101; 011", ["000", "001 010 100"]),
        ("10110; 01011", ["00000", "00001", "00010", "00100", "01000", "10000", "00101 11000", "01100 10001"]),
        ("0111; 1011", ["0000", "0001", "0010", "0100 1000"]),
    ],
)
def test_standard_arrays(G, leaders):
    C = wb.code(wb.matrix(G))
    rows = wb.standard_array(C).rows
    assert [written(wb.coset_leaders(C, row[0])) for row in rows] == [set(tied.split()) for tied in leaders]
    assert [str(row[0]) for row in rows] == [tied.split()[0] for tied in leaders]
    assert len({word for row in rows for word in row}) == 2**C.length
    assert all(word == row[0] + head for row in rows for word, head in zip(row, rows[0], strict=True))


@pytest.mark.parametrize("method", ["array", "syndrome"])
def test_decoding_depends_on_the_leader(method):
    C = wb.code_from_words("0000 0111 1011 1100")

    def decoded(y, leader):
        return str(wb.decode(C, wb.word(y), method, leaders=[wb.word(leader)]))

    assert [decoded(y, "0100") for y in ("0011", "1100", "0001", "1000")] == ["0111", "1100", "0000", "1100"]
    assert decoded("0011", "1000") == "1011"


def test_syndrome_table_and_decoding():
    H = wb.matrix("001000; 100100; 110010; 010001")
    table = wb.syndrome_table(H)
    assert Counter(leader.weight for leader in wb.coset_leaders(table)) == {0: 1, 1: 6, 2: 7, 3: 2}
    heavy = {str(s): " ".join(map(str, tied)) for s, tied in table.leaders.items() if tied[0].weight > 1}
    assert heavy == {
        "1001": "001001",
        "1010": "001010",
        "1100": "001100",
        "1011": "011000",
        "1110": "101000",
        "0101": "000101 110000",
        "0111": "010100 100001",
        "1101": "001101 111000",
        "1111": "011100 101001",
    }
    with recording() as trace:
        assert str(wb.decode(wb.code_from_check(H), wb.word("111111"), "syndrome")) == "110101"
    assert [str(step.text.values["syndrome"]) for step in trace if step.kind == "syndrome"] == ["1010"]


def test_long_division():
    f, g = wb.poly("x^5 + 1"), wb.poly("x^2 + x + 1")
    with recording() as trace:
        assert (str(wb.quotient(f, g)), str(wb.remainder(f, g))) == ("x^3 + x^2 + 1", "x")
    left = [str(step.text.values["remainder"]) for step in trace if step.kind == "division-step"]
    assert left[:3] == ["x^4 + x^3 + 1", "x^2 + 1", "x"]
    assert "x^5 + x^4 + x^3" in plain(Steps(trace))


def test_order_of_the_crc_polynomial():
    assert wb.order(wb.poly("x^16 + x^12 + x^5 + 1")) == 32767


def test_value_vectors_in_a_listed_order():
    points = [wb.word(point) for point in ["001", "010", "011", "100", "101", "110", "111", "000"]]
    vectors = {
        "1": "11111111",
        "v1": "00011110",
        "v2": "01100110",
        "v3": "10101010",
        "v1v2": "00000110",
        "v1v3": "00001010",
        "v2v3": "00100010",
        "v1v2v3": "00000010",
    }
    for f, values in vectors.items():
        assert str(wb.truth_table(f, points=points)) == values
        assert wb.normal_form(wb.word(values), points=points) == wb.normal_form(f + " + 0")


def test_truth_rows_with_x1_fastest():
    assert str(wb.truth_table("(x1 and x2) implies x3", 3, "x1-fastest")) == "11101111"
    assert str(wb.normal_form(wb.word("11101111"), "x1-fastest")) == "1 + x1 x2 + x1 x2 x3"
    assert str(wb.truth_table("v2v3", 3, "x1-fastest")) == "00000011"
