"""One calculation, from its text to its report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench.algebra.fields import field_of
from workbench.algebra.reports import modulus_data, modulus_line
from workbench.errors import InputError, WorkbenchError, located
from workbench.language import syntax
from workbench.language.conversion import field_among
from workbench.language.domains.base import Domain
from workbench.language.evaluator import evaluate, let
from workbench.language.parser import is_name, parse
from workbench.language.values import frozen, is_symbolic
from workbench.steps import Block, Display, Report, Step, Steps, Text, recording, text

_DIGITS = 12
_SEARCHES = ("minimum_distance", "minimum_weight_word")


def calculate(
    expression: str,
    lets: Sequence[tuple[str, str]] = (),
    values: Mapping[str, object] | None = None,
    *,
    steps: bool = False,
) -> Report:
    """Evaluate an expression after naming `values`, and then `lets` in order.

    >>> calculate("2^k", [("k", "3 + 1")]).data["value"]
    16
    """
    variables = dict(values or {})
    for name in (*variables, *(name for name, _ in lets)):
        if not is_name(name):
            raise InputError(f"{name} cannot name a value: use letters, digits and _, and no word of the language")
    node = parse(expression)
    trace: list[Step] = []
    for name, source in lets:
        with located(f"--let {name}"), recording(steps) as inner:
            value = let(variables, name, source)
        if steps:
            trace.append(
                Step(text("Let ${{name}} = {{value}}$.", name=syntax.Name(name), value=value), (), "let", inner)
            )
    with recording(steps) as own:
        value = _finished(evaluate(node, variables), node)
    trace += own
    field = field_among([value, *variables.values(), field_of()])
    blocks: list[Block] = [Steps(trace)] if trace else []
    blocks += [text("Result:")] * steps + [Display(value), *_approximation(value), *modulus_line(field)]
    if _is_about_a_symbol(node) and "x" not in variables:
        hint = "Here $x$ is a symbol, and the numbers are rational. To work over {{field}}, write `poly(...)`."
        blocks.append(Text(hint, {"field": field_of()}, "quiet"))
    title = text("${{node}}$", node=node) if steps else ""
    return Report(title, blocks, {"value": _for_json(value), "steps": trace, **modulus_data(field)})


def is_distance_of_whole(expression: str, error: WorkbenchError) -> bool:
    """Whether an expression asks for a minimum distance, and it was that very search which raised `error`."""
    node = parse(expression)
    searches = [part for part in node.walk() if isinstance(part, syntax.Call) and part.name in _SEARCHES]
    return searches == [node] and (error.place or "").startswith(_SEARCHES)


@dataclass(frozen=True)
class _Listed:
    """A finite domain, which is listed only if JSON is asked for."""

    domain: Domain

    def to_json(self) -> frozenset[Any]:
        return frozenset(map(frozen, self.domain))


def _for_json(value: Any) -> Any:
    return _Listed(value) if isinstance(value, Domain) and value.size is not None else value


def _is_about_a_symbol(node: syntax.Node) -> bool:
    """Whether this is bare arithmetic in x, which a reader may take to be done in the field."""
    return node.free_names == {"x"} and not any(
        isinstance(part, syntax.Call) or (isinstance(part, syntax.Binary) and part.operator == "mod")
        for part in node.walk()
    )


def _finished(value: Any, node: syntax.Node) -> Any:
    """Arithmetic on polynomials in symbols is multiplied out; a function's result keeps the form that it has."""
    if isinstance(node, syntax.Call) or not (is_symbolic(value) and value.free_symbols and value.is_polynomial()):
        return value
    from workbench.language import symbols

    return symbols.expand(value)


def _approximation(value: Any) -> list[Block]:
    """The leading digits of an exact number that does not show them."""
    if isinstance(value, Fraction):
        from decimal import Context

        digits = f"{Context(prec=_DIGITS).divide(value.numerator, value.denominator):g}"
        exact = Fraction(digits) == value
    elif is_symbolic(value) and value.is_number and not value.is_Float:
        digits, exact = str(value.evalf(_DIGITS)), False
    else:
        return []
    return [Text("= {{digits}}" if exact else "about {{digits}}", {"digits": digits}, "quiet")]
