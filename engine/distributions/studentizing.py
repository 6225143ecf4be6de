"""From the law of a statistic W of standard normals to that of W/S, where df·S² is an independent χ²(df).

The law of W is tabulated once as a `LogCurve`; `studentize` then averages it over S for many (q, df) at a time.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

_PANELS = 40
_DEGREE = 7
_BEND = 3.0  # panels are even in w/(w + _BEND): narrow near 0, wide in the far tail
_STEPS = np.linspace(0, 1, 96)
_ROWS_AT_ONCE = 128  # keeps the work arrays in the processor's cache
_INFINITE_DF = 1e12


@dataclass(frozen=True, eq=False)
class LogCurve:
    """log f(w) on w ≥ 0, for a smooth f that behaves as w^power at 0 and as exp(−decay·w²) far out.

    Those two factors are exact; what is left is a piecewise polynomial up to `reach`, and constant beyond.
    """

    coefficients: np.ndarray
    power: float
    decay: float
    reach: float

    @classmethod
    def fit(cls, log_f: Callable[[np.ndarray], np.ndarray], power: float, decay: float, reach: float) -> "LogCurve":
        nodes = np.polynomial.chebyshev.chebpts1(_DEGREE + 1) / 2
        x = (np.arange(_PANELS) + 0.5 + nodes[:, None]).ravel() / _PANELS * reach / (reach + _BEND)
        w = _BEND * x / (1 - x)
        rest = log_f(w) - power * np.log(x) + decay * w**2
        return cls(np.linalg.solve(np.vander(nodes), rest.reshape(len(nodes), _PANELS)), power, decay, reach)

    def __call__(self, w: np.ndarray) -> np.ndarray:
        x = w / (w + _BEND)
        position = np.minimum(x * (_PANELS * (self.reach + _BEND) / self.reach), _PANELS - 1e-9)
        panel = position.astype(np.intp)
        offset = position - panel - 0.5
        value = self.coefficients[0].take(panel)
        for row in self.coefficients[1:]:
            value *= offset
            value += row.take(panel)
        value -= self.decay * w * w
        return value + self.power * np.log(x) if self.power else value


def studentize(curve: LogCurve, q: np.ndarray, df: np.ndarray, peak: np.ndarray) -> np.ndarray:
    """log E f(qS) for flat arrays, given roughly the S at which the integrand peaks.

    The trapezoidal rule in log S, stretched by sinh so that the nodes crowd at the peak and still cover the long
    left tail of a small df.
    """
    result = curve(q)
    finite = np.flatnonzero(df < _INFINITE_DF)
    for start in range(0, len(finite), _ROWS_AT_ONCE):
        rows = finite[start : start + _ROWS_AT_ONCE]
        result[rows] = _integrate(curve, q[rows, None], df[rows, None], peak[rows, None])
    return result


def upper_peak(q: np.ndarray, df: np.ndarray, decay: float, middle: float) -> np.ndarray:
    """Where S peaks under a tail that is near 1 up to `middle` and then falls as exp(−decay·w²)."""
    return np.clip(middle / q, 1 / np.sqrt(1 + 2 * decay * q * q / df), 1)


def flat_arguments(first: float | np.ndarray, df: float | np.ndarray) -> tuple[np.ndarray, np.ndarray, tuple[int, ...]]:
    """Both arguments broadcast and flattened, and their common shape."""
    values, dfs = np.broadcast_arrays(np.asarray(first, dtype=float), np.asarray(df, dtype=float))
    if np.isnan(values).any() or not (dfs > 0).all():
        raise ValueError("The argument must be a number, and the degrees of freedom positive.")
    return values.ravel(), dfs.ravel(), values.shape


def positive(q: np.ndarray) -> np.ndarray:
    """Keeps log q and q² finite."""
    return np.clip(q, 1e-100, 1e100)


def bracketed_root(f: Callable[[np.ndarray, np.ndarray], np.ndarray], low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """Roots of monotone functions, by the Anderson–Björck false position; f(x, rows) evaluates the given rows.

    scipy's elementwise solver would cost more per step than the integrals it is solving.
    """
    rows = np.arange(len(low))
    a, b, at_a, at_b = low, high, f(low, rows), f(high, rows)
    root = high.copy()
    for _ in range(100):
        step = at_b * (b - a) / np.where(at_a == at_b, np.inf, at_a - at_b)
        root[rows] = b + step
        unsettled = np.abs(step) > 1e-11
        if not unsettled.any():
            break
        rows, a, b, at_a, at_b = (array[unsettled] for array in (rows, a, b, at_a, at_b))
        at_new = f(root[rows], rows)
        crossed = at_new * at_b < 0
        shrink = 1 - at_new / at_b
        a, at_a = np.where(crossed, b, a), np.where(crossed, at_b, at_a * np.where(shrink > 0, shrink, 0.5))
        b, at_b = root[rows], at_new
    return root


def log_sum(log_terms: np.ndarray) -> np.ndarray:
    """log Σ exp along each row; several times faster than scipy's logsumexp on these small arrays."""
    top = log_terms.max(axis=1)
    return top + np.log(np.exp(np.maximum(log_terms - top[:, None], -100)).sum(axis=1))


def log_normal_density(z: np.ndarray) -> np.ndarray:
    return -(z * z + np.log(2 * np.pi)) / 2


def _integrate(curve: LogCurve, q: np.ndarray, df: np.ndarray, peak: np.ndarray) -> np.ndarray:
    spread = 1 / np.sqrt(2 * df)
    scale = 3 / np.sqrt(2 * df + 50)
    first = -np.arcsinh(np.minimum(22 / df + 9 * spread, 300) / scale)
    last = np.arcsinh(np.log1p(11 * spread) / scale)
    stretched = np.sinh(first + (last - first) * _STEPS)
    log_s = np.log(peak) + scale * stretched
    log_terms = curve(q * np.exp(log_s)) + df * (log_s - np.expm1(2 * log_s) / 2) + np.log1p(stretched**2) / 2
    return log_sum(log_terms) + (np.log(scale * (last - first) * _STEPS[1]) + _log_height(df / 2))[:, 0]


def _log_height(half_df: np.ndarray) -> np.ndarray:
    """The log density of log S at 0. Stirling's series takes over before the direct form cancels."""
    direct = half_df * (np.log(half_df) - 1) - special.gammaln(half_df)
    stirling = np.log(half_df / (2 * np.pi)) / 2 - 1 / (12 * half_df)
    return np.log(2) + np.where(half_df < 1000, direct, stirling)
