"""The tests of valid choices, by the name that the function has in the table."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from workbench.language.choices.finding import Finding
from workbench.language.syntax import Call, Node

Test: TypeAlias = Callable[[Any, Any, Sequence[Any]], Finding]
"""Judges an answer, given the function's own result and its arguments in the order of its parameters."""


@dataclass(frozen=True)
class Choice:
    test: Test
    applies: Callable[[Call], bool]
    """Whether a call leaves the choice open: one that names the leaders to use does not."""
    scaled_with: str | None = None
    """A function whose result must carry the same scalar, if both are asked for."""


_choices: dict[str, Choice] = {}

CODE_FAMILIES = frozenset({"hamming", "simplex", "golay"})
"""These name a code only up to equivalence, unless an `order` of the positions is given."""
KEEP_EQUIVALENCE = frozenset({"dual", "extend"})
"""These take such a code to another."""


def choice(
    *names: str, applies: Callable[[Call], bool] = lambda call: True, scaled_with: str | None = None
) -> Callable[[Test], Test]:
    """Declare the test of a valid result for the functions with these names."""

    def declare(test: Test) -> Test:
        _choices.update(dict.fromkeys(names, Choice(test, applies, scaled_with)))
        return test

    return declare


@functools.cache
def choices() -> Mapping[str, Choice]:
    """Every declared choice."""
    for module in ("codes", "decoding", "tables"):
        importlib.import_module(f"workbench.language.choices.{module}")
    return _choices


def choice_of(node: Node) -> Choice | None:
    """The choice that an expression leaves open, if it does.

    >>> from workbench.language import parse
    >>> choice_of(parse("check_matrix(C)")) is None, choice_of(parse("standard_form(C)")) is None
    (False, True)
    """
    found = choices().get(node.name) if isinstance(node, Call) else None
    return found if found and isinstance(node, Call) and found.applies(node) else None
