"""Finding the answer among the working: it is the last value written."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from workbench.errors import AmbiguousError, LimitError, ReadError, WorkbenchError
from workbench.grading.kinds.algebraic import Factors, MatrixKind, WordKind
from workbench.grading.kinds.base import Kind, UnfinishedError
from workbench.grading.kinds.collections import ListKind, ParametersKind, SetKind
from workbench.grading.kinds.formulas import Condition, Formula
from workbench.grading.kinds.numbers import Number
from workbench.grading.kinds.phrases import OrNothing, Phrase
from workbench.grading.kinds.truths import Truth
from workbench.grading.matrices import written_matrices
from workbench.grading.sheet import Line
from workbench.grading.statements import (
    ALTERNATIVE,
    APPROXIMATION,
    EQUALS,
    before_checks,
    clauses,
    has_prose,
    joined,
    statements,
    without_bullets,
    without_lead_in,
    without_qualifiers,
    without_remark,
    without_unit,
)
from workbench.limits.grading import STATEMENT_LENGTH, WORKING_LINES
from workbench.limits.notation import ANSWER_LENGTH
from workbench.notation import is_row_operations, line_offset
from workbench.notation.brackets import Piece, split
from workbench.notation.guard import quoted
from workbench.notation.text import clean

_MOST_CLOSING_LINES = 6
_MOST_FACTOR_LINES = 40
_COUNT = r"A_?[{(]?\d"
_IN_NAMES = re.compile(r"(?=.*[A-Za-z])(?!.*[A-Za-z]{3})[-+*/^()|_{}\w ]{1,30}")
_IN_BLOCKS = re.compile(r"\bI(?:_?\{?\w\}?)? ?(?:\||\\mid)|(?:\||\\mid) ?-?I(?![a-z]{2})")
"""As in `(I | A)`, after which A alone may be written out."""
_RETRACTION = re.compile(r"(?i)\b(?:wrong|sorry|actually|instead|mistake|ignore|answer|no,|not sure)")


@dataclass(frozen=True)
class Found:
    """An answer's text with its line, and its value or the reason that it has none."""

    text: str
    line: int
    value: Any = None
    error: WorkbenchError | None = None
    passed_over: int | None = None
    """The line of something later that was taken for a remark, though it may be the answer."""
    stated: Found | None = None
    """What the answer would be if the student drew the line between answer and remarks elsewhere."""


def _read(kind: Kind, statement: Line, text: str | None = None) -> Found:
    text = statement.text if text is None else text
    line = statement.number + statement.text.count("\n", 0, max(statement.text.rfind(text.strip()), 0))
    try:
        return Found(text, line, kind.read(text.strip()))
    except (ReadError, LimitError) as error:
        return Found(text, line + line_offset(error), error=error)


def _is_final(found: Found) -> bool:
    """Whether cutting more prose or working away could not help."""
    if isinstance(found.error, AmbiguousError):
        return "=" not in found.text or " or " in found.text
    return found.error is None or isinstance(found.error, UnfinishedError | LimitError)


def _refuse_alternatives(statement: Line, text: str) -> Found | None:
    if not ALTERNATIVE.search(text):
        return None
    return Found(text, statement.number, error=AmbiguousError(f"{quoted(text)} offers more than one answer; give one"))


def _name_in(text: str) -> str | None:
    """The name that a clean claim such as `g(x) = ...` starts with."""
    named = re.match(r"(?:[a-z]{2,} )*([^\W\d]\w*)(?:\([\w, ]*\))? ?=", text.strip())
    return named[1] if named else None


def _shortenings(claim: str, kind: Kind) -> Iterator[str]:
    """Ever shorter ends of a clean claim, one of which should be its value alone."""
    yield claim
    if not isinstance(kind, Condition):
        yield (claim := split(Piece(claim), EQUALS, keep_blank=True)[-1].text)
    if isinstance(kind, Number):
        claim = without_qualifiers(claim)
    yield (claim := without_lead_in(claim))
    yield without_unit(claim)


