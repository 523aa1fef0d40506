"""The definitions and foundations that a line may use without citing them. Each names the terms that call for it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

from workbench.errors import located
from workbench.files import read_text, shipped, toml_files
from workbench.language import parse, syntax
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.terms import TRUE, Term
from workbench.proving.reading.reader import Reader
from workbench.proving.reading.signatures import function_signatures
from workbench.proving.reading.statements import formal
from workbench.proving.search.instances import completed, definitions_of_variables, instance
from workbench.proving.search.matching import Binding, Matcher, filled
from workbench.proving.search.sight import Sight
from workbench.verification.library import Library
from workbench.verification.theorem import Theorem

_MOST_MATCHES = 60


@dataclass(frozen=True, eq=False)
class _Trigger:
    """Terms that must all be in sight. A theorem is not read until the first function that they name is."""

    theorem: Theorem
    nodes: tuple[syntax.Node, ...]

    @cached_property
    def function(self) -> str | None:
        node = self.nodes[0]
        signatures = function_signatures().get(node.name, []) if isinstance(node, syntax.Call) else []
        if not signatures or any(s.means is not None or s.is_choice for s in signatures):
            return None
        return signatures[0].name

    @cached_property
    def patterns(self) -> list[Term]:
        statement = formal(self.theorem)
        with located(f"{self.theorem.place}: patterns"):
            return [statement.general(Reader(statement.scope).read(node)) for node in self.nodes]

    @cached_property
    def equations(self) -> list[tuple[str, Term]]:
        return definitions_of_variables(formal(self.theorem).schema)


@cache
def trusted() -> tuple[Theorem, ...]:
    """The definitions and the foundations."""
    library, folders = Library(), [shipped("theorems") / name for name in ("definitions", "foundations")]
    theorems = (library[path.stem] for path in toml_files(folders))
    return tuple(theorem for theorem in theorems if theorem.kind in ("definition", "foundation"))


@cache
def routine() -> tuple[Theorem, ...]:
    """The lemmas that a textbook uses without a word, such as that a dual is linear. Our own proofs must cite them."""
    library, paths = Library(), toml_files([shipped("theorems") / "lemmas"])
    return tuple(library[path.stem] for path in paths if "patterns" in read_text(path) and library[path.stem].patterns)


@cache
def _triggers(theorems: tuple[Theorem, ...] | None = None) -> list[_Trigger]:
    nodes = [(t, parse(pattern)) for t in (trusted() if theorems is None else theorems) for pattern in t.patterns]
    return [_Trigger(theorem, node.items if isinstance(node, syntax.ListOf) else (node,)) for theorem, node in nodes]


class Background:
    def __init__(self, sight: Sight, lemmas: tuple[Theorem, ...]) -> None:
        self._triggers = [*_triggers(), *_triggers(lemmas)]
        self._sight = sight
        self._matcher = Matcher(sight, strict=True)
        self._tried: set[tuple[_Trigger, Term]] = set()
        self._states: dict[_Trigger, object] = {}
        self._done: set[tuple[str, frozenset[tuple[str, Term]]]] = set()

    def instances(self, reach: int, *, again: bool) -> Iterator[tuple[Lemma, int]]:
        """New instances within reach. With `again`, also those that only Z3's new model shows."""
        for trigger in self._triggers:
            if trigger.function is not None and trigger.function not in self._sight.by_operator:
                continue
            for binding, level in self._matches(trigger, reach, again):
                schema = formal(trigger.theorem).schema
                if len(binding) < len(schema.variables):
                    binding = completed(binding, trigger.equations)
                key = trigger.theorem.id, frozenset(binding.items())
                if key not in self._done:
                    self._done.add(key)
                    if (lemma := instance(schema, binding)) is not None and lemma.content is not TRUE:
                        yield lemma, level

    def _matches(self, trigger: _Trigger, reach: int, again: bool) -> list[tuple[Binding, int]]:
        sight, (first, *others) = self._sight, trigger.patterns
        is_simple = not others and all(arg.op == "variable" for arg in first.args)
        found: list[tuple[Binding, int]] = []
        state = reach, [len(sight.by_operator.get(pattern.op, ())) for pattern in trigger.patterns]
        if first.op not in sight.by_operator and first.op not in ("sum", "size"):
            return found
        if self._states.get(trigger) == state and not again:
            return found
        self._states[trigger] = state
        for target in self._matcher.targets(first, reach):
            if (trigger, target) in self._tried and (is_simple or not (again or others)):
                continue
            level = sight.level[target]
            if first.op == "=" or (first.op == "in" and first.args[0].op in ("add", "multiply", "negative", "sum")):
                # Such a statement calls for a rule only if it may have to be proved.
                level = sight.denied.get(target, reach + 1)
                if level > reach or sight.value(target) == "true":
                    continue
            self._tried.add((trigger, target))
            found += [(binding, level) for binding in self._matcher.at_top(first, target, {})]
        for pattern in others:
            if pattern.op in ("and", "<=", "="):
                found = [match for match in found if self._passes(filled(pattern, match[0]))]
                continue
            targets = list(self._matcher.targets(pattern, reach))[: 2 if pattern.op == "elements" else None]
            found = [
                (longer, max(level, sight.level[target]))
                for binding, level in found
                for target in targets
                for longer in self._matcher.at_top(pattern, target, binding)
            ]
            found = sorted(found, key=lambda match: match[1])[: 4 * _MOST_MATCHES]
        return found[:_MOST_MATCHES] if others else found

    def _passes(self, condition: Term | None) -> bool:
        """A comparison after the first pattern is a test: it must be plainly true, or an equation of Z3's model."""
        if condition is None or condition.op != "=":
            return condition is TRUE
        return self._sight.may_be_equal(*condition.args, in_doubt=False)
