"""Critical values of the Durbin–Watson statistic: for the design at hand, and the bounds that tables print."""

from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy import special

from ...distributions.durbin_watson import DurbinWatsonTails, durbin_watson_tails
from ...linear import Design

# Printed tables end here too. Beyond it the beta approximation is off by less than 0.001.
MOST_EXACT_ROWS = 200


def beta_shapes(moments: DurbinWatsonTails) -> tuple[float, float]:
    """Of the beta variable that has the mean and variance of D/4."""
    size = moments.mean * (4 - moments.mean) / moments.variance - 1
    return size * moments.mean / 4, size * (1 - moments.mean / 4)


def quantile(design: Design, moments: DurbinWatsonTails, probability: Any) -> float:
    if design.n > MOST_EXACT_ROWS:
        return float(4 * special.betaincinv(*beta_shapes(moments), float(probability)))
    if (key := ("durbin-watson quantile", probability)) not in design.memo:
        design.memo[key] = _exact_quantile(design.fit.basis, float(probability))
    return design.memo[key]


@lru_cache(maxsize=64)
def table_bounds(n: int, p: int, probability: float) -> tuple[float, float]:
    """d_L and d_U: the least and the greatest quantile among designs with an intercept.

    They belong to the designs whose other columns are the fastest, or the slowest, cosine waves.
    """

    def waves(frequencies: range) -> np.ndarray:
        return np.cos(np.outer(np.arange(n) + 0.5, [0, *frequencies]) * np.pi / n)

    lower, upper = (_exact_quantile(waves(each), probability) for each in (range(n - p + 1, n), range(1, p)))
    return lower, upper


def _exact_quantile(columns: np.ndarray, probability: float) -> float:
    from scipy.optimize import brentq

    tails = partial(durbin_watson_tails, design=columns)
    if probability <= 0.5:
        return float(brentq(lambda d: tails(d).lower - probability, 0, 4, xtol=1e-9))
    return float(brentq(lambda d: tails(d).upper - (1 - probability), 0, 4, xtol=1e-9))
