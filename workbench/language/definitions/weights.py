"""Weights and distances, by looking at the words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from typing import Any

from workbench import enumeration
from workbench.algebra.field import Labels
from workbench.algebra.word import Word
from workbench.codes.bounds import sphere_size
from workbench.codes.code import SHOWN_WORDS, Code, weight_table
from workbench.codes.cyclic import CyclicCode
from workbench.codes.enumerators import homogeneous
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.language.table import definition
from workbench.language.values import Expr
from workbench.limits.core import ITERATIONS
from workbench.limits.verification import COUNTED_WORDS, PAIRED_WORDS
from workbench.steps import Table, is_recording, note, silently

_FEW_WORDS = 4
"""For no more words than this, arrays cost more than they save."""
_CELLS = 2**22
"""Distances are taken this many at a time."""


def listed(code: Code) -> list[Word]:
    PAIRED_WORDS.check(code.size, "listing this code, from the definitions")
    return list(code)


def as_array(words: list[Word]) -> Any:
    import numpy as np

    return np.array([word.labels for word in words], np.min_scalar_type(words[0].alphabet.q))


def distances(first: Any, second: Any) -> Iterator[Any]:
    """The table of distances from the rows of one array to those of another, some rows at a time."""
    import numpy as np

    step = max(1, _CELLS // len(second))
    for start in range(0, len(first), step):
        block = first[start : start + step]
        table = np.zeros((len(block), len(second)), np.min_scalar_type(first.shape[1] + 1))
        for ours, theirs in zip(block.T, second.T.copy(), strict=True):
            table += ours[:, None] != theirs
        yield table


def pairs_by_distance(code: Code) -> list[int]:
    """How many ordered pairs of codewords are at each distance."""
    if code.size <= _FEW_WORDS:
        found = Counter(u.distance(v) for u, v in product(listed(code), repeat=2))
        return [found[distance] for distance in range(code.length + 1)]
    import numpy as np

    words = as_array(listed(code))
    counts = sum(np.bincount(table.ravel(), minlength=code.length + 1) for table in distances(words, words))
    return [int(count) for count in np.asarray(counts)]


@definition("codewords")
def codewords(C: Code) -> frozenset[Word]:
    return frozenset(listed(C))


@definition("weight_distribution")
def weight_distribution(C: Code) -> list[int]:
    if C.linear is None:
        return C.weight_distribution()
    COUNTED_WORDS.check(C.size, "counting the weights of this code")
    with silently():
        counts = enumeration.weight_distribution(C.linear.generator_matrix)
    if is_recording() and C.size <= SHOWN_WORDS:
        note("List the words of the {{C}}.", Table(["word", "weight"], [[c, c.weight] for c in C]), C=C)
    note("Count the words of the {{C}} by weight.", weight_table(counts), C=C)
    return counts


@definition("weight_enumerator")
def weight_enumerator(C: Code, X: Expr | None = None, Y: Expr | None = None) -> Expr:
    if (X is None) != (Y is None):
        raise InputError("give both X and Y, or neither")
    counts = weight_distribution(C)
    if X is None or is_recording():
        from workbench.language.symbols import symbol

        enumerator = homogeneous(counts, symbol("x"), symbol("y"))
        note("Each word of weight $w$ gives a term $x^{n-w} y^w$, so $W(x, y) = {{W}}$.", W=enumerator)
        if X is None:
            return enumerator
    value = homogeneous(counts, X, Y)
    note("Put ${{X}}$ for $x$ and ${{Y}}$ for $y$, which gives ${{W}}$.", X=X, Y=Y, W=value)
    return value


@definition("average_weight")
def average_weight(C: Code) -> Fraction:
    total = sum(w * count for w, count in enumerate(weight_distribution(C)))
    mean = Fraction(total, C.size)
    note("The {{M}} weights add up to {{total}}, so their mean is {{mean}}.", M=C.size, total=total, mean=mean)
    return mean


@definition("minimum_distance")
def minimum_distance(C: Code) -> int:
    """By pairs whenever the code can be listed: the least weight stands in only where no claim can compare the two."""
    C.require_distance()
    if C.size <= PAIRED_WORDS.value:
        d = next(i for i, count in enumerate(pairs_by_distance(C)) if i and count)
        note("Compare each pair of the {{M}} codewords: the least distance is $d = {{d}}$.", M=C.size, d=d)
        return d
    if C.linear is None:
        return C.minimum_distance()
    if C.size <= COUNTED_WORDS.value:
        d = next(w for w, count in enumerate(weight_distribution(C)) if w and count)
    else:
        d = _lightest_multiple(C) if isinstance(C, CyclicCode) else _lightest_member(C.linear)
        note("Try the words of weight 1, 2, ... in turn, until one is a codeword.")
    note("The least weight of a non-zero codeword is $d = {{d}}$.", d=d)
    return d


def _lightest_member(code: LinearCode) -> int:
    n, field, tried = code.length, code.field, 0
    for w in range(1, n):
        for positions in combinations(range(n), w):
            tried += (field.q - 1) ** (w - 1)
            ITERATIONS.check(tried * (1 + n // 16), "finding a light word of this code")
            for symbols in product(range(1, field.q), repeat=w - 1):
                entries = dict(zip(positions, (1, *symbols), strict=True))
                if Word(field, tuple([entries.get(j, 0) for j in range(n)])) in code:
                    return w
    return n


def _lightest_multiple(code: CyclicCode) -> int:
    """A shift of any codeword starts with a constant term, and its last term is looked up by its remainder mod g."""
    n, field, g = code.length, code.field, code.generator_polynomial
    if g.degree == 0:
        return 1
    tried = n * field.q
    ITERATIONS.check(tried, "finding a light word of this code")
    remainders: list[Labels] = [(1,) + (0,) * (g.degree - 1)]
    for _ in range(n - 1):
        remainders.append(field.add_multiple((0, *remainders[-1]), field.neg(remainders[-1][-1]), g.coefficients)[:-1])
    last = {field.scale(c, remainder): j for j, remainder in enumerate(remainders) for c in range(1, field.q)}
    for w in range(2, n):
        for positions in combinations(range(1, n), w - 2):
            for symbols in product(range(1, field.q), repeat=w - 2):
                total = remainders[0]
                for j, c in zip(positions, symbols, strict=True):
                    total = field.add_multiple(total, c, remainders[j])
                if last.get(total, 0) > max(positions, default=0):
                    return w
                tried += 1
            ITERATIONS.check(tried, "finding a light word of this code")
    return n


@definition("parameters")
def parameters(C: Code) -> list[Expr]:
    return [C.length, C.dimension, minimum_distance(C)]


@definition("errors_detected")
def errors_detected(C: Code) -> int:
    return minimum_distance(C) - 1


@definition("errors_corrected")
def errors_corrected(C: Code) -> int:
    return (minimum_distance(C) - 1) // 2


@definition("is_perfect")
def is_perfect(C: Code) -> bool:
    n, q, t = C.length, C.alphabet.q, errors_corrected(C)
    with silently():
        ball = sphere_size(n, t, q)
    note(
        r"The balls of radius $t = {{t}}$ hold ${{M}} \cdot {{V}} = {{covered}}$ words, and the space has {{space}}.",
        t=t,
        M=C.size,
        V=ball,
        covered=C.size * ball,
        space=q**n,
    )
    return bool(C.size * ball == q**n)


@definition("is_mds")
def is_mds(C: Code) -> bool:
    most = C.alphabet.q ** (C.length - minimum_distance(C) + 1)
    note("The code has {{M}} words, and $q^{n-d+1} = {{most}}$.", M=C.size, most=most)
    return bool(C.size == most)
