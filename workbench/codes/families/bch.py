"""Cyclic codes that are defined by their zeros: BCH, Reed-Solomon and quadratic-residue codes."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd

from workbench.algebra.cyclotomic import RootsOfUnity, multiplicative_order
from workbench.algebra.field import Field
from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.integers import as_prime_power
from workbench.codes.families.basic import require_length
from workbench.codes.zeros import CodeWithZeros
from workbench.errors import InputError
from workbench.steps import note, silently


class BCHCode(CodeWithZeros):
    """The cyclic code with zeros b^first, b^(first+1), ..., one fewer in number than the designed distance."""

    def __init__(self, roots: RootsOfUnity, designed_distance: int, first: int) -> None:
        if designed_distance > 1:
            note(
                "For designed distance {{delta}}, the codewords vanish at $b^i$ for $i$ from {{first}} to {{last}}.",
                delta=designed_distance,
                first=first,
                last=first + designed_distance - 2,
            )
        super().__init__(roots, range(first, first + designed_distance - 1))
        self.designed_distance = designed_distance
        self.first = first


@silently()
def roots_for(n: int, field: Field, modulus: Sequence[int] | None) -> RootsOfUnity:
    """The n-th roots of unity. If they lie in the field itself, `modulus` is that field's."""
    require_length(n)
    if gcd(n, field.q) != 1:
        raise InputError(f"the length n must be prime to q = {field.q}, but {n} is a multiple of {field.p}")
    if modulus is not None and (field.q - 1) % n == 0:
        return RootsOfUnity(n, GF(field.q, modulus), modulus)
    return RootsOfUnity(n, field, modulus)


def bch(
    n: int, designed_distance: int, first: int = 1, q: FieldLike = None, modulus: Sequence[int] | None = None
) -> BCHCode:
    """The BCH code of length n prime to q.

    >>> bch(15, 5).generator_polynomial
    x^8 + x^7 + x^6 + x^4 + 1
    """
    roots = roots_for(n, field_of(q), modulus)
    if not 1 <= designed_distance <= n:
        raise InputError(f"designed_distance must be from 1 to n = {n}, not {designed_distance}")
    return BCHCode(roots, designed_distance, first)


def reed_solomon(n: int, k: int, first: int = 1, q: FieldLike = None, modulus: Sequence[int] | None = None) -> BCHCode:
    """The cyclic Reed-Solomon code, for n dividing q - 1.

    >>> reed_solomon(10, 7, q=11).generator_polynomial
    x^3 + 8x^2 + x + 2
    """
    field = field_of(q)
    require_length(n)
    if (field.q - 1) % n:
        size = next(size for size in range(n + 1, n**3 + 2, n) if as_prime_power(size))
        other = ", or use grs for any length up to q" if n <= field.q else ""
        raise InputError(
            f"the length of a Reed-Solomon code over {field} must divide {field.q - 1}, and {n} does not: "
            f"choose another field, such as q={size}{other}"
        )
    if not 0 <= k <= n:
        raise InputError(f"the dimension k must be from 0 to n = {n}, not {k}")
    return BCHCode(roots_for(n, field, modulus), n - k + 1, first)


def quadratic_residue(n: int, q: FieldLike = None, modulus: Sequence[int] | None = None) -> CodeWithZeros:
    """The cyclic code of odd prime length n whose zeros are b^i for the non-zero squares i mod n.

    >>> quadratic_residue(17)
    [17, 9] cyclic code over GF(2)
    """
    field = field_of(q)
    require_length(n)
    if n == 2 or as_prime_power(n) != (n, 1):
        raise InputError(f"the length of a quadratic-residue code must be an odd prime, not {n}")
    if n == field.p or (n - 1) // 2 % multiplicative_order(field.q, n):
        raise InputError(
            f"a quadratic-residue code needs q to be a non-zero square mod n, and {field.q} is not mod {n}"
        )
    squares = sorted({i * i % n for i in range(1, n)})
    note("The zeros are $b^i$ for the non-zero squares $i$ mod {{n}}: {{squares}}.", n=n, squares=frozenset(squares))
    return CodeWithZeros(roots_for(n, field, modulus), squares)
