"""Two routes to least squares with one face: exact elimination for small typed data, and QR for the rest.

Both take the columns in order and set aside any that the earlier ones already span, as R does.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..lazy import cached_property
from ..worked import arithmetic
from ..worked.exact import Array, Exact, Scalar, floats
from .tall import basis_of, triangle_of
from .variables import is_small

_MOST_EXACT_WORK = 200_000
_MOST_EXACT_COLUMNS = 16
# What is left of a column is noise if it is this small beside the terms that cancelled: a spreadsheet keeps 15 digits.
_STORAGE_NOISE = 4e-15
_QR_NOISE = 1e-13
# Closer to collinear than this, QR cannot vouch for six digits of a coefficient.
_QR_COLLINEAR = 1e-10


def exact_is_affordable(rows: int, columns: int) -> bool:
    return columns <= _MOST_EXACT_COLUMNS and rows * columns**2 <= _MOST_EXACT_WORK


def solver_for(columns: Sequence[Array], response: Array, intercept: bool) -> "Elimination | QR":
    everything: list[Any] = [*columns, response]
    if exact_is_affordable(len(response), len(columns)) and all(map(is_small, everything)):
        return Elimination(everything)
    return QR(everything, intercept)


class Elimination:
    """Bareiss's elimination on the integer cross-products of (X, y). `aliased` maps a column to those that span it."""

    def __init__(self, everything: Sequence[Exact]) -> None:
        p = len(everything) - 1
        integers = np.column_stack([column.numerators for column in everything])
        cross = integers.T @ integers
        lengths = [math.isqrt(square << 64) for square in cross.diagonal()]
        rows, determinant = np.hstack([cross, np.eye(p + 1, p, dtype=int).astype(object)]), 1
        self.kept: list[int] = []
        self.aliased: dict[int, list[int]] = {}
        for j in range(p + 1):
            # Over the determinant, rows[j, j] is what remains of column j, and rows[k, j] its coefficient on column k.
            shares = {k: abs(rows[k, j]) * lengths[k] for k in self.kept}
            cancelled = determinant * lengths[j] + sum(shares.values())
            is_spanned = rows[j, j] * determinant << 64 <= (Fraction(_STORAGE_NOISE) * cancelled) ** 2
            if j == p:
                self.perfect = bool(is_spanned)
            elif is_spanned:
                self.aliased[j] = [k for k in self.kept if shares[k] * 10**9 > cancelled]
            else:
                pivot = rows[j].copy()
                rows = (rows * pivot[j] - np.outer(rows[:, j], pivot)) // determinant
                rows[j], determinant = pivot, pivot[j]
                self.kept.append(j)
        self._units = np.array([everything[k].denominator for k in self.kept], dtype=object)
        self._integers, self._response, self._determinant = integers[:, self.kept], everything[p], determinant
        self._adjugate = rows[self.kept][:, [p + 1 + k for k in self.kept]]
        self._solution = rows[self.kept, p]
        if self.perfect:
            self._solution[[shares[k] <= Fraction(_STORAGE_NOISE) * cancelled for k in self.kept]] = 0
        self.rss: Scalar = Fraction(0 if self.perfect else rows[p, p], determinant * self._response.denominator**2)

    @cached_property
    def coefficients(self) -> Array:
        return Exact(self._solution * self._units, self._determinant * self._response.denominator)

    @cached_property
    def inverse(self) -> Array:
        return Exact(self._adjugate * np.outer(self._units, self._units), self._determinant)

    @cached_property
    def residuals(self) -> Array:
        left = self._response.numerators * self._determinant - self._integers @ self._solution
        return Exact(left * (not self.perfect), self._determinant * self._response.denominator)

    @cached_property
    def hat(self) -> Array:
        return Exact(((self._integers @ self._adjugate) * self._integers).sum(axis=1), self._determinant)

    def combine(self, rows: Array) -> Any:
        return _like(rows, arithmetic.matrix_product(_rational(rows), self.coefficients))

    def spread(self, rows: Array) -> Any:
        exact = _rational(rows)
        half: Any = arithmetic.matrix_product(exact, self.inverse)
        return _like(rows, Exact((half.numerators * exact.numerators).sum(1), half.denominator * exact.denominator))

    def covariance(self, rows: Array) -> Any:
        half = arithmetic.matrix_product(_rational(rows), self.inverse)
        return _like(rows, arithmetic.matrix_product(half, arithmetic.transpose(_rational(rows))))

    def distance(self, rows: Array, gap: Array) -> Any:
        middle = arithmetic.invert(self.covariance(_rational(rows)))
        result = arithmetic.matrix_product(_rational(gap), arithmetic.matrix_product(middle, _rational(gap)))
        return result if isinstance(rows, Exact) and isinstance(gap, Exact) else floats(result)


def _rational(rows: Array) -> Exact:
    """Floats as the fractions they are, so that nothing cancels when they meet an ill-conditioned inverse."""
    if isinstance(rows, Exact):
        return rows
    flat = Exact.of(map(Fraction, rows.ravel().tolist()))
    return Exact(flat.numerators.reshape(rows.shape), flat.denominator)


def _like(rows: Array, result: Any) -> Any:
    return result if isinstance(rows, Exact) else floats(result)


