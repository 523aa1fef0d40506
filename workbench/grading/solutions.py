"""Questions, worked solutions, hints, and sheets to fill in or filled in."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from workbench.algebra.reports import modulus_data, modulus_line
from workbench.errors import located
from workbench.grading.exercise import Part
from workbench.grading.instance import Instance
from workbench.grading.proofs import model_proof, proof_steps
from workbench.grading.question import Question, question_for
from workbench.grading.results import as_number
from workbench.grading.working.methods import model_working
from workbench.rendering import plain, to_json
from workbench.rendering.sentences import one_line
from workbench.steps import Block, Report, Section, Step, Steps, Table, Text, Verbatim, silently, text

_MOST_COMMENTS = 8
_CONVENTIONS = {
    ("highest_first", True): "The leftmost symbol of a word belongs to the highest power.",
    ("columns", True): "Codewords are columns.",
    ("point_order", "x1-fastest"): "The points are in binary counting order with $x_1$ varying fastest.",
    ("message_order", "constant-last"): "A message has its constant term last.",
}


def prepare(instance: Instance) -> None:
    """Work out every model answer, so that a fault of the exercise is reported as one before anything is marked."""
    if "prepared" not in instance.cache:
        with located(str(instance.exercise.path)):
            for name in instance.exercise.order:
                worked_steps(question_for(instance, name, {}))
        for name in instance.exercise.parts:
            instance.ask(name)
        instance.cache["prepared"] = instance.text


def worked_steps(question: Question) -> tuple[Step, ...]:
    """The worked solution of a part. Its last step states the answer."""
    part, instance = question.part, question.instance
    reason = (Step(instance.sentence(part.reason)),) if part.reason else ()
    if part.prove:
        return (*reason, *proof_steps(question))
    if part.answer is None:
        return (*reason, Step(instance.sentence(part.explain), kind="answer"))
    with instance.in_force(), silently():
        shown = question.kind.shown(question.model)
    opening = "One valid answer" if question.is_choice else "Answer"
    is_displayed = isinstance(shown, Table) or question.kind.layout == "matrix"
    last = (
        Step(text(opening + ":"), (shown,), "answer")
        if is_displayed
        else Step(text(opening + ": {{value}}", value=shown), kind="answer")
    )
    return (*question.steps, *reason, last)


def _marks(part: Part) -> str:
    return f"{as_number(part.marks)} mark{'s' * (part.marks != 1)}"


def _heading(instance: Instance, part: Part) -> Text:
    label = f"({part.name})" if instance.exercise.is_lettered else f"({part.letter}) {part.name}:"
    return text("{{label}} {{ask}} [{{marks}}]", label=label, ask=instance.ask(part.name), marks=_marks(part))


def opening_blocks(instance: Instance) -> list[Block]:
    """The text of an exercise, with its modulus and conventions."""
    prepare(instance)
    exercise = instance.exercise
    said = [sentence for (key, value), sentence in _CONVENTIONS.items() if getattr(exercise.conventions, key) == value]
    blocks: list[Block] = [instance.text] if exercise.text else []
    return [*blocks, *modulus_line(exercise.field), *([Text(" ".join(said), tone="quiet")] if said else [])]


def _titled(instance: Instance, blocks: list[Block]) -> list[Block]:
    return [Section(f"{instance.exercise.title} [{instance.exercise.id}]", blocks, instance.exercise.conventions)]


def question_blocks(instance: Instance) -> list[Block]:
    """The exercise as it is set, under its title."""
    return _titled(
        instance, [*opening_blocks(instance), *(_heading(instance, part) for part in instance.exercise.parts.values())]
    )


def solution_blocks(instance: Instance) -> list[Block]:
    """The exercise with the worked solution of each part, under its title."""
    blocks = opening_blocks(instance)
    for name, part in instance.exercise.parts.items():
        blocks += [_heading(instance, part), Steps(worked_steps(question_for(instance, name, {})))]
    return _titled(instance, blocks)


def solution_report(instance: Instance) -> Report:
    """What `workbench solve` prints."""
    exercise, blocks, parts = instance.exercise, solution_blocks(instance), []
    with instance.in_force():
        for name, part in exercise.parts.items():
            question = question_for(instance, name, {})
            parts.append(
                {
                    "part": name,
                    "ask": plain(instance.ask(name)),
                    "out_of": as_number(part.marks),
                    "value": None if part.answer is None else to_json(question.model),
                    "steps": to_json(Steps(worked_steps(question))),
                }
            )
        data = {"exercise": exercise.id, "title": exercise.title, "text": plain(instance.text), "parts": parts}
    return Report("", blocks, data | modulus_data(exercise.field))


def hints(instance: Instance, part: str) -> list[Text]:
    """Hints to give one at a time: the author's, or else the first steps of the solution. None states the answer."""
    question = question_for(instance, part, {})
    if question.part.hints or question.part.answer is None:
        return [instance.sentence(hint) for hint in question.part.hints]
    with instance.in_force():
        answer = one_line(question.kind.shown(question.model))
        sentences = [step.text for step in question.steps[:-1][:3]]
        early = [sentence for sentence in sentences if answer not in map(one_line, sentence.values.values())]
    return [text("The answer is {{noun}}.", noun=question.kind.noun), *early]


