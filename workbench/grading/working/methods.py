"""All the kinds of working, tried together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from workbench.errors import WorkbenchError
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.working import chains, division, euclid, horner, reduction, syndromes, votes
from workbench.grading.working.review import Review
from workbench.limits.grading import STATEMENT_LENGTH

_CHECKS = (reduction.check, division.check, euclid.check, horner.check, votes.check, syndromes.check, chains.check)
_WRITERS = (reduction.write, euclid.write, votes.write, division.write, horner.write, syndromes.write)


def review_working(question: Question, lines: Sequence[Line], answer: Any) -> Review:
    """The wrong steps in order of their lines, and the method that earns most. What cannot be followed is let be."""
    if any(len(line.text) > STATEMENT_LENGTH.value for line in lines):
        return Review()
    reviews = []
    for check in _CHECKS:
        try:
            reviews.append(check(question, lines, answer))
        except WorkbenchError:
            continue
    best = max(reviews, key=lambda review: review.method_share, default=Review())
    by_line = {step.line: step for review in reversed(reviews) for step in reversed(review.wrong)}
    wrong = [by_line[line] for line in sorted(by_line)]
    return Review(wrong, best.valid, best.leads_to_answer and len(wrong) <= len(best.wrong) + 1)


def model_working(question: Question) -> list[str]:
    """Lines of working that the checks can follow, if the worked solution has any."""
    return next((lines for write in _WRITERS if (lines := write(question))), [])
