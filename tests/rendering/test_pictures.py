from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import networkx
import pytest

from tests.rendering import samples
from workbench.errors import InputError
from workbench.rendering import render
from workbench.rendering.charts import bar_chart, line_chart
from workbench.rendering.graphs import draw_graph
from workbench.steps import Report


def elements(svg, tag):
    return ElementTree.fromstring(svg).findall(f".//{{*}}{tag}")


def boxes(figure):
    """Each rectangle but the background, as x, y, width and height."""
    return [[float(box.get(key)) for key in ("x", "y", "width", "height")] for box in elements(figure.svg, "rect")[1:]]


@pytest.mark.parametrize("unit", [1, Fraction(1, 10**400), 10**400], ids=["one", "tiny", "huge"])
def test_bars_are_in_proportion(unit):
    low, high = (box[3] for box in boxes(bar_chart({0: unit, 1: 0, 2: 7 * unit}, caption="")))
    assert high / low == pytest.approx(7, rel=0.01)


def test_a_logarithmic_axis_makes_powers_straight():
    figure = line_chart({"f": [(0, 0), (1, 1e-6), (2, 1e-3), (3, 1), (4, float("nan"))]}, caption="", log=True)
    curve = elements(figure.svg, "polyline")[-2].get("points")
    first, second, third = (float(point.split(",")[1]) for point in curve.split())
    assert first - second == pytest.approx(second - third, abs=0.2)
    assert first > third
    assert {"10⁻⁶", "1"} <= {label.text for label in elements(figure.svg, "text")}


def test_empty_and_flat_pictures_are_drawn():
    for figure in (
        *(bar_chart(bars, caption="c", log=log) for bars in ({}, {0: 0}, {0: 1}) for log in (False, True)),
        *(line_chart(series, caption="c") for series in ({}, {"a": []}, {"a": [(1, 1)]}, {"a": [(0, 0), (1, 0)]})),
        draw_graph(networkx.DiGraph(), caption="c"),
    ):
        assert elements(figure.svg, "title")[0].text == "c"


@pytest.mark.parametrize("seed", range(5))
def test_edges_point_up_and_boxes_do_not_overlap(seed):
    graph = networkx.DiGraph(networkx.gnp_random_graph(25, 0.12, seed=seed).edges)
    figure = draw_graph(graph, caption="")
    places = dict(zip(graph, boxes(figure), strict=True))
    assert all(places[target][1] < places[source][1] for source, target in graph.edges)
    assert len(elements(figure.svg, "polyline")) == len(graph.edges)
    for (x, y, width, height), (u, v, other_width, other_height) in combinations(places.values(), 2):
        assert x + width < u or u + other_width < x or y + height < v or v + other_height < y


def test_only_ordinary_links_are_kept():
    graph = networkx.DiGraph()
    graph.add_nodes_from([(1, {"link": "#plotkin"}), (2, {"link": "javascript:go()"})])
    assert [link.get("href") for link in elements(draw_graph(graph, caption="").svg, "a")] == ["#plotkin"]


def test_a_cycle_is_refused():
    with pytest.raises(InputError, match="cycle"):
        draw_graph(networkx.DiGraph([(1, 2), (2, 1)]), caption="")


def test_the_svg_format_holds_every_picture():
    assert len(elements(render(samples.handout(), "svg"), "svg")) == 3
    assert len(elements(render(samples.awkward(), "svg"), "svg")) == 2
    with pytest.raises(InputError, match="no picture"):
        render(Report("", []), "svg")
