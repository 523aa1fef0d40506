import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from tests.oracle import field as oracle
from workbench.algebra.cyclotomic import cyclotomic_cosets
from workbench.algebra.factorisation import factor, factor_cyclic_modulus
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.symbolic import polynomial_from_sympy

SIZES = [2, 3, 4, 5, 7, 8, 9]


@st.composite
def two_polynomials(draw):
    q = draw(st.sampled_from(SIZES))
    labels = st.lists(st.integers(0, q - 1), max_size=9)
    return q, oracle.trim(draw(labels)), (*draw(labels), draw(st.integers(1, q - 1)))


@given(two_polynomials())
def test_products_and_division(case):
    q, f, g = case
    F, first, second = oracle.field(q), Polynomial(GF(q), f), Polynomial(GF(q), g)
    assert (first * second).coefficients == oracle.multiply(F, f, g)
    assert tuple(part.coefficients for part in divmod(first, second)) == oracle.divide(F, f, g)
    assert (second**2).coefficients == oracle.multiply(F, g, g)
    assert second.at(q - 1) == oracle.value_at(F, g, q - 1)


@given(two_polynomials())
def test_sympy_and_back(case):
    q, f, g = case
    for polynomial in (Polynomial(GF(q), f), Polynomial(GF(q), g)):
        assert polynomial_from_sympy(polynomial.to_sympy(), GF(q)) == polynomial
    factors = factor(Polynomial(GF(q), g))
    assert polynomial_from_sympy(factors.to_sympy(), GF(q)).coefficients == g


@pytest.mark.parametrize(
    ("q", "modulus", "up_to"),
    [(2, None, 24), (3, None, 14), (4, None, 12), (5, None, 10), (7, None, 9), (8, None, 8), (9, (1, 0, 1), 8)],
)
def test_factors_of_the_cyclic_modulus_agree_with_trial_division(q, modulus, up_to):
    F = oracle.field(q, modulus)
    for n in range(1, up_to + 1):
        found = [f.coefficients for f in factor_cyclic_modulus(n, GF(q, modulus))]
        assert found == oracle.irreducible_factors(F, oracle.cyclic_modulus(F, n))


@pytest.mark.parametrize(("n", "q"), [(89, 2), (1019, 2), (4095, 2), (121, 3), (41, 4), (17, 2**16), (10, 2**31 + 11)])
def test_cosets_agree_with_the_general_algorithm(n, q):
    modulus = Polynomial.cyclic_modulus(GF(q), n)
    expected = {Polynomial.from_flint(GF(q), f) for f, _ in modulus.to_flint().factor()[1]}
    assert set(factor(modulus)) == expected


def test_conjugates_are_taken_under_q():
    cosets = cyclotomic_cosets(15, 4)
    assert len(cosets) == 9
    assert cosets[1:3] == [[1, 4], [2, 8]]


def test_notebooks_and_sympy_see_mathematics():
    factors = factor_cyclic_modulus(3, GF(4))
    a, x = sympy.symbols("a x")
    assert factors._repr_latex_() == "$(x + 1)(x + a)(x + a^{2})$"
    assert factors.to_sympy() == (x + 1) * (x + a) * (x + a + 1)


@pytest.mark.parametrize("q", [16, 512, 521])
def test_the_non_zero_elements_are_the_roots_of_unity(q):
    assert Polynomial.from_roots(GF(q), range(1, q)) == Polynomial.cyclic_modulus(GF(q), q - 1)
