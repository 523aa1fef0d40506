"""Random small codes over every small field, against the definitions."""

from fractions import Fraction
from itertools import pairwise, permutations, product
from random import Random

import pytest
import sympy

import workbench as wb
from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import ListedCode
from workbench.codes.linear import LinearCode
from workbench.errors import InputError, UndefinedError
from workbench.rendering import render
from workbench.steps import Report, Steps, recording

LONGEST = {2: 7, 3: 5, 4: 4, 5: 4, 7: 3, 8: 3, 9: 3}
pytestmark = pytest.mark.parametrize("q", LONGEST)


def words_of(code):
    return frozenset(word.labels for word in code)


def random_rows(random, q, height, n):
    return [tuple(random.randrange(q) * (random.random() < 0.8) for _ in range(n)) for _ in range(height)]


def linear_samples(q):
    """A code of each shape, given by generators and by checks, with its words."""
    random = Random(q)
    for n in range(1, LONGEST[q] + 1):
        for height in range(n + 2):
            rows = random_rows(random, q, height, n)
            yield LinearCode(Matrix(GF(q), rows, n)), oracle.span(field(q), rows, n)
            yield LinearCode.from_check(Matrix(GF(q), rows, n)), oracle.dual(field(q), rows, n)


def listed_samples(q):
    random = Random(q)
    for n, size in product(range(1, min(LONGEST[q], 4) + 1), (1, 2, 3, q + 1)):
        words = frozenset(random_rows(random, q, size, n))
        yield ListedCode(Word(GF(q), word) for word in sorted(words)), words


def small_samples(q):
    return [(code, words) for code, words in (*linear_samples(q), *listed_samples(q)) if len(words) <= 81]


def test_words_matrices_and_duals(q):
    F = field(q)
    for code, words in linear_samples(q):
        n, G, H = code.length, wb.generator_matrix(code), wb.check_matrix(code)
        assert words_of(code) == oracle.span(F, G.rows, n) == oracle.dual(F, H.rows, n) == words
        assert (G.height, H.height) == (oracle.dimension(q, words), n - code.dimension)
        assert words_of(wb.dual(code)) == oracle.dual(F, G.rows, n)
        assert {word for word in oracle.space(q, n) if Word(GF(q), word) in code} == words
        listed = ListedCode(code)
        assert (listed, code, hash(listed)) == (code, listed, hash(code))
        assert wb.has_standard_form(code) == (len({word[: code.dimension] for word in words}) == len(words))
        for message in map(Word, [GF(q)] * 2, random_rows(Random(n), q, 2, code.dimension)):
            assert wb.message_of(code, wb.encode(code, message)) == message
            assert wb.message_of(code, wb.encode_systematic(code, message), systematic=True) == message


def test_numbers_and_tests(q):
    F = field(q)
    for code, words in (sample for sample in small_samples(q) if len(sample[1]) * q ** sample[0].length <= 7000):
        n, d = code.length, oracle.minimum_distance(words)
        linear, dual = oracle.span(F, words, n) == words, oracle.dual(F, words, n)
        assert wb.weight_distribution(code) == oracle.weight_distribution(words, n)
        assert wb.covering_radius(code) == oracle.covering_radius(q, words, n)
        assert wb.average_weight(code) == Fraction(sum(map(oracle.weight, words)), len(words))
        assert wb.zero_columns(code) == sum(not any(column) for column in zip(*words, strict=True))
        assert (wb.is_linear(code), wb.is_cyclic(code)) == (linear, linear and oracle.is_cyclic(words))
        assert (wb.is_self_orthogonal(code), wb.is_self_dual(code)) == (words <= dual, words == dual)
        assert q ** float(wb.dimension(code)) == pytest.approx(len(words))
        if linear:
            assert wb.macwilliams_transform(wb.weight_distribution(code), q) == oracle.weight_distribution(dual, n)
        else:
            with pytest.raises(InputError, match="a linear code is needed, but"):
                wb.generator_matrix(code)
        if d is None:
            for question in (wb.minimum_distance, wb.is_perfect, wb.is_mds):
                with pytest.raises(UndefinedError, match="no minimum distance"):
                    question(code)
        else:
            assert (wb.minimum_distance(code), wb.is_mds(code)) == (d, len(words) == q ** (n - d + 1))
            assert wb.is_perfect(code) == oracle.is_perfect(q, words, n)


