"""Choosing the instances of a cited theorem or a universal statement: those that say most about the terms in sight."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from workbench.proving.kernel import rules
from workbench.proving.kernel.build import FIELD_ZERO
from workbench.proving.kernel.rules import Lemma, Schema
from workbench.proving.kernel.sorts import CODE, ELEMENT, POLYNOMIAL, WORD, Sort, SortError
from workbench.proving.kernel.terms import ONE, ZERO, Term, subterms
from workbench.proving.search.matching import Binding, Matcher, choose_sorts, filled, may_have_sort, unknowns
from workbench.proving.search.sight import CHEAP, Sight

Hint: TypeAlias = Callable[[Sort], Term]
"""A value that the proof gives for a variable, once the variable's sort is known."""

_NO_PATTERNS = frozenset({"variable", "not", "and", "or", "if", "lambda", "all", "integer", "rational", "+"})
_ARITHMETIC = frozenset({"*", "<=", "inverse", "floor"})
_HEAVIEST = 12
_BEAM = 30
_EACH_ROUND = 8
_IN_ALL = 48


class _Guess(NamedTuple):
    binding: Binding
    score: float = 0
    level: int = 0
    weight: int = 0
    """The size of the telling patterns that it matches."""
    is_pinned: bool = False
    """Whether one of those fixes all the variables that matter."""


@lru_cache(maxsize=4096)
def opened(general: Schema | Term) -> tuple[Schema, ...]:
    """The parts of a theorem or of a universal statement."""
    return tuple(general.opened() if isinstance(general, Schema) else rules.instances(general))


def instance(schema: Schema, binding: Binding) -> Lemma | None:
    return _instance(schema, tuple(binding.get(name.value) for name in schema.variables))


@lru_cache(maxsize=20_000)
def _instance(schema: Schema, values: tuple[Term | None, ...]) -> Lemma | None:
    binding = {name.value: value for name, value in zip(schema.variables, values, strict=True) if value is not None}
    try:
        return schema.instance(binding, choose_sorts(schema.variables, binding))
    except SortError:
        return None


@lru_cache(maxsize=4096)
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


def _is_telling(pattern: Term) -> bool:
    return not _is_minor(pattern) and (pattern.op != "in" or pattern.args[0].op != "variable")


@lru_cache(maxsize=4096)
def _patterns(schema: Schema) -> list[Term]:
    found = [t for t in subterms(schema.lemma.content) if not t.loose and t.op not in _NO_PATTERNS and unknowns(t)]
    found = [term for term in found if term.op != "apply" or term.args[0].variables.isdisjoint(unknowns(term))]
    is_arithmetic = {t: t.op in _ARITHMETIC or (t.op == "=" and t.args[0].sort.is_number) for t in found}
    covered = {name for term in found if not is_arithmetic[term] for name in unknowns(term)}
    covered |= {name for name, value in definitions_of_variables(schema) if value.op in ("length", "alphabet_size")}
    useful = [term for term in found if not is_arithmetic[term] or not covered.issuperset(unknowns(term))]
    return sorted(useful, key=lambda term: (_is_minor(term), -len(unknowns(term)), -term.size))[:24]


