"""Linear codes. Here codewords are always rows, whatever the conventions in force."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from workbench.algebra.elimination import null_space, row_basis
from workbench.algebra.field import Field, Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.limits.core import MATRIX_ENTRIES
from workbench.steps import note, silently, stage

SHOWN_ENTRIES = 4096
"""A matrix with more entries than this is left out of a code's JSON and of its page."""


class LinearCode(Code):
    """The row space of a matrix. Its properties are cached and silent; the `find_` methods record their steps.

    >>> from workbench.algebra.fields import GF
    >>> C = LinearCode(Matrix.of(GF(2), [[1, 1, 0], [0, 1, 1], [1, 0, 1]]))
    >>> C, list(C.dual())
    ([3, 2] code over GF(2), [000, 111])
    """

    def __init__(self, generator: Matrix) -> None:
        Code.__init__(self, generator.field, generator.width)
        self._rows = generator

    @staticmethod
    def from_check(check: Matrix) -> LinearCode:
        """The words orthogonal to every row of a matrix."""
        return ParityCheckCode(check)

    @property
    def linear(self) -> LinearCode:
        return self

    @cached_property
    def dimension(self) -> int:
        rows = self._rows.rows
        starts = {next((j for j, label in enumerate(row) if label), None) for row in rows}
        # Rows that start in different columns are independent as they stand.
        return len(rows) if len(starts - {None}) == len(rows) else self.basis.height

    @property
    def redundancy(self) -> int:
        return self.length - self.dimension

    @cached_property
    def size(self) -> int:
        return int(self.alphabet.q**self.dimension)

    @cached_property
    def basis(self) -> Matrix:
        """The one generator matrix that is in reduced row echelon form."""
        with silently():
            return row_basis(self._spanning_rows())

    @cached_property
    def pivots(self) -> tuple[int, ...]:
        """The first information set, counted from 0: where the rows of `basis` start."""
        return tuple(row.index(1) for row in self.basis.rows)

    @cached_property
    def generator_matrix(self) -> Matrix:
        """k independent rows: those that were given, if they are independent."""
        with silently():
            return self.find_generator_matrix()

    @cached_property
    def check_matrix(self) -> Matrix:
        """n - k independent rows: those that were given, if they are independent."""
        with silently():
            return self.find_check_matrix()

    def _spanning_rows(self) -> Matrix:
        return self._rows

    def find_dimension(self) -> int:
        with stage("The dimension is the rank of a matrix whose rows span the code."):
            return row_basis(self._spanning_rows()).height

    def find_generator_matrix(self) -> Matrix:
        if self._rows.height == self.dimension:
            note("The given rows are independent, so they form a generator matrix.", self._rows)
            return self._rows
        with stage("The given rows are dependent. The non-zero rows of their reduced form are a basis."):
            return row_basis(self._rows)

    def find_check_matrix(self) -> Matrix:
        with stage("The rows of a check matrix are a basis of the words orthogonal to every row of $G$."):
            return null_space(self._spanning_rows())

    def dual(self) -> LinearCode:
        """The words orthogonal to every codeword."""
        if self.redundancy * self.length > SHOWN_ENTRIES and self.dimension < self.redundancy:
            note("A generator matrix of a code is a check matrix of its dual.")
            return ParityCheckCode(self.generator_matrix)
        check = self.find_check_matrix()
        note("A check matrix of a code generates its dual, which has dimension {{k}}.", k=check.height)
        return LinearCode(check)

    def _words(self) -> Iterator[Word]:
        field = self.field
        return (Word(field, labels) for labels in _combinations(field, self.generator_matrix.rows, (0,) * self.length))

    def _holds(self, word: Word) -> bool:
        return self.basis.combine([word.labels[j] for j in self.pivots]) == word.labels

    def _is_inside(self, other: Code) -> bool:
        if other.linear is None:
            return super()._is_inside(other)
        if (self.length, self.alphabet) != (other.length, other.alphabet) or self.dimension > other.dimension:
            return False
        if self.is_long_and_thick():
            with silently():
                return other.linear.dual() <= self.dual()
        return all(row in other for row in self.generator_matrix)

    def is_long_and_thick(self) -> bool:
        """Whether the generator matrix is big, and bigger than the check matrix."""
        return self.dimension * self.length > SHOWN_ENTRIES and self.dimension > self.redundancy

    def _has_the_words_of(self, other: Code) -> bool:
        if other.linear is None:
            return False
        return self <= other if self.is_long_and_thick() else self.basis == other.linear.basis

    def _find_distance(self) -> int:
        from workbench.codes.weights import minimum_distance

        return minimum_distance(self)

    def _find_weights(self) -> list[int]:
        from workbench.codes.weights import weight_distribution

        return weight_distribution(self)

    def __str__(self) -> str:
        return f"[{self.length}, {self.dimension}] code over {self.alphabet}"

    def latex(self) -> str:
        return rf"[{self.length}, {self.dimension}] \text{{ code over }} {self.alphabet.latex()}"

    def to_json(self) -> dict[str, object]:
        small = self.dimension * self.length <= SHOWN_ENTRIES
        generator = self.generator_matrix.to_json() if small else None
        return {"n": self.length, "k": self.dimension, "q": self.alphabet.q, "generator_matrix": generator}


