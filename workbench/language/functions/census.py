"""All the cyclic codes of one length."""

from __future__ import annotations

from typing import Any

from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.polynomial import Polynomial
from workbench.codes.census.census import Census, count_codes
from workbench.codes.cyclic import CyclicCode
from workbench.enumeration import UnfinishedError
from workbench.language.table import define

_GROUP = "Census"


def _census(n: int, q: FieldLike, k: int | None, min_distance: int | None = None, one: bool = False) -> Census:
    return Census(n, field_of(q), None if k is None else range(k, k + 1), min_distance, one)


@define(_GROUP)
def number_of_cyclic_codes(n: int, q: FieldLike = None, k: int | None = None) -> int:
    """How many cyclic codes have length n, or length n and dimension k. The zero code and the whole space count.

    >>> number_of_cyclic_codes(6, q=3), number_of_cyclic_codes(127, k=64)
    (16, 48620)
    """
    return count_codes(n, field_of(q), k)


@define(_GROUP)
def cyclic_generators(n: int, q: FieldLike = None, k: int | None = None) -> frozenset[Polynomial]:
    """The generator polynomials of the cyclic codes of length n, or of length n and dimension k.

    >>> sorted(cyclic_generators(7, k=4))
    [x^3 + x + 1, x^3 + x^2 + 1]
    """
    return frozenset(_census(n, q, k).generators())


@define(_GROUP)
def cyclic_census(
    n: int, q: FieldLike = None, k: int | None = None, min_distance: int | None = None, one_per_class: bool = False
) -> list[CyclicCode]:
    """The list of the cyclic codes of length n, in the order of `workbench cyclic` and narrowed as it is.

    >>> [C.generator_polynomial for C in cyclic_census(7, min_distance=4, one_per_class=True)]
    [x^4 + x^2 + x + 1, x^6 + x^5 + x^4 + x^3 + x^2 + x + 1]
    """
    census = _census(n, q, k, min_distance, one_per_class)
    if min_distance is None:
        return [CyclicCode(n, g) for g in census.generators()]
    codes = []
    for entry in census:
        if entry.bounds and entry.bounds.lower < min_distance:
            raise UnfinishedError(
                f"It is not settled whether code {entry.number} has d >= {min_distance}.", entry.bounds
            )
        codes.append(entry.code)
    return codes


@define(_GROUP)
def divisor_lattice(n: int, q: FieldLike = None) -> Any:
    """The monic divisors of x^n - 1 as a networkx graph, with an edge from g to g times each irreducible factor.

    >>> lattice = divisor_lattice(7)
    >>> lattice.number_of_nodes(), lattice.number_of_edges()
    (8, 12)
    """
    from workbench.codes.census import lattice

    return lattice.divisor_lattice(_census(n, q, None))
