"""The correlation of one variable with the best linear combination of others."""

from collections.abc import Sequence

from ...blocks.decision import decide, hypotheses
from ...blocks.interval import Interval
from ...blocks.sample import mean, size
from ...declaration import ALPHA, NumberColumns, Numbers, Variable, method
from ...distributions import laws
from ...linear import formula_text
from ...worked import Sheet, Slip, Symbol, listing, percent, sqrt, total
from ..regression.criteria import adjusted_r_squared
from . import common
from .approximation import Approximation, approximate, lettered, plain_correlation, stated
from .multiple_law import squared_bound
from .several_theory import MULTIPLE, MULTIPLE_R
from .trust import check_normality


@method(
    "multiple-correlation",
    "Multiple correlation",
    chapter="correlation",
    topic="Several variables",
    question="How closely is one variable tied to several others together?",
    inputs=(Numbers("y", "Variable to explain", "y_i"), NumberColumns("columns", "Explained by", most=20)),
    options=(ALPHA,),
    asks=("r2", "r", "df1", "df2", "statistic", "critical", "p"),
    words=("multiple R", "coefficient of determination", "lm", "koeficient mnohonásobné korelace"),
    theory=MULTIPLE,
    r=MULTIPLE_R,
)
def multiple_correlation(sheet: Sheet, y: Variable, columns: Sequence[Variable], alpha: Symbol) -> None:
    common.require_variables([y, *columns], len(columns) + 2)
    x, others = lettered(columns, "x"), listing(each.title for each in columns)
    sheet.step(
        "model",
        "Hypotheses",
        rf"$y$ is {y.name}, and $x$ stands for {others}. $\rho$ is the largest correlation, in the population, "
        "between $y$ and any linear combination of these. It cannot be negative.",
    )
    hypotheses(sheet, r"$\rho = 0$", r"$\rho > 0$", alpha)
    n = size(sheet, y)
    count = sheet.let("df1", "Number of explaining variables", "l", len(x))
    sheet.step("fit", "The best linear approximation", "Least squares finds the combination that follows $y$ best.")
    best = approximate(sheet, y, x, "ybe")
    e = best.residuals
    squares = e**2
    sheet.say(", ".join(f"${each.latex}$ is {each.name}" for each in x) + ", in row $i$.")
    sheet.table("Working table", y.rows, *x, y, best.fitted, e, ("$e_i^2$", squares), totals=[squares])
    sheet.link("The working of this fit", "linear-model", formula=formula_text(y.title, [each.title for each in x]))
    sheet.figure(
        "common.scatter", "Observed against fitted", "The multiple correlation is the correlation of these points.",
        place="headline", x=best.fitted, y=y, x_title=f"Fitted {y.title}", y_title=y.title, names=y.rows.names,
        rows=y.rows.labels, lines={"Perfect fit": ([y.floats.min(), y.floats.max()],) * 2},
    )  # fmt: skip
    r, r2, rss, tss = _correlation(sheet, y, x, best, n)
    if common.is_perfect(r2):
        sheet.warn("The fit is perfect to within rounding, so $1 - R^2 = 0$. The test and the interval are left out.")
        return sheet.conclude(f"**The variable {y.name} is a linear function of {others}** ($r = {r}$).")

    sheet.step("statistic", "The F test", "Explained against unexplained variation, each per degree of freedom.")
    slip = Slip("intercept-not-counted", n - count, "The intercept costs one more degree of freedom.")
    df = sheet.let("df2", "Residual degrees of freedom", r"\nu", n - count - 1, slip)
    statistic = sheet.let(
        "statistic", "Test statistic", "F", df / count * (r2 / (1 - r2)),
        Slip("r-not-squared", df / count * (r / (1 - r)), "The statistic uses the square of the correlation."),
        Slip("df-left-out", r2 / (1 - r2), "Each share must be divided by its degrees of freedom."),
    )  # fmt: skip
    sheet.route(statistic, lambda: (r2 / count) / ((1 - r2) / df))
    decision = decide(sheet, statistic, laws.f(count, df), alpha)
    sheet.step(
        "interval",
        "How large is it in the population?",
        r"The fit is tuned to this sample, so $r$ tends to overstate $\rho$.",
    )
    sheet.let(
        "adjusted_r2", "Adjusted $R^2$, which allows for that", "R^2_a", *adjusted_r_squared(rss, tss, n, df, True)
    )
    interval = _interval(sheet, float(best.fit.rss / best.fit.tss), len(y), len(x), alpha)
    sheet.step(
        "trust",
        "Can we trust it?",
        "The test assumes normal errors. The interval assumes that all the variables are jointly normal.",
    )
    check_normality(sheet, {"the residuals": e}, alpha, "The p-value and above all the interval may be off.")
    sheet.figure(
        "common.residuals", "Residuals", "A bend or a funnel speaks against the model.", x=best.fitted, residuals=e
    )
    claim = f"{y.name} is correlated with {others}{' together' * bool(x[1:])}"
    claims = f"The variable {claim}", f"The data do not show that {claim}"
    why_apart = r"The interval leaves $\alpha/2$ at each end, while the test spends all of $\alpha$ on one."
    return common.conclude(sheet, decision, claims, f"$r = {r}$", interval, why_apart=why_apart)


