"""Words: their weights and distances, encoding, syndromes and cosets."""

from __future__ import annotations

from itertools import combinations, product

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet, require_same
from workbench.algebra.fields import field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word, all_words
from workbench.codes import cyclic, encoding
from workbench.codes.bounds import sphere_size
from workbench.codes.code import Code
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.errors import InputError, ReadError, UndefinedError
from workbench.language.conversion import field_among, to_word
from workbench.language.table import define
from workbench.limits.codes import LISTED_SYMBOLS
from workbench.steps import is_recording, note, silently


@define("Words")
def weight(u: Word | Polynomial) -> int:
    """The number of non-zero symbols of a word, or of terms of a polynomial.

    >>> weight("1011")
    3
    """
    if isinstance(u, Polynomial):
        return sum(map(bool, u.coefficients))
    if is_recording():
        note("The non-zero symbols of {{u}} are at positions {{at}}.", u=u, at=support(u))
    return u.weight


@define("Words")
def support(u: Word) -> frozenset[int]:
    """The positions, from 1, of the non-zero symbols.

    >>> sorted(support("1011"))
    [1, 3, 4]
    """
    return frozenset(position for position, label in enumerate(u.labels, 1) if label)


def _as_words(u: Word | str, v: Word | str) -> tuple[Word, Word]:
    alphabet = field_among([u, v]) or field_of()
    try:
        return to_word(u, alphabet), to_word(v, alphabet)
    except ReadError:
        if not (isinstance(u, str) and isinstance(v, str) and (u + v).isalnum()):
            raise
    if len(u) != len(v):
        raise InputError(f"{u} has length {len(u)}, but {v} has length {len(v)}")
    characters = Alphabet(0x110000)
    return Word(characters, tuple(map(ord, u))), Word(characters, tuple(map(ord, v)))


@define("Words")
def distance(u: Word | str, v: Word | str) -> int:
    """The number of positions in which two words differ. They may also be plain strings of letters or digits.

    >>> distance("101", "000"), distance("PHEOEEM", "THEOREM")
    (2, 2)
    """
    first, second = (u, v) if isinstance(u, Word) and isinstance(v, Word) else _as_words(u, v)
    count = first.distance(second)
    if is_recording():
        at = frozenset(j for j, (b, c) in enumerate(zip(first.labels, second.labels, strict=True), 1) if b != c)
        note("{{u}} and {{v}} differ at positions {{at}}." if at else "The words are equal.", u=u, v=v, at=at)
    return count


@define("Words")
def dot(u: Word, v: Word) -> Element:
    """The dot product, in the field.

    >>> dot("111", "111")
    1
    """
    value = u.dot(v)
    if is_recording():
        terms = encoding.products(u, v)
        note("Multiply position by position, and add over {{F}}: {{terms}} = {{s}}.", F=u.field, terms=terms, s=value)
    return value


@define("Words")
def shift(u: Word, places: int = 1) -> Word:
    """The word moved cyclically to the right.

    >>> shift("1101")
    1110
    """
    return cyclic.shift(u, places)


@define("Words")
def burst_length(u: Word) -> int:
    """The number of positions from the first non-zero symbol to the last.

    >>> burst_length("0100100")
    4
    """
    positions = support(u)
    return max(positions) - min(positions) + 1 if positions else 0


def _note_order() -> None:
    power = "the highest power" if conventions().highest_first else "$x^0$"
    note(f"The leftmost symbol is the coefficient of {power}.")


@define("Words")
def polynomial_of(u: Word) -> Polynomial:
    """The polynomial whose coefficients are the symbols of a word.

    >>> polynomial_of("1101")
    x^3 + x + 1
    """
    _note_order()
    return Polynomial.from_word(u)


@define("Words")
def word_of(f: Polynomial, n: int) -> Word:
    """The word of length n whose symbols are the coefficients of a polynomial.

    >>> word_of("1 + x + x^3", 7)
    1101000
    """
    _note_order()
    return f.to_word(n)


@define("Words")
def encode(G: Matrix | LinearCode, u: Word) -> Word:
    """The codeword uG. A code stands for its generator matrix.

    >>> encode("0121; 2011", "12", q=3)
    1110
    """
    return encoding.encode(encoding.as_written(G), u) if isinstance(G, Matrix) else encoding.encode_in(G, u)


