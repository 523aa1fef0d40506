"""Making a counterexample as small as it will go.

Values are shrunk as mathematics (a code is punctured, shortened, or moved to a smaller field), since a counterexample
may have come from the sweep, or from a kind of code that has no small member.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from workbench.algebra.field import Alphabet, Field, Labels
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code, code_of_words
from workbench.codes.linear import LinearCode
from workbench.language.values import in_order, normal
from workbench.verification.case import Case
from workbench.verification.sweep import Sweep
from workbench.verification.trials import Trial, Trials

_SWEPT, _DRAWN, _STEPS, _COMPLETIONS = 1000, 50, 1500, 30
"""How many cases each stage may try."""
_ROUNDS = 8
_FEW_WORDS = 16
"""A linear code this small is also shrunk as a list of words, in case the domain allows that."""
_SMALL_FIELDS = (2, 3, 4, 5)


def measure(value: Any) -> tuple[Any, ...]:
    """How large a value is, among those of its kind."""
    match value:
        case LinearCode():
            return value.alphabet.q**value.length, value.size, *_entries(value.basis.rows)
        case Code():
            return value.alphabet.q**value.length, value.size, *_entries(tuple(word.labels for word in value))
        case Word():
            return value.alphabet.q ** len(value), *_entries((value.labels,))
        case Matrix():
            return value.field.q ** (max(value.height, 1) * value.width), value.height, *_entries(value.rows)
        case Polynomial():
            return value.field.q, value.degree, *_entries((value.coefficients,))
        case int() | Fraction():
            return value.denominator, abs(value), value < 0
        case frozenset():
            return (len(value),)
    return ()


def _entries(rows: tuple[Labels, ...]) -> tuple[int, int]:
    return sum(len(row) - row.count(0) for row in rows), sum(map(sum, rows))


def _measures(case: Case) -> list[tuple[Any, ...]]:
    return [measure(value) for value in case.values.values()]


def shrink(failing: Case, seed: int) -> Case:
    """The least failing case that can be found, by its first variable, then its second, and so on."""
    best, least = failing, _measures(failing)

    def could_be_smaller(case: Case) -> bool:
        sizes = _measures(case)
        return sizes < least if case.is_complete else sizes <= least[: len(sizes)]

    trials = Trials(failing.statement, could_be_smaller)

    def has_news() -> bool:
        return bool(trials["fails"]) and trials["fails"][-1].case is not best

    def improved() -> bool:
        nonlocal best, least
        if not has_news():
            return False
        best = trials["fails"][-1].case
        least = _measures(best)
        return True

    def descend() -> None:
        stop = trials.count + _STEPS
        while any(improved() for _ in _neighbours(trials, list(best.values.values()), stop)):
            pass

    if trials.root.verdict != "open":
        return failing
    descend()
    sweep = Sweep(trials)
    for _ in islice(sweep, _SWEPT):
        improved()
        if sweep.bound >= _reach(best):
            break
    else:
        from workbench.verification.drawing import Drawing

        lengths = [value.length for value in best.values.values() if isinstance(value, Code)]
        drawing = Drawing(trials, seed, max(lengths, default=None))
        for _ in range(0 if sweep.is_complete else _ROUNDS):
            drawing.round(_DRAWN, has_news)
            improved()
    descend()
    return best


def _reach(case: Case) -> int:
    """A bound at which the sweep has passed every value of this case, or near enough."""
    sizes = (abs(value) + 1 if type(value) is int else (*measure(value), 2)[0] for value in case.values.values())
    return int(max(sizes))


def _neighbours(trials: Trials, values: list[Any], stop: int) -> Iterator[Trial]:
    """Try the cases in which one value is a little smaller, until `stop` cases have been tried in all."""
    trial = trials.root
    for index, value in enumerate(values):
        for candidate in smaller(value):
            if trials.count >= stop:
                return
            if trial.admits(candidate):
                yield from islice(_completions(trials, trials.extend(trial, candidate), values), _COMPLETIONS)
        if index + 1 < len(values):
            trial = trials.extend(trial, value)


def _completions(trials: Trials, trial: Trial, values: list[Any]) -> Iterator[Trial]:
    """Give the remaining variables their old values, or values like them, or the smallest there are."""
    if trial.verdict != "open":
        yield trial
        return
    old, domain = values[len(trial.case.values)], trial.domain
    alike = (value for value in chain([old], smaller(old)) if trial.admits(value))
    smallest = domain if isinstance(domain, list) else domain.up_to(16)
    for value in chain(islice(alike, 8), islice(smallest, 16)):
        yield from _completions(trials, trials.extend(trial, value), values)


def smaller(value: Any) -> Iterator[Any]:
    """Values like this one and a little smaller, the boldest first."""
    match value:
        case Code():
            if value.linear is not None:
                yield from (LinearCode(matrix) for matrix in _smaller_matrices(value.linear.basis) if matrix.width)
            if value.linear is not None and value.size > _FEW_WORDS:
                return
            rows = tuple(word.labels for word in sorted(value))
            for alphabet, less, width in _smaller_arrays(value.alphabet, rows, value.length):
                if less and width:
                    yield code_of_words(Word(alphabet, row) for row in less)
        case Matrix():
            yield from _smaller_matrices(value)
        case Word():
            arrays = _smaller_arrays(value.alphabet, (value.labels,), len(value))
            yield from (Word(alphabet, rows[0]) for alphabet, rows, _ in arrays if rows)
        case Polynomial():
            row = Matrix(value.field, [value.coefficients], value.degree + 1)
            yield from (Polynomial(less.field, less.rows[0]) for less in _smaller_matrices(row) if less.rows)
        case int() if type(value) is int:
            steps = (abs(value) >> shift for shift in range(min(abs(value).bit_length(), 64)))
            yield from (value - step if value > 0 else value + step for step in steps)
        case Fraction():
            yield from (normal(value.limit_denominator(most)) for most in range(1, min(value.denominator, 12)))
        case frozenset():
            yield from (value - {member} for member in in_order(value))


def _smaller_matrices(matrix: Matrix) -> Iterator[Matrix]:
    for field, rows, width in _smaller_arrays(matrix.field, matrix.rows, matrix.width):
        assert isinstance(field, Field)
        yield Matrix(field, rows, width)


def _smaller_arrays(
    alphabet: Alphabet, rows: tuple[Labels, ...], width: int
) -> Iterator[tuple[Alphabet, tuple[Labels, ...], int]]:
    for q in _SMALL_FIELDS:
        if q < alphabet.q:
            yield GF(q), tuple(tuple(min(entry, q - 1) for entry in row) for row in rows), width
    for j in range(width):
        kept = [tuple(row[:j] + row[j + 1 :] for row in chosen) for chosen in ([r for r in rows if not r[j]], rows)]
        yield from ((alphabet, less, width - 1) for less in kept)
    for i in range(len(rows)):
        yield alphabet, rows[:i] + rows[i + 1 :], width
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            for less in range(min(entry, 2)):
                yield alphabet, (*rows[:i], (*row[:j], less, *row[j + 1 :]), *rows[i + 1 :]), width
