"""The exact minimum of a dispersion, by the finite smoothing of Madsen and Nielsen.

Newton's method minimises the dispersion with rounded corners, and the rounding is narrowed until the residuals inside
the corners can be made to tie exactly while all others keep their order. That proves the minimum. Each step costs a
sort, whatever the ties. The columns of `x` are orthonormal.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .flat import Flat, split
from .smoothing import Smoothed

_NARROWING = 8
_MOST_STEPS = 400


@dataclass(frozen=True, eq=False)
class Minimum:
    """`flat` holds all the minimisers, if there may be others. Residuals closer than `noise` are equal."""

    point: np.ndarray
    flat: Flat | None
    noise: float


def minimise(
    x: np.ndarray, y: np.ndarray, smoothed: type[Smoothed], noise_at: Callable[[np.ndarray], float]
) -> Minimum:
    """`noise_at` bounds the rounding error of the residuals at given coefficients."""
    x = np.asfortranarray(x)
    b = x.T @ y
    width = max(float(np.abs(y - x @ b).mean()), 1e4 * noise_at(b))
    while True:
        b, state = _newton(x, y, b, smoothed, width, noise_at)
        noise = noise_at(b)
        tied, apart = state.corners(np.column_stack([x, y - x @ b]), 1e-7 + noise / width)
        bound, sizes, free = split(tied[:, :-1].T @ tied[:, :-1])
        shift = np.zeros(len(b))
        for _ in range(2):  # the second pass mends what the normal equations lose
            shift += bound @ (bound.T @ (tied[:, :-1].T @ (tied[:, -1] - tied[:, :-1] @ shift)) / sizes)
        if np.abs(tied[:, -1] - tied[:, :-1] @ shift).max(initial=0) <= noise:
            flat = Flat(b + shift, free, apart[:, :-1] @ free, apart[:, -1] - apart[:, :-1] @ shift, noise)
            if (point := flat.nearest(x.T @ y)) is not None:
                return Minimum(point, flat if free.size else None, noise)
        if width < 100 * noise:  # as near as floats can tell
            return Minimum(b, None, noise)
        # While the same residuals stay inside the corners, the minimiser moves linearly with the width.
        bound, sizes, _ = split(state.curvature(x))
        inner = x.T @ (state.pull - smoothed(y - x @ b, width * (1 + 1e-4)).pull) * 1e4
        b = b + bound @ (bound.T @ inner / sizes) * width * (1 - 1 / _NARROWING)
        width /= _NARROWING


def _newton(
    x: np.ndarray, y: np.ndarray, b: np.ndarray, smoothed: type[Smoothed], width: float,
    noise_at: Callable[[np.ndarray], float],
) -> tuple[np.ndarray, Smoothed]:  # fmt: skip
    state = smoothed(y - x @ b, width)
    for _ in range(_MOST_STEPS):
        downhill = x.T @ state.pull
        curved, sizes, straight = split(state.curvature(x))
        step = width * curved @ (curved.T @ downhill / sizes)
        along = straight @ (straight.T @ downhill)
        if np.linalg.norm(along) > 1e-9 * len(y) ** 0.5:
            step = step + along * (width / np.abs(x @ along).max())
        change = x @ step
        if np.abs(change).max() <= 1e-9 * width + noise_at(b) / 8:
            break
        length, state = _line_search(y - x @ b, change, float(downhill @ step), smoothed, width)
        b = b + length * step
    return b, state


def _line_search(
    e: np.ndarray, change: np.ndarray, start: float, smoothed: type[Smoothed], width: float
) -> tuple[float, Smoothed]:
    """A length at which the descent, at first `start`, has nearly stopped."""
    low, high, at_low, at_high, length = 0.0, np.inf, start, 0.0, 1.0
    for attempt in range(80):
        tried, state = length, smoothed(e - length * change, width)
        descent = float(state.pull @ change)
        if -1e-3 * start <= descent <= 0.2 * start or high - low < 1e-9 * length:
            break
        if descent > 0:
            low, at_low = length, descent
        else:
            high, at_high = length, descent
        share = 0.5 if attempt % 2 else at_low / (at_low - at_high)
        length = 4 * length if np.isinf(high) else low + share * (high - low)
    return tried, state
