"""The summaries of a sample that estimators use. Each is worked out on the sheet when first asked for."""

from dataclasses import dataclass

import numpy as np

from ...lazy import cached_property
from ...worked import Expr, Sheet, Slip, Symbol, ln, sqrt, total


@dataclass(frozen=True)
class Sample:
    """Values `x`, each seen `counts` times (once, if None), `n` in all.

    `ends` are the least and greatest possible values when `x` holds only class midpoints.
    """

    sheet: Sheet
    x: Symbol
    n: Symbol
    counts: Symbol | None = None
    ends: tuple[Symbol, Symbol] | None = None

    def summed(self, column: Expr) -> Expr:
        return total(column if self.counts is None else self.counts * column)

    @property
    def weights(self) -> np.ndarray:
        return np.ones(len(self.x)) if self.counts is None else self.counts.floats

    @cached_property
    def mean(self) -> Symbol:
        hint = "Each value must count as often as it was observed: weight it by its frequency."
        slips = [] if self.counts is None else [Slip("unweighted-mean", total(self.x) / len(self.x), hint)]
        return self.sheet.let("mean", "Sample mean", r"\bar{X}", self.summed(self.x) / self.n, *slips)

    @cached_property
    def variance(self) -> Symbol:
        squares = self.summed((self.x - self.mean) ** 2)
        slip = Slip("divided-by-n", squares / self.n, "This divides by $n$. A sample variance divides by n − 1.")
        return self.sheet.let("variance", "Sample variance", "S^2", squares / (self.n - 1), slip)

    @cached_property
    def log_mean(self) -> Symbol:
        return self.sheet.let(None, "Mean of the logarithms", r"\bar{L}", self.summed(ln(self.x)) / self.n)

    def spread_about(self, centre: Expr, logs: bool = False) -> Expr:
        """The standard deviation about a known mean, which costs no degree of freedom."""
        return sqrt(self.summed(((ln(self.x) if logs else self.x) - centre) ** 2) / self.n)

    @property
    def least(self) -> Symbol:
        return self.ends[0] if self.ends else self._extreme(0).called(r"X_{\min}")

    @property
    def greatest(self) -> Symbol:
        return self.ends[1] if self.ends else self._extreme(-1).called(r"X_{\max}")

    def _extreme(self, end: int) -> Symbol:
        seen = np.flatnonzero(self.weights > 0)
        return self.x[int(seen[np.argsort(self.x.keys[seen])[end]])]
