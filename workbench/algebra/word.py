"""Words over an alphabet or a field."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from numbers import Integral
from typing import Any, overload

from workbench.algebra.element import Element, scalar_label
from workbench.algebra.field import Alphabet, Field, Labels, require_same
from workbench.algebra.printing import Mathematics
from workbench.errors import InputError


class Word(Mathematics):
    """A row of symbols, stored as written. The constructor trusts its labels; `Word.of` checks them.

    In a sum, a difference or a comparison, a list or a tuple of labels serves as the second word.

    >>> from workbench.algebra.fields import GF
    >>> u = Word.of(GF(3), [1, 0, -1])
    >>> u, 2 * u, u.weight
    (102, 201, 2)
    """

    __slots__ = ("alphabet", "labels")

    def __init__(self, alphabet: Alphabet, labels: Labels) -> None:
        self.alphabet = alphabet
        self.labels = labels

    @classmethod
    def of(cls, alphabet: Alphabet, symbols: Iterable[int | Element]) -> Word:
        return cls(alphabet, checked_labels(alphabet, symbols))

    @classmethod
    def zero(cls, alphabet: Alphabet, n: int) -> Word:
        return cls(alphabet, (0,) * n)

    @property
    def field(self) -> Field:
        if not isinstance(self.alphabet, Field):
            raise InputError(f"the word {self} is over {self.alphabet}, which has no arithmetic")
        return self.alphabet

    @property
    def weight(self) -> int:
        return len(self.labels) - self.labels.count(0)

    def require_match(self, other: Word) -> None:
        """Refuse a word of another length or over another alphabet."""
        require_same(self.alphabet, other.alphabet)
        if len(self.labels) != len(other.labels):
            raise InputError(f"{self} has length {len(self)}, but {other} has length {len(other)}")

    def distance(self, other: Word) -> int:
        self.require_match(other)
        return sum(map(int.__ne__, self.labels, other.labels))

    def dot(self, other: Word) -> Element:
        self.require_match(other)
        return Element(self.field, self.field.dot(self.labels, other.labels))

    def _plus_multiple(self, c: int, other: object) -> Word:
        word = as_word(other, self.alphabet)
        if word is None:
            return NotImplemented  # type: ignore[no-any-return]
        self.require_match(word)
        return Word(self.alphabet, self.field.add_multiple(self.labels, c, word.labels))

    def __add__(self, other: Word | Sequence[int]) -> Word:
        return self._plus_multiple(1, other)

    def __sub__(self, other: Word | Sequence[int]) -> Word:
        return self._plus_multiple(self.field.neg(1), other)

    def __neg__(self) -> Word:
        return self * -1

    def __mul__(self, scalar: Element | int) -> Word:
        if not isinstance(scalar, Element | int):
            return NotImplemented
        return Word(self.alphabet, self.field.scale(scalar_label(self.field, scalar), self.labels))

    __rmul__ = __mul__

    def __len__(self) -> int:
        return len(self.labels)

    @overload
    def __getitem__(self, index: int) -> Element | int: ...

    @overload
    def __getitem__(self, index: slice) -> Word: ...

    def __getitem__(self, index: int | slice) -> Element | int | Word:
        """The symbol at an index counted from 0: an element over a field, else an integer. A slice is a word."""
        if isinstance(index, slice):
            return Word(self.alphabet, self.labels[index])
        label = self.labels[index]
        return Element(self.alphabet, label) if isinstance(self.alphabet, Field) else label

    def __iter__(self) -> Iterator[Element | int]:
        return map(self.__getitem__, range(len(self.labels)))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Word):
            return self.labels == other.labels and self.alphabet == other.alphabet
        return isinstance(other, list | tuple) and list(self) == list(other)

    def __lt__(self, other: Word) -> bool:
        return self.labels < other.labels

    def __hash__(self) -> int:
        return hash(self.labels)

    def _shown(self, *, latex: bool) -> str:
        entries = [self.alphabet.show(label, latex=latex, entry=True) for label in self.labels]
        packed = "".join(entries)
        return packed if self.alphabet.q <= 10 and packed.isdigit() else f"({', '.join(entries)})"

    def __str__(self) -> str:
        return self._shown(latex=False)

    def latex(self) -> str:
        return self._shown(latex=True)

    def to_json(self) -> list[int]:
        return list(self.labels)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The labels, for `numpy.array`."""
        import numpy as np

        return np.array(self.labels, dtype)


def as_word(value: Any, alphabet: Alphabet) -> Word | None:
    """A word, or the word that a list, a tuple or a NumPy array of labels stands for; None for anything else."""
    if isinstance(value, Word):
        return value
    symbols = value.tolist() if type(value).__module__ == "numpy" else value
    if isinstance(symbols, list | tuple) and all(isinstance(symbol, Integral | Element) for symbol in symbols):
        return Word.of(alphabet, symbols)
    return None


def checked_labels(alphabet: Alphabet, symbols: Iterable[int | Element]) -> Labels:
    """The labels of symbols that come from outside."""
    labels = []
    for symbol in symbols:
        if isinstance(symbol, Element):
            require_same(alphabet, symbol.field)
        labels.append(alphabet.label(int(symbol)))
    return tuple(labels)


def all_words(alphabet: Alphabet, n: int) -> Iterator[Word]:
    """The q^n words of length n, in dictionary order."""
    symbols: Sequence[int] = range(alphabet.q if n else 0)
    return (Word(alphabet, labels) for labels in product(symbols, repeat=n))
