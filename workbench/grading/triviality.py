"""When a wrong earlier answer makes a later part too easy to earn follow-through marks."""

from __future__ import annotations

from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.elimination import rank
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.language.values import is_list, is_rational, is_symbolic


def is_trivial(value: Any) -> bool:
    """Whether a value is 0, 1 or the like.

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
        return bool(value.free_symbols) and not value.has(*(part for part in value.atoms(type(value + value**2 + 1))))
    return (is_list(value) or isinstance(value, frozenset)) and all(map(is_trivial, value))


def _bulk(value: Any) -> int | None:
    """How much there is of a value to work with."""
    if isinstance(value, Matrix):
        return rank(value)
    if isinstance(value, Polynomial):
        return value.degree
    return len(value) if isinstance(value, Word | frozenset | list) else None


def makes_trivial(answer: Any, model: Any, result: Any, model_result: Any, given: list[Any]) -> bool:
    """Whether a wrong `answer` leaves too little to do. It leads to `result`, and `model` to `model_result`."""
    if is_trivial(answer) and not is_trivial(model):
        return True
    bulk, right_bulk = _bulk(answer), _bulk(model)
    if bulk is not None and right_bulk is not None and 2 * bulk < right_bulk:
        return True
    if isinstance(answer, Matrix) and isinstance(model, Matrix):
        lost = sum(not any(column) for column in answer.transpose().rows) - sum(
            not any(column) for column in model.transpose().rows
        )
        if (
            (bulk or 0) < min(answer.height, answer.width, right_bulk or 0)
            or 2 * lost >= answer.width
            or (isinstance(answer, Matrix) and not any(map(any, answer.rows)))
        ):
            return True
    # A zero result after an honest slip is luck; after an answer of the wrong size, or a copied one, it is the plan.
    is_off = bulk != right_bulk or any(type(value) is type(answer) and value == answer for value in given)
    return is_off and is_trivial(result) and not is_trivial(model_result)
