"""Abbreviations with parameters, as in `let f[c] = weight(c) - 1`. They are written out before anything is read."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from workbench.errors import InputError
from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.limits.proving import TERM_SIZE

Functions: TypeAlias = Mapping[str, tuple[tuple[str, ...], Node]]


def _mapped(value: Any, change: Callable[[Node], Node], *, top: bool = True) -> Any:
    """A node with each of its children changed."""
    if isinstance(value, Node) and not top:
        return change(value)
    if isinstance(value, tuple):
        return tuple(_mapped(part, change, top=False) for part in value)
    if isinstance(value, Node | syntax.Clause):
        parts = {f.name: _mapped(getattr(value, f.name), change, top=False) for f in dataclasses.fields(value)}
        return dataclasses.replace(value, **parts)
    return value


def _bound_in(node: Node) -> set[str]:
    return {
        clause.variable for part in node.walk() if isinstance(part, syntax.Comprehension) for clause in part.clauses
    }


def _substituted(node: Node, values: Mapping[str, Node]) -> Node:
    """Put expressions for free names, and rename each bound variable that would capture one."""
    values = {name: value for name, value in values.items() if name in node.free_names}
    if not values:
        return node
    if isinstance(node, syntax.Name):
        return values[node.name]
    if not isinstance(node, syntax.Comprehension):
        return _mapped(node, lambda child: _substituted(child, values))  # type: ignore[no-any-return]
    clauses = []
    for clause in node.clauses:
        domain, name = _substituted(clause.domain, values), clause.variable
        values = {other: value for other, value in values.items() if other != name}
        taken = set().union(*(value.free_names for value in values.values()))
        if name in taken:
            while name in taken | node.free_names | _bound_in(node):
                name += "_"
            values[clause.variable] = syntax.Name(name)
        clauses.append(syntax.Clause(name, domain, clause.condition and _substituted(clause.condition, values)))
    return syntax.Comprehension(node.kind, _substituted(node.element, values), tuple(clauses))


def written_out(node: Node, functions: Functions) -> Node:
    """
    >>> from workbench.language import parse
    >>> print(written_out(parse("f[i + 1]"), {"f": (("n",), parse("sum(i for i in 0..n)"))}))
    sum(i_ for i_ in 0..i + 1)
    """
    used = node.free_names & functions.keys()
    if not used:
        return node
    for name in sorted(used):
        parameters, body = functions[name]
        for captured in sorted(_bound_in(node) & (body.free_names - set(parameters) | {name})):
            raise InputError(f"{name} uses {captured}, so this line cannot bind a variable named {captured}")
    return _expanded(node, functions)


def _expanded(node: Node, functions: Functions) -> Node:
    head, arguments = node, list[Node]()
    while isinstance(head, syntax.Index):
        arguments.insert(0, head.index)
        head = head.target
    if not isinstance(head, syntax.Name) or head.name not in functions:
        return _mapped(node, lambda child: _expanded(child, functions))  # type: ignore[no-any-return]
    parameters, body = functions[head.name]
    if len(arguments) < len(parameters):
        raise InputError(f"write {head.name}{''.join(f'[{name}]' for name in parameters)}, with square brackets")
    arguments = [_expanded(argument, functions) for argument in arguments]
    result = _substituted(body, dict(zip(parameters, arguments, strict=False)))
    for index in arguments[len(parameters) :]:
        result = syntax.Index(result, index)
    for count, _ in enumerate(result.walk()):
        TERM_SIZE.check(count, "this statement, with its abbreviations written out,")
    return result
