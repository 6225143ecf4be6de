"""Pictures for the explorations of what varies from sample to sample."""

from collections.abc import Callable, Mapping

import numpy as np
from scipy.special import kolmogi

from .chart import ACCENT, MAIN, Chart


def ecdf(ordered: np.ndarray, cdf: Callable[[np.ndarray], np.ndarray]) -> Chart:
    low, high = min(-3, ordered[0] - 0.3), max(3, ordered[-1] + 0.3)
    heights, true = np.arange(len(ordered) + 1) / len(ordered), cdf(ordered)
    corners = np.array([heights[:-1], heights[1:]])
    side, at = np.unravel_index(np.abs(corners - true).argmax(), corners.shape)
    chart = Chart("Value", "Share at or below").steps(np.r_[low, ordered, high], np.r_[heights, 1], "ECDF")
    chart.curve(cdf, low, high, "True F", ACCENT)
    return chart.segments(ordered[at], true[at], ordered[at], corners[side, at], "Largest gap D", 2, width=5)


def shrinking_gap(sizes: np.ndarray, gaps: list[float], n: int) -> Chart:
    chart = Chart("Sample size", "Largest gap D").line(sizes, gaps, "This sample").log("x").log("y")
    return chart.line(sizes, kolmogi(0.05) / np.sqrt(sizes), "95 % bound, 1.36/√n", ACCENT).vline(n, "Your n")


def distances(given: np.ndarray, fitted: np.ndarray, kolmogorov: float, lilliefors: float) -> Chart:
    edges = np.linspace(0, max(given.max(), fitted.max()), 41)
    chart = Chart("Largest gap D", "Samples").histogram(given, "From the true F", edges=edges)
    chart.histogram(fitted, "From a fitted normal", ACCENT, edges=edges)
    chart.limits("y", 0, 1.25 * max(trace["y"].max() for trace in chart.traces))  # room for the rules' labels
    return chart.vline(kolmogorov, "Kolmogorov", MAIN).vline(lilliefors, "Lilliefors", ACCENT)


def coefficients(found: Mapping[str, np.ndarray]) -> Chart:
    samples = np.array(list(found.values()))
    low, high = np.quantile(samples, [0.025, 0.975], axis=1)
    chart = Chart("Correlation").intervals(np.arange(len(found)), samples.mean(axis=1), low, high, horizontal=True)
    return chart.categories(list(found), "y").limits("x", -1.05, 1.05).vline(0)


def picks(shares: Mapping[str, np.ndarray]) -> Chart:
    percent = 100 * np.array(list(shares.values()))
    texts = [[f"{cell:.0f}" if cell > 0.5 else "" for cell in row] for row in percent]
    return Chart("Degree picked").heatmap(percent, range(percent.shape[1]), list(shares), texts=texts, scale=False)
