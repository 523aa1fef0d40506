"""Calculate: an expression with its steps."""

from __future__ import annotations

from workbench.conventions import Conventions, using_conventions
from workbench.enumeration import UnfinishedError
from workbench.errors import InputError, WorkbenchError
from workbench.language import calculation, table
from workbench.rendering.html import fragment
from workbench.steps import Display, Text
from workbench.web.views.inputs import beside, bindings, in_field, sentence, timed_searches


def warm_up() -> dict[str, object]:
    """Load what most jobs need. A new worker does this before anyone waits for it."""
    return calculate(expression="minimum_distance(hamming(3))")


def functions_by_group() -> dict[str, list[tuple[str, str]]]:
    """How each function is called and what it does, by group."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for function in sorted(table.functions().values(), key=lambda function: (function.group, function.name)):
        groups.setdefault(function.group, []).append((function.usage, function.summary))
    return groups


def functions() -> dict[str, object]:
    """The reference at the foot of the page."""
    return {"functions": functions_by_group()}


def calculate(
    *,
    expression: str,
    let: str = "",
    field: str = "2",
    modulus: str = "",
    steps: bool = True,
    highest_first: bool = False,
    columns: bool = False,
) -> dict[str, object]:
    """The value of an expression.

    >>> calculate(expression="n + 1", let="n = 6", steps=False)["html"]
    '<div class="display"><math displaystyle="true"><mn>7</mn></math></div>'
    """
    lets = bindings(let, "let")
    chosen = Conventions(highest_first=highest_first, columns=columns)
    with in_field(field, modulus), using_conventions(chosen), timed_searches(), beside("expression"):
        if not expression.strip():
            raise InputError("type an expression, or pick one of the examples")
        try:
            return {"html": fragment([calculation.calculate(expression, lets, steps=steps)]), "summary": "Done."}
        except WorkbenchError as error:
            if error.place and error.place.startswith("--let "):
                error.place = error.place.replace("--let", "In", 1)
                with beside("let"):
                    raise
            if (
                isinstance(error, UnfinishedError)
                and error.bounds
                and calculation.is_distance_of_whole(expression, error)
            ):
                why = Text("{{why}} This much is proved:", {"why": sentence(error.reason)}, "warning")
                return {"html": fragment([why, Display(error.bounds)]), "summary": "Stopped with an interval."}
            raise
