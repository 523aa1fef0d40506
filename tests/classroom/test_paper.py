import json
import re
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("course")
SET = ("paper", "small-code.toml", "two-errors.toml", "--roster", "roster.csv", "--format", "text")
MARKED = [("00731", 10, "final"), ("00732", 6, "final"), ("00733", 5, "review"), ("00734", None, "review")]


def edit(path, old, new):
    assert old in Path(path).read_text()
    Path(path).write_text(Path(path).read_text().replace(old, new))


def model(student):
    return Path(f"paper/solutions/sheets/{student}.txt").read_text()


def test_sheets_written_for_an_earlier_release_get_the_same_marks(grade):
    assert grade("handed-in", "--paper", "paper")[0] == MARKED


def test_each_solution_earns_full_marks_on_its_own_variant_alone(grade, hand_in):
    assert [marks for _, marks, _ in grade("paper/solutions/sheets", "--paper", "paper")[0]] == [10] * 5
    header, answers = model("00731").split("\n\n")[0], model("00732").split("\n\n", 1)[1]
    copied = hand_in("copied", {"00731.txt": f"{header}\n{answers}"})
    assert grade(copied, "--paper", "paper")[0] == [("00731", 3, "final")]


def test_handouts_hold_no_solution_and_no_seed(grade):
    sent = re.search(r"answer: ([01]{15})", model("00731"))[1]
    handed_out = "".join(path.read_text() for path in Path("paper/handouts").glob("*/*"))
    assert sent in Path("paper/solutions/worked/00731.html").read_text()
    assert sent not in handed_out and "2026" not in handed_out
    assert grade("paper/handouts/00731/00731.txt", "--paper", "paper")[0] == [("00731", 0, "final")]


@pytest.mark.parametrize(
    ("format", "name", "start"),
    [("pdf", "paper.pdf", b"%PDF"), ("latex", "paper.tex", b"\\documentclass"), ("markdown", "paper.md", b"# ")],
)
def test_formats_and_awkward_ids(workbench, format, name, start):
    Path("roster.csv").write_text("student,name\n../a b,\\input{x} #panic() <b>\n")
    assert workbench(*SET, "--format", format, "-o", "other").status == 0
    (folder,) = Path("other/handouts").iterdir()
    content = (folder / name).read_bytes()
    assert start in content[:200] and b"(\\input{x}" not in content


def test_a_paper_is_not_replaced_by_accident(workbench):
    record = Path("paper/paper.json").read_text()
    assert "another seed" in workbench(*SET, "--seed", "1", "-o", "paper").err
    assert Path("paper/paper.json").read_text() == record
    Path("roster.csv").write_text(Path("roster.csv").read_text() + "00736,\n")
    assert workbench(*SET, "-o", "paper").status == 0
    assert json.loads(Path("paper/paper.json").read_text())["students"][:5] == json.loads(record)["students"]
    assert workbench(*SET, "--seed", "1", "-o", "paper", "--replace").status == 0


def test_a_changed_exercise_is_reported_and_marked_as_it_was_set(grade):
    edit("two-errors.toml", "format = 1", "# A comment changes nothing.\nformat = 1")
    assert "two-errors" not in grade("handed-in", "--paper", "paper")[1]
    edit("two-errors.toml", '"dimension(C)"', '"dimension(C) + 1"')
    edit("two-errors.toml", "with_errors(c, 2)", "with_errors(c, 1)")
    sheets, problems = grade("handed-in", "--paper", "paper")
    assert sheets == MARKED
    assert "two-errors has changed since the paper was set (draw.y, parts.k.answer)" in problems
    assert grade("handed-in", "--paper", "paper", "--use-changed")[0][:2] == [
        ("00731", 9, "final"),
        ("00732", 7, "final"),
    ]


def test_the_record_is_enough_without_the_exercises(grade):
    Path("small-code.toml").unlink()
    sheets, problems = grade("handed-in", "--paper", "paper/paper.json")
    assert sheets == MARKED and "small-code is gone" in problems


def test_questions_that_are_rebuilt_differently_are_not_marked(grade):
    edit("paper/paper.json", "with_errors(c, 2)", "with_errors(c, 1)")
    sheets, problems = grade("handed-in", "--paper", "paper")
    assert [marks for _, marks, _ in sheets] == [None] * 4 and "cannot be rebuilt" in problems


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('{\n "format": 1', '{\n "format": 2', "has format 2"), ('"students"', '"pupils"', "no key 'students'")],
)
def test_a_later_or_damaged_record_is_refused(workbench, old, new, message):
    edit("paper/paper.json", old, new)
    run = workbench("grade", "handed-in", "--paper", "paper")
    assert run.status == 2 and message in run.err


@pytest.mark.parametrize(
    ("name", "old", "new", "student", "problem"),
    [
        ("00731.txt", "", "", "00731", "its header names 00732"),
        ("00731.txt", "student: 00732", "student: 00731", "00731", "variant code of student 00732"),
        ("mine.txt", "student: 00732", "student: 00731", "00731", "variant code of student 00732"),
        ("mine.txt", "variant: b2a9-e35f-8339", "", "00732", "variant code is gone"),
        ("mine.txt", "b2a9", "0000", "00732", "another paper"),
        ("student00731_411_1_00732.txt", "", "", "00731", "its header names 00732"),
        ("stranger_999_1_sheet.txt", "", "", "00732", "another Canvas account"),
    ],
)
def test_another_students_variant_cannot_be_taken(grade, hand_in, rows_of, name, old, new, student, problem):
    folder = hand_in("in", {name: model("00732").replace(old, new)})
    sheets, problems = grade(
        folder, "--paper", "paper", "--canvas", "gradebook.csv", "--results", "out", "--provisional"
    )
    assert sheets == [(student, 10 if student == "00732" else 3, "held")] and problem in problems
    assert len(rows_of("out/canvas.csv")) == 1 and not Path("out/feedback").exists()


def test_a_personal_sheet_is_never_marked_on_other_questions(workbench, grade):
    run = workbench("grade", "handed-in/00731.txt", "--exercises", ".")
    assert run.status == 2 and "personal paper" in run.err
    assert [marks for _, marks, _ in grade("handed-in", "--exercises", ".")[0]] == [None] * 4
    Path("late.txt").write_text("student: 999\n[two-errors]\nk: 7\n")
    assert grade("late.txt", "--paper", "paper")[0] == [("999", None, "held")]


def test_a_student_can_check_how_a_personal_sheet_reads(workbench):
    run = workbench("grade", "handed-in/00733.txt", "--check", "--paper", "paper", "--json")
    assert [part["status"] for part in run.json["sheets"][0]["parts"]] == ["read", "read", "read", "unreadable"]
