"""The two hot loops, compiled by Numba for each shape of word. `arrays` has the same two in NumPy.

The loops are scalar and unrolled: without AVX-512 that is quicker than a vector population count. Indices are unsigned,
which spares Numba's test for an index from the end.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from numba.extending import intrinsic
from numpy import uint64

from workbench.enumeration.packed import Indices, Words

_SHORT = 4
"""Words of up to so many limbs have a kernel for their own length; longer ones share one."""
_WORDS = numba.uint64[::1]
_INTEGERS = numba.int64[::1]
_compiling = threading.Lock()


def _population_count(_typing: Any, _bits: Any) -> Any:
    return numba.uint64(numba.uint64), lambda _context, builder, _signature, bits: builder.ctpop(bits[0])


def _distance(table: Words, t: int, heads: Words, h: int, planes: int, limbs: int) -> Any:
    total = uint64(0)
    for limb in range(limbs):
        differ = uint64(0)
        for plane in range(planes):
            differ |= (
                table[uint64((t * planes + plane) * limbs + limb)] ^ heads[uint64((h * planes + plane) * limbs + limb)]
            )
        total += popcount(differ)
    return total


def _cell(table: Words, t: int, heads: Words, h: int, planes: int, limbs: int) -> Any:
    """Two distances as one index, so that one increment counts two words."""
    first, second = distance(table, t, heads, h, planes, limbs), distance(table, t, heads, h + 1, planes, limbs)
    return first * uint64(64 * limbs + 1) + second


popcount = intrinsic(_population_count)
distance = numba.njit(_distance, forceinline=True)
cell = numba.njit(_cell, forceinline=True)


def _count_loop(planes: int, fixed_limbs: int) -> Callable[..., None]:
    def loop(table: Words, heads: Words, any_limbs: int, singles: Indices, pairs: Indices) -> None:
        limbs = fixed_limbs if fixed_limbs else any_limbs
        table_size, heads_size = len(table) // (planes * limbs), len(heads) // (planes * limbs)
        tiled_table, tiled_heads = (table_size & -4, heads_size & -4) if fixed_limbs else (0, 0)
        for h in range(0, tiled_heads, 4):
            for t in range(0, tiled_table, 4):
                # Every load of a tile comes before its first store, so no load waits for a store's address.
                for index in (
                    cell(table, t, heads, h, planes, limbs),
                    cell(table, t + 1, heads, h, planes, limbs),
                    cell(table, t + 2, heads, h, planes, limbs),
                    cell(table, t + 3, heads, h, planes, limbs),
                    cell(table, t, heads, h + 2, planes, limbs),
                    cell(table, t + 1, heads, h + 2, planes, limbs),
                    cell(table, t + 2, heads, h + 2, planes, limbs),
                    cell(table, t + 3, heads, h + 2, planes, limbs),
                ):
                    pairs[index] += 1
        for h in range(heads_size):
            for t in range(tiled_table if h < tiled_heads else 0, table_size):
                singles[distance(table, t, heads, h, planes, limbs)] += 1

    return loop


def _lightest_loop(planes: int, fixed_limbs: int) -> Callable[..., tuple[int, int, int]]:
    def loop(table: Words, heads: Words, any_limbs: int, stops: Indices, below: int) -> tuple[int, int, int]:
        limbs = fixed_limbs if fixed_limbs else any_limbs
        least, best_head, best_word = uint64(below), -1, -1
        for h in range(len(stops)):
            stop, t = stops[h], 0
            while t + 8 <= stop:
                for offset in range(8):
                    if distance(table, t + offset, heads, h, planes, limbs) < least:
                        break
                else:
                    t += 8
                    continue
                break
            # What is left is the last few words, or else holds a new least distance, which is rare.
            for word in range(t, stop):
                weight = distance(table, word, heads, h, planes, limbs)
                if weight < least:
                    least, best_head, best_word = weight, h, word
        return np.int64(least), best_head, best_word  # type: ignore[return-value]

    return loop


@cache
def _compiled(name: str, planes: int, fixed_limbs: int) -> Any:
    loop = (_count_loop if name == "count" else _lightest_loop)(planes, fixed_limbs)
    # Numba numbers the cache files of one name without a lock, so two processes could swap two shapes' code.
    loop.__qualname__ = f"{name}_{planes}_{fixed_limbs}"
    signature = (_WORDS, _WORDS, numba.int64, _INTEGERS, _INTEGERS if name == "count" else numba.int64)
    try:
        return numba.njit(signature, nogil=True, cache=True)(loop)
    except Exception:  # No folder can be written, the disk is full or the cache is damaged: none of them is fatal.
        return numba.njit(signature, nogil=True)(loop)


def _run(name: str, table: Words, heads: Words, *more: object) -> Any:
    limbs = table.shape[-1]
    with _compiling:
        loop = _compiled(name, table[0].size // limbs, limbs if limbs <= _SHORT else 0)
    return loop(table.ravel(), heads.ravel(), limbs, *more)


def count(table: Words, heads: Words) -> Indices:
    """How many pairs of a head and a word of the table lie at each distance."""
    limbs = table.shape[-1]
    singles = np.zeros(64 * limbs + 1, np.int64)
    if limbs > _SHORT:
        _run("count", table, heads, singles, singles)
        return singles
    pairs = np.zeros((len(singles), len(singles)), np.int64)
    _run("count", table, heads, singles, pairs.ravel())
    counts: Indices = singles + pairs.sum(axis=0) + pairs.sum(axis=1)
    return counts


def lightest(table: Words, heads: Words, stops: Indices, below: int) -> tuple[int, int, int]:
    """The least (distance, h, t) of head h and word t < stops[h] of the table; (below, -1, -1) if none is nearer."""
    found: tuple[int, int, int] = _run("lightest", table, heads, stops, below)
    return found
