"""JSON, for programs. Nothing in it is ever abridged."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Set
from dataclasses import fields, is_dataclass
from typing import Any

from workbench.limits.core import ITERATIONS
from workbench.rendering.sentences import one_line
from workbench.rendering.text import plain
from workbench.rendering.values import all_digits, in_order, is_symbolic, simplest
from workbench.steps import Display, Step, Steps, Table, Text


def to_json(value: object) -> Any:
    """A value as numbers, strings, lists and dictionaries.

    >>> from fractions import Fraction
    >>> to_json({"rate": Fraction(4, 7), "coset": {4, 1, 2}, "d": None})
    {'rate': '4/7', 'coset': [1, 2, 4], 'd': None}
    """
    with all_digits():
        return _converted(value)


def _converted(value: Any) -> Any:
    value = simplest(value)
    if value is None or isinstance(value, int | str) or (isinstance(value, float) and math.isfinite(value)):
        return value
    if hasattr(value, "to_json"):
        return _converted(value.to_json())
    match value:
        case list() | tuple():
            return [item if type(item) is int else _converted(item) for item in value]
        case range():
            ITERATIONS.check((value[-1] - value[0]) // value.step + 1, "listing this range")
            return list(value)
        case Set():
            return _converted(in_order(value))
        case Mapping():
            return {key if isinstance(key, str) else one_line(key): _converted(item) for key, item in value.items()}
        case Text():
            return plain(value)
        case Step(sentence, shown, kind, steps):
            return {"text": plain(sentence), "kind": kind, "shown": _converted(shown), "steps": _converted(steps)}
        case Steps(inner) | Display(inner):
            return _converted(inner)
        case Table(header, rows, caption):
            return {"caption": _converted(caption), "header": list(map(plain, header)), "rows": _converted(rows)}
    if is_dataclass(value) and not is_symbolic(value):
        return {field.name: _converted(getattr(value, field.name)) for field in fields(value)}
    return str(value)


def json_text(value: object) -> str:
    """The text of a JSON file: indented, but with each word or row of a matrix on one line."""
    with all_digits():
        return _indented(_converted(value), "") + "\n"


def _indented(data: Any, margin: str) -> str:
    inner = margin + "  "
    if isinstance(data, dict) and data:
        lines = [f"{inner}{json.dumps(key)}: {_indented(item, inner)}" for key, item in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{margin}}}"
    if isinstance(data, list) and any(isinstance(item, dict | list) for item in data):
        return "[\n" + ",\n".join(inner + _indented(item, inner) for item in data) + f"\n{margin}]"
    return json.dumps(data)
