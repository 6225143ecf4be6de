"""Figures of the statistical tables."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..worked import number
from .chart import ACCENT, MAIN, MUTED, Chart

_MOST_BARS = 120


def shaded(
    law: Any, discrete: bool, regions: Sequence[tuple[float, float]], marks: Sequence[float], area: float | None
) -> Chart:
    """`law` has `density`, `lower`, `quantile` and `support`. The closed `regions` are hatched, and `marks` ruled."""
    start, end = _window(law, marks)
    name = "Tails" if area is None else f"Probability {number(area)}"
    chart = _masses(law, start, end, regions, name) if discrete else _density(law, start, end, regions, name)
    for mark in marks:
        arrow = "← " * int(mark < start), " →" * int(mark > end)
        chart.vline(min(max(mark, start), end), number(mark).join(arrow), MUTED)
    return chart


def _window(law: Any, marks: Sequence[float]) -> tuple[float, float]:
    """The body of the distribution, widened to the marks unless they would squeeze it into a spike."""
    least, low, high, most = np.clip(np.nan_to_num(law.quantile(np.array([0.001, 0.1, 0.9, 0.999]))), -1e300, 1e300)
    body = high - low or most - least or 1.0
    start = max(min(max(least, low - 2 * body), min(marks) - body / 8), low - 6 * body, law.support[0])
    end = min(max(min(most, high + 2 * body), max(marks) + body / 8), high + 6 * body, law.support[1])
    if start - law.support[0] < body / 2:
        start = law.support[0]
    return start, law.support[1] if law.support[1] - end < body / 2 else end


def _density(law: Any, start: float, end: float, regions: Sequence[tuple[float, float]], name: str) -> Chart:
    chart = Chart("Value", "Density").limits("x", start, end)
    # A density may be infinite at the end of its support.
    start, end = start + (end - start) / 500, end - (end - start) / 500
    for low, high in regions:
        if max(low, start) < min(high, end):
            x = np.linspace(max(low, start), min(high, end), 120)
            chart.area(x, law.density(x), name)
            name = ""
    return chart.curve(law.density, start, end)


def _masses(law: Any, start: float, end: float, regions: Sequence[tuple[float, float]], name: str) -> Chart:
    step = max(1, np.ceil((end - start) / _MOST_BARS))
    x = np.arange(np.floor(start), np.ceil(end) + 1, step)
    inside = np.any([(x >= low) & (x <= high) for low, high in regions], axis=0)
    chart = Chart("Value" if step == 1 else f"Value (one in {number(step)} is drawn)", "Probability")
    for these, label, style in ((~inside, "", MAIN), (inside, name, ACCENT)):
        if these.any():
            chart.bars(x[these], law.density(x[these]), label, style, width=0.8 * step)
    if len(x) <= 25 and step == 1:
        chart.layout["xaxis"]["dtick"] = 1
    return chart


def tail_curve(gaps: np.ndarray, tails: Sequence[float], critical: float, alpha: float) -> Chart:
    chart, beyond = Chart("Gap d", "P(D ≥ d)"), gaps >= critical
    chart.area(gaps[beyond], np.ones(beyond.sum()), "Rejection region").line(gaps, tails)
    return chart.hline(alpha, f"α = {number(alpha)}").vline(critical, f"critical {number(critical)}")
