"""Every limit, with its reason: one module an area. A job estimates its cost and checks it before it starts."""

from __future__ import annotations

import importlib
import math
import pkgutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from types import MappingProxyType

from workbench.errors import InputError, LimitError, did_you_mean

_declared: dict[str, Limit] = {}
_changed: ContextVar[Mapping[str, int]] = ContextVar("limits", default=MappingProxyType({}))


def roughly(amount: int) -> str:
    """A count for a message: in full while that is readable.

    >>> roughly(2**35), roughly(2**200)
    ('34,359,738,368', 'about 10^60')
    """
    return f"{amount:,}" if amount < 10**15 else f"about 10^{round(math.log10(amount))}"


@dataclass(frozen=True)
class Limit:
    """A bound on a cost, which `--limit NAME=VALUE` changes for one run."""

    name: str
    default: int
    unit: str
    reason: str

    def __post_init__(self) -> None:
        if _declared.setdefault(self.name, self) != self:
            raise RuntimeError(f"two limits are named {self.name}")

    @property
    def value(self) -> int:
        """The bound now in force."""
        return _changed.get().get(self.name, self.default)

    def check(self, amount: int, job: str, instead: str = "") -> None:
        """Refuse `job` if it needs more than the limit allows; `instead` says what to ask for."""
        if amount > self.value:
            advice = f"{instead}, or raise" if instead else "Raise"
            raise LimitError(
                f"{job} needs {roughly(amount)} {self.unit}, and the limit is {roughly(self.value)}. "
                f"{advice} the limit with --limit {self.name}=N."
            )


def all_limits() -> dict[str, Limit]:
    """Every limit, by name."""
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return dict(sorted(_declared.items()))


def changes_in_force() -> dict[str, int]:
    """The limits that differ from their defaults, to hand to `changed` in another process."""
    return dict(_changed.get())


@contextmanager
def changed(values: Mapping[str, int]) -> Iterator[None]:
    """Raise or lower limits, by name, inside a `with` block."""
    for name in values:
        if name not in _declared and name not in all_limits():
            raise InputError(f"there is no limit named {name}{did_you_mean(name, _declared)}")
    token = _changed.set({**_changed.get(), **values})
    try:
        yield
    finally:
        _changed.reset(token)
