"""The choice of method: whichever is taken, the answer is that of brute force or of the literature."""

from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from tests.enumeration.matrices import generators, systematic
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench import enumeration
from workbench.algebra.fields import GF
from workbench.codes import weights
from workbench.codes.census.census import Census
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.codes.weights.distance import Distance
from workbench.codes.weights.known import systematic_generator, word_in_sight
from workbench.codes.weights.transform import mds_counts
from workbench.errors import InputError, LimitError, UndefinedError
from workbench.rendering import plain
from workbench.steps import Steps, recording

small = st.sampled_from([2, 3, 4, 5, 7, 8, 9]).flatmap(lambda q: generators(q, (1, 3, 5, 8, 11), 730))


def steps_of(function, code):
    with recording() as trace:
        function(code)
    return plain(Steps(trace))


@given(small, st.booleans())
def test_small_codes_against_brute_force(generator, with_steps):
    words = oracle.span(field(generator.field.q), generator.rows, generator.width)
    code, d = LinearCode(generator), oracle.minimum_weight(words)
    with recording() if with_steps else enumeration.running():
        assert weights.weight_distribution(code) == oracle.weight_distribution(words, code.length)
        assert weights.minimum_distance(code) == Distance(code).find().lower == d
        for word in (weights.minimum_weight_word(code), Distance(code, with_word=True).find().word):
            assert word.weight == d
            assert word.labels in words


@given(st.sampled_from([2, 3, 4]).flatmap(lambda q: generators(q, (1, 3, 5), 100)))
def test_the_transform_gives_the_weights_of_the_dual(generator):
    F, n = field(generator.field.q), generator.width
    counts = oracle.weight_distribution(oracle.span(F, generator.rows, n), n)
    assert weights.macwilliams_transform(counts, F.q) == oracle.weight_distribution(
        oracle.dual(F, generator.rows, n), n
    )


def test_the_transform_refuses_what_no_code_has():
    with pytest.raises(InputError, match="no linear code"):
        weights.macwilliams_transform([1, 2, 0], 2)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 30, 20), (2, 200, 14), (3, 18, 12), (16, 9, 5), (32, 8, 4), (5, 12, 8)])
def test_middling_codes_against_a_direct_count(q, n, k):
    code = LinearCode(systematic(q, n, k))
    with enumeration.running(compiled=False):
        counts = enumeration.weight_distribution(code.generator_matrix)
        assert weights.weight_distribution(code) == counts
        word = weights.minimum_weight_word(code)
        assert weights.minimum_distance(code) == word.weight == next(w for w in range(1, n + 1) if counts[w])
    assert word in code


@pytest.mark.parametrize(
    ("expression", "d"),
    [
        ("quadratic_residue(47)", 11),
        ("quadratic_residue(71)", 11),
        ("quadratic_residue(89)", 17),
        ("code(generator_matrix(quadratic_residue(71)))", 11),
        ("extend(quadratic_residue(79))", 16),
        ("quadratic_residue(47, q=3)", 14),
        ("quadratic_residue(29, q=4)", 11),
        ("bch(127, 21)", 21),
        ("bch(255, 17)", 17),
        ("bch(4095, 5)", 5),
        ("reed_solomon(255, 223, q=256)", 33),
        ("reed_muller(3, 8)", 32),
        ("hamming(10)", 3),
    ],
)
def test_published_distances_with_their_certificates(expression, d):
    code = wb.language.evaluate(expression, {})
    word = weights.minimum_weight_word(code)
    assert weights.minimum_distance(code) == word.weight == d
    assert word in code


def test_the_crc_code_needs_no_generator_matrix():
    code = wb.cyclic_code(32767, "x^16 + x^12 + x^5 + 1")
    assert weights.minimum_distance(code) == 4
    assert "generator_matrix" not in vars(code)


@pytest.mark.parametrize("highest_first", [False, True])
@pytest.mark.parametrize(("n", "q"), [(15, 2), (12, 3), (5, 4)])
def test_words_and_matrices_written_down_for_a_cyclic_code_lie_in_it(n, q, highest_first):
    for g in Census(n, GF(q), range(1, n + 1)).generators():
        code = CyclicCode(n, g, highest_first)
        assert systematic_generator(code) == code.basis
        assert word_in_sight(code, 1) in code


@pytest.mark.parametrize(("n", "k", "q"), [(6, 1, 7), (6, 3, 7), (7, 4, 8), (4, 4, 5), (4, 3, 5), (8, 2, 9)])
def test_the_mds_formula_against_a_count(n, k, q):
    assert mds_counts(n, k, q) == enumeration.weight_distribution(wb.reed_solomon(n, k, q=q).generator_matrix)


def test_counts_never_overflow():
    counts = weights.weight_distribution(wb.reed_solomon(255, 223, q=256))
    assert (sum(counts), counts[32], counts[33]) == (256**223, 0, comb(255, 33) * 255)
    counts = weights.weight_distribution(wb.hamming(8))
    assert (sum(counts), counts[3]) == (2**247, 255 * 254 // 6)


def test_refusals():
    with pytest.raises(UndefinedError, match="zero code"):
        weights.minimum_distance(wb.cyclic_code(3, "x^3 + 1"))
    with pytest.raises(LimitError, match="weight distribution of this"):
        weights.weight_distribution(wb.quadratic_residue(103))


def test_steps_take_the_way_that_a_student_would():
    assert "0121" in steps_of(weights.minimum_distance, wb.hamming(2, 3))
    assert "No column is a multiple of another, so d > 2" in steps_of(weights.minimum_distance, wb.hamming(4))
    assert "MacWilliams" in steps_of(weights.weight_distribution, wb.hamming(4))
    assert "any other word has weight at least" in steps_of(weights.minimum_distance, wb.quadratic_residue(47))
