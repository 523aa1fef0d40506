"""`workbench cyclic`."""

import os
import re
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.jobs import job_options
from workbench.cli.options import ShowSteps, convention_options, field_options
from workbench.cli.output import Output
from workbench.cli.progress import clear_progress
from workbench.errors import FileError, InputError

if TYPE_CHECKING:
    from workbench.steps import Report

_TABLE_CODES, _TABLE_LENGTH = 256, 64
"""A census with more codes, or longer ones, is printed row by row as it is found."""


@command("cyclic", field_options, convention_options, job_options, context_settings={"ignore_unknown_options": True})
def cyclic(
    n: Annotated[int, typer.Argument(metavar="N", help="The length.")],
    output: Output,
    dimension: Annotated[
        str | None, typer.Option("-k", "--dimension", metavar="K", help="Only this dimension, or a range LOW..HIGH.")
    ] = None,
    min_distance: Annotated[
        int | None, typer.Option("--min-distance", metavar="D", help="Only the codes with d >= D.")
    ] = None,
    one_per_class: Annotated[
        bool, typer.Option("--one-per-class", help="Only one of the codes that are equivalent under multipliers.")
    ] = False,
    details: Annotated[bool, typer.Option("--details", help="Also G, H and the weight enumerator of each.")] = False,
    steps: ShowSteps = False,
) -> "Report | None":
    """List the cyclic codes of length N.

    There is one for each monic divisor of x^N - 1.
    """
    from workbench.algebra.fields import field_of
    from workbench.codes.census import report
    from workbench.codes.census.census import Census
    from workbench.enumeration.control import working_on
    from workbench.limits.enumeration import LATTICE_CODES

    census = Census(n, field_of(), _dimensions(dimension), min_distance, one_per_class)
    if output.format == "svg":
        if census.is_narrowed:
            raise InputError("the picture is of the whole lattice, so the census cannot be narrowed", "--format svg")
        LATTICE_CODES.check(census.total, "drawing this lattice")
    is_long = census.size > _TABLE_CODES or n > _TABLE_LENGTH
    if is_long and output.format in ("text", "json") and not (steps or details):
        with working_on(f"length {n}"):
            _stream(report.stream_text(census) if output.format == "text" else report.stream_json(census), output)
        return None
    picture = output.format in ("html", "pdf", "svg") and not census.is_narrowed and census.total <= LATTICE_CODES.value
    result = report.census_report(census, steps=steps, details=details, picture=picture)
    clear_progress()
    return result


def _dimensions(written: str | None) -> range | None:
    if written is None:
        return None
    found = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:(?:\.\.|-)\s*([0-9]{1,9})\s*)?", written)
    if found is None or int(found[2] or found[1]) < int(found[1]):
        raise InputError(f"write a number such as 12, or a rising range such as 10..20, not {written}", "--dimension")
    return range(int(found[1]), int(found[2] or found[1]) + 1)


def _stream(pieces: Iterable[str], output: Output) -> None:
    """Write each piece as it comes, so that a run that is killed leaves the rows that it had found."""
    try:
        with ExitStack() as stack:
            target = sys.stdout
            if output.path is not None:
                output.path.parent.mkdir(parents=True, exist_ok=True)
                target = stack.enter_context(output.path.open("w", encoding="utf-8"))
            for piece in pieces:
                if target.isatty():
                    clear_progress()
                print(piece, end="", file=target, flush=True)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough, so the rest is not computed.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise FileError(f"cannot write it: {error.strerror}", str(output.path or "standard output")) from None
