"""Bartlett's test of equal variances."""

from ...blocks.decision import decide, hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, group_means
from ...declaration import ALPHA, Factor, Theory, Variable, method
from ...distributions import laws
from ...worked import Sheet, Slip, Solved, Symbol, ln, total
from .presenting import draw_spreads, with_summaries
from .spread_tests import conclude_on_variances, log_ratio_sum, needs_normality
from .variation import group_variances

THEORY = Theory(
    use="You ask whether independent normal groups have the same variance, often before an ANOVA.",
    idea="The log of an average is never less than the average of the logs, and the two are equal only if all the "
    "numbers are. So the gap between the log of the pooled variance and the average log of the group variances "
    "measures how unequal those are.",
    assumptions=(
        "The observations are independent.",
        "Each group is normal. This matters at every sample size: heavy tails look like unequal variances.",
        r"The $\chi^2$ distribution is approximate. It is good from about five observations per group.",
    ),
    formulas=(
        ("Pooled variance", r"s^2 = \frac{\sum_i (n_i - 1) s_i^2}{n - a}"),
        ("Correction", r"C = 1 + \frac{1}{3(a - 1)} \left( \sum_i \frac{1}{n_i - 1} - \frac{1}{n - a} \right)"),
        ("Test statistic", r"B = \frac{(n - a) \ln s^2 - \sum_i (n_i - 1) \ln s_i^2}{C}"),
    ),
    results=(
        r"Under $H_0$, $B$ follows approximately $\chi^2(a - 1)$.",
        "It is the likelihood-ratio statistic with degrees of freedom in place of sizes, divided by $C$. Both changes "
        "bring it closer to that distribution in small samples.",
    ),
    pitfalls=("If normality is in doubt, use Levene's test.", "The logarithms are natural ones."),
)


@method(
    "bartlett",
    "Bartlett's test",
    chapter="anova",
    topic="Equal variances",
    question="Do normal groups have the same variance?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(ALPHA,),
    asks=("variance[*]", "pooled", "uncorrected", "correction", "statistic", "df", "critical", "p"),
    words=("homogeneity of variances", "homoscedasticity", "K-squared", "bartlett.test", "homogenita rozptylov"),
    theory=THEORY,
    r=with_summaries(
        "(test <- bartlett.test(y, group))",
        {"statistic": "test$statistic", "p": "test$p.value"},
        note="The K-squared that R prints is the corrected statistic.",
    ),
)
def bartlett(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step("model", "Hypotheses", r"Group $i$ is a sample from $N(\mu_i, \sigma_i^2)$.")
    hypotheses(sheet, r"all the variances $\sigma_i^2$ are equal", "at least two of them differ", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    variances = group_variances(sheet, groups)
    a, sizes, within = groups.a, groups.sizes, groups.n - groups.a
    hint = "This is the plain average of the variances. Weight each by its degrees of freedom."
    pooled = sheet.let(
        "pooled", "Pooled variance", "s^2", total((sizes - 1) * variances) / within,
        Slip("unweighted-variances", total(variances) / a, hint),
    )  # fmt: skip

    why = "The log of the pooled variance exceeds the average log of the group variances by more, the more they differ."
    sheet.step("statistic", "Test statistic", why)
    gap = within * ln(pooled) - total((sizes - 1) * ln(variances))
    uncorrected = sheet.let(
        "uncorrected", "Before the correction", "Q", Solved(gap, log_ratio_sum(sizes - 1, pooled, variances).value),
        Slip("decimal-logs", gap / ln(10), "This uses logarithms to base 10. The formula has natural ones."),
        Slip(
            "sizes-for-df", groups.n * ln(pooled) - total(sizes * ln(variances)),
            "The logs are weighted by sizes here. Bartlett weights them by degrees of freedom.",
        ),
    )  # fmt: skip
    correction = sheet.let(
        "correction", "Correction for small samples", "C", 1 + (total(1 / (sizes - 1)) - 1 / within) / (3 * (a - 1))
    )
    statistic = sheet.let(
        "statistic", "Test statistic", "B", uncorrected / correction,
        Slip("not-corrected", uncorrected, "The division by the correction $C$ is missing."),
    )  # fmt: skip
    df = sheet.let("df", "Degrees of freedom", "df", a - 1, Slip("groups-for-df", a, "The pooled variance costs one."))

    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    conclude_on_variances(sheet, decision, groups, variances)
    draw_spreads(sheet, groups, variances, pooled)
    needs_normality(sheet, groups, alpha)
