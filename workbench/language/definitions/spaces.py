"""Duals, dimensions and generator polynomials, without the formulas that theorems give for them."""

from __future__ import annotations

from workbench.algebra.elimination import row_basis
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.codes.code import Code
from workbench.codes.cyclic import as_cyclic, word_that_shifts_out
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.language.definitions.weights import listed
from workbench.language.table import definition, functions
from workbench.language.values import Expr, members
from workbench.limits.core import ELIMINATION, MATRIX_ENTRIES
from workbench.steps import note, silently
from workbench.wording import counted


def _fits(code: LinearCode) -> bool:
    """Whether a generator matrix can be written out and reduced."""
    return code.length**2 <= MATRIX_ENTRIES.value and code.length**3 <= ELIMINATION.value


@definition("dimension")
def dimension(C: Code) -> Expr:
    if C.linear is None or not _fits(C.linear):
        return C.dimension
    note("A basis of the {{C}} has {{words}}.", C=C, words=counted(C.linear.basis.height, "word"))
    return C.linear.basis.height


@definition("size")
def size(C: object) -> int:
    if not isinstance(C, Code):
        return len(members(C))
    with silently():
        return int(C.alphabet.q ** dimension(C)) if C.linear is not None else C.size


@definition("dual")
def dual(C: Code) -> LinearCode:
    """Start from the whole space, and keep what is orthogonal to one word after another."""
    field, n = C.field, C.length
    words = listed(C) if C.linear is None else C.linear.generator_matrix
    kept = list(Matrix.identity(field, n).rows)
    ELIMINATION.check(len(words) * n * n, "this dual, from the definition")
    for word in words:
        products = [field.dot(row, word.labels) for row in kept]
        index = next((i for i, value in enumerate(products) if value), None)
        if index is not None:
            lost, factor = kept.pop(index), field.neg(field.inv(products.pop(index)))
            pairs = zip(kept, products, strict=True)
            kept = [field.add_multiple(row, field.mul(value, factor), lost) if value else row for row, value in pairs]
    generator = Matrix(field, kept, n)
    note("The words orthogonal to every word of the {{C}} are spanned by", generator, C=C)
    return LinearCode(generator)


@definition("is_self_orthogonal")
def is_self_orthogonal(C: Code) -> bool:
    code, orthogonal = C, dual(C)
    inside = code <= orthogonal
    note("The code lies inside this dual." if inside else "The code does not lie inside this dual.")
    return inside


@definition("is_self_dual")
def is_self_dual(C: Code) -> bool:
    same = dual(C) == C
    note("That is the code itself." if same else "That is not the code itself.")
    return same


@definition("generator_polynomial")
def generator_polynomial(C: LinearCode) -> Polynomial:
    """With the highest powers as the first columns, the last row of the echelon form has the least degree."""
    if not _fits(C) or word_that_shifts_out(C) is not None:
        found: Polynomial = functions()["generator_polynomial"](C)
        return found
    if C.dimension == 0:
        return Polynomial.cyclic_modulus(C.field, C.length)
    order = range(C.length)[:: 1 if conventions().highest_first else -1]
    with silently():
        g = Polynomial(C.field, row_basis(C.generator_matrix.select_columns(order)).rows[-1][::-1])
    note("The monic codeword of least degree is $g(x) = {{g}}$.", g=g)
    return g


@definition("check_polynomial")
def check_polynomial(C: LinearCode) -> Polynomial:
    with silently():
        as_cyclic(C)
    h = Polynomial.cyclic_modulus(C.field, C.length) // generator_polynomial(C)
    note("Dividing $x^{{n}} - 1$ by it gives $h(x) = {{h}}$.", n=C.length, h=h)
    return h
