"""Codes, given by name, by a generator matrix or by their words."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from workbench.algebra.field import Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.printing import Mathematics
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.errors import InputError, LimitError, ReadError, UndefinedError
from workbench.grading.kinds.algebraic import MatrixKind
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.collections import read_item
from workbench.grading.kinds.formulas import Family, Parametric
from workbench.grading.kinds.substitution import Point, value_at
from workbench.language import evaluate
from workbench.language.choices.codes import are_equivalent, same_code
from workbench.language.choices.finding import RIGHT, Finding, fault
from workbench.language.table import is_function
from workbench.language.values import normal
from workbench.notation import read_formula, read_polynomial, read_words
from workbench.notation.brackets import Piece, split, unwrapped
from workbench.notation.guard import quoted
from workbench.notation.text import value_text

_LONGEST_NAMED = 1024


@dataclass(frozen=True)
class _Name:
    """A family's name as it is written, the pattern that reads it, and the code with parameters i and j."""

    title: str
    pattern: str
    expression: str
    parameters: Callable[[Code], list[tuple[int, ...]]]
    """The parameters to try when none are written, for a code like this one."""
    is_exact: bool = True
    """False if the name stands for every equivalent code."""


def _by_length(code: Code) -> list[tuple[int, ...]]:
    return [(code.length,)]


