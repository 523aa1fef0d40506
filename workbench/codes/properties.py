"""Numbers that describe a code, and tests of it. Each verdict records its reason or its witness."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations_with_replacement

from workbench.codes.bounds import sphere_size
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode, shift, word_that_shifts_out
from workbench.codes.linear import LinearCode, span, why_not_linear
from workbench.steps import is_recording, note, silently, stage


def quoted_distance(code: Code) -> int:
    """The minimum distance, with the search for it as one stage."""
    with stage("Find the minimum distance of the {{code}}.", code=code):
        return code.minimum_distance()


def errors_detected(C: Code) -> int:
    """The most errors that are always noticed: d - 1.

    >>> from workbench import golay
    >>> errors_detected(golay(24))
    7
    """
    most = quoted_distance(C) - 1
    note("Fewer than $d$ errors never reach another codeword, so $d - 1 = {{most}}$ are always noticed.", most=most)
    return most


def errors_corrected(C: Code) -> int:
    """The most errors that are always corrected: t = floor((d - 1)/2).

    >>> from workbench import golay
    >>> errors_corrected(golay(24))
    3
    """
    t = (quoted_distance(C) - 1) // 2
    note(r"The balls of radius $t = \lfloor (d - 1)/2 \rfloor = {{t}}$ about the codewords do not overlap.", t=t)
    return t


def zero_columns(C: Code) -> int:
    """The number of positions at which every codeword is zero.

    >>> from workbench import code_from_words
    >>> zero_columns(code_from_words("000 110"))
    1
    """
    if C.linear is not None and C.linear.is_long_and_thick():
        with silently():  # A position is always zero when a check says just that.
            used = set(range(C.length)) - {row.index(1) for row in C.linear.dual().basis.rows if sum(row) == 1}
    else:
        words = C if C.linear is None else C.linear.generator_matrix
        used = {j for word in words for j, label in enumerate(word.labels) if label}
    unused = frozenset(j + 1 for j in range(C.length) if j not in used)
    note("Every codeword is zero at positions {{at}}." if unused else "No position is always zero.", at=unused)
    return len(unused)


def average_weight(C: Code) -> int | Fraction:
    """The mean weight of the codewords, the zero word included.

    >>> from workbench import hamming
    >>> average_weight(hamming(3))
    Fraction(7, 2)
    """
    if C.linear is not None and C.size > 2**16:  # Smaller codes are counted, so that this formula can be tested.
        used, q = C.length - zero_columns(C), C.alphabet.q
        mean = Fraction(used * (q - 1), q)
        note(
            "In the other positions, {{used}} in all, each symbol is equally common, so the mean is {{m}}.",
            used=used,
            m=mean,
        )
    else:
        total = sum(w * count for w, count in enumerate(C.weight_distribution()))
        mean = Fraction(total, C.size)
        note(
            "The weights add up to {{total}}. Divide by $M = {{M}}$: the mean is {{m}}.", M=C.size, total=total, m=mean
        )
    return mean.numerator if mean.denominator == 1 else mean


def is_perfect(C: Code) -> bool:
    """Whether the code meets the Hamming bound: the balls of radius t about the codewords fill the space.

    >>> from workbench import golay
    >>> is_perfect(golay(23)), is_perfect(golay(24))
    (True, False)
    """
    n, q = C.length, C.alphabet.q
    ball = sphere_size(n, errors_corrected(C), q)
    perfect = C.size * ball == q**n
    note(
        r"Together they hold ${{M}} \cdot {{V}} = {{covered}}$ of the ${{q}}^{{n}} = {{space}}$ words, so the code is "
        + ("perfect." if perfect else "not perfect."),
        M=C.size,
        V=ball,
        covered=C.size * ball,
        q=q,
        n=n,
        space=q**n,
    )
    return bool(perfect)


def is_mds(C: Code) -> bool:
    """Whether the code meets the Singleton bound: k = n - d + 1.

    >>> from workbench import hamming
    >>> is_mds(hamming(2, 3)), is_mds(hamming(3))
    (True, False)
    """
    most = C.length - quoted_distance(C) + 1
    mds = bool(C.size == C.alphabet.q**most)
    if is_recording():
        note(
            r"The Singleton bound is $k \le n - d + 1 = {{most}}$. Here $k = {{k}}$, so the code is "
            + ("MDS." if mds else "not MDS."),
            most=most,
            k=C.dimension,
        )
    return mds


def is_linear(C: Code) -> bool:
    """Whether the code is a subspace.

    >>> from workbench import code_from_words
    >>> is_linear(code_from_words("000 011 101"))
    False
    """
    if C.linear is not None:
        note("The codewords are exactly the combinations of {{k}} independent words.", k=C.dimension)
    elif is_recording():
        note("The code is not linear: {{reason}}.", reason=why_not_linear(C))
    return C.linear is not None


def is_cyclic(C: Code) -> bool:
    """Whether the code is linear and holds the cyclic shift of each of its words.

    >>> from workbench import even_weight, hamming
    >>> is_cyclic(even_weight(5)), is_cyclic(hamming(2, 3))
    (True, False)
    """
    if C.linear is None:
        note("A cyclic code must be linear.")
        return is_linear(C)
    if C.linear.is_long_and_thick() and not isinstance(C, CyclicCode):
        note("A code is cyclic exactly when its dual is. The dual is smaller, so look at that.")
        return is_cyclic(LinearCode(C.linear.check_matrix))
    word = word_that_shifts_out(C.linear)
    if word is None:
        note("The code is linear, and the cyclic shift of each row of $G$ is a codeword. So it is cyclic.")
    else:
        note(
            "{{u}} is a codeword, but its cyclic shift {{v}} is not. So the code is not cyclic.", u=word, v=shift(word)
        )
    return word is None


def is_self_orthogonal(C: Code) -> bool:
    """Whether every two codewords, equal or not, have dot product zero.

    >>> from workbench import repetition
    >>> is_self_orthogonal(repetition(4)), is_self_orthogonal(repetition(5))
    (True, False)
    """
    code = C.linear or span(C)
    if code.is_long_and_thick():
        note("The dimension {{k}} is more than that of the dual, so the code is not inside its dual.", k=code.dimension)
        return False
    note("The dot product is bilinear, so it is enough to try the rows of $G$ in pairs.", code.generator_matrix)
    for u, v in combinations_with_replacement(code.generator_matrix, 2):
        if u.dot(v):
            note(r"${{u}} \cdot {{v}} = {{dot}}$, so the code is not self-orthogonal.", u=u, v=v, dot=u.dot(v))
            return False
    note("Every product is zero: $G G^T = 0$, so the code is self-orthogonal.")
    return True


def is_self_dual(C: Code) -> bool:
    """Whether the code equals its dual.

    >>> from workbench import golay
    >>> is_self_dual(golay(12))
    True
    """
    if C.linear is None:
        note("A dual is always linear.")
        return is_linear(C)
    k, r = C.linear.dimension, C.linear.redundancy
    if k != r:
        note("The code has dimension {{k}} and its dual has $n - k = {{r}}$, so they differ.", k=k, r=r)
        return False
    note("The code and its dual both have dimension {{k}}, so they are equal if one is inside the other.", k=k)
    return is_self_orthogonal(C)
