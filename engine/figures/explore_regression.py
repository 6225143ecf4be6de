"""Pictures for the explorations of regression."""

from collections.abc import Mapping

import numpy as np

from .chart import ACCENT, MAIN, MUTED, Chart


def moved_point(x: np.ndarray, y: np.ndarray, lines: Mapping[str, tuple[float, float]]) -> Chart:
    """The axes are fixed, so that it is the point that is seen to move."""
    chart, ends = Chart("x", "y").points(x[:-1], y[:-1], style=MUTED), np.array([-13, 21])
    for style, (name, (intercept, slope)) in enumerate(lines.items()):
        chart.line(ends, intercept + slope * ends, name, style, width=2.5)
    return _with_your_point(chart, x[-1], y[-1]).limits("x", *ends).limits("y", -3, 66)


def cook_contours(hat: np.ndarray, standardized: np.ndarray) -> Chart:
    h = np.linspace(0.01, 1, 200)
    edge = np.sqrt(2 * (1 - h) / h)
    top = max(4, np.abs(standardized).max() + 1)
    chart = Chart("Leverage h", "Standardized residual").points(hat[:-1], standardized[:-1], style=MUTED).hline(0)
    chart.line(np.r_[h, h[::-1]], np.r_[edge, -edge[::-1]], "Cook's distance = 1", ACCENT)
    return _with_your_point(chart, hat[-1], standardized[-1]).limits("x", 0, 1).limits("y", -top, top)


def _with_your_point(chart: Chart, x: float, y: float) -> Chart:
    return chart.points(x, y, style=3, size=14).labels(x, y, ["Your point"])


def three_points(x: np.ndarray, y: np.ndarray, fitted: np.ndarray) -> Chart:
    chart = Chart("x", "y").line(x, fitted, "Fitted ŷ", 2, markers=True, dash="solid")
    return chart.segments(x, fitted, x, y, "Residuals", ACCENT, width=3).points(x, y, "Observed y", size=11)


def many_fits(x: np.ndarray, fits: np.ndarray, truth: np.ndarray, x0: float | None = None) -> Chart:
    """`fits` has a row per sample."""
    gapped = np.pad(fits, ((0, 0), (0, 1)), constant_values=np.nan)
    chart = Chart("x", "y").line(np.tile(np.append(x, np.nan), len(fits)), gapped, "Fitted", width=0.6)
    chart.line(x, truth, "Truth", ACCENT, width=3)
    return chart if x0 is None else chart.vline(x0, "x₀")


def slopes(slopes: np.ndarray, mean: float, sd: float) -> Chart:
    def density(x: np.ndarray) -> np.ndarray:
        return np.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * np.sqrt(2 * np.pi))

    chart = Chart("Estimated slope", "Density").histogram(slopes, "Simulated", density=True)
    reach = max(4 * sd, 0.5)
    return chart.curve(density, mean - 4 * sd, mean + 4 * sd, "Theory", ACCENT).limits("x", mean - reach, mean + reach)


def coverage(estimate: np.ndarray, reach: np.ndarray, target: float | np.ndarray, y_title: str) -> Chart:
    chart, sample = Chart("Sample", y_title), np.arange(1, len(estimate) + 1)
    holds = np.abs(estimate - target) <= reach
    for these, name, style in ((holds, "Holds it", MAIN), (~holds, "Misses it", ACCENT)):
        if these.any():
            centre = estimate[these]
            chart.intervals(sample[these], centre, centre - reach[these], centre + reach[these], name, style)
            chart.traces[-1]["marker"]["size"] = 4 if style == MAIN else 9
            chart.traces[-1]["error_y"].update(width=0, thickness=1.2 if style == MAIN else 3)
    if isinstance(target, np.ndarray):
        return chart.points(sample, target, "New y", 2, size=6)
    return chart.line([0, len(sample) + 1], target, "True slope", 2, dash="solid")


def in_order(residuals: np.ndarray) -> Chart:
    order = np.arange(1, len(residuals) + 1)
    return Chart("Order of observation", "Residual").line(order, residuals, width=1).points(order, residuals).hline(0)


def bias_and_variance(errors: Mapping[str, np.ndarray], parts: Mapping[str, np.ndarray], degree: int) -> Chart:
    chart = Chart("Degree (number of predictors)", "Mean squared error")
    for style, (name, curve) in enumerate({**errors, **parts}.items()):
        chart.line(np.arange(len(curve)), curve, name, style, markers=name in errors)
    return chart.vline(degree, "Your model")
