"""Nearest codewords, with ties: by listing the code, or by looking for the lightest error that fits the syndrome."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, islice
from math import comb

from workbench.algebra.elimination import null_space, solve
from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.linear import LinearCode
from workbench.decoding.received import errors_outside
from workbench.limits.decoding import DECODING_SEARCH, TABLE_ENTRIES
from workbench.steps import Table, note, silently

_LISTED_UP_TO = 32
"""A code with up to this many words is always listed, as it would be by hand."""
_TRIED_FIRST = 4
"""A search that is likely to pass its limit is refused once it has failed with the limit divided by this."""


def nearest_neighbours(code: Code, y: Word, erased: Sequence[int] = (), at_least: int = 0) -> list[Word]:
    """All the codewords at the least distance from y, known to be `at_least` this. The erased indices do not count.

    >>> from workbench.codes.families.basic import repetition
    >>> C = repetition(4, 2)
    >>> nearest_neighbours(C, Word(C.field, (0, 0, 1, 1)))
    [0000, 1111]
    """
    listing = code.size * _trials_for(code.length)
    if code.size > _LISTED_UP_TO and isinstance(code, LinearCode):
        errors = lightest_errors(code.check_matrix, y, erased, at_least, budget=listing)
        if errors is not None:
            nearest = sorted(y - error for error in errors)
            _note_nearest(nearest, errors_outside(y, nearest[0], erased))
            return nearest
    DECODING_SEARCH.check(listing, "comparing the word with every codeword")
    distances = [(codeword, errors_outside(y, codeword, erased)) for codeword in code]
    note(
        "Find the distance from $y = {{y}}$ to each codeword" + (", leaving out the erasures." if erased else "."),
        Table(["Codeword", "Distance"], distances),
        y=y,
    )
    least = min(distance for _, distance in distances)
    nearest = sorted(codeword for codeword, distance in distances if distance == least)
    _note_nearest(nearest, least)
    return nearest


def _trials_for(symbols: int) -> int:
    """What one operation on a word of this length costs."""
    return 2 + symbols // 8


def _note_nearest(nearest: list[Word], distance: int) -> None:
    if len(nearest) == 1:
        note("The one nearest codeword is {{c}}, at distance {{d}}.", kind="nearest", c=nearest[0], d=distance)
    else:
        note(
            "{{count}} codewords tie at the least distance, {{d}}: {{nearest}}.",
            kind="nearest",
            count=len(nearest),
            d=distance,
            nearest=nearest,
        )


def lightest_errors(
    check: Matrix, y: Word, erased: Sequence[int] = (), at_least: int = 0, budget: int | None = None
) -> list[Word] | None:
    """The words with the syndrome of y and the least weight outside the erased indices, in order.

    The search is over supports, so the size of the field does not matter. It gives None rather than pass `budget`.
    """
    field, syndrome = check.field, check.apply(y)
    columns = dict(enumerate(check.transpose().rows))
    target = syndrome.labels
    for j in erased:
        target, columns = _modulo(field, columns.pop(j), target, columns)
    # The last position of a support is looked up, not tried.
    n, each = len(columns), 2 * _trials_for(check.height)
    costs = accumulate(each * (comb(n, max(w - 1, 1)) if w else 0) for w in range(n + 1))
    for weight, cost in islice(enumerate(costs), at_least, None):
        if budget is not None and cost > budget:
            return None
        if cost > DECODING_SEARCH.value // _TRIED_FIRST:
            # Only a lucky word is this near the code, so the job is judged by what most words need.
            far = max(weight, _usual_distance(n, field.q, check.height - len(erased)))
            whole = each * sum(comb(n, max(w - 1, 1)) for w in range(1, far + 1))
            job = f"no codeword is nearer than {weight}, and trying every set of up to {far} error positions"
            DECODING_SEARCH.check(whole if budget is None else min(whole, budget), job)
        if supports := list(_supports(field, target, columns, weight)):
            break
    errors = sorted(error for support in supports for error in _errors_on(check, syndrome, (*support, *erased)))
    note(
        "The error has the same syndrome as the received word, {{syndrome}}. The fewest columns of $H$ that combine "
        "to give it" + (", besides the erased ones," if erased else "") + " is {{weight}}, "
        "so the lightest errors are {{errors}}.",
        kind="syndrome",
        H=check,
        y=y,
        syndrome=syndrome,
        weight=weight,
        errors=errors,
    )
    return errors


def _usual_distance(n: int, q: int, checks: int) -> int:
    """The least radius at which a ball has a word for each syndrome."""
    syndromes, sphere, ball, radius = q ** max(checks, 0), 1, 1, 0
    while ball < syndromes and radius < n:
        sphere = sphere * (n - radius) * (q - 1) // (radius + 1)
        ball, radius = ball + sphere, radius + 1
    return radius


def direction(field: Field, column: Labels) -> Labels:
    """The multiple of a column whose first non-zero entry is 1, which all proportional columns share."""
    first = next(filter(None, column), 1)
    return column if first == 1 else field.scale(field.inv(first), column)


def _modulo(field: Field, by: Labels, target: Labels, columns: dict[int, Labels]) -> tuple[Labels, dict[int, Labels]]:
    """The target and the columns, each less the multiple of `by` that clears one fixed entry."""
    pivot = next((i for i, entry in enumerate(by) if entry), None)
    if pivot is None:
        return target, columns
    step = field.scale(field.neg(field.inv(by[pivot])), by)

    def cleared(column: Labels) -> Labels:
        return field.add_multiple(column, column[pivot], step) if column[pivot] else column

    return cleared(target), {j: cleared(column) for j, column in columns.items()}


def _supports(field: Field, target: Labels, columns: dict[int, Labels], weight: int) -> Iterator[tuple[int, ...]]:
    """The sets of `weight` columns whose span holds the target, given that no smaller set does."""
    if weight == 0:
        if not any(target):
            yield ()
    elif weight == 1:
        wanted = direction(field, target)
        yield from ((j,) for j, column in columns.items() if direction(field, column) == wanted)
    elif weight == 2:
        # Two independent columns span the target exactly when they are proportional modulo it.
        alike: dict[Labels, list[int]] = {}
        for j, column in _modulo(field, target, target, columns)[1].items():
            if any(column):
                alike.setdefault(direction(field, column), []).append(j)
        for group in alike.values():
            for i, j in combinations(group, 2):
                if direction(field, columns[i]) != direction(field, columns[j]):
                    yield i, j
    else:
        later = dict(columns)
        for j, column in columns.items():
            del later[j]
            if any(column) and len(later) >= weight - 1:
                for rest in _supports(field, *_modulo(field, column, target, later), weight - 1):
                    yield (j, *rest)


def _errors_on(check: Matrix, syndrome: Word, support: Sequence[int]) -> list[Word]:
    """Every word with this syndrome that is zero outside the support. Only erasures can make it more than one."""
    part = check.select_columns(support)
    with silently():
        values, free = solve(part, syndrome), null_space(part)
    assert values is not None
    TABLE_ENTRIES.check(check.field.q**free.height * check.width, "listing the codewords that fit the erasures")
    errors = []
    for solution in (values + other for other in LinearCode(free)) if free.height else [values]:
        placed = dict(zip(support, solution.labels, strict=True))
        errors.append(Word(check.field, tuple([placed.get(j, 0) for j in range(check.width)])))
    return errors
