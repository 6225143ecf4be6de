"""The least-squares line by sums, as it is done by hand."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...blocks.sample import mean, shortcut_slip, size
from ...declaration import Rows, Variable
from ...linear import Design, build_design, formula_text
from ...worked import Expr, Sheet, Slip, Solved, Symbol, sqrt, total


@dataclass(frozen=True, eq=False)
class Sums:
    n: Symbol
    mean_x: Symbol
    mean_y: Symbol
    sxx: Symbol
    sxy: Symbol
    syy: Symbol

    @property
    def correlation(self) -> Expr:
        return self.sxy / sqrt(self.sxx * self.syy)


def design_of(x: Variable, y: Variable) -> Design:
    table = pd.DataFrame({x.title: x.floats, y.title: y.floats})
    return build_design(table, formula_text(y.title, [x.title]), rows=Rows(np.arange(len(x)), x.rows))


def sums(sheet: Sheet, x: Variable, y: Variable) -> Sums:
    sheet.step("sums", "The sums", "Five column totals hold all that is needed from the data.")
    products = [("$x_i^2$", x**2), ("$y_i^2$", y**2), ("$x_i y_i$", x * y)]
    sheet.table("Working table", x.rows, x, y, *products, totals=[x, y, *(column for _, column in products)])
    n = size(sheet, x)
    mean_x = mean(sheet, x, n, "mean_x", f"Mean of {x.name}", r"\bar x")
    mean_y = mean(sheet, y, n, "mean_y", f"Mean of {y.name}", r"\bar y")

    sheet.step(
        "squares",
        "Sums of squares and products",
        "$S_{xx}$ and $S_{yy}$ measure how much each variable varies, and $S_{xy}$ how much they vary together.",
    )
    dx, dy = x - mean_x, y - mean_y
    sum_x, sum_y, sum_xx, sum_yy, sum_xy = (
        Symbol(rf"\sum {name}", total(column).value)
        for name, column in (("x_i", x), ("y_i", y), ("x_i^2", x**2), ("y_i^2", y**2), ("x_i y_i", x * y))
    )
    sxx = sheet.let("sxx", "Sum of squares of $x$", "S_{xx}", total(dx**2), shortcut_slip(x, n))
    sheet.let(None, "The same from the column totals", "S_{xx}", sum_xx - sum_x**2 / n)
    hint = "This is the raw sum of products. Measure each variable from its mean first."
    sxy = sheet.let("sxy", "Sum of products", "S_{xy}", total(dx * dy), Slip("not-centred", total(x * y), hint))
    sheet.let(None, "The same from the column totals", "S_{xy}", sum_xy - sum_x * sum_y / n)
    syy = sheet.let("syy", "Sum of squares of $y$", "S_{yy}", total(dy**2))
    sheet.let(None, "The same from the column totals", "S_{yy}", sum_yy - sum_y**2 / n)
    return Sums(n, mean_x, mean_y, sxx, sxy, syy)


def coefficients(sheet: Sheet, s: Sums) -> tuple[Symbol, Symbol]:
    sheet.step(
        "line",
        "The least-squares line",
        r"Of all lines, this one has the least sum of squared vertical distances. "
        r"It passes through $(\bar x, \bar y)$.",
    )
    swapped = "The roles of $x$ and $y$ seem swapped. The slope divides by the sum of squares of the predictor."
    slope = sheet.let(
        "slope", "Slope", r"\hat\beta_1", s.sxy / s.sxx,
        Slip("roles-swapped", s.sxy / s.syy, swapped),
        Slip("upside-down", s.sxx / s.sxy, "The ratio is upside down: the sum of products goes on top."),
    )  # fmt: skip
    intercept = sheet.let(
        "intercept",
        "Intercept",
        r"\hat\beta_0",
        s.mean_y - slope * s.mean_x,
        Slip(
            "intercept-sign",
            s.mean_y + slope * s.mean_x,
            r"Check the sign: subtract $\hat\beta_1 \bar x$, do not add it.",
        ),
        Slip("means-swapped", s.mean_x - slope * s.mean_y, r"The two means seem swapped: start from $\bar y$."),
    )
    sheet.route(
        slope,
        lambda: (s.sxy / (s.n - 1)) / (s.sxx / (s.n - 1)),
        lambda: (s.sxy / s.n) / (s.sxx / s.n),
        lambda: s.correlation * sqrt(s.syy / (s.n - 1)) / sqrt(s.sxx / (s.n - 1)),
    )
    return intercept, slope


def residuals(sheet: Sheet, x: Variable, y: Variable, line: Expr, is_perfect: bool) -> tuple[Symbol, Symbol]:
    """The fitted values, and the residual sum of squares."""
    sheet.step("residuals", "Residuals", "What the line misses of each observation tells how large the errors are.")
    fitted = sheet.column("fitted", "Fitted value", r"\hat y_i", line)
    left = sheet.column(
        "residual",
        "Residual",
        r"\hat\varepsilon_i",
        Solved(y - fitted, np.zeros(len(y))) if is_perfect else y - fitted,
        Slip("reversed-residual", fitted - y, "A residual is observed minus fitted, not the reverse."),
    )
    squares = left**2
    sheet.table(
        "Fitted values and residuals", x.rows, x, y, fitted, left, (r"$\hat\varepsilon_i^2$", squares), totals=[squares]
    )
    return fitted, sheet.let("rss", "Residual sum of squares", r"\mathrm{RSS}", total(squares))
