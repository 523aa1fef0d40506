"""What `calc` says, where a reader could be misled."""

import json

import pytest


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reed_muller(1, 2)", "--field", "3"], "GF(2) only"),
        (["bch(15, 5)", "--modulus", "x^4+x^3+1"], "bch(..., modulus=...)"),
        (["crc(x^2 + 3)", "--field", "2147483659"], "Give a length n"),
        (["1 + [5, 6][2]"], "[5, 6][2]: there is no item 2"),
        (["macwilliams_transform(1/x)"], "terms of a weight enumerator"),
        (["factor(2x + 2)"], "over GF(2) this is the zero polynomial"),
    ],
)
def test_refusals(workbench, arguments, message):
    run = workbench("calc", *arguments)
    assert run.status == 2 and message in run.err


@pytest.mark.parametrize(
    ("expression", "warned"),
    [("(x + 1)^2", True), ("(x + 1)^2 = x^2 + 1", True), ("poly((x + 1)^2)", False), ("x^3 mod (x + 1)", False)],
)
def test_bare_arithmetic_in_x_says_that_it_is_not_in_the_field(workbench, expression, warned):
    assert ("is a symbol" in workbench("calc", expression).out) == warned


def test_the_root_of_unity_keeps_its_name(workbench):
    steps = workbench("calc", 'decode(bch(15, 5), "100000000010000", method="pgz")', "--steps").out
    assert "the element b = a has order 15" in steps and "β" not in steps
    # One of the two codes has its longest run of zeros in the powers of another root.
    steps = workbench("calc", 'decode(cyclic_code(17, x^8+x^5+x^4+x^3+1), [0 for i in 1..17], method="pgz")', "--steps")
    other = workbench(
        "calc", 'decode(cyclic_code(17, x^8+x^7+x^6+x^4+x^2+x+1), [0 for i in 1..17], method="pgz")', "--steps"
    )
    assert "β = b^" in steps.out + other.out


def test_a_modulus_in_a_step_is_typeset(workbench):
    page = workbench("calc", 'decode(bch(7, 3), "1000000", method="euclid")', "--steps", "--format", "latex").out
    assert "with modulus" in page and "textasciicircum" not in page and r"\^" not in page


@pytest.mark.parametrize(
    ("expression", "value"), [("-7 mod 3", "2"), ("-floor(7/2)", "-3"), ("-length(hamming(3))", "-7")]
)
def test_a_leading_minus_is_not_an_option(workbench, expression, value, tmp_path):
    assert workbench("calc", expression).out == value + "\n"
    assert workbench("calc", "-o", str(tmp_path / "out.txt"), expression).status == 0
    assert (tmp_path / "out.txt").read_text() == value + "\n"


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("words(repetition(2, 2))", [[0, 0], [0, 1], [1, 0], [1, 1]]),
        ("integers(-1, 1)", [-1, 0, 1]),
        ("integers(low=1)", "integers(low=1)"),
        ("1..3", [1, 2, 3]),
        ("{element(3, q=4), element(1, q=4)}", [1, 3]),
        ("[true, null, 1/4, 2x]", [True, None, "1/4", "2*x"]),
        ("generator_matrix(zero_code(3))", []),
        ("poly(x^2 + 2, q=3)", [2, 0, 1]),
    ],
)
def test_json_values(workbench, expression, value):
    assert json.loads(workbench("calc", expression, "--json").out)["value"] == value


def test_a_long_range_is_shown_by_its_ends(workbench):
    assert "5 in 1..1000000000000 is true" in workbench("calc", "5 in 1..10^12", "--steps").out
    assert "--limit iterations" in workbench("calc", "1..10^30", "--json").err
    assert json.loads(workbench("calc", "1..2000", "--json").out)["value"] == list(range(1, 2001))


@pytest.mark.parametrize(
    ("expression", "step"),
    [
        ('code_from_check("110; 011; 101")', "form a code of length 3 and dimension 1 over GF(2)."),
        ('code("110; 011") = code("101; 011")', "The two forms agree, so the codes are equal."),
        ('code("110") != code("011")', "The two forms differ, so the codes differ."),
        ('code_from_words("01 10") = code("11")', "The two codes do not have the same words."),
        ("sphere_size(5, 0)", "= 1 word."),
        ('minimum_distance(code_from_words("01 10"))', "The only codewords are 01 and 10, so d = 2."),
        ('decode(hamming(2, 3), "1000", method="hamming")', "That is column 1 of H, so the error is 1 in position 1."),
    ],
)
def test_steps_read_as_sentences(workbench, expression, step):
    assert step in workbench("calc", expression, "--steps").out
