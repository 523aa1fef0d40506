"""The meaning of a tree over a finite field: a sparse polynomial, of which an element is the constant case."""

from __future__ import annotations

import re

from workbench.algebra.field import Field
from workbench.algebra.fields import GF
from workbench.algebra.polynomial import Polynomial
from workbench.errors import ReadError
from workbench.limits.core import DEGREE
from workbench.notation.guard import quoted, spend
from workbench.notation.rationals import integer, numeral, rational
from workbench.notation.tree import Node, parse

GENERATORS = ("a", "α", "w", "ω")
Terms = dict[int, int]
"""The non-zero labels, by power."""

_GAP = re.compile(r"Z ?\(")
_SPARSE_PRODUCTS = 400


class FieldExpression:
    """An expression over a field, in at most one of some `variables`. It notes integers that it had to reduce."""

    def __init__(self, text: str, field: Field, variables: tuple[str, ...] = ()) -> None:
        self.field = field
        self.variables = variables
        self.reduced = True
        generators = GENERATORS if field.q > 2 else ()
        self.tree = parse(text, (*variables, *generators), ("mod", "Z") if _GAP.search(text) else ("mod",))
        names = {node.text for node in self.tree.walk() if node.kind == "name"}
        for used in (names.intersection(variables), {_greek(name) for name in names.difference(variables)}):
            if len(used) > 1:
                raise ReadError(f"{quoted(text)} uses both {' and '.join(sorted(used)[:2])}; keep to one letter")

    def label(self) -> int:
        """The value of an expression with no variable."""
        return self.terms(self.tree).get(0, 0)

    def polynomial(self, node: Node) -> Polynomial:
        return self._dense(self.terms(node))

    def has_variable(self, node: Node) -> bool:
        return any(part.kind == "name" and part.text in self.variables for part in node.walk())

    def terms(self, node: Node) -> Terms:
        spend(self._cost)
        match node.kind:
            case "number":
                return _constant(self._integer(node.text))
            case "name":
                return {1: 1} if node.text in self.variables else _constant(self._generator(node.text))
            case "negate":
                return self._times(self.terms(node.parts[0]), {0: self.field.neg(1)})
            case "add":
                return self._sum(node.parts)
            case "multiply":
                return self._product(node.parts)
            case "power":
                return self._power(self.terms(node.parts[0]), exponent_of(node))
            case "mod":
                return self._remainder(*node.parts)
            case "call" if node.text == "Z" and len(node.parts) == 1:
                return _constant(self._gap_root(integer(rational(node.parts[0]), "the size in Z(q)")))
        raise ReadError(f"{node.text or 'this'} has no meaning over {self.field}")

    @property
    def _cost(self) -> int:
        """Of one operation on labels. Large extension fields have no tables."""
        return 1 if self.field.m == 1 or self.field.q <= 2**16 else 5 * self.field.m

    def _integer(self, text: str) -> int:
        if not text.isdigit():
            raise ReadError(f"{quoted(text)} is not an element of {self.field}")
        value = numeral(text).numerator
        if value >= self.field.q:
            if self.field.m > 1:
                raise ReadError(f"{quoted(text)} is not in {self.field}, whose labels are 0 to {self.field.q - 1}")
            self.reduced = False
        return value % self.field.q

    def _generator(self, name: str) -> int:
        if name not in GENERATORS:
            raise ReadError(f"`{name}` has no meaning over {self.field}")
        return self.field.a

    def _gap_root(self, size: int) -> int:
        """GAP's Z(size) is a root of the Conway polynomial, and those of subfields are powers of it."""
        field = self.field
        if size not in [field.p**k for k in range(1, field.m + 1) if field.m % k == 0]:
            raise ReadError(f"this Z(q) does not lie in {field}")
        if size == field.p:
            return GF(size).primitive
        if field != GF(field.q):
            raise ReadError("GAP's Z(q) rests on the Conway polynomial, and this field has another modulus")
        return field.pow(field.a, (field.q - 1) // (size - 1))

    def _sum(self, parts: tuple[Node, ...]) -> Terms:
        total: Terms = {}
        for part in parts:
            terms = self.terms(part)
            spend(len(terms) * self._cost)
            for power, label in terms.items():
                total[power] = self.field.add(total.get(power, 0), label)
        return {power: label for power, label in total.items() if label}

    def _product(self, parts: tuple[Node, ...]) -> Terms:
        product, divisor = {0: 1}, {0: 1}
        for part in parts:
            if part.kind == "invert":
                divisor = self._times(divisor, self.terms(part.parts[0]))
            else:
                product = self._times(product, self.terms(part))
        if not any(divisor):
            return self._times(product, {0: self.field.inv(divisor.get(0, 0))})
        quotient, remainder = divmod(self._for_flint(product), self._for_flint(divisor))
        if remainder:
            raise ReadError("this division leaves a remainder, so it is not a polynomial")
        return _sparse(quotient)

    def _remainder(self, left: Node, right: Node) -> Terms:
        if not self.has_variable(right):
            raise ReadError(f"over {self.field}, only `mod {self.field.p}` or a polynomial can follow `mod`")
        return _sparse(self._for_flint(self.terms(left)) % self._for_flint(self.terms(right)))

    def _times(self, left: Terms, right: Terms) -> Terms:
        if min(len(left), len(right)) > 1 and len(left) * len(right) > _SPARSE_PRODUCTS:
            return _sparse(self._for_flint(left) * self._for_flint(right))
        spend((1 + len(left) * len(right)) * self._cost)
        product: Terms = {}
        for i, b in left.items():
            for j, c in right.items():
                product[i + j] = self.field.add(product.get(i + j, 0), self.field.mul(b, c))
        return {power: label for power, label in product.items() if label}

    def _power(self, base: Terms, exponent: int) -> Terms:
        degree = max(base, default=0)
        if degree == 0:
            return _constant(self.field.pow(base.get(0, 0), exponent))
        if exponent < 0:
            raise ReadError("a polynomial has no negative powers")
        DEGREE.check(degree * exponent, "this power")
        if len(base) == 1:
            return {degree * exponent: self.field.pow(base[degree], exponent)}
        self._charge_flint(degree * exponent)
        return _sparse(self._for_flint(base) ** exponent)

    def _charge_flint(self, degree: int) -> None:
        spend((1 + degree) * (2 + self.field.q.bit_length() // 4 if self.field.m == 1 else 20 * self.field.m))

    def _for_flint(self, terms: Terms) -> Polynomial:
        self._charge_flint(max(terms, default=0))
        return self._dense(terms)

    def _dense(self, terms: Terms) -> Polynomial:
        degree = max(terms, default=0)
        DEGREE.check(degree, "this polynomial")
        spend(degree // 2)
        coefficients = [0] * (degree + 1)
        for power, label in terms.items():
            coefficients[power] = label
        return Polynomial(self.field, coefficients)


def exponent_of(power: Node) -> int:
    """An exponent is an ordinary integer, never a label."""
    return integer(rational(power.parts[1]), "an exponent")


def _greek(name: str) -> str:
    return {"a": "α", "w": "ω"}.get(name, name)


def _constant(label: int) -> Terms:
    return {0: label} if label else {}


def _sparse(polynomial: Polynomial) -> Terms:
    return {power: label for power, label in enumerate(polynomial.coefficients) if label}
