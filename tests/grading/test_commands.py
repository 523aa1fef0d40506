"""`solve`, `grade` and `check`, as a lecturer runs them."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
ONE_SLIP = ROOT / "examples" / "one-slip.txt"
PART = '[parts.d]\nask = "Find d."\nanswer = "3"\n'


@pytest.mark.parametrize("exercise", ["ternary-code", "paper-d-q1", "cyclic-codes-of-length-7"])
def test_the_model_sheet_earns_every_mark(workbench, tmp_path, exercise):
    assert workbench("solve", exercise, "--sheet", "-o", tmp_path / "sheet.txt").status == 0
    (sheet,) = workbench("grade", tmp_path / "sheet.txt", "--json").json["sheets"]
    assert sheet["marks"] == sheet["out_of"] > 0
    assert {(part["verdict"], part["first_error"]) for part in sheet["parts"]} == {("correct", None)}


def test_the_sample_sheet_has_its_slip_located(workbench):
    (sheet,) = workbench("grade", ONE_SLIP, "--json").json["sheets"]
    assert (sheet["student"], sheet["marks"], sheet["out_of"]) == ("20391", 5.5, 7)
    assert [(part["verdict"], part["first_error"]) for part in sheet["parts"]] == [
        ("partial", 11),
        *[("correct", None)] * 3,
    ]
    assert sheet["parts"][0]["read_as"] == "1 0 2 1; 0 1 2 1"
    assert all(part["steps"] and part["feedback"] for part in sheet["parts"])


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_encodings_and_line_ends_change_nothing(workbench, tmp_path, encoding, line_end):
    path = tmp_path / "sheet.txt"
    path.write_bytes(ONE_SLIP.read_text().replace("(0, 1)", "(0,\u00a01)").replace("\n", line_end).encode(encoding))
    assert workbench("grade", path, "--json").json == workbench("grade", ONE_SLIP, "--json").json


def test_checking_a_sheet_gives_nothing_away(workbench):
    run = workbench("grade", "--check", ONE_SLIP)
    assert "1 0 2 1; 0 1 2 1" in run.out
    assert not any(secret in run.out for secret in ("1 0 2 2", "correct", "partial", "/7"))


def test_a_sheet_that_is_too_large_is_refused(workbench, tmp_path):
    with (tmp_path / "large.txt").open("wb") as file:
        file.truncate(100 * 2**20)
    assert "sheet-bytes" in workbench("grade", tmp_path / "large.txt").err
    sheets = workbench("grade", tmp_path / "large.txt", ONE_SLIP, "--json").json["sheets"]
    assert [sheet["marks"] for sheet in sheets if sheet["student"] == "20391"] == [5.5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("format = 2\n" + PART, "format: this file has format 2"),
        ("title = 3\n" + PART, "title: this must be a valid string"),
        ("field = 6\n" + PART, "field: 6 is not a prime power"),
        ('title = "x"', "parts: this key is needed"),
        (PART + "mark = 2", "parts.d.mark: there is no such key (did you mean marks"),
        (PART + "marks = -1", "parts.d.marks: this must be greater"),
        (PART + 'prove = "plotkin-bound"', "parts.d: a part needs exactly one"),
        (PART + 'kind = "set"', "parts.d.kind: this must be one of"),
        (PART + 'accept = "answer > 3"', "parts.d.accept: the model answer is marked `wrong`"),
        (PART + 'accept = "answer > limit"', "parts.d.accept: "),
        (PART + 'up_to = "scalar"', 'up_to = "scalar" means nothing for the number 3'),
        (
            PART + 'samples = [{ answer = "4", verdict = "correct" }]',
            "parts.d.samples.1: this sample should be `correct`",
        ),
        (
            PART + 'mistakes = [{ answer = "3", feedback = "No." }]',
            "parts.d.mistakes.1: this mistake is a right answer",
        ),
        (PART.replace('"3"', '"3 +"'), "parts.d.answer: "),
        (PART.replace('"3"', '"minimum_distanse(C)"'), "did you mean minimum_distance"),
        (PART.replace('"3"', '"e + 1"') + '[parts.e]\nanswer = "d"', "there is a cycle: d uses e uses d"),
        ('[let]\nu = "v"\nv = "u"\n' + PART, "let.u: there is a cycle"),
        ("[let]\nG = 'matrix(\"11; 1\")'\n" + PART, "let.G: "),
        ('text = "{{G}}"\n' + PART, "text: {{G}} is not in [let]"),
        ('[draw]\ny = "words(C)"\n' + PART, "draw.y: a drawn variable needs a default"),
        ("[parts", "this is not valid TOML"),
    ],
)
def test_a_fault_in_an_exercise_names_the_file_and_the_key(workbench, tmp_path, content, message):
    (tmp_path / "mine.toml").write_text(content)
    run = workbench("check", tmp_path / "mine.toml")
    assert run.status == 2
    assert "mine.toml: " in run.err
    assert message in run.err


def test_a_lecturers_own_exercise_is_found(workbench, tmp_path):
    (tmp_path / "mine.toml").write_text(PART)
    (tmp_path / "sheet.txt").write_text("[mine]\nd = 3")
    assert workbench("grade", tmp_path / "sheet.txt", "--exercises", tmp_path, "--json").json["sheets"][0]["marks"] == 1
    assert workbench("solve", "mine", "--exercises", tmp_path, "--json").json["parts"][0]["value"] == 3
    assert "there is no exercise named mine" in workbench("solve", "mine").err
