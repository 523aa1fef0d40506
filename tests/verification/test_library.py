"""Each statement of the library is a test case, and each false claim of the examples is refuted."""

from pathlib import Path

import pytest

from workbench.language import evaluate
from workbench.verification.graph import dependency_graph
from workbench.verification.library import Library
from workbench.verification.verify import Options, verify

LIBRARY = Library()
FALSE_CLAIMS = Path(__file__).parents[2] / "examples" / "false-claims"
COURSE = """
hamming-metric detect-correct trivial-bound hamming-bound sphere-size singleton-bound distance-is-weight
minimum-distance-is-weight generator-encoding standard-form-unique decoder-coset-leader standard-array-decoder
undetected-error-probability correct-decoding-probability dual-dimension syndrome-cosets syndrome-decoder
shannon-coding standard-check-matrix distance-theorem hamming-perfect hamming-decoder macwilliams average-weight
simplex-equidistant hamming-weight-enumerator plotkin-bound polynomial-division generator-polynomial-unique
cyclic-generator cyclic-matrices cyclic-dual binary-golay-perfect ternary-golay-perfect perfect-classification
monomial-weight monomial-basis algebraic-normal-form reed-muller-parameters reed-muller-duality luhn-parameters
trivial-code-perfect perfect-iff-covering perfect-odd-distance odd-repetition-perfect nonbinary-repetition-imperfect
ternary-cheapest isbn-detection parity-extension light-vectors-unique-leaders perfect-coset-leaders
enumerator-special-values trivial-enumerator repetition-enumerator weight-one-dual double-dual
self-orthogonal-criterion binary-self-orthogonal-even ternary-self-orthogonal-weights self-orthogonal-basic-codes
self-dual-criterion quinary-self-dual hamming-all-ones seven-four-three-enumerator doubly-even-orthogonal
extended-hamming-self-dual large-distance-dimension-one projective-plane cyclic-weight-one cyclic-even-weight
cyclic-burst-detection crc-ccitt-parameters extended-golay-self-dual reed-muller-self-orthogonal
reed-muller-extended-hamming codeword-decodes-to-itself even-weight-parameters coset-partition
inner-product-properties dual-is-linear repetition-dual equivalence-invariants standard-form-up-to-equivalence
even-weight-enumerator average-weight-lower-bound simplex-enumerator reversal-inner-product reed-muller-extremes
"""


@pytest.mark.parametrize("name", LIBRARY)
def test_statement_holds_and_is_defined(name):
    result = verify(LIBRARY[name], Options(cases=8))
    assert (result.status, result.counterexample, result.reason) == ("tested", None, "")
    assert result.undefined is None
    assert [identity for identity, confirmed, _ in result.symbolic if not confirmed] == []


def test_every_theorem_of_the_course_is_there_in_words():
    names = COURSE.split()
    assert len(set(names)) == 88
    assert [name for name in names if name not in LIBRARY or not LIBRARY[name].statement] == []


def test_what_is_only_partly_tested_says_so():
    assert LIBRARY["shannon-coding"].only_tested and LIBRARY["perfect-classification"].only_tested


def test_dependencies_exist_and_have_no_cycle():
    graph = dependency_graph(LIBRARY)
    assert set(graph.predecessors("hamming-perfect")) == {"distance-theorem", "dual-dimension", "hamming-bound"}


@pytest.mark.parametrize("name", ["macwilliams", "average-weight"])
def test_identity_meets_a_hundred_codes_over_every_small_field(name):
    result = verify(LIBRARY[name])
    assert result.status == "tested" and result.cases >= 100
    assert set(result.coverage.fields) >= {2, 3, 4, 5, 7, 8, 9}


def test_reed_muller_duality_meets_every_order_up_to_six_variables():
    result = verify(LIBRARY["reed-muller-duality"])
    assert result.cases >= 27 and result.coverage.sizes[0] == ("m", 1, 6)


def test_hamming_perfect_meets_every_small_field():
    result = verify(LIBRARY["hamming-perfect"])
    assert set(result.coverage.fields) >= {2, 3, 4, 5, 7, 8, 9}
    assert {what: high for what, _, high in result.coverage.sizes}["r"] >= 5


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("repetition-never-perfect", {"q": "3", "n": "1"}),
        ("every-decoder-is-fair", {"C": "repetition(2, 2)"}),
        ("hamming-is-cyclic", {"q": "3", "r": "2"}),
        ("bounds-suffice", {"n": "4", "M": "3", "d": "3"}),
        ("balanced-bound-as-printed", {"C": 'code_from_words("0011 1100")', "e": "2"}),
        ("asymptotic-plotkin-as-printed", {"q": "2", "delta": "0"}),
    ],
)
def test_false_claim_is_refuted_by_its_least_counterexample(name, expected):
    result = verify(LIBRARY.find(str(FALSE_CLAIMS / f"{name}.toml")))
    assert result.status == "refuted"
    assert {key: evaluate(result.counterexample[key]) for key in expected} == {
        key: evaluate(value) for key, value in expected.items()
    }
