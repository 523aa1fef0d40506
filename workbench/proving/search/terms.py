"""The kernel's rules that one term calls for by itself."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from workbench.errors import LimitError
from workbench.proving.kernel import build, polynomials, rules
from workbench.proving.kernel.polynomials import TooLargeError
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.sorts import INTEGER, SortError
from workbench.proving.kernel.terms import ONE, Term, subterms
from workbench.proving.reading.computing import at_numerals
from workbench.proving.search.sight import FAR, Sight

_NONLINEAR = ("*", "inverse", "^", "floor", "sum", "product", "binomial", "sphere_size", "factorial")
_LONGEST_SUM = 40
_SHORT_SUM = 4
_MOST_CLEARED = 24
_MOST_SUBSTITUTIONS = 50
_GUESSES = 4
"""How many values are tried for an exponent or the length of a sum."""


class TermRules:
    def __init__(self, sight: Sight, facts: Sequence[Lemma]) -> None:
        self._facts = {part for fact in facts for part in build.conjuncts(fact.formula)}
        self._sight = sight
        self._seen: set[Term] = set()
        self._cleared: set[tuple[Term, Term]] = set()
        self._written = {term for term, level in sight.level.items() if level == 0}
        self._substituted: set[object] = set()
        self._remainders: set[Term] = set()
        self._split: set[Term] = set()
        self._guessed: dict[Term, set[int]] = {}
        self._replaced: set[tuple[Term, Term]] = set()

    def lemmas(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        for term, level in list(self._sight.level.items()):
            # Arithmetic makes few new terms, so it does not wait to come within reach.
            if term not in self._seen and (level <= reach or (level <= reach + 1 and term.op in ("*", "inverse"))):
                self._seen.add(term)
                with suppress(SortError, TooLargeError, LimitError):
                    yield from ((lemma, level) for lemma in self._at_once(term))
            if level < reach and term.op == "sum" and term.sort.is_number and term not in self._split:
                self._split.add(term)
                yield rules.linearity(term), level + 1

    def cleared(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        """The nearest comparisons, multiplied by the divisors in them."""
        sight = self._sight
        near = [atom for atom in sight.within(min(reach, 1), "=", "<=") if atom.args[0].sort.is_number]
        near.sort(key=lambda atom: (sight.level[atom], atom not in sight.denied))
        factors = [f for t in sight.within(0, "*") if t in self._written and _is_nonlinear(t) for f in t.args]
        factors = [f for f in dict.fromkeys(factors) if f.op not in ("number", "inverse")][:4] if reach else []
        if "inverse" not in sight.by_operator and not factors:
            return
        own = {atom: _divisors(atom) for atom in near}
        common = list(dict.fromkeys(d for atom in near if sight.level[atom] == 0 for d in own[atom]))[:2]
        for atom in near:
            is_written = atom in self._written
            for divisor in dict.fromkeys([*own[atom][:1], *((*common, *factors) if is_written else ())]):
                most = _MOST_CLEARED * (2 if divisor in own[atom] else 1)
                if (atom, divisor) not in self._cleared and len(self._cleared) < most:
                    self._cleared.add((atom, divisor))
                    with suppress(TooLargeError):
                        yield rules.cleared(atom, divisor), sight.level[atom]

    def _at_once(self, term: Term) -> Iterator[Lemma]:
        match term.op:
            case "*" if _is_nonlinear(term):
                if term in self._written:
                    yield rules.sign_of_product(term)
                yield rules.multiplied_out(term)
            case "inverse":
                yield rules.reciprocal(term.args[0])
            case "integer":
                yield rules.integer_arithmetic(term.args[0])
            case "floor" if term.args[0].op in ("+", "*") and all(
                arg.sort == INTEGER or arg.op != "number" for arg in term.args[0].args
            ):
                yield rules.integer_arithmetic(term.args[0])
            case "rational":
                yield rules.rational_arithmetic(term.args[0])
            case "least" | "greatest":
                yield rules.extreme_member(term)
            case "=" if term.args[0].sort.is_set:
                yield rules.same_members(term)
            case "^":
                yield from (rules.power_order(term, exponent) for exponent in (0, 1))
            case "sum" | "size" | "product":
                count = _count(term.args[0])
                if term.args[0].op == "listed" or (count and count.op == "number" and count.value <= _LONGEST_SUM):
                    yield rules.written_out(term, int(count.value) if count else 0)
        if term.args and all(arg.op == "number" for arg in term.args):
            yield from at_numerals(term)

    def substitutions(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        """The nearest products, with equals put for equals. Z3's linear problem cannot do that inside a product."""
        sight = self._sight
        products = [t for t in sight.within(min(reach, 1), "*") if _is_nonlinear(t) and t not in self._remainders]
        if not products or len(self._substituted) >= _MOST_SUBSTITUTIONS:
            return
        with suppress(TooLargeError):
            premises = sorted(
                self._equations(), key=lambda sides: max(map(len, polynomials.difference(*sides)), default=0)
            )
            relations = polynomials.Relations(of_numbers=True)
            for i, premise in enumerate(premises):
                relations.add(i, polynomials.difference(*premise))
            for term in products[:30]:
                used = tuple(premises[i] for i in sorted(relations.remainder(polynomials.expanded(term))[1]))
                if used and (term, used) not in self._substituted:
                    self._substituted.add((term, used))
                    lemma = rules.substituted(used, term)
                    self._remainders.update(part for part in subterms(lemma.content) if part not in sight.level)
                    yield lemma, sight.level[term]

    def _equations(self) -> list[tuple[Term, Term]]:
        """The equations between numbers that hold in Z3's model, and not by chance."""
        sight = self._sight
        atoms = [a for a in sight.asserted if a.op == "=" and a.args[0].sort.is_number and sight.value(a) == "true"]
        stated = [a for a in atoms if a in self._facts or (a in sight.asked_for and a not in sight.denied)]
        defined = [
            a for a in atoms if a not in sight.denied and all(s.op not in ("number", "*", "+", "^") for s in a.args)
        ]
        defined += [a for a in atoms if a not in sight.denied and any(s.op == "size" for s in a.args)]
        return [(atom.args[0], atom.args[1]) for atom in dict.fromkeys([*stated, *defined])][:40]

    def numerals(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        """Products and powers, with a numeral put for a number that is known to equal one."""
        sight = self._sight
        known = [atom for atom in sight.asserted if atom.op == "=" and sight.value(atom) == "true"]
        known = [atom for atom in known if sight.asserted[atom] < sight.denied.get(atom, FAR) or atom in self._facts]
        fixed = {old: new for atom in known for old, new in (atom.args, atom.args[::-1]) if new.op == "number"}
        for term in sight.within(reach + 1, *_NONLINEAR) if fixed else ():
            is_linear = term.op == "*" and len(term.args) == 2 and term.args[0].op == "number"
            old = None if is_linear else next((part for part in _numbers_in(term) if part in fixed), None)
            if old is not None and (term, old) not in self._replaced:
                self._replaced.add((term, old))
                yield rules.replacement(term, old, fixed[old]), sight.level[term]

    def guided(self, reach: int) -> Iterator[tuple[Lemma, int]]:
        """What holds if an exponent, or the length of a sum, is the small number that Z3 takes it for."""
        sight = self._sight
        for term in sight.within(reach - 1, "^", "sum", "product"):
            tried = self._guessed.setdefault(term, set())
            for guess in self._exponents(term) if term.op == "^" else self._lengths(term):
                if guess not in tried and len(tried) < _GUESSES:
                    tried.add(guess)
                    with suppress(SortError, LimitError):
                        yield (
                            (rules.power_order if term.op == "^" else rules.written_out)(term, guess),
                            sight.level[term] + 1,
                        )

    def _exponents(self, power: Term) -> list[int]:
        base, exponent, value = map(self._sight.number, (*power.args, power))
        if power.args[0].op != "number" or base is None or exponent is None or value is None or base <= 1 or value <= 0:
            return [2] if exponent == 2 else []
        return [guess for guess in (math.floor(exponent), round(math.log(value, base))) if 1 < abs(guess) < 200]

    def _lengths(self, term: Term) -> list[int]:
        if any(part.op == "item" for part in subterms(term)):
            return []  # The length of a word is seldom known.
        low, high = map(self._sight.number, term.args[0].args) if term.args[0].op == "range" else (None, None)
        return [] if low is None or high is None or high - low >= _SHORT_SUM else [max(int(high - low) + 1, 0)]


def _is_nonlinear(product: Term) -> bool:
    return len(product.args) > 2 or product.args[0].op != "number"


def _numbers_in(term: Term) -> Iterator[Term]:
    """The numbers that a term is computed from."""
    for arg in term.args:
        if arg.sort.is_number or arg.op in ("lambda", "range"):
            yield arg
            yield from _numbers_in(arg)


def _divisors(term: Term) -> list[Term]:
    if term.op in ("=", "<=", "+", "*"):
        return [divisor for arg in term.args for divisor in _divisors(arg)]
    return [term.args[0]] if term.op == "inverse" else []


def _count(members: Term) -> Term | None:
    return build.plus(build.minus(members.args[1], members.args[0]), ONE) if members.op == "range" else None
