"""Weight enumerators and probabilities on the symmetric channel."""

from __future__ import annotations

from workbench.algebra.field import Alphabet
from workbench.codes import channels, enumerators
from workbench.codes.code import Code
from workbench.codes.families.basic import alphabet_of
from workbench.errors import InputError
from workbench.language.table import define
from workbench.language.values import Expr, is_symbolic, normal
from workbench.steps import note

distance_distribution = define("Numbers")(enumerators.distance_distribution)


@define("Numbers")
def weight_enumerator(C: Code, X: Expr | None = None, Y: Expr | None = None) -> Expr:
    """W(x, y), the sum of x^(n-w) y^w over the codewords; or its value at X and Y.

    >>> weight_enumerator(["000", "011", "101", "110"])
    x**3 + 3*x*y**2
    """
    if is_symbolic(X) or is_symbolic(Y):
        from workbench.language.symbols import expand

        X, Y = (expand(value) if is_symbolic(value) else value for value in (X, Y))
    return normal(enumerators.weight_enumerator(C, X, Y))


@define("Numbers")
def macwilliams_transform(W: Expr | list[int], q: Alphabet | int | None = None) -> Expr | list[int]:
    """The dual's weight enumerator from a linear code's, or its weight distribution from a list.

    >>> macwilliams_transform([1, 0, 0, 1])
    [1, 0, 3, 0]
    """
    if isinstance(W, list):
        return enumerators.dual_distribution(W, alphabet_of(q).q)
    if not is_symbolic(W):
        raise InputError(f"W must be a weight enumerator in x and y, or a weight distribution, not {W}")
    return enumerators.dual_enumerator(W, alphabet_of(q).q)


@define("Numbers")
def krawtchouk(n: int, k: int, x: Expr, q: Alphabet | int | None = None) -> Expr:
    """The Krawtchouk polynomial K_k(x) for length n: the coefficient of z^k in (1 + (q-1)z)^(n-x) (1 - z)^x.

    >>> krawtchouk(7, 2, 1)
    9
    """
    return normal(enumerators.krawtchouk(n, k, x, alphabet_of(q).q))


@define("Numbers")
def undetected_error_probability(C: Code, p: Expr | None = None) -> Expr:
    """The probability that the symmetric channel turns the codeword sent into another. p is a number or a symbol.

    >>> undetected_error_probability(["0000", "0111", "1011", "1100"])
    -p**4 + p**2
    """
    return normal(channels.undetected_error_probability(C, p))


@define("Numbers")
def correct_decoding_probability(C: Code, p: Expr | None = None) -> Expr:
    """The probability that decoding to a nearest codeword gives the one sent, on the symmetric channel.

    >>> correct_decoding_probability(["000", "111"], 0.1)
    Fraction(243, 250)
    """
    return normal(channels.correct_decoding_probability(C, p))


@define("Channels")
def probability_exactly(n: int, i: int, p: Expr | None = None) -> Expr:
    """The probability that exactly i of n symbols are wrong.

    >>> probability_exactly(3, 1, 0.5)
    Fraction(3, 8)
    """
    return normal(channels.errors_between(n, i, i, p))


@define("Channels")
def probability_at_most(n: int, t: int, p: Expr | None = None) -> Expr:
    """The probability that at most t of n symbols are wrong. Where the exact value is too long, 30 sure digits.

    >>> float(probability_at_most(5, 2, 0.05))
    0.998841875
    """
    return normal(channels.errors_between(n, 0, t, p))


@define("Channels")
def probability_more_than(n: int, t: int, p: Expr | None = None) -> Expr:
    """The probability that more than t of n symbols are wrong, so that a decoder of radius t fails.

    >>> probability_more_than(3, 1)
    -2*p**3 + 3*p**2
    """
    return normal(channels.errors_between(n, t + 1, n, p))


@define("Channels")
def entropy(p: Expr, q: Alphabet | int | None = None) -> Expr:
    """The q-ary entropy function H_q(p).

    >>> entropy(0.5), round(float(entropy(0.11)), 4)
    (1, 0.4999)
    """
    return normal(channels.entropy(p, alphabet_of(q).q))


@define("Channels")
def capacity(p: Expr, q: Alphabet | int | None = None) -> Expr:
    """The capacity 1 - H_q(p) of the symmetric channel, in symbols for each symbol sent.

    >>> capacity(0), capacity(0.5)
    (1, 0)
    """
    note("The capacity of the symmetric channel is $1 - H_q(p)$.")
    return normal(1 - channels.entropy(p, alphabet_of(q).q))
