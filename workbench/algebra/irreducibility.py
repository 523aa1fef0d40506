"""Irreducible and primitive polynomials, and the order of a polynomial."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import lcm

from workbench.algebra.element import Element
from workbench.algebra.field import Field
from workbench.algebra.orders import order_dividing
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError, UndefinedError
from workbench.limits.core import FACTOR_DEGREE, FIELD_BITS
from workbench.limits.decoding import DECODING_SEARCH, HAND_ARITHMETIC
from workbench.steps import Table, note, silently, stage

_TRIAL_UP_TO = 16
"""With up to this many monic polynomials of a degree, a student divides by each irreducible one."""


def _monic_polynomials(field: Field, degree: int) -> Iterator[Polynomial]:
    for lower in product(range(field.q), repeat=degree):
        yield Polynomial(field, (*lower[::-1], 1))


def irreducible_polynomials(field: Field, degree: int) -> list[Polynomial]:
    """The monic irreducible polynomials of a degree, in order.

    >>> from workbench.algebra.fields import GF
    >>> irreducible_polynomials(GF(2), 3)
    [x^3 + x + 1, x^3 + x^2 + 1]
    """
    if degree < 1:
        raise InputError(f"an irreducible polynomial has degree 1 or more, not {degree}")
    FACTOR_DEGREE.check(degree, "listing these polynomials")
    # One test costs about as much as a few hundred trials of a search.
    DECODING_SEARCH.check(300 * field.q**degree, f"testing every polynomial of degree {degree} over {field}")
    with silently():
        found = [f for f in _monic_polynomials(field, degree) if is_irreducible(f)]
    note(
        "Of the {{total}} monic polynomials of degree {{degree}} over {{field}}, keep those with no factor of degree "
        "1 to half of that. There are {{count}}.",
        found,
        total=field.q**degree,
        degree=degree,
        field=field,
        count=len(found),
    )
    return found


@cache
def _trial_divisors(field: Field, degree: int) -> list[Polynomial]:
    with silently():
        return irreducible_polynomials(field, degree)


def _divisor_by_trial(f: Polynomial, degree: int) -> Polynomial | None:
    field = f.field
    if degree == 1:
        values = [(Element(field, b), f(b)) for b in range(field.q)]
        note("A factor of degree 1 means a root, so try every element.", Table(["x", "f(x)"], values))
        return next((Polynomial.x(field) - b for b, value in values if not value), None)
    remainders = [(g, f % g) for g in _trial_divisors(field, degree)]
    note("Divide by each irreducible of degree {{d}}.", Table(["Divisor", "Remainder"], remainders), d=degree)
    return next((g for g, remainder in remainders if not remainder), None)


def _common_factor(common: Polynomial, degree: int) -> Polynomial | None:
    note(
        "The irreducibles whose degree divides {{d}} are the factors of $x^{ {{q}}^{ {{d}} } } - x$, "
        "whose greatest common divisor with $f$ is ${{common}}$.",
        d=degree,
        q=common.field.q,
        common=common,
    )
    return common if common.degree > 0 else None


def is_irreducible(f: Polynomial) -> bool:
    """Whether f has degree 1 or more and is no product of two polynomials of lower degree."""
    field, x = f.field, Polynomial.x(f.field)
    if f.degree <= 1:
        note("A polynomial of degree 1 is irreducible." if f.degree == 1 else "A constant is not called irreducible.")
        return f.degree == 1
    note(
        "If $f = {{f}}$ were reducible, it would have an irreducible factor of degree at most {{half}}.",
        f=f,
        half=f.degree // 2,
    )
    cost = 5 * f.degree**2 * field.q.bit_length() * field.m
    # Converting to and from FLINT at each degree would cost more than the arithmetic.
    modulus, identity, power, reached = f.to_flint(), x.to_flint(), x.to_flint(), 0
    for degree in range(1, f.degree // 2 + 1):
        if field.q**degree <= _TRIAL_UP_TO:
            divisor = _divisor_by_trial(f, degree)
        else:
            HAND_ARITHMETIC.check(cost, "this test of irreducibility")
            power, reached = power.pow_mod(field.q ** (degree - reached), modulus), degree
            divisor = _common_factor(Polynomial.from_flint(field, modulus.gcd(power - identity)).monic(), degree)
        if divisor is None:
            continue
        if divisor.degree == f.degree:
            note("So $f$ is a product of factors of degree {{d}}: it is reducible.", d=degree)
        else:
            note("So $f = ({{g}})({{h}})$ is reducible.", kind="factor", g=divisor, h=f // divisor)
        return False
    note("There is no such factor, so $f$ is irreducible.")
    return True


def _order_of_irreducible(f: Polynomial) -> int:
    field, x = f.field, Polynomial.x(f.field)
    size = field.q**f.degree
    FIELD_BITS.check((size - 1).bit_length(), f"the order of an irreducible polynomial of degree {f.degree}")
    note(
        "Modulo ${{f}}$, $x$ is a non-zero element of a field of size {{size}}, so its order divides {{group}}.",
        f=f,
        size=size,
        group=size - 1,
    )
    return order_dividing(size - 1, x, lambda exponent: pow(x, exponent, f), x**0)


def polynomial_order(f: Polynomial) -> int:
    """The least n >= 1 for which f divides x^n - 1.

    >>> from workbench.algebra.fields import GF
    >>> polynomial_order(Polynomial(GF(2), [1, 1, 1, 1, 1]))
    5
    """
    field = f.field
    if not f.coefficient(0):
        raise UndefinedError(f"{f} has no order: it is a multiple of x, so it divides no x^n - 1")
    FACTOR_DEGREE.check(f.degree, "the order of this polynomial")
    factors = sorted((Polynomial.from_flint(field, g).monic(), int(times)) for g, times in f.to_flint().factor()[1])
    if [times for _, times in factors] == [1]:
        note("The order of the irreducible ${{f}}$ is the least $n$ with $x^n = 1$ modulo it.", f=f)
        return _order_of_irreducible(f)
    note("Factor ${{f}}$, and find the order of each factor.", Table(["Factor", "Multiplicity"], factors), f=f)
    orders = []
    for g, _ in factors:
        with stage("The factor ${{g}}$:", g=g):
            orders.append(_order_of_irreducible(g))
    order, repeats, power = lcm(*orders), max((times for _, times in factors), default=1), 1
    note("The least common multiple of these orders is {{order}}.", order=order)
    while power < repeats:
        power *= field.p
    if power > 1:
        note(
            "A factor occurs {{repeats}} times, so multiply by {{power}}, the first power of {{p}} that is as large.",
            repeats=repeats,
            power=power,
            p=field.p,
        )
    return order * power


def is_primitive(f: Polynomial) -> bool:
    """Whether f is irreducible and x generates the non-zero elements modulo f."""
    with stage("A primitive polynomial is irreducible, so test that first."):
        if not is_irreducible(f):
            return False
    if not f.coefficient(0):
        note("Its root is 0, which generates nothing, so it is not primitive.")
        return False
    primitive = _order_of_irreducible(f) == f.field.q**f.degree - 1
    note(
        "The powers of $x$ give every non-zero element, so it is primitive."
        if primitive
        else "The powers of $x$ miss some non-zero elements, so it is not primitive."
    )
    return bool(primitive)


def primitive_polynomials(field: Field, degree: int) -> list[Polynomial]:
    """The monic primitive polynomials of a degree, in order."""
    candidates, group = irreducible_polynomials(field, degree), field.q**degree - 1
    with silently():
        orders = [(f, _order_of_irreducible(f)) for f in candidates if f.coefficient(0)]
    note("The primitive ones are those of order {{group}}.", Table(["Polynomial", "Order"], orders), group=group)
    return [f for f, order in orders if order == group]
