"""Hamming's decoder: one error, found by matching the syndrome with a column of H."""

from __future__ import annotations

from functools import lru_cache

from workbench.algebra.element import Element
from workbench.algebra.field import Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.nearest import direction
from workbench.decoding.received import corrected, note_failure
from workbench.errors import InputError
from workbench.steps import note


@lru_cache(maxsize=8)
def _columns_by_direction(check: Matrix) -> dict[Labels, int]:
    """The index of each column."""
    refusal = "Hamming decoding needs a minimum distance of at least 3, but"
    found: dict[Labels, int] = {}
    for j, column in enumerate(check.transpose().rows):
        if not any(column):
            raise InputError(f"{refusal} column {j + 1} of the check matrix is zero")
        earlier = found.setdefault(direction(check.field, column), j)
        if earlier != j:
            raise InputError(f"{refusal} columns {earlier + 1} and {j + 1} of the check matrix are proportional")
    return found


def decode_hamming(code: LinearCode, y: Word) -> Word | None:
    """The codeword within distance 1 of y. A Hamming code always has one; any code with d >= 3 may be given.

    >>> from workbench.codes.families.hamming import hamming
    >>> C = hamming(3, 2)
    >>> decode_hamming(C, Word(C.field, (1, 1, 0, 1, 1, 1, 1)))
    1111111
    """
    field, check = code.field, code.check_matrix
    columns, syndrome = _columns_by_direction(check), check.apply(y)
    note(
        "The received word $y = {{y}}$ has syndrome $Hy^T = {{syndrome}}$, where $H$ is",
        check,
        kind="syndrome",
        H=check,
        y=y,
        syndrome=syndrome,
    )
    if not syndrome.weight:
        note("The syndrome is zero, so $y$ is a codeword.", kind="codeword", codeword=y)
        return y
    j = columns.get(direction(field, syndrome.labels))
    if j is None:
        note("A single error would give a multiple of a column of $H$, and this syndrome is none.")
        note_failure(3)
        return None
    value = next(field.div(s, row[j]) for s, row in zip(syndrome.labels, check.rows, strict=True) if s)
    times, size = "${{value}}$ times " * (value != 1), "${{value}}$ " * (field.q > 2)
    note(
        "That is " + times + "column {{position}} of $H$, so the error is " + size + "in position {{position}}.",
        position=j + 1,
        value=Element(field, value),
    )
    return corrected(y, Word(field, (0,) * j + (value,) + (0,) * (code.length - 1 - j)))
