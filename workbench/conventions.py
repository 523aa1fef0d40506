"""The conventions on which courses and exam papers disagree, and those now in force."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal

from workbench.errors import InputError

_CHOICES = {
    "highest_first": (False, True),
    "columns": (False, True),
    "point_order": ("x1-slowest", "x1-fastest"),
    "message_order": ("constant-first", "constant-last"),
    "elements": ("auto", "labels", "powers"),
}


@dataclass(frozen=True)
class Conventions:
    """Words and matrices are always stored as they are written; conventions say what that writing means."""

    highest_first: bool = False
    """The leftmost symbol of a word or coefficient list belongs to the highest power, not to x^0."""
    columns: bool = False
    """Codewords are columns, so a generator matrix is n by k. A check matrix has n columns either way."""
    point_order: Literal["x1-slowest", "x1-fastest"] = "x1-slowest"
    """The order of the points of a Reed-Muller code."""
    message_order: Literal["constant-first", "constant-last"] = "constant-first"
    """Where a Reed-Muller message has its constant term."""
    elements: Literal["auto", "labels", "powers"] = "auto"
    """How GF(p^m) is printed; `auto` is labels in words and matrices, and powers of a elsewhere."""

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise InputError(f"{name} must be one of {', '.join(map(str, choices))}, not {getattr(self, name)!r}")


_DEFAULT = Conventions()
_in_force: ContextVar[Conventions] = ContextVar("conventions", default=_DEFAULT)


def conventions() -> Conventions:
    """The conventions in force."""
    return _in_force.get()


@contextmanager
def using_conventions(chosen: Conventions) -> Iterator[None]:
    """Read, compute and print in the `chosen` conventions inside a `with` block."""
    token = _in_force.set(chosen)
    try:
        yield
    finally:
        _in_force.reset(token)
