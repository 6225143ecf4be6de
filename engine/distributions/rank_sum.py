"""The null distribution of Wilcoxon's rank sum."""

import numpy as np

from .discrete import DiscreteNull
from .tie_classes import BUDGET, whole_steps


def rank_sum_null(ranks: np.ndarray, size: int) -> DiscreteNull | None:
    """The sum of `size` of the pooled average ranks, drawn at random; None if too slow (past about 150 + 150).

    Subsets are counted by size and sum, one rank at a time. Only positive numbers are added, so every probability
    is right to about 1e-13 of itself. Mann and Whitney's U is this sum less size·(size + 1)/2.
    """
    steps, origin, unit = whole_steps(np.sort(ranks))
    drawn = min(size, len(steps) - size)
    spread = int(steps[len(steps) - drawn :].sum() - steps[:drawn].sum())
    cost_each = 2e-6 + 2e-10 * spread * (drawn - 1) / max(drawn, 1)
    if drawn * (len(steps) - drawn + 1) * cost_each > BUDGET:
        return None
    ways = _count_subsets(steps, drawn)
    possible = np.flatnonzero(ways)
    sums, probabilities = possible + steps[:drawn].sum(), ways[possible] / ways.sum()
    if drawn != size:
        sums, probabilities = steps.sum() - sums[::-1], probabilities[::-1]
    return DiscreteNull(size * origin + unit * sums, probabilities)


def _count_subsets(steps: np.ndarray, size: int) -> np.ndarray:
    """Entry s counts the subsets whose sum is s above the least possible."""
    n, values, running = len(steps), steps.tolist(), [0, *np.cumsum(steps).tolist()]

    def width(count: int, seen: int) -> int:
        return running[seen] - running[seen - count] - running[count] + 1

    ways = [np.zeros(width(count, n - size + count)) for count in range(size + 1)]
    ways[0][0] = 1.0
    for seen, value in enumerate(values):
        for count in range(min(seen, size - 1), max(0, size - n + seen) - 1, -1):
            shift, used = value - values[count], width(count, seen)
            ways[count + 1][shift : shift + used] += ways[count][:used]
    return ways[size]
