"""Every kind of answer: what is right, what earns part of the marks, what is wrong and what cannot be read."""

# ruff: noqa: E501 - the tables keep one case a line

import pytest

from tests.grading.support import FIVE, MARKER, TERNARY, instance, mark, mark_all
from workbench.grading.authoring import check_exercise

F16 = {"field": 16, "modulus": "x^4+x^3+1"}
N = {"symbols": {"n": "integers(2)", "q": "prime_powers()"}}
FOUR = {"let": {"C": 'code("0111; 1011")', "H": 'matrix("1110; 1101")'}}
EUCLID = {"conventions": {"highest_first": True}, "let": {"t": "poly(x^7+x+1)", "s": "poly(x^6+x^4+x^3+x+1)"}}
WORDS = "0000, 2011, 1022, 0121, 2102, 1110, 0212, 2220, 1201"
ARRAY = "0000 0111 1011 1100\n0001 0110 1010 1101\n0010 0101 1001 1110\n"
ROWS = "-1 | | 10000011 | 1 | 0\n0 | | 1011011 | 0 | 1\n1 | 10 | 110101 | 1 | 10\n2 | 11 | 100 | 11 | 111\n"

# The part, the exercise's other keys, and the answers that must get each verdict.
CASES = {
    "truth": ("is_perfect(C)", TERNARY, {
        "correct": ["yes", "T", "Vrai.", "Yes, because 9 * 9 = 81", "V = 9\nso the answer is true", "True. No word is left."],
        "wrong": ["no", "No: d is 3"],
        "unreadable": ["true or false", "true, false", "it is not true", "is_perfect(C)"],
    }),
    "integer": ("minimum_distance(C)", TERNARY, {
        "correct": ["3", "d = 3", "$d(C) = 3$.", r"\boxed{3}", "4\n3", "the distance is 3", "3 (the weight of 0121)",
                    "3, since no two columns are dependent", "n = 4, k = 2, so d = 4 - 2 + 1 = 3", "3\nas required", "3.0"],
        "wrong": ["2", "3\n4", "3.2", "-3"],
        "unreadable": ["2 or 3", "d = 2 or d = 3", "not 3", "at least 3", "d >= 3", "minimum_distance(C)", "C", "2 3", "±3",
                       "2 or\n3", "from 1 to 3"],
    }),
    "power": ("sphere_size(23, 3)", {}, {
        "correct": ["2048", "2^{11}", "2,048", "2048 words", "2.05e3"], "wrong": ["2047", "2e3"],
    }),
    "small number": ("probability_more_than(32, 7, 0.05)", {}, {
        "correct": ["0.000139", "0.0139%", "0,0139 %", "1.39e-4", "1.391 × 10^-4", "0.00013908", "P ≈ 0.00014", "0.0001390..."],
        "wrong": ["0", "0.0", "0.000", "0%", "0.000140", "0.0001390", "0.0139"],
    }),
    "digits": ({"answer": "4/7", "digits": 3}, {}, {
        "correct": ["4/7", r"\frac{4}{7}", "0.571", "57.14%"], "wrong": ["0.57", "0.572", "1"],
    }),
    "tolerance": ({"answer": "81.0014", "tolerance": 0.01}, {}, {"correct": ["81", "80.5"], "wrong": ["80", "82"]}),
    "irrational": ("3/log(3)", {}, {"correct": ["2.731", "3/ln(3)"], "wrong": ["2.885", "3"]}),
    "element": ("a^7", F16, {
        "correct": ["7", r"\alpha^{7}", "a^2+a+1", "a^-8", "a^3 a^4", "α⁷"], "wrong": ["a^6", "11"], "unreadable": ["16"],
    }),
    "word": ('word("111000")', {}, {
        "correct": ["111000", "(1,1,1,0,0,0)^T", "1\n1\n1\n0\n0\n0", "c = 101010 + 010010 = 111000", "111000\ncheck: 000"],
        "wrong": ["11100", "000111", "0"],
        "unreadable": ["111000 or 000111", "y"],
    }),
    "exact matrix": ("standard_form(C)", TERNARY, {
        "correct": ["1022/0121", "[1 0 | 2 2]\n[0 1 | 2 1]", "1 0 -1 -1\n\n0 1 -1 1", "G' = [[1,0,2,2],[0,1,2,1]]\nso k = 2",
                    "$$\n\\begin{pmatrix}\n1&0&2&2\\\\\n0&1&2&1\n\\end{pmatrix}\n$$", "The standard form is 1022; 0121."],
        "wrong": ["0121; 2011", "0121; 1022", "1022", "1 0 2 5; 0 1 2 1"],
        "unreadable": ["1022; 012", "G", "standard_form(C)", "1022; 0121 or 1022; 0122"],
    }),
    "remarks after a matrix": ("standard_form(C)", TERNARY, {
        "correct": ["1022; 0121\nThis is of the form [I_2 | A].", "1022\n0121\nwith A = 22; 21", "1022; 0121\nThen GH^T = 00; 00",
                    "1. swap R1 and R2\n2011\n0121\n2. multiply R1 by 2\n1022\n0121"],
        "wrong": ["1022; 0121\n1021; 0121"], "review": ["1021\n0121\nwith A = 21; 21"],
    }),
    "remarks after a word": ('decode(hamming(3), "1111110")', {}, {
        "correct": ["1111111\nThe message is 1111", "c = 1111111, e = 0000001", "1111111, with error 0000001", "1111111 at distance 1"],
        "wrong": ["1111111\n1111"], "review": ["0000000\nThe message is 0000"],
    }),
    "lists down the page": ("{1, x + 1, x^2 + x + 1}", {}, {
        "correct": ["- 1\n- x+1\n- x^2+x+1", "1. 1\n2. x+1\n3. x^2+x+1", "1, x+1, x^2+x+1\nso there are 3", "g1 = 1\ng2 = x+1\ng3 = x^2+x+1"],
    }),
    "factors down the page": ("factor(x^3 - 1)", {}, {"correct": ["x + 1\nx^2 + x + 1"]}),
    "cyclic codes": ("cyclic_codes(q=2, n=3)", {}, {"correct": ["1, x+1, x^2+x+1, x^3-1"], "partial": ["1, x+1"]}),
    "named items": ("[quotient(x^3, x+1), remainder(x^3, x+1)]", {}, {"review": ["r = 1, q = x^2+x+1"]}),
    "size for k": ("[length(C), size(C), minimum_distance(C)]", TERNARY, {"correct": ["(4, 9, 3)", "[4,2,3]"], "partial": ["(4, 8, 3)"]}),
    "zero rows": ('rref(matrix("110; 011; 101"))', {}, {"correct": ["101; 011; 000", "101; 011"], "wrong": ["101"]}),
    "generator": ("generator_matrix(C)", FIVE, {
        "correct": ["01011; 10110", "11101; 01011"], "partial": ["10110; 01011; 11101"],
        "wrong": ["10110", "10110; 10110", "10110; 01101"],
    }),
    "check matrix": ("check_matrix(C)", FIVE, {
        "correct": ["10100; 11010; 01001", "01110; 11010; 01001", "H^T = [1 1 0; 0 1 1; 1 0 0; 0 1 0; 0 0 1]",
                    "10100\n11010\n01001\nCheck: H G^T =\n00\n00\n00"],
        "wrong": ["10100; 11010", "10100; 11001; 01010", "00000; 00000; 00000"],
    }),
    "no check rows": ("check_matrix(whole_space(3))", {}, {"correct": ["empty", "[]"], "wrong": ["111"]}),
    "columns": ("generator_matrix(code_from_check(matrix([[1, 1, 1]])))", {"conventions": {"columns": True}}, {
        "correct": ["10; 01; 11"], "wrong": ["101; 011"],
    }),
    "any Hamming code": ("generator_matrix(hamming(3))", {}, {
        "correct": ["1101000; 0110100; 0011010; 0001101", "1000111/0100110/0010101/0001011"],
        "wrong": ["1000111; 0100110; 0010101; 0001101", "1101000; 0110100; 0011010"],
    }),
    "one Hamming code": ("generator_matrix(C)", {"text": "{{H}}", "let": {"C": "hamming(3)", "H": "check_matrix(C)"}}, {
        "correct": ["1000111/0100110/0010101/0001011"], "wrong": ["1101000; 0110100; 0011010; 0001101"],
    }),
    "either Golay code": ("generator_polynomial(golay(23))", {}, {
        "correct": ["x^11+x^10+x^6+x^5+x^4+x^2+1", "x^11+x^9+x^7+x^6+x^5+x+1"], "wrong": ["x^11+1", "x+1"],
    }),
    "polynomial": ("x^3 + x + 1", {}, {
        "correct": ["1 + D + D³", "g(x) = x^3 - x - 1", "1101", "x^3\n + x + 1"],
        "wrong": ["x^3+x^2+1", "(x^7-1)/(x^4+x^2+x+1)", "x^3 + 3x + 1"],
    }),
    "highest first": ("poly(x^3 + x + 1)", {"conventions": {"highest_first": True}}, {"correct": ["1011"], "wrong": ["1101"]}),
    "factors": ("factor(x^6 - 1)", {"field": 3}, {
        "correct": ["(x+2)^3 (x+1)^3", "(x-1)^3(2x+2)^3 * 2", "x^6 - 1 = (x^2-1)^3 = (x+1)^3(x-1)^3"],
        "partial": ["(x+1)(x+2)", "(x+1)^3 (x^3 - 1)"],
        "wrong": ["x^6 - 1", "1 * (x^6 + 2)", "(x+1)^6", "(x^2+1)^3"],
    }),
    "enumerator": ("weight_enumerator(even_weight(3))", {}, {
        "correct": ["x^3 + 3xy^2", "((x+y)^3 + (x-y)^3)/2", "W(x,y) = 3 y^2 x + x^3"], "wrong": ["y^3 + 3x^2y", "x^3 + xy^2"],
    }),
    "formula in p": ("undetected_error_probability(C)", FIVE, {
        "correct": ["2p^3-3p^4+p^5", "2p^3(1-p)^2 + p^4(1-p)"], "wrong": ["2p^3", "0"],
    }),
    "formula in n": ("n (1 - 1/q)", N, {
        "correct": ["n(q-1)/q", r"n - \frac{n}{q}"], "wrong": ["n/2", "n(1-1/q) + (n-2)(n-3)(n-4)(q-2)(q-3)"],
    }),
    "powers of n": ("((x+y)^n + (x-y)^n)/2", {}, {
        "correct": [r"\frac12 (x+y)^n + \frac{1}{2}(x-y)^n"], "wrong": ["(x+y)^n"],
    }),
    "sum": ("sum(binomial(m, j) for j in 0..r)", {"symbols": {"m": "integers(1)", "r": "0..m"}}, {
        "correct": [r"\sum_{i=0}^{r} \binom{m}{i}", r"2^m - \sum_{i=r+1}^{m} C(m,i)"], "wrong": ["C(m,r)", "2^m"],
    }),
    "expanded": ("expand(((x+y)^3 + (x-y)^3)/2)", {}, {"correct": ["x^3+3xy^2"], "wrong": ["((x+y)^3 + (x-y)^3)/2"]}),
    "condition": ({"answer": "n mod 2 = 0", "accept": "answer iff is_self_orthogonal(repetition(n, 2))"}, N, {
        "correct": ["n even", "2 | n", "when n is even"], "wrong": ["n odd", "n <= 2", "always"],
    }),
    "inequality": ("2r < m", {"symbols": {"m": "integers(1)", "r": "0..m"}}, {"correct": ["r <= (m-1)/2"], "wrong": ["2r <= m"]}),
    "parameters": ("parameters(hamming(3))", {}, {
        "correct": ["[7,4,3]", "[7,4,3]_2", "(7,16,3)", "n=7, k=4, d=3", "n = 7\nk = 4\nd = 3", "It is a [7,4,3] code"],
        "partial": ["[7,4,4]", "[7,16,3]"], "wrong": ["[7,4,3]_3", "[8,3,4]"], "unreadable": ["[7,4]"], "review": ["(7,4,3)"],
    }),
    "parameters in n": ({"answer": "[n, n - 1, 2]", "kind": "parameters"}, N, {
        "correct": ["[n, n-1, 2]_2", "(n, 2^(n-1), 2)"], "partial": ["[n, n, 2]"],
    }),
    "numbers": ("weight_distribution(hamming(3))", {}, {
        "correct": ["1,0,0,7,7,0,0,1", "1 0 0 7 7 0 0 1", "A_0 = A_7 = 1, A_3 = 7, A_4 = 7", "A_0 = 1\nA_3 = 7\nA_4 = 7\nA_7 = 1"],
        "partial": ["1,0,0,7,6,0,0,1"], "wrong": ["0,0,0,0,0,0,0,0", "1,7,7,1"],
    }),
    "pair": ("[quotient(x^5+1, x^2+x+1), remainder(x^5+1, x^2+x+1)]", {}, {
        "correct": ["x^3+x^2+1, x", "q = x^3 + x^2 + 1\nr = x", "quotient x^3+x^2+1, remainder x"], "partial": ["x^3+x^2+1, 1"],
    }),
    "with witness": ("[minimum_distance(C), minimum_weight_word(C)]", TERNARY, {
        "correct": ["3, 1022", "3; witness 2220"], "partial": ["3, 1021"],
    }),
    "counterexample": ({"answer": '[false, word("11")]', "accept": "not answer[0] and weight(answer[1]) = 2"}, {}, {
        "correct": ["no, 11"], "wrong": ["yes, 11", "no, 10"],
    }),
    "set": ("codewords(C)", TERNARY, {
        "correct": [WORDS, "{" + WORDS + "}", WORDS.replace(", ", "\n"), "C = " + WORDS.replace(",", ""),
                    "\n".join(f"{u // 3}{u % 3} -> {c}" for u, c in enumerate(WORDS.split(", "))),
                    "G = 0121; 2011\nThe codewords are:\n" + WORDS, WORDS + "\nThat is all."],
        "partial": [WORDS[6:], WORDS + ", 1111"],
        "wrong": [" ".join(f"{i}{j}{k}{m}" for i in range(3) for j in range(3) for k in range(3) for m in range(3)), "{}"],
        "unreadable": ["0000, 2011\n10?2\n0121", "C"],
    }),
    "positions": ("{3, 6}", {}, {"correct": ["6, 3", "{3,6}", "3 and 6", "positions 3 and 6"], "wrong": ["1 2 3 4 5 6"]}),
    "literal polynomials": ("{1, x + 1, x^2 + x + 1}", {}, {"correct": ["1, 1 + x, x^2 - x - 1"], "partial": ["1, x + 1"]}),
    "set of sets": ("cyclotomic_cosets(7)", {}, {
        "correct": ["{0}, {1,2,4}, {3,6,5}", "{{3,5,6},{0},{4,2,1}}", "{0}\n{1,2,4}\n{3,5,6}", "C_0 = {0}\nC_1 = {1,2,4}\nC_3 = {3,5,6}"],
        "partial": ["{0}, {1,2,4}"],
    }),
    "check sums": ("check_sums(reed_muller(1, 3), 3)", {}, {"correct": ["12, 34, 56, 78", "{1,2},{3,4},{5,6},{7,8}"], "wrong": ["13, 24, 57, 68"]}),
    "Boolean functions": ("boolean_functions(1, 1)", {}, {"correct": ["0, 1, X1, 1 + X1"], "partial": ["0, 1, x1"]}),
    "table": ("{[generator_polynomial(C), dimension(C)] for C in cyclic_codes(q=2, n=3)}", {}, {
        "correct": ["g | k\n--|--\n1+x | 2\n1 | 3\n1+x+x^2 | 1\n1+x^3 | 0", "(1, 3), (x+1, 2), (x^2+x+1, 1), (x^3+1, 0)"],
        "partial": ["1 | 3\n1+x | 2\n1+x+x^2 | 2\n1+x^3 | 0"],
        "wrong": ["\n".join(f"{g} | {k}" for g in ("1", "1+x", "1+x+x^2", "1+x^3") for k in range(4))],
    }),
    "ordered table": ("[[7, 1], [6, 2], [0, null]]", {}, {
        "correct": ["7 1\n6 2\n0 -", "(7,1), (6,2), (0, undefined)"], "partial": ["7 1\n6 3\n0 -"],
    }),
    "standard array": ("standard_array(C)", FOUR, {
        "correct": [ARRAY + "0100 0011 1111 1000", ARRAY + "1000 | 1111 0011 0100"],
        "partial": [ARRAY, ARRAY + "0011 0100 1000 1111", ARRAY + "0100 1111 0011 1000"],
    }),
    "syndrome table": ("syndrome_table(H)", FOUR, {
        "correct": ["00 0000\n01 0001\n10 0010\n11 0100", "leader | syndrome\n0000|00\n1000|11\n0001|01\n0010|10",
                    "00: 0000, 01: 0001, 10: 0010, 11: 1000", "00 -> 0000\n01 -> 0001\n10 -> 0010\n11 -> 1000 or 0100"],
        "partial": ["00 0000\n01 0001\n10 0010\n11 0011", "00 0000\n01 0001\n10 0010\n11 | 0100, 0011"],
    }),
    "all leaders": ({"answer": "syndrome_table(H)", "kind": "all leaders"}, FOUR, {
        "correct": ["00|0000\n01|0001\n10|0010\n11|0100, 1000"], "partial": ["00|0000\n01|0001\n10|0010\n11|0100"],
    }),
    "leaders": ("coset_leaders(C)", FOUR, {
        "correct": ["0000, 0001, 0010, 1000"], "partial": ["0000, 0001, 0010, 0100, 1000", "0000 0001 0010 0011"],
    }),
    "nearest": ('decode(C, "1000")', FOUR, {"correct": ["0000", "1100"], "wrong": ["1011", "1000", "failure"]}),
    "failure": ('decode(reed_solomon(10, 7), [2,7,8,3,7,10,3,4,3,4], method="euclid")', {"field": 11}, {
        "correct": ["failure", "none"], "wrong": ["(2,7,8,3,7,10,3,4,3,4)"],
    }),
    "Euclid": ("euclid_table(t, s)", EUCLID, {
        "correct": [ROWS + "3 | 1101 | 1 | 10110 | 100001"], "partial": [ROWS + "3 | 1101 | | 110110 | 100001", ROWS],
    }),
    "name": ({"answer": "dual(repetition(5))", "kind": "name"}, {}, {
        "correct": ["E_5", "the even-weight code", "E5", "the even weight code of length 5"],
        "wrong": ["E_4", "Rep(5, F_2)", "F_2^5"], "unreadable": ["even_weight(5)", "dual(C)", "my code"],
    }),
    "name up to equivalence": ({"answer": "reed_muller(1, 3)", "kind": "name"}, {}, {
        "correct": ["an extended Ham(3,2)", "extended Hamming code", "R(1,3)"], "wrong": ["Ham(3,2)", "E_8"],
    }),
    "code": ("dual(code(G))", {"text": "{{G}}", "let": {"G": 'matrix("111")'}}, {
        "correct": ["E_3", "{000, 011, 101, 110}", "110; 011"], "wrong": ["111", "{000, 011}"],
    }),
    "family": ("extend(whole_space(n))", N, {"correct": ["E_{n+1}", "even-weight code"], "wrong": ["E_n", "Rep(n+1)"]}),
    "option": ({"answer": '"smaller"', "options": [["smaller", "less"], "larger"]}, {}, {
        "correct": ["Smaller.", "it is less"], "wrong": ["larger"], "unreadable": ["equal", "smaller or larger"],
    }),
    "phrase": ('"Singleton bound"', {}, {"correct": ["the singleton bound"], "review": ["Singleton's"]}),
    "explanation": ({"explain": "Because."}, {}, {"review": ["It just is."], "missing": ["", "  \n"]}),
}  # fmt: skip
INSTANCES = {name: instance({"P": part}, **keys) for name, (part, keys, _) in CASES.items()}


