"""Counting rows, or adding up a column of counts."""

import numpy as np

from ...declaration import Numbers, Variable
from ...errors import InputError, quoted

COUNT = Numbers("count", "Counts", optional=True, help="If a row stands for several observations: how many.")
_LARGEST = 10**9


def tallied(codes: np.ndarray, size: int, count: Variable | None) -> np.ndarray:
    """How many observations have each of the codes 0 to size − 1."""
    if count is None:
        return np.bincount(codes, minlength=size)
    weights = count.floats
    for row in np.flatnonzero((weights < 0) | (weights % 1 != 0) | (weights > _LARGEST))[:1]:
        raise InputError(
            f"Row {count.rows.labels[row]} of {quoted(count.title)} holds {count[row]:15}, but a count is a whole "
            "number from 0 to 10⁹. Give the numbers of observations, not shares or percentages."
        )
    if not weights.any():
        raise InputError(f"All the counts in {quoted(count.title)} are 0. Pick the column that holds the counts.")
    return np.bincount(codes, weights, size).astype(np.int64)
