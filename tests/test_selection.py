"""Expected values come from sorting all the pairs."""

import numpy as np
import pytest

from engine.selection import kth_sum

DRAWS = {
    "continuous": lambda random, n: random.standard_cauchy(n),
    "tied": lambda random, n: random.integers(0, 4, n),
    "tenths": lambda random, n: random.integers(0, 50, n) / 10,
    "constant": lambda random, n: np.ones(n),
    "beyond 64 bits": lambda random, n: random.integers(0, 1000, n).astype(object) + 10**30,
}


@pytest.mark.parametrize("kind", DRAWS)
@pytest.mark.parametrize(("n", "triangle"), [(1, True), (7, False), (7, True), (400, False), (600, True)])
def test_selection_agrees_with_sorting(kind, n, triangle):
    random = np.random.default_rng(n)
    a = np.sort(DRAWS[kind](random, n))
    b = a if triangle else np.sort(DRAWS[kind](random, n + 3))
    sums = np.add.outer(a, b)
    ordered = np.sort(sums[np.triu_indices(n)] if triangle else sums.ravel())
    for k in {1, len(ordered) // 3 + 1, len(ordered) // 2 + 1, len(ordered)}:
        i, j = kth_sum(a, b, k, triangle)
        assert a[i] + b[j] == ordered[k - 1]
        assert j >= i or not triangle


def test_ten_billion_sums():
    # i + 100,000 j takes each whole number below 10¹⁰ once.
    a = np.arange(100_000)
    assert kth_sum(a, 100_000 * a, 1_234_567_891) == (67_890, 12_345)
