"""The exact null distributions, remembered between the checker's reruns. None means too slow to work out."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ...distributions.discrete import DiscreteNull
from ...distributions.friedman import friedman_null
from ...distributions.k_sample import kruskal_wallis_null, median_test_null, van_der_waerden_null
from ...distributions.rank_sum import rank_sum_null
from ...distributions.sign import sign_null
from ...distributions.signed_rank import EXACT_LIMIT, signed_rank_null

_MOST_RANKS = 5000

sign = lru_cache(maxsize=4)(sign_null)
median_test = lru_cache(maxsize=16)(median_test_null)


@lru_cache(maxsize=32)
def _remembered(null: Callable[..., DiscreteNull | None], scores: bytes, shape: Any, *more: Any) -> DiscreteNull | None:
    return null(np.frombuffer(scores).reshape(shape), *more)


def _of(null: Callable[..., DiscreteNull | None], scores: np.ndarray, *more: Any) -> DiscreteNull | None:
    if scores.size > _MOST_RANKS:
        return None
    return _remembered(null, np.sort(scores.astype(float)).tobytes(), scores.shape, *more)


def untied(n: int) -> np.ndarray:
    """The ranks that printed tables assume."""
    return np.arange(1.0, n + 1)


def signed_rank(ranks: np.ndarray) -> DiscreteNull | None:
    return _of(signed_rank_null, ranks) if len(ranks) <= EXACT_LIMIT else None


def mann_whitney(ranks: np.ndarray, size: int) -> DiscreteNull | None:
    """U of the sample that has `size` of the pooled ranks."""
    null = _of(rank_sum_null, ranks, size)
    return None if null is None else DiscreteNull(null.support - size * (size + 1) / 2, null.probabilities)


def kruskal_wallis(ranks: np.ndarray, sizes: np.ndarray) -> DiscreteNull | None:
    return _of(kruskal_wallis_null, ranks, tuple(sizes.tolist()))


def van_der_waerden(scores: np.ndarray, sizes: np.ndarray) -> DiscreteNull | None:
    return _of(van_der_waerden_null, scores, tuple(sizes.tolist()))


def friedman(ranks: np.ndarray) -> DiscreteNull | None:
    return _of(friedman_null, ranks)
