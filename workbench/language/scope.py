"""The variables of an evaluation, and what is kept beside them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from workbench.algebra.element import Element
from workbench.algebra.fields import field_of
from workbench.errors import InputError, did_you_mean
from workbench.language.syntax import SYMBOLS, Node
from workbench.language.table import is_function, lookup
from workbench.language.values import is_symbolic

Scope: TypeAlias = dict[str, Any]
Compiled: TypeAlias = Callable[[Scope], Any]

# Keys of a scope that no variable can have.
PASSES = "<passes>"
FIELD_OF_X = "<field of x>"
SOURCES = "<sources>"


@dataclass(frozen=True)
class Source:
    """How a symbolic variable was written. 3(x + 3) is not 3x + 9 in GF(16), so it is worked again in the field."""

    value: object
    node: Node
    scope: Mapping[str, Any]


def copy_of(variables: Mapping[str, Any]) -> Scope:
    # A dictionary with `__missing__` computes its variables on demand, and must stay one.
    if isinstance(variables, dict) and hasattr(variables, "__missing__"):
        scope = type(variables).__new__(type(variables))
        vars(scope).update(vars(variables))
        scope.update(variables)
        return scope
    return dict(variables)


def has_x(value: object) -> bool:
    """Whether a value is, or holds, a symbolic expression in x."""
    if isinstance(value, list | tuple | frozenset):
        return any(map(has_x, value))
    symbolic: Any = value
    return is_symbolic(value) and any(symbol.name == "x" for symbol in symbolic.free_symbols)


def may_have_x(node: Node, scope: Scope) -> bool:
    """The same question of an expression that is not yet evaluated."""
    names = node.free_names
    return ("x" in names and "x" not in scope) or not names.isdisjoint(scope.get(SOURCES, ()))


def unbound(name: str, scope: Scope) -> Any:
    """What a name means when no variable has it."""
    if name in SYMBOLS:
        from workbench.language.symbols import symbol

        return symbol(name)
    if name == "a":
        field = scope.get(FIELD_OF_X) or field_of()
        return Element(field, field.a)
    if is_function(name):
        raise InputError(f"{name} is a function: write {lookup(name).usage}")
    hint = did_you_mean(name, filter(str.isidentifier, scope))
    if len(name) > 1 and all(letter in scope or letter in SYMBOLS or letter == "a" for letter in name):
        hint = f" (for a product, write {' '.join(name)})"
    raise InputError(f"{name} has no value{hint}")
