"""What the kernel refuses of polynomials over a field. Each refused line has a twin that is accepted."""

import pytest

from tests.proving.helpers import deduced, statuses, theorem
from tests.proving.test_soundness import fails_at
from workbench.proving.kernel import build, rules
from workbench.proving.kernel.sorts import ELEMENT, INTEGER, POLYNOMIAL, WORD, SortError
from workbench.proving.kernel.terms import ONE, ZERO, number, subterms, variable

pytestmark = pytest.mark.usefixtures("soon_given_up")

ONE_FIELD = {"q": "prime_powers()", "f": "polynomials(q=q)", "g": "polynomials(q=q)", "n": "integers()"}
TWO_FIELDS = {"q": "prime_powers()", "r": "prime_powers()", "f": "polynomials(q=q)", "g": "polynomials(q=r)"}
WORDS = {"q": "integers(2)", "u": "words(q=q, n=2)"}
FOUR = {"f": "polynomials(q=4)", "n": "integers(0)"}


@pytest.mark.parametrize(
    ("line", "variables", "missing"),
    [
        pytest.param("degree(f) >= 0", ONE_FIELD, "f != 0", id="the degree of zero"),
        pytest.param("coefficient(f, degree(f)) != 0", ONE_FIELD, "f != 0", id="the leading coefficient of zero"),
        pytest.param("monic(f) = monic(f)", ONE_FIELD, "f != 0", id="zero made monic"),
        pytest.param("f = g * quotient(f, g) + remainder(f, g)", ONE_FIELD, "g != 0", id="division by zero"),
        pytest.param("f / coefficient(g, 0) = f / coefficient(g, 0)", ONE_FIELD, "coefficient(g, 0) != 0", id="by 0"),
        pytest.param("x^n * f = f * x^n", ONE_FIELD, "n >= 0", id="a negative power of x"),
        pytest.param("(x^n + 1) * f = x^n * f + f", FOUR, "n >= 1", id="x^0 + 1, which is the label 2"),
        pytest.param("2 * f = f * 2", ONE_FIELD, "q > 2", id="an integer that is no label"),
        pytest.param("length(word_of(f, 3)) = 3", ONE_FIELD, "degree(f) < 3", id="a word that is too short"),
        pytest.param("degree(polynomial_of(u)) < 2", WORDS, "is_prime_power(q)", id="a word over no field"),
        pytest.param("f + g = g + f", TWO_FIELDS, "q = r", id="a sum over two fields"),
        pytest.param("f = g or f != g", TWO_FIELDS, "q = r", id="an equation over two fields"),
        pytest.param("divides(f, g) or not divides(f, g)", TWO_FIELDS, "q = r", id="a call over two fields"),
        pytest.param("poly(f, r) = poly(f, r)", TWO_FIELDS, "q = r", id="a polynomial carried to another field"),
        pytest.param(
            "generator_polynomial(C) = generator_polynomial(C)",
            {"C": "linear_codes()"},
            "is_cyclic(C)",
            id="not cyclic",
        ),
    ],
)
def test_a_line_needs_its_condition(line, variables, missing):
    assert statuses(deduced(theorem("true", **variables), line)) == ["gap"]
    assert statuses(deduced(theorem("true", missing, **variables), line)) == ["follows"]


@pytest.mark.parametrize(
    ("line", "twin"),
    [
        pytest.param("(f + g)^2 = f^2 + g^2", "(f + g)^2 = f^2 + f * g + g * f + g^2", id="any characteristic"),
        pytest.param("(x + x) * f = 2x * f", "(x + x) * f = x * f + x * f", id="like terms collected as numbers"),
        pytest.param("x^4 * f = x * f", "x^4 * f = x^3 * (x * f)", id="equal as functions"),
        pytest.param("f * g = f implies g = 1", "g = 1 implies f * g = f", id="a factor cancelled"),
        pytest.param("f(1) = f", "f * 1 = f", id="a value taken for a product"),
        pytest.param("divides(x, x * f) = divides(x, x * f)", "divides(x, f) = divides(x, f)", id="no field for x"),
        pytest.param("y * f = f * y", "x * f = f * x", id="another symbol"),
        pytest.param("f / g = f / g", "f - g = -(g - f)", id="a quotient that may not be exact"),
    ],
)
def test_the_ring_axioms_give_no_more_than_they_should(line, twin):
    statement = theorem("true", f="polynomials(q=4)", g="polynomials(q=4)")
    assert statuses(deduced(statement, line)) != ["follows"]
    assert statuses(deduced(statement, twin)) == ["follows"]


