"""An answer that is too costly, or on which the grader fails, costs only itself."""

import sys
import threading
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grading.support import MARKER, TERNARY, instance, mark_all, mark_sheet
from tests.grading.test_kinds import CASES, INSTANCES
from workbench import limits
from workbench.grading import marking
from workbench.grading.marker import Marker

PARTS = {
    "number": "size(C)",
    "word": "y",
    "matrix": "standard_form(C)",
    "polynomial": "poly(x + 1)",
    "factors": "factor(x^2 - 1)",
    "formula": "weight_enumerator(C)",
    "set": "codewords(C)",
    "table": "standard_array(C)",
    "truth": "is_mds(C)",
}
EXERCISE = instance({**PARTS, "last": "dimension(C)"}, **TERNARY)
COSTLY = {
    "tower": "9^9^9^9",
    "degree": "x^99999999999",
    "expansion": "(x+y+p)^9999",
    "brackets": "(" * 10_000 + "1" + ")" * 10_000,
    "Python": '__import__("os").getcwd()',
    "long line": "1 + " * 200_000 + "1",
    "prose": "is " * 10_000,
    "many lines": "1 +\n" * 10_000 + "?",
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_costly_answer_is_unreadable_and_the_rest_are_marked(name):
    results = mark_all(EXERCISE, **dict.fromkeys(PARTS, COSTLY[name]), last="2")
    assert results.pop("last")["verdict"] == "correct"
    assert {part: result["verdict"] for part, result in results.items()} == dict.fromkeys(PARTS, "unreadable")


def test_a_sheet_of_a_megabyte_is_read():
    result = mark_sheet(EXERCISE, "[test]\nnumber:\n" + "some words of working\n" * 45_000 + "9\nlast: 2\n")
    assert [result.parts[0].verdict, result.parts[-1].verdict] == ["unreadable", "correct"]


def test_a_line_of_decorations_does_not_stall_the_search_for_labels():
    result = mark_sheet(EXERCISE, "[test]\n" + "$" * 99 + "?:\n" + "-  " * 33 + "?:\nlast: 2\n")
    assert result.marks == 4


def _failing_on(part, failure, monkeypatch):
    gather = marking.gather
    monkeypatch.setattr(
        marking, "gather", lambda q, attempts: failure() if q.part.name == part else gather(q, attempts)
    )


def test_a_fault_of_the_graders_own_is_never_a_wrong_answer(monkeypatch):
    monkeypatch.delenv("WORKBENCH_DEBUG")
    _failing_on("number", lambda: 1 // 0, monkeypatch)
    results = mark_all(EXERCISE, number="9", last="2")
    assert [results[name]["verdict"] for name in ("number", "last")] == ["review", "correct"]


def _spin():
    while True:
        pass


def _hoard():
    kept = b"x" * 2**27
    threading.Event().wait(60)
    return kept


@pytest.mark.skipif(sys.platform != "linux", reason="the stand-in fault reaches the worker only through a fork")
@pytest.mark.parametrize(("failure", "said"), [(_spin, "seconds"), (_hoard, "megabytes")])
def test_a_worker_that_runs_away_is_ended(failure, said, monkeypatch):
    monkeypatch.setattr(threading, "active_count", lambda: 1)
    _failing_on("word", failure, monkeypatch)
    with Marker() as marker, limits.changed({"answer-seconds": 1, "answer-megabytes": 100}):
        results = {r.part: r for r in marker.mark_answers(EXERCISE, {"number": "9", "word": "1111", "last": "2"})}
    assert [results[name].verdict for name in ("number", "word", "last")] == ["correct", "unreadable", "correct"]
    assert said in results["word"].reading.problem


@pytest.mark.parametrize("platform", ["linux", "darwin"])
def test_a_fresh_worker_marks_as_this_process_does(platform, monkeypatch):
    monkeypatch.setattr("workbench.grading.worker.sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(threading, "active_count", lambda: 2)
    answers = {"number": "8", "matrix": "2011; 0121\nR1 -> 2R1\n1021; 0121", "set": "0000"}
    with Marker() as marker:
        assert marker.mark_answers(EXERCISE, answers) == MARKER.mark_answers(EXERCISE, answers)


PIECES = [
    *"01239 \n,;=()[]{}|+-^/*~:.%&xypaRHe",
    "->",
    "<->",
    "R1",
    "R2",
    r"\\",
    r"\begin{pmatrix}",
    "or",
    "so",
    "mod",
    "a1:",
]


@settings(max_examples=100)
@given(st.sampled_from(sorted(CASES)), st.data())
def test_no_damaged_answer_makes_the_grader_fail(name, data):
    written = list(data.draw(st.sampled_from([text for texts in CASES[name][2].values() for text in texts])))
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(written)))
        written[at : at + data.draw(st.integers(0, 2))] = data.draw(st.lists(st.sampled_from(PIECES), max_size=3))
    result = mark_all(INSTANCES[name], P="".join(written))["P"]
    assert "could not be marked" not in result["feedback"]
    assert (result["marks"] == 4) == (result["verdict"] == "correct")
