"""Probabilities on the q-ary symmetric channel, which changes a symbol with probability p, to any other alike.

For a symbol p the result is a polynomial. For a number it is an exact fraction, unless that would run to thousands
of digits: then it is a decimal whose digits are all guaranteed by interval arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from typing import Any

import flint

from workbench.codes.code import Code
from workbench.codes.covering import words_by_distance
from workbench.codes.enumerators import bits_of, distance_distribution, homogeneous
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.limits.codes import BOUND_LENGTH, PROBABILITY_TERMS
from workbench.limits.core import NUMBER_BITS
from workbench.steps import Text, is_recording, note, silently

_EXACT_BITS = 8192
_DIGITS = 30
_SHOWN_TERMS = 12


def probability(p: Any, name: str = "p") -> Any:
    """A fraction from 0 to 1, or a SymPy expression; by default the symbol p."""
    if not isinstance(p, int | Fraction):
        import sympy

        if p is None:
            return sympy.Symbol(name)
        if not p.is_number:
            return p
        if not (p.is_real and 0 <= p <= 1):
            raise InputError(f"{name} must be from 0 to 1, not {p}")
        if not (p.is_Float or p.is_Rational):
            return p
        # A Float stands for the digits that it shows, as Python's float does.
        p = Fraction(str(p)) if p.is_Float else Fraction(int(p.p), int(p.q))
    if not 0 <= p <= 1:
        raise InputError(f"{name} must be from 0 to 1, not {p}")
    return Fraction(p)


def _numerically(formula: Callable[[Any], Any], p: Fraction, n: int, terms: int) -> Any:
    """The value of a polynomial `formula` of degree n, which must work on FLINT's rationals and on its intervals."""
    PROBABILITY_TERMS.check(terms, "this probability")
    exact = flint.fmpq(p.numerator, p.denominator)
    if n * bits_of(p) <= _EXACT_BITS:
        value = flint.fmpq(formula(exact))
        return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))
    import sympy

    precision = 256
    while True:
        NUMBER_BITS.check(precision, "this probability")
        PROBABILITY_TERMS.check(terms * precision // 1024, "this probability")
        with flint.ctx.workprec(precision):
            interval = flint.arb(formula(flint.arb(exact)))
            if interval.is_zero():
                return 0
            if interval.rel_accuracy_bits() > 4 * _DIGITS:
                note("The exact fraction is too long to write, so this is rounded to {{k}} digits.", k=_DIGITS)
                mantissa, exponent = interval.mid().man_exp()
                return (int(mantissa) * sympy.Float(2, 2 * _DIGITS) ** int(exponent)).evalf(_DIGITS)
        precision *= 4


def _chance_of_patterns(counts: Sequence[int | Fraction], n: int, q: int, p: Any) -> Any:
    """The probability that the error is one of some patterns, of which counts[w] have weight w."""
    shares = {w: Fraction(count, (q - 1) ** w) for w, count in enumerate(counts) if count}
    if is_recording():
        each = "p^w" if q == 2 else f"(p/{q - 1})^w"
        note(
            f"One given error of weight $w$ has probability ${each} (1 - p)^{{n-w}}$. Add these up:", _terms(shares, n)
        )
    if not isinstance(p, Fraction):
        return homogeneous([shares.get(w, 0) for w in range(n + 1)], 1 - p, p)
    note("Put $p = {{p}}$.", p=p)
    exact = {w: flint.fmpq(share.numerator, share.denominator) for w, share in shares.items()}
    return _numerically(lambda e: sum(c * e**w * (1 - e) ** (n - w) for w, c in exact.items()), p, n, len(exact))


def _terms(shares: dict[int, Fraction], n: int) -> Text:
    """The sum as it is written by hand, before it is multiplied out."""

    def power(base: str, exponent: int) -> str:
        return "" if exponent == 0 else base if exponent == 1 else f"{base}^{{{exponent}}}"

    shown = list(shares.items())[:_SHOWN_TERMS]
    terms = [("" if c == 1 else f"{{{{c{w}}}}} ") + power("p", w) + power("(1 - p)", n - w) for w, c in shown]
    ending = r" + \cdots" if len(shown) < len(shares) else ""
    return Text(f"${' + '.join(terms) or '0'}{ending}$", {f"c{w}": c for w, c in shown})


def undetected_error_probability(code: Code, p: Any = None) -> Any:
    """The probability that the word received is a codeword other than the one sent."""
    p = probability(p)
    if code.linear is not None and code.linear.is_long_and_thick() and isinstance(p, Fraction):
        return _undetected_by_dual(code.linear, p)
    if code.linear is not None:
        note("An error goes unnoticed exactly when it is itself a non-zero codeword.")
    else:
        note("An error goes unnoticed when it leads to another codeword. Take each codeword as equally likely.")
    return _chance_of_patterns([0, *distance_distribution(code)[1:]], code.length, code.alphabet.q, p)


def _undetected_by_dual(code: LinearCode, p: Fraction) -> Any:
    n, q = code.length, code.field.q
    with silently():
        counts = {w: count for w, count in enumerate(code.dual().weight_distribution()) if count}
    note(
        r"The dual is smaller. With its weight distribution $B$, the MacWilliams identity gives the probability as "
        r"$q^{k-n} \sum_w B_w (1 - qp/(q - 1))^w - (1 - p)^n$."
    )

    def formula(e: Any) -> Any:
        return sum(c * (1 - q * e / (q - 1)) ** w for w, c in counts.items()) / q**code.redundancy - (1 - e) ** n

    return _numerically(formula, p, n, len(counts))


def correct_decoding_probability(code: Code, p: Any = None) -> Any:
    """The probability that decoding to a nearest codeword gives the one sent, each being equally likely."""
    p = probability(p)
    if code.linear is not None:
        note("Decoding is right exactly when the error is the chosen leader of its coset.")
    else:
        note(
            "Each word of the space is decoded to one nearest codeword. Average over the codewords, {{M}} in all.",
            M=code.size,
        )
    counts = [Fraction(count, code.size) for count in words_by_distance(code)]
    return _chance_of_patterns(counts, code.length, code.alphabet.q, p)


def errors_between(n: int, low: int, high: int, p: Any = None) -> Any:
    """The probability that the number of wrong symbols among n is from `low` to `high`."""
    if n < 0:
        raise InputError(f"the number of symbols n must be at least 0, not {n}")
    p, low, high = probability(p), max(low, 0), min(high, n)
    if low > high or (low, high) == (0, n):
        return int(low <= high)
    note(
        r"Exactly $i$ of the {{n}} symbols are wrong with probability $\binom{ {{n}} }{i} p^i (1 - p)^{ {{n}} - i}$. "
        + ("Take $i = {{low}}$." if low == high else "Add these up for $i$ from {{low}} to {{high}}."),
        n=n,
        low=low,
        high=high,
    )
    if not isinstance(p, Fraction):
        BOUND_LENGTH.check(n, "this probability as a polynomial")
        return homogeneous([comb(n, i) if low <= i <= high else 0 for i in range(n + 1)], 1 - p, p)
    if p.denominator == 1:
        return int(low <= n * p <= high)
    note("Put $p = {{p}}$.", p=p)
    inside = high - low + 1
    if 2 * inside > n + 1 and inside > 10**4:  # The other terms are fewer.
        return _numerically(lambda e: 1 - _binomial(n, 0, low - 1, e) - _binomial(n, high + 1, n, e), p, n, n - inside)
    return _numerically(lambda e: _binomial(n, low, high, e), p, n, inside)


def _binomial(n: int, low: int, high: int, p: Any) -> Any:
    if low > high:
        return 0
    ways = flint.arb(n).bin(low) if isinstance(p, flint.arb) else comb(n, low)
    total = term = ways * p**low * (1 - p) ** (n - low)
    odds = p / (1 - p)
    for i in range(low, high):
        term = term * odds * (n - i) / (i + 1)
        total += term
    return total


def entropy_formula(p: Any, q: int, log: Callable[[Any], Any]) -> Any:
    """H_q(p), with the logarithm of `math` or of SymPy."""
    return (p * log(q - 1) - sum(share * log(share) for share in (p, 1 - p) if share != 0)) / log(q)


def entropy(p: Any, q: int) -> Any:
    """The q-ary entropy, exactly."""
    import sympy

    p = probability(p)
    others = "" if q == 2 else r"p \log_q (q - 1) "
    note(f"$H_q(p) = {others}" + r"- p \log_q p - (1 - p) \log_q (1 - p)$, with $q = {{q}}$ and $p = {{p}}$.", q=q, p=p)
    if isinstance(p, Fraction):
        if p == Fraction(q - 1, q):
            return 1
        p = sympy.Rational(p.numerator, p.denominator)
    return entropy_formula(p, q, sympy.log)
