"""The functions and domains that the kernel has terms for: their sorts, and when they have a value.

The TOML files here say nothing of what a function's value is. That is for its definition in `theorems/definitions`.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from workbench.files import read_toml
from workbench.language.parser import parse
from workbench.language.syntax import Node
from workbench.proving.kernel import sorts
from workbench.proving.kernel.sorts import Sort

_SORTS = {
    "truth": sorts.TRUTH,
    "integer": sorts.INTEGER,
    "field": sorts.INTEGER,  # The size of a field or an alphabet; if it is left out, of the field in force.
    "number": sorts.NUMBER,
    "symbolic": sorts.NUMBER,  # A number or a polynomial in x, y and p.
    "element": sorts.ELEMENT,
    "word": sorts.WORD,
    "code": sorts.CODE,
    "matrix": sorts.MATRIX,
    "polynomial": sorts.POLYNOMIAL,
}


def sort_named(name: str) -> Sort:
    """
    >>> print(sort_named("set of set of word"))
    set of set of word
    """
    container, _, rest = name.partition(" of ")
    return {"set": sorts.set_of, "list": sorts.list_of}[container](sort_named(rest)) if rest else _SORTS[name]


@dataclass(frozen=True)
class Signature:
    """One way to call a function. It `gives` a sort if what it `needs` holds, or it `means` another expression."""

    name: str
    parameters: Mapping[str, str]
    entry: Mapping[str, Any]

    @cached_property
    def needs(self) -> Node | None:
        return parse(self.entry["needs"]) if "needs" in self.entry else None

    @cached_property
    def means(self) -> Node | None:
        return parse(self.entry["means"]) if "means" in self.entry else None

    @property
    def gives(self) -> Sort:
        return sort_named(self.entry["gives"])

    @property
    def is_enforced(self) -> bool:
        """Whether the engine is known to refuse every call that lacks what the function `needs`."""
        return bool(self.entry.get("enforced"))

    @property
    def is_choice(self) -> bool:
        """Whether equal codes may give different values."""
        return bool(self.entry.get("choice"))


@dataclass(frozen=True)
class DomainSignature:
    """Each of `holds` says something of a member `it`, if the parameters that it names are given."""

    sort: Sort
    parameters: tuple[str, ...]
    holds: tuple[Node, ...]
    otherwise: tuple[tuple[str, Node], ...]


@cache
def _tables() -> list[dict[str, Any]]:
    return [read_toml(path) for path in sorted(Path(__file__).parent.glob("*.toml"))]


def _head(call: str) -> tuple[str, list[str]]:
    name, *parameters = re.split(r"\s*[(),]\s*", call)
    return name, [parameter for parameter in parameters if parameter]


@cache
def function_signatures() -> dict[str, list[Signature]]:
    found: dict[str, list[Signature]] = {}
    for table in _tables():
        for call, entry in table.get("functions", {}).items():
            name, parameters = _head(call)
            found.setdefault(name, []).append(Signature(name, dict(p.split(": ") for p in parameters), entry))
    return found


@cache
def domain_signatures() -> dict[str, DomainSignature]:
    found = {}
    for table in _tables():
        for call, entry in table.get("domains", {}).items():
            name, parameters = _head(call)
            otherwise = tuple((missing, parse(text)) for missing, text in entry.get("otherwise", {}).items())
            holds = tuple(map(parse, entry.get("holds", ())))
            found[name] = DomainSignature(sort_named(entry["of"]), tuple(parameters), holds, otherwise)
    return found
