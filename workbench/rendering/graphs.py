"""Layered drawings of directed acyclic graphs, such as a lattice of divisors or what proves what."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import accumulate, pairwise
from statistics import fmean
from typing import Any

from workbench.errors import InputError
from workbench.rendering.pictures import svg
from workbench.rendering.sentences import one_line, printable
from workbench.rendering.writer import COLOURS
from workbench.steps import Figure, Tone

_FILLS: dict[Tone, str] = {
    "plain": "#eef4fa", "good": "#e3f4e8", "warning": "#fdf3d7", "bad": "#fde7e5", "quiet": "#f5f6f8",
}  # fmt: skip
_LINE_HEIGHT, _PADDING, _APART, _MARGIN, _SWEEPS = 17, 6, 14, 10, 6
_SAFE_LINK = re.compile(r"https?://\S+|[^\s:]+")


@dataclass(eq=False)
class _Place:
    """A node, or with no lines a point at which a long edge passes a layer."""

    lines: Sequence[str] = ()
    x: float = 0
    y: float = 0
    below: list[_Place] = field(default_factory=list)
    above: list[_Place] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.width: float = max(map(svg.text_width, self.lines)) + 2 * _PADDING if self.lines else 0
        self.height: float = len(self.lines) * _LINE_HEIGHT + 2 * _PADDING if self.lines else 0


def draw_graph(graph: Any, *, caption: str) -> Figure:
    r"""A networkx DAG with every edge pointing up. A node may have a `label`, `tone`, `link` and `layer`.

    >>> import networkx
    >>> print(draw_graph(networkx.DiGraph([(1, 2), (1, 3), (2, 6), (3, 6)]), caption="Divisors of 6").plain)
    6 <- 2; 3
    2 <- 1
    3 <- 1
    1
    """
    heights = _heights(graph)
    places = {node: _Place(printable(str(label)).split("\n")) for node, label in _labels(graph)}
    layers: list[list[_Place]] = [[] for _ in range(max(heights.values(), default=0) + 1)]
    for node, place in places.items():
        layers[heights[node]].append(place)
    routes = []
    for source, target in graph.edges():
        passing = [_Place() for _ in range(heights[source] + 1, heights[target])]
        for layer, place in enumerate(passing, heights[source] + 1):
            layers[layer].append(place)
        routes.append([places[source], *passing, places[target]])
        for lower, upper in pairwise(routes[-1]):
            lower.above.append(upper)
            upper.below.append(lower)
    width, height = _arrange(layers)
    shapes = [svg.line(_path(route), svg.GREY) for route in routes]
    shapes += [_node(place, graph.nodes[node]) for node, place in places.items()]
    return Figure(svg.picture(width, height, shapes, caption), caption, _as_text(graph, heights))


def _labels(graph: Any) -> Iterator[tuple[Hashable, str]]:
    for node, attributes in graph.nodes(data=True):
        label = attributes.get("label", node)
        yield node, label if isinstance(label, str) else one_line(label)


def _heights(graph: Any) -> dict[Hashable, int]:
    """The layer of each node, counted from 0: the one asked for, or else as near as may be to what it points to."""
    import networkx

    if not networkx.is_directed_acyclic_graph(graph):
        raise InputError("a graph with a cycle cannot be drawn in layers")
    order = list(networkx.topological_sort(graph))
    heights: dict[Hashable, int] = {}
    for node in order:
        heights[node] = max([graph.nodes[node].get("layer", 0), *(heights[lower] + 1 for lower in graph.pred[node])])
    for node in reversed(order):
        if "layer" not in graph.nodes[node] and len(graph.succ[node]) > len(graph.pred[node]):
            heights[node] = min(heights[upper] for upper in graph.succ[node]) - 1
    ranks = {height: rank for rank, height in enumerate(sorted(set(heights.values())))}
    return {node: ranks[height] for node, height in heights.items()}


def _arrange(layers: list[list[_Place]]) -> tuple[float, float]:
    """Move each place towards the mean of its neighbours, sweeping up and down. Gives the size of the picture."""
    for layer in layers:
        _spread(layer, defaultdict(float))
    for sweep in range(_SWEEPS + 1):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wanted = {}
            for place in layer:
                near = place.above + place.below if sweep == _SWEEPS else place.above if sweep % 2 else place.below
                wanted[place] = fmean([other.x for other in near]) if near else place.x
            layer.sort(key=wanted.__getitem__)
            _spread(layer, wanted)
    everything = [place for layer in layers for place in layer]
    left = min((place.x - place.width / 2 for place in everything), default=0) - _MARGIN
    width = max((place.x + place.width / 2 for place in everything), default=0) - left + _MARGIN
    top, between = float(_MARGIN), min(max(width / 14, 30), 200)
    for layer in reversed(layers):
        tallest = max((place.height for place in layer), default=0)
        for place in layer:
            place.x, place.y, place.height = place.x - left, top + tallest / 2, place.height or tallest
        top += tallest + between
    return width, top - between + _MARGIN


def _spread(layer: Sequence[_Place], wanted: dict[_Place, float]) -> None:
    """Put places, in order and apart, as near as can be to where they are wanted, by pooling those that collide."""
    offsets = list(accumulate(((a.width + b.width) / 2 + _APART for a, b in pairwise(layer)), initial=0.0))
    pools: list[tuple[float, int]] = []
    for place, offset in zip(layer, offsets, strict=False):
        total, count = wanted[place] - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier = pools.pop()
            total, count = total + earlier[0], count + earlier[1]
        pools.append((total, count))
    shifts = (total / count for total, count in pools for _ in range(count))
    for place, offset, shift in zip(layer, offsets, shifts, strict=False):
        place.x = offset + shift


def _path(route: Sequence[_Place]) -> list[tuple[float, float]]:
    """From the top of one box to the bottom of another, straight up through each layer between."""
    return [(place.x, place.y + side * place.height / 2) for place in route for side in (1, -1)][1:-1]


def _node(place: _Place, attributes: dict[str, Any]) -> str:
    tone, top = attributes.get("tone", "plain"), place.y - place.height / 2
    outline = "#" + COLOURS.get(tone, "5b7fa3")
    shape = svg.box(place.x - place.width / 2, top, place.width, place.height, _FILLS[tone], outline, radius=5)
    for number, text in enumerate(place.lines, 1):
        shape += svg.label(place.x, top + _PADDING + number * _LINE_HEIGHT - 4, text)
    link = attributes.get("link") or ""
    return f'<a href="{escape(printable(link))}">{shape}</a>' if _SAFE_LINK.fullmatch(link) else shape


def _as_text(graph: Any, heights: dict[Hashable, int]) -> str:
    names = {node: label.replace("\n", " ") for node, label in _labels(graph)}
    lines = []
    for node in sorted(graph, key=lambda node: -heights[node]):
        lower = "; ".join(names[other] for other in graph.pred[node])
        lines.append(f"{names[node]} <- {lower}" if lower else names[node])
    return "\n".join(lines)
