"""What stands after `by`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from workbench.errors import ReadError
from workbench.language import Node, parse
from workbench.proving.script import split_outside_brackets

_NAME = r"[^\W\d]\w*"
_VALUE = re.compile(rf"({_NAME})((?:\[\s*{_NAME}\s*\])*)\s*:?=\s*(.+)")
_INDUCTION = re.compile(
    rf"(?:strong )?induction(?: on ({_NAME}))?(?: (?:from|starting at) (?:{_NAME} ?= ?)?(.+))?", re.I
)
_HYPOTHESIS = re.compile(r"(?:the )?(?:induct(?:ion|ive) (?:hypothesis|assumption)|i\.?h)", re.I)
_FREE = re.compile(
    r"(?:the )?(?:definitions?(?: of .*)?|def|arithmetic|algebra|logic|hypothes[ei]s|assumptions?|cases|contradiction"
    r"|computation|calculation|evaluation|substitution|rearranging|simplification|above|previous(?: line| step)?)",
    re.I,
)
_LABELS = re.compile(r"(?:(?:lines?|steps?) )?\(?(\d+[a-z]?(?:\.\d+)*)\)?(?: ?(?:-|–|\.\.|to) ?\(?(\d{1,4})\)?)?", re.I)


@dataclass(frozen=True)
class Value:
    """`u = v + w`, or `f[i] = i + 1` for a function."""

    name: str
    parameters: tuple[str, ...]
    node: Node


@dataclass
class Reasons:
    labels: list[str] = field(default_factory=list)
    names: list[tuple[str, list[Value]]] = field(default_factory=list)
    """Ids of theorems, or labels that are words, each with the values that are given for its variables."""
    witnesses: list[Node] = field(default_factory=list)
    induction: tuple[str | None, Node | None] | None = None
    """The variable and the start, where they are given."""
    induction_hypothesis: bool = False


def read_induction(text: str) -> tuple[str | None, Node | None] | None:
    found = _INDUCTION.fullmatch(text)
    return (found[1], parse(found[2]) if found[2] else None) if found else None


def read_reasons(text: str) -> Reasons:
    """
    >>> reasons = read_reasons("1-3 and hamming-metric with u = v, w = c, definition")
    >>> reasons.labels, [(name, len(values)) for name, values in reasons.names]
    (['1', '2', '3'], [('hamming-metric', 2)])
    """
    reasons = Reasons()
    for piece in split_outside_brackets(text, r"[,;]"):
        head, *rest = (
            re.split(r"(?:^|\s)(?:with|at|taking)\s", piece, maxsplit=1) if not _INDUCTION.fullmatch(piece) else [piece]
        )
        if _VALUE.fullmatch(head) or re.match(r"(?:the )?witness(?:es)? ", head, re.I):
            head, rest = "", [re.sub(r"^(?:the )?witness(?:es)? ", "", piece, flags=re.I)]
        for item in filter(None, re.split(r"(?:^|\s)(?:and|&)\s", head)):
            _add(reasons, item.strip(" `"))
        for given in rest:
            _add_value(reasons, given)
    return reasons


def _add(reasons: Reasons, item: str) -> None:
    if _HYPOTHESIS.fullmatch(item):
        reasons.induction_hypothesis = True
    elif induction := read_induction(item):
        reasons.induction = induction
    elif found := _LABELS.fullmatch(item):
        is_range = found[2] and found[1].isdigit() and len(found[1]) < 5
        reasons.labels += map(str, range(int(found[1]), int(found[2]) + 1)) if is_range else [found[1]]
    elif re.fullmatch(r"[\d\s]+", item):
        reasons.labels += item.split()
    elif not _FREE.fullmatch(item):
        reasons.names.append((re.sub(r"^(?:the |theorem |lemma )+", "", item, flags=re.I), []))


def _add_value(reasons: Reasons, text: str) -> None:
    try:
        found = _VALUE.fullmatch(text)
        node = parse(found[3] if found else text)
    except ReadError as error:
        raise ReadError(f"the value {text[:60]} cannot be read: {error.message}") from None
    parameters = tuple(re.findall(_NAME, found[2])) if found else ()
    if found and reasons.names:
        reasons.names[-1][1].append(Value(found[1], parameters, node))
    if not parameters:
        reasons.witnesses.append(node)
