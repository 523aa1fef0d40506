"""Weights in plain Python, for jobs that are over before NumPy could be imported."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix


def span(field: Field, rows: Sequence[Labels], n: int) -> list[Labels]:
    """Every combination of the rows, in the dictionary order of the coefficients.

    >>> from workbench.algebra.fields import GF
    >>> span(GF(3), [(1, 2)], 2)
    [(0, 0), (1, 2), (2, 1)]
    """
    words = [(0,) * n]
    for row in reversed(rows):
        words += [field.add_multiple(word, c, row) for c in range(1, field.q) for word in words]
    return words


def _one_word_a_line(field: Field, rows: Sequence[Labels], n: int) -> Iterator[Labels]:
    """The combinations whose first non-zero coefficient is 1."""
    for i, row in enumerate(rows):
        yield from (field.add_multiple(word, 1, row) for word in span(field, rows[i + 1 :], n))


def _as_integer(word: Labels, size: int) -> int:
    """The labels side by side, in `size` bytes each."""
    return int.from_bytes(bytes(word) if size == 1 else b"".join(label.to_bytes(size) for label in word))


def _weights(generator: Matrix) -> tuple[list[Labels], Iterator[tuple[Labels, list[int]]]]:
    """A subcode; then, for zero and for one word u on each line outside it, the weights of u - v for v inside it."""
    field, n = generator.field, generator.width
    cut = generator.height - (generator.height - (field.q > 2)) // 2
    subcode = span(field, generator.rows[cut:], n)
    # u - v is non-zero where the labels differ, and adding `low` to their XOR then carries into a spare top bit.
    size = (field.q - 1).bit_length() // 8 + 1
    top = _as_integer((1 << (8 * size - 1),) * n, size)
    low = top - _as_integer((1,) * n, size)
    packed = [_as_integer(word, size) for word in subcode]

    def distances(word: Labels) -> tuple[Labels, list[int]]:
        u = _as_integer(word, size)
        if field.q == 2:
            return word, [(u ^ v).bit_count() for v in packed]
        return word, [(((u ^ v) + low) & top).bit_count() for v in packed]

    return subcode, map(distances, [(0,) * n, *_one_word_a_line(field, generator.rows[:cut], n)])


def count_weights(generator: Matrix) -> list[int]:
    """How many combinations of the rows have each weight."""
    _, cosets = _weights(generator)
    inside = Counter(next(cosets)[1])
    outside: Counter[int] = Counter()
    for _, weights in cosets:
        outside.update(weights)
    counts = [0] * (generator.width + 1)
    for weight, count in inside.items():
        counts[weight] += count
    for weight, count in outside.items():
        counts[weight] += (generator.field.q - 1) * count
    return counts


def lightest_word(generator: Matrix) -> Labels:
    """A non-zero combination of least weight, for at least one row and independent rows."""
    field = generator.field
    subcode, cosets = _weights(generator)
    best, least = generator.rows[0], generator[0].weight
    for word, weights in cosets:
        weight = min(filter(None, weights), default=least)
        if weight < least:
            best, least = field.add_multiple(word, field.neg(1), subcode[weights.index(weight)]), weight
    return best
