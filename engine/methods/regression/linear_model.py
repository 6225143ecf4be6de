"""The general linear model."""

from dataclasses import dataclass

from ...blocks.anova_table import Source, anova_table
from ...blocks.decision import Decision, decide, hypotheses, p_value
from ...blocks.interval import confidence_interval
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...linear import Design, Formula
from ...linear.routes import ByHand
from ...linear.step import counts, equation, error_variance, residual_sum, say_notes
from ...worked import Sheet, Slip, Symbol, listing, lit, percent, sqrt
from .common import ASSUMPTIONS, PERFECT, r_squared, total_squares
from .criteria import adjusted_r_squared
from .matrices import diagonal, normal_equations, state_model
from .pictures import draw_fit
from .trust import check_fit

THEORY = Theory(
    use="One measured response and any number of predictors: numbers, their powers, factors, or interactions.",
    idea="The fitted values are the point nearest to $y$ among all combinations of the columns of $X$: a projection. "
    "The residuals are therefore perpendicular to every column, which is what the normal equations say. “Linear” "
    "refers to the coefficients, so a parabola is a linear model too.",
    assumptions=("No column of $X$ is a combination of the others, and $n > p$.", *ASSUMPTIONS),
    formulas=(
        ("Coefficients", r"\hat\beta = (X'X)^{-1}X'y"),
        ("Error variance", r"\hat\sigma^2 = \frac{\mathrm{RSS}}{n - p}"),
        ("Test of one coefficient", r"T_j = \frac{\hat\beta_j}{\hat\sigma\sqrt{[(X'X)^{-1}]_{jj}}}"),
        ("Global test", r"F = \frac{\mathrm{MSS}/(p - 1)}{\mathrm{RSS}/(n - p)}"),
        (
            "Share explained",
            r"R^2 = 1 - \frac{\mathrm{RSS}}{\mathrm{TSS}}, \quad R^2_a = 1 - \frac{n - 1}{n - p}(1 - R^2)",
        ),
    ),
    results=(
        r"Gauss–Markov: under P1 to P3, $\hat\beta$ is unbiased with covariance $\sigma^2 (X'X)^{-1}$, and no other "
        "linear unbiased estimator has a smaller variance.",
        r"With P4, $\hat\beta$ is normal, and is the maximum likelihood estimate. "
        r"That of $\sigma^2$ is $\mathrm{RSS}/n$.",
        r"Cochran: $\mathrm{RSS}/\sigma^2 \sim \chi^2(n - p)$, independently of $\hat\beta$. So under their null "
        r"hypotheses $T_j \sim t(n - p)$ and $F \sim F(p - 1, n - p)$.",
        r"Pythagoras: with an intercept, $\mathrm{TSS} = \mathrm{MSS} + \mathrm{RSS}$.",
    ),
    pitfalls=(
        "A coefficient is the effect of its column with all the others held fixed. It changes when they do.",
        "Two correlated predictors can each look useless while together they matter. Drop one at a time.",
        "$R^2$ never falls when a predictor is added, so it cannot choose between models of different sizes.",
    ),
)
R = RCode(
    """
    fit <- lm(formula, data = d)
    X <- model.matrix(fit)
    crossprod(X)      # X'X
    (s <- summary(fit))
    s$cov.unscaled    # its inverse
    (bounds <- confint(fit, level = 1 - alpha))
    (variance_bounds <- deviance(fit) / qchisq(c(1 - alpha / 2, alpha / 2), fit$df.residual))""",
    {
        "coef[*]": "coef(fit)", "se[*]": "coef(s)[, 2]", "p[*]": "coef(s)[, 4]", "lower[*]": "bounds[, 1]",
        "adjusted_r2": "s$adj.r.squared", "statistic": "s$fstatistic[1]", "variance_lower": "variance_bounds[1]",
    },
)  # fmt: skip
_KEYS = ("n", "parameters", "df2", "fitted", "residual", "rss", "variance", "sigma")


@dataclass(frozen=True, eq=False)
class _Errors:
    n: Symbol
    p: Symbol
    df: Symbol
    rss: Symbol
    variance: Symbol
    sigma: Symbol


