"""Words as bit planes, over any field.

A symbol is m digits mod p, and bit b of digit i of every symbol makes one plane. An array of words has the axes
(..., digit, bit, limb). The weight of u - v is the number of places where u and v differ, so the hot loops need only
XOR, OR and a population count whatever the field: arithmetic is done here, on the far fewer words that they combine.
"""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from workbench.algebra.matrix import Matrix

Words: TypeAlias = NDArray[np.uint64]
Indices: TypeAlias = NDArray[np.int64]


def pack(matrix: Matrix) -> Words:
    """The rows of a matrix as bit planes.

    >>> from workbench.algebra.fields import GF
    >>> pack(Matrix.of(GF(3), [[1, 2, 1]])).ravel().tolist()
    [5, 2]
    """
    p, m = matrix.field.p, matrix.field.m
    labels = np.zeros((matrix.height, 64 * max(-(-matrix.width // 64), 1)), np.int32)
    labels[:, : matrix.width] = matrix.rows
    digits = [labels // p**i % p for i in range(m)] if m > 1 else [labels]
    planes = [
        np.packbits(digit >> bit & 1, axis=1, bitorder="little")
        for digit in digits
        for bit in range((p - 1).bit_length())
    ]
    return np.stack(planes, axis=1).view(np.uint64).reshape(matrix.height, m, (p - 1).bit_length(), -1)


def add(u: Words, v: Words, p: int) -> Words:
    """The sums of words in characteristic p, broadcast: a binary adder, then p is taken off where it fits."""
    if p == 2:
        return u ^ v
    zero = np.uint64(0)
    carry: Any = zero
    borrow: Any = zero
    sums, reduced = [], []
    for bit in range(u.shape[-2]):
        x, y = u[..., bit, :], v[..., bit, :]
        half = x ^ y
        total, carry = half ^ carry, x & y | half & carry
        sums.append(total)
        if p >> bit & 1:
            reduced.append(~total ^ borrow)
            borrow = ~total | borrow
        else:
            reduced.append(total ^ borrow)
            borrow = ~total & borrow
    fits = carry | ~borrow
    return np.stack([total ^ (total ^ less) & fits for total, less in zip(sums, reduced, strict=True)], axis=-2)


def sums(high: Words, low: Words, p: int) -> Words:
    """Every word of `high` plus every word of `low`, along the last axis of words, with `low` changing fastest."""
    table = add(high[..., :, None, :, :, :], low[..., None, :, :, :, :], p)
    return table.reshape(*table.shape[:-5], -1, *table.shape[-3:])


def multiples(matrix: Matrix) -> Words:
    """The array whose entry [i, c] is row i times the element with label c."""
    field, p = matrix.field, matrix.field.p
    table: Words | None = None
    for digit in range(field.m):
        rows = (field.scale(p**digit, row) for row in matrix.rows) if digit else matrix.rows
        step = pack(Matrix(field, rows, matrix.width))[:, None]
        line = np.concatenate([np.zeros_like(step), step], axis=1)
        while line.shape[1] < p:
            step = add(step, step, p)
            line = np.concatenate([line, add(line[:, : p - line.shape[1]], step, p)], axis=1)
        table = line if table is None else sums(line, table, p)
    assert table is not None
    return table


def span(multiples_of_rows: Words, p: int) -> Words:
    """Every combination of some rows. Entry i has the base-q digits of i as coefficients, the first row's lowest."""
    table: Words = multiples_of_rows[0]
    for line in multiples_of_rows[1:]:
        table = sums(line, table, p)
    return table
