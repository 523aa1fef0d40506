"""The shapes of answers. Each can be written in a random notation and mutated; values are ints, tuples and sets."""

import math
import re
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction

from tests.oracle.field import cyclic_modulus, multiply, trim

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def frozen(data):
    return tuple(map(frozen, data)) if isinstance(data, list) else data


def replaced(items, i, item):
    return (*items[:i], item, *items[i + 1 :])


def shuffled(items, rng):
    return rng.sample(
        sorted(items, key=lambda item: repr(sorted(item) if isinstance(item, frozenset) else item)), len(items)
    )


class Shape:
    def from_json(self, data):
        """A value from the workbench's JSON."""
        return frozen(data)

    def same(self, first, second):
        return first == second

    def writer(self, rng):
        """A way to write the items of a list, all alike and with no separator of their own."""
        return lambda item: self.write(item, rng)


class Integer(Shape):
    def writer(self, rng):
        return str

    def write(self, n, rng):
        powers = [f"{b}^{{{e}}}" for b in (2, 3, 10) for e in range(6, 16) if b**e == n]
        return rng.choice([str(n), *powers])

    def mutate(self, n, rng):
        return rng.choice([n + 1, abs(n - 1), n + 2, 2 * n, n // 2])


class Optional(Integer):
    def writer(self, rng):
        nothing = rng.choice(["-", "undefined", "none"])
        return lambda n: nothing if n is None else str(n)

    def mutate(self, n, rng):
        return 0 if n is None else super().mutate(n, rng)


@dataclass
class Real(Shape):
    """A number that is wanted to so many significant digits, and is known to ten."""

    digits: int = 3

    def from_json(self, data):
        logs = re.fullmatch(r"log\((\d+)\)/\(?(?:(\d+)\*)?log\((\d+)\)\)?", str(data))
        return Fraction(math.log(int(logs[1]), int(logs[3])) / int(logs[2] or 1)) if logs else Fraction(data)

    def same(self, first, second):
        return abs(first - second) <= abs(second) / 10**9

    def write(self, number, rng):
        if number.denominator < 10**5 and rng.random() < 0.5:
            return rng.choice(["{}/{}", r"\frac{{{}}}{{{}}}"]).format(number.numerator, number.denominator)
        digits = self.digits + rng.randrange(4)
        rounded = Context(prec=digits).divide(number.numerator, number.denominator)
        mantissa, exponent = f"{rounded:.{digits - 1}e}".split("e")
        places = max(digits - 1 - int(exponent), 0)
        forms = [f"{rounded:.{places}f}", f"{mantissa}e{int(exponent)}", f"{mantissa} × 10^{int(exponent)}"]
        percent = f"{100 * rounded:.{max(places - 2, 0)}f}"
        return rng.choice(forms + [f"{percent}%", f"{percent.replace('.', ',')} %"] * (number < 1))

    def mutate(self, number, rng):
        unit = Fraction(10) ** (math.floor(math.log10(number)) + 1 - self.digits)
        return rng.choice([number - rng.randint(2, 9) * unit, number / 10, number / 2])


class Truth(Shape):
    def write(self, truth, rng):
        words = ["true", "yes", "T", "vrai"] if truth else ["false", "no", "F", "faux"]
        return rng.choice([str, str.upper, str.capitalize])(rng.choice(words))

    def mutate(self, truth, rng):
        return not truth


@dataclass
class Element(Shape):
    """`field` is an oracle field, or None for the decimal digits."""

    field: object

    @property
    def q(self):
        return self.field.q if self.field else 10

    def writer(self, rng):
        F = self.field
        if F and F.m > 1 and rng.random() < 0.4:
            form = rng.choice(["a^{}", r"\alpha^{{{}}}", "α^{}", "w^{}"])
            powers = {F.pow(F.p, i): form.format(i) for i in range(1, F.q - 1)}
            return lambda b: powers.get(b, str(b))
        if F and F.q == 11 and rng.random() < 0.5:
            return lambda b: "X" if b == 10 else str(b)
        if F and F.m == 1 and F.q > 2 and rng.random() < 0.15:
            return lambda b: "-1" if b == F.q - 1 else str(b)
        return str

    def write(self, b, rng):
        return self.writer(rng)(b)

    def mutate(self, b, rng):
        return (b + rng.randrange(1, self.q)) % self.q


class Word(Element):
    def writer(self, rng):
        if self.q <= 10 and rng.random() < 0.8:
            return lambda u: "".join(map(str, u))
        symbol = super().writer(rng)
        return lambda u: f"({', '.join(map(symbol, u))})"

    def write(self, u, rng):
        symbols = list(map(super().writer(rng), u))
        forms = [("({})", ", "), ("{}", " "), ("[ {} ]", " "), ("({})^T", ","), ("({})", r" \ ")]
        packed = [("{}", ""), ("{}", ""), ("({})", ""), (r"\underline{{{}}}", "")]
        around, between = rng.choice(forms + packed * (self.q <= 11 and all(len(b) == 1 for b in symbols)))
        return around.format(between.join(symbols))

    def mutate(self, u, rng):
        i, j = rng.randrange(len(u)), rng.randrange(len(u))
        changed = replaced(u, i, Element.mutate(self, u[i], rng))
        return rng.choice([changed, changed, changed, u[::-1], replaced(replaced(u, i, u[j]), j, u[i])])


class Matrix(Element):
    def write(self, rows, rng):
        symbol = Element.writer(self, rng)
        cells = [list(map(symbol, row)) for row in rows]
        forms = [
            ("{}", " ", "\n"),
            ("{}", "\t", "\n"),
            ("[{}]", " ", "; "),
            ("[[{}]]", ",", "],["),
            ("{{{{{}}}}}", ",", "},{"),
            ("|{}|", " ", "|\n|"),
            (r"\begin{{pmatrix}} {} \end{{pmatrix}}", " & ", r" \\ "),
            ("\\begin{{bmatrix}}\n{} \\\\\n\\end{{bmatrix}}", "&", " \\\\\n"),
        ]
        if self.q <= 10 and all(len(b) == 1 for row in cells for b in row):
            forms += [("{}", "", "\n"), ("{}", "", "; "), ("{}", "", " / ")]
        around, in_row, between = rng.choice(forms)
        return around.format(between.join(in_row.join(row) for row in cells))

    def mutate(self, rows, rng):
        i, j = rng.randrange(len(rows)), rng.randrange(len(rows))
        changed = replaced(rows, i, Word(self.field).mutate(rows[i], rng))
        dropped = rows[:i] + rows[i + 1 :] or changed
        exchanged = replaced(replaced(rows, i, rows[j]), j, rows[i])
        return rng.choice([changed, changed, changed, dropped, exchanged, replaced(rows, i, rows[j]), (*rows, rows[i])])


@dataclass
class Polynomial(Shape):
    """Coefficients come lowest power first. With `listed`, they may be written bare, highest first."""

    field: object
    listed: bool = False

    def writer(self, rng):
        x, times = rng.choice("xxxXz"), rng.choice(["", "", "*", "·"])
        power = rng.choice(["^{}".format, "^{{{}}}".format, "**{}".format, lambda i: str(i).translate(SUPERSCRIPTS)])
        order, plus = rng.choice([1, -1]), rng.choice([" + ", "+"])

        def term(i, c):
            return str(c) if i == 0 else f"{c}{times}" * (c > 1) + x + power(i) * (i > 1)

        return lambda f: plus.join([term(i, c) for i, c in enumerate(f) if c][::order]) or "0"

    def write(self, f, rng):
        if self.listed and f and rng.random() < 0.4:
            return (" " if self.field.q > 2 else "").join(map(str, reversed(f)))
        return self.writer(rng)(f)

    def mutate(self, f, rng):
        return trim(Word(self.field).mutate((*f, 0), rng))


@dataclass
class Factors(Shape):
    """The monic factors of x^n - 1, as a sorted tuple with repeats."""

    field: object

    def from_json(self, data):
        return tuple(sorted(tuple(item["polynomial"]) for item in data for _ in range(item["multiplicity"])))

    def write(self, factors, rng):
        write = Polynomial(self.field).writer(rng)
        return rng.choice(["", " ", " * "]).join(f"({write(f)})" for f in shuffled(factors, rng))

    def mutate(self, factors, rng):
        f, g, *rest = shuffled(factors, rng)
        changed = (*Word(self.field).mutate(f[:-1], rng), 1)
        whole = cyclic_modulus(self.field, sum(len(h) - 1 for h in factors))
        mutants = [[multiply(self.field, f, g), *rest], [g, *rest], [changed, g, *rest], [f, f, g, *rest], [whole]]
        return tuple(sorted(rng.choice(mutants)))


@dataclass
class Boolean(Shape):
    """A set of monomials, each a tuple of the numbers of its variables."""

    variables: int

    def from_json(self, data):
        return frozenset(tuple(map(int, re.findall(r"x(\d)", term))) for term in data.split("+") if term != "0")

    def writer(self, rng):
        form, times = rng.choice(["x{}", "x_{}", "x_{{{}}}", "X{}", "v{}"]), rng.choice(["", " ", "*"])
        return lambda f: " + ".join(times.join(map(form.format, term)) or "1" for term in shuffled(f, rng)) or "0"

    def write(self, f, rng):
        return self.writer(rng)(f)

    def mutate(self, f, rng):
        return f ^ {tuple(i + 1 for i in range(self.variables) if rng.random() < 0.5)}


@dataclass
class Spelled(Shape):
    """One of some meanings, such as the names of codes. `spellings` gives the ways to write each."""

    spellings: dict

    def from_json(self, data):
        return next((meaning for meaning, texts in self.spellings.items() if data in texts), data)

    def write(self, meaning, rng):
        return rng.choice(self.spellings[meaning])

    def mutate(self, meaning, rng):
        return rng.choice(list(self.spellings))
