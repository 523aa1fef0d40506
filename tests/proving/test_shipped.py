"""The built-in proofs, definitions and foundations."""

import re
from itertools import islice
from pathlib import Path

import pytest

from tests.proving.evidence import tried_lines
from tests.proving.mutants import mutants
from workbench.language.table import functions
from workbench.proving import chains
from workbench.proving.chains import own_proof
from workbench.proving.deducing import show_side_conditions
from workbench.proving.kernel.context import Context
from workbench.proving.reading.signatures import domain_signatures, function_signatures
from workbench.proving.reading.statements import formal
from workbench.proving.search.background import trusted
from workbench.proving.search.prover import Request
from workbench.proving.supports import direct_supports, found_uses, listed_uses
from workbench.verification.library import Library

LIBRARY = Library()
WITH_PROOFS = [name for name in LIBRARY if LIBRARY[name].proof]
TRUST = (Path(__file__).parents[2] / "docs" / "trust.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", WITH_PROOFS)
def test_every_proof_is_accepted_and_uses_what_the_index_says(name):
    proof = own_proof(LIBRARY[name], LIBRARY)
    assert proof.status == "proved", proof.first_error or proof.message
    assert listed_uses().get(name) == found_uses(LIBRARY[name], LIBRARY), "run make uses"


def test_the_docs_count_the_statements_that_reach_the_foundations(monkeypatch):
    """The test above holds the index true, so the proofs are not all checked a second time."""
    assert sorted(listed_uses()) == sorted(WITH_PROOFS)
    monkeypatch.setattr(chains, "accepted_uses", direct_supports)
    found = chains.Chains(LIBRARY)
    proved = [t for t in LIBRARY.values() if t.kind == "theorem" and found.standing(t).is_proved]
    assert f"**{len(proved)} statements**" in TRUST


@pytest.mark.parametrize("name", WITH_PROOFS)
def test_every_line_holds_on_generated_cases(name):
    trials = tried_lines(LIBRARY[name], LIBRARY[name].proof, 4)
    assert {line: trial for line, trial in trials.items() if trial.fails or trial.undefined or trial.error} == {}
    assert any(trial.holds for trial in trials.values())


@pytest.mark.usefixtures("soon_given_up")
def test_no_mutant_with_a_counterexample_is_deduced():
    names = ["plotkin-bound", "hamming-metric", "zero-weight", "hamming-bound", "dimension-of-dual", "coset-member"]
    for mutant in islice(mutants([LIBRARY[name] for name in names], seed=1), 10):
        assert not mutant.is_accepted(), (mutant.theorem.id, mutant.changed)


@pytest.mark.parametrize("theorem", trusted(), ids=lambda theorem: theorem.id)
def test_the_hypotheses_of_what_is_trusted_always_have_values(theorem):
    """So the kernel may use a definition or a foundation without owing the side conditions of its hypotheses."""
    statement = formal(theorem)
    context = Context().taking(*statement.variables)
    for reading in statement.hypotheses:
        outcome = show_side_conditions(context, reading, Request(), 1)
        assert outcome.context is not None, outcome.missing
        context = outcome.context.assuming(reading.term, None)


def test_the_page_of_what_is_trusted_lists_it_all():
    assert set(re.findall(r"`([a-z-]+)`", TRUST)) >= {theorem.id for theorem in trusted()}
    assert {name for name in LIBRARY if LIBRARY[name].kind in ("definition", "foundation")} == {t.id for t in trusted()}


def test_signatures_name_their_parameters_as_the_functions_do():
    for name, signatures in function_signatures().items():
        for signature in signatures:
            assert list(signature.parameters) == list(functions()[name].parameters)[: len(signature.parameters)], name
    for name, signature in domain_signatures().items():
        assert list(signature.parameters) == list(functions()[name].parameters), name
