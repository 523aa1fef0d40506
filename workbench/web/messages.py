"""What passes between the server and a worker: JSON under a line that gives its label and length. Never a pickle."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(frozen=True)
class Settings:
    """What the command line tells every worker."""

    exercises: list[str] = field(default_factory=list)
    theorems: list[str] = field(default_factory=list)
    limits: dict[str, int] = field(default_factory=dict)
    encoding: str | None = None


class Reply(NamedTuple):
    """An HTTP status and a JSON object."""

    status: int
    body: bytes

    @classmethod
    def of(cls, content: Mapping[str, object], status: int = 200) -> Reply:
        return cls(status, json.dumps(content).encode())

    @classmethod
    def refusal(cls, status: int, sentence: str, beside: str | None = None) -> Reply:
        """A sentence for the page to show, beside the input of this name if there is one."""
        return cls.of({"error": sentence, "input": beside}, status)


def framed(label: str | int, body: bytes) -> bytes:
    r"""A message as it is sent.

    >>> framed("calculate", b"{}")
    b'calculate 2\n{}'
    """
    return f"{label} {len(body)}\n".encode() + body


def heading(line: bytes) -> tuple[str, int]:
    r"""The label and the length in the first line of a message.

    >>> heading(b"200 17\n")
    ('200', 17)
    """
    label, length = line.decode().split()
    return label, int(length)
