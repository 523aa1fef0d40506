"""The named families of codes."""

from __future__ import annotations

from workbench import notation
from workbench.algebra.field import Alphabet, Labels
from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.polynomial import Polynomial
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode
from workbench.codes.families import basic, nonlinear
from workbench.codes.families import bch as by_zeros
from workbench.codes.families import crc as checks
from workbench.codes.families import golay as golay_codes
from workbench.codes.families import grs as by_evaluation
from workbench.codes.families import hamming as projective
from workbench.codes.families import reed_muller as boolean
from workbench.language.table import define
from workbench.steps import silently

whole_space = define("Codes")(basic.whole_space)
zero_code = define("Codes")(basic.zero_code)
repetition = define("Codes")(basic.repetition)
even_weight = define("Codes")(basic.even_weight)
isbn = define("Codes")(basic.isbn)
hamming = define("Codes")(projective.hamming)
simplex = define("Codes")(projective.simplex)
golay = define("Codes")(golay_codes.golay)
reed_muller = define("Codes")(boolean.reed_muller)
crc = define("Codes")(checks.crc)
grs = define("Codes")(by_evaluation.grs)
grs_from_check = define("Codes")(by_evaluation.grs_from_check)
extended_reed_solomon = define("Codes")(by_evaluation.extended_reed_solomon)
doubly_extended_reed_solomon = define("Codes")(by_evaluation.doubly_extended_reed_solomon)
goppa = define("Codes")(by_evaluation.goppa)
vandermonde = define("Parts")(by_evaluation.vandermonde)

Modulus = str | int | Polynomial | None


def _coefficients(modulus: Modulus, q: FieldLike) -> Labels | None:
    if isinstance(modulus, str | int):
        return notation.read_modulus(str(modulus), field_of(q).p)
    return None if modulus is None else modulus.coefficients


@define("Codes")
def bch(n: int, designed_distance: int, first: int = 1, q: FieldLike = None, modulus: Modulus = None) -> CyclicCode:
    """The BCH code with zeros b^first, b^(first+1), ..., for n prime to q. `modulus` is the splitting field's.

    >>> bch(31, 9), bch(31, 9).minimum_distance()
    ([31, 11] cyclic code over GF(2), 11)
    """
    return by_zeros.bch(n, designed_distance, first, q, _coefficients(modulus, q))


@define("Codes")
def reed_solomon(n: int, k: int, first: int = 1, q: FieldLike = None, modulus: Modulus = None) -> CyclicCode:
    """The Reed-Solomon code with the n - k zeros b^first, b^(first+1), ..., for n dividing q - 1.

    >>> reed_solomon(255, 223, q=256)
    [255, 223] cyclic code over GF(256)
    """
    return by_zeros.reed_solomon(n, k, first, q, _coefficients(modulus, q))


@define("Codes")
def quadratic_residue(n: int, q: FieldLike = None, modulus: Modulus = None) -> CyclicCode:
    """The cyclic code of odd prime length n whose zeros are b^i for the non-zero squares i mod n.

    >>> quadratic_residue(17).minimum_distance()
    5
    """
    return by_zeros.quadratic_residue(n, q, _coefficients(modulus, q))


@define("Codes")
def luhn(n: int = 16) -> Code:
    """The n-digit numbers that pass the Luhn check, as on a bank card.

    >>> luhn(4)
    (4, 1000) code over an alphabet of 10 symbols
    """
    return nonlinear.LuhnCode(n)


@define("Codes")
def constant_weight(n: int, w: int, q: Alphabet | int | None = None) -> Code:
    """All the words of length n and weight w.

    >>> constant_weight(4, 2)
    (4, 6) code over GF(2)
    """
    return nonlinear.ConstantWeightCode(basic.alphabet_of(q), n, w)


@define("Codes")
def greedy_code(n: int, d: int, w: int | None = None, q: Alphabet | int | None = None) -> Code:
    """In dictionary order, keep each word (of weight w, if given) that is at least d from all those kept.

    >>> greedy_code(7, 3), greedy_code(8, 4, 4)
    ([7, 4] code over GF(2), (8, 14) code over GF(2))
    """
    with silently():
        candidates = basic.whole_space(n, q) if w is None else constant_weight(n, w, q)
    return nonlinear.greedy_subcode(candidates, d)