def _in_claim(statement: Line, claim: str, kind: Kind) -> Found:
    for shorter in dict.fromkeys(_shortenings(claim, kind)):
        if _is_final(found := _read(kind, statement, shorter.strip() or claim)):
            break
    sides = [] if _is_final(found) or isinstance(kind, Condition) else split(Piece(claim), EQUALS)
    if len(sides) > 1 and _IN_NAMES.fullmatch(sides[-1].text):
        # `3 = n - k + 1` ends in a remark on its value.
        before = _read(kind, statement, sides[-2].text)
        return found if before.error else replace(before, passed_over=found.line)
    return found


def _has_shape(found: Found, kind: Kind) -> bool:
    """Whether something was read, and is of the size that is expected."""
    kind = kind.kind if isinstance(kind, OrNothing) else kind
    if found.error is not None or found.value is None:
        return _is_final(found)
    if isinstance(kind, MatrixKind):
        return kind.width in (None, found.value.width)
    return not isinstance(kind, WordKind) or kind.length in (None, len(found.value))


def _last_meant(texts: Sequence[str], read: Callable[[int], Found], kind: Kind, names: Collection[str]) -> Found:
    """The last of some claims, unless it is plainly about something else and one just before it is not."""
    last = len(texts) - 1
    named = [i for i, text in enumerate(texts) if _name_in(text) in names]
    if named and _name_in(texts[last]) not in (None, "answer", *names) and _has_shape(found := read(named[-1]), kind):
        return found if named[-1] == last else replace(found, passed_over=read(last).line)
    closing = found = read(last)
    for i in reversed(range(max(last - _MOST_CLOSING_LINES, 0), last)):
        is_remark = (has_prose(texts[i + 1]) or _name_in(texts[i + 1])) and not _RETRACTION.search(texts[i + 1])
        if _has_shape(found, kind) or not is_remark:
            break
        if _has_shape(found := read(i), kind):
            has_value = any(re.search(r"\d", text) for text in texts[i + 1 :])
            return replace(found, passed_over=closing.line) if has_value else found
    is_aside = _name_in(texts[last]) not in (None, *names) or re.match(r"\w+\(\d", texts[last])
    if last and (is_aside or has_prose(texts[last])) and not _RETRACTION.search(texts[last]):
        is_bare = "=" not in texts[0] and not has_prose(texts[0])
        named = [i for i in named if i < last]
        if (named or is_bare) and (stated := read(named[-1] if named else 0)).error is None:
            return replace(closing, stated=closing.stated or stated)
    return closing


def _in_statement(statement: Line, kind: Kind, names: Collection[str]) -> Found:
    found = _read(kind, statement)
    if _is_final(found) or len(statement.text) > STATEMENT_LENGTH.value:
        return found
    if isinstance(kind, Formula) and (estimate := APPROXIMATION.search(statement.text)):
        exact = _in_statement(Line(statement.number, statement.text[: estimate.start()]), kind, names)
        if exact.error is None:
            return exact
    text = without_remark(whole := clean(statement.text))
    if any(name in names for name in re.findall(r"[,;] (\w+) ?=", whole[len(text) :])):
        text = whole  # The remark was only an aside on the way to the answer.
    text = text.strip()
    if not isinstance(kind, Condition) and (refusal := _refuse_alternatives(statement, text)):
        return refusal
    claims = [piece.text for piece in clauses(Piece(text))] or [text]
    if len(claims) > 1 and isinstance(kind, ListKind):
        for items in (text, without_lead_in(text)):
            if _is_final(found := _read(kind, statement, items)):
                return found
        if re.match(_COUNT, claims[-1]):
            return found  # One count alone would be read as all the others being zero.
    return _last_meant(claims, lambda i: _in_claim(statement, claims[i], kind), kind, names)


def _column(written: Sequence[Line], kind: Kind) -> Sequence[Line]:
    """The last lines, if they are a word with one symbol on each."""
    word = kind.kind if isinstance(kind, OrNothing) else kind
    if not isinstance(word, WordKind) or (word.length or 0) < 2:
        return ()
    digits = len(str(word.alphabet.q - 1))
    symbol = re.compile(rf"[\s|(\[]*-?(?:\d{{1,{digits}}}|[aαwωX][\^\d{{}}+]*)[\s|)\]]*")
    run = list(takewhile(lambda line: symbol.fullmatch(line.text), reversed(written)))
    return run[::-1] if len(run) > 1 else ()


