"""`workbench check`: whether an exercise file does what its author means."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.errors import FileError, located
from workbench.grading.exercise import Exercise
from workbench.grading.instance import Instance
from workbench.grading.judging import judge
from workbench.grading.marker import Marker
from workbench.grading.question import Question, question_for
from workbench.grading.results import PartResult, as_number
from workbench.grading.sheet import parse_sheet
from workbench.grading.solutions import model_answer, model_sheet, prepare
from workbench.language.choices.registry import choice_of
from workbench.rendering.sentences import one_line
from workbench.steps import Block, Bullets, Report, Section, Table, Text, silently, text


def _outcome(result: PartResult) -> str:
    remarks = " ".join(map(one_line, (*result.feedback, *result.corrections)))
    return f"`{result.verdict}` with {as_number(result.marks)} marks ({remarks})"


def _check_models(instance: Instance, marker: Marker) -> None:
    exercise = instance.exercise
    sheet = parse_sheet(model_sheet([instance]), [exercise.id])
    for result in marker.mark_sheet(sheet, {}, [instance]).parts:
        part = exercise.parts[result.part]
        is_for_a_person = part.answer is None and result.verdict == "review"
        if not is_for_a_person and (result.verdict != "correct" or result.first_error):
            key = "prove" if part.prove else "accept" if part.accept else "answer"
            raise FileError(
                f"the model answer is marked {_outcome(result)}", f"{exercise.path}: parts.{part.name}.{key}"
            )


def _check_samples(instance: Instance, marker: Marker) -> None:
    for name, part in instance.exercise.parts.items():
        for number, sample in enumerate(part.samples, 1):
            with located(f"{instance.exercise.path}: parts.{name}.samples.{number}"):
                earlier = {used: model_answer(instance, used) for used in instance.exercise.ancestors[name]}
                results = marker.mark_answers(instance, {**earlier, **sample.after, name: sample.answer})
                result = next(result for result in results if result.part == name)
                marks = result.marks if sample.marks is None else Fraction(str(sample.marks))
                if (result.verdict, result.marks) != (sample.verdict, marks):
                    raise FileError(f"this sample should be `{sample.verdict}`, but is marked {_outcome(result)}")


def _check_mistakes(question: Question) -> None:
    for number, mistake in enumerate(question.part.mistakes, 1):
        with located(f"{question.exercise.path}: parts.{question.part.name}.mistakes.{number}"):
            question.instance.sentence(mistake.feedback)
            if mistake.when is not None:
                question.evaluate(mistake.when, answer=question.value)
            elif mistake.answer is not None:
                value = question.evaluate(mistake.answer)
                if type(value) is type(question.model) and judge(question, value).is_right:
                    raise FileError("this mistake is a right answer")


def _rests_on_unseen_matrix(question: Question) -> bool:
    """Whether the answer needs one particular generator or check matrix, which the student has not got."""
    if question.function not in ("syndrome", "syndrome_table", "encode"):
        return False
    source = question.arguments[0]
    if isinstance(source, LinearCode) and not isinstance(source, CyclicCode):
        source = source.generator_matrix if question.function == "encode" else source.check_matrix
    elif not choice_of(question.resolved(question.node.children()[0])):
        return False
    return source not in question.data.values()


def _warnings(question: Question) -> Iterator[str]:
    part, exercise = question.part, question.exercise
    if not part.ask:
        yield "there is no `ask`, so the student is not told what to find"
    if part.answer is None:
        return
    if "a" in exercise.dependencies[part.name] and exercise.field.m > 1:
        yield 'here `a` is the answer to part a; for the field\'s element, write element("a")'
    if question.is_any_equivalent and part.up_to is None:
        yield "any equivalent code is accepted; if the question fixes the order of the positions, set `up_to`"
    if part.accept is None and _rests_on_unseen_matrix(question):
        yield "the answer depends on which matrix of the code is used; show that matrix, or ask for it first"


def check_exercise(exercise: Exercise, marker: Marker) -> list[str]:
    """Raise an error that names the file and key of the first fault; otherwise return the warnings."""
    instance = Instance(exercise)
    for name in exercise.let:
        instance.value(name)
    prepare(instance)
    questions = [question_for(instance, name, {}) for name in exercise.parts]
    with instance.in_force(), silently():
        for draw in exercise.draws:
            with located(f"{exercise.path}: draw.{draw.name}"):
                instance.evaluate(draw.domain)
                for condition in draw.conditions:
                    instance.evaluate(condition)
        for question in questions:
            _check_mistakes(question)
        warnings = [f"parts.{q.part.name}: {warning}" for q in questions for warning in _warnings(q)]
    _check_models(instance, marker)
    _check_samples(instance, marker)
    inferred = [name for name in instance.symbols if name not in exercise.symbols]
    return warnings + [f"symbols: {name} has no value, so it is taken for a symbol" for name in inferred]


def _part_row(question: Question) -> list[object]:
    part, exercise = question.part, question.exercise
    uses = [name for name in exercise.parts if name in exercise.dependencies[part.name]]
    judge = "the proof checker" if part.prove else "a person" if part.answer is None else "its value"
    judged = "any valid one" if question.is_choice else judge
    return [part.name, as_number(part.marks), question.expects, judged, ", ".join(uses), len(part.samples)]


def check_report(exercises: Sequence[Exercise]) -> Report:
    """How each part of some sound exercises will be judged, and the warnings."""
    blocks: list[Block] = []
    data = []
    with Marker() as marker:
        for exercise in exercises:
            warnings, instance = check_exercise(exercise, marker), Instance(exercise)
            rows = [_part_row(question_for(instance, name, {})) for name in exercise.parts]
            content: list[Block] = [Table(["Part", "Marks", "Expects", "Judged by", "Uses", "Samples"], rows)]
            content += [Bullets([Text("{{w}}", {"w": warning}, "warning") for warning in warnings])] if warnings else []
            blocks.append(Section(text("{{id}} is sound", id=exercise.id), content))
            data.append(
                {"id": exercise.id, "parts": len(rows), "out_of": as_number(exercise.marks), "warnings": warnings}
            )
    return Report("", blocks, {"exercises": data})
