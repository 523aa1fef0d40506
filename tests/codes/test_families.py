"""The families, against their definitions by brute force and against published parameters."""

from itertools import product
from math import gcd

import pytest

import workbench as wb
from tests.oracle import codes as oracle
from tests.oracle import field as schoolbook
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.conventions import Conventions, using_conventions
from workbench.errors import InputError, LimitError, UndefinedError
from workbench.language import evaluate


def words_of(code):
    return frozenset(word.labels for word in code)


@pytest.mark.parametrize(
    ("expression", "parameters"),
    [
        ("hamming(2, 4)", [5, 3, 3]),
        ("hamming(3, 3)", [13, 10, 3]),
        ('hamming(2, 9, order="counting")', [10, 8, 3]),
        ("simplex(3, 4)", [21, 3, 16]),
        ("golay(12)", [12, 6, 6]),
        ("reed_muller(2, 5)", [32, 16, 8]),
        ("reed_muller(0, 0)", [1, 1, 1]),
        ("bch(23, 5)", [23, 12, 7]),
        ("bch(31, 9)", [31, 11, 11]),
        ("bch(15, 4, first=0)", [15, 10, 4]),
        ("bch(7, 1)", [7, 7, 1]),
        ('bch(15, 5, modulus="x^4+x^3+x^2+x+1")', [15, 7, 5]),
        ("reed_solomon(255, 223, q=256)", [255, 223, 33]),
        ("reed_solomon(5, 2, first=-1, q=16)", [5, 2, 4]),
        ("grs(0..99, 50, q=2147483659)", [100, 50, 51]),
        ("extended_reed_solomon(4, 9)", [9, 4, 6]),
        ("doubly_extended_reed_solomon(3, 7)", [8, 3, 6]),
        ("quadratic_residue(47)", [47, 24, 11]),
        ("quadratic_residue(13, q=3)", [13, 7, 5]),
        ("extend(quadratic_residue(5, q=4))", [6, 3, 4]),
        ("goppa(x^2 + x + 1, q=8)", [8, 2, 5]),
        ("goppa(x^2 + x + a^3, q=16)", [16, 8, 5]),
        ("crc(x^16 + x^12 + x^5 + 1, 100)", [100, 84, 4]),
        ("product_code(hamming(3), even_weight(3))", [21, 8, 6]),
        ("shorten(extend(hamming(8)), 1..3)", [253, 244, 4]),
        ("puncture(extend(hamming(8)), 5)", [255, 247, 3]),
        ("dual(simplex(8))", [255, 247, 3]),
    ],
)
def test_published_parameters(expression, parameters):
    assert evaluate(f"parameters({expression})", {}) == parameters


@pytest.mark.parametrize(("q", "n"), [(2, 1), (2, 6), (2, 7), (2, 9), (3, 4), (3, 6), (4, 5), (5, 4), (8, 3), (9, 2)])
@pytest.mark.parametrize("highest_first", [False, True])
def test_every_cyclic_code(q, n, highest_first):
    F, divisors = schoolbook.field(q), {(1,)}
    for factor in schoolbook.irreducible_factors(F, schoolbook.cyclic_modulus(F, n)):
        divisors |= {schoolbook.multiply(F, g, factor) for g in divisors}
    with using_conventions(Conventions(highest_first=highest_first)):
        for g in divisors:
            code = wb.cyclic_code(n, Polynomial(GF(q), g))
            words = {word[::-1] if highest_first else word for word in oracle.cyclic_code(F, g, n)}
            assert words_of(code) == oracle.dual(F, code.check_matrix.rows, n) == words
            assert words_of(wb.dual(code)) == oracle.dual(F, code.generator_matrix.rows, n)
            assert wb.generator_polynomial(wb.code_from_words(list(map(list, words)), q)).coefficients == g
            message = wb.word([1 + i % (q - 1) for i in range(code.dimension)], q=q) if code.dimension else None
            for systematic, encode in enumerate((wb.encode, wb.encode_systematic) if message else ()):
                assert wb.message_of(code, encode(code, message), systematic=bool(systematic)) == message
            if gcd(n, q) == 1:
                e, modulus = wb.idempotent(code), Polynomial.cyclic_modulus(GF(q), n)
                assert (e * e % modulus, e.gcd(modulus).coefficients) == (e, g)
                assert len(wb.zeros(code)) == len(g) - 1
                assert len(words) == 1 or wb.bch_bound(code) <= oracle.minimum_weight(words)