BINARY = {"f": "polynomials(q=2)"}
FALSE_THEOREMS = {
    "equal at every point": (
        theorem("f = 0", "all(evaluate(f, b) = 0 for b in elements(2))", **BINARY),
        ["poly(x^2 + x)"],
    ),
    "an x that cancels before it meets the field": (
        theorem("(x + 1 - x + 1) * f = f + f", **FOUR),
        ["poly(1, q=4)", "0"],
    ),
    "an x that cancels as a number only": (
        theorem("(2x - x - x) * f = 2x * f - x * f - x * f", **FOUR),
        ["poly(1, q=4)", "0"],
    ),
    "a chain that carries a polynomial on": (theorem("f = x + x = 2x", "f = x + x", **FOUR), ["poly(0, q=4)", "0"]),
    "a chain that ends in a number": (theorem("not (f = x + x = 0)", **BINARY), ["poly(0)"]),
    "integers that are polynomials": (theorem("not divides(x - x + 5, n)", "n = 1", n="integers()"), ["1"]),
    "an x that cancels inside an argument": (
        theorem("degree((x + 1 - x + 1) * element(1, q=4) + f) = degree(2 * element(1, q=4) + f)", **FOUR),
        ["poly(0, q=4)", "0"],
    ),
    "a point in a larger field": (
        theorem("evaluate(f, b) = 2", "b = 0", "evaluate(f, 0) = 2", f="polynomials(q=4)", b="elements(16)"),
        ["poly(2, q=4)", "element(0, q=16)"],
    ),
    "a power of x that is an integer": (
        theorem("b * x^n in polynomials(q=4)", b="elements(4)", n="integers(0)"),
        ["element(1, q=4)", "0"],
    ),
}


@pytest.mark.parametrize(("statement", "values"), FALSE_THEOREMS.values(), ids=FALSE_THEOREMS)
def test_a_theorem_that_the_engine_refutes_is_not_proved(statement, values):
    assert fails_at(statement, values)
    assert deduced(statement, statement.claim).status != "proved"


@pytest.mark.parametrize(
    "steps",
    [
        pytest.param("x + x = 2x\npoly(x + x, 4) = 0\npoly(2x, 4) != 0", id="a real identity"),
        pytest.param("poly(x + x, 2) = 0\nx + x != 0\npoly(x, 2) != 0", id="an identity in a field"),
        pytest.param("poly(0, 2) = 0\npoly(0, 3) = 0\npoly(0, 2) in polynomials(q=2)", id="two zeros"),
        pytest.param("poly(1, 2) + 1 = 0\npoly(1, 3) + 1 != 0", id="two ones"),
    ],
)
def test_true_lines_do_not_give_one_equals_two(steps):
    *earlier, last = statuses(deduced(theorem("1 = 2"), f"{steps}\n1 = 2"))
    assert (set(earlier), last) == ({"follows"}, "gap")


def test_the_ring_rule_owes_one_field_and_keeps_the_kinds_apart():
    f, g, q = variable("f", POLYNOMIAL), variable("g", POLYNOMIAL), variable("q", INTEGER)
    b, u, x = variable("b", ELEMENT), variable("u", WORD), build.power_of_x(ONE, q)
    lemma = rules.ring_equation([], build.ring_multiply(f, x), build.ring_multiply(x, f))
    assert build.equal(build.alphabet_size(f), q) in subterms(lemma.content)
    lemma = rules.ring_equation([], build.ring_add(f, build.constant(b, q)), build.ring_add(build.constant(b, q), f))
    assert any(term.op == "in" and term.args[0] is b for term in subterms(lemma.content))
    for premises, left, right in [
        ([(f, g)], b, b),
        ([(u, u)], f, f),
        ([(build.ring_add(f, f), build.ring_add(g, g))], f, g),
        ([], build.ring_multiply(build.power_of_x(number(-1), q), x), build.power_of_x(ZERO, q)),
        ([], x, build.power_of_x(ONE, number(2))),
    ]:
        with pytest.raises(SortError):
            rules.ring_equation(premises, left, right)


def test_the_zero_code_has_one_generator_polynomial_however_it_was_made():
    line = 'generator_polynomial(crc("x^3 + x + 1", 3)) {} poly(x^3 - 1, 2)'
    assert statuses(deduced(theorem("true"), f"{line.format('!=')}\n{line.format('=')}")) == ["gap", "follows"]
