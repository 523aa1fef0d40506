"""Row operations, as people write them between matrices."""

from __future__ import annotations

import re
from dataclasses import dataclass

from workbench.algebra.field import Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.printing import Mathematics
from workbench.errors import InputError, ReadError
from workbench.notation.brackets import Piece, split, unwrapped
from workbench.notation.field_arithmetic import FieldExpression
from workbench.notation.guard import ambiguous, on_line, quoted, reader, spend
from workbench.notation.text import clean
from workbench.wording import counted

_ROW = re.compile(r"(?:[Rr]ow ?|[RrL])_?(?:\{ ?([0-9]{1,6}) ?\}|([0-9]{1,6}))'?")
_ASSIGNMENT = re.compile(r"<-+>|<=>|-+>|=>|<-+|:=|[-+*/]?=")
_SWAP = re.compile(
    r"(?:swap|exchange|interchange) (?:rows )?\(?R?([0-9]{1,6})(?:, ?| and | with | )R?([0-9]{1,6})\)?", re.I
)
_BETWEEN = r"[,;\n~&]|\\\\|\b(?:then|and)\b|(?<=[0-9]) +(?=R[0-9]+ ?(?:<-|->|:=|[-+*/]?=))"
_OVER_AN_ARROW = re.compile(r"\\(?:overset|underset|stackrel|substack)|\{(?:~|->)\}|(?:^|(?<=\n))[ \t]*->")
_PHRASES = {
    r"add (.{1,99}) to (R[0-9]+)": r"\2 += \1",
    r"subtract (.{1,99}) from (R[0-9]+)": r"\2 -= \1",
    r"multiply (R[0-9]+) by (.{1,99})": r"\1 *= \2",
}
_ROW_POWER = 10**4
"""The i-th row named stands as x^(this + i), so a product or a quotient of rows lands outside their range."""


@dataclass(frozen=True, repr=False)
class RowStep(Mathematics):
    """Swap `target` with `swap_with`, or replace it by a `combination` of (row, label) pairs. Rows count from 0."""

    field: Field
    target: int
    swap_with: int | None = None
    combination: tuple[tuple[int, int], ...] = ()

    @property
    def is_reversible(self) -> bool:
        """Whether the step keeps the row space of every matrix."""
        return self.swap_with is not None or self.target in dict(self.combination)

    def apply(self, matrix: Matrix) -> Matrix:
        """The matrix after this step."""
        weights = dict(self.combination)
        last = max(self.target, self.swap_with or 0, *weights)
        if last >= matrix.height:
            raise InputError(f"there is no row {last + 1} in a matrix of {counted(matrix.height, 'row')}")
        rows = list(matrix.rows)
        if self.swap_with is None:
            rows[self.target] = matrix.combine([weights.get(i, 0) for i in range(len(rows))])
        else:
            rows[self.target], rows[self.swap_with] = rows[self.swap_with], rows[self.target]
        return Matrix(matrix.field, rows, matrix.width)

    def _shown(self, *, latex: bool) -> str:
        row, to, swap = ("R_{{{}}}", r"\to", r"\leftrightarrow") if latex else ("R{}", "->", "<->")
        if self.swap_with is not None:
            return f"{row.format(self.target + 1)} {swap} {row.format(self.swap_with + 1)}"
        terms = []
        for i, label in sorted(self.combination, key=lambda pair: pair[0] != self.target):
            scalar = self.field.show(label, latex=latex, entry=True)
            terms.append(("" if label == 1 else f"({scalar}) " if "+" in scalar else f"{scalar} ") + row.format(i + 1))
        if len(terms) == 1 and not self.is_reversible:
            to = r"\gets" if latex else "<-"
        return f"{row.format(self.target + 1)} {to} {' + '.join(terms) or '0'}"

    def __str__(self) -> str:
        return self._shown(latex=False)

    def latex(self) -> str:
        return self._shown(latex=True)

    def to_json(self) -> str:
        return str(self)


def _index(digits: str) -> int:
    if int(digits) == 0:
        raise ReadError("rows are counted from 1")
    return int(digits) - 1


def _single_row(text: str) -> int | None:
    match = re.fullmatch(r"R([0-9]{1,6})", text)
    return _index(match[1]) if match else None


