"""The steps that the evaluator adds between those that the functions record themselves."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.field import TabulatedField
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.linear import LinearCode
from workbench.language import syntax
from workbench.language.domains.base import Domain
from workbench.language.table import Function
from workbench.language.values import is_rational
from workbench.steps import Table, extend, note, recording, silently, text

READING = "Values"
"""The group of the functions that only read a value, which is no step."""

_MOST_TERMS_SHOWN = 24
_LONGEST_BASIS = 32
_SIGNS = {"*": r"\cdot", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "in": r"\in", "not in": r"\notin"}


def call(node: syntax.Call, function: Function, run: Callable[[], Any]) -> Any:
    """Run a function; if it has no steps of its own, its result is the step."""
    with recording() as own:
        result = run()
    extend(own)
    if not own and function.group != READING and not isinstance(result, Domain):
        template = "${{call}}$ is the {{value}}." if isinstance(result, Code) else "${{call}} = {{value}}$"
        note(template, kind="value", call=node, value=result)
    return result


def operation(node: syntax.Binary, left: Any, right: Any, result: Any) -> None:
    """A sum or product of words, matrices, elements or polynomials. Division tells its own story."""
    sign = node.operator
    if isinstance(result, Element):
        _element_operation(node, left, right, result)
    elif isinstance(result, Word | Matrix) and sign in "+-*":
        how = (
            "Work entry by entry" if sign != "*" or not isinstance(left, Word | Matrix) else "Multiply rows by columns"
        )
        template = how + " in {{field}}: ${{left}} " + _SIGNS.get(sign, sign) + " {{right}} = {{result}}$"
        note(template, field=result.field, left=left, right=right, result=result)
    elif isinstance(left, Polynomial) and isinstance(right, Polynomial) and sign in "+-*":
        template = "Over {{field}}, $({{left}})" + ("" if sign == "*" else f" {sign} ") + "({{right}}) = {{result}}$"
        note(template, field=result.field, left=left, right=right, result=result)


def _element_operation(node: syntax.Binary, left: Any, right: Any, result: Element) -> None:
    field, sign = result.field, node.operator
    if sign == "^":
        if not (isinstance(node.left, syntax.Name) and node.left.name == "a" and 0 <= right < field.q - 1):
            template = "Exponents count mod {{order}}: " if left and not 0 <= right < field.q - 1 else "In {{field}}, "
            values = {"order": field.q - 1, "field": field, "left": left, "right": right, "result": result}
            note(template + "$({{left}})^{{{right}}} = {{result}}$", **values)
        return
    shown = "$({{left}}) " + _SIGNS.get(sign, sign) + " ({{right}}) = {{result}}$"
    values = {"field": field, "left": left, "right": right, "result": result}
    if field.m == 1 or not (isinstance(left, Element) and isinstance(right, Element)):
        note("In {{field}}, " + shown, **values)
    elif sign in "+-":
        rows = [[element, *element.coordinates()] for element in (left, right, result)]
        header = ["", *(text(f"$a^{{{i}}}$") for i in range(field.m))]
        note("Work on the coefficients, mod {{p}}: " + shown, Table(header, rows), p=field.p, **values)
    elif isinstance(field, TabulatedField) and result and field.exponent_of_a(result.label) is not None:
        i, j = field.exponent_of_a(left.label), field.exponent_of_a(right.label)
        verb = "Add" if sign == "*" else "Subtract"
        note(verb + " the logarithms {{i}} and {{j}} mod {{order}}: " + shown, i=i, j=j, order=field.q - 1, **values)
    else:
        note("In {{field}}, " + shown, **values)


def comparison(sign: str, left: Any, right: Any, holds: bool) -> None:
    if isinstance(left, Code) and isinstance(right, Code) and sign in ("=", "!="):
        _comparison_of_codes(left, right, are_equal=holds == (sign == "="))
        return
    shown = r"\subseteq" if sign == "subset" else _SIGNS.get(sign, sign)
    note("${{left}} " + shown + " {{right}}$ is " + ("true." if holds else "false."), left=left, right=right)


def _comparison_of_codes(left: Code, right: Code, *, are_equal: bool) -> None:
    if isinstance(left, LinearCode) and isinstance(right, LinearCode) and left.length == right.length <= _LONGEST_BASIS:
        with silently():
            bases = [left.basis] if are_equal else [left.basis, right.basis]
        verdict = "agree, so the codes are equal" if are_equal else "differ, so the codes differ"
        note(f"Bring a basis of each code to reduced row echelon form. The two forms {verdict}.", *bases)
    else:
        note(f"The two codes {'have' if are_equal else 'do not have'} the same words.")


def comprehension(node: syntax.Comprehension, elements: Iterator[Any], collect: Callable[[Iterable[Any]], Any]) -> Any:
    """One step for the whole loop, with its terms if they are few numbers."""
    terms: list[Any] = []

    def watched() -> Iterator[Any]:
        for element in elements:
            if len(terms) <= _MOST_TERMS_SHOWN:
                terms.append(element)
            yield element

    with silently():
        result = collect(watched())
    sign = {"sum": " + ", "product": r" \cdot "}.get(node.kind)
    if sign and 1 < len(terms) <= _MOST_TERMS_SHOWN and all(is_rational(term) and term >= 0 for term in terms):
        named = {f"term{i}": term for i, term in enumerate(terms)}
        written = sign.join("{{" + name + "}}" for name in named)
        note("${{loop}} = " + written + " = {{value}}$", kind="value", loop=node, value=result, **named)
    else:
        note("${{loop}} = {{value}}$", kind="value", loop=node, value=result)
    return result
