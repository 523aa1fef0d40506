"""The exercises, worked examples and revision skills of the notes. Polynomials are typed highest power first."""

import math
from fractions import Fraction

from tests.oracle import codes
from tests.oracle.answers import keys as k
from tests.oracle.answers import shapes
from tests.oracle.answers.containers import ListOf, SetOf, Table
from tests.oracle.answers.keys import F2, F3, F5, F7, F11, NO, YES, Key, checked_by, span, times, transposed, w, ws
from tests.oracle.field import cyclic_modulus, divide, monic_polynomials, multiply

SIGMA_ROWS = ws("1001110 0100111 0011101")
SIGMA = frozenset(ws("0000000 1001110 0100111 1010011 1101001 1110100 0111010 0011101"))
HAMMING = "x**7 + 7*x**4*y**3 + 7*x**3*y**4 + y**7"
EVEN = "((x + y)**n + (x - y)**n)/2"
LUHN = (0, 2, 4, 6, 8, 1, 3, 5, 7, 9)
LISTED = ws("00000 01221 12102 22210")
SIX_BITS = ws("110100 011010 111001")
TETRACODE = ws("1012 0111")
SIX_CHECKS = "001000 100100 110010 010001"
CUBIC_MULTIPLES = "11110000 01111000 00111100 00011110 00001111"
PLANE = "101 010 111, 001 110 111, 001 011 010, 011 100 111, 001 100 101, 011 101 110, 100 110 010"


def names(n):
    """Spellings of the names of four binary codes of length n."""
    return {
        "zero": f"zero code({n}) | zero code | the zero code | {{0}}",
        "repetition": f"Rep({n}) | repetition | the repetition code | Rep({n}, F_2)",
        "even": f"E({n}) | E_{{{n}}} | the even weight code | even-weight code of length {n}",
        "whole": f"whole space({n}) | whole space | F_2^{{{n}}} | the trivial code | GF(2)^({n})",
    }


def named(right, n):
    others = names(n)
    return k.spelled(others.pop(right, right), *others.values())


def condition(right):
    others = {
        "even": "n mod 2 = 0 | n even | n is even | n ≡ 0 mod 2",
        "odd": "n mod 2 = 1 | n odd | n is odd | n ≡ 1 (mod 2)",
        "short": r"n <= 2 | n < 3 | n \le 2 | n = 1 or n = 2",
        "longer": "n <= 3 | n < 4",
        "any": "always | n >= 1",
    }
    return k.spelled(others.pop(right), *others.values())


def luhn_total(u):
    return sum(LUHN[b] for b in u[::2]) + sum(u[1::2])


def is_even(u):
    return codes.weight(u) % 2 == 0


def is_burst_witness(u):
    ones = [j for j, b in enumerate(u) if b]
    return len(ones) == 2 and ones[1] - ones[0] >= 3


def column_head(array, y):
    return k.word(next(array[0][row.index(w(y))] for row in array if w(y) in row))


def single_error(array, is_leader):
    found = [e for e in ws("1000 0100 0010 0001") if (e in transposed(array)[0]) == is_leader]
    return k.word(found[0], valid=found.__contains__)


def cyclic_table(text, *columns):
    """Rows with commas between. The columns g, h and dual hold binary polynomials, and - is no number."""
    row = ListOf(*(shapes.Optional() if name in "kd" else shapes.Polynomial(F2) for name in columns))

    def cell(name, written):
        return k.descending(written) if name not in "kd" else None if written == "-" else int(written)

    return Key(Table(row, columns), frozenset(tuple(map(cell, columns, line.split())) for line in text.split(",")))


def ternary_cyclic_codes(n):
    divisions = [(g, *divide(F3, cyclic_modulus(F3, n), g)) for i in range(n + 1) for g in monic_polynomials(F3, i)]
    row = ListOf(shapes.Polynomial(F3), shapes.Polynomial(F3), shapes.Integer())
    return Key(Table(row, "ghk"), frozenset((g, h, len(h) - 1) for g, h, rest in divisions if not rest))


