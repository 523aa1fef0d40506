"""Minimum distances, beside GUAVA's C program."""

from functools import partial

from benchmarks import peers
from benchmarks.jobs import random_generator, timed
from benchmarks.timing import is_wanted, print_table
from workbench.codes.families.bch import quadratic_residue
from workbench.codes.linear import LinearCode

TARGET = 10
CODES = {
    "random [120,60] over GF(2)": (lambda: LinearCode(random_generator(2, 120, 60)), ()),
    "random [72,36] over GF(3)": (lambda: LinearCode(random_generator(3, 72, 36)), ()),
    "quadratic-residue [89,45]": (lambda: quadratic_residue(89, 2), ("--cyclic",)),
}


def rows():
    for row, (build, flags) in CODES.items():
        if is_wanted(row):
            ours = [timed(lambda build=build: build().minimum_distance(), threads) for threads in (2, 1)]
            peer = partial(peers.guava_minimum_weight, build().basis, *flags)
            yield [row, ours[0][1], *peers.beside(row, "GUAVA", peer, ours, TARGET)]


if __name__ == "__main__":
    print_table("Minimum distances", ["Code", "d", "Peer", "Two cores", "One core", "Target"], rows())
