"""Strategies for codes, their codewords and the errors that strike them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias, cast

from hypothesis import strategies as st

from workbench.algebra.field import Alphabet, Field, Labels
from workbench.algebra.fields import FieldLike
from workbench.algebra.word import Word, all_words
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.errors import InputError, did_you_mean
from workbench.language.domains.base import at_least
from workbench.steps import silently
from workbench.strategies.algebra import alphabet_for, fields_for, labels, pick, shuffled
from workbench.strategies.kinds import KINDS

LISTED_KINDS = ("listed", "constant-weight", "far-apart", "zero-sum")
"""The kinds of code that need no field."""

_ALPHABET_SIZES = (2, 3, 4, 5, 6, 7, 8, 9, 10)
_SPACE = 2**20
"""Unless a length is asked for, an ordinary code has at most this many words in its space, and any code in itself."""
_LISTED = 256
"""The most words in a code that is built as a list."""

_Shapes: TypeAlias = dict[Field, dict[int, list[int]]]


def _longest(q: int, space: int, most: int) -> int:
    return max([2, *(n for n in range(1, most + 1) if q**n <= space)])


@lru_cache(maxsize=512)
def _shapes(kind: str, fields: tuple[Field, ...], n: int | None, k: int | None, max_length: int | None) -> _Shapes:
    """The dimensions of the codes of a kind, by field and length."""
    found: _Shapes = {}
    for field in fields:
        usual = max(_longest(field.q, _SPACE, 12) * KINDS[kind].stretch, (k or 0) + 4)
        for length in range(1, (max_length or usual) + 1) if n is None else [n]:
            small = (j for j in set(KINDS[kind].dimensions(field, length)) if n or k or field.q**j <= _SPACE)
            if dimensions := sorted(j for j in small if k in (None, j)):
                found.setdefault(field, {})[length] = dimensions
    return found


def _check_kind(kind: str | None, known: Iterable[str]) -> None:
    if kind is not None and kind not in known:
        raise InputError(f"there is no kind of code named {kind}{did_you_mean(kind, known) or ': ' + ', '.join(known)}")


def linear_codes(
    q: FieldLike = None,
    n: int | None = None,
    k: int | None = None,
    *,
    kind: str | None = None,
    max_length: int | None = None,
) -> st.SearchStrategy[LinearCode]:
    """Linear [n, k] codes over GF(q), of one kind or of all; what is left out is drawn.

    The kinds are random, mixed (given by a matrix that is not reduced), degenerate (with zero and repeated
    columns), extreme (the zero code, the whole space, repetition codes and their duals), cyclic, perfect, mds,
    self-orthogonal, self-dual, spread (few words, far apart) and classical (extended Golay and Reed-Muller).

    >>> from hypothesis import find
    >>> find(linear_codes(q=3, kind="perfect"), lambda code: code.length > 1)
    [4, 2] code over GF(3)
    """
    _check_kind(kind, KINDS)
    at_least(1, n=n, max_length=max_length)
    shapes = {name: _shapes(name, tuple(fields_for(q)), n, k, max_length) for name in ([kind] if kind else KINDS)}
    possible = {name: found for name, found in shapes.items() if found}
    return _linear_codes(possible) if possible else st.nothing()


@st.composite
def _linear_codes(draw: st.DrawFn, shapes: dict[str, _Shapes]) -> LinearCode:
    kind = pick(draw, list(shapes))
    field = pick(draw, list(shapes[kind]))
    n = pick(draw, list(shapes[kind][field]))
    k = pick(draw, shapes[kind][field][n])
    with silently():
        return KINDS[kind].build(draw, field, n, k)


def cyclic_codes(
    q: FieldLike = None, n: int | None = None, *, max_length: int | None = None
) -> st.SearchStrategy[CyclicCode]:
    """Cyclic codes, those with repeated roots included.

    >>> from hypothesis import find
    >>> find(cyclic_codes(q=2, n=7), lambda code: code.dimension == 4)
    [7, 4] cyclic code over GF(2)
    """
    return cast("st.SearchStrategy[CyclicCode]", linear_codes(q, n, kind="cyclic", max_length=max_length))


def codes(q: Alphabet | int | None = None, n: int | None = None, *, kind: str | None = None) -> st.SearchStrategy[Code]:
    """Codes over an alphabet of any size, most of them not linear.

    The kinds are listed (any words), constant-weight, far-apart and zero-sum, and those of `linear_codes`: such a
    code may have the symbols of each position renamed, which keeps its distances and loses its linearity.

    >>> from hypothesis import find
    >>> find(codes(q=2), lambda code: code.linear is None)
    (1, 1) code over GF(2)
    """
    _check_kind(kind, [*LISTED_KINDS, *KINDS])
    at_least(1, n=n)
    alphabet = None if q is None else alphabet_for(q)
    choices = [_listed(alphabet, n, name) for name in LISTED_KINDS if kind in (None, name)]
    if kind not in LISTED_KINDS and (alphabet is None or isinstance(alphabet, Field)):
        choices.append(linear_codes(alphabet, n, kind=kind).flatmap(_renamed))
    return st.one_of(choices)


@st.composite
def _listed(draw: st.DrawFn, alphabet: Alphabet | None, n: int | None, kind: str) -> Code:
    alphabet = alphabet or alphabet_for(pick(draw, _ALPHABET_SIZES))
    q = alphabet.q
    length = n or draw(st.integers(1, _longest(q, 2**12, 10)))
    rows: Iterable[Labels]
    if kind == "zero-sum" and q ** (length - 1) <= _LISTED:
        rows = [(*word.labels, -sum(word.labels) % q) for word in all_words(alphabet, length - 1)]
    elif kind == "zero-sum":
        rows = [(symbol,) * length for symbol in range(min(q, _LISTED))]
    elif kind == "constant-weight":
        weight = length // 2 if draw(st.booleans()) else draw(st.integers(0, length))
        first = draw(labels(q, weight, 1)) + (0,) * (length - weight)
        rows = [tuple(shuffled(draw, first)) for _ in range(draw(st.integers(1, 8)))]
    else:
        rows = [draw(labels(q, length)) for _ in range(draw(st.integers(1, 12)))]
    found = [Word(alphabet, row) for row in rows]
    if kind in ("constant-weight", "far-apart"):
        found = _far_apart(found, draw(st.integers(1, length)))
    return code_of_words(found)


def _far_apart(candidates: list[Word], distance: int) -> list[Word]:
    kept: list[Word] = []
    for word in candidates:
        if all(word.distance(other) >= distance for other in kept):
            kept.append(word)
    return kept


@st.composite
def _renamed(draw: st.DrawFn, code: LinearCode) -> Code:
    if code.size > _LISTED or code.field.q > _LISTED or not draw(st.booleans()):
        return code
    names = [shuffled(draw, range(code.field.q)) for _ in range(code.length)]
    return code_of_words(Word(code.field, tuple(map(list.__getitem__, names, word.labels))) for word in code)


@st.composite
def codewords(draw: st.DrawFn, code: Code) -> Word:
    """Words of a code.

    >>> from hypothesis import find
    >>> from workbench import repetition
    >>> find(codewords(repetition(3, 2)), lambda word: word.weight > 0)
    111
    """
    if code.linear is None:
        return pick(draw, sorted(code))
    generator = code.linear.generator_matrix
    return Word(code.alphabet, generator.combine(draw(labels(code.alphabet.q, generator.height))))


@st.composite
def errors(draw: st.DrawFn, code: Code, max_weight: int) -> Word:
    """Words of the code's length with at most `max_weight` non-zero symbols, each weight about equally often.

    >>> from hypothesis import find
    >>> from workbench import repetition
    >>> find(errors(repetition(3, 2), 1), lambda error: error.weight > 0)
    100
    """
    at_least(0, max_weight=max_weight)
    error, free = [0] * code.length, list(range(code.length))
    for _ in range(draw(st.integers(0, min(max_weight, code.length)))):
        error[free.pop(draw(st.integers(0, len(free) - 1)))] = draw(st.integers(1, code.alphabet.q - 1))
    return Word(code.alphabet, tuple(error))
