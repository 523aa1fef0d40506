"""The weights of a linear code, by whichever method is estimated to be cheapest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from workbench import enumeration
from workbench.algebra.word import Word
from workbench.errors import InputError, UndefinedError
from workbench.steps import silently

if TYPE_CHECKING:
    from workbench.codes.linear import LinearCode


def dual_counts(counts: Sequence[int], q: int) -> Iterator[int]:
    """The dual's numbers of words of weight 0, 1, 2, ..., one at a time."""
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
    """The weight distribution of the dual."""
    return list(dual_counts(counts, q))


def _dual_is_better(code: LinearCode) -> bool:
    return 2 * code.dimension > code.length and code.size > 4096


@silently()
def weight_distribution(code: LinearCode) -> list[int]:
    if _dual_is_better(code):
        return macwilliams_transform(enumeration.weight_distribution(code.check_matrix), code.field.q)
    return enumeration.weight_distribution(code.generator_matrix)


@silently()
def minimum_distance(code: LinearCode) -> int:
    if code.dimension == 0:
        raise UndefinedError("the zero code has no minimum distance: it has no non-zero word")
    if _dual_is_better(code):
        counts = dual_counts(enumeration.weight_distribution(code.check_matrix), code.field.q)
        return next(w for w, count in enumerate(counts) if w and count)
    return minimum_weight_word(code).weight


@silently()
def minimum_weight_word(code: LinearCode) -> Word:
    return enumeration.minimum_weight(code.generator_matrix).word
