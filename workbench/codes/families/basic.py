"""The trivial, repetition, even-weight and ISBN codes."""

from __future__ import annotations

from workbench.algebra.field import Alphabet, Field
from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.integers import as_prime_power
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code, ListedCode
from workbench.codes.families.nonlinear import AllWords
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.limits.codes import LISTED_SYMBOLS
from workbench.limits.core import DEGREE, FIELD_BITS
from workbench.steps import note


def alphabet_of(q: Alphabet | int | None) -> Alphabet:
    """The field that `q` means, or a plain alphabet if no field has that size."""
    if isinstance(q, Alphabet):
        return q
    if q is not None:
        FIELD_BITS.check((q - 1).bit_length(), "this alphabet")
    return field_of(q) if q is None or as_prime_power(q) else Alphabet(q)


def require_length(n: int) -> None:
    """Refuse a length that no code has, or that is too long to store."""
    if n < 1:
        raise InputError(f"the length n must be at least 1, not {n}")
    DEGREE.check(n, "this code")


def whole_space(n: int, q: Alphabet | int | None = None) -> Code:
    """The trivial code: all q^n words of length n.

    >>> whole_space(2, 3).weight_distribution()
    [1, 4, 4]
    """
    require_length(n)
    alphabet = alphabet_of(q)
    note("Every word of length {{n}} is a codeword.", n=n)
    return LinearCode.from_check(Matrix(alphabet, (), n)) if isinstance(alphabet, Field) else AllWords(alphabet, n)


def zero_code(n: int, q: FieldLike = None) -> LinearCode:
    """The code whose only word is zero.

    >>> zero_code(3)
    [3, 0] code over GF(2)
    """
    require_length(n)
    return LinearCode(Matrix(field_of(q), (), n))


def repetition(n: int, q: Alphabet | int | None = None) -> Code:
    """The q words that repeat one symbol n times. The alphabet need not be a field.

    >>> list(repetition(3, 3))
    [000, 111, 222]
    """
    require_length(n)
    alphabet = alphabet_of(q)
    note("Each of the {{q}} symbols, written {{n}} times, is a word of the repetition code.", q=alphabet.q, n=n)
    if isinstance(alphabet, Field):
        return LinearCode(Matrix(alphabet, [(1,) * n], n))
    LISTED_SYMBOLS.check(n * alphabet.q, "this code")
    return ListedCode(Word(alphabet, (symbol,) * n) for symbol in range(alphabet.q))


def even_weight(n: int, q: FieldLike = None) -> LinearCode:
    """The words whose symbols sum to zero: over GF(2), those of even weight.

    >>> list(even_weight(3))
    [000, 011, 101, 110]
    """
    require_length(n)
    check = Matrix(field_of(q), [(1,) * n], n)
    note("The symbols of a codeword sum to zero, so the check matrix is one row of ones.", check)
    return LinearCode.from_check(check)


def isbn() -> LinearCode:
    """The ISBN-10 code: the words over GF(11) with x_1 + 2 x_2 + ... + 10 x_10 = 0.

    >>> isbn()
    [10, 9] code over GF(11)
    """
    check = Matrix(GF(11), [tuple(range(1, 11))], 10)
    note(r"An ISBN has $\sum i x_i = 0$ mod 11, so the check matrix has one row.", check)
    return LinearCode.from_check(check)