@method(
    "linear-model",
    "Multiple regression (linear model)",
    chapter="regression",
    topic="Fitting a model",
    question="How does a response depend on several predictors?",
    inputs=(Formula(),),
    options=(ALPHA,),
    asks=("coef[*]", "rss", "df2", "sigma", "se[*]", "t[*]", "r2", "adjusted_r2", "statistic", "critical", "p"),
    words=(
        "multiple linear regression", "least squares", "OLS", "polynomial", "quadratic", "dummy variables", "matrix",
        "normal equations", "interaction", "global F test", "R squared", "lm", "summary", "confint",
    ),
    theory=THEORY,
    r=R,
)  # fmt: skip
def linear_model(sheet: Sheet, formula: Design, alpha: Symbol) -> None:
    design, fit = formula, formula.fit
    has_slopes, response = design.p > design.intercept, lit(design.response)
    sheet.step("model", "Model and hypotheses", "The response is a weighted sum of columns, plus a random error.")
    say_notes(sheet, design)
    state_model(sheet, design)
    if has_slopes:
        hypotheses(
            sheet, "every coefficient" + " but the intercept" * design.intercept + " is 0", "at least one is not", alpha
        )
    n, p, df = counts(sheet, design, _KEYS)
    inverted, coefficients = normal_equations(sheet, design)
    draw_fit(sheet, design)

    sheet.step("residuals", "Residuals", "What the model misses of each observation tells how large the errors are.")
    *_, rss = residual_sum(sheet, design, coefficients, _KEYS)
    if fit.perfect:
        sheet.table("Coefficients", design.coefficient_index, coefficients, most=design.p)
        if fit.df:
            error_variance(sheet, rss, n, df, ("variance", "sigma"))
        _explained(sheet, design, n, df, rss)
        sheet.warn(PERFECT + " With as many coefficients as rows, any data would be fitted so." * (not fit.df))
        return sheet.conclude(f"**The model fits {response} exactly:** ${equation(design)}$.")

    errors = _Errors(n, p, df, rss, *error_variance(sheet, rss, n, df, _KEYS))
    significant = _coefficient_tests(sheet, design, errors, inverted, coefficients, alpha)
    _variance_interval(sheet, errors, alpha)
    tss, r2 = _explained(sheet, design, n, df, rss)
    if has_slopes:
        _global_test(sheet, design, errors, tss, alpha).conclude(
            sheet,
            f"The model explains {percent(r2)} of the variation in {response}{' about 0' * (not design.intercept)}, "
            "more than chance would",
            f"The data do not show that the model explains any of the variation in {response}",
        )
    verdicts = f" {significant}" * (design.p > design.intercept + 1)
    sheet.conclude(f"{sheet.conclusion} The fit is ${equation(design)}$.{verdicts}".strip(), sheet.rejected)
    check_fit(sheet, design, alpha)
    sheet.link("Predict a new observation", "prediction", formula=design.formula.text, alpha=float(alpha))
    if 1 < len(design.terms) <= 20:
        if design.intercept and fit.df > 1:
            sheet.link("Do the predictors overlap?", "collinearity", formula=design.formula.text)
        sheet.link("Which predictors are needed?", "stepwise", formula=design.formula.text)
    return None


