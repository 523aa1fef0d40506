"""Codes as sets of tuples, with every quantity taken straight from its definition. F is an oracle field."""

from itertools import combinations, product


def space(q, n):
    return list(product(range(q), repeat=n))


def add(F, u, v):
    return tuple(F.add(b, c) for b, c in zip(u, v, strict=True))


def scale(F, c, u):
    return tuple(F.mul(c, b) for b in u)


def span(F, rows, n):
    words = {(0,) * n}
    for row in rows:
        if tuple(row) not in words:
            words = {add(F, word, scale(F, c, row)) for word in words for c in range(F.q)}
    return frozenset(words)


def dual(F, rows, n):
    """The words orthogonal to all of `rows`, which may be a whole code."""
    return frozenset(word for word in space(F.q, n) if all(F.dot(word, row) == 0 for row in rows))


def dimension(q, code):
    k = 0
    while q**k < len(code):
        k += 1
    assert q**k == len(code)
    return k


def weight(u):
    return sum(b != 0 for b in u)


def distance(u, v):
    return sum(b != c for b, c in zip(u, v, strict=True))


def weight_distribution(code, n):
    weights = [weight(word) for word in code]
    return [weights.count(w) for w in range(n + 1)]


def minimum_distance(code):
    """Over all pairs; None for one word."""
    return min((distance(u, v) for u, v in combinations(code, 2)), default=None)


def minimum_weight(code):
    return min((weight(word) for word in code if any(word)), default=None)


def nearest(code, y):
    least = min(distance(word, y) for word in code)
    return {word for word in code if distance(word, y) == least}


def covering_radius(q, code, n):
    return max(min(distance(word, y) for word in code) for y in space(q, n))


def is_perfect(q, code, n):
    """Whether the balls of radius t cover the space."""
    return covering_radius(q, code, n) <= (minimum_distance(code) - 1) // 2


def is_cyclic(code):
    return all(word[-1:] + word[:-1] in code for word in code)


def cyclic_code(F, g, n):
    """The span of the shifts of g, whose coefficients come lowest power first."""
    return span(F, [(0,) * i + tuple(g) + (0,) * (n - len(g) - i) for i in range(n - len(g) + 1)], n)
