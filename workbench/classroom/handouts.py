"""Setting a paper: what each student is handed, the solutions, and the record."""

from __future__ import annotations

import secrets
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from workbench import files
from workbench.classroom.drawing import canonical
from workbench.classroom.folders import SUFFIXES, drafting, file_name
from workbench.classroom.paper import CODE_KEY, RECORD, Paper, read_paper
from workbench.classroom.roster import Roster, Student
from workbench.classroom.stream import digest
from workbench.errors import FileError, located
from workbench.grading.instance import Instance
from workbench.grading.results import as_number
from workbench.grading.solutions import blank_sheet, model_sheet, question_blocks, solution_blocks
from workbench.rendering import render
from workbench.steps import Block, Report, Table, Text, text
from workbench.wording import counted


def _write_copy(paper: Paper, student: Student, copy: Sequence[Instance], folder: Path, format: str) -> str:
    """Write one student's files, and return the code of the copy."""
    code, name, suffix = paper.code_of(student.id, copy), file_name(student.id), SUFFIXES[format]
    header = {"student": student.id, CODE_KEY: code}
    who = text(
        "Student {{student}}. Variant {{code}}. {{marks}} in all.",
        student=f"{student.id} ({student.name})" if student.name else student.id,
        code=code,
        marks=counted(as_number(paper.marks), "mark"),
    )
    advice = "Write your answers in {{sheet}}, after their labels, and leave its first two lines as they are."
    questions = [block for instance in copy for block in question_blocks(instance)]
    solutions = [block for instance in copy for block in solution_blocks(instance)]
    documents = {
        f"handouts/{name}/paper{suffix}": render(
            Report(paper.title, [who, Text(advice, {"sheet": f"{name}.txt"}, "quiet"), *questions]), format
        ),
        f"handouts/{name}/{name}.txt": blank_sheet(copy, header),
        f"solutions/worked/{name}{suffix}": render(Report(f"{paper.title}: solutions", [who, *solutions]), format),
        f"solutions/sheets/{name}.txt": model_sheet(copy, header),
    }
    for path, content in documents.items():
        files.write(folder / path, content)
    return code


def _require_same_questions(paper: Paper, earlier: Paper, record: Path) -> None:
    """Students may be added to a paper, but those who have it must still be markable."""
    dropped = [student.id for student in earlier.roster if student.id not in paper.roster.students]
    changes = {
        "another seed": paper.seed != earlier.seed,
        "other exercises": list(paper.contents.items()) != list(earlier.contents.items()),
        f"students who are not on this roster ({', '.join(dropped[:3])})": bool(dropped),
    }
    for change in (change for change, happened in changes.items() if happened):
        raise FileError(
            f"this folder holds a paper with {change}, and that paper cannot be marked without its record. "
            "Choose another folder, or add --replace if it was never handed out",
            str(record),
        )


def set_paper(
    paper: Paper,
    roster: Roster,
    seed: str | None,
    folder: Path,
    *,
    format: str = "pdf",
    overwrite: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    """Write a copy for each student. Without a seed, the folder's own is kept, or a secret one is made."""
    earlier = read_paper(folder) if (folder / RECORD).exists() and not overwrite else None
    if seed is None:
        seed = earlier.seed if earlier else secrets.token_hex(16)
    paper = replace(paper, seed=seed, roster=roster)
    if earlier:
        _require_same_questions(paper, earlier, folder / RECORD)
    codes, seen = {}, set[tuple[str, bytes]]()
    with drafting(folder, "a paper") as draft:
        for done, student in enumerate(roster, 1):
            with located(f"student {student.id}"):
                copy = paper.copy_for(student.id)
                codes[student.id] = _write_copy(paper, student, copy, draft, format)
            seen |= {(i.exercise.id, digest(repr(canonical(list(i.given.values()))))) for i in copy}
            progress(done, len(roster))
        paper = replace(paper, codes=codes)
        files.write(draft / RECORD, paper.record(folder))
    return _summary(paper, Counter(name for name, _ in seen), folder)


def _summary(paper: Paper, variants: Counter[str], folder: Path) -> Report:
    rows = [(exercise.id, as_number(exercise.marks), variants[exercise.id]) for exercise in paper.exercises]
    places = {"handouts": folder / "handouts", "solutions": folder / "solutions", "record": folder / RECORD}
    blocks: list[Block] = [
        text(
            "Set for {{students}}, out of {{marks}}.",
            students=counted(len(paper.roster), "student"),
            marks=as_number(paper.marks),
        ),
        Table(("exercise", "marks", "different variants"), rows),
        Text(
            "Give each student their own folder in {{handouts}}. Keep {{solutions}} and {{record}} to yourself.",
            {key: path.as_posix() for key, path in places.items()},
        ),
    ]
    exercises = [{"id": name, "out_of": marks, "variants": count} for name, marks, count in rows]
    return Report(paper.title, blocks, {"students": len(paper.roster), "exercises": exercises})
