"""Rank-based regression: the fit that minimises Jaeckel's dispersion."""

import numpy as np

from ...blocks.decision import hypotheses, judge
from ...blocks.interval import Interval
from ...declaration import ALPHA, Flag, method
from ...declaration.typed import stored
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula
from ...linear.step import MOST_WRITTEN_TERMS, as_code, equation, say_notes, steadied
from ...worked import AnyBetween, Expr, Sheet, Slip, Symbol, added, lit
from ...worked.exact import floats
from . import r_code, theory
from .checks import check_leverage, check_spread, studentized
from .comparison import beside_least_squares, draw_fit, on_log_scale
from .dispersion import (
    SCORES,
    dispersion,
    drop_df,
    drop_statistic,
    explain,
    fit_design,
    reduction,
    residual_df,
    residuals_of,
    robust_r2,
    say_if_not_unique,
)
from .fit import RankFit, rank_fit
from .inference import coefficient_tests
from .pictures import draw_dispersion, draw_residuals
from .scale import scales


@method(
    "rank-regression",
    "Rank-based regression",
    chapter="robust",
    topic="Rank-based linear models",
    question="Which linear model fits, if the response has outliers?",
    inputs=(Formula(),),
    options=(
        SCORES,
        ALPHA,
        Flag("log_scale", "Also fit on the log scale", False, help="For one positive predictor and response."),
    ),
    asks=("coef[*]", "dispersion", "tau", "df2", "se[*]", "t[*]", "statistic", "p", "r2"),
    words=(
        "R-estimate", "Jaeckel", "Jurečková", "Wilcoxon fit", "least absolute deviations", "LAD", "L1", "rfit", "rq",
        "median regression", "robustní regrese", "régression robuste",
    ),
    theory=theory.REGRESSION,
    r=r_code.REGRESSION,
)  # fmt: skip
def rank_regression(sheet: Sheet, formula: Design, scores: str, alpha: Symbol, log_scale: bool) -> None:
    design, response = formula, lit(formula.response)
    fit = fit_design(design, scores)
    if design.p == 1:
        raise InputError("The model has no predictor, so there is no slope to estimate. Add one after the ~.")
    sheet.step(
        "model",
        "The model",
        f"The model is {as_code(design)}. Its errors are independent, from any one continuous distribution.",
    )
    sheet.formula("", r"y_i = \beta_0 + \beta_1 x_{i,1} + \cdots + \beta_p x_{i,p} + \varepsilon_i")
    say_notes(sheet, design)
    n = sheet.let("n", "Observations", "n", design.n)
    p = sheet.let("df1", "Slopes (the intercept is not counted)", "p", design.p - 1)
    df = residual_df(sheet, n, p)

    coefficients, fitted, e = _estimates(sheet, design, fit, scores)
    sheet.step("dispersion", "The dispersion at the minimum", "This is the quantity that the slopes make smallest.")
    step = explain(sheet, n, scores)
    least = dispersion(sheet, e, n, step, "dispersion", "Dispersion", keyed=True)
    draw_dispersion(sheet, fit, design.matrix[:, 1], 1, floats(design.fit.coefficients)[1], design.titles[1], scores)

    scale = scales(sheet, fit, e, n, p, scores, with_star=True)
    claim = f"The rank-based fit is ${equation(design, fit.coefficients)}$"
    sheet.conclude(f"**The rank-based fit of {response} has no test**, since its scale is undefined. {claim}.")
    if (tau := scale.tau) is not None:
        lower, upper = coefficient_tests(sheet, design, coefficients, tau, scale.tau_star, n, df, alpha)
        sheet.step("test", "Do the predictors matter?", "Compare the dispersion with that of the model with no slopes.")
        hypotheses(sheet, "every slope is 0", "some slope is not 0", alpha)
        sheet.say(f"With no slopes, the residuals are the values of {response} less their median.")
        plain = residuals_of(rank_fit((), design.y, scores), design.rows)
        null = dispersion(sheet, plain, n, step, "dispersion_null", "Their dispersion", "D_0", tabled=False)
        drop = sheet.let("reduction", "Reduction in dispersion", r"\mathrm{RD}", reduction(null, least))
        df1 = drop_df(sheet, p)
        statistic = sheet.let("statistic", "Test statistic", "F", *drop_statistic(drop, df1, tau))
        sheet.say(r"If $H_0$ is true, $F$ approximately follows the distribution $F(\nu_1, \nu)$.")
        decision = judge(sheet, statistic, laws.f(df1, df), alpha)
        r2 = robust_r2(sheet, drop, df, tau)
        depends = f"{response} depends on {lit(design.titles[1]) if design.p == 2 else 'the predictors'}"
        decision.conclude(
            sheet, f"The data show that {depends}", f"The data do not show that {depends}", f"robust $R^2 = {r2:2}$"
        )
        if design.p == 2:
            slope = Interval(lower[len(lower) - 1], upper[len(upper) - 1], alpha)
            why = "The interval goes with the slope's t test, which agrees with the drop test only in large samples."
            slope.reconcile(sheet, 0, decision.rejected, why)
            claim += f" (slope: {slope.prose})"
        sheet.conclude(f"{sheet.conclusion} {claim}.", decision.rejected)

    beside_least_squares(sheet, design, fit, tau)
    sheet.step(
        "trust", "Can we trust it?", "A robust fit does not bend towards outliers, so they show in its residuals."
    )
    standard = studentized(sheet, design, e, least, n, p, scale)
    if not sheet.is_rerun and fit.residuals.any():
        kind, drawn = ("Residual", fit.residuals) if standard is None else ("Studentized residual", standard)
        draw_residuals(sheet, fitted.floats, drawn, design.rows, kind)
        check_spread(sheet, fit, fitted.floats)
        check_leverage(sheet, design)
    if log_scale:
        on_log_scale(sheet, design, scores)

    sheet.step("next", "What next?", "Other ways to look at the same model.")
    same = {"formula": design.formula.text, "alpha": stored(alpha.value)}
    sheet.link("Test whether some terms can be dropped", "drop-in-dispersion", scores=scores, **same)
    sheet.link("Work through the least-squares fit", "linear-model", **same)


