"""Pictures of ranks."""

import numpy as np

from .canvas import Labels
from .chart import ACCENT, MAIN, MUTED, Chart

_MOST_PROFILES = 40


def signed(ranks: np.ndarray, signs: np.ndarray) -> Chart:
    """The ranks in increasing order, each drawn up or down by its sign."""
    chart, places = Chart("Differences, by their distance from zero", "Signed rank"), np.arange(1, len(ranks) + 1)
    for side, name, style in ((1, "Positive: T⁺", MAIN), (-1, "Negative: T⁻", ACCENT)):
        if (these := signs == side).any():
            chart.bars(places[these], side * ranks[these], name, style, width=0.8)
    return chart.hline(0)


def strips(ranks: np.ndarray, groups: np.ndarray, levels: Labels, title: str) -> Chart:
    """A row of ranks for each group, with its mean. Tied ranks within a group are stacked."""
    _, tie, sizes = np.unique(groups * 2.0 * len(ranks) + ranks, return_inverse=True, return_counts=True)
    place = np.argsort(np.argsort(tie, kind="stable")) - (np.cumsum(sizes) - sizes)[tie]
    offsets = (place - (sizes[tie] - 1) / 2) * min(0.2, 0.7 / sizes.max())
    chart = Chart("Rank in the pooled sample", title).categories(levels, "y").points(ranks, groups + offsets)
    means = np.bincount(groups, ranks) / np.bincount(groups)
    chart.points(means, np.arange(len(levels)), "Mean rank", ACCENT, size=12, hollow=True)
    return chart.vline((len(ranks) + 1) / 2, "expected under H₀")


def profiles(values: np.ndarray, levels: Labels, x_title: str, y_title: str, centre: np.ndarray, name: str) -> Chart:
    """A line across the treatments for each of the first blocks (the rows of `values`), and `centre` over them."""
    chart, at = Chart(x_title, y_title).categories(levels), np.arange(len(levels))
    shown = values[:_MOST_PROFILES]
    gap = np.full((len(shown), 1), np.nan)
    label = "Blocks" if len(shown) == len(values) else f"The first {len(shown)} blocks"
    chart.line(
        np.hstack([np.tile(at, (len(shown), 1)), gap]), np.hstack([shown, gap]), label, MUTED, width=1, dash="solid"
    )
    return chart.line(at, centre, name, ACCENT, markers=True, width=3, dash="solid")
