"""Simple linear regression."""

import numpy as np

from ...blocks.decision import RELATIONS, decide, hypotheses
from ...blocks.interval import confidence_interval
from ...blocks.sample import require_rows, require_spread
from ...declaration import ALPHA, ALTERNATIVE, Number, Numbers, RCode, Theory, Variable, method
from ...distributions import laws
from ...linear.step import equation, error_variance
from ...worked import Expr, Index, Sheet, Slip, Symbol, number, percent, sqrt, total
from . import line
from .common import ASSUMPTIONS, PERFECT, r_squared
from .pictures import grid_over
from .trust import check_fit

THEORY = Theory(
    use="Two measured quantities on the same units, and you want to explain or predict one from the other by a line.",
    idea="Each point misses a line by some vertical distance. Least squares picks the line with the smallest sum of "
    "these distances squared. The scatter that remains says how far the slope could be off by chance, and so whether "
    "a flat line would do as well.",
    assumptions=ASSUMPTIONS,
    formulas=(
        (
            "Slope and intercept",
            r"\hat\beta_1 = \frac{S_{xy}}{S_{xx}}, \quad \hat\beta_0 = \bar y - \hat\beta_1 \bar x",
        ),
        ("Error variance", r"\hat\sigma^2 = \frac{\mathrm{RSS}}{n - 2}"),
        ("Test of the slope", r"T = \frac{\hat\beta_1 - b}{\hat\sigma/\sqrt{S_{xx}}}"),
        ("Share explained", r"R^2 = 1 - \frac{\mathrm{RSS}}{S_{yy}}"),
    ),
    results=(
        r"Under P1 to P3, $\hat\beta_1$ is unbiased with variance $\sigma^2/S_{xx}$: "
        r"spread-out $x$ values pin it down.",
        r"With P4, $\mathrm{RSS}/\sigma^2 \sim \chi^2(n - 2)$, independently of the line. "
        r"Hence $T \sim t(n - 2)$ under $H_0$.",
        "The residuals sum to 0, and $R^2$ is the square of Pearson's correlation.",
    ),
    pitfalls=(
        "The line of $y$ on $x$ is not the line of $x$ on $y$. Decide first which is the response.",
        "A significant slope shows association, not cause, and says nothing beyond the range of the data.",
        "A high $R^2$ does not show that a line is the right shape. Look at the residuals.",
    ),
)
_ERRORS = "How much the line would vary from sample to sample. It uses up two degrees of freedom."
R = RCode(
    """
    fit <- lm(y ~ x)
    (s <- summary(fit))
    confint(fit, level = 1 - alpha)  # two-sided
    (statistic <- (coef(s)[2, 1] - mu) / coef(s)[2, 2])
    tails <- c(less = pt(statistic, fit$df.residual), greater = pt(-statistic, fit$df.residual))
    (p <- c(tails, two.sided = 2 * min(tails))[[alternative]])
    plot(x, y); abline(fit)""",
    {"intercept": "coef(fit)[1]", "slope": "coef(fit)[2]", "sigma": "s$sigma", "statistic": "statistic", "p": "p"},
)


