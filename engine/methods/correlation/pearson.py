"""Pearson's correlation, with its t test and Fisher's Z."""

from ...blocks.decision import COMPARISONS, RELATIONS, Decision, decide, hypotheses, judge
from ...blocks.sample import require_rows
from ...declaration import ALPHA, ALTERNATIVE, Number, Numbers, RCode, Theory, Variable, method
from ...distributions import laws
from ...worked import Convention, Sheet, Slip, Symbol, number, percent, sqrt
from ..regression.line import Sums, sums
from . import common
from .trust import check_normality, check_single_rows

THEORY = Theory(
    use="Two quantities are measured on the same units, and you ask how closely they follow a straight line.",
    idea="Measure each value from its mean. A point above both means, or below both, has a positive product of "
    "deviations, and the others a negative one. The covariance averages these products. Dividing by both standard "
    "deviations removes the units and leaves a number between −1 and 1.",
    assumptions=(
        common.INDEPENDENT_ROWS,
        "The relation, if any, is a straight line, and no outlier dominates.",
        "The tests and the interval assume that the pair is jointly normal.",
    ),
    formulas=(
        ("Correlation", r"r = \frac{S_{xy}}{\sqrt{S_{xx} S_{yy}}} = \frac{s_{xy}}{s_x s_y}"),
        ("Test of no correlation", r"T = r \sqrt{\frac{n - 2}{1 - r^2}}"),
        ("Fisher's transformation", r"Z = \frac{1}{2} \ln \frac{1 + r}{1 - r}"),
        ("Test of any value", r"U = \sqrt{n - 3} \left(Z - \frac{1}{2} \ln \frac{1 + \rho_0}{1 - \rho_0}\right)"),
    ),
    results=(
        r"By the Cauchy–Schwarz inequality $|r| \le 1$, with equality only if the points lie on a line.",
        r"For a normal pair with $\rho = 0$, $T \sim t(n - 2)$. It is also the $T$ of the slope in simple regression.",
        r"For a normal pair, $Z$ is nearly normal with variance $1/(n - 3)$, whatever $\rho$ is.",
        "Independent variables are uncorrelated. The converse holds for a normal pair, but not in general.",
    ),
    pitfalls=(
        common.NOT_A_CAUSE,
        "A strong curved relation can have $r = 0$, and one outlier can make or hide a correlation. Look at the plot.",
        "Significant does not mean strong: in a large sample a tiny $r$ is significant.",
    ),
)
R = RCode(
    """
    (covariance <- cov(x, y))
    (r <- cor(x, y))
    if (length(x) > 2) print(test <- cor.test(x, y, alternative = alternative, conf.level = 1 - alpha))  # tests 0
    (z <- sqrt(max(length(x) - 3, 0)) * (atanh(r) - atanh(rho)))
    tails <- c(less = pnorm(z), greater = pnorm(-z))
    (p_fisher <- c(tails, two.sided = 2 * min(tails))[[alternative]])
    plot(x, y)""",
    {
        "covariance": "covariance", "r": "r", "statistic": "test$statistic", "z": "z", "p_fisher": "p_fisher",
        "p": "if (rho == 0) test$p.value else p_fisher", "lower": "test$conf.int[1]", "upper": "test$conf.int[2]",
    },
)  # fmt: skip


@method(
    "pearson",
    "Pearson's correlation",
    chapter="correlation",
    topic="Two variables",
    question="How closely do two variables follow a straight line?",
    inputs=(Numbers("x", "First variable", "x_i"), Numbers("y", "Second variable", "y_i")),
    options=(Number("rho", "Correlation under H₀", 0, r"\rho_0", above=-1, below=1), ALTERNATIVE, ALPHA),
    asks=("mean_x", "mean_y", "covariance", "sd_x", "sd_y", "r", "statistic", "critical", "p", "z", "lower", "upper"),
    words=(
        "correlation coefficient", "covariance", "product-moment", "Fisher's Z", "cor", "cov", "cor.test",
        "korelační koeficient", "kovariance", "coefficient de corrélation linéaire",
    ),
    theory=THEORY,
    r=R,
)  # fmt: skip
def pearson(sheet: Sheet, x: Variable, y: Variable, rho: Symbol, alternative: str, alpha: Symbol) -> None:
    common.require_variables([x, y])
    if rho.value:
        require_rows(len(x), 4, "Fisher's test of a correlation other than 0")
    tested = number(rho, 10)
    about = rf"$x$ is {x.name} and $y$ is {y.name}. $\rho$ is their correlation in the population."
    sheet.step("model", "Hypotheses", about)
    hypotheses(sheet, rf"$\rho = {tested}$", rf"$\rho {RELATIONS[alternative]} {tested}$", alpha)
    s = sums(sheet, x, y)
    r = _correlation(sheet, s)
    sheet.figure(
        "correlation.quadrants", "The data",
        "The dotted lines mark the means. Points to the upper right and lower left raise $r$; the others lower it."
        + common.coinciding(x, y),
        place="headline", x=x, y=y, x_title=x.title, y_title=y.title, names=x.rows.names, rows=x.rows.labels,
    )  # fmt: skip
    if common.is_perfect(r):
        why = "Any two points lie on a line" if len(x) == 2 else "To within rounding, the points lie on a line"
        sheet.warn(f"{why}, so $1 - r^2 = 0$. The tests and the interval are undefined, and are left out.")
        slope = "rising" if r.value > 0 else "falling"
        return sheet.conclude(f"**The values of {x.name} and {y.name} lie on a {slope} line** ($r = {r}$).")

    if rho.value:
        sheet.note(r"The t test covers only $\rho = 0$, so it is left out, and Fisher's test decides.")
        found = f"correlation of {x.name} and {y.name} {COMPARISONS[alternative]} {tested}"
        claims = f"The {found}", f"The data do not show that the {found}"
    else:
        sheet.step("statistic", "The t test", r"This compares $r$ with what chance gives when $\rho = 0$.")
        df = common.degrees_of_freedom(sheet, s.n)
        decision = decide(sheet, common.t_statistic(sheet, r, df), laws.t(df), alpha, alternative)
        if (critical := decision.critical) is not None:
            for_r = critical / sqrt(critical**2 + df)
            sheet.lookalike(critical, Convention("critical-r", for_r, "This is the critical value of $r$ itself."))
        claims = common.claims(x, y, r, alternative, "correlated")
    interval = None
    if len(x) > 3:
        by_fisher, z, se = _fisher_test(sheet, r, s.n, rho, alternative, alpha)
        if rho.value:
            decision = by_fisher
            sheet.let("p", "The p-value we decide by (Fisher's test)", "p", by_fisher.p)
        elif by_fisher.rejected != decision.rejected:
            sheet.note("The two tests disagree. The t test is exact for normal data, so it decides.")
        interval = common.fisher_interval(sheet, z, se, alpha, alternative, r"\rho")
    else:
        sheet.note("Fisher's test and the interval need at least 4 observations, and are left out.")
    _trust(sheet, x, y, alternative, alpha)
    return common.conclude(sheet, decision, claims, f"$r = {r}$", interval, rho.value)