class ParityCheckCode(LinearCode):
    """A linear code given by its checks. No generator matrix is built until one is asked for."""

    def __init__(self, check: Matrix) -> None:
        Code.__init__(self, check.field, check.width)
        self._checks = check

    @cached_property
    def dimension(self) -> int:
        with silently():
            return self.find_dimension()

    def _spanning_rows(self) -> Matrix:
        return self.generator_matrix

    def find_dimension(self) -> int:
        with stage("Each independent check takes one from the dimension, so find the rank of $H$."):
            rank = row_basis(self._checks).height
        note("So $k = {{n}} - {{rank}} = {{k}}$.", n=self.length, rank=rank, k=self.length - rank)
        return self.length - rank

    def find_generator_matrix(self) -> Matrix:
        n, k, check = self.length, self.dimension, self._checks
        MATRIX_ENTRIES.check(k * n, f"a {k} by {n} generator matrix")
        if 0 < k < n and check.select_columns(range(k, n)) == Matrix.identity(self.field, n - k):
            generator = Matrix.identity(self.field, k).beside(-check.select_columns(range(k)).transpose())
            note(r"The check matrix has the form $[B \mid I]$:", check)
            note(r"So $G = [I \mid -B^T]$, whose rows are independent and orthogonal to those of $H$.", generator)
            return generator
        with stage("The rows of a generator matrix are a basis of the words orthogonal to every row of $H$."):
            return null_space(check)

    def find_check_matrix(self) -> Matrix:
        if self._checks.height == self.redundancy:
            note("The checks that define the code are independent, so they form a check matrix.", self._checks)
            return self._checks
        with stage("The given checks are dependent. The non-zero rows of their reduced form are enough."):
            return row_basis(self._checks)

    def _holds(self, word: Word) -> bool:
        return not self._checks.apply(word).weight


def _combinations(field: Field, rows: tuple[Labels, ...], start: Labels) -> Iterator[Labels]:
    """`start` plus each combination of the rows, with the coefficients in dictionary order."""
    if not rows:
        yield start
        return
    for c in range(field.q):
        yield from _combinations(field, rows[1:], field.add_multiple(start, c, rows[0]) if c else start)


def span(words: Iterable[Word]) -> LinearCode:
    """The least linear code that holds these words, of which there must be at least one."""
    listed = list(words)
    if not listed:
        raise InputError("a code needs at least one word")
    for word in listed:
        listed[0].require_match(word)
    return LinearCode(Matrix(listed[0].field, (word.labels for word in listed), len(listed[0])))


def as_linear(code: Code) -> LinearCode:
    """The code as a `LinearCode`, or an error that says why it is not one."""
    if code.linear is None:
        raise InputError(f"a linear code is needed, but {why_not_linear(code)}")
    return code.linear


def why_not_linear(code: Code) -> str:
    """A witness that a code is not a subspace."""
    if not isinstance(code.alphabet, Field):
        return f"this code is over {code.alphabet}, which is not a field"
    field = code.alphabet
    spanned = [Word.zero(field, code.length)]
    if spanned[0] not in code:
        return "the zero word is not in this code"
    # Grow a subspace inside the code, one codeword at a time, until it sticks out.
    while True:
        inside = set(spanned)
        u = next(word for word in code if word not in inside)
        for c in range(1, field.q):
            multiple = Word(field, field.scale(c, u.labels))
            if multiple not in code:
                return f"{u} is in this code and its multiple {multiple} is not"
            for v in sorted(inside):
                spanned.append(v + multiple)
                if spanned[-1] not in code:
                    return f"{v} and {multiple} are in this code and their sum {spanned[-1]} is not"
