"""Orders, logarithms, conjugates and minimal polynomials of field elements."""

from __future__ import annotations

from collections.abc import Callable
from math import gcd, isqrt
from typing import TypeVar

from workbench.algebra.element import Element
from workbench.algebra.embedding import Embedding
from workbench.algebra.field import Field, require_same
from workbench.algebra.integers import prime_factors
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError, UndefinedError
from workbench.limits.decoding import DECODING_SEARCH, TABLE_ENTRIES
from workbench.steps import Table, note, silently

Member = TypeVar("Member")


def order_dividing(multiple: int, base: Member, power: Callable[[int], Member], one: Member) -> int:
    """The order of `base`, known to divide `multiple`: take out each prime for as long as the power stays 1."""
    order, trials = multiple, []
    for prime in prime_factors(multiple):
        while order % prime == 0:
            value = power(order // prime)
            trials.append((prime, order // prime, value))
            if value != one:
                break
            order //= prime
    if trials:
        note(
            "Divide the exponent by each of its primes for as long as that power of ${{base}}$ is still 1.",
            Table(["Prime", "Exponent", "Power"], trials),
            base=base,
        )
    note("So ${{base}}$ has order {{order}}.", kind="order", base=base, order=order)
    return order


def element_order(b: Element) -> int:
    """The least k >= 1 with b^k = 1.

    >>> from workbench.algebra.fields import GF
    >>> element_order(Element(GF(7), 2))
    3
    """
    if not b:
        raise UndefinedError("0 has no multiplicative order")
    group = b.field.q - 1
    note(
        "The non-zero elements of {{field}} form a group of size {{n}}, so the order divides {{n}}.",
        field=b.field,
        n=group,
    )
    return order_dividing(group, b, b.__pow__, b**0)


def is_primitive_element(b: Element) -> bool:
    """Whether the powers of b are all the non-zero elements."""
    primitive = bool(b) and element_order(b) == b.field.q - 1
    verdict = "are all the non-zero elements: it is" if primitive else "miss a non-zero element: it is not"
    note("The powers of ${{b}}$ " + verdict + " primitive.", b=b)
    return primitive


def primitive_elements(field: Field) -> frozenset[Element]:
    """The generators of the non-zero elements."""
    TABLE_ENTRIES.check(field.q, f"listing the primitive elements of {field}")
    g, group = Element(field, field.primitive), field.q - 1
    exponents = [k for k in range(1, group + 1) if gcd(k, group) == 1]
    note(
        "The element $g = {{g}}$ has order {{n}}, so $g^k$ is primitive exactly when $k$ is prime to {{n}}: "
        "for $k$ in {{exponents}}.",
        g=g,
        n=group,
        exponents=frozenset(exponents),
    )
    return frozenset(g**k for k in exponents)


def discrete_log(b: Element, base: Element) -> int:
    """The least k >= 0 with base^k = b, by baby steps and giant steps.

    >>> from workbench.algebra.fields import GF
    >>> discrete_log(Element(GF(7), 6), Element(GF(7), 3))
    3
    """
    require_same(b.field, base.field)
    field = b.field
    if not (b and base):
        raise UndefinedError("0 has no logarithm, and is the base of none")
    with silently():
        order = element_order(base)
    if b**order != 1:
        raise UndefinedError(f"{b} is not a power of {base}, which has order {order} in {field}")
    stride = order if order <= 32 else isqrt(order) + 1
    DECODING_SEARCH.check(stride * (2 if field.m == 1 else 100), "this logarithm")
    small = {field.pow(base.label, j): j for j in range(stride)}
    note(
        "List the first {{count}} powers of ${{base}}$, from exponent 0.",
        [Element(field, c) for c in small],
        count=stride,
        base=base,
    )
    giant, value, strides = field.pow(base.label, -stride), b.label, 0
    while value not in small:
        value, strides = field.mul(value, giant), strides + 1
    if strides:
        note(
            "Divide ${{b}}$ by the next power until it is in the list. Division number {{count}} gives ${{value}}$.",
            b=b,
            count=strides,
            value=Element(field, value),
        )
    exponent = strides * stride + small[value]
    note("So ${{b}} = {{base}}^{{k}}$, and the logarithm is {{k}}.", kind="logarithm", b=b, base=base, k=exponent)
    return exponent


def conjugates(b: Element, subfield: Field) -> list[Element]:
    """b, b^q, b^(q^2), ... until they repeat, where q is the size of the subfield."""
    if subfield.p != b.field.p or b.field.m % subfield.m:
        raise InputError(f"{subfield} is not a subfield of {b.field}")
    found = [b]
    while (following := found[-1] ** subfield.q) != b:
        found.append(following)
    note(
        "Raise ${{b}}$ to the power {{q}} until it comes back. Its conjugates over {{subfield}} are {{found}}.",
        kind="conjugates",
        b=b,
        q=subfield.q,
        subfield=subfield,
        found=found,
    )
    return found


def minimal_polynomial(b: Element, subfield: Field) -> Polynomial:
    """The monic polynomial of least degree over the subfield that has b as a root.

    >>> from workbench.algebra.fields import GF
    >>> minimal_polynomial(Element(GF(16), 6), GF(2))
    x^2 + x + 1
    """
    x = Polynomial.x(b.field)
    first, *others = conjugates(b, subfield)
    product = x - first
    note(
        "A polynomial over {{subfield}} with one of them as a root has them all. Start from ${{product}}$.",
        subfield=subfield,
        product=product,
    )
    for root in others:
        product *= x - root
        note("Multiply by ${{factor}}$ to get ${{product}}$.", factor=x - root, product=product)
    result = Embedding(subfield, b.field).lower(product)
    note("The coefficients lie in {{subfield}}, where the minimal polynomial is ${{f}}$.", subfield=subfield, f=result)
    return result