@pytest.mark.parametrize(
    ("name", "verdict", "written"),
    [(name, verdict, text) for name, case in CASES.items() for verdict, texts in case[2].items() for text in texts],
)
def test_verdict(name, verdict, written):
    result = mark_all(INSTANCES[name], P=written)["P"]
    assert result["verdict"] == verdict, (result["read_as"], result["feedback"])
    assert result["marks"] == 4 if verdict == "correct" else (0 < result["marks"] < 4) == (verdict == "partial")
    assert result["feedback"]
    assert verdict != "correct" or result["first_error"] is None, result["feedback"]


@pytest.mark.parametrize("name", CASES)
def test_the_model_sheet_earns_every_mark(name):
    part, keys, _ = CASES[name]
    assert all(
        "no `ask`" in w or "which matrix" in w or "symbol" in w or "equivalent" in w
        for w in check_exercise(instance({"P": part}, **keys).exercise, MARKER)
    )


def test_a_wrong_formula_gets_values_at_which_it_differs():
    feedback = mark("n (1 - 1/q)", "n/2", **N)["feedback"]
    assert "n = 2, q = 3" in feedback
    assert "4/3" in feedback


def test_a_set_is_told_what_is_missing_and_what_is_extra():
    result = mark("codewords(C)", WORDS.replace("2220", "2221"), **TERNARY)
    assert "2221 does not belong" in result["feedback"]
    assert "Missing: 2220" in result["feedback"]


