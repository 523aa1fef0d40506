"""One place in a proof: what is known there, what names mean, and which lines can be seen."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from workbench.errors import InputError
from workbench.language import Node
from workbench.language.parser import is_name
from workbench.proving.kernel.context import Context
from workbench.proving.kernel.terms import Term
from workbench.proving.reading.scope import Abbreviation, Scope
from workbench.proving.reading.statements import Formal, Reading
from workbench.verification.statement import Statement
from workbench.verification.theorem import Theorem


@dataclass(frozen=True)
class Source:
    """Where a fact comes from: line 0 is the theorem. A side condition is a fact too, but not one to look at."""

    line: int
    is_side_condition: bool = False
    is_doubtful: bool = False


@dataclass(frozen=True)
class Place:
    context: Context
    scope: Scope
    statement: Statement
    """The variables and assumptions that are open here, for finding cases."""
    doubtful: tuple[tuple[Term, int], ...] = ()
    """What the lines that do not follow have said. It is used only to explain why a later line does not follow."""
    opened: frozenset[int] = frozenset()
    """The lines that made the assumptions and witnesses that are in force."""
    latest: frozenset[int] = frozenset()
    """The line before, or the last lines of the blocks that have just ended."""
    minor: frozenset[int] = frozenset()
    """The lines of blocks that have ended, other than their last."""
    functions: Mapping[str, tuple[tuple[str, ...], Node]] = field(default_factory=dict)
    """Abbreviations with parameters."""
    routine: tuple[Theorem, ...] = ()
    """The lemmas that may be used without citing them."""
    depth: int = 0
    is_hopeful: bool = False

    @classmethod
    def at_start(cls, theorem: Formal) -> Place:
        context = Context().taking(*theorem.variables)
        for reading in theorem.hypotheses:
            context = context.computing(reading.computed)
            for condition in reading.conditions:
                context = context.assuming(condition, Source(0, is_side_condition=True))
            context = context.assuming(reading.term, Source(0))
        return cls(context, theorem.scope, replace(theorem.statement, claims=()))

    def require_new(self, name: str) -> None:
        if not is_name(name):
            raise InputError(f"{name[:40]} cannot be a name")
        if name in self.scope.names or name in self.functions:
            raise InputError(f"{name} already has a meaning here, and a proof cannot give it another")

    def abbreviating(self, name: str, node: Node) -> Place:
        scope = self.scope.naming(name, Abbreviation(node, self.scope))
        return replace(self, scope=scope, statement=replace(self.statement, let={**self.statement.let, name: node}))

    def supposing(self, node: Node) -> Place:
        return replace(self, statement=replace(self.statement, assume=(*self.statement.assume, node)))

    def computing(self, reading: Reading) -> Place:
        return replace(self, context=self.context.computing(reading.computed)) if reading.computed else self

    def doubting(self, term: Term, line: int) -> Place:
        return replace(self, doubtful=(*self.doubtful, (term, line)))

    def hopeful(self) -> Place:
        """The same place, if the lines that do not follow are assumed."""
        context = self.context
        for term, line in self.doubtful:
            context = context.assuming(term, Source(line, is_doubtful=True))
        return replace(self, context=context, doubtful=(), is_hopeful=bool(self.doubtful))

    def left_for(self, outer: Place, lines: frozenset[int], *, joins: bool) -> Place:
        """The place after a block. With `joins`, the block before it counts as just ended too."""
        doubtful = tuple((self.context.seen_from(outer.context, t), n) for t, n in self.doubtful[len(outer.doubtful) :])
        return replace(
            outer,
            context=self.context.closed(outer.context),
            doubtful=outer.doubtful + doubtful,
            latest=self.latest | (outer.latest if joins else frozenset()),
            minor=self.minor | (lines - self.latest),
        )
