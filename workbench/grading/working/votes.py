"""Majority votes, one coefficient a line: `a1: 1 0 0 0 -> 0`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from workbench.algebra.word import Word
from workbench.codes.families.reed_muller import ReedMullerCode
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.working.review import Review, WrongStep
from workbench.notation.text import clean
from workbench.steps import text

_VOTES = re.compile(
    r"\s*(?:votes? (?:for |on )?)?a_?\{?([\d,]+)\}?(?: votes?)?\s*[:=]\s*(?:votes? ?[:=]? ?)?"
    r"[(\[{]?((?:[01][ ,]*){2,}?)[)\]}]?"
    r"(?:[ ,;]*(?:(?:->|=>|=|:|so|gives|majority|maj|is|a_?\{?[\d,]+\}?)\s*)+([01]))?\s*",
    re.IGNORECASE,
)


def _results(code: ReedMullerCode, decided: dict[str, int]) -> list[Word]:
    """The message and the codeword that the student's own decisions give."""
    names = ["a" + ("".join(map(str, monomial)) or "0") for monomial in code.monomials]
    if not decided.keys() >= set(names):
        return []
    message = Word(code.field, tuple(decided[name] for name in names))
    return [message, code.generator_matrix.encode(message)]


def check(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """The votes, in any order, must be the check sums, and each decision their majority."""
    review = Review()
    right: dict[Any, Any] = {
        str(step.text.values["name"]).replace(",", ""): step.text.values
        for step in question.steps_of_kind("votes")
        if "name" in step.text.values
    }
    decided: dict[str, int] = {}
    for number, written in lines if right else ():
        match = _VOTES.fullmatch(clean(written)) if len(written) < 500 else None
        if not match or (name := "a" + match[1].replace(",", "")) not in right:
            continue
        votes, model = [int(bit) for bit in re.findall("[01]", match[2])], right[name]["votes"]
        # A wrong decision changes the word on which the coefficients of lower degree are voted.
        is_changed = any(
            value != right[other]["value"] and len(right[other]["votes"]) < len(model)
            for other, value in decided.items()
        )
        majority = None if 2 * sum(votes) == len(votes) else int(2 * sum(votes) > len(votes))
        if not is_changed and sorted(votes) != sorted(model.labels):
            remark = text("These are not the values of the check sums for {{name}}.", name=name)
            review.wrong.append(WrongStep(number, remark, text("The votes are {{votes}}.", votes=model)))
        elif match[3] and int(match[3]) != majority:
            review.wrong.append(
                WrongStep(number, text("{{value}} is not the majority of these votes.", value=int(match[3])))
            )
        else:
            review.valid += 1
        if match[3] or majority is not None:
            decided[name] = int(match[3] or majority or 0)
    code = question.arguments[0] if decided and question.arguments else None
    review.leads_to_answer = isinstance(code, ReedMullerCode) and answer in _results(code, decided)
    return review


def write(question: Question) -> list[str]:
    """The votes in the worked solution."""
    if question.function not in ("decode", "majority_message"):
        return []
    steps: list[Any] = [step.text.values for step in question.steps_of_kind("votes") if "name" in step.text.values]
    return [f"{step['name']}: {step['votes']} -> {step['value']}" for step in steps if step["value"] in (0, 1)]
