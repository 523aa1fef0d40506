"""The one table of functions. What is defined here works in `calc`, exercises, theorems, proofs and Python."""

from __future__ import annotations

import functools
import importlib
import inspect
import pkgutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

from workbench.algebra.field import Field
from workbench.algebra.fields import field_of, using_field
from workbench.errors import InputError, did_you_mean
from workbench.language.conversion import Expected, expected_by, field_among, make_field
from workbench.language.values import describe, normal

_P = ParamSpec("_P")
_R = TypeVar("_R")

_table: dict[str, Function] = {}
_definitions: dict[str, Function] = {}
_by_definition: ContextVar[bool] = ContextVar("by_definition", default=False)


class Function:
    """An entry of the table: a typed Python function whose arguments are converted by their annotations."""

    def __init__(self, name: str, group: str, implementation: Callable[..., Any]) -> None:
        self.name = name
        self.group = group
        self.implementation = implementation
        self.in_python = implementation

    @functools.cached_property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return inspect.signature(self.implementation).parameters

    @functools.cached_property
    def expected(self) -> dict[str, Expected]:
        """What each parameter takes."""
        scope = getattr(inspect.unwrap(self.implementation), "__globals__", {})
        return {name: expected_by(parameter.annotation, scope) for name, parameter in self.parameters.items()}

    @functools.cached_property
    def _rest(self) -> str | None:
        """The parameter that takes any number of arguments, if there is one."""
        return next((name for name, p in self.parameters.items() if p.kind is p.VAR_POSITIONAL), None)

    @functools.cached_property
    def _positional(self) -> list[str]:
        return [name for name, p in self.parameters.items() if p.kind <= p.POSITIONAL_OR_KEYWORD]

    @functools.cached_property
    def _required(self) -> list[str]:
        return [name for name, p in self.parameters.items() if p.default is p.empty and name != self._rest]

    @property
    def doc(self) -> str:
        return inspect.getdoc(self.implementation) or ""

    @property
    def summary(self) -> str:
        """The first paragraph of the documentation, on one line."""
        return " ".join(self.doc.split("\n\n")[0].split())

    @property
    def usage(self) -> str:
        """The call as it is typed, such as `bch(n, designed_distance, first=1, q=)`."""
        shown = []
        for name, parameter in self.parameters.items():
            if name == self._rest or parameter.default is parameter.empty:
                shown.append(name + "..." * (name == self._rest))
            else:
                default = parameter.default
                written = f'"{default}"' if isinstance(default, str) else str(default).lower()
                shown.append(f"{name}={'' if default in (None, ()) else written}")
        return f"{self.name}({', '.join(shown)})"

    def parameter_names(self, count: int, keywords: Sequence[str]) -> list[str]:
        """The parameter that each argument goes to: `count` by position, then the named ones."""
        names = self._positional[:count]
        if count > len(names):
            if self._rest is None:
                raise InputError(f"{count} arguments are too many for {self.usage}")
            names += [self._rest] * (count - len(names))
        for keyword in keywords:
            if keyword in names:
                raise InputError(f"{keyword} is given twice to {self.usage}")
            if keyword == self._rest or (keyword not in self.parameters and keyword not in ("q", "modulus")):
                raise InputError(f"{self.usage} has no argument {keyword}{did_you_mean(keyword, self.parameters)}")
            names.append(keyword)
        for name in self._required:
            if name not in names:
                raise InputError(f"{self.usage} needs its argument {name}")
        return names

    def chosen_field(self, given: Mapping[str, object]) -> Field | None:
        """The field that `q` and `modulus` choose. A function that declares either decides what it means."""
        q = given.get("q")
        modulus = None if "modulus" in self.parameters else given.get("modulus")
        if q is None and modulus is None:
            return None
        if "q" not in self.parameters or modulus is not None:
            return make_field(q, modulus)
        if not self.expected["q"].takes_field:
            return None
        try:
            return make_field(q, None)
        except InputError:
            return None  # It may be the size of a plain alphabet; if not, the function says what is wrong.

    def __call__(self, /, *arguments: object, **keywords: object) -> Any:
        return self.call(self.parameter_names(len(arguments), list(keywords)), [*arguments, *keywords.values()])

    def call(self, names: Sequence[str], values: Sequence[object]) -> Any:
        """Call with `values`, which go to the parameters that `parameter_names` gave."""
        chosen = (
            self.chosen_field(dict(zip(names, values, strict=True))) if "q" in names or "modulus" in names else None
        )
        if chosen is None:
            return self._convert_and_call(names, values, None)
        if "q" in self.parameters:
            given = dict(zip(names, values, strict=True))
            if not self.expected["q"].accepts(given.get("q")):
                values = [chosen if name == "q" else value for name, value in given.items()]
        with using_field(chosen):
            return self._convert_and_call(names, values, chosen)

    def _convert_and_call(self, names: Sequence[str], values: Sequence[object], field: Field | None) -> Any:
        converted: dict[str, object] = {}
        rest = []
        for name, value in zip(names, values, strict=True):
            expected = self.expected.get(name)
            if expected is None:
                continue
            if not expected.accepts(value):
                value = self._convert(name, value, field or field_among(values) or field_of())
            if name == self._rest:
                rest.append(value)
            else:
                converted[name] = value
        leading = [converted.pop(name) for name in self._positional] if rest else []
        return self.implementation(*leading, *rest, **converted)

    def _convert(self, name: str, value: object, alphabet: Any) -> object:
        expected = self.expected[name]
        try:
            return expected.convert(normal(value), alphabet)
        except TypeError:
            raise InputError(f"{name} must be {expected}, not {describe(value)}") from None


def _register(table: dict[str, Function], function: Function) -> None:
    earlier = table.get(function.name)
    # Test runners import a module a second time; that is no clash.
    if earlier is not None and earlier.implementation.__module__ != function.implementation.__module__:
        raise RuntimeError(f"{function.name} is defined twice, first in {earlier.implementation.__module__}")
    table[function.name] = function


def define(group: str, name: str | None = None) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    """Add a function to the table under a heading, and return it with its arguments converted as in the language."""

    def add(implementation: Callable[_P, _R]) -> Callable[_P, _R]:
        function = Function(name or implementation.__name__.rstrip("_"), group, implementation)
        _register(_table, function)

        @functools.wraps(implementation)
        def converting(*arguments: _P.args, **keywords: _P.kwargs) -> _R:
            result: _R = function(*arguments, **keywords)
            return result

        function.in_python = converting
        return converting

    return add


def definition(name: str) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    """Register a version of a function that takes no shortcut, for use under `by_definition`."""

    def add(implementation: Callable[_P, _R]) -> Callable[_P, _R]:
        _register(_definitions, Function(name, "", implementation))
        return implementation

    return add


@functools.cache
def _load(package: str) -> None:
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        importlib.import_module(f"{package}.{module.name}")


def functions() -> Mapping[str, Function]:
    """The whole table, by name."""
    _load("workbench.language.functions")
    return _table


def is_function(name: str) -> bool:
    return name in functions()


def lookup(name: str) -> Function:
    """The function that the evaluator calls by this name, in the mode now in force."""
    function = (_definitions.get(name) if _by_definition.get() else None) or functions().get(name)
    if function is None:
        raise InputError(f"there is no function named {name}{did_you_mean(name, _table)}")
    return function


@contextmanager
def by_definition(on: bool = True) -> Iterator[None]:
    """Inside a `with` block, evaluate from the definitions, without the shortcuts that theorems justify."""
    _load("workbench.language.definitions")
    token = _by_definition.set(on)
    try:
        yield
    finally:
        _by_definition.reset(token)