def _comment(sentence: object) -> list[str]:
    return [f"# {line}".rstrip() for line in plain(sentence).split("\n")]


def model_answer(instance: Instance, part: str) -> str:
    """A part's answer as a student writes it, after its working. Steps that are not checked are comments."""
    question = question_for(instance, part, {})
    with instance.in_force(), silently(), located(f"{instance.exercise.path}: parts.{part}"):
        if question.part.prove:
            return model_proof(question)
        if question.part.answer is None:
            return one_line(instance.sentence(question.part.explain))
        answer, working = question.kind.write(question.model), model_working(question)
        if question.kind.layout == "matrix" and question.model.height * question.model.width:
            answer = str(question.model)
            if working:
                rows = answer.split("\n")
                return "\n".join(working if working[-len(rows) :] == rows else [*working, "~", *rows])
        if working:
            return "\n".join([*working, f"answer: {answer}"])
        sentences = [step.text for step in worked_steps(question)[:-1] if not step.shown and not step.steps]
        comments = [f"# {line}" for line in map(one_line, sentences[-_MOST_COMMENTS:]) if len(line) < 300]
        return "\n".join([*comments, answer])


def _sheet(header: Mapping[str, str], sections: Iterable[list[str]]) -> str:
    top = [f"{key}: {' '.join(value.split())}".rstrip() for key, value in header.items()]
    return "\n\n".join("\n".join(lines) for lines in (top, *sections) if lines) + "\n"


def model_sheet(instances: Iterable[Instance], header: Mapping[str, str] | None = None) -> str:
    """A sheet that earns every mark that a machine can give."""
    sections = []
    for instance in instances:
        prepare(instance)
        sections.append([f"[{instance.exercise.id}]"])
        for name in instance.exercise.parts:
            first, *rest = lines = model_answer(instance, name).split("\n")
            sections[-1] += [f"{name}:", *(f"  {line}".rstrip() for line in lines)] if rest else [f"{name}: {first}"]
    return _sheet({"student": "model"} if header is None else header, sections)


def blank_sheet(instances: Iterable[Instance], header: Mapping[str, str] | None = None) -> str:
    """A sheet with every label, and the questions as comments."""
    sections = []
    for instance in instances:
        with instance.in_force():
            sections.append(
                [f"[{instance.exercise.id}]", *(line for block in opening_blocks(instance) for line in _comment(block))]
            )
            for name, part in instance.exercise.parts.items():
                noun = (
                    "a proof"
                    if part.prove
                    else "prose"
                    if part.answer is None
                    else question_for(instance, name, {}).kind.noun
                )
                sections.append([*_comment(_heading(instance, part)), f"# Answer with {noun}.", f"{name}:"])
    return _sheet({"student": ""} if header is None else header, sections)


def sheet_report(sheet: str) -> Report:
    """A sheet's text as a report."""
    return Report("", [Verbatim(sheet.rstrip("\n"))], {"sheet": sheet})
