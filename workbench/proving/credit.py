"""Partial marks: how far towards the claim the lines that follow have gone. Lines that lead nowhere earn nothing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from workbench.proving.chains import own_proof
from workbench.proving.kernel import build
from workbench.proving.kernel.context import Context
from workbench.proving.kernel.terms import TRUE, Term, subterms
from workbench.proving.place import Place, Source
from workbench.proving.reading.statements import formal
from workbench.proving.search.prover import Request, Search
from workbench.proving.verdicts import CheckedProof
from workbench.verification.library import Library

_MOST = Fraction(4, 5)
"""For a proof that is not accepted, however near."""
_MOST_ON_ITS_OWN_ROUTE = Fraction(1, 2)
"""No one can tell how large the gaps of an unknown route are."""
_NEAR = Request(lambda fact: 0 if isinstance(fact.source, Source) and fact.source.line else 1, reach=1, nonlinear=False)


def credit(proof: CheckedProof, library: Library | None = None) -> Fraction:
    """The share of the marks that a proof earns: all of them only if it is accepted.

    >>> from workbench.proving import check_proof
    >>> plotkin = Library()["plotkin-bound"]
    >>> half = "2 average_weight(C) <= length(C) by average-weight"
    >>> print(credit(check_proof(plotkin, half)), credit(check_proof(plotkin, "size(C) >= 2")))
    1/4 0
    """
    if proof.status == "proved":
        return Fraction(1)
    if proof.counterexample is not None or not proof.said:
        return Fraction(0)
    model = own_proof(proof.theorem, Library() if library is None else library)
    along_model = _along(model, proof) if model is not None and model.status == "proved" else Fraction(0)
    return min(max(along_model, _on_its_own_route(proof)), _MOST)


def _leading_to(proof: CheckedProof, lines: Iterable[int]) -> set[int]:
    """Some statements of a proof, and all those that they use."""
    by_number = {line.line: line for line in proof.lines}
    found, pending = set[int](), list(lines)
    while pending:
        number = pending.pop()
        if number not in found and number in by_number:
            found.add(number)
            pending += by_number[number].uses
    return {number for number in found if by_number[number].source.kind in ("statement", "obtain")}


def _along(model: CheckedProof, proof: CheckedProof) -> Fraction:
    """The share of the steps of the theorem's own proof that this proof has made, or has got past."""
    steps = _leading_to(model, model.claim_uses or ())
    start = Place.at_start(formal(proof.theorem, computes=True)).context
    shown = {line.line for line in proof.lines if line.status == "follows"}
    made = set[int]()
    for step in sorted(steps & model.said.keys(), reverse=True):
        facts = {number: term for number, term in proof.said.items() if number in shown}
        if step not in made and _is_given_by_one(start, facts, model.said[step]):
            made |= _leading_to(model, [step])
    return Fraction(len(made), max(len(steps), 1))


def _is_given_by_one(start: Context, facts: dict[int, Term], step: Term) -> bool:
    """Whether one of the facts says what a step does, which the hypotheses alone do not."""
    if step is TRUE:
        return False

    def follows(lines: Iterable[int], request: Request) -> set[int] | None:
        context = start
        for number in lines:
            context = context.assuming(facts[number], Source(number))
        certificate = Search(context, step, request).run()
        sources = certificate.sources if certificate else None
        return None if sources is None else {s.line for s in sources if isinstance(s, Source)} - {0}

    for request, baseline in ((replace(_NEAR, background=False), 1), (_NEAR, 3)):
        used = follows(facts, request)
        if used and (len(used) == 1 or any(follows([number], request) is not None for number in sorted(used))):
            return follows((), replace(request, reach=baseline)) is None
    return False


def _on_its_own_route(proof: CheckedProof) -> Fraction:
    """If the claim would follow but for some gaps: the share of the lines on the way there that do real work."""
    route = [line for line in proof.lines if line.line in _leading_to(proof, proof.claim_uses or ())]
    gaps = [line for line in route if line.status != "follows"]
    if route and not gaps:
        return _MOST
    if any(_is_claim_again(proof, proof.said.get(line.line, TRUE)) for line in gaps if not line.uses):
        return Fraction(0)
    # A line is idle if a gap only takes it back, as in "A implies the claim".
    repeated = set(subterms(*(proof.said[line.line] for line in gaps if line.line in proof.said)))
    working = [
        line
        for line in route
        if line.status == "follows"
        and any(not theorem.patterns for theorem in line.theorems)
        and repeated.isdisjoint(_atoms(proof.said.get(line.line, TRUE)))
    ]
    return min(Fraction(len(working), max(len(route), 1)), _MOST_ON_ITS_OWN_ROUTE)


def _is_claim_again(proof: CheckedProof, gap: Term) -> bool:
    """Whether a gap follows at once from the claim, as "not A, or the claim" does. Then all the work is in the gap."""
    theorem = formal(proof.theorem, computes=True)
    claim = build.both(*(reading.term for reading in theorem.claims))
    context = Place.at_start(theorem).context.assuming(claim, Source(1))
    certificate = Search(context, gap, replace(_NEAR, nonlinear=True, is_brief=True)).run()
    return certificate is not None and Source(1) in certificate.sources


def _atoms(statement: Term) -> list[Term]:
    return [part.args[0] if part.op == "not" else part for part in build.conjuncts(statement)]
