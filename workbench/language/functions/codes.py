"""Making a code, and its numbers, parts and tests. The `columns` convention is applied here."""

from __future__ import annotations

from fractions import Fraction

from workbench import notation
from workbench.algebra.field import Alphabet
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes import covering, encoding, linear, properties, weights
from workbench.codes import zeros as cyclic_zeros
from workbench.codes.code import SHOWN_WORDS, Code, code_of_words
from workbench.codes.cyclic import CyclicCode, as_cyclic
from workbench.codes.encoding import as_written
from workbench.codes.equivalence import find_equivalence
from workbench.codes.families.basic import alphabet_of, require_length
from workbench.codes.families.crc import PolynomialCode
from workbench.codes.linear import LinearCode
from workbench.errors import InputError
from workbench.language.conversion import field_among, to_word
from workbench.language.table import define
from workbench.language.values import Expr, members
from workbench.steps import is_recording, note, silently


def _introduced(C: LinearCode, opening: str) -> LinearCode:
    if is_recording():
        with silently():
            n, k = C.length, C.dimension
        note(opening + " a code of length {{n}} and dimension {{k}} over {{field}}.", n=n, k=k, field=C.field)
    return C


@define("Codes")
def code(G: Matrix) -> LinearCode:
    """The linear code that the rows of G span; they may be dependent.

    >>> code("110; 011; 101")
    [3, 2] code over GF(2)
    """
    return _introduced(LinearCode(as_written(G, explain=True)), "The rows of the matrix span")


@define("Codes")
def code_from_check(H: Matrix) -> LinearCode:
    """The words orthogonal to every row of H.

    >>> code_from_check("1110; 1201", q=3)
    [4, 2] code over GF(3)
    """
    return _introduced(LinearCode.from_check(H), "The words orthogonal to every row of the matrix form")


@define("Codes")
def code_from_words(words: object, q: Alphabet | int | None = None) -> Code:
    """The code with exactly these words, given as text, a list or a set. It need not be linear, nor q a prime power.

    >>> code_from_words("000 011 101")
    (3, 3) code over GF(2)
    """
    alphabet = (field_among([words]) if q is None else None) or alphabet_of(q)
    if isinstance(words, str):
        return code_of_words(notation.read_set(words, lambda item: notation.read_word(item, alphabet)))
    try:
        return code_of_words([to_word(word, alphabet) for word in members(words)])
    except TypeError:
        raise InputError('words must be a list of words, or text such as "000 011 101"') from None


@define("Codes")
def span(C: Code) -> LinearCode:
    """The least linear code that holds these words.

    >>> span(["011", "101"])
    [3, 2] code over GF(2)
    """
    return C.linear or linear.span(C)


@define("Codes")
def cyclic_code(n: int, g: Polynomial) -> CyclicCode:
    """The cyclic code of length n whose generator polynomial is g, a divisor of x^n - 1.

    >>> cyclic_code(7, "1 + x + x^3")
    [7, 4] cyclic code over GF(2)
    """
    require_length(n)
    made = CyclicCode(n, g)
    note("${{g}}$ divides $x^{{n}} - 1$, so it generates a {{C}}.", g=made.generator_polynomial, n=n, C=made)
    return made


@define("Numbers")
def length(C: Code | Word | list[object]) -> int:
    """The length n of a code or a word. A list of words counts as a code: `size` counts its members.

    >>> length(code("110; 011"))
    3
    """
    return C.length if isinstance(C, Code) else len(C)


@define("Numbers")
def dimension(C: Code) -> Expr:
    """The k with size(C) = alphabet_size(C)^k. For a code that is not linear it may be a logarithm.

    >>> dimension(code("110; 011; 101"))
    2
    """
    if is_recording() and C.linear is not None:
        return C.linear.find_dimension()
    note(r"The dimension is $\log_q M$, with $q = {{q}}$ and $M = {{M}}$.", q=C.alphabet.q, M=C.size)
    return C.dimension


@define("Numbers")
def size(C: object) -> int:
    """The number of words of a code, or of members of a set or a list.

    >>> size(code("110; 011"))
    4
    """
    if not isinstance(C, Code):
        return len(members(C))
    if is_recording() and C.linear is not None:
        k = C.linear.find_dimension()
        note("A linear code has $q^k = {{q}}^{{k}} = {{size}}$ words.", q=C.alphabet.q, k=k, size=C.size)
    return C.size


@define("Numbers")
def alphabet_size(C: Code | Word) -> int:
    """The number q of symbols.

    >>> alphabet_size(code("12", q=3))
    3
    """
    return C.alphabet.q


@define("Numbers")
def rate(C: Code) -> Expr:
    """The rate k/n.

    >>> rate(code("110; 011"))
    Fraction(2, 3)
    """
    note("The rate is $k/n$, with $k = {{k}}$ and $n = {{n}}$.", k=C.dimension, n=C.length)
    return C.dimension * Fraction(1, C.length)


@define("Numbers")
def minimum_distance(C: Code) -> int:
    """The least distance between two different codewords. A code with one word has none.

    >>> minimum_distance(code("110; 011"))
    2
    """
    return C.minimum_distance()


@define("Numbers")
def parameters(C: Code) -> list[Expr]:
    """The list [n, k, d].

    >>> parameters(code("0121; 2011", q=3))
    [4, 2, 3]
    """
    note("The words have length $n = {{n}}$.", n=C.length)
    return [C.length, dimension(C), C.minimum_distance()]


