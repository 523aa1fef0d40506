"""Delsarte's linear-programming bound, solved exactly."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import flint

from workbench.codes.bounds import require_parameters
from workbench.codes.enumerators import krawtchouk_values
from workbench.limits.codes import LINEAR_PROGRAM
from workbench.steps import Table, note, text


def _maximise_sum(rows: list[list[int]]) -> list[Fraction]:
    """The x >= 0 of greatest sum with row[:-1] . x <= row[-1] for each row. The origin is feasible, the region bounded.

    This is the simplex method. The tableau is kept in integers, over the last pivot as a common denominator.
    """
    height, width = len(rows), len(rows[0]) - 1
    tableau: Any = flint.fmpz_mat([*rows, [-1] * width + [0]])
    outside, inside, denominator = list(range(width)), list(range(width, width + height)), flint.fmpz(1)
    stalled = False
    while improving := [j for j in range(width) if tableau[height, j] < 0]:
        # The steepest column is quickest; after a pivot that gained nothing, Bland's rule prevents cycling.
        j = min(improving, key=lambda j: outside[j] if stalled else tableau[height, j])
        column = [tableau[i, j] for i in range(height + 1)]
        ratios = ((flint.fmpq(tableau[i, width], column[i]), inside[i], i) for i in range(height) if column[i] > 0)
        gain, _, i = min(ratios)
        row, pivot, stalled = [tableau[i, k] for k in range(width + 1)], column[i], gain == 0
        column[i], row[j] = pivot - denominator, pivot + denominator
        outer = flint.fmpz_mat(height + 1, 1, column) * flint.fmpz_mat(1, width + 1, row)
        tableau, denominator = (tableau * pivot - outer) / denominator, pivot
        inside[i], outside[j] = outside[j], inside[i]
    values = {name: Fraction(int(tableau[i, width]), int(denominator)) for i, name in enumerate(inside)}
    return [values.get(name, Fraction(0)) for name in range(width)]


def delsarte_bound(n: int, d: int, q: int) -> int:
    """The most words that Delsarte's inequalities allow."""
    require_parameters(n, d, q)
    LINEAR_PROGRAM.check(n if q == 2 else n * (q.bit_length() + 4) // 4, "the linear-programming bound")
    if q == 2 and d % 2:
        n, d = n + 1, d + 1
        note("A parity check turns the code into one of the same size with $n = {{n}}$ and $d = {{d}}$.", n=n, d=d)
    if q == 2:
        note("Since $d$ is even, replacing the last bit by a parity check makes every distance even, and keeps $d$.")
    distances = range(d, n + 1, 2 if q == 2 else 1)
    top = n // 2 if q == 2 else n  # At even points the binary K_j and K_(n-j) agree.
    at_zero, *at_distances = (krawtchouk_values(n, i, q, top) for i in (0, *distances))
    rows = [[*(-values[j] for values in at_distances), at_zero[j]] for j in range(1, top + 1)]
    best = _maximise_sum(rows)
    note(
        r"Let a codeword have on average $A_i$ others at distance $i \ge d$. Then $M = 1 + \sum A_i$, and "
        r"$K_j(0) + \sum A_i K_j(i) \ge 0$ for each Krawtchouk polynomial $K_j$. The greatest sum is at",
        Table([text("$i$"), text("$A_i$")], [(i, value) for i, value in zip(distances, best, strict=True) if value]),
    )
    note(r"So $M \le {{most}}$.", most=1 + sum(best))
    return int(1 + sum(best))