def moves_one_simplex_code_to_the_other(positions):
    if sorted(positions) != list(range(1, 8)):
        return False
    moved = tuple(tuple(row[positions.index(j)] for j in range(1, 8)) for row in ws("1011100 0101110 0010111"))
    return span(F2, moved) == span(F2, ws("1110100 0111010 0011101"))


def monomial_rows(points):
    terms = [(), (0,), (1,), (2,), (0, 1), (0, 2), (1, 2), (0, 1, 2)]
    return tuple(tuple(math.prod(point[i] for i in term) for point in points) for term in terms)


def normal_form(u):
    """With x1 fastest, a monomial's coefficient is the sum of the values at the points below it."""
    present = (i for i in range(8) if sum(u[j] for j in range(8) if j & i == j) % 2)
    return Key(shapes.Boolean(3), frozenset(tuple(b + 1 for b in range(3) if i >> b & 1) for i in present))


def gram(F, rows):
    return tuple(times(F, rows, row) for row in rows)


DISTANCE = {
    "lost-bit": {"bit": k.number(0), "start": k.number(2)},
    "luhn-check": {
        "table": k.numbers(*LUHN), "bijective": YES, "words": k.number(10**15),
        "total": k.number(luhn_total(w("4000123456789017"))), "valid": YES,
    },
    "three-noisy-copies": {"sent": k.word("111000")},
    "simplex-neighbours": {
        "distances": k.number_set(4), "decoded": k.word("1001110"), "sizes": k.number_set(1, 3, 7),
        "tie": k.word("1100000", valid=lambda u: len(codes.nearest(SIGMA, u)) > 1),
        "most": k.word("1111111", valid=lambda u: len(codes.nearest(SIGMA, u)) == 7),
    },
    "first-distances": {
        "near": k.number(1), "far": k.number(2), "letters": k.number(2), "added": k.word("111101"), "smaller": YES,
    },
    "code-from-a-list": {
        "apart": k.number(codes.distance(*LISTED[1:3])), "d": k.number(codes.minimum_distance(LISTED)),
        "k": k.real(math.log(4, 3)), "rate": k.real(math.log(4, 3) / 5),
        "detected": k.number(3), "corrected": k.number(1), "decoded": k.nearest(LISTED, "12112", F3),
    },
    "symmetric-channel": {
        "formula": k.formula("binomial(n, i)*p**i*(1 - p)**(n - i)"), "value": k.real(Fraction(21 * 9**5, 10**7)),
    },
}  # fmt: skip

