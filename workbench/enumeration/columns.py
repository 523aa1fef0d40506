"""Light codewords as dependent columns of a check matrix. The cost does not depend on the size of the field."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from workbench.algebra.elimination import null_space
from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.steps import silently


@silently()
def dependent_columns(check: Matrix, size: int, spend: Callable[[int], None]) -> Word | None:
    """A codeword of weight `size`, or None if there is none. There must be no lighter one.

    `spend` is told how many columns each step has handled, and may end the search by raising an error.

    >>> from workbench.algebra.fields import GF
    >>> dependent_columns(Matrix.of(GF(3), [[1, 0, 1, 1], [0, 1, 1, 2]]), 3, lambda columns: None)
    2210
    """
    support = _support(check.field, list(enumerate(check.transpose().rows)), size, spend)
    if support is None:
        return None
    symbols = dict(zip(support, null_space(check.select_columns(support)).rows[0], strict=True))
    return Word(check.field, tuple(symbols.get(j, 0) for j in range(check.width)))


def _support(
    field: Field, columns: Sequence[tuple[int, Labels]], size: int, spend: Callable[[int], None]
) -> list[int] | None:
    """Take each column in turn as the first of the set, and look for the others modulo it."""
    if size == 1:
        return next(([j] for j, column in columns if not any(column)), None)
    spend(len(columns))
    if size == 2:
        seen: dict[Labels, int] = {}
        for j, column in columns:
            first = seen.setdefault(_monic(field, column), j)
            if first != j:
                return [first, j]
        return None
    for i, (j, column) in enumerate(columns[: len(columns) - size + 1]):
        monic = _monic(field, column)
        pivot = monic.index(1)
        reduced = [
            (later, field.add_multiple(other, field.neg(other[pivot]), monic) if other[pivot] else other)
            for later, other in columns[i + 1 :]
        ]
        rest = _support(field, reduced, size - 1, spend)
        if rest is not None:
            return [j, *rest]
    return None


def _monic(field: Field, column: Labels) -> Labels:
    leading = next(filter(None, column))
    return column if leading == 1 else field.scale(field.inv(leading), column)
