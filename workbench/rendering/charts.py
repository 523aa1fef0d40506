"""Bar charts and line charts. Values may be exact, and far beyond the range of a float."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeAlias

from workbench.rendering.pictures import svg
from workbench.rendering.sentences import one_line
from workbench.rendering.values import simplest
from workbench.steps import Figure

Number: TypeAlias = int | float | Fraction

_WIDTH, _HEIGHT, _TOP, _RIGHT, _BOTTOM = 640, 360, 22, 24, 50
# Okabe and Ito's colours, which colour-blind readers can tell apart; dashes do the same in grey print.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1f2328")
_DASHES = ("", "8 4", "2 3", "14 4", "4 4")
_LONGEST_TEXT_BAR = 40


@dataclass(frozen=True)
class _Axis:
    """A range with round ends; on a logarithmic axis it is a range of exponents."""

    low: Fraction
    high: Fraction
    step: Fraction
    log: bool

    @classmethod
    def covering(cls, values: Sequence[Fraction], *, log: bool = False, whole: bool = False) -> _Axis:
        measured = [Fraction(_log10(value)) if log else value for value in values] or [Fraction(0)]
        low, high = min(measured), max(measured)
        rough = (high - low or abs(high) or 1) / Fraction(7)
        unit = Fraction(10) ** math.floor(_log10(rough))
        step = next(unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= rough)
        step = max(step, Fraction(1)) if log or whole else step
        # The margin keeps a float such as 0.1, which is a hair over 1/10, from adding a step.
        margin = Fraction(1, 10**9)
        start = math.floor(low / step + margin) * step
        return cls(start, max(math.ceil(high / step - margin) * step, start + step), step, log)

    def share(self, value: Fraction) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        return float(((Fraction(_log10(value)) if self.log else value) - self.low) / (self.high - self.low))

    def ticks(self) -> list[tuple[float, str]]:
        count = int((self.high - self.low) / self.step)
        marks = (self.low + i * self.step for i in range(count + 1))
        return [(i / count, _short(Fraction(10) ** int(m) if self.log else m)) for i, m in enumerate(marks)]


def _log10(value: Fraction) -> float:
    return math.log10(value.numerator) - math.log10(value.denominator)


def _short(value: Fraction) -> str:
    """A number in a few characters.

    >>> _short(Fraction(1, 4)), _short(Fraction(10**400)), _short(Fraction(25, 10**7))
    ('0.25', '10^400', '2.5×10^-6')
    """
    decimal = Decimal(value.numerator) / Decimal(value.denominator)
    if not value or Fraction(1, 1000) <= abs(value) < 10**6:
        return f"{float(decimal):.6g}"
    mantissa, exponent = f"{decimal:.2e}".split("e")
    return f"{float(mantissa):g}×10^{int(exponent)}".removeprefix("1×")


def _exact(value: Any) -> Fraction | None:
    """A number as a fraction, or None for one that cannot be plotted."""
    value = simplest(value)
    if isinstance(value, int | Fraction):
        return Fraction(value)
    return Fraction(float(value)) if math.isfinite(float(value)) else None


class _Frame:
    """The plotting area, with its vertical axis."""

    def __init__(self, axis: _Axis) -> None:
        self.axis = axis
        self.left = 36 + max(svg.text_width(text) for _, text in axis.ticks())
        self.width, self.floor = _WIDTH - _RIGHT - self.left, _HEIGHT - _BOTTOM

    def x(self, share: float) -> float:
        return self.left + share * self.width

    def y(self, share: float) -> float:
        return self.floor - share * (self.floor - _TOP)

    def shapes(self, x_ticks: Sequence[tuple[float, str]], x_label: str, y_label: str) -> Iterator[str]:
        for share, text in self.axis.ticks():
            yield svg.line([(self.x(0), self.y(share)), (self.x(1), self.y(share))], svg.FAINT)
            yield svg.label(self.left - 7, self.y(share) + 4.5, text, "end")
        for share, text in x_ticks:
            yield svg.line([(self.x(share), self.floor), (self.x(share), self.floor + 4)], svg.GREY)
            yield svg.label(self.x(share), self.floor + 19, text)
        yield svg.line([(self.x(0), self.floor), (self.x(1), self.floor)], svg.GREY)
        yield svg.label(self.x(0.5), _HEIGHT - 9, x_label)
        yield svg.label(16, self.y(0.5), y_label, upward=True)


def bar_chart(
    bars: Mapping[Any, Number], *, caption: str, x_label: str = "", y_label: str = "", log: bool = False
) -> Figure:
    """One bar for each label, in order, such as A_w for each weight w.

    >>> print(bar_chart({0: 1, 1: 0, 2: 3}, caption="Weights").plain)
    0  1  #############
    2  3  ########################################
    """
    names, values = list(map(one_line, bars)), [_exact(value) or Fraction(0) for value in bars.values()]
    drawn = {i: value for i, value in enumerate(values) if value > 0}
    # A logarithmic axis starts under the least bar, which would otherwise have no height.
    base = min(drawn.values(), default=Fraction(1)) / 2 if log else Fraction(0)
    axis = _Axis.covering([base, *drawn.values()], log=log, whole=all(value.denominator == 1 for value in values))
    frame, count = _Frame(axis), max(len(names), 1)
    slot = frame.width / count
    needed = (max(map(svg.text_width, names), default=0) + 8) / slot
    stride = next(s * 10**power for power in range(9) for s in (1, 2, 5) if s * 10**power >= needed)
    shapes = list(frame.shapes([((i + 0.5) / count, names[i]) for i in range(0, len(names), stride)], x_label, y_label))
    gap = min((later - earlier for earlier, later in pairwise(drawn)), default=count)
    has_room = all(svg.text_width(_short(value)) < slot * gap for value in drawn.values())
    thickness = max(min(0.76 * slot, 56), 0.5)
    for i, value in drawn.items():
        middle, top = frame.x((i + 0.5) / count), frame.y(axis.share(value))
        shapes.append(svg.box(middle - thickness / 2, top, thickness, frame.floor - top, _COLOURS[0]))
        if has_room:
            shapes.append(svg.label(middle, top - 5, _short(value)))
    plain = _text_bars([(names[i], _short(value), axis.share(value)) for i, value in drawn.items()], log)
    return Figure(svg.picture(_WIDTH, _HEIGHT, shapes, caption), caption, plain)


def _text_bars(bars: Sequence[tuple[str, str, float]], log: bool) -> str:
    if not bars:
        return ""
    names, values, shares = zip(*bars, strict=True)
    left, middle, longest = max(map(len, names)), max(map(len, values)), max(shares)
    lines = [
        f"{name:>{left}}  {value:>{middle}}  {'#' * max(1, round(_LONGEST_TEXT_BAR * share / longest))}"
        for name, value, share in bars
    ]
    return "\n".join(lines + ["(The scale is logarithmic.)"] * log)


def line_chart(
    series: Mapping[str, Sequence[tuple[Number, Number]]],
    *,
    caption: str,
    x_label: str = "",
    y_label: str = "",
    log: bool = False,
) -> Figure:
    """A line through the (x, y) points of each series. If `log`, the y axis is logarithmic and y <= 0 is left out.

    >>> line_chart({"Singleton": [(0, 1), (1, 0)]}, caption="A bound").svg.count("Singleton")
    1
    """
    curves = {name: _plottable(points, log) for name, points in series.items()}
    across = _Axis.covering([x for points in curves.values() for x, _ in points])
    frame = _Frame(_Axis.covering([y for points in curves.values() for _, y in points], log=log))
    shapes = list(frame.shapes(across.ticks(), x_label, y_label))
    key_x, key_y = frame.left, _HEIGHT + 12
    for index, (name, points) in enumerate(curves.items()):
        pen = (_COLOURS[index % len(_COLOURS)], 2, _DASHES[index % len(_DASHES)])
        path = [(frame.x(across.share(x)), frame.y(frame.axis.share(y))) for x, y in points]
        if len(path) == 1:
            shapes.append(svg.box(path[0][0] - 3, path[0][1] - 3, 6, 6, pen[0], radius=3))
        elif path:
            shapes.append(svg.line(path, *pen))
        room = 54 + svg.text_width(name)
        if key_x > frame.left and key_x + room > _WIDTH:
            key_x, key_y = frame.left, key_y + 21
        shapes += [
            svg.line([(key_x, key_y), (key_x + 32, key_y)], *pen),
            svg.label(key_x + 38, key_y + 4.5, name, "start"),
        ]
        key_x += room
    return Figure(svg.picture(_WIDTH, key_y + 14, shapes, caption), caption)


def _plottable(points: Sequence[tuple[Number, Number]], log: bool) -> list[tuple[Fraction, Fraction]]:
    exact = ((_exact(x), _exact(y)) for x, y in points)
    return [(x, y) for x, y in exact if x is not None and y is not None and (y > 0 or not log)]
