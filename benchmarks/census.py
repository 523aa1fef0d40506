"""The census of binary cyclic codes, as whole processes."""

import json

from benchmarks import peers
from benchmarks.timing import WORKBENCH, is_wanted, print_table, require_agreement, run_process, seconds, verdict

# The whole space is left out of the comparison, since GUAVA 3.17 can give it the distance 2.
_GUAVA = """
    codes := Filtered(CyclicCodes(31, GF(2)), code -> Dimension(code) in [1..30]);;
    labels := code -> IntVecFFE(CoefficientsOfUnivariatePolynomial(GeneratorPol(code)));;
    Print(List(codes, code -> [labels(code), MinimumDistance(code)]), "\\n");
"""


def ours(*arguments, repeats=1):
    run = run_process([*WORKBENCH, "cyclic", *map(str, arguments), "--json"], repeats)
    codes = [code for code in json.loads(run.output)["codes"] if code["k"] and code["generator"] != [1]]
    return run.seconds, sorted([code["generator"], code["d"]] for code in codes)


def guava():
    run = peers.guava(_GUAVA)
    return run.seconds, sorted(json.loads(run.output))


def alone(*arguments):
    row = f"`cyclic {' '.join(map(str, arguments))}`"
    (two, codes), (one, same) = (ours(*arguments, "--jobs", threads) for threads in (2, 1))
    require_agreement(row, codes, same, [code for code in codes if code[1] is not None])
    return [row, "-", seconds(two), seconds(one)], two


def rows():
    if is_wanted("cyclic 31"):
        runs = [ours(31, "--jobs", threads, repeats=3) for threads in (2, 1)]
        yield ["`cyclic 31`", *peers.beside("cyclic 31", "GUAVA", guava, runs, 20)]
    if is_wanted("cyclic 63"):
        cells, elapsed = alone(63)
        yield [*cells, f"10 s, {verdict(elapsed <= 10)}"]
    if is_wanted("cyclic 127"):
        yield [*alone(127, "-k", 29, "--one-per-class")[0], "-"]


if __name__ == "__main__":
    print_table("The census, as a whole process", ["Command", "Peer", "Two cores", "One core", "Target"], rows())
