"""Figures of the regression chapter."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from . import palette
from .canvas import Labels
from .chart import ACCENT, MAIN, MUTED, Chart
from .labels import safe
from .thinning import thin_points

_MOST_STEMS = 60
_WALL = {"showgrid": True, "gridcolor": palette.tint(MUTED, 0.5), "showline": True, "linecolor": palette.GREY}


def line_with_residuals(
    x: np.ndarray, y: np.ndarray, fitted: np.ndarray, x_title: str, y_title: str, names: Labels | None
) -> Chart:
    ends = [x.argmin(), x.argmax()]
    chart = Chart(x_title, y_title).segments(x, fitted, x, y, "Residuals").points(x, y, names=names)
    return chart.line(x[ends], fitted[ends], "Least-squares line", ACCENT, dash="solid")


def plane(
    x: np.ndarray, z: np.ndarray, y: np.ndarray, fitted: np.ndarray, grid: Sequence[np.ndarray], titles: Sequence[str]
) -> go.Figure:
    """`grid` is the two axes and the heights over them. Each point is tied to the surface by its residual."""
    at = thin_points(x, y)
    x, z, y, fitted = x[at], z[at], y[at], fitted[at]
    flat = [[0, palette.colour(ACCENT)], [1, palette.colour(ACCENT)]]
    traces = [
        go.Surface(x=grid[0], y=grid[1], z=grid[2], colorscale=flat, opacity=0.35, showscale=False, hoverinfo="skip"),
        go.Scatter3d(x=x, y=z, z=y, mode="markers", marker={"size": 4, "color": palette.colour(MAIN)}, name=""),
    ]
    if len(y) <= _MOST_STEMS:
        ends = [np.column_stack([a, b, np.full(len(y), np.nan)]).ravel() for a, b in ((x, x), (z, z), (y, fitted))]
        line = {"color": palette.colour(MUTED), "width": 3}
        traces.append(go.Scatter3d(x=ends[0], y=ends[1], z=ends[2], mode="lines", line=line, hoverinfo="skip"))
    axes = {
        f"{axis}axis": {"title": {"text": safe(title, 24)}, **_WALL} for axis, title in zip("xyz", titles, strict=True)
    }
    scene = {**axes, "aspectmode": "cube", "camera": {"eye": {"x": -1.3, "y": -1.7, "z": 0.6}}}
    return go.Figure(traces, {"scene": scene, "showlegend": False, "height": 460})


def prediction(
    x: np.ndarray, y: np.ndarray, x_title: str, y_title: str, at: float, interval: Sequence[float],
    grid: np.ndarray | None, curve: np.ndarray | None, margins: Mapping[str, np.ndarray], names: Labels | None,
) -> Chart:  # fmt: skip
    """`interval` is the prediction with its bounds, and `margins` the half-widths of the bands around `curve`."""
    chart = Chart(x_title, y_title)
    if grid is not None and curve is not None:
        for style, (name, margin) in zip((MUTED, 2, MAIN), margins.items(), strict=False):
            chart.band(grid, curve - margin, curve + margin, name, style, opacity=0.1)
        chart.line(grid, curve, style=MAIN)
    estimate, low, high = interval
    return chart.points(x, y, names=names).intervals(at, estimate, low, high, "New observation", ACCENT)


def ellipse(
    centre: np.ndarray, shape: np.ndarray, margins: np.ndarray, tested: np.ndarray, titles: Sequence[str]
) -> Chart:
    """The points centre + d with d′ shape⁻¹ d = 1, and the box of the two separate intervals."""
    sizes = np.sqrt(shape.diagonal())
    turn = np.arccos(np.clip(shape[0, 1] / sizes.prod(), -1, 1))
    angle = np.linspace(0, 2 * np.pi, 181)
    outline = centre[:, None] + sizes[:, None] * np.cos([angle, angle + turn])
    box = centre[:, None] + margins[:, None] * np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]])
    chart = Chart(titles[0], titles[1]).line(box[0], box[1], "Separate intervals", MUTED)
    both = np.hstack([outline, box, tested[:, None]])[0]
    chart.limits("x", both.min() - 0.06 * np.ptp(both), both.max() + 0.06 * np.ptp(both))
    chart.line(outline[0], outline[1], "Joint region").points(centre[:1], centre[1:], "Estimate", size=10)
    return chart.points(tested[:1], tested[1:], "H₀", ACCENT, size=12)


def profile(powers: np.ndarray, heights: np.ndarray, best: float | None, cutoff: float) -> Chart:
    chart = Chart("Power λ of the response", "Profile log-likelihood").line(powers, heights)
    chart.hline(cutoff, "confidence limit")
    return chart if best is None else chart.vline(best, "best λ", ACCENT)


def path(heights: np.ndarray, labels: Labels, x_title: str, y_title: str, best: int) -> Chart:
    """A criterion over a sequence of models, with the chosen one marked."""
    at = np.arange(len(heights))
    chart = Chart(x_title, y_title).categories(labels).line(at, heights, markers=True)
    return chart.points([best], [heights[best]], "Chosen", ACCENT, size=14)


def membership(included: np.ndarray, predictors: Labels, models: Labels, y_title: str) -> Chart:
    marks = np.where(included, "✓", "")
    cells = np.where(included, 1.0, 0.0)
    return Chart("", y_title).heatmap(cells, predictors, models, texts=marks, limit=1.4, scale=False)
