"""Brouwer-Zimmermann: what each move claims to prove, and the search as a whole."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.enumeration.matrices import awkward, generators, systematic
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.elimination import null_space, row_basis
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.codes.census.census import Census
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.enumeration import (
    Bounds,
    UnfinishedError,
    costs,
    information_sets,
    minimum_weight,
    running,
    weight_distribution,
)
from workbench.enumeration.columns import dependent_columns
from workbench.enumeration.search import Search
from workbench.errors import InputError, UndefinedError
from workbench.limits import changed

FIELDS = st.sampled_from([2, 2, 3, 4, 5, 7, 8, 9])
small = FIELDS.flatmap(lambda q: generators(q, (3, 8, 11, 14, 19, 30), 260))


@pytest.fixture(autouse=True)
def no_compiler():
    with running(compiled=False):
        yield


def words_of(generator):
    return oracle.span(field(generator.field.q), generator.rows, generator.width)


@given(small)
def test_a_word_that_no_move_has_met_is_as_heavy_as_claimed(generator):
    k, n = generator.height, generator.width
    first = information_sets.information_set(generator, range(n))
    sets = [first, *information_sets.further_sets(generator, first)]
    unmet = {word for word in words_of(generator) if any(word)}
    for move in information_sets.disjoint_moves(k, n, [found.overlap for found in sets]):
        unmet = {word for word in unmet if sum(word[j] != 0 for j in sets[move.on].order[:k]) != move.weight}
        assert all(oracle.weight(word) >= move.proves for word in unmet)
    assert not unmet


@pytest.mark.parametrize(("n", "q"), [(23, 2), (15, 2), (17, 2), (21, 2), (14, 2), (8, 3), (11, 3), (5, 4), (6, 7)])
def test_a_cyclic_word_that_no_move_has_met_in_any_shift_is_as_heavy_as_claimed(n, q):
    for g in Census(n, GF(q)).generators():
        k = n - g.degree
        if not 1 < q**k <= 2048:
            continue
        unmet = {word for word in oracle.cyclic_code(field(q), g.coefficients, n) if any(word)}
        for move in information_sets.cyclic_moves(k, n):
            last = move.part == "with the last row"
            met = {word for word in unmet if oracle.weight(word[:k]) == move.weight and bool(word[k - 1]) == last}
            left = unmet - {word[i:] + word[:i] for word in met for i in range(n)}
            assert all(oracle.weight(word) >= move.proves for word in left)
            unmet = left if last else unmet  # The other moves may be skipped.
        assert not unmet
        code = CyclicCode(n, g)
        search = Search(code.generator_matrix, cyclic=True)
        search.run()
        assert search.bounds.exact
        assert search.bounds.upper == oracle.minimum_weight(words_of(code.generator_matrix))


@given(FIELDS.flatmap(lambda q: generators(q, (3, 8, 14, 19, 30, 63, 64, 65, 128, 129), 260)), st.booleans())
def test_search_against_brute_force(generator, sets_are_free):
    words = words_of(generator)
    with pytest.MonkeyPatch.context() as patch:
        if sets_are_free:  # Else a code this small would be gone through on one set.
            patch.setattr(costs, "reduction", lambda *_: 1)
            patch.setattr(costs, "STATEMENT", 0)
        search = Search(generator)
        assert search.run() == 0
    for found in (search.bounds, minimum_weight(generator)):
        assert found.lower == found.upper == found.word.weight == oracle.minimum_weight(words)
        assert found.word.labels in words


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("q", "n", "k"), [(2, 44, 22), (2, 70, 22), (3, 30, 14), (4, 22, 11), (7, 17, 8), (9, 15, 7)])
def test_search_agrees_with_a_count(q, n, k, seed):
    generator = awkward(q, n, k, seed) if seed else systematic(q, n, k)
    found, counts = minimum_weight(generator), weight_distribution(generator)
    assert found.lower == found.word.weight == next(w for w in range(1, n + 1) if counts[w])
    assert found.word in LinearCode(generator)


@settings(max_examples=150)
@given(st.sampled_from([2, 3, 4]).flatmap(lambda q: generators(q, (4, 6, 8), 16)), st.integers(1, 4))
def test_every_weight_is_a_multiple_of_the_divisor(generator, copies):
    rows = [row * copies for row in generator.rows]
    repeated = Matrix(generator.field, rows, len(rows[0]))
    divisor, weights = information_sets.weight_divisor(repeated), set(map(oracle.weight, words_of(repeated)))
    possible = {2: (4, 2, 1), 3: (3, 1), 4: (2, 1)}[generator.field.q]
    assert divisor == next(m for m in possible if all(w % m == 0 for w in weights))


@given(FIELDS.flatmap(lambda q: generators(q, (2, 5, 7, 9), 260)))
def test_dependent_columns_against_brute_force(generator):
    words, check = words_of(generator), null_space(generator)
    d = oracle.minimum_weight(words)
    *lighter, word = [dependent_columns(check, size, lambda _: None) for size in range(1, d + 1)]
    assert lighter == [None] * (d - 1)
    assert word.weight == d
    assert word.labels in words


def test_a_field_too_large_for_tables():
    generator = row_basis(Matrix.of(GF(2**61 - 1), [[1, 0, 5, 7, 0, 3], [0, 1, 0, 2, 0, 0]]))
    assert minimum_weight(generator).word.labels == (0, 1, 0, 2, 0, 0)


def test_a_search_past_the_limit_is_refused_with_what_it_has_proved():
    generator = systematic(2, 100, 50)
    with changed({"enumeration": 10**6}), pytest.raises(UnfinishedError, match="--time-limit") as refusal:
        minimum_weight(generator)
    bounds = refusal.value.bounds
    assert bounds.lower < minimum_weight(generator).upper <= bounds.upper == bounds.word.weight


def test_an_interval_is_never_a_number():
    for use in (int, float, lambda d: d + 1, lambda d: d < 3, lambda d: range(d)):
        with pytest.raises(TypeError):
            use(Bounds(3, 5))


def test_no_rows_and_dependent_rows():
    with pytest.raises(UndefinedError):
        minimum_weight(Matrix.zero(GF(2), 0, 3))
    with pytest.raises(InputError, match="dependent"):
        Search(Matrix.of(GF(2), [[1, 1], [1, 1]]))
