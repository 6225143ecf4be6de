"""Simulated nulls of the ECDF statistics D, A² and W², for when the law's parameters come from the same sample.

The normal law is fitted by the mean and the standard deviation with divisor n − 1, the exponential by the mean. The
nulls do not depend on the true parameters. The seed is fixed, so the same data always get the same p-value. Its
standard error is √(p(1 − p)/replicates): at p = 0.05, from 0.0007 for n ≤ 50 to 0.0014 for n ≥ 200.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy import special

Statistic = Literal["D", "A2", "W2"]
Law = Literal["normal", "exponential", "given"]  # "given": any continuous law, with nothing estimated

SEED = 1967
LARGEST_SIMULATED = 200
_LEAST_N = {"normal": 3, "exponential": 2, "given": 1}
_VALUES = 5_000_000  # drawn in one simulation, which bounds its cost at about a third of a second
_BATCH = 1000


@dataclass(frozen=True)
class Tail:
    """A p-value. If `at_floor`, it lies past what the method can resolve, and should be reported as a bound."""

    p: float
    at_floor: bool


@dataclass(frozen=True, eq=False)
class SimulatedNull:
    """Simulated values of a statistic in increasing order, on the scale of the unmodified statistic."""

    values: np.ndarray

    @property
    def replicates(self) -> int:
        return len(self.values)

    def tail(self, observed: float) -> Tail:
        """(b + 1)/(B + 1), where b of the B replicates are at least as large as the observed value."""
        beyond = self.replicates - int(np.searchsorted(self.values, observed))
        return Tail((beyond + 1) / (self.replicates + 1), beyond == 0)

    def critical(self, level: float) -> float | None:
        """The value past which p ≤ level, or None if the level is below the floor."""
        rank = min(math.floor(level * (self.replicates + 1) + 1e-9), self.replicates)
        return float(self.values[-rank]) if rank > 0 else None


def simulated_null(statistic: Statistic, law: Law, n: int) -> SimulatedNull:
    """The null at sample size n. Past `LARGEST_SIMULATED`, that size's null is carried to n by a modified statistic."""
    if n < _LEAST_N[law]:
        raise ValueError(f"The statistic varies only from n = {_LEAST_N[law]}.")
    if n <= LARGEST_SIMULATED:
        return SimulatedNull(_simulate(law, n)[statistic])
    return carried(_simulate(law, LARGEST_SIMULATED)[statistic], statistic, law, n)


def carried(values: np.ndarray, statistic: Statistic, law: Law, n: int) -> SimulatedNull:
    """Values simulated at the size `LARGEST_SIMULATED`, as the null at the greater size n."""
    (factor, shift), (own_factor, own_shift) = (_modification(statistic, law, size) for size in (LARGEST_SIMULATED, n))
    return SimulatedNull((values * factor + shift - own_shift) / own_factor)


def _modification(statistic: Statistic, law: Law, n: int) -> tuple[float, float]:
    """The factor and shift that make a statistic's null nearly free of n.

    Those of A² and W² are Stephens'. His factors for D were fitted to small samples and drift in very large
    ones, so D takes the first term of its expansion in 1/√n instead.
    """
    if statistic == "D":
        return math.sqrt(n), 1 / (6 * math.sqrt(n))
    if law == "normal":
        return (1 + 0.75 / n + 2.25 / n**2 if statistic == "A2" else 1 + 0.5 / n), 0
    if law == "exponential":
        return (1 + 0.6 / n if statistic == "A2" else 1 + 0.16 / n), 0
    return (1, 0) if statistic == "A2" else (1 + 1 / n, -0.4 / n)


@lru_cache(maxsize=16)
def _simulate(law: Law, n: int) -> dict[str, np.ndarray]:
    generator = np.random.default_rng([SEED, n])
    batches = min(100, _VALUES // (n * _BATCH))
    found = np.hstack([statistics_of(_fitted_probabilities(generator, law, n)) for _ in range(batches)])
    found = np.sort(found[:, 1:], axis=1)  # B + 1 is round, so that the usual levels are attained exactly
    found.flags.writeable = False
    return dict(zip(("D", "A2", "W2"), found, strict=True))


def _fitted_probabilities(generator: np.random.Generator, law: Law, n: int) -> np.ndarray:
    """F̂ at the order statistics, with a row for each sample."""
    if law == "normal":
        x = np.sort(generator.standard_normal((_BATCH, n)))
        return special.ndtr((x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, ddof=1, keepdims=True))
    x = np.sort(generator.standard_exponential((_BATCH, n)))
    return -np.expm1(-x / x.mean(axis=1, keepdims=True) if law == "exponential" else -x)


def statistics_of(u: np.ndarray) -> np.ndarray:
    """D, A² and W² for each row of F̂ at the order statistics."""
    n = u.shape[1]
    middles = (np.arange(n) + 0.5) / n
    gaps = np.abs(u - middles)
    anderson = -n - 2 * (np.log(u) @ middles + np.log1p(-u) @ middles[::-1])
    return np.array([gaps.max(axis=1) + 0.5 / n, anderson, (gaps**2).sum(axis=1) + 1 / (12 * n)])
