"""The named errors. Each says what is wrong and, when it is known, where."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class WorkbenchError(ValueError):
    """Bad input, or a limit passed. The command line prints it without a traceback and exits with status 2."""

    def __init__(self, message: str, place: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(WorkbenchError):
    """An argument breaks a rule: a field of size 6, ragged rows, a word where a code is needed."""


class ReadError(InputError):
    """Text that cannot be read as the value or expression that is expected."""


class AmbiguousError(ReadError):
    """Text with two readings that differ. The message names both."""


class FileError(InputError):
    """A file that is missing or malformed."""


class UndefinedError(WorkbenchError):
    """A well-formed question with no answer: 1/0, or the minimum distance of the zero code."""


class LimitError(WorkbenchError):
    """A job or an input past one of the limits in `workbench.limits`."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` (a file, a line, a key) in front of the place of any error raised inside."""
    try:
        yield
    except WorkbenchError as error:
        error.place = f"{place}: {error.place}" if error.place else place
        raise


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name; empty if no known name is near.

    >>> did_you_mean("haming", ["hamming", "golay"])
    ' (did you mean hamming?)'
    """
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    near = get_close_matches(name[:80].lower(), by_lower_case, n=3, cutoff=0.7)
    return f" (did you mean {' or '.join(by_lower_case[match] for match in near)}?)" if near else ""
