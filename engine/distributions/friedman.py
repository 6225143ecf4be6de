"""The null distribution of Friedman's statistic."""

import math
from itertools import combinations

import numpy as np

from .discrete import DiscreteNull
from .tie_classes import BUDGET, whole_steps

_PER_SUM = 8e-9
_PER_LAST_OUTCOME = 1.5e-8
_PER_BLOCK = 3e-4


def friedman_null(ranks: np.ndarray) -> DiscreteNull | None:
    """The tie-corrected statistic, from average ranks with a row for each block; None if too slow.

    Each block's ranks are shuffled independently. The statistic ignores the order of the rank sums, so the states
    are their sorted vectors. Probabilities are right to about 1e-13 of themselves. The states only grow, which bounds
    the remaining cost from below before each block, and hopeless sizes are turned down at once.
    """
    ranks = np.asarray(ranks, dtype=float)
    ranks = ranks[np.ptp(ranks, axis=1) > 0]  # a block that is all one tie changes nothing
    if not len(ranks):
        raise ValueError("The ranks must vary within some block.")
    count, treatments = ranks.shape
    budget = BUDGET - _PER_BLOCK * count
    steps = whole_steps(ranks)[0]
    if budget < 0 or (treatments - 1) * math.log2(steps.max(axis=1).sum() + 1) > 62:
        return None
    # Half ranks multiply the states, so blocks that have them come last.
    blocks = sorted(steps, key=lambda block: (bool((block % 2).any()), -_count_orders(block)))
    costs = [_count_orders(block) * treatments * _PER_SUM for block in blocks[:-1]]
    costs.append(_count_orders(blocks[-1]) * _PER_LAST_OUTCOME)
    if count > 1 and max(map(_count_orders, blocks[1:])) * treatments * 10 * _PER_SUM > budget:
        return None
    sums, weights = np.sort(blocks[0])[None, :], np.ones(1)
    for index in range(1, count):
        if len(sums) * sum(costs[index:]) > budget:
            return None
        budget -= len(sums) * costs[index]
        if index < count - 1:
            sums, weights = _add_block(sums, weights, _orders(blocks[index]))
    squares, probabilities = _squares(sums, weights, _orders(blocks[-1]) if count > 1 else 0 * sums)
    between = (treatments * squares - steps.sum() ** 2) / treatments
    return DiscreteNull((treatments - 1) * between / (treatments * steps.var(axis=1).sum()), probabilities)


def _count_orders(block: np.ndarray) -> int:
    ties = np.unique(block, return_counts=True)[1]
    return math.factorial(len(block)) // math.prod(math.factorial(tie) for tie in ties)


def _orders(block: np.ndarray) -> np.ndarray:
    """Every distinct arrangement of the block, one to a row."""
    values, ties = np.unique(block, return_counts=True)
    rows, left = np.zeros((1, 0), dtype=np.int32), ties[None, :].astype(np.int8)
    for _ in block:
        row, chosen = np.nonzero(left)
        rows, left = np.column_stack([rows[row], values[chosen].astype(np.int32)]), left[row]
        left[np.arange(len(row)), chosen] -= 1
    return rows


def _add_block(sums: np.ndarray, weights: np.ndarray, orders: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    columns = [np.add.outer(a, b, dtype=np.int16).ravel() for a, b in zip(sums.T, orders.T, strict=True)]
    for i, j in combinations(range(len(columns)), 2):  # a sorting network: far faster than sorting short rows
        columns[i], columns[j] = np.minimum(columns[i], columns[j]), np.maximum(columns[i], columns[j])
    keys = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns[:-1]:
        keys *= int(np.ptp(column)) + 1
        keys += column - column.min()
    if keys.max() > 8 * len(keys):
        keys = np.unique(keys, return_inverse=True)[1]
    example = np.full(keys.max() + 1, -1)
    example[keys] = np.arange(len(keys))
    reached = np.flatnonzero(example >= 0)
    totals = np.bincount(keys, np.repeat(weights, len(orders)))[reached]
    return np.column_stack([column[example[reached]] for column in columns]), totals / totals.sum()


def _squares(sums: np.ndarray, weights: np.ndarray, orders: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Σ Rⱼ² after the last block, which needs no sorting: |s + o|² = |s|² + 2 s·o + |o|²."""
    sums, orders = sums.astype(float), orders.astype(float)
    squares = 2 * sums @ orders.T
    squares += (sums**2).sum(axis=1, keepdims=True) + orders[0] @ orders[0]
    least = int(squares.min())
    totals = np.bincount((squares - least).astype(np.intp).ravel(), np.repeat(weights, len(orders)))
    possible = np.flatnonzero(totals)
    return possible + least, totals[possible] / totals.sum()
