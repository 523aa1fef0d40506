"""The record of a step, a table and a report: what algorithms write and renderers draw.

A sentence is a template. `$...$` holds LaTeX mathematics, and `{{name}}`, inside it or not, stands for a value.
A value that is a `str` is always drawn as plain text, so whatever a user wrote goes in as a value.
Any other value is a number, a SymPy object, a collection, a `Text`, or an object with `__str__` and `latex()`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from workbench.conventions import Conventions

Tone: TypeAlias = Literal["plain", "good", "warning", "bad", "quiet"]


@dataclass(frozen=True)
class Text:
    """A sentence or a phrase with typed values in it."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    tone: Tone = "plain"


def text(template: str, /, **values: object) -> Text:
    """Shorthand for a `Text` of plain tone."""
    return Text(template, values)


@dataclass(frozen=True)
class Table:
    """Rows of values under a header, which may be empty."""

    header: Sequence[object]
    rows: Sequence[Sequence[object]]
    caption: Text | None = None


@dataclass(frozen=True)
class Step:
    """One step of a computation: a sentence, what is displayed under it, and the smaller steps that it holds.

    `kind` names the sort of step for programs, such as the grader; the values of `text` are its data.
    """

    text: Text
    shown: Sequence[object] = ()
    kind: str = ""
    steps: Sequence[Step] = ()


@dataclass(frozen=True)
class Steps:
    """A worked solution. A long one is abridged when drawn, unless it is asked for in full."""

    steps: Sequence[Step]


@dataclass(frozen=True)
class Display:
    """A value on a line of its own."""

    value: object


@dataclass(frozen=True)
class Verbatim:
    """Text in which spacing matters, such as an answer sheet."""

    content: str


@dataclass(frozen=True)
class Bullets:
    """A list of short items."""

    items: Sequence[object]


@dataclass(frozen=True)
class Figure:
    """A picture as SVG, and what stands for it in plain text."""

    svg: str
    caption: str
    plain: str = ""


@dataclass(frozen=True)
class Section:
    """Blocks under a heading. With `conventions`, its values are printed in those, whatever is in force."""

    title: Text | str
    blocks: Sequence[Block]
    conventions: Conventions | None = None


Block: TypeAlias = Text | Table | Steps | Display | Verbatim | Bullets | Figure | Section


@dataclass(frozen=True)
class Report:
    """The result of a command: `blocks` for people, `data` for JSON, and whether it counts as a failure."""

    title: Text | str
    blocks: Sequence[Block]
    data: Mapping[str, object] = field(default_factory=dict)
    failed: bool = False


_trace: ContextVar[list[Step] | None] = ContextVar("trace", default=None)


def is_recording() -> bool:
    """Whether anyone is listening. A cached result must be worked out again if so."""
    return _trace.get() is not None


@contextmanager
def recording(wanted: bool = True) -> Iterator[list[Step]]:
    """Collect the steps of whatever is computed inside a `with` block; none if they are not `wanted`.

    >>> with recording() as trace:
    ...     note("Add {{u}} to {{v}}.", u=1, v=2)
    >>> trace[0].text.values
    {'u': 1, 'v': 2}
    """
    trace: list[Step] = []
    token = _trace.set(trace if wanted else None)
    try:
        yield trace
    finally:
        _trace.reset(token)


@contextmanager
def silently() -> Iterator[None]:
    """Keep a side computation out of the worked solution. Also a decorator: `@silently()`."""
    token = _trace.set(None)
    try:
        yield
    finally:
        _trace.reset(token)


def note(template: str, /, *shown: object, kind: str = "", **values: object) -> None:
    """Record a step, if anyone is listening. Each of `shown` (a value or a block) is displayed under it."""
    trace = _trace.get()
    if trace is not None:
        trace.append(Step(Text(template, values), shown, kind))


@contextmanager
def stage(template: str, /, *shown: object, kind: str = "", **values: object) -> Iterator[None]:
    """Record a step that holds the steps noted inside the `with` block."""
    trace = _trace.get()
    if trace is None:
        yield
        return
    with recording() as inner:
        trace.append(Step(Text(template, values), shown, kind, inner))
        yield


def extend(steps: Sequence[Step]) -> None:
    """Record steps that were collected apart, if anyone is listening."""
    trace = _trace.get()
    if trace is not None:
        trace.extend(steps)
