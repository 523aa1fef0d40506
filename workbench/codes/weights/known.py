"""What the way a code was built says about its distance, before any search."""

from __future__ import annotations

from workbench.algebra.field import Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.cyclic import CyclicCode
from workbench.codes.families.grs import GRSCode
from workbench.codes.families.reed_muller import ReedMullerCode
from workbench.codes.linear import LinearCode
from workbench.codes.zeros import bch_bound
from workbench.errors import LimitError
from workbench.steps import note, silently


def proved_lower_bound(code: LinearCode) -> int:
    """A lower bound on d from a theorem about the code's family; 1 if there is none."""
    if isinstance(code, GRSCode):
        note("A polynomial of degree below $k$ has fewer than $k$ roots, so $d \\ge n - k + 1$.")
        return code.redundancy + 1
    if isinstance(code, ReedMullerCode):
        bound = 1 << max(code.m - code.r, 0)
        note(r"A non-zero Boolean function of degree at most $r$ is 1 at least $2^{m-r} = {{d}}$ times.", d=bound)
        return bound
    if isinstance(code, CyclicCode) and code.has_distinct_zeros:
        try:
            return bch_bound(code)
        except LimitError:  # The zeros lie in a field that is too large to build.
            pass
    return 1


def word_in_sight(code: LinearCode, lower: int) -> Word | None:
    """The lightest codeword that can be written down without a search, if any can. None is lighter than `lower`."""
    if isinstance(code, ReedMullerCode):
        return min(code.generator_matrix, key=lambda word: word.weight)
    if not isinstance(code, CyclicCode):
        return None
    n, g = code.length, code.generator_polynomial
    word = code.word_of(g)
    for weight in range(lower, word.weight):
        # The evenly spaced word (x^n - 1)/(x^s - 1) is a multiple of g just when x^s - 1 divides h.
        if n % weight == 0 and not code.check_polynomial % Polynomial.cyclic_modulus(g.field, n // weight):
            return Word(code.field, ((1,) + (0,) * (n // weight - 1)) * weight)
    return word


@silently()
def systematic_generator(code: CyclicCode) -> Matrix:
    """[I | A] with no row reduction: row i is x^(r+i) less its remainder mod g, shifted cyclically."""
    field, k = code.field, code.dimension
    g = code.generator_polynomial.reciprocal().monic() if code.highest_first else code.generator_polynomial
    rows: list[Labels] = []
    checks = low = g.coefficients[:-1]
    for i in range(k):
        rows.append((0,) * i + (1,) + (0,) * (k - 1 - i) + checks)
        if checks:
            top, checks = checks[-1], (0, *checks[:-1])
            checks = field.add_multiple(checks, field.neg(top), low) if top else checks
    return Matrix(field, rows, code.length)
