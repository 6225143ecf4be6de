"""Random whole numbers that are kind to a calculator."""

import math
import random
from collections.abc import Sequence
from statistics import NormalDist
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Everything comes from `random()`, the one stream that Python promises to keep, so that links keep working."""

    def __init__(self, seed: str) -> None:
        self._uniform = random.Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self._uniform() * (high - low + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.between(0, len(choices) - 1)]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return sorted(items, key=lambda _: self._uniform())

    def weighted(self, weights: Sequence[float]) -> int:
        left = self._uniform() * sum(weights)
        for place, weight in enumerate(weights):
            if (left := left - weight) < 0:
                return place
        return len(weights) - 1

    def normal(self, mean: float, sd: float) -> int:
        return round(NormalDist(mean, sd).inv_cdf(0.005 + 0.99 * self._uniform()))

    def poisson(self, mean: float) -> int:
        return self.weighted([mean**count / math.factorial(count) for count in range(30)])

    def sample(self, means: Sequence[float], sd: float) -> list[int]:
        """One value for each of `means`, nudged so that their own mean is whole."""
        return self.tidied([self.normal(mean, sd) for mean in means])

    def tidied(self, values: Sequence[int]) -> list[int]:
        excess = sum(values) - len(values) * round(sum(values) / len(values))
        nudged = self.shuffled(range(len(values)))[: abs(excess)]
        return [value - (place in nudged) * (1 if excess > 0 else -1) for place, value in enumerate(values)]
