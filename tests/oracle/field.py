"""Finite fields and polynomials by schoolbook arithmetic. Polynomials are tuples of labels, lowest power first."""

from functools import cache
from itertools import product

# Conway polynomials, from the published tables, lowest power first.
CONWAY = {
    4: (1, 1, 1),
    8: (1, 1, 0, 1),
    9: (2, 2, 1),
    16: (1, 1, 0, 0, 1),
    25: (2, 4, 1),
    27: (1, 2, 0, 1),
    32: (1, 0, 1, 0, 0, 1),
    49: (3, 6, 1),
    64: (1, 1, 0, 1, 1, 0, 1),
    81: (2, 0, 0, 2, 1),
}


class Field:
    def __init__(self, q, modulus=None):
        self.q = q
        self.p = p = next(d for d in range(2, q + 1) if q % d == 0)
        self.modulus = modulus or CONWAY.get(q, (0, 1))
        self.m = m = len(self.modulus) - 1
        assert p**m == q
        vectors = [[label // p**i % p for i in range(m)] for label in range(q)]
        self.sums = [[self._label([s + t for s, t in zip(u, v, strict=True)]) for v in vectors] for u in vectors]
        self.products = [[self._label(self._times(u, v)) for v in vectors] for u in vectors]

    def _label(self, vector):
        return sum(c % self.p * self.p**i for i, c in enumerate(vector))

    def _times(self, u, v):
        result = [0] * (2 * self.m - 1)
        for (i, s), (j, t) in product(enumerate(u), enumerate(v)):
            result[i + j] += s * t
        while len(result) > self.m:
            top = result.pop()
            for i in range(self.m):
                result[len(result) - self.m + i] -= top * self.modulus[i]
        return result

    def add(self, b, c):
        return self.sums[b][c]

    def mul(self, b, c):
        return self.products[b][c]

    def neg(self, b):
        return self.sums[b].index(0)

    def sub(self, b, c):
        return self.add(b, self.neg(c))

    def inv(self, b):
        return self.products[b].index(1)

    def pow(self, b, exponent):
        result = 1
        for _ in range(abs(exponent)):
            result = self.mul(result, b if exponent > 0 else self.inv(b))
        return result

    def dot(self, u, v):
        total = 0
        for b, c in zip(u, v, strict=True):
            total = self.sums[total][self.products[b][c]]
        return total


@cache
def field(q, modulus=None):
    return Field(q, modulus)


def trim(f):
    f = list(f)
    while f and f[-1] == 0:
        f.pop()
    return tuple(f)


def multiply(F, f, g):
    result = [0] * (len(f) + len(g))
    for (i, b), (j, c) in product(enumerate(f), enumerate(g)):
        result[i + j] = F.add(result[i + j], F.mul(b, c))
    return trim(result)


def divide(F, f, g):
    """The quotient and the remainder."""
    rest, g = list(f), trim(g)
    quotient = [0] * len(rest)
    for shift in reversed(range(len(rest) - len(g) + 1)):
        quotient[shift] = c = F.mul(rest[shift + len(g) - 1], F.inv(g[-1]))
        for i, b in enumerate(g):
            rest[shift + i] = F.sub(rest[shift + i], F.mul(c, b))
    return trim(quotient), trim(rest)


def value_at(F, f, point):
    return F.dot(f, [F.pow(point, i) for i in range(len(f))])


def monic_polynomials(F, degree):
    """In the order of their labels from the highest power down."""
    return ((*reversed(lower), 1) for lower in product(range(F.q), repeat=degree))


def cyclic_modulus(F, n):
    return (F.neg(1), *[0] * (n - 1), 1)


def irreducible_factors(F, f):
    """The monic factors of a monic polynomial, with repeats, by trial division."""
    factors, degree = [], 1
    while 2 * degree < len(f):
        for g in monic_polynomials(F, degree):
            while not (division := divide(F, f, g))[1]:
                factors.append(g)
                f = division[0]
        degree += 1
    return factors + [f] * (len(f) > 1)
