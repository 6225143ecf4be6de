"""Figures of regression diagnostics. `rows` and `names` are as in `Chart.points`."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy import special

from ..worked import number
from .chart import ACCENT, MAIN, MUTED, Chart
from .common import index_plot

_PICKED_STYLE = 4  # drawn as a cross
_SMALLEST_P = 1e-300


def against_leverage(
    hat: np.ndarray, standardized: np.ndarray, cook: np.ndarray, p: int, picked: np.ndarray, picked_as: str,
    rows: np.ndarray, names: np.ndarray | None,
) -> Chart:  # fmt: skip
    """With Cook's contours. The three largest distances, and any above 1, are named."""
    right, top = min(1.0, 1.12 * hat.max()), 1.3 * max(2.0, np.abs(standardized).max())
    chart = Chart("Leverage", "Standardized residual").limits("x", 0, 1.02 * right).limits("y", -top, top)
    for distance, style in ((0.5, MUTED), (1, ACCENT)):
        start = distance * p / (distance * p + top**2)
        if start < right:
            h = np.linspace(start, right, 80)
            t = np.sqrt(distance * p * (1 - h) / h)
            chart.line(np.r_[h, np.nan, h], np.r_[t, np.nan, -t], f"Cook's distance {distance}", style, width=1.5)
    order = np.argsort(-cook, kind="stable")[: max(min(3, np.count_nonzero(cook)), np.count_nonzero(cook > 1))]
    return _points(chart, hat, standardized, picked, picked_as, order, rows, names).hline(0)


def picked_scatter(
    x: np.ndarray, y: np.ndarray, x_title: str, y_title: str, lines: Mapping[str, Sequence[float]],
    picked: np.ndarray, picked_as: str, rows: np.ndarray, names: np.ndarray | None,
) -> Chart:  # fmt: skip
    """`lines` maps a legend name to an intercept and a slope."""
    chart, ends = Chart(x_title, y_title), np.array([x.min(), x.max()])
    for style, (name, (intercept, slope)) in enumerate(lines.items()):
        chart.line(ends, intercept + slope * ends, name, style)
    return _points(chart, x, y, picked, picked_as, np.array([], int), rows, names)


def _points(
    chart: Chart, x: np.ndarray, y: np.ndarray, picked: np.ndarray, picked_as: str, labelled: np.ndarray,
    rows: np.ndarray, names: np.ndarray | None,
) -> Chart:  # fmt: skip
    """Picked rows stay in the figure, so that another click can undo the pick."""
    _ignoring_pointer(chart)
    others, chosen = np.flatnonzero(~picked), np.flatnonzero(picked)
    marked = np.searchsorted(others, labelled[~picked[labelled]])
    for at, name, style, marks in ((others, "", MAIN, marked), (chosen, picked_as, _PICKED_STYLE, picked[chosen])):
        if len(at):
            called, size = None if names is None else names[at], 11 if name else None
            chart.points(x[at], y[at], name, style, rows=rows[at], names=called, labelled=marks, size=size)
    return chart


def _ignoring_pointer(chart: Chart) -> Chart:
    """A line drawn so far would otherwise catch the clicks meant for a point on it."""
    for trace in chart.traces:
        trace.update(hoverinfo="skip", hovertemplate=None)
    return chart


def bonferroni(studentized: np.ndarray, df: float, alpha: float, rows: np.ndarray, names: np.ndarray | None) -> Chart:
    """On stems that hang from 1, with the rows below 1 named. The axis is logarithmic if a p-value is small."""
    p = np.clip(2 * len(rows) * special.stdtr(df, -np.abs(studentized)), _SMALLEST_P, 1)
    chart = Chart("Row", "Bonferroni p-value").segments(rows, 1, rows, p, width=1)
    chart.points(rows, p, rows=rows, names=names, labelled=np.argsort(p, kind="stable")[: np.count_nonzero(p < 1)])
    chart = chart.log("y") if p.min() < alpha / 10 else chart.limits("y", 0, 1.08)
    return chart.hline(alpha, f"α = {alpha:.10g}", ACCENT)


def autocorrelations(values: np.ndarray, bound: float) -> Chart:
    """From lag 1, with the band that holds uncorrelated residuals."""
    chart = index_plot(values, "Autocorrelation", x_title="Lag")
    chart.traces[-1].pop("customdata")  # lags are not rows to be clicked
    chart.traces[-1]["hovertext"] = [f"lag {lag}" for lag in range(1, len(values) + 1)]
    return chart.hline(0).hline(bound, style=ACCENT).hline(-bound, style=ACCENT)


def in_order(residuals: np.ndarray, rows: np.ndarray, names: np.ndarray | None) -> Chart:
    chart = _ignoring_pointer(Chart("Row", "Residual").line(rows, residuals, style=MUTED, width=1, dash="solid"))
    return chart.points(rows, residuals, rows=rows, names=names).hline(0)


def durbin_watson(shapes: Sequence[float], statistic: float, low: float | None, high: float | None) -> Chart:
    """The density of four times a beta variable with these `shapes`, shaded beyond the critical values."""
    a, b = shapes

    def density(d: np.ndarray) -> np.ndarray:
        return np.exp((a - 1) * np.log(d / 4) + (b - 1) * np.log1p(-d / 4) - special.betaln(a, b)) / 4

    start, end = np.clip(4 * special.betaincinv(a, b, [1e-4, 1 - 1e-4]), 1e-3, 4 - 1e-3)
    chart, name = Chart("Value of d", "Density"), "Rejection region"
    for edge, critical in ((start, low), (end, high)):
        if critical is not None and start < critical < end:
            grid = np.linspace(edge, critical, 60)
            chart.area(grid, density(grid), name)
            name = ""
    margin = (end - start) / 20
    chart.curve(density, start, end).limits("x", min(start, statistic) - margin, max(end, statistic) + margin)
    for critical in (low, high):
        if critical is not None:
            chart.vline(critical, f"critical {number(critical)}")
    chart.headroom(density(np.linspace(start, end, 241)).max())
    return chart.vline(statistic, f"observed {number(statistic)}", ACCENT)


def inflation(labels: Sequence[str], factors: np.ndarray, limits: Sequence[float]) -> Chart:
    chart = Chart("Variance inflation factor", "").categories(labels, "y")
    chart.bars(np.arange(len(labels)), factors, texts=[f"{each:.3g}" for each in factors], horizontal=True)
    for limit in limits:
        chart.vline(limit, style=ACCENT)
    return chart.limits("x", 0, 1.15 * max(factors.max(), *limits))


def correlations(labels: Sequence[str], matrix: np.ndarray) -> Chart:
    return Chart().heatmap(matrix, labels, labels, diverging=True, limit=1)


def shifts(labels: Sequence[str], unit: np.ndarray, fits: Mapping[str, Sequence[np.ndarray]]) -> Chart:
    """`fits` maps a legend name to coefficients and standard errors. All are drawn in multiples of `unit`."""
    chart = Chart("Coefficient ÷ its standard error on all rows", "").categories(labels, "y")
    for style, (name, (coefficients, se)) in enumerate(fits.items()):
        at, centre, reach = np.arange(len(labels)) + 0.3 * style - 0.15, coefficients / unit, 2 * se / unit
        chart.intervals(at, centre, centre - reach, centre + reach, name, style, horizontal=True)
    return chart.vline(0)
