"""What is known at one place in a proof, and the rules that change it: assumptions, witnesses and induction.

Every fact of a context holds for all values of its variables that satisfy the assumptions before it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from workbench.proving.kernel.binders import abstract, bind, for_all, substitute
from workbench.proving.kernel.build import at_most, both, implies, less, minus, negation
from workbench.proving.kernel.deduction import Certificate
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.sorts import INTEGER, SortError
from workbench.proving.kernel.terms import ONE, TRUE, Term


@dataclass(frozen=True)
class Entry:
    """A `variable` is arbitrary; a `witness` is some values for which `term` holds, and it is known that some do."""

    kind: Literal["variable", "assumption", "witness", "fact", "computed"]
    term: Term
    source: object = None
    variables: tuple[Term, ...] = ()


def exists(variables: Sequence[Term], statement: Term) -> Term:
    return negation(for_all_values(variables, negation(statement)))


def for_all_values(variables: Sequence[Term], statement: Term) -> Term:
    for name in reversed(variables):
        if name.value in statement.variables:
            statement = for_all(abstract(name, statement))
    return statement


@dataclass(frozen=True)
class Context:
    entries: tuple[Entry, ...] = ()

    @cached_property
    def facts(self) -> tuple[Lemma, ...]:
        """All that a deduction may use."""
        return tuple(Lemma(entry.term, source=entry.source) for entry in self.entries if entry.term is not TRUE)

    def _with(self, *entries: Entry) -> Context:
        for name in (name for entry in entries for name in entry.variables):
            if name.op != "variable" or any(
                name.value in e.term.variables or name in e.variables for e in self.entries
            ):
                raise SortError("a new variable must occur nowhere before")
        return Context((*self.entries, *entries))

    def _check(self, certificate: Certificate, goal: Term) -> None:
        if certificate.facts is not self.facts or certificate.goal is not goal:
            raise AssertionError("this certificate is for another place or another statement")

    def taking(self, *variables: Term) -> Context:
        return self._with(Entry("variable", TRUE, variables=variables))

    def assuming(self, statement: Term, source: object) -> Context:
        return self._with(Entry("assumption", statement, source))

    def knowing(self, certificate: Certificate, source: object) -> Context:
        self._check(certificate, certificate.goal)
        return self._with(Entry("fact", certificate.goal, source))

    def computing(self, facts: Sequence[Term]) -> Context:
        """Add what the evaluation of closed expressions has shown."""
        if any(fact.variables for fact in facts):
            raise AssertionError("only a closed statement can be computed")
        known = {entry.term for entry in self.entries}
        return self._with(*(Entry("computed", fact) for fact in dict.fromkeys(facts) if fact not in known))

    def obtaining(
        self, variables: Sequence[Term], statement: Term, certificate: Certificate, source: object
    ) -> Context:
        self._check(certificate, exists(variables, statement))
        return self._with(Entry("witness", statement, source, tuple(variables)))

    def seen_from(self, outer: Context, statement: Term, place: int | None = None) -> Term:
        """What a statement that holds at a place in this context says in a context around it."""
        for entry in reversed(self.entries[len(outer.entries) : place]):
            if entry.kind == "assumption":
                statement = implies(entry.term, statement)
            elif entry.kind == "variable":
                statement = for_all_values(entry.variables, statement)
            elif any(name.value in statement.variables for name in entry.variables):
                statement = exists(entry.variables, both(entry.term, statement))
        return statement

    def closed(self, outer: Context) -> Context:
        """Leave the scope of all that was taken, assumed or obtained since `outer`, and keep what was shown in it."""
        start = len(outer.entries)
        if self.entries[:start] != outer.entries:
            raise AssertionError("this context is not inside the other")
        kept = [
            Entry("fact", self.seen_from(outer, entry.term, place), entry.source) if entry.kind == "fact" else entry
            for place, entry in enumerate(self.entries[start:], start)
            if entry.kind in ("fact", "computed")
        ]
        return Context((*outer.entries, *kept))


class Induction:
    """Strong induction on an integer variable n from `start`, with all the variables after n left free to change.

    Whatever has been shown so far holds for n - 1 as well, where the assumptions do.
    """

    def __init__(
        self, outer: Context, n: Term, start: Term, claim: Term, source: object, *, shifts: bool = True
    ) -> None:
        declared = [name for entry in outer.entries for name in entry.variables]
        if n not in declared or n.sort != INTEGER:
            raise SortError("induction is on a variable that is an integer")
        moving = declared[declared.index(n) :]
        if any(name.value in start.variables for name in moving):
            raise SortError("an induction must start at a number that does not depend on its variable")
        names = {name.value for name in moving}
        assumed = both(*(e.term for e in outer.entries if e.kind != "fact" and not names.isdisjoint(e.term.variables)))
        self.n, self.start, self.claim = n, start, claim
        self._outer, self._conclusion = outer, implies(at_most(start, n), claim)

        def at(value: Term, statement: Term) -> Term:
            return substitute(for_all_values(moving[1:], implies(assumed, statement)), {n.value: value})

        before = minus(n, ONE)
        smaller = for_all(bind(INTEGER, lambda k: implies(less(k, n), at(k, self._conclusion))))
        shifted = [
            Entry("fact", at(before, entry.term), entry.source)
            for entry in outer.entries
            if shifts and entry.kind == "fact" and n.value in entry.term.variables
        ]
        hypothesis = Entry("assumption", both(at(before, self._conclusion), smaller), source)
        self.inside = Context((*outer.entries, *shifted, hypothesis))
        """The context in which the claim is to be shown."""

    def concluded(self, last: Context, source: object) -> Context:
        """The outer context with the claim, from a context that has the claim and no assumption of its own."""
        count = len(self.inside.entries)
        added = last.entries[count:]
        if last.entries[:count] != self.inside.entries or any(
            entry.kind in ("variable", "assumption") for entry in added
        ):
            raise AssertionError("an induction ends in the context in which it began")
        if not any(entry.kind == "fact" and entry.term is self.claim for entry in added):
            raise AssertionError("the claim of the induction has not been shown")
        return Context((*self._outer.entries, Entry("fact", self._conclusion, source)))
