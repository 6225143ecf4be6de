"""Deals whole-number scores into groups one score at a time: the fast way for few groups and many distinct ranks."""

import math
from collections.abc import Sequence

import numpy as np

from .discrete import DiscreteNull, tally
from .tie_classes import BUDGET

_MOST_GROUPS = 4  # with more axes, nearly every cell of the arrays is empty

_Counts = tuple[int, ...]


def squares_by_ranks(steps: np.ndarray, sizes: Sequence[int]) -> DiscreteNull | None:
    """The null of the between-groups sum of squares, or None if its estimated cost is over the budget.

    For each count of scores dealt to each group, an array holds the number of ways to reach each vector of sums.
    The largest group's sum follows from the others and needs no axis.
    """
    ordered, steps = sorted(int(size) for size in sizes), np.sort(steps)
    running = np.append(0, np.cumsum(steps))
    if _cost(running, ordered) > BUDGET:
        return None
    values = steps.tolist()
    layer = {(0,) * len(ordered): np.ones((1,) * (len(ordered) - 1))}
    for seen in range(len(values)):
        layer = _deal(layer, ordered, values, seen, _widths(running, seen + 1, ordered[-2]).tolist())
    ways = layer[tuple(ordered)]
    cells = np.nonzero(ways)
    sums = [cell + running[size] - size * steps.mean() for cell, size in zip(cells, ordered[:-1], strict=True)]
    sums.append(-sum(sums))
    return tally(np.sum([total**2 / size for total, size in zip(sums, ordered, strict=True)], axis=0), ways[cells])


def _deal(
    layer: dict[_Counts, np.ndarray], sizes: list[int], values: list[int], seen: int, widths: list[int]
) -> dict[_Counts, np.ndarray]:
    following: dict[_Counts, np.ndarray] = {}
    for counts, ways in layer.items():
        for group, count in enumerate(counts):
            if count == sizes[group]:
                continue
            grown = (*counts[:group], count + 1, *counts[group + 1 :])
            if grown not in following:
                following[grown] = np.zeros([widths[dealt] for dealt in grown[:-1]])
            window = [slice(length) for length in ways.shape]
            if group < ways.ndim:
                shift = values[seen] - values[count]  # an axis starts at the least sum its count allows
                window[group] = slice(shift, shift + ways.shape[group])
            following[grown][tuple(window)] += ways
    return following


def _widths(running: np.ndarray, seen: int, most: int) -> np.ndarray:
    """How many sums lie between the least and the greatest of 0, 1, … `most` of the first `seen` scores."""
    counts = np.arange(min(seen, most) + 1)
    return running[seen] - running[seen - counts] - running[counts] + 1


def _cost(running: np.ndarray, sizes: list[int]) -> float:
    additions = len(sizes) * math.prod(size + 1 for size in sizes)
    if len(sizes) > _MOST_GROUPS or additions > BUDGET / 4e-6:
        return math.inf
    cells = 0.0
    for seen in range(len(running)):
        widths, by_total = _widths(running, seen, sizes[-2]), np.ones(1)
        for size in sizes[:-1]:
            by_total = np.convolve(by_total, widths[: size + 1])
        cells += by_total[max(0, seen - sizes[-1]) : seen + 1].sum()
    return 4e-6 * additions + 2e-9 * len(sizes) * cells
