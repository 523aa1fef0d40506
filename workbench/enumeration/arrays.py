"""The two hot loops in NumPy, which needs no compiler. `kernels` has the same two, compiled."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.enumeration.packed import Indices, Words

_BLOCK = 2**16
"""So many integers stay in the cache from one pass to the next."""


def _planes(words: Words) -> Words:
    """With the axes (plane, limb, word), so that NumPy's innermost loop is a long one."""
    return np.ascontiguousarray(words.reshape(len(words), -1, words.shape[-1]).transpose(1, 2, 0))


def _distances(table: Words, heads: Words) -> Iterator[tuple[int, NDArray[Any]]]:
    """The distances from the heads to the table, a block of heads at a time, each with the index of its first."""
    planes, limbs, size = table.shape
    step, table = max(_BLOCK // (limbs * size), 1), table[:, :, None]
    for start in range(0, heads.shape[-1], step):
        block = heads[:, :, start : start + step, None]
        differ = block[0] ^ table[0]
        for plane in range(1, planes):
            differ |= block[plane] ^ table[plane]
        counts = np.bitwise_count(differ)
        yield start, counts[0] if limbs == 1 else counts.sum(axis=0, dtype=np.min_scalar_type(64 * limbs))


def count(table: Words, heads: Words) -> Indices:
    """How many pairs of a head and a word of the table lie at each distance."""
    counts = np.zeros(64 * table.shape[-1] + 1, np.int64)
    for _, distances in _distances(_planes(table), _planes(heads)):
        counts += np.bincount(distances.ravel(), minlength=len(counts))
    return counts


def lightest(table: Words, heads: Words, stops: Indices, below: int) -> tuple[int, int, int]:
    """The least (distance, h, t) of head h and word t < stops[h] of the table; (below, -1, -1) if none is nearer."""
    order = np.argsort(stops, kind="stable")
    ends = [*(np.flatnonzero(np.diff(stops[order])) + 1).tolist(), len(order)]
    table, heads = _planes(table), _planes(heads[order])
    best = (below, -1, -1)
    for first, end in zip([0, *ends], ends, strict=False):
        stop = int(stops[order[first]])
        for start, distances in _distances(table[..., :stop], heads[..., first:end]):
            head, word = divmod(int(distances.argmin()), stop)
            best = min(best, (int(distances[head, word]), int(order[first + start + head]), word))
    return best
