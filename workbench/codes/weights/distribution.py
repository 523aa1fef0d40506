"""The weight distribution: counted in the code or in its dual, or known because the code is MDS."""

from __future__ import annotations

from workbench import enumeration
from workbench.codes.linear import LinearCode
from workbench.codes.weights.known import proved_lower_bound
from workbench.codes.weights.listing import ALWAYS_COUNTED, LISTED, note_counts, note_words
from workbench.codes.weights.transform import macwilliams_transform, mds_counts
from workbench.enumeration import costs
from workbench.enumeration.counting import check_cost
from workbench.limits.enumeration import TRANSFORM_BITS
from workbench.steps import is_recording, note, silently

_WORTH_A_THEOREM = 10**8


def weight_distribution(code: LinearCode) -> list[int]:
    """A_0, ..., A_n.

    >>> from workbench.codes.families.hamming import hamming
    >>> weight_distribution(hamming(3, 2))
    [1, 0, 0, 7, 7, 0, 0, 1]
    """
    field, n, k, r = code.field, code.length, code.dimension, code.redundancy
    if k == 0:
        note("The only codeword is zero, which has weight 0.")
        return [1] + [0] * n
    # By hand, a dual that can be listed is the way to a code that cannot.
    direct = k <= r or code.size <= (LISTED if is_recording() else ALWAYS_COUNTED)
    cost, job = costs.count(field, k if direct else r, n), f"the weight distribution of this {code}"
    if not direct or cost > _WORTH_A_THEOREM:
        TRANSFORM_BITS.check(n * code.size.bit_length(), job, "Ask for the weights of its dual")
    if cost > _WORTH_A_THEOREM and _is_known_to_be_mds(code):
        return _by_mds_formula(code)
    check_cost(cost, job)
    return counted(code) if direct else _from_dual(code)


def counted(code: LinearCode) -> list[int]:
    """The weight distribution, from the words of the code itself."""
    counts = enumeration.weight_distribution(code.generator_matrix)
    if is_recording():
        note_words(code)
        note_counts("Count the words of each weight.", counts)
    return counts


def counted_in_dual(code: LinearCode) -> list[int]:
    """The weight distribution of the dual, from its words."""
    counts = enumeration.weight_distribution(code.check_matrix)
    if is_recording():
        note(
            "The code has ${{q}}^{{k}}$ words. Its dual, spanned by the rows of $H$, has only ${{q}}^{{r}}$.",
            q=code.field.q,
            k=code.dimension,
            r=code.redundancy,
        )
        note_counts("Count the dual's words of each weight.", counts, "B")
    return counts


def _from_dual(code: LinearCode) -> list[int]:
    counts = macwilliams_transform(counted_in_dual(code), code.field.q)
    if is_recording():
        factor = "" if code.field.q == 2 else str(code.field.q - 1)
        note_counts(
            r"By the MacWilliams identity, $|C^\perp| W(x, y) = \sum_w B_w (x + " + factor + "y)^{n-w} (x - y)^w$. "
            "Multiply out, divide, and read $A_w$ as the coefficient of $x^{n-w} y^w$.",
            counts,
        )
    return counts


@silently()
def _is_known_to_be_mds(code: LinearCode) -> bool:
    # No MDS code with 1 < k < n - 1 is known to be longer than q + 2, so longer ones are not worth the look.
    return code.length <= code.field.q + 2 and proved_lower_bound(code) == code.redundancy + 1


def _by_mds_formula(code: LinearCode) -> list[int]:
    d = code.redundancy + 1
    counts = mds_counts(code.length, code.dimension, code.field.q)
    note(
        r"The code is MDS, with $d = {{d}}$. So $A_w = \binom{n}{w} (q - 1) \sum_{j=0}^{w-d} (-1)^j \binom{w-1}{j} "
        r"q^{w-d-j}$ for $w \ge d$.",
        d=d,
    )
    return counts
