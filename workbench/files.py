"""The one place where files are decoded, written and found."""

from __future__ import annotations

import codecs
import os
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any, Literal

from workbench.errors import FileError, located
from workbench.limits import Limit
from workbench.limits.core import FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_encoding: ContextVar[str | None] = ContextVar("encoding", default=None)


@contextmanager
def using_encoding(encoding: str | None) -> Iterator[None]:
    """Inside a `with` block, read files that are neither marked, UTF-16 nor UTF-8 as `encoding`."""
    if encoding is not None:
        try:
            "".encode(encoding)
        except (LookupError, ValueError):
            raise FileError(f"there is no text encoding named {encoding}", "--encoding") from None
    token = _encoding.set(encoding)
    try:
        yield
    finally:
        _encoding.reset(token)


def encoding_in_force() -> str | None:
    """What `using_encoding` has set, to hand on to another process."""
    return _encoding.get()


def _encodings(data: bytes) -> list[str]:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return [name]
    start = data[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if 4 * max(even, odd) > len(start):
        return ["utf-16-le" if odd > even else "utf-16-be"]
    # A detector is no better here: it takes short Windows-1252 files for other code pages.
    return ["utf-8", _encoding.get() or "cp1252"]


def decode(data: bytes) -> str:
    """The text of a file in any usual encoding, with plain line ends.

    >>> decode("é\\r\\n".encode("cp1252")), decode("é1\\r".encode("utf-16"))
    ('é\\n', 'é1\\n')
    """
    for encoding in _encodings(data):
        try:
            content = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" in content:
            raise FileError("this is not a text file")
        # Joined files carry a mark in the middle, and DOS ends a file with Ctrl-Z.
        return content.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise FileError("this is not UTF-8, UTF-16 or Windows-1252 text; name its encoding with --encoding")


def read_bytes(path: Path, limit: Limit = FILE_BYTES) -> bytes:
    """The content of a file, refused unread if it is larger than `limit`."""
    with located(str(path)):
        try:
            with path.open("rb") as file:
                limit.check(os.fstat(file.fileno()).st_size, "this file")
                data = file.read(limit.value + 1)  # A pipe has no size to ask for.
        except FileNotFoundError:
            raise FileError("there is no such file") from None
        except IsADirectoryError:
            raise FileError("this is a folder, and a file is needed") from None
        except OSError as error:
            raise FileError(f"cannot read it: {error.strerror}") from None
        limit.check(len(data), "this file")
        return data


def read_text(path: Path, limit: Limit = FILE_BYTES) -> str:
    """The decoded text of a file."""
    data = read_bytes(path, limit)
    with located(str(path)):
        return decode(data)


def read_toml(path: Path) -> dict[str, Any]:
    """The content of a TOML file."""
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise FileError(f"this is not valid TOML: {error}", str(path)) from None
    except RecursionError:
        raise FileError("its brackets are nested too deeply", str(path)) from None


def require_format(found: object, known: int, what: str, place: str | None = None) -> None:
    """Refuse a stored file whose format is not the one that this release reads."""
    if found != known:
        advice = "; a later workbench is needed" if isinstance(found, int) and found > known else ""
        raise FileError(f"this {what} has format {found}, and only format {known} can be read{advice}", place)


def write(path: Path, content: str | bytes) -> None:
    """Write a file whole or not at all, so that an interrupted run leaves the earlier one."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A device or a pipe must not be replaced.
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f".{os.getpid()}-{os.urandom(4).hex()}.partial")
        try:
            partial.write_bytes(data)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"cannot write it: {error.strerror}", str(path)) from None


def shipped(folder: Literal["theorems", "exercises"]) -> Path:
    """The folder of built-in content: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def toml_files(paths: Iterable[Path]) -> list[Path]:
    """The files named, and the TOML files anywhere under the folders named, hidden ones aside."""
    found: list[Path] = []
    for path in paths:
        if path.is_dir():
            for file in sorted(path.rglob("*")):
                hidden = any(part.startswith(".") for part in file.relative_to(path).parts)
                if file.suffix.lower() == ".toml" and not hidden:
                    found.append(file)
        elif path.exists():
            found.append(path)
        else:
            raise FileError("there is no such file or folder", str(path))
    return found
