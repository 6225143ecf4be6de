"""Figures of rank-based fits."""

import numpy as np

from .canvas import Labels
from .chart import ACCENT, MUTED, Chart


def dispersion(
    x: np.ndarray, residuals: np.ndarray, best: float, squares: float, reach: float, name: str, by_signs: bool
) -> Chart:
    """`residuals` belong to the slope `best`, and `squares` is the least-squares slope."""
    n = len(x)
    centred = np.arange(n) - (n - 1) / 2
    scores = np.sign(centred) if by_signs else centred * np.sqrt(12 / (n * (n - 1)))

    def at(slope: float) -> float:
        return float(scores @ np.sort(residuals - (slope - best) * (x - x.mean())))

    slopes = best + reach * np.linspace(-1, 1, 101)
    chart = Chart(f"Slope of {name}", "Dispersion D").line(slopes, [at(slope) for slope in slopes])
    chart.points([squares], [at(squares)], "Least squares", MUTED, size=11)
    return chart.points([best], [at(best)], "Rank-based fit", ACCENT, size=12)


def profile(cells: np.ndarray, lines: Labels, levels: Labels, line_title: str, x_title: str, y_title: str) -> Chart:
    """A line for each row of `cells`."""
    chart = Chart(x_title, y_title).categories(levels)
    for style, (label, heights) in enumerate(zip(lines, cells, strict=True)):
        chart.line(np.arange(len(levels)), heights, f"{line_title} {label}", style, markers=True)
    return chart


def groups(
    y: np.ndarray, codes: np.ndarray, locations: np.ndarray, levels: Labels, x_title: str, y_title: str
) -> Chart:
    chart = Chart(x_title, y_title).boxes([y[codes == code] for code in range(len(levels))], levels, means=False)
    return chart.points(np.arange(len(levels)), locations, "Rank-based location", ACCENT, size=12)
