"""Numbers, with the precision that they show."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction

from workbench.notation.guard import ambiguous, reader
from workbench.notation.rationals import FUNCTIONS, numeral, power, rational
from workbench.notation.spelled import in_digits
from workbench.notation.text import value_text
from workbench.notation.tree import Node, parse

_DIGITS = re.compile(r"([-+]?) ?([0-9.][0-9., ']*)")
_SCALE = re.compile(r"(?:(?:[eE]|[*x] ?10 ?(?:\^|\*\*) ?)([({])? ?([-+]?) ?([0-9]{1,9}) ?(?(1)[)}]))? ?(%)?")
_CHOOSE = re.compile(r"(?:\^\{?)?([0-9]{1,9})\}? ?C_?\{?([0-9]{1,9})\}?")


@dataclass(frozen=True)
class WrittenNumber:
    """An exact value. A decimal, a percentage or a scientific form also has a `precision`, the unit of its last digit,
    and significant `digits`. It is `plain` if it is a numeral or a fraction, with nothing left to work out."""

    value: Fraction
    precision: Fraction | None = None
    digits: int | None = None
    plain: bool = True


def _with_point(text: str, *, integer: bool, scaled: bool) -> str | None:
    """Digits without their grouping, and with a point for a decimal comma. None if they are not one numeral."""
    if re.fullmatch(r"[0-9]+|[0-9]*\.[0-9]+", text):
        return text
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text) and not scaled:
        if not integer:
            raise ambiguous(text, text.replace(",", ""), text.replace(",", "."), "write it without the comma")
        return text.replace(",", "")
    if re.fullmatch(r"[0-9]+[.,](?:[0-9]{3} )*[0-9]+", text):
        return text.replace(",", ".").replace(" ", "")
    grouped = re.fullmatch(r"([1-9][0-9]{0,2}([ ,.'])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?", text)
    if grouped is None:
        return None
    return grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "")


def _as_numeral(text: str, *, integer: bool) -> WrittenNumber | None:
    start = _DIGITS.match(text)
    scale = start and _SCALE.fullmatch(text, start.end())
    if not (start and scale):
        return None
    mantissa = _with_point(start[2].strip(), integer=integer, scaled=bool(scale[0]))
    if mantissa is None:
        return None
    shift = (int(scale[2] + scale[3]) if scale[3] else 0) - (2 if scale[4] else 0)
    value = numeral(mantissa) * power(Fraction(10), Fraction(shift)) * (-1 if start[1] == "-" else 1)
    if mantissa.isdigit() and not scale[0]:
        return WrittenNumber(value)
    precision = power(Fraction(10), Fraction(shift - len(mantissa.partition(".")[2])))
    return WrittenNumber(value, precision, len(mantissa.replace(".", "").lstrip("0")))


def _is_fraction(node: Node) -> bool:
    if node.kind == "negate":
        return _is_fraction(node.parts[0])
    if node.kind == "multiply" and len(node.parts) == 2 and node.parts[1].kind == "invert":
        top, bottom = node.parts[0], node.parts[1].parts[0]
        return (top.parts[0] if top.kind == "negate" else top).kind == bottom.kind == "number"
    return node.kind == "number"


@reader
def read_number(text: str, integer: bool = False) -> WrittenNumber:
    r"""A number in any usual form. `integer` only chooses between the readings of `1,024`.

    >>> read_number(r"\binom{8}{4}").value
    Fraction(70, 1)
    >>> read_number("26,49 %")
    WrittenNumber(value=Fraction(2649, 10000), precision=Fraction(1, 10000), digits=4, plain=True)
    """
    text = in_digits(re.sub(r"^\s*(\d+)(?:st|nd|rd|th)$", r"\1", value_text(text, "a number")))
    body = re.sub(r"(?<=[0-9])\.\.\.", "", " ".join(text.split())).lstrip("≈~ ")
    if (
        body.startswith("(")
        and body.endswith(")")
        and "," not in body
        and (number := _as_numeral(body[1:-1].strip(), integer=integer))
    ):
        return number
    if number := _as_numeral(body, integer=integer):
        return number
    if choose := _CHOOSE.fullmatch(body):
        text = f"C({choose[1]}, {choose[2]})"
    tree = parse(text.lstrip("≈~ "), (), FUNCTIONS)
    return WrittenNumber(rational(tree), plain=_is_fraction(tree))