@define("Words")
def encode_systematic(C: LinearCode, u: Word) -> Word:
    """The codeword in which the message can be read: its highest coefficients if C is cyclic, else at the pivots.

    >>> from workbench import cyclic_code
    >>> encode_systematic(cyclic_code(7, "1 + x + x^3"), "1011")
    1001011
    """
    return encoding.encode_systematic(C, u)


@define("Words")
def message_of(G: Matrix | LinearCode, c: Word, systematic: bool = False) -> Word:
    """The message that `encode`, or with `systematic=true` `encode_systematic`, turns into the codeword c.

    >>> message_of("0121; 2011", "1110", q=3)
    12
    """
    if isinstance(G, LinearCode):
        return encoding.message_in(G, c, systematic)
    generator = encoding.as_written(G)
    if not systematic and LinearCode(generator).dimension < generator.height:
        raise UndefinedError("the generators are dependent, so a codeword has more than one message")
    return encoding.message_in(LinearCode(generator), c, systematic)


@define("Words")
def syndrome(H: Matrix | LinearCode, y: Word) -> Word:
    """The word y H^T. A code stands for its check matrix.

    >>> syndrome("1110; 1201", "1111", q=3)
    01
    """
    return encoding.syndrome(H if isinstance(H, Matrix) else H.check_matrix, y)


@define("Words")
def check_digit(C: Code, u: Word | str | list[int]) -> int | Element:
    """The last symbol of the codeword that starts with u.

    >>> from workbench import isbn, luhn
    >>> check_digit(isbn(), "030640615"), check_digit(luhn(11), "7992739871")
    (2, 3)
    """
    start = to_word(u, C.alphabet)
    require_same(C.alphabet, start.alphabet)
    if len(start) != C.length - 1:
        raise InputError(f"the first {C.length - 1} symbols are needed, not {len(start)}")
    LISTED_SYMBOLS.check(C.alphabet.q * C.length, "trying every last symbol")
    found = [word for c in range(C.alphabet.q) if (word := Word(C.alphabet, (*start.labels, c))) in C]
    if len(found) != 1:
        raise UndefinedError(f"{'more than one' if found else 'no'} codeword starts with {start}")
    note("Of the {{q}} ways to end the word, only {{c}} is a codeword.", q=C.alphabet.q, c=found[0])
    return found[0][-1]


@define("Words")
def coset(C: Code, y: Word) -> frozenset[Word]:
    """The set y + C.

    >>> sorted(coset(["000", "111"], "100"))
    [011, 100]
    """
    encoding.require_word_of(C, y)
    note("Add {{y}} to every codeword.", y=y)
    return frozenset(y + word for word in C)


@define("Words")
def cosets(C: LinearCode) -> frozenset[frozenset[Word]]:
    """The set of all the cosets.

    >>> len(cosets(["000", "111"]))
    4
    """
    LISTED_SYMBOLS.check(C.length * C.field.q**C.length, "listing the cosets of this code")
    note("Each coset has one word that is zero at the pivots of $G$, positions {{at}}.", at=[j + 1 for j in C.pivots])
    found, words = [], list(C)
    for rest in all_words(C.field, C.redundancy):
        labels = list(rest.labels)
        for pivot in C.pivots:
            labels.insert(pivot, 0)
        found.append(frozenset(map(Word(C.field, tuple(labels)).__add__, words)))
    return frozenset(found)


@define("Words")
def ball(u: Word, r: int) -> frozenset[Word]:
    """The words within distance r of u.

    >>> sorted(ball("000", 1))
    [000, 001, 010, 100]
    """
    n, q = len(u), u.alphabet.q
    with silently():
        LISTED_SYMBOLS.check(n * sphere_size(n, r, q), "listing this ball")
    found = []
    for changes in range(min(r, n) + 1):
        for positions in combinations(range(n), changes):
            for offsets in product(range(1, q if changes else 1), repeat=changes):
                moved = dict(zip(positions, offsets, strict=True))
                found.append(Word(u.alphabet, tuple((c + moved.get(j, 0)) % q for j, c in enumerate(u.labels))))
    note(
        "Change at most {{r}} of the symbols of {{u}} in every way, which gives {{count}} in all.",
        r=r,
        u=u,
        count=len(found),
    )
    return frozenset(found)