def _estimates(sheet: Sheet, design: Design, fit: RankFit, scores: str) -> tuple[Symbol, Symbol, Symbol]:
    """The coefficients, the fitted values and the residuals."""
    sheet.step(
        "fit", "The estimates",
        "The slopes minimize a dispersion $D$ of the residuals, which the next step works out. No formula gives them: "
        "they are found by a search. $D$ ignores a common shift, so the intercept is set to make the "
        "median residual 0.",
    )  # fmt: skip
    if design.p == 2 and scores == "wilcoxon":
        sheet.say(
            "With one predictor the search has a shortcut: the slope is the median of the slopes between all pairs of "
            "points, each weighted by its gap $|x_j - x_i|$."
        )
    estimates = Symbol(r"\hat\beta_j", fit.coefficients, design.coefficient_index)
    coefficients = sheet.column("coef", "Coefficient", estimates.latex, estimates)
    sheet.table("Rank-based coefficients", design.coefficient_index, coefficients)
    say_if_not_unique(sheet, fit)
    if (extremes := fit.extremes) is not None:
        other_minimiser = AnyBetween(
            "other-minimiser",
            lambda: Symbol(estimates.latex, extremes().min(axis=0)),
            "The dispersion has a flat bottom, and this is the coefficient at another point of it.",
            lambda: Symbol(estimates.latex, extremes().max(axis=0)),
        )
        sheet.lookalike(coefficients, other_minimiser)
    draw_fit(sheet, design, fit)
    y = Symbol("y_i", design.y, design.rows)
    heights = np.where(np.abs(y.floats - fit.residuals) <= fit.noise, 0, y.floats - fit.residuals)
    line: Expr = Symbol(r"x_i'\hat\beta", heights, design.rows)
    if design.p <= MOST_WRITTEN_TERMS:
        terms = (coefficients[j] * Symbol(f"x_{{i,{j}}}", design.columns[j], design.rows) for j in range(1, design.p))
        line = steadied(added([coefficients[0], *terms]), heights, (coefficients, fit.coefficients))
    fitted = sheet.column("fitted", "Fitted value", r"\hat y_i", line, index=design.rows)
    e = sheet.column(
        "residual",
        "Residual",
        "e_i",
        steadied(y - fitted, fit.residuals, (fitted, heights)),
        Slip(
            "reversed-residual",
            lambda: Symbol("e_i", -fit.residuals, design.rows),
            "A residual is observed minus fitted.",
        ),
    )
    sheet.table("Fitted values and residuals", design.rows, y, fitted, e)
    return coefficients, fitted, e
