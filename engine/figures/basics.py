"""Figures of the basic methods."""

from collections.abc import Sequence

import numpy as np

from ..worked import number
from .canvas import Labels
from .chart import ACCENT, MAIN, MUTED, Chart


def residual_cells(residuals: np.ndarray, rows: Labels, columns: Labels, row_title: str, column_title: str) -> Chart:
    # A scale of at least ±3 keeps the residuals that chance gives pale.
    limit = max(3.0, float(np.abs(residuals).max()))
    return Chart(column_title, row_title).heatmap(residuals, columns, rows, diverging=True, limit=limit)


def two_errors(df: Sequence[float], shift: float, low: float | None, high: float | None) -> Chart:
    """The t statistic, or with two degrees of freedom the F, under both hypotheses. It rejects beyond `low`, `high`."""
    from scipy import stats

    bounds = [bound for bound in (low, high) if bound is not None]
    if len(df) == 1:
        null, other = stats.t(*df), stats.nct(*df, shift)
        reach = 4 + abs(shift) * min(1, 2 / df[0] ** 0.5)
        start, end = min(-4, shift - reach, 1.2 * min(bounds)), max(4, shift + reach, 1.2 * max(bounds))
    else:
        null = stats.f(*df)
        other = stats.ncf(*df, shift) if shift else null
        end = max(1.5 * bounds[0], min(other.isf(0.005), 3 * other.median()))
        start = end / 300
    edges = np.unique(np.concatenate([np.linspace(start, end, 300), np.linspace(max(start, -5), min(end, 5), 100)]))
    x = np.union1d((edges[1:] + edges[:-1]) / 2, bounds)
    # Slopes of the tail, since scipy's noncentral t density overflows at many degrees of freedom.
    heights = np.interp(x, (edges[1:] + edges[:-1]) / 2, _slopes(other.sf(edges), edges))
    below, above = -np.inf if low is None else low, np.inf if high is None else high
    chart = Chart(f"Value of {'t' if len(df) == 1 else 'F'}", "Density").limits("x", start, end)
    kept = (x >= below) & (x <= above)
    chart.area(x[kept], heights[kept], "Type II error β", MAIN)
    for place, tail in enumerate(tail for tail in (x <= below, x >= above) if tail.any()):
        chart.area(x[tail], null.pdf(x[tail]), "" if place else "Type I error α", ACCENT)
    chart.line(x, null.pdf(x), "H₀ true", ACCENT).line(x, heights, "Effect present", MAIN)
    for bound in bounds:
        chart.vline(bound, f"critical {number(bound)}", MUTED)
    return chart


def _slopes(tail: np.ndarray, edges: np.ndarray) -> np.ndarray:
    return np.clip(np.nan_to_num(-np.diff(tail) / np.diff(edges)), 0, None)


def power_curve(
    sizes: np.ndarray, powers: Sequence[float], planned: int, needed: int, target: float, x_title: str
) -> Chart:
    chart = Chart(x_title, "Power").line(sizes, powers).limits("y", 0, 1.02).hline(target, "wanted")
    return chart.vline(planned, f"planned {planned}").vline(needed, f"needed {needed}", ACCENT)
