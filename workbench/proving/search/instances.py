"""Choosing the instances of a cited theorem or a universal statement: those that say most about the terms in sight."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from workbench.proving.kernel.rules import Lemma, Schema
from workbench.proving.kernel.sorts import CODE, WORD, Sort, SortError
from workbench.proving.kernel.terms import ONE, ZERO, Term, subterms
from workbench.proving.search.matching import Binding, Matcher, choose_sorts, filled, may_have_sort, unknowns
from workbench.proving.search.sight import CHEAP, Sight

Hint: TypeAlias = Callable[[Sort], Term]
"""A value that the proof gives for a variable, once the variable's sort is known."""

_NO_PATTERNS = frozenset({"variable", "not", "and", "or", "if", "lambda", "all", "integer", "rational", "+"})
_ARITHMETIC = frozenset({"*", "<=", "inverse", "floor"})
_BEAM = 40
_EACH_ROUND = 8
_IN_ALL = 48


class _Guess(NamedTuple):
    binding: Binding
    score: float
    level: int


def instance(schema: Schema, binding: Binding) -> Lemma | None:
    try:
        return schema.instance(binding, choose_sorts(schema.variables, binding))
    except SortError:
        return None


def definitions_of_variables(schema: Schema) -> list[tuple[str, Term]]:
    """The equations in a schema that could give a variable its value, as q = alphabet_size(u) does."""
    equations = [term.args for term in subterms(schema.lemma.content) if term.op == "=" and not term.loose]
    return [
        (name.value, value)
        for sides in equations
        for name, value in (sides, sides[::-1])
        if name.op == "variable" and name.value[0] == "?" and name.value not in value.variables
    ]


def completed(binding: Binding, equations: Sequence[tuple[str, Term]]) -> Binding:
    for name, value in (*equations, *equations):
        if (
            name not in binding
            and all(other in binding for other in unknowns(value))
            and (term := filled(value, binding))
        ):
            binding = {**binding, name: term}
    return binding


def _is_minor(pattern: Term) -> bool:
    return pattern.op in CHEAP or pattern.op in _ARITHMETIC or pattern.op in ("=", "is_prime_power", "is_linear")


def _patterns(schema: Schema) -> list[Term]:
    found = [t for t in subterms(schema.lemma.content) if not t.loose and t.op not in _NO_PATTERNS and unknowns(t)]
    found = [term for term in found if term.op != "apply" or term.args[0].variables.isdisjoint(unknowns(term))]
    is_arithmetic = {t: t.op in _ARITHMETIC or (t.op == "=" and t.args[0].sort.is_number) for t in found}
    covered = {name for term in found if not is_arithmetic[term] for name in unknowns(term)}
    useful = [term for term in found if not is_arithmetic[term] or not covered.issuperset(unknowns(term))]
    return sorted(useful, key=lambda term: (_is_minor(term), -len(unknowns(term)), -term.size))[:24]


