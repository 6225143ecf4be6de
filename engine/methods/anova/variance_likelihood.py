"""The likelihood-ratio test of equal variances."""

from ...blocks.decision import decide, hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, group_means, squares_within
from ...declaration import ALPHA, Factor, Theory, Variable, method
from ...distributions import laws
from ...worked import Sheet, Slip, Symbol, ln, total
from .presenting import draw_spreads, same_data, with_summaries
from .spread_tests import conclude_on_variances, log_ratio_sum, needs_normality
from .variation import require_own_variances, require_varying

_LEAST_FOR_CHI_SQUARE = 20

THEORY = Theory(
    use="You ask whether independent normal groups have the same variance, and the groups are large.",
    idea="Fit the normal model twice by maximum likelihood: once with a variance for each group, and once with one "
    "variance for all. If the first fit is much more likely, the variances differ.",
    assumptions=("The observations are independent, and each group is normal.", "The groups are large."),
    formulas=(
        ("Variance of one group", r"\hat\sigma_i^2 = \frac{1}{n_i} \sum_j (Y_{ij} - \bar Y_{i\cdot})^2"),
        ("Common variance", r"\hat\sigma^2 = \frac{1}{n} \sum_i n_i \hat\sigma_i^2"),
        ("Test statistic", r"U = -2 \ln \lambda = \sum_i n_i \ln \frac{\hat\sigma^2}{\hat\sigma_i^2}"),
    ),
    results=(r"By Wilks's theorem, $U$ tends to $\chi^2(a - 1)$ under $H_0$, which has $a - 1$ fewer parameters.",),
    pitfalls=(
        "Maximum likelihood divides by $n_i$, not by $n_i - 1$.",
        "In small groups the test rejects too often. Bartlett's test is the corrected version.",
    ),
)

R = with_summaries(
    """
    sizes <- tapply(y, group, length)
    variances <- tapply(y, group, function(v) base::mean((v - base::mean(v))^2))
    (U <- sum(sizes * log(weighted.mean(variances, sizes) / variances)))
    (p <- pchisq(U, nlevels(group) - 1, lower.tail = FALSE))""",
    {"statistic": "U", "p": "p"},
)


@method(
    "variance-likelihood-ratio",
    "Likelihood-ratio test of equal variances",
    chapter="anova",
    topic="Equal variances",
    question="Is a variance for each group much more likely than one for all?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(ALPHA,),
    asks=("variance[*]", "pooled", "statistic", "df", "critical", "p"),
    words=("LRT", "Wilks", "homogeneity of variances", "test pomerom vierohodnosti", "homogenita rozptylov"),
    theory=THEORY,
    r=R,
)
def variance_likelihood_ratio(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step("model", "Hypotheses", r"Group $i$ is a sample from $N(\mu_i, \sigma_i^2)$.")
    hypotheses(sheet, r"all the variances $\sigma_i^2$ are equal", "at least two of them differ", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    require_own_variances(groups)

    why = "Maximum likelihood divides a sum of squares by the number of observations, not by the degrees of freedom."
    sheet.step("variances", "Variances by maximum likelihood", why)
    sizes, squares = groups.sizes, squares_within(sheet, groups)
    require_varying(groups, squares)
    variances = sheet.column(
        "variance", "Variance", r"\hat\sigma_i^2", squares / sizes,
        Slip("unbiased-variances", squares / (sizes - 1), "Maximum likelihood divides by the size, not by n − 1."),
    )  # fmt: skip
    sheet.table("The variances", groups.index, sizes, squares, variances)
    pooled = sheet.let("pooled", "Common variance under $H_0$", r"\hat\sigma^2", total(sizes * variances) / groups.n)

    sheet.step("statistic", "Test statistic", "Twice the log-likelihood gained by giving each group its own variance.")
    gain = log_ratio_sum(sizes, pooled, variances)
    statistic = sheet.let(
        "statistic", "Test statistic", "U", gain,
        Slip("not-doubled", gain / 2, r"This is $-\ln \lambda$. The statistic is twice that."),
        Slip("decimal-logs", gain / ln(10), "This uses logarithms to base 10. The formula has natural ones."),
    )  # fmt: skip
    slip = Slip("groups-for-df", groups.a, "Count the parameters that $H_0$ saves: it still has one variance.")
    df = sheet.let("df", "Degrees of freedom", "df", groups.a - 1, slip)

    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    conclude_on_variances(sheet, decision, groups, variances)
    draw_spreads(sheet, groups, variances, pooled)
    if sizes.floats.min() < _LEAST_FOR_CHI_SQUARE:
        sheet.note(r"With groups this small, the $\chi^2$ p-value tends to be too low. Bartlett's test corrects it.")
    needs_normality(sheet, groups, alpha)
    sheet.link("Correct the test for small samples", "bartlett", **same_data(groups, alpha))
