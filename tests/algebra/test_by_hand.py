"""Division, Euclid, Horner, orders, irreducibility and field tables, against schoolbook arithmetic."""

from itertools import count, product
from math import gcd

import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from tests.oracle import field as oracle
from workbench.algebra.element import Element
from workbench.algebra.fields import GF, using_field
from workbench.algebra.polynomial import Polynomial
from workbench.rendering import plain
from workbench.steps import Steps, recording


@st.composite
def pairs(draw):
    """Two polynomials over one field, the second not zero."""
    q = draw(st.sampled_from([2, 3, 4, 7, 9, 49]))
    labels = st.lists(st.integers(0, q - 1), max_size=7)
    return Polynomial(GF(q), draw(labels)), Polynomial(GF(q), [*draw(labels), draw(st.integers(1, q - 1))])


def worked(function, *arguments, **options):
    """The result of a call while its steps are recorded, which must be drawable."""
    with recording() as trace:
        result = function(*arguments, **options)
    assert trace and "{{" not in plain(Steps(trace))
    return result


@given(pairs())
def test_long_division(pair):
    f, g = pair
    found = worked(wb.quotient, f, g).coefficients, worked(wb.remainder, f, g).coefficients
    assert found == oracle.divide(oracle.field(f.field.q), f.coefficients, g.coefficients)


@given(pairs(), st.booleans())
def test_every_row_of_euclid_keeps_the_identity(pair, by_terms):
    f, g = pair
    rows = worked(wb.euclid_table, f, g, by_terms=by_terms).rows
    assert all(row.remainder == row.u * f + row.v * g for row in rows) and not rows[-1].remainder
    u, v = worked(wb.bezout, f, g)
    assert u * f + v * g == f.gcd(g)
    if f.gcd(g).degree == 0 < g.degree:
        inverse = worked(wb.inverse_modulo, f, g)
        assert (inverse * f % g).coefficients == (1,) and inverse.degree < g.degree


@given(st.integers(-200, 200), st.integers(-200, 200))
def test_euclid_on_integers(b, c):
    u, v = worked(wb.bezout, b, c)
    assert u * b + v * c == gcd(b, c)
    if gcd(b, c) == 1 < c:
        assert worked(wb.inverse_modulo, b, c) == pow(b, -1, c)


@given(pairs())
def test_horner_and_roots(pair):
    _, f = pair
    F = oracle.field(f.field.q)
    values = [oracle.value_at(F, f.coefficients, b) for b in range(F.q)]
    assert [wb.evaluate(f, b) for b in range(F.q)] == values
    assert worked(wb.roots, f) == {b for b in range(F.q) if not values[b]}
    if f.degree > 0:
        slope = [F.mul(i % F.p, c) for i, c in enumerate(f.coefficients)][1:]
        assert worked(wb.horner_row, f, F.q - 1, 2)[-1] == oracle.value_at(F, slope, F.q - 1)


def test_a_point_may_lie_in_a_larger_field():
    assert wb.evaluate(wb.poly("x^4 + x + 1"), Element(GF(16), 2)) == 0


@pytest.mark.parametrize(("q", "degree"), [(2, 1), (2, 4), (2, 6), (3, 1), (3, 4), (4, 2), (5, 2)])
def test_irreducibility_order_and_primitivity(q, degree):
    F, irreducible, primitive = oracle.field(q), set(), set()
    for labels in oracle.monic_polynomials(F, degree):
        f = Polynomial(GF(q), labels)
        if len(oracle.irreducible_factors(F, labels)) == 1:
            irreducible.add(f)
        if labels[0]:
            order = next(n for n in count(1) if not oracle.divide(F, oracle.cyclic_modulus(F, n), labels)[1])
            assert worked(wb.order, f) == order
            if order == q**degree - 1:
                primitive.add(f)
        assert (worked(wb.is_irreducible, f), worked(wb.is_primitive, f)) == (f in irreducible, f in primitive)
    assert wb.irreducible_polynomials(degree, q=q) == irreducible
    assert wb.primitive_polynomials(degree, q=q) == primitive


@pytest.mark.parametrize(
    ("f", "expected"),
    [("x^127 + x + 1", True), ("(x^5 + x^2 + 1)(x^5 + x^3 + 1)", False), ("(x^7 + x + 1)^2", False), ("1", False)],
)
def test_irreducibility_beyond_trial_division(f, expected):
    assert worked(wb.is_irreducible, f) is expected


@pytest.mark.parametrize(("q", "modulus"), [(2, None), (7, None), (9, None), (16, (1, 1, 1, 1, 1)), (49, None)])
def test_field_tables_and_elements(q, modulus):
    F = oracle.field(q, modulus)
    orders = {b: next(k for k in count(1) if F.pow(b, k) == 1) for b in range(1, q)}
    generators = {b for b in orders if orders[b] == q - 1}
    powers = [F.pow(min(generators), k) for k in range(q - 1)]
    with using_field(GF(q, modulus)):
        assert worked(wb.addition_table).to_json() == F.sums
        assert worked(wb.multiplication_table).to_json() == F.products
        assert worked(wb.power_table) == powers
        assert worked(wb.primitive_elements) == generators == {b for b in range(q) if wb.is_primitive(b)}
        assert worked(wb.log_table) == [powers.index(b) for b in orders] == [worked(wb.discrete_log, b) for b in orders]
        assert {b: worked(wb.order, b) for b in orders} == orders
        over_prime = [(*lower, 1) for d in range(1, F.m + 1) for lower in product(range(F.p), repeat=d)]
        for b in range(q):
            least = next(f for f in over_prime if not oracle.value_at(F, f, b))
            assert worked(wb.minimal_polynomial, b).coefficients == least
            assert wb.conjugates(b) == {c for c in range(q) if not oracle.value_at(F, least, c)}


def test_conjugates_over_a_subfield_are_under_its_size():
    assert wb.conjugates(2, over=4, q=16) == {2, 3}
    assert str(wb.minimal_polynomial(2, over=4, q=16)) == "x^2 + x + a"


def test_logarithm_in_a_large_field():
    assert wb.discrete_log(pow(7, 123456789, 2**31 - 1), 7, q=2**31 - 1) == 123456789