def test_a_wrong_check_matrix_comes_with_its_evidence():
    assert (
        "Row 2 of your matrix is not orthogonal to the codeword 0121"
        in mark("check_matrix(C)", "1110; 1202", **TERNARY)["feedback"]
    )


@pytest.mark.parametrize(
    ("part", "written", "keys"),
    [
        (
            {"ask": "Multiply {{f}} by {{g}}.", "answer": "f g"},
            "(x+1)(x^2+1)",
            {"let": {"f": "poly(x+1)", "g": "poly(x^2+1)"}},
        ),
        ({"ask": "Find {{b}} times {{c}}.", "answer": "b c"}, "a^5 * a^3", {**F16, "let": {"b": "a^3", "c": "a^5"}}),
        ({"ask": r"Compute $\binom{8}{4}$.", "answer": "binomial(8, 4)"}, "C(8,4)", {}),
        ({"ask": "Simplify $(x+y)^2 - (x-y)^2$.", "answer": "4 x y"}, "(x+y)^2-(x-y)^2", {}),
        ({"ask": "Write {{u}} as a polynomial.", "answer": "polynomial_of(u)"}, "1101", {"let": {"u": 'word("1101")'}}),
        ({"ask": "Give the code of {{G}}.", "answer": "C"}, "0121; 2011", TERNARY),
        ("remainder(x^5+1, x^2+x+1)", "(x^5+1) mod (x^2+x+1)", {}),
    ],
)
def test_the_question_copied_back_earns_nothing(part, written, keys):
    result = mark(part, written, **keys)
    assert (result["verdict"], result["marks"]) == ("wrong", 0)
    assert result["slip"] in ("copied", "unfinished")
