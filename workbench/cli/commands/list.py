"""`workbench list`."""

from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.errors import InputError, did_you_mean

if TYPE_CHECKING:
    from pathlib import Path

    from workbench.steps import Report

_KINDS = ("theorems", "exercises", "functions", "limits")


def _items(kind: str, exercises: "list[Path]", theorems: "list[Path]") -> list[dict[str, object]]:
    if kind == "functions":
        from workbench.language.table import functions

        table = sorted(functions().values(), key=lambda function: (function.group, function.name))
        return [{"id": f.name, "title": f.summary, "usage": f.usage, "group": f.group} for f in table]
    if kind == "limits":
        from workbench.limits import all_limits

        limits = all_limits().values()
        return [{"id": x.name, "title": x.reason, "value": x.value, "unit": x.unit} for x in limits]
    if kind == "theorems":
        from workbench.verification import library

        return [{"id": name, "title": title} for name, title in library.titles(theorems).items()]
    from workbench.grading import bank

    return [{"id": name, "title": title} for name, title in bank.titles(exercises).items()]


def _row(item: dict[str, object]) -> list[object]:
    from workbench.limits import roughly

    if isinstance(value := item.get("value"), int):
        return [item["id"], f"{roughly(value)} {item['unit']}", item["title"]]
    return [item.get("usage", item["id"]), item["title"]]


@command("list")
def list_items(
    kind: Annotated[str | None, typer.Argument(metavar="WHAT", help=f"{', '.join(_KINDS)}.")] = None,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """List the theorems, exercises, functions or limits."""
    from workbench.steps import Report, Section, Table

    if kind is not None and kind not in _KINDS:
        raise InputError(f"{kind} is not one of {', '.join(_KINDS)}{did_you_mean(kind, _KINDS)}")
    kinds = [kind] if kind else _KINDS[:3]
    items = [{**item, "kind": name} for name in kinds for item in _items(name, exercises or [], theorems or [])]
    sections: dict[str, list[list[object]]] = {}
    for item in items:
        heading = str(item["kind"]).capitalize() + (f": {item['group']}" if "group" in item else "")
        sections.setdefault(heading, []).append(_row(item))
    return Report("", [Section(heading, [Table((), rows)]) for heading, rows in sections.items()], {"items": items})
