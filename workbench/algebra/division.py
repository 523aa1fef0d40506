"""Long division of polynomials, one term of the quotient at a time."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.algebra.field import require_same
from workbench.algebra.polynomial import Polynomial
from workbench.errors import UndefinedError
from workbench.limits.core import STEP_ENTRIES
from workbench.steps import is_recording, note


def quotient_terms(f: Polynomial, g: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Each term of the quotient of f by g, highest first, with what is left of f once it is taken off."""
    require_same(f.field, g.field)
    if not g:
        raise UndefinedError("division by the zero polynomial")
    while f.degree >= g.degree:
        term = Polynomial.x(f.field, f.degree - g.degree, f.field.div(f.leading, g.leading))
        f -= term * g
        yield term, f


def long_division(f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The quotient and the remainder of f by g.

    >>> from workbench.algebra.fields import GF
    >>> x = Polynomial.x(GF(2))
    >>> long_division(x**5 + 1, x**2 + x + 1)
    (x^3 + x^2 + 1, x)
    """
    if not is_recording():
        return divmod(f, g)
    STEP_ENTRIES.check(4 * f.degree * max(f.degree - g.degree, 0), "showing this division", "Leave out --steps")
    note(
        "Divide ${{dividend}}$ by ${{divisor}}$ over {{field}}. Each step cancels the leading term of what is left.",
        kind="division",
        dividend=f,
        divisor=g,
        field=f.field,
    )
    quotient, left = Polynomial(f.field, ()), f
    for term, remainder in quotient_terms(f, g):
        note(
            "To cancel ${{leading}}$, put ${{term}}$ in the quotient and subtract ${{product}}$. "
            "That leaves ${{remainder}}$.",
            kind="division-step",
            leading=Polynomial.x(f.field, left.degree, left.leading),
            term=term,
            product=term * g,
            remainder=remainder,
        )
        quotient, left = quotient + term, remainder
    note(
        ("What is left has lower degree than the divisor" if left else "Nothing is left")
        + ", so the quotient is ${{quotient}}$ and the remainder is ${{remainder}}$.",
        kind="quotient",
        quotient=quotient,
        remainder=left,
    )
    return quotient, left