@dataclass
class General:
    """A schema in use. An `eager` one was asked for; any other is slow to make new terms."""

    schema: Schema
    level: int
    eager: bool
    hints: Mapping[str, Hint] = field(default_factory=dict)
    done: dict[tuple[Term, ...], Binding] = field(default_factory=dict)

    def __post_init__(self) -> None:
        content = self.schema.lemma.content
        self._idle: object = None
        """What was in sight when it last had nothing to add."""
        self._names = [name.value for name in self.schema.variables]
        self._patterns = _patterns(self.schema)
        self._equations = definitions_of_variables(self.schema)
        telling = list(filter(_is_telling, self._patterns))
        self._weight = sum(min(pattern.size, _HEAVIEST) for pattern in telling)
        defined = {name for name, _ in self._equations if self._sort(name).is_number}
        self._pinning = {name for pattern in telling for name in unknowns(pattern)} - defined - self.hints.keys()
        conclusion = content.args[-1] if content.op == "or" else content
        self._essential = [name for name in self._names if name in self._pinning or name in conclusion.variables]

    def _sort(self, name: str) -> Sort:
        return self.schema.variables[self._names.index(name)].sort

    def instances(self, sight: Sight, reach: int, witnesses: Sequence[Term]) -> Iterator[tuple[Lemma, int]]:
        """The next few instances within reach, each with its level."""
        state = (
            reach,
            len(sight.level) if self.eager else [len(sight.by_operator.get(p.op, ())) for p in self._patterns],
        )
        if state == self._idle or len(self.done) >= _IN_ALL:
            return
        count = len(self.done)
        guesses = [
            total for guess in self._guesses(sight, reach) for total in self._totals(guess, sight, reach, witnesses)
        ]
        taken = Counter(tuple(binding[name] for name in self._essential) for binding in self.done.values())
        for guess in sorted(guesses, key=lambda guess: (-guess.score, guess.level)):
            key, gist = (tuple(guess.binding[name] for name in names) for names in (self._names, self._essential))
            level = max(guess.level, self.level) + self._delay(guess) + 2 * taken[gist]
            if len(self.done) - count >= _EACH_ROUND or key in self.done or level > reach:
                continue
            lemma = instance(self.schema, guess.binding)
            if lemma is not None and not self.eager and _makes_objects(lemma.content, sight):
                level += 2
            if lemma is not None and level <= reach:
                self.done[key] = guess.binding
                taken[gist] += 1
                yield lemma, level
        self._idle = state if count == len(self.done) else None

    def _delay(self, guess: _Guess) -> int:
        if guess.is_pinned or guess.weight >= 0.6 * self._weight or (self.eager and not self._pinning):
            return 0
        if self.eager:
            return 1 if guess.weight >= 0.3 * self._weight or len(self._pinning) == 1 else 2
        return 2 if guess.weight or len(self._pinning) == 1 else 3

    def _guesses(self, sight: Sight, reach: int) -> list[_Guess]:
        matcher, beam = Matcher(sight), [_Guess(self._hinted({}, functions=False))]
        for pattern in self._patterns:
            names, is_telling = unknowns(pattern), _is_telling(pattern)
            weight = min(pattern.size, _HEAVIEST) if is_telling else 0
            worth = weight or (1 if pattern.op == "in" or (pattern.op == "=" and pattern.size > 4) else 0.05)
            pins = is_telling and self._pinning.issubset(names)
            targets = sorted(matcher.targets(pattern, reach), key=sight.level.__getitem__)[:30]
            longer: dict[tuple[Term | None, ...], _Guess] = {}
            options: dict[tuple[Term | None, ...], list[tuple[Binding, int]]] = {}
            for guess in beam if targets else ():
                known = tuple(guess.binding.get(name) for name in names)
                if known not in options:
                    options[known] = self._options(
                        matcher, sight, pattern, targets, dict(zip(names, known, strict=True))
                    )
                new = [guess]
                for binding, level in options[known]:
                    binds = any(name not in guess.binding for name in binding)
                    score, furthest = guess.score + worth / (1 + level), max(guess.level, level * binds)
                    new.append(
                        _Guess(
                            {**guess.binding, **binding},
                            score,
                            furthest,
                            guess.weight + weight,
                            guess.is_pinned or pins,
                        )
                    )
                for option in new:
                    key = tuple(map(option.binding.get, self._names))
                    if key not in longer or option.score > longer[key].score:
                        longer[key] = option
            ranked = sorted(longer.items(), key=lambda item: (item[0] in self.done, -item[1].score))
            beam = [guess for _, guess in ranked[:_BEAM]] or beam
        return beam

    def _options(
        self, matcher: Matcher, sight: Sight, pattern: Term, targets: Sequence[Term], known: Mapping[str, Term | None]
    ) -> list[tuple[Binding, int]]:
        """The ways to match a pattern with some of its variables fixed."""
        start = {name: value for name, value in known.items() if value is not None}
        if len(start) == len(known):
            ground = filled(pattern, start)
            if ground in sight.level:
                return [(start, sight.level[ground])]
            if not _is_telling(pattern):
                return []
        elif pattern.op in ("length", "alphabet_size") and self._pinning and pattern.args[0].value not in self._pinning:
            targets = targets[:3]
        found = (
            (binding, sight.level[target]) for target in targets for binding in matcher.at_top(pattern, target, start)
        )
        return list(islice(found, 1 if len(start) == len(known) else None))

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
        for name, pool in zip(free, pools, strict=True):
            if name.value not in self._essential:  # Any value in its domain will do, and one like it is the best bet.
                alike = [value for value in binding.values() if value.sort == name.sort]
                pool[:] = [*alike[:1], *([FIELD_ZERO] if name.sort == ELEMENT else []), *pool][:2]
        for values in islice(product(*pools), 12):
            total = completed({**binding, **{n.value: v for n, v in zip(free, values, strict=True)}}, self._equations)
            if len(total) == len(self._names):
                given = sum(value in witnesses for value in values)
                level = max(guess.level, *(sight.level.get(value, 0) for value in values))
                is_meant = given == len(free) or all(map(_symbol, free))
                yield _Guess(total, guess.score + 20 * given, level, guess.weight, guess.is_pinned or is_meant)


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
        term.sort in (WORD, CODE, POLYNOMIAL) and not term.loose and term.op != "item" and term not in sight.level
        for term in subterms(statement)
    )
