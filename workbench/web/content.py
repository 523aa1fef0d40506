"""The exercises and theorems on offer. A request picks one by its id, and can never name a file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple, TypeVar

from workbench.errors import InputError, did_you_mean
from workbench.grading.bank import Bank
from workbench.verification.library import Library

_Item = TypeVar("_Item")


class NotOfferedError(InputError):
    """An id that is not among those on offer."""


class _Paths(NamedTuple):
    exercises: Sequence[Path]
    theorems: Sequence[Path]


_BUILT_IN = _Paths((), ())
_in_force: ContextVar[_Paths] = ContextVar("content", default=_BUILT_IN)


@contextmanager
def offering(exercises: Sequence[Path], theorems: Sequence[Path]) -> Iterator[None]:
    """Offer a lecturer's files too, inside a `with` block."""
    token = _in_force.set(_Paths(exercises, theorems))
    try:
        yield
    finally:
        _in_force.reset(token)


def bank() -> Bank:
    """The exercises, read afresh so that a lecturer's edits show at once."""
    return Bank(*_in_force.get())


def library() -> Library:
    """The theorems, likewise."""
    return Library(_in_force.get().theorems)


def pick(offered: Mapping[str, _Item], name: str, noun: str) -> _Item:
    """The item with this id. The command line's `find` would go on to try it as a path.

    >>> pick(library(), "./plotkin.toml", "theorem")
    Traceback (most recent call last):
    workbench.web.content.NotOfferedError: there is no theorem named ./plotkin.toml
    """
    if name not in offered:
        raise NotOfferedError(f"there is no {noun} named {name[:80]}{did_you_mean(name, offered)}")
    return offered[name]
