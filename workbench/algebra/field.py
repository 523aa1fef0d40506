"""Alphabets and finite fields. A field computes on labels, the integers 0..q-1."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from typing import Any

import flint

from workbench.algebra.integers import digits, from_digits, prime_factors
from workbench.algebra.printing import Mathematics, polynomial_text
from workbench.conventions import conventions
from workbench.errors import InputError, UndefinedError

Labels = tuple[int, ...]

TABLE_SIZE = 2**16
"""Fields up to this size multiply by logarithm tables; larger ones ask FLINT."""


class Alphabet(Mathematics):
    """The symbols 0..q-1, with no arithmetic."""

    def __init__(self, q: int) -> None:
        if q < 2:
            raise InputError(f"an alphabet needs at least 2 symbols, not {q}")
        self.q = q
        self._key: tuple[int, Labels] = (q, ())

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Alphabet) and self._key == other._key)

    def __hash__(self) -> int:
        return self.q

    def __str__(self) -> str:
        return f"an alphabet of {self.q} symbols"

    def latex(self) -> str:
        return rf"\{{0, \ldots, {self.q - 1}\}}"

    def to_json(self) -> object:
        return self.q

    def label(self, value: int) -> int:
        """Check that an integer is one of the symbols."""
        if not 0 <= value < self.q:
            raise InputError(f"{value} is not a symbol of {self}, whose labels are 0 to {self.q - 1}")
        return value

    def show(self, label: int, *, latex: bool = False, entry: bool = False) -> str:
        """A symbol as it is printed, alone or as an `entry` of a word or matrix."""
        return str(label)


class Field(Alphabet):
    """GF(q), for q = p^m. Make one with `GF`. The base-p digits of a label are the coefficients of 1, a, a^2, ..."""

    def __init__(self, p: int, m: int) -> None:
        super().__init__(p**m)
        self.p, self.m = p, m

    def __str__(self) -> str:
        return f"GF({self.q})"

    def latex(self) -> str:
        return rf"\mathrm{{GF}}({self.q})"

    def label(self, value: int) -> int:
        """Check a label; -c stands for the negative of the element with label c."""
        return self.neg(-value) if -self.q < value < 0 else super().label(value)

    @property
    @abstractmethod
    def modulus(self) -> Labels:
        """The monic polynomial over GF(p) of which a is a root, lowest power first."""

    @property
    @abstractmethod
    def a(self) -> int:
        """The label of the class of x."""

    @abstractmethod
    def add(self, b: int, c: int) -> int: ...

    @abstractmethod
    def neg(self, b: int) -> int: ...

    @abstractmethod
    def mul(self, b: int, c: int) -> int: ...

    @abstractmethod
    def _power(self, b: int, exponent: int) -> int:
        """For b not zero and 0 <= exponent < q - 1."""

    @abstractmethod
    def flint_polynomial(self, coefficients: Sequence[int]) -> Any:
        """FLINT's polynomial with these labels."""

    def from_flint(self, element: Any) -> int:
        """The label of one of FLINT's coefficients."""
        return int(element)

    def sub(self, b: int, c: int) -> int:
        return self.add(b, self.neg(c))

    def inv(self, b: int) -> int:
        return self.pow(b, -1)

    def div(self, b: int, c: int) -> int:
        return self.mul(b, self.inv(c))

    def pow(self, b: int, exponent: int) -> int:
        """A power, with 0^0 = 1."""
        if b:
            return self._power(b, exponent % (self.q - 1))
        if exponent < 0:
            raise UndefinedError(f"division by zero in {self}")
        return 0 if exponent else 1

    def order(self, b: int) -> int:
        """The least k >= 1 with b^k = 1."""
        if b == 0:
            raise UndefinedError("0 has no multiplicative order")
        order = self.q - 1
        for prime in prime_factors(self.q - 1):
            while order % prime == 0 and self.pow(b, order // prime) == 1:
                order //= prime
        return order

    @cached_property
    def primitive(self) -> int:
        """The primitive element with the least label. That is a, if a is primitive and m > 1."""
        return next(b for b in range(1, self.q) if self.order(b) == self.q - 1)

    def scale(self, c: int, row: Sequence[int]) -> Labels:
        """The row c * row."""
        mul = self.mul
        return tuple([mul(c, b) for b in row])

    def add_multiple(self, row: Sequence[int], c: int, other: Sequence[int]) -> Labels:
        """The row `row + c * other`."""
        return tuple(map(self.add, row, other if c == 1 else self.scale(c, other)))

    def sum(self, labels: Iterable[int]) -> int:
        return reduce(int.__xor__ if self.p == 2 else self.add, labels, 0)

    def dot(self, u: Sequence[int], v: Sequence[int]) -> int:
        return self.sum(map(self.mul, u, v))


class PrimeField(Field):
    """The integers mod p. Its a is the least primitive root, as the Conway polynomial has it, unless one is given."""

    def __init__(self, p: int, a: int | None = None) -> None:
        super().__init__(p, 1)
        self._a = a
        self._key = (p, (1,))

    @property
    def modulus(self) -> Labels:
        return (self.neg(self.a), 1)

    @property
    def a(self) -> int:
        return self.primitive if self._a is None else self._a

    def add(self, b: int, c: int) -> int:
        return (b + c) % self.p

    def neg(self, b: int) -> int:
        return -b % self.p

    def mul(self, b: int, c: int) -> int:
        return b * c % self.p

    def _power(self, b: int, exponent: int) -> int:
        return pow(b, exponent, self.p)

    def flint_polynomial(self, coefficients: Sequence[int]) -> Any:
        if self.p < 2**63:
            return flint.nmod_poly(list(coefficients), self.p)
        return flint.fmpz_mod_poly_ctx(self.p)(list(coefficients))

    def add_multiple(self, row: Sequence[int], c: int, other: Sequence[int]) -> Labels:
        p = self.p
        if p == 2 and c:
            return tuple(map(int.__xor__, row, other))
        return tuple([(b + c * d) % p for b, d in zip(row, other, strict=True)])

    def dot(self, u: Sequence[int], v: Sequence[int]) -> int:
        return sum(map(int.__mul__, u, v)) % self.p


class ExtensionField(Field):
    """GF(p)[x] modulo an irreducible polynomial of degree m > 1, computed by FLINT."""

    def __init__(self, p: int, modulus: Labels) -> None:
        super().__init__(p, len(modulus) - 1)
        self._modulus = modulus
        self._key = (self.q, modulus)

    def __reduce__(self) -> tuple[type[ExtensionField], tuple[int, Labels]]:
        # FLINT's contexts cannot be sent to a worker process.
        return type(self), (self.p, self._modulus)

    @property
    def modulus(self) -> Labels:
        return self._modulus

    @property
    def a(self) -> int:
        return self.p

    @cached_property
    def _context(self) -> Any:
        kind = "FQ_NMOD" if self.p < 2**63 else "FQ"
        return flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(self.p)(list(self._modulus)), fq_type=kind)

    def _to_flint(self, label: int) -> Any:
        return self._context(digits(label, self.p, self.m))

    def from_flint(self, element: Any) -> int:
        return from_digits([int(c) for c in element.to_list()], self.p)

    def flint_polynomial(self, coefficients: Sequence[int]) -> Any:
        elements = {label: self._to_flint(label) for label in set(coefficients)}
        return flint.fq_default_poly_ctx(self._context)([elements[label] for label in coefficients])

    def add(self, b: int, c: int) -> int:
        p, m = self.p, self.m
        if p == 2:
            return b ^ c
        return from_digits([(s + t) % p for s, t in zip(digits(b, p, m), digits(c, p, m), strict=True)], p)

    def neg(self, b: int) -> int:
        return b if self.p == 2 else self.mul(self.p - 1, b)

    def mul(self, b: int, c: int) -> int:
        return self.from_flint(self._to_flint(b) * self._to_flint(c))

    def _power(self, b: int, exponent: int) -> int:
        return self.from_flint(self._to_flint(b) ** exponent)

    @cached_property
    def primitive(self) -> int:
        # The labels below p lie in the prime field. FLINT is asked directly, since the tables rest on the answer.
        cofactors = [(self.q - 1) // prime for prime in prime_factors(self.q - 1)]
        return next(b for b in range(self.p, self.q) if not any((self._to_flint(b) ** e).is_one() for e in cofactors))

    def exponent_of_a(self, label: int) -> int | None:
        """The k with a^k = label, if a is primitive and logarithms are tabulated."""
        return None

    def show(self, label: int, *, latex: bool = False, entry: bool = False) -> str:
        style = conventions().elements
        if label < self.p or style == "labels" or (style == "auto" and entry):
            return str(label)
        exponent = self.exponent_of_a(label)
        terms = enumerate(digits(label, self.p, self.m)) if exponent is None else [(exponent, 1)]
        shown = polynomial_text([(power, str(c)) for power, c in terms if c], "a", latex=latex)
        return shown.replace(" ", "") if entry else shown


class TabulatedField(ExtensionField):
    """An extension field small enough for tables of logarithms."""

    def __init__(self, p: int, modulus: Labels) -> None:
        super().__init__(p, modulus)
        powers = self._powers_of_primitive()
        self._exp = powers * 2
        self._log = [0] * self.q
        for exponent, label in enumerate(powers):
            self._log[label] = exponent
        self._one_plus = [b - b % p + (b + 1) % p for b in powers] if p > 2 else []

    def _powers_of_primitive(self) -> list[int]:
        powers = [1]
        if self.p == 2 and self.primitive == self.a:
            overflow = from_digits(list(self._modulus), 2)
            for _ in range(self.q - 2):
                doubled = powers[-1] << 1
                powers.append(doubled ^ overflow if doubled >= self.q else doubled)
            return powers
        if self.primitive == self.a:
            p, coordinates = self.p, digits(1, self.p, self.m)
            places = [p**i for i in range(self.m)]
            for _ in range(self.q - 2):  # Shift up, and take away the multiple of the modulus that overflows.
                top = coordinates[-1]
                coordinates = [(c - top * d) % p for c, d in zip([0, *coordinates], self._modulus[:-1], strict=False)]
                powers.append(sum(map(int.__mul__, coordinates, places)))
            return powers
        power = g = self._to_flint(self.primitive)
        for _ in range(self.q - 2):
            powers.append(self.from_flint(power))
            power *= g
        return powers

    def add(self, b: int, c: int) -> int:
        if self.p == 2:
            return b ^ c
        if not (b and c):
            return b or c
        return self.mul(b, self._one_plus[self._log[c] - self._log[b]])  # b + c = b (1 + c/b)

    def mul(self, b: int, c: int) -> int:
        return self._exp[self._log[b] + self._log[c]] if b and c else 0

    def _power(self, b: int, exponent: int) -> int:
        return self._exp[self._log[b] * exponent % (self.q - 1)]

    def scale(self, c: int, row: Sequence[int]) -> Labels:
        if c == 0:
            return (0,) * len(row)
        exp, log, shift = self._exp, self._log, self._log[c]
        return tuple([exp[log[b] + shift] if b else 0 for b in row])

    def add_multiple(self, row: Sequence[int], c: int, other: Sequence[int]) -> Labels:
        return tuple(map(int.__xor__ if self.p == 2 else self.add, row, other if c == 1 else self.scale(c, other)))

    def exponent_of_a(self, label: int) -> int | None:
        return self._log[label] if self.primitive == self.a else None


def require_same(first: Alphabet, second: Alphabet) -> None:
    """Refuse to mix values from two fields."""
    if first is not second and first != second:
        raise InputError(f"one value is over {describe(first)} and the other over {describe(second)}")


def describe(alphabet: Alphabet) -> str:
    """The name of an alphabet, with its modulus if it has one that matters."""
    if not isinstance(alphabet, ExtensionField):
        return str(alphabet)
    return f"{alphabet} with modulus {modulus_text(alphabet.modulus)}"


def modulus_text(modulus: Sequence[int]) -> str:
    """A polynomial over a prime field, as text."""
    return polynomial_text([(power, str(c)) for power, c in enumerate(modulus) if c], "x")