@dataclass
class General:
    """A schema in use. An `eager` one was asked for; any other is slow to make new words and codes."""

    schema: Schema
    level: int
    eager: bool
    hints: Mapping[str, Hint] = field(default_factory=dict)
    done: dict[tuple[Term, ...], None] = field(default_factory=dict)
    best: float = 0

    def __post_init__(self) -> None:
        self._names = [name.value for name in self.schema.variables]
        self._patterns = _patterns(self.schema)
        self._equations = definitions_of_variables(self.schema)

    def instances(self, sight: Sight, reach: int, witnesses: Sequence[Term]) -> Iterator[tuple[Lemma, int]]:
        """The next few instances within reach, each with its level."""
        guesses = [
            total for guess in self._guesses(sight, reach) for total in self._totals(guess, sight, reach, witnesses)
        ]
        guesses.sort(key=lambda guess: (-guess.score, guess.level))
        self.best = self.best or (guesses[0].score if guesses else 0)
        allowed = min(_EACH_ROUND, _IN_ALL - len(self.done))
        for binding, score, level in guesses:
            key = tuple(binding[name] for name in self._names)
            level = max(level, self.level) + (0 if score >= 0.6 * self.best else 1 if score >= 0.5 else 2)
            if allowed <= 0 or key in self.done or level > reach:
                continue
            lemma = instance(self.schema, binding)
            if lemma is not None and not self.eager and _makes_objects(lemma.content, sight):
                level += 3
            if lemma is not None and level <= reach:
                self.done[key] = None
                allowed -= 1
                yield lemma, level

    def _guesses(self, sight: Sight, reach: int) -> list[_Guess]:
        matcher, beam = Matcher(sight), [_Guess(self._hinted({}, functions=False), 0, 0)]
        for pattern in self._patterns:
            weight = (
                0.05 if _is_minor(pattern) and not (pattern.op == "=" and pattern.size > 4) else min(pattern.size, 12)
            )
            targets = sorted(matcher.targets(pattern, reach), key=sight.level.__getitem__)[:40]
            names, longer = unknowns(pattern), {}
            options: dict[tuple[Term | None, ...], list[tuple[Binding, int]]] = {}
            for guess in beam:
                known = tuple(guess.binding.get(name) for name in names)
                if known not in options:
                    start = {name: value for name, value in zip(names, known, strict=True) if value is not None}
                    options[known] = [(b, sight.level[t]) for t in targets for b in matcher.at_top(pattern, t, start)]
                for binding, level in [({}, -1), *options[known]]:
                    binds = any(name not in guess.binding for name in binding)
                    gain = weight / (1 + level) if level >= 0 else 0
                    new = _Guess({**guess.binding, **binding}, guess.score + gain, max(guess.level, level * binds))
                    key = tuple(new.binding.get(name) for name in self._names)
                    if key not in longer or new.score > longer[key].score:
                        longer[key] = new
            ranked = sorted(longer.items(), key=lambda item: (item[0] in self.done, -item[1].score))
            beam = [guess for _, guess in ranked[:_BEAM]]
        return beam

    def _hinted(self, binding: Binding, *, functions: bool) -> Binding:
        binding = dict(binding)
        for name in self.schema.variables:
            if name.value in self.hints and (name.sort.name == "function") == functions:
                with suppress(SortError):
                    sort = name.sort.replaced(choose_sorts(self.schema.variables, binding))
                    binding[name.value] = self.hints[name.value](sort)
        return binding

    def _totals(self, guess: _Guess, sight: Sight, reach: int, witnesses: Sequence[Term]) -> Iterator[_Guess]:
        """A guess with values for the variables that no pattern has fixed."""
        binding = completed(
            self._hinted(guess.binding, functions=True) if self.hints else guess.binding, self._equations
        )
        missing = [name for name in self.schema.variables if name.value not in binding]
        if not missing:
            yield guess._replace(binding=binding)
            return
        defined = {name for name, _ in self._equations}
        free = [name for name in missing if name.value not in defined or not name.sort.is_number] or missing[:1]
        if not self.eager and not all(_symbol(name) for name in free):
            return
        sorts = choose_sorts(self.schema.variables, binding)
        pools = [_candidates(name, name.sort.replaced(sorts), sight, reach, witnesses) for name in free]
        for values in islice(product(*pools), 12):
            total = completed({**binding, **{n.value: v for n, v in zip(free, values, strict=True)}}, self._equations)
            if len(total) == len(self._names):
                given = sum(value in witnesses for value in values)
                level = max(guess.level, *(sight.level.get(value, 0) for value in values))
                yield _Guess(total, guess.score + 20 * given, level)


def _symbol(name: Term) -> str:
    """The symbol x, y or p that a variable stands for, if any."""
    return str(name.value).partition(":")[2]


def _candidates(name: Term, sort: Sort, sight: Sight, reach: int, witnesses: Sequence[Term]) -> list[Term]:
    variables = list(sight.within(reach, "variable"))
    if _symbol(name):
        return [term for term in reversed(variables) if _symbol(term) == _symbol(name)][:2]
    others = [term for term, level in sight.level.items() if level <= reach and term.op != "variable"]
    if sort.is_number:
        others = [ZERO, ONE, *(term for term in others if sight.level[term] == 0)]
    ranked = [*witnesses, *sorted([*variables, *others], key=lambda term: (sight.level.get(term, 0), term.size))]
    return [term for term in dict.fromkeys(ranked) if may_have_sort(term.sort, sort) and not _symbol(term)][:6]


def _makes_objects(statement: Term, sight: Sight) -> bool:
    return any(
        term.sort in (WORD, CODE) and not term.loose and term.op != "item" and term not in sight.level
        for term in subterms(statement)
    )