def _correlation(
    sheet: Sheet, y: Variable, x: Sequence[Variable], best: Approximation, n: Symbol
) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    sheet.step(
        "correlation", "The multiple correlation", r"It is the correlation of $y$ with $\hat y$, and the root of $R^2$."
    )
    centre = mean(sheet, y, n, None, f"Mean of {y.name}", r"\bar y")
    tss = sheet.let("tss", "Total sum of squares", r"\mathrm{TSS}", total((y - centre) ** 2))
    rss = sheet.let("rss", "Residual sum of squares", r"\mathrm{RSS}", total(best.residuals**2))
    best.allow_rss_routes(rss)
    slip = Slip("unexplained-share", rss / tss, "This is the share left unexplained. Subtract it from 1.")
    # Rounding may leave RSS a hair above TSS.
    r2 = sheet.let("r2", "Coefficient of determination", "R^2", 1 - rss / tss if rss.value <= tss.value else 0, slip)
    slip = Slip("r-squared", r2, "This is the square of the multiple correlation. Take its root.")
    r = sheet.let("r", r"Multiple correlation (also written $r_{Y \cdot X}$)", "r", sqrt(r2), slip)
    sheet.say(f"The fit explains {percent(r2)} of the variation in {y.name}.")
    if r2.value > 1e-8:
        fitted = best.fitted - centre
        products = sheet.let(None, r"Sum of products of $y$ and $\hat y$", r"S_{y\hat y}", total((y - centre) * fitted))
        explained = sheet.let(None, r"Sum of squares of $\hat y$", r"S_{\hat y\hat y}", total(fitted**2))
        sheet.let(None, "The same by the definition", "r", products / sqrt(tss * explained))
    if len(x) == 2 and abs(float(between := plain_correlation(x[0], x[1]))) < 1 - 1e-6:
        sheet.say("With two explaining variables, three ordinary correlations are also enough.")
        sheet.link("The working of the three", "correlation-matrix", columns=[each.title for each in (y, *x)])
        a, b = (
            stated(sheet, None, f"Correlation of {y.name} and {each.name}", f"r_{{y{j}}}", plain_correlation(y, each))
            for j, each in enumerate(x, 1)
        )
        c = stated(sheet, None, f"Correlation of {x[0].name} and {x[1].name}", "r_{12}", between)
        sheet.let(None, "Coefficient of determination", "R^2", (a**2 + b**2 - 2 * a * b * c) / (1 - c**2))
    return r, r2, rss, tss


def _interval(sheet: Sheet, unexplained: float, n: int, count: int, alpha: Symbol) -> Interval:
    sheet.say(
        r"The lower bound is the $\rho$ under which an $r$ this large has probability $\alpha/2$, and the upper "
        "bound the one under which an $r$ this small has. There is no formula: a computer finds them from the "
        "distribution of $r$ for normal data, and a bound is 0 if there is no such value."
    )
    lower, upper = (
        stated(sheet, key, f"{key.title()} bound", symbol, squared_bound(unexplained, n, count, tail) ** 0.5)
        for key, symbol, tail in (("lower", r"\rho_L", float(alpha) / 2), ("upper", r"\rho_U", 1 - float(alpha) / 2))
    )
    return Interval(lower, upper, alpha)
