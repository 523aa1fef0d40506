"""`workbench verify`."""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems, field_options
from workbench.cli.progress import progress_bar
from workbench.errors import InputError, WorkbenchError, located

if TYPE_CHECKING:
    from workbench.steps import Report
    from workbench.verification.library import Library
    from workbench.verification.result import Result
    from workbench.verification.theorem import Theorem
    from workbench.verification.verify import Options


def with_proof(result: "Result", library: "Library") -> "Result":
    """A result of testing, with what the theorem's proof adds to it."""
    if result.theorem.proof is None or not result.may_be_proved:
        return result
    from workbench.proving import standing

    try:
        found = standing(result.theorem, library)
    except WorkbenchError as error:
        return replace(result, about_proof=f"Its proof could not be checked: {error}")
    if found.is_proved:
        return replace(result, status="proved", relies_on=tuple(found.relies_on))
    if found.proof is None or found.proof.status != "proved":
        return replace(result, about_proof="Its proof is not accepted; `workbench prove` shows why.")
    unproved = ", ".join(found.only_tested)
    return replace(result, about_proof=f"Its proof is accepted, but rests on what is only tested: {unproved}.")


def _verified(theorem: "Theorem", options: "Options", library: "Library | None") -> "Result":
    from workbench.verification.verify import verify_safely

    result = verify_safely(theorem, options)
    return result if library is None else with_proof(result, library)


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
    from workbench.verification.result import without_doubtful_proofs
    from workbench.verification.search import DEFAULT_CASES
    from workbench.verification.statement import Statement
    from workbench.verification.verify import Options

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
    job = partial(_verified, options=options, library=library if proofs and on is None else None)
    results: dict[Theorem, Result] = {}
    with progress_bar("theorems") as progress:
        for theorem, result in for_each(job, chosen, jobs):
            results[theorem] = result
            if sys.stderr.isatty():
                progress(len(results), len(chosen))
    return verification_report(without_doubtful_proofs([results[theorem] for theorem in chosen]), seed, on)
