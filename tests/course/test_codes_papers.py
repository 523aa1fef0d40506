"""The values of the four papers that concern codes, each in its paper's conventions."""

from fractions import Fraction
from itertools import accumulate, product
from math import comb

import mpmath
import pytest

import workbench as wb
from workbench.algebra.fields import GF, using_field
from workbench.conventions import Conventions, using_conventions

PAPER_C_FIELD = GF(16, [1, 0, 0, 1, 1])


def rows(matrix):
    return " ".join(map(str, matrix))


def test_paper_a_generator_matrices_depend_on_the_field():
    assert [wb.code("110; 011", q=q) == wb.code("110; 101", q=q) for q in (2, 3, 5)] == [True, False, False]
    assert wb.code("01") != wb.code("10")


def test_paper_a_asymptotic_plotkin_bound():
    assert wb.asymptotic_bound("plotkin", 0) == wb.asymptotic_bound("singleton", 0) == 1
    assert wb.asymptotic_bound("plotkin", 0.5) == wb.asymptotic_bound("plotkin", 1) == 0
    assert wb.asymptotic_bound("singleton", 0.5) == Fraction(1, 2)


def test_paper_a_has_x1_fastest():
    expected = "11111111 01010101 00110011 00001111"
    assert rows(wb.generator_matrix(wb.reed_muller(1, 3, order="x1-fastest"))) == expected
    with using_conventions(Conventions(point_order="x1-fastest")):
        assert rows(wb.generator_matrix(wb.reed_muller(1, 3))) == expected


@pytest.mark.parametrize("m", range(1, 7))
def test_paper_a_dimensions_and_recursive_encoder(m):
    assert [wb.dimension(wb.reed_muller(r, m)) for r in range(m + 1)] == list(
        accumulate(comb(m, j) for j in range(m + 1))
    )
    smaller, larger = (wb.reed_muller(1, size, order="x1-fastest") for size in (m, m + 1))
    for *start, last in product((0, 1), repeat=m + 2):
        u = wb.encode(smaller, start).labels
        assert wb.encode(larger, [*start, last]).labels == u + tuple(bit ^ last for bit in u)


def test_paper_b_has_the_constant_last():
    with using_conventions(Conventions(point_order="x1-fastest", message_order="constant-last")):
        C = wb.reed_muller(1, 3)
    assert rows(wb.generator_matrix(C)) == "00001111 00110011 01010101 11111111"
    assert str(wb.encode(C, "1101")) == "11000011"
    assert str(wb.message_of(C, "10101010")) == "0011"


def test_paper_b_second_order_code():
    C = wb.code("11111111; 00001111; 00110011; 01010101; 00000011; 00000101; 00010001")
    assert C == wb.reed_muller(2, 3) == wb.plotkin_sum(wb.code("1111; 0101; 0011; 0001"), wb.code("0011; 0101; 1111"))
    assert wb.weight_distribution(C) == [1, 0, 28, 0, 70, 0, 28, 0, 1]


def test_paper_b_pixels():
    assert wb.probability_more_than(6, 0, 0.05) == Fraction("0.264908109375")
    assert wb.probability_at_most(5, 2, 0.05) == Fraction("0.998841875")
    assert round(1 - wb.correct_decoding_probability(wb.repetition(5), 0.05) ** 6, 14) == Fraction("0.00692866223708")
    P = wb.probability_more_than(32, 7, 0.05)
    assert round(P, 15) == Fraction("0.000139082030666")
    assert round(582400 * P, 4) == Fraction("81.0014")
    assert f"{float(wb.probability_at_most(582400, 116, 0.000139)):.6f}" == "0.999901"
    value = wb.probability_at_most(582400, 116, P)
    assert f"{float(value):.10f}" == "0.9998989743"
    with mpmath.workdps(60):
        p = mpmath.mpf(P.numerator) / P.denominator
        expected = sum(comb(582400, i) * p**i * (1 - p) ** (582400 - i) for i in range(117))
        assert abs(mpmath.mpf(str(value)) - expected) < 1e-29
        assert abs(mpmath.mpf(str(wb.probability_more_than(582400, 116, P))) / (1 - expected) - 1) < 1e-29


def test_paper_c_shortens_a_code_of_columns():
    with using_conventions(Conventions(columns=True)):
        D = wb.code_from_check("1010100; 0110010; 0001001")
        C = wb.shorten(D, 7)
        assert rows(wb.generator_matrix(D).transpose()) == "1000100 0100010 0010110 0001001"
        G = wb.standard_form(C)
        assert rows(G.transpose()) == "100010 010001 001011"
        assert wb.code(G) == C == wb.code_from_check("000100; 101010; 011001")
        assert str(wb.encode(G, "101")) == "101001"
        assert str(wb.message_of(G, "101001")) == "101"
    assert wb.code_from_words("000000 001011 010001 011010 100010 101001 110011 111000") == C
    assert wb.parameters(C) == [6, 3, 2]
    assert str(wb.syndrome(wb.check_matrix(C), "010000")) == "010"


