"""Data against a distribution."""

from collections.abc import Mapping

import numpy as np

from ..distributions.families import Law
from ..worked import number
from .chart import ACCENT, MAIN, MUTED, Chart
from .summaries import bin_counts, bin_edges

_MOST_BARS = 120
_THIRD = 2
_LANDMARKS = {"normal": (0, 3), "uniform": (0, 1.8), "logistic": (0, 4.2), "exponential": (4, 9)}


def _ecdf(chart: Chart, x: np.ndarray, counts: np.ndarray, ends: tuple[float, float], name: str, style: int) -> None:
    order = np.argsort(x)
    heights = np.cumsum(counts[order]) / counts.sum()
    chart.steps(np.r_[ends[0], x[order], ends[1]], np.r_[0, heights, 1], name, style)


def _ends(x: np.ndarray) -> tuple[float, float]:
    margin = 0.12 * (np.ptp(x) or 1.0)
    return x.min() - margin, x.max() + margin


def _gap(chart: Chart, at: float, heights: tuple[float, float], letter: str) -> Chart:
    name = f"Largest gap, {letter} = {number(abs(heights[0] - heights[1]))}"
    return chart.segments(at, heights[0], at, heights[1], name, _THIRD, width=5)


def ecdf(
    x: np.ndarray, law: Law, title: str, counts: np.ndarray | None = None,
    gap: tuple[float, float, float] | None = None, letter: str = "D",
) -> Chart:  # fmt: skip
    """`gap` is a position, with the two heights there."""
    low, high = _ends(x)
    # The distribution may lie beside the data, and some of it should still be seen.
    low, high = min(low, law.quantile(0.05)), max(high, law.quantile(0.95))
    chart = Chart(title, "Cumulative probability")
    _ecdf(chart, x, np.ones(len(x)) if counts is None else counts, (low, high), "Sample (ECDF)", MAIN)
    grid = np.union1d(np.linspace(low, high, 241), [] if gap is None else gap[0])
    if law.family.discrete:
        grid = np.union1d(np.ceil(grid[grid <= np.floor(high)]), [low, high])
        chart.steps(grid, law.lower(grid), "Distribution", ACCENT)
    else:
        chart.line(grid, law.lower(grid), "Distribution", ACCENT)
    return chart if gap is None else _gap(chart, gap[0], gap[1:], letter)


def two_ecdfs(samples: Mapping[str, np.ndarray], title: str, gap: tuple[float, float, float]) -> Chart:
    chart, ends = Chart(title, "Cumulative share"), _ends(np.concatenate(list(samples.values())))
    for style, (name, x) in enumerate(samples.items()):
        _ecdf(chart, x, np.ones(len(x)), ends, name, style)
    return _gap(chart, gap[0], gap[1:], "D")


def against_density(
    x: np.ndarray, law: Law, title: str, counts: np.ndarray | None = None, edges: np.ndarray | None = None
) -> Chart:
    """A histogram under the density, or bars beside the mass function. With `edges`, `counts` are the classes'."""
    counts = np.ones(len(x)) if counts is None else counts
    low, high = min(x.min(), law.quantile(0.005)), max(x.max(), law.quantile(0.995))
    if law.family.discrete and edges is None and high - low <= _MOST_BARS:
        values = np.arange(low, high + 1)
        shares = np.bincount((x - low).astype(int), counts, len(values)) / counts.sum()
        chart = Chart(title, "Probability").bars(values, shares, "Sample", beside=True)
        return chart.bars(values, law.density(values), "Distribution", ACCENT, beside=True)
    if edges is None:
        # Classes suit the number of observations, which a frequency table hides.
        spread_out = np.repeat(x, np.ceil(counts * min(1, 1e5 / counts.sum())).astype(int))
        edges = bin_edges(spread_out)
        counts = bin_counts(spread_out, edges)
    widths = np.diff(edges)
    heights = counts / counts.sum() / widths
    chart = Chart(title, "Density").bars(edges[:-1] + widths / 2, heights, "Sample", width=widths)
    reach = np.ptp(edges) / 2
    grid = np.linspace(max(min(low, edges[0]), edges[0] - reach), min(max(high, edges[-1]), edges[-1] + reach), 301)
    grid = np.unique(np.round(grid)) if law.family.discrete else grid
    curve = law.density(grid)
    # A density may be infinite at the end of its support.
    curve = np.where(curve <= 4 * max(heights.max(), np.quantile(curve[np.isfinite(curve)], 0.9)), curve, np.nan)
    return chart.line(grid, curve, "Distribution", ACCENT, dash="solid")


def qq(quantiles: np.ndarray, ordered: np.ndarray, title: str) -> Chart:
    ends = [min(quantiles.min(), ordered.min()), max(quantiles.max(), ordered.max())]
    chart = Chart("Quantile of the distribution", title).line(ends, ends, "Perfect fit", MUTED)
    return chart.points(quantiles, ordered)


def shape_map(skewness: float, kurtosis: float) -> Chart:
    """Cullen and Frey's map: squared skewness across, kurtosis downwards."""
    right, bottom = max(4.6, 1.2 * skewness**2), max(10, 1.15 * kurtosis)
    squared = np.linspace(0, right, 60)
    chart = Chart("Skewness²", "Kurtosis", height=440)
    chart.band(squared, squared + 1, 1.5 * squared + 3, "beta", MUTED).line(squared, 1.5 * squared + 3, "gamma", MAIN)
    w = np.exp(np.linspace(0, np.log(2 + right) / 3, 80))
    chart.line((w + 2) ** 2 * (w - 1), w**4 + 2 * w**3 + 3 * w**2 - 3, "lognormal", _THIRD)
    across, down = np.array(list(_LANDMARKS.values())).T
    chart.points(across, down, style=MUTED, names=list(_LANDMARKS)).labels(across, down, list(_LANDMARKS))
    chart.points([skewness**2], [kurtosis], "Sample", ACCENT, size=14)
    return chart.limits("x", -right / 25, right).limits("y", bottom, 0.5)


def simulated(values: np.ndarray, statistic: float, critical: float, title: str) -> Chart:
    """Simulated values of a statistic whose large values reject."""
    body = max(np.quantile(values[np.isfinite(values)], 0.999), 1.1 * critical)
    end = max(body, min(1.05 * statistic, 2 * body))
    width = (body - values.min()) / 45
    edges = critical + width * np.arange(np.floor((values.min() - critical) / width), (end - critical) / width + 1)
    shares, middles = np.histogram(values, edges)[0] / len(values), edges[:-1] + width / 2
    chart = Chart(f"Value of {title}", "Share of the simulated samples")
    for these, name, style in (
        (middles < critical, "H₀ is not rejected", MAIN),
        (middles > critical, "Rejection region", ACCENT),
    ):
        chart.bars(middles[these], shares[these], name, style, width=width)
    chart.vline(critical, f"critical {number(critical)}")
    return chart.vline(min(statistic, end), f"observed {number(statistic)}" + " →" * bool(statistic > end), ACCENT)
