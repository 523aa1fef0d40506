"""Tables of a field, orders, logarithms and minimal polynomials."""

from __future__ import annotations

from workbench.algebra import field_tables, irreducibility, orders
from workbench.algebra.element import Element
from workbench.algebra.field import Field
from workbench.algebra.fields import GF, FieldLike, field_of
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.language.table import define

GROUP = "Fields"


def _base(field: Field, chosen: Element | None) -> Element:
    return Element(field, field.primitive) if chosen is None else chosen


def _subfield(field: Field, size: int | None) -> Field:
    return field if size == field.q else GF(field.p if size is None else size)


@define(GROUP)
def addition_table(q: FieldLike = None) -> Matrix:
    """The sums of the elements with labels 0 to q - 1.

    >>> addition_table(4)[2]
    2301
    """
    return field_tables.addition_table(field_of(q))


@define(GROUP)
def multiplication_table(q: FieldLike = None) -> Matrix:
    """The products of the elements with labels 0 to q - 1.

    >>> multiplication_table(4)[2]
    0231
    """
    return field_tables.multiplication_table(field_of(q))


@define(GROUP)
def field_table(q: FieldLike = None) -> Matrix:
    """Both tables in one, for the labels 1 to q - 1: sums below the diagonal, products on and above it.

    >>> field_table(4)
    1 2 3
    3 3 1
    2 1 2
    """
    return field_tables.combined_table(field_of(q))


@define(GROUP)
def power_table(q: FieldLike = None, base: Element | None = None) -> list[Element]:
    """The powers 0 to q - 2 of a primitive element; by default the one with the least label.

    >>> [int(b) for b in power_table(8)]
    [1, 2, 4, 3, 6, 7, 5]
    """
    return field_tables.power_table(_base(field_of(q), base))


@define(GROUP)
def log_table(q: FieldLike = None, base: Element | None = None) -> list[int]:
    """The logarithms of the labels 1 to q - 1, to the base that `power_table` has.

    >>> log_table(8)
    [0, 1, 3, 2, 6, 4, 5]
    """
    return field_tables.log_table(_base(field_of(q), base))


@define(GROUP)
def discrete_log(b: Element, base: Element | None = None) -> int:
    """The least k >= 0 with base^k = b. The base is by default the primitive element with the least label.

    >>> discrete_log(3, q=16)
    4
    """
    return orders.discrete_log(b, _base(b.field, base))


@define(GROUP)
def order(b: Element | Polynomial) -> int:
    """The least n >= 1 with b^n = 1; for a polynomial, the least n for which it divides x^n - 1.

    >>> order(8, q=16)
    5
    """
    return orders.element_order(b) if isinstance(b, Element) else irreducibility.polynomial_order(b)


@define(GROUP)
def is_primitive(b: Element | Polynomial) -> bool:
    """Whether an element generates the non-zero elements, or a polynomial is irreducible with such a root.

    >>> is_primitive(3, q=7)
    True
    """
    return orders.is_primitive_element(b) if isinstance(b, Element) else irreducibility.is_primitive(b)


@define(GROUP)
def primitive_elements(q: FieldLike = None) -> frozenset[Element]:
    """The set of the elements of order q - 1.

    >>> primitive_elements(7) == {3, 5}
    True
    """
    return orders.primitive_elements(field_of(q))


@define(GROUP)
def conjugates(b: Element, over: int | None = None) -> frozenset[Element]:
    """The set of the conjugates of an element over the subfield of size `over`, by default the prime field.

    >>> conjugates(6, q=16) == {6, 7}
    True
    """
    return frozenset(orders.conjugates(b, _subfield(b.field, over)))


@define(GROUP)
def minimal_polynomial(b: Element, over: int | None = None) -> Polynomial:
    """The minimal polynomial of an element over the subfield of size `over`, by default the prime field.

    >>> minimal_polynomial(8, q=16)
    x^4 + x^3 + x^2 + x + 1
    """
    return orders.minimal_polynomial(b, _subfield(b.field, over))
