"""One case of a statement: values for its variables, or for the first few of them."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from workbench.algebra.field import Field
from workbench.algebra.fields import GF, using_field
from workbench.codes.code import Code
from workbench.errors import InputError, WorkbenchError
from workbench.language import evaluator
from workbench.language.conversion import field_among
from workbench.language.domains.base import Domain
from workbench.language.domains.codes import Codewords
from workbench.language.domains.numbers import Integers
from workbench.language.parser import parse
from workbench.language.syntax import Call, Name, Node
from workbench.language.table import by_definition
from workbench.language.values import describe, iterate, members, truth
from workbench.steps import silently
from workbench.verification.rebuilding import rebuild
from workbench.verification.statement import Statement


class _Scope(dict[str, Any]):
    """Variables, and abbreviations that have no value: using one of those raises its error."""

    def __init__(self, values: Mapping[str, Any], failed: dict[str, WorkbenchError]) -> None:
        super().__init__(values)
        self.failed = failed

    def __missing__(self, name: str) -> Any:
        raise copy.copy(self.failed[name]) if name in self.failed else KeyError(name)


class Case:
    """Expressions are evaluated from the definitions, in the field of the first variable that has one."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self.values: dict[str, Any] = {}
        self.field: Field | None = None
        self._shorter: Case | None = None
        self._known: dict[str, Any] = {}
        self._failed: dict[str, WorkbenchError] = {}

    @property
    def is_complete(self) -> bool:
        return len(self.values) == len(self.statement.variables)

    @cached_property
    def domain(self) -> Domain | list[Any]:
        """Where the next variable takes its values."""
        name, node = self.statement.variables[len(self.values)]
        if name in self.statement.fixed:
            return [self.statement.fixed[name]]
        found = self.value(node)
        if isinstance(found, range) and found.step == 1:
            return Integers(found.start, found.stop - 1)
        if isinstance(found, Domain | Code):
            return Codewords(found) if isinstance(found, Code) else found
        try:
            iterate(found)
        except InputError:
            raise InputError(f"{name} needs a domain to range over, not {describe(found)}", str(node)) from None
        return members(found)

    def extended(self, value: Any) -> Case:
        """This case with a value for the next variable."""
        name, domain = self.statement.variables[len(self.values)]
        longer = Case(self.statement)
        longer.values = {**self.values, name: value}
        longer.field = self.field or (GF(value) if domain == Call("prime_powers", ()) else _field_in(value))
        longer._known = dict(longer.values)
        # An abbreviation may mean something else once a field is in force.
        longer._shorter = self if (longer.field or GF(2)) == (self.field or GF(2)) else None
        return longer

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Compute as this case does inside a `with` block."""
        with using_field(self.field or GF(2)), by_definition():
            yield

    def value(self, expression: Node | str, extra: Mapping[str, Any] | None = None) -> Any:
        """The value of an expression in the variables, the abbreviations and any `extra` names."""
        node = parse(expression) if isinstance(expression, str) else expression
        with self.in_force():
            scope = self._scope_for(node)
            if extra:
                scope = _Scope({**scope, **extra}, self._failed)
            return evaluator.evaluate(node, scope)

    def holds(self, expression: Node | str, extra: Mapping[str, Any] | None = None) -> bool:
        """The truth of a statement in this case."""
        return truth(self.value(expression, extra))

    def _scope_for(self, node: Node) -> dict[str, Any]:
        let = self.statement.let
        for name in [name for name in let if name in node.free_names]:
            if name not in self._known and name not in self._failed:
                self._work_out(name)
        return _Scope(self._known, self._failed) if self._failed else self._known

    @silently()
    def _work_out(self, name: str) -> None:
        node, shorter = self.statement.let[name], self._shorter
        if shorter and self.statement.stage(node) < len(self.values):
            shorter._scope_for(Name(name))  # So that the cases that share its variables share the work.
            self._known.update(shorter._known)
            self._failed.update(shorter._failed)
            return
        scope = self._scope_for(node)
        try:
            evaluator.let(scope, name, node)
        except WorkbenchError as error:
            self._failed[name] = error
        self._known.update(scope)

    def rebuilt(self) -> dict[str, str]:
        """For each variable, an expression that gives its value under `calc`, whatever the field in force."""
        return {name: rebuild(value) for name, value in self.values.items()}


def _field_in(value: Any) -> Field | None:
    found = field_among([value])
    return found if isinstance(found, Field) else None