def test_paper_c_perfect_and_mds():
    assert (wb.parameters(wb.hamming(4)), wb.is_perfect(wb.hamming(4)), wb.is_mds(wb.hamming(4))) == ([15, 11, 3], 1, 0)
    C = wb.reed_solomon(15, 9, q=16, modulus="x^4 + x^3 + 1")
    assert C.field == PAPER_C_FIELD
    assert wb.generator_polynomial(C).coefficients[::-1] == (1, 3, 1, 4, 7, 13, 15)
    assert (wb.parameters(C), wb.is_perfect(C), wb.is_mds(C)) == ([15, 9, 7], False, True)
    assert wb.sphere_size(15, 3, 16) == 1559476


def test_paper_c_bch_check_matrices():
    with using_field(PAPER_C_FIELD):
        points = wb.word(list(range(15, 0, -1)))
        V = wb.vandermonde(points, 4, points)
    assert V.rows[2] == (8, 5, 8, 3, 1, 1, 3, 5, 15, 5, 3, 15, 15, 8, 1)
    H = wb.subfield_matrix([V[0], V[2]])
    right = (
        "111111110000000 111100001111000 110011001100110 101010101010101 "
        "101000001001110 010000011101100 000100101011100 010111111111101"
    )
    assert rows(H) == right
    C = wb.code_from_check(H)
    assert wb.subfield_subcode(wb.code_from_check(V)) == C
    assert wb.weight_distribution(C) == [1, 0, 0, 0, 0, 18, 30, 15, 15, 30, 18, 0, 0, 0, 0, 1]
    printed = wb.matrix(right.replace("010111111111101", "010111111111011").split())
    assert str(wb.syndrome(printed, "000001101100010")) == "00000001"
    assert wb.code_from_check(printed) != C
    assert wb.is_permutation_equivalent(wb.code_from_check(printed), C)


def test_paper_c_reed_solomon_code_has_the_highest_power_first():
    codeword = [1, 10, 3, 4, 10, 0, 2, 13, 15, 3, 6, 7, 15, 0, 0]
    with using_field(PAPER_C_FIELD), using_conventions(Conventions(highest_first=True)):
        C = wb.reed_solomon(15, 7)
        assert wb.generator_matrix(C).rows[0][:9] == (1, 10, 2, 14, 9, 4, 9, 7, 15)
        assert wb.encode_systematic(C, codeword[:7]) == wb.word(codeword)
        assert wb.generator_polynomial(wb.code(wb.generator_matrix(C))) == wb.generator_polynomial(C)
        assert wb.syndrome(C, codeword).weight == 0


def test_paper_d_two_ternary_generators():
    C = wb.code("1200; 0120; 0012", q=3)
    assert wb.code("1110; 0111; 2202", q=3) == C
    assert (rows(wb.standard_form(C)), rows(wb.check_matrix(C))) == ("1002 0102 0012", "1111")
    assert (wb.parameters(C), wb.weight_distribution(C)) == ([4, 3, 2], [1, 0, 12, 8, 6])


@pytest.mark.parametrize(
    ("n", "d", "printed", "maximum", "right"),
    [(4, 2, "6/5", 2, "6"), (6, 2, "2", 4, "20"), (6, 3, "20/19", 2, "2"), (8, 2, "70/17", 14, "70"),
     (8, 3, "70/53", 2, "70/17"), (8, 4, "70/69", 2, "70/17")],
)  # fmt: skip
def test_paper_d_balanced_codes(n, d, printed, maximum, right):
    balanced = wb.constant_weight(n, n // 2)
    ball = wb.constant_weight_sphere_size(n, n // 2, 2 * (d - 1))
    assert ball == sum(word.distance(min(balanced)) <= 2 * (d - 1) for word in balanced)
    assert Fraction(wb.size(balanced), ball) == Fraction(printed)
    assert wb.constant_weight_bound(n, 2 * d, n // 2) == Fraction(right)
    assert wb.size(wb.greedy_code(n, 2 * d, n // 2)) == maximum


def test_paper_d_extended_vandermonde_matrix():
    C = wb.code_from_check("11110; 12341", q=5)
    assert wb.is_mds(C)
    assert wb.code("43210; 41140; 42314", q=5) == C
    assert wb.grs_from_check([1, 2, 3, 4], 1, q=5).multipliers == (4, 3, 2, 1)


def test_paper_d_reed_solomon_code():
    C = wb.grs_from_check([6, 5, 4, 3, 2, 1], 4, q=7)
    assert rows(wb.check_matrix(C)) == "111111 654321 142241 661611"
    assert wb.parameters(C) == [6, 2, 5]
    assert (str(wb.syndrome(C, "262626")), str(wb.syndrome(C, "265620"))) == ("3103", "0000")
