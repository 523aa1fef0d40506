"""The file from which a killed job goes on."""

from __future__ import annotations

import hashlib
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from workbench import files
from workbench.errors import FileError
from workbench.files import require_format

FORMAT = 1
KIND = "workbench checkpoint"
SECONDS_BETWEEN_WRITES = 2.0


def fingerprint(*parts: object) -> str:
    """A name for numbers, strings and collections of them, the same in every process."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:32]


class Checkpoint:
    """Lists of integers, each under the fingerprint of the whole job that it belongs to, so no other job can use it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._states = _read(path) if path.exists() else {}
        self.write()  # A path that cannot be written is refused before the work, not after it.

    def get(self, key: str) -> list[int] | None:
        return self._states.get(key)

    def put(self, key: str, state: list[int]) -> None:
        self._states[key] = state
        if time.monotonic() - self._written > SECONDS_BETWEEN_WRITES:
            self.write()

    @contextmanager
    def scratch(self) -> Iterator[None]:
        """Forget the jobs that were begun inside a `with` block, if it runs to its end."""
        kept = len(self._states)
        yield
        while len(self._states) > kept:
            self._states.popitem()

    def write(self) -> None:
        content = {"format": FORMAT, "kind": KIND, "checksum": fingerprint(self._states), "jobs": self._states}
        files.write(self.path, json.dumps(content) + "\n")
        self._written = time.monotonic()


def _read(path: Path) -> dict[str, list[int]]:
    source = files.read_text(path)
    if not source.strip():
        return {}
    try:
        content = json.loads(source)
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("kind") != KIND:
        raise FileError("this is not a checkpoint, so it is left as it is; name a new file", str(path))
    require_format(content.get("format"), FORMAT, "checkpoint", str(path))
    states = content.get("jobs")
    if not isinstance(states, dict) or content.get("checksum") != fingerprint(states):
        raise FileError("this checkpoint is damaged; delete it to start again", str(path))
    return states
