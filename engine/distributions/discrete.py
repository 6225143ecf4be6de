"""The exact null distribution of a statistic that takes finitely many values."""

from dataclasses import dataclass

import numpy as np

# Sums of probabilities carry rounding error; without this a tail of exactly alpha could be missed.
_SLACK = 1e-12


@dataclass(frozen=True, eq=False)
class DiscreteNull:
    """Possible values in increasing order, and their probabilities."""

    support: np.ndarray
    probabilities: np.ndarray

    def at_most(self, value: float) -> float:
        return min(1.0, float(self.probabilities[self.support <= value + self._slack()].sum()))

    def at_least(self, value: float) -> float:
        return min(1.0, float(self.probabilities[self.support >= value - self._slack()].sum()))

    def lower_critical(self, level: float) -> float | None:
        """The largest value whose lower tail is at most `level`, or None if even the least is too likely."""
        inside = self.support[np.cumsum(self.probabilities) <= level * (1 + _SLACK)]
        return float(inside[-1]) if len(inside) else None

    def upper_critical(self, level: float) -> float | None:
        """The least value whose upper tail is at most `level`, or None if even the largest is too likely."""
        inside = self.support[np.cumsum(self.probabilities[::-1])[::-1] <= level * (1 + _SLACK)]
        return float(inside[0]) if len(inside) else None

    def _slack(self) -> float:
        return _SLACK * max(1.0, float(np.abs(self.support).max()))


def tally(values: np.ndarray, weights: np.ndarray) -> DiscreteNull:
    """The distribution of weighted outcomes. Values that differ only by rounding error become one."""
    order = np.argsort(values)
    values = values[order]
    starts = np.flatnonzero(np.append(True, np.diff(values) > _SLACK / 10 * np.abs(values).max()))
    totals = np.add.reduceat(weights[order], starts)
    return DiscreteNull(values[starts], totals / totals.sum())
