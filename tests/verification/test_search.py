import pytest

from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.algebra.fields import using_field
from workbench.language import evaluate
from workbench.verification.conjecture import conjecture
from workbench.verification.rebuilding import identity, rebuild
from workbench.verification.search import cases_of
from workbench.verification.verify import Options, verify


def tested(claim, variables=(), assume=(), let=(), **options):
    return verify(conjecture([claim], variables, assume, let), Options(**options))


tested.__test__ = False


def words_of(code):
    return {word.labels for word in code}


def test_a_finite_domain_is_exhausted():
    result = tested("dimension(C) <= 4", ["C = linear_codes(q=2, n=4)"])
    assert (result.cases, result.is_exhaustive) == (1 + 15 + 35 + 15 + 1, True)


def test_one_bad_number_in_a_thousand_is_found():
    assert tested("n != 777", ["n = 1..1000"]).counterexample == {"n": "777"}


def test_cases_are_distinct_as_sets_of_words():
    cases = cases_of(conjecture(["true"], ["C = linear_codes(q=3, n=3)"]), 100)
    assert len({frozenset(words_of(case.values["C"])) for case in cases}) == len(cases) == 1 + 13 + 13 + 1


def test_hypotheses_that_nothing_meets_are_no_pass():
    result = tested("true", assume=["dimension(C) > length(C)"], cases=20)
    assert (result.status, result.cases) == ("untested", 0)


def test_an_empty_domain_is_no_pass():
    assert tested("false", ["n = 3..2"]).status == "untested"


def test_an_undefined_claim_is_reported_and_not_counted():
    result = tested("minimum_distance(C) >= 1", ["C = linear_codes(q=2, n=2)"])
    assert (result.status, result.cases, result.undefined.count) == ("tested", 4, 1)
    assert evaluate(result.undefined.case["C"]).size == 1 and not result.may_be_proved


def test_a_claim_that_is_never_defined_is_untested():
    result = tested("1 / (n - n) = 1", ["n = 1..3"])
    assert (result.status, result.undefined.count) == ("untested", 3)


def test_an_abbreviation_without_a_value_matters_only_where_it_is_used():
    result = tested("size(C) = 1 or d >= 1", ["C = linear_codes(q=2, n=2)"], let=["d = minimum_distance(C)"])
    assert (result.cases, result.undefined) == (5, None)


@pytest.mark.parametrize("rare", ["is_perfect", "is_mds", "is_self_dual", "is_self_orthogonal", "is_cyclic"])
def test_a_rare_hypothesis_meets_many_real_codes(rare):
    theorem = conjecture(["true"], assume=[f"{rare}(C)", "1 < dimension(C) < length(C) - 1"])
    codes = [case.values["C"] for case in cases_of(theorem, 60)]
    assert len(codes) >= 40 and len({code.alphabet for code in codes}) >= 3


def test_the_golay_codes_are_among_the_perfect_ones():
    result = tested("minimum_distance(C) <= 3", assume=["dimension(C) >= 2", "is_perfect(C)"])
    code = evaluate(result.counterexample["C"])
    assert (code.length, code.dimension, code.alphabet.q) == (11, 6, 3)


@pytest.mark.parametrize(
    ("claim", "domain", "least"),
    [
        ("dimension(C) < 2 or minimum_distance(C) < 4", "linear_codes(q=2)", (6, 4)),
        ("dimension(C) < 3 or minimum_distance(C) < 3", "linear_codes(q=2)", (6, 8)),
        ("size(C) < 3 or minimum_distance(C) < 3", "codes(q=2)", (5, 3)),
        ("dimension(C) < 3 or minimum_distance(C) < 3", "cyclic_codes(q=2)", (7, 8)),
    ],
)
def test_a_counterexample_is_shrunk_to_the_shortest(claim, domain, least):
    code = evaluate(tested(claim, [f"C = {domain}"]).counterexample["C"])
    assert (code.length, code.size) == least
    assert oracle.minimum_distance(words_of(code)) >= 3


def test_a_claim_that_fails_only_over_an_extension_field_is_refuted_there():
    code = evaluate(tested("is_prime(alphabet_size(C)) or dimension(C) < 2").counterexample["C"])
    assert (code.alphabet.q, code.length) == (4, 2)


def test_later_variables_follow_a_shrinking_code():
    found = tested("weight(u) < 5 or u in C", ["C = linear_codes(q=2)", "u = words(C)"]).counterexample
    code, word = evaluate(found["C"]), evaluate(found["u"])
    assert word.labels == (1,) * 5 and word.labels not in oracle.span(field(2), code.basis.rows, 5)


def test_the_field_of_the_first_variable_is_in_force():
    assert tested('word("11") in words(C)', ["C = linear_codes(n=2)"], cases=30).status == "tested"
    assert tested("alphabet_size(hamming(2)) = s", ["s = prime_powers()"], cases=6).status == "tested"


def test_the_seed_alone_decides_the_cases():
    def drawn(seed):
        return [case.rebuilt() for case in cases_of(conjecture(["size(C) > 0"]), 30, seed)]

    assert drawn(1) == drawn(1) != drawn(2)


def test_hypotheses_on_several_variables_are_met_together():
    variables = ["n = integers(1)", "u = words(q=2, n=n)", "v = words(q=2, n=n)"]
    result = tested("dot(u, v) = 0", variables, ["weight(u) mod 4 = 0", "weight(u + v) mod 4 = 0"])
    assert (result.status, result.counterexample["n"]) == ("refuted", "5")


def test_each_hypothesis_is_dropped_in_turn():
    assume = ["dimension(C) >= 1", "3 minimum_distance(C) > 2 length(C)", "length(C) != 4"]
    result = tested("dimension(C) = 1", ["C = linear_codes(q=2)"], assume, cases=20, drop_hypotheses=True)
    assert [each.outcome for each in result.necessity] == ["undefined", "false", "no counterexample"]
    assert evaluate(result.necessity[1].case["C"]).dimension == 2


def test_a_closed_form_is_checked_for_all_values():
    assert tested("sum(2i - 1 for i in 1..n) = n^2", ["n = integers(1)"], cases=4).symbolic[0][1] is True
    # This holds on every case that is tried, and SymPy is not deceived.
    almost = tested("n + (n - 1) (n - 2) (n - 3) = n", ["n = 1..3"])
    assert (almost.status, almost.symbolic[0][1]) == ("tested", False)


@pytest.mark.parametrize(
    "expression",
    [
        'code(matrix("1; 0", q=4))',
        'code(matrix("12", q=field(9, "x^2 + 1")))',
        "code(matrix([[10, 3]], q=11))",
        "zero_code(3, 5)",
        "whole_space(1, 3)",
        "hamming(2, 8)",
        "bch(5, 3, q=4)",
        'code_from_words("05 32", q=6)',
        'code_from_words(["1"], q=3)',
        "repetition(2, 12)",
        'word("1", q=9)',
        "word([11, 0], alphabet=12)",
        "word([], q=3)",
        "zero_matrix(0, 2, q=7)",
        'poly("a x^2 + a^2", q=4)',
        'poly("0", q=8)',
        "element(5, q=8)",
        "[-1/2, {1, 2}, true, null]",
    ],
)
def test_a_value_is_rebuilt_whatever_the_field_in_force(expression):
    value = evaluate(expression)
    with using_field(13):
        again = evaluate(rebuild(value))
    assert again == value and identity(again) == identity(value)
