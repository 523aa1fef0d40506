"""Which sums to compare term by term."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from workbench.proving.kernel import binders, build, polynomials, rules
from workbench.proving.kernel.polynomials import Polynomial, TooLargeError
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.sorts import ELEMENT, SortError
from workbench.proving.kernel.terms import ONE, ZERO, Term, number, subterms
from workbench.proving.search.matching import may_have_sort
from workbench.proving.search.sight import Sight

_SUMS = ("sum", "size")
_PAIRS_EACH_ROUND = 3
_PAIRS_IN_ALL = 18


class Sums:
    def __init__(self, sight: Sight) -> None:
        self._sight = sight
        self._done: set[tuple[Term, Term] | tuple[Term, bool]] = set()
        self._pairs = 0
        self._features: dict[Term, Counter[object]] = {}

    def lemmas(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        if not any(op in self._sight.by_operator for op in (*_SUMS, "product")):
            return
        yield from self._comparisons(reach)
        yield from self._similar_pairs(reach)

    def _comparisons(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        """An equation or inequality between sums that is wanted, as it stands or with its terms' definitions."""
        sight = self._sight
        wanted = [(atom, level + 2 * (atom not in sight.asked_for)) for atom, level in sight.denied.items()]
        wanted = [(atom, level) for atom, level in wanted if level <= reach and atom.op in ("=", "<=")]
        spelled_out = self._spelled_out()
        for atom, level in wanted:
            if sight.value(atom) == "true" or not (atom.args[0].sort.is_number or atom.args[0].sort == ELEMENT):
                continue
            left, right = map(_inner, atom.args)
            for unfolded in (False, True):
                if unfolded and not any(part in spelled_out for part in subterms(left, right)):
                    continue
                if (atom, unfolded) not in self._done and level + unfolded <= reach:
                    with suppress(SortError, TooLargeError):
                        sides = [_unfolded(side, spelled_out) if unfolded else side for side in (left, right)]
                        sums = _linear_in_sums(polynomials.difference(*sides), left.sort == ELEMENT)
                        sets = [term.args[0] for _, _, term in sums]
                        is_apart = unfolded and any(
                            s.op != "range" and not sight.may_be_equal(s, sets[0]) for s in sets
                        )
                        if is_apart and level + 3 > reach:
                            continue
                        self._done.add((atom, unfolded))
                        if sums:
                            yield rules.termwise(sums, equality=atom.op == "="), level + unfolded

    def _spelled_out(self) -> dict[Term, Term]:
        """The terms that are known to equal a sum, as weight(u) does."""
        found: dict[Term, Term] = {}
        for atom in self._sight.asserted:
            if atom.op == "=" and self._sight.value(atom) == "true":
                for name, meaning in (atom.args, atom.args[::-1]):
                    if meaning.op == "sum" and name.args and name.op not in (*_SUMS, "+", "*", "add", "multiply", "if"):
                        found.setdefault(name, meaning)
        return found

    def _similar_pairs(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        sight, ranked = self._sight, []
        terms = sorted(sight.within(reach, *_SUMS, "product"), key=sight.level.__getitem__)[:30]
        for first, second in combinations(terms, 2):
            if (first, second) in self._done or (second, first) in self._done or not self._comparable(first, second):
                continue
            likeness = self._likeness(first, second)
            levels = sight.level[first], sight.level[second]
            level = max(levels) + (0 if likeness >= 0.7 else 1 if likeness >= 0.4 else 2)
            if level <= reach and likeness >= 0.2:
                ranked.append((sum(levels) - 4 * likeness, level, first, second))
        ranked.sort(key=lambda pair: pair[0])
        for _, level, first, second in ranked[: min(_PAIRS_EACH_ROUND, _PAIRS_IN_ALL - self._pairs)]:
            self._done.add((first, second))
            self._pairs += 1
            with suppress(SortError):
                if first.op == "product":
                    yield rules.factorwise(first, second), level
                else:
                    yield rules.termwise([((), 1, first), ((), -1, second)], equality=True), level

    def _comparable(self, first: Term, second: Term) -> bool:
        if (first.op == "product") != (second.op == "product") or (first.sort == ELEMENT) != (second.sort == ELEMENT):
            return False
        if not may_have_sort(first.args[0].sort.member, second.args[0].sort.member):
            return False
        if first.op == second.op == "size" and all(t.args[0].op not in ("union", "listed") for t in (first, second)):
            return False
        value = self._sight.value(first)
        return value is None or value != self._sight.value(second)

    def _likeness(self, first: Term, second: Term) -> float:
        for term in (first, second):
            if term not in self._features:
                self._features[term] = _features(term)
        mine, theirs = self._features[first], self._features[second]
        same_set = (
            self._sight.may_be_equal(first.args[0], second.args[0]) or first.args[0].op == second.args[0].op == "range"
        )
        shared = (mine & theirs).total() / max((mine | theirs).total(), 1)
        return 0.25 * same_set + 0.75 * shared


def _features(term: Term) -> Counter[object]:
    parts = subterms(*term.args[1:] if term.op != "size" else term.args)
    return Counter(part if part.op == "variable" else part.op for part in parts if part.op not in ("lambda", "number"))


def _inner(term: Term) -> Term:
    """A term without the condition that a filter has put on it."""
    return _inner(term.args[1]) if term.op == "if" and term.args[2] in (ZERO, build.FIELD_ZERO) else term


def _unfolded(term: Term, meanings: dict[Term, Term]) -> Term:
    operators = ("+", "*", "add", "negative", "multiply")
    return binders.rewrite(term, lambda part, _: None if part.op in operators else meanings.get(part, part))


def _linear_in_sums(polynomial: Polynomial, in_a_field: bool) -> list[tuple[Sequence[Term], int, Term]]:
    """A polynomial as a combination of sums. What holds no sum must be a multiple of the size of their set."""
    sums: list[tuple[Sequence[Term], int, Term]] = []
    rest: Polynomial = {}
    for monomial, coefficient in polynomial.items():
        chosen = max(
            (factor for factor in monomial if factor.op in _SUMS), key=lambda t: (t.op == "sum", t.size), default=None
        )
        if chosen is None:
            rest[monomial] = coefficient
            continue
        factors, side = list(monomial), 1 if coefficient > 0 else -1
        factors.remove(chosen)
        if in_a_field:
            sums += [(factors, side, chosen)] * min(int(side * coefficient), 8)
        else:
            sums.append(([number(side * coefficient), *factors], side, chosen))
    if not sums or (len(sums) == 1 and sums[0][2].op == "size"):
        return []
    if rest:
        members = sums[0][2].args[0]
        share = None if in_a_field or members.op != "range" else _share(rest, members)
        return [] if share is None else [*sums, ([share], 1, binders.size(members))]
    return sums


def _share(amount: Polynomial, members: Term) -> Term | None:
    """An amount divided by the size of a range, if that comes out even."""
    count = polynomials.expanded(build.plus(build.minus(members.args[1], members.args[0]), ONE))
    head = max(count, key=len, default=None)
    if head is None or len(head) > 1:
        return None
    parts = {m: c for m, c in amount.items() if not head or head[0] in m}
    share = build.plus(
        *(
            build.times(number(c), build.inverse(number(count[head])), *(Counter(m) - Counter(head)).elements())
            for m, c in parts.items()
        )
    )
    return share if polynomials.expanded(build.times(share, polynomials.as_number(count))) == amount else None
