"""Tables: of any values, standard arrays and syndrome tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from workbench.algebra.word import Word
from workbench.decoding.array import StandardArray
from workbench.decoding.syndrome import SyndromeTable
from workbench.errors import ReadError
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.collections import ListKind, SetKind, read_item
from workbench.language.choices.finding import Finding
from workbench.language.choices.tables import judge_array, judge_syndrome_table
from workbench.language.values import frozen, in_order
from workbench.notation import Row, read_list, read_table, read_word, read_words
from workbench.notation.guard import on_line
from workbench.steps import Table
from workbench.wording import counted

T = TypeVar("T")

_MOST_ROWS_NAMED = 5
_SYNDROME_OF = re.compile(r"(?im)^[ \t]*(?:s|syn|syndrome)\(([^()\n]+)\) ?=")
_HEADING = re.compile(r"(?!alpha|omega|true|false|none|null|undefined|yes)\b[^\W\d]{3}|^\D*$", re.IGNORECASE)


def read_rows(text: str, read_row: Callable[[Row], T]) -> list[T]:
    """The rows of a table. Headings and whatever comes before them are passed over; any other bad row is an error."""
    rows: list[T] = []
    problem: ReadError | None = None
    for row in read_table(text):
        try:
            with on_line(row.line_offset):
                rows.append(read_row(row))
        except ReadError as error:
            written = " ".join(row.cells)
            if not rows and ("=" in written or _HEADING.search(written)):
                problem = None
            elif not _HEADING.search(written) or re.search(r"\d\d", written):
                problem = problem or error
    if problem or not rows:
        raise problem or ReadError("no row of a table is found")
    return rows


def _read_cells(kind: ListKind, row: Row) -> tuple[Any, ...]:
    if len(row.cells) == len(kind.items):
        return tuple(frozen(read_item(item, cell)) for item, cell in zip(kind.items, row.cells, strict=True))
    cells = kind.read(", ".join(cell.strip("()") if len(row.cells) == 2 else cell for cell in row.cells))
    if len(cells) != len(kind.items):
        raise ReadError(f"a row has {counted(len(cells), 'entry', 'entries')}, where {len(kind.items)} are expected")
    return tuple(map(frozen, cells))


def _read_table(kind: ListKind, text: str) -> list[tuple[Any, ...]]:
    try:
        if re.match(r"\s*\\?[\[{(]\s*[\[(]|[^\n]*[)\]]\s*,\s*[(\[]|[^\n]*;[^\n]*$", text):
            return read_list(
                text, lambda piece: tuple(map(frozen, kind.read(piece))), lambda row: len(row) == len(kind.items)
            )
    except ReadError:
        pass
    return read_rows(text, lambda row: _read_cells(kind, row))


def _write_table(kind: ListKind, rows: Sequence[Sequence[Any]]) -> str:
    return "\n".join(" | ".join(kind.kind_of(i).write(cell) for i, cell in enumerate(row)) for row in rows)


@dataclass(frozen=True)
class TableKind(Kind):
    """Rows of one shape. They may come in any order if the model is a set, or if their first cells name them."""

    row: ListKind
    is_set: bool
    layout = "table"

    def __post_init__(self) -> None:
        vars(self).update(noun="a table, one row a line: " + " | ".join(item.noun for item in self.row.items))

    def read(self, text: str) -> list[tuple[Any, ...]]:
        return _read_table(self.row, text)

    def write(self, value: Any) -> str:
        return _write_table(self.row, in_order(value) if isinstance(value, frozenset) else value)

    def shown(self, value: Any) -> object:
        rows = in_order(value) if isinstance(value, frozenset) else value
        return Table([], [[self.row.kind_of(i).shown(cell) for i, cell in enumerate(row)] for row in rows])

    def usable(self, answer: Any) -> Any:
        rows = [self.row.usable(row) for row in answer]
        return frozenset(map(frozen, rows)) if self.is_set else rows

    def compare(self, answer: Any, model: Any) -> Finding:
        names = [frozen(row[0]) for row in model]
        named = len(set(names)) == len(names)
        if not (self.is_set or (named and not all(isinstance(name, int) for name in names))):
            return ListKind((self.row,) * len(model)).compare(answer, model)
        rows = _Rows(self.row, names=frozenset(names) if named else frozenset())
        return rows.compare(frozenset(map(frozen, answer)), frozenset(map(frozen, model)))


@dataclass(frozen=True)
class _Rows(SetKind):
    names: frozenset[Any] = frozenset()

    def penalty(self, extra: set[Any], answer: frozenset[Any]) -> int:
        """A wrong row costs only itself, unless it is not asked for or is a second try."""
        tries = Counter(row[0] for row in answer)
        return sum(row[0] not in self.names or tries[row[0]] > 1 for row in extra)

    def remarks(self, extra: set[Any], missing: set[Any]) -> Finding:
        tried = {row[0] for row in extra} & self.names
        finding = super().remarks(
            {row for row in extra if row[0] not in tried}, {row for row in missing if row[0] not in tried}
        )
        for row in in_order(row for row in missing if row[0] in tried)[:_MOST_ROWS_NAMED]:
            finding = finding.saying("The row for {{name}} is wrong.", name=row[0])
            finding = finding.revealing("It should be {{row}}.", row=self.item.write(row))
        return finding


@dataclass(frozen=True)
class ArrayKind(Kind):
    model: StandardArray
    noun = "a standard array, one coset a line with its leader first"
    layout = "table"

    def read(self, text: str) -> StandardArray:
        code = self.model.code

        def read_row(row: Row) -> tuple[Word, ...]:
            cells = [cell for cell in row.cells if cell]
            if len(cells) > 1 and re.fullmatch(r"(?:row ?)?\d+\.|[^=]*\+ ?C", cells[0], re.IGNORECASE):
                cells = cells[1:]
            words = tuple(word for cell in cells for word in read_words(cell, code.field, code.length))
            has_leader_column = len(words) == code.size + 1 and words[0] == words[1]
            return words[1:] if has_leader_column else words

        if "\n" not in text.strip():
            text = re.sub(r"[;/]|(?<=\])\s*,\s*(?=\[\[)", "\n", text)
        rows = [row for row in read_rows(text, read_row) if row]
        has_messages = len(rows) > 1 and all(len(word) == code.dimension < code.length for word in rows[0])
        return StandardArray(code, tuple(rows[has_messages:]))

    def write(self, value: StandardArray) -> str:
        return "\n".join("  ".join(map(str, row)) for row in value.rows)

    def shown(self, value: StandardArray) -> object:
        width = max(map(len, value.rows), default=0)
        return Table([], [[*row, *[""] * (width - len(row))] for row in value.rows])

    def compare(self, answer: StandardArray, model: StandardArray) -> Finding:
        return judge_array(answer.rows, model.code)


@dataclass(frozen=True)
class SyndromeTableKind(Kind):
    model: SyndromeTable
    all_leaders: bool = False
    layout = "table"

    def __post_init__(self) -> None:
        vars(self).update(
            noun=f"a table, one row a line: syndrome | {'all its leaders' if self.all_leaders else 'leader'}"
        )

    def read(self, text: str) -> SyndromeTable:
        leaders: dict[Word, tuple[Word, ...]] = {}
        if "\n" not in text.strip() and ":" not in text and "->" not in text:
            text = text.replace(";", "\n")
        text = re.sub(r"(?m)^([\d ]+)=(?=[\d ]+$)", r"\1|", text)
        text = _SYNDROME_OF.sub(r"\1 |", text)
        for syndrome, tied in self._upright(read_rows(text, self._read_row)):
            leaders[syndrome] = tuple(dict.fromkeys((*leaders.get(syndrome, ()), *tied)))
        return SyndromeTable(self.model.check_matrix, leaders)

    def _upright(self, rows: list[tuple[Word, list[Word]]]) -> list[tuple[Word, list[Word]]]:
        """A table may also be a row of syndromes and a row of their leaders."""
        check = self.model.check_matrix
        lines = sorted(([first, *others] for first, others in rows), key=lambda words: len(words[0]))
        lengths = [{len(word) for word in words} for words in lines]
        if lengths != [{check.height}, {check.width}] or check.height == check.width:
            return rows
        if len(lines[0]) != len(lines[1]):
            raise ReadError("there are not as many leaders as syndromes")
        return [(syndrome, [leader]) for syndrome, leader in zip(*lines, strict=True)]

    def _read_row(self, row: Row) -> tuple[Word, list[Word]]:
        """The columns may come in either order: the syndrome is the shorter word."""
        check = self.model.check_matrix
        cells = [re.sub(r"\bor\b|/", ",", cell) for cell in row.cells if cell and cell != "or"]
        readings = []
        for syndrome, others in ((cells[0], cells[1:]), (cells[-1], cells[:-1])) if len(cells) > 1 else ():
            try:
                tied = [word for cell in others for word in read_words(cell, check.field, check.width)]
                readings.append((read_word(syndrome, check.field, check.height), tied))
            except ReadError:
                continue
        if not (readings := [(syndrome, tied) for syndrome, tied in readings if tied]):
            raise ReadError("a row holds a syndrome and its leader, as in 01 | 0100")
        return max(readings, key=lambda reading: len(reading[1][0]) - len(reading[0]))

    def write(self, value: SyndromeTable) -> str:
        return "\n".join(f"{syndrome} | {', '.join(map(str, tied))}" for syndrome, tied in value.leaders.items())

    def shown(self, value: SyndromeTable) -> object:
        return value.table()

    def compare(self, answer: SyndromeTable, model: SyndromeTable) -> Finding:
        return judge_syndrome_table(answer.leaders, model, all_leaders=self.all_leaders)
