import json
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from workbench.classroom.paper import read_paper
from workbench.classroom.whole_class import ClassRun, Settings

pytestmark = pytest.mark.usefixtures("course")
GRADE = ("handed-in", "--paper", "paper", "--results", "out")


def snapshot():
    return {path: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


def test_every_file_has_the_same_totals_and_overrides_survive(grade, rows_of):
    grade(*GRADE)
    assert [(row["student"], row["part"]) for row in rows_of("out/overrides.csv")] == [
        ("00733", "two-errors.sent"),
        ("00734", "total"),
    ]
    shutil.copy("overrides.csv", "out")
    expected = {"00731": 10, "00732": 6, "00733": 7, "00734": 8.5}
    for _ in range(2):
        sheets, _ = grade(*GRADE, "--canvas", "gradebook.csv", "--moodle", "worksheet.csv")
        assert sheets == [(student, marks, "final") for student, marks in expected.items()]
    assert Path("out/overrides.csv").read_bytes() == Path("overrides.csv").read_bytes()
    assert rows_of("out/review.csv") == []
    assert [row["marks"] for row in rows_of("out/marks.csv")] == ["10", "6", "7", "8.5", ""]
    cells = load_workbook("out/marks.xlsx").active.iter_rows(min_row=2, values_only=True)
    assert {row[0]: row[2] for row in cells} == expected | {"00735": None}
    assert {s["student"]: s["marks"] for s in json.loads(Path("out/results.json").read_text())["sheets"]} == expected
    for student, marks in expected.items():
        assert f"Student {student}: {marks}/10" in Path(f"out/feedback/{student}.html").read_text()
    assert "you stopped there" in Path("out/feedback/00733.html").read_text()
    assert Path("out/canvas.csv").read_text().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (5507)",
        "Points Possible,,,,,20",
        *(f"Student 0073{i},41{i},0073{i},s0073{i},Codes,{points}" for i, points in enumerate((20, 12, 14, 17), 1)),
    ]
    filled, original = rows_of("out/moodle.csv"), rows_of("worksheet.csv")
    assert [row["Grade"] for row in filled] == ["100", "60", "70", "85", ""]
    assert [row | {"Grade": "", "Feedback comments": ""} for row in filled] == original


def test_work_that_awaits_a_person_is_not_exported(grade, rows_of):
    grade(*GRADE, "--moodle", "worksheet.csv")
    assert [row["Grade"] for row in rows_of("out/moodle.csv")] == ["100", "60", "", "", ""]
    grade(*GRADE, "--moodle", "worksheet.csv", "--provisional")
    assert [row["Grade"] for row in rows_of("out/moodle.csv")] == ["100", "60", "50", "", ""]


def test_a_gradebook_that_has_been_through_a_spreadsheet(grade, rows_of):
    lines = Path("gradebook.csv").read_text().replace(",411,00731", ",411.0,731").splitlines()
    Path("gradebook.csv").write_text("\n".join(";".join(line.split(",")[::-1]) for line in lines), "utf-16")
    grade(*GRADE, "--canvas", "gradebook.csv")
    assert [row["Homework 3 (5507)"] for row in rows_of("out/canvas.csv")] == ["20", "20", "12"]


def test_a_participant_id_is_not_a_student_id(grade, hand_in, rows_of):
    files = {"Participant_902_assignsubmission_file/a.txt": "student: 901\n[ternary-code]\nw: 0121"}
    Path("worksheet.csv").write_text(Path("worksheet.csv").read_text().replace("100.00", '"10,00"'))
    grade(hand_in("in.zip", files), "--moodle", "worksheet.csv", "--results", "out")
    assert [row["Grade"] for row in rows_of("out/moodle.csv")] == ["", "1,43", "", "", ""]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("100.00", "", "worksheet.csv:2: Maximum Grade"), ("Status", "Scale", "scale"), ("Identifier", "ID", "English")],
)
def test_a_worksheet_that_cannot_be_filled_in_is_refused(workbench, old, new, message):
    Path("worksheet.csv").write_text(Path("worksheet.csv").read_text().replace(old, new))
    assert message in workbench("grade", *GRADE, "--moodle", "worksheet.csv").err


def test_totals_out_of_different_marks_are_not_exported(workbench, hand_in):
    folder = hand_in("in", {"1.txt": "[ternary-code]\nw: 0121", "2.txt": "[two-errors]\nk: 7"})
    run = workbench("grade", folder, "--exercises", ".", "--results", "out", "--canvas", "gradebook.csv")
    assert run.status == 2 and "--set" in run.err


