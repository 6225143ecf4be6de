"""One-way tests on many data sets at once. Each group is an array with a row per data set, and has no ties."""

from collections.abc import Sequence

import numpy as np
from scipy import special


def mean_squares(groups: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Between and within."""
    sizes, means, variances = _summaries(groups)
    grand = means @ sizes / sizes.sum()
    between = (means - grand[:, None]) ** 2 @ sizes / (len(sizes) - 1)
    return between, variances @ (sizes - 1) / (sizes - 1).sum()


def f_test(groups: Sequence[np.ndarray]) -> np.ndarray:
    between, within = mean_squares(groups)
    return special.fdtrc(len(groups) - 1, sum(group.shape[1] - 1 for group in groups), between / within)


def welch_test(groups: Sequence[np.ndarray]) -> np.ndarray:
    sizes, means, variances = _summaries(groups)
    count, weights = len(sizes), sizes / variances
    shares = weights / weights.sum(axis=1, keepdims=True)
    between = (weights * (means - (shares * means).sum(axis=1, keepdims=True)) ** 2).sum(axis=1) / (count - 1)
    doubt = ((1 - shares) ** 2 / (sizes - 1)).sum(axis=1) / (count**2 - 1)
    return special.fdtrc(count - 1, 1 / (3 * doubt), between / (1 + 2 * (count - 2) * doubt))


def kruskal_wallis_test(groups: Sequence[np.ndarray]) -> np.ndarray:
    """By the χ² approximation."""
    sizes = np.array([group.shape[1] for group in groups])
    n = sizes.sum()
    ranks = np.hstack(groups).argsort(axis=1).argsort(axis=1) + 1
    sums = np.add.reduceat(ranks, sizes.cumsum() - sizes, axis=1)
    return special.chdtrc(len(sizes) - 1, 12 / (n * (n + 1)) * ((sums / sizes - (n + 1) / 2) ** 2 @ sizes))


def _summaries(groups: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return (
        np.array([group.shape[1] for group in groups]),
        np.column_stack([group.mean(axis=1) for group in groups]),
        np.column_stack([group.var(axis=1, ddof=1) for group in groups]),
    )
