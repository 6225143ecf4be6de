"""A rank-based fit: the slopes that minimise the dispersion, and the median residual as the intercept."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from ...errors import InputError
from ...worked import arithmetic
from ...worked.exact import Array, floats
from .minimum import minimise
from .smoothing import Distances, PairGaps

MOST_SLOPES = 100
MOST_CELLS = 2_000_000
_ROUNDING = 64 * np.finfo(float).eps
_Result = TypeVar("_Result")
_MEMO: WeakKeyDictionary[object, dict[Hashable, Any]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class RankFit:
    """`coefficients` start with the intercept. Residuals that differ by no more than `noise` have been made equal.

    If the minimiser is not unique, a single slope is the middle of its range. Several are the minimiser nearest to
    least squares, which depends neither on the order of the rows nor on how factors are coded.
    `extremes` then finds the minimisers at which each slope is least and greatest, one in each row.
    """

    coefficients: np.ndarray
    residuals: np.ndarray
    is_unique: bool
    noise: float
    extremes: Callable[[], np.ndarray] | None = None


def remembered(owner: object, key: Hashable, compute: Callable[[], _Result]) -> _Result:
    """Kept for as long as `owner`, a method's argument, so that the checker's reruns do not fit again."""
    known = _MEMO.setdefault(owner, {})
    if key not in known:
        known[key] = compute()
    return known[key]


def require_affordable(n: int, slopes: int) -> None:
    if slopes > MOST_SLOPES or n * slopes > MOST_CELLS:
        raise InputError(
            f"This model has {slopes:,} coefficients besides the intercept, on {n:,} rows. A rank-based fit takes at "
            f"most {MOST_SLOPES}, and at most {MOST_CELLS:,} rows times coefficients. Use fewer terms, levels or rows."
        )


def rank_fit(columns: Sequence[Array], response: Array, scores: str) -> RankFit:
    """`columns` leave out the intercept, and are linearly independent together with it."""
    level, y = _centred(response)
    if not columns:
        return _finished(np.zeros(0), np.zeros(0), level, y, True, _ROUNDING * _typical(y))
    origins, shifted = zip(*map(_centred, columns), strict=True)
    order = np.lexsort([y, *shifted])  # the same arithmetic for any order of the rows
    x, y = np.column_stack(shifted)[order], y[order]
    means = x.mean(axis=0)
    sizes = np.abs(x - means).max(axis=0)
    scaled = (x - means) / sizes
    back = np.linalg.inv(np.linalg.qr(scaled, mode="r"))
    z, reach, typical, p = scaled @ back, np.abs(back).sum(axis=0), _typical(y), len(columns)
    if scores == "sign":
        z = np.column_stack([z, np.full(len(y), len(y) ** -0.5)])
    found = minimise(
        z, y, Distances if scores == "sign" else PairGaps, lambda b: _ROUNDING * (typical + reach @ np.abs(b[:p]))
    )
    point, is_unique = found.point, True
    if found.flat is not None:
        # No edge of the flat part is at right angles to so irregular a direction.
        direction = np.append(np.random.default_rng(0).uniform(1, 2, p), np.zeros(len(point) - p))
        low, high = found.flat.ends(direction, point)
        is_unique = bool(np.abs(z[:, :p] @ (high - low)[:p]).max() <= 100 * found.noise)
        if p == 1:
            point = (low + high) / 2

    def fit_at(at: np.ndarray) -> RankFit:
        slopes = back @ at[:p]
        slopes[np.abs(slopes) <= found.noise] = 0
        deviations = np.empty(len(y))
        deviations[order] = y - z[:, :p] @ at[:p]
        return _finished(slopes / sizes, np.array(origins) + means, level, deviations, is_unique, found.noise)

    @cache
    def extremes() -> np.ndarray:
        assert found.flat is not None
        directions = np.pad(back, ((0, 0), (0, len(point) - p)))
        return np.array([fit_at(end).coefficients for each in directions for end in found.flat.ends(each, point)])

    return fit_at(point) if is_unique else replace(fit_at(point), extremes=extremes)


def _finished(
    slopes: np.ndarray, means: np.ndarray, level: float, deviations: np.ndarray, is_unique: bool, noise: float
) -> RankFit:
    order = np.argsort(deviations)
    opens = np.append(True, np.diff(deviations[order]) > 4 * noise)
    tied = np.empty(len(order))
    tied[order] = deviations[order][opens][np.cumsum(opens) - 1]
    centre = np.median(tied)
    intercept = level + centre - means @ slopes
    if abs(intercept) <= noise + _ROUNDING * (abs(level) + np.abs(means) @ np.abs(slopes)):
        intercept = 0.0
    return RankFit(np.append(intercept, slopes), tied - centre, is_unique, noise)


def _centred(column: Array) -> tuple[float, np.ndarray]:
    """A middle value, and the column less it: exactly, so that a large common part costs no digits."""
    plain = floats(column)
    middle: Any = column[int(np.argmax(plain == np.sort(plain)[len(plain) // 2]))]
    return float(middle), floats(arithmetic.subtract(column, middle))


def _typical(y: np.ndarray) -> float:
    return float(np.quantile(np.abs(y[y != 0]), 0.5, method="lower"))
