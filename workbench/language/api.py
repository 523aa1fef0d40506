"""The Python API: the table of functions, the types of its values, and a few ways in."""

from __future__ import annotations

import builtins
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from workbench import errors, limits
from workbench.algebra.element import Element
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import Field
from workbench.algebra.fields import using_field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.conventions import Conventions, conventions, using_conventions
from workbench.enumeration import UnfinishedError, running
from workbench.language.calculation import calculate
from workbench.language.conversion import make_field
from workbench.language.evaluator import evaluate
from workbench.language.table import functions
from workbench.language.values import describe, normal
from workbench.rendering import notebook, render
from workbench.steps import Report

notebook.register()


def calc(expression: str, /, **variables: object) -> Any:
    """The value of an expression of the language.

    >>> calc("2d/(2d - n)", n=7, d=4)
    8
    """
    return evaluate(_text(expression), {name: normal(value) for name, value in variables.items()})


def _text(expression: object) -> str:
    if not isinstance(expression, str):
        raise errors.InputError(f"an expression is given as text, not {describe(expression)}")
    return expression


def worked(expression: str, /, **variables: object) -> Report:
    """The worked solution of an expression. A notebook shows it as mathematics; `render` gives any format.

    >>> len(worked('rref(matrix("01; 11"))').data["steps"])
    4
    """
    return calculate(_text(expression), (), {name: normal(value) for name, value in variables.items()}, steps=True)


@contextmanager
def settings(
    *,
    field: Field | int | str | None = None,
    modulus: object = None,
    limit: Mapping[str, int] | None = None,
    **chosen: Any,
) -> Iterator[None]:
    """Inside a `with` block, do as the command line's --field, --modulus, --limit and convention flags do.

    >>> with settings(field=16, modulus="x^4+x^3+1", elements="labels"):
    ...     print(calc("a^4"))
    9
    """
    for name in chosen:
        if name not in vars(Conventions()):
            raise errors.InputError(f"there is no setting {name}{errors.did_you_mean(name, vars(Conventions()))}")
    if limit is not None and not (isinstance(limit, Mapping) and all(type(n) is int for n in limit.values())):
        raise errors.InputError('limit maps names to whole numbers, as in limit={"degree": 10**7}')
    with (
        using_field(make_field(field, modulus)),
        using_conventions(replace(conventions(), **chosen)),
        limits.changed(limit or {}),
    ):
        yield


def public_names() -> dict[str, Any]:
    """All that `workbench` exports. For `sum`, `min` and their like, Python's own serve."""
    types = (Field, Element, Word, Matrix, Polynomial, Factorisation, Code, LinearCode, CyclicCode)
    faults = (errors.WorkbenchError, errors.InputError, errors.UndefinedError, errors.LimitError, UnfinishedError)
    table = {name: function.in_python for name, function in functions().items() if not hasattr(builtins, name)}
    return table | {item.__name__: item for item in (*types, *faults, calc, worked, render, settings, running)}