BOUNDS = {
    "three-small-codes": {
        "T_parameters": k.parameters("n", "n", "1"), "T_errors": k.numbers(0, 0), "T_perfect": YES, "T_mds": YES,
        "B_parameters": k.parameters(2, 1, 2, 2), "B_errors": k.numbers(1, 0), "B_perfect": NO, "B_mds": YES,
        "L_parameters": k.parameters(16, 15, 2, 10), "L_errors": k.numbers(1, 0), "L_perfect": NO, "L_mds": YES,
        "L_word": k.word("18" + "0" * 14, None, lambda u: codes.weight(u) == 2 and luhn_total(u) % 10 == 0),
    },
    "cheapest-alphabet": {"best": k.number(3)},
    "hamming-and-singleton": {
        "hamming": k.formula("q**n/Sum(binomial(n, j)*(q - 1)**j, (j, 0, t))"),
        "singleton": k.formula("q**(n - d + 1)"),
    },
    "perfect-or-mds": {
        "d": k.number(codes.minimum_weight(span(F3, ws("10112 01121")))),
        "hamming": k.number(243 // 11), "singleton": k.number(27), "perfect": NO, "mds": NO,
        "example": k.words("00000 11111", valid=lambda code: codes.minimum_distance(code) == 5),
    },
}  # fmt: skip

LINEAR_CODES = {
    "ternary-code": {
        "S": k.matrix("1022 0121", F3), "H": k.basis("1110 1201", F3),
        "s": lambda own: k.word(times(F3, own["H"], w("1111")), F3),
        "w": k.word("0121", F3, lambda u: u in span(F3, ws("0121 2011")) and codes.weight(u) == 3),
    },
    "repetition-generator": {"G": k.basis("11111", F7)},
    "isbn": {
        "parameters": k.parameters(10, 9, 2, 11), "perfect": NO,
        "lightest": k.word("0000110000", F11, lambda u: codes.weight(u) == 2 and not F11.dot(u, range(1, 11))),
    },
    "list-a-ternary-code": {
        "words": k.words("0000 2011 1022 0121 2102 1110 0212 2220 1201", F3),
        "d": k.number(3), "perfect": YES, "mds": YES, "S": k.matrix("1022 0121", F3), "self_dual": YES,
    },
    "parity-extension": {
        "whole": k.spelled("E(n + 1) | E_{n+1} | the even weight code", "E_n | E(n)", "Rep(n+1)", "F_2^(n+1)"),
        "even": NO, "difference": k.word("00011", valid=lambda u: is_even(u) and u[-1]),
        "repetition": condition("odd"), "four": k.words("00000 11110"), "detection": YES, "correction": NO,
    },
    "standard-form-or-not": {
        "words": k.words("0000 0011 1100 1111"), "exists": NO,
        "S": k.matrix([[*(int(i == j) for j in range(9)), i + 1] for i in range(9)], F11),
    },
    "simplex-generators": {
        "S": k.matrix(SIGMA_ROWS), "shape": k.numbers(3, 7), "repeats": NO, "same": YES,
        "G": k.matrix("1101001 1110100 0111010", F2, lambda G: k.basis(SIGMA_ROWS).holds(G) and G != SIGMA_ROWS),
        "moved": k.matrix(
            "0101110 1000111 0011101", F2,
            lambda G: sorted(transposed(G)) == sorted(transposed(SIGMA_ROWS)) and span(F2, G) != SIGMA,
        ),
    },
    "basic-generators": {"whole": k.basis("100 010 001"), "repetition": k.basis("111"), "even": k.basis("011 101")},
    "basic-parameters": {"repetition": k.parameters("n", "1", "n"), "even": k.parameters("n", "n - 1", "2")},
    "reduce-and-name": {
        "S": k.matrix("10001 01001 00101 00011"), "name": named("even", 5), "parameters": k.parameters(5, 4, 2, 2),
    },
    "from-a-generator": {
        "sizes": k.numbers(3, 6, 8), "c": k.word(times(F2, transposed(SIX_BITS), w("101"))),
        "S": k.matrix(sorted((c for c in span(F2, SIX_BITS) if sum(c[:3]) == 1), reverse=True)),
        "words": k.words(span(F2, SIX_BITS)), "W": k.enumerator(span(F2, SIX_BITS)),
        "undetected": k.enumerator(span(F2, SIX_BITS), "(1 - p)", "p", first=1),
        "correct": k.enumerator(list(map(min, k.leaders(F2, k.dual_basis(SIX_BITS).value).values())), "(1 - p)", "p"),
    },
    "distance-from-columns": {
        "d": k.number(3),
        "lightest": k.word("1022", F3, lambda u: u in checked_by(F3, ws("1110 1201")) and codes.weight(u) == 3),
    },
    "projective-plane": {
        "points": k.words("001 010 011 100 101 110 111"),
        "lines": Key(SetOf(SetOf(shapes.Word(F2))), frozenset(frozenset(ws(line)) for line in PLANE.split(","))),
        "table": k.words("1110100 0111010 0011101 1001110 0100111 1010011 1101001"),
        "name": k.spelled("Simplex(3) | the simplex code | Sigma(3, 2)", "Ham(3, 2) | Hamming code", "E_7"),
    },
}  # fmt: skip

DECODING = {
    "array-of-the-whole-space": {
        "array": k.standard_array("10 01", "00"), "unique": YES,
        "undetected": k.formula("2*p - p**2"), "misdecoded": k.formula("2*p - p**2"), "gain": NO,
    },
    "array-of-a-parity-code": {
        "array": k.standard_array("101 011", "000 010"), "unique": NO, "detects": YES, "corrects": NO,
        "undetected": k.formula("3*p**2*(1 - p)"), "misdecoded": k.formula("2*p - p**2"),
    },
    "array-of-a-five-bit-code": {
        "array": k.standard_array("10110 01011", "00000 10000 01000 00100 00010 00001 11000 01100"), "unique": NO,
        "W": k.formula("x**5 + 2*x**2*y**3 + x*y**4"), "undetected": k.formula("2*p**3 - 3*p**4 + p**5"),
        "misdecoded": k.formula("8*p**2 - 14*p**3 + 9*p**4 - 2*p**5"),
        "undetected_value": k.real("1.9701e-6"), "misdecoded_value": k.real("7.860898e-4"),
        "rate": k.real("0.4"), "gain": YES,
    },
    "standard-array": {
        "array": k.standard_array("0111 1011", "0000 0001 0010 0100"),
        "first": lambda own: column_head(own["array"], "0011"), "second": k.word("1100"),
        "repaired": lambda own: single_error(own["array"], is_leader=True),
        "missed": lambda own: single_error(own["array"], is_leader=False),
        "W": k.formula("x**4 + x**2*y**2 + 2*x*y**3"), "undetected": k.formula("p**2 - p**4"),
        "correct": k.formula("(1 - p)**4 + 3*p*(1 - p)**3"), "memory": k.number(48),
    },
    "syndrome-table": {
        "table": k.syndrome_table(SIX_CHECKS), "weights": k.numbers(1, 6, 7, 2),
        "s": k.word("1010"), "decoded": k.word("110101"),
    },
    "syndrome-decoding": {
        "product": k.element(F3, F3.dot(w("1201"), w("2211"))), "H": k.dual_basis(TETRACODE, F3),
        "s": lambda own: k.word(times(F3, own["H"], w("2211")), F3),
        "member": k.truth(w("1201") in span(F3, TETRACODE)), "table": lambda own: k.syndrome_table(own["H"], F3),
        "decoded": k.nearest(span(F3, TETRACODE), "2211", F3),
    },
}  # fmt: skip

ENUMERATORS = {
    "first-enumerators": {
        "values": k.formulas("0", "1", "q**k"), "simplex": k.formula("x**7 + 7*x**3*y**4"),
        "whole_binary": k.formula("(x + y)**n"), "whole": k.formula("(x + (q - 1)*y)**n"),
        "repetition_binary": k.formula("x**n + y**n"), "repetition": k.formula("x**n + (q - 1)*y**n"),
        "three": k.formula("x**3 + 3*x*y**2"), "even": k.formula(EVEN),
    },
    "macwilliams-identity": {"even": k.formula(EVEN), "hamming": k.formula(HAMMING)},
    "enumerator-of-a-dual": {
        "W": k.enumerator(span(F3, ws("10120 01110"))), "dual": k.enumerator(checked_by(F3, ws("10120 01110"))),
    },
    "self-dual-enumerator": {"transformed": k.formula("16*x**8 + 224*x**4*y**4 + 16*y**8"), "agrees": YES},
    "average-weight": {
        "repetition": k.formula("n*(1 - 1/q)"), "whole": k.formula("n*(q - 1)/q"),
        "given": k.real(Fraction(sum(map(codes.weight, span(F3, ws("102010 011020")))), 9)),
    },
}  # fmt: skip

DUALITY = {
    "first-facts-on-duals": {"product": k.element(F2, 1)},
    "self-orthogonal-codes": {
        "repetition": condition("even"), "even": condition("short"),
        "pair": k.words("11000 01100", valid=lambda S: len(S) == 2 and all(map(is_even, S)) and F2.dot(*S)),
    },
    "self-dual-codes": {
        "gram": k.matrix("00 00"), "binary": YES,
        "quinary": k.matrix(
            "100200 010020 001002", F5,
            lambda G: len(G) == 3 and not any(map(any, gram(F5, G))) and k.is_independent(F5, G),
        ),
    },
    "basic-duals": {
        "shape": k.formulas("n", "n - k"), "isbn": k.basis([range(1, 11)], F11),
        "whole": named("zero", "n"), "repetition": named("even", "n"), "even": named("repetition", "n"),
    },
    "testing-self-duality": {
        "gram": k.matrix(gram(F3, ws("111000 012111")), F3), "orthogonal": NO, "self_dual": NO,
        "H": k.dual_basis("111000 012111", F3),
    },
}  # fmt: skip

HAMMING_CODES = {
    "all-ones-word": {"s": k.word("000"), "member": YES, "farthest": k.number(7)},
    "seven-bit-hamming-code": {
        "G": k.hamming_matrix("1000111 0100110 0010101 0001011", generator=True),
        "words": lambda own: k.words(span(F2, own["G"])), "W": k.formula(HAMMING),
    },
    "extended-hamming-code": {"W": k.formula("x**8 + 14*x**4*y**4 + y**8"), "parameters": k.parameters(8, 4, 4, 2)},
    "hamming-matrices": {"H": k.hamming_matrix("1110100 1101010 1011001"), "G": lambda own: k.dual_basis(own["H"])},
    "hamming-and-simplex-parameters": {
        "hamming": k.parameters("(q**r - 1)/(q - 1)", "(q**r - 1)/(q - 1) - r", "3"),
        "simplex": k.parameters("(q**r - 1)/(q - 1)", "r", "q**(r - 1)"),
        "W": k.formula("x**((q**r - 1)/(q - 1)) + (q**r - 1)*x**((q**(r - 1) - 1)/(q - 1))*y**(q**(r - 1))"),
    },
    "build-and-decode": {
        "H": k.hamming_matrix("011111 101234", F5), "G": lambda own: k.dual_basis(own["H"], F5),
        "s": lambda own: k.word(times(F5, own["H"], w("123401")), F5),
        "decoded": lambda own: k.nearest(checked_by(F5, own["H"]), "123401", F5),
    },
}  # fmt: skip

CYCLIC_CODES = {
    "cyclic-weights": {"name": named("whole", "n")},
    "bursts": {"light": YES, "converse": NO, "witness": k.word("100100", valid=is_burst_witness)},
    "crc-ccitt": {
        "G_shape": k.numbers(32751, 32767), "H_shape": k.numbers(16, 32767), "h_degree": k.number(32751),
        "rate": k.real("32751/32767", 4), "d": k.number(4),
    },
    "cyclic-codes-of-length-3": {
        "even": k.polys("0 11 110 101"), "g": k.poly("11"),
        "table": cyclic_table("1 3 1 1001, 11 2 2 111, 111 1 3 11, 1001 0 - 1", "g", "k", "d", "dual"),
    },
    "cyclic-codes-of-length-7": {
        "factors": k.factors("11 1011 1101"), "generators": k.polys("1 11 1011 1101 11101 10111 1111111 10000001"),
        "table": cyclic_table(
            "1 7 1, 11 6 2, 1011 4 3, 1101 4 3, 11101 3 4, 10111 3 4, 1111111 1 7, 10000001 0 -", "g", "k", "d"
        ),
        "perfect": k.polys("1 1011 1101 1111111"),
        "classes": Key(
            SetOf(SetOf(shapes.Polynomial(F2))), frozenset([k.polys("1011 1101").value, k.polys("11101 10111").value])
        ),
        "witness": Key(ListOf(shapes.Integer()), (1, 6, 5, 2, 3, 4, 7), moves_one_simplex_code_to_the_other),
    },
    "long-division": {"Q": k.poly("1101"), "r": k.poly("10")},
    "cyclic-hamming-codes": {"generators": k.polys("1011 1101")},
    "from-a-generator-polynomial": {
        "polynomial": k.poly("1101001", F3), "vector": k.word("20100100", F3), "g": k.poly("1111", F3),
        "k": k.number(5), "h": k.poly(divide(F3, cyclic_modulus(F3, 8), w("1111"))[0][::-1], F3),
        "G": k.basis(CUBIC_MULTIPLES, F3), "H": k.dual_basis(CUBIC_MULTIPLES, F3),
    },
    "all-cyclic-codes": {
        "factors": k.factors("11 12 101", F3), "number": k.number(8), "table": ternary_cyclic_codes(4),
    },
    "bch-decoding": {"g": k.poly("111010001"), "positions": k.number_set(3, 12), "decoded": k.word("100010111000000")},
}  # fmt: skip

GOLAY_CODES = {
    "binary-golay-code": {
        "factors": k.factors("11 110001110101 101011100011"), "vector": k.word("10101110001100000000000"),
        "parameters": k.parameters(23, 12, 7, 2), "ball": k.number(2048), "perfect": YES,
        "weights": k.weights(23, {0: 1, 7: 253, 8: 506, 11: 1288, 12: 1288, 15: 506, 16: 253, 23: 1}),
        "reversed": k.poly("101011100011"),
    },
    "ternary-golay-code": {
        "factors": k.factors("12 112102 102122", F3), "parameters": k.parameters(11, 6, 5, 3), "ball": k.number(243),
        "weights": k.weights(11, {0: 1, 5: 132, 6: 132, 8: 330, 9: 110, 11: 24}),
    },
    "extended-golay-code": {
        "parameters": k.parameters(24, 12, 8, 2), "errors": k.numbers(7, 3), "rate": k.real("1/2"), "thirteen": YES,
        "weights": k.weights(24, {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}),
    },
    "using-the-golay-code": {
        "c": k.word((*multiply(F3, w("1201"), w("201211")), 0, 0), F3), "member": NO,
        "r": k.poly(divide(F3, w("20121101000"), w("201211"))[1][::-1], F3),
    },
    "football-pool": {"words": k.number(729), "chance": k.real("1/729")},
    "which-perfect-codes-exist": {
        "ball": k.number(4096), "divides": YES, "ninety": NO,
        "lengths": k.number_set(3, 7, 15, 31), "seven": k.number_set(7, 23),
    },
}  # fmt: skip

REED_MULLER = {
    "codes-in-three-variables": {
        "points": Key(
            ListOf(shapes.Word(F2)), ws("001 010 011 100 101 110 111 000"),
            lambda points: sorted(points) == codes.space(2, 3),
            lambda rng: tuple(shapes.shuffled(codes.space(2, 3), rng)),
        ),
        "table": lambda own: k.matrix(monomial_rows(own["points"])),
        "G0": k.basis("11111111"),
        "G1": lambda own: k.basis(monomial_rows(own["points"])[:4]),
        "G2": lambda own: k.basis(monomial_rows(own["points"])[:7]),
        "G3": lambda own: k.basis(monomial_rows(own["points"])),
        "name0": named("repetition", 8), "name2": named("even", 8), "name3": named("whole", 8),
        "name1": named("extended Ham(3) | extended Ham(3, 2) | an extended Hamming code", 8),
    },
    "mariner-code": {
        "parameters": k.parameters(32, 6, 16, 2), "errors": k.numbers(15, 7),
        "W": k.formula("x**32 + 62*x**16*y**16 + y**32"),
    },
    "truth-tables": {
        "implication": k.word("11101111"), "polynomial": Key(shapes.Boolean(3), frozenset([(), (1, 2), (1, 2, 3)])),
        "product": k.word("00000011"), "form": normal_form(w("01101011")),
    },
    "reed-muller-parameters": {
        "general": k.parameters("2**m", "Sum(binomial(m, j), (j, 0, r))", "2**(m - r)"),
        "lowest": named("repetition", "2^m"), "highest": named("whole", "2^m"), "below": named("zero", "2^m"),
    },
    "majority-decoding": {"message": k.word("11010"), "sent": k.word("1100110000110011")},
}  # fmt: skip

NOTES = DISTANCE | BOUNDS | LINEAR_CODES | DECODING | ENUMERATORS | DUALITY | HAMMING_CODES
NOTES |= CYCLIC_CODES | GOLAY_CODES | REED_MULLER
