"""The standard array, and decoding by it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from workbench.algebra.tabular import Tabular
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.syndrome import syndrome_table
from workbench.limits.decoding import TABLE_ENTRIES
from workbench.steps import Table, is_recording, note, silently


@dataclass(frozen=True, repr=False)
class StandardArray(Tabular):
    """The codewords in the top row, and under them one row for each other coset, with its leader on the left."""

    code: LinearCode
    rows: tuple[tuple[Word, ...], ...]

    @property
    def leaders(self) -> list[Word]:
        return [row[0] for row in self.rows]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> list[Word]:
        return list(self.rows[index])

    def table(self) -> Table:
        return Table(self.rows[0], self.rows[1:]) if len(self.rows) > 1 else Table([], self.rows)

    def to_json(self) -> list[list[list[int]]]:
        return [[word.to_json() for word in row] for row in self.rows]


def standard_array(code: LinearCode, leaders: Iterable[Word] = ()) -> StandardArray:
    """A standard array. Of tied leaders it takes the one given, or else the least.

    >>> from workbench.codes.families.basic import even_weight
    >>> len(standard_array(even_weight(3)))
    2
    """
    words = code.field.q**code.length
    TABLE_ENTRIES.check(words * code.length, "this standard array", "Use the syndrome table")
    with silently():
        table = syndrome_table(code.check_matrix)
    codewords = list(code)
    note("Write the codewords in the top row, starting with zero: {{row}}.", row=codewords)
    rows = tuple(tuple(leader + c for c in codewords) for leader in table.one_leader_each(leaders))
    for leader, *others in rows[1:] if is_recording() else ():
        tied = frozenset(table.leaders[code.check_matrix.apply(leader)])
        note(
            "A lightest word not yet written is {{leader}}. Add it to each codeword: {{row}}."
            + (" Any of {{tied}} could lead this row." if len(tied) > 1 else ""),
            kind="coset",
            leader=leader,
            row=[leader, *others],
            tied=tied,
        )
    note("All {{words}} words have now appeared, each once.", words=words)
    return StandardArray(code, rows)


def decode_by_array(code: LinearCode, y: Word, leaders: Iterable[Word] = ()) -> Word:
    """The codeword at the head of the column that holds y."""
    array = standard_array(code, leaders)
    row = next(row for row in array.rows if y in row)
    codeword = array.rows[0][row.index(y)]
    note("This is the standard array.", array.table())
    note(
        "Find {{y}} in the row with leader {{error}}. The head of its column is the codeword {{codeword}}.",
        kind="codeword",
        y=y,
        error=row[0],
        codeword=codeword,
    )
    return codeword
