"""Figures for designs of several factors."""

import numpy as np

from .canvas import Labels
from .chart import ACCENT, MAIN, MUTED, Chart

_MOST_LINES = 12


def interaction(
    means: np.ndarray, along: np.ndarray, along_labels: Labels, lines: np.ndarray, line_labels: Labels,
    x_title: str, y_title: str, lines_title: str,
) -> Chart:  # fmt: skip
    """`along` and `lines` give each mean's level of the two factors. An empty cell leaves a gap."""
    chart = Chart(x_title, y_title)
    for code, label in enumerate(line_labels):
        heights = np.full(len(along_labels), np.nan)
        heights[along[lines == code]] = means[lines == code]
        chart.line(np.arange(len(heights)), heights, f"{lines_title}: {label}", code, markers=True)
    return chart.categories(along_labels)


def nested(
    y: np.ndarray | None, cells: np.ndarray | None, labels: Labels, means: np.ndarray, outer: np.ndarray,
    outer_means: np.ndarray, x_title: str, y_title: str, outer_title: str,
) -> Chart:  # fmt: skip
    """The observations of each subgroup, with a stroke across each outer level at its mean."""
    places = np.arange(len(labels))
    first, last = (np.searchsorted(outer, np.arange(len(outer_means)), side) for side in ("left", "right"))
    chart = Chart(x_title, y_title)
    if y is not None and cells is not None:
        chart.points(cells, y, "Observation", MUTED)
    chart.segments(first - 0.35, outer_means, last - 0.65, outer_means, f"Mean of {outer_title}", MAIN, width=2.5)
    return chart.points(places, means, "Subgroup mean", ACCENT, size=12).categories(labels)


def group_lines(
    x: np.ndarray, y: np.ndarray, groups: np.ndarray, levels: Labels, intercepts: np.ndarray, slopes: np.ndarray,
    centre: float, x_title: str, y_title: str,
) -> Chart:  # fmt: skip
    """Each group's line runs over its own points, and on to the `centre` at which the groups are compared."""
    is_few = len(levels) <= _MOST_LINES
    chart = Chart(x_title, y_title).points(x, y, groups=groups if is_few else None, levels=levels if is_few else None)
    for code in range(min(len(levels), _MOST_LINES)):
        reach = np.append(x[groups == code], centre)
        ends = np.array([reach.min(), reach.max()])
        chart.line(ends, intercepts[code] + slopes[code] * ends, style=code)
    return chart.vline(centre, f"mean {x_title}")


def matrix(entries: np.ndarray, columns: Labels, rows: Labels) -> Chart:
    return Chart("Parameter", "Cell").heatmap(entries, columns, rows, scale=False)
