"""The distribution of R² for jointly normal data: a negative binomial mixture of beta laws."""

from functools import lru_cache

import numpy as np
from scipy import special

_MOST_TERMS = 2000
_NEGLIGIBLE = 1e-13


def _upper_tail(unexplained: float, n: int, count: int, truly_unexplained: float) -> float:
    """P[1 − R² ≤ `unexplained`] when 1 − ρ² is `truly_unexplained`. Many terms are gathered into equal blocks."""
    shape, p = (n - 1) / 2, truly_unexplained
    odds = (1 - p) / p
    low, high = odds * special.gammaincinv(shape, _NEGLIGIBLE), odds * special.gammainccinv(shape, _NEGLIGIBLE)
    low, high = np.floor(max(0, low - 8 * low**0.5)), high + 8 * high**0.5 + 30
    step = np.ceil((high - low) / _MOST_TERMS)
    starts = np.arange(low, high + step, step)
    below = np.where(starts > 0, special.betainc(shape, np.maximum(starts, 1), p), 0)
    middles = starts[:-1] + (step - 1) / 2
    return float(np.diff(below) @ special.betainc((n - count - 1) / 2, count / 2 + middles, unexplained))


@lru_cache(maxsize=64)
def squared_bound(unexplained: float, n: int, count: int, tail: float) -> float:
    """The ρ² under which an R² of at least 1 − `unexplained` has probability `tail`; 0 if even ρ = 0 gives more."""
    from scipy.optimize import brentq

    def excess(logarithm: float) -> float:
        return _upper_tail(min(unexplained, 1.0), n, count, np.exp(logarithm)) - tail

    if excess(0.0) >= 0:
        return 0.0
    return 1.0 if excess(-30.0) <= 0 else float(-np.expm1(brentq(excess, -30.0, 0.0, xtol=1e-10)))
