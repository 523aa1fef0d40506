"""The search for one statement: add the lemmas that are nearest, ask Z3, and look a little further."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from workbench.errors import LimitError
from workbench.limits.proving import LEMMAS, MATCHES, ROUNDS, SOLVER_EFFORT
from workbench.proving.kernel import build
from workbench.proving.kernel.context import Context
from workbench.proving.kernel.deduction import Certificate, Deduction
from workbench.proving.kernel.rules import Lemma, Schema
from workbench.proving.kernel.terms import TRUE, Term
from workbench.proving.search import rings
from workbench.proving.search.background import Background
from workbench.proving.search.instances import General, Hint, opened
from workbench.proving.search.sight import FAR, Sight
from workbench.proving.search.sums import Sums
from workbench.proving.search.terms import TermRules
from workbench.verification.theorem import Theorem

FURTHEST = 5


@dataclass(frozen=True)
class Request:
    """What a line has cited, and how hard to try."""

    distance: Callable[[Lemma], int] = lambda fact: 1
    """How far from the line each fact is: 0 if it was cited."""
    theorems: Sequence[tuple[Schema, Mapping[str, Hint]]] = ()
    witnesses: Sequence[Term] = ()
    lemmas: Sequence[Lemma] = ()
    reach: int = FURTHEST
    nonlinear: bool = True
    background: bool = True
    routine: tuple[Theorem, ...] = ()
    """The lemmas that may be used without citing them."""
    is_brief: bool = False
    """Whether to give up early: for a second opinion, and for the step from the last line to the claim."""


@dataclass
class Search:
    """After a search that failed, `sight` holds what Z3 took to be the case."""

    context: Context
    goal: Term
    request: Request
    sight: Sight = field(default_factory=Sight)

    def run(self) -> Certificate | None:
        self._start()
        reach, tried_at, undecided = 0, -1, 0
        effort = SOLVER_EFFORT.value
        for _ in range(ROUNDS.value):
            if certificate := self._deduction.by_linear_arithmetic(effort if self._added else effort // 8):
                return certificate
            self.sight.set_values(self._deduction.values(list(self.sight.level)))
            undecided += self._deduction.answer != "sat"
            while undecided < 3 and not self._extend(reach) and reach <= self.request.reach:
                # Nothing more is within reach, so it is worth trying true products before looking further.
                if 0 < reach < 3 and tried_at < len(self._added) and self._has_products():
                    tried_at = len(self._added)
                    if certificate := self._deduction.by_arithmetic(effort // 3):
                        return certificate
                    self._early.append(self._deduction.mark())
                reach += 1
            if reach > self.request.reach or undecided >= 3:
                break
        return self._last_attempts(effort)

    def _last_attempts(self, effort: int) -> Certificate | None:
        if self._deduction.answer == "sat" and (certificate := self._deduction.by_linear_arithmetic(effort)):
            return certificate
        for mark in (*self._early[:1], None) if self._has_products() and not self.request.is_brief else ():
            if certificate := self._deduction.by_arithmetic(effort, mark):
                return certificate
        return None

    def _has_products(self) -> bool:
        products = self.sight.by_operator.get("*", ())
        return self.request.nonlinear and any(len(term.args) > 2 or term.args[0].op != "number" for term in products)

    def _start(self) -> None:
        sight, facts = self.sight, self.context.facts
        self._deduction = Deduction(facts, self.goal)
        self._added: set[Term] = set()
        self._early: list[int] = []
        self._universals: dict[Term, list[General]] = {}
        self._refuted: set[Term] = set()
        self._waiting = sorted(((self.request.distance(fact), fact) for fact in facts), key=lambda pair: pair[0])
        sight.is_asked_for = True
        sight.add(build.negation(self.goal), 0)
        for witness in self.request.witnesses:
            sight.add_term(witness, 0)
        self._add_all(((lemma, 0) for lemma in self.request.lemmas), 0, eager=True)
        self._look_at_facts(1)
        self._background, self._sums, self._terms = (
            Background(sight, self.request.routine),
            Sums(sight),
            TermRules(sight, facts),
        )
        self._theorems = [
            General(part, 0, True, hints) for schema, hints in self.request.theorems for part in opened(schema)
        ]

    def _look_at_facts(self, reach: int) -> None:
        while self._waiting and self._waiting[0][0] <= reach:
            distance, fact = self._waiting.pop(0)
            self.sight.is_asked_for = distance == 0
            self.sight.add(fact.content, distance)

    def _add_all(
        self, lemmas: Iterable[tuple[Lemma, int]], cost: int, *, eager: bool = False, products: bool = False
    ) -> bool:
        count, self.sight.is_asked_for = len(self._added), eager
        with suppress(LimitError):  # An instance that is too large is left out.
            for lemma, level in lemmas if count < LEMMAS.value else ():
                formula = lemma.formula
                if formula is not TRUE and formula not in self._added and len(self._added) < LEMMAS.value:
                    self._added.add(formula)
                    self._deduction.add(lemma, is_about_products=products)
                    self.sight.add(lemma.content, level, cost)
        return len(self._added) > count

    def _extend(self, reach: int) -> bool:
        """Add the lemmas within reach, and say whether there were any."""
        if reach > self.request.reach or self.sight.work > MATCHES.value // (4 if self.request.is_brief else 1):
            return False
        count = len(self._added)
        self._look_at_facts(reach + 1)
        self._add_all(rings.lemmas(self.sight, reach), 1)
        self._add_all(self._terms.guided(reach), 1)
        self._add_all(self._terms.numerals(reach), 0)
        if self.request.nonlinear:
            self._add_all(self._terms.cleared(reach), 0, products=True)
            self._add_all(self._terms.substitutions(reach), 0, products=True)
        self._add_all(self._sums.lemmas(reach), 0, eager=True)
        self._counterexamples(reach)
        self._add_all(self._cited_instances(reach), 1, eager=True)
        self._add_all(self._instances(reach, eager=True), 1, eager=True)
        again = True
        while self._add_all(self._terms.lemmas(reach), 0) | (
            self.request.background and self._add_all(self._background.instances(reach, again=again), 1)
        ):
            again = False
        self._add_all(self._instances(reach, eager=False), 1)
        return len(self._added) > count

    def _counterexamples(self, reach: int) -> None:
        """Name a value at which each universal statement fails that Z3 takes to be false."""
        sight, count = self.sight, -1
        while count < len(self._refuted) and len(self._added) < LEMMAS.value:
            count = len(self._refuted)
            for universal in sight.within(reach, "all"):
                level, is_asked_for = sight.denied.get(universal, FAR), universal in sight.asked_for
                is_wanted = sight.value(universal) == "false" or (level == 0 and universal not in sight.asserted)
                if level + (not is_asked_for) <= reach and is_wanted and universal not in self._refuted:
                    self._refuted.add(universal)
                    lemma = self._deduction.counterexample(universal)
                    self._added.add(lemma.formula)
                    sight.is_asked_for = is_asked_for
                    sight.add(lemma.content, level)

    def _cited_instances(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        for general in self._theorems:
            yield from general.instances(self.sight, reach, self.request.witnesses)

    def _instances(self, reach: int, *, eager: bool) -> Iterator[tuple[Lemma, int]]:
        sight = self.sight
        for universal in sight.within(reach, "all"):
            level = sight.asserted.get(universal, FAR)
            if level > reach or sight.value(universal) == "false" or (universal in sight.asked_for) != eager:
                continue
            if universal not in self._universals:
                self._universals[universal] = [General(part, level, eager) for part in opened(universal)]
            for general in self._universals[universal]:
                general.eager, general.level = eager, level
                yield from general.instances(sight, reach, self.request.witnesses)
