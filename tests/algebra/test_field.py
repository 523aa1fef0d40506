from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.oracle import field as oracle
from workbench.algebra.element import Element
from workbench.algebra.embedding import Embedding
from workbench.algebra.field import ExtensionField
from workbench.algebra.fields import GF, field_of, using_field
from workbench.errors import InputError, LimitError, UndefinedError

FIELDS = [(q, None) for q in (2, 3, 5, 7, 11, *oracle.CONWAY) if q < 50]
FIELDS += [(16, (1, 0, 0, 1, 1)), (16, (1, 1, 1, 1, 1)), (9, (1, 0, 1))]


@pytest.mark.parametrize(("q", "modulus"), FIELDS)
def test_arithmetic_is_the_schoolbook_one(q, modulus):
    F, expected = GF(q, modulus), oracle.field(q, modulus)
    for b, c in product(range(q), repeat=2):
        assert (F.add(b, c), F.sub(b, c), F.mul(b, c)) == (expected.add(b, c), expected.sub(b, c), expected.mul(b, c))
    for b in range(1, q):
        assert (F.inv(b), F.pow(b, -3)) == (expected.inv(b), expected.pow(b, -3))
        assert F.order(b) == next(k for k in range(1, q) if expected.pow(b, k) == 1)


@pytest.mark.parametrize("q", [9, 16])
def test_fields_without_tables_compute_the_same(q):
    expected = oracle.field(q)
    F = ExtensionField(expected.p, expected.modulus)
    for b, c in product(range(q), repeat=2):
        assert (F.sub(b, c), F.mul(b, c)) == (expected.sub(b, c), expected.mul(b, c))


@pytest.mark.parametrize("q", oracle.CONWAY)
def test_the_default_modulus_is_conways(q):
    assert GF(q).modulus == oracle.CONWAY[q]


@pytest.mark.parametrize("q", [2**16, 2**31 + 11, 2**61 - 1, 2**89 - 1, 2**40, 3**30, (2**31 - 1) ** 2])
@given(data=st.data())
def test_large_fields_obey_the_axioms(q, data):
    b, c, d = (Element(GF(q), data.draw(st.integers(1, q - 1))) for _ in range(3))
    assert b * (c + d) == b * c + b * d
    assert b / c * c == b
    assert b - b == 0


@pytest.mark.parametrize(("q", "nearest"), [(6, "5, 7"), (42, "41, 43"), (1, "2"), (0, "2"), (-4, "2")])
def test_a_size_that_is_no_prime_power_is_refused(q, nearest):
    with pytest.raises(InputError, match=rf"not a prime power.*nearest: {nearest}\)"):
        GF(q)


def test_bad_moduli_are_refused():
    with pytest.raises(InputError, match=r"reducible.*x\^2 \+ x \+ 1 divides it"):
        GF(16, [1, 0, 1, 0, 1])
    with pytest.raises(InputError, match="degree 4"):
        GF(16, [1, 1, 0, 1])
    with pytest.raises(LimitError):
        GF(2**100_000)


def test_two_moduli_give_independent_fields():
    first, second = Element(GF(16), 2), Element(GF(16, [1, 0, 0, 1, 1]), 2)
    assert ((first**4).label, (second**4).label) == (3, 9)
    with pytest.raises(InputError, match="modulus"):
        first + second


def test_the_size_of_the_field_in_force_means_that_field():
    with using_field(GF(16, [1, 0, 0, 1, 1])) as chosen:
        assert field_of(16) is chosen
    assert field_of(16) == GF(16)


def test_zero_has_no_inverse():
    with pytest.raises(UndefinedError):
        GF(4).inv(0)


@pytest.mark.parametrize(
    ("small", "large"), [(GF(4), GF(16)), (GF(4), GF(16, [1, 1, 1, 1, 1])), (GF(9, [1, 0, 1]), GF(81)), (GF(8), GF(8))]
)
def test_an_embedding_keeps_sums_and_products(small, large):
    into = Embedding(small, large)
    for b, c in product(range(small.q), repeat=2):
        assert into.up(small.add(b, c)) == large.add(into.up(b), into.up(c))
        assert into.up(small.mul(b, c)) == large.mul(into.up(b), into.up(c))
    images = {into.up(b): b for b in range(small.q)}
    assert [into.down(b) for b in range(large.q)] == [images.get(b) for b in range(large.q)]
