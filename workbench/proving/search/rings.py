"""Finding where Z3's model breaks the ring axioms, for field elements, words and polynomials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations

from workbench.proving.kernel import polynomials, rules
from workbench.proving.kernel.polynomials import Relations, TooLargeError
from workbench.proving.kernel.rules import Lemma
from workbench.proving.kernel.sorts import ELEMENT, POLYNOMIAL, WORD, Sort, SortError
from workbench.proving.kernel.terms import Term
from workbench.proving.search.sight import Sight

_MOST_TERMS = 160
_EACH_ROUND = 10
_MOST_CITED = 5


def lemmas(sight: Sight, reach: int) -> Iterator[tuple[Lemma, int]]:
    if not any(op in sight.by_operator for op in ("add", "negative", "multiply")):
        return
    stated: list[tuple[Term, Term]] = []
    guessed: list[tuple[Term, Term]] = []
    for sort in (ELEMENT, WORD, POLYNOMIAL):
        terms = _terms(sight, sort, reach)
        if sort == POLYNOMIAL:
            if not terms:
                return
            if direct := list(_wanted(sight)):
                yield from direct
                return
            stated, guessed = ([pair for pair in pairs if pair[0].sort == ELEMENT] for pairs in (stated, guessed))
        atoms = [atom for atom in sight.asserted if atom.op == "=" and atom.args[0].sort == sort]
        stated += [(atom.args[0], atom.args[1]) for atom in atoms if sight.value(atom) == "true"]
        guessed += _equations(sight, terms)
        # Z3 takes many terms to be equal for no reason, so the equations that someone has stated come first.
        with suppress(TooLargeError):
            yield from list(_consequences(sight, terms, stated)) or _consequences(sight, terms, [*stated, *guessed])


def _wanted(sight: Sight) -> Iterator[tuple[Lemma, int]]:
    """The equations of polynomials in the line itself, each from the fewest of the equations that it cites."""
    cited = [a for a, level in sight.asserted.items() if level == 0 and a.op == "=" and sight.value(a) == "true"]
    premises = [(a.args[0], a.args[1]) for a in cited if a.args[0].sort in (ELEMENT, POLYNOMIAL)][:_MOST_CITED]
    for atom, level in list(sight.denied.items()):
        if level == 0 and atom.op == "=" and atom.args[0].sort == POLYNOMIAL and sight.value(atom) == "false":
            for chosen in chain.from_iterable(combinations(premises, count) for count in range(4)):
                with suppress(SortError, TooLargeError):
                    yield rules.ring_equation(chosen, *atom.args), 0
                    break


def _terms(sight: Sight, sort: Sort, reach: int) -> list[Term]:
    found = [t for t, level in sight.level.items() if t.sort == sort and level <= reach + 1 and sight.value(t)]
    nearest = sorted(found, key=sight.level.__getitem__)[:_MOST_TERMS]
    return sorted(nearest, key=lambda term: (term.op not in ("zero", "zero_word"), term.size))


def _equations(sight: Sight, terms: Sequence[Term]) -> Iterator[tuple[Term, Term]]:
    smallest: dict[str | None, Term] = {}
    for term in terms:
        if (other := smallest.setdefault(sight.value(term), term)) is not term:
            yield term, other


def _consequences(
    sight: Sight, terms: Sequence[Term], premises: Sequence[tuple[Term, Term]]
) -> Iterator[tuple[Lemma, int]]:
    relations = Relations()
    for i, premise in enumerate(premises):
        relations.add(i, polynomials.difference(*premise))
    by_form: dict[object, Term] = {}
    pairs: dict[tuple[str | None, str | None], tuple[Term, Term]] = {}
    for term in terms:
        other = by_form.setdefault(frozenset(relations.remainder(polynomials.expanded(term))[0].items()), term)
        if sight.value(other) != sight.value(term):
            pairs.setdefault((sight.value(term), sight.value(other)), (term, other))
    nearest = sorted(pairs.values(), key=lambda pair: sight.level[pair[0]] + sight.level[pair[1]])
    for left, right in nearest[:_EACH_ROUND]:
        used = relations.remainder(polynomials.difference(left, right))[1]
        for chosen in ([premises[i] for i in sorted(used)], premises):
            with suppress(SortError):
                yield rules.ring_equation(chosen, left, right), max(sight.level[left], sight.level[right], 1) - 1
                break
