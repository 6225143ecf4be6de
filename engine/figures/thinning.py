"""Which entries of large data to draw, so that a figure stays small and still shows what stands out."""

import numpy as np

MOST_POINTS = 2000
MOST_VERTICES = 2000


def thin_points(x: np.ndarray, y: np.ndarray, most: int = MOST_POINTS) -> np.ndarray:
    """Sorted positions of at most `most` points: the extremes, every isolated point, and a sample of the rest."""
    finite = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    if len(finite) <= most:
        return finite
    x, y = x[finite], y[finite]
    ends = max(1, most // 40)
    extremes = [np.argpartition(values, ends)[:ends] for values in (x, -x, y, -y)]
    side = max(1, int(np.sqrt(most / 2)))
    _, one_per_cell = np.unique(_cell(x, side) * side + _cell(y, side), return_index=True)
    kept = np.unique(np.concatenate([*extremes, one_per_cell]))
    sample = np.random.default_rng(0).choice(len(x), max(0, most - len(kept)), replace=False)
    return finite[np.union1d(kept, sample)]


def thin_line(y: np.ndarray, most: int = MOST_VERTICES) -> np.ndarray:
    """Sorted positions of at most `most` vertices: both ends, and the lowest and highest of each stretch."""
    if len(y) <= most:
        return np.arange(len(y))
    length = -(-len(y) // (most // 2 - 1))
    stretches = np.pad(y, (0, -len(y) % length), mode="edge").reshape(-1, length)
    starts = np.arange(len(stretches)) * length
    kept = np.concatenate([[0, len(y) - 1], starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)])
    return np.unique(kept)


def _cell(values: np.ndarray, side: int) -> np.ndarray:
    span = np.ptp(values) or 1.0
    return np.minimum(((values - values.min()) / span * side).astype(int), side - 1)
