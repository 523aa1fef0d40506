from math import comb

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench import strategies
from workbench.errors import InputError
from workbench.strategies.kinds import KINDS


def small(kind):
    return strategies.linear_codes(kind=kind, max_length=8).filter(lambda code: code.size <= 1024)


def words_of(code):
    return oracle.span(field(code.field.q), code.generator_matrix.rows, code.length)


@pytest.mark.parametrize(
    ("kind", "is_of_the_kind"),
    [
        ("perfect", lambda C, W: C.size * sum_of_ball(C, (oracle.minimum_weight(W) - 1) // 2) == C.field.q**C.length),
        ("mds", lambda C, W: oracle.minimum_weight(W) == C.length - C.dimension + 1),
        ("cyclic", lambda C, W: oracle.is_cyclic(set(W))),
        ("self-orthogonal", lambda C, W: is_self_orthogonal(C)),
        ("self-dual", lambda C, W: is_self_orthogonal(C) and len(W) ** 2 == C.field.q**C.length),
    ],
)
@given(data=st.data())
@settings(max_examples=20)
def test_a_rare_kind_is_what_it_says(kind, is_of_the_kind, data):
    code = data.draw(small(kind))
    assert is_of_the_kind(code, words_of(code))


def sum_of_ball(code, radius):
    return sum(comb(code.length, i) * (code.field.q - 1) ** i for i in range(radius + 1))


def is_self_orthogonal(code):
    rows = code.generator_matrix.rows
    return all(field(code.field.q).dot(u, v) == 0 for u in rows for v in rows)


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
@settings(max_examples=8)
def test_each_kind_keeps_to_the_parameters_asked_for(kind, data):
    n, k = {"perfect": (7, 4), "mds": (8, 7), "self-orthogonal": (8, 3), "extreme": (8, 1)}.get(kind, (8, 4))
    code = data.draw(strategies.linear_codes(2, n, k, kind=kind))
    assert (code.field.q, code.length, len(words_of(code))) == (2, n, 2**k)


@given(st.data())
@settings(max_examples=30)
def test_codewords_and_errors(data):
    code = data.draw(strategies.codes())
    assert data.draw(strategies.codewords(code)) in code
    error = data.draw(strategies.errors(code, 2))
    assert len(error) == code.length and oracle.weight(error.labels) <= 2


def test_a_failure_shrinks_to_the_least_code():
    code = find(strategies.linear_codes(), lambda C: C.dimension >= 1 and C.length >= 3)
    assert (code.field.q, code.length, code.dimension) == (2, 3, 1)


def test_repeated_roots_and_plain_alphabets_are_drawn():
    assert find(strategies.cyclic_codes(3), lambda C: C.length % 3 == 0 and 0 < C.dimension < C.length).length == 3
    assert find(strategies.codes(), lambda C: C.alphabet.q == 6).linear is None


def test_an_unknown_kind_is_refused():
    with pytest.raises(InputError, match="perfect"):
        strategies.linear_codes(kind="perfekt")
