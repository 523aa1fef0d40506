"""Weight distributions that follow from a formula, in integers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from workbench.errors import InputError


def dual_counts(counts: Sequence[int], q: int) -> Iterator[int]:
    """The dual's numbers of words of weight 0, 1, 2, ..., one at a time, by the Krawtchouk polynomials' recurrence."""
    n, size = len(counts) - 1, sum(counts)
    weights = [w for w, count in enumerate(counts) if count]
    before, terms = [0] * len(weights), [counts[w] for w in weights]
    for j in range(n + 1):
        count, remainder = divmod(sum(terms), size)
        if remainder or count < 0:
            raise InputError(f"no linear code over GF({q}) has this weight distribution")
        yield count
        slope, drag = (q - 1) * (n - j) + j, (q - 1) * (n - j + 1)
        after = [((slope - q * w) * t - drag * b) // (j + 1) for w, t, b in zip(weights, terms, before, strict=True)]
        before, terms = terms, after


def macwilliams_transform(counts: Sequence[int], q: int) -> list[int]:
    """The weight distribution of the dual of a linear code with this one.

    >>> macwilliams_transform([1, 0, 0, 1], 2)
    [1, 0, 3, 0]
    """
    return list(dual_counts(counts, q))


def mds_counts(n: int, k: int, q: int) -> list[int]:
    """The weight distribution of every [n, k] MDS code over GF(q), for k >= 1.

    >>> mds_counts(4, 2, 3)
    [1, 0, 0, 8, 0]
    """
    d = n - k + 1
    counts = [1] + [0] * n
    # A_w = C(n, w) (q - 1) S_w, where S_(w+1) = (q - 1) S_w + (-1)^(w+1-d) C(w - 1, d - 2).
    supports, inner, term = 1, 1, d - 1
    for w in range(1, n + 1):
        supports = supports * (n - w + 1) // w
        if w >= d:
            counts[w] = supports * (q - 1) * inner
            term = -term
            inner, term = (q - 1) * inner + term, term * w // (w - d + 2)
    return counts
