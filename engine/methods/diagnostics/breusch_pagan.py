"""The Breusch–Pagan test of constant variance."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.decision import decide, hypotheses
from ...declaration import ALPHA, Choice, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Fit, FittedModel, Formula
from ...linear.solvers import centred_column
from ...worked import Exact, Sheet, Slip, Symbol, lit, total
from ...worked.exact import floats
from .deletion import Deletion
from .model import WITHOUT, Subject, r_for_fit
from .plots import fitted_plot, scale_location_plot

THEORY = Theory(
    use="You have fitted a linear model, and ask whether the errors have the same variance everywhere (P2).",
    idea="A squared residual is a rough estimate of its row's variance. If the variance is constant, nothing should "
    "predict the squared residuals. The test regresses them on the fitted values, or on the predictors, and asks "
    "whether that auxiliary regression explains more than chance would.",
    assumptions=(
        "The model for the mean is right, and the errors are independent.",
        "The errors are normal. Koenker's form does without this.",
        r"The sample is large enough for the $\chi^2$ approximation.",
    ),
    formulas=(
        ("Scaled squared residuals", r"u_i = \frac{\hat\varepsilon_i^2}{\mathrm{RSS}/n}"),
        ("With the sum of squares that the auxiliary regression explains", r"BP = \frac{\mathrm{ESS}}{2}"),
        ("Koenker's studentized form", r"BP = nR^2_u"),
    ),
    results=(
        r"Under $H_0$, $BP$ tends to $\chi^2(k)$, where $k$ counts the auxiliary regression's slopes.",
        "The divisor 2 is the variance of $u_i$ under normal errors. Koenker estimates that variance from the data.",
    ),
    pitfalls=(
        "The forms look in different directions and can disagree. Choose one before you see the results.",
        "A spread that is large at both ends and small in the middle has no trend, and is missed. Look at the plot.",
        "An outlier, or a curve that the model misses, can also cause a rejection.",
    ),
)
VARIANT = Choice(
    "variant", "Form of the test", "fitted",
    {
        "fitted": "on the fitted values (ncvTest)", "koenker": "on the predictors, studentized (bptest)",
        "predictors": "on the predictors, not studentized",
    },
    convention=True,
)  # fmt: skip
_NOISE = 1e-14


def _r(options: Mapping[str, Any]) -> RCode:
    variant = options["variant"]
    code = f"""
        u <- residuals(fit)^2 / mean(residuals(fit)^2)
        auxiliary <- lm(u ~ {"fitted(fit)" if variant == "fitted" else "model.matrix(fit)"})
        explained <- sum((fitted(auxiliary) - 1)^2)
        (statistic <- {"length(u) * explained / sum((u - 1)^2)" if variant == "koenker" else "explained / 2"})
        (df <- auxiliary$rank - 1)
        (p <- pchisq(statistic, df, lower.tail = FALSE))"""
    ready = {
        "fitted": "car::ncvTest(fit)",
        "koenker": "lmtest::bptest(fit)",
        "predictors": "lmtest::bptest(fit, studentize = FALSE)",
    }
    note = f"For a model with an intercept, `{ready[variant]}` does all of this."
    return RCode(code, {key: key for key in ("statistic", "df", "p")}, note=note)


@method(
    "breusch-pagan",
    "Breusch–Pagan test",
    chapter="diagnostics",
    topic="Assumptions",
    question="Do the errors have a constant variance?",
    inputs=(Formula(),),
    options=(VARIANT, WITHOUT, ALPHA),
    asks=("ess", "statistic", "df", "critical", "p"),
    words=(
        "heteroscedasticity", "homoscedasticity", "homoscédasticité", "non-constant variance", "Cook-Weisberg",
        "Koenker", "score test", "ncvTest", "bptest", "P2", "scale-location", "funnel",
    ),
    theory=THEORY,
    r=r_for_fit(_r),
)  # fmt: skip
def breusch_pagan(sheet: Sheet, formula: Design, variant: str, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, model = subject.design, subject.fit_for_test(sheet, "The Breusch–Pagan test")
    against = "the fitted values" if variant == "fitted" else "the predictors"
    sheet.step("squares", "Squared residuals", "Each is a rough estimate of the variance in its own row.")
    hypotheses(sheet, "all errors have the same variance", f"the variance changes with {against}", alpha)
    u = scaled_squares(sheet, model)
    sheet.table("Scaled squared residuals", design.rows, model.fitted, model.residuals, u, totals=[u])

    sheet.step("auxiliary", "The auxiliary regression", f"How much of the variation in $u_i$ do {against} explain?")
    if variant == "fitted":
        if not fitted_values_vary(design):
            raise InputError(
                "The fitted values are constant, so the variance cannot change with them. Add a predictor, or choose "
                "a form of the test that uses the predictors."
            )
        explained, slopes = explained_by_fitted(sheet, model, u, "ess"), 1
    else:
        explained, slopes = _explained_by_predictors(sheet, model, u)
    statistic = _koenker(sheet, model, u, explained) if variant == "koenker" else half_of(sheet, explained, "statistic")
    hint = "The degrees of freedom count the slopes of the auxiliary regression, without its intercept."
    df = sheet.let("df", "Slopes in the auxiliary regression", "k", slopes, Slip("intercept-counted", slopes + 1, hint))

    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    variance = f"error variance of {lit(design.response)} changes with {against}"
    decision.conclude(sheet, f"The {variance}", f"The data do not show that the {variance}")
    if design.n < 30:
        sheet.note(rf"With {design.n} rows the $\chi^2$ approximation is rough, and the test has little power.")
    if decision.rejected:
        sheet.say("The coefficients stay unbiased, but their standard errors are off. A log or a root of $y$ may help.")
    scale_location_plot(sheet, model, Deletion(design), "headline")
    fitted_plot(sheet, model, "plots")
    subject.link(sheet, "Check the other assumptions", "check-assumptions")


def fitted_values_vary(design: Design) -> bool:
    fitted = Symbol("", design.fit.fitted)
    if isinstance(fitted.value, Exact):
        return bool(np.ptp(fitted.keys))
    return bool(np.ptp(fitted.floats) > _NOISE * np.abs(floats(design.y)).max())


def scaled_squares(sheet: Sheet, model: FittedModel) -> Symbol:
    hint = "This test scales by the mean squared residual: RSS over $n$, not over the degrees of freedom."
    unbiased = Slip("unbiased-variance", model.variance, hint)
    variance = sheet.let(None, "Mean squared residual", r"\tilde\sigma^2", model.rss / model.n, unbiased)
    return sheet.column(None, "Squared residual, scaled to have mean 1", "u_i", model.residuals**2 / variance)


def explained_by_fitted(sheet: Sheet, model: FittedModel, u: Symbol, key: str | None) -> Symbol:
    """The sum of squares that a line in the fitted values explains of `u`."""
    mean = sheet.let(None, "Mean fitted value", "m", total(model.fitted) / model.n)
    squares = sheet.let(None, "Sum of squares of the fitted values", "S_{ff}", total((model.fitted - mean) ** 2))
    products = sheet.let(None, "Sum of products", "S_{fu}", total((model.fitted - mean) * u))
    return sheet.let(key, "Sum of squares that the line explains", r"\mathrm{ESS}", products**2 / squares)


def half_of(sheet: Sheet, explained: Symbol, key: str) -> Symbol:
    slip = Slip("not-halved", explained, "The explained sum of squares must be divided by 2, the variance of $u_i$.")
    return sheet.let(key, "Breusch–Pagan statistic", "BP", explained / 2, slip)


def _explained_by_predictors(sheet: Sheet, model: FittedModel, u: Symbol) -> tuple[Symbol, int]:
    design = model.design
    ones = Exact(np.ones(design.n, dtype=int).astype(object))
    auxiliary = Fit((ones, *design.columns[design.intercept :]), u.value, True)
    if auxiliary.rank < 2:
        raise InputError("The model has no predictor for the variance to change with. Add one to the formula.")
    sheet.say(r"Least squares of $u_i$ on an intercept and the model's predictors gives the fitted values $\hat u_i$.")
    fitted = Symbol(r"\hat u_i", auxiliary.fitted, design.rows)
    sheet.table("The auxiliary fit", design.rows, u, fitted, most=12)
    mean = sheet.let(None, "Mean of both", r"\bar u", total(u) / model.n)
    explained = sheet.let("ess", "Sum of squares explained", r"\mathrm{ESS}", total((fitted - mean) ** 2))
    return explained, auxiliary.rank - 1


def _koenker(sheet: Sheet, model: FittedModel, u: Symbol, explained: Symbol) -> Symbol:
    if np.abs(centred_column(u.value)[0]).max() < 1e-10:
        raise InputError(
            "All residuals have the same size, so their squares have no spread for Koenker's form to divide by. "
            "Choose another form of the test."
        )
    mean = Symbol(r"\bar u", (total(u) / model.n).value)
    whole = sheet.let(None, "Total sum of squares of the $u_i$", r"\mathrm{TSS}_u", total((u - mean) ** 2))
    r2 = sheet.let("r2", "Share explained", "R^2_u", explained / whole)
    slip = Slip("df-for-n", model.df * r2, "$R^2_u$ is multiplied by the number of rows, not the degrees of freedom.")
    return sheet.let("statistic", "Koenker's statistic", "BP", model.n * r2, slip)
