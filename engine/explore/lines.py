"""Straight lines through one sample, or through many at once."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class LeastSquares:
    """The fit of each row of `y` on the same `x`."""

    intercept: np.ndarray
    slope: np.ndarray
    residuals: np.ndarray
    sigma: np.ndarray

    @staticmethod
    def of(x: np.ndarray, y: np.ndarray) -> "LeastSquares":
        centred = x - x.mean()
        slope = y @ centred / (centred @ centred)
        residuals = y - y.mean(axis=-1, keepdims=True) - np.multiply.outer(slope, centred)
        sigma = np.sqrt((residuals**2).sum(axis=-1) / (len(x) - 2))
        return LeastSquares(y.mean(axis=-1) - slope * x.mean(), slope, residuals, sigma)


def leverage(x: np.ndarray, at: float | np.ndarray) -> np.ndarray:
    return 1 / len(x) + (at - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum()


def robust_line(x: np.ndarray, y: np.ndarray, wilcoxon: bool) -> tuple[float, float]:
    """Intercept and slope. Theil–Sen's slope is the median over pairs; Wilcoxon scores weight each by its gap in x."""
    first, second = np.nonzero(x[:, None] < x)
    run = x[second] - x[first]
    slopes = (y[second] - y[first]) / run
    slope = np.quantile(slopes, 0.5, weights=run, method="inverted_cdf") if wilcoxon else np.median(slopes)
    return float(np.median(y - slope * x)), float(slope)