def _coefficient_tests(
    sheet: Sheet, design: Design, errors: _Errors, inverted: Symbol, coefficients: Symbol, alpha: Symbol
) -> str:
    """Returns a sentence on which are significant."""
    sheet.step(
        "coefficients",
        "Tests and intervals for the coefficients",
        r"Each t test asks whether $\beta_j = 0$: whether that column can go while all the others stay. "
        "$v_j$ is the entry for that coefficient on the diagonal of $(X'X)^{-1}$.",
    )
    index, law, shown = design.coefficient_index, laws.t(errors.df), design.first_slope
    v = diagonal(inverted, "v_j", index)
    se = sheet.column(
        "se", "Standard error", "SE_j", errors.sigma * sqrt(v),
        Slip("diagonal-not-rooted", errors.sigma * v, "Take the square root of the diagonal entry."),
        Slip("variance-for-sigma", errors.variance * sqrt(v), r"This uses $\hat\sigma^2$ where $\hat\sigma$ belongs."),
        worked=[shown],
    )  # fmt: skip
    ByHand.of(design).allow_standard_errors(sheet, se, errors.sigma)
    t = sheet.column("t", "Test statistic", "T_j", coefficients / se, worked=[shown])
    p = p_value(sheet, "p[*]", t, law, "two-sided", symbol="p_j", worked=shown)
    bounds = confidence_interval(
        sheet, coefficients, se, law, alpha, of="the interval", symbols=("L_j", "U_j"), worked=shown
    )
    assert bounds.lower is not None and bounds.upper is not None
    title = f"Coefficients, with {percent(1 - alpha, 8)} confidence intervals"
    sheet.table(title, index, coefficients, v, se, t, p, bounds.lower, bounds.upper, most=design.p)
    names = design.titles[design.intercept :]
    found = p.floats[design.intercept :] <= float(alpha)
    if found.all() or not found.any():
        return f"{'Each' if found.any() else 'No single'} coefficient is significant given the others."
    return f"Significant given the others: {listing(names[found])}. Not significant: {listing(names[~found])}."


def _variance_interval(sheet: Sheet, errors: _Errors, alpha: Symbol) -> None:
    sheet.step(
        "variance",
        "The error variance",
        r"$\mathrm{RSS}/\sigma^2$ follows $\chi^2(\nu)$, which gives an interval for $\sigma^2$. It is not symmetric.",
    )
    law = laws.chi_square(errors.df)
    high = errors.rss / sheet.let(None, "Lower quantile", "q_1", law.quantile(alpha / 2))
    low = errors.rss / sheet.let(None, "Upper quantile", "q_2", law.quantile(1 - alpha / 2))
    hint = "The quantiles seem swapped: dividing by the larger one gives the lower bound."
    sheet.let("variance_lower", r"Lower bound for $\sigma^2$", "L", low, Slip("quantiles-swapped", high, hint))
    sheet.let("variance_upper", r"Upper bound for $\sigma^2$", "U", high, Slip("quantiles-swapped", low, hint))
    label = "Maximum likelihood estimate, which is biased low"
    sheet.let("variance_ml", label, r"\hat\sigma^2_{\mathrm{ML}}", errors.rss / errors.n)


def _explained(sheet: Sheet, design: Design, n: Symbol, df: Symbol, rss: Symbol) -> tuple[Symbol, Symbol]:
    sheet.step("explained", "How much is explained", "Compare what the model leaves with all the variation there is.")
    tss = total_squares(sheet, design, n)
    r2 = sheet.let(
        "r2", "Coefficient of determination" + ", uncentred" * (not design.intercept), "R^2", *r_squared(rss, tss)
    )
    if design.fit.df:
        label = "Adjusted for the number of coefficients"
        adjusted = sheet.let("adjusted_r2", label, "R^2_a", *adjusted_r_squared(rss, tss, n, df, design.intercept))
        sheet.route(adjusted, lambda: 1 - (1 - r2) * (n - 1) / df)
    return tss, r2


def _global_test(sheet: Sheet, design: Design, errors: _Errors, tss: Symbol, alpha: Symbol) -> Decision:
    sheet.step("global", "The global F test", "Do the predictors together explain more than useless ones would?")
    mss = sheet.let("mss", "Model sum of squares", r"\mathrm{MSS}", tss - errors.rss)
    hint = "The intercept is not tested, so it does not count here."
    slips = [Slip("intercept-tested", errors.p, hint)] * design.intercept
    df1 = sheet.let("df1", "Coefficients tested", "k", errors.p - 1 if design.intercept else errors.p, *slips)
    statistic = sheet.let(
        "statistic", "Test statistic", "F", (mss / df1) / errors.variance,
        Slip("sums-for-means", mss / errors.rss, "This compares the sums of squares. Divide each by its df first."),
    )  # fmt: skip
    law = laws.f(df1, errors.df)
    sources = [
        Source("Model", df1, mss, mss / df1, statistic, law.upper(statistic)),
        Source("Residual", errors.df, errors.rss, errors.variance),
        Source("Total", df1 + errors.df, tss),
    ]
    anova_table(sheet, sources)
    return decide(sheet, statistic, law, alpha)
