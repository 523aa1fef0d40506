"""Marking a class: sheets of 20 parts with working, a quarter of the answers with a slip, from zip to gradebook."""

from __future__ import annotations

import csv
import random
import re
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.timing import WORKBENCH, Process, print_table, run_process, seconds, verdict

SECONDS_A_SHEET = 20 / 500
FLAT = 1.5

# For each exercise: its field, its data, how a variant is drawn, and its five answers.
EXERCISES = {
    "linear": (
        3,
        {"G": 'matrix("011212; 201101; 100122")', "C": "code(G)", "y": 'word("121100")', "u": 'word("121")'},
        "G = { from = 'matrices(rows=3, columns=6)', where = ['rank(G) = 3'] }\ny = 'words(C)'",
        {
            "R": "rref(G)",
            "H": "check_matrix(C)",
            "s": "syndrome(H, y)",
            "d": "minimum_distance(C)",
            "c": "encode(G, u)",
        },
    ),
    "cyclic": (
        2,
        {"C": 'cyclic_code(15, "1 + x^4 + x^6 + x^7 + x^8")', "g": "generator_polynomial(C)", "f": 'poly("x^11 + x")'},
        "C = { from = 'cyclic_codes(n=15)', where = ['4 <= dimension(C) <= 10'] }\nf = 'polynomials(below=14)'",
        {
            "F": "factor(x^15 - 1)",
            "h": "check_polynomial(C)",
            "k": "dimension(C)",
            "r": "f mod g",
            "M": "generator_matrix(C)",
        },
    ),
    "hamming": (
        2,
        {"C": "hamming(4)", "H": "check_matrix(C)", "c": 'word("000000000000000")', "y": 'word("000001000000000")'},
        "c = 'codewords(C)'\ny = 'with_errors(c, 1)'",
        {"s": "syndrome(H, y)", "z": "decode(C, y)", "M": "size(C)", "P": "is_perfect(C)", "w": "weight(y)"},
    ),
    "weights": (
        2,
        {"G": 'matrix("1001101; 0101011; 0010111")', "C": "code(G)"},
        "G = { from = 'matrices(rows=3, columns=7)', where = ['rank(G) = 3'] }",
        {
            "L": "codewords(C)",
            "A": "weight_distribution(C)",
            "W": "weight_enumerator(C)",
            "V": "weight_enumerator(dual(C))",
            "t": "covering_radius(C)",
        },
    ),
}


def write_exercises(folder: Path, *, personal: bool) -> list[str]:
    files = []
    for name, (field, data, draw, answers) in EXERCISES.items():
        lines = ["format = 1", f"field = {field}", "[let]", *(f"{key} = '{value}'" for key, value in data.items())]
        lines += ["[draw]", draw] * personal
        lines += [f"[parts.{part}]\nanswer = '{answer}'\nmarks = 2" for part, answer in answers.items()]
        files.append(folder / f"{name}.toml")
        files[-1].write_text("\n".join(lines))
    return list(map(str, files))


def with_slips(sheet: str, chance: random.Random) -> str:
    """A model sheet without its comments, with one digit changed in about a quarter of its answers."""
    header, *answers = re.split(r"\n(?=\w:|\[)", re.sub(r"\n *#.*", "", sheet))
    for index, answer in enumerate(answers):
        digits = [match.start() for match in re.finditer(r"(?<!R)\d", answer)]
        if digits and chance.random() < 0.25:
            at = chance.choice(digits[-6:])
            answers[index] = answer[:at] + ("0" if answer[at] == "1" else "1") + answer[at + 1 :]
    return "\n".join([header, *answers])


def hand_in(folder: Path, count: int, *, personal: bool) -> list[str]:
    """Write a Canvas zip, and return the options that say what was set."""
    students, exercises = [f"{number:05}" for number in range(count)], write_exercises(folder, personal=personal)
    (folder / "roster.txt").write_text("\n".join(students if personal else students[:1]))
    setting = ["--roster", str(folder / "roster.txt"), "--seed", "1", "--format", "text", "-o", str(folder / "paper")]
    run_process([*WORKBENCH, "paper", *exercises, *setting])
    chance = random.Random(0)
    with zipfile.ZipFile(folder / "submissions.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for number, student in enumerate(students, 1):
            sheet = (folder / "paper/solutions/sheets" / f"{student if personal else students[0]}.txt").read_text()
            if not personal:
                sheet = f"student: {student}\n" + sheet.split("\n", 2)[2]
            archive.writestr(f"student_{number}_{number}_sheet.txt", with_slips(sheet, chance))
    return ["--paper", str(folder / "paper")] if personal else [f"--set={file}" for file in exercises]


def measure(count: int, *, personal: bool) -> tuple[Process, float]:
    """The run, and the share of the marks that the class earned."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        options = [*hand_in(folder, count, personal=personal), "--results", str(folder / "results"), "--jobs", "2"]
        run = run_process([*WORKBENCH, "grade", str(folder / "submissions.zip"), *options])
        with (folder / "results/marks.csv").open(encoding="utf-8-sig") as file:
            marks = [float(row["marks"]) / float(row["out of"]) for row in csv.DictReader(file)]
        assert len(marks) == len(list((folder / "results/feedback").iterdir())) == count
        return run, sum(marks) / count


def rows(small: int, large: int) -> Iterator[Sequence[object]]:
    first = None
    for count, personal in ((small, False), (large, False), (small, True)):
        run, share = measure(count, personal=personal)
        first = first or run
        target = f"{seconds(count * SECONDS_A_SHEET)}: {verdict(run.seconds <= 1.1 * count * SECONDS_A_SHEET)}"
        growth = run.megabytes / first.megabytes
        memory = f"{growth:.2f} times: {verdict(growth <= FLAT)}" if count == large else ""
        paper = "personal" if personal else "the same for all"
        yield f"{count:,}", paper, f"{share:.0%}", seconds(run.seconds), target, f"{run.megabytes:.0f} MB", memory


if __name__ == "__main__":
    header = ("Sheets", "Paper", "Mean mark", "Time", "Target, within 10%", "Largest process", "Flat memory")
    print_table("Marking a class on two cores", header, rows(*map(int, sys.argv[1:] or (500, 5000))))