class QR:
    """Householder QR of (X, y), centred on the typed digits if there is an intercept, and scaled to unit length."""

    def __init__(self, everything: Sequence[Array], intercept: bool) -> None:
        p, n = len(everything) - 1, len(everything[0])
        self._scaled, self._centres = np.empty((n, p + 1), order="F"), np.zeros(p + 1)
        self._lengths, offsets = np.ones(p + 1), np.ones(p + 1)
        for j, column in enumerate(everything):
            centred, self._centres[j] = centred_column(column) if intercept and j else (floats(column), 0.0)
            self._lengths[j] = _length(centred) or 1.0
            self._scaled[:, j] = centred / self._lengths[j]
            offsets[j] = max(1.0, _length(floats(column)) / self._lengths[j])
        triangle: np.ndarray = np.zeros((p + 1, p + 1))
        triangle[: min(n, p + 1)] = triangle_of(self._scaled)
        self.kept: list[int] = []
        self.aliased: dict[int, list[int]] = {}
        for j in range(p + 1):
            k = len(self.kept)
            weights = _solve(triangle[:k, :k], triangle[:k, k])
            self._noise = (_QR_NOISE if j == p else _QR_COLLINEAR) * (1 + np.abs(weights).sum())
            self._noise += _STORAGE_NOISE * (offsets[j] + np.abs(weights) @ offsets[self.kept])
            is_spanned = abs(triangle[k, k]) <= self._noise
            if j == p:
                self.perfect = bool(is_spanned)
            elif is_spanned:
                self.aliased[j] = [at for at, weight in zip(self.kept, weights, strict=True) if abs(weight) > 1e-7]
                triangle = np.asarray(np.linalg.qr(np.delete(triangle, k, axis=1), mode="r"))
            else:
                self.kept.append(j)
        self._root = _solve(triangle[:k, :k], np.eye(k))
        # A column that moves the fit by less than rounding does has the coefficient 0.
        self._tiny = self._noise if self.perfect else _STORAGE_NOISE
        self._weights = np.where(np.abs(weights) <= self._tiny * np.linalg.norm(self._root, axis=1), 0.0, weights)
        self._weights[: int(intercept)] = 0.0  # both sides are centred
        self._intercept = intercept
        self.rss: Scalar = 0.0 if self.perfect else float(triangle[k, k] * self._lengths[p]) ** 2

    @cached_property
    def coefficients(self) -> Array:
        return self.combine(np.eye(len(self.kept)))

    @cached_property
    def inverse(self) -> Array:
        return self.covariance(np.eye(len(self.kept)))

    @cached_property
    def residuals(self) -> Array:
        left = self._scaled[:, -1] - self._scaled[:, self.kept] @ self._weights
        noise = _STORAGE_NOISE * (1 + np.abs(self._weights).sum()) / math.sqrt(len(left))
        return np.where(self.perfect | (np.abs(left) <= noise), 0.0, left) * self._lengths[-1]

    @cached_property
    def hat(self) -> Array:
        basis = basis_of(self._scaled[:, self.kept])
        hat = np.einsum("ij,ij->i", basis, basis)
        return np.where(hat > 1 - 1e-12, 1.0, hat)

    def combine(self, rows: Array) -> Any:
        scaled, level = self._standardised(rows), floats(rows)[:, 0] * self._centres[-1]
        result = level + scaled @ self._weights * self._lengths[-1]
        size = np.abs(level) + np.abs(scaled) @ np.abs(self._weights) * self._lengths[-1]
        return np.where(np.abs(result) <= _STORAGE_NOISE * size, 0.0, result)

    def spread(self, rows: Array) -> Any:
        return ((self._standardised(rows) @ self._root) ** 2).sum(axis=1)

    def covariance(self, rows: Array) -> Any:
        half = self._standardised(rows) @ self._root
        product = half @ half.T
        size = np.sqrt(product.diagonal())
        return np.where(np.abs(product) <= _STORAGE_NOISE * np.outer(size, size), 0.0, product)

    def distance(self, rows: Array, gap: Array) -> Any:
        triangle = np.asarray(np.linalg.qr((self._standardised(rows) @ self._root).T, mode="r"))
        return float((np.linalg.solve(triangle.T, floats(gap)) ** 2).sum())

    def _standardised(self, rows: Array) -> np.ndarray:
        plain = floats(rows)
        return (plain - np.outer(plain[:, 0], self._centres[self.kept])) / self._lengths[self.kept]


def centred_column(column: Array) -> tuple[np.ndarray, float]:
    """The deviations from the mean, taken on the typed digits where floats would lose some, and the mean."""
    plain = floats(column)
    far_from_zero = isinstance(column, Exact) and abs(plain[0]) > 100 * np.ptp(plain)
    shifted = floats(arithmetic.subtract(column, column[0])) if far_from_zero else plain - plain[0]
    return shifted - shifted.mean(), float(plain[0] + shifted.mean())


def _length(column: np.ndarray) -> float:
    largest = float(np.abs(column).max())
    return largest and largest * float(np.linalg.norm(column / largest))


def _solve(triangle: np.ndarray, right: np.ndarray) -> np.ndarray:
    from scipy.linalg import solve_triangular

    return solve_triangular(triangle, right, check_finite=False) if len(triangle) else right
