"""Sets, lists, tables and row operations."""

import pytest

from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.errors import AmbiguousError, ReadError
from workbench.notation import (
    is_row_operations,
    line_offset,
    read_element,
    read_list,
    read_number,
    read_polynomial,
    read_row_operations,
    read_set,
    read_table,
    read_words,
)


def number(text):
    return read_number(text).value


def test_sets_of_words():
    for text in (
        *("{000, 011, 101}", "000 011 101", "000\n011\n101", r"C = \{000,\ 011,\ 101\}.", "000, 011,\n101"),
        *("(0,0,0), (0,1,1), (1,0,1)", "0 0 0\n0 1 1\n1 0 1", "0,0,0\n0,1,1\n1,0,1", "[[0,0,0],[0,1,1],[1,0,1]]"),
        *("000; 011 and 101", "(0,0,0)(0,1,1)(1,0,1)", "0 0 0, 0 1 1, 1 0 1", "000 011\n101", "000/011/101"),
    ):
        for length in (None, 3, 4):
            assert list(map(str, read_words(text, GF(2), length))) == ["000", "011", "101"], text
    for text in ("(1,0,1)", "1 0 1", "{101}", "{(1,0,1)}", "[1 0 1]"):
        assert list(map(str, read_words(text, GF(2)))) == ["101"], text
    assert list(map(str, read_words("1000 01\n0100 11", GF(2), 6))) == ["100001", "010011"]


def test_sets_of_single_values():
    for text in ("1,2,4", "{1 2 4}", "1\n2\n4", "1,2\n4", "[1, 2, 2^2]", "1, 2 4, 2", "1, 2, and 4"):
        assert read_set(text, number) == [1, 2, 4], text
    assert read_list("1,0,0,7", number) == [1, 0, 0, 7]
    assert read_set("1,2", number) == [1, 2]
    assert read_set("∅", number) == read_set(r"\{\}", number) == read_set("none", number) == []
    assert read_set("a a^2 a + 1", lambda text: read_element(text, GF(8)).label) == [2, 4, 3]


def test_sets_of_polynomials():
    def read(text):
        return [f.coefficients for f in read_set(text, lambda item: read_polynomial(item, GF(3)))]

    for text in ("x+1, x^2+2", "x+1 x^2+2", "x + 1\nx^2 + 2", "1 1\n2 0 1", "g1 = x + 1; g2 = x^2 + 2"):
        assert read(text) == [(1, 1), (2, 0, 1)], text
    assert read("{0, 1}") == [(), (1,)]
    assert read("2 x + 1, (x+1) (x+2)") == [(1, 2), (2, 0, 1)]
    with pytest.raises(AmbiguousError):
        read("(x+1) (x+2)")


def test_sets_of_sets():
    for text in (
        "{{0}, {1,2,4}, {3,5,6}}",
        "{0} {1 2 4} {3 5 6}",
        "0\n1,2,4\n3,5,6",
        "0; 1 2 4; 3 5 6",
        "{0}{1,2,4}{3,5,6}",
    ):
        assert read_set(text, lambda item: frozenset(read_set(item, number))) == [{0}, {1, 2, 4}, {3, 5, 6}], text


def test_an_error_names_the_item():
    with pytest.raises(ReadError, match="item 3") as caught:
        read_words("000,\n011,\n1b1", GF(2))
    assert line_offset(caught.value) == 2


@pytest.mark.parametrize(
    "text",
    [
        *("00 | 000\n01 | 010", "00\t000\n01\t010", "| 00 | 000 |\n|:--|--:|\n| 01 | 010 |", "00 000\n01 010"),
        *("00 -> 000\n01 → 010", "00: 000, 01: 010", "{00: 000, 01: 010}", "00,000\n01,010", "00 000; 01 010"),
        "\\begin{tabular}{c|c}\n\\hline $00$ & $000$ \\\\ \\hline\n01 & 010 \\\\\n\\end{tabular}",
    ],
)
def test_tables(text):
    assert [row.cells for row in read_table(text)] == [("00", "000"), ("01", "010")]


def test_a_table_keeps_blank_cells_and_lines():
    assert read_table("\n| | x + 1 |\n\n\t(1, 0)") == [(("", "x + 1"), 1), (("", "(1, 0)"), 3)]


OPERATIONS = {
    ((0, 1), (1, 0)): ["R1 <-> R2", r"r_1 \leftrightarrow r_2", "L₂ ↔ L₁", "swap rows 1 and 2", "swap R1 and R2"],
    ((1, 0), (2, 1)): [
        *("R2 -> R2 + 2R1", "R2 <- R2 - R1", "R2 += 2*R1", "R2 -= R1", "L2 ← L2 − L1", "R2 + 2R1 -> R2"),
        *("R2' = R2 + R1/2", r"\xrightarrow{R_2 \to R_2 - R_1}", "~ (R2 += R1, R2 += R1)", "R2 += R1 R2 += R1"),
        *(r"\overset{R_2 := R_2 - R_1}{\sim}", "add 2R1 to R2", "subtract row 1 from row 2"),
    ],
    ((1, 0), (1, 2)): ["R2 -> 2R2 + R1", "R2 *= 2; R2 += R1", "R2 -> -(R2 - R1)", "2R2 then R2 += R1"],
    ((1, 0), (0, 1)): ["~", r"$\sim$", "->"],
}


@pytest.mark.parametrize("rows", OPERATIONS)
def test_row_operations(rows):
    for text in OPERATIONS[rows]:
        matrix = Matrix.identity(GF(3), 2)
        for step in read_row_operations(text, GF(3)):
            assert step.is_reversible
            assert read_row_operations(str(step), GF(3)) == [step]
            matrix = step.apply(matrix)
        assert matrix.rows == rows, text
        assert is_row_operations(text), text


def test_what_is_no_row_operation():
    assert not read_row_operations("R1 -> 3R1 + R2", GF(3))[0].is_reversible
    for text in ("R1 -> R2", "R2 + R1"):
        with pytest.raises(AmbiguousError):
            read_row_operations(text, GF(3))
    for text in ("R1 -> R1 R2", "R1 -> R1 + 1", "R0 <-> R1", "R1 <-> 2R2", "R1 -> x R1", "C1 <-> C2"):
        with pytest.raises(ReadError):
            read_row_operations(text, GF(3))
