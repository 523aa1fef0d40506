"""Boolean functions, and the majority logic of Reed-Muller codes."""

from __future__ import annotations

import re
from collections.abc import Callable

from workbench.algebra import boolean
from workbench.algebra.boolean import BooleanPolynomial, Monomial, Point
from workbench.algebra.fields import GF
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.decoding import majority
from workbench.decoding.methods import as_reed_muller
from workbench.decoding.received import require_received
from workbench.errors import InputError, ReadError, UndefinedError
from workbench.language import syntax
from workbench.language.table import define
from workbench.steps import note

GROUP = "Boolean functions"
MAJORITY = "Majority logic"

_VARIABLE = re.compile(r"(?<![A-Za-z])[xXvV]_?(?:\{(\d{1,4})\}|(\d{1,4}))")
_SPELLINGS = {"⊕": "+", r"\oplus": "+", " xor ": " + ", "∧": " and ", "∨": " or ", "¬": " not ", r"\cdot": " ", "$": ""}
_OPERATORS: dict[str, Callable[[BooleanPolynomial, BooleanPolynomial], BooleanPolynomial]] = {
    "+": lambda f, g: f + g,
    "-": lambda f, g: f + g,
    "*": lambda f, g: f * g,
    "and": lambda f, g: f * g,
    "or": lambda f, g: f + g + f * g,
    "implies": lambda f, g: 1 + f + f * g,
    "iff": lambda f, g: 1 + f + g,
}


def read_boolean(text: str) -> BooleanPolynomial:
    """A formula in x1, x2, ... (or v1, v2, ...) with + and products, or with and, or, not, implies and iff.

    >>> read_boolean("(x1 and x2) implies x3") == read_boolean("1 + v1v2 + v_1 v_2 v_{3}")
    True
    """
    from workbench.language.parser import parse

    for spelling, meaning in _SPELLINGS.items():
        text = text.replace(spelling, meaning)
    text = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
    # In brackets, variables that are written together read as a product.
    return _function_of(parse(_VARIABLE.sub(lambda found: f"(x{found[1] or found[2]})", text)))


def _function_of(node: syntax.Node) -> BooleanPolynomial:
    match node:
        case syntax.Number(int(value)) | syntax.Constant(bool(value)):
            return BooleanPolynomial.constant(value)
        case syntax.Name(name) if re.fullmatch(r"x[1-9]\d*", name):
            return BooleanPolynomial([[int(name[1:])]])
        case syntax.Unary(operator, operand):
            return _function_of(operand) + int(operator == "not")
        case syntax.Binary("^", base, syntax.Number(int(exponent))):
            return _function_of(base) if exponent else BooleanPolynomial.constant(1)
        case syntax.Binary(operator, left, right) if operator in _OPERATORS:
            return _OPERATORS[operator](_function_of(left), _function_of(right))
    raise ReadError(f"{node} is no Boolean function: use x1, x2, ..., 0, 1, +, products, and, or, not, implies, iff")


def _points(m: int, order: str | None, points: list[Word] | None) -> list[Point]:
    if points is None:
        return boolean.points_in_order(m, order)
    if order is not None:
        raise InputError("give either the points or their order, not both")
    if not points or any(point.alphabet.q != 2 or len(point) != m for point in points):
        raise InputError(f"the points must be binary words of length {m}")
    return [point.labels for point in points]


@define(GROUP)
def truth_table(
    f: str | BooleanPolynomial, m: int | None = None, order: str | None = None, points: list[Word] | None = None
) -> Word:
    """The values of a formula in x1, ..., xm, at the points in counting order or at those that are listed.

    >>> truth_table("(x1 and x2) implies x3", 3, order="x1-fastest")
    11101111
    """
    function = read_boolean(f) if isinstance(f, str) else f
    if m is None:
        m = len(points[0]) if points else function.variables
    return boolean.truth_table(function, _points(m, order, points))


@define(GROUP)
def normal_form(f: str | Word, order: str | None = None, points: list[Word] | None = None) -> BooleanPolynomial:
    """The algebraic normal form of a truth table or of a formula.

    >>> normal_form("11101111", order="x1-fastest")
    1 + x1 x2 + x1 x2 x3
    """
    if isinstance(f, str) and not re.fullmatch(r"[01\s,]+", f):
        function = read_boolean(f)
        note(
            "Write not $u$ as $1 + u$, $u$ and $v$ as $uv$, and $u$ or $v$ as $u + v + uv$. Multiply out, with "
            "$u^2 = u$ and $u + u = 0$. That gives ${{f}}$.",
            f=function,
        )
        return function
    values = Word(GF(2), tuple(map(int, re.findall("[01]", f)))) if isinstance(f, str) else f
    return boolean.normal_form(values, _points(boolean.variables_of(values), order, points))


