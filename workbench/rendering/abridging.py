"""Numbering the steps of a worked solution, and leaving out the middle of a long one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.rendering.values import as_table
from workbench.steps import Display, Step, Steps, Text

_LINES = 400  # about eight pages; every solution that is worked by hand is shorter
_FEW = 12  # so few steps are the plan of a solution, and all are kept
_LEAST_ROWS = 24
_IN_FULL = "; `--full` shows everything."


class Item(NamedTuple):
    """A step as it is drawn. `label` is its number in the whole solution, such as 2.3; a gap has none."""

    label: str
    text: Text
    shown: Sequence[object] = ()
    items: Sequence[Item] = ()


def outline(steps: Sequence[Step], *, full: bool) -> list[Item]:
    """The numbered steps of a solution, abridged unless it is short or wanted in `full`.

    >>> from workbench.steps import text
    >>> [item.label for item in outline([Step(text("Add."))] * 1000, full=False)][23:27]
    ['24', '', '993', '994']
    """
    budget = None if full or sum(map(_lines, steps)) <= _LINES else _LINES // 2
    if len(steps) == 1:
        return [_item(steps[0], "", budget)]
    return _items(steps, "", budget)


def _lines(shown: object) -> int:
    if isinstance(shown, Step):
        return 1 + sum(map(_lines, (*shown.text.values.values(), *shown.shown, *shown.steps))) - len(shown.text.values)
    if isinstance(shown, Steps):
        return sum(map(_lines, shown.steps))
    if table := as_table(shown):
        return len(table.rows) + 1
    height = getattr(shown.value if isinstance(shown, Display) else shown, "height", 1)
    return max(height, 1) if isinstance(height, int) else 1


def _item(step: Step, label: str, budget: int | None) -> Item:
    shown = [part for value in step.shown for part in _shortened(value, budget)]
    return Item(label, step.text, shown, _items(step.steps, f"{label}." if label else "", budget))


def _items(steps: Sequence[Step], prefix: str, budget: int | None) -> list[Item]:
    sizes = [] if budget is None else list(map(_lines, steps))
    if budget is None or sum(sizes) <= budget:
        return [_item(step, f"{prefix}{number}", None) for number, step in enumerate(steps, 1)]
    head, tail = len(steps), 0
    if len(steps) > (_FEW if budget >= _LINES // 8 else _FEW // 2):
        head = _fitting(sizes, budget * 3 // 4, least=3, most=24)
        tail = _fitting(sizes[:head:-1], budget // 4, least=2, most=8)
        if len(steps) - head - tail < 2:
            head, tail = len(steps), 0
    kept = [*range(head), *range(len(steps) - tail, len(steps))]
    share = budget // max(1, sum(sizes[i] > budget // len(kept) for i in kept))
    items = [_item(steps[i], f"{prefix}{i + 1}", share) for i in kept]
    if tail:
        span = {"first": f"{prefix}{head + 1}", "last": f"{prefix}{len(steps) - tail}"}
        items.insert(
            head, Item("", Text("Abridged: steps {{first}} to {{last}} are left out" + _IN_FULL, span, "quiet"))
        )
    return items


def _fitting(sizes: Sequence[int], budget: int, *, least: int, most: int) -> int:
    """How many steps from the start fit in the budget."""
    return max([least, *(count for count in range(min(most, len(sizes)) + 1) if sum(sizes[:count]) <= budget)])


def _shortened(shown: object, budget: int | None) -> list[object]:
    """A table of working without its middle rows."""
    if budget is None or not (table := as_table(shown)) or len(table.rows) <= max(budget, 2 * _LEAST_ROWS):
        return [shown]
    head, tail = _LEAST_ROWS * 3 // 4, _LEAST_ROWS // 4
    rows = [*table.rows[:head], ["..."] * len(table.rows[0]), *table.rows[-tail:]]
    left_out = {"count": str(len(table.rows) - head - tail)}
    return [replace(table, rows=rows), Text("Abridged: {{count}} rows are left out" + _IN_FULL, left_out, "quiet")]
