"""Least squares for a model of factors, which depends on the data only through the cells' sizes and means."""

import math
from collections.abc import Collection, Sequence
from functools import reduce
from itertools import combinations
from typing import Any, TypeAlias

import numpy as np

from ....errors import InputError
from ....lazy import cached_property
from ....linear import Fit
from ....linear.design import MOST_CELLS
from ....linear.formula import MOST_COLUMNS
from ....linear.solvers import exact_is_affordable
from ....worked import Exact, Symbol, total
from .layout import Layout

# The factors of a main effect or an interaction, by position.
Parts: TypeAlias = frozenset[int]


def margins(parts: Parts) -> set[Parts]:
    """The term itself, and every term that it contains."""
    return {frozenset(some) for size in range(len(parts)) for some in combinations(parts, size + 1)}


def sum_coding(levels: int) -> np.ndarray:
    return np.vstack([np.eye(levels - 1, dtype=int), -np.ones(levels - 1, dtype=int)])


def _exact(integers: np.ndarray) -> Exact:
    return Exact(integers.astype(object))


class CellFit:
    """An intercept, and a block of sum-coded columns for each of `terms`. The rank may be below their number."""

    def __init__(self, layout: Layout, terms: Collection[Parts]) -> None:
        self._layout, self._terms = layout, sorted(terms, key=lambda parts: (len(parts), sorted(parts)))
        self.width = 1 + sum(math.prod(len(layout.factors[at]) - 1 for at in parts) for parts in terms)
        self.is_saturated = len(terms) == 2 ** len(layout.factors) - 1
        self._origin = layout.y[0]

    @property
    def rank(self) -> int:
        return len(self._layout.cell) if self.is_saturated else self._fit.rank

    @cached_property
    def fitted(self) -> Any:
        """One value per cell."""
        if self.is_saturated:
            return (self._layout.offsets + self._origin).value
        return self.estimates(self._matrix[:, self._fit.kept])

    @cached_property
    def lack_of_fit(self) -> Any:
        """Σ n (cell mean − fitted value)², which the variation within the cells completes to the RSS."""
        if self.is_saturated:
            return 0
        if not self._is_small:
            return self._fit.rss
        gaps = self._layout.offsets - Symbol("", self._fit.combine(_exact(self._matrix[:, self._fit.kept])))
        return total(Symbol("", self._layout.cell.sizes) * gaps**2).value

    def estimates(self, rows: np.ndarray) -> Any:
        """The model's means at these rows of its matrix."""
        return (Symbol("", self._fit.combine(self._suited(rows))) + self._origin).value

    def variances(self, rows: np.ndarray) -> Any:
        """Of the combinations of coefficients in `rows`, in units of σ²."""
        return self._fit.spread(self._suited(rows))

    def level_rows(self, side: int) -> np.ndarray:
        """For each level of a factor, the row that averages evenly over the other factors."""
        codings = [
            sum_coding(len(factor)) if at == side else np.zeros((len(self._layout.factors[side]), len(factor) - 1), int)
            for at, factor in enumerate(self._layout.factors)
        ]
        return self._rows(codings)

    def _suited(self, rows: np.ndarray) -> Any:
        return _exact(rows) if self._is_small else rows.astype(float)

    @property
    def _is_small(self) -> bool:
        return exact_is_affordable(len(self._layout.y), self.width)

    @cached_property
    def _matrix(self) -> np.ndarray:
        if self.width > MOST_COLUMNS or self.width * len(self._layout.cell) > MOST_CELLS:
            raise InputError(
                f"One of the models to compare has {self.width:,} parameters, and the limit for an unbalanced design "
                f"is {MOST_COLUMNS}. Pick factors with fewer levels, or leave out the interaction."
            )
        return self._rows([sum_coding(len(side.index))[side.codes] for side in self._layout.sides])

    def _rows(self, codings: Sequence[np.ndarray]) -> np.ndarray:
        def products(left: np.ndarray, right: np.ndarray) -> np.ndarray:
            return (left[:, :, None] * right[:, None, :]).reshape(len(left), -1)

        blocks = [reduce(products, (codings[at] for at in sorted(parts))) for parts in self._terms]
        return np.hstack([np.ones((len(codings[0]), 1), dtype=int), *blocks])

    @cached_property
    def _fit(self) -> Fit:
        cell = self._layout.cell
        if self._is_small:
            columns = [_exact(column[cell.codes]) for column in self._matrix.T]
            return Fit(columns, (self._layout.y - self._origin).value, intercept=True)
        roots = np.sqrt(cell.sizes)
        return Fit(list(self._matrix.T * roots), self._layout.offsets.floats * roots, intercept=False)
