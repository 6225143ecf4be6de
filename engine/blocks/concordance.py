"""Counting the pairs that two orders disagree on, in time n log n."""

from collections.abc import Iterator

import numpy as np

from ..worked import Convention, Symbol, sign, sqrt


def inversion_levels(order: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
    """A permutation's inversions, by the highest bit in which the two numbers differ.

    Each of `smaller` comes after `counts` of `larger`, which stand together from `starts`.
    """
    for bit in reversed(range((len(order) - 1).bit_length())):
        is_set = (order >> bit) & 1 == 1
        larger, clear = order[is_set], np.flatnonzero(~is_set)
        smaller = order[clear]
        starts = smaller >> (bit + 1) << bit
        counts = clear - np.arange(len(clear)) - starts
        yield larger, smaller, starts, counts
        order = np.empty_like(order)
        order[clear - counts], order[np.arange(len(larger)) + ((larger >> (bit + 1)) + 1 << bit)] = smaller, larger


def lower_to_the_right(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """For each point, how many have a larger x and a smaller y: its discordant pairs. With −y, its concordant ones."""
    leftwards = np.lexsort((y, x))[::-1]
    downwards = np.argsort(-y[leftwards], kind="stable")
    found = np.zeros(len(x), dtype=np.int64)
    for _, smaller, _, counts in inversion_levels(np.argsort(downwards)):
        found[smaller] += counts
    return found[np.argsort(leftwards[downwards])]


def continuity(score: Symbol, variance: Symbol) -> Convention:
    hint = "This has the continuity correction: the score is first moved towards 0 by 1."
    return Convention("continuity", (score - sign(score)) / sqrt(variance), hint)
