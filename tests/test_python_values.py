"""Codes, words and matrices behave in Python as a script's author expects of sets, lists and arrays."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import workbench as w
from tests.oracle import codes as oracle
from tests.oracle.field import field

x, z = sympy.symbols("x z")
ROWS = [[0, 1, 2, 1], [2, 0, 1, 1]]


@pytest.mark.parametrize("kind", [list, tuple, np.array])
def test_plain_labels_serve_as_a_word(kind):
    code, words = w.code(ROWS, q=3), oracle.span(field(3), ROWS, 4)
    assert {y for y in oracle.space(3, 4) if kind(y) in code} == words
    assert w.word("12", q=3) + kind([2, 2]) == [0, 1]
    assert w.word("12", q=3) - kind([2, 2]) == (2, 0)


def test_what_is_no_word_is_not_silently_absent():
    with pytest.raises(w.InputError, match="write word"):
        assert "000" in w.repetition(3, 2)
    with pytest.raises(w.InputError, match="not a symbol"):
        assert [2, 2, 2] in w.repetition(3, 2)


def test_words_equal_their_labels():
    assert w.decode(w.repetition(3, 2), [1, 0, 1]) == [1, 1, 1] != w.word("110")
    assert (1, 1, 1) in w.codewords(w.repetition(3, 2))
    assert w.word("11") != w.word("11", q=3)
    assert w.rref([[1, 2], [2, 1]], q=3) == [[1, 2], [0, 0]]


def test_codes_are_like_sets():
    hamming, listed = w.hamming(3, 2), w.code_from_words("000 011 101")
    assert (len(hamming), len(listed)) == (16, 3)
    assert w.dual(hamming) < hamming and hamming >= hamming and not hamming < hamming
    assert listed < w.even_weight(3) and not w.repetition(3, 2) <= listed
    with pytest.raises(TypeError):
        assert hamming <= 3
    large = w.reed_solomon(255, 223, q=256)
    assert large
    with pytest.raises(w.LimitError, match=r"size\(C\)"):
        len(large)


def test_products_slices_and_arrays():
    G, u = w.matrix(ROWS, q=3), w.word("12", q=3)
    assert u * G == u @ G == [1, 2] @ G == [1, 1, 1, 0]
    assert G @ [1, 0, 0, 1] == [1, 0]
    assert (G[1, 0], G[1:], G[0][1:3]) == (2, [ROWS[1]], w.word("12", q=3))
    assert np.array(G).tolist() == ROWS and np.array(G).dtype.kind == np.array(u).dtype.kind == "i"
    assert np.array(w.generator_matrix(w.zero_code(3))).shape == (0, 3)
    assert w.syndrome_table([[1, 1, 0], [0, 1, 1]])[w.word("11")][1] == {(0, 1, 0)}


def test_a_sympy_polynomial_keeps_its_modulus_and_may_use_another_letter():
    assert str(w.factor(sympy.Poly(x**6 - 1, x, modulus=3))) == "(x + 1)^3(x + 2)^3"
    assert w.poly(z**3 + z + 1).to_json() == [1, 1, 0, 1]
    for faulty, q in [(sympy.Poly(x - 1, x, modulus=3), 5), (sympy.Poly(x - 1, x, modulus=4), 4), (x + z, 2)]:
        with pytest.raises(w.InputError):
            w.factor(faulty, q=q)


def test_arguments_of_the_wrong_kind():
    for call in (lambda: w.calc(3), lambda: w.worked(None), lambda: w.settings(limit={"degree": "9"}).__enter__()):
        with pytest.raises(w.InputError):
            call()


def test_a_sympy_float_is_the_decimal_that_it_shows():
    assert w.undetected_error_probability(w.repetition(2, 2), sympy.Float(0.01)) == Fraction(1, 10000)


def test_a_binary_code_is_decoded_whatever_the_field_in_force():
    code = w.code("11111111; 00001111; 00110011; 01010101")
    with w.settings(field=3):
        assert w.decode(code, "10001111", method="majority") == [0, 0, 0, 0, 1, 1, 1, 1]