@define(GROUP)
def algebraic_degree(f: BooleanPolynomial | str | Word) -> int:
    """The degree of the normal form of a Boolean function; -1 for zero.

    >>> algebraic_degree("x1 or x2")
    2
    """
    return (f if isinstance(f, BooleanPolynomial) else normal_form(f)).degree


@define(GROUP)
def boolean_functions(r: int, m: int) -> frozenset[BooleanPolynomial]:
    """The set of the Boolean functions of m variables with degree at most r.

    >>> sorted(boolean_functions(1, 1))
    [0, 1, x1, 1 + x1]
    """
    return boolean.boolean_functions(r, m)


def _direction(c: Word, alpha: int | Word, order: str | None) -> int:
    if isinstance(alpha, int):
        return alpha
    points = boolean.points_in_order(boolean.variables_of(c), order)
    if alpha.labels not in points:
        raise InputError(f"a direction for a word of length {len(c)} has {len(points[0])} bits, which {alpha} has not")
    index = points.index(alpha.labels)
    note("The point {{alpha}} has index {{index}}, counting from 0.", alpha=alpha, index=index)
    return index


@define(GROUP)
def word_shift(c: Word, alpha: int | Word, order: str | None = None) -> Word:
    """The word of f(v + alpha), where c is the word of f. The direction is a point, or its index from 0.

    >>> word_shift([1, 1, 0, 1, 0, 0, 0, 1], [1, 0, 1])
    00101110
    """
    return boolean.translated(c, _direction(c, alpha, order))


@define(GROUP)
def word_derivative(c: Word, alpha: int | Word, order: str | None = None) -> Word:
    """The word of f(v) + f(v + alpha), where c is the word of f. The direction is a point, or its index from 0.

    >>> word_derivative([1, 1, 0, 1, 0, 0, 0, 1], [1, 0, 0], order="x1-fastest")
    00110011
    """
    return boolean.word_derivative(c, _direction(c, alpha, order))


def _monomial(variables: int | list[int]) -> Monomial:
    """The number of one variable, 0 for the constant term, or a list of numbers."""
    return tuple(sorted({variables} - {0} if isinstance(variables, int) else set(variables)))


@define(MAJORITY)
def check_sums(C: Code, variables: int | list[int]) -> frozenset[frozenset[int]]:
    """The sets of positions whose sums vote for the coefficient of x_i, or of a product such as [1, 3].

    >>> from workbench import reed_muller
    >>> sorted(map(sorted, check_sums(reed_muller(1, 2), 2)))
    [[1, 2], [3, 4]]
    """
    monomial = _monomial(variables)
    sums = frozenset(map(frozenset, majority.check_sums(as_reed_muller(C), monomial)))
    note(
        "Group the positions whose points agree outside the variables of ${{f}}$. Over each group ${{f}}$ sums to 1, "
        "and every other monomial of no higher degree sums to 0. The groups are {{sums}}.",
        f=BooleanPolynomial([monomial]),
        sums=sums,
    )
    return sums


def _round(C: Code, y: Word, degree: int) -> majority.Round:
    code = as_reed_muller(C)
    require_received(code, y)
    if not 0 <= degree <= code.r:
        raise InputError(f"R({code.r}, {code.m}) has no monomials of degree {degree}")
    found = next((one for one in majority.rounds(code, y) if one.degree == degree), None)
    if found is None:
        raise UndefinedError(f"a vote for a higher degree is tied, so decoding does not reach degree {degree}")
    return found


@define(MAJORITY)
def majority_votes(C: Code, y: Word, variables: int | list[int]) -> Word:
    """The votes for one coefficient, by increasing first position. The constant term is 0 or [].

    >>> from workbench import reed_muller
    >>> majority_votes(reed_muller(1, 3), [1, 0, 0, 0, 0, 0, 1, 1], 3)
    1000
    """
    monomial = _monomial(variables)
    majority.require_monomial(as_reed_muller(C), monomial)
    return _round(C, y, len(monomial)).votes[monomial]


@define(MAJORITY)
def majority_residual(C: Code, y: Word, degree: int = 1) -> Word | None:
    """What is left of y once the parts of this degree and above are voted on and subtracted; null after a tie.

    >>> from workbench import reed_muller
    >>> majority_residual(reed_muller(1, 3), [1, 0, 0, 0, 0, 0, 1, 1])
    10111111
    """
    return _round(C, y, degree).residual


@define(MAJORITY)
def majority_message(C: Code, y: Word) -> Word | None:
    """The coefficients that majority logic finds, in the order of the message; null where it fails.

    >>> from workbench import reed_muller
    >>> majority_message(reed_muller(1, 3), [1, 0, 0, 0, 0, 0, 1, 1])
    1110
    """
    require_received(C, y)
    found = majority.by_majority(as_reed_muller(C), y)
    return None if found is None else found[0]
