"""A paper as it was set, and the record from which each student's copy is rebuilt."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from workbench.classroom.drawing import canonical
from workbench.classroom.roster import Roster, Student
from workbench.classroom.stream import digest
from workbench.classroom.variants import variant
from workbench.errors import FileError, InputError, WorkbenchError
from workbench.files import read_text, read_toml, require_format, shipped
from workbench.grading.bank import Bank
from workbench.grading.exercise import Exercise, exercise_from
from workbench.grading.instance import Instance
from workbench.grading.solutions import prepare
from workbench.limits.classroom import TABLE_BYTES

FORMAT = 1
RECORD = "paper.json"
CODE_KEY = "variant"
"""The line of a sheet's header that holds the code of its student's copy."""


def code_in(header: Mapping[str, str]) -> str | None:
    """The code in a sheet's header. It is only ever checked: it never chooses the variant."""
    found = re.search(r"[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}", header.get(CODE_KEY, "").lower())
    return found[0] if found else None


@dataclass(frozen=True)
class Paper:
    """Without a seed, everyone has the exercises' default values."""

    title: str
    exercises: Sequence[Exercise]
    contents: Mapping[str, Mapping[str, Any]]
    """The keys of each exercise's file when the paper was set."""
    seed: str | None = None
    roster: Roster = field(default_factory=Roster)
    codes: Mapping[str, str] = field(default_factory=dict)
    revised: Mapping[str, Exercise] = field(default_factory=dict)
    """Later versions of exercises, by which the values that were drawn are to be marked."""

    @classmethod
    def of(cls, title: str, exercises: Sequence[Exercise]) -> Paper:
        """The same paper for everyone."""
        ids = [exercise.id for exercise in exercises]
        for name in (name for name in ids if ids.count(name) > 1):
            raise InputError(f"the exercise {name} is on the paper twice; copy its file to set it again")
        return cls(title, exercises, {exercise.id: read_toml(exercise.path) for exercise in exercises})

    @property
    def is_personal(self) -> bool:
        return self.seed is not None and any(exercise.draws for exercise in self.exercises)

    @property
    def theorem_paths(self) -> tuple[Path, ...]:
        return self.exercises[0].theorem_paths

    @property
    def marked_exercises(self) -> list[Exercise]:
        return [self.revised.get(exercise.id, exercise) for exercise in self.exercises]

    @property
    def marks(self) -> Fraction:
        return sum((exercise.marks for exercise in self.marked_exercises), Fraction(0))

    @cached_property
    def _defaults(self) -> dict[str, Instance]:
        return {exercise.id: Instance(exercise) for exercise in self.exercises}

    def copy_for(self, student: str) -> list[Instance]:
        """What a student is asked."""
        return [
            variant(exercise, self.seed, student) if self.seed is not None and exercise.draws else default
            for exercise, default in zip(self.exercises, self._defaults.values(), strict=True)
        ]

    def code_of(self, student: str, copy: Iterable[Instance]) -> str:
        """A check on who a copy is for, and on every value that it was drawn with or shows."""
        values = [
            [instance.exercise.id, name, canonical(instance.value(name))]
            for instance in copy
            for name in sorted(instance.given.keys() | (instance.exercise.shown & instance.exercise.let.keys()))
        ]
        return digest("code", self.seed or "", student, json.dumps(values))[:6].hex("-", 2)

    def to_mark(self, student: str) -> list[Instance]:
        """A student's copy, rebuilt; an error unless it is known to be the one that was handed out."""
        if self.is_personal and student not in self.codes:
            raise InputError("no paper was set for this student, so the questions are not known")
        copy = self.copy_for(student)
        if student in self.codes and self.code_of(student, copy) != self.codes[student]:
            raise InputError("the questions cannot be rebuilt as they were set; use the release that set the paper")
        return [self._revision(instance) for instance in copy]

    def check(self) -> None:
        """Rebuild and solve the first student's copy, so that a fault is found before anything is handed in."""
        for instance in self.to_mark(next(iter(self.codes), "")):
            prepare(instance)

    def _revision(self, instance: Instance) -> Instance:
        later = self.revised.get(instance.exercise.id)
        return instance if later is None else Instance(later, instance.given)

    def record(self, folder: Path | None) -> str:
        """The content of a record that is to be kept in `folder`; with none, it names no files."""
        exercises = [
            {"id": exercise.id, "file": _relative(exercise.path, folder), "content": self.contents[exercise.id]}
            | ({"revised": read_toml(self.revised[exercise.id].path)} if exercise.id in self.revised else {})
            for exercise in self.exercises
        ]
        students = [
            {key: value for key, value in asdict(student).items() if value} | {"code": self.codes[student.id]}
            for student in self.roster
        ]
        theorems = [_relative(path, folder) for path in self.theorem_paths if folder]
        keys: dict[str, object] = {"format": FORMAT, "title": self.title, "seed": self.seed}
        keys |= {"exercises": exercises, "theorems": theorems, "students": students}
        return json.dumps(keys, indent=1, ensure_ascii=False) + "\n"


