"""New codes from old. Positions count from 1. A linear code stays linear, and a list of words stays a list."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from workbench.algebra.elimination import row_basis
from workbench.algebra.field import Labels, require_same
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code, code_of_words
from workbench.codes.linear import LinearCode, ParityCheckCode, span
from workbench.errors import InputError, UndefinedError
from workbench.limits.codes import LISTED_SYMBOLS
from workbench.limits.core import MATRIX_ENTRIES
from workbench.steps import note, silently


def _listed(like: Code, words: Iterable[Labels]) -> Code:
    return code_of_words(Word(like.alphabet, labels) for labels in words)


def _of_pairs(C: Code, D: Code, join: Callable[[Word, Word], Labels]) -> Code:
    LISTED_SYMBOLS.check(C.size * D.size * (C.length + D.length), "listing the words of this code")
    return _listed(C, (join(u, v) for u in C for v in D))


def _require_same_space(C: Code, D: Code) -> None:
    require_same(C.alphabet, D.alphabet)
    if C.length != D.length:
        raise InputError(f"the codes must have the same length, not {C.length} and {D.length}")


def dual(C: Code) -> LinearCode:
    """The words orthogonal to every codeword. The code need not be linear.

    >>> from workbench import repetition
    >>> list(dual(repetition(3)))
    [000, 101, 110, 011]
    """
    if C.linear is not None:
        return C.linear.dual()
    note("A word is orthogonal to every codeword exactly when it is orthogonal to their span, over {{F}}.", F=C.field)
    return span(C).dual()


def extend_linear(code: LinearCode) -> LinearCode:
    """`extend`, for a code that is known to be linear."""
    field, n = code.field, code.length
    if code.is_long_and_thick():
        check = Matrix(field, [*((*row, 0) for row in code.check_matrix.rows), (1,) * (n + 1)], n + 1)
        note("Give $H$ a zero column, and a row of ones so that the symbols of a codeword sum to zero.", check)
        return LinearCode.from_check(check)
    generator = Matrix(field, ((*row, field.neg(field.sum(row))) for row in code.generator_matrix.rows), n + 1)
    note("Append to each row of $G$ the symbol that makes its sum zero.", generator)
    return LinearCode(generator)


def extend(C: Code) -> Code:
    """Append to each codeword the symbol that makes its sum zero.

    >>> from workbench import hamming
    >>> extend(hamming(3)).minimum_distance()
    4
    """
    if C.linear is not None:
        return extend_linear(C.linear)
    field = C.field
    note("Append to each codeword the symbol that makes its sum zero.")
    return _listed(C, ((*word.labels, field.neg(field.sum(word.labels))) for word in C))


def _split(code: Code, positions: int | Sequence[int]) -> tuple[list[int], list[int]]:
    """The indices, from 0, of these positions and of the others."""
    chosen = {positions} if isinstance(positions, int) else set(positions)
    for i in sorted(chosen):
        if not 1 <= i <= code.length:
            raise InputError(f"there is no position {i}: positions count from 1 to {code.length}")
    if len(chosen) == code.length:
        raise UndefinedError("deleting every position leaves no code")
    return sorted(i - 1 for i in chosen), [j for j in range(code.length) if j + 1 not in chosen]


def _named(indices: list[int]) -> str:
    return ("position " if len(indices) == 1 else "positions ") + (", ".join(str(j + 1) for j in indices) or "(none)")


@silently()
def _zero_on(matrix: Matrix, gone: list[int], kept: list[int]) -> Matrix:
    """A basis of the combinations of the rows that are zero in the columns `gone`, without those columns."""
    reduced = row_basis(matrix.select_columns(gone + kept))
    return Matrix(matrix.field, (row[len(gone) :] for row in reduced.rows if not any(row[: len(gone)])), len(kept))


def puncture(C: Code, i: int | list[int]) -> Code:
    """Delete position i, or a list of positions, from every codeword.

    >>> from workbench import hamming
    >>> puncture(hamming(3), 7)
    [6, 4] code over GF(2)
    """
    gone, kept = _split(C, i)
    if C.linear is None:
        note("Delete {{where}} from each codeword.", where=_named(gone))
        return _listed(C, (tuple(word.labels[j] for j in kept) for word in C))
    if C.linear.is_long_and_thick():
        check = _zero_on(C.linear.check_matrix, gone, kept)
        note("The checks that remain are those that do not involve {{where}}.", check, where=_named(gone))
        return LinearCode.from_check(check)
    generator = C.linear.generator_matrix.select_columns(kept)
    note("Delete {{where}} from each row of $G$. What is left spans the punctured code.", generator, where=_named(gone))
    return LinearCode(generator)


def shorten(C: Code, i: int | list[int]) -> Code:
    """Keep the codewords that are zero at position i, or at a list of positions, and delete those positions.

    >>> from workbench import hamming
    >>> shorten(hamming(3), 7)
    [6, 3] code over GF(2)
    """
    gone, kept = _split(C, i)
    if C.linear is None:
        words = [tuple(word.labels[j] for j in kept) for word in C if not any(word.labels[j] for j in gone)]
        if not words:
            raise UndefinedError(f"no codeword is zero at {_named(gone)}, so shortening leaves no code")
        note("Keep the codewords that are zero at {{where}}, and delete those zeros.", where=_named(gone))
        return _listed(C, words)
    if isinstance(C.linear, ParityCheckCode) or C.linear.is_long_and_thick():
        check = C.linear.check_matrix.select_columns(kept)
        note("A zero adds nothing to a check, so delete {{where}} from each row of $H$.", check, where=_named(gone))
        return LinearCode.from_check(check)
    generator = _zero_on(C.linear.generator_matrix, gone, kept)
    note(
        "Row reduce $G$, taking {{where}} first. Keep the rows that are zero there, and delete those zeros.",
        generator,
        where=_named(gone),
    )
    return LinearCode(generator)


def subcode(C: LinearCode, k: int) -> LinearCode:
    """The code that the first k rows of the generator matrix span.

    >>> from workbench import hamming
    >>> subcode(hamming(3), 2)
    [7, 2] code over GF(2)
    """
    if not 0 <= k <= C.dimension:
        raise InputError(f"the dimension k must be from 0 to {C.dimension}, not {k}")
    generator = Matrix(C.field, C.generator_matrix.rows[:k], C.length)
    note("Keep the first " + ("row" if k == 1 else "{{k}} rows") + " of $G$.", generator, k=k)
    return LinearCode(generator)


def _triangular(upper: Matrix, corner: Matrix, lower: Matrix) -> Matrix:
    """The block matrix with rows [upper | corner] and [0 | lower]."""
    MATRIX_ENTRIES.check((upper.height + lower.height) * (upper.width + lower.width), "this generator matrix")
    return upper.beside(corner).above(Matrix.zero(upper.field, lower.height, upper.width).beside(lower))


def plotkin_sum(C: Code, D: Code) -> Code:
    """The (u | u + v) construction, with u in C and v in D.

    >>> from workbench import even_weight, repetition
    >>> plotkin_sum(even_weight(4), repetition(4))
    [8, 4] code over GF(2)
    """
    _require_same_space(C, D)
    if C.linear is None or D.linear is None:
        note(r"Take $(u \mid u + v)$ for each $u$ of the first code and $v$ of the second.")
        return _of_pairs(C, D, lambda u, v: u.labels + (u + v).labels)
    generator = _triangular(C.linear.generator_matrix, C.linear.generator_matrix, D.linear.generator_matrix)
    note(r"The rows are $(u \mid u)$ for each row $u$ of $G_1$, and $(0 \mid v)$ for each row $v$ of $G_2$.", generator)
    return LinearCode(generator)


def direct_sum(C: Code, D: Code) -> Code:
    """The words (u | v), with u in C and v in D.

    >>> from workbench import repetition
    >>> list(direct_sum(repetition(2), repetition(1)))
    [000, 001, 110, 111]
    """
    require_same(C.alphabet, D.alphabet)
    if C.linear is None or D.linear is None:
        note("Follow each word of the first code by each word of the second.")
        return _of_pairs(C, D, lambda u, v: u.labels + v.labels)
    corner = Matrix.zero(C.field, C.dimension, D.length)
    generator = _triangular(C.linear.generator_matrix, corner, D.linear.generator_matrix)
    note("Put the two generator matrices along the diagonal.", generator)
    return LinearCode(generator)


def product_code(C: LinearCode, D: LinearCode) -> LinearCode:
    """The arrays whose columns are in C and whose rows are in D, read row by row.

    >>> from workbench import even_weight
    >>> product_code(even_weight(3), even_weight(4))
    [12, 6] code over GF(2)
    """
    require_same(C.alphabet, D.alphabet)
    field, n = C.field, C.length * D.length
    MATRIX_ENTRIES.check(max(C.dimension * D.dimension, 1) * n, "the generator matrix of this product")
    pairs = ((u, v) for u in C.generator_matrix.rows for v in D.generator_matrix.rows)
    generator = Matrix(field, (tuple(entry for c in u for entry in field.scale(c, v)) for u, v in pairs), n)
    note("The generator matrix is the Kronecker product: each entry of $G_1$ times the whole of $G_2$.", generator)
    return LinearCode(generator)


def code_sum(C: Code, D: Code) -> Code:
    """The words u + v, with u in C and v in D.

    >>> from workbench import even_weight, repetition
    >>> code_sum(even_weight(3), repetition(3))
    [3, 3] code over GF(2)
    """
    _require_same_space(C, D)
    if C.linear is None or D.linear is None:
        note("Add each word of the first code to each word of the second.")
        return _of_pairs(C, D, lambda u, v: (u + v).labels)
    note("The rows of both generator matrices together span the sum.")
    return LinearCode(row_basis(C.linear.generator_matrix.above(D.linear.generator_matrix)))


def code_intersection(C: Code, D: Code) -> Code:
    """The words that are in both codes.

    >>> from workbench import even_weight, hamming
    >>> code_intersection(hamming(3), even_weight(7))
    [7, 3] code over GF(2)
    """
    _require_same_space(C, D)
    if C.linear is None or D.linear is None:
        smaller, larger = sorted((C, D), key=lambda code: code.size)
        words = [word for word in smaller if word in larger]
        if not words:
            raise UndefinedError("the codes have no word in common, and a code needs at least one")
        note("Keep the words of one code that are in the other.", words)
        return code_of_words(words)
    checks = C.linear.check_matrix.above(D.linear.check_matrix)
    note("A word is in both codes when it passes the checks of both, so stack the check matrices.", checks)
    return LinearCode.from_check(checks)


def _mapped(code: Code, image: Callable[[Labels], Labels]) -> Code:
    if code.linear is None:
        return _listed(code, (image(word.labels) for word in code))
    generator = Matrix(code.field, map(image, code.linear.generator_matrix.rows), code.length)
    note("Do this to each row of $G$.", generator)
    return LinearCode(generator)


def permute(C: Code, positions: list[int]) -> Code:
    """Move position j of each codeword to the j-th of `positions`, a list of the numbers 1 to n in some order.

    >>> from workbench import code_from_words
    >>> list(permute(code_from_words("000 110"), [2, 3, 1]))
    [000, 011]
    """
    if sorted(positions) != list(range(1, C.length + 1)):
        raise InputError(f"positions must hold each of the numbers 1 to {C.length} once")
    sources = sorted(range(C.length), key=positions.__getitem__)
    note("Move positions 1 to {{n}} to {{positions}}.", n=C.length, positions=positions)
    return _mapped(C, lambda labels: tuple(labels[j] for j in sources))


def scale(C: Code, scalars: Word) -> Code:
    """Multiply position j of each codeword by the j-th of the non-zero scalars.

    >>> from workbench import repetition, word
    >>> list(scale(repetition(2, 3), word("12", q=3)))
    [00, 12, 21]
    """
    require_same(C.field, scalars.alphabet)
    if len(scalars) != C.length or 0 in scalars.labels:
        raise InputError(f"{C.length} non-zero scalars are needed, not {scalars}")
    note("Multiply the positions by {{scalars}}.", scalars=scalars)
    return _mapped(C, lambda labels: tuple(map(C.field.mul, labels, scalars.labels)))
