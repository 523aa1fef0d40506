"""Answers that stand inside their working: the quotient on top of a long division, or the end of a Horner row."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile

from workbench.algebra.element import Element
from workbench.algebra.polynomial import Polynomial
from workbench.conventions import conventions
from workbench.errors import AmbiguousError, WorkbenchError
from workbench.grading.kinds.algebraic import WordKind
from workbench.grading.kinds.phrases import OrNothing
from workbench.grading.question import Question
from workbench.grading.sheet import Line
from workbench.grading.statements import clauses, has_prose
from workbench.language.syntax import Call, ListOf
from workbench.notation import read_polynomial, read_word
from workbench.notation.brackets import Piece, adjacent_groups
from workbench.notation.text import clean

_LONGEST_LINE = 500
_IN_WORDS = re.compile(
    r"(?i)(?:(?:the )?quotient(?: is)?:? )?([^=:]+?)[,;]? "
    r"(?:with |and )?(?:the )?(?:remainder(?: is)?:?|rem\.?) ([^=]+)"
)
_BRACE = re.compile(r"[^()|=]*\w\s*[)|]\s*\w[^()|=]*")
_COMPONENT = re.compile(r"\s*([A-Za-z])_?\{?(\d{1,3})\}? ?=(?:.*[=≡])?([^=≡]+)")


def _asked(question: Question) -> list[str]:
    """Which of the results of a division are asked for, in order."""
    items = question.node.items if isinstance(question.node, ListOf) else (question.node,)
    names = [node.name if isinstance(node, Call) else "" for node in map(question.resolved, items)]
    return names if set(names) <= {"quotient", "remainder"} else []


def _division_identity(question: Question, text: str) -> tuple[str, str] | None:
    """q and r in `f = (g)(q) + r`, where g is the question's divisor."""
    if not question.function or not isinstance(divisor := question.arguments[1], Polynomial):
        return None
    match = re.fullmatch(r"[^=]+= ?(\(.+\)) ?([-+][^()=]+)", text)
    factors = [group.text for group in adjacent_groups(Piece(re.sub(r"\) ?\* ?\(", ")(", match[1])))] if match else []
    if match and len(factors) == 2:
        for first, second in (factors, factors[::-1]):
            with suppress(WorkbenchError):
                if read_polynomial(first, divisor.field) == divisor:
                    return second[1:-1], match[2].lstrip("+ ")
    return None


def _division(question: Question, lines: Sequence[Line], asked: Sequence[str]) -> Line | None:
    number, last = lines[-1].number, clean(lines[-1].text).strip()
    worded = _IN_WORDS.fullmatch(last)
    results = (worded[1], worded[2]) if worded and not has_prose(worded[1]) else _division_identity(question, last)
    if results is None and "quotient" in asked:
        rows = [line for line in lines if re.search(r"[^\W_]", line.text)]
        is_drawn = len(rows) > 3 and _BRACE.fullmatch(rows[1].text)
        if is_drawn and not any("=" in row.text or has_prose(row.text) for row in rows):
            number, results = rows[0].number, (rows[0].text, last)
    return results and Line(number, ", ".join(results[name == "remainder"].strip() for name in asked))


def _horner(question: Question, last: Line) -> Line | None:
    f = question.arguments[0]
    if not isinstance(f, Polynomial) or len(last.text.split()) < 3:
        return None
    row = read_word(last.text.rpartition(":")[2], f.field).labels
    is_row = len(row) == f.degree + 1 and row[0] == f.leading and row != f.coefficients[::-1]
    return Line(last.number, str(row[-1])) if is_row else None


def _components(lines: Sequence[Line], kind: WordKind) -> Line | None:
    """`s1 = 3, s2 = 4`, on one line or several."""
    length = kind.length or 0
    claims = [part for line in lines[-length:] for part in clauses(Piece(clean(line.text), line.number))][-length:]
    matches = (_COMPONENT.fullmatch(claim.text.rstrip(",;")) for claim in reversed(claims))
    several = rf",|0\d|\d \d|\d{{{len(str(kind.alphabet.q - 1)) + 1}}}"
    found = [match for match in takewhile(lambda match: match and not re.search(several, match[3]), matches) if match]
    if len(found) < 2 or len({match[1] for match in found}) != 1:
        return None
    entries = {int(match[2]): match[3].strip() for match in found}
    # Under other conventions the subscripts, other than a syndrome's, may run the other way.
    is_usual = found[0][1] in "sS" or not (
        conventions().highest_first or conventions().message_order == "constant-last"
    )
    if not is_usual or sorted(entries) not in (list(range(length)), list(range(1, length + 1))):
        raise AmbiguousError("it is not clear which entry goes where; write the word out")
    return Line(claims[0].line, f"({', '.join(entries[i] for i in sorted(entries))})")


def answer_inside(question: Question, lines: Sequence[Line]) -> Line | None:
    """The answer written out alone, if the lines end in one of these layouts."""
    lines = [line for line in lines if line.text.strip()]
    if not lines or any(len(line.text) > _LONGEST_LINE for line in lines):
        return None
    with suppress(WorkbenchError):
        if asked := _asked(question):
            return _division(question, lines, asked)
        if question.function == "evaluate" and isinstance(question.model, Element):
            return _horner(question, lines[-1])
    kind = question.kind.kind if isinstance(question.kind, OrNothing) else question.kind
    if isinstance(kind, WordKind) and (kind.length or 0) > 1 and "=" in lines[-1].text:
        return _components(lines, kind)
    return None
