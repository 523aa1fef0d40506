"""Matrices for the tests of enumeration."""

import random

from hypothesis import strategies as st

from workbench.algebra.elimination import rank
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix


def systematic(q, n, k, seed=0):
    source = random.Random(seed)
    return Matrix.of(GF(q), [[int(i == j) if j < k else source.randrange(q) for j in range(n)] for i in range(k)])


def awkward(q, n, k, seed):
    """Full rank, but with zero and repeated columns, and many in a subspace so that information sets run short."""
    source = random.Random(seed)
    while True:
        thin, odd = source.random(), source.random() / 2
        columns = []
        for _ in range(n):
            if source.random() < odd:
                columns.append(source.choice([(0,) * k, *columns[-2:]]))
            else:
                height = (k + 1) // 2 if source.random() < thin else k
                columns.append(tuple(source.randrange(q) if i < height else 0 for i in range(k)))
        matrix = Matrix(GF(q), columns, k).transpose()
        if rank(matrix) == k:
            return matrix


def generators(q, lengths, most_words):
    most = max(k for k in range(1, 30) if q**k <= max(most_words, q))

    def of_length(n):
        dimensions = st.sampled_from(range(min(most, n), 0, -1))
        return st.builds(awkward, st.just(q), st.just(n), dimensions, st.integers(0, 10**6))

    return st.sampled_from(lengths).flatmap(of_length)