@define("Numbers")
def weight_distribution(C: Code) -> list[int]:
    """The list A_0, ..., A_n, where A_w codewords have weight w.

    >>> weight_distribution(code("10; 01", q=3))
    [1, 4, 4]
    """
    return C.weight_distribution()


errors_detected = define("Numbers")(properties.errors_detected)
errors_corrected = define("Numbers")(properties.errors_corrected)
average_weight = define("Numbers")(properties.average_weight)
zero_columns = define("Numbers")(properties.zero_columns)
covering_radius = define("Numbers")(covering.covering_radius)
leader_weights = define("Numbers")(covering.leader_weights)
bch_bound = define("Numbers")(cyclic_zeros.bch_bound)


@define("Parts")
def generator_matrix(C: LinearCode) -> Matrix:
    """A matrix whose rows are a basis of the code: the one that was given, if its rows are independent.

    >>> generator_matrix(code_from_check("111"))
    1 0 1
    0 1 1
    """
    return as_written(C.find_generator_matrix() if is_recording() else C.generator_matrix, explain=True)


@define("Parts")
def check_matrix(C: LinearCode) -> Matrix:
    """A matrix whose rows are a basis of the dual: the one that was given, if its rows are independent.

    >>> check_matrix(code("1022; 0121", q=3))
    1 1 1 0
    1 2 0 1
    """
    return C.find_check_matrix() if is_recording() else C.check_matrix


def _code_of(C: LinearCode | Matrix) -> LinearCode:
    return LinearCode(as_written(C, explain=True)) if isinstance(C, Matrix) else C


@define("Parts")
def standard_form(C: Matrix | LinearCode) -> Matrix:
    """The generator matrix [I | A], of a code or from another generator matrix. Not every code has one.

    >>> standard_form(code("0121; 2011", q=3))
    1 0 2 2
    0 1 2 1
    """
    return as_written(encoding.standard_form(_code_of(C)), explain=True)


@define("Parts")
def equivalent_standard_form(C: Matrix | LinearCode) -> Matrix:
    """The standard form of the equivalent code in which the positions of the pivots come first.

    >>> equivalent_standard_form(code("1100; 0011"))
    1 0 1 0
    0 1 0 1
    """
    return as_written(encoding.equivalent_standard_form(_code_of(C)), explain=True)


@define("Parts")
def generator_polynomial(C: LinearCode) -> Polynomial:
    """The monic polynomial of least degree in a cyclic code; x^n - 1 for the zero code.

    >>> generator_polynomial(code("110; 011"))
    x + 1
    """
    return (C if isinstance(C, PolynomialCode) and C.dimension else as_cyclic(C)).generator_polynomial


@define("Parts")
def check_polynomial(C: CyclicCode) -> Polynomial:
    """The polynomial (x^n - 1)/g.

    >>> check_polynomial(code("110; 011"))
    x^2 + x + 1
    """
    return C.find_check_polynomial()


idempotent = define("Parts")(cyclic_zeros.idempotent)
zeros = define("Parts")(cyclic_zeros.zeros)


@define("Parts")
def codewords(C: Code) -> frozenset[Word]:
    """The set of the codewords.

    >>> sorted(codewords(code("110; 011")))
    [000, 011, 101, 110]
    """
    words = frozenset(C)
    if is_recording() and C.linear is not None and C.size <= 4 * SHOWN_WORDS:
        encoding.note_encodings(C.linear)
    return words


@define("Parts")
def minimum_weight_word(C: LinearCode) -> Word:
    """A non-zero codeword of least weight.

    >>> minimum_weight_word(code("1110; 1111"))
    0001
    """
    C.require_distance()
    return weights.minimum_weight_word(C)


is_perfect = define("Tests")(properties.is_perfect)
is_mds = define("Tests")(properties.is_mds)
is_linear = define("Tests")(properties.is_linear)
is_cyclic = define("Tests")(properties.is_cyclic)
is_self_dual = define("Tests")(properties.is_self_dual)
is_self_orthogonal = define("Tests")(properties.is_self_orthogonal)


@define("Tests")
def has_standard_form(C: Matrix | LinearCode) -> bool:
    """Whether some generator matrix has the form [I | A].

    >>> has_standard_form(code("1100; 0011"))
    False
    """
    return encoding.has_standard_form(_code_of(C))


@define("Tests")
def is_equivalent(C: Code, D: Code) -> bool:
    """Whether permuting and scaling positions turns C into D. `equivalence` gives the map.

    >>> is_equivalent(code("11", q=3), code("12", q=3))
    True
    """
    return find_equivalence(C, D, scaling=True) is not None


@define("Tests")
def is_permutation_equivalent(C: Code, D: Code) -> bool:
    """Whether permuting positions turns C into D.

    >>> is_permutation_equivalent(code("11", q=3), code("12", q=3))
    False
    """
    return find_equivalence(C, D, scaling=False) is not None


@define("Tests")
def equivalence(C: Code, D: Code, scaling: bool = True) -> list[object] | None:
    """The list [positions, scalars] with permute(scale(C, scalars), positions) = D, or null if there is none.

    With `scaling=false` every scalar is 1.

    >>> equivalence(code("110"), code("011"))
    [[2, 3, 1], 111]
    """
    found = find_equivalence(C, D, scaling=scaling)
    return None if found is None else [list(found.positions), found.scalars]
