"""Welch's one-way ANOVA, for unequal variances."""

from collections.abc import Mapping
from typing import Any

from ...blocks.decision import decide, hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, group_means
from ...blocks.pairs import MOST_COMPARED
from ...declaration import ALPHA, Factor, Flag, RCode, Theory, Variable, method
from ...distributions import laws
from ...worked import Sheet, Slip, Symbol, maximum, total
from .normality import check_normality
from .presenting import draw_groups, for_data, same_data
from .variation import group_variances, welch_df, welch_weights

THEORY = Theory(
    use="You ask whether the means of independent groups differ, and their variances may be unequal.",
    idea="No pooled variance makes sense, so each mean is weighted by its own precision. The weights are only "
    "estimates, and the test pays for that with a correction and with fewer degrees of freedom.",
    assumptions=(
        "The observations are independent.",
        "Each group is normal, or large.",
        "No group is tiny: the F distribution is approximate.",
    ),
    formulas=(
        ("Weights", r"w_i = \frac{n_i}{s_i^2}, \quad h_i = \frac{w_i}{\sum_l w_l}"),
        ("Weighted mean", r"\bar Y_w = \sum_i h_i \bar Y_{i\cdot}"),
        ("Allowance", r"G = \sum_i \frac{(1 - h_i)^2}{n_i - 1}"),
        ("Test statistic", r"F = \frac{\sum_i w_i (\bar Y_{i\cdot} - \bar Y_w)^2 / (a - 1)}{1 + 2(a - 2) G/(a^2 - 1)}"),
        ("Degrees of freedom", r"df_w = \frac{a^2 - 1}{3G}"),
    ),
    results=(
        "Under $H_0$, $F$ follows approximately $F(a - 1, df_w)$ (Welch 1951).",
        "With two groups, $F$ is the square of Welch's t statistic, with the same degrees of freedom.",
        r"If the sample variances are all equal, $\bar Y_w$ is the grand mean and the numerator is the ordinary $F$.",
    ),
    pitfalls=("$df_w$ is rarely a whole number. R keeps the fraction; for a printed table, round it down.",),
)


def _r(options: Mapping[str, Any]) -> RCode:
    df = "floor(test$parameter[2])" if options["round_df"] else "test$parameter[2]"
    code = f"""
        (test <- oneway.test(y ~ group, var.equal = FALSE))
        df <- {df}
        (p <- pf(test$statistic, test$parameter[1], df, lower.tail = FALSE))"""
    return for_data(options, RCode(code, {"statistic": "test$statistic", "df2": "df", "p": "p"}))


@method(
    "welch-anova",
    "Welch's ANOVA",
    chapter="anova",
    topic="One factor",
    question="Do several groups have the same mean, if their variances differ?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(Flag("round_df", "Round the degrees of freedom down", False, convention=True), ALPHA),
    asks=("variance[*]", "weight[*]", "weighted_mean", "statistic", "df1", "df2", "critical", "p"),
    words=("unequal variances", "heteroscedastic", "oneway.test", "Welchov F-test", "nehomogenita rozptylov"),
    theory=THEORY,
    r=_r,
)
def welch_anova(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None, round_df: bool, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step("model", "Model and hypotheses", "Each group has its own mean, and also its own variance.")
    sheet.formula("", r"Y_{ij} \sim N(\mu_i, \sigma_i^2)")
    hypotheses(sheet, r"all the means $\mu_i$ are equal", "at least two of them differ", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    welch = welch_weights(sheet, groups, group_variances(sheet, groups))

    sheet.step("statistic", "Test statistic", "How far the means lie from their weighted mean, each by its weight.")
    a, means = groups.a, groups.means
    hint = "This is the ordinary grand mean. Here the means are weighted by $w_i$, not by the sizes."
    centre = sheet.let(
        "weighted_mean", "Weighted mean", r"\bar Y_w", total(welch.shares * means),
        Slip("ordinary-grand-mean", total(groups.sizes * means) / groups.n, hint),
    )  # fmt: skip
    between = sheet.let(None, "Weighted sum of squares", "S_w", total(welch.weights * (means - centre) ** 2))
    df1 = sheet.let("df1", "Degrees of freedom between groups", "df_A", a - 1)
    correction = sheet.let("correction", "Correction", "C", 1 + 2 * (a - 2) * welch.penalty / (a**2 - 1))
    statistic = sheet.let(
        "statistic", "Test statistic", "F", between / (df1 * correction),
        Slip("not-corrected", between / df1, "The division by the correction $C$ is missing."),
    )  # fmt: skip
    df2 = welch_df(sheet, "df2", groups, welch, round_df)

    decision = decide(sheet, statistic, laws.f(df1, df2), alpha, approximate=True)
    excess = df1 * maximum(statistic - 1, 0)
    omega2 = sheet.let("omega2", "Effect size, approximately", r"\omega^2", excess / (excess + groups.n))
    claim = f"mean {groups.response} differs between {groups.named}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", rf"$\omega^2 = {omega2:2}$")
    draw_groups(sheet, groups, {"weighted mean": centre})

    sheet.step("trust", "Can we trust it?", "The variances may differ, but the groups should still be normal or large.")
    check_normality(sheet, groups, alpha)
    same = same_data(groups, alpha) | {"equal_variances": False}
    if len(group) <= MOST_COMPARED:
        sheet.link("Which pairs differ? The Games–Howell method", "pairwise", **same)
    sheet.link("Test a contrast of the means", "contrast", **same)