@pytest.mark.parametrize(("n", "q", "large"), [(7, 2, 8), (9, 2, 64), (4, 3, 9), (5, 4, 16), (4, 5, 5)])
def test_bch_codes_vanish_at_their_zeros(n, q, large):
    F = schoolbook.field(large)
    g = F.p if F.m > 1 else 2
    b = F.pow(g, (large - 1) // n)
    lift = [0, 1, 6, 7] if q == 4 else range(q)
    for first, delta in product((0, 1, n - 1), (2, 3, n)):
        roots = [F.pow(b, i) for i in range(first, first + delta - 1)]
        checks = [[F.pow(root, j) for j in range(n)] for root in roots]
        expected = {u for u in oracle.space(q, n) if not any(F.dot([lift[c] for c in u], row) for row in checks)}
        assert words_of(wb.bch(n, delta, first, q)) == expected


def test_the_bch_bound_sees_runs_that_wrap_round_or_step():
    assert wb.bch_bound(wb.bch(31, 9)) == 11
    assert wb.bch_bound(wb.code(wb.generator_matrix(wb.reed_solomon(10, 6, first=8, q=11)))) == 5
    assert wb.bch_bound(wb.cyclic_code(17, wb.generator_polynomial(wb.bch(17, 2)))) == 4
    assert wb.zeros(wb.cyclic_code(15, "x^4 + x^3 + 1")) == [7, 11, 13, 14]


def test_long_codes_need_no_generator_matrix():
    checked = wb.code_from_check(wb.check_matrix(wb.bch(4095, 3)))
    assert wb.generator_polynomial(checked) == wb.generator_polynomial(wb.bch(4095, 3))
    assert checked == wb.bch(4095, 3) != wb.hamming(12)
    assert (wb.is_cyclic(checked), wb.is_cyclic(wb.hamming(12))) == (True, False)
    assert (wb.leader_weights(checked), wb.zero_columns(checked)) == ([1, 4095], 0)
    assert wb.zero_columns(wb.code_from_check([[1] * 100, [0] + [1] * 99])) == 1


def test_the_modulus_picks_the_splitting_field():
    assert str(wb.generator_polynomial(wb.bch(15, 3))) == "x^4 + x + 1"
    for modulus in ("x^4 + x^3 + 1", 25, wb.poly("x^4 + x^3 + 1")):
        assert str(wb.generator_polynomial(wb.bch(15, 3, modulus=modulus))) == "x^4 + x^3 + 1"
    assert wb.reed_solomon(15, 9, q=16) != wb.reed_solomon(15, 9, q=16, modulus=25)


@pytest.mark.parametrize("q", [4, 5, 7, 9])
def test_generalised_reed_solomon_codes(q):
    F, points, multipliers = schoolbook.field(q), [2, 0, 3, 1], [1, 3, 2, 2]
    for k in range(4):
        values = ([schoolbook.value_at(F, f, a) for a in points] for f in oracle.space(q, k))
        code = wb.grs(points, k, multipliers, q=q)
        assert words_of(code) == {tuple(map(F.mul, multipliers, row)) for row in values}
        assert wb.code_from_check(code.check_matrix) == code
        assert wb.code(wb.grs_from_check(points, k, multipliers, q=q).generator_matrix) == wb.dual(code)
        assert wb.extended_reed_solomon(k, q) == wb.extend(wb.reed_solomon(q - 1, k, q=q))


@pytest.mark.parametrize(
    ("large", "subfield", "g"), [(8, 2, "x^2+x+1"), (9, 3, "x^2+a"), (16, 4, "x + a"), (8, 2, "x^2")]
)
def test_goppa_codes_meet_their_congruence(large, subfield, g):
    g = wb.poly(g, q=large)
    points = [a for a in range(large) if g.at(a)][: {2: 8, 3: 6, 4: 5}[subfield]]
    code = wb.goppa(g, points, subfield, q=large)
    F, lift = schoolbook.field(large), [0, 1, 6, 7] if subfield == 4 else range(subfield)
    candidates = oracle.space(large, g.degree)

    def inverse(a):
        products = (schoolbook.multiply(F, f, (F.neg(a), 1)) for f in candidates)
        return candidates[[schoolbook.divide(F, f, g.coefficients)[1] for f in products].index((1,))]

    checks = list(zip(*map(inverse, points), strict=True))
    space = oracle.space(subfield, len(points))
    assert words_of(code) == {u for u in space if not any(F.dot([lift[c] for c in u], row) for row in checks)}
    assert wb.subfield_subcode(code.supercode, subfield) == code


def test_a_shortened_crc_holds_the_multiples_of_its_polynomial():
    assert words_of(wb.crc("x^2 + x + 2", 5, q=3)) == oracle.cyclic_code(schoolbook.field(3), (2, 1, 1), 5)
    with using_conventions(Conventions(highest_first=True)):
        code = wb.crc("x^3 + x + 1", 17)
        assert str(wb.encode_systematic(code, "11010011101100")) == "11010011101100100"
        assert str(wb.syndrome(code, "11010011101100000")) == "100"


@pytest.mark.parametrize("n", [2, 3])
def test_luhn_codes(n):
    def total(word):
        return sum(sum(map(int, str(digit * (1 + i % 2)))) for i, digit in enumerate(reversed(word)))

    words = {word for word in oracle.space(10, n) if total(word) % 10 == 0}
    code = wb.luhn(n)
    assert (words_of(code), code.size, code.minimum_distance()) == (words, len(words), oracle.minimum_distance(words))
    assert code.weight_distribution() == oracle.weight_distribution(words, n)
    assert code == wb.code_from_words(list(map(list, words)), 10)


@pytest.mark.parametrize(("n", "w", "q"), [(4, 2, 2), (3, 3, 2), (3, 0, 3), (3, 3, 3), (3, 1, 6)])
def test_constant_weight_codes(n, w, q):
    code, words = wb.constant_weight(n, w, q), {word for word in oracle.space(q, n) if oracle.weight(word) == w}
    assert (words_of(code), code.weight_distribution()) == (words, oracle.weight_distribution(words, n))
    assert len(words) == 1 or code.minimum_distance() == oracle.minimum_distance(words)


def test_equivalence_of_codes_with_large_groups():
    assert wb.is_equivalent(wb.golay(24), wb.extend(wb.quadratic_residue(23)))
    assert wb.is_equivalent(wb.golay(12), wb.scale(wb.permute(wb.golay(12), [2, 1, *range(3, 13)]), [2] + [1] * 11))
    # The two doubly-even self-dual codes of length 16 share their weight enumerator.
    twice = wb.direct_sum(wb.extend(wb.hamming(3)), wb.extend(wb.hamming(3)))
    d16 = wb.code([*("00" * i + "1111" + "00" * (6 - i) for i in range(7)), "01" * 8])
    assert wb.weight_distribution(d16) == wb.weight_distribution(twice)
    assert not wb.is_equivalent(wb.reed_muller(2, 5), wb.extend(wb.quadratic_residue(31)))
    # Here the first positions that are matched look alike, but lead to a dead end.
    assert wb.is_equivalent(wb.direct_sum(twice, d16), wb.direct_sum(d16, twice))
    assert not wb.is_equivalent(d16, twice)


@pytest.mark.parametrize(
    ("expression", "radius"),
    [("golay(23)", 3), ("golay(12)", 3), ("reed_muller(1, 4)", 6), ("bch(31, 7)", 5), ("repetition(41)", 20)],
)
def test_published_covering_radii(expression, radius):
    assert evaluate(f"covering_radius({expression})", {}) == radius


@pytest.mark.parametrize(
    ("expression", "error", "message"),
    [
        ("cyclic_code(7, x^2 + 1)", InputError, "does not divide"),
        ("cyclic_code(0, 1)", InputError, "at least 1"),
        ("hamming(3, 6)", InputError, "not a prime power"),
        ("hamming(10^9)", LimitError, "matrix-entries"),
        ("golay(13)", InputError, "23 or 24"),
        ("golay(23, q=3)", InputError, r"over GF\(2\)"),
        ("reed_muller(4, 3)", InputError, "from -1 to m"),
        ("reed_muller(20, 10^9)", LimitError, "matrix-entries"),
        ("bch(14, 3)", InputError, "prime to q"),
        ("bch(15, 16)", InputError, "from 1 to n"),
        ("reed_solomon(255, 223)", InputError, "such as q=256"),
        ("grs([1, 2, 1], 2, q=5)", InputError, "1 is repeated"),
        ("grs([1, 2], 1, [1, 0], q=5)", InputError, "number 2 is"),
        ("quadratic_residue(11)", InputError, "square mod n"),
        ("quadratic_residue(9)", InputError, "odd prime"),
        ("goppa(x + 1, [0, 1], q=4)", InputError, "is a root"),
        ("puncture(hamming(3), 0)", InputError, "count from 1 to 7"),
        ("shorten(repetition(1), 1)", UndefinedError, "every position"),
        ("plotkin_sum(hamming(3), hamming(2))", InputError, "same length"),
        ("direct_sum(golay(11), golay(23))", InputError, r"over GF\(3\)"),
        ('standard_form(code("1100; 0011"))', UndefinedError, "no codeword starts with 01"),
        ("generator_polynomial(hamming(2, 3))", InputError, "its shift"),
        ("idempotent(cyclic_code(4, x + 1))", UndefinedError, "no idempotent"),
        ('check_matrix(code_from_words("000 011 101"))', InputError, "their sum 110 is not"),
        ("dual(luhn(4))", InputError, "not a field"),
        ('message_of(hamming(3), "1000000")', UndefinedError, "not a codeword"),
        ('encode("110; 011", "101")', InputError, "2 symbols are needed"),
        ('distance("THEOREM", "LEMMA")', InputError, "length 5"),
        ("codewords(hamming(6))", LimitError, "listed-symbols"),
        ("covering_radius(reed_muller(1, 7))", LimitError, "covering-table"),
        ("generator_matrix(hamming(15))", LimitError, "matrix-entries"),
        ("undetected_error_probability(hamming(3), 2)", InputError, "from 0 to 1"),
        ("hamming_bound(5, 6)", InputError, "from 1 to n"),
        ("delsarte_bound(1000, 5)", LimitError, "linear-program"),
    ],
)
def test_refusals(expression, error, message):
    with pytest.raises(error, match=message):
        evaluate(expression, {})
