"""Counting and selecting among the slopes of all pairs of points, in memory linear in the number of points.

Order the points by y − bx. As b grows, two points change places exactly when b passes their slope, so the slopes
between two values of b are the inversions between two orders. All comparisons are made in integers.
"""

from fractions import Fraction

import numpy as np

from ...blocks.concordance import inversion_levels
from ...worked import Exact
from ...worked.exact import Array

_SAMPLE = 20_000
_MOST_HELD = 50_000


class Slopes:
    """`size` counts the pairs that have a slope: those with different x."""

    def __init__(self, x: Array, y: Array) -> None:
        across, up = _integers(x), _integers(y)
        columns, heights = _dense_ranks(across), _dense_ranks(up)
        self._rows = np.lexsort((heights, columns))
        fits = max(across.max(), up.max()) < 2**31
        self._x, self._y = (each[self._rows].astype(np.int64 if fits else object) for each in (across, up))
        self._steepest = np.argsort(-columns[self._rows], kind="stable")
        self.size = (len(x) ** 2 - int((np.bincount(columns) ** 2).sum())) // 2
        self._held = 0, self._rows[:0], self._rows[:0]  # the two middle slopes are found by one search

    def signs(self) -> tuple[int, int]:
        """How many slopes are positive, and how many negative."""
        below, through = self._orders(Fraction(0))
        return self.size - _inversions(through), _inversions(below)

    def kth(self, k: int) -> tuple[int, int]:
        """The rows, smaller x first, of the `k`th smallest slope, from 1. Chance decides only how fast it is found."""
        assert 1 <= k <= self.size
        passed, first, second = self._held
        if not passed < k <= passed + len(first):
            passed, first, second = self._held = self._around(k)
        return int(self._rows[first[k - passed - 1]]), int(self._rows[second[k - passed - 1]])

    def _around(self, k: int) -> tuple[int, np.ndarray, np.ndarray]:
        """A run of pairs by rising slope that holds the `k`th, and how many come before it."""
        random, n = np.random.default_rng(0), len(self._x)
        # A sample that grows with n keeps the number of rounds from growing.
        sample, most_held = max(_SAMPLE, 2 * n), max(_MOST_HELD, 4 * n)
        low, high, passed, reached = np.arange(n), self._steepest, 0, self.size
        while (left := reached - passed) > most_held:
            first, second = self._between(low, high, np.sort(random.integers(left, size=sample)))
            centre, margin = (k - passed) * sample // left, int(1.5 * sample**0.5)
            for at in np.clip([centre - margin, centre + margin], 0, sample - 1):
                i, j = first[at], second[at]
                below, through = self._orders(Fraction(int(self._y[j] - self._y[i]), int(self._x[j] - self._x[i])))
                if k <= (count := _inversions(below)):
                    high, reached = below, count
                    break
                low, passed = through, _inversions(through)
                if k <= passed:
                    return k - 1, np.array([i]), np.array([j])
        return passed, *self._between(low, high, np.arange(left))

    def _orders(self, slope: Fraction) -> tuple[np.ndarray, np.ndarray]:
        """The order of the points just below this slope, and just above it."""
        ranks = _dense_ranks(self._y * slope.denominator - self._x * slope.numerator)
        return _stable_order(ranks), self._steepest[_stable_order(ranks[self._steepest])]

    def _between(self, low: np.ndarray, high: np.ndarray, numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of the pairs that change places between two orders, those with these serial numbers, by rising slope."""
        pairs, seen = [], 0
        for larger, smaller, starts, counts in inversion_levels(np.argsort(low)[high]):
            running = seen + np.cumsum(counts)
            wanted = numbers[np.searchsorted(numbers, seen) : np.searchsorted(numbers, running[-1])]
            at = np.searchsorted(running, wanted, side="right")
            pairs.append([smaller[at], larger[starts[at] + running[at] - 1 - wanted]])
            seen = running[-1]
        first, second = low[np.concatenate(pairs, axis=1)]
        order = np.argsort(((self._y[second] - self._y[first]) / (self._x[second] - self._x[first])).astype(float))
        return first[order], second[order]


def _inversions(order: np.ndarray) -> int:
    return sum(int(counts.sum()) for *_, counts in inversion_levels(order))


def _stable_order(ranks: np.ndarray) -> np.ndarray:
    """Several times faster than a stable `argsort`."""
    return np.sort(ranks << 32 | np.arange(len(ranks))) & (2**32 - 1)


def _integers(column: Array) -> np.ndarray:
    """Python integers from 0 up, exactly linear in the column."""
    if isinstance(column, Exact):
        whole = column.numerators
    else:
        fractions, exponents = np.frexp(column)
        whole = np.ldexp(fractions, 53).astype(np.int64).astype(object) << (exponents - exponents.min()).astype(object)
    return whole - whole.min()


def _dense_ranks(integers: np.ndarray) -> np.ndarray:
    order = np.argsort(integers.astype(float))  # nearly right, which makes the exact sort quick
    order = order[np.argsort(integers[order], kind="stable")]
    ranks = np.zeros(len(order), dtype=np.int64)
    ranks[order[1:]] = np.cumsum(integers[order[1:]] != integers[order[:-1]])
    return ranks
