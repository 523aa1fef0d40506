import csv
import datetime
import io

import pytest
from openpyxl import Workbook

from workbench.classroom.roster import Student, read_roster
from workbench.errors import FileError

HEADER = ["student", "ternary-code.S", "ternary-code.H", "ternary-code.s", "ternary-code.w"]
ROWS = [["007", "1022; 0121", "1 1 1 0\n1 2 0 1", "(0, 1)", "0121"], ["é8", "", "1110; 1201", "22", "1022"]]
MARKS = [("007", 7, "final"), ("é8", 3, "final")]
NUMBERS = """format = 1
[parts.rate]
answer = "4/7"
[parts.u]
answer = 'word("0011")'
[parts.w]
answer = "weight(u) + 1"
[parts.n]
answer = "11"
"""


def saved(rows, separator=",", encoding="utf-8"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue().encode(encoding)


def workbook(rows, formats=()):
    book, file = Workbook(), io.BytesIO()
    book.active.append(["Notes come first."])
    sheet = book.create_sheet("Answers")
    for row in rows:
        sheet.append(row)
    for cell, format in formats:
        sheet[cell].number_format = format
    book.save(file)
    return file.getvalue()


TABLES = {
    "clean.csv": saved([HEADER, *ROWS]),
    "semicolons.csv": b"sep=;\n" + saved([HEADER, *ROWS], ";", "cp1252"),
    "tabs.tsv": saved([HEADER, *ROWS], "\t", "utf-16"),
    "unicode-text.txt": saved([HEADER, *ROWS], "\t", "utf-16"),
    "title.CSV": saved([["Quiz 1.2, week 3"], [], ["", *HEADER], [""] * 6, *(["", *row] for row in ROWS), []]),
    "capitals.csv": saved([[heading.upper() for heading in HEADER], *ROWS]),
    "reversed.csv": saved([row[::-1] for row in [HEADER, *ROWS]]),
    "guarded.csv": saved([HEADER, ['="007"', *ROWS[0][1:4], "'0121"], ROWS[1]]),
    "pasted.csv": b"```csv\n" + saved([HEADER, *ROWS]) + b"```\n",
    "book.xlsx": workbook([["Quiz"], [], HEADER, *ROWS]),
    "padded.xlsx": workbook([HEADER, [7, *ROWS[0][1:4], 121], ROWS[1]], [("A2", "000"), ("E2", "0000")]),
}


@pytest.mark.parametrize("name", TABLES)
def test_tables_as_people_save_them(grade, hand_in, name):
    assert grade(hand_in("in", {name: TABLES[name]}) / name)[0] == MARKS


@pytest.mark.parametrize(
    ("name", "cells", "verdicts"),
    [
        ("t.csv", ["4/7", "0011", "3", "11"], "correct correct correct correct"),
        ("t.csv", ["3/7", "1100", "9", "1"], "wrong wrong wrong wrong"),
        ("t.csv", ["04-Jul", "11", "9", "11"], "review review review correct"),
        ("t.csv", ["4/7/2026", "1.1E+14", "3", "#NAME?"], "review review correct review"),
        ("t.csv", ["46119", "0", "", "Apr-07"], "review review missing review"),
        ("t.xlsx", [datetime.datetime(2026, 4, 7), 11, 3, 11], "review review correct correct"),
        ("t.xlsx", [4 / 7, "0011", 3.0, "=11"], "correct correct correct correct"),
    ],
)
def test_what_a_spreadsheet_changed_is_never_marked_wrong(workbench, hand_in, name, cells, verdicts):
    rows = [["student", "q.rate", "q.u", "q.w", "q.n"], ["1", *cells]]
    content = saved(rows) if name == "t.csv" else workbook(rows, [("B2", "# ?/?")] * isinstance(cells[0], float))
    folder = hand_in("in", {"q.toml": NUMBERS, name: content})
    parts = workbench("grade", folder / name, "--exercises", folder, "--json").json["sheets"][0]["parts"]
    assert [part["verdict"] for part in parts] == verdicts.split()
    assert all("spreadsheet" in part["feedback"] for part in parts if part["verdict"] == "review")


def test_bad_rows_cost_only_themselves(grade, hand_in):
    rows = [HEADER, ["7", *ROWS[0][1:]], ["", "1"], ["1.2E+11", "1"], ["009", "1022; 0121", "", "(0", " 1)", "0121"]]
    folder = hand_in("in", {"t.csv": saved(rows), "roster.txt": "007\n009\n"})
    sheets, problems = grade(folder / "t.csv", "--roster", folder / "roster.txt")
    assert sheets == [("007", 7, "final"), ("009", None, "review")]
    assert all(words in problems for words in ("has no student", "rounded this id", "more cells than the header"))


def test_a_misspelt_column_costs_no_marks(grade, hand_in):
    sheets, problems = grade(hand_in("in", {"t.csv": saved([[*HEADER[:4], "ternary-code.ww"], ROWS[0]])}))
    assert sheets == [("007", 6, "review")] and "did you mean ternary-code.w" in problems


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"who,ternary-code.w\n1,0121", "no header"),
        (b"student,own.w\n1,0121", "--exercises"),
        (b"student,ternary-code.w,ternary-code.w\n1,0121,0", "more than one column"),
        (b'student,ternary-code.w\n1,"0121\n2,0121\n', "line 2: a quotation mark"),
        (b"PK\3\4 cut short", "not a readable XLSX"),
        (b"\xd0\xcf\x11\xe0", "old or password-protected"),
    ],
)
def test_a_bad_table_is_refused(workbench, hand_in, content, message):
    run = workbench("grade", hand_in("in", {"t.csv": content}) / "t.csv")
    assert run.status == 2 and message in run.err and "t.csv" in run.err


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("007\n\n008\n", Student("007")),
        ("Class list\nStudent ID;Name\n007;One, A\n008;B\n", Student("007", "One, A")),
        ("Student,ID\nOne,007\nTwo,008\n", Student("007", "One")),
        (
            "Student,ID,SIS User ID,Section\nPoints Possible,,,\nOne,41,007,A\nTwo,42,008,A\n",
            Student("007", "One", canvas="41"),
        ),
        (
            "Identifier,Full name,ID number,Grade\nParticipant 9,One,007,\nParticipant 8,Two,008,\n",
            Student("007", "One", moodle="9"),
        ),
    ],
)
def test_rosters(hand_in, content, first):
    students = list(read_roster(hand_in("in", {"r.csv": content}) / "r.csv"))
    assert students[0] == first and [student.id for student in students] == ["007", "008"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("student,name\n1,A\n1,B\n", "r.csv:3: the student 1 is also on line 2"),
        ("student,name\n,A\n", "no id"),
        ("student\n", "no students"),
        ("pupil\n007\n", "no header"),
    ],
)
def test_a_bad_roster_is_refused(hand_in, content, message):
    with pytest.raises(FileError, match=message):
        read_roster(hand_in("in", {"r.csv": content}) / "r.csv")
