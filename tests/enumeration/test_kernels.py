"""Each loop, plain, in NumPy and compiled, against brute force."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.enumeration.matrices import generators, systematic
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.enumeration import costs, plain, running, weight_distribution
from workbench.enumeration.counting import Count
from workbench.enumeration.levels import Level
from workbench.errors import LimitError

AROUND = (1, 2, 9, 63, 64, 65, 127, 128, 129)
ONE_LIMB, LONG = (5, 63, 64), (257, 320, 321)
# Each number of planes and limbs is a kernel of its own, so not every field is compiled at every length.
COMPILED = [(2, AROUND), (3, AROUND[:-1]), (4, AROUND[:-1]), *((q, ONE_LIMB) for q in (5, 7, 8)), (9, (65, 128))]
COMPILED += [(3, LONG)]
CASES = [(q, lengths, True) for q, lengths in COMPILED]
CASES += [(q, AROUND + LONG, False) for q in (2, 3, 4, 5, 7, 8, 9, 11, 17, 25, 27, 131)]
every_loop = pytest.mark.parametrize(("q", "lengths", "compiled"), CASES)


def in_two_chunks(task, compiled, data):
    cut = data.draw(st.integers(1, task.units))
    result = task.run(0, cut, compiled)
    return task.merge(result, task.run(cut, task.units, compiled)) if cut < task.units else result


def words_by_message(generator):
    F, words = field(generator.field.q), {(): (0,) * generator.width}
    for row in generator.rows:
        multiples = [oracle.scale(F, c, row) for c in range(F.q)]
        words = {(*u, c): oracle.add(F, word, multiples[c]) for u, word in words.items() for c in range(F.q)}
    return words


@every_loop
@settings(max_examples=10)
@given(data=st.data())
def test_counts(q, lengths, compiled, data):
    generator = data.draw(generators(q, lengths, 350))
    expected = oracle.weight_distribution(words_by_message(generator).values(), generator.width)
    assert in_two_chunks(Count(generator), compiled, data) == expected
    assert plain.count_weights(generator) == expected


@pytest.mark.parametrize(("q", "lengths"), COMPILED)
def test_compiled_loops_agree_with_numpy_on_tables_of_many_tiles_at_every_length(q, lengths):
    k = max(k for k in range(20) if q**k <= 70_000)
    for n in lengths:
        checks = systematic(q, k + n, k, seed=n).select_columns(range(k, k + n))
        for task in (Count(checks), *(Level(checks, w, "all", n + k + 1, 0) for w in (3, 4))):
            assert task.run(0, task.units, True) == task.run(0, task.units, False)


@every_loop
@settings(max_examples=10)
@given(data=st.data())
def test_levels_give_the_first_lightest_message(q, lengths, compiled, data):
    checks = data.draw(generators(q, lengths, 350))
    words, k = words_by_message(checks), checks.height
    for w, part in product(range(1, k + 1), ("all", "with the last row", "without the last row")):
        found = [
            [w + oracle.weight(word), *u[::-1]]
            for u, word in words.items()
            if oracle.weight(u) == w and next(filter(None, u[::-1])) == 1
            if part == "all" or bool(u[-1]) == (part == "with the last row")
        ]
        if found:
            least = min(found)
            assert in_two_chunks(Level(checks, w, part, least[0] + 2, 0), compiled, data) == least
            level = Level(checks, w, part, least[0], 0)
            assert level.run(0, level.units, compiled) == [least[0]]


@settings(max_examples=20)
@given(st.sampled_from([2, 3, 4, 9]).flatmap(lambda q: generators(q, (4, 7, 65), 100)), st.data())
def test_fields_too_large_for_tables_take_the_same_tasks_unpacked(generator, data):
    w = data.draw(st.integers(1, generator.height))
    packed = [Count(generator), Level(generator, w, "all", 1000, 0)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(costs, "LARGEST_TABLE", 0)
        unpacked = [Count(generator), Level(generator, w, "all", 1000, 0)]
    assert [task.shape for task in unpacked] == [None, None]
    assert [in_two_chunks(task, False, data) for task in unpacked] == [
        in_two_chunks(task, False, data) for task in packed
    ]


@pytest.mark.parametrize("q", [256, 257, 4096, 65537])
def test_wide_symbols(q):
    # Columns (1, c) for distinct c make an MDS code: a word vanishes at one position at most.
    generator = Matrix.of(GF(q), [[1] * 7, [0, 1, 2, 3, q - 3, q - 2, q - 1]])
    with running(compiled=False):
        assert weight_distribution(generator) == [1, 0, 0, 0, 0, 0, 7 * (q - 1), (q - 1) * (q - 6)]


def test_a_count_that_is_too_long_is_refused_at_once():
    with pytest.raises(LimitError, match=r"\[120, 60\] code .* --limit enumeration=N"):
        weight_distribution(systematic(2, 120, 60))
