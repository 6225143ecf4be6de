"""The null distribution of the Durbin–Watson statistic d for a given design, under independent normal errors.

d = e′Ae/e′e, where A = Δ′Δ and Δ takes successive differences. A small d points to positive autocorrelation, so
`lower` is the p-value of that alternative.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

EXACT_LIMIT = 1000  # rows; the exact tails need the eigenvalues of an n × n matrix


@dataclass(frozen=True)
class DurbinWatsonTails:
    """P(D ≤ d) and P(D ≥ d), whether they are exact, and the exact mean and variance of D."""

    lower: float
    upper: float
    exact: bool
    mean: float
    variance: float


def durbin_watson_tails(d: float, design: np.ndarray) -> DurbinWatsonTails:
    """Tails for a design of full column rank that leaves at least two residual degrees of freedom.

    Up to `EXACT_LIMIT` rows they are exact, to six digits however small. Beyond, D/4 is taken as the beta variable
    with the same mean and variance, in O(np²) time and O(np) memory; the error is then below 1e-4 for p ≤ 200.
    """
    n, p = design.shape
    if n - p < 2:
        raise ValueError("With fewer than two residual degrees of freedom, d is fixed by the design.")
    basis = np.linalg.qr(np.asarray(design, dtype=float))[0]
    mean, variance = _moments(basis)
    if n <= EXACT_LIMIT:
        lower, upper = _sign_chances(_eigenvalues(basis) - d)
    else:
        size = mean * (4 - mean) / variance - 1
        a, b, x = size * mean / 4, size * (1 - mean / 4), min(max(d / 4, 0), 1)
        lower, upper = float(special.betainc(a, b, x)), float(special.betainc(b, a, 1 - x))
    return DurbinWatsonTails(lower, upper, n <= EXACT_LIMIT, mean, variance)


def _times_a(columns: np.ndarray) -> np.ndarray:
    return -np.diff(np.diff(columns, axis=0), axis=0, prepend=0, append=0)


def _moments(basis: np.ndarray) -> tuple[float, float]:
    """From the traces of MA and (MA)², with M = I − QQ′ the residual maker and Q the basis."""
    n, p = basis.shape
    applied = _times_a(basis)
    inner = basis.T @ applied
    trace = 2 * (n - 1) - np.trace(inner)
    trace_of_square = 2 * (3 * n - 4) - 2 * np.sum(applied**2) + np.sum(inner**2)
    df = n - p
    return float(trace / df), max(0.0, float(2 * (trace_of_square - trace**2 / df) / (df * (df + 2))))


def _eigenvalues(basis: np.ndarray) -> np.ndarray:
    """Those of MAM, without the p zeros that belong to the design's own columns."""
    n, p = basis.shape
    differenced = np.diff(np.eye(n) - basis @ basis.T, axis=0)
    return np.linalg.eigvalsh(differenced.T @ differenced)[p:]


def _sign_chances(weights: np.ndarray) -> tuple[float, float]:
    """P(Σ wᵢZᵢ² ≤ 0) and P(Σ wᵢZᵢ² ≥ 0). The one away from the mean is integrated."""
    weights = weights[np.abs(weights) > 1e-13]
    if not len(weights):
        return 1.0, 1.0
    if weights.sum() < 0:
        upper = _chance_positive(weights)
        return 1 - upper, upper
    lower = _chance_positive(-weights)
    return lower, 1 - lower


def _chance_positive(weights: np.ndarray) -> float:
    """Imhof's inversion, (1/π)∫ Re M(s)/s dt on s = c + it, with the line moved to the saddle point c.

    There the integrand is a single hump with nothing to cancel, so a small tail keeps its digits.
    """
    if weights.max() <= 0:
        return 0.0
    weights = weights / (2 * weights.max())  # M(s) = Π(1 − 2ws)^(−½) now has its first pole at s = 1
    candidates = special.expit(np.linspace(-8, 8, 161))
    log_heights = -np.log1p(-2 * np.outer(candidates, weights)).sum(axis=1) / 2 - np.log(candidates)
    saddle = candidates[log_heights.argmin()]
    tilted = 2 * weights / (1 - 2 * saddle * weights)
    width = 1 / np.sqrt(tilted @ tilted / 2 + saddle**-2)
    step = 0.02
    v = np.arange(step / 2, 32, step)
    t = width * np.sinh(v)
    angles = np.outer(t, tilted)
    log_size = -np.log1p(angles**2).sum(axis=1) / 4 - np.log1p((t / saddle) ** 2) / 2
    phase = np.arctan(angles).sum(axis=1) / 2 - np.arctan(t / saddle)
    area = (np.exp(log_size) * np.cos(phase)) @ np.cosh(v) * width * step
    return float(np.exp(log_heights.min()) * area / np.pi)
