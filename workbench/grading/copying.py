"""Answers that have the right value only because they are the question."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions, using_conventions
from workbench.grading.exercise import PLACEHOLDER
from workbench.grading.question import Question
from workbench.language.choices.finding import Finding, fault, undecided
from workbench.notation.text import clean, split_name

_ORDER = re.compile(
    r"(?i)\b(?:compute|evaluate|expand|simplify|multiply|calculate|work out|reduce|divide|express|what is \$|find \$)"
)
_NAME = re.compile(r"\b([^\W\d]\w*)\b")
_COPIED = fault("It has the right value, but only because nothing has been worked out.", slip="copied")


def _signature(text: str) -> list[str]:
    """The letters and digits of some mathematics, whatever their order and notation."""
    plain = re.sub(r"\\frac|\\?binom(?:ial)?|choose|\bC(?=\()", "", split_name(clean(text))[0])
    return sorted(re.findall(r"[a-z]|\d+", re.sub("[αωw]", "a", plain.lower())))


def _fillings(question: Question, template: str, pattern: re.Pattern[str]) -> Iterator[str]:
    """A text with the shown values in place of their names, in each way of printing field elements."""
    data = question.data
    for style in ("powers", "labels"):
        with using_conventions(replace(conventions(), elements=style)):
            yield pattern.sub(lambda name: f" {data[name[1]]} " if name[1] in data else name[0], template)


def copied(question: Question, text: str, answer: Any) -> Finding | None:
    """The finding for a right value whose `text` is the question copied back, if it is."""
    data = question.data.values()
    if isinstance(answer, LinearCode) and not text.lstrip().startswith("{") and question.function in ("", "code"):
        return (
            _COPIED if any(isinstance(value, Matrix) and value == answer.generator_matrix for value in data) else None
        )
    if isinstance(answer, Polynomial) and question.function in ("polynomial_of", "poly") and answer.degree > 0:
        is_converting = any(isinstance(value, Word) and Polynomial.from_word(value) == answer for value in data)
        return _COPIED if is_converting and not re.search("[A-Za-z]", split_name(text)[0]) else None
    if not question.kind.leaves_work(text):
        return None
    written = _signature(text)
    # A number or a formula such as 3^11 is finished as it stands; a product of given polynomials or elements is not.
    is_given = question.node.free_names & question.exercise.shown and isinstance(answer, Polynomial | Element)
    is_arithmetic = is_given and not question.function
    if is_arithmetic and written in map(_signature, _fillings(question, str(question.node), _NAME)):
        return _COPIED
    wording = question.part.ask if len(question.exercise.parts) > 1 else f"{question.exercise.text} {question.part.ask}"
    for filled in _fillings(question, wording, PLACEHOLDER):
        spans = [*re.findall(r"\$+([^$]+)\$+", filled), re.sub(r"[A-Za-z]{2,}", "", filled)]
        if any(written == _signature(span) for span in spans):
            is_ordered = _ORDER.search(wording)
            return _COPIED if is_ordered else undecided("It has the right value, but it also stands in the question.")
    return None
