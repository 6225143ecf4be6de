from fractions import Fraction

import numpy as np
import plotly.graph_objects as go
import pytest

from engine.figures import build
from engine.figures.canvas import finished
from engine.figures.chart import Chart
from engine.figures.summaries import bin_counts, bin_edges, box_summary, smooth
from engine.figures.thinning import thin_line, thin_points
from engine.worked import Exact, as_expr, lit

AWKWARD = "<b>a</b> %{y} $x$ & b"


def every_figure(n, text="name"):
    x, y = np.random.default_rng(1).normal(size=(2, n))
    groups, levels, names = np.arange(n) % 2, [text, "other"], [text] * n
    titles = {"x_title": text, "y_title": text}
    line, band = ([-2, 2], [-1, 1]), ([-2, 2], [-2, 0], [0, 2])
    return {
        "scatter": dict(x=x, y=y, lines={text: line}, bands={text: band}, names=names, labelled=[0], **titles),
        "boxes": dict(y=y, groups=groups, levels=levels, rules={text: 0}, **titles),
        "histogram": {"values": y, "x_title": text, "curve": ([-2, 0, 2], [0, 0.4, 0]), "rules": {text: 1}},
        "bars": dict(labels=levels, heights={text: [1, 2], "expected": [2, 1]}, **titles),
        "normal_qq": {"values": y, "y_title": text, "groups": groups, "levels": levels},
        "residuals": dict(x=x, residuals=y, names=names, **titles),
        "index_plot": {"values": y, "y_title": text, "thresholds": {text: 1.5}, "names": names, "two_sided": True},
        "intervals": dict(labels=levels, estimate=[1, 2], low=[-1, 1], high=[3, np.inf], reference=0, **titles),
    }


def strings(tree):
    if isinstance(tree, dict | list | tuple):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from strings(branch)
    elif isinstance(tree, str):
        yield tree


@pytest.mark.parametrize("name", every_figure(2))
def test_users_text_stays_text(name):
    shown = " ".join(strings(build(f"common.{name}", every_figure(20, lit(AWKWARD))[name]).to_dict()))
    assert "&lt;b&gt;a" in shown
    assert not any(piece in shown for piece in ("<b>", "%{y} ", "$x$", "\ue000"))


def test_large_data_makes_small_figures():
    for name, data in every_figure(100_000).items():
        assert len(build(f"common.{name}", data).to_json()) < 500_000, name


@pytest.mark.parametrize("n", [2, 3, 9])
def test_tiny_and_constant_data_is_drawn(n):
    for name, data in every_figure(n).items():
        flat = {key: np.ones(n) if key in ("x", "y", "values", "residuals") else given for key, given in data.items()}
        assert build(f"common.{name}", data).data
        assert build(f"common.{name}", flat).data


def test_expressions_become_floats_at_any_depth():
    x = Exact.of([Fraction(1, 2), 2])
    data = {"x": x, "y": [as_expr(3) / 2, Fraction(1, 4)], "x_title": "", "y_title": "", "lines": {"fit": (x, x)}}
    points, line = build("common.scatter", data).data
    assert (list(points.x), list(points.y), list(line.y)) == ([0.5, 2], [1.5, 0.25], [0.5, 2])


def test_groups_differ_in_colour_and_shape_and_keep_their_rows():
    a, b = Chart().points([1, 2, 3], [1, 2, 3], rows=[4, 7, 9], groups=["u", "v", "u"]).figure().data
    assert a.marker.color != b.marker.color and a.marker.symbol != b.marker.symbol
    assert [row for (row,) in a.customdata] == [4, 9]


def test_thinning_keeps_extremes_and_a_point_that_is_odd_only_jointly():
    x = np.random.default_rng(2).normal(size=50_000)
    y = x.copy()
    x[123], y[123] = 1.5, -1.5
    kept = thin_points(x, y)
    assert len(kept) <= 2000 and {123, x.argmax(), y.argmin()} <= set(kept)
    kept = thin_line(y)
    assert len(kept) <= 2000 and {0, len(y) - 1, y.argmax(), y.argmin()} <= set(kept)


def test_box_by_hand():
    assert box_summary(np.array([1.0, 2, 3, 4, 100])) == (1, 2, 3, 4, 4)


def test_classes_are_closed_on_the_right_and_lose_nothing():
    assert list(bin_counts(np.array([0, 0.1, 0.3, 0.30001]), np.arange(5) * 0.1)) == [2, 0, 1, 1]
    rng = np.random.default_rng(3)
    for _ in range(200):
        values = rng.normal(rng.normal() * 100, 10 ** rng.uniform(-2, 3), rng.integers(1, 50)).round(rng.integers(3))
        assert bin_counts(values, bin_edges(values)).sum() == len(values)


def test_qq_positions_are_those_of_r():
    # qqnorm(c(5, 1, 3, 9))$x
    points = build("common.normal_qq", {"values": [5, 1, 3, 9]}).data[-1]
    assert points.x == pytest.approx([0.2993069, -1.0491314, -0.2993069, 1.0491314])


def test_smoother_follows_a_straight_line():
    x = np.random.default_rng(4).uniform(size=30)
    at, trend = smooth(x, 2 + 3 * x)
    assert trend == pytest.approx(2 + 3 * at)


def test_index_plot_names_those_beyond_the_threshold():
    data = {"values": [0.1, -3, 2.5, 1], "y_title": "", "thresholds": {"2": 2}, "names": list("abcd")}
    assert build("common.index_plot", data | {"two_sided": True}).data[-1].text == ("b", "c")


def test_labels_and_limits_on_a_log_axis_take_plain_values():
    layout = Chart().hline(100, "limit").limits("y", 1, 1000).log("y").figure().layout
    assert (layout.annotations[0].y, layout.shapes[0].y0, layout.yaxis.range) == (2, 100, (0, 3))


def test_heatmap_writes_its_known_cells():
    figure = Chart().heatmap([[1, np.nan], [-0.5, 1]], "ab", "ab", diverging=True).figure()
    assert figure.data[1].text == ("1", "-0.5", "1")


def test_a_plotly_figure_gets_the_look_but_keeps_its_choices():
    layout = finished(go.Figure(layout={"height": 500})).layout
    assert (layout.height, layout.paper_bgcolor) == (500, "rgba(0,0,0,0)")


def test_labels_of_close_points_take_different_sides_within_the_plot():
    figure = Chart().points([0, 10, 10], [0, 5, 5.01], names=["first", "second", "third"], labelled=[0, 1, 2]).figure()
    assert figure.data[-1].textposition == ("top right", "top left", "bottom left")
