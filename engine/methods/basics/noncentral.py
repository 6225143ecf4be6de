"""The power of the t and F tests, from their noncentral distributions."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...distributions import laws

LARGEST_SIZE = 1_000_000


def t_above(x: Any, df: Any, shift: Any) -> Any:
    from scipy import stats

    return stats.nct.sf(*(np.asarray(each, dtype=float) for each in (x, df, shift)))[()]


def t_below(x: Any, df: Any, shift: Any) -> Any:
    return t_above(-x, df, -shift)


def f_above(x: Any, df1: Any, df2: Any, shift: Any) -> Any:
    from scipy import stats

    if shift == 0:
        return stats.f.sf(float(x), float(df1), float(df2))
    return stats.ncf.sf(float(x), float(df1), float(df2), float(shift))


@dataclass(frozen=True)
class Plan:
    """A design at any group size. `effect` is Cohen's d, or with `alternative` None his f for the F test."""

    groups: int
    effect: float
    alpha: float
    alternative: str | None

    def power(self, n: int) -> float:
        df = self.groups * (n - 1)
        if self.alternative is None:
            critical = float(laws.f(self.groups - 1, df).quantile(1 - self.alpha))
            return float(f_above(critical, self.groups - 1, df, self.groups * n * self.effect**2))
        critical = -float(laws.t(df).quantile(self.alpha / (2 if self.alternative == "two-sided" else 1)))
        shift = self.effect * (n / self.groups) ** 0.5
        above = 0 if self.alternative == "less" else t_above(critical, df, shift)
        return float(above + (0 if self.alternative == "greater" else t_below(-critical, df, shift)))

    def size_for(self, target: float) -> int | None:
        """The least group size with this power; None if even `LARGEST_SIZE` falls short."""
        low, high = 1, 2
        while not self.power(high) >= target:
            if high == LARGEST_SIZE:
                return None
            low, high = high, min(2 * high, LARGEST_SIZE)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self.power(middle) >= target else (middle, high)
        return high
