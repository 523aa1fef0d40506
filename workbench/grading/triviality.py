"""When a wrong earlier answer makes a later part too easy to earn follow-through marks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.elimination import rank
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.language.values import is_list, is_rational, is_symbolic


def is_trivial(value: Any) -> bool:
    """Whether a value is 0, 1, a single term or the like.

    >>> is_trivial(0), is_trivial(3), is_trivial(frozenset())
    (True, False, True)
    """
    if isinstance(value, bool):
        return False
    if value is None or is_rational(value):
        return value is None or value <= 0 or value == 1
    if isinstance(value, Element):
        return value.label < 2
    if isinstance(value, Word):
        return not value.weight
    if isinstance(value, Polynomial):
        return sum(map(bool, value.coefficients)) < 2
    if isinstance(value, Matrix):
        return all(row.weight < 2 for row in value) or all(len(set(row)) < 2 for row in value.rows)
    if isinstance(value, Code):
        return value.size in (1, value.alphabet.q**value.length)
    if is_symbolic(value):
        return bool(value.free_symbols) and not any(part.is_Add for part in (value, *value.args))
    return (is_list(value) or isinstance(value, frozenset)) and all(map(is_trivial, value))


def _bulk(value: Any) -> int:
    """How much there is of a value to work with."""
    if isinstance(value, Matrix):
        return rank(value)
    if isinstance(value, Polynomial):
        return value.degree
    return len(value) if isinstance(value, Word | frozenset | list) else 1


def _zero_columns(matrix: Matrix) -> int:
    return sum(not any(column) for column in matrix.transpose().rows)


def _is_degenerate(answer: Any, model: Any) -> bool:
    # The number 1 is a likely slip for a small count; it is judged by its result.
    if (is_trivial(answer) and not is_trivial(model) and answer != 1) or 2 * _bulk(answer) < _bulk(model):
        return True
    if not (isinstance(answer, Matrix) and isinstance(model, Matrix)):
        return False
    is_empty = answer.is_zero() or 2 * (_zero_columns(answer) - _zero_columns(model)) >= answer.width
    return is_empty or 2 * rank(answer) <= min(answer.height, answer.width, rank(model))


def makes_trivial(answer: Any, model: Any, results: tuple[Any, Any], given: Iterable[Any]) -> bool:
    """Whether a wrong `answer` leaves too little to do. `results` are the later answers after it and after `model`."""
    if _is_degenerate(answer, model):
        return True
    # A zero result after an honest slip is luck. After an answer of the wrong size, or a copied one, it is the plan.
    is_copy = any(type(value) is type(answer) and value == answer for value in given)
    is_suspect = is_copy or is_trivial(answer) or _bulk(answer) != _bulk(model)
    is_easier = not is_trivial(results[1]) or results == (0, 1)
    return is_suspect and (is_trivial(results[0]) or results[0] == answer) and is_easier
