"""The built-in exercises together with a lecturer's own, by id."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.errors import FileError, InputError, did_you_mean
from workbench.files import read_toml, shipped, toml_files

if TYPE_CHECKING:
    from workbench.grading.exercise import Exercise


def _by_id(paths: Iterable[Path]) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in toml_files(paths):
        earlier = found.setdefault(path.stem, path)
        if not earlier.samefile(path):
            raise FileError(f"two exercises have the id {path.stem}; the other is {earlier}", str(path))
    return found


class Bank(Mapping[str, "Exercise"]):
    """Exercises by id, each read when it is first used. A lecturer's file replaces a built-in one with its id.

    >>> Bank()["ternary-code"].title
    'A ternary code'
    """

    def __init__(self, extra_paths: Iterable[Path] = (), theorem_paths: Iterable[Path] = ()) -> None:
        self.theorem_paths = tuple(theorem_paths)
        self.paths = _by_id([shipped("exercises")]) | _by_id(extra_paths)
        self._loaded: dict[str, Exercise] = {}

    def __getitem__(self, name: str) -> Exercise:
        from workbench.grading.exercise import load_exercise

        if name not in self._loaded:
            self._loaded[name] = load_exercise(self.paths[name], self.theorem_paths)
        return self._loaded[name]

    def __contains__(self, name: object) -> bool:
        return name in self.paths

    def __iter__(self) -> Iterator[str]:
        return iter(self.paths)

    def __len__(self) -> int:
        return len(self.paths)

    def topic(self, name: str) -> str:
        """The folder that an exercise is in."""
        return self.paths[name].resolve().parent.name

    def find(self, id_or_file: str) -> Exercise:
        """The exercise that a user names on the command line."""
        from workbench.grading.exercise import load_exercise

        if id_or_file in self:
            return self[id_or_file]
        path = Path(id_or_file)
        if path.suffix.lower() == ".toml" or len(path.parts) > 1 or (len(id_or_file) < 200 and path.is_file()):
            return load_exercise(path, self.theorem_paths)
        raise InputError(
            f"there is no exercise named {id_or_file}{did_you_mean(id_or_file, self)}; "
            "`workbench list exercises` shows them, and --exercises adds your own"
        )


def titles(extra_paths: Iterable[Path] = ()) -> dict[str, str]:
    """The title of each exercise, by id. Nothing is evaluated."""
    return {name: str(read_toml(path).get("title", name)) for name, path in Bank(extra_paths).paths.items()}
