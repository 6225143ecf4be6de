"""Exact nulls of Spearman's and Kendall's statistics when y is shuffled against x, conditional on the ties in both.

Only positive numbers are added, so probabilities are right to about 1e-12 of themselves. None means too slow.
"""

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special

from .discrete import DiscreteNull
from .rank_sum import rank_sum_null
from .tie_classes import BUDGET, count_draws, draws, place_values, whole_steps

KENDALL_LIMIT = 170  # beyond it 1/n! is too small for a float

# (which class of x, the ys used so far in each state, the ys this class takes) -> what each state's statistic gains
_Gain = Callable[[int, np.ndarray, np.ndarray], np.ndarray]


def spearman_null(x_ranks: np.ndarray, y_ranks: np.ndarray) -> DiscreteNull | None:
    """The correlation of the average ranks. Reaches n = 15 without ties, 14 with a few, and more with many."""
    x, y = (whole_steps(np.sort(ranks))[0] for ranks in _by_ties(x_ranks, y_ranks))
    (x_values, x_classes), (y_values, y_classes) = np.unique(x, return_counts=True), np.unique(y, return_counts=True)

    def gain(index: int, used: np.ndarray, hand: np.ndarray) -> np.ndarray:
        return np.full(len(used), x_values[index] * (hand @ y_values))

    products = _shuffle(x_classes, y_classes, gain, span=float(x @ (y - y[::-1]).astype(float)))
    if products is None:
        return None
    n = len(x)
    return DiscreteNull(
        (n * products.support - x.sum() * y.sum()) / (n * n * x.std() * y.std()), products.probabilities
    )


def kendall_null(x: np.ndarray, y: np.ndarray) -> DiscreteNull | None:
    """S, the concordant less the discordant pairs, from values or ranks.

    Reaches `KENDALL_LIMIT` if either variable is free of ties; otherwise n of about 15, and more with many ties.
    """
    x_classes, y_classes = (np.unique(values, return_counts=True)[1] for values in _by_ties(x, y))
    if x_classes.max() == 1:
        return _kendall_one_untied(y_classes) if len(x) <= KENDALL_LIMIT else None

    def gain(_index: int, used: np.ndarray, hand: np.ndarray) -> np.ndarray:
        higher, lower = hand.sum() - np.cumsum(hand), np.cumsum(hand) - hand
        return used @ (higher - lower)

    return _shuffle(x_classes, y_classes, gain, span=float(len(x)) ** 2)


def _by_ties(x: np.ndarray, y: np.ndarray) -> list[np.ndarray]:
    """The more tied variable goes second, where it makes fewer states."""
    if len(x) != len(y) or np.ptp(x) == 0 or np.ptp(y) == 0:
        raise ValueError("The two variables must have the same length, and both must vary.")
    return sorted((x, y), key=lambda values: -np.log1p(np.unique(values, return_counts=True)[1]).sum())


def _kendall_one_untied(classes: np.ndarray) -> DiscreteNull | None:
    """Each class's concordances with all the earlier ones are a Mann–Whitney count, and these are independent."""
    concordant, seen = np.ones(1), 0
    for size in classes.tolist():
        seen += size
        if size == 1:
            count = np.full(seen, 1 / seen)
        elif (null := rank_sum_null(np.arange(seen), size)) is not None:
            count = null.probabilities
        else:
            return None
        concordant = np.convolve(concordant, count)
    return DiscreteNull(2.0 * np.arange(len(concordant)) - (len(concordant) - 1), concordant)


def _shuffle(x_classes: np.ndarray, y_classes: np.ndarray, gain: _Gain, span: float) -> DiscreteNull | None:
    """Gives each class of x its ys in turn. A row of `ways` is a multiset of used ys, a column a value so far."""
    if _cost(x_classes, y_classes, span) > BUDGET:
        return None
    places = place_values(y_classes)
    used, ways, least = np.zeros((1, len(y_classes)), dtype=int), np.ones((1, 1)), 0
    for index, size in enumerate(x_classes):
        hands = draws(size, y_classes)
        sources = [np.flatnonzero((used + hand <= y_classes).all(axis=1)) for hand in hands]
        gains = [gain(index, used[rows], hand) for rows, hand in zip(sources, hands, strict=True)]
        low, high = min(each.min() for each in gains), max(each.max() for each in gains)
        codes = np.sort(draws(used[0].sum() + size, y_classes) @ places)
        following = np.zeros((len(codes), ways.shape[1] + high - low))
        windows = sliding_window_view(following, ways.shape[1], axis=1, writeable=True)
        for rows, hand, gained in zip(sources, hands, gains, strict=True):
            moved = ways[rows]
            if size > 1 or y_classes.max() > 1:
                moved *= special.binom(y_classes - used[rows], hand).prod(axis=1, keepdims=True)
            windows[np.searchsorted(codes, (used[rows] + hand) @ places), gained - low] += moved
        reached = np.flatnonzero(following.any(axis=0))
        used, least = codes[:, None] // places % (y_classes + 1), least + low + reached[0]
        ways = following[:, reached[0] : reached[-1] + 1]
    possible = np.flatnonzero(ways[0])
    return DiscreteNull((possible + least).astype(float), ways[0, possible] / ways.sum())


def _cost(x_classes: np.ndarray, y_classes: np.ndarray, span: float) -> float:
    n = x_classes.sum()
    if n > KENDALL_LIMIT or np.log2(y_classes + 1).sum() > 40:
        return np.inf
    counts, seen = count_draws(y_classes), np.cumsum(x_classes) - x_classes
    states, hands, width = counts[seen], counts[x_classes], span * seen / n + 1
    moves = np.minimum(states, counts[seen + x_classes]) * hands
    cells = moves @ width / 2 + counts[seen + x_classes] @ (span * (seen + x_classes) / n)
    return float(6e-5 * hands.sum() + 3e-8 * len(y_classes) * (states @ hands) + 4e-9 * cells)
