"""Reading a form's inputs, and saying which of them an error belongs beside."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from workbench.algebra.fields import using_field
from workbench.enumeration import running
from workbench.errors import InputError, WorkbenchError
from workbench.limits.web import REQUEST_SECONDS
from workbench.notation import read_field

_NOTE = "input: "
_STARTS_WITH_A_WORD = re.compile(r"(?:the|there|this|it|an?(?= \w\w\w)) |(?!\w+ (?:is|has|needs|cannot) )[a-z]{2,} ")


@contextmanager
def beside(name: str) -> Iterator[None]:
    """Show any error raised inside beside the input of this name, unless it already has a nearer one."""
    try:
        yield
    except WorkbenchError as error:
        error.add_note(_NOTE + name)
        raise


def input_of(error: WorkbenchError) -> str | None:
    """The input that `beside` gave to an error."""
    return next((note.removeprefix(_NOTE) for note in getattr(error, "__notes__", ()) if note.startswith(_NOTE)), None)


def sentence(error: WorkbenchError | str) -> str:
    """An error as a sentence. A name keeps its case, since `n` and `N` differ.

    >>> sentence("there is no such code"), sentence("n has no value")
    ('There is no such code.', 'n has no value.')
    """
    said = str(error).replace("with --limit ", "with workbench serve --limit ")
    said = re.sub(r"`([^`\n]+)`", r"“\1”", said)
    if _STARTS_WITH_A_WORD.match(said):
        said = said[0].upper() + said[1:]
    return said if said.endswith((".", "?", "?)")) else f"{said}."


def whole_number(written: str, name: str, meaning: str) -> int:
    """The number in the input called `name`."""
    with beside(name):
        if not re.fullmatch(r"\s*[0-9]{1,18}\s*", written):
            raise InputError(f"the {meaning} must be a whole number, such as 7")
    return int(written)


def lines_of(written: str) -> list[str]:
    """The lines that are neither empty nor comments."""
    return [line for line in map(str.strip, written.splitlines()) if line and not line.startswith("#")]


def bindings(written: str, name: str, sign: str = "=", example: str = "C = hamming(3)") -> list[tuple[str, str]]:
    r"""The names and expressions in an input that has one `NAME sign EXPRESSION` a line.

    >>> bindings("let n = 7\n\nk=n - 3", "let")
    [('n', '7'), ('k', 'n - 3')]
    """
    pairs = []
    for line in lines_of(written):
        found = re.fullmatch(rf"(?:let\s+)?(\w+)\s*(?:{sign})\s*(\S.*)", line, re.IGNORECASE)
        if found is None:
            with beside(name):
                raise InputError(f"write one on each line, as in {example}, not {line[:80]}")
        pairs.append((found[1], found[2]))
    return pairs


@contextmanager
def in_field(size: str, modulus: str = "") -> Iterator[None]:
    """Put in force the field that the inputs `field` and `modulus` give."""
    size = size.strip() or "2"
    with beside("field"):
        field = read_field(size)
    if modulus.strip():
        with beside("modulus"):
            field = read_field(size, modulus)
    with using_field(field):
        yield


def timed_searches() -> AbstractContextManager[object]:
    """Keep long searches to one core, and stop them while there is still time to say what they have proved."""
    return running(jobs=1, time_limit=max(REQUEST_SECONDS.value, 1) / 6)
