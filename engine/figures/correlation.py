"""Figures of the correlation chapter."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
import plotly.graph_objects as go

from . import palette
from .chart import ACCENT, MAIN, MUTED, Chart
from .labels import safe
from .thinning import thin_points

_MOST_PANEL_POINTS = 300
_PANEL_GAP = 0.02


def quadrants(x: np.ndarray, y: np.ndarray, x_title: str, y_title: str, **points: Any) -> Chart:
    return Chart(x_title, y_title).points(x, y, **points).vline(x.mean(), "mean").hline(y.mean(), "mean")


def joined_pairs(x: np.ndarray, y: np.ndarray, x_title: str, y_title: str) -> Chart:
    chart, (i, j) = Chart(x_title, y_title), np.triu_indices(len(x), 1)
    signs = np.sign(x[i] - x[j]) * np.sign(y[i] - y[j])
    for sign, name, style in ((1, "Concordant", MAIN), (-1, "Discordant", ACCENT), (0, "Tied", MUTED)):
        if (at := signs == sign).any():
            chart.segments(x[i[at]], y[i[at]], x[j[at]], y[j[at]], name, style, width=1 if sign > 0 else 2.5)
    return chart.points(x, y)


def correlogram(r: np.ndarray, titles: Sequence[str], significant: np.ndarray | None) -> Chart:
    stars = np.where(np.zeros(r.shape) if significant is None else significant, "*", "")
    texts = np.char.add(np.char.replace(np.char.mod("%.2f", r.round(2) + 0.0), "-", "−"), stars)
    chart = Chart().heatmap(r, titles, titles, texts=texts, diverging=True, limit=1)
    if len(chart.traces) == 1:  # too many cells for numbers, but stars still fit
        down, along = np.nonzero(stars)
        chart.traces.append(
            {
                "type": "scatter",
                "x": along,
                "y": down,
                "mode": "text",
                "text": "*",
                "hoverinfo": "skip",
                "showlegend": False,
            }
        )
    return chart


def scatter_matrix(values: Sequence[np.ndarray], titles: Sequence[str]) -> go.Figure:
    """Panels share the x axis of their column and the y axis of their row. Densities are stretched to fit."""
    count, traces = len(values), []
    layout: dict[str, Any] = {"showlegend": False, "height": max(380, 80 + 110 * count)}
    for place, title in enumerate(titles):
        start, end = place / count + _PANEL_GAP / 2, (place + 1) / count - _PANEL_GAP / 2
        axis = {
            "title": {"text": safe(title, 14), "font": {"size": 12}}, "nticks": 4, "tickfont": {"size": 10},
            "zeroline": False, "showgrid": True, "gridcolor": palette.tint(MUTED, 0.15), "automargin": True,
        }  # fmt: skip
        layout[_axis("xaxis", place)] = axis | {"domain": [start, end], "anchor": _axis("y", count - 1)}
        layout[_axis("yaxis", place)] = axis | {"domain": [1 - end, 1 - start], "anchor": "x"}
    for row, column in product(range(count), repeat=2):
        x, y = values[column], values[row]
        panel = {"xaxis": _axis("x", column), "yaxis": _axis("y", row)}
        if row == column:
            grid, height = _density(x)
            line = {"color": palette.colour(ACCENT)}
            traces.append(go.Scatter(x=grid, y=x.min() + height * np.ptp(x), line=line, hoverinfo="skip", **panel))
        else:
            at = thin_points(x, y, _MOST_PANEL_POINTS)
            marker = {"color": palette.tint(MAIN, 0.75), "size": 6 if len(x) <= 50 else 3}
            traces.append(go.Scatter(x=x[at], y=y[at], mode="markers", marker=marker, hoverinfo="x+y", **panel))
    return go.Figure(traces, layout)


def _axis(name: str, place: int) -> str:
    return f"{name}{place + 1 if place else ''}"


def _density(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A Gaussian kernel estimate with Silverman's bandwidth, over the range of the data, with its peak at 1."""
    unit, grid = (x - x.min()) / (np.ptp(x) or 1), np.linspace(0, 1, 101)
    spread = min(unit.std(ddof=1), np.ptp(np.quantile(unit, [0.25, 0.75])) / 1.34) or unit.std(ddof=1)
    width = max(0.9 * spread * len(x) ** -0.2, 0.01)
    counts = np.bincount(np.rint(100 * unit).astype(int), minlength=101)
    height = np.exp(-(((grid[:, None] - grid) / width) ** 2) / 2) @ counts
    return x.min() + grid * np.ptp(x), height / height.max()
