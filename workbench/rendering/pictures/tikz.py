"""Our own SVG as TikZ, so that a LaTeX file holds its pictures and needs no other file."""

from __future__ import annotations

import re
from xml.etree import ElementTree

from workbench.rendering.formulas.tex import escaped
from workbench.rendering.pictures.svg import FONT_SIZE, points_per_pixel

_MOST_SHAPES = 6000  # TeX's memory is fixed
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


def tikz(svg: str) -> str | None:
    """A `tikzpicture` that fits the page, or None if the picture has too many shapes for TeX."""
    if svg.count("<") > _MOST_SHAPES:
        return None
    scale = points_per_pixel(svg)
    shapes = filter(None, (_shape(element, scale) for element in ElementTree.fromstring(svg).iter()))
    text = rf"every node/.style={{inner sep=0pt, font=\normalsize, scale={FONT_SIZE * scale / 11.5:.3f}}}"
    return "\n".join([rf"\begin{{tikzpicture}}[x=1pt, y=-1pt, {text}]", *shapes, r"\end{tikzpicture}"])


def _colour(key: str, value: str) -> str:
    if not re.fullmatch("#[0-9a-f]{6}", value):
        return f"{key}=none"
    red, green, blue = bytes.fromhex(value[1:])
    return f"{key}={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _shape(element: ElementTree.Element, scale: float) -> str:
    def length(key: str, default: float = 0) -> float:
        return float(element.get(key, default)) * scale

    def point(x: float, y: float) -> str:
        return f"({x:.2f},{y:.2f})"

    stroke = f"{_colour('draw', element.get('stroke', ''))}, line width={length('stroke-width', 1):.2f}pt"
    match element.tag.rpartition("}")[2]:
        case "polyline":
            pairs = (pair.split(",") for pair in element.get("points", "").split())
            path = "\n  -- ".join(point(float(x) * scale, float(y) * scale) for x, y in pairs)
            if dashes := element.get("stroke-dasharray"):
                on, off = (float(part) * scale for part in dashes.split())
                stroke += f", dash pattern=on {on:.1f}pt off {off:.1f}pt"
            return rf"\path[{stroke}] {path};"
        case "rect":
            x, y = length("x"), length("y")
            style = f"{stroke}, {_colour('fill', element.get('fill', ''))}, rounded corners={length('rx'):.1f}pt"
            return rf"\path[{style}] {point(x, y)} rectangle {point(x + length('width'), y + length('height'))};"
        case "text":
            style = f"anchor={_ANCHORS[element.get('text-anchor', 'start')]}" + ", rotate=90" * (
                "transform" in element.attrib
            )
            return rf"\node[{style}] at {point(length('x'), length('y'))} {{{escaped(element.text or '')}}};"
    return ""
