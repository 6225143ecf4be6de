"""How least squares is worked by hand, where the sheet only states its result. The checker allows for these routes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..worked import Expr, Sheet, Symbol, added, as_expr, inverse, sqrt, total
from ..worked.exact import Array, floats
from .design import Design

_MOST_ROWS, _MOST_COEFFICIENTS = 150, 6


@dataclass(frozen=True, eq=False)
class ByHand:
    """A model's `predictors` leave out the column of ones."""

    response: Array
    predictors: Sequence[Array]
    has_intercept: bool = True

    @staticmethod
    def of(design: Design) -> "ByHand":
        return ByHand(design.y, design.columns[design.intercept :], design.intercept)

    def allow_coefficients(self, sheet: Sheet, coefficients: Symbol) -> None:
        sheet.route(coefficients, *self._coefficient_routes())

    def allow_rss(self, sheet: Sheet, rss: Symbol, coefficients: Symbol | None = None) -> None:
        """Without `coefficients`, the student has found their own by any route."""
        if not self._is_workable:
            return
        formulas = [self._from_residuals, self._from_products]
        if self.has_intercept:
            formulas += [self._from_centred_products] * 2
        if self._is_line:
            formulas.append(self._from_slope_squared)
            sheet.route(rss, self._from_sums_alone)
        for formula in formulas:
            if coefficients is None:
                sheet.route(rss, *(partial(_applied, formula, each) for each in self._coefficient_routes()))
            else:
                sheet.route(rss, partial(formula, coefficients))

    def allow_standard_errors(self, sheet: Sheet, errors: Symbol, sigma: Symbol) -> None:
        if self._is_line:
            sheet.route(errors, lambda: _stacked([sigma * sqrt(self._leverage(0)), sigma / sqrt(self._sxx())]))

    def allow_prediction(self, sheet: Sheet, new_row: Symbol, fit: Symbol, leverage: Symbol, slopes: Symbol) -> None:
        if self._is_line:
            at = Symbol("x_0", new_row.value[1], data=True)
            sheet.route(leverage, partial(self._leverage, at), partial(self._leverage, at))
            sheet.route(fit, lambda: _mean(self._y) + slopes[1] * (at - _mean(self._x[0])))

    @property
    def _is_workable(self) -> bool:
        return len(self.response) <= _MOST_ROWS and 0 < len(self.predictors) < _MOST_COEFFICIENTS

    @property
    def _is_line(self) -> bool:
        return self._is_workable and self.has_intercept and len(self.predictors) == 1

    @property
    def _y(self) -> Symbol:
        return Symbol("y", self.response, data=True)

    @property
    def _x(self) -> list[Symbol]:
        return [Symbol("x", column, data=True) for column in self.predictors]

    @property
    def _matrix(self) -> Symbol:
        ones = [np.ones(len(self.response))] if self.has_intercept else []
        return Symbol("X", np.column_stack([*ones, *map(floats, self.predictors)]), data=True)

    def _coefficient_routes(self) -> list[Callable[[], Expr]]:
        if not self._is_workable:
            return []
        if self._is_line:
            return [self._by_centred_sums, self._by_centred_sums, self._by_raw_sums]
        return [self._by_centred_sums] * 2 if self.has_intercept and len(self.predictors) == 2 else [self._by_inverse]

    def _by_inverse(self) -> Expr:
        x = self._matrix
        return inverse(x.T @ x) @ (x.T @ self._y)

    def _by_centred_sums(self) -> Expr:
        first, *others = map(_centred, self._x)
        y = _centred(self._y)
        s11, s1y = total(first**2), total(first * y)
        slopes = [s1y / s11]
        if others:
            s22, s12, s2y = total(others[0] ** 2), total(first * others[0]), total(others[0] * y)
            determinant = s11 * s22 - s12**2
            slopes = [(s22 * s1y - s12 * s2y) / determinant, (s11 * s2y - s12 * s1y) / determinant]
        intercept = _mean(self._y) - added(slope * _mean(x) for slope, x in zip(slopes, self._x, strict=True))
        return _stacked([intercept, *slopes])

    def _by_raw_sums(self) -> Expr:
        x, y, n = self._x[0], self._y, len(self.response)
        slope = (n * total(x * y) - total(x) * total(y)) / (n * total(x**2) - total(x) ** 2)
        return _stacked([(total(y) - slope * total(x)) / n, slope])

    def _from_residuals(self, coefficients: Expr) -> Expr:
        return total((self._y - self._matrix @ coefficients) ** 2)

    def _from_products(self, coefficients: Expr) -> Expr:
        return total(self._y**2) - total(coefficients * (self._matrix.T @ self._y))

    def _from_centred_products(self, coefficients: Expr) -> Expr:
        y = _centred(self._y)
        products = _stacked([as_expr(0), *(total(_centred(x) * y) for x in self._x)])
        return total(y**2) - total(coefficients * products)

    def _from_slope_squared(self, coefficients: Expr) -> Expr:
        return total(_centred(self._y) ** 2) - _entry(coefficients, 1) ** 2 * self._sxx()

    def _from_sums_alone(self) -> Expr:
        y = _centred(self._y)
        return total(y**2) - total(_centred(self._x[0]) * y) ** 2 / self._sxx()

    def _sxx(self) -> Expr:
        return total(_centred(self._x[0]) ** 2)

    def _leverage(self, at: Expr | int) -> Expr:
        return 1 / Symbol("n", len(self.response), count=True) + (at - _mean(self._x[0])) ** 2 / self._sxx()


def _applied(formula: Callable[[Expr], Expr], coefficients: Callable[[], Expr]) -> Expr:
    return formula(coefficients())


def _mean(column: Symbol) -> Expr:
    return total(column) / len(column)


def _centred(column: Symbol) -> Expr:
    return column - _mean(column)


def _unit(at: int, size: int) -> Symbol:
    return Symbol("e", np.eye(size, dtype=int)[at], count=True)


def _entry(vector: Expr, at: int) -> Expr:
    return total(vector * _unit(at, vector.shape[0]))


def _stacked(entries: list[Expr]) -> Expr:
    return added(entry * _unit(at, len(entries)) for at, entry in enumerate(entries))
