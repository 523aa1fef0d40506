"""The four exam papers. Polynomials are typed highest power first."""

from itertools import combinations

from tests.oracle import codes
from tests.oracle.answers import keys as k
from tests.oracle.answers import shapes
from tests.oracle.answers.containers import EuclidTable, ListOf, SetOf
from tests.oracle.answers.keys import F2, F3, F5, F7, NO, YES, Key, descending, ws
from tests.oracle.field import field, trim, value_at

F16 = field(16, (1, 0, 0, 1, 1))

BINARY_EUCLID = "- 10000011 1 0; - 1011011 0 1; 10 110101 1 10; 11 100 11 111; 1101 1 10110 100001"
KEY_EQUATION = """
    -     1,0,0,0,0,0,0,0,0   1          0;
    -     11,1,0,7,4,12,8,10  0          1;
    10,0  10,0,4,3,5,6,11,0   1          10,0;
    0,11  11,4,0,2,15,5,1     1          10,11;
    1,0   5,0,5,11,9,9,10     1,0        10,11,1;
    9     15,5,0,3,15,3       1,9        10,7,4;
    12,0  10,0,15,4,8,1       12,8,1     5,15,8,11;
    9     6,15,6,2,3          12,1,15    5,3,5,4;
    14,0  9,15,6,4,3          7,14,13,9  4,11,14,13,4;
    0,15  12,15,3,11          7,5,2,10   4,10,6,12,10"""
BCH_ROWS = """111111110000000 111100001111000 110011001100110 101010101010101
    101000001001110 010000011101100 000100101011100 010111111111101"""
WRONG_PIXEL = "1 - Sum(binomial(32, j)*p**j*(1 - p)**(32 - j), (j, 0, 7))"
RIGHT_BIT = "(1 - p)**5 + 5*p*(1 - p)**4 + 10*p**2*(1 - p)**3"
AFFINE = [frozenset(terms) for size in range(4) for terms in combinations([(), (1,), (2,)], size)]


def euclid_table(text, F):
    rows = (tuple(None if cell == "-" else descending(cell) for cell in row.split()) for row in text.split(";"))
    return Key(EuclidTable(F), tuple(rows))


def multiple(key, F):
    """Any non-zero multiple of a word or a polynomial."""
    multiples = [codes.scale(F, c, key.value) for c in range(1, F.q)]
    return Key(key.shape, key.value, multiples.__contains__, lambda rng: rng.choice(multiples))


def scaled_like(key, F, locator, constant):
    """A polynomial that goes with the locator whose constant term is `constant`, rescaled to go with this one."""
    return Key(key.shape, codes.scale(F, F.mul(locator[0], F.inv(constant)), key.value))


def derivative(F, f):
    return trim([F.mul(i % F.p, c) for i, c in enumerate(f)][1:])


def two_rows_or_more():
    return k.matrix("110 011", valid=lambda G: len(G) > 1 and k.is_independent(F2, G))


def another_basis(G):
    return k.matrix(G[::-1], valid=lambda other: other != G and k.basis(G).holds(other))


def changes_the_code(S):
    return len(S) == 2 and k.is_independent(F2, S) and S[1] != (0, 1)


def doubles_the_weight(pair):
    u, point = pair
    shift = point[0] + 2 * point[1] + 4 * point[2]
    return any(u) and sum(u[j] != u[j ^ shift] for j in range(8)) == 2 * codes.weight(u)


def pairs(text):
    return Key(SetOf(SetOf(shapes.Integer())), frozenset(map(frozenset, ws(text))))


PAPER_A = {
    "paper-a-q1": {f"claim{i}": k.truth(i in (4, 5, 7, 8, 10)) for i in range(1, 11)},
    "paper-a-q1-examples": {
        "G1": two_rows_or_more(), "G2": lambda own: another_basis(own["G1"]),
        "H1": two_rows_or_more(), "H2": lambda own: another_basis(own["H1"]),
        "S": k.matrix("01 10", valid=changes_the_code), "fields": k.number_set(2),
        "plotkin": k.formula("Max(1 - delta*q/(q - 1), 0)"),
    },
    "paper-a-q2": {
        "q1a": Key(SetOf(shapes.Boolean(2)), frozenset(AFFINE[:2])),
        "q1b": Key(SetOf(shapes.Boolean(2)), frozenset(AFFINE)),
        "q2a": k.formula("Sum(binomial(m, j), (j, 0, r))"), "q2b": k.formula("2**m"),
        "q4": k.basis("11111111 01010101 00110011 00001111"), "q6c": k.formula("2**m - 2"),
    },
    "paper-a-q2-decoding": {
        "shifted": k.word("00101110"), "q8": k.word("11111111"),
        "q9b": Key(ListOf(shapes.Word(F2)), ws("11010001 101"), doubles_the_weight),
        "q11c": k.spelled("m 2^m | O(m 2^m) | m*2^m | O(n log n)", "2^m | O(2^m)", "m", "4^m"),
        "q11d": k.formulas("2**(m - 1)", "2**(m - 2) - 1"),
    },
}  # fmt: skip

