"""Factoring x^65535 - 1 over GF(2), beside FLINT's general algorithm. Both use one core."""

import flint

from benchmarks import peers
from benchmarks.timing import best_of, is_wanted, print_table
from workbench.algebra import fields
from workbench.algebra.factorisation import factor_cyclic_modulus

N = 65535


def ours():
    fields._field.cache_clear()  # Building the splitting field is part of the job.
    return sorted(f.to_json() for f in factor_cyclic_modulus(N, fields.GF(2)))


def general():
    _, factors = flint.nmod_poly([1, *[0] * (N - 1), 1], 2).factor()
    return sorted([int(c) for c in f.coeffs()] for f, _ in factors)


if __name__ == "__main__":
    row = f"x^{N} - 1 over GF(2)"
    rows = (
        [[row, *peers.beside(row, "FLINT", lambda: best_of(general, 1), [best_of(ours)], 10)]] if is_wanted(row) else []
    )
    print_table("Factoring", ["Polynomial", "Peer", "One core", "Target"], rows)
