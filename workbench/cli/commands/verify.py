"""`workbench verify`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems, field_options
from workbench.cli.progress import progress_bar
from workbench.errors import InputError, located

if TYPE_CHECKING:
    from workbench.steps import Report
    from workbench.verification.library import Library
    from workbench.verification.result import Result


def _with_proofs(results: list["Result"], library: "Library", jobs: int | None) -> list["Result"]:
    wanted = [result.theorem for result in results if result.theorem.proof is not None and result.may_be_proved]
    if not wanted:
        return results
    from workbench.proving import Chains
    from workbench.verification.result import without_doubtful_proofs

    chains = Chains(library)
    with progress_bar("proofs") as progress:
        chains.check_ahead(wanted, jobs, progress)
    return without_doubtful_proofs([chains.added_to(result) for result in results])


@command("verify")
def verify(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="THEOREM", help="Ids, files or folders; by default all.")
    ] = None,
    on: Annotated[
        str | None, typer.Option("--on", metavar="EXPR", help="Work the theorems out on this one code.")
    ] = None,
    field: Annotated[
        str | None, typer.Option("--field", metavar="Q", help="The field of --on, or of a conjecture's C.")
    ] = None,
    modulus: Annotated[str | None, typer.Option("--modulus", metavar="POLY", help="That field's polynomial.")] = None,
    seed: Annotated[int, typer.Option("--seed", metavar="N", help="The same seed gives the same report.")] = 0,
    cases: Annotated[
        int | None, typer.Option("--cases", metavar="N", min=1, help="Cases for each theorem; by default 200.")
    ] = None,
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
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> "Report":
    """Test theorems and conjectures for a counterexample."""
    from workbench.algebra.fields import field_of
    from workbench.language import evaluate
    from workbench.verification.batch import for_each
    from workbench.verification.conjecture import conjecture, is_statement
    from workbench.verification.given import Given
    from workbench.verification.library import Library
    from workbench.verification.report import verification_report
    from workbench.verification.search import DEFAULT_CASES
    from workbench.verification.statement import Statement
    from workbench.verification.verify import Options, verify_safely

    library = Library(theorems or [])
    typed = [name for name in names or [] if is_statement(name) and not (len(name) < 255 and Path(name).exists())]
    named, claims = [name for name in names or [] if name not in typed], [*typed, *(claim or [])]
    with field_options(field or "2", modulus):
        over = field_of() if field and on is None else None
        with located("--on"):
            given = None if on is None else Given(evaluate(on), on)
    is_typed = claims or variables or assume or let
    if over and not is_typed:
        raise InputError("a theorem's domains name their own fields; this option goes with --on or --claim", "--field")
    own = [conjecture(claims, variables or [], assume or [], let or [], over)] if is_typed else []
    chosen = own + (library.select(named) if named or not own else [])
    if len(chosen) == 1:
        Statement.of(chosen[0])  # With no others to go on to, a statement that cannot be read is bad input.
    options = Options(seed, cases or DEFAULT_CASES, given, drop_hypotheses, spares_supports=not (cases or named))
    done = {}
    with progress_bar("theorems") as progress:
        for theorem, result in for_each(partial(verify_safely, options=options), chosen, jobs):
            done[theorem] = result
            progress(len(done), len(chosen))
    results = [done[theorem] for theorem in chosen]
    return verification_report(_with_proofs(results, library, jobs) if proofs and on is None else results, seed, on)
