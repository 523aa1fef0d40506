"""One module a view. A job takes a form's inputs, calls the engine, and gives JSON in which results are HTML."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pkgutil import resolve_name
from typing import TypeAlias

Job: TypeAlias = Callable[..., Mapping[str, object]]

_JOBS = {
    "exercises": "practise:exercises",
    "exercise": "practise:question",
    "read": "practise:read",
    "mark": "practise:mark",
    "hint": "practise:hint",
    "solution": "practise:solution",
    "census": "explore:census",
    "code": "explore:code",
    "received-word": "explore:received_word",
    "decoding": "explore:decoding",
    "functions": "calculate:functions",
    "calculate": "calculate:calculate",
    "warm-up": "calculate:warm_up",
    "domains": "conjecture:domains",
    "conjecture": "conjecture:test",
    "theorems": "prove:theorems",
    "theorem": "prove:statement",
    "prove": "prove:check",
}


def job_named(name: str) -> Job | None:
    """The job with this name, if there is one. A worker loads only the views that it is asked for."""
    return resolve_name(f"{__name__}.{_JOBS[name]}") if name in _JOBS else None
