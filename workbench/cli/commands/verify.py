"""`workbench verify`."""

import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from workbench.cli.app import command
from workbench.cli.options import Theorems, field_options
from workbench.errors import InputError, located

if TYPE_CHECKING:
    from workbench.steps import Report

_Item = TypeVar("_Item")
_WORTH_A_BAR = 5


def _with_progress(items: Iterable[_Item], total: int, doing: str) -> Iterable[_Item]:
    if total < _WORTH_A_BAR or not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, doing, total, console=Console(stderr=True), transient=True)


@command("verify", field_options)
def verify(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[THEOREM]...", help="Ids, files or folders; by default all.")
    ] = None,
    on: Annotated[str | None, typer.Option("--on", metavar="EXPR", help="Work them out on this one code.")] = None,
    seed: Annotated[int, typer.Option("--seed", metavar="N", help="The same seed gives the same report.")] = 0,
    cases: Annotated[int, typer.Option("--cases", metavar="N", min=1, help="How many to try for each.")] = 200,
    drop_hypotheses: Annotated[
        bool, typer.Option("--drop-hypotheses", help="Drop each hypothesis in turn, to see why it is needed.")
    ] = False,
    proofs: Annotated[bool, typer.Option("--proofs/--no-proofs", help="Check the proofs too.")] = True,
    claim: Annotated[list[str] | None, typer.Option("--claim", metavar="EXPR", help="A conjecture to test.")] = None,
    variables: Annotated[
        list[str] | None, typer.Option("--for", metavar="NAME=DOMAIN", help="A variable of the conjecture.")
    ] = None,
    assume: Annotated[list[str] | None, typer.Option("--assume", metavar="EXPR", help="A hypothesis of it.")] = None,
    let: Annotated[list[str] | None, typer.Option("--let", metavar="NAME=EXPR", help="An abbreviation in it.")] = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", metavar="N", min=1, help="Processes; by default one a core.")
    ] = None,
    theorems: Theorems = None,
) -> "Report":
    """Test theorems and conjectures, and look for a counterexample."""
    from workbench.language import evaluate
    from workbench.verification.batch import for_each
    from workbench.verification.conjecture import conjecture, is_statement
    from workbench.verification.given import Given
    from workbench.verification.library import Library
    from workbench.verification.report import verification_report
    from workbench.verification.statement import Statement
    from workbench.verification.verify import Options, verify_safely

    library = Library(theorems or [])
    typed = [name for name in names or [] if is_statement(name) and not (len(name) < 255 and Path(name).exists())]
    named, claims = [name for name in names or [] if name not in typed], [*typed, *(claim or [])]
    own = [conjecture(claims, variables or [], assume or [], let or [])] if claims or variables or assume or let else []
    chosen = own + (library.select(named) if named or not own else [])
    if len(chosen) == 1:
        Statement.of(chosen[0])  # With no others to go on to, a statement that cannot be read is bad input.
    with located("--on"):
        given = None if on is None else Given(evaluate(on), on)
    job = partial(verify_safely, options=Options(seed, cases, given, drop_hypotheses))
    results = dict(_with_progress(for_each(job, chosen, jobs), len(chosen), "Testing"))
    return verification_report([results[theorem] for theorem in chosen], seed, on)
