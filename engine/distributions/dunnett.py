"""Dunnett's law: the largest t, or |t|, among the comparisons of several groups with one control.

Given the control's mean the comparisons are independent, so their joint law is one integral of a product, which is
tabulated and then averaged over the pooled standard deviation. Nothing is random. Probabilities are within 1e-7 while
no group is over 100 times the size of the control, and small upper tails keep five digits.

`sizes` are those of the groups other than the control. For the alternative "less", pass −t with `two_sided=False`.
"""

from collections.abc import Sequence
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

_DECAY = 0.5
_MOST_NODES = 2000


def upper_tail(t: float | np.ndarray, control: int, sizes: Sequence[int], df: float, two_sided: bool = True) -> Any:
    """P(max |T| ≥ |t|), or one-sided P(max T ≥ t): the adjusted p-value of each t. A float gives a float."""
    values, dfs, shape = flat_arguments(t, df)
    ratios = _ratios(control, sizes)
    negative = (values < 0) & (not two_sided)
    tail = np.zeros(len(values))
    for event, rows in (("all below", negative), ("any outside" if two_sided else "any above", ~negative)):
        if rows.any():
            q = positive(np.abs(values[rows]))
            tail[rows] = np.exp(studentize(_curve(ratios, event), q, dfs[rows], upper_peak(q, dfs[rows], _DECAY, 1)))
    tail = np.where(np.isinf(values), 0, np.minimum(tail, 1))
    return np.where(negative, 1 - tail, tail).reshape(shape)[()]


def quantile(probability: float, control: int, sizes: Sequence[int], df: float, two_sided: bool = True) -> float:
    """The critical value at level 1 − probability. It lies between one comparison's t quantile and Bonferroni's."""
    if not 0 < probability < 1:
        raise ValueError("A probability lies strictly between 0 and 1.")
    level = (1 - probability) / (2 if two_sided else 1)
    low, high = np.arcsinh(-special.stdtrit(df, np.array([[level], [level / len(_ratios(control, sizes))]])))

    def miss(x: np.ndarray, _rows: np.ndarray) -> np.ndarray:
        return np.log(upper_tail(np.sinh(x), control, sizes, df, two_sided)) - np.log1p(-probability)

    return float(np.sinh(bracketed_root(miss, low - 0.01 * np.abs(low), high + 0.01))[0])


def _ratios(control: int, sizes: Sequence[int]) -> tuple[float, ...]:
    if len(sizes) == 0 or min(control, *sizes) <= 0:
        raise ValueError("The control and at least one other group need observations.")
    return tuple(sorted(size / control for size in sizes))


@lru_cache(maxsize=32)
def _curve(ratios: tuple[float, ...], event: str) -> LogCurve:
    return LogCurve.fit(partial(_log_known_variance, ratios, event), power=0, decay=_DECAY, reach=36)


def _log_known_variance(ratios: tuple[float, ...], event: str, w: np.ndarray) -> np.ndarray:
    """Comparison i is shared·z + own·eᵢ, with z from the control. "All below" means below −w."""
    distinct, repeats = np.unique(ratios, return_counts=True)
    own, shared = np.sqrt(1 / (1 + distinct)), np.sqrt(distinct / (1 + distinct))
    step = min(0.4, 0.65 * own.min() / np.log(len(ratios) + 2) ** 0.6)
    log_chances = []
    for part in np.array_split(w[:, None], 8):
        start, end = shared.min() * part - 7, shared.max() * part + 7
        if event == "any outside":  # the integrand is even, with a second peak at −z
            start = np.maximum(start, 0)
        length = end - start
        z = start + length * np.linspace(0, 1, min(int(length.max() / step) + 2, _MOST_NODES))
        log_terms = log_normal_density(z) + _log_given_control(event, z, part, shared, own, repeats)
        if event == "any outside":
            log_terms[:, 1:] += np.log(2)
        log_chances.append(log_sum(log_terms) + np.log(z[:, 1] - z[:, 0]))
    return np.concatenate(log_chances)


def _log_given_control(
    event: str, z: np.ndarray, w: np.ndarray, shared: np.ndarray, own: np.ndarray, repeats: np.ndarray
) -> np.ndarray:
    log_all = np.zeros_like(z)
    for a, b, times in zip(shared, own, repeats, strict=True):
        if event == "all below":  # by symmetry, all above w
            log_all += times * special.log_ndtr((a * z - w) / b)
            continue
        beyond = special.ndtr((a * z - w) / b)
        if event == "any outside":
            beyond += special.ndtr((-a * z - w) / b)
        log_all += times * np.log1p(-np.minimum(beyond, 1 - 1e-16))
    return log_all if event == "all below" else np.log(np.maximum(-np.expm1(log_all), 1e-300))
