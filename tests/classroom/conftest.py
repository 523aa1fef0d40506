import csv
import shutil
import zipfile
from pathlib import Path

import pytest

from workbench.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples" / "classroom"


@pytest.fixture(scope="session")
def _course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("set") / "course"
    shutil.copytree(EXAMPLES, folder)
    exercises = [str(folder / name) for name in ("small-code.toml", "two-errors.toml")]
    options = ["--roster", str(folder / "roster.csv"), "--seed", "2026", "--title", "Homework 3", "--format", "html"]
    assert main(["paper", *exercises, *options, "-o", str(folder / "paper")]) == 0
    return folder


@pytest.fixture
def course(_course, tmp_path, monkeypatch):
    """The working folder holds the example class, and its personal paper in `paper`."""
    monkeypatch.chdir(shutil.copytree(_course, tmp_path / "course"))


@pytest.fixture
def hand_in(tmp_path):
    """Write files, given by their names, into a folder or a zip."""

    def write(target, contents):
        target = tmp_path / target
        if target.suffix == ".zip":
            with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, content in contents.items():
                    archive.writestr(name, content)
            return target
        for name, content in contents.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (target / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return target

    return write


@pytest.fixture
def grade(workbench):
    """Each sheet's (student, marks, status), and the problems as one text."""

    def run(*arguments):
        result = workbench("grade", *arguments, "--json")
        assert result.status == 0, result.err
        problems = "\n".join(f"{each['student']}: {each['message']}" for each in result.json["problems"])
        return [(sheet["student"], sheet["marks"], sheet["status"]) for sheet in result.json["sheets"]], problems

    return run


@pytest.fixture
def rows_of():
    return lambda path: list(csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines(keepends=True)))
