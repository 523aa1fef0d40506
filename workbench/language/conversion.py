"""Taking a value as what is expected: a list as a word, an integer as an element, an expression as a polynomial."""

from __future__ import annotations

import re
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench import notation
from workbench.algebra.element import Element, scalar_label
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import Alphabet, Field
from workbench.algebra.fields import GF, characteristic_and_degree, field_of, using_field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode, as_cyclic
from workbench.codes.linear import LinearCode, as_linear
from workbench.errors import InputError
from workbench.language.values import describe, frozen, is_list, is_symbolic, members, name_of_kind, normal

# Each converter raises TypeError for a value of the wrong kind, and InputError for a faulty one of the right kind.


def field_among(values: Iterable[object]) -> Alphabet | None:
    """The alphabet of the first value that has one, looking inside lists and sets too."""
    for value in values:
        found = value if isinstance(value, Alphabet) else getattr(value, "alphabet", None)
        if found is None and isinstance(value, list | tuple | frozenset):
            found = field_among(value)
        elif found is None and getattr(value, "is_Poly", False):
            from workbench.algebra.symbolic import field_of_poly

            found = field_of_poly(value)
        elif found is None:
            found = getattr(value, "field", None)
        if isinstance(found, Alphabet):
            return found
    return None


def make_field(q: object, modulus: object = None) -> Field:
    """The field that `q` and `modulus` name, in any of the forms that they take."""
    q, modulus = normal(q), normal(modulus)
    if isinstance(q, str):
        q = notation.read_field(q)
    if not (q is None or type(q) is int or isinstance(q, Field)):
        raise InputError(f"q must be the size of a field, not {describe(q)}")
    if modulus is None:
        return field_of(q)
    size = q if isinstance(q, int) else field_of(q).q
    if isinstance(modulus, str | int):
        return notation.read_field(str(size), str(modulus))
    if isinstance(modulus, Polynomial):
        return GF(size, modulus.coefficients)
    try:
        return GF(size, to_polynomial(modulus, GF(characteristic_and_degree(size)[0])).coefficients)
    except TypeError:
        raise InputError(f"modulus must be a polynomial, not {describe(modulus)}") from None


def _field(alphabet: Alphabet) -> Field:
    if not isinstance(alphabet, Field):
        raise InputError(f"a field is needed here, not {alphabet}")
    return alphabet


def to_element(value: object, alphabet: Alphabet) -> Element:
    field = _field(alphabet)
    if isinstance(value, Element):
        return value
    if type(value) is int:
        return Element(field, scalar_label(field, value))
    if type(value) is Fraction:
        return to_element(value.numerator, field) / value.denominator
    if isinstance(value, str):
        return notation.read_element(value, field)
    if isinstance(value, Polynomial) or is_symbolic(value):
        constant = to_polynomial(value, field)
        if constant.degree <= 0:
            return Element(constant.field, constant.leading)
    raise TypeError


def _symbols(value: object, alphabet: Alphabet) -> list[int | Element]:
    if isinstance(value, Word):
        return list(value)
    if not is_list(value):
        raise TypeError
    symbols = map(normal, members(value))
    return [symbol if type(symbol) is int else to_element(symbol, alphabet) for symbol in symbols if _symbol(symbol)]


def _symbol(value: object) -> bool:
    if isinstance(value, str):
        raise TypeError  # A list of strings is a list of words, never one word.
    return True


def to_word(value: object, alphabet: Alphabet) -> Word:
    if isinstance(value, Word):
        return value
    if isinstance(value, str):
        return notation.read_word(value, alphabet)
    if isinstance(value, Matrix) and 1 in (value.height, value.width):
        return (value if value.height == 1 else value.transpose())[0]
    return Word.of(field_among([value]) or alphabet, _symbols(value, alphabet))


def to_matrix(value: object, alphabet: Alphabet) -> Matrix:
    if isinstance(value, Matrix):
        return value
    field = _field(field_among([value]) or alphabet)
    if isinstance(value, str):
        return notation.read_matrix(value, field)
    if isinstance(value, Word):
        return Matrix(field, [value.labels], len(value))
    if type(value).__module__.startswith("sympy.matrices"):
        symbolic: Any = value
        return Matrix.of(field, [_symbols(row, field) for row in symbolic.tolist()], symbolic.cols)
    if not is_list(value):
        raise TypeError
    return Matrix.of(field, [to_word(row, field) if isinstance(row, str) else _symbols(row, field) for row in value])


def to_polynomial(value: object, alphabet: Alphabet) -> Polynomial:
    if isinstance(value, Polynomial):
        return value
    if isinstance(value, Factorisation):
        return value.product()
    if isinstance(value, str):
        return notation.read_polynomial(value, _field(alphabet))
    if is_symbolic(value):
        from workbench.algebra.symbolic import polynomial_from_sympy

        return polynomial_from_sympy(value, _field(alphabet))
    if isinstance(value, Word) or is_list(value):
        return Polynomial.from_word(to_word(value, alphabet))
    constant = to_element(value, alphabet)
    return Polynomial(constant.field, (constant.label,))


def to_code(value: object, alphabet: Alphabet) -> Code:
    if isinstance(value, Code):
        return value
    if not (isinstance(value, frozenset) or is_list(value)):
        raise TypeError
    return code_of_words([to_word(word, field_among([value]) or alphabet) for word in members(value)])


def _to_field(value: object, alphabet: Alphabet) -> Field:
    if not (type(value) is int or isinstance(value, str)):
        raise TypeError
    with using_field(alphabet if isinstance(alphabet, Field) else None):
        return make_field(value)


