"""A test statistic against its distribution under H₀."""

from collections.abc import Sequence

import numpy as np

from ..worked import number
from .chart import ACCENT, MAIN, MUTED, Chart

_NAMES = {"normal": ("norm", "U"), "t": ("t", "t"), "chi-square": ("chi2", "χ²"), "f": ("f", "F")}
_MOST_BARS = 150
_UNSEEN_TAIL = 1e-5


def density(kind: str, df: Sequence[float], statistic: float, low: float | None, high: float | None) -> Chart:
    """The rejection region lies below `low` and above `high`."""
    from scipy import stats

    family, title = _NAMES[kind]
    law, is_symmetric = getattr(stats, family)(*df), kind in ("normal", "t")
    bounds = [abs(bound) for bound in (low, high) if bound is not None]
    body = max(min(law.isf(0.001), 2 * law.isf(0.025)), 1.1 * max(bounds, default=0))
    start = -body if is_symmetric else min(law.ppf(1e-4), statistic, low or np.inf)
    # A statistic far out would squeeze the density into a spike, so it is marked at the edge.
    end = max(body, min(1.08 * abs(statistic), body + 1.5 * (body - max(start, 0))))
    start = -end if is_symmetric else start if df[0] > 2 else end / 400
    chart = Chart(f"Value of {title}", "Density").curve(law.pdf, start, end).limits("x", start, end)
    # With one degree of freedom the density has no top, and drawn from its start it would flatten the tail.
    has_pole = not is_symmetric and df[0] < 2
    chart.headroom(law.pdf(law.ppf(0.45) if has_pole else np.linspace(start, end, 241)).max())
    regions = [ends for ends in ((start, low), (high, end)) if None not in ends]
    for place, ends in enumerate(regions):
        x = np.linspace(*ends, 80)  # type: ignore[call-overload]
        chart.area(x, law.pdf(x), "" if place else "Rejection region")
    for bound in (low, high):
        if bound is not None:
            chart.vline(bound, f"critical {number(bound)}", MUTED)
    return _observed(chart, statistic, start, end)


def masses(
    support: np.ndarray, probabilities: np.ndarray, statistic: float | None, title: str, low: float | None,
    high: float | None,
) -> Chart:  # fmt: skip
    """Values up to `low` and from `high` reject. Many values are gathered into classes."""
    seen = np.minimum(np.cumsum(probabilities), np.cumsum(probabilities[::-1])[::-1]) > _UNSEEN_TAIL
    seen |= len(support) <= _MOST_BARS
    support, probabilities = support[seen], probabilities[seen]
    rejects = (support <= (-np.inf if low is None else low)) | (support >= (np.inf if high is None else high))
    span = np.ptp(support) or 1.0
    gap = np.diff(support).min(initial=span)
    is_gathered = len(support) > _MOST_BARS
    width = gap * np.ceil(span / gap / 80) if is_gathered else max(gap * 0.8, span / 200)
    chart = Chart(title, "Probability per class" if is_gathered else "Probability")
    # A class begins where the rejection region does, so that no bar is half in it.
    edge = (high if high is not None else support[0] if low is None else low + gap) - gap / 2
    for these, name, style in ((~rejects, "H₀ is not rejected", MAIN), (rejects, "Rejection region", ACCENT)):
        x, heights = support[these], probabilities[these]
        if is_gathered:
            classes, codes = np.unique((x - edge) // width, return_inverse=True)
            x, heights = edge + (classes + 0.5) * width, np.bincount(codes, heights)
        if len(x):
            chart.bars(x, heights, name, style, width=width)
    start, end = support[0] - width, support[-1] + width
    chart.limits("x", start, end)
    # Thin bars show no hatching, which would leave colour as the only sign of the region.
    if width < span / 100:
        for bound in (low, high):
            if bound is not None and start <= bound <= end:
                chart.vline(bound, f"critical {number(bound)}", MUTED)
    return chart if statistic is None else _observed(chart, statistic, start, end)


def _observed(chart: Chart, statistic: float, start: float, end: float) -> Chart:
    label = f"observed {number(statistic)}"
    if start <= statistic <= end:
        return chart.vline(statistic, label, ACCENT)
    margin = (end - start) / 200
    return chart.vline(*((end - margin, f"{label} →") if statistic > end else (start + margin, f"← {label}")), ACCENT)
