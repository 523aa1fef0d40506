"""Binary Reed-Muller codes."""

from __future__ import annotations

from functools import cached_property
from itertools import combinations, product
from math import comb
from typing import Literal

from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.errors import InputError
from workbench.limits.core import MATRIX_ENTRIES
from workbench.steps import Table, is_recording, note, text

PointOrder = Literal["x1-slowest", "x1-fastest"]


class ReedMullerCode(LinearCode):
    """The values of the Boolean polynomials of degree at most r in m variables.

    `points` lists (x1, ..., xm) by position. `monomials` names the variables, from 1, of each row of the generator.
    """

    def __init__(self, r: int, m: int, point_order: PointOrder) -> None:
        self.r, self.m, self.point_order = r, m, point_order
        MATRIX_ENTRIES.check(2 ** min(m, 256), f"R({r}, {m})")
        MATRIX_ENTRIES.check(2**m * sum(comb(m, i) for i in range(r + 1)), f"R({r}, {m})")
        self.monomials = [variables for i in range(r + 1) for variables in combinations(range(1, m + 1), i)]
        if conventions().message_order == "constant-last":
            self.monomials.reverse()
        masks = (sum(1 << (i - 1 if point_order == "x1-fastest" else m - i) for i in v) for v in self.monomials)
        super().__init__(Matrix(GF(2), (tuple([int(j & mask == mask) for j in range(2**m)]) for mask in masks), 2**m))
        if is_recording() and self.monomials:
            names = [
                text("$" + (" ".join(f"x_{{{i}}}" for i in variables) or "1") + "$") for variables in self.monomials
            ]
            rows = [(name, Word(self.field, row)) for name, row in zip(names, self._rows.rows, strict=True)]
            note(
                "Evaluate each monomial of degree at most {{r}} at the {{n}} points, in binary counting order with "
                "$x_1$ varying {{speed}}. These words span the code.",
                Table(["monomial", "values"], rows),
                r=r,
                n=2**m,
                speed=point_order.removeprefix("x1-"),
            )

    @cached_property
    def points(self) -> list[tuple[int, ...]]:
        direction = -1 if self.point_order == "x1-fastest" else 1
        return [point[::direction] for point in product((0, 1), repeat=self.m)]


def reed_muller(r: int, m: int, order: PointOrder | None = None, q: FieldLike = None) -> ReedMullerCode:
    """The binary Reed-Muller code R(r, m); R(-1, m) is the zero code. `order` is "x1-slowest" or "x1-fastest".

    >>> reed_muller(1, 2).generator_matrix
    1 1 1 1
    0 0 1 1
    0 1 0 1
    """
    if field_of(q).q != 2:
        raise InputError(f"Reed-Muller codes are built over GF(2) only, not {field_of(q)}: give q=2")
    if m < 0:
        raise InputError(f"the number of variables m must be at least 0, not {m}")
    if not -1 <= r <= m:
        raise InputError(f"the order r must be from -1 to m = {m}, not {r}")
    if order not in (None, "x1-slowest", "x1-fastest"):
        raise InputError(f'order must be "x1-slowest" or "x1-fastest", not "{order}"')
    return ReedMullerCode(r, m, order or conventions().point_order)
