"""Weight enumerators, the MacWilliams transform and Krawtchouk polynomials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import comb
from typing import Any

from workbench.codes import weights
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.limits.codes import BOUND_LENGTH, COMPARISONS, ENUMERATOR
from workbench.limits.core import NUMBER_BITS, TERMS
from workbench.steps import is_recording, note, silently


def _variables() -> tuple[Any, Any]:
    import sympy

    return sympy.Symbol("x"), sympy.Symbol("y")


def _is_number(value: object) -> bool:
    return isinstance(value, int | Fraction)


def bits_of(value: int | Fraction) -> int:
    """About how many bits each further power of a number takes."""
    return (max(abs(value.numerator), value.denominator) - 1).bit_length()


def homogeneous(coefficients: Sequence[int | Fraction], X: Any, Y: Any) -> Any:
    """The sum of c_w X^(n-w) Y^w over c_0, ..., c_n, multiplied out. X and Y are numbers or SymPy expressions."""
    n = len(coefficients) - 1
    if _is_number(X) and _is_number(Y):
        bits = n * (bits_of(X) + bits_of(Y))
        NUMBER_BITS.check(bits, "this value of the enumerator")
        ENUMERATOR.check(n * bits, "this value of the enumerator")
        scale = X.denominator * Y.denominator
        value = Fraction(_horner(coefficients, int(X * scale), int(Y * scale)), scale**n)
        return value.numerator if value.denominator == 1 else value
    import sympy

    X, Y = (sympy.Rational(v.numerator, v.denominator) if _is_number(v) else v for v in (X, Y))
    if X.is_Atom and Y.is_Atom:
        return sympy.Add(*(c * X ** (n - w) * Y**w for w, c in enumerate(coefficients) if c))
    ring, (X, Y) = sympy.sring([X, Y], field=True)
    terms = _terms_of_power(X + ring.from_dict(dict.fromkeys(Y.keys() - X.keys(), 1)), n)
    TERMS.check(terms, "multiplying out this polynomial")
    ENUMERATOR.check(n * terms * max(n, 2000), "multiplying out this polynomial")
    return _horner([ring(sympy.Rational(c.numerator, c.denominator)) for c in coefficients], X, Y).as_expr()


def _terms_of_power(polynomial: Any, n: int) -> int:
    """At most how many terms the n-th power has."""
    by_degrees = 1
    for degree in polynomial.degrees():
        by_degrees *= n * max(degree, 0) + 1
    return min(by_degrees, comb(n + max(len(polynomial), 1) - 1, n))


def _horner(coefficients: Sequence[Any], X: Any, Y: Any) -> Any:
    total, power = coefficients[0], 1
    for c in coefficients[1:]:
        power *= Y
        total = total * X + c * power
    return total


def weight_enumerator(code: Code, X: Any = None, Y: Any = None) -> Any:
    """W(X, Y), by default in the symbols x and y."""
    if (X is None) != (Y is None):
        raise InputError("give both X and Y, or neither")
    counts = code.weight_distribution()
    if X is None or is_recording():
        enumerator = homogeneous(counts, *_variables())
        note("Each word of weight $w$ gives a term $x^{n-w} y^w$, so $W(x, y) = {{W}}$.", W=enumerator)
        if X is None:
            return enumerator
    note("Put $x = {{X}}$ and $y = {{Y}}$.", X=X, Y=Y)
    return homogeneous(counts, X, Y)


def distance_distribution(C: Code) -> list[int | Fraction]:
    """For each i, the mean number of codewords at distance i from a codeword. For a linear code it is A_i.

    >>> from workbench import code_from_words
    >>> distance_distribution(code_from_words("01 10"))
    [1, 0, 1]
    """
    if C.linear is not None:
        return list(C.weight_distribution())
    COMPARISONS.check(C.size**2 * C.length, "the distances within this code")
    words = list(C)
    pairs = Counter(u.distance(v) for u in words for v in words)
    means = [Fraction(pairs[i], C.size) for i in range(C.length + 1)]
    distribution = [mean.numerator if mean.denominator == 1 else mean for mean in means]
    note("Count the ordered pairs of codewords at each distance, and divide by {{M}}: {{B}}.", M=C.size, B=distribution)
    return distribution


def dual_distribution(counts: Sequence[int], q: int) -> list[int]:
    """The weight distribution of the dual of a linear code with this one."""
    if not counts or counts[0] != 1 or min(counts) < 0:
        raise InputError("a weight distribution starts with A_0 = 1 and has no negative entry")
    ENUMERATOR.check(len(counts) ** 2 * sum(map(bool, counts)) // 64, "this MacWilliams transform")
    with silently():
        transformed = weights.macwilliams_transform(counts, q)
    note(
        r"The dual has $B_j = \frac{1}{M} \sum_w A_w K_j(w)$ words of weight $j$, where $K_j$ is the Krawtchouk "
        "polynomial for $n = {{n}}$ and $q = {{q}}$, and $M = {{M}}$.",
        n=len(counts) - 1,
        q=q,
        M=sum(counts),
    )
    return transformed


def dual_enumerator(enumerator: Any, q: int) -> Any:
    """W(x + (q - 1) y, x - y) / W(1, 1). The exponents may be symbolic."""
    import sympy

    x, y = _variables()
    size = enumerator.subs({x: 1, y: 1})
    if not enumerator.has(x, y) or size == 0:
        raise InputError(f"{enumerator} is not a weight enumerator in x and y")
    note("The code has $M = W(1, 1) = {{M}}$ words.", M=size)
    substituted = enumerator.subs({x: x + (q - 1) * y, y: x - y}, simultaneous=True)
    note("Put ${{X}}$ for $x$ and $x - y$ for $y$, which gives ${{W}}$.", X=x + (q - 1) * y, W=substituted)
    result = substituted / size
    if enumerator.free_symbols <= {x, y}:
        polynomial = sympy.Poly(enumerator, x, y) if enumerator.is_polynomial(x, y) else None
        if polynomial is None or not (polynomial.is_homogeneous and all(c.is_Rational for c in polynomial.coeffs())):
            raise InputError("the terms of a weight enumerator must all have degree n, and rational coefficients")
        n, terms = polynomial.total_degree(), polynomial.as_dict()
        shares = [terms.get((n - w, w), sympy.S.Zero) / size for w in range(n + 1)]
        result = homogeneous([Fraction(int(c.p), int(c.q)) for c in shares], x + (q - 1) * y, x - y)
    note("Divide by $M$. The dual has the enumerator ${{W}}$.", W=result)
    return result


def krawtchouk_values(n: int, x: Any, q: int, top: int) -> list[Any]:
    """K_0(x), ..., K_top(x), the coefficients of (1 + (q - 1) z)^(n - x) (1 - z)^x, by their recurrence."""
    values, before = [x * 0 + 1], 0
    for j in range(top):
        scaled = ((q - 1) * (n - j) + j - q * x) * values[-1] - (q - 1) * (n - j + 1) * before
        before = values[-1]
        values.append(scaled // (j + 1) if isinstance(x, int) else scaled / (j + 1))
    return values


def krawtchouk(n: int, k: int, x: Any, q: int) -> Any:
    """K_k(x) for length n, at a number or a SymPy expression."""
    if not 0 <= k <= n:
        raise InputError(f"the degree k must be from 0 to n = {n}, not {k}")
    BOUND_LENGTH.check(k, "this Krawtchouk polynomial")
    note(
        r"$K_k(x) = \sum_j (-1)^j (q - 1)^{k-j} \binom{x}{j} \binom{n - x}{k - j}$, with $n = {{n}}$, $k = {{k}}$ "
        "and $q = {{q}}$.",
        n=n,
        k=k,
        q=q,
    )
    if _is_number(x):
        NUMBER_BITS.check(k * (bits_of(x) + (n * q).bit_length()), "this Krawtchouk polynomial")
        return krawtchouk_values(n, x, q, k)[-1]
    import sympy

    ENUMERATOR.check(k**2 * 5 * 10**4, "this Krawtchouk polynomial")
    _, variable = sympy.ring([sympy.Dummy()], sympy.QQ)
    return krawtchouk_values(n, variable, q, k)[-1].as_expr(x)
