"""Options that several commands share."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from workbench.errors import InputError, located

Exercises = Annotated[
    list[Path] | None, typer.Option("--exercises", metavar="PATH", help="Your own exercise file or folder.")
]
Theorems = Annotated[
    list[Path] | None, typer.Option("--theorems", metavar="PATH", help="Your own theorem file or folder.")
]
ShowSteps = Annotated[bool, typer.Option("--steps", help="Show the worked solution.")]


def assignment(option: str, given: str, right: str) -> tuple[str, str]:
    """The two sides of an option's NAME=VALUE."""
    name, equals, value = given.partition("=")
    if not (equals and name.strip() and value.strip()):
        raise InputError(f"write NAME={right}, not {given}", option)
    return name.strip(), value.strip()


def _amount(written: str) -> int:
    found = re.fullmatch(r"(\d{1,40})(?:([eE^])(\d{1,3}))?", written.replace("_", "").replace(",", ""))
    if found is None:
        raise InputError(f"a limit is a whole number such as 5000, 1e12 or 2^40, not {written}", "--limit")
    base, exponent = int(found[1]), int(found[3] or 0)
    return int(base**exponent if found[2] == "^" else base * 10**exponent)


@contextmanager
def input_options(
    limit: Annotated[
        list[str] | None, typer.Option("--limit", metavar="NAME=N", help="Change a limit; see `list limits`.")
    ] = None,
    encoding: Annotated[
        str | None,
        typer.Option("--encoding", metavar="NAME", help="Of input files, if not UTF-8, UTF-16 or Windows-1252."),
    ] = None,
) -> Iterator[None]:
    from workbench import files, limits

    pairs = [assignment("--limit", given, "N") for given in limit or ()]
    with limits.changed({name: _amount(value) for name, value in pairs}), files.using_encoding(encoding):
        yield


@contextmanager
def field_options(
    field: Annotated[str, typer.Option("--field", metavar="Q", help="The field: 16, GF(16), GF(2^4) or F_16.")] = "2",
    modulus: Annotated[
        str | None, typer.Option("--modulus", metavar="POLY", help="The field's polynomial; by default Conway's.")
    ] = None,
) -> Iterator[None]:
    from workbench.algebra.fields import using_field
    from workbench.notation import read_field

    chosen = read_field(field)
    if modulus is not None:
        with located("--modulus"):
            chosen = read_field(field, modulus)
    with using_field(chosen):
        yield


@contextmanager
def convention_options(
    highest_first: Annotated[
        bool, typer.Option("--highest-first", help="A word's leftmost symbol belongs to the highest power.")
    ] = False,
    columns: Annotated[bool, typer.Option("--columns", help="Codewords are columns, so G is n by k.")] = False,
    point_order: Annotated[
        str, typer.Option("--point-order", metavar="ORDER", help="Reed-Muller points: x1-slowest or x1-fastest.")
    ] = "x1-slowest",
    message_order: Annotated[
        str,
        typer.Option("--message-order", metavar="ORDER", help="Reed-Muller messages: constant-first or constant-last."),
    ] = "constant-first",
    elements: Annotated[
        str, typer.Option("--elements", metavar="STYLE", help="Print GF(p^m) as labels, powers (of a) or auto.")
    ] = "auto",
) -> Iterator[None]:
    from workbench.conventions import Conventions, using_conventions

    chosen: list[Any] = [highest_first, columns, point_order, message_order, elements]
    with using_conventions(Conventions(*chosen)):
        yield
