"""Over which fields and sizes the cases of a search range."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from workbench.algebra.field import Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.language.conversion import field_among
from workbench.verification.case import Case

_NAMED = 9


@dataclass(frozen=True)
class Coverage:
    fields: tuple[int, ...] = ()
    alphabets: tuple[int, ...] = ()
    """The sizes of the alphabets that are not fields."""
    sizes: tuple[tuple[str, int, int], ...] = ()
    """What was measured, with its least and its greatest value."""

    @classmethod
    def of(cls, cases: Sequence[Case]) -> Coverage:
        alphabets = {case.field or field_among(case.values.values()) for case in cases}
        seen: dict[str, list[int]] = {}
        for case in cases:
            for what, size in _sizes(case.values):
                seen.setdefault(what, []).append(size)
        return cls(
            tuple(sorted({each.q for each in alphabets if isinstance(each, Field)})),
            tuple(sorted({each.q for each in alphabets if each and not isinstance(each, Field)})),
            tuple((what, min(sizes), max(sizes)) for what, sizes in seen.items()),
        )

    def __str__(self) -> str:
        """Such as `GF(2, 3, 4); length 1..12; dimension 0..6`."""
        parts = [f"GF({_some(self.fields)})"] if self.fields else []
        parts += [f"{_some(self.alphabets)} symbols"] if self.alphabets else []
        parts += [f"{what} {low}" + f"..{high}" * (high > low) for what, low, high in self.sizes]
        return "; ".join(parts)


def _some(sizes: tuple[int, ...]) -> str:
    return ", ".join(map(str, sizes if len(sizes) <= _NAMED else [*sizes[: _NAMED - 2], "...", sizes[-1]]))


def _sizes(values: dict[str, Any]) -> Iterator[tuple[str, int]]:
    has_length = "n" in values or any(isinstance(value, Code) for value in values.values())
    for name, value in values.items():
        if isinstance(value, Code):
            yield "length", value.length
            if value.linear is not None:
                yield "dimension", value.linear.dimension
            else:
                yield "words if not linear", value.size
        elif isinstance(value, Word) and not has_length:
            yield "length", len(value)
        elif isinstance(value, Matrix):
            yield from (("rows", value.height), ("columns", value.width))
        elif isinstance(value, Polynomial) and value:
            yield "degree", value.degree
        elif type(value) is int:
            yield name, value
