from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.elimination import inverse, null_space, row_reduce
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.steps import recording


@st.composite
def matrices(draw):
    q, n = draw(st.sampled_from([2, 3, 4, 5, 9])), draw(st.integers(1, 4))
    return Matrix.of(GF(q), draw(st.lists(st.tuples(*[st.integers(0, q - 1)] * n), max_size=4)), n)


@given(matrices())
def test_the_reduced_form_is_reduced_and_spans_the_same(M):
    F, (reduced, pivots) = field(M.field.q), row_reduce(M)
    words = oracle.span(F, M.rows, M.width)
    assert oracle.span(F, reduced.rows, M.width) == words
    assert F.q ** len(pivots) == len(words)
    for i, pivot in enumerate(pivots):
        assert [row[pivot] for row in reduced.rows] == [int(j == i) for j in range(M.height)]
        assert not any(reduced.rows[i][:pivot])


@given(matrices())
def test_the_null_space_is_all_orthogonal_words(M):
    F, basis = field(M.field.q), null_space(M)
    expected = oracle.dual(F, M.rows, M.width)
    assert oracle.span(F, basis.rows, M.width) == expected
    assert F.q**basis.height == len(expected)


@given(matrices())
def test_each_recorded_operation_gives_the_matrix_shown(M):
    F, rows = field(M.field.q), list(M.rows)
    with recording() as trace:
        reduced, _ = row_reduce(M)
    for step in trace[1:-1]:
        for operation in step.text.values["operations"]:
            i, j = operation.target, operation.source
            multiple = oracle.scale(F, operation.factor, rows[j])
            if operation.action == "swap":
                rows[i], rows[j] = rows[j], rows[i]
            else:
                rows[i] = multiple if operation.action == "scale" else oracle.add(F, rows[i], multiple)
        assert step.shown[0].rows == tuple(rows)
    assert reduced.rows == tuple(rows)


def test_a_large_prime_does_not_overflow():
    p = 2**61 - 1
    M = Matrix.of(GF(p), [[p - 2, 3], [5, p - 7]])
    assert inverse(M).rows == ((7, 3), (5, 2))  # The determinant is -1.


@pytest.mark.parametrize("p", [2, 7, 2**31 + 11])
def test_large_matrices_reduce_the_same_with_and_without_steps(p):
    random = Random(p)
    rows = [[0, *(random.randrange(p) for _ in range(30))] for _ in range(12)]
    M = Matrix.of(GF(p), rows * 2)
    with recording():
        by_hand = row_reduce(M)
    assert row_reduce(M) == by_hand


def test_a_binary_matrix_too_large_for_integers_reduces_the_same(monkeypatch):
    random = Random(0)
    M = Matrix.of(GF(2), [[random.randrange(2) for _ in range(30)] for _ in range(20)] * 2)
    by_xor = row_reduce(M)
    monkeypatch.setattr("workbench.algebra.elimination._XOR_UP_TO", 0)
    assert row_reduce(M) == by_xor
