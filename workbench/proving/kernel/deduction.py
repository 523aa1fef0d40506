"""One attempt at one statement: facts, the statement's negation and lemmas, which Z3 may find contradictory."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from workbench.limits.proving import SOLVER_SECONDS
from workbench.proving.kernel.binders import apply
from workbench.proving.kernel.build import negation
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.smt import LINEAR, NONLINEAR, Translation
from workbench.proving.kernel.sorts import SortError
from workbench.proving.kernel.terms import Term, variable

_VALUE = re.compile(r"\(t\d+\s+(.*?)\)(?=\s*\(t\d+\s|\s*\)\s*$)", re.DOTALL)


@dataclass(frozen=True)
class Certificate:
    """That `goal` follows from `facts`, and indeed from those facts and theorems that are named in `sources`."""

    facts: tuple[Lemma, ...]
    goal: Term
    sources: frozenset[object]


class _Z3:
    """A context of its own, so that nothing that ran before has any bearing on the answer."""

    def __init__(self, preamble: str) -> None:
        import z3

        self._z3: Any = z3
        self._context = z3.Context()
        self.run(f"(set-option :produce-unsat-cores true){preamble}")

    def run(self, commands: str) -> str:
        return str(self._z3.Z3_eval_smtlib2_string(self._context.ref(), commands)).strip()

    def check(self, effort: int) -> str:
        limits = "(set-option :rlimit {})(set-option :timeout {})"
        self.run(limits.format(effort, 1000 * SOLVER_SECONDS.value))
        try:
            return self.run("(check-sat)")
        except self._z3.Z3Exception:  # How Z3 sometimes says that the effort is spent.
            return "unknown"
        finally:
            self.run(limits.format(0, 2**32 - 1))


class Deduction:
    """Only `Lemma`s enter, and only Z3's `unsat` gives a `Certificate`."""

    def __init__(self, facts: tuple[Lemma, ...], goal: Term) -> None:
        self.facts = facts
        self.goal = goal
        self._translation = Translation()
        self._sources: dict[object, str] = {}
        self._linear = _Z3(LINEAR)
        self._sent = 0
        self._counterexamples = 0
        self.answer = "unknown"
        """Z3's last answer on the linear problem."""
        for fact in (*facts, Lemma(negation(goal))):
            self.add(fact)

    def add(self, lemma: Lemma, *, is_about_products: bool = False) -> None:
        """A lemma that only spells out how products behave is kept from the problem that has true products."""
        commands, formula = self._translation.commands, self._translation.name(lemma.formula)
        if lemma.source is not None:
            if lemma.source not in self._sources:
                switch = self._sources[lemma.source] = f"s{len(self._sources)}"
                commands.append(f"(declare-const {switch} Bool)(assert (! {switch} :named n{switch}))")
            formula = f"(=> {self._sources[lemma.source]} {formula})"
        commands.append(f"(assert (=> linear {formula}))" if is_about_products else f"(assert {formula})")

    def counterexample(self, universal: Term) -> Lemma:
        """Name a value at which a universal statement fails, if it does. No other lemma has used that name."""
        if universal.op != "all" or universal.loose:
            raise SortError("a universal statement is needed")
        self._counterexamples += 1
        name = variable(f"#{self._counterexamples}:{universal.value or ''}", universal.args[0].sort.parts[0])
        if name in self._translation.names:
            raise SortError("the name of a counterexample is taken")
        lemma = Lemma(negation(apply(universal.args[0], name)), negation(universal))
        self._translation.name(name)
        self.add(lemma)
        return lemma

    def _send(self) -> None:
        commands = self._translation.commands
        self._linear.run("".join(commands[self._sent :]))
        self._sent = len(commands)

    def by_linear_arithmetic(self, effort: int) -> Certificate | None:
        self._send()
        self.answer = self._linear.check(effort)
        return self._certificate(self._linear) if self.answer == "unsat" else None

    def mark(self) -> int:
        return len(self._translation.commands)

    def by_arithmetic(self, effort: int, mark: int | None = None) -> Certificate | None:
        """With true products, and with only the lemmas that came before a mark, if one is given."""
        solver = _Z3(NONLINEAR + "".join(self._translation.commands[:mark]))
        return self._certificate(solver) if solver.check(effort) == "unsat" else None

    def _certificate(self, solver: _Z3) -> Certificate:
        core = set(solver.run("(get-unsat-core)").strip("()").split())
        used = frozenset(source for source, switch in self._sources.items() if f"n{switch}" in core)
        return Certificate(self.facts, self.goal, used)

    def values(self, terms: Sequence[Term]) -> dict[Term, str]:
        """What the terms are in the model of the last linear problem. This guides the search, and proves nothing."""
        names = self._translation.names
        asked = [term for term in terms if term in names]
        if self.answer != "sat" or not asked:
            return {}
        answer = self._linear.run(f"(get-value ({' '.join(names[term] for term in asked)}))")
        return dict(zip(asked, _VALUE.findall(answer), strict=False))
