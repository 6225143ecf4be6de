"""Order statistics of all pairs (sums, differences, Walsh averages) in memory linear in the number of values."""

from collections.abc import Callable

import numpy as np

Entries = Callable[[np.ndarray, np.ndarray], np.ndarray]

_SAMPLE = 10_000
_MOST_HELD = 100_000


def kth_sum(a: np.ndarray, b: np.ndarray, k: int, triangle: bool = False) -> tuple[int, int]:
    """The (i, j) of the `k`th smallest a[i] + b[j], from 1. Both are sorted; `triangle` keeps only j ≥ i."""
    starts = np.arange(len(a)) if triangle else np.zeros(len(a), dtype=np.int64)
    return kth_in_sorted_rows(lambda i, j: a[i] + b[j], starts, np.full(len(a), len(b)), k)


def kth_in_sorted_rows(entries: Entries, starts: np.ndarray, ends: np.ndarray, k: int) -> tuple[int, int]:
    """The (i, j) of the `k`th smallest entry, from 1, where row i does not decrease from starts[i] to ends[i] − 1.

    Two pivots from a sample bracket the answer, and each row keeps only what lies between them. The sample decides
    how fast the answer is found, never what it is.
    """
    assert 1 <= k <= (ends - starts).sum()
    random = np.random.default_rng(0)
    while (left := int((ends - starts).sum())) > _MOST_HELD:
        rows, columns = _places(starts, ends, np.sort(random.integers(left, size=_SAMPLE)))
        values = entries(rows, columns)
        order, centre, margin = np.argsort(values), k * _SAMPLE // left, int(1.5 * _SAMPLE**0.5)
        for pivot in order[np.clip([centre - margin, centre + margin], 0, _SAMPLE - 1)]:
            below = _first_failing(entries, np.less, values[pivot], starts, ends)
            if k <= (below - starts).sum():
                ends = below
                break
            through = _first_failing(entries, np.less_equal, values[pivot], below, ends)
            passed = int((through - starts).sum())
            if k <= passed:
                return int(rows[pivot]), int(columns[pivot])
            starts, k = through, k - passed
    rows, columns = _places(starts, ends, np.arange(left))
    found = np.argpartition(entries(rows, columns), k - 1)[k - 1]
    return int(rows[found]), int(columns[found])


def _places(starts: np.ndarray, ends: np.ndarray, numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rows and columns of the remaining entries with these serial numbers."""
    running = np.cumsum(ends - starts)
    rows = np.searchsorted(running, numbers, side="right")
    return rows, ends[rows] - (running[rows] - numbers)


def _first_failing(entries: Entries, holds: np.ufunc, pivot: float, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Bisect all rows at once. Comparing the entries themselves keeps rounding from misplacing one."""
    low, high = starts.copy(), ends.copy()
    rows = np.flatnonzero(low < high)
    while len(rows):
        middle = (low[rows] + high[rows]) // 2
        passes = holds(entries(rows, middle), pivot)
        low[rows[passes]], high[rows[~passes]] = middle[passes] + 1, middle[~passes]
        rows = rows[low[rows] < high[rows]]
    return low
