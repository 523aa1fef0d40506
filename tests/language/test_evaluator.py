from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench.algebra.fields import using_field
from workbench.errors import InputError, LimitError, ReadError, UndefinedError, WorkbenchError
from workbench.language import evaluate, let, parse, syntax
from workbench.rendering import to_json

VARIABLES = {"n": 7, "d": 4, "e": 1, "d1": 3, "total": 5}


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("2d/(2d - n)", 8),
        ("(n - 1) d/3", 8),
        ("2^d(n-1)", 96),
        ("2^d (n-1)", 96),
        ("n 2^(d-1)", 56),
        ("d1(d1 + 1)", 12),
        ("2^total (n - 6)", 32),
        ("2e+1", 3),
        ("1e-2 + 2.5e-1", Fraction(13, 50)),
        ("-2^2", -4),
        ("2^-1", Fraction(1, 2)),
        ("2^3^2", 512),
        ("n²", 49),
        ("0.1 + 0.2 = 0.3", True),
        ("d + n mod 2", 5),
        ("1 < d <= 4 != n", True),
        ("not n = 7 or d == 4", True),
        ("false implies false implies false", True),
        ("n > 7 implies 1/0 = 1", True),
        ("n < 7 iff d < 4", True),
        ("[5, 6, 7][0]", 5),
        ("{i^2 for i in -2..2 if i != 0}", {1, 4}),
        ("[i j for i in 1..2 for j in i..2]", [1, 2, 4]),
        ("sum(n for n in 0..n) + n", 35),
        ("sum(i for i in 1..0) + product(i for i in 1..0)", 1),
        ("count(i for i in 0..5 if i < 2)", 2),
        ("count(i < 2 for i in 0..5)", 2),
        ("all(n = 7 for i in 0..1) and any(i = 1 for i in 0..10^30)", True),
        ("min(3, 2) + max([1, 5]) + min(i for i in 4..6)", 11),
        ("3 in 0..n and 3/2 not in 0..n and {1} subset [1, 2]", True),
        ("1 if n < 0 else 2", 2),
        ("4^(1/2) + log(8, 4) + floor(log(9, 2))", Fraction(13, 2)),
        ("3/log(3) < 2/log(2) = 4/log(4)", True),
        ("(2^(1/2) + 1)(2^(1/2) - 1) in integers() and log(4)/log(2) in 0..2", True),
        ("2^(1/2) in integers()", False),
        ("(x+1)(x-1) = x^2 - 1", True),
        ("(x+y)^2 = x^2 + y^2", False),
        ("(x^2 - 1)/(x - 1) = x + 1", True),
        ("count({x(x+1), x^2 + x})", 1),
        ("substitute(x^2 y, x, y, y, 2) = 2y^2", True),
        ("binomial(3, 5) + binomial(3, -1) + binomial(-1, 3)", -1),
        ('word("101") = [1, 0, 1] and word("101") + word("011") = word("110")', True),
        ('word("11") matrix("101; 011") = matrix("11; 10; 00") * word("10")', True),
        ('poly("x^3+1") = (x+1)(x^2+x+1) = factor(x^3+1)', True),
        ("(x^5 + 1) mod (x^2 + x + 1) = x", True),
        ("null = null != 1", True),
    ],
)
def test_values(expression, value):
    assert evaluate(expression, VARIABLES) == value


@pytest.mark.parametrize(
    ("q", "expression", "value"),
    [
        (4, "factor(x^3 - 1)", [{"polynomial": [c, 1], "multiplicity": 1} for c in (1, 2, 3)]),
        (4, "poly((x + 2)(x + 3))", [1, 1, 1]),
        (4, "poly(x + x + x)", [0, 1]),
        (4, "x^2 + a x + 3", [3, 2, 1]),
        (4, "a^2 + a", 1),
        (4, "2 + 3", 5),
        (4, "element(2) + 3", 1),
        (16, "poly(3(x + 3))", [5, 3]),
        (2, 'element("a^4", q=16, modulus="x^4+x^3+1")', 9),
        (2, 'rank(matrix("12; 21"), q=3)', 1),
        (2, 'gcd(poly("x^2 - 1", q=3), x - 1)', [2, 1]),
        (7, "element(3) / 5 + 10", 5),
    ],
)
def test_arithmetic_is_done_in_the_field(q, expression, value):
    with using_field(q):
        assert to_json(evaluate(expression)) == value


def test_a_named_polynomial_is_worked_in_the_field_too():
    variables = {}
    with using_field(16):
        let(variables, "f", "3(x + 3)")
        let(variables, "g", "f + f + f")
        assert evaluate("poly(g)", variables).coefficients == (5, 3)
        with pytest.raises(InputError, match=r"evaluate\(g, 1\)"):
            evaluate("g(1)", variables)