def test_probabilities(q):
    p, symbol = Fraction(1, 7), sympy.Symbol("p")
    for code, words in small_samples(q)[::4]:
        n = code.length
        chance = [(p / (q - 1)) ** w * (1 - p) ** (n - w) / len(words) for w in range(n + 1)]
        undetected = sum(chance[oracle.distance(u, v)] for u in words for v in words if u != v)
        correct = sum(chance[min(oracle.distance(u, y) for u in words)] for y in oracle.space(q, n))
        for find, expected in (
            (wb.undetected_error_probability, undetected),
            (wb.correct_decoding_probability, correct),
        ):
            assert find(code, p) == expected == sympy.Poly(find(code, symbol), symbol).eval(p)


def test_constructions(q):
    F, samples = field(q), [sample for sample in small_samples(q) if len(sample[1]) <= 16]
    for (C, first), (D, second) in pairwise(samples):
        n, pairs = C.length, list(product(first, second))
        assert words_of(wb.extend(C)) == {(*u, F.neg(F.dot(u, [1] * n))) for u in first}
        assert words_of(wb.direct_sum(C, D)) == {u + v for u, v in pairs}
        for i in range(n if n > 1 else 0):
            assert words_of(wb.puncture(C, i + 1)) == {u[:i] + u[i + 1 :] for u in first}
            if kept := {u[:i] + u[i + 1 :] for u in first if u[i] == 0}:
                assert words_of(wb.shorten(C, i + 1)) == kept
        if D.length == n:
            assert words_of(wb.plotkin_sum(C, D)) == {u + oracle.add(F, u, v) for u, v in pairs}
            assert words_of(wb.code_sum(C, D)) == {oracle.add(F, u, v) for u, v in pairs}
            assert (C <= D, C == D) == (first <= second, first == second)
            if first & second:
                assert words_of(wb.code_intersection(C, D)) == first & second
        if C.linear and D.linear:
            m, arrays = D.length, wb.product_code(C, D)
            assert arrays.dimension == C.dimension * D.dimension
            for array in arrays.generator_matrix.rows:
                assert all(array[j::m] in first for j in range(m))
                assert all(array[i * m : (i + 1) * m] in second for i in range(n))
        if C.linear:
            assert words_of(wb.subfield_subcode(C)) == {u for u in first if max(u) < F.p}


def test_equivalence(q):
    F, random, n = field(q), Random(q), {2: 5, 3: 4}.get(q, 3)

    def image(words, order, scalars):
        return frozenset(tuple(F.mul(scalars[j], word[j]) for j in order) for word in words)

    sets = [oracle.span(F, random_rows(random, q, k, n), n) for k in (1, 1, 1, 2, 2, 2)]
    sets += [frozenset(random_rows(random, q, 3, n)) for _ in range(3)]
    sets += [image(words, random.sample(range(n), n), random.choices(range(1, q), k=n)) for words in sets]
    codes = [wb.code_from_words(list(map(list, words)), q) for words in sets]
    for scaling, (first, C) in product((False, True), list(zip(sets, codes, strict=True))[:9]):
        # A linear code is kept by a common scalar.
        scalars = [s for s in product(range(1, q if scaling else 2), repeat=n) if s[0] == 1 or not C.linear]
        orbit = {image(first, order, s) for order in permutations(range(n)) for s in scalars}
        for second, D in zip(sets, codes, strict=True):
            found = wb.equivalence(C, D, scaling=scaling)
            assert (found is not None) == (second in orbit)
            if found:
                positions, multipliers = found
                assert wb.permute(wb.scale(C, multipliers), positions) == D
                assert scaling or set(multipliers.labels) == {1}


def test_recording_steps_changes_no_value_and_every_step_can_be_drawn(q):
    questions = [
        wb.dimension, wb.size, wb.rate, wb.codewords, wb.generator_matrix, wb.check_matrix, wb.standard_form, wb.dual,
        wb.equivalent_standard_form, wb.extend, wb.is_perfect, wb.is_mds, wb.is_cyclic, wb.is_self_dual, wb.is_linear,
        wb.weight_enumerator, wb.covering_radius, wb.average_weight, wb.zero_columns, wb.idempotent, wb.bch_bound,
        wb.undetected_error_probability, wb.correct_decoding_probability, wb.parameters, wb.has_standard_form,
    ]  # fmt: skip
    samples = small_samples(q)
    for (code, _), question in product(samples[q % 5 :: len(samples) // 5], questions):
        try:
            value = question(code)
        except (InputError, UndefinedError):
            continue
        with recording() as trace:
            assert question(code) == value
        assert trace or code.size == 1 or question in (wb.size, wb.codewords)
        assert "{{" not in render(Report("", [Steps(trace)]), "text")
