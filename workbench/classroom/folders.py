"""A folder of output, which is written aside and put in place only when it is complete."""

from __future__ import annotations

import json
import re
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from workbench import files
from workbench.classroom.stream import digest
from workbench.errors import FileError

MANIFEST = ".workbench.json"
"""Lists what was written in a folder. Nothing else there is ever replaced or removed."""

SUFFIXES = {"text": ".txt", "markdown": ".md", "latex": ".tex", "html": ".html", "pdf": ".pdf"}
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_name(student: str) -> str:
    """A name that is safe on any system, and is another for each id.

    >>> file_name("007"), file_name("../x")[:5]
    ('007', '___x-')
    """
    if re.fullmatch(r"[A-Za-z0-9]([\w.@+-]{0,78}\w)?", student, re.ASCII) and not _DEVICES.fullmatch(student):
        return student
    return re.sub(r"\W", "_", student)[:40] + "-" + digest(student).hex()[:8]


def _written_before(folder: Path, kind: str) -> set[str]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        version, earlier_kind, names = manifest["format"], manifest["kind"], set(map(str, manifest["files"]))
    except FileNotFoundError:
        return set()
    except (ValueError, KeyError, TypeError):
        raise FileError(
            "this list of the folder's files is damaged; choose another folder", str(folder / MANIFEST)
        ) from None
    if version != 1:
        raise FileError("a later release wrote this folder; choose another", str(folder))
    if earlier_kind != kind:
        raise FileError(f"this folder holds {earlier_kind}; choose another for {kind}", str(folder))
    return {name for name in names if not Path(name).is_absolute() and ".." not in Path(name).parts}


@contextmanager
def _uninterrupted() -> Iterator[None]:
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                stack.callback(signal.signal, number, signal.signal(number, signal.SIG_IGN))
        yield


def _put_in_place(draft: Path, folder: Path, kind: str, earlier: set[str]) -> None:
    names = sorted(path.relative_to(draft).as_posix() for path in draft.rglob("*") if path.is_file())
    for name in names:
        if name not in earlier and (folder / name).exists():
            raise FileError("this file would be replaced; move it, or choose another folder", str(folder / name))

    def record(listed: list[str]) -> None:
        files.write(folder / MANIFEST, json.dumps({"format": 1, "kind": kind, "files": listed}))

    with _uninterrupted():
        record(sorted(earlier.union(names)))
        for name in earlier.difference(names):
            (folder / name).unlink(missing_ok=True)
            with suppress(OSError):
                if (folder / name).parent != folder:
                    (folder / name).parent.rmdir()
        for name in names:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).replace(folder / name)
        record(names)


@contextmanager
def drafting(folder: Path, kind: str) -> Iterator[Path]:
    """A place to write in. If the block ends well, its files replace those that an earlier run put in `folder`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        earlier = _written_before(folder, kind)
        draft = Path(tempfile.mkdtemp(prefix=".draft-", dir=folder))
        try:
            yield draft
            _put_in_place(draft, folder, kind, earlier)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except FileExistsError as error:
        raise FileError("this is a file, and a folder is needed", str(error.filename)) from None
    except OSError as error:
        raise FileError(f"cannot write here: {error.strerror}", str(folder)) from None
