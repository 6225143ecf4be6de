"""The null distribution of the number of positive signs."""

import numpy as np
from scipy import special

from .discrete import DiscreteNull

EXACT_LIMIT = 2_000_000


def sign_null(n: int) -> DiscreteNull | None:
    """Binomial(n, ½), or None past `EXACT_LIMIT`.

    Whole-number arithmetic up to n = 1,000; beyond, logarithms, with a relative error of about n·1e-15.
    """
    if n > EXACT_LIMIT:
        return None
    counts = np.arange(n + 1.0)
    if n <= 1000:
        ways = [1]
        for k in range(n):
            ways.append(ways[-1] * (n - k) // (k + 1))
        return DiscreteNull(counts, np.array([way / 2**n for way in ways]))
    log_factorials = special.gammaln(counts + 1)
    log_ways = -(log_factorials + log_factorials[::-1])
    weights = np.exp(log_ways - log_ways.max())
    return DiscreteNull(counts, weights / weights.sum())