def _to_integer(value: object, _: Alphabet) -> int:
    if type(value) is not int:
        raise TypeError
    return value


def _to_fraction(value: object, alphabet: Alphabet) -> Fraction:
    return value if isinstance(value, Fraction) else Fraction(_to_integer(value, alphabet))


CONVERTERS: dict[type, Callable[[object, Alphabet], object]] = {
    int: _to_integer,
    Fraction: _to_fraction,
    Field: _to_field,
    Element: to_element,
    Word: to_word,
    Matrix: to_matrix,
    Polynomial: to_polynomial,
    Code: to_code,
    LinearCode: lambda value, alphabet: as_linear(to_code(value, alphabet)),
    CyclicCode: lambda value, alphabet: as_cyclic(to_code(value, alphabet)),
}


@dataclass(frozen=True)
class Expected:
    """What an annotation allows: some classes, symbolic expressions, collections of something, or anything."""

    classes: tuple[type, ...] = ()
    symbolic: bool = False
    collections: tuple[tuple[type, Expected], ...] = ()
    anything: bool = False

    def __or__(self, other: Expected) -> Expected:
        return Expected(
            tuple(dict.fromkeys(self.classes + other.classes)),
            self.symbolic or other.symbolic,
            self.collections + other.collections,
            self.anything or other.anything,
        )

    @property
    def takes_field(self) -> bool:
        return Field in self.classes or Alphabet in self.classes

    @property
    def takes_polynomial(self) -> bool:
        """Whether an x in the argument is the variable of a polynomial over a field."""
        inside = any(member.takes_polynomial for _, member in self.collections)
        return (Polynomial in self.classes or inside) and not self.symbolic

    def accepts(self, value: object) -> bool:
        """Whether the value serves as it is."""
        if self.anything:
            return True
        if type(value) is bool:
            return bool in self.classes
        return isinstance(value, self.classes) or (self.symbolic and is_symbolic(value))

    def convert(self, value: object, alphabet: Alphabet) -> object:
        """The value as the first kind that it can be; TypeError if there is none."""
        if self.accepts(value):
            return value
        first_fault: InputError | None = None
        attempts = [CONVERTERS[kind] for kind in self.classes if kind in CONVERTERS]
        attempts += [member._collector(kind) for kind, member in self.collections]
        for attempt in attempts:
            try:
                return attempt(value, alphabet)
            except TypeError:
                continue
            except InputError as fault:
                first_fault = first_fault or fault
        raise first_fault or TypeError

    def _collector(self, kind: type) -> Callable[[object, Alphabet], object]:
        def collect(value: object, alphabet: Alphabet) -> object:
            if isinstance(value, str) or not isinstance(value, Iterable):
                raise TypeError
            alphabet = field_among([value]) or alphabet
            converted = (self.convert(normal(member), alphabet) for member in members(value))
            return kind(map(frozen, converted) if kind is frozenset else converted)

        return collect

    def __str__(self) -> str:
        kinds = [kind for kind in self.classes if kind is not type(None)]
        if Fraction in kinds:
            names = ["a number", *(name_of_kind(kind) for kind in kinds if kind not in (int, Fraction))]
        else:
            names = [name_of_kind(kind) for kind in kinds]
        names += ["a symbolic expression"] * self.symbolic
        names += ["a list" if inner.anything else f"a list, each item {inner}" for _, inner in self.collections]
        return " or ".join(dict.fromkeys(names))


_ANYTHING = Expected(anything=True)
_COLLECTIONS: dict[str, type] = {
    **dict.fromkeys(("list", "Sequence", "Iterable", "Collection"), list),
    **dict.fromkeys(("frozenset", "set", "Set", "AbstractSet"), frozenset),
    "tuple": tuple,
}
_KNOWN = {
    **{kind.__name__: Expected((kind,)) for kind in (*CONVERTERS, str, bool, range)},
    "None": Expected((type(None),)),
    "Expr": Expected((int, Fraction), symbolic=True),
    "Labels": Expected(collections=((tuple, Expected((int,))),)),
}


def _alternatives(annotation: str, separator: str) -> list[str]:
    parts, depth = [""], 0
    for character in annotation:
        depth += (character == "[") - (character == "]")
        if character == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts]


def expected_by(annotation: object, scope: Mapping[str, object]) -> Expected:
    """Read an annotation. It is read as text, since evaluating it would import SymPy for every function."""
    if isinstance(annotation, types.UnionType):
        return _union(expected_by(part, scope) for part in typing.get_args(annotation))
    if typing.get_origin(annotation) is typing.Literal:
        return _KNOWN["str"]
    if isinstance(annotation, type) and annotation not in (object, Any) and annotation.__module__ != "inspect":
        return Expected((annotation,))
    if not isinstance(annotation, str):
        return _ANYTHING
    parts = _alternatives(annotation, "|")
    if len(parts) > 1:
        return _union(expected_by(part, scope) for part in parts)
    if generic := re.fullmatch(r"(\w+)\[(.*)\]", annotation):
        if generic[1] == "Literal":
            return _KNOWN["str"]
        if generic[1] not in _COLLECTIONS:
            return _ANYTHING
        member = _union(expected_by(part, scope) for part in _alternatives(generic[2], ",") if part != "...")
        return Expected(collections=((_COLLECTIONS[generic[1]], member),))
    name = annotation.removeprefix("sympy.")
    return _KNOWN.get(name) or expected_by(scope.get(name), {})


def _union(alternatives: Iterable[Expected]) -> Expected:
    result = Expected()
    for alternative in alternatives:
        result |= alternative
    return result
