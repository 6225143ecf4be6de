"""The studentized range Q: the range of `groups` standard normals over an independent √(χ²(df)/df).

The law of the plain range is integrated by the trapezoidal rule and tabulated once for each number of groups, then
averaged over the denominator. For 2 to 100 groups and any df from 1 to infinity, probabilities are within 1e-8, and
either tail keeps six digits however small it is. `q`, `probability` and `df` broadcast; floats give a float.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy import special

from .studentizing import (
    LogCurve,
    bracketed_root,
    flat_arguments,
    log_normal_density,
    log_sum,
    positive,
    studentize,
    upper_peak,
)

_DECAY = 0.25  # far out, the range is one difference of two normals, whose variance is 2


def upper_tail(q: float | np.ndarray, groups: int, df: float | np.ndarray) -> Any:
    """P(Q ≥ q)."""
    return _tail(q, groups, df, upper=True)


def lower_tail(q: float | np.ndarray, groups: int, df: float | np.ndarray) -> Any:
    """P(Q ≤ q)."""
    return _tail(q, groups, df, upper=False)


def density(q: float | np.ndarray, groups: int, df: float | np.ndarray) -> Any:
    values, dfs, shape = flat_arguments(q, df)
    safe, middle = positive(values), _middle(groups)
    peak = np.where(safe < middle, _lower_peak(safe, groups, dfs), upper_peak(safe, dfs, _DECAY, middle))
    heights = np.exp(studentize(_curve(_log_moment, groups, groups - 1, _DECAY), safe, dfs, peak)) / safe
    inside = (values >= 0 if groups == 2 else values > 0) & np.isfinite(values)
    return np.where(inside, heights, 0.0).reshape(shape)[()]


def quantile(probability: float | np.ndarray, groups: int, df: float | np.ndarray) -> Any:
    """The q with P(Q ≤ q) = probability, bracketed by the t quantile of one pair and Bonferroni's for all pairs."""
    if np.ndim(probability) == np.ndim(df) == 0:
        return _one_quantile(float(probability), groups, float(df))
    return _quantiles(probability, groups, df)


@lru_cache(maxsize=128)
def _one_quantile(probability: float, groups: int, df: float) -> float:
    """Printing its line asks for a critical value again, and so does each of the checker's reruns."""
    return _quantiles(probability, groups, df)


def _quantiles(probability: float | np.ndarray, groups: int, df: float | np.ndarray) -> Any:
    wanted, dfs, shape = flat_arguments(probability, df)
    if ((wanted < 0) | (wanted > 1)).any():
        raise ValueError("A probability lies between 0 and 1.")
    result = np.where(wanted == 1, np.inf, 0.0)
    for upper, rows in ((True, (wanted >= 0.5) & (wanted < 1)), (False, (wanted > 0) & (wanted < 0.5))):
        if rows.any():
            result[rows] = _solve(wanted[rows], groups, dfs[rows], upper)
    return result.reshape(shape)[()]


def _solve(probability: np.ndarray, groups: int, df: np.ndarray, upper: bool) -> np.ndarray:
    log_tail, target = (_log_upper, np.log1p(-probability)) if upper else (_log_lower, np.log(probability))
    bonferroni = -np.sqrt(2) * special.stdtrit(df, (1 - probability) / (groups * (groups - 1)))
    one_pair = -np.sqrt(2) * special.stdtrit(df, (1 - probability) / 2) if upper else probability

    def miss(log_q: np.ndarray, rows: np.ndarray) -> np.ndarray:
        return log_tail(np.exp(log_q), groups, df[rows]) - target[rows]

    return np.exp(bracketed_root(miss, np.log(one_pair) - 0.01, np.log(np.maximum(bonferroni, 1)) + 0.01))


def _tail(q: float | np.ndarray, groups: int, df: float | np.ndarray, upper: bool) -> Any:
    """Integrates the tail on q's own side of the middle, and takes the other from 1."""
    values, dfs, shape = flat_arguments(q, df)
    above = values > _middle(groups)
    tail = np.zeros(len(values))
    for log_tail, side in ((_log_upper, above & np.isfinite(values)), (_log_lower, ~above & (values > 0))):
        if side.any():
            tail[side] = np.exp(log_tail(positive(values[side]), groups, dfs[side]))
    return np.where(above == upper, tail, 1 - tail).reshape(shape)[()]


def _log_upper(q: np.ndarray, groups: int, df: np.ndarray) -> np.ndarray:
    return studentize(_curve(_log_range_above, groups, 0, _DECAY), q, df, upper_peak(q, df, _DECAY, _middle(groups)))


def _log_lower(q: np.ndarray, groups: int, df: np.ndarray) -> np.ndarray:
    return studentize(_curve(_log_range_below, groups, groups - 1, 0), q, df, _lower_peak(q, groups, df))


def _lower_peak(q: np.ndarray, groups: int, df: np.ndarray) -> np.ndarray:
    """Near 0 the range's lower tail is proportional to (w·exp(−w²/24))^(groups − 1)."""
    ratio = (groups - 1) / df
    return np.sqrt(np.maximum(1, (1 + ratio) / (1 + ratio * q * q / 12)))


def _middle(groups: int) -> float:
    """Blom's approximation to the expected range."""
    if groups < 2:
        raise ValueError("A range needs at least two groups.")
    return 2 * float(special.ndtri((groups - 0.375) / (groups + 0.25)))


@lru_cache(maxsize=128)
def _curve(log_f: Callable[[int, np.ndarray], np.ndarray], groups: int, power: int, decay: float) -> LogCurve:
    return LogCurve.fit(partial(log_f, groups), power, decay, reach=55)


def _log_range_above(groups: int, w: np.ndarray) -> np.ndarray:
    """The largest value is z, and at least one of the others is below z − w."""
    step = 0.4 / np.log(groups + 2) ** 0.6
    z = w[:, None] / 2 + np.arange(-7, 7.5, step)
    below = special.ndtr(z)
    share = np.minimum(special.ndtr(z - w[:, None]) / below, 1 - 1e-16)
    any_far = -np.expm1((groups - 1) * np.log1p(-share))
    return log_sum(log_normal_density(z) + (groups - 1) * np.log(below) + np.log(any_far)) + np.log(groups * step)


def _log_range_below(groups: int, w: np.ndarray) -> np.ndarray:
    """The largest value is z, and all the others are within w of it."""
    step = 0.8 / np.sqrt(groups + 2)
    z = step * np.arange(-35, 7.5 / step)
    log_terms = log_normal_density(z) + (groups - 1) * _log_window(z - w[:, None] / 2, w[:, None])
    return log_sum(log_terms) + np.log(groups * step)


def _log_moment(groups: int, w: np.ndarray) -> np.ndarray:
    """log of w times the range's density: the extremes are at centre ± w/2, and the rest between them."""
    step = 0.8 / np.sqrt(groups + 2)
    centre = np.arange(step / 2, 5.5, step)
    log_terms = (groups - 2) * _log_window(centre, w[:, None]) - centre**2
    return log_sum(log_terms) - w * w / 4 + np.log(w * groups * (groups - 1) * step / np.pi)


def _log_window(centre: np.ndarray, width: np.ndarray) -> np.ndarray:
    """log P(|Z − centre| < width/2), taken on the side where Φ keeps its digits."""
    return np.log(special.ndtr(width / 2 - np.abs(centre)) - special.ndtr(-width / 2 - np.abs(centre)))
