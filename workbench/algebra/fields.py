"""Making fields, and the field in force."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import count
from typing import TypeAlias

import flint

from workbench.algebra.field import (
    TABLE_SIZE,
    ExtensionField,
    Field,
    Labels,
    PrimeField,
    TabulatedField,
    modulus_text,
)
from workbench.algebra.integers import as_prime_power
from workbench.errors import InputError
from workbench.limits.core import FIELD_BITS

FieldLike: TypeAlias = Field | int | None
"""What a `q` argument takes: a field, its size, or None for the field in force."""


def characteristic_and_degree(q: int) -> tuple[int, int]:
    """(p, m) with q = p^m, or an error that says why no field has q elements."""
    FIELD_BITS.check((q - 1).bit_length(), "this field")
    found = as_prime_power(q)
    if found is None:
        below = [next(r for r in count(q, -1) if as_prime_power(r))] if q > 2 else []
        above = next(r for r in count(max(q, 2)) if as_prime_power(r))
        nearest = ", ".join(map(str, [*below, above]))
        raise InputError(f"{q} is not a prime power, so there is no field with {q} elements (nearest: {nearest})")
    return found


def GF(q: int, modulus: Sequence[int] | None = None) -> Field:
    """The field with q elements. `modulus` lists coefficients from x^0 up; the default is the Conway polynomial.

    >>> GF(16).modulus
    (1, 1, 0, 0, 1)
    >>> GF(16, [1, 1, 1, 1, 1]).order(2)
    5
    """
    p, m = characteristic_and_degree(q)
    if modulus is None:
        return _prime_field(p) if m == 1 else _field(p, m, _default_modulus(p, m))
    return _field(p, m, tuple(modulus))


@lru_cache(maxsize=256)
def _prime_field(p: int) -> Field:
    return PrimeField(p)


@lru_cache(maxsize=256)
def _default_modulus(p: int, m: int) -> Labels:
    # Past its table of Conway polynomials, FLINT picks an irreducible one; output always names the modulus.
    context = flint.fq_default_ctx(p, m, fq_type="FQ_NMOD" if p < 2**63 else "FQ")
    return tuple(int(c) for c in context.modulus().coeffs())


@lru_cache(maxsize=64)
def _field(p: int, m: int, modulus: Labels) -> Field:
    prime_field = _prime_field(p)
    polynomial = prime_field.flint_polynomial([prime_field.label(c) for c in modulus])
    labels = [int(c) for c in polynomial.coeffs()]
    if polynomial.degree() != m:
        degree = polynomial.degree()
        advice = f": choose the field GF({p}^{degree}) or, for a splitting field, write bch(..., modulus=...)"
        raise InputError(
            f"GF({p**m}) needs a modulus of degree {m} over GF({p}), not {modulus_text(labels)}"
            + advice * (degree > m and degree % m == 0)
        )
    least = min((factor for factor, _ in polynomial.factor()[1]), key=lambda factor: factor.degree())
    if least.degree() < m:
        raise InputError(
            f"the modulus {modulus_text(labels)} is reducible over GF({p}), so it gives no field: "
            f"{modulus_text([int(c) for c in least.coeffs()])} divides it"
        )
    monic = prime_field.scale(prime_field.inv(labels[-1]), labels)
    if m == 1:
        return PrimeField(p, prime_field.neg(monic[0]))
    return TabulatedField(p, monic) if p**m <= TABLE_SIZE else ExtensionField(p, monic)


_BINARY = _prime_field(2)
_in_force: ContextVar[Field] = ContextVar("field", default=_BINARY)


def field_of(q: FieldLike = None) -> Field:
    """The field that a `q` argument means. The size of the field in force means that field, with its modulus."""
    if isinstance(q, Field):
        return q
    in_force = _in_force.get()
    return in_force if q is None or q == in_force.q else GF(q)


@contextmanager
def using_field(q: FieldLike) -> Iterator[Field]:
    """Put a field in force inside a `with` block."""
    field = field_of(q)
    token = _in_force.set(field)
    try:
        yield field
    finally:
        _in_force.reset(token)
