"""Words, matrices, polynomials, elements and fields, from the way that people write them."""

from __future__ import annotations

from workbench.algebra.element import Element
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.fields import FieldLike
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError
from workbench.language.conversion import make_field, to_word
from workbench.language.narration import READING
from workbench.language.table import define
from workbench.language.values import describe


@define(READING)
def field(size: int | str, modulus: object = None) -> Field:
    """The field with `size` elements, to pass as `q`. The default modulus is the Conway polynomial.

    >>> element("a^4", q=field(16, "x^4+x^3+1")).label
    9
    """
    return make_field(size, modulus)


@define(READING)
def word(symbols: object, q: FieldLike = None, *, alphabet: int | None = None) -> Word:
    """A word, from text in any notation or from a list of labels. `alphabet` gives a plain alphabet's size.

    >>> word("(1, 0, -1)", q=3)
    102
    """
    over = make_field(q) if alphabet is None else Alphabet(alphabet)
    if isinstance(symbols, Word) and (q is not None or alphabet is not None):
        symbols = symbols.labels
    try:
        return to_word(symbols, over)
    except TypeError:
        raise InputError(f"a word is made from text or a list of symbols, not from {describe(symbols)}") from None


@define(READING)
def matrix(rows: Matrix, q: FieldLike = None, *, width: int | None = None) -> Matrix:
    """A matrix, from text in any notation or from a list of rows. `width` matters only if there are no rows.

    >>> matrix("0121; 2011", q=3)
    0 1 2 1
    2 0 1 1
    """
    if width is not None and width < 0:
        raise InputError(f"width must be at least 0, not {width}")
    if q is None and width is None:
        return rows
    return Matrix.of(rows.field if q is None else make_field(q), rows.rows, rows.width if width is None else width)


@define(READING)
def poly(f: Polynomial, q: FieldLike = None) -> Polynomial:
    """A polynomial over a field, from text, an expression in x, a word or a list of coefficients.

    >>> poly("1 + x + x^3")
    x^3 + x + 1
    """
    return f if q is None else Polynomial.of(make_field(q), f.coefficients)


@define(READING)
def element(value: Element, q: FieldLike = None) -> Element:
    """An element of a field, from text or from its label.

    >>> element("a + 1", q=16)
    a^4
    """
    return value if q is None else Element(make_field(q), make_field(q).label(value.label))


@define(READING)
def label(value: Element) -> int:
    """The integer whose base-p digits are an element's coefficients of 1, a, a^2, ...

    >>> label(element("a^4", q=16))
    3
    """
    return value.label
