"""Formulas and conditions in symbols such as n, q and p."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from workbench.errors import LimitError, WorkbenchError
from workbench.grading.kinds.base import Kind, UnfinishedError
from workbench.grading.kinds.numbers import Number
from workbench.grading.kinds.substitution import Point, value_at
from workbench.grading.ranges import Ranges
from workbench.language import Node
from workbench.language.choices.finding import RIGHT, Finding, fault, undecided
from workbench.language.values import is_rational, is_symbolic, normal
from workbench.notation import read_condition, read_formula

_FIRST_POINTS = 12
_LARGEST_PLAIN = 8


def point_text(point: Point) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def _names(*formulas: Any) -> list[str]:
    return sorted({symbol.name for formula in formulas for symbol in getattr(formula, "free_symbols", ())})


def _is_expanded(formula: Any) -> bool:
    import sympy

    terms = sympy.Add.make_args(formula)
    return not any(factor.as_base_exp()[0].is_Add for term in terms for factor in sympy.Mul.make_args(term))


@dataclass(frozen=True)
class Formula(Kind):
    """Right only if it is shown to be equal; agreeing at the values tried leaves it for a person."""

    symbols: tuple[str, ...]
    points: Ranges
    expanded: bool = False
    noun = "a formula"

    def read(self, text: str) -> Any:
        formula = read_formula(text, self.symbols)
        if self.expanded and not _is_expanded(formula):
            raise UnfinishedError("it is not multiplied out", normal(formula), "unfinished")
        return normal(formula)

    def write(self, value: Any) -> str:
        return _formula_text(value) if is_symbolic(value) else str(value)

    def leaves_work(self, text: str) -> bool:
        return not _is_expanded(read_formula(text, self.symbols))

    def compare(self, answer: Any, model: Any) -> Finding:
        if answer == model:
            return RIGHT
        from workbench.grading.identities.equality import are_equal
        from workbench.language import symbols

        try:
            difference = symbols.lift(symbols.expand(symbols.lift(answer) - symbols.lift(model)))
        except LimitError:
            difference = None
        if difference == 0:
            return RIGHT
        if _is_in_one_variable(answer, model):
            return undecided("This is the enumerator in one variable, where the form in $x$ and $y$ is asked for.")
        points = self.points(_names(answer, model))
        if finding := _first_difference(answer, model, islice(points, _FIRST_POINTS)):
            return finding
        if are_equal(answer, model, self.points):
            return RIGHT
        if finding := _first_difference(answer, model, points):
            return finding
        if difference is not None and set(_names(difference)) <= {"x", "y", "p"} and difference.is_polynomial():
            return fault("The two differ as polynomials.").revealing("Yours is too large by ${{d}}$.", d=difference)
        return undecided("It agrees with the right formula wherever it was tried, but could not be shown to equal it.")


def _is_in_one_variable(answer: Any, model: Any) -> bool:
    """Whether the model is a weight enumerator W(x, y), and the answer is W(1, y) or W(1, x)."""
    from workbench.language.symbols import expand, symbol

    if _names(model) != ["x", "y"] or _names(answer) not in (["x"], ["y"]) or not model.is_polynomial():
        return False
    shortened = model.subs({symbol("x"): 1, symbol("y"): symbol(_names(answer)[0])}, simultaneous=True)
    return bool(shortened.subs(symbol(_names(answer)[0]), 0) == 1 and expand(shortened - answer) == 0)


def _first_difference(answer: Any, model: Any, points: Iterable[Point]) -> Finding | None:
    for point in points:
        try:
            given, right = value_at(answer, point), value_at(model, point)
        except WorkbenchError:
            continue
        if given != right and (
            (is_rational(given) and is_rational(right)) or not Number().compare(given, right).is_right
        ):
            return _differing(point, given, right)
    return None


def _differing(point: Point, given: Any, right: Any) -> Finding:
    given, right = (Number().shown(value) if is_rational(value) else value for value in (given, right))
    if not point:
        return Finding()
    finding = fault("At {{point}} your formula gives {{given}}, which is wrong.", point=point_text(point), given=given)
    return finding.revealing("The right value there is {{right}}.", right=right)


def _formula_text(formula: Any) -> str:
    import sympy
    from sympy.printing.str import StrPrinter

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_Sum(self, total: Any) -> str:
            index, low, high = map(self._print, total.limits[-1])
            term = sympy.Sum(total.function, *total.limits[:-1]) if len(total.limits) > 1 else total.function
            return f"(sum_{{{index}={low}}}^{{{high}}} ({self._print(term)}))"

        def _print_ceiling(self, call: Any) -> str:
            return f"ceil({self._print(call.args[0])})"

    return str(Printer().doprint(formula)).replace("**", "^").replace("Max(", "max(").replace("Min(", "min(")


@dataclass(frozen=True)
class Family:
    """A model answer that is a truth value or a code for each value of some symbols."""

    node: Node
    symbols: tuple[str, ...]
    at: Callable[[Point], Any]

    def __str__(self) -> str:
        return str(self.node)


@dataclass(frozen=True)
class Parametric(Kind):
    """An answer that is judged at each value tried of its symbols."""

    symbols: tuple[str, ...]
    points: Ranges

    def at(self, answer: Any, point: Point) -> Any:
        """What an answer says at one point."""
        return answer.at(point)

    def compare_at(self, answer: Any, model: Any) -> Finding:
        return super().compare(answer, model)

    def shown(self, value: Any) -> object:
        return self.write(value) if isinstance(value, Family) else value

    def compare(self, answer: Any, model: Family) -> Finding:
        return self.at_each_point(answer, lambda given, point: self.compare_at(given, model.at(point)))

    def at_each_point(self, answer: Any, test: Callable[[Any, Point], Finding]) -> Finding:
        """The first fault that `test` finds in the answer, with the point."""
        return self._at_these(self.points(self.symbols), answer, test)

    def _at_these(self, points: Iterable[Point], answer: Any, test: Callable[[Any, Point], Finding]) -> Finding:
        tried = 0
        for point in points:
            try:
                finding = test(self.at(answer, point), point)
            except WorkbenchError:
                continue
            if not finding.is_right:
                return finding if finding.undecided else fault("It is wrong for {{point}}.", point=point_text(point))
            tried += 1
        return RIGHT if tried else undecided("The answer could not be tried at the values of its symbols that matter.")


@dataclass(frozen=True)
class Condition(Parametric):
    numbers: frozenset[int] = frozenset()
    """Those in the model's expression."""
    noun = "a condition"

    def at_each_point(self, answer: Any, test: Callable[[Any, Point], Finding]) -> Finding:
        """`n even and n < 100` goes wrong only near a number that it names, so values there are tried too."""
        own = {abs(int(atom)) for atom in answer.atoms() if atom.is_Rational} if is_symbolic(answer) else set()
        finding = super().at_each_point(answer, test)
        for number in sorted(own | self.numbers):
            if finding.is_right and number > _LARGEST_PLAIN and (points := self.points.near(self.symbols, number)):
                there = self._at_these(points, answer, test)
                finding = finding if there.undecided and number in self.numbers else there
        return finding

    def read(self, text: str) -> Any:
        return normal(read_condition(text, self.symbols))

    def write(self, value: Any) -> str:
        return str(value).lower() if isinstance(value, bool) else str(value)

    def at(self, answer: Any, point: Point) -> Any:
        if isinstance(answer, Family):
            return answer.at(point)
        return answer if isinstance(answer, bool) else bool(value_at(answer, point))
