"""The two dispersions with their corners rounded over a width δ, as in Huber's loss.

Wilcoxon scores sum |eᵢ − eⱼ| over pairs, and sign scores sum |eᵢ|. Running sums over the sorted residuals give the
derivatives of the first without forming the pairs.
"""

import numpy as np


class PairGaps:
    """At the residuals `e`. `pull` is the derivative with respect to each of them."""

    def __init__(self, e: np.ndarray, width: float) -> None:
        n = len(e)
        self._order = np.argsort(e)
        self._gaps = np.diff(e[self._order]) / width
        # Wide gaps are closed up, so that the running sums keep their digits however small the width is.
        place = np.append(0, np.cumsum(np.minimum(self._gaps, 2)))
        self._ends = np.searchsorted(place, place + 1, side="right")
        self._starts = np.cumsum(np.bincount(self._ends, minlength=n + 1))[:n]
        local = place - np.maximum.accumulate(np.where(np.append(True, self._gaps > 1.5), place, 0))
        self.pull = np.empty(n)
        self.pull[self._order] = self._starts - (n - self._ends) + _spread(local, self._starts, self._ends)

    def curvature(self, x: np.ndarray) -> np.ndarray:
        """The second derivatives with respect to the coefficients, times the width."""
        rows = np.flatnonzero(self._ends - self._starts > 1)
        opens, skipped = self._starts[rows] == rows, rows - np.arange(len(rows))
        starts, ends, places = self._starts[rows] - skipped, self._ends[rows] - skipped, self._order[rows]
        firsts = places[opens][np.cumsum(opens) - 1]
        near, spread = np.empty((2, x.shape[1], len(rows)))
        for j, column in enumerate(x.T):  # one column fits in the processor's cache, where the matrix may not
            near[j] = column.take(places) - column.take(firsts)
            spread[j] = _spread(near[j], starts, ends)
        return near @ spread.T

    def corners(self, table: np.ndarray, slack: float) -> tuple[np.ndarray, np.ndarray]:
        """Rows of differences between neighbours: those inside a rounded corner, and the others, signed to be ≥ 0."""
        steps, inside = np.diff(table[self._order], axis=0), self._gaps < 1 - slack
        return steps[inside], steps[~inside]


def _spread(values: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each value, the sum of its differences from those between its start and its end."""
    running = np.zeros(len(values) + 1)
    np.cumsum(values, out=running[1:])
    return (ends - starts) * values - (running.take(ends) - running.take(starts))


class Distances:
    """The same for the sum of |eᵢ|."""

    def __init__(self, e: np.ndarray, width: float) -> None:
        self._sizes = np.abs(e) / width
        self.pull = np.clip(e / width, -1, 1)

    def curvature(self, x: np.ndarray) -> np.ndarray:
        near = x[self._sizes <= 1]
        return near.T @ near

    def corners(self, table: np.ndarray, slack: float) -> tuple[np.ndarray, np.ndarray]:
        inside = self._sizes < 1 - slack
        return table[inside], (np.sign(self.pull)[:, None] * table)[~inside]


Smoothed = PairGaps | Distances
