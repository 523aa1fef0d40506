"""Weight distributions of random codes, beside Sage and GUAVA."""

from functools import partial

from benchmarks import peers
from benchmarks.jobs import random_generator, timed
from benchmarks.timing import is_wanted, print_table, seconds
from workbench.codes.linear import LinearCode
from workbench.enumeration import costs, runner

# q, n, k and the target ratio
JOBS = [(2, 56, 28, 15), (2, 64, 32, 15), (3, 32, 16, 50), (4, 24, 12, 50)]
JOBS += [(5, 22, 11, 10), (7, 18, 9, 10), (8, 18, 9, 10), (9, 16, 8, 10)]


def rows():
    for q, n, k, target in JOBS:
        row = f"[{n},{k}] over GF({q})"
        if not is_wanted(row):
            continue
        generator = random_generator(q, n, k)

        def job(generator=generator):
            return LinearCode(generator).weight_distribution()

        name, peer = ("Sage", peers.sage_weights) if q == 2 else ("GUAVA", peers.guava_weights)
        cells = peers.beside(row, name, partial(peer, generator), [timed(job, 2), timed(job, 1)], target)
        is_small = costs.count(generator.field, k, n) <= runner.WORTH_COMPILING
        yield [row, *cells, seconds(timed(job, 2, compiled=False)[0]) if is_small else "-"]


if __name__ == "__main__":
    header = ["Code", "Peer", "Two cores", "One core", "Target", "NumPy, which a lone job this small takes"]
    print_table("Weight distributions", header, rows())
