"""Numbers, formulas, conditions, parameters and truth values."""

from fractions import Fraction

import pytest
from sympy import Rational, Sum, Symbol, binomial, ceiling, factorial, floor, log, sqrt, symbols

from workbench.errors import AmbiguousError, ReadError
from workbench.notation import (
    Parameters,
    WrittenNumber,
    read_condition,
    read_formula,
    read_number,
    read_parameters,
    read_truth,
)

SYMBOLS = x, y, p, n, q, r, d = symbols("x y p n q r d")
i = Symbol("i", integer=True)


def test_exact_numbers():
    plain = {"4/7": Fraction(4, 7), r"\frac47": Fraction(4, 7), "½": Fraction(1, 2), "d = −3.": -3}
    plain |= dict.fromkeys(("1,559,476", "1 559 476", r"1\,559\,476", "1{,}559{,}476", "1.559.476"), 1559476)
    for text, value in plain.items():
        assert read_number(text) == WrittenNumber(value), text
    worked = dict.fromkeys((r"\binom{8}{4}", "C(8,4)", "8C4", r"{8 \choose 4}", "8!/(4!4!)", "2·5·7"), 70)
    worked |= dict.fromkeys(("2^{11}", "2^11", "2¹¹", r"\sum_{i=0}^{3}\binom{23}{i}", "2^3 4^4"), 2048)
    worked |= {r"\lfloor (4-1)/2 \rfloor": 1, r"\log_2 16": 4, "-2^2": -4, "2^3^2": 512, "8^(2/3)": 4}
    for text, value in worked.items():
        assert read_number(text) == WrittenNumber(value, plain=False), text


@pytest.mark.parametrize(
    ("texts", "value", "precision", "digits"),
    [
        (["26.49%", "26,49 %", r"26.49\,\%", "0.2649", "≈ 0,2649", ".2649", "P ≈ 0.2649..."], "0.2649", "1e-4", 4),
        (["1.97e-6", "1.97 × 10^-6", r"1,97\cdot10^{-6}", "1.97 x 10⁻⁶", "1.97E-06"], "1.97e-6", "1e-8", 3),
        (["0.50", "50%"], "0.5", "0.01", 2),
        (["0.0"], "0", "0.1", 0),
    ],
)
def test_rounded_numbers(texts, value, precision, digits):
    for text in texts:
        assert read_number(text) == WrittenNumber(Fraction(value), Fraction(precision), digits), text


def test_what_is_no_number():
    for text in ("1,024", "1½", "1/2(3)"):
        with pytest.raises(AmbiguousError):
            read_number(text)
    assert read_number("1,024", integer=True).value == 1024
    for text in ("0011", "3 or 4", "3 4", "1 1/2", "1/0", "n", "log_2 3", "1, 2", "3!!", "1.2.3", "3, 4 %", "①"):
        with pytest.raises(ReadError):
            read_number(text)


FORMULAS = {
    "W(x,y) = x³ + 3xy²": x**3 + 3 * x * y**2,
    r"\sum_{i \le r} \binom ni + X^2": Sum(binomial(n, i), (i, 0, r)) + x**2,
    "p(1-p)^3": p * (1 - p) ** 3,
    r"\frac{1}{2}\left[(x+y)^n+(x-y)^n\right]": Rational(1, 2) * ((x + y) ** n + (x - y) ** n),
    "1/2 (x+y)^n": (x + y) ** n / 2,
    "x^32+62x^16y^16": x**32 + 62 * x**16 * y**16,
    r"q^{n-\lceil d/2\rceil}": q ** (n - ceiling(d / 2)),
    r"C(n, n/2) / \sum_{i=0}^{\lfloor (d-1)/2 \rfloor} \binom{n/2}{i}^2": binomial(n, n / 2)
    / Sum(binomial(n / 2, i) ** 2, (i, 0, floor((d - 1) / 2))),
    r"\sum_{i=0}^r\binom{n}{i}(q-1)^i + 1": Sum(binomial(n, i) * (q - 1) ** i, (i, 0, r)) + 1,
    r"1 - \sum_{j=0}^{1} \binom{5}{j} p^j (1-p)^{5-j}": 1 - (1 - p) ** 5 - 5 * p * (1 - p) ** 4,
    r"-p\log_2 p - (1-p)\log_2(1-p)": -p * log(p, 2) - (1 - p) * log(1 - p, 2),
    "q^((q^r-1)/(q-1) - r)": q ** ((q**r - 1) / (q - 1) - r),
    "0.5 n! sqrt(n) 2^(2^r)": factorial(n) * sqrt(n) * 2 ** (2**r) / 2,
    "(-1)^n (x+(q-1)y)^(n-r) (x-y)^r": (-1) ** n * (x + (q - 1) * y) ** (n - r) * (x - y) ** r,
}


