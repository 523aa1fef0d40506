"""New codes from old."""

from __future__ import annotations

from workbench.algebra.matrix import Matrix
from workbench.codes import constructions, subfields
from workbench.language.table import define

dual = define("From codes")(constructions.dual)
extend = define("From codes")(constructions.extend)
puncture = define("From codes")(constructions.puncture)
shorten = define("From codes")(constructions.shorten)
subcode = define("From codes")(constructions.subcode)
plotkin_sum = define("From codes")(constructions.plotkin_sum)
direct_sum = define("From codes")(constructions.direct_sum)
product_code = define("From codes")(constructions.product_code)
code_sum = define("From codes")(constructions.code_sum)
code_intersection = define("From codes")(constructions.code_intersection)
permute = define("From codes")(constructions.permute)
scale = define("From codes")(constructions.scale)
subfield_subcode = define("From codes")(subfields.subfield_subcode)


@define("Parts")
def subfield_matrix(H: Matrix, subfield: int | None = None) -> Matrix:
    """H with each entry written as a column over a subfield; by default the prime field, highest digit on top.

    >>> subfield_matrix([[1, 2, 3]], q=4)
    0 1 1
    1 0 1
    """
    return subfields.expand(H, subfields.subfield_of(H.field, subfield))
