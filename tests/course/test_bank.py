"""The exercise bank, against the course's values in tests/oracle/answers."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.grader import trials
from tests.oracle.answers import KEYS, key_of
from tests.oracle.answers.shapes import Spelled
from workbench.classroom.variants import variant
from workbench.grading.authoring import check_exercise
from workbench.grading.bank import Bank
from workbench.grading.instance import Instance
from workbench.grading.labels import split_answers
from workbench.grading.marker import Marker
from workbench.grading.sheet import parse_sheet
from workbench.grading.solutions import model_answer, model_sheet
from workbench.language.syntax import Call, Name
from workbench.verification.library import Library

BANK = Bank()
WITH_VARIANTS = [name for name, path in BANK.paths.items() if "[draw]" in path.read_text(encoding="utf-8")]


def statements(proof):
    return [line.strip() for line in proof.splitlines() if line.strip() and not line.strip().startswith("#")]


def parts_with_a_value(name):
    return [part.name for part in BANK[name].parts.values() if part.answer is not None]


@pytest.mark.parametrize("name", [name for name in BANK if parts_with_a_value(name)])
def test_each_file_is_sound_and_its_model_sheet_earns_every_mark(name):
    """Proofs are slow to check, and tests/proving checks each of them, so they are left to the next test."""
    parts = {key: part for key, part in BANK[name].parts.items() if not part.prove}
    assert check_exercise(replace(BANK[name], parts=parts), Marker(isolated=False)) == []


def test_a_model_sheet_hands_the_checker_the_proof_of_the_theorem_named():
    library = Library()
    for name, exercise in BANK.items():
        proofs = {part.name: library[part.prove].proof for part in exercise.parts.values() if part.prove}
        if proofs:
            lines = parse_sheet(model_sheet([Instance(exercise)]), [name]).sections[name]
            answers, notices = split_answers(exercise, lines)
            assert not notices and answers.keys() == exercise.parts.keys(), name
            for part in filter(proofs.get, proofs):
                (attempt,) = answers[part]
                assert statements(attempt.text) == statements(proofs[part]), (name, part)


def test_the_key_covers_every_part_that_has_a_value():
    expected = {name: set(parts) for name in BANK if (parts := parts_with_a_value(name))}
    assert {name: set(parts) for name, parts in KEYS.items()} == expected


@pytest.mark.parametrize("name", KEYS)
def test_the_model_answers_are_the_course_values(name, workbench):
    solved = {part["part"]: part["value"] for part in workbench("solve", name, "--json").json["parts"]}
    own = {}
    for part in parts_with_a_value(name):
        key = key_of(name, part, own)
        if isinstance(key.shape, Spelled):
            solved[part] = model_answer(Instance(BANK[name]), part).splitlines()[-1]
        own[part] = key.shape.from_json(solved[part])
        assert key.holds(key.value), part
        assert key.holds(own[part]), part


@pytest.mark.parametrize("name", KEYS)
def test_right_answers_are_accepted_and_mutants_are_not(name):
    found = list(trials([name], [0]))
    assert len(found) == 2 * len(KEYS[name])
    assert [str(trial) for trial in found if trial.is_mismarked] == []


@pytest.mark.parametrize("name", ["paper-c-q6", "large-distance"])
def test_the_commands_give_a_solved_sheet_full_marks(name, workbench, tmp_path):
    (tmp_path / "sheet.txt").write_text(workbench("solve", name, "--sheet").out, encoding="utf-8")
    (sheet,) = workbench("grade", tmp_path / "sheet.txt", "--json").json["sheets"]
    assert sheet["marks"] == sheet["out_of"] == BANK[name].marks


def test_the_titles_cover_the_course():
    titles = "\n".join(exercise.title for exercise in BANK.values())
    counts = {1: 4, 2: 3, 3: 6, 4: 3, 5: 4, 7: 3, 8: 3, 9: 4, 10: 3, 11: 4, 12: 9}
    numbers = {f"{chapter}.{i}" for chapter, count in counts.items() for i in range(1, count + 1)}
    assert set(re.findall(r"\d+\.\d+", titles)) == numbers
    questions = {"a": 2, "b": 5, "c": 6, "d": 4}
    assert {f"paper-{paper}-q{i}" for paper, count in questions.items() for i in range(1, count + 1)} <= set(BANK)


def test_a_literal_answer_has_its_reason():
    for exercise in BANK.values():
        for part in exercise.parts.values():
            if part.answer is not None and not any(isinstance(node, Call | Name) for node in part.answer.walk()):
                assert part.reason, (exercise.id, part.name)


def test_variants_cover_every_topic():
    topics = Counter(map(BANK.topic, WITH_VARIANTS))
    assert topics.total() >= 25 and set(topics) == set(map(BANK.topic, BANK))


@pytest.mark.parametrize("name", WITH_VARIANTS)
def test_variants_differ_and_their_solutions_earn_every_mark(name):
    drawn = {(instance := variant(BANK[name], 1, f"student-{i}")).key: instance for i in range(4)}
    assert len(drawn) > 1
    for instance in list(drawn.values())[:2]:
        answers = {part: model_answer(instance, part) for part in parts_with_a_value(name)}
        results = Marker(isolated=False).mark_answers(instance, answers)
        marked = {result.part: (result.verdict, result.first_error) for result in results}
        assert all(marked[part] == ("correct", None) for part in parts_with_a_value(name)), (instance.given, marked)
