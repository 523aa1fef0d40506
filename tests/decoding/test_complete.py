"""Nearest neighbours, syndrome tables and standard arrays, against brute force."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.decoding.nearest import lightest_errors


@st.composite
def checks_and_word(draw):
    """Any small check matrix, with dependent rows and zero columns allowed, and a word of its length."""
    q = draw(st.sampled_from([2, 3, 4, 5]))
    n = draw(st.integers(1, {2: 8, 3: 5}.get(q, 4)))
    words = st.tuples(*[st.integers(0, q - 1)] * n)
    return Matrix(GF(q), draw(st.lists(words, max_size=n)), n), draw(words)


@given(checks_and_word())
def test_syndrome_table_has_all_the_lightest_words(case):
    H, _ = case
    F, cosets = field(H.field.q), {}
    for e in oracle.space(F.q, H.width):
        cosets.setdefault(tuple(F.dot(row, e) for row in H.rows), []).append(e)
    least = {s: min(map(oracle.weight, coset)) for s, coset in cosets.items()}
    assert wb.syndrome_table(H).to_json() == [
        {"syndrome": list(s), "leaders": [list(e) for e in cosets[s] if oracle.weight(e) == least[s]]}
        for s in sorted(cosets)
    ]


@given(checks_and_word())
def test_complete_decoders_agree_on_a_nearest_codeword(case):
    H, y = case
    C, nearest = wb.code_from_check(H), oracle.nearest(oracle.dual(field(H.field.q), H.rows, H.width), y)
    assert {c.labels for c in wb.nearest_neighbours(C, y)} == nearest
    (found,) = {wb.decode(C, y, method) for method in ("nearest", "syndrome", "array")}
    assert found.labels in nearest
    assert wb.coset_leader(C, y) == wb.error_pattern(C, y)
    assert sorted(w.labels for row in wb.standard_array(C) for w in row) == oracle.space(H.field.q, H.width)


@given(checks_and_word(), st.data())
def test_search_with_erasures(case, data):
    H, y = case
    erased = sorted(data.draw(st.sets(st.integers(0, H.width - 1))))
    code, word = oracle.dual(field(H.field.q), H.rows, H.width), Word(H.field, y)
    distances = {c: sum(c[j] != y[j] for j in range(H.width) if j not in erased) for c in code}
    nearest = {c for c in code if distances[c] == min(distances.values())}
    assert {(word - e).labels for e in lightest_errors(H, word, erased)} == nearest
    assert {c.labels for c in wb.nearest_neighbours(wb.code_from_check(H), y, [j + 1 for j in erased])} == nearest


def test_non_linear_code():
    C = wb.code_from_words("0011 0101 1110")
    assert sorted(map(str, wb.nearest_neighbours(C, "0001"))) == ["0011", "0101"]
    assert str(wb.decode(C, "1111")) == "1110"


def test_deep_hole_of_the_golay_code():
    tied = wb.coset_leaders(wb.golay(24), [1] * 4 + [0] * 20)
    assert [e.weight for e in tied] == [4] * 6


def test_a_table_settles_ties_as_its_owner_did():
    C = wb.code_from_words("0000 0111 1011 1100")
    assert str(wb.decode(C, "0011", "syndrome", leaders=wb.standard_array(C, ["1000"]))) == "1011"


@pytest.mark.parametrize("method", ["nearest", "syndrome", "hamming", "meggitt", "euclid"])
def test_long_code_needs_no_table_and_no_generator_matrix(method):
    C = wb.cyclic_code(4095, "x^12 + x^6 + x^4 + x + 1")
    assert wb.error_positions(C, [int(j == 3000) for j in range(1, 4096)], method) == {3000}


@pytest.mark.parametrize(
    ("erasures", "wrong"), [([], 2), ([], 3), ([], 4), ([1], 2), ([1, 2], 2), ([1, 2, 3, 4, 5], 1)]
)
def test_search_goes_on_where_a_big_code_s_own_decoder_stops(erasures, wrong):
    C, y = wb.reed_solomon(10, 6, q=11), [0] * (10 - wrong) + [1, 5, 2, 7][:wrong]
    plain = wb.code_from_check(C.check_matrix)
    assert wb.nearest_neighbours(C, y, erasures) == wb.nearest_neighbours(plain, y, erasures)
