"""The drop-in-dispersion test of a model against a submodel, with Wald's test beside it."""

import numpy as np

from ...blocks.decision import decide, hypotheses, ruling
from ...declaration import ALPHA, method
from ...declaration.typed import stored
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula, Submodel
from ...linear.step import as_code, equation, say_notes
from ...worked import Rule, Sheet, Slip, Symbol, compared, listing, lit, number, p_equals, total
from ...worked.exact import floats
from . import r_code, theory
from .checks import check_leverage, check_spread
from .comparison import draw_fit
from .dispersion import (
    SCORES,
    dispersion,
    drop_statistic,
    explain,
    fit_design,
    reduction,
    residual_df,
    residuals_of,
    robust_r2,
    say_if_not_unique,
)
from .fit import RankFit
from .pictures import draw_residuals
from .scale import scales


@method(
    "drop-in-dispersion",
    "Drop-in-dispersion test",
    chapter="robust",
    topic="Rank-based linear models",
    question="Can these terms be dropped from a rank-based fit?",
    inputs=(Formula(label="Full model"),),
    options=(Submodel(), SCORES, ALPHA),
    asks=("dispersion_reduced", "dispersion_full", "reduction", "df1", "df2", "tau", "statistic", "critical", "p"),
    words=("reduction in dispersion", "nested models", "robust F test", "Wald test", "drop.test", "submodel"),
    theory=theory.DROP,
    r=r_code.DROP,
)
def drop_in_dispersion(sheet: Sheet, formula: Design, reduced: Design, scores: str, alpha: Symbol) -> None:
    full, response = formula, lit(formula.response)
    large, small = fit_design(full, scores), fit_design(reduced, scores)
    if reduced.p == full.p:
        raise InputError("The two models are the same, so there is nothing to test. Drop a term from the reduced one.")
    extra = listing(term.title for term in full.terms if term not in reduced.terms)
    sheet.step("model", "Models and hypotheses", f"The full model has {extra}, which the reduced one does without.")
    say_notes(sheet, full)
    say_notes(sheet, reduced)
    hypotheses(
        sheet, f"the reduced model {as_code(reduced)} is enough", f"the full model {as_code(full)} is needed", alpha
    )
    n = sheet.let("n", "Observations, the same for both models", "n", full.n)
    p0 = sheet.let(None, "Slopes of the reduced model", "p_0", reduced.p - 1)
    p = sheet.let(None, "Slopes of the full model", "p", full.p - 1)

    sheet.step("reduced", "The reduced model", "Each model takes the coefficients that make its dispersion smallest.")
    step = explain(sheet, n, scores)
    sheet.formula("Its rank-based fit", equation(reduced, small.coefficients))
    before = dispersion(sheet, residuals_of(small, full.rows), n, step, "dispersion_reduced", "Its dispersion", "D_0")
    sheet.step("full", "The full model", "More columns can only lower the minimum.")
    sheet.formula("Its rank-based fit", equation(full, large.coefficients))
    say_if_not_unique(sheet, large)
    e = residuals_of(large, full.rows)
    after = dispersion(sheet, e, n, step, "dispersion_full", "Its dispersion", "D_1")
    drop = sheet.let("reduction", "Reduction in dispersion", r"\mathrm{RD}", reduction(before, after))
    draw_fit(sheet, full, large)

    if (tau := scales(sheet, large, e, n, p, scores).tau) is None:
        sheet.conclude(f"**With {extra} the dispersion of {response} drops by {drop}**, but the drop cannot be tested.")
        return
    sheet.step("statistic", "The test statistic", r"A useless column lowers the dispersion by about $\hat\tau/2$.")
    k, df = sheet.let("df1", "Coefficients tested", "k", p - p0), residual_df(sheet, n, p)
    statistic = sheet.let("statistic", "Test statistic", "F", *drop_statistic(drop, k, tau))
    decision = decide(sheet, statistic, laws.f(k, df), alpha, approximate=True)
    r2 = robust_r2(sheet, drop, df, tau)
    decision.conclude(
        sheet, f"The model for {response} fits significantly better with {extra}",
        f"The data do not show that the model for {response} needs {extra}", f"partial robust $R^2 = {r2:2}$",
    )  # fmt: skip
    if _wald(sheet, full, reduced, large, k, df, tau, alpha) != decision.rejected:
        sheet.note("The two tests disagree, so the evidence is borderline. The conclusion follows the drop test.")

    sheet.step("trust", "Can we trust it?", "The test assumes that the full model is right, with errors of one spread.")
    if not sheet.is_rerun:
        fitted = floats(full.y) - large.residuals
        draw_residuals(sheet, fitted, large.residuals, full.rows)
        check_spread(sheet, large, fitted)
        check_leverage(sheet, full)
        _least_squares(sheet, full, reduced, k, df)
    level, kept = stored(alpha.value), full if decision.rejected or reduced.p == 1 else reduced
    sheet.link(
        f"Work through {as_code(kept)}", "rank-regression", formula=kept.formula.text, scores=scores, alpha=level
    )
    sheet.link(
        "Compare the models by least squares", "nested-models", formula=full.formula.text,
        reduced=reduced.formula.text, alpha=level,
    )  # fmt: skip


def _wald(
    sheet: Sheet, full: Design, reduced: Design, fit: RankFit, k: Symbol, df: Symbol, tau: Symbol, alpha: Symbol
) -> bool:
    sheet.step(
        "wald", "A second route: Wald's test",
        r"Write $H_0$ as $M\beta = 0$, and ask how far the full fit alone is from it. $X$ holds the "
        r"centred predictors.",
    )  # fmt: skip
    sheet.formula("", r"Q = (M\hat\beta)'\,[M(X'X)^{-1}M']^{-1}\,(M\hat\beta)")
    sheet.say(
        "$Q$ is also a sum of squares, which needs no matrices: regress the full model's fitted values on the reduced "
        "model by least squares, and call the residuals $d_i$."
    )
    fitted = (full.matrix[:, 1:] - full.matrix[:, 1:].mean(axis=0)) @ fit.coefficients[1:]
    left = fitted - reduced.fit.basis @ (reduced.fit.basis.T @ fitted)
    d = Symbol("d_i", np.where(np.abs(left) <= 4 * fit.noise, 0, left), full.rows)
    q = sheet.let(None, "Distance from $H_0$", "Q", total(d**2))
    slip = Slip("wald-tau-not-squared", (q / k) / tau, r"$Q$ is a sum of squares, so here $\hat\tau$ is squared.")
    statistic = sheet.let("statistic_wald", "Wald's statistic", "F_W", (q / k) / tau**2, slip)
    p = sheet.let("p_wald", "Its p-value", "p_W", laws.f(k, df).upper(statistic))
    sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {ruling(p.value <= alpha.value)}")
    sheet.decide_by(Rule("Wald's test", p, statistic))
    return bool(p.value <= alpha.value)


def _least_squares(sheet: Sheet, full: Design, reduced: Design, k: Symbol, df: Symbol) -> None:
    if full.fit.perfect:
        return
    statistic = max(float(reduced.fit.rss / full.fit.rss) - 1, 0) * float(df / k)
    p = laws.f(k, df).upper(Symbol("F", statistic))
    sheet.say(f"For comparison, least squares gives $F = {number(round(statistic, 10))}$ and ${p_equals(p)}$.")
