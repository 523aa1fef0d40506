"""Words, matrices and matrix files."""

import pickle

import pytest

from workbench.algebra.field import Alphabet
from workbench.algebra.fields import GF
from workbench.errors import AmbiguousError, FileError, ReadError
from workbench.notation import UnreducedError, line_offset, read_matrix, read_matrix_file, read_word

WORDS = {
    (2, (0, 0, 1, 1)): [
        *("0011", "(0011)", "0 0 1 1", "00 11", "00|11", "[0,0,1,1]", r"(0 \ 0 \ 1 \ 1)", r"\underline{0011}"),
        *("0\n0\n1\n1", "(0;0;1;1)", r"\begin{pmatrix} 0 \\ 0 \\ 1 \\ 1 \\ \end{pmatrix}", "[[0],[0],[1],[1]]"),
        *(r"$\boxed{\mathbf{0011}}$.", "`0011`", "“0011”", "‘0011’", "**0011**", "0\xa00\u202f1\t1", "００１１"),
        *("c = 0011", r"\vec{c}_1 = (0,0,1,1)^{\top}", r"\(0011\)", r"0\,0\,1\,1", "0~0~1~1", "(0, 0 | 1, 1)"),
        *("[ 0*Z(2), 0*Z(2), Z(2)^0, Z(2)^0 ]", "vector(GF(2), [0,0,1,1])", "(0,0,1,1) (mod 2)", "0011^T"),
        *(r"\hat{c} = 0011", "s(y) = 0011", "Hy^T = 0011", r"(0,\ 0,\ 1,\ 1)", "y - e = 0011", "H y^T = 0011"),
    ],
    (3, (1, 0, 2)): ["(1, 0, 2)", "(1,0,2)^T", "1 0 -1", "10-1", "(1, 0, −1)", "(1,0,2)ᵀ", "[1 0 2]'", "1 & 0 & 2"],
    (11, (7, 10, 3)): ["[ 7 10 3 ]", "7X3", "7 X 3", "(7, -1, 3)", "7x3", "(2^7, 2*5, 1/4)"],
    (4, (0, 1, 0, 1, 2)): ["[0101a]", "0101w", r"0101\omega", "0 1 0 1 α", "01012", "(0, 1, 0, 1, a^2 + 1)"],
    (4, (1, 3, 1)): ["1a^21", "1 a + 1 1", "1 a+1 1", "1ω²1", "1 (a+1) 1", "1 a*a 1", "1 a^-1 1", "(1, 1/a, a^3)"],
    (9, (3, 2)): ["a -1", "a 2", "a2", "32"],
    (16, (10, 11)): ["10 11", "(10, 11)", "10\n11"],
}


@pytest.mark.parametrize(("q", "labels"), WORDS)
def test_words(q, labels):
    for text in WORDS[q, labels]:
        assert read_word(text, GF(q)).labels == labels, text
        assert read_word(text, GF(q), len(labels)).labels == labels, text


def test_a_length_only_chooses_between_readings():
    with pytest.raises(AmbiguousError, match=r"\(10\) or as \(1, 0\)"):
        read_word("10", GF(11))
    assert read_word("10", GF(11), 1).labels == (10,)
    assert read_word("10", GF(11), 2).labels == (1, 0)
    assert read_word("11100", GF(2), 6).labels == (1, 1, 1, 0, 0)
    assert read_word("1 10 3", GF(16), 4).labels == (1, 10, 3)


def test_hyphens_part_an_isbn():
    assert read_word("0-306-40615-2", GF(11)).labels == (0, 3, 0, 6, 4, 0, 6, 1, 5, 2)


@pytest.mark.parametrize(("text", "q"), [("1^3 0^4", 2), ("-102", 3), ("(1, a)", 11), ("3 10 5", 7), ("2a", 9)])
def test_ambiguous_words(text, q):
    with pytest.raises(AmbiguousError):
        read_word(text, GF(q))


def test_a_plain_alphabet_has_no_arithmetic():
    assert read_word("4539 1488", Alphabet(10)).labels == (4, 5, 3, 9, 1, 4, 8, 8)
    for text in ("1 -1", "(1, 10)", "1a"):
        with pytest.raises(ReadError):
            read_word(text, Alphabet(10))


@pytest.mark.parametrize(
    ("text", "q", "labels"),
    [("(24,78,56,94)", 7, (3, 1, 0, 3)), ("24 78 56 94", 7, (3, 1, 0, 3)), ("1021", 2, (1, 0, 0, 1))],
)
def test_unreduced_entries_are_told_from_nonsense(text, q, labels):
    with pytest.raises(UnreducedError) as caught:
        read_word(text, GF(q))
    assert pickle.loads(pickle.dumps(caught.value)).value.labels == labels  # noqa: S301


@pytest.mark.parametrize(
    "text",
    [
        "",
        "10b1",
        "1,,0",
        "10 or 01",
        "10\n01",
        "1 0\n0 1",
        "(1, 0",
        "1.0",
        "1010+1101",
        "(1+1, 0)",
        "101-111",
        "10/11",
        "1011\n1101",
        "1 - 1",
    ],
)
def test_what_is_no_word(text):
    with pytest.raises(ReadError) as caught:
        read_word(text, GF(2))
    assert not isinstance(caught.value, UnreducedError)


