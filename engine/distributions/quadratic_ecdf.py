"""Tails of Anderson and Darling's A² and of Cramér and von Mises' W², for a continuous law given in full.

Both are the limiting law with a correction for n: Marsaglia and Marsaglia's (2004) for A², Csörgő and Faraway's (1996)
for W². From n = 5 they are within 0.003, and from n = 10 within 0.0005; smaller samples are simulated. The
corrections have no correct digits far in the tail, so below `FLOOR` p is the limiting law's: an order of magnitude.
"""

import math
from typing import Literal

import numpy as np

from .ecdf_simulation import Tail, simulated_null

FLOOR = 0.001
LEAST_BY_FORMULA = 5

Quadratic = Literal["A2", "W2"]
_SURELY_AT_FLOOR = {"A2": 7.0, "W2": 1.25}


def given_law_tail(statistic: Quadratic, observed: float, n: int) -> Tail:
    """P(A² ≥ observed) or P(W² ≥ observed) in a sample of n."""
    p = (
        simulated_null(statistic, "given", n).tail(observed).p
        if n < LEAST_BY_FORMULA
        else _tail(statistic, observed, n)
    )
    return Tail(p, False) if p >= FLOOR else Tail(min(_far_tail(statistic, observed), 0.999 * FLOOR), True)


def given_law_critical(statistic: Quadratic, level: float, n: int) -> float | None:
    """The value whose upper tail is `level`, or None if the level is below the floor."""
    from scipy import optimize

    if level < FLOOR:
        return None
    if n < LEAST_BY_FORMULA:
        return simulated_null(statistic, "given", n).critical(level)
    return float(optimize.brentq(lambda x: _tail(statistic, x, n) - level, 0, _SURELY_AT_FLOOR[statistic], xtol=1e-9))


def _far_tail(statistic: Quadratic, observed: float) -> float:
    """The limit is a weighted sum of χ²(1) variables, and far out the heaviest of them decides."""
    if statistic == "A2":
        return math.sqrt(3) * math.erfc(math.sqrt(observed)) * (1 + 11 / (36 * observed))
    return math.sqrt(2) * math.erfc(math.pi * math.sqrt(observed / 2)) * (1 + 3 / (8 * math.pi**2 * observed))


def _tail(statistic: Quadratic, observed: float, n: int) -> float:
    if observed <= 0:
        return 1.0
    if observed >= _SURELY_AT_FLOOR[statistic]:
        return 0.0
    return min(1.0, _anderson_darling(observed, n) if statistic == "A2" else _cramer_von_mises(observed, n))


def _anderson_darling(z: float, n: int) -> float:
    if z < 2:
        series = np.polyval([0.00168691, -0.011672, 0.0347962, -0.0649821, 0.247105, 2.00012], z)
        limit = np.exp(-1.2337141 / z) / np.sqrt(z) * series
    else:
        limit = np.exp(-np.exp(np.polyval([-0.0003146, 0.008056, -0.082433, 0.43424, -2.30695, 1.0776], z)))
    knot = 0.01265 + 0.1757 / n
    if limit < knot:
        t = limit / knot
        correction = np.sqrt(t) * (1 - t) * (49 * t - 102) * (0.0037 / n**2 + 0.00078 / n + 0.00006)
    elif limit <= 0.8:
        shape = np.polyval([1.91864, -8.259, 14.458, -14.6538, 6.54034, -0.00022633], (limit - knot) / (0.8 - knot))
        correction = shape * (0.04213 + 0.01365 / n)
    else:
        correction = np.polyval([255.7844, -1116.360, 1950.646, -1705.091, 745.2337, -130.2137], limit)
    return float(1 - limit - correction / n)


def _cramer_von_mises(w: float, n: int) -> float:
    """scipy offers this law only as the test of a sample, so it is handed a sample whose W² is w."""
    from scipy import stats

    if w <= 1 / (12 * n):
        return 1.0
    middles = (np.arange(n) + 0.5) / n
    sample = middles * (1 - np.sqrt((w - 1 / (12 * n)) / (middles @ middles)))
    return float(stats.cramervonmises(sample, lambda u: u).pvalue)
