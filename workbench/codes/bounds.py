"""Bounds on the size of a code, in exact arithmetic."""

from __future__ import annotations

from fractions import Fraction
from math import comb

from workbench.errors import InputError
from workbench.limits.codes import BOUND_LENGTH
from workbench.limits.core import NUMBER_BITS
from workbench.steps import is_recording, note, silently
from workbench.wording import noun


def require_parameters(n: int, d: int, q: int) -> None:
    """Refuse a length, distance and alphabet size that make no sense together."""
    if q < 2:
        raise InputError(f"an alphabet needs at least 2 symbols, not {q}")
    if n < 1:
        raise InputError(f"the length n must be at least 1, not {n}")
    if not 1 <= d <= n:
        raise InputError(f"the distance d must be from 1 to n = {n}, not {d}")
    BOUND_LENGTH.check(n, "this bound")
    NUMBER_BITS.check(n * q.bit_length(), "this bound")


def floor_logarithm(size: int, q: int) -> int:
    """The greatest k with q^k <= size; -1 for a size of 0."""
    k, power = -1, 1
    while power <= size:
        k, power = k + 1, power * q
    return k


def sphere_size(n: int, r: int, q: int) -> int:
    """V(n, r), the number of words within distance r of a given word of length n."""
    if n < 0 or q < 2:
        raise InputError(f"a ball needs a length n of at least 0 and at least 2 symbols, not n = {n} and q = {q}")
    radius = min(r, n)
    BOUND_LENGTH.check(radius, "the size of a ball of this radius")
    NUMBER_BITS.check(radius * (n * q).bit_length(), "the size of this ball")
    total, term, shown = 0, 1, []
    for i in range(radius + 1):
        total += term
        if i < 9:
            shown.append(term)
        term = term * (n - i) * (q - 1) // (i + 1)
    if is_recording():
        terms = " + ".join(map(str, shown)) + r" + \cdots" * (radius >= len(shown)) + " = " if radius > 0 else ""
        formula = r"\sum_{i \le {{r}} } \binom{ {{n}} }{i}" + (r" \cdot {{others}}^i" if q > 2 else "")
        size = f"${formula} = {terms}{{{{V}}}}$ {noun(total, 'word')}"
        note("A ball of radius {{r}} holds " + size + ".", n=n, r=r, others=q - 1, V=total)
    return total


def hamming_bound(n: int, d: int, q: int) -> int:
    """The most words that sphere packing allows."""
    require_parameters(n, d, q)
    t = (d - 1) // 2
    note(r"The balls of radius $t = \lfloor (d - 1)/2 \rfloor = {{t}}$ about the codewords do not overlap.", t=t)
    ball = sphere_size(n, t, q)
    most: int = q**n // ball
    note(r"So $M \le \lfloor {{q}}^{{n}} / {{V}} \rfloor = {{most}}$.", q=q, n=n, V=ball, most=most)
    return most


def singleton_bound(n: int, d: int, q: int) -> int:
    """q^(n - d + 1)."""
    require_parameters(n, d, q)
    most: int = q ** (n - d + 1)
    note(r"Codewords still differ once $d - 1$ positions are deleted, so $M \le q^{n-d+1} = {{most}}$.", most=most)
    return most