def _relative(path: Path, folder: Path | None) -> str | None:
    if folder is None or path.resolve().is_relative_to(shipped("exercises")):
        return None
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # It is on another drive.
        return str(path.resolve())


def read_paper(path: Path, theorem_paths: Sequence[Path] = ()) -> Paper:
    """The paper in a record, or in the folder that holds one. `theorem_paths` replace those that it was set with."""
    path = path / RECORD if path.is_dir() else path
    text = read_text(path, TABLE_BYTES)
    try:
        keys = json.loads(text)
        require_format(keys["format"], FORMAT, "record", str(path))
        return _paper_from(keys, path, theorem_paths)
    except WorkbenchError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        cause = f"it has no key {error}" if isinstance(error, KeyError) else error
        raise FileError(f"this is not the record that `workbench paper` writes ({cause})", str(path)) from None


def _paper_from(keys: Mapping[str, Any], path: Path, theorem_paths: Sequence[Path]) -> Paper:
    theorems = tuple(theorem_paths or (path.parent / name for name in keys["theorems"]))
    exercises, revised = [], {}
    for entry in keys["exercises"]:
        exercise = exercise_from(entry["content"], path / f"{entry['id']}.toml")
        file = path.parent / entry["file"] if entry["file"] else exercise.path
        exercises.append(replace(exercise, path=file, theorem_paths=theorems))
        if "revised" in entry:
            revised[exercise.id] = replace(exercise_from(entry["revised"], exercise.path), theorem_paths=theorems)
    if not exercises:
        raise ValueError("it has no exercises")
    students = [{key: str(value) for key, value in entry.items()} for entry in keys["students"]]
    codes = {entry["id"]: entry.pop("code") for entry in students}
    return Paper(
        str(keys["title"]),
        exercises,
        {entry["id"]: entry["content"] for entry in keys["exercises"]},
        None if keys["seed"] is None else str(keys["seed"]),
        Roster(Student(**entry) for entry in students),
        codes,
        revised,
    )


def _present_file(exercise: Exercise, bank: Bank) -> Path | None:
    """A file named by --exercises comes first, then the one that the paper was set from, then the built-in one."""
    listed = bank.paths.get(exercise.id)
    was_built_in = exercise.path.parent.is_file()  # Its only place is within the record.
    if listed and (was_built_in or not listed.is_relative_to(shipped("exercises"))):
        return listed
    return exercise.path if exercise.path.is_file() else None


def compared_with(paper: Paper, bank: Bank, *, use_changed: bool) -> tuple[Paper, list[str]]:
    """The paper to mark by, and a sentence for each exercise that is no longer as it was set."""
    revised, sentences = {}, []
    as_set = "it is marked as it was set"
    for exercise in paper.exercises:
        file = _present_file(exercise, bank)
        try:
            content = read_toml(file) if file else None
        except WorkbenchError:
            content = None
        if file is None or content is None:
            sentences.append(f"the file of the exercise {exercise.id} is gone or unreadable; {as_set}")
        elif json.dumps(content, default=str) != json.dumps(paper.contents[exercise.id]):
            keys = ", ".join(_differences(paper.contents[exercise.id], content)) or "the order of its keys"
            outcome = f"{as_set}. Add --use-changed to mark by the file as it is now"
            if use_changed:
                revised[exercise.id] = replace(exercise_from(content, file), theorem_paths=exercise.theorem_paths)
                outcome = "it is marked by the file as it is now, on the values that were drawn"
            sentences.append(f"the exercise {exercise.id} has changed since the paper was set ({keys}); {outcome}")
    return replace(paper, revised=revised), sentences


def _differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    found = []
    for key in {**before, **after}:
        old, new = before.get(key), after.get(key)
        if isinstance(old, dict) and isinstance(new, dict):
            found += [f"{key}.{inner}" for inner in _differences(old, new)]
        elif old != new:
            found.append(key)
    return found
