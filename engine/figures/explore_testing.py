"""Pictures for the explorations of tests."""

from collections.abc import Mapping, Sequence

import numpy as np

from .chart import ACCENT, MAIN, MUTED, Chart


def two_hypotheses(null: np.ndarray, alternative: np.ndarray, critical: float) -> Chart:
    """The axis stops short of F's long right tail, and says so."""
    edges = np.linspace(0, max(2 * critical, float(np.quantile(alternative, 0.95))), 41)
    chart = Chart("F (the far tail is not drawn)", "Density").histogram(null, "Under H₀", edges=edges, density=True)
    chart.histogram(alternative, "With your means", ACCENT, edges=edges, density=True)
    return chart.vline(critical, "Critical value")


def power_by_size(sizes: np.ndarray, powers: np.ndarray, n: int, simulated: float) -> Chart:
    chart = Chart("Group size n", "Power, %").line(sizes, 100 * powers, "Theory")
    return chart.points(n, 100 * simulated, "Simulated", ACCENT, size=12).limits("y", 0, 104)


def power_curves(shifts: Sequence[float], curves: Mapping[str, Sequence[float]], alpha: float) -> Chart:
    chart = Chart("Shift in the mean of group 1", "Rejected, %")
    for style, (name, shares) in enumerate(curves.items()):
        chart.line(shifts, 100 * np.array(shares), name, style, markers=True)
    return chart.hline(100 * alpha, "α").limits("y", 0, 104)


def ordered_p(p: np.ndarray, real: np.ndarray, limits: Mapping[str, np.ndarray]) -> Chart:
    rank = np.arange(1, len(p) + 1)
    chart = Chart("Rank of the p-value", "p-value").log("y")
    chart.points(rank, p, groups=real.astype(int), levels=["No effect", "Real effect"])
    for style, (name, limit) in zip((MUTED, MAIN, 3), limits.items(), strict=True):
        chart.line(rank, limit, name, style)
    return chart


def rates(labels: Sequence[str], shares: Mapping[str, Sequence[float]], alpha: float) -> Chart:
    chart = Chart("Rate, %").categories(labels, "y").limits("x", 0, 100)
    for style, (name, share) in enumerate(shares.items()):
        chart.bars(np.arange(len(labels)), 100 * np.array(share), name, style, horizontal=True, beside=True)
    chart.layout["height"] = 380
    return chart.vline(100 * alpha)
