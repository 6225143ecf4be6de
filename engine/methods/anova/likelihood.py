"""The likelihood-ratio test of equal means."""

from ...blocks.decision import decide, hypotheses
from ...blocks.groups import (
    RAW_OR_SUMMARY,
    RAW_OR_SUMMARY_FORMS,
    grand_mean,
    group_means,
)
from ...declaration import ALPHA, Factor, Theory, Variable, method
from ...distributions import laws
from ...worked import Sheet, Slip, Symbol, ln, p_equals
from .homogeneity import check_equal_variances
from .normality import check_normality
from .presenting import draw_groups, same_data, with_summaries
from .variation import squares_between, variation_within

THEORY = Theory(
    use="The question of the one-way ANOVA, answered by the general method of comparing likelihoods.",
    idea="Fit the normal model twice by maximum likelihood: with a mean for each group, and with one mean for all. "
    "Each maximum depends only on the variance left unexplained, so the test compares those two variances.",
    assumptions=(
        "The observations are independent, and the groups are normal with one variance.",
        r"The sample is large, for the $\chi^2$ distribution to hold.",
    ),
    formulas=(
        ("Variances", r"\hat\sigma_0^2 = \frac{S_T}{n}, \quad \hat\sigma^2 = \frac{S_e}{n}"),
        ("Test statistic", r"U = -2 \ln \lambda = n \ln \frac{\hat\sigma_0^2}{\hat\sigma^2}"),
        ("In terms of F", r"U = n \ln \left( 1 + \frac{a - 1}{n - a} F \right)"),
    ),
    results=(
        r"By Wilks's theorem, $U$ tends to $\chi^2(a - 1)$ under $H_0$.",
        "$U$ rises with $F$, so the F test is the likelihood-ratio test with its exact distribution.",
    ),
    pitfalls=(r"In small samples the $\chi^2$ p-value is too low. Report that of the F test.",),
)

R = with_summaries(
    """
    (U <- 2 * as.numeric(logLik(lm(y ~ group)) - logLik(lm(y ~ 1))))
    (p <- pchisq(U, nlevels(group) - 1, lower.tail = FALSE))""",
    {"statistic": "U", "p": "p"},
)


@method(
    "anova-likelihood-ratio",
    "Likelihood-ratio test of equal means",
    chapter="anova",
    topic="One factor",
    question="Is a mean for each group much more likely than one for all?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(ALPHA,),
    asks=("ss_between", "ss_within", "variance_null", "variance", "statistic", "df", "critical", "p"),
    words=("LRT", "Wilks", "logLik", "lrtest", "test pomerom vierohodnosti"),
    theory=THEORY,
    r=R,
)
def anova_likelihood_ratio(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step("model", "Hypotheses", r"Group $i$ is a sample from $N(\mu_i, \sigma^2)$.")
    hypotheses(sheet, r"all the means $\mu_i$ are equal", "at least two of them differ", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    overall = grand_mean(sheet, groups)
    between = squares_between(sheet, groups, overall)

    squares, within = variation_within(sheet, groups)

    why = "The less variance a model leaves unexplained, the larger its likelihood. Maximum likelihood divides by $n$."
    sheet.step("statistic", "The two fits compared", why)
    a, size = groups.a, groups.n
    hint = "This divides by the degrees of freedom. Maximum likelihood divides by the number of observations."
    null = sheet.let(
        "variance_null", "Variance about one common mean", r"\hat\sigma_0^2", (between + within) / size,
        Slip("unbiased-variances", (between + within) / (size - 1), hint),
    )  # fmt: skip
    full = sheet.let(
        "variance", "Variance about the group means", r"\hat\sigma^2", within / size,
        Slip("unbiased-variances", within / (size - a), hint),
    )  # fmt: skip
    gain = size * ln(null / full)
    statistic = sheet.let(
        "statistic", "Test statistic", "U", gain,
        Slip("not-doubled", gain / 2, r"This is $-\ln \lambda$. The statistic is twice that."),
        Slip("decimal-logs", gain / ln(10), "This uses logarithms to base 10. The formula has natural ones."),
    )  # fmt: skip
    f = sheet.let("f", "The F statistic of the ANOVA", "F", (between / (a - 1)) / (within / (size - a)))
    sheet.let(None, "It gives the same", "U", size * ln(1 + (a - 1) / (size - a) * f))
    slip = Slip("groups-for-df", a, "Count the parameters that $H_0$ saves: it still has one mean.")
    df = sheet.let("df", "Degrees of freedom", "df", a - 1, slip)

    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    eta2 = sheet.let("eta2", "Effect size", r"\eta^2", 1 - full / null)
    claim = f"mean {groups.response} differs between {groups.named}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", rf"$\eta^2 = {eta2:2}$")
    draw_groups(sheet, groups, {"grand mean": overall})

    why = r"The $\chi^2$ distribution holds in large samples. The F test is the same test with its exact distribution."
    sheet.step("trust", "Can we trust it?", why)
    exact = sheet.let("p_exact", "Exact p-value", "p_F", laws.f(a - 1, size - a).upper(f))
    if (exact.value <= alpha.value) != decision.rejected:
        sheet.warn(f"The exact F test decides otherwise (${p_equals(exact)}$). In a sample this small, trust that one.")
    sheet.link("See the F test worked out", "oneway-anova", **same_data(groups, alpha))
    check_equal_variances(sheet, groups, squares, alpha)
    check_normality(sheet, groups, alpha)
