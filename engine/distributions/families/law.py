"""One member of a family, as numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, SupportsFloat

import numpy as np

from ...lazy import cached_property
from .catalogue import FAMILIES
from .family import Family


@dataclass(frozen=True)
class Law:
    """Plain picklable data, so that a figure can hold it. Its functions take a number or an array."""

    family_id: str
    numbers: tuple[float, ...]

    @staticmethod
    def of(family: Family, parameters: Mapping[str, SupportsFloat]) -> "Law":
        return Law(family.id, tuple(float(parameters[name]) for name in family.names))

    @property
    def family(self) -> Family:
        return FAMILIES[self.family_id]

    @cached_property
    def support(self) -> tuple[float, float]:
        low, high = self._scipy("support")
        return float(low), float(high)

    @property
    def moments(self) -> tuple[float, float, float, float]:
        """Mean, variance, skewness and kurtosis (3 for the normal); inf or nan where there is none."""
        mean, variance, skewness, excess = map(float, self._scipy("stats", moments="mvsk"))
        return mean, variance, skewness, excess + 3

    def density(self, x: Any) -> Any:
        """For a discrete family, P(X = x)."""
        return self._scipy("pmf" if self.family.discrete else "pdf", x)

    def log_density(self, x: Any) -> Any:
        return self._scipy("logpmf" if self.family.discrete else "logpdf", x)

    def lower(self, x: Any) -> Any:
        """P(X ≤ x)."""
        return self._scipy("cdf", np.floor(x) if self.family.discrete else x)

    def upper(self, x: Any) -> Any:
        """P(X > x), computed directly so that a small tail keeps its digits."""
        return self._scipy("sf", np.floor(x) if self.family.discrete else x)

    def log_lower(self, x: Any) -> Any:
        return self._scipy("logcdf", np.floor(x) if self.family.discrete else x)

    def log_upper(self, x: Any) -> Any:
        return self._scipy("logsf", np.floor(x) if self.family.discrete else x)

    def between(self, a: Any, b: Any) -> Any:
        """P(a < X ≤ b), from whichever tail does not cancel."""
        below = self.lower(a)
        return np.where(below > 0.5, self.upper(a) - self.upper(b), self.lower(b) - below)[()]

    def quantile(self, probability: Any) -> Any:
        """The least x with P(X ≤ x) ≥ probability."""
        # A step of exactly this height must count as reached, whichever way its sum was rounded.
        return self._scipy("ppf", np.multiply(probability, 1 - 1e-13) if self.family.discrete else probability)

    def upper_quantile(self, probability: Any) -> Any:
        """The least x with P(X > x) ≤ probability."""
        return self._scipy("isf", np.multiply(probability, 1 + 1e-13) if self.family.discrete else probability)

    def sample(self, shape: int | tuple[int, ...], generator: np.random.Generator) -> np.ndarray:
        return self._scipy("rvs", size=shape, random_state=generator)

    def _scipy(self, function: str, *arguments: Any, **options: Any) -> Any:
        from scipy import stats

        numbers = (
            round(x) if each.is_whole else x for each, x in zip(self.family.parameters, self.numbers, strict=True)
        )
        name, keywords = self.family.scipy(*numbers)
        with np.errstate(all="ignore"):
            return getattr(getattr(stats, name), function)(*arguments, **keywords, **options)
