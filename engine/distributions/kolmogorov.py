"""The null distributions of the Kolmogorov–Smirnov distances, for one sample and for two.

As in R and scipy, "greater" is D⁺ = max(Fₙ − F), or for two samples max(F₁ − F₂); "less" is D⁻.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

TWO_SAMPLE_LIMIT = 10_000  # pooled observations
TWO_SAMPLE_CRITICAL_LIMIT = 1_200  # a critical value costs about twenty tails
_LARGE = 10_000  # scipy's one-sided routines take seconds on samples much larger than this


def one_sample_tail(d: float, n: int, alternative: str = "two-sided") -> float:
    """P(D ≥ d) for a continuous law given in full.

    One-sided, it is exact. Two-sided, scipy is exact up to n = 140 and within 1e-5 beyond.
    """
    from scipy import stats

    if not _two_sided(alternative):
        return _one_sided_tail(d, n)
    if n > _LARGE and d > 0 and n * d * d > 2.2:  # both sides pass d together in under 2e-6 of these cases
        return 2 * _one_sided_tail(d, n)
    return float(stats.kstwo.sf(d, n))


def one_sample_critical(level: float, n: int, alternative: str = "two-sided") -> float:
    """The d with P(D ≥ d) = level. Past n = 10,000 it is the limit less 1/(6n), which is within 1e-6."""
    from scipy import stats

    if n > _LARGE:
        limit = special.kolmogi(level) if _two_sided(alternative) else np.sqrt(-np.log(level) / 2)
        return float(limit / np.sqrt(n) - 1 / (6 * n))
    return float((stats.kstwo if _two_sided(alternative) else stats.ksone).isf(level, n))


def limiting_tail(scaled: float, alternative: str = "two-sided") -> float:
    """The large-sample tail of √n·D, or for two samples of √(mn/(m + n))·D."""
    return float(special.kolmogorov(scaled) if _two_sided(alternative) else np.exp(-2 * max(scaled, 0) ** 2))


def two_sample_tail(d: float, pooled: np.ndarray, m: int, alternative: str = "two-sided") -> float | None:
    """P(D ≥ d) when m of the pooled values are drawn as sample 1, so conditional on the ties; None past the limit.

    The chance of first reaching d is added up along the lattice of paths, so small tails keep about twelve digits.
    """
    if len(pooled) > TWO_SAMPLE_LIMIT:
        return None
    lattice = _Lattice.of(pooled, m, alternative)
    return lattice.tail(int(np.ceil(d * lattice.m * lattice.n - 1e-6)))


def two_sample_critical(level: float, pooled: np.ndarray, m: int, alternative: str = "two-sided") -> float | None:
    """The least possible d with P(D ≥ d) ≤ level; None if there is none, or past `TWO_SAMPLE_CRITICAL_LIMIT`.

    For the printed tables, which assume no ties, pass `np.arange(m + n)`.
    """
    if len(pooled) > TWO_SAMPLE_CRITICAL_LIMIT:
        return None
    lattice = _Lattice.of(pooled, m, alternative)
    gaps = lattice.all_gaps()
    low, high, tail = 0, len(gaps), 0.0
    while low < high:
        middle = (low + high) // 2
        if (chance := lattice.tail(gaps[middle])) <= level * (1 + 1e-12):
            high, tail = middle, chance
        else:
            low = middle + 1
    if tail == 0:
        return None
    # A gap may be impossible as the largest: every path through it also passes a wider one.
    while high + 1 < len(gaps) and lattice.tail(gaps[high + 1]) > tail * (1 - 1e-12):
        high += 1
    return float(gaps[high] / (lattice.m * lattice.n))


def _one_sided_tail(d: float, n: int) -> float:
    """Birnbaum and Tingey's sum, whose terms are all positive."""
    if not 0 < d < 1:
        return float(d <= 0)
    j = np.arange(n + 1)
    j = j[d + j / n < 1]
    log_ways = special.gammaln(n + 1) - special.gammaln(j + 1) - special.gammaln(n - j + 1)
    log_terms = log_ways + (j - 1) * np.log(d + j / n) + (n - j) * np.log1p(-(d + j / n))
    return min(1.0, float(np.exp(np.log(d) + log_terms).sum()))


def _two_sided(alternative: str) -> bool:
    if alternative not in ("two-sided", "less", "greater"):
        raise ValueError(f"Unknown alternative {alternative!r}.")
    return alternative == "two-sided"


@dataclass(frozen=True, eq=False)
class _Lattice:
    """Paths through the sorted pooled values; a point is (values seen, how many of them from the smaller sample)."""

    m: int
    n: int
    ends_tie: list[bool]  # the ECDFs can be compared only after a whole class of ties
    sign: int  # 0 for two-sided

    @classmethod
    def of(cls, pooled: np.ndarray, m: int, alternative: str) -> "_Lattice":
        n, ordered = len(pooled) - m, np.sort(pooled)
        if min(m, n) < 1:
            raise ValueError("Both samples need observations.")
        sign = 0 if _two_sided(alternative) else 1 if (alternative == "greater") == (m <= n) else -1
        return cls(int(min(m, n)), int(max(m, n)), [*(ordered[1:] != ordered[:-1]).tolist(), True], sign)

    def gaps(self, seen: int, taken: np.ndarray) -> np.ndarray:
        """mn times the distance between the ECDFs, a whole number."""
        gaps = taken * (self.m + self.n) - seen * self.m
        return self.sign * gaps if self.sign else np.abs(gaps)

    def all_gaps(self) -> np.ndarray:
        occurs = np.zeros(self.m * self.n + 1, dtype=bool)
        for seen in (np.flatnonzero(self.ends_tie) + 1).tolist():
            occurs[np.maximum(self.gaps(seen, np.arange(max(0, seen - self.n), min(seen, self.m) + 1)), 0)] = True
        return np.flatnonzero(occurs)

    def tail(self, gap: int) -> float:
        if gap <= 0:
            return 1.0
        taken = np.arange(self.m + 1)
        left = (self.m - taken).astype(float)
        alive, reached = (taken == 0).astype(float), 0.0
        for seen, compare in enumerate(self.ends_tie):
            alive /= self.m + self.n - seen
            moving = alive * left
            alive *= self.m + self.n - seen - left
            alive[1:] += moving[:-1]
            if compare:
                outside = self.gaps(seen + 1, taken) >= gap
                reached += alive[outside].sum()
                alive[outside] = 0
        return min(1.0, float(reached))
