"""General figures of plain arrays, named as in `sheet.figure("common.scatter", title, caption, x=x, y=y, ...)`.

`names`, `rows`, `labelled`, `groups` and `levels` are as in `Chart.points`.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from .canvas import Labels
from .chart import ACCENT, MAIN, MUTED, Chart
from .marks import columns
from .summaries import smooth


def scatter(
    x: ArrayLike, y: ArrayLike, x_title: str, y_title: str, lines: Mapping[str, Sequence[ArrayLike]] | None = None,
    bands: Mapping[str, Sequence[ArrayLike]] | None = None, **points: Any,
) -> Chart:  # fmt: skip
    """`lines` maps a legend name to (x, y), `bands` to (x, low, high). With groups, line i is styled as level i."""
    chart = Chart(x_title, y_title)
    for style, (name, band) in enumerate((bands or {}).items()):
        at, low, high = columns(*band)
        order = np.argsort(at)
        chart.band(at[order], low[order], high[order], name, MUTED if style else MAIN)
    chart.points(x, y, **points)
    first = 0 if points.get("groups") is not None else ACCENT
    for style, (name, line) in enumerate((lines or {}).items(), first):
        at, height = columns(*line)
        order = np.argsort(at)
        chart.line(at[order], height[order], name, style, dash="solid" if style == first else None)
    return chart


def boxes(
    y: ArrayLike, y_title: str, groups: ArrayLike | None = None, levels: Labels | None = None, x_title: str = "",
    rules: Mapping[str, float] | None = None, **options: Any,
) -> Chart:  # fmt: skip
    """A box per group, or one box, with points and means. `rules` maps a label to a height, such as the grand mean."""
    samples, levels = _split(y, groups, levels)
    chart = Chart(x_title, y_title).boxes(samples, levels, **options)
    for label, height in (rules or {}).items():
        chart.hline(height, label)
    return chart


def histogram(
    values: ArrayLike, x_title: str, edges: ArrayLike | None = None, density: bool = False,
    curve: Sequence[ArrayLike] | None = None, curve_name: str = "Density", rules: Mapping[str, float] | None = None,
) -> Chart:  # fmt: skip
    """`curve` is (x, density), and puts the bars on the density scale. `rules` maps a label to a position."""
    density = density or curve is not None
    chart = Chart(x_title, "Density" if density else "Count").histogram(values, edges=edges, density=density)
    if not density and np.size(values) <= 20:
        chart.layout["yaxis"]["dtick"] = 1
    if curve is not None:
        chart.line(curve[0], curve[1], curve_name, ACCENT, dash="solid")
    for label, position in (rules or {}).items():
        chart.vline(position, label, ACCENT)
    if rules and chart.traces:
        chart.headroom(max(np.max(trace["y"]) for trace in chart.traces))
    return chart


def bars(labels: Labels, heights: ArrayLike | Mapping[str, ArrayLike], x_title: str, y_title: str) -> Chart:
    """A bar per label; or, if `heights` maps legend names to heights, several side by side."""
    chart = Chart(x_title, y_title).categories(labels)
    for style, (name, series) in enumerate(heights.items() if isinstance(heights, Mapping) else [("", heights)]):
        chart.bars(np.arange(len(labels)), series, name, style, beside=True)
    return chart


def normal_qq(
    values: ArrayLike, y_title: str = "Ordered values", groups: ArrayLike | None = None,
    levels: Labels | None = None, **points: Any,
) -> Chart:  # fmt: skip
    """R's `qqnorm`, with `qqline` through the quartiles; with `groups`, both for each group."""
    (values,) = columns(values)
    codes, levels = _coded(len(values), groups, levels)
    chart, quantiles = Chart("Standard normal quantile", y_title), np.empty(len(values))
    for code in np.unique(codes):
        at = np.flatnonzero(codes == code)
        shift = 3 / 8 if len(at) <= 10 else 1 / 2
        scores = ndtri((np.arange(1, len(at) + 1) - shift) / (len(at) + 1 - 2 * shift))
        quantiles[at[np.argsort(values[at], kind="stable")]] = scores
        q1, q3 = np.quantile(values[at], [0.25, 0.75])
        ends = scores[[0, -1]]
        line = (q1 + q3) / 2 + ends * (q3 - q1) / (2 * ndtri(0.75))
        chart.line(ends, line, style=MUTED if groups is None else code, width=1.5)
    return chart.points(quantiles, values, groups=None if groups is None else codes, levels=levels, **points)


