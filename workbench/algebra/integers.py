"""The number theory that finite fields need."""

from __future__ import annotations

from functools import lru_cache

import flint


@lru_cache(maxsize=1024)
def prime_factors(n: int) -> tuple[int, ...]:
    """The distinct primes that divide n, least first.

    >>> prime_factors(360)
    (2, 3, 5)
    """
    return tuple(sorted(int(p) for p, _ in flint.fmpz(n).factor()))


@lru_cache(maxsize=1024)
def as_prime_power(q: int) -> tuple[int, int] | None:
    """(p, m) such that q = p^m with p prime, if there are such.

    >>> as_prime_power(16), as_prime_power(6)
    ((2, 4), None)
    """
    for m in range(1, q.bit_length() if q > 1 else 0):
        p = flint.fmpz(q).root(m)
        if p**m == q and p.is_prime():
            return int(p), m
    return None


def split_off(n: int, p: int) -> tuple[int, int]:
    """Write n as (a number prime to p) times (a power of p).

    >>> split_off(18, 3)
    (2, 9)
    """
    power = 1
    while n % p == 0:
        n, power = n // p, power * p
    return n, power


def digits(label: int, base: int, count: int) -> list[int]:
    """The lowest `count` digits of a number, least significant first."""
    if base == 2:
        return [label >> i & 1 for i in range(count)]
    result = []
    for _ in range(count):
        label, digit = divmod(label, base)
        result.append(digit)
    return result


def from_digits(values: list[int], base: int) -> int:
    """The inverse of `digits`."""
    label = 0
    for digit in reversed(values):
        label = label * base + digit
    return label
