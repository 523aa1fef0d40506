"""Places where the engine's meaning of an expression and the kernel's could part. The engine is the judge."""

import pytest

from tests.proving.helpers import deduced, statuses, theorem
from workbench.errors import InputError
from workbench.language import evaluate
from workbench.proving import Chains, credit
from workbench.verification.case import Case
from workbench.verification.library import Library
from workbench.verification.statement import Statement
from workbench.verification.theorem import Theorem

pytestmark = pytest.mark.usefixtures("soon_given_up")

WORD = {"q": "prime_powers()", "u": "words(q=q, n=1)"}
BINARY = {"u": "words(q=2, n=1)", "n": "integers(0)"}
TWO_FIELDS = {"u": "words(q=2, n=1)", "v": "words(q=3, n=1)", "n": "integers(0)"}
NOT_LINEAR = "code_from_words({word('01'), word('10')})"
OTHER_EIGHT = "q=8, modulus='x^3 + x^2 + 1'"


def fails_at(statement: Theorem, values: list[str]) -> bool:
    case = Case(Statement.of(statement))
    for value in map(evaluate, values):
        assert value in case.domain
        case = case.extended(value)
    return all(map(case.holds, statement.assume)) and not case.holds(statement.claim)


FALSE_THEOREMS = {
    "a hypothesis with the label 2": (theorem("q > 2", "2 * u = 0 * u", **WORD), ["2", "word('1')"], ""),
    "a hypothesis with a root of zero": (theorem("n > 0", "n^(1/2) >= 0", n="integers(0)"), ["0"], ""),
    "a hypothesis that stops early": (
        theorem("n != 2", "any(1/(n - i) > 0 for i in {1, 2})", n="integers()"),
        ["2"],
        "",
    ),
    "a hypothesis with a translate": (
        theorem("is_linear(C)", "u in u + C or u not in u + C", C="codes(q=2)", u="words(C)"),
        [NOT_LINEAR, "word('01')"],
        "",
    ),
    "a hypothesis on a code that is not linear": (
        theorem("is_linear(C)", "not is_self_dual(C)", C="codes(q=2)"),
        [NOT_LINEAR],
        "",
    ),
    "a hypothesis with an empty ball": (
        theorem("n >= 0", "u not in ball(u, n)", **{**BINARY, "n": "integers()"}),
        ["word('1')", "-1"],
        "",
    ),
    "a domain with a root of zero": (theorem("n > 0", n="integers(0)", k="0..floor(n^(1/2))"), ["0", "0"], ""),
    "an integer in one branch": (
        theorem("(u[0] if n = 0 else 1) + 1 = 0", "u[0] = 1", **BINARY),
        ["word('1')", "1"],
        "element(1, q=2) + 1 = 0",
    ),
    "an integer in a list": (theorem("[u[0], 1][1] + 1 = 0", **BINARY), ["word('1')", "1"], "element(1, q=2) + 1 = 0"),
    "a variable that may be the integer 0": (
        theorem("b + 1 + 1 = b", **BINARY, b="[u[0], 0]"),
        ["word('1')", "0", "0"],
        "element(1, q=2) + 1 = 0\nb = u[0] or b = 0\nb in elements(2)",
    ),
    "an empty sum of symbols": (
        theorem("sum(u[0] for i in 1..n) + 1 + 1 = sum(u[0] for i in 1..n)", "n = 0", **BINARY),
        ["word('1')", "0"],
        "element(1, q=2) + 1 = 0\nsum(u[0] for i in 1..n) = 0",
    ),
    "a choice between two fields": (
        theorem("(u if n = 0 else v)[0] = 1 implies (u if n = 0 else v)[0] + (u if n = 0 else v)[0] = 0", **TWO_FIELDS),
        ["word('1')", "word('1', q=3)", "1"],
        "element(1, q=2) + 1 = 0",
    ),
    "a set of words over two fields": (
        theorem("all(w[0] + w[0] = 0 for w in {u, v} if w[0] = 1)", **TWO_FIELDS),
        ["word('1')", "word('1', q=3)", "1"],
        "element(1, q=2) + 1 = 0",
    ),
    "an abbreviated domain": (
        Theorem("example", "", ("size(elements()) = q",), (("q", "P"),), let=(("P", "prime_powers()"),)),
        ["3"],
        "",
    ),
    "the field in force in q itself": (
        theorem("size(elements(size(elements()) + 1)) = 4 + n - n", n="0..0"),
        ["0"],
        "",
    ),
    "the field in force in a domain of codes": (
        theorem("length(C) = 2", C="codes(q=3, n=size(elements()))"),
        ["repetition(3, 3)"],
        "",
    ),
    "the words of a code taken for the code": (
        theorem("generator_matrix(codewords(C)) = generator_matrix(C)", C="linear_codes(q=2)"),
        ["code('01; 10')"],
        "",
    ),
    "a function on a smaller set": (
        theorem("all(g in functions(1..5) for g in functions(1..n, 0..1))", n="1..1"),
        ["1"],
        "",
    ),
}


@pytest.mark.parametrize(("statement", "values", "steps"), FALSE_THEOREMS.values(), ids=FALSE_THEOREMS)
def test_a_theorem_that_the_engine_refutes_is_not_proved(statement, values, steps):
    assert fails_at(statement, values)
    assert deduced(statement, f"{steps}\n{statement.claim}").status != "proved"


