"""What all readers share: one budget of work, and errors that know their line."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.errors import AmbiguousError, LimitError, ReadError, WorkbenchError
from workbench.limits.notation import READING_WORK

P = ParamSpec("P")
T = TypeVar("T")

_spent: ContextVar[int | None] = ContextVar("reading", default=None)


class UnreducedError(ReadError):
    """A word or matrix that is well formed, but for entries not reduced mod p. `value` has them reduced."""

    def __init__(self, message: str, value: Word | Matrix) -> None:
        super().__init__(message)
        self.value = value

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.message, self.value), vars(self)


def reader(read: Callable[P, T]) -> Callable[P, T]:
    """Give a reader a budget, which the readers that it calls share. A division by zero becomes a ReadError."""

    @wraps(read)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> T:
        token = _spent.set(0) if _spent.get() is None else None
        try:
            return read(*args, **kwargs)
        except (ReadError, LimitError):
            raise
        except WorkbenchError as error:
            renamed = ReadError(error.message)
            vars(renamed).update(vars(error))
            raise renamed from None
        finally:
            if token is not None:
                _spent.reset(token)

    return guarded


def spend(work: int) -> None:
    """Charge for work that is about to be done. A unit is about a microsecond."""
    spent = _spent.get()
    READING_WORK.check((spent or 0) + work, "reading this")
    if spent is not None:
        _spent.set(spent + work)


def line_offset(error: WorkbenchError) -> int:
    """The line, counted from 0 within the text that was read, on which a reader's error lies.

    >>> line_offset(ReadError("no line is known"))
    0
    """
    return int(vars(error).get("line_offset", 0))


@contextmanager
def on_line(offset: int, place: str | None = None) -> Iterator[None]:
    """Say that the text read inside starts `offset` lines down, at `place`."""
    try:
        yield
    except WorkbenchError as error:
        vars(error)["line_offset"] = offset + line_offset(error)
        if place:
            error.place = f"{place}, {error.place}" if error.place else place
        raise


def quoted(text: str) -> str:
    """The start of some text, on one line, for a message."""
    short = " ".join(text[:200].split())
    return f"`{short if len(short) <= 60 else short[:57] + '...'}`"


def ambiguous(text: str, first: object, second: object, advice: str) -> AmbiguousError:
    """The error that names two readings."""
    return AmbiguousError(f"{quoted(text)} can be read as {first} or as {second}; {advice}")
