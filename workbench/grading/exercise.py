"""An exercise as its file states it: parsed and checked, but not yet evaluated."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from workbench.algebra.field import Field
from workbench.conventions import Conventions
from workbench.errors import FileError, did_you_mean, located
from workbench.files import read_toml
from workbench.language import Node, parse
from workbench.language.choices.registry import choice_of
from workbench.language.syntax import Clause, Name
from workbench.notation import read_field

if TYPE_CHECKING:
    from workbench.grading.schema import PartKeys, SampleKeys

PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d]\w*)\s*\}\}")
_PART_NAME = re.compile(r"\w[\w.'-]{0,39}")


@dataclass(frozen=True)
class Mistake:
    """A foreseen wrong answer: a value, or a test of `answer`."""

    answer: Node | None
    when: Node | None
    feedback: str
    marks: Fraction


@dataclass(frozen=True)
class Draw:
    """A variable that a personal paper draws from `domain` until the `conditions` hold."""

    name: str
    domain: Node
    conditions: tuple[Node, ...]


@dataclass(frozen=True)
class Part:
    """One separately marked question. It has an `answer`, a theorem to `prove`, or neither if it asks for prose."""

    name: str
    letter: str
    ask: str
    marks: Fraction
    answer: Node | None
    accept: Node | None
    prove: str | None
    cite: tuple[str, ...] | None
    explain: str
    kind: str | None
    up_to: str | None
    options: tuple[tuple[str, ...], ...]
    digits: int | None
    tolerance: Fraction | None
    follow_through: bool
    shows_steps: bool
    hints: tuple[str, ...]
    reason: str
    mistakes: tuple[Mistake, ...]
    samples: tuple[SampleKeys, ...]

    @property
    def names(self) -> frozenset[str]:
        """The variables that judging this part uses."""
        tests = [self.accept, *(node for mistake in self.mistakes for node in (mistake.answer, mistake.when))]
        used = frozenset().union(*(node.free_names for node in tests if node is not None)) - {"answer"}
        return used | self.answer.free_names if self.answer is not None else used


@dataclass(frozen=True, eq=False)
class Exercise:
    """The content of one exercise file."""

    id: str
    path: Path
    title: str
    text: str
    field: Field
    states_field: bool
    conventions: Conventions
    let: Mapping[str, Node]
    symbols: Mapping[str, Node]
    draws: tuple[Draw, ...]
    parts: Mapping[str, Part]
    content: str
    """The file's keys and values as JSON, which comments and layout do not change."""
    theorem_paths: tuple[Path, ...] = ()
    """A lecturer's own theorems, which `prove` may name."""

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the content."""
        return hashlib.sha256(self.content.encode()).hexdigest()[:16]

    @property
    def marks(self) -> Fraction:
        return sum((part.marks for part in self.parts.values()), Fraction(0))

    @cached_property
    def is_lettered(self) -> bool:
        """Whether the parts are named a, b, c1, ..., so that (c) is a name before it is a place in the order."""
        return next(iter(self.parts))[0] == "a" and all(
            re.fullmatch(r"[a-z](\d*|_?[ivx]+)", name) for name in self.parts
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # The content is far smaller than its syntax trees, and a worker parses it only once.
        return _rebuilt, (self.content, self.id, self.path, self.theorem_paths)

    def means_part(self, name: str, user: str | None) -> bool:
        """Whether `name` stands for a part's answer in the part `user`, or in `[let]` if that is None.

        A name that is both a variable and a part is the part only in the parts after it.
        """
        if name not in self.parts or name == user:
            return False
        if name not in self.let and name not in self.symbols and name not in ("x", "y", "p", "a"):
            return True
        names = list(self.parts)
        return user is not None and names.index(name) < names.index(user)

    def variables_under(self, names: Iterable[str], user: str | None = None) -> set[str]:
        """The variables of `[let]` that these names use, directly or through other variables."""
        found: set[str] = set()
        pending = [name for name in names if not self.means_part(name, user)]
        while pending:
            name = pending.pop()
            if name in self.let and name not in found:
                found.add(name)
                pending.extend(self.let[name].free_names)
        return found

    def parts_under(self, names: Iterable[str], user: str | None = None) -> frozenset[str]:
        """The parts whose answers these names use, directly or through `[let]`."""
        names = list(names)
        inner = (name for variable in self.variables_under(names, user) for name in self.let[variable].free_names)
        direct = {name for name in names if self.means_part(name, user)}
        return frozenset(direct | {name for name in inner if self.means_part(name, None)})

    @cached_property
    def dependencies(self) -> Mapping[str, frozenset[str]]:
        """For each part, the parts whose answers it uses."""
        return {name: self.parts_under(part.names, name) for name, part in self.parts.items()}

    @cached_property
    def order(self) -> tuple[str, ...]:
        """The parts, each after those that it uses."""
        return _sorted(self.dependencies, "parts")

    @cached_property
    def ancestors(self) -> Mapping[str, frozenset[str]]:
        """For each part, the parts whose answers it uses, directly or not."""
        found: dict[str, frozenset[str]] = {}
        for name in self.order:
            found[name] = self.dependencies[name].union(*(found[used] for used in self.dependencies[name]))
        return found

    @cached_property
    def shown(self) -> frozenset[str]:
        """The variables that the question displays."""
        templates = [self.text, *(part.ask for part in self.parts.values())]
        return frozenset(name for template in templates for name in PLACEHOLDER.findall(template))


def _sorted(uses: Mapping[str, Iterable[str]], table: str) -> tuple[str, ...]:
    try:
        return tuple(TopologicalSorter({name: sorted(used) for name, used in uses.items()}).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise FileError(f"there is a cycle: {' uses '.join(cycle)}", f"{table}.{cycle[0]}") from None


def _parsed(expression: str, key: str) -> Node:
    with located(key):
        return parse(expression)


def _optional(expression: str | None, key: str) -> Node | None:
    return None if expression is None else _parsed(expression, key)


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def _part(name: str, index: int, keys: PartKeys) -> Part:
    place = f"parts.{name}"
    if not _PART_NAME.fullmatch(name) or name == "answer":
        raise FileError("a part's name is made of letters, digits and _, and is not `answer`", place)
    stated = [key for key in ("answer", "prove", "explain") if getattr(keys, key) is not None]
    if len(stated) != 1:
        raise FileError("a part needs exactly one of the keys answer, prove and explain", place)
    for key in ("accept", "kind", "up_to", "options", "digits", "tolerance", "mistakes", "cite"):
        needed = "prove" if key == "cite" else "answer"
        if key in keys.model_fields_set and stated != [needed]:
            raise FileError(f"this key belongs to a part with the key {needed}", f"{place}.{key}")
    mistakes = []
    for number, mistake in enumerate(keys.mistakes, 1):
        key = f"{place}.mistakes.{number}"
        if (mistake.answer is None) == (mistake.when is None):
            raise FileError("a mistake needs exactly one of the keys answer and when", key)
        if mistake.marks and mistake.marks >= keys.marks:
            raise FileError("a mistake must earn less than the part's marks", f"{key}.marks")
        value, when = _optional(mistake.answer, f"{key}.answer"), _optional(mistake.when, f"{key}.when")
        mistakes.append(Mistake(value, when, mistake.feedback, Fraction(str(mistake.marks))))
    return Part(
        name=name,
        letter=_letter(index),
        ask=keys.ask,
        marks=Fraction(str(keys.marks)),
        answer=_optional(keys.answer, f"{place}.answer"),
        accept=_optional(keys.accept, f"{place}.accept"),
        prove=keys.prove,
        cite=None if keys.cite is None else tuple(keys.cite),
        explain=keys.explain or "",
        kind=keys.kind,
        up_to=keys.up_to,
        options=tuple(tuple(names) for names in keys.options if names),
        digits=keys.digits,
        tolerance=None if keys.tolerance is None else Fraction(str(keys.tolerance)),
        follow_through=keys.follow_through,
        shows_steps=keys.steps,
        hints=tuple(keys.hints),
        reason=keys.reason,
        mistakes=tuple(mistakes),
        samples=tuple(keys.samples),
    )


def _check_names(exercise: Exercise) -> None:
    _sorted({name: node.free_names & exercise.let.keys() for name, node in exercise.let.items()}, "let")
    exercise.order  # noqa: B018 - it raises on a cycle
    for draw in exercise.draws:
        if draw.name not in exercise.let:
            raise FileError("a drawn variable needs a default value in [let]", f"draw.{draw.name}")
    for name in exercise.symbols.keys() & exercise.let.keys():
        raise FileError("a symbol cannot also have a value in [let]", f"symbols.{name}")
    templates = {"text": exercise.text} | {f"parts.{name}.ask": part.ask for name, part in exercise.parts.items()}
    for key, template in templates.items():
        for name in PLACEHOLDER.findall(template):
            if name not in exercise.let and name not in exercise.parts:
                raise FileError(f"{{{{{name}}}}} is not in [let]{did_you_mean(name, exercise.let)}", key)


def substituted(tree: Any, replacements: Mapping[Node, Node]) -> Any:
    """An expression with some of its subexpressions replaced."""
    if isinstance(tree, tuple):
        return tuple(substituted(item, replacements) for item in tree)
    if not isinstance(tree, Node | Clause):
        return tree
    if isinstance(tree, Node) and tree in replacements:
        return replacements[tree]
    return replace(tree, **{key.name: substituted(getattr(tree, key.name), replacements) for key in fields(tree)})


def _on_own_choices(exercise: Exercise) -> dict[str, Part]:
    """Where a part repeats an earlier part's choice, as in syndrome(check_matrix(C), y), it means the student's own."""
    chosen: dict[Node, Node] = {}
    parts = {}
    for name, part in exercise.parts.items():
        answer = part.answer
        if answer is not None and chosen and answer not in chosen:
            part = replace(part, answer=substituted(answer, chosen))
        parts[name] = part
        hidden = isinstance(answer, Name) and answer.name in exercise.let.keys() - exercise.variables_under(
            exercise.shown
        )
        definition = exercise.let[answer.name] if isinstance(answer, Name) and hidden else answer
        if answer and definition and choice_of(definition) and not exercise.dependencies[name]:
            chosen.setdefault(answer, Name(name))
    return parts


def exercise_from(content: Mapping[str, Any], path: Path) -> Exercise:
    """The exercise that a file at `path` with this content would hold."""
    from workbench.grading.schema import validated

    with located(str(path)):
        keys = validated(content)
        with located("field" if keys.modulus is None else "field, modulus"):
            field = read_field(keys.field, keys.modulus)
        draws = (
            Draw(
                name,
                _parsed(draw.domain, f"draw.{name}.from"),
                tuple(_parsed(condition, f"draw.{name}.where") for condition in draw.where),
            )
            for name, draw in keys.draw.items()
        )
        exercise = Exercise(
            id=path.stem,
            path=path,
            title=keys.title or path.stem,
            text=keys.text.strip(),
            field=field,
            states_field="field" in content,
            conventions=Conventions(**keys.conventions.model_dump()),
            let={name: _parsed(value, f"let.{name}") for name, value in keys.let.items()},
            symbols={name: _parsed(domain, f"symbols.{name}") for name, domain in keys.symbols.items()},
            draws=tuple(draws),
            parts={name: _part(name, index, part) for index, (name, part) in enumerate(keys.parts.items())},
            content=json.dumps(content, default=str),
        )
        _check_names(exercise)
    return replace(exercise, parts=_on_own_choices(exercise))


@lru_cache(maxsize=256)
def _rebuilt(content: str, name: str, path: Path, theorem_paths: tuple[Path, ...]) -> Exercise:
    return replace(exercise_from(json.loads(content), path), id=name, theorem_paths=theorem_paths)


def load_exercise(path: Path, theorem_paths: Iterable[Path] = ()) -> Exercise:
    """Read an exercise file. An error names the file and the key."""
    return replace(exercise_from(read_toml(path), path), theorem_paths=tuple(theorem_paths))
