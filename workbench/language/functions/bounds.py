"""Bounds on codes. Here q is the size of any alphabet; by default that of the field in force."""

from __future__ import annotations

from workbench.algebra.field import Alphabet
from workbench.codes import asymptotic, bounds, delsarte
from workbench.codes.families.basic import alphabet_of
from workbench.language.table import define
from workbench.language.values import Expr, normal

Size = Alphabet | int | None


def _size(q: Size) -> int:
    return q if isinstance(q, int) and q >= 2 else alphabet_of(q).q


@define("Algebra")
def sphere_size(n: int, r: int, q: Size = None) -> int:
    """V(n, r): the number of words of length n within distance r of a given one.

    >>> sphere_size(23, 3, 2)
    2048
    """
    return bounds.sphere_size(n, r, _size(q))


@define("Bounds")
def hamming_bound(n: int, d: int, q: Size = None) -> int:
    """The most words that a code of length n and distance d can have, by sphere packing.

    >>> hamming_bound(11, 5, 3)
    729
    """
    return bounds.hamming_bound(n, d, _size(q))


@define("Bounds")
def singleton_bound(n: int, d: int, q: Size = None) -> int:
    """The most words that Singleton's bound allows: q^(n - d + 1).

    >>> singleton_bound(7, 3)
    32
    """
    return bounds.singleton_bound(n, d, _size(q))


@define("Bounds")
def plotkin_bound(n: int, d: int, q: Size = None) -> int:
    """The most words that Plotkin's bound allows, in its sharpest form: with shortening, it applies to every d.

    >>> plotkin_bound(5, 4)
    2
    """
    return bounds.plotkin_bound(n, d, _size(q))


@define("Bounds")
def delsarte_bound(n: int, d: int, q: Size = None) -> int:
    """The most words that Delsarte's linear program allows, solved exactly.

    >>> delsarte_bound(13, 6)
    40
    """
    return delsarte.delsarte_bound(n, d, _size(q))


@define("Bounds")
def griesmer_bound(k: int, d: int, q: Size = None) -> int:
    """The least length that Griesmer's bound allows a linear code of dimension k and distance d.

    >>> griesmer_bound(4, 3)
    7
    """
    return bounds.griesmer_bound(k, d, _size(q))


@define("Bounds")
def gilbert_varshamov_bound(n: int, d: int, q: Size = None) -> int:
    """A number of words that some code of length n and distance d is sure to reach: q^n / V(n, d - 1), rounded up.

    >>> gilbert_varshamov_bound(7, 3)
    5
    """
    return bounds.gilbert_varshamov_bound(n, d, _size(q))


@define("Bounds")
def varshamov_dimension(n: int, d: int, q: Size = None) -> int:
    """A dimension that some linear code of length n and distance d is sure to reach, if q is a prime power.

    >>> varshamov_dimension(7, 3)
    4
    """
    return bounds.varshamov_dimension(n, d, _size(q))


constant_weight_sphere_size = define("Bounds")(bounds.constant_weight_sphere_size)
constant_weight_bound = define("Bounds")(bounds.constant_weight_bound)


@define("Bounds")
def asymptotic_bound(name: str, delta: Expr, q: Size = None) -> Expr:
    """A bound on the rate of long codes with d/n = delta: "singleton", "hamming", "plotkin", "griesmer", "elias",
    "delsarte" or, from below, "gilbert-varshamov".

    >>> asymptotic_bound("plotkin", 0.25)
    Fraction(1, 2)
    """
    return normal(asymptotic.asymptotic_bound(name, delta, _size(q)))
