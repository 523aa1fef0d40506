"""Decoding a first-order Reed-Muller code by derivatives."""

from __future__ import annotations

from workbench.algebra.boolean import BooleanPolynomial, Monomial, word_derivative
from workbench.algebra.word import Word
from workbench.codes.families.reed_muller import ReedMullerCode
from workbench.decoding.majority import conclude, count_votes, direction_of, word_of
from workbench.errors import InputError
from workbench.limits.decoding import HAND_ARITHMETIC
from workbench.steps import note, stage


def by_derivatives(code: ReedMullerCode, y: Word) -> tuple[Word, Word] | None:
    """The message and the codeword within t of y.

    >>> from workbench.codes.families.reed_muller import reed_muller
    >>> C = reed_muller(1, 3)
    >>> by_derivatives(C, Word(C.field, (1, 0, 0, 0, 0, 0, 1, 1)))
    (1110, 11000011)
    """
    if code.r != 1:
        raise InputError(f'derivatives decode Reed-Muller codes of order 1, not {code.r}: use method="majority"')
    HAND_ARITHMETIC.check(3 * code.length * code.m, "decoding by derivatives")
    note(
        r"The derivative of $a_0 + a_1 x_1 + \cdots + a_m x_m$ along $x_i$ is the constant $a_i$. One error spoils "
        "two symbols of a derivative, so within the radius most symbols are right."
    )
    coefficients: dict[Monomial, int | None] = {}
    for i in range(1, code.m + 1):
        with stage("Differentiate along $x_{ {{i}} }$.", i=i):
            coefficients[(i,)] = count_votes((i,), word_derivative(y, direction_of(code, [i])))
    if None not in coefficients.values():
        kept = [monomial for monomial, value in coefficients.items() if value]
        part = word_of(code, kept)
        note(
            "The linear part is ${{f}}$, whose word is {{part}}. Subtracting it leaves {{residual}}.",
            kind="residual",
            f=BooleanPolynomial(kept),
            part=part,
            residual=y - part,
        )
        coefficients[()] = count_votes((), y - part)
    return conclude(code, y, coefficients)