ABSURD = {
    "a negative power of x": "x^(-1) x = 1",
    "an x that cancels over the integers": "degree(3x - x - x - x, q=4) = 1\ndegree(0, q=4) = -1",
    "the zeros of two fields": "size({element(0, q=2), element(0, q=3)}) = 2",
    "plain symbols taken as elements": (
        "alphabet_symbol(3, 6) = element(1, q=2)\nalphabet_symbol(1, 6) = element(1, q=2)\n"
        "alphabet_symbol(1, 6) != alphabet_symbol(3, 6)"
    ),
    "another modulus in an abbreviation": (
        f"let w = word([2, 2], {OTHER_EIGHT})\nlet v = word([2, 2], q=8)\nshift(w)[0] = 2\nv[0] = 2\n"
        "shift(w)[0]^3 = 5\nv[0]^3 = 3"
    ),
    "another field in an abbreviation": (
        "let F = field(8, 'x^3 + x^2 + 1')\nlet w = word([2], q=F)\nlet v = word([2], q=8)\nw[0] = 2\nv[0] = 2\n"
        "w[0]^3 = 5\nv[0]^3 = 3"
    ),
    "one generator matrix for each code": (
        "let G = matrix('01; 10')\nall(generator_matrix(D) != G for D in linear_codes(q=2, n=2))\n"
        "is_linear(code(G)) and length(code(G)) = 2 and alphabet_size(code(G)) = 2\ngenerator_matrix(code(G)) = G"
    ),
    "the words of a code taken for the code": (
        "generator_matrix(codewords(code('01; 10'))) != generator_matrix(code('01; 10'))"
    ),
    "an integer that SymPy does not see": (
        "let r = 2^(1/2)\nr r = 2\n(r + 1)(r - 1) = 1\n(r + 1)(r - 1) not in integers()"
    ),
    "an empty sum of symbols": (
        "let s = sum(element(1, q=2) for i in 1..0)\ns = 0\nelement(1, q=2) + 1 = 0\ns + 1 + 1 != 0"
    ),
    "subsets of one size": "size(subsets(1..3, 2)) = 3\nsize(subsets(1..3)) = 8",
}


@pytest.mark.parametrize("steps", ABSURD.values(), ids=ABSURD)
def test_true_lines_do_not_give_one_equals_two(steps):
    assert statuses(deduced(theorem("1 = 2"), f"{steps}\n1 = 2"))[-1] == "gap"


@pytest.mark.parametrize(
    ("claim", "hypothesis", "variables"),
    [
        ("size(C) >= 2", "minimum_distance(C) >= 3", {"C": "codes()"}),
        ("n != 0", "1/n > 0", {"n": "integers()"}),
        ("u[0] = 0", "all(u[i] = 0 for i in 0..0)", WORD),
        ("q > 2", "q > 2 and 2 * u = u", WORD),
        ("C = dual(C)", "is_self_dual(C)", {"C": "linear_codes()"}),
    ],
)
def test_a_hypothesis_gives_the_conditions_without_which_it_has_no_value(claim, hypothesis, variables):
    assert deduced(theorem(claim, hypothesis, **variables), claim).status == "proved"


@pytest.mark.parametrize(
    "claim", ["(1..3) in subsets(1..3)", "{1..1} in subsets({ {1} })", "repetition(2) in subsets(words(q=2, n=2))"]
)
def test_the_engine_and_the_kernel_agree_on_what_is_a_subset(claim):
    assert evaluate(claim) is True
    assert deduced(theorem(claim), claim).status == "proved"


def test_no_set_holds_the_zeros_of_two_fields():
    with pytest.raises(InputError):
        evaluate("union(elements(2), elements(3))")
    claim = "size({u[0], v[0]}) = 1"
    assert statuses(deduced(theorem(claim, "u[0] = 0", "v[0] = 0", **TWO_FIELDS), claim)) == ["gap"]


def test_a_variable_cannot_range_over_another_field_of_one_size():
    with pytest.raises(InputError, match="one field of each size"):
        deduced(theorem("C = C", C=f"linear_codes({OTHER_EIGHT})"), "C = C")


def test_a_witness_that_an_equation_names_is_found_only_if_it_is_an_integer():
    steps = "obtain k in integers() with n = 2k + 1"
    assert statuses(deduced(theorem("true", "n mod 2 = 1", n="integers()"), steps)) == ["follows"]
    assert statuses(deduced(theorem("true", n="integers()"), steps)) == ["gap"]


def test_an_idle_theorem_that_a_gap_takes_back_earns_nothing():
    plotkin = Library()["plotkin-bound"]
    steps = (
        "1. dimension(C) <= length(C) - minimum_distance(C) + 1 by singleton-bound\n"
        f"2. dimension(C) + minimum_distance(C) > length(C) + 1 or {plotkin.claim}\n3. {plotkin.claim} by 1, 2"
    )
    proof = deduced(plotkin, steps)
    assert (statuses(proof), credit(proof)) == (["follows", "gap", "gap"], 0)


def test_a_chain_that_is_open_or_circular_is_not_proved(tmp_path):
    reasons = {"root": None, "stem": "root", "top": "stem", "hen": "egg", "egg": "HEN", "chick": "hen"}
    for power, (name, reason) in enumerate(reasons.items(), 30):
        proof = f'proof = "n < 10^{power} by {reason}"' if reason else ""
        (tmp_path / f"{name}.toml").write_text(f'claim = "n < 10^{power}"\n{proof}\n[for]\nn = "integers(0)"\n')
    library = Library([tmp_path])
    found = {name: Chains(library).standing(library[name]) for name in reasons}
    assert not any(each.is_proved for each in found.values())
    assert (found["top"].only_tested, found["chick"].only_tested) == (("root",), ("hen",))
