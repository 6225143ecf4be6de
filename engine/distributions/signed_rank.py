"""The null distribution of Wilcoxon's T⁺."""

import numpy as np

from .discrete import DiscreteNull

EXACT_LIMIT = 300


def signed_rank_null(ranks: np.ndarray) -> DiscreteNull:
    """Each rank joins the sum with probability ½. Given average ranks, the result is conditional on the ties."""
    doubled = np.rint(2 * np.asarray(ranks, dtype=float)).astype(int)
    probabilities = np.zeros(doubled.sum() + 1)
    probabilities[0] = 1.0
    reached = 1
    for rank in np.sort(doubled):
        probabilities[rank : rank + reached] += probabilities[:reached].copy()
        reached += rank
        probabilities[:reached] /= 2
    possible = np.flatnonzero(probabilities)
    return DiscreteNull(possible / 2, probabilities[possible])
