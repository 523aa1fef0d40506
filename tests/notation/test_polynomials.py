"""Fields, elements, polynomials, factors and Boolean polynomials."""

import pytest

from workbench.algebra.fields import GF
from workbench.conventions import Conventions, using_conventions
from workbench.errors import AmbiguousError, ReadError
from workbench.notation import (
    read_boolean_polynomial,
    read_element,
    read_factors,
    read_field,
    read_modulus,
    read_polynomial,
    read_written_element,
    read_written_polynomial,
)


def test_fields():
    for text in ("16", "GF(16)", "gf(2^4)", "F_16", "F16", r"$\mathbb{F}_{2^4}$", "𝔽₁₆", "q = 2**4"):
        assert read_field(text) == GF(16), text
    for text in ("19", "0x13", "0b10011", "x^4+x+1", "1 + D + D⁴", "α^4 + α + 1 = 0", "1 1 0 0 1"):
        assert read_modulus(text, 2) == (1, 1, 0, 0, 1), text
    assert read_field("9", "17").modulus == (2, 2, 1)
    with pytest.raises(AmbiguousError):
        read_field("16", "10011")


@pytest.mark.parametrize(
    ("size", "modulus", "message"),
    [("42", None, "prime power"), ("Z_4", None, "not a field"), ("4", "x^2+1", "reducible"), ("big", None, "no field")],
)
def test_what_is_no_field(size, modulus, message):
    with pytest.raises(ReadError, match=message):
        read_field(size, modulus)


def test_elements():
    cubes = ["8", "a^3", r"\alpha^{3}", "α³", "w^3", "omega**3", "a^-12", "a^(-12)", "a^18", "a·a^2", "a^5/a^2"]
    for text in (*cubes, "Z(2^4)^3", r"\frac{1}{\alpha^{12}}", "a^14 + 1", "S_1 = a^3.", "α⁻¹²"):
        assert read_element(text, GF(16)).label == 8, text
    assert read_element("Z(2^2)", GF(16)).label == 6
    assert [read_element(text, GF(11)).label for text in ("X", "-1", "21", "1/10", "21 mod 11")] == [10] * 5
    for text in ("16", "0011", "1/0", "b", "a + w", "a3", "Z(8)", "1.5", r"\bar{\omega}", "a^(1/2)"):
        with pytest.raises(ReadError):
            read_element(text, GF(16))


def test_polynomials():
    for text in (
        *("x^11 + 3x + 4", "4 + 3*X + X**11", "z^{11} + 3·z − 1", r"g(D) = D^{11} + 3\cdot D – 1", "u¹¹ + 3 u + 4"),
        *("t(t^10 + 3) - 1", "430000000001", "[4,3,0,0,0,0,0,0,0,0,0,1]", r"\Lambda(x) = x^11 - 2x + 9 \pmod{5}"),
    ):
        assert read_polynomial(text, GF(5)).coefficients == (4, 3, *[0] * 9, 1), text
    assert read_polynomial("(a+1)x^2 + 2x + a^2", GF(4)).coefficients == (3, 2, 3)
    assert read_polynomial("10", GF(16)).coefficients == (10,)
    with using_conventions(Conventions(highest_first=True)):
        assert read_polynomial("4 10 6", GF(16)).coefficients == (6, 10, 4)
    for text in ("x2 + 1", "x + z", "x^-1", "1/x", "x +", "(x+1)2", "x + a", "x^2 = 1", "x^1 1"):
        with pytest.raises(ReadError):
            read_polynomial(text, GF(2))


@pytest.mark.parametrize(
    ("text", "form"),
    [
        *[(text, "expanded") for text in ("1 + x - x^2", "(a+1)x + a + 1", "(x + 1)", "1 0 2", "0", "x/2")],
        *[(text, "product") for text in ("(x+1)(x+2)", "(x+1)^2", "x(x+1) + 1", "2(x+1)", "x*x", "-(x+1)")],
        *[("(x^2-1)/(x+1)", "division"), (r"\frac{x^2}{x}", "division"), ("x^5 mod (x^2+1)", "mod")],
        *[("x^5 (mod x^2+1)", "mod"), ("x + 1 + x", "uncollected"), ("1 + x + 1", "uncollected")],
    ],
)
def test_the_form_of_a_polynomial(text, form):
    assert read_written_polynomial(text, GF(9)).form == form


def test_the_form_of_an_element():
    forms = {"a^3": "expanded", "2a + 1": "expanded", "1/a": "division", "2*3": "product", "2^3": "product"}
    assert {text: read_written_element(text, GF(9)).form for text in forms} == forms
    assert [read_written_element(text, GF(7)).reduced for text in ("3", "-3", "24", "24 mod 7")] == [1, 1, 0, 0]


def test_factors_stay_as_written():
    def factors(text):
        return [(factor.coefficients, power) for factor, power in read_factors(text, GF(3))]

    for text in ("(x+1)^3 (x+2)^3", "x^6-1 = (1+x)³·(x−1)³", "((x+1)(x+2))^3", "{(x+1)^3, (x+2)^3}"):
        assert factors(text) == [((1, 1), 3), ((2, 1), 3)], text
    assert factors("-x^2(x^2-1)") == [((2,), 1), ((0, 1), 2), ((2, 0, 1), 1)]
    assert factors("(x+1)(x+2) + 1") == [((0, 0, 1), 1)]
    for text in ("(x^2-1)/(x+1)", "(x+1)^0", "x + 1 ="):
        with pytest.raises(ReadError):
            factors(text)


def test_boolean_polynomials():
    for text in ("1+v1v2+v1v2v3", "f = 1 ⊕ x₁x₂(1 + x₃)", "X_1^2 X_{2} (x3 - 1) + 1"):
        assert read_boolean_polynomial(text, 3) == {frozenset(), frozenset({1, 2}), frozenset({1, 2, 3})}, text
    for text in ("x4", "x12", "x0", "2x1", "x1/x2"):
        with pytest.raises(ReadError):
            read_boolean_polynomial(text, 3)
