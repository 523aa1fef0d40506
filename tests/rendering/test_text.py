import json
import subprocess
import sys
from fractions import Fraction

import numpy
import pytest
import sympy

from tests.rendering.samples import AWKWARD, G
from workbench.algebra.element import Element
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError
from workbench.language import evaluate, parse
from workbench.rendering import plain, render, to_json
from workbench.steps import Bullets, Display, Report, Step, Steps, Table, text

x, y, p, n = sympy.symbols("x y p n")


@pytest.mark.parametrize(
    ("value", "shown", "data"),
    [
        (True, "true", True),
        (sympy.false, "false", False),
        (None, "null", None),
        (Fraction(-4, 7), "-4/7", "-4/7"),
        (Fraction(4, 2), "2", 2),
        (sympy.Integer(5), "5", 5),
        (numpy.int64(5), "5", 5),
        (float("inf"), "inf", "inf"),
        (x**7 + 7 * x**4 * y**3, "x^7 + 7x^4 y^3", "x**7 + 7*x**4*y**3"),
        (7 * p**3 * (1 - p) ** 4, "7p^3 (1 - p)^4", "7*p**3*(1 - p)**4"),
        (2 * 3**n, "2*3^n", "2*3**n"),
        (x / (2 * y), "x/(2y)", "x/(2*y)"),
        (sympy.Poly(x**2 - 1), "x^2 - 1", "x**2 - 1"),
        ({10, 9, 2}, "{2, 9, 10}", [2, 9, 10]),
        ({frozenset({5, 3}), frozenset({1, 6})}, "{{1, 6}, {3, 5}}", [[1, 6], [3, 5]]),
        ({Word.of(GF(2), [1, 0]), Word.of(GF(2), [0, 1])}, "{01, 10}", [[0, 1], [1, 0]]),
        ({Element(GF(4), 3), Element(GF(4), 2)}, "{a, a^2}", [2, 3]),
        ([G, 1], "[[0 1 2 1; 2 0 1 1], 1]", [[[0, 1, 2, 1], [2, 0, 1, 1]], 1]),
        ({1: (2, 3)}, "{1: (2, 3)}", {"1": [2, 3]}),
    ],
)
def test_values(value, shown, data):
    assert plain(value) == shown
    assert json.dumps(to_json(value)) == json.dumps(data)


def test_huge_integers_print_and_the_guard_is_put_back():
    limit, digits = sys.get_int_max_str_digits(), "1" + "0" * 5000
    report = Report("", [Display(10**5000), Display(x / 10**5000)], {"value": 10**5000})
    assert render(report, "text") == f"{digits}\n\nx/{digits}\n"
    assert digits in render(report, "json")
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize(
    ("template", "shown"),
    [
        (r"$x^{{n}} - 1$, $x^{{{n}} - 1}$, $x^{11}$", "x^7 - 1, x^(7 - 1), x^11"),
        (r"${{f}}^2$ and ${{n}}^2$", "(x + 1)^2 and 7^2"),
        (r"$\frac{{n}}{{f}}$, $\frac{1}{2n}$, $\frac12 n$, $\frac{1}{2}^n$", "7/(x + 1), 1/(2n), (1/2) n, (1/2)^n"),
        (r"$\frac{1}{nM}$, $\frac{M}{q^n}$, $\frac{1}{q^n M}$", "1/(nM), M/q^n, 1/(q^n M)"),
        (r"$\lfloor (d-1)/2 \rfloor \le \binom{n}{2}$", "floor((d-1)/2) <= binomial(n, 2)"),
        (r"$c\in C^\perp$, \(\log_2 M\), $\deg g$", "c in C^⊥, log_2 M, deg g"),
        (r"It costs $5 or $6, or \$7.", "It costs $5 or $6, or $7."),
        ("One\nline.\n\n  Two, `a_{{n}}` and \\emph{so}.", "One line.\n\nTwo, a_7 and so."),
        ("{{unknown}} $\\mystery{a}$ {{s}}", "{{unknown}} \\mystery{a} $x$ {{n}}"),
        ("By {{G}}. Then", "By\n    0 1 2 1\n    2 0 1 1\nThen"),
        ("So $G = {{G}}^T$.", "So\n    G = [0 1 2 1]^T\n        [2 0 1 1]"),
        (r"So \begin{align*} a &= b \end{align*} holds.", "So\n    a = b\nholds."),
    ],
)
def test_sentences(template, shown):
    assert plain(text(template, n=7, f=Polynomial(GF(2), [1, 1]), G=G, s="$x$ {{n}}")) == shown


def test_matrices_in_tables_and_lists():
    table = Table(["k", "G"], [[2, G], [10]])
    assert plain(table) == " k  G\n--  -------\n 2  0 1 2 1\n    2 0 1 1\n\n10"
    assert plain(Bullets([G])) == "- 0 1 2 1\n  2 0 1 1"


def test_control_characters_never_reach_the_terminal():
    assert plain(text("{{s}}", s=AWKWARD)).endswith(r"\x1b[31m\x00")


def counting(count, **parts):
    return [Step(text("Count {{i}}.", i=i), **parts) for i in range(1, count + 1)]


def test_a_long_solution_is_abridged_and_says_so():
    steps = Steps(counting(1000))
    short = plain(steps)
    assert "steps 25 to 992 are left out; --full" in short
    assert short.endswith("1000. Count 1000.")
    assert len(plain(steps, full=True).split("\n")) == len(to_json(steps)) == 1000
    assert "Abridged" not in plain(Steps(counting(100, shown=[G])))


def test_nested_steps_and_working_are_abridged_but_results_are_not():
    table = Table(["i"], [[i] for i in range(1000)])
    assert len(plain(Steps(counting(30, steps=counting(30, steps=counting(30))))).split("\n")) < 400
    assert "976 rows are left out" in plain(Steps(counting(2, shown=[table])))
    assert len(plain(table).split("\n")) == 1002


def test_steps_in_json():
    step = Step(text("Take $n = {{n}}$.", n=2), [G], "start", counting(1))
    inner = {"text": "Count 1.", "kind": "", "shown": [], "steps": []}
    expected = [{"text": "Take n = 2.", "kind": "start", "shown": [G.to_json()], "steps": [inner]}]
    assert json.loads(render(Report("", [], {"steps": Steps([step])}), "json")) == {"steps": expected}


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match="did you mean html"):
        render(Report("", []), "htm")


def test_text_and_json_import_nothing_heavy():
    program = (
        "import sys; from workbench.rendering import render; from workbench.steps import *;"
        "[render(Report('t', [text('$x^{{n}}$', n=2)], {'n': {2}}), f) for f in ('text', 'json')];"
        "print({'sympy', 'numpy', 'networkx', 'typst'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"


@pytest.mark.parametrize(
    "value",
    [
        x**7 + 7 * x**4 * y**3,
        1 - (1 - p) ** 7 - 7 * p * (1 - p) ** 6,
        3 * x / (2 * y) - x * (y + 1) / 7,
        (x + 1) * (x - y) ** 2 / (p * (1 - p)),
        -(x**-2) + sympy.Rational(1, 3),
    ],
)
def test_symbolic_values_can_be_read_back(value):
    assert sympy.simplify(evaluate(parse(plain(value)), {}) - value) == 0
