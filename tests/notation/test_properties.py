"""What is printed reads back, and no text gets anything but a value or a WorkbenchError."""

import random
from contextlib import suppress

import pytest

from workbench import notation
from workbench.algebra.element import Element
from workbench.algebra.elimination import RowOperation
from workbench.algebra.factorisation import factor
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.conventions import Conventions, using_conventions
from workbench.errors import AmbiguousError, LimitError, ReadError, WorkbenchError

FIELDS = [*map(GF, (2, 3, 4, 9, 11, 16, 25, 256, 2**31 + 11, 2**20)), GF(16, [1, 1, 1, 1, 1]), GF(9, [1, 0, 1])]


def spellings(value):
    return str(value), value.latex(), f"${value.latex()}$."


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("elements", ["auto", "labels", "powers"])
def test_what_is_printed_reads_back(field, elements):
    chance = random.Random(field.q)

    def labels(count):
        return tuple(chance.randrange(chance.choice([2, field.q, field.q])) for _ in range(count))

    for trial in range(12):
        with using_conventions(Conventions(highest_first=trial % 2 == 1, columns=trial % 3 == 1, elements=elements)):
            height, width = chance.randrange(4), chance.randrange(4)
            element, polynomial = Element(field, *labels(1)), Polynomial(field, labels(width))
            word, matrix = Word(field, labels(width)), Matrix(field, [labels(width) for _ in range(height)], width)
            assert {notation.read_element(text, field) for text in spellings(element)} == {element}
            for text in spellings(polynomial):
                assert notation.read_written_polynomial(text, field) == notation.Written(polynomial, "expanded", True)
            assert {notation.read_word(text, field) for text in spellings(word)} == {word}
            for text in spellings(matrix):
                assert notation.read_matrix(text, field, height, width) == matrix
                try:
                    assert notation.read_matrix(text, field) == matrix
                except AmbiguousError:
                    assert width == 1, "only a bare column of labels such as 10 and 11 can also be packed rows"
            c = chance.randrange(1, field.q)
            for action, rows in (("swap", [(0, 1), (1, 0)]), ("scale", [(c, 0), (0, 1)]), ("add", [(1, c), (0, 1)])):
                for text in spellings(RowOperation(field, action, 0, int(action != "scale"), c)):
                    (step,) = notation.read_row_operations(text, field)
                    assert step.apply(Matrix.identity(field, 2)).rows == tuple(rows)


@pytest.mark.parametrize("q", [2, 3, 4, 9, 11])
def test_a_printed_factorisation_reads_back(q):
    for n in (1, 6, 8, 15):
        factorisation = factor(Polynomial.cyclic_modulus(GF(q), n))
        for text in spellings(factorisation):
            assert notation.read_factors(text, GF(q)) == list(factorisation.factors)


def readers(field):
    over_the_field = ("word", "words", "matrix", "element", "polynomial", "factors", "row_operations")
    yield from (lambda text, name=name: getattr(notation, f"read_{name}")(text, field) for name in over_the_field)
    yield from (notation.read_field, notation.read_number, notation.read_parameters, notation.read_truth)
    yield lambda text: notation.read_modulus(text, field.p)
    yield lambda text: notation.read_formula(text, "xypn")
    yield lambda text: notation.read_condition(text, "xypn")
    yield lambda text: notation.read_boolean_polynomial(text, 3)
    yield lambda text: notation.read_set(text, lambda item: notation.read_polynomial(item, field))


HOSTILE = {
    "tower": "9^9^9^9",
    "degree": "x^99999999999",
    "terms": "(x+y+p)^9999",
    "hidden terms": "(x+y+p)^(n+9999)",
    "symbolic tower": "n^n^n^n^n",
    "brackets": "(" * 10_000 + "1" + ")" * 10_000,
    "powers": "2^" * 1000 + "2",
    "fractions": r"\frac" * 1000,
    "megabyte": "1+" * 2**19,
    "python": '__import__("os").getcwd()',
    "factorial": "(10^9)!",
    "binomial": "C(10^18, 10^9)",
    "sum": r"\sum_{i=0}^{10^{12}} i",
    "logarithms": "log(" * 30 + "3" + ")" * 30,
    "irrational": "C(sqrt(2), 300)",
    "exponent": "1e999999999",
}


@pytest.mark.parametrize("name", HOSTILE)
def test_hostile_answers_are_refused(name):
    for read in readers(GF(2)):
        with pytest.raises((ReadError, LimitError)):
            read(HOSTILE[name])


def test_one_budget_serves_a_whole_set():
    with pytest.raises(LimitError, match="reading-work"):
        notation.read_set(", ".join(["x^900000"] * 1000), lambda item: notation.read_polynomial(item, GF(2)))


FRAGMENTS = [
    *"0112379axxnp()()[]{}+-*/^^,,;|&=<.!%_' \n\t$\\~²₁α½X",
    *(r"\frac", r"\\", r"\binom", r"\sum_{i=0}^", r"\begin{array}", r"\end{array}", r"\text{", "log", "sqrt", "max("),
    *("R1", "R2", "->", "<->", " mod ", " or ", " even", "Z(", "x1", "10", "e9", "C(", "^T", "GF(", "0x", "⌊", "⌋"),
]


@pytest.mark.parametrize("q", [2, 9, 11])
def test_only_named_errors_come_out(q):
    chance, values = random.Random(q), 0
    for _ in range(200):
        text = "".join(chance.choices(FRAGMENTS, k=chance.randrange(7)))
        for read in (*readers(GF(q)), notation.read_table):
            with suppress(WorkbenchError):
                read(text)
                values += 1
    assert values > 200
