"""Figures for one factor: summaries of groups, their spreads and effects, and adjusted p-values."""

from collections.abc import Mapping

import numpy as np

from .canvas import Labels
from .chart import ACCENT, MAIN, Chart

_SMALLEST_DRAWN = 1e-12


def summaries(
    means: np.ndarray, sds: np.ndarray, levels: Labels, x_title: str, y_title: str, rules: Mapping[str, float] | None
) -> Chart:
    chart = Chart(x_title, y_title).intervals(np.arange(len(means)), means, means - sds, means + sds, "Mean ± sd")
    for label, height in (rules or {}).items():
        chart.hline(height, label)
    return chart.categories(levels)


def spreads(sds: np.ndarray, pooled: float, levels: Labels, x_title: str, y_title: str) -> Chart:
    chart = Chart(x_title, y_title).bars(np.arange(len(sds)), sds, width=0.5)
    return chart.categories(levels).hline(pooled, "pooled", ACCENT)


def effects(means: np.ndarray, mu: float, levels: Labels, x_title: str, y_title: str) -> Chart:
    at = np.arange(len(means))
    chart = Chart(x_title, y_title).segments(at, mu, at, means, "Effect", ACCENT, width=3)
    return chart.points(at, means, "Group mean", size=11).categories(levels).hline(mu, "intercept μ")


def adjusted(raw: np.ndarray, adjusted: np.ndarray, alpha: float) -> Chart:
    """On a log scale, on which a p-value of 0 has no place: the smallest are drawn at its foot."""
    order, places = np.argsort(raw, kind="stable"), np.arange(1, len(raw) + 1)
    before, after = (np.maximum(values[order], _SMALLEST_DRAWN) for values in (raw, adjusted))
    chart = Chart("Place in rising order", "p-value").log("y").segments(places, before, places, after, width=1)
    chart.points(places, before, "Unadjusted", MAIN, hollow=True).points(places, after, "Adjusted", ACCENT)
    return chart.hline(alpha, "α")


def familywise(tests: int, alpha: float) -> Chart:
    counts = np.unique(np.linspace(1, max(50, 1.2 * tests), 200).round())
    chart = Chart("Number of independent tests", "Chance of some false finding").line(counts, 1 - (1 - alpha) ** counts)
    return chart.points([tests], [1 - (1 - alpha) ** tests], "These tests", ACCENT, size=11).hline(alpha, "α")
