"""One step for each of the postulates P1 to P4: its plot, its test and its verdict."""

from dataclasses import dataclass

import numpy as np

from ...blocks.decision import p_value
from ...distributions import laws
from ...errors import InputError
from ...linear import FittedModel
from ...worked import Sheet, Symbol, compared, number
from ..fit.jarque_bera import jarque_bera
from ..fit.shapiro_wilk import MOST_ROWS, shapiro_wilk
from . import serial
from .added_square import enlarged_df, squared_fit, tukey_statistic
from .breusch_pagan import explained_by_fitted, fitted_values_vary, half_of, scaled_squares
from .deletion import Deletion
from .model import points
from .plots import fitted_plot, predictor_plots, scale_location_plot


@dataclass(frozen=True, eq=False)
class Check:
    """`doubted` is None where nothing could be checked."""

    postulate: str
    test: str
    statistic: Symbol | None = None
    p: Symbol | None = None
    doubted: bool | None = None


def _judged(sheet: Sheet, postulate: str, test: str, statistic: Symbol, p: Symbol, alpha: Symbol, harm: str) -> Check:
    doubted = bool(p.value <= alpha.value)
    verdict = f"**{postulate} is rejected.** {harm}" if doubted else f"**{postulate} is not rejected.**"
    sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {verdict}")
    return Check(postulate, test, statistic, p, doubted)


def linearity(sheet: Sheet, model: FittedModel, alpha: Symbol) -> Check:
    why = "If the model has the right form, the errors have mean 0 everywhere, and the residuals show no pattern."
    sheet.step("linearity", "P1 (linearity): the errors are centred", why)
    fitted_plot(sheet, model, "headline")
    predictor_plots(sheet, model, "plots")
    postulate, test, added = "P1 (linearity)", "Tukey's curvature test", squared_fit(model.design)
    if added is None:
        sheet.note("The model can already follow any curve in its fitted values, as with groups: no test is needed.")
        return Check(postulate, test)
    if not added.rss:
        sheet.say(f"With the square of the fitted values the fit is perfect: **{postulate} fails.**")
        return Check(postulate, test, doubted=True)
    sheet.say("Tukey's test asks whether the square of the fitted values would improve the model.")
    statistic = tukey_statistic(sheet, model, added, enlarged_df(sheet, model, None), "tukey")
    p = p_value(sheet, "p_linearity", statistic, laws.normal(), "two-sided")
    if p.value <= alpha.value < (exact := laws.t(model.df - 1).p_value(statistic, "two-sided")).value:
        sheet.warn(f"The evidence against P1 is weak: with the exact t distribution, Tukey's test has $p = {exact}$.")
    harm = "A missed curve biases the coefficients and predictions. Try a square or a transformation."
    return _judged(sheet, postulate, test, statistic, p, alpha, harm)


def constant_variance(sheet: Sheet, model: FittedModel, deletion: Deletion, alpha: Symbol) -> Check:
    sheet.step(
        "variance", "P2: the variance is constant", "The residuals should be equally large at all fitted values."
    )
    scale_location_plot(sheet, model, deletion, "step")
    postulate, test = "P2 (constant variance)", "Breusch–Pagan test"
    if not fitted_values_vary(model.design):
        sheet.note("The fitted values are constant, so the variance cannot change with them: there is no test.")
        return Check(postulate, test)
    sheet.say("The Breusch–Pagan test regresses the squared residuals on the fitted values.")
    statistic = half_of(sheet, explained_by_fitted(sheet, model, scaled_squares(sheet, model), None), "breusch_pagan")
    p = p_value(sheet, "p_variance", statistic, laws.chi_square(1))
    harm = "Standard errors and prediction intervals are then off. A log or a root of the response often helps."
    return _judged(sheet, postulate, test, statistic, p, alpha, harm)


def independence(sheet: Sheet, model: FittedModel, alpha: Symbol) -> Check:
    why = "A residual should say nothing of the next. This can be checked only if the order of the rows has a meaning."
    sheet.step("independence", "P3: the errors are uncorrelated", why)
    serial.autocorrelations(sheet, model, alpha, "step", tabled=False)
    postulate, test = "P3 (uncorrelated errors)", "Durbin–Watson test"
    sheet.say("The Durbin–Watson statistic is near 2 if neighbouring residuals are uncorrelated.")
    d = serial.statistic(sheet, model, "durbin_watson")
    if serial.is_fixed(model.design, d):
        sheet.note("With these predictors $d$ is the same whatever the response: there is no test.")
        return Check(postulate, test)
    p = serial.p_value(sheet, model.design, d, "two-sided", "p_independence")
    harm = "Standard errors are then off. If the rows are merely sorted, look for a missed curve or group instead."
    return _judged(sheet, postulate, test, d, p, alpha, harm)


def normality(sheet: Sheet, model: FittedModel, deletion: Deletion, alpha: Symbol) -> Check:
    why = "Tests and intervals assume normal errors. This matters least of the four, except for prediction intervals."
    sheet.step("normality", "P4: the errors are normal", why)
    sheet.figure(
        "common.normal_qq", "Normal Q–Q plot", "Normal errors keep close to the line.",
        values=deletion.standardized, y_title="Standardized residual", **points(model.design, deletion.free),
        labelled=np.argsort(-np.abs(deletion.standardized), kind="stable")[:3],
    )  # fmt: skip
    postulate, is_small = "P4 (normality)", model.design.n <= MOST_ROWS
    method, key = (shapiro_wilk, "shapiro_w") if is_small else (jarque_bera, "jarque_bera")
    # Not an aside, which the checker's reruns skip: these numbers are asked for.
    aside = Sheet()
    try:
        method.work(aside, alpha=alpha, x=model.residuals)
    except InputError:
        sheet.note("The residuals are all the same, so they have no shape to test.")
        return Check(postulate, method.title)
    found = {name: quantity.symbol for name, quantity in aside.quantities.items()}
    if is_small:
        sheet.say("The Shapiro–Wilk test compares two measures of the residuals' spread, which agree under normality.")
        b = sheet.let(None, "The ordered residuals, summed with Shapiro and Wilk's weights", "b", found["b"])
        squares = sheet.let(None, "Their sum of squares", "SS", found["ss"])
        statistic = sheet.let(key, "Shapiro–Wilk statistic", "W", b**2 / squares)
    else:
        sheet.say(f"Beyond {number(MOST_ROWS)} rows the Jarque–Bera test, of skewness and kurtosis, takes over.")
        statistic = sheet.let(key, "Jarque–Bera statistic", "JB", found["statistic"])
    label = "p-value, by Royston's approximation" if is_small else r"p-value, from $\chi^2(2)$"
    p = sheet.let("p_normality", label, "p", found["p"])
    harm = "Look for skewness or outliers in the plot. In a large sample, tests of coefficients remain nearly right."
    return _judged(sheet, postulate, method.title, statistic, p, alpha, harm)
