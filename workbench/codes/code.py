"""What every code can do, and the code that is given as a list of its words."""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import comb, log
from typing import TYPE_CHECKING, Any

from workbench.algebra.field import Alphabet, Field
from workbench.algebra.printing import Mathematics, power_text
from workbench.algebra.word import Word, as_word
from workbench.errors import InputError, LimitError, UndefinedError
from workbench.limits.codes import COMPARISONS, LISTED_SYMBOLS
from workbench.steps import Table, is_recording, note, text

if TYPE_CHECKING:
    from workbench.codes.linear import LinearCode

SHOWN_WORDS = 16
"""A worked solution tabulates the words of a code up to this many."""
_HASHED_WORDS = 4096


class Code(Mathematics):
    """A non-empty set of words of one length: `len`, `in`, `==`, `<=` and `<` mean what they do for a set."""

    def __init__(self, alphabet: Alphabet, length: int) -> None:
        if length < 1:
            raise InputError(f"a code needs a length of at least 1, not {length}")
        self.alphabet = alphabet
        self.length = length

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of codewords."""

    @abstractmethod
    def _words(self) -> Iterator[Word]: ...

    @abstractmethod
    def _holds(self, word: Word) -> bool:
        """Whether a word of the right length and alphabet is a codeword."""

    @property
    def field(self) -> Field:
        if not isinstance(self.alphabet, Field):
            raise InputError(f"this code is over {self.alphabet}, which is not a field")
        return self.alphabet

    @cached_property
    def dimension(self) -> Any:
        """The k with q^k codewords: an integer, a fraction or a SymPy logarithm."""
        return exact_logarithm(self.size, self.alphabet.q)

    @cached_property
    def linear(self) -> LinearCode | None:
        """The same code as a `LinearCode`, if it is a subspace."""
        from workbench.codes.linear import span

        if not (isinstance(self.alphabet, Field) and Word.zero(self.alphabet, self.length) in self):
            return None
        if not isinstance(exact_rational_logarithm(self.size, self.alphabet.q), int):
            return None
        spanned = span(self)
        return spanned if spanned.size == self.size else None

    def __iter__(self) -> Iterator[Word]:
        LISTED_SYMBOLS.check(self.size * self.length, "listing the words of this code")
        return self._words()

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise LimitError(f"this {self} has too many words for Python's len: use size(C)")
        return self.size

    def __bool__(self) -> bool:
        return True

    def __contains__(self, value: object) -> bool:
        if isinstance(value, str):
            raise InputError(f'a code holds words, and this is text: write word("{value[:40]}")')
        word = as_word(value, self.alphabet)
        if word is None:
            return False
        return len(word) == self.length and word.alphabet == self.alphabet and self._holds(word)

    def __le__(self, other: Code) -> bool:
        return self._is_inside(other) if isinstance(other, Code) else NotImplemented

    def __lt__(self, other: Code) -> bool:
        return self.size < other.size and self._is_inside(other) if isinstance(other, Code) else NotImplemented

    def _is_inside(self, other: Code) -> bool:
        """Whether every word of this code is in the other."""
        return self.size <= other.size and all(word in other for word in self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        if (self.length, self.alphabet) != (other.length, other.alphabet):
            return False
        return self is other or (self.size == other.size and self._has_the_words_of(other))

    def _has_the_words_of(self, other: Code) -> bool:
        """Equality, given the same length, alphabet and size."""
        return self <= other

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # It depends on the words alone, since equal codes may be of different classes.
        if self.size > _HASHED_WORDS or self.length > _HASHED_WORDS:
            return hash((self.length, self.size))
        return hash(frozenset(self) if self.linear is None else (self.length, self.linear.basis))

    def require_distance(self) -> None:
        """Refuse a question about the distance of a code with one word."""
        if self.size == 1:
            which = "the zero code" if self.linear is not None else "this code"
            raise UndefinedError(f"{which} has only one word, so it has no minimum distance")

    def minimum_distance(self) -> int:
        """The least distance between two different codewords."""
        self.require_distance()
        if is_recording() or "_distance" not in self.__dict__:
            self._distance = self._find_distance()
        return self._distance

    def weight_distribution(self) -> list[int]:
        """A_0, ..., A_n, where A_w codewords have weight w."""
        if is_recording() or "_weights" not in self.__dict__:
            self._weights = tuple(self._find_weights())
        return list(self._weights)

    def _find_distance(self) -> int:
        COMPARISONS.check(comb(self.size, 2) * self.length, "the minimum distance of this code")
        words = list(self)
        u, v = min(combinations(words, 2), key=lambda pair: sum(map(int.__ne__, pair[0].labels, pair[1].labels)))
        if is_recording() and len(words) <= SHOWN_WORDS:
            table = Table(["", *words], [[row, *map(row.distance, words)] for row in words])
            note("Find the distance between each pair of codewords.", table)
        note(
            "The only codewords are {{u}} and {{v}}, so $d = {{d}}$."
            if len(words) == 2
            else "Of the {{pairs}} pairs, none is closer than {{u}} and {{v}}, so $d = {{d}}$.",
            pairs=comb(len(words), 2),
            u=u,
            v=v,
            d=u.distance(v),
        )
        return u.distance(v)

    def _find_weights(self) -> list[int]:
        counts = [0] * (self.length + 1)
        for word in self:
            counts[word.weight] += 1
        if is_recording() and self.size <= SHOWN_WORDS:
            note("Find the weight of each codeword.", Table(["codeword", "weight"], [[c, c.weight] for c in self]))
        note("Count the codewords of each weight.", weight_table(counts))
        return counts

    def _written_size(self, *, latex: bool = False) -> str:
        if self.size < 10**40:
            return str(self.size)
        return (r"\approx " if latex else "about ") + power_text("10", round(log(self.size, 10)), latex=latex)

    def __str__(self) -> str:
        return f"({self.length}, {self._written_size()}) code over {self.alphabet}"

    def latex(self) -> str:
        return rf"({self.length}, {self._written_size(latex=True)}) \text{{ code over }} {self.alphabet.latex()}"

    def to_json(self) -> dict[str, object]:
        return {"n": self.length, "q": self.alphabet.q, "size": self.size}


class ListedCode(Code):
    """The code with exactly these words; repeats count once.

    >>> from workbench.algebra.fields import GF
    >>> C = ListedCode([Word(GF(2), (0, 1)), Word(GF(2), (1, 0))])
    >>> C, C.dimension, C.minimum_distance()
    ((2, 2) code over GF(2), 1, 2)
    """

    def __init__(self, words: Iterable[Word]) -> None:
        self.words = dict.fromkeys(words)
        if not self.words:
            raise InputError("a code needs at least one word")
        first = next(iter(self.words))
        for word in self.words:
            first.require_match(word)
        super().__init__(first.alphabet, len(first))

    @property
    def size(self) -> int:
        return len(self.words)

    def _words(self) -> Iterator[Word]:
        return iter(self.words)

    def _holds(self, word: Word) -> bool:
        return word in self.words

    def to_json(self) -> dict[str, object]:
        return {**super().to_json(), "words": [word.to_json() for word in sorted(self.words)]}


def code_of_words(words: Iterable[Word]) -> Code:
    """The code with these words: a `LinearCode` if they happen to form a subspace."""
    listed = ListedCode(words)
    return listed.linear or listed


def weight_table(counts: list[int]) -> Table:
    """The non-zero A_w, side by side while they fit."""
    pairs = [(w, count) for w, count in enumerate(counts) if count]
    if sum(len(str(w)) + count.bit_length() // 3 + 2 for w, count in pairs) > 70:
        return Table([text("$w$"), text("$A_w$")], pairs)
    return Table([text("$w$"), *(w for w, _ in pairs)], [[text("$A_w$"), *(count for _, count in pairs)]])


def exact_rational_logarithm(size: int, q: int) -> int | Fraction | None:
    """log_q(size), if it is rational."""
    guess = Fraction(log(size) / log(q)).limit_denominator(q.bit_length())
    if size**guess.denominator != q**guess.numerator:
        return None
    return guess.numerator if guess.denominator == 1 else guess


def exact_logarithm(size: int, q: int) -> Any:
    """log_q(size) as an integer, a fraction or, failing those, a SymPy expression.

    >>> exact_logarithm(8, 2), exact_logarithm(8, 4), exact_logarithm(3, 2)
    (3, Fraction(3, 2), log(3)/log(2))
    """
    rational = exact_rational_logarithm(size, q)
    if rational is not None:
        return rational
    import sympy

    return sympy.log(size) / sympy.log(q)
