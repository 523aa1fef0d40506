"""Three ways from syndromes to the error locator, the polynomial whose roots are the inverses of the error locators.

Each takes s_0, s_1, ... with s_i the sum of Y X^i over the errors. Its result is right whenever there are at most half
as many errors as syndromes; the caller checks what comes of it otherwise.
"""

from __future__ import annotations

from workbench.algebra.element import Element
from workbench.algebra.elimination import rank, solve
from workbench.algebra.euclid import EuclidTable, euclid_table
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.conventions import conventions
from workbench.steps import Table, note, silently, stage


def key_equation_table(syndromes: Word, *, by_terms: bool = False) -> EuclidTable[Polynomial]:
    """Euclid's algorithm on (x^r, S), stopped half way: V is then a locator and R its evaluator."""
    field, r = syndromes.field, len(syndromes)
    return euclid_table(Polynomial.x(field, r), Polynomial(field, syndromes.labels), (r + 1) // 2, by_terms=by_terms)


def by_euclid(syndromes: Word, *, by_terms: bool = False, normalise: bool = True) -> Polynomial | None:
    """The locator by Sugiyama's use of Euclid's algorithm.

    >>> from workbench.algebra.fields import GF
    >>> by_euclid(Word(GF(7), (3, 1, 0, 3)))
    4x^2 + 2x + 1
    """
    last = key_equation_table(syndromes, by_terms=by_terms).rows[-1]
    constant = Element(syndromes.field, last.v.coefficient(0))
    if not constant:
        note("The last V is ${{v}}$, but 0 is never a root of a locator.", v=last.v)
        return None
    if constant == 1 or not normalise:
        note("The last row solves the key equation: V is the locator, and R its evaluator.")
        return last.v
    note("The last row solves the key equation. Divide V and R by ${{c}}$ to make the locator 1 at 0.", c=constant)
    return last.v * constant**-1


def by_linear_system(syndromes: Word) -> Polynomial | None:
    """The locator by the method of Peterson, Gorenstein and Zierler.

    >>> from workbench.algebra.fields import GF
    >>> by_linear_system(Word(GF(7), (3, 1, 0, 3)))
    4x^2 + 2x + 1
    """
    field, s = syndromes.field, syndromes.labels

    def hankel(size: int) -> Matrix:
        return Matrix(field, (s[i : i + size] for i in range(size)), size)

    full = hankel(len(s) // 2)
    with silently():
        errors = rank(full)
    note(
        "If the number of errors is at most {{t}}, it is the rank of this matrix of consecutive syndromes, "
        "which is {{errors}}.",
        full,
        t=full.height,
        errors=errors,
    )
    if not errors:
        return Polynomial(field, (1,))
    if field.m > 1 and conventions().elements == "auto":
        note(
            "In a matrix, elements are written as labels: the syndromes {{s}} are {{labels}}.",
            s=list(syndromes),
            labels=list(s),
        )
    with stage(
        r"With $\nu = {{errors}}$, the coefficients of the locator satisfy "
        r"$\Lambda_\nu s_i + \cdots + \Lambda_1 s_{i+\nu-1} = -s_{i+\nu}$. Solve the first $\nu$ of these equations.",
        errors=errors,
    ):
        solution = solve(hankel(errors), -Word(field, s[errors : 2 * errors]))
    if solution is None:
        note("The equations have no solution.")
        return None
    note(r"From $\Lambda_1$ up, the coefficients are {{values}}.", values=list(solution)[::-1])
    return Polynomial(field, (1, *solution.labels[::-1]))


def by_berlekamp_massey(syndromes: Word) -> Polynomial | None:
    """The locator as the shortest linear recurrence that the syndromes satisfy.

    >>> from workbench.algebra.fields import GF
    >>> by_berlekamp_massey(Word(GF(7), (3, 1, 0, 3)))
    4x^2 + 2x + 1
    """
    field, s = syndromes.field, syndromes.labels
    x = Polynomial.x(field)
    locator, correction, length = x**0, x, 0
    rows: list[list[object]] = [[0, "", "", locator, length, correction]]
    for i, syndrome in enumerate(s):
        discrepancy = Element(field, field.dot(locator.coefficients, s[i::-1][: locator.degree + 1]))
        before, locator = locator, locator - correction * discrepancy
        if discrepancy and 2 * length <= i:
            correction, length = before * discrepancy**-1, i + 1 - length
        correction *= x
        rows.append([i + 1, Element(field, syndrome), discrepancy, locator, length, correction])
    note(
        r"Find the shortest recurrence $\Lambda$, of length $L$, that gives the syndromes. At step $k$ the discrepancy "
        r"$\Delta$ is syndrome number $k$ minus its prediction, and $\Lambda$ becomes $\Lambda - \Delta B$. "
        r"If $\Delta \ne 0$ and $2L < k$, then $L$ becomes $k - L$ and $B$ becomes the old $\Lambda / \Delta$. "
        r"Then $B$ is multiplied by $x$.",
        Table(["k", "Syndrome", "Discrepancy", "Locator", "L", "B"], rows),
        kind="berlekamp-massey",
    )
    if 2 * length > len(s):
        note("A recurrence of length {{length}} means more errors than these syndromes can locate.", length=length)
        return None
    return locator
