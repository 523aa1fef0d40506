"""Questions, worked solutions, hints, and sheets to fill in or filled in."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import takewhile

from workbench.algebra.reports import modulus_data, modulus_line
from workbench.errors import located
from workbench.grading.exercise import Part
from workbench.grading.instance import Instance
from workbench.grading.judging import check_test
from workbench.grading.kinds.formulas import Family
from workbench.grading.kinds.numbers import Number
from workbench.grading.proofs import model_proof, proof_steps, theorem_of
from workbench.grading.question import Question, question_for
from workbench.grading.results import as_number
from workbench.grading.working.methods import model_working
from workbench.rendering import plain, to_json
from workbench.rendering.sentences import one_line
from workbench.steps import Block, Bullets, Report, Section, Step, Steps, Table, Text, Verbatim, silently, text

_MOST_COMMENTS = 8
_MOST_COMPARED = 500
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
                question = question_for(instance, name, {})
                worked_steps(question)
                check_test(question)
        for name in instance.exercise.parts:
            instance.ask(name)
        instance.cache["prepared"] = instance.text


def worked_steps(question: Question) -> tuple[Step, ...]:
    """The worked solution of a part. Its last step states the answer."""
    if question.solution is None:
        question.solution = _steps_and_answer(question)
    return question.solution


def _answer_step(question: Question) -> Step:
    kind, model = question.kind, question.model
    opening = "One valid answer:" if question.is_choice else "Answer:"
    with question.instance.in_force(), silently():
        shown = kind.shown(model)
    if isinstance(shown, Table) or kind.layout == "matrix":
        return Step(text(opening), (shown,), "answer")
    if isinstance(kind, Number) and isinstance(shown, Fraction) and (kind.digits or shown.denominator > 999):
        return Step(
            text(opening + r" ${{exact}} \approx {{near}}$", exact=shown, near=kind.rounded(model)), kind="answer"
        )
    return Step(text(opening + " {{value}}", value=shown), kind="answer")


def _steps_and_answer(question: Question) -> tuple[Step, ...]:
    part, instance = question.part, question.instance
    reason = (Step(instance.sentence(part.reason)),) if part.reason else ()
    if part.prove:
        return (*reason, *proof_steps(question))
    if part.answer is None:
        return (*reason, Step(instance.sentence(part.explain), kind="answer"))
    return (*(_without_repeats(question.steps) if part.shows_steps else ()), *reason, _answer_step(question))


def _without_repeats(steps: Sequence[Step]) -> list[Step]:
    """Steps without a derivation that the expression happens to ask for a second time."""
    kept: list[Step] = []
    skipped = 0
    for i, step in enumerate(steps):
        is_known = len(steps) <= _MOST_COMPARED and step in steps[:i]
        starts_a_repeat = is_known and (step.steps or (i + 1 < len(steps) and steps[i + 1] in steps[:i]))
        skipped = skipped + 1 if starts_a_repeat or (skipped and is_known) else 0
        kept += [step] * (not skipped)
    return kept


def _marks(part: Part) -> str:
    return f"{as_number(part.marks)} mark{'s' * (part.marks != 1)}"


def _heading(instance: Instance, part: Part) -> Text:
    label = f"({part.name})" if instance.exercise.is_lettered else f"({part.letter}) {part.name}:"
    return text("{{label}} {{ask}} [{{marks}}]", label=label, ask=instance.ask(part.name), marks=_marks(part))


def _asked(instance: Instance, part: Part) -> list[Block]:
    """A part's heading and, for a proof, the claim in the names that the proof must use."""
    if not part.prove:
        return [_heading(instance, part)]
    from workbench.verification.report import statement_blocks

    theorem, _ = theorem_of(question_for(instance, part.name, {}))
    allowed = (
        [text("You may cite: {{ids}}.", ids=", ".join(part.cite) or "no theorem")] if part.cite is not None else []
    )
    claim = [block for block in statement_blocks(theorem) if isinstance(block, Bullets)]
    return [_heading(instance, part), *claim, *allowed]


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
    parts = (block for part in instance.exercise.parts.values() for block in _asked(instance, part))
    return _titled(instance, [*opening_blocks(instance), *parts])


def solution_blocks(instance: Instance) -> list[Block]:
    """The exercise with the worked solution of each part, under its title. What an earlier part did is not redone."""
    blocks, earlier = opening_blocks(instance), list[Step]()
    for name, part in instance.exercise.parts.items():
        steps = worked_steps(question_for(instance, name, {}))
        # Only a repeated opening is cut: a step from the middle would leave a hole in the argument.
        done = len(list(takewhile(earlier[:_MOST_COMPARED].__contains__, steps[:-1])))
        is_long = done > 1 or (done and steps[0].steps)
        shown = (Step(text("Start from the working above.")), *steps[done:]) if is_long else steps
        blocks += [*_asked(instance, part), Steps(shown)]
        earlier += steps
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
                    "value": None
                    if part.answer is None
                    else to_json(question.kind.write(model) if isinstance(model := question.model, Family) else model),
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
        sentences = [step.text for step in question.steps[:-1][:3] if question.part.shows_steps]
        early = [sentence for sentence in sentences if answer not in map(one_line, sentence.values.values())]
    return [text("The answer is {{noun}}.", noun=question.kind.noun), *early]


def _comments(blocks: Iterable[Block]) -> list[str]:
    return [f"# {line}".rstrip() for block in blocks for line in plain(block).split("\n")]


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
            sections.append([f"[{instance.exercise.id}]", *_comments(opening_blocks(instance))])
            for name, part in instance.exercise.parts.items():
                expected = f"# Answer with {question_for(instance, name, {}).expects}."
                sections.append([*_comments(_asked(instance, part)), expected, f"{name}:"])
    return _sheet({"student": ""} if header is None else header, sections)


def sheet_report(sheet: str) -> Report:
    """A sheet's text as a report."""
    return Report("", [Verbatim(sheet.rstrip("\n"))], {"sheet": sheet})