PAPER_B = {
    "paper-b-q2": {"a": k.formula("n*2**(k - 1)"), "b": k.formula("n*2**(k - 1)/(2**k - 1)")},
    "paper-b-q3": {
        "sums1": pairs("12 34 56 78"), "sums2": pairs("13 24 57 68"), "sums3": pairs("15 26 37 48"),
        "votes1": k.word("1000"), "votes2": k.word("1011"), "votes3": k.word("1011"), "residual": k.word("10111111"),
        "message": k.word("1101"), "sent": k.word("11000011"), "message2": k.word("0011"), "sent2": k.word("10101010"),
    },
    "paper-b-q4": {
        "G12": k.basis("0011 0101 1111"), "G22": k.basis("1111 0101 0011 0001"),
        "block": lambda own: k.matrix([(0, 0, 0, 0, *v) for v in own["G12"]] + [u + u for u in own["G22"]]),
        "rank": k.number(7), "same": YES,
    },
    "paper-b-q5": {
        "uncoded": k.formula("1 - (1 - p)**6"), "uncoded_value": k.real("0.264908109375"),
        "bit": k.formula(RIGHT_BIT), "repeated": k.formula(f"1 - ({RIGHT_BIT})**6"),
        "repeated_value": k.real("0.00692866223708"), "coded": k.formula(WRONG_PIXEL),
        "coded_value": k.real("0.000139082030666"), "mean": k.real("81.00137466"), "picture": k.real("0.9998989743", 4),
    },
}  # fmt: skip

PAPER_C = {
    "paper-c-field": {
        "powers": k.numbers(1, 2, 4, 8, 9, 11, 15, 7, 14, 5, 10, 13, 3, 6, 12),
        "logs": k.numbers(0, 1, 12, 2, 9, 13, 7, 3, 4, 10, 5, 14, 11, 8, 6),
        "table": k.matrix([[b ^ c if c < b else F16.mul(b, c) for c in range(1, 16)] for b in range(1, 16)], F16),
    },
    "paper-c-q1": {
        "GD": k.basis("1000100 0100010 0010110 0001001", columns=True),
        "G": k.basis("100010 010001 001011", columns=True), "H": k.basis("000100 101010 011001"),
        "parameters": k.parameters(6, 3, 2, 2), "table": lambda own: k.syndrome_table(own["H"], every_leader=True),
    },
    "paper-c-q2": {
        "ham_parameters": k.parameters(15, 11, 3, 2), "ham_perfect": YES, "ham_mds": NO,
        "rs_parameters": k.parameters(15, 9, 7, 16), "g": k.poly("1,3,1,4,7,13,15", F16, listed=True),
        "rs_mds": YES, "ball": k.number(1559476), "rs_perfect": NO,
    },
    "paper-c-q3": {
        "irreducible": YES, "period": k.number(15), "primitive": k.elements(F16, 2, 4, 6, 7, 9, 12, 13, 14),
        "five": k.elements(F16, 3, 5, 8, 15), "three": k.elements(F16, 10, 11),
        "product": k.element(F16, F16.mul(13, 6)), "inverse": k.element(F16, F16.inv(13)),
    },
    "paper-c-q4": {"table": euclid_table(BINARY_EUCLID, F2), "inverse": k.poly("100001", listed=True)},
    "paper-c-q5": {
        "last": k.formula("2*t"), "bounds": k.parameters("2**k - 1", "2**k - 1 - k*t", "2*t + 1"),
        "cubes": k.word("8,5,8,3,1,1,3,5,15,5,3,15,15,8,1", F16), "H": k.matrix(BCH_ROWS),
        "parameters": k.parameters(15, 7, 5, 2),
    },
    "paper-c-q6": {
        "S8": k.element(F16, 11), "table": euclid_table(KEY_EQUATION, F16),
        "locator": multiple(k.poly("4,10,6,12,10", F16, listed=True), F16),
        "evaluator": lambda own: scaled_like(k.poly("12,15,3,11", F16, listed=True), F16, own["locator"], 10),
        "roots": k.elements(F16, 6, 11, 12, 15),
        "slopes": lambda own: Key(
            ListOf(shapes.Element(F16)),
            tuple(value_at(F16, derivative(F16, own["locator"]), z) for z in (6, 11, 12, 15))
        ),
        "exponents": k.number_set(2, 10, 1, 9), "values": Key(ListOf(shapes.Element(F16)), (14, 2, 14, 1)),
        "decoded": k.word("1,10,3,4,10,0,2,13,15,3,6,7,15,0,0", F16),
    },
}  # fmt: skip

PAPER_D = {
    "paper-d-q1": {
        "A": k.matrix("1002 0102 0012", F3), "B": k.matrix("1002 0102 0012", F3), "same": YES,
        "H": k.basis("1111", F3), "z": k.word("000", F3), "P": k.parameters(4, 3, 2, 3),
    },
    "paper-d-q2": {
        "a": k.formula("binomial(n, n/2)"), "b1": k.formula("n - 2*s"), "b2": NO,
        "c": k.formula("Sum(binomial(n/2, j)**2, (j, 0, r))"), "d1": k.formula("2*floor((d - 1)/2)"),
        "d2": k.formula("binomial(n, n/2)/Sum(binomial(n/2, j)**2, (j, 0, floor((d - 1)/2)))"),
    },
    "paper-d-q3": {
        "unknowns": k.formula("n - 1"), "H": k.matrix("11110 12341", F5), "u": multiple(k.word("43214", F5), F5),
        "G": lambda own: k.matrix([codes.scale(F5, own["u"][3], row) for row in ws("43210 41140 42314")], F5),
    },
    "paper-d-q4": {
        "H": k.matrix("111111 654321 142241 661611", F7), "s": k.word("3103", F7), "polynomial": k.poly("3013", F7),
        "locator": multiple(k.poly("421", F7), F7),
        "evaluator": lambda own: scaled_like(k.poly("3", F7), F7, own["locator"], 1),
        "slope": lambda own: scaled_like(k.poly("12", F7), F7, own["locator"], 1),
        "roots": k.elements(F7, 1, 2), "positions": k.number_set(6, 3),
        "e": k.word("004006", F7), "c": k.word("265620", F7), "check": k.word("0000", F7),
    },
}  # fmt: skip

PAPERS = PAPER_A | PAPER_B | PAPER_C | PAPER_D