@method(
    "simple-regression",
    "Simple linear regression",
    chapter="regression",
    topic="Fitting a model",
    question="Which straight line fits best, and is its slope real?",
    inputs=(Numbers("y", "Response", "y_i"), Numbers("x", "Predictor", "x_i")),
    options=(Number("mu", "Slope under H₀", 0, "b"), ALTERNATIVE, ALPHA),
    asks=(
        "mean_x", "mean_y", "sxx", "sxy", "slope", "intercept", "rss", "r2", "df", "sigma", "se_slope", "statistic",
        "critical", "p", "lower", "upper",
    ),
    words=("least squares", "line of best fit", "slope", "intercept", "trend", "OLS", "R squared", "lm", "abline"),
    theory=THEORY,
    r=R,
)  # fmt: skip
def simple_regression(sheet: Sheet, y: Variable, x: Variable, mu: Symbol, alternative: str, alpha: Symbol) -> None:
    require_rows(len(x), 2, "A line")
    require_spread(x)
    require_spread(y)
    design = line.design_of(x, y)
    sheet.step("model", "Model and hypotheses", f"$Y$ is {y.name} and $x$ is {x.name}: a line, plus a random error.")
    sheet.formula("", r"Y_i = \beta_0 + \beta_1 x_i + \varepsilon_i, \quad \varepsilon_i \sim N(0, \sigma^2)")
    tested = number(mu, 10)
    hypotheses(sheet, rf"$\beta_1 = {tested}$", rf"$\beta_1 {RELATIONS[alternative]} {tested}$", alpha)

    s = line.sums(sheet, x, y)
    intercept, slope = line.coefficients(sheet, s)
    fitted_line = equation(design)
    sheet.formula("The fitted line", fitted_line)
    change = f"{number(abs(slope))} {'lower' if slope.value < 0 else 'higher'}"
    sheet.say(f"Where {x.name} is one unit higher, the fitted {y.name} is {change if slope.value else 'the same'}.")
    fitted, rss = line.residuals(sheet, x, y, intercept + slope * x, design.fit.perfect)
    sheet.let(None, "The shortcut formula gives the same", rss.latex, s.syy - s.sxy**2 / s.sxx)
    r2 = sheet.let("r2", "Share of the variation explained", "R^2", *r_squared(rss, s.syy))
    sheet.route(fitted, lambda: s.mean_y + slope * (x - s.mean_x))
    sheet.route(
        rss,
        lambda: s.syy - slope * s.sxy,
        lambda: s.syy - slope**2 * s.sxx,
        lambda: s.syy * (1 - s.correlation**2),
        lambda: total(y**2) - intercept * total(y) - slope * total(x * y),
    )
    sheet.route(
        r2,
        lambda: s.correlation**2,
        lambda: s.sxy**2 / (s.sxx * s.syy),
        lambda: slope * s.sxy / s.syy,
        lambda: total((fitted - s.mean_y) ** 2) / s.syy,
    )
    sheet.figure(
        "regression.line_with_residuals", "The line and its residuals", "Each vertical stroke is a residual.",
        place="headline" if design.fit.perfect else "step",
        x=x, y=y, fitted=fitted, x_title=x.title, y_title=y.title, names=x.rows.names,
    )  # fmt: skip
    if design.fit.perfect:
        if len(x) > 2:
            sheet.let("sigma", "Residual standard error", r"\hat\sigma", sqrt(rss / (s.n - 2)))
        sheet.warn(PERFECT)
        return sheet.conclude(f"**The points lie exactly on the line** ${fitted_line}$.")

    sheet.step("errors", "Standard errors and test statistic", _ERRORS)
    one_used = Slip("n-minus-1", s.n - 1, "That is for a mean. A line uses up two degrees of freedom.")
    df = sheet.let("df", "Degrees of freedom", r"\nu", s.n - 2, one_used)
    _, sigma = error_variance(sheet, rss, s.n, df, ("variance", "sigma"))
    no_root = Slip("sxx-not-rooted", sigma / s.sxx, "Divide by the square root of $S_{xx}$.")
    se = sheet.let("se_slope", "Standard error of the slope", "SE_1", sigma / sqrt(s.sxx), no_root)
    sheet.let("se_intercept", "Standard error of the intercept", "SE_0", sigma * sqrt(1 / s.n + s.mean_x**2 / s.sxx))
    forgotten = Slip(
        "tested-value-ignored", slope / se, "This tests the slope 0. Subtract the slope under $H_0$ first."
    )
    distance = slope - mu if mu.value else slope
    statistic = sheet.let("statistic", "Test statistic", "T", distance / se, *[forgotten] * bool(mu.value))
    sheet.route(statistic, lambda: s.correlation * sqrt(df / (1 - s.correlation**2)))
    decision = decide(sheet, statistic, laws.t(df), alpha, alternative)

    sheet.step("interval", "Confidence interval for the slope", "These are the slopes that the test would not reject.")
    interval = confidence_interval(sheet, slope, se, laws.t(df), alpha, alternative, of="the slope")
    _bands(sheet, x, y, s, (intercept, slope), sigma, laws.t(df).quantile(1 - alpha / 2), percent(1 - alpha, 8))
    check_fit(sheet, design, alpha)
    sheet.link("Predict at a new value", "prediction", formula=design.formula.text, alpha=float(alpha))
    sheet.link("The same fit in matrix form, or with more predictors", "linear-model", formula=design.formula.text)

    found, sought = _claims(x, y, slope, mu, alternative)
    decision.conclude(sheet, found, f"The data do not show that {sought}", f"$R^2 = {r2:3}$")
    return sheet.conclude(
        f"{sheet.conclusion} The line is ${fitted_line}$ (slope: {interval.prose}).", decision.rejected
    )


