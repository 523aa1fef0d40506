from itertools import combinations

import pytest

from tests.oracle import codes as oracle
from tests.oracle.field import field
from workbench.errors import InputError, LimitError
from workbench.language import evaluate


def as_sets(domain):
    return [frozenset(word.labels for word in code) for code in evaluate(domain)]


@pytest.mark.parametrize(("q", "n"), [(2, 1), (2, 3), (3, 2), (3, 3), (4, 2)])
def test_every_linear_and_cyclic_code_is_listed_once(q, n):
    rows = (chosen for k in range(n + 1) for chosen in combinations(oracle.space(q, n), k))
    subspaces = {frozenset(oracle.span(field(q), chosen, n)) for chosen in rows}
    for name, expected in (("linear_codes", subspaces), ("cyclic_codes", set(filter(oracle.is_cyclic, subspaces)))):
        domain = f"{name}(q={q}, n={n})"
        assert set(as_sets(domain)) == expected and len(as_sets(domain)) == len(expected) == evaluate(domain).size


@pytest.mark.parametrize(
    "domain",
    [
        "integers(-3, 4)",
        "codes(q=2, n=2)",
        "words(q=6, n=2)",
        "words(q=2, n=0)",
        "matrices(q=3, rows=2, columns=1)",
        "matrices(q=2, rows=0, columns=3)",
        "polynomials(q=4, below=2)",
        "polynomials(q=2, below=0)",
        "subsets(1..4)",
        "subsets(1..4, 2)",
        "permutations(3)",
        "selections([{1, 2}, {3, 4, 5}])",
    ],
)
def test_a_finite_domain_lists_as_many_members_as_it_has(domain):
    assert evaluate(f"size(set({domain}))") == evaluate(domain).size
    assert evaluate(f"all(v in {domain} for v in {domain})")


@pytest.mark.parametrize(
    "statement",
    [
        "hamming(3) in linear_codes(q=2, n=7, k=4)",
        "hamming(3) not in linear_codes(q=3)",
        "golay(23) in cyclic_codes()",
        "golay(24) not in cyclic_codes()",
        'code_from_words("01 10") in codes() and code_from_words("01 10") not in linear_codes()',
        "repetition(2, 6) in codes(q=6)",
        "1/2 not in integers() and 1/2 in rationals(0, 1) and -1 not in integers(0) and -1 in integers(high=0)",
        "8 in prime_powers() and 1 not in prime_powers() and 12 not in prime_powers()",
        "[1, 0, 1] in words(repetition(3, 2)) and [1, 0] not in words(repetition(3, 2))",
    ],
)
def test_membership(statement):
    assert evaluate(statement) is True


def test_an_infinite_or_huge_domain_is_not_listed():
    with pytest.raises(InputError, match="infinite"):
        evaluate("all(n > 0 for n in integers(1))")
    with pytest.raises(LimitError):
        evaluate("all(true for C in codes(q=2, n=40))")
