"""What the exact nulls share: ways to draw from classes of tied values, and the limit on their work."""

from collections.abc import Sequence

import numpy as np

# Costs are estimated in seconds of CPU from the sizes of the problem, never from a clock, so that the same data get
# the same answer on every machine.
BUDGET = 0.5


def whole_steps(ranks: np.ndarray) -> tuple[np.ndarray, float, float]:
    """Average ranks as (steps, origin, unit): the least whole numbers with rank = origin + unit·step."""
    doubled = 2 * np.asarray(ranks, dtype=float)
    whole = np.rint(doubled).astype(np.int64)
    if (whole != doubled).any():
        raise ValueError("Average ranks are multiples of one half.")
    least = int(whole.min())
    divisor = int(np.gcd.reduce(whole - least, axis=None)) or 1
    return (whole - least) // divisor, least / 2, divisor / 2


def count_draws(classes: Sequence[int] | np.ndarray) -> np.ndarray:
    """Entry t is the number of different multisets of t values that classes of these sizes can supply."""
    counts = np.ones(1)
    for size in classes:
        running = np.cumsum(np.append(counts, np.zeros(size)))
        counts = running - np.append(np.zeros(size + 1), running[: -size - 1])
    return counts


def draws(total: int, classes: np.ndarray) -> np.ndarray:
    """Each of those multisets of `total` values, as a row of how many come from each class."""
    rows, taken, later = np.zeros((1, 0), dtype=np.int32), np.zeros(1, dtype=int), int(classes.sum())
    for size in classes:
        later -= size
        fewest, most = np.maximum(0, total - taken - later), np.minimum(size, total - taken)
        row, count = ranges(fewest, most - fewest + 1)
        rows, taken = np.column_stack([rows[row], count.astype(np.int32)]), taken[row] + count
    return rows


def ranges(starts: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Runs of consecutive numbers laid end to end, as (which run, the number)."""
    run = np.repeat(np.arange(len(starts)), lengths)
    return run, np.arange(len(run)) + (starts + lengths - np.cumsum(lengths))[run]


def place_values(classes: np.ndarray) -> np.ndarray:
    """Weights that turn a row of counts into one whole number, with a digit for each class."""
    return np.cumprod(np.append(1, classes[:-1] + 1))