def test_feedback_shows_no_other_student_and_no_solution(grade):
    grade(*GRADE, "--feedback", "text")
    feedback = Path("out/feedback/00733.txt").read_text()
    assert "011110001001101" not in feedback and "00731" not in feedback and "00732" not in feedback
    grade(*GRADE, "--feedback", "markdown", "--solutions")
    assert "011110001001101" in Path("out/feedback/00733.md").read_text()
    assert not Path("out/feedback/00733.txt").exists()


def test_the_report(workbench):
    report = " ".join(workbench("grade", "handed-in", "--paper", "paper").out.split())
    assert "2 final, 2 with answers to review, 1 missing. Mean 7 and median 6 out of 10" in report
    assert "two-errors.k 0.33 1 1 0 2 0 0" in report
    assert "two-errors.k 8 2" in report
    assert "is lost. small-code.H 1" in report
    assert "00733 two-errors.sent unreadable the syndrome is not zero" in report
    assert workbench("grade", "handed-in", "--paper", "paper", "--format", "html").out.count("<svg") == 2


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("00733,two-errors.k,2,", "out of 1"),
        ("00733,total,11,", "out of 10"),
        ("00733,two-errors.kk,1,", "did you mean two-errors.k"),
        ("00733,,1,", "the part is `total`"),
        ("00799,total,1,", "no student `00799`"),
        ("00733,total,01-Feb,", "not `01-Feb`"),
        ("00733,total,1,5,good", "more cells"),
        ("00733,total,1,\n733,TOTAL,2,", "also given"),
    ],
)
def test_a_bad_override_stops_the_run(workbench, row, message):
    Path("own.csv").write_text(f"student,part,marks,comment\n{row}\n")
    run = workbench("grade", *GRADE, "--overrides", "own.csv")
    assert run.status == 2 and message in run.err and "own.csv:" in run.err
    assert not Path("out/marks.csv").exists()


def test_overrides_as_a_spreadsheet_saves_them(grade):
    Path("own.csv").write_text("Student;Part;Marks;Comment\n732;SMALL-CODE.h;1,5;Très bien\n735;total;4;\n", "cp1252")
    sheets, _ = grade(*GRADE, "--overrides", "own.csv")
    assert (sheets[1], sheets[4]) == (("00732", 7.5, "final"), ("00735", 4, "final"))


def test_an_interrupted_run_leaves_the_earlier_results(grade):
    grade(*GRADE)
    before = snapshot()

    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    run = ClassRun(read_paper(Path("paper")), Settings(results=Path("out"), solutions=True))
    with pytest.raises(KeyboardInterrupt):
        run.run([Path("handed-in")], {}, progress=interrupt)
    assert snapshot() == before


def test_files_of_the_lecturers_own_are_never_replaced(workbench, grade):
    Path("out/feedback").mkdir(parents=True)
    Path("out/feedback/notes.txt").write_text("mine")
    Path("out/marks.csv").write_text("mine")
    assert "would be replaced" in workbench("grade", *GRADE).err
    assert Path("out/marks.csv").read_text() == "mine"
    Path("out/marks.csv").unlink()
    grade(*GRADE)
    assert Path("out/feedback/notes.txt").read_text() == "mine"
    assert "holds a paper" in workbench("grade", "handed-in", "--results", "paper").err


def test_results_among_the_sheets_are_not_marked_again(grade):
    options = ("handed-in", "--paper", "paper", "--results", "handed-in/out")
    assert grade(*options) == grade(*options)


@pytest.mark.parametrize("format", ["html", "latex", "pdf"])
def test_names_and_answers_stay_text(grade, hand_in, rows_of, format):
    name, answer = "=1+1", "@SUM(A1) <script> \\input{x} $ #panic() {{q}} \x07"
    sheet = f"student: {name}\n[ternary-code]\nw: {answer}"
    grade(hand_in("in", {"a.txt": sheet}), "--results", "out", "--feedback", format)
    assert rows_of("out/marks.csv")[0]["student"] == "'=1+1"
    assert rows_of("out/review.csv")[0]["written"].startswith("'@SUM")
    cell = load_workbook("out/marks.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (name, "s")
    for path in (*Path("out").glob("report.*"), *Path("out/feedback").iterdir()):
        assert (b"<script>" if format == "html" else b"\\input{x}") not in path.read_bytes()