def _claims(x: Variable, y: Variable, slope: Symbol, mu: Symbol, alternative: str) -> tuple[str, str]:
    """What is said when H₀ is rejected, and what H₁ says."""
    side = "less" if slope.value < mu.value else "greater"
    if mu.value:
        verbs = {"less": "is less than", "greater": "is greater than", "two-sided": "differs from"}
        claims = [f"slope of {y.name} on {x.name} {verbs[each]} {number(mu, 10)}" for each in (side, alternative)]
    else:
        verbs = {"less": "falls", "greater": "rises", "two-sided": "changes linearly"}
        claims = [f"mean {y.name} {verbs[each]} with {x.name}" for each in (side, alternative)]
    return f"The {claims[0]}", f"the {claims[1]}"


def _bands(
    sheet: Sheet, x: Variable, y: Variable, s: line.Sums, coefficients: tuple[Symbol, Symbol], sigma: Symbol,
    quantile: Expr, level: str,
) -> None:  # fmt: skip
    sheet.step(
        "bands",
        "Confidence and prediction bands",
        r"At a value $x_k$, the true line lies within $\hat y_k \pm c_k$ and a new observation within "
        rf"$\hat y_k \pm d_k$, each with {level} confidence. Both bands are narrowest at $\bar x$.",
    )
    q = sheet.let(None, "Two-sided quantile", "q", quantile)
    places = np.array([x.value[int(x.keys.argmin())], s.mean_x.value, x.value[int(x.keys.argmax())]])
    at = Symbol("x_k", places, Index("k", "x at its", ["minimum", "mean", "maximum"], subscripts=["A", "B", "C"]))
    grid = Symbol("x", grid_over(x.floats))

    def margins(values: Symbol) -> tuple[Expr, Expr, Expr]:
        distance = (values - s.mean_x) ** 2 / s.sxx
        height = coefficients[0] + coefficients[1] * values
        return height, q * sigma * sqrt(1 / s.n + distance), q * sigma * sqrt(1 + 1 / s.n + distance)

    headings = (("Fitted value", r"\hat y_k"), ("Margin for the line", "c_k"), ("Margin for a new observation", "d_k"))
    columns = [sheet.column(None, *heading, each) for heading, each in zip(headings, margins(at), strict=True)]
    assert at.index is not None
    sheet.table("The bands at three places", at.index, at, *columns)
    height, near, far = (each.floats for each in margins(grid))
    sheet.figure(
        "common.scatter", "The fitted line", f"With the pointwise {level} bands for the line and for new observations.",
        place="headline", x=x, y=y, x_title=x.title, y_title=y.title, names=x.rows.names, rows=x.rows.labels,
        lines={"Fitted line": (grid, height)},
        bands={"Confidence": (grid, height - near, height + near), "Prediction": (grid, height - far, height + far)},
    )  # fmt: skip