def _factor_lines(written: Sequence[Line], kind: Kind) -> Sequence[Line]:
    """The last lines, if they list factors one a line."""
    run = list(takewhile(lambda line: not re.search(r"[=,(]|\w{3}", line.text), reversed(written)))
    return (
        [Line(number, text + ",") for number, text in run[::-1]] if isinstance(kind, Factors) and len(run) > 1 else ()
    )


def _all_factors(written: Sequence[Line], kind: Factors, last: Found) -> Found:
    """The factors on the last few lines together, if only together they have the degree of the question."""
    texts, degree = list[str](), 0
    for statement in reversed(written[-_MOST_FACTOR_LINES:]):
        found = _in_statement(statement, kind, ())
        if found.error or degree >= kind.degree:
            break
        texts.append(found.text.rpartition("=")[2].strip("$ ,."))
        degree += sum(f.degree * power for f, power in found.value.factors)
    if len(texts) < 2 or degree != kind.degree:
        return last
    together = _read(kind, Line(last.line, ", ".join(reversed(texts))))
    return last if together.error else together


def _on_a_line(written: Sequence[Line], kind: Kind, names: Collection[str]) -> Found:
    if run := _column(written, kind) or _factor_lines(written, kind):
        return _read(kind, joined(run))
    texts = [statement.text.strip("$ \t") for statement in written]
    found = _last_meant(texts, lambda i: _in_statement(written[i], kind, names), kind, names)
    return _all_factors(written, kind, found) if isinstance(kind, Factors) and not found.error else found


def _truth(written: Sequence[Line], kind: Truth) -> Found:
    if (last := _read(kind, written[-1])).error is None:
        return last
    claims = {claim: line for line in written for claim in kind.claims(clean(line.text).strip())}
    if len(claims) > 1:
        return Found(last.text, last.line, error=AmbiguousError(f"this says both {' and '.join(kind.words)}; give one"))
    return next((Found(kind.write(claim), line.number, claim) for claim, line in claims.items()), last)


def _item_of(statement: Line) -> Line:
    """`u G = 0121`, `01 -> 0121` and `0121 (weight 3)` list 0121."""
    text = without_remark(whole := clean(statement.text))
    if re.match(_COUNT, text.strip()):
        return Line(statement.number, text)
    text = re.sub(r"(?<=\})(?: ?= ?[A-Za-z]_?\{?\d*\}?)+$", "", text)
    items = [
        split(claim, rf"{EQUALS}|->|:", keep_blank=True)[-1].text
        for claim in split(Piece(text), r"[,;]\s(?=[^,;]*(?:=|->))")
    ]
    return Line(statement.number, ", ".join(items)) if text != whole or re.search(r"=|->|:", text) else statement


def _is_complete(last: Found, kind: Kind) -> bool:
    """Whether the last statement is the whole list, so that the lines before it are working."""
    if last.error is not None:
        return False
    if isinstance(kind, ListKind):
        return len(last.value) == len(kind.items) and not re.fullmatch(rf"{_COUNT}[^,;]*", last.text.strip())
    is_nested = isinstance(kind, SetKind) and isinstance(kind.item, SetKind)
    value = clean(last.text).rpartition("=")[2].strip()
    return bool(re.match(r"\{\s*\{" if is_nested else r"\{|\[\s*[(\[\d]*[^\]]*[;\]].+", value))


def _list_ending_at(written: Sequence[Line], kind: Kind) -> Found:
    """The longest run of last lines that reads as a list, and that starts after a line of working or prose."""
    last = _in_statement(written[-1], kind, ())
    is_listing = isinstance(kind, SetKind) and len(re.findall("=|->", written[-1].text)) > 1
    if _is_complete(last, kind) or (len(written) == 1 and not is_listing):
        return last
    starts = [i + 1 for i, line in enumerate(written[:-1]) if has_prose(without_remark(line.text)) or "=" in line.text]
    for start in (0, *starts[-_MOST_CLOSING_LINES:]):
        found = _read(kind, joined(written[start:]))
        if found.error is not None and not isinstance(kind, ParametersKind):
            items = _read(kind, joined([_item_of(line) for line in written[start:]]))
            found = found if items.error else items
        if _is_final(found):
            return found
    return last if last.error is None and (len(written) == 1 or has_prose(written[-1].text)) else found


