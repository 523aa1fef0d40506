"""Domains of codes. A code's size, as a case, is the number of words in its whole space."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations, islice, product

from workbench.algebra.factorisation import factor_cyclic_modulus
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word, all_words
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode, word_that_shifts_out
from workbench.codes.linear import LinearCode
from workbench.language.domains.base import Domain, ListedDomain, power, spaces
from workbench.limits.codes import LISTED_SYMBOLS
from workbench.limits.core import ITERATIONS, MATRIX_ENTRIES
from workbench.steps import silently


@dataclass(frozen=True, repr=False)
class Codes(Domain):
    name = "codes"
    q: Alphabet | None = None
    n: int | None = None

    @property
    def size(self) -> int | None:
        return None if self.q is None or self.n is None else self._count(self.q, self.n)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Code) and self.q in (None, value.alphabet) and self.n in (None, value.length)

    def up_to(self, bound: int) -> Iterator[Code]:
        for alphabet, n in spaces(self.q, self.n, bound, plain=not isinstance(self, _Subspaces)):
            yield from self._in_space(alphabet, n)

    def _members(self) -> Iterator[Code]:
        assert self.q is not None and self.n is not None
        return self._in_space(self.q, self.n)

    def _count(self, alphabet: Alphabet, n: int) -> int:
        return power(2, power(alphabet.q, n)) - 1

    def _in_space(self, alphabet: Alphabet, n: int) -> Iterator[Code]:
        words = list(all_words(alphabet, n))
        return (code_of_words(chosen) for size in range(1, len(words) + 1) for chosen in combinations(words, size))


@dataclass(frozen=True, repr=False)
class _Subspaces(Codes):
    q: Field | None = None
    k: int | None = None

    def __contains__(self, value: object) -> bool:
        if not (isinstance(value, Code) and super().__contains__(value)):
            return False
        return value.linear is not None and self.k in (None, value.dimension)

    def _in_space(self, alphabet: Alphabet, n: int) -> Iterator[Code]:
        assert isinstance(alphabet, Field)
        return self._subspaces(alphabet, n)

    @abstractmethod
    def _subspaces(self, field: Field, n: int) -> Iterator[LinearCode]: ...


@dataclass(frozen=True, repr=False)
class LinearCodes(_Subspaces):
    name = "linear_codes"

    def _dimensions(self, n: int) -> range:
        return range(n + 1) if self.k is None else range(self.k, min(self.k, n) + 1)

    def _count(self, alphabet: Alphabet, n: int) -> int:
        q = alphabet.q
        power(q, n * n // 4)
        return sum(_gaussian_binomial(n, min(k, n - k), q) for k in self._dimensions(n))

    def _subspaces(self, field: Field, n: int) -> Iterator[LinearCode]:
        """One for each matrix in reduced row echelon form."""
        for k in self._dimensions(n):
            for pivots in combinations(range(n), k):
                choices = [
                    [(1,) if j == pivot else (0,) if j < pivot or j in pivots else range(field.q) for j in range(n)]
                    for pivot in pivots
                ]
                for entries in product(*(entry for row in choices for entry in row)):
                    yield LinearCode(Matrix(field, (entries[i * n : (i + 1) * n] for i in range(k)), n))


def _gaussian_binomial(n: int, k: int, q: int) -> int:
    return int(math.prod(q ** (n - i) - 1 for i in range(k)) // math.prod(q ** (i + 1) - 1 for i in range(k)))


@dataclass(frozen=True, repr=False)
class CyclicCodes(_Subspaces):
    name = "cyclic_codes"

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Code) and super().__contains__(value) and word_that_shifts_out(value) is None

    def _count(self, alphabet: Alphabet, n: int) -> int:
        assert isinstance(alphabet, Field)
        return math.prod(multiplicity + 1 for _, multiplicity in cyclic_factors(alphabet, n))

    def _subspaces(self, field: Field, n: int) -> Iterator[LinearCode]:
        factors = cyclic_factors(field, n)
        for exponents in product(*(range(multiplicity, -1, -1) for _, multiplicity in factors)):
            generator = Polynomial(field, (1,))
            for (factor, _), exponent in zip(factors, exponents, strict=True):
                generator *= factor**exponent
            yield CyclicCode(n, generator)


@silently()
def cyclic_factors(field: Field, n: int) -> tuple[tuple[Polynomial, int], ...]:
    """The irreducible factors of x^n - 1, each with its multiplicity."""
    return tuple(factor_cyclic_modulus(n, field).factors)


@dataclass(frozen=True, repr=False)
class Codewords(ListedDomain):
    """A code as a domain. A linear one is never listed whole, so it may be huge."""

    name = "codewords"
    code: Code

    def __post_init__(self) -> None:
        if self.code.linear is None:
            ITERATIONS.check(self.size, "going through a code that is not linear")
            LISTED_SYMBOLS.check(self.size * self.code.length, "listing the words of this code")
        else:
            MATRIX_ENTRIES.check(self.code.linear.dimension * self.code.length, "a generator matrix of this code")

    @property
    def size(self) -> int:
        return self.code.size

    def __contains__(self, value: object) -> bool:
        return value in self.code

    def _members(self) -> Iterator[Word]:
        if self.code.linear is None:
            return iter(self.code)
        generator = self.code.linear.generator_matrix
        return map(generator.encode, all_words(generator.field, generator.height))

    def sample(self, choose: Callable[[int], int]) -> Word:
        if self.code.linear is None:
            return next(islice(self.code, choose(self.size), None))
        generator = self.code.linear.generator_matrix
        return Word(generator.field, generator.combine([choose(generator.field.q) for _ in generator.rows]))
