"""Deals any scores into groups a whole group at a time: the way for real scores, heavy ties or many small groups."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from .discrete import DiscreteNull, tally
from .tie_classes import BUDGET, count_draws, draws, place_values, ranges

_PER_COMPARISON = 4e-9
_PER_STATE = 1.7e-7


def squares_by_groups(scores: np.ndarray, sizes: Sequence[int]) -> DiscreteNull | None:
    """The null of Σ Sⱼ²/nⱼ, or None if it would go over the budget.

    A state is what is left of each class of tied scores, with the sum so far; equal states merge. How far they merge
    cannot be foreseen, so each group's cost is counted before it is dealt.
    """
    values, classes = np.unique(scores, return_counts=True)
    ordered = sorted(int(size) for size in sizes)
    if np.log2(classes + 1).sum() > 62:
        return None
    budget = BUDGET - _comparisons(classes, ordered) * _PER_COMPARISON
    if budget < 0:
        return None
    places, log_factorial = place_values(classes), special.gammaln(np.arange(len(scores) + 1) + 1)
    left, squares, weights = np.array([classes @ places]), np.zeros(1), np.ones(1)
    for dealt, size in enumerate(ordered[:-1], start=1):
        codes, pool_of = np.unique(left, return_inverse=True)
        pools, hands = codes[:, None] // places % (classes + 1), draws(size, classes)
        fits = np.ones((len(pools), len(hands)), dtype=bool)
        for available, needed in zip(pools.T, hands.T, strict=True):
            fits &= available[:, None] >= needed
        choices = fits.sum(axis=1)
        budget -= choices[pool_of].sum() * _PER_STATE + choices.sum() * len(classes) * 5 * _PER_COMPARISON
        if budget < 0:
            return None
        pool, hand = np.nonzero(fits)
        rest = pools[pool] - hands[hand]
        log_ways = log_factorial[pools].sum(1)[pool] - log_factorial[hands].sum(1)[hand] - log_factorial[rest].sum(1)
        gain = (hands @ values)[hand] ** 2 / size
        if dealt == len(ordered) - 1:
            gain += (rest @ values) ** 2 / ordered[-1]
        state, move = ranges((np.cumsum(choices) - choices)[pool_of], choices[pool_of])
        left, squares = (rest @ places)[move], squares[state] + gain[move]
        weights = weights[state] * np.exp(log_ways - log_ways.max())[move]
        if dealt < len(ordered) - 1:
            left, squares, weights = _merge(left, squares, weights / weights.sum())
    return tally(squares, weights)


def _comparisons(classes: np.ndarray, sizes: list[int]) -> float:
    counts = count_draws(classes)
    pools = counts[np.cumsum([0, *sizes[:-2]])]
    return math.fsum((pools + 10) * counts[sizes[:-1]]) * len(classes)


def _merge(left: np.ndarray, squares: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    order = np.argsort(squares)
    order = order[np.argsort(left[order], kind="stable")]
    left, squares = left[order], squares[order]
    starts = np.flatnonzero(np.append(True, (np.diff(left) != 0) | (np.diff(squares) > 1e-14 * squares.max())))
    return left[starts], squares[starts], np.add.reduceat(weights[order], starts)
