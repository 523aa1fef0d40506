"""Values that are tables."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence

from workbench.algebra.printing import Mathematics
from workbench.steps import Table


class Tabular(Mathematics):
    """A value that is drawn as a table, whose cells are fixed words, integers, values, or tuples or sets of values."""

    @abstractmethod
    def table(self) -> Table:
        """The rows to draw."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __getitem__(self, index: int) -> Sequence[object]:
        """The values in the row at an index from 0."""

    def __iter__(self) -> Iterator[Sequence[object]]:
        return map(self.__getitem__, range(len(self)))

    def _cells(self, *, latex: bool) -> list[list[str]]:
        table = self.table()
        return [[_cell(value, latex) for value in row] for row in (table.header, *table.rows) if row]

    def __str__(self) -> str:
        cells = self._cells(latex=False)
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)

    def latex(self) -> str:
        first, *others = cells = self._cells(latex=True)
        body = r" \\ ".join(" & ".join(row) for row in others)
        return rf"\begin{{array}}{{{'l' * len(cells[0])}}} {' & '.join(first)} \\ \hline {body} \end{{array}}"


def _cell(value: object, latex: bool) -> str:
    if isinstance(value, tuple):
        return "(" + ", ".join(_cell(item, latex) for item in value) + ")"
    if isinstance(value, frozenset):
        return (r"\{%s\}" if latex else "{%s}") % ", ".join(_cell(item, latex) for item in sorted(value))
    if latex and isinstance(value, Mathematics):
        return value.latex()
    return rf"\text{{{value}}}" if latex and isinstance(value, str) else str(value)
