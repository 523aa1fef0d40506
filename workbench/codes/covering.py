"""How far the words of the space are from a code."""

from __future__ import annotations

from math import comb
from typing import Any

from workbench.algebra.integers import digits, from_digits
from workbench.codes.code import Code
from workbench.codes.linear import LinearCode
from workbench.codes.properties import errors_corrected, is_perfect
from workbench.limits.codes import COVERING, COVERING_TABLE
from workbench.steps import Table, note, silently


def leader_weights(C: LinearCode) -> list[int]:
    """The numbers of cosets whose leaders have weight 0, 1, 2, ..., up to the covering radius.

    >>> from workbench import extend, hamming
    >>> leader_weights(extend(hamming(3)))
    [1, 8, 7]
    """
    counts = _leaders_that_fill_a_ball(C) or _histogram(_least_weights_by_syndrome(C))
    note(
        "Count the cosets, {{total}} in all, by the weight of a leader, their lightest word.",
        Table(["weight", *range(len(counts))], [["cosets", *counts]]),
        total=sum(counts),
    )
    return counts


@silently()
def _leaders_that_fill_a_ball(code: LinearCode) -> list[int]:
    """The counts for a perfect or zero code, else nothing. Small codes get their table, so that this can be tested."""
    cosets = code.field.q**code.redundancy
    if cosets * code.length <= 2**20 or (code.dimension and not (min(code.size, cosets) <= 2**16 and is_perfect(code))):
        return []
    radius = errors_corrected(code) if code.dimension else code.length
    COVERING.check(radius * code.length * 100, "counting the cosets of this code")
    return [comb(code.length, i) * (code.field.q - 1) ** i for i in range(radius + 1)]


def _histogram(table: Any) -> list[int]:
    return [int((table == value).sum()) for value in range(int(table.max()) + 1)]


def _least_weights_by_syndrome(code: LinearCode) -> Any:
    """For each syndrome, the fewest columns of H that combine to it. The columns are allowed in one at a time."""
    field, r = code.field, code.redundancy
    COVERING_TABLE.check(field.q**r, "going through the cosets of this code")
    import numpy as np

    reduced = LinearCode(code.check_matrix).basis
    columns = {column for column in reduced.transpose().rows if column.count(0) < r - 1}
    doublings = [2**i for i in range((field.p - 1).bit_length())]
    COVERING.check(field.q**r * len(columns) * field.m * len(doublings), "going through the cosets of this code")
    table: Any = np.zeros(1, np.uint8)
    for _ in range(r):  # The columns of the identity give each syndrome its own weight.
        table = np.add.outer(table, (np.arange(field.q) > 0).astype(np.uint8)).ravel()
    for column in columns:
        along_line = table
        for scalar in (field.mul(field.p**i, times) for i in range(field.m) for times in doublings):
            offset = digits(from_digits(list(field.scale(scalar, column)), field.q), field.p, r * field.m)
            along_line = np.minimum(along_line, _translated(along_line, offset, field.p))
        table = np.minimum(table, along_line + 1)
    return table


def _translated(table: Any, offset: list[int], p: int) -> Any:
    """The table with `offset` added, digit by digit mod p, to each index. Each half of the digits is one axis."""
    import numpy as np

    half = len(offset) // 2
    table = table.reshape(-1, p**half)
    for axis, part in enumerate((offset[half:], offset[:half])):
        moved = np.zeros(1, np.intp)
        for digit in reversed(part):
            moved = np.add.outer(moved * p, (np.arange(p) + digit) % p).ravel()
        table = table.take(moved, axis)
    return table.ravel()


def words_by_distance(code: Code) -> list[int]:
    """The numbers of words of the space at distance 0, 1, 2, ... from the nearest codeword."""
    if code.linear is not None:
        return [count * code.size for count in leader_weights(code.linear)]
    n, q = code.length, code.alphabet.q
    COVERING_TABLE.check(q**n, "going through every word of the space")
    COVERING.check(n * q**n, "going through every word of the space")
    import numpy as np

    table: Any = np.full(q**n, n, np.uint8)
    table[[from_digits(list(word.labels), q) for word in code]] = 0
    for position in range(n):
        table = table.reshape(q**position, q, -1)
        table = np.minimum(table, table.min(axis=1, keepdims=True) + 1)
    counts = _histogram(table)
    note(
        "Count the {{total}} words of the space by their distance from the nearest codeword.",
        Table(["distance", *range(len(counts))], [["words", *counts]]),
        total=q**n,
    )
    return counts


def covering_radius(C: Code) -> int:
    """The greatest distance from a word of the space to its nearest codeword.

    >>> from workbench import golay
    >>> covering_radius(golay(24))
    4
    """
    radius = len(words_by_distance(C)) - 1
    note("The greatest that occurs is {{radius}}, which is the covering radius.", radius=radius)
    return radius
