"""What a square would add to a fitted model, found from the part of it that the model does not yet span."""

from dataclasses import dataclass

import numpy as np

from ...linear import Design, FittedModel
from ...linear.solvers import centred_column
from ...worked import Exact, Index, Sheet, Slip, Solved, Symbol, sqrt, total
from ...worked.exact import Array, floats
from .breusch_pagan import fitted_values_vary

# A remainder this small beside the whole is rounding.
_SPANNED = 1e-10
_NOISE = 1e-14


@dataclass(frozen=True, eq=False)
class AddedSquare:
    """`z` is the square less its own fit on X. `rss` is that of the enlarged model, exactly 0 if it is perfect."""

    z: np.ndarray
    products: float
    rss: float

    @property
    def squares(self) -> float:
        return float(self.z @ self.z)


def added_square(design: Design, column: Array) -> AddedSquare | None:
    """None if the model spans the square already. The model must span the column itself."""
    basis, e = design.fit.basis, floats(design.fit.residuals)
    # With an intercept, centring changes nothing but the rounding.
    square = (centred_column(column)[0] if design.intercept else floats(column)) ** 2
    z = square - basis @ (basis.T @ square)
    z -= basis @ (basis.T @ z)
    length, scatter = np.linalg.norm(z), np.linalg.norm(e)
    if length <= _SPANNED * np.linalg.norm(square):
        return None
    z[np.abs(z) <= _NOISE * square.max()] = 0.0
    along = float(z / length @ e)
    along *= abs(along) > _NOISE * scatter
    left = np.linalg.norm(e - along * z / length)
    stored = 0.0 if isinstance(design.fit.residuals, Exact) else np.linalg.norm(floats(design.y))
    noise = _NOISE * (stored + scatter * np.linalg.norm(square) / length)
    return AddedSquare(z, float(along * length), float(left**2) if left > noise else 0.0)


def squared_fit(design: Design) -> AddedSquare | None:
    """For Tukey's test."""
    return added_square(design, design.fit.fitted) if fitted_values_vary(design) else None


def enlarged_df(sheet: Sheet, model: FittedModel, key: str | None) -> Symbol:
    slip = Slip(
        "square-not-counted", model.df, "The added square has a coefficient too, and costs a degree of freedom."
    )
    return sheet.let(key, "Degrees of freedom with a square added", r"\nu_1", model.df - 1, slip)


def tukey_statistic(sheet: Sheet, model: FittedModel, added: AddedSquare, df: Symbol, key: str) -> Symbol:
    """Within the current step."""
    sheet.say(r"Regress $\hat y_i^2$ on the model's columns, and call the residuals $z_i$: the part that is new.")
    z = Symbol("z_i", added.z, model.design.rows)
    squares = sheet.let(None, "Their sum of squares", "S_{zz}", total(z**2))
    products = sheet.let(
        None, "Sum of products", r"S_{z\varepsilon}", Solved(total(z * model.residuals), added.products)
    )
    slope = sheet.let(None, "Coefficient of the square", r"\hat\gamma", products / squares)
    rss = sheet.let(None, "RSS with the square", r"\mathrm{RSS}_1", Solved(model.rss - slope * products, added.rss))
    old = Slip("old-variance", slope * sqrt(squares) / model.sigma, OLD_VARIANCE)
    return sheet.let(key, "Tukey's statistic", "T", slope * sqrt(squares) / sqrt(rss / df), old)


def per_predictor(design: Design) -> tuple[Index, list[AddedSquare | None]]:
    """The numeric predictors that enter on their own, and what the square of each would add."""
    terms = [term for term in design.terms if len(term.variables) == 1 and design.factor(term) is None]
    added = [added_square(design, design.columns[design.columns_of(term)[0]]) for term in terms]
    return Index("j", "predictor", [term.name for term in terms], subscripts=range(1, len(terms) + 1)), added


OLD_VARIANCE = r"This uses $\hat\sigma$ of the original model. Estimate it afresh, with the square in the model."
