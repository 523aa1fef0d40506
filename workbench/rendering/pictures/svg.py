"""Writing SVG. Pictures use three elements only, `polyline`, `rect` and `text`, so that each has a TikZ form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from html import escape

from workbench.errors import InputError
from workbench.rendering.sentences import printable
from workbench.steps import Display, Figure, Report, Section, Step, Steps

INK, FAINT, GREY = "#1f2328", "#e3e6ea", "#8c959f"
FONT_SIZE = 14
_FONTS = "'Libertinus Serif', Charter, Cambria, Georgia, serif"
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_TOO_WIDE_TO_SHRINK = 1300  # pixels; a browser scrolls such a picture
_PAGE_WIDTH, _PAGE_HEIGHT = 460, 620  # points


def raised(label: str) -> str:
    """A label with its numerical exponents raised.

    >>> raised("x^11 + x + 1")
    'x¹¹ + x + 1'
    """
    return re.sub(r"\^(-?[0-9]+)", lambda power: power[1].translate(_RAISED), printable(label))


def text_width(label: str) -> float:
    """About how many pixels a line takes. The reader's font is not known, so this errs on the wide side."""
    return FONT_SIZE * sum(
        0.36 if c in " ,.:;[]()-iljft" or c in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻" else 1 if c in "mwMW" or c > "\u2e80" else 0.62
        for c in raised(label)
    )


def line(points: Iterable[tuple[float, float]], colour: str, width: float = 1, dashes: str = "") -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"{pattern}/>'


def box(x: float, y: float, width: float, height: float, fill: str, stroke: str = "none", radius: float = 0) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="{radius}"'
    return f'<rect {place} fill="{fill}" stroke="{stroke}"/>'


def label(x: float, y: float, content: str, anchor: str = "middle", *, upward: bool = False) -> str:
    """Text whose baseline passes through (x, y)."""
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upward else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}>{escape(raised(content))}</text>'


def picture(width: float, height: float, shapes: Iterable[str], title: str) -> str:
    """A whole SVG file, which can also stand inside HTML."""
    wide = ' class="wide"' if width > _TOO_WIDE_TO_SHRINK else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="{_FONTS}" font-size="{FONT_SIZE}" fill="{INK}"{wide}>\n'
        f"<title>{escape(printable(title))}</title>\n"
        + "\n".join([box(0, 0, width, height, "#ffffff"), *shapes, "</svg>"])
    )


def size_of(svg: str) -> tuple[float, float]:
    """The width and height of a picture in pixels."""
    found = re.search(r'viewBox="\S+ \S+ ([0-9.]+) ([0-9.]+)"', svg)
    return (float(found[1]), float(found[2])) if found else (640, 400)


def points_per_pixel(svg: str) -> float:
    """The scale at which a picture fits a page."""
    width, height = size_of(svg)
    return min(0.68, _PAGE_WIDTH / width, _PAGE_HEIGHT / height)


def _figures(block: object) -> Iterator[Figure]:
    match block:
        case Figure():
            yield block
        case Display(value):
            yield from _figures(value)
        case Step(_, shown, _, steps):
            yield from _figures(Section("", [*map(Display, shown), Steps(steps)]))
        case Report(_, parts) | Section(_, parts) | Steps(parts):
            for part in parts:
                yield from _figures(part)


def figures_of(report: Report) -> str:
    """The pictures of a report as one SVG file, one under another."""
    figures = list(_figures(report))
    if not figures:
        raise InputError("this result has no picture, so it has no SVG form; try --format html or pdf")
    if len(figures) == 1:
        return figures[0].svg + "\n"
    width, top, shapes = max(size_of(figure.svg)[0] for figure in figures), 0.0, []
    for figure in figures:
        own_width, own_height = size_of(figure.svg)
        shapes.append(f'<g transform="translate({(width - own_width) / 2:.0f} {top:.0f})">{figure.svg}</g>')
        shapes.append(label(width / 2, top + own_height + FONT_SIZE, figure.caption))
        top += own_height + 3 * FONT_SIZE
    return picture(width, top, shapes, "; ".join(figure.caption for figure in figures)) + "\n"
