"""Reading the lines that give names: `let`, `take` and `obtain`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from workbench.errors import InputError, ReadError
from workbench.language import Node, parse, syntax
from workbench.language.syntax import SYMBOLS
from workbench.proving.kernel import build
from workbench.proving.kernel.context import for_all_values
from workbench.proving.kernel.sorts import SortError
from workbench.proving.kernel.terms import Term
from workbench.proving.parameters import written_out
from workbench.proving.place import Place
from workbench.proving.reading.reader import Reader
from workbench.proving.reading.scope import Abbreviation, Duty
from workbench.proving.reading.statements import Reading, declare, read_statement
from workbench.proving.script import Line, split_outside_brackets

_NAME = r"[^\W\d]\w*"
_DEFINITION = re.compile(rf"({_NAME})((?:\[\s*{_NAME}\s*\])*)\s*(?::?=|\bbe\b)\s*(.+)")
_DECLARATION = re.compile(rf"({_NAME})(?:\s+(?:be )?(?:in|∈)\s+(.+))?")


def expression(text: str, place: Place) -> Node:
    return written_out(parse(text), place.functions)


def with_abbreviations(line: Line, place: Place) -> Place:
    for piece in split_outside_brackets(
        line.body, rf"(?:,|;|,? and)(?= ?{_NAME} ?:?=)" if "," in line.body or " and " in line.body else "$^"
    ):
        found = _DEFINITION.fullmatch(piece)
        if found is None:
            raise ReadError("write an abbreviation as: let n = length(C)")
        name, parameters, node = found[1], tuple(re.findall(_NAME, found[2])), expression(found[3], place)
        if not parameters and _says_it_again(name, node, place):
            continue
        place.require_new(name)
        if name in SYMBOLS | {"a"} and any(name in other.free_names for other in _earlier(node, place)):
            raise InputError(f"{name} is already in use as a symbol")
        for unknown in sorted(node.free_names - {*place.scope.names, *parameters, *SYMBOLS, "a"}):
            Reader(place.scope).read(parse(unknown))
        if parameters:
            place = replace(place, functions={**place.functions, name: (parameters, node)})
        else:
            _require_readable(node, place)
            place = place.abbreviating(name, node)
    return place


def _earlier(node: Node, place: Place) -> Iterator[Node]:
    yield node
    yield from place.statement.let.values()
    yield from place.statement.assume
    yield from (body for _, body in place.functions.values())


def _require_readable(node: Node, place: Place) -> None:
    try:
        Reader(place.scope).read(node)
    except SortError:
        return  # It may yet be part of a statement that the kernel takes as a whole.


def _says_it_again(name: str, node: Node, place: Place) -> bool:
    """A proof may repeat an abbreviation of its theorem."""
    meaning = place.scope.names.get(name)
    if not isinstance(meaning, Abbreviation) or name in node.free_names:
        return False
    try:
        return meaning.node == node or Reader(place.scope).read(node) is Reader(meaning.scope).read(meaning.node)
    except SortError:
        return False


@dataclass(frozen=True)
class Introduction:
    """New variables, what is said of them, and the place that has their names. Its context is not yet changed."""

    variables: tuple[Term, ...]
    reading: Reading
    place: Place


@dataclass
class Chain:
    """Remembers the end of the last equation, for a line that starts with `=` or `<=`."""

    _end: Node | None = None

    def statement(self, line: Line, place: Place) -> Node:
        end, self._end = self._end, None
        node = expression(f"0 {line.body}" if line.continues else line.body, place)
        if line.continues:
            if end is None or not isinstance(node, syntax.Compare):
                raise ReadError("only an equation or an inequality can carry on the one in the line before")
            node = syntax.Compare((end, *node.operands[1:]), node.operators)
        self._end = node.operands[-1] if isinstance(node, syntax.Compare) else None
        return node


def opening(line: Line, place: Place) -> Introduction:
    """What the first line of a scope takes and assumes."""
    if line.kind == "take":
        return introduction(line, place)
    node = expression(line.body, place)
    return Introduction((), read_statement(node, place.scope), place.supposing(node))


def existence(before: Place, after: Place) -> Node:
    """That there are values as an `obtain` line says, in the language."""
    variables = after.statement.variables[len(before.statement.variables) :]
    condition: Node = syntax.Constant(True)
    for part in after.statement.assume[len(before.statement.assume) :]:
        condition = syntax.Binary("and", condition, part)
    return syntax.Comprehension("any", condition, tuple(syntax.Clause(*variable) for variable in variables))


def introduction(line: Line, place: Place) -> Introduction:
    """Read `u, v in C, i in 0..n - 1 with u[i] != v[i]`."""
    body = re.sub(r",?(?: be)? arbitrary\b", "", line.body)
    declared, *conditions = split_outside_brackets(body, r",? (?:with|such that|where|satisfying|if|s\.t\.) ")
    variables, readings, waiting = [], [], []
    for piece in split_outside_brackets(declared, r",(?: and )?| and "):
        found = _DECLARATION.fullmatch(piece)
        if found is None:
            raise ReadError(f"write this as: {line.kind} v in C with weight(v) > 0")
        waiting.append(found[1])
        for name in waiting if found[2] else ():
            place.require_new(name)
            domain = expression(found[2], place)
            if name in SYMBOLS | {"a"} and any(
                name in place.statement.uses(node) - dict(place.statement.variables).keys()
                for node in _earlier(domain, place)
            ):
                raise InputError(f"{name} is already in use as a symbol")
            term, scope, reading = declare(name, f"{name}@{line.number}", domain, place.scope, computes=True)
            statement = replace(place.statement, variables=(*place.statement.variables, (name, domain)))
            place = replace(place, scope=scope, statement=statement)
            variables.append(term)
            readings.append(reading)
        waiting = [] if found[2] else waiting
    if waiting:
        raise ReadError(f"say where {waiting[0]} lies, as in: {line.kind} {waiting[0]} in C")
    for condition in conditions:
        node = expression(" and ".join(f"({part})" for part in split_outside_brackets(condition, ",")), place)
        readings.append(read_statement(node, place.scope))
        place = place.supposing(node)
    return Introduction(tuple(variables), _in_turn(readings, variables, line), place)


def _in_turn(readings: list[Reading], variables: list[Term], line: Line) -> Reading:
    """Statements about new variables as one. Each owes its side conditions wherever those before it hold."""
    duties: list[Duty] = []
    for i, reading in enumerate(readings):
        before = build.both(*(earlier.term for earlier in readings[:i]))
        for duty in reading.duties:
            duties.append(replace(duty, condition=for_all_values(variables, build.implies(before, duty.condition))))
    computed = tuple(fact for reading in readings for fact in reading.computed)
    return Reading(build.both(*(reading.term for reading in readings)), tuple(duties), computed, line.body)
