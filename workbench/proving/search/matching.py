"""Finding values for a pattern's variables that make it look like a term. A near miss is as welcome as a match."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import islice, permutations
from typing import TypeAlias

from workbench.proving.kernel import binders, build
from workbench.proving.kernel.rules import as_sum
from workbench.proving.kernel.sorts import CODE, NOTHING, WORD, Sort, SortError, set_of
from workbench.proving.kernel.terms import ONE, ZERO, Term, make, number, subterms
from workbench.proving.search.sight import Sight

Binding: TypeAlias = dict[str, Term]
"""Values for pattern variables, whose names start with a question mark."""

_TURN = {"lambda": -1, "+": 1, "*": 1}
"""Which arguments are matched first. Sums and products can be solved for a variable once the others are known."""


@lru_cache(maxsize=20_000)
def unknowns(term: Term) -> tuple[str, ...]:
    return tuple(sorted(name for name in term.variables if name[0] == "?"))


@lru_cache(maxsize=20_000)
def _turns(pattern: Term) -> list[int]:
    return sorted(range(len(pattern.args)), key=lambda i: _TURN.get(pattern.args[i].op, 0))


def may_have_sort(sort: Sort, wanted: Sort) -> bool:
    if sort in (wanted, NOTHING) or (sort.is_number and wanted.is_number):
        return True
    if wanted.name.startswith("??"):
        return sort.name not in ("statement", "function", "list", "value")
    if wanted.name == "set" and sort.is_set:
        return may_have_sort(sort.member, wanted.member)
    return sort.name == wanted.name and all(map(may_have_sort, sort.parts, wanted.parts))


def choose_sorts(variables: Sequence[Term], binding: Mapping[str, Term]) -> dict[Sort, Sort]:
    """Sorts for a schema's sort variables. What a function takes counts most, and then what a set holds."""
    chosen: dict[Sort, Sort] = {}

    def visit(wanted: Sort, sort: Sort) -> None:
        if wanted.name.startswith("??") and sort != NOTHING:
            chosen.setdefault(wanted, set_of(WORD) if sort == CODE else sort)
        elif wanted.name == "set" and sort.is_set:
            visit(wanted.member, sort.member)
        elif wanted.name == sort.name:
            for pair in zip(wanted.parts, sort.parts, strict=True):
                visit(*pair)

    for name in sorted(variables, key=lambda name: (name.sort.name != "set", name.sort.name != "function")):
        if name.value in binding:
            visit(name.sort, binding[name.value].sort)
    return chosen


def filled(pattern: Term, binding: Mapping[str, Term]) -> Term | None:
    """A pattern with the values put in that are known, if that makes sense."""
    return _filled(pattern, tuple(binding.get(name) for name in unknowns(pattern)))


@lru_cache(maxsize=20_000)
def _filled(pattern: Term, values: tuple[Term | None, ...]) -> Term | None:
    binding = {name: value for name, value in zip(unknowns(pattern), values, strict=True) if value is not None}
    variables = [term for term in subterms(pattern) if term.op == "variable"]
    try:
        return binders.substitute(pattern, binding, choose_sorts(variables, binding))
    except SortError:
        return None