MATRICES = [
    *(
        "0121\n2011",
        "0 1 2 1\n\n2 0 1 1",
        "0121; 2011",
        "0121 / 2011",
        "0121/2011",
        "0121, 2011",
        "0 1 2 1, 2 0 1 1",
        "0121\n2 0 1 1",
    ),
    *("[0 1 2 1; 2 0 1 1]", "[0 2; 1 0; 2 1; 1 1]'", "(02;10;21;11)^T", "[[0,1,2,1],\n [2,0,1,1]]", "[0121]\n[2011]"),
    *("{{0,1,2,1},{2,0,1,1}}", "|0 1 2 1|\n|2 0 1 1|", "01|21\n20|11", "[0 1 | 2 1]\n[---+---]\n[2 0 | 1 1]"),
    *("0\t1\t2\t1\r\n2\t0\t1\t1", "| 0 | 1 | 2 | 1 |\n|---|---|---|---|\n| 2 | 0 | 1 | 1 |", "⎛0 1 2 1⎞\n⎝2 0 1 1⎠"),
    *("Matrix(GF(3), [[0,1,2,1],[2,0,1,1]])", "Matrix([[0,1,-1,1],[-1,0,1,1]])", "G = [0,1,2,1; 2,0,1,1]."),
    *("[[0 1 2 1]\n [2 0 1 1]]", "[0 1 2 1; 2 0 1 1];"),
    r"\begin{pmatrix} 0 & 1 & 2 & 1 \\ 2 & 0 & 1 & 1 \\ \end{pmatrix}",
    r"$$G' = \begin {bmatrix} 0121 \\[2pt] 2011 \end {bmatrix}$$",
    r"\left[\begin{array}{cc|cc} 0&1&2&1\\ \hline 2&0&1&1\end{array}\right]",
    r"\left( \begin{array}{cc} 0 1 2 1 \\ 2 0 1 1 \end{array} \right)",
    "\\begin{matrix}\n0 & 1 &\n 2 & 1 \\\\\n2 & 0 & 1 & 1\n\\end{matrix}",
    r"\begin{bmatrix}0&2\\1&0\\2&1\\1&1\end{bmatrix}^{\mathsf{T}}",
    "```text\n0 1 2 1\n2 0 1 1\n```",
]


@pytest.mark.parametrize("text", MATRICES)
def test_matrices(text):
    for shape in ((None, None), (2, 4), (3, 5)):
        assert read_matrix(text, GF(3), *shape).rows == ((0, 1, 2, 1), (2, 0, 1, 1))


@pytest.mark.parametrize(
    ("text", "q", "shape", "rows"),
    [
        ("1, 1/2, 1", 5, (1, 3), ((1, 3, 1),)),
        ("1, 1/2, 1", 5, (2, 2), ((1, 1), (2, 1))),
        ("01 10", 2, (2, 2), ((0, 1), (1, 0))),
        ("01 10", 2, (1, 4), ((0, 1, 1, 0),)),
        ("10\n11", 16, (2, 1), ((10,), (11,))),
        ("10\n11", 16, (2, 2), ((1, 0), (1, 1))),
        ("H^T = 10; 01; 11", 2, (2, 3), ((1, 0, 1), (0, 1, 1))),
    ],
)
def test_a_shape_settles_what_is_ambiguous(text, q, shape, rows):
    with pytest.raises(AmbiguousError):
        read_matrix(text, GF(q))
    assert read_matrix(text, GF(q), *shape).rows == rows


@pytest.mark.parametrize(
    ("text", "message", "line"),
    [
        ("\n101\n\n10", "row 2 has 2 entries, but row 1 has 3", 3),
        ("G =\n1 0\n0 k", "row 2, entry 2", 2),
        ("10\n13", "row 2: entry 2, `3`, is not reduced mod 3", 1),
        ("Matrix(GF(5), [[1,2]])", r"over GF\(5\), but the field is GF\(3\)", 0),
        ("[1 0; 0 1][1 1; 0 1]", "row 1", 0),
    ],
)
def test_errors_name_the_place(text, message, line):
    with pytest.raises(ReadError, match=message) as caught:
        read_matrix(text, GF(3))
    assert line_offset(caught.value) == line


@pytest.mark.parametrize(
    "content",
    [
        *("1,0,2\n0,1,1\n", "1;0;2\r\n0;1;1\r\n", "Generator matrix G (2 x 3);;\n;;\n1;0;2\n\n0;1;1", "102\n011"),
        *('# ternary\n"1","0","2"\n"0","1","1" # last', "\t1\t0\t2\n\t0\t1\t1", "sep=;\n1;0;2;\n0;1;1;", "102;\n011;"),
        *(
            "c1,c2,c3\n1.0,0.00e+00,2E+00\n0,1,1",
            "Matrice génératrice\nG = [1 0 2;\n 0 1 1]",
            "G\n102; 011",
            "G:\n102\n011",
        ),
    ],
)
def test_matrix_files(tmp_path, content):
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        (path := tmp_path / "G.csv").write_bytes(content.encode(encoding))
        assert read_matrix_file(path, GF(3)).rows == ((1, 0, 2), (0, 1, 1))


@pytest.mark.parametrize("first_row", ["1,O,2", "l,0,2", "1,,2", "1O2", "l02", ",0,2", "#REF!,0,2", "about 1,0,2"])
def test_a_faulty_first_row_is_not_taken_for_a_title(tmp_path, first_row):
    (path := tmp_path / "G.csv").write_text(f"Title\n{first_row}\n0,1,1\n")
    with pytest.raises(ReadError, match=r"G\.csv: line 2: row 1"):
        read_matrix_file(path, GF(3))


def test_a_file_with_no_matrix(tmp_path):
    (path := tmp_path / "G.csv").write_text("Title\n# nothing yet\n")
    with pytest.raises(FileError, match="no matrix"):
        read_matrix_file(path, GF(3))


@pytest.mark.parametrize("text", ["|1 a|\n|a^2 0|", "1|a\na^2|0", "1~a; a^2~0"])
def test_a_bar_or_a_tie_may_touch_a_power_of_a(text):
    assert read_matrix(text, GF(4)).rows == ((1, 2), (3, 0))
