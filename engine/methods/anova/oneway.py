"""One-way analysis of variance."""

from ...blocks.anova_table import Source, anova_table
from ...blocks.decision import decide, hypotheses
from ...blocks.groups import (
    RAW_OR_SUMMARY,
    RAW_OR_SUMMARY_FORMS,
    GroupMeans,
    grand_mean,
    group_means,
)
from ...blocks.pairs import MOST_COMPARED
from ...declaration import ALPHA, Factor, Theory, Variable, method
from ...distributions import laws
from ...linear import quoted
from ...worked import Sheet, Slip, Symbol, percent, total
from .homogeneity import check_equal_variances
from .normality import check_normality
from .presenting import draw_groups, same_data, with_summaries
from .variation import squares_between, variation_within, within_df_slips

THEORY = Theory(
    use="One measured quantity, in two or more independent groups, and you ask whether the group means differ.",
    idea="Group means always differ a little by chance. How much chance can do is told by the scatter inside the "
    "groups. The test divides the variation between the means by the variation within the groups: a ratio near 1 is "
    "what chance gives, and a large ratio points to real differences.",
    assumptions=(
        "The observations are independent, within groups and between them.",
        "Each group is normal. This matters less in large groups of similar size.",
        "All groups have the same variance. This matters most when the sizes differ.",
    ),
    formulas=(
        ("Between groups", r"S_A = \sum_i n_i (\bar Y_{i\cdot} - \bar Y_{\cdot\cdot})^2"),
        ("Within groups", r"S_e = \sum_i \sum_j (Y_{ij} - \bar Y_{i\cdot})^2"),
        ("Test statistic", r"F = \frac{S_A/(a - 1)}{S_e/(n - a)}"),
    ),
    results=(
        "The total sum of squares splits in two: $S_T = S_A + S_e$.",
        r"$S_e/\sigma^2 \sim \chi^2(n - a)$ whether or not $H_0$ holds, so $MS_e$ estimates $\sigma^2$ without bias.",
        r"Under $H_0$, $S_A/\sigma^2 \sim \chi^2(a - 1)$, independently of $S_e$. Hence $F \sim F(a - 1, n - a)$.",
    ),
    pitfalls=(
        "A significant $F$ says that some means differ, not which. Compare the pairs with Tukey's or Scheffé's method.",
        r"A t test for every pair is no substitute: the chance of some false finding grows well past $\alpha$.",
    ),
)


R = with_summaries(
    """
    tapply(y, group, base::mean)
    (table <- anova(lm(y ~ group)))
    (critical <- qf(1 - alpha, table$Df[1], table$Df[2]))""",
    {"ss_between": "table[1, 2]", "statistic": "table[1, 4]", "p": "table[1, 5]", "critical": "critical"},
    note="`oneway.test` does Welch's test unless it is given `var.equal = TRUE`.",
)


@method(
    "oneway-anova",
    "One-way ANOVA",
    chapter="anova",
    topic="One factor",
    question="Do several groups have the same mean?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(ALPHA,),
    asks=(
        "mean[*]", "grand_mean", "ss_between", "ss_within", "ss_total", "df1", "df2", "ms_between", "ms_within",
        "statistic", "critical", "p",
    ),
    words=(
        "analysis of variance", "single factor", "F test", "compare means", "aov", "anova", "oneway.test",
        "analýza rozptylu", "jednoduché třídění", "jednofaktorový model", "analyse de la variance",
    ),
    theory=THEORY,
    r=R,
)  # fmt: skip
def oneway_anova(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step(
        "model", "Model and hypotheses", r"Each observation is the true mean $\mu_i$ of its group, plus an error."
    )
    sheet.formula("", r"Y_{ij} = \mu_i + \varepsilon_{ij}, \quad \varepsilon_{ij} \sim N(0, \sigma^2)")
    hypotheses(sheet, r"all the means $\mu_i$ are equal", "at least two of them differ", alpha)

    groups = group_means(sheet, y, group, n, mean, sd)
    overall = grand_mean(sheet, groups)
    between = squares_between(sheet, groups, overall)

    squares, within = variation_within(sheet, groups)
    whole = sheet.let("ss_total", "Total sum of squares", "S_T", between + within)
    if y is not None:
        sheet.let(None, "Check: the same from the observations themselves", "S_T", total((y - overall) ** 2, "i,j"))

    sheet.step("table", "ANOVA table", "A sum of squares divided by its degrees of freedom is a variance.")
    a, size = groups.a, groups.n
    df1 = sheet.let(
        "df1", "Degrees of freedom between groups", "df_A", a - 1,
        Slip("groups-for-df", a, "The grand mean uses up one of the groups' degrees of freedom."),
    )  # fmt: skip
    df2 = sheet.let(
        "df2", "Degrees of freedom within groups", "df_e", size - a,
        *within_df_slips(groups),
    )  # fmt: skip
    ms_between = sheet.let("ms_between", "Mean square between groups", "MS_A", between / df1)
    ms_within = sheet.let("ms_within", "Mean square within groups", "MS_e", within / df2)
    statistic = sheet.let(
        "statistic", "Test statistic", "F", ms_between / ms_within,
        Slip("sums-for-means", between / within, "This compares the sums of squares. Divide each by its df first."),
        Slip("upside-down", ms_within / ms_between, "The ratio is upside down: between groups goes on top."),
    )  # fmt: skip
    law = laws.f(df1, df2)
    anova_table(
        sheet,
        [
            Source(f"Between groups ({group.name})", df1, between, ms_between, statistic, law.upper(statistic)),
            Source("Within groups", df2, within, ms_within),
            Source("Total", df1 + df2, whole),
        ],
    )

    decision = decide(sheet, statistic, law, alpha)
    eta2 = sheet.let("eta2", "Effect size", r"\eta^2", between / whole)
    sheet.say(f"The groups account for {percent(eta2)} of the variation.")
    decision.conclude(
        sheet,
        f"The mean {groups.response} differs between {groups.named}",
        f"The data do not show that the mean {groups.response} differs between {groups.named}",
        rf"$\eta^2 = {eta2:2}$",
    )
    draw_groups(sheet, groups, {"grand mean": overall})

    sheet.step("trust", "Can we trust it?", "The F test assumes normal groups with equal variances.")
    if not check_equal_variances(sheet, groups, squares, alpha):
        sheet.link("Compare the means without assuming equal variances", "welch-anova", **same_data(groups, alpha))
    check_normality(sheet, groups, alpha)
    _follow_ups(sheet, groups, alpha)


def _follow_ups(sheet: Sheet, groups: GroupMeans, alpha: Symbol) -> None:
    sheet.step("next", "What next?", "The F test does not say which means differ, or by how much.")
    same = same_data(groups, alpha)
    if len(groups.group) <= MOST_COMPARED:
        sheet.link("Which pairs differ? Tukey's method", "pairwise", **same)
        sheet.link("Compare each group with a control", "dunnett", **same)
    sheet.link("Test a contrast of the means", "contrast", **same)
    sheet.link("Estimate the effect of each group", "anova-parameters", **same)
    if groups.y is not None:
        formula = f"{quoted(groups.y.title)} ~ factor({quoted(groups.group.title)})"
        sheet.link("Check the residuals", "check-assumptions", formula=formula)
        sheet.link("Compare the groups by ranks, without assuming normality", "kruskal-wallis", **same)