class Matcher:
    """A `strict` one takes numbers to be different unless Z3's model has them equal."""

    def __init__(self, sight: Sight, *, strict: bool = False) -> None:
        self._sight = sight
        self._strict = strict

    def targets(self, pattern: Term, reach: int) -> Iterator[Term]:
        """The terms in sight that a pattern might match."""
        if pattern.op == "=":
            return (
                term
                for term in self._sight.within(reach, "=")
                if not term.args[0].sort.is_number or _is_arithmetic(pattern)
            )
        if pattern.op == "in" and pattern.args[0].op == "variable" and not self._strict:
            return (term for term in self._sight.within(reach, "in") if self._sight.value(term) != "false")
        return self._sight.within(reach, *(("sum", "size") if pattern.op in ("sum", "size") else (pattern.op,)))

    def at_top(self, pattern: Term, target: Term, binding: Binding) -> Iterator[Binding]:
        self._sight.work += 1
        if pattern.op in ("+", "*"):
            return islice(self._arithmetic(pattern, target, binding, ()), 4)
        return islice(self._structure(pattern, target, binding, ()), 4)

    def _match(self, pattern: Term, target: Term, binding: Binding, around: tuple[Sort, ...]) -> Iterator[Binding]:
        if pattern.op == "bound":
            if target.op == "bound" and target.value == pattern.value:
                yield binding
        elif pattern.op == "variable" and pattern.value[0] == "?":
            yield from self._variable(pattern, target, binding)
        elif pattern.op == "lambda":
            if target.op == "lambda":
                yield from self._match(pattern.args[0], target.args[0], binding, (target.sort.parts[0], *around))
        elif not pattern.loose and not unknowns(pattern):
            if self._sight.may_be_equal(pattern, target):
                yield binding
        elif pattern.op == "apply" and _head(pattern).value[0] == "?":
            yield from self._application(pattern, target, binding, around)
        elif pattern.op in ("+", "*"):
            if target.sort.is_number:
                yield from self._arithmetic(pattern, target, binding, around)
        else:
            yield from self._compound(pattern, target, binding, around)

    def _compound(self, pattern: Term, target: Term, binding: Binding, around: tuple[Sort, ...]) -> Iterator[Binding]:
        matched = False
        for alternative in self._sight.equal_terms(target):
            if alternative.op != pattern.op and pattern.op not in ("sum", "size"):
                continue
            for found in self._structure(pattern, alternative, binding, around):
                matched = True
                yield found
        if not matched and pattern.sort.is_number and target.sort.is_number and not (pattern.loose or target.loose):
            yield from self._unless_different(pattern, target, binding)

    def _unless_different(self, pattern: Term, target: Term, binding: Binding) -> Iterator[Binding]:
        """Two numbers that look different may be equal, and Z3 will know."""
        ground = filled(pattern, binding) if all(name in binding for name in unknowns(pattern)) else None
        if not self._strict if ground is None else self._sight.may_be_equal(ground, target, in_doubt=not self._strict):
            yield binding

    def _variable(self, pattern: Term, target: Term, binding: Binding) -> Iterator[Binding]:
        known = binding.get(pattern.value)
        if known is not None:
            if self._sight.may_be_equal(known, target) or (known.op == "lambda" == target.op):
                yield binding
        elif not target.loose:
            for alternative in self._sight.equal_terms(target) if pattern.sort == CODE else (target,):
                if may_have_sort(alternative.sort, pattern.sort):
                    yield {**binding, pattern.value: alternative}
                    return

    def _structure(self, pattern: Term, target: Term, binding: Binding, around: tuple[Sort, ...]) -> Iterator[Binding]:
        for args in _views(pattern, target):
            yield from self._all([(pattern.args[i], args[i]) for i in _turns(pattern)], binding, around)

    def _all(self, pairs: Sequence[tuple[Term, Term]], binding: Binding, around: tuple[Sort, ...]) -> Iterator[Binding]:
        if not pairs:
            yield binding
            return
        for found in self._match(*pairs[0], binding, around):
            yield from self._all(pairs[1:], found, around)

    def _application(
        self, pattern: Term, target: Term, binding: Binding, around: tuple[Sort, ...]
    ) -> Iterator[Binding]:
        """f[u][v], with u and v bound, matches any term in u and v."""
        arguments: list[Term] = []
        while pattern.op == "apply":
            pattern, arguments = pattern.args[0], [pattern.args[1], *arguments]
        if not all(argument.op == "bound" for argument in arguments):
            yield binding
            return
        places = [argument.value for argument in arguments]

        def step(term: Term, depth: int) -> Term | None:
            if term.loose <= depth or term.op != "bound":
                return term if term.loose <= depth else None
            return make("bound", (), term.sort, depth + len(places) - 1 - places.index(term.value - depth))

        with suppress(ValueError):  # The term has another bound variable.
            function = binders.rewrite(target, step)
            for place in reversed(places):
                function = binders.function(around[place], function)
            if pattern.value in binding:
                if binding[pattern.value] is function or binding[pattern.value].args[:1] == function.args:
                    yield binding
            elif may_have_sort(function.sort, pattern.sort):
                yield {**binding, pattern.value: function}

    def _arithmetic(self, pattern: Term, target: Term, binding: Binding, around: tuple[Sort, ...]) -> Iterator[Binding]:
        combine = build.plus if pattern.op == "+" else build.times
        parts = target.args if target.op == pattern.op else (target,)
        if pattern.loose:
            mine, theirs = [a for a in pattern.args if a.loose], [a for a in parts if a.loose]
            fixed = combine(*(a for a in pattern.args if not a.loose)), combine(*(a for a in parts if not a.loose))
            theirs = [combine(*theirs)] if len(mine) == 1 else theirs
            for order in permutations(theirs) if len(mine) == len(theirs) <= 4 else ():
                yield from self._all([*zip(mine, order, strict=True), fixed], binding, around)
            return
        if target.loose:
            return
        solved = _solved(pattern, target, binding)
        if solved is not None:
            yield solved
            return
        is_open = any(name not in binding for name in unknowns(pattern))
        orders = permutations(parts) if is_open and len(parts) == len(pattern.args) <= 4 else ()
        found = [b for order in orders for b in self._all(list(zip(pattern.args, order, strict=True)), binding, around)]
        yield from found or self._unless_different(pattern, target, binding)


def _is_arithmetic(equation: Term) -> bool:
    return equation.args[0].sort.is_number


def _head(application: Term) -> Term:
    while application.op == "apply":
        application = application.args[0]
    return application


def _solved(pattern: Term, target: Term, binding: Binding) -> Binding | None:
    """The value of the one unknown of a linear pattern."""
    open_names = [name for name in unknowns(pattern) if name not in binding]
    addends = pattern.args if pattern.op == "+" else (pattern,)
    holding = [addend for addend in addends if len(open_names) == 1 and open_names[0] in addend.variables]
    if len(holding) != 1:
        return None
    coefficient, name = build.split_coefficient(holding[0])
    rest = filled(build.minus(pattern, holding[0]), binding) if name.op == "variable" else None
    if rest is None:
        return None
    return {**binding, name.value: build.times(number(1 / Fraction(coefficient)), build.minus(target, rest))}


def _views(pattern: Term, target: Term) -> Iterator[tuple[Term, ...]]:
    """The ways to see a term as having the pattern's operator."""
    if (pattern.op, len(pattern.args)) == (target.op, len(target.args)) and (
        pattern.op != "opaque" or pattern.value == target.value
    ):
        yield target.args
        if pattern.op == "=":
            yield target.args[::-1]
    if pattern.op == "sum" and target.op == "size":
        yield as_sum(target)
    if pattern.op in ("sum", "size") and target.op == "sum":
        members, summand = target.args
        body = summand.args[0]
        if body.op == "if" and body.args[2] in (ZERO, build.FIELD_ZERO):
            condition, then = (binders.function(summand.sort.parts[0], part) for part in body.args[:2])
            if pattern.op == "sum":
                yield binders.filtered(members, condition), then
            elif body.args[1] is ONE:
                yield (binders.filtered(members, condition),)
