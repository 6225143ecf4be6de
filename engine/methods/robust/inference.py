"""Standard errors, tests and intervals for the coefficients of a rank-based fit."""

import numpy as np

from ...blocks.decision import p_value
from ...blocks.interval import confidence_interval
from ...distributions import laws
from ...linear import Design
from ...worked import Expr, Sheet, Slip, Solved, Symbol, listing, sqrt, total
from ...worked.exact import floats

_LARGEST_SHOWN = 4


def coefficient_tests(
    sheet: Sheet, design: Design, coefficients: Symbol, tau: Symbol, star: Symbol | None, n: Symbol, df: Symbol,
    alpha: Symbol,
) -> tuple[Symbol, Symbol]:  # fmt: skip
    """The step "coefficients". Returns the bounds, which lack the intercept if `star` is None."""
    sheet.step(
        "coefficients", "Standard errors, tests and intervals",
        r"With the predictors centred in $X$, the slopes have covariance $\hat\tau^2 (X'X)^{-1}$. Write $c_j$ for the "
        r"diagonal of that inverse. Each $t_j$ tests whether its coefficient is 0.",
    )  # fmt: skip
    inverse, index = floats(design.fit.inverse), design.coefficient_index
    if design.p == 2:
        x = Symbol("x_i", design.columns[1], design.rows)
        mean = sheet.let(None, "Mean of the predictor", r"\bar x", total(x) / design.n)
        squares = sheet.let(
            None, "With one predictor, $X'X$ is a number", "S_{xx}", Solved(total((x - mean) ** 2), 1 / inverse[1, 1])
        )
        offset: Expr = mean**2 * sheet.let(None, "Its inverse", "c_1", 1 / squares)
    else:
        if design.p - 1 <= _LARGEST_SHOWN:
            sheet.let(None, "The inverse", "(X'X)^{-1}", Symbol("(X'X)^{-1}", design.fit.inverse[1:, 1:]))
        offset = Symbol(r"\bar x'(X'X)^{-1}\bar x", max(inverse[0, 0] - 1 / design.n, 0.0))
    slopes = np.arange(1, design.p)
    c = Symbol("c_j", inverse.diagonal(), index).take(slopes)
    of_slopes = sheet.column(
        None, "Standard error of a slope", "SE_j", tau * sqrt(c),
        Slip("no-root", tau * c, "Take the square root of the diagonal entry."),
        Slip("variance-for-se", tau**2 * c, "This is the variance. Take its square root."),
    )  # fmt: skip
    errors, estimates = of_slopes, coefficients.take(slopes)
    if star is None:
        sheet.note("Without the scale of the median, the intercept gets no standard error.")
    else:
        c0 = sheet.let(None, "The part that the slopes add to the intercept", "c_0", offset)
        own = sheet.let(None, "Standard error of the intercept", "SE_0", sqrt(star**2 / n + tau**2 * c0))
        errors, estimates = Symbol("SE_j", np.append(float(own), of_slopes.floats), index), coefficients
    se = sheet.column("se", "Standard error", "SE_j", errors)
    t = sheet.column("t", "Test statistic", "t_j", estimates / se, worked=[len(se) - len(slopes)])
    p = p_value(sheet, "p[*]", t, laws.t(df), "two-sided", symbol="p_j")
    bounds = confidence_interval(sheet, estimates, se, laws.t(df), alpha, of=r"$\beta_j$", symbols=("L_j", "U_j"))
    assert bounds.lower is not None and bounds.upper is not None and estimates.index is not None
    sheet.table("The coefficients", estimates.index, estimates, se, t, p, bounds.lower, bounds.upper)
    found = design.titles[1:][p.floats[-len(slopes) :] <= float(alpha)]
    if design.p > 2:
        sheet.say(
            f"Significant, given the others: {listing(found)}." if len(found) else "No single slope is significant."
        )
    return bounds.lower, bounds.upper
