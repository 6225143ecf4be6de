"""Exact nulls of the tests that compare several groups' sums of scores, conditional on the ties.

Each statistic is a function of Σ Sⱼ²/nⱼ, with Sⱼ the sum of group j's scores, when the pooled scores are dealt at
random into groups of the given sizes. Probabilities are right to about 1e-12 of themselves; None means too slow.
"""

from collections.abc import Sequence

import numpy as np

from .discrete import DiscreteNull
from .group_by_group import squares_by_groups
from .rank_by_rank import squares_by_ranks
from .tie_classes import whole_steps


def kruskal_wallis_null(ranks: np.ndarray, sizes: Sequence[int]) -> DiscreteNull | None:
    """The tie-corrected H, from the pooled average ranks."""
    steps = whole_steps(_checked(ranks, sizes))[0]
    centred = steps - steps.mean()
    squares = squares_by_ranks(steps, sizes) or squares_by_groups(centred, sizes)
    return _scaled(squares, (len(steps) - 1) / (centred @ centred))


def van_der_waerden_null(scores: np.ndarray, sizes: Sequence[int]) -> DiscreteNull | None:
    """(N − 1)·Σ(Sⱼ²/nⱼ)/Σa² for the pooled scores a, taken as given: centre them first for the centred statistic."""
    scores = _checked(scores, sizes)
    return _scaled(squares_by_groups(scores, sizes), (len(scores) - 1) / (scores @ scores))


def median_test_null(above: int, sizes: Sequence[int]) -> DiscreteNull | None:
    """Pearson's χ² of the 2 × k table, given that `above` observations in all exceed the pooled median."""
    total = sum(sizes)
    centred = _checked(np.arange(total) < above, sizes) - above / total
    return _scaled(squares_by_groups(centred, sizes), total / (centred @ centred))


def _checked(scores: np.ndarray, sizes: Sequence[int]) -> np.ndarray:
    scores = np.asarray(scores, dtype=float)
    if len(sizes) < 2 or min(sizes) < 1 or sum(sizes) != len(scores) or np.ptp(scores) == 0:
        raise ValueError("Two or more groups must share all the scores, and the scores must vary.")
    return scores


def _scaled(null: DiscreteNull | None, factor: float) -> DiscreteNull | None:
    return None if null is None else DiscreteNull(null.support * factor, null.probabilities)
