"""What runs on Gradescope: `python -m workbench.classroom.autograder [--check] ROOT` marks one submission."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

from workbench import files, limits
from workbench.classroom.assignment import Assignment, known_exercises
from workbench.classroom.gradescope import SETTINGS
from workbench.classroom.paper import RECORD, Paper, read_paper
from workbench.classroom.pieces import piece_of
from workbench.classroom.record import StudentResult, part_id
from workbench.classroom.roster import Student
from workbench.classroom.sources import sources_in
from workbench.classroom.submissions import submissions_of
from workbench.grading.marker import Marker
from workbench.grading.reports import part_blocks
from workbench.grading.results import PartResult, as_number
from workbench.rendering import plain


def _paper(root: Path) -> Paper:
    theorems = root / "source" / "theorems"
    return read_paper(root / "source" / RECORD, [theorems] if theorems.is_dir() else [])


def _submitter(root: Path, paper: Paper) -> Student | None:
    """Who Gradescope says this is. Students can change their names there, so a name does not count."""
    metadata = root / "submission_metadata.json"
    users = json.loads(files.read_text(metadata)).get("users") or [] if metadata.exists() else []
    aliases = [str(user[key]) for user in users for key in ("sid", "email") if user.get(key)]
    known = next(filter(None, map(paper.roster.find, aliases)), None)
    return known or (None if paper.is_personal else Student(aliases[0] if aliases else "student"))


def _unscored(why: str) -> dict[str, object]:
    """Without a score, Gradescope records no mark, where a zero would pass for one."""
    output = f"Not marked: {why}. This is not a zero. Hand in your answer sheet as plain text, or ask your lecturer."
    return {"output": output, "output_format": "text", "visibility": "visible", "tests": []}


def _test(number: int, part: PartResult, settings: Mapping[str, Any]) -> dict[str, object]:
    entry: dict[str, object] = {
        "name": part_id(part) + " (left for a person to mark)" * part.is_undecided,
        "number": str(number),
        "output": "\n\n".join(map(plain, part_blocks(part, settings["solutions"]))),
        "output_format": "text",
        "visibility": settings["visibility"],
    }
    if part.is_undecided:
        return entry
    status = "passed" if part.marks == part.out_of else "failed"
    return entry | {"score": as_number(part.marks), "max_score": as_number(part.out_of), "status": status}


def _scored(result: StudentResult, settings: Mapping[str, Any]) -> dict[str, object]:
    """`output` is shown at once, so it says what could not be read, and nothing about what is right."""
    parts = result.sheet.parts
    lines = ["Your sheet was received.", *map(str, result.sheet.notices)]
    lines += [f"{part_id(part)} cannot be read: {part.reading.problem}" for part in parts if part.reading.problem]
    return {
        "score": as_number(result.sheet.marks),
        "output": "\n".join(lines),
        "output_format": "text",
        "tests": [_test(number, part, settings) for number, part in enumerate(parts, 1)],
    }


def results_for(root: Path, settings: Mapping[str, Any]) -> dict[str, object]:
    """The content of results.json for the submission under `root`."""
    paper = _paper(root)
    student = _submitter(root, paper)
    if student is None:
        return _unscored("neither your student id nor your email address is on this paper's roster")
    with ExitStack() as stack:
        known = known_exercises(paper, {})
        pieces = [piece_of(source, known) for source in sources_in(root / "submission", stack)]
        pieces = [replace(piece, place=piece.source.inner) for piece in pieces if piece.source]
        submission, *others = submissions_of(student, pieces, paper)
        if others:
            return _unscored("more than one file answers the same exercise")
        if submission.doubts:
            return _unscored("the header of this sheet is not that of the sheet that you were given")
        result = Assignment(paper, {}, ()).mark(submission, stack.enter_context(Marker()))
    return _unscored(result.unread) if result.unread else _scored(result, settings)


def main(arguments: Sequence[str]) -> None:
    root = Path(arguments[-1])
    settings = json.loads(files.read_text(root / "source" / SETTINGS))
    with limits.changed(settings["limits"]):
        if "--check" in arguments:
            _paper(root).check()
        else:
            files.write(root / "results" / "results.json", json.dumps(results_for(root, settings), indent=1))


if __name__ == "__main__":
    main(sys.argv[1:])
