import zipfile

import pytest

RIGHT = "[ternary-code]\nS: 1022; 0121\nH: 1110; 1201\ns: 01\nw: 0121\n"
ONE_MARK = "[ternary-code]\nw: 0121\n"
PDF = b"%PDF-1.7\n"


def test_a_folder_gives_what_its_sheets_give_one_by_one(workbench, hand_in):
    folder = hand_in(
        "in", {"a.txt": "student: 007\n" + RIGHT, "deep/008.md": ONE_MARK.encode("utf-16"), ".DS_Store": ""}
    )
    plain = workbench("grade", folder / "a.txt", folder / "deep/008.md", "--json").json["sheets"]
    whole = workbench("grade", folder, "--json").json["sheets"]
    assert [{key: sheet[key] for key in plain[0]} for sheet in whole] == plain
    assert [(sheet["student"], sheet["marks"]) for sheet in plain] == [("007", 7), ("008", 1)]


@pytest.mark.parametrize("target", ["in.zip", "in"])
def test_canvas(grade, hand_in, target):
    files = {
        "sampleone_411_9001_sheet.txt": "student: 007\n" + RIGHT,
        "sampletwo_LATE_412_9002_my_1_2_sheet.txt": ONE_MARK,
        "samplethree_413_9003_scan.PDF": PDF,
        "samplefour_414_text.html": "<title>x</title><p>[ternary-code]</p><p>w:&nbsp;0121<br>H: 1110; 1201</p>",
        "anon_aB3xZ_9005_sheet.txt": RIGHT,
        "__MACOSX/._sampleone_411_9001_sheet.txt": b"\0\5",
    }
    assert set(grade(hand_in(target, files))[0]) == {
        ("007", 7, "final"),
        ("412", 1, "final"),
        ("413", None, "review"),
        ("414", 3, "final"),
        ("anon_aB3xZ", 7, "final"),
    }


def test_moodle_with_a_roster_of_names(grade, hand_in):
    roster = hand_in("lists", {"r.csv": "ID number,First name,Last name\n01,Élève,Un\n02,Élève,Deux\n03,A,B\n04,C,D\n"})
    files = {
        "Élève Un_901_assignsubmission_file/sheet.txt": RIGHT,
        "Deux, Élève_902_assignsubmission_file_/sheet.docx": b"PK\3\4",
        "A B_903_assignsubmission_file_sheet.txt": ONE_MARK,
        "A B_903_assignsubmission_file_rest.jpg": b"\xff\xd8\xff",
    }
    sheets, problems = grade(hand_in("in.zip", files), "--roster", roster / "r.csv")
    assert sheets == [("01", 7, "final"), ("02", None, "review"), ("03", 1, "review")]
    assert "04: nothing was handed in" in problems and "rest.jpg is not marked" in problems


@pytest.mark.parametrize(
    "content",
    [PDF, b"", b"\x89PNG\r\n", bytes(range(256)), b"See my email.", b"[ternery-cod]\nw: 0121", b"0" * 2**23],
    ids=lambda content: repr(content[:12]),
)
def test_a_bad_file_goes_to_review_and_the_rest_are_marked(grade, hand_in, content):
    sheets, problems = grade(hand_in("in.zip", {"001.txt": content, "002.txt": RIGHT}))
    assert sheets == [("001", None, "review"), ("002", 7, "final")] and problems.startswith("001: ")


@pytest.mark.parametrize(
    "names",
    [("hw2026/ab.pdf", "hw2026/cd.pdf"), ("hw/ab/scan.pdf", "hw/cd/scan.jpg"), ("group1/ab.pdf", "group2/cd.pdf")],
)
def test_files_that_name_nobody_keep_their_students_apart(grade, hand_in, names):
    assert grade(hand_in("in.zip", dict.fromkeys(names, PDF)))[0] == [("ab", None, "review"), ("cd", None, "review")]


def test_duplicates(grade, hand_in):
    files = {"a.txt": "student: 1\n" + RIGHT, "b.txt": "student: 1\n" + ONE_MARK}
    files |= {"c.txt": "student: 2\n" + RIGHT, "d.txt": "student: 2\n" + RIGHT}
    sheets, problems = grade(hand_in("in", files))
    assert sheets == [("1", 7, "held"), ("1", 1, "held"), ("2", 7, "final")]
    assert "1: this is a duplicate" in problems and "2: a duplicate with the same answers" in problems


def test_one_file_an_exercise_is_one_submission(course, grade, hand_in):
    files = {
        "007/a.txt": RIGHT,
        "007/b.txt": "[two-errors]\nk: 7",
        "008/a.txt": RIGHT,
        "009/a.txt": RIGHT + "[two-erors]",
    }
    options = "--set", "ternary-code", "--set", "two-errors.toml"
    assert grade(hand_in("in", files), *options)[0] == [("007", 8, "final"), ("008", 7, "final"), ("009", 7, "review")]
    assert "different exercises" in grade(hand_in("in", files), "--exercises", ".")[1]


def test_nothing_in_a_zip_is_written_out(grade, hand_in, tmp_path):
    files = {"../../up.txt": "student: ../../id\n" + RIGHT, f"{tmp_path}/absolute.txt": RIGHT}
    archive = hand_in("in.zip", files)
    assert [marks for _, marks, _ in grade(archive, "--results", tmp_path / "a/b/out")[0]] == [7, 7]
    outside = [path for path in tmp_path.rglob("*") if path.is_file() and tmp_path / "a/b/out" not in path.parents]
    assert outside == [archive]


@pytest.mark.parametrize("limit", ["zip-bytes=100", "zip-files=2"])
def test_a_zip_past_a_limit_is_refused(workbench, hand_in, limit):
    run = workbench("grade", hand_in("in.zip", dict.fromkeys("abc", RIGHT)), "--limit", limit)
    assert run.status == 2 and limit.split("=")[0] in run.err


def test_damaged_zips(workbench, grade, hand_in, tmp_path):
    archive = tmp_path / "in.zip"
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("001.txt", ONE_MARK)
        zipped.writestr("002.txt", RIGHT)
    archive.write_bytes(archive.read_bytes().replace(b"w: 0121", b"w: 0122", 1))
    assert grade(archive)[0] == [("001", None, "review"), ("002", 7, "final")]
    archive.write_bytes(archive.read_bytes()[:50])
    assert "cut short" in workbench("grade", archive).err
    sheets, problems = grade(archive, hand_in("in", {"003.txt": RIGHT}))
    assert sheets == [("003", 7, "final")] and "cut short" in problems


def test_a_link_in_a_folder_is_not_followed(grade, hand_in):
    folder = hand_in("in", {"001.txt": RIGHT})
    (folder / "002.txt").symlink_to(folder / "001.txt")
    assert grade(folder)[0] == [("001", 7, "final"), ("002", None, "review")]


def test_several_workers_keep_the_order(grade, hand_in):
    files = {f"{number:03}.txt": RIGHT if number % 3 else ONE_MARK for number in range(12)}
    expected = [(f"{number:03}", 7 if number % 3 else 1, "final") for number in range(12)]
    assert grade(hand_in("in.zip", files), "--jobs", 2)[0] == expected
