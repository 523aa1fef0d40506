"""The versions that compute from the definitions agree with brute force."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench import strategies
from workbench.codes import weights
from workbench.language import evaluate
from workbench.language.table import by_definition
from workbench.limits import changed

SMALL = st.one_of(*(strategies.linear_codes(q, max_length=n) for q, n in ((2, 7), (3, 4), (4, 3), (5, 3), (9, 2))))


def value(expression, **variables):
    with by_definition():
        return evaluate(expression, variables)


def labels(words):
    return {word.labels for word in words}


@given(SMALL)
def test_duals_weights_and_cosets(C):
    F, n = field(C.field.q), C.length
    words, dual = oracle.span(F, C.basis.rows, n), oracle.dual(F, C.basis.rows, n)
    assert labels(value("dual(C)", C=C)) == set(dual)
    assert value("is_self_orthogonal(C)", C=C) == (set(words) <= set(dual))
    assert value("is_self_dual(C)", C=C) == (set(words) == set(dual))
    assert value("weight_distribution(C)", C=C) == oracle.weight_distribution(words, n)
    assert value("average_weight(C)", C=C) == Fraction(sum(map(oracle.weight, words)), len(words))
    assert value("covering_radius(C)", C=C) == oracle.covering_radius(C.field.q, words, n)
    cosets = {frozenset(oracle.add(F, y, c) for c in words) for y in oracle.space(C.field.q, n)}
    assert {frozenset(labels(coset)) for coset in value("cosets(C)", C=C)} == cosets


@pytest.mark.parametrize("limits", [{}, {"paired-words": 0}, {"paired-words": 0, "counted-words": 0}])
@given(C=(SMALL | strategies.cyclic_codes(2, max_length=9)).filter(lambda code: code.dimension), data=st.data())
@settings(max_examples=40)
def test_each_way_to_a_distance(limits, C, data):
    words, y = labels(C), data.draw(strategies.words(C.field, C.length))
    with changed(limits):
        assert value("minimum_distance(C)", C=C) == oracle.minimum_distance(words)
        assert value("is_perfect(C)", C=C) == oracle.is_perfect(C.field.q, words, C.length)
        assert labels(value("nearest_neighbours(C, y)", C=C, y=y)) == set(oracle.nearest(words, y.labels))


@given(strategies.cyclic_codes(max_length=6).filter(lambda code: 1 < code.size < 300))
@settings(max_examples=25)
def test_the_generator_polynomial_is_the_least_monic_word(C):
    g = value("generator_polynomial(C)", C=C).coefficients
    least = min(word[::-1] for word in labels(C) if any(word))[::-1]
    assert g + (0,) * (C.length - len(g)) == least


def test_probabilities_for_the_repetition_code():
    assert value("undetected_error_probability(repetition(3, 2), 1/10)") == Fraction(1, 1000)
    assert value("correct_decoding_probability(repetition(3, 2), 1/10)") == Fraction(972, 1000)


def test_the_shortcuts_are_not_reached(monkeypatch):
    for shortcut in ("minimum_distance", "weight_distribution"):
        monkeypatch.setattr(weights, shortcut, None)
    assert value("[minimum_distance(C), is_perfect(C), weight_distribution(C)[3]]", C=value("hamming(3, 3)")) == [
        3,
        True,
        104,
    ]
