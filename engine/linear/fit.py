"""A least-squares fit. Its values are exact where the data allow; wrap them in `Solved` or `Symbol` to show them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..lazy import cached_property
from ..worked import arithmetic
from ..worked.exact import Array, Exact, Scalar, floats
from .solvers import solver_for
from .tall import basis_of


class Fit:
    """`intercept` says that the first column is the constant 1.

    Columns that earlier ones span are set aside in `aliased`, and `coefficients` and `inverse` cover those `kept`.
    In a `perfect` fit the residuals and `rss` are exactly 0.
    """

    def __init__(self, columns: Sequence[Array], response: Array, intercept: bool) -> None:
        self._columns, self._intercept = columns, intercept
        self._solver = solver_for(columns, response, intercept)
        self.response = response
        self.n = len(response)
        self.kept, self.aliased = self._solver.kept, self._solver.aliased
        self.rank = len(self.kept)
        self.df = self.n - self.rank
        self.perfect = self._solver.perfect
        self.rss: Scalar = self._solver.rss
        if (
            isinstance(self.rss, float)
            and not self.perfect
            and self.rank
            and not floats(self.coefficients)[intercept:].any()
        ):
            self.rss = self.tss  # nothing is explained, and R² must not be rounding noise

    @property
    def coefficients(self) -> Array:
        return self._solver.coefficients

    @property
    def inverse(self) -> Array:
        """(X′X)⁻¹."""
        return self._solver.inverse

    @property
    def residuals(self) -> Array:
        return self._solver.residuals

    @cached_property
    def fitted(self) -> Any:
        exact = isinstance(self.residuals, Exact)
        return arithmetic.subtract(self.response if exact else floats(self.response), self.residuals)

    @property
    def hat(self) -> Array:
        """The diagonal of the hat matrix. A leverage of 1 is exactly 1."""
        return self._solver.hat

    @cached_property
    def tss(self) -> Any:
        """About the mean, or about 0 if there is no intercept, as in R."""
        y: Any = self.response
        if self._intercept:
            y = arithmetic.subtract(y, arithmetic.divide(arithmetic.total(y), Fraction(self.n)))
        squares: Any = arithmetic.multiply(y, y)
        return arithmetic.total(squares)

    @cached_property
    def basis(self) -> np.ndarray:
        """Orthonormal columns Q that span the model, so that the hat matrix is QQ′."""
        matrix = np.column_stack([floats(self._columns[k]) for k in self.kept])
        if self._intercept:
            matrix[:, 1:] -= matrix[:, 1:].mean(axis=0)
        return basis_of(matrix / np.abs(matrix).max(axis=0))

    def combine(self, rows: Array) -> Array:
        """Cβ̂ for a matrix C, such as new rows of the design."""
        return self._solver.combine(rows)

    def spread(self, rows: Array) -> Array:
        """The diagonal of C(X′X)⁻¹C′, without the cancellation that multiplying it out suffers."""
        return self._solver.spread(rows)

    def covariance(self, rows: Array) -> Array:
        """All of C(X′X)⁻¹C′, for a few rows."""
        return self._solver.covariance(rows)

    def distance(self, rows: Array, gap: Array) -> Scalar:
        """d′[C(X′X)⁻¹C′]⁻¹d for a vector d: the numerator of a Wald statistic."""
        return self._solver.distance(rows, gap)
