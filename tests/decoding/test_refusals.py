"""Bad input and jobs past a limit get a message that names the cause."""

import pytest


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ('decode(hamming(3), "101")', "length"),
        ('decode(hamming(3), word("1010101", q=3))', "GF(3)"),
        ('decode(hamming(3), "1010101", method="euclide")', "did you mean euclid"),
        ('decode(hamming(3), "1010101", erasures=[0])', "from 1 to 7"),
        ('decode(hamming(3), "1010101", by_terms=true)', 'belong to method="euclid"'),
        ('decode(hamming(3), "1010101", leaders=["1000000"])', "leaders belong to"),
        ('decode(hamming(3), "1010101", method="majority")', "Reed-Muller"),
        ('decode(reed_muller(2, 3), "10101010", method="derivative")', "order 1"),
        ('decode(reed_muller(1, 3), "10101010", method="euclid")', "none of these"),
        ('decode(reed_muller(1, 3), "10101010", method="meggitt")', "cyclic code is needed"),
        ('decode(even_weight(3), "100", method="hamming")', "columns 1 and 2"),
        ('decode(code_from_words("01 10"), "11", method="syndrome")', "linear code is needed"),
        ('decode(hamming(2, 3), "1200", method="hamming", erasures=[1])', "binary"),
        ('standard_array(repetition(3, 2), ["110"])', "110 is not a coset leader: 001"),
        ('standard_array(repetition(2, 2), ["10", "01"])', "same coset"),
        ("check_sums(reed_muller(1, 3), [1, 2])", "not one of the monomials"),
        ('majority_votes(reed_muller(1, 3), "11000000", 0)', "tied"),
        ("standard_array(golay(23))", "--limit table-entries"),
        ("syndrome_table(reed_muller(1, 6))", "--limit table-entries"),
        ('decode(bch(127, 21), [0 for i in 1..127], method="meggitt")', "--limit table-entries"),
        (
            "decode(reed_solomon(255, 223, q=256), [i if i < 30 else 0 for i in 1..255])",
            "no codeword is nearer than 17",
        ),
        ("multiplication_table(65536)", "--limit table-entries"),
        ('truth_table("x1", 10^9)', "--limit table-entries"),
        ("boolean_functions(3, 9)", "--limit table-entries"),
        ("irreducible_polynomials(40)", "--limit decoding-search"),
        ("is_irreducible(x^19937 + x^881 + 1)", "--limit"),
        ("discrete_log(3, q=2^89 - 1)", "--limit decoding-search"),
        ('quotient(x^2, poly("0"))', "zero polynomial"),
        ("inverse_modulo(x + 1, x^2 + 1)", "both are multiples of x + 1"),
        ("inverse_modulo(3, 1)", "modulus"),
        ("order(x^2 + x)", "multiple of x"),
        ("order(0)", "no multiplicative order"),
        ("discrete_log(3, 2, q=7)", "not a power of 2"),
        ("log_table(7, 2)", "not a primitive element"),
        ("minimal_polynomial(2, over=8, q=16)", "not a subfield"),
        ('truth_table("x1 x4", 3)', "uses x4"),
        ('truth_table("x1 / x2", 3)', "no Boolean function"),
        ('normal_form(word("101"))', "power of 2"),
        ('word_derivative("1010", 4)', "from 0 to 3"),
    ],
)
def test_refusal(workbench, expression, message):
    run = workbench("calc", expression)
    assert run.status == 2 and message in run.err


def test_a_search_stops_at_its_limit(workbench):
    run = workbench("calc", "decode(golay(24), [1 if i < 5 else 0 for i in 1..24])", "--limit", "decoding-search=100")
    assert run.status == 2 and "--limit decoding-search" in run.err


def test_failure_is_null_and_not_an_error(workbench):
    run = workbench("calc", 'decode(reed_muller(1, 3), "11000000", method="Majority")', "--json")
    assert (run.status, run.json["value"]) == (0, None)