def plotkin_bound(n: int, d: int, q: int) -> int:
    """The bound from the average distance, after shortening the code until that applies."""
    require_parameters(n, d, q)
    if q == 2 and d % 2:
        n, d = n + 1, d + 1
        note("A parity check turns the code into one of the same size with $n = {{n}}$ and $d = {{d}}$.", n=n, d=d)
    m = min(n, (q * d - 1) // (q - 1))
    if m < n:
        note(
            "The average distance gives a bound only when $qd > (q - 1)n$. So shorten the code to length {{m}}: "
            "at each of {{s}} positions, keep the words with the commonest symbol, at least one in $q$.",
            m=m,
            s=n - m,
        )
    ratio = Fraction(q * d, q * d - (q - 1) * m)
    most = int(ratio)
    note(r"The average distance is at least $d$, so $M \le qd / (qd - (q - 1)n) = {{ratio}}$.", ratio=ratio)
    if q == 2 and most % 2:
        most -= 1
        note("For an odd number of binary words the average is smaller still, which leaves {{most}}.", most=most)
    if m < n:
        most *= q ** (n - m)
        note("So the code that was shortened has at most {{most}} " + noun(most, "word") + ".", most=most)
    return most


def griesmer_bound(k: int, d: int, q: int) -> int:
    """The least length that a linear code of dimension k and distance d can have, by Griesmer's bound."""
    if k < 1 or d < 1:
        raise InputError(f"the dimension k and the distance d must be at least 1, not {k} and {d}")
    terms = [d]
    while len(terms) < k and terms[-1] > 1:
        terms.append(-(-terms[-1] // q))
    ones = k - len(terms)
    least = sum(terms) + ones
    if is_recording():
        written = " + ".join(map(str, terms)) + (" + 1" * ones if ones < 9 else rf" + {ones} \cdot 1")
        note(r"A linear code has $n \ge \sum_{i<k} \lceil d/q^i \rceil = " + written + " = {{n}}$.", n=least)
    return least


def gilbert_varshamov_bound(n: int, d: int, q: int) -> int:
    """A size that some code is sure to reach: q^n / V(n, d - 1), rounded up."""
    require_parameters(n, d, q)
    note("Keep adding words while any is at least $d$ from the rest. Then the balls of radius $d - 1$ cover the space.")
    ball = sphere_size(n, d - 1, q)
    least: int = -(-(q**n) // ball)
    note(r"So some code has $M \ge \lceil {{q}}^{{n}} / {{V}} \rceil = {{least}}$.", q=q, n=n, V=ball, least=least)
    return least


def varshamov_dimension(n: int, d: int, q: int) -> int:
    """A dimension that some linear code is sure to reach: the greatest k with V(n - 1, d - 2) < q^(n - k)."""
    require_parameters(n, d, q)
    with silently():
        excluded = sphere_size(n - 1, d - 2, q)
    rows = floor_logarithm(excluded, q) + 1
    note(
        "Choose the columns of $H$ one at a time, none a combination of $d - 2$ earlier ones. That excludes at most "
        "$V(n - 1, d - 2) = {{V}}$ columns, fewer than ${{q}}^{{r}}$. So {{r}} rows are enough, and $k = {{k}}$.",
        V=excluded,
        q=q,
        r=rows,
        k=n - rows,
    )
    return n - rows


def constant_weight_sphere_size(n: int, w: int, r: int) -> int:
    """The number of binary words of weight w within distance r of one of them.

    >>> constant_weight_sphere_size(8, 4, 2)
    17
    """
    if not 0 <= w <= n:
        raise InputError(f"the weight w must be from 0 to n = {n}, not {w}")
    BOUND_LENGTH.check(n, "this ball")
    total, term = 0, 1
    for i in range(min(r // 2, w) + 1):
        total, term = total + term, term * (w - i) * (n - w - i) // (i + 1) ** 2
    note(
        r"Moving $i$ of the ones gives distance $2i$, so a ball of radius {{r}} holds "
        r"$\sum_{2i \le {{r}} } \binom{ {{w}} }{i} \binom{ {{zeros}} }{i} = {{V}}$ words of weight {{w}}.",
        r=r,
        w=w,
        zeros=n - w,
        V=total,
    )
    return total


def constant_weight_bound(n: int, d: int, w: int) -> int | Fraction:
    """The packing bound on the size of a binary code of distance d whose words all have weight w, not rounded.

    >>> constant_weight_bound(8, 6, 4)
    Fraction(70, 17)
    """
    require_parameters(n, d, 2)
    ball = constant_weight_sphere_size(n, w, (d - 1) // 2)
    most = Fraction(comb(n, w), ball)
    note(r"These balls do not overlap, so $M \le {{words}} / {{V}}$.", words=comb(n, w), V=ball)
    return most.numerator if most.denominator == 1 else most
