"""The true null distribution of the exponential dispersion statistic Q, which is Greenwood's statistic rescaled."""

from functools import lru_cache

import numpy as np
from scipy import special

from ...distributions.ecdf_simulation import SEED

LARGEST_SIMULATED = 1000
_VALUES, _BATCH = 10_000_000, 1000


@lru_cache(maxsize=8)
def simulated(n: int) -> np.ndarray:
    """Q in exponential samples of n, sorted. The rate does not matter."""
    generator = np.random.default_rng([SEED, n])
    batches = (generator.standard_exponential((_BATCH, n)) for _ in range(min(100, _VALUES // (n * _BATCH))))
    return np.sort(np.concatenate([n * x.var(axis=1) / x.mean(axis=1) ** 2 for x in batches])[1:])


def tails(q: float, n: int) -> tuple[float, float]:
    """P(Q ≤ q) and P(Q ≥ q) in a large sample, from the gamma curve with Q's mean, variance and skewness 10/√n."""
    mean = n * (n - 1) / (n + 1)
    sd = 2 * n**2 / (n + 1) * ((n - 1) / ((n + 2) * (n + 3))) ** 0.5
    shape = n / 25
    x = max(0, shape + (q - mean) / sd * shape**0.5)
    return float(special.gammainc(shape, x)), float(special.gammaincc(shape, x))
