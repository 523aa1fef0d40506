"""Cosets, nearest codewords and probabilities of error, by going through the space."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb

from workbench.algebra.word import Word, all_words
from workbench.codes.channels import probability
from workbench.codes.code import Code
from workbench.codes.encoding import require_word_of
from workbench.codes.enumerators import homogeneous
from workbench.codes.linear import LinearCode
from workbench.language.definitions.weights import as_array, distances, listed, pairs_by_distance
from workbench.language.table import definition, functions
from workbench.language.values import Expr
from workbench.limits.codes import COMPARISONS
from workbench.limits.core import ITERATIONS
from workbench.limits.verification import PAIRED_WORDS
from workbench.steps import Table, note


def _space(code: Code) -> list[Word]:
    """Every word, once it is known that each can be set against every codeword."""
    count = code.alphabet.q**code.length
    ITERATIONS.check(count, "going through the whole space")
    COMPARISONS.check(count * code.size * code.length, "setting every word against every codeword")
    return list(all_words(code.alphabet, code.length))


@definition("cosets")
def cosets(C: LinearCode) -> frozenset[frozenset[Word]]:
    """The set y + C is formed for every word y, as numbers in base q."""
    import numpy as np

    field, space = C.field, _space(C)
    symbols = range(field.q)
    ITERATIONS.check(field.q**2, "tabulating this field")
    addition = np.array([[field.add(b, c) for c in symbols] for b in symbols])
    numbers = np.zeros((len(space), C.size), np.int64)
    for ours, theirs in zip(as_array(space).T, as_array(listed(C)).T, strict=True):
        numbers = numbers * field.q + addition[ours[:, None], theirs]
    distinct = set(map(frozenset, numbers.tolist()))
    note("Form $y + C$ for each of the {{total}} words: {{count}} sets differ.", total=len(space), count=len(distinct))
    return frozenset(frozenset(map(space.__getitem__, coset)) for coset in distinct)


@definition("nearest_neighbours")
def nearest_neighbours(C: Code, y: Word, erasures: list[int] | None = None) -> frozenset[Word]:
    if erasures:
        found: frozenset[Word] = functions()["nearest_neighbours"](C, y, erasures)
        return found
    require_word_of(C, y)
    candidates = listed(C) if C.size <= PAIRED_WORDS.value else _first_sphere_with_codewords(C, y)
    apart = list(map(y.distance, candidates))
    least = min(apart)
    found = frozenset(word for word, distance in zip(candidates, apart, strict=True) if distance == least)
    note("The least distance from {{y}} to a codeword is {{least}}, at {{found}}.", y=y, least=least, found=found)
    return found


def _first_sphere_with_codewords(code: Code, centre: Word) -> list[Word]:
    n, q, tried = code.length, code.alphabet.q, 0
    found: list[Word] = []
    for radius in range(n + 1):
        tried += comb(n, radius) * (q - 1) ** radius
        ITERATIONS.check(tried * (1 + n // 16), "looking for a codeword near this word")
        for positions, offsets in product(combinations(range(n), radius), product(range(1, q), repeat=radius)):
            moved = dict(zip(positions, offsets, strict=True))
            word = Word(code.alphabet, tuple([(c + moved.get(j, 0)) % q for j, c in enumerate(centre.labels)]))
            found += [word] * (word in code)
        if found:
            break
    return found


def _words_by_distance(code: Code) -> list[int]:
    tables = distances(as_array(_space(code)), as_array(listed(code)))
    counts = Counter(distance for table in tables for distance in table.min(axis=1).tolist())
    found = [counts[i] for i in range(max(counts) + 1)]
    note(
        "Count the words of the space by their distance from the nearest codeword.",
        Table(["distance", *range(len(found))], [["words", *found]]),
    )
    return found


@definition("leader_weights")
def leader_weights(C: LinearCode) -> list[int]:
    return [count // C.size for count in _words_by_distance(C)]


@definition("covering_radius")
def covering_radius(C: Code) -> int:
    return len(_words_by_distance(C)) - 1


def _mean_chance(code: Code, counts: list[int], p: Expr) -> Expr:
    """The chance of an outcome that `counts[i]` pairs of a word sent and a word received at distance i give."""
    p, q = probability(p), code.alphabet.q
    shares = [Fraction(count, code.size * (q - 1) ** i) for i, count in enumerate(counts)]
    chance = homogeneous(shares + [Fraction(0)] * (code.length + 1 - len(shares)), 1 - p, p)
    note("With each codeword equally likely, and $p = {{p}}$, the probability is ${{chance}}$.", p=p, chance=chance)
    return chance


@definition("undetected_error_probability")
def undetected_error_probability(C: Code, p: Expr | None = None) -> Expr:
    return _mean_chance(C, [0, *pairs_by_distance(C)[1:]], p)


@definition("correct_decoding_probability")
def correct_decoding_probability(C: Code, p: Expr | None = None) -> Expr:
    return _mean_chance(C, _words_by_distance(C), p)
