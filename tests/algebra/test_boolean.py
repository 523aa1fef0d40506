"""Truth tables and normal forms."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from workbench.language.functions.boolean import read_boolean

tables = st.integers(0, 4).flatmap(lambda m: st.lists(st.integers(0, 1), min_size=2**m, max_size=2**m))


@given(tables, st.sampled_from(["x1-slowest", "x1-fastest"]))
def test_the_normal_form_has_the_given_values_and_reads_back(values, order):
    f, m = wb.normal_form(values, order), len(values).bit_length() - 1
    for j, value in enumerate(values):
        x = {i: j >> (i - 1 if order == "x1-fastest" else m - i) & 1 for i in range(1, m + 1)}
        assert sum(all(x[i] for i in monomial) for monomial in f.monomials) % 2 == value
    assert wb.truth_table(f, m, order).to_json() == values
    assert [read_boolean(text) for text in (str(f), f.latex(), f.to_json())] == [f] * 3


@pytest.mark.parametrize(
    ("formula", "meaning"),
    [
        ("x1 or x2 and not x3", lambda u, v, w: u or (v and not w)),
        ("x1 iff (x2 implies x3)", lambda u, v, w: u == (v <= w)),
        ("X1(X2 + 1) ⊕ x₃^2", lambda u, v, w: (u and not v) != w),
        ("¬v1 ∨ v2 ∧ true", lambda u, v, w: not u or v),
    ],
)
def test_formulas(formula, meaning):
    assert wb.truth_table(formula, 3).to_json() == [int(meaning(*point)) for point in product((0, 1), repeat=3)]


def test_degree():
    assert [wb.algebraic_degree(f) for f in ("0000", "1111", "0110", "0111")] == [-1, 0, 1, 2]