def _by_points(code: Code) -> list[tuple[int, ...]]:
    q = code.alphabet.q
    return [(r,) for r in range(2, 12) if (q**r - 1) // (q - 1) == code.length]


def _by_order(code: Code) -> list[tuple[int, ...]]:
    m = code.length.bit_length() - 1
    return [(r, m) for r in range(m + 1)] if code.length == 1 << m else []


_NAMES = (
    _Name("zero code", r"zero|null|trivial zero", "zero_code(i)", _by_length),
    _Name("whole space", r"(?:whole|full|entire)(?: space)?|trivial|universe", "whole_space(i)", _by_length),
    _Name("Rep", r"rep(?:etition)?", "repetition(i)", _by_length),
    _Name("E", r"e|even(?: weight)?|(?:single )?parity(?: check)?|sum zero|zero sum", "even_weight(i)", _by_length),
    _Name("Ham", r"ham(?:ming)?", "hamming(i)", _by_points, is_exact=False),
    _Name("Simplex", r"simplex|sigma|\\sigma|σ", "simplex(i)", _by_points, is_exact=False),
    _Name("Golay", r"golay|g", "golay(i)", _by_length, is_exact=False),
    _Name("RM", r"r|rm|reed muller", "reed_muller(i, j)", _by_order, is_exact=False),
)
_IN_WORDS = {"Rep": "repetition", "E": "even-weight", "Ham": "Hamming", "Simplex": "simplex", "RM": "Reed-Muller"}
_ALPHABETS = {2: "binary", 3: "ternary"}
_NAMED = re.compile(
    r"(extended )?(?:binary |ternary |q ary )?([^\W\d_][^\d_({\[]*?|\\sigma)(?: code)? ?_?([\d({].*|(?<=_)\w)?"
)
_SHAPE = re.compile(r"(?:code )?of length (.+)|\[([^\[\]]+,[^\[\]]+)\]-?|^\((\d+, ?\d+(?:, ?\d+)?)\)-?")
_GENERATOR = re.compile(r"[<⟨]?(?:1|[-+*^(){} \d]*[xX][-+*^(){} \dxX]*)[>⟩]?")
_SPAN = re.compile(r"(?is)(?:(?:the )?(?:span(?: of)?|(?:code )?(?:generated|spanned) by)) ?(.*\d.*)|[<⟨](.*\d.*)[>⟩]")
_SPACE = re.compile(r"(?:F_?\{?(\w+)\}?|GF ?\((\w+)\))\^(.+)", re.IGNORECASE)


@dataclass(frozen=True, repr=False)
class NamedCode(Mathematics):
    """A name such as Ham(3, 2), E_(n+1) or "repetition". Parameters left out are taken from the right answer."""

    family: _Name
    parameters: tuple[Any, ...] = ()
    q: Any = None
    extended: bool = False
    shape: tuple[Any, ...] = ()
    """The length, and perhaps k and d, that a name such as "the [7, 4] Hamming code" gives."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self.family.title, self.parameters, self.q, self.extended, self.shape)

    def codes(self, like: Code, point: Point) -> list[Code]:
        """The codes that the name may stand for, beside a code `like` this."""
        is_shape = self.parameters == (like.length,) and self.q not in (None, like.alphabet.q)
        if is_shape and self.family.title in ("Ham", "Golay"):  # Hamming(7, 4) gives n and k.
            return NamedCode(self.family, (), None, self.extended, (*self.parameters, self.q)).codes(like, point)
        if self.q is not None and value_at(self.q, point) != like.alphabet.q:
            return []
        extended = self.extended and self.family.title != "Golay"
        options = [tuple(value_at(value, point) for value in self.parameters)]
        if not self.parameters:
            options = self.family.parameters(evaluate("puncture(C, 1)", {"C": like}) if extended else like)
        expression = self.family.expression.replace(")", ", q=F)")
        codes = []
        for option in options:
            if len(option) != 1 + ("j" in self.family.expression):
                continue
            if not all(isinstance(value, int) and -1 <= value <= max(like.length, 2) for value in option):
                continue
            try:
                values = {"F": like.alphabet, **dict(zip("ij", option, strict=False))}
                codes.append(evaluate(f"extend({expression})" if extended else expression, values))
            except (InputError, UndefinedError, LimitError):
                continue
        return [code for code in codes if self._has_shape(code, point)]

    def _has_shape(self, code: Code, point: Point) -> bool:
        if self.extended and self.family.title == "Golay" and code.length % 2:
            return False
        distance = code.minimum_distance() if len(self.shape) > 2 and code.size > 1 else None
        actual = (code.length, code.dimension, distance)
        return all(value_at(value, point) == own for value, own in zip(self.shape, actual, strict=False))

    def fits(self, model: Code, point: Point) -> bool:
        """Whether this is a name of the code."""
        same = Code.__eq__ if self.family.is_exact else are_equivalent
        return any(code.length == model.length and same(code, model) for code in self.codes(model, point))

    def __str__(self) -> str:
        values = (*self.parameters, self.q) if self.parameters else ()
        listed = ", ".join(str(value).replace("**", "^") for value in values if value is not None)
        name = f"{self.family.title}({listed})" if listed else _IN_WORDS.get(self.family.title, self.family.title)
        name = "extended " * self.extended + (f"{_ALPHABETS[self.q]} " if self.q and not values else "") + name
        shape = ", ".join(str(value).replace("**", "^") for value in self.shape)
        return f"[{shape}] {name}" if len(self.shape) > 1 else f"{name} of length {shape}" if shape else name

    def latex(self) -> str:
        return rf"\text{{{str(self).replace('^', '**')}}}"

    def to_json(self) -> str:
        return str(self)


def _named(title: str, *details: Any) -> NamedCode:
    return NamedCode(next(name for name in _NAMES if name.title == title), *details)


def read_name(text: str, symbols: tuple[str, ...] = ()) -> NamedCode:
    """A code's usual name.

    >>> read_name("the extended Hamming code"), read_name("E_{n+1}", ("n",)), read_name("F_2^8")
    (extended Hamming, E(n + 1), whole space(8, 2))
    """
    body = " ".join(value_text(text, "the name of a code").split())
    body = re.sub(r"^(?:it is |it's )?(?:the |an? )|,? code$", "", body, flags=re.IGNORECASE)
    for called in filter(is_function, re.findall(r"^(?:extended )?([a-z_]{4,})\(", body[:200])):
        if called not in ("binomial", "floor", "ceil", "sqrt"):
            raise ReadError(f"an answer is a finished value, so it cannot call {called}")
    body = re.sub(r"(?<=[a-zA-Z]{2})[-_](?=[a-zA-Z]{2})", " ", body)
    if shaped := _SHAPE.search(body[:200]):
        body = " ".join(f"{body[: shaped.start()]} {body[shaped.end() :]}".split())
    body = re.sub(r"^(Ham|RM?|Rep)_\{?(\w+)\}?\((.+)\)$", r"\1(\3, \2)", body)  # Ham_q(r)

    def number(written: str) -> Any:
        return normal(read_formula(re.sub(r"^(?:F_?|GF)", "", written), symbols))

    if not shaped and re.fullmatch(r"\{ ?0+ ?\}", body):
        return NamedCode(_NAMES[0])
    if not shaped and (space := _SPACE.fullmatch(body)):
        return NamedCode(_NAMES[1], (number(space[3]),), number(space[1] or space[2]))
    match = _NAMED.fullmatch(body[:1].lower() + body[1:]) if len(body) < 200 else None
    words = re.sub(r"^(?:binary|ternary) ", "", match[2].lower().strip()) if match else ""
    family = next((name for name in _NAMES if re.fullmatch(name.pattern, words)), None)
    if not (match and family) or (len(words) == 1 and not match[3]):
        raise ReadError(f"{quoted(text)} is not a name that is known, such as Rep(5), E_5, F_2^5, Ham(3,2) or R(1,3)")
    values = [number(piece.text) for piece in split(unwrapped(Piece(match[3] or "")), ",")]
    count = 1 + ("j" in family.expression)
    if len(values) not in (0, count, count + 1):
        raise ReadError(f"{family.title} takes {count} parameters, and then perhaps the field")
    shape = tuple(number(piece.text) for piece in split(Piece(shaped[shaped.lastindex or 0]), ",")) if shaped else ()
    if len(shape) > 3:
        raise ReadError("a code's parameters are [n, k] or [n, k, d]")
    q = next((size for size, word in _ALPHABETS.items() if word in body.lower()), None)
    is_shape = len(values) > count and family.title in ("Ham", "Golay") and q not in (None, values[count])
    if is_shape and not shape:  # The binary Hamming(7, 4) code.
        values, shape = [], tuple(values)
    return NamedCode(family, tuple(values[:count]), next(iter(values[count:]), q), bool(match[1]), shape)


def name_of(code: Code) -> NamedCode | None:
    """A usual name of a code, if it has one."""
    if code.length > _LONGEST_NAMED:
        return None
    for extended, family in [*((False, family) for family in _NAMES[:-1]), (True, _NAMES[4]), (False, _NAMES[-1])]:
        for parameters in family.parameters(evaluate("puncture(C, 1)", {"C": code}) if extended else code):
            if (name := NamedCode(family, parameters, None, extended)).fits(code, {}):
                return name
    return None


def _compare_name(answer: NamedCode, model: Code) -> Finding:
    if answer.fits(model, {}):
        return RIGHT
    for code in answer.codes(model, {}):
        return fault("That is a {{code}}, and it is not this one.", code=str(code))
    return fault("No code of that name has this length and field.")


@dataclass(frozen=True)
class CodeKind(Kind):
    """With `by_name`, only a name will do."""

    model: Code
    by_name: bool = False

    def __post_init__(self) -> None:
        noun = "the name of a code" if self.by_name else "a code: its name, a generator matrix or its words"
        vars(self).update(noun=noun, layout="line" if self.by_name else "list")

    def read(self, text: str) -> Any:
        body, alphabet = value_text(text, self.noun).strip(), self.model.alphabet
        if isinstance(self.model, CyclicCode) and not self.by_name and _GENERATOR.fullmatch(body):
            try:
                return CyclicCode(self.model.length, read_polynomial(body.strip("<>⟨⟩"), self.model.field))
            except InputError as error:
                raise ReadError(error.message) from None
        if not self.by_name and isinstance(alphabet, Field) and (span := _SPAN.fullmatch(body)):
            words = read_words(span[1] or span[2], alphabet, self.model.length)
            if {len(word) for word in words} == {len(words[0])}:
                return LinearCode(Matrix(alphabet, [word.labels for word in words], len(words[0])))
        if self.by_name or re.search(r"[^\W\d_aαwωXT]", body) or body == "{0}":
            return read_name(text)
        if isinstance(alphabet, Field) and not body.startswith("{") and not re.search(r"\d{2}(?:, ?| )\d{2}", body):
            return LinearCode(read_item(MatrixKind(alphabet, None, self.model.length), text))
        words = read_words(text, alphabet, self.model.length)
        if len({len(word) for word in words}) != 1:
            raise ReadError("the words of a code all have one length")
        return code_of_words(words)

    def write(self, value: Any) -> str:
        if isinstance(value, NamedCode):
            return str(value)
        if self.by_name:
            if (name := name_of(value)) is None:
                raise InputError("this code has no usual name; list the names to choose from under `options`")
            return str(name)
        if isinstance(value, CyclicCode) and isinstance(self.model, CyclicCode):
            return f"<{value.generator_polynomial}>"
        if value.linear is None or value.size == 1:
            return "{" + ", ".join(map(str, value)) + "}"
        generator: Matrix = value.linear.generator_matrix
        return f"[{MatrixKind(generator.field).write(generator)}]"

    def shown(self, value: Any) -> object:
        return self.write(value)

    def usable(self, answer: Any) -> Any:
        if not isinstance(answer, NamedCode):
            return answer
        for code in [self.model] if answer.fits(self.model, {}) else answer.codes(self.model, {}):
            return code
        raise UndefinedError("no code of that name has this length and field")

    def compare(self, answer: Any, model: Code) -> Finding:
        return _compare_name(answer, model) if isinstance(answer, NamedCode) else same_code(answer, model)


class CodeFamily(Parametric):
    """A code for each value of some symbols, which a student names: E_(n+1)."""

    noun = "the name of a code"

    def read(self, text: str) -> NamedCode:
        return read_name(text, self.symbols)

    def at(self, answer: Any, point: Point) -> Any:
        return answer, point

    def compare_at(self, answer: Any, model: Code) -> Finding:
        name, point = answer
        return RIGHT if name.fits(model, point) else Finding()

    def write(self, value: Any) -> str:
        from workbench.language.symbols import symbol

        if not isinstance(value, Family):
            return str(value)
        lengths = [(symbol(name) + offset,) for name in self.symbols for offset in (0, 1, -1)]
        for extended in (False, True):
            for family in _NAMES:
                for parameters in (*lengths, ()):
                    if self.compare(name := NamedCode(family, parameters, None, extended), value).is_right:
                        return str(name)
        raise InputError("these codes have no usual name; list the names to choose from under `options`")
