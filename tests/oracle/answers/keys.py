"""What a right answer to one part is, and short ways to say so."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product

from tests.oracle import codes
from tests.oracle.answers import containers, shapes
from tests.oracle.answers.containers import ListOf, SetOf
from tests.oracle.answers.formulas import Formula
from tests.oracle.field import field, trim

F2, F3, F5, F7, F11 = map(field, (2, 3, 5, 7, 11))


@dataclass
class Key:
    """`value` is right. If there is a choice, `valid` tests one, and `draw` makes one from a random generator."""

    shape: shapes.Shape
    value: object
    valid: Callable | None = None
    draw: Callable | None = None

    def holds(self, answer):
        return bool(self.valid(answer)) if self.valid else self.shape.same(answer, self.value)

    def right(self, rng):
        """A right answer: drawn, or else reached by a random walk that stays valid."""
        answer = self.draw(rng) if self.draw else self.value
        for _ in range(30 if self.valid and not self.draw else 0):
            step = self.shape.mutate(answer, rng)
            answer = step if self.holds(step) else answer
        assert self.holds(answer)
        return answer

    def wrong(self, rng):
        start = self.right(rng)
        return next(mutant for _ in range(200) if not self.holds(mutant := self.shape.mutate(start, rng)))


def w(text):
    """A word, packed or with commas."""
    return tuple(map(int, text.split(",") if "," in text else text)) if isinstance(text, str) else tuple(text)


def ws(text):
    return tuple(map(w, text.split() if isinstance(text, str) else text))


def descending(text):
    """The polynomial with these coefficients from the highest power down."""
    return trim(w(text)[::-1])


def transposed(rows):
    return tuple(zip(*rows, strict=True))


def times(F, rows, u):
    """The product of a matrix and a column."""
    return tuple(F.dot(row, u) for row in rows)


@cache
def span(F, rows):
    return codes.span(F, rows, len(rows[0]))


@cache
def checked_by(F, rows):
    return codes.dual(F, rows, len(rows[0]))


def is_independent(F, rows):
    return len(span(F, rows)) == F.q ** len(rows)


def basis_of(F, code, rng=None):
    """A random basis, or the first."""
    rows, found = (), {(0,) * len(min(code))}
    while len(found) < len(code):
        rest = sorted(code - found)
        rows += (rng.choice(rest) if rng else rest[0],)
        found = span(F, rows)
    return rows


YES, NO = Key(shapes.Truth(), True), Key(shapes.Truth(), False)


def truth(value):
    return YES if value else NO


def number(n):
    return Key(shapes.Integer(), n)


def real(value, digits=3):
    return Key(shapes.Real(digits), Fraction(value))


def numbers(*values):
    return Key(ListOf(shapes.Integer()), values)


def number_set(*values):
    return Key(SetOf(shapes.Integer()), frozenset(values))


def weights(n, counts):
    return Key(containers.Weights(shapes.Integer()), tuple(counts.get(i, 0) for i in range(n + 1)))


def parameters(n, k, d, q=None):
    return Key(containers.Parameters(Formula() if isinstance(n, str) else shapes.Integer(), q), (n, k, d))


def formula(text):
    return Key(Formula(), text)


def formulas(*texts):
    return Key(ListOf(Formula()), texts)


def enumerator(code, x="x", y="y", first=0):
    """The sum of x^(n-w) y^w over some words, from the weight `first` on."""
    n = len(min(code))
    counts = enumerate(codes.weight_distribution(code, n))
    return formula(" + ".join(f"{count}*{x}**{n - i}*{y}**{i}" for i, count in counts if count and i >= first))


def element(F, b):
    return Key(shapes.Element(F), b)


def elements(F, *labels):
    return Key(SetOf(shapes.Element(F)), frozenset(labels))


def word(text, F=F2, valid=None):
    return Key(shapes.Word(F), w(text), valid)


def words(text, F=F2, valid=None):
    return Key(SetOf(shapes.Word(F)), frozenset(ws(text)), valid)


def matrix(text, F=F2, valid=None, draw=None):
    return Key(shapes.Matrix(F), ws(text), valid, draw)


def poly(text, F=F2, listed=False):
    return Key(shapes.Polynomial(F, listed), descending(text))


def polys(text, F=F2):
    return Key(SetOf(shapes.Polynomial(F)), frozenset(map(descending, text.split())))


def factors(text, F=F2):
    return Key(shapes.Factors(F), tuple(sorted(map(descending, text.split()))))


def spelled(right, *wrong):
    """Each argument lists the spellings of one meaning, with bars between."""
    return Key(shapes.Spelled({texts: texts.split(" | ") for texts in (right, *wrong)}), right)


def basis(text, F=F2, columns=False):
    """Any basis of the row space of a matrix, as rows or as columns."""
    rows, turned = ws(text), transposed if columns else tuple

    def valid(answer):
        given = turned(answer)
        return len(given) == len(rows) and span(F, given) == span(F, rows)

    return matrix(turned(rows), F, valid, lambda rng: turned(basis_of(F, span(F, rows), rng)))


def dual_basis(rows, F=F2):
    return basis(basis_of(F, checked_by(F, ws(rows))), F)


def nearest(code, y, F=F2):
    closest = codes.nearest(code, w(y))
    return word(min(closest), F, closest.__contains__)


@cache
def leaders(F, H):
    """All the lightest words with each syndrome."""
    cosets = {}
    for u in product(range(F.q), repeat=len(H[0])):
        cosets.setdefault(times(F, H, u), []).append(u)
    return {s: frozenset(codes.nearest(coset, (0,) * len(H[0]))) for s, coset in cosets.items()}


def syndrome_table(H, F=F2, every_leader=False):
    tied = leaders(F, ws(H))

    def valid(rows):
        return sorted(s for s, _ in rows) == sorted(tied) and all(given <= tied[s] for s, given in rows)

    def draw(rng):
        return frozenset((s, frozenset([rng.choice(sorted(tied[s]))])) for s in tied)

    return Key(containers.SyndromeTable(F), frozenset(tied.items()), *(() if every_leader else (valid, draw)))


def standard_array(G, first_column):
    """Any standard array of a binary code; `first_column` is one choice of leaders."""
    code, zero = span(F2, ws(G)), ws(first_column)[0]

    def array(heads, top):
        return tuple(tuple(codes.add(F2, head, c) for c in top) for head in heads)

    def valid(rows):
        is_laid_out = set(rows[0]) == code and rows[0][0] == zero and rows == array(transposed(rows)[0], rows[0])
        is_whole = sorted(u for row in rows for u in row) == codes.space(2, len(zero))
        return is_laid_out and is_whole and all(row[0] in codes.nearest(row, zero) for row in rows)

    def draw(rng):
        heads = [rng.choice(sorted(codes.nearest(row, zero))) for row in array(ws(first_column)[1:], code)]
        return array([zero, *shapes.shuffled(heads, rng)], [zero, *shapes.shuffled(code - {zero}, rng)])

    return Key(containers.StandardArray(F2), array(ws(first_column), sorted(code)), valid, draw)


def hamming_matrix(text, F=F2, generator=False):
    """A check matrix, or a generator matrix, of any code with a Hamming code's parameters: those are Hamming codes."""
    rows = ws(text)

    def valid(answer):
        code = (span if generator else checked_by)(F, answer)
        return len(answer) == len(rows) and is_independent(F, answer) and codes.minimum_weight(code) == 3

    def draw(rng):
        columns = [codes.scale(F, rng.randrange(1, F.q), column) for column in shapes.shuffled(transposed(rows), rng)]
        return basis_of(F, span(F, transposed(columns)), rng)

    return matrix(rows, F, valid, draw)