@pytest.mark.parametrize(
    ("expression", "error", "message"),
    [
        ("", ReadError, "empty"),
        ("(1 + 2", ReadError, r"column 1: this \( is not closed"),
        ("1 + * 2", ReadError, "column 5"),
        ("1 2", ReadError, "missing between"),
        ("0011", ReadError, r'word\("0011"\)'),
        ("n/2d", ReadError, "two readings"),
        ('__import__("os").system("ls")', ReadError, "no meaning"),
        ("rnak(1)", InputError, "did you mean rank"),
        ("rank", InputError, "is a function"),
        ("xy", InputError, "write x y"),
        ("rank(3)", InputError, "must be a matrix, not the number 3"),
        ("rank()", InputError, "needs its argument M"),
        ("binomial(1, 2, 3)", InputError, "too many"),
        ("1 and true", InputError, "true or false"),
        ("true + 1", InputError, "does not work"),
        ('word("1") = 1', InputError, "cannot be compared"),
        ('word("1") = word("1", q=3)', InputError, r"GF\(2\).*GF\(3\)"),
        ("word([0, 2])", InputError, "not a symbol"),
        ("matrix([[1, 0], [1]])", InputError, "row 2 has 1 entry, but row 1 has 2"),
        ("1/0", UndefinedError, "division by zero"),
        ("x/(x(x+1) - x^2 - x)", UndefinedError, "division by zero"),
        ("0^-1", UndefinedError, "division by zero"),
        ("(-1)^(1/2)", UndefinedError, "no real power"),
        ("log(0)", UndefinedError, "positive"),
        ("[1][1]", UndefinedError, "no item 1"),
        ("[1][-1]", UndefinedError, "no item -1"),
        ("min(i for i in 1..0)", UndefinedError, "empty"),
        ("x < 1", UndefinedError, "depends on x"),
        ("9^9^9^9", LimitError, "number-bits"),
        ("1e999999999", LimitError, "number-bits"),
        ("poly(x^99999999999)", LimitError, "degree"),
        ("expand((x+y+p)^9999)", LimitError, "terms"),
        ("sum(i for i in 0..10^12)", LimitError, "iterations"),
        pytest.param("(" * 10_000 + "1" + ")" * 10_000, LimitError, "nesting", id="brackets"),
        pytest.param("-" * 5_000 + "1", LimitError, "nesting", id="signs"),
    ],
)
def test_errors_name_their_cause(expression, error, message):
    with pytest.raises(error, match=message):
        evaluate(expression, VARIABLES)


def extended(inner):
    operators = st.sampled_from(["+", "-", "*", "/", "^", "mod", "and", "or", "implies", "iff"])
    clause = st.builds(syntax.Clause, st.just("i"), inner, st.none() | inner)
    return st.one_of(
        st.builds(syntax.Binary, operators, inner, inner),
        st.builds(syntax.Binary, st.just("*"), inner, inner),
        st.builds(syntax.Unary, st.sampled_from(["-", "not"]), inner),
        st.builds(syntax.Compare, st.tuples(inner, inner), st.tuples(st.sampled_from(["=", "<", "in", "subset"]))),
        st.builds(syntax.Range, inner, inner),
        st.builds(syntax.Index, inner, inner),
        st.builds(syntax.ListOf, st.tuples(inner, inner)),
        st.builds(syntax.SetOf, st.tuples(inner, inner)),
        st.builds(syntax.Call, st.sampled_from(["rank", "word", "poly", "floor", "factor", "count"]), st.tuples(inner)),
        st.builds(syntax.Conditional, inner, inner, inner),
        st.builds(syntax.Comprehension, st.sampled_from(["sum", "set", "all", "max"]), inner, st.tuples(clause)),
    )


TREES = st.recursive(
    st.builds(syntax.Number, st.integers(0, 3))
    | st.builds(syntax.Name, st.sampled_from(["x", "a", "e", "n", "d1", "total"]))
    | st.sampled_from(["true", "null", '"10"', 'word("10")', 'matrix("10; 11")', 'poly("x+1")']).map(parse),
    extended,
    max_leaves=6,
)


@settings(max_examples=400)
@given(TREES)
def test_what_is_printed_reads_back_and_evaluates_or_fails_by_name(tree):
    assert parse(str(tree)) == tree
    try:
        evaluate(tree, VARIABLES)
    except WorkbenchError as error:
        assert error.message


def test_the_larger_of_two_formulas_is_a_formula():
    assert [evaluate(f"substitute(max(1 - 2p, 0), p, {p})") for p in ("1/4", "3/4")] == [Fraction(1, 2), 0]
    assert evaluate("min(x, x + 1)") == evaluate("x")