def _as_list(written: Sequence[Line], kind: Kind) -> Found:
    texts = [statement.text for statement in written]
    found = _last_meant(texts, lambda i: _list_ending_at(written[: i + 1], kind), kind, ())
    if found.error is not None or re.match(r"(?:[^=]*=)?[\s$\\]*[\[{(]", found.text):
        return found
    if (
        isinstance(kind, ListKind)
        and len(found.value) != len(kind.items)
        and len(re.findall("[=:]", "".join(texts))) > 1
    ):
        problem = ReadError("it is not clear which value goes where; give them all in order, as in [1, 0, 2]")
        return Found(found.text, found.line, error=problem)
    if isinstance(kind, SetKind) and isinstance(kind.item, WordKind) and kind.item.length:
        words = re.findall(rf"\b\d{{{kind.item.length}}}\b", " ".join(texts))
        if (
            len(set(words)) not in (0, len(found.value))
            and not (every := _read(kind, Line(found.line, " ".join(words)))).error
        ):
            return replace(found, stated=every)
    return found


def _matrix(lines: Sequence[Line], kind: MatrixKind, names: Collection[str], is_reduction: bool) -> Found:
    whole = joined(lines)
    if any(len(line.text) > STATEMENT_LENGTH.value for line in lines):
        return _read(kind, whole)
    matrices = written_matrices(lines, kind.height, kind.width, cut=is_reduction)
    start = matrices[-2].lines[-1].number if len(matrices) > 1 else 0
    for line in (line for line in lines if line.number >= start and not is_row_operations(line.text)):
        is_between_values = re.search(r"\d", line.text) or not has_prose(line.text)
        if is_between_values and (refusal := _refuse_alternatives(line, without_remark(line.text))):
            return refusal
    if not matrices:
        return _read(kind, whole)
    last = _read(kind, matrices[-1].statement)
    for remark, earlier in zip(matrices[:0:-1], matrices[-2::-1], strict=True):
        if _has_shape(last, kind) or not remark.is_remark or remark.name in names:
            break
        if _has_shape(found := _read(kind, earlier.statement), kind):
            return replace(found, passed_over=last.line)
    if not (_has_shape(last, kind) or last.error) and _IN_BLOCKS.search(whole.text):
        return replace(last, passed_over=last.line)
    is_aside = len(matrices) > 1 and matrices[-1].name not in ("", *names) and not matrices[-1].linked
    if is_aside and not _RETRACTION.search(whole.text) and not (stated := _read(kind, matrices[-2].statement)).error:
        return replace(last, stated=stated)
    return last


def find_answer(lines: Sequence[Line], kind: Kind, names: Collection[str] = (), *, is_reduction: bool = False) -> Found:
    """The answer in the lines under a label. `names` are those that the student may give it.

    >>> from workbench.grading.sheet import numbered
    >>> find_answer(numbered("t = floor((7 - 1)/2)\\nso it corrects 3 errors."), Number()).value
    3
    """
    start = next((line.number for line in lines if line.text.strip()), lines[0].number)
    try:
        ANSWER_LENGTH.check(sum(len(line.text) for line in lines), "this answer")
        WORKING_LINES.check(len(lines), "this answer")
        if kind.layout == "table":
            return _read(kind, joined(lines))
        if isinstance(kind, MatrixKind):
            return _matrix(before_checks(lines), kind, names, is_reduction)
        items = without_bullets(lines) if kind.layout == "list" else lines
        written = [statement for statement in statements(before_checks(items)) if statement.text]
        if not written:
            raise ReadError(f"nothing is written where {kind.noun} is expected")
        if isinstance(kind, Truth):
            return _truth([statement for statement in statements(lines) if statement.text], kind)
        if isinstance(kind, Phrase) and not kind.options:
            return _read(kind, written[-1])
        return _as_list(written, kind) if kind.layout == "list" else _on_a_line(written, kind, names)
    except (ReadError, LimitError) as error:
        return Found("", start, error=error)