def _correlation(sheet: Sheet, s: Sums) -> Symbol:
    sheet.step(
        "correlation",
        "Covariance and correlation",
        "The covariance has the sign of the relation, but its size depends on the units. That of $r$ does not.",
    )
    by_n = "This divides by $n$, as some courses do. The correlation is the same if all three do."
    covariance = sheet.let(
        "covariance", "Sample covariance (some write $S_{XY}$; it is not our $S_{xy}$)", "s_{xy}", s.sxy / (s.n - 1),
        Convention("divisor-n", s.sxy / s.n, by_n),
    )  # fmt: skip
    sd_x, sd_y = (
        sheet.let(
            f"sd_{letter}", f"Standard deviation of ${letter}$", f"s_{letter}", sqrt(squares / (s.n - 1)),
            Convention("divisor-n", sqrt(squares / s.n), by_n),
        )
        for letter, squares in (("x", s.sxx), ("y", s.syy))
    )  # fmt: skip
    hint = "The covariance seems to divide by $n$ but the variances by n − 1. Use one divisor for all three."
    mixed = Slip("mixed-divisors", s.sxy / s.n / (sd_x * sd_y), hint)
    r = common.coefficient(sheet, "Pearson's correlation", "r", s.sxy, s.sxx, s.syy, mixed)
    sheet.let(None, "The same from the covariance", "r", covariance / (sd_x * sd_y))
    r2 = sheet.let("r2", "Coefficient of determination", "R^2", r**2)
    sheet.say(f"A straight line in either variable explains {percent(r2)} of the variation in the other.")
    return r


def _fisher_test(
    sheet: Sheet, r: Symbol, n: Symbol, rho: Symbol, alternative: str, alpha: Symbol
) -> tuple[Decision, Symbol, Symbol]:
    sheet.step(
        "fisher",
        "Fisher's Z test",
        r"Unless $\rho = 0$, the distribution of $r$ is skewed. Its transform $Z$ is nearly normal for any $\rho$.",
    )
    z = common.fisher_z(sheet, r)
    se = sheet.let("se", "Standard error of $Z$", "s_Z", 1 / sqrt(n - 3))
    statistic, slips = z / se, []
    if rho.value:
        statistic = (z - sheet.let(None, "The tested value, transformed", "Z_0", common.transformed(rho))) / se
        slips = [Slip("rho-not-transformed", (z - rho) / se, "The tested value must be transformed as well.")]
    u = sheet.let("z", "Standardized statistic", "U", statistic, *slips)
    return judge(sheet, u, laws.normal(), alpha, alternative, "_fisher"), z, se


def _trust(sheet: Sheet, x: Variable, y: Variable, alternative: str, alpha: Symbol) -> None:
    sheet.step("trust", "Can we trust it?", "The tests assume a normal pair: an oval cloud, with no bend or outlier.")
    check_normality(sheet, {x.name: x, y.name: y}, alpha, "The p-value and above all the interval may be off.")
    check_single_rows(sheet, x, y)
    for each in (x, y):
        caption = f"If {each.name} is normal, its values lie near the line."
        sheet.figure("common.normal_qq", "Normal Q–Q plot", caption, place="plots", values=each, y_title=each.title)
    columns = {"x": x.title, "y": y.title, "alternative": alternative, "alpha": float(alpha)}
    sheet.link("Correlate the ranks, which needs no normality", "spearman", **columns)
    sheet.link("Fit the line", "simple-regression", **columns)