@pytest.mark.parametrize("text", FORMULAS)
def test_formulas(text):
    assert (read_formula(text, SYMBOLS) - FORMULAS[text]).expand() == 0
    assert (read_formula(str(FORMULAS[text]), SYMBOLS) - FORMULAS[text]).expand() == 0


def test_a_symbol_e_is_no_exponent():
    assert read_formula("2e+1", ["e"]) == 2 * Symbol("e") + 1


def test_what_is_no_formula():
    with pytest.raises(AmbiguousError, match="integer part"):
        read_formula("[(d-1)/2]", SYMBOLS)
    for text in ("k + 1", "size(C)", "exp(x)", "x2", "1/(x-x)", "sqrt(-1)", "x.n", "1/2n", "log 2n", "binomial(n)"):
        with pytest.raises(ReadError):
            read_formula(text, SYMBOLS)


CONDITIONS = {
    (1, 2): ["n <= 2", r"$n \le 2$", "iff 3 > n", "n = 1 or 2", "n ∈ {1, 2}", "n = 1, n = 2", "0 < n < 3", "n | 2"],
    (2, 4, 6): ["n even", "when n is even.", "even n", "2 | n", r"n \equiv 0 \pmod 2", "n mod 2 = 0", "n is not odd"],
    (4, 6): ["n even and n > 2", "n ≥ 3, n even", "(n = 4) or (n > 5 and n is a multiple of 3)"],
    (1, 2, 3, 4, 5, 6): ["always", "for all n"],
    (): ["never", "n = 1 and n = 2"],
}


@pytest.mark.parametrize("values", CONDITIONS)
def test_conditions(values):
    for text in CONDITIONS[values]:
        condition = read_condition(text, ["n"])
        assert tuple(value for value in range(1, 7) if condition.subs(n, value)) == values, text


def test_parameters():
    for text in ("[7,4,3]", "n=7, k=4, d=3", "d_min = 3; n = 7 and k = 4", "n: 7\nk: 4\nd: 3", "[n,k,d] = [7, 4, 3]"):
        assert read_parameters(text) == Parameters(n=7, k=4, d=3), text
    for text in ("[7,4,3]_2", "$[7,4,3]_{2}$", "[7,4,3]₂", "a binary [7,4,3]-code"):
        assert read_parameters(text) == Parameters(n=7, k=4, d=3, q=2), text
    assert read_parameters("(7, 2^4, 3)") == read_parameters("n=7 M=16 d=3") == Parameters(n=7, size=16, d=3)
    assert read_parameters("[n, n-1, 2]_q", ["n", "q"]) == Parameters(n=n, k=n - 1, d=2, q=q)
    for text in ("[7]", "n=7, n=8", "[7,4,3] or [7,3,4]", "t=1", "[7,4.5,3]"):
        with pytest.raises(ReadError):
            read_parameters(text)


def test_truth():
    assert all(map(read_truth, ["true", "YES", "T", "Vrai.", r"\boxed{\text{True}}"]))
    assert not any(map(read_truth, ["False", "no", "f", "FAUX", "**No.**"]))
    for text in ("true or false", "not true", "yes, no", ""):
        with pytest.raises(ReadError):
            read_truth(text)


def test_parameters_may_hold_a_sum():
    assert read_parameters(r"[2^n, \sum_{i=0}^{r} \binom{n}{i}, 2]", [n, r]).k == Sum(binomial(n, i), (i, 0, r))


def test_an_exponent_may_be_a_quotient():
    length = (q**r - 1) / (q - 1)
    assert read_formula("x^((q^r-1)/(q-1) - q^(r-1))", SYMBOLS) == x ** (length - q ** (r - 1))