def residuals(
    x: ArrayLike, residuals: ArrayLike, x_title: str = "Fitted value", y_title: str = "Residual",
    smoother: bool = True, extremes: int = 3, zero: bool = True, **points: Any,
) -> Chart:  # fmt: skip
    """Residuals against anything, the `extremes` largest named. `zero=False` leaves out the rule at 0."""
    x, y = columns(x, residuals)
    points.setdefault("labelled", np.argsort(-np.abs(y), kind="stable")[: min(extremes, np.count_nonzero(y))])
    chart = Chart(x_title, y_title).points(x, y, **points)
    known = np.isfinite(x) & np.isfinite(y)
    if smoother and known.sum() >= 8 and np.ptp(x[known]) > 0:
        chart.line(*smooth(x[known], y[known]), "Local trend", ACCENT, dash="solid")
    return chart.hline(0) if zero else chart


def index_plot(
    values: ArrayLike, y_title: str, thresholds: Mapping[str, float] | None = None, names: Labels | None = None,
    rows: Labels | None = None, two_sided: bool = False, below: bool = False, x_title: str = "Row",
) -> Chart:  # fmt: skip
    """A value per row, on a stem, with those beyond the nearest of `thresholds` (label to height) named.

    `two_sided` mirrors the thresholds about 0. With `below` it is the small values that stand out, as with p-values.
    """
    (y,) = columns(values)
    x = np.arange(1, len(y) + 1) if rows is None else np.asarray(rows)
    direction = -1 if below else 1
    size = direction * (np.abs(y) if two_sided else y)
    beyond = np.flatnonzero(size > min((direction * limit for limit in (thresholds or {}).values()), default=np.inf))
    chart = Chart(x_title, y_title).segments(x, 0, x, y, width=1)
    chart.points(x, y, names=names, rows=x, labelled=beyond[np.argsort(-size[beyond], kind="stable")])
    for label, height in (thresholds or {}).items():
        chart.hline(height, label, ACCENT)
        if two_sided:
            chart.hline(-height, style=ACCENT)
    return chart


def intervals(
    labels: Labels, estimate: ArrayLike, low: ArrayLike, high: ArrayLike, x_title: str, y_title: str = "",
    reference: float | None = None,
) -> Chart:  # fmt: skip
    """One horizontal interval per label. Those that exclude `reference`, such as 0, are set apart."""
    at, estimate, low, high = columns(np.arange(len(labels)), estimate, low, high)
    chart = Chart(x_title, y_title).categories(labels, "y")
    if reference is None:
        return chart.intervals(at, estimate, low, high, horizontal=True)
    excludes = (low > reference) | (high < reference)
    for these, verb, style in ((~excludes, "Contains", MAIN), (excludes, "Excludes", ACCENT)):
        name = f"{verb} {reference:.10g}"
        drawn = (at[these], estimate[these], low[these], high[these])
        chart.intervals(*drawn, name, style, horizontal=True, among=(estimate, low, high))
    return chart.vline(reference)


def _coded(size: int, groups: ArrayLike | None, levels: Labels | None) -> tuple[np.ndarray, Labels]:
    if groups is None:
        return np.zeros(size, dtype=int), [""] if levels is None else levels
    if levels is None:
        levels, groups = np.unique(np.asarray(groups), return_inverse=True)
    return np.asarray(groups).astype(int), levels


def _split(y: ArrayLike, groups: ArrayLike | None, levels: Labels | None) -> tuple[list[np.ndarray], Labels]:
    (values,) = columns(y)
    codes, levels = _coded(len(values), groups, levels)
    return [values[codes == code] for code in range(len(levels))], levels
