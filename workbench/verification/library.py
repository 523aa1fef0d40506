"""The built-in theorems, together with a user's own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from workbench.errors import FileError, InputError, did_you_mean
from workbench.files import shipped, toml_files
from workbench.verification.theorem import Theorem
from workbench.verification.theorem_file import read_theorem


@cache
def _built_in_paths() -> dict[str, Path]:
    paths: dict[str, Path] = {}
    for path in toml_files([shipped("theorems")]):
        if paths.setdefault(path.stem, path) != path:
            raise FileError(f"its id is already that of {paths[path.stem]}", str(path))
    return paths


@cache
def _built_in(name: str) -> Theorem:
    return read_theorem(_built_in_paths()[name], built_in=True)


class Library(Mapping[str, Theorem]):
    """Theorems by id. A built-in id always means the built-in theorem, since proofs cite it.

    >>> Library()["plotkin-bound"].title
    'Plotkin bound'
    """

    def __init__(self, extra_paths: Iterable[Path] = ()) -> None:
        self._own: dict[str, Theorem] = {}
        for path in toml_files(extra_paths):
            self._add(_read(path))

    def _add(self, theorem: Theorem) -> None:
        if theorem.id in _built_in_paths():
            if not theorem.says_the_same_as(_built_in(theorem.id)):
                message = f"{theorem.id} is the id of a built-in theorem that says something else; rename this file"
                raise FileError(message, theorem.place)
            return
        first = self._own.setdefault(theorem.id, theorem)
        if first.path and theorem.path and not first.path.samefile(theorem.path):
            raise FileError(f"its id is already that of {first.path}; rename one of the two", theorem.place)

    def __getitem__(self, name: str) -> Theorem:
        return self._own[name] if name in self._own else _built_in(name)

    def __contains__(self, name: object) -> bool:
        return name in self._own or name in _built_in_paths()

    def __iter__(self) -> Iterator[str]:
        return iter([*_built_in_paths(), *self._own])

    def __len__(self) -> int:
        return len(_built_in_paths()) + len(self._own)

    def find(self, name: str) -> Theorem:
        """The theorem with this id, or in this file. A file is not added to the library, whatever its name."""
        if name in self:
            return self[name]
        path = Path(name)
        if path.suffix.lower() == ".toml" or len(path.parts) > 1 or (len(name) < 255 and path.is_file()):
            return _read(path)
        if name.lower() in self:
            return self[name.lower()]
        hint = did_you_mean(name, self) or "; `workbench list theorems` shows them all"
        raise InputError(f"there is no theorem named {name}{hint}")

    def select(self, names: Iterable[str]) -> list[Theorem]:
        """The theorems that ids, files and folders name, each once; with no names, all of them."""
        found: list[Theorem] = []
        for name in names:
            if name not in self and len(name) < 255 and Path(name).is_dir():
                files = toml_files([Path(name)])
                if not files:
                    raise FileError("this folder holds no theorem files", name)
                found += map(_read, files)
            else:
                found.append(self.find(name))
        return list(dict.fromkeys(found or self.values()))


def _read(path: Path) -> Theorem:
    shipped_path = _built_in_paths().get(path.stem)
    if shipped_path and shipped_path.resolve() == path.resolve():
        return _built_in(path.stem)
    return read_theorem(path)


def titles(extra_paths: Iterable[Path] = ()) -> dict[str, str]:
    """The title of every theorem, by id.

    >>> titles()["singleton-bound"]
    'Singleton bound'
    """
    return {name: theorem.title for name, theorem in Library(extra_paths).items()}