def _combination(text: str, field: Field) -> tuple[tuple[int, int], ...]:
    rows: dict[int, int] = {}

    def as_power(match: re.Match[str]) -> str:
        return f"{match[1] + '*' if match[1] else ''}(x^{_ROW_POWER + rows.setdefault(_index(match[2]), len(rows))})"

    try:
        expression = FieldExpression(re.sub(r"([0-9)}])? ?R([0-9]{1,6})", as_power, text), field, ("x",))
        terms = expression.terms(expression.tree)
    except ReadError:
        terms = {0: 1}
    by_power = {_ROW_POWER + i: row for row, i in rows.items()}
    if "x" in text or not terms.keys() <= by_power.keys():
        raise ReadError(f"{quoted(text)} is not a combination of rows over {field}, such as R3 + 2R1")
    return tuple(sorted((by_power[power], label) for power, label in terms.items()))


def _unassigned(text: str, field: Field) -> RowStep:
    rows = list(dict.fromkeys(_index(digits) for digits in re.findall(r"R([0-9]{1,6})", text)))
    if not rows:
        raise ReadError(f"{quoted(text)} is not a row operation, such as R1 <-> R2 or R3 -> R3 + 2R1")
    steps = [RowStep(field, row, None, _combination(text, field)) for row in rows[:2]]
    if len(steps) > 1:
        raise ambiguous(text, steps[0], steps[1], "say which row is replaced")
    return steps[0]


def _step(text: str, field: Field) -> RowStep:
    spend(100)
    for phrase, symbols in _PHRASES.items():
        if match := re.fullmatch(phrase, text, re.IGNORECASE):
            text = match.expand(symbols).replace(" times ", " * ")
    sign = _ASSIGNMENT.search(text)
    if sign is None:
        return _unassigned(text, field)
    left, right = text[: sign.start()].strip(), text[sign.end() :].strip()
    target, other = _single_row(left), _single_row(right)
    if sign[0][0] == "<" and sign[0][-1] == ">":
        if target is None or other is None:
            raise ReadError(f"{quoted(text)} is not a swap of two rows, such as R1 <-> R2")
        return RowStep(field, target, other)
    if sign[0][-1] == ">" and target is not None and other not in (None, target):
        raise ambiguous(text, f"{left} <-> {right}", "one row copied over the other", "write <-> for a swap")
    if target is None and other is not None and (sign[0][-1] == ">" or sign[0] == "="):
        target, right = other, left
    if target is None:
        raise ReadError(f"{quoted(text)} does not say which row is replaced")
    if sign[0] in ("+=", "-=", "*=", "/="):
        right = f"{left} {sign[0][0]} ({right})"
    return RowStep(field, target, None, _combination(right, field))


def _operations(piece: Piece) -> list[Piece]:
    parts = split(unwrapped(piece), _BETWEEN)
    return parts if parts == [piece] else [operation for part in parts for operation in _operations(part)]


@reader
def read_row_operations(text: str, field: Field) -> list[RowStep]:
    """The operations of one step, in order; none for a bare `~`.

    >>> from workbench.algebra.fields import GF
    >>> read_row_operations("L2 ← L2 - L1, R1 <-> R3", GF(3))
    [R2 -> R2 + 2 R1, R1 <-> R3]
    """
    body = _ROW.sub(lambda match: f"R{match[1] or match[2]}", _OVER_AN_ARROW.sub("", clean(text)))
    steps = []
    for number, piece in enumerate(_operations(Piece.of(_SWAP.sub(r"R\1 <-> R\2", body))), 1):
        with on_line(piece.line, f"operation {number}"):
            steps.append(_step(piece.text, field))
    return steps


def is_row_operations(line: str) -> bool:
    """Whether a line of working is meant as row operations, well formed or not, and not as a row of a matrix.

    >>> is_row_operations("r_1 += r_2"), is_row_operations("~"), is_row_operations("1 0 2")
    (True, True, False)
    """
    body = line[:500].strip("$ \t")
    arrows = ("~", "∼", "->", "→", r"\sim", r"\to", r"\rightarrow", r"\longrightarrow")
    return body in arrows or bool(_ROW.search(body) or _SWAP.search(body) or re.search("[RrL][₁-₉]", body))
