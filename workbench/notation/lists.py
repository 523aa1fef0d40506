"""Lists and sets of anything. The difficulty is that spaces and commas may part the items, or lie inside them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import TypeVar

from workbench.algebra.field import Alphabet
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import ReadError
from workbench.notation.arrays import read_word
from workbench.notation.brackets import Piece, inside, is_enclosed, split
from workbench.notation.guard import ambiguous, on_line, reader, spend
from workbench.notation.text import clean, value_text

T = TypeVar("T")

_LINES = r"[;\n]|\\\\"
_COMMAS = _LINES + r"|[,&\t]|\band\b"
_GAP = r"(?<![-+*/^=<>≈ ]) ++(?!- |[+*/^=<>≈%])"
_BETWEEN_GROUPS = r"(?<=[)\]}])(?=[(\[{][^()\[\]{}]{0,200},)"
_SPACES = f"{_COMMAS}|{_GAP}|{_BETWEEN_GROUPS}"
_EMPTY = ("none", "empty", "the empty set", "empty set", "nothing")
_NEVER_A_PRODUCT = re.compile(r" [-0-9aαwω]|(?:^|[-+ ])[01] |([A-Za-z])(?:\^\{?[0-9]{1,9}\}?)? \1(?![0-9_])")


def _read_all(pieces: list[Piece], read_item: Callable[[str], T]) -> list[T]:
    spend(5 * len(pieces))
    items = []
    for number, piece in enumerate(pieces, 1):
        with on_line(piece.line, f"item {number}"):
            items.append(read_item(piece.text))
    return items


def _attempt(pieces: list[Piece], read_item: Callable[[str], T]) -> list[T] | None:
    try:
        return _read_all(pieces, read_item)
    except ReadError:
        return None


def _splittings(whole: Piece) -> Iterator[list[Piece]]:
    """Each different way to cut the text into items, the finest first."""
    body = inside(whole) if is_enclosed(whole.text) else whole
    ways = [split(body, separator) for separator in (_SPACES, _COMMAS, _LINES)]
    ways[-1] = [Piece(piece.text.rstrip(","), piece.line) for piece in ways[-1]]
    if whole.text[0] != "{":
        ways.append([whole] if is_enclosed(whole.text) else ways[-1])
    yield from (way for i, way in enumerate(ways) if way not in ways[:i])


def _single_values(body: Piece, read_item: Callable[[str], T]) -> list[T]:
    """Items with no commas inside, such as numbers and polynomials. A space parts them unless it is a product."""
    pieces = split(body, _COMMAS)
    has_commas = len(split(body, ",")) > 1
    chosen: list[Piece] = []
    for piece in pieces:
        parts = split(piece, _SPACES)
        whole = _attempt([piece], read_item) if len(parts) > 1 else None
        if whole is None or _attempt(parts, read_item) is None:
            chosen += parts if whole is None else [piece]
        elif has_commas or (len(pieces) > 1 and isinstance(whole[0], Polynomial) and _is_digits(piece)):
            chosen.append(piece)
        elif any(_is_break(*pair) for pair in pairwise(parts)):
            chosen += parts
        elif " + " in piece.text or " - " in piece.text:
            chosen.append(piece)
        else:
            with on_line(piece.line):
                raise ambiguous(piece.text, "one item", f"{len(parts)} items", "put commas between the items")
    return _read_all(chosen, read_item)


def _is_break(left: Piece, right: Piece) -> bool:
    """Whether nobody would write these side by side for their product."""
    return _NEVER_A_PRODUCT.search(f"{left.text.split()[-1][-20:]} {right.text.split()[0][:2]}") is not None


def _is_digits(piece: Piece) -> bool:
    return piece.text.replace(" ", "").isdigit()


def _best(readings: list[list[T]], fits: Callable[[T], bool] | None) -> list[T]:
    """Of the ways to read words or sets: the one that fits best, and else the finest that is not of single symbols."""
    if fits is not None:
        share = [sum(map(fits, items)) / len(items) for items in readings]
        readings = [items for items, part in zip(readings, share, strict=True) if part == max(share)]
    return next((items for items in readings if not all(map(_is_singleton, items))), readings[0])


def _is_compound(item: object) -> bool:
    return isinstance(item, Word | frozenset | set | list | tuple)


def _is_singleton(item: object) -> bool:
    return isinstance(item, Word | frozenset | set | list | tuple) and len(item) == 1


@reader
def read_list(text: str, read_item: Callable[[str], T], fits: Callable[[T], bool] | None = None) -> list[T]:
    """The items of a list, in order. `fits` tells an item of the expected size, and only chooses between readings.

    >>> from workbench.notation import read_truth
    >>> read_list("T F T", read_truth)
    [True, False, True]
    """
    whole = Piece.of(value_text(text, "a list or a set"))
    body = inside(whole) if is_enclosed(whole.text) else whole
    if not body.text or body.text.lower() in _EMPTY:
        return []
    ways = [way for way in _splittings(whole) if way]
    if not ways:
        raise ReadError("there are separators here, but no items")
    readings: list[list[T]] = []
    for way in ways:
        if (items := _attempt(way, read_item)) is None:
            continue
        if not readings and not _is_compound(items[0]):
            return items if way == split(body, _COMMAS) or way == [whole] else _single_values(body, read_item)
        if fits is not None and all(map(fits, items)):
            return items
        readings.append(items)
    if not readings:
        return _single_values(body, read_item)
    if whole.text[0] == "{" and ways[0] == split(body, ",") and fits is None:
        return readings[0]
    return _best(readings, fits)


@reader
def read_set(text: str, read_item: Callable[[str], T], fits: Callable[[T], bool] | None = None) -> list[T]:
    """The different items of a set, in the order written. The items must be hashable.

    >>> from workbench.notation import read_truth
    >>> read_set("{yes, no, true}", read_truth)
    [True, False]
    """
    return list(dict.fromkeys(read_list(text, read_item, fits)))


def read_words(text: str, alphabet: Alphabet, length: int | None = None) -> list[Word]:
    """A list of words. `length` only chooses between readings.

    >>> from workbench.algebra.fields import GF
    >>> read_words("000 011 101", GF(2)), read_words("10 11 12", GF(13), length=3)
    ([000, 011, 101], [(10, 11, 12)])
    """
    if re.fullmatch(r"[0-9 /]+", text):
        text = text.replace("/", ";")
    fits = None if length is None else lambda word: len(word) == length
    return read_list(text, lambda item: read_word(item, alphabet, length), fits)


@reader
def split_chain(text: str) -> list[str]:
    """The members of a chain of equalities, as clean text.

    >>> split_chain("M = 2^4 = 16")
    ['M', '2^4', '16']
    """
    return [piece.text for piece in split(Piece(clean(text)), r"(?<![<>!])(?::?=+(?!>)|[≈≡])")]
