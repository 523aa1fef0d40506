"""From the attempts at a part to its one answer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from workbench.errors import AmbiguousError, LimitError, ReadError
from workbench.grading.extraction import Found, find_answer
from workbench.grading.kinds.algebraic import ElementKind, WordKind
from workbench.grading.kinds.base import UnfinishedError
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.numbers import Number
from workbench.grading.kinds.phrases import OrNothing
from workbench.grading.labels import Attempt, unknown_label
from workbench.grading.question import Question
from workbench.grading.results import Notice, Reading
from workbench.grading.sheet import Line
from workbench.grading.statements import counts_in_digits, has_prose, is_blank, opening_value
from workbench.grading.tableaux import answer_inside
from workbench.language.table import is_function
from workbench.limits.grading import SHEET_NOTICES

_WORKING_NAMES = re.compile(
    r"(?i)answer|ans|result|final|working|solution|step\d*|so|hence|thus|therefore|check|note|reason|proof|syndrome|error"
    r"|leaders?|codeword|message|quotient|remainder|sums?|products?|coefficients?|votes|witness|example|row\d*|[RL]_?\d+"
)
_USUAL_NAMES = {
    "decode": "c",
    "encode": "c",
    "error_pattern": "e",
    "coset_leader": "e",
    "syndrome": "s",
    "length": "n",
    "dimension": "k",
    "size": "M",
    "minimum_distance": "d",
    "errors_corrected": "t",
    "generator_matrix": "G",
    "check_matrix": "H",
    "generator_polynomial": "g",
    "check_polynomial": "h",
    "quotient": "q",
    "remainder": "r",
}
_GOES_ON = re.compile(r"[\d(][^=]*?(?<=\d)\)?(?:,? (?:so|hence|thus|therefore|and|=>)|[,;]) [^\W\d]\w* ?=")
_BOUNDS = (
    (r"upper bound|at most how many|(?:hamming|singleton|plotkin)[ _]bound", r"<=|≤|\\leq?\b|at most"),
    (r"lower bound|at least how many|varshamov[ _]bound", r">=|≥|\\geq?\b|at least"),
)
_SHRUG = re.compile(r"(?i)\W*(?:n/a\W*)?")
_MOST_ATTEMPTS = 5
_MOST_QUOTED = 2000


@dataclass
class Answer:
    """What was written for a part, and what was found in it."""

    lines: list[Line] = field(default_factory=list)
    found: Found | None = None
    rivals: list[Found] = field(default_factory=list)
    """Other values given for the same part."""
    unlabelled: Found | None = None
    """What the answer would be if lines under an unknown label were part of it."""
    notices: list[Notice] = field(default_factory=list)

    @property
    def written(self) -> str:
        text = "\n".join(line.text for line in self.lines).strip("\n").rstrip()
        return text if len(text) <= _MOST_QUOTED else text[:_MOST_QUOTED] + " ..."


def _names(question: Question) -> tuple[str, str]:
    return question.part.name, _USUAL_NAMES.get(question.function, question.part.name)


def _find(question: Question, lines: Sequence[Line]) -> Found:
    def find(written: Sequence[Line]) -> Found:
        is_reduction = question.function in ("rref", "standard_form")
        return find_answer(written, question.kind, _names(question), is_reduction=is_reduction)

    found = find(lines)
    try:
        if (inside := answer_inside(question, lines)) and not (alone := find([inside])).error:
            return replace(alone, stated=found if found.passed_over else None)
    except (ReadError, LimitError) as error:
        # What follows a whole word is only a remark on it.
        return found if found.passed_over else replace(found, value=None, error=error)
    if found.value is None and found.error is None and _SHRUG.fullmatch(found.text):
        return replace(found, error=AmbiguousError("this may mean `none`, or that there is no answer; write `none`"))
    for reworded, is_sure in _rewordings(question, lines):
        if (is_sure if found.error else found.stated is None) and not (other := find(reworded)).error:
            found = other if found.error else replace(found, stated=other)
    return found


def _rewordings(question: Question, lines: Sequence[Line]) -> Iterator[tuple[Sequence[Line], bool]]:
    """Other ways to take the lines, each with whether it is safe to mark by when they cannot be read as they stand."""
    if dash := re.match(r"[-–—] +(?=\S)", lines[0].text):
        yield [Line(lines[0].number, lines[0].text[dash.end() :]), *lines[1:]], True
    filled = [line for line in lines if line.text.strip()]
    if not filled or len(filled[-1].text) > _MOST_QUOTED:
        return
    number, text = filled[-1]
    if isinstance(question.kind, Number | ElementKind) and (in_digits := counts_in_digits(text)) != text.strip():
        yield [*filled[:-1], Line(number, in_digits)], True
    if isinstance(question.kind, Number) and text.rstrip().endswith("!"):
        yield [*filled[:-1], Line(number, text.rstrip("! "))], False
    if isinstance(question.kind, Number | Formula) and (bound := _bound_in(question, text)):
        yield [*filled[:-1], Line(number, bound)], True
    if question.kind.layout == "line" and (opening := opening_value(text)) and not has_prose(opening[0]):
        yield [*filled[:-1], Line(number, opening[0])], opening[1]


def _bound_in(question: Question, text: str) -> str | None:
    """The value in `M <= 12` or `at most 12`, if a bound on that side is what is asked for."""
    wording = f"{question.part.ask} {question.node}"
    sides = [said for asked, said in _BOUNDS if re.search(asked, wording, re.IGNORECASE)]
    if len(sides) != 1:
        return None
    bound = re.fullmatch(
        rf"(?:.*\b(?:so|hence|thus) )?(?:[A-Za-z|$][\w|(), ]{{0,12}}?)? ?(?:{sides[0]}) ?(.+)", text.strip()
    )
    return bound[1] if bound and not re.search(r"\b(?:not|never|if)\b|n't", text) else None


def _is_working(question: Question, name: str, line: Line, first: Line) -> bool:
    """Whether a name that is no part's is one that working would use. `first` is what follows the part's label."""
    exercise, start = question.exercise, line.text.lstrip()
    if start.startswith(("(", f"{name})")):
        return False
    if _WORKING_NAMES.fullmatch(name) or question.kind.layout == "table":
        return True
    # After `e = ...`, which is about something else, the answer is still to come.
    opening = re.match(r"\s*([^\W\d])\s*=", first.text)
    if opening and opening[1] not in _names(question) and start[len(name) :].lstrip().startswith("="):
        return True
    # After an answer on the label's own line, `y:` or `q3:` is likelier a mistaken label than more working.
    is_label_like = start[len(name) :].lstrip().startswith(":") and len(name) < 3
    if is_label_like and first.text.strip() and not re.search("[:=]", first.text):
        return False
    wording = f"{exercise.text} {question.part.ask}"
    is_mentioned = re.search(rf"(?<![\w\\]){re.escape(name)}(?!\w)", wording, re.IGNORECASE * (len(name) > 2))
    return bool(is_mentioned or name in exercise.let or re.fullmatch(r"[A-Za-z]_?\d+", name))


def _one_attempt(question: Question, attempt: Attempt) -> Answer:
    """A label of no part ends the answer, if there is an answer before it."""
    lines = attempt.lines
    names = "|".join(map(re.escape, _names(question)))
    conclusion = re.compile(rf"\s*(?:(?i:so|hence|thus|therefore),? )?(?:{names}) ?=")
    concluded = max((i for i, line in enumerate(lines) if conclusion.match(line.text)), default=0)
    strays = [
        (i, name)
        for i, name in attempt.strays[: SHEET_NOTICES.value]
        if not (_is_working(question, name, lines[i], lines[0]) or (i <= concluded and "=" in lines[i].text))
    ]
    notices = {i: unknown_label(question.exercise, name, lines[i].number) for i, name in strays}
    labels = [i for i in notices if not re.match(r"[^:)]*=", lines[i].text)]
    if isinstance(question.kind, Number | WordKind | OrNothing) and _GOES_ON.match(lines[0].text[:1000]):
        # The label is also the subject of the first claim, as in `d = 3, so t = 1`.
        lines = [Line(lines[0].number, f"{question.part.name} = {lines[0].text}"), *lines[1:]]
    whole = _find(question, lines)
    for i in list(notices)[:_MOST_ATTEMPTS]:
        found = _find(question, lines[:i])
        is_item = i not in labels and question.kind.layout == "list" and whole.error is None and "{" not in found.text
        if found.error is None and not is_item:
            is_under_stray = any(j < i for j in labels)
            return Answer(
                lines[:i],
                found,
                [],
                found if is_under_stray else None if whole.error else whole,
                [notices[j] for j in notices if j >= i or j in labels],
            )
    if labels and whole.error is None and whole.line >= lines[labels[-1]].number:
        return Answer(lines, whole, [], whole, [notices[labels[-1]]])
    return Answer(lines, whole, notices=[notices[i] for i in labels if whole.error])


def gather(question: Question, attempts: Sequence[Attempt]) -> Answer:
    """The answer to a part. One that is given twice is reported, and has rivals if the values differ."""
    attempts = [attempt for attempt in attempts if not all(is_blank(line.text) for line in attempt.lines)]
    if not attempts:
        return Answer()
    if question.part.answer is None:
        answer = Answer([line for attempt in attempts for line in attempt.lines])
    elif len(attempts) > 1 and all(attempt.continues for attempt in attempts[1:]) and _is_one_piece(question, attempts):
        lines = [
            Line(
                line.number,
                f"{question.part.name} = {line.text}" if line is attempt.lines[0] and line.text else line.text,
            )
            for attempt in attempts
            for line in attempt.lines
        ]
        return Answer(lines, _find(question, lines))
    else:
        *earlier, answer = (_one_attempt(question, attempt) for attempt in attempts[-_MOST_ATTEMPTS:])
        values = [other.found for other in earlier if other.found and other.found.error is None]
        answer.rivals = [found for found in values if answer.found and found.value != answer.found.value]
        answer.notices[:0] = [notice for other in earlier for notice in other.notices]
    if len(attempts) > 1:
        numbers = ", ".join(str(attempt.line) for attempt in attempts[:10])
        message = f"part {question.part.name} of {question.exercise.id} is answered more than once, on lines {numbers}"
        answer.notices.append(
            Notice(message.replace("more than once", "twice") if len(attempts) == 2 else message, attempts[-1].line)
        )
    return answer


def _is_one_piece(question: Question, attempts: Sequence[Attempt]) -> bool:
    """Whether `d = ...` on line after line is working, and not a list of finished answers."""
    for attempt in attempts[:-1][:_MOST_ATTEMPTS]:
        found = _find(question, attempt.lines)
        is_step = question.function in ("rref", "standard_form") or attempt.text.count("=") > 0
        if found.error is None and not is_step and not question.kind.leaves_work(found.text):
            return False
    return True


def _problem(question: Question, found: Found) -> str:
    assert found.error is not None
    if isinstance(found.error, UnfinishedError):
        return str(found.error)
    names = re.findall(r"(?<![\w\\])([^\W\d]\w*)(\s*\()?", found.text[:500])
    for name, bracket in names:
        if bracket and len(name) > 3 and is_function(name) and name not in ("binomial", "floor", "ceil", "sqrt"):
            return f"an answer is a finished value, so it cannot call {name}"
    if names and all(name in question.exercise.let or name in question.exercise.parts for name, _ in names):
        return f"an answer is a finished value, so it cannot be given by the name {names[0][0]}"
    return str(found.error)


def reading_of(question: Question, answer: Answer) -> Reading:
    """How an answer is read, in a form that gives nothing away."""
    found = answer.found
    if not answer.lines:
        return Reading("missing")
    if found is None:
        return Reading("prose", line=answer.lines[0].number)
    if found.error is not None:
        return Reading("unreadable", problem=_problem(question, found), line=found.line)
    read_as = question.kind.write(found.value).replace("\n", "; ")
    return Reading("read", question.kind.shown(found.value), read_as, line=found.line)
