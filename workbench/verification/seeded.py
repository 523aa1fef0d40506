"""Running Hypothesis so that what it draws depends on a seed alone.

Its default source of choices also uses the constants in whichever modules happen to be imported, and caches them in
the current folder. A report would then differ between one process and another.
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from itertools import islice
from random import Random
from typing import Any

from hypothesis import HealthCheck, Phase, Verbosity, given, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, PrimitiveProvider

_BACKEND = "workbench"
_TOGETHER = 10
"""Attempts in one example of Hypothesis, which costs about as much to set up as a case does to judge."""
_random: ContextVar[Random] = ContextVar("random")


class _SeededChoices(PrimitiveProvider):
    """The strategies of this package ask only for bounded integers, rows of bytes and truth values."""

    def draw_boolean(self, p: float = 0.5) -> bool:
        return _random.get().random() < p

    def draw_integer(self, min_value: int | None = None, max_value: int | None = None, **_: Any) -> int:
        assert min_value is not None and max_value is not None
        return _random.get().randint(min_value, max_value)

    def draw_bytes(self, min_size: int = 0, max_size: int = 0) -> bytes:
        return _random.get().randbytes(min_size)

    def _unused(self, *_: Any, **__: Any) -> Any:
        raise TypeError("a case is made of bounded integers, rows of bytes and truth values only")

    draw_float = draw_string = _unused


AVAILABLE_PROVIDERS[_BACKEND] = f"{__name__}.{_SeededChoices.__name__}"


def run(attempt: Callable[[st.DrawFn], None], times: int, random: Random, enough: Callable[[], bool]) -> None:
    """Call `attempt` so many times, or until `enough`, each with fresh draws. An exception is raised as it was."""
    raised: list[Exception] = []
    turns = iter(range(times))

    @st.composite
    def attempts(draw: st.DrawFn) -> None:
        if not draw(st.integers(0, 2**64)):
            return  # Hypothesis starts with the example in which every draw is least, and the sweep has had that.
        try:
            for _ in islice(turns, _TOGETHER):
                if not (raised or enough()):
                    attempt(draw)
        except Exception as error:
            raised.append(error)

    @settings(
        backend=_BACKEND,
        max_examples=times // _TOGETHER + 2,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        derandomize=True,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(attempts())
    def once(_: None) -> None:
        pass

    token = _random.set(random)
    try:
        once()
    finally:
        _random.reset(token)
    if raised:
        raise raised[0]
