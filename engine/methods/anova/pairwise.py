"""All pairwise comparisons of group means."""

from collections.abc import Mapping
from typing import Any

from ...blocks.decision import hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, GroupMeans, group_means
from ...blocks.pairs import Pairs, all_pairs, differences
from ...blocks.pairs_adjust import STEPWISE, r_adjusted
from ...blocks.pairs_means import PROCEDURES, compare_pairs, pooled_se
from ...declaration import ALPHA, Choice, Factor, RCode, Theory, Variable, method
from ...worked import Sheet, Slip, Symbol, listing, sqrt
from .presenting import draw_groups, for_data
from .unequal import (
    R_GROUPS,
    R_OMNIBUS_DF,
    VARIANCE_OPTIONS,
    Separate,
    check_comparisons,
    error_term,
    require_uncertain,
)

THEORY = Theory(
    use="An ANOVA says that some means differ, and you ask which pairs do.",
    idea="Each pair has a t statistic: its difference over its standard error. Among many pairs, some statistic is "
    "large by chance, so the bar is raised until the chance of any false finding is back at $\\alpha$. The methods "
    "differ in how they raise it. Tukey's is the sharpest for all pairs, Scheffé's also covers every contrast, and "
    "the others adjust the p-values of plain t tests. Only Fisher's LSD leaves the bar where it is.",
    assumptions=(
        "The observations are independent, and each group is normal or large.",
        "The variances are equal. If not, each pair gets its own standard error and degrees of freedom; Tukey's method "
        "is then called Games–Howell.",
    ),
    formulas=(
        ("Standard error", r"SE = \sqrt{MS_e \left( \frac{1}{n_k} + \frac{1}{n_l} \right)}"),
        ("Tukey–Kramer", r"|\bar Y_{k\cdot} - \bar Y_{l\cdot}| \ge \frac{q_{1-\alpha}(a, n - a)}{\sqrt 2} \, SE"),
        ("Scheffé", r"|\bar Y_{k\cdot} - \bar Y_{l\cdot}| \ge \sqrt{(a - 1) F_{1-\alpha}(a - 1, n - a)} \, SE"),
        ("Fisher's LSD", r"|\bar Y_{k\cdot} - \bar Y_{l\cdot}| \ge t_{1-\alpha/2}(n - a) \, SE"),
        ("Bonferroni, for $h$ pairs", r"|\bar Y_{k\cdot} - \bar Y_{l\cdot}| \ge t_{1-\alpha/(2h)}(n - a) \, SE"),
    ),
    results=(
        r"With equal sizes, Tukey's bound is $q \sqrt{MS_e/n_k}$ and the chance of any false finding is exactly "
        r"$\alpha$. With unequal sizes it is at most $\alpha$.",
        "Holm's method finds every pair that Bonferroni's finds, under the same assumptions.",
        "Benjamini–Hochberg and Benjamini–Yekutieli limit the expected share of false findings, not the chance of any.",
    ),
    pitfalls=(
        "Choose the method before seeing its results.",
        "Not differing is not transitive: A and C can differ although neither differs from B.",
        "The F test can reject although no pair differs, since it also sees other contrasts.",
    ),
)
_R_TESTS = {
    "tukey": ("ptukey(sqrt(2) * abs(t), a, df, lower.tail = FALSE)", "qtukey(1 - alpha, a, df) / sqrt(2)"),
    "scheffe": ("pf(t^2 / (a - 1), a - 1, df, lower.tail = FALSE)", "sqrt((a - 1) * qf(1 - alpha, a - 1, df))"),
}
_R_LEVELS = {"none": "alpha", "bonferroni": "alpha / length(t)", "sidak": "(1 - (1 - alpha)^(1 / length(t)))"}


def _r(options: Mapping[str, Any]) -> RCode:
    adjust, is_pooled = options["adjust"], options["equal_variances"]
    if adjust == "tukey" and is_pooled:
        code = "(tukey <- TukeyHSD(aov(y ~ group), conf.level = 1 - alpha))\nplot(tukey)"
        return for_data(options, RCode(code, {"difference[*]": "tukey$group[, 1]"}, note=_R_TUKEY))
    lines = [R_GROUPS + "a <- nlevels(group)", "i <- combn(a, 2)[1, ]; j <- combn(a, 2)[2, ]"]
    if is_pooled:
        lines += [
            "fit <- lm(y ~ group)",
            "se <- sigma(fit) * sqrt(1 / sizes[i] + 1 / sizes[j])",
            "df <- fit$df.residual",
        ]
    else:
        own = "se^4 / (v[i]^2 / (sizes[i] - 1) + v[j]^2 / (sizes[j] - 1))"
        df = own if options["df_from"] == "own" else R_OMNIBUS_DF
        lines += [
            "v <- variances / sizes",
            "varies <- v[i] + v[j] > 0; i <- i[varies]; j <- j[varies]",
            "se <- sqrt(v[i] + v[j])",
            f"df <- {df}",
        ]
    lines += ["difference <- means[j] - means[i]", "t <- difference / se"]
    checks, shown = {"t[*]": "t", "p[*]": "p"}, "difference, se, t, p"
    if adjust in _R_TESTS:
        p, critical = _R_TESTS[adjust]
    else:
        lines.append("raw <- 2 * pt(-abs(t), df)")
        p, critical = r_adjusted("raw", adjust), f"qt(1 - {_R_LEVELS.get(adjust)} / 2, df)"
    lines.append(f"p <- {p}")
    if adjust not in STEPWISE:
        lines.append(f"margin <- {critical} * se")
        checks["margin[*]"], shown = "margin", shown + ", lower = difference - margin, upper = difference + margin"
    lines.append(f'data.frame({shown},\n  row.names = paste(levels(group)[j], "-", levels(group)[i]))')
    if adjust == "tukey":
        return for_data(options, RCode("\n".join(lines), {"t[*]": "t"}, note=_R_TUKEY))
    note = "`pairwise.t.test` gives the p-values of the adjusted t tests. It uses Holm's method unless told otherwise."
    return for_data(options, RCode("\n".join(lines), checks, note="" if adjust == "scheffe" else note))


_R_TUKEY = "R's studentized range is accurate to about four digits, so its last digits and tiny p-values can differ."


@method(
    "pairwise",
    "Pairwise comparisons",
    chapter="anova",
    topic="Multiple comparisons",
    question="Which pairs of groups differ in their means?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(Choice("adjust", "Procedure", "tukey", PROCEDURES), *VARIANCE_OPTIONS, ALPHA),
    asks=("ms_within", "difference[*]", "se[*]", "tests", "level", "q", "critical", "margin[*]", "p[*]"),
    words=(
        "post hoc", "Tukey HSD", "Scheffé", "Fisher LSD", "Bonferroni", "Šidák", "Holm", "Games-Howell", "letters",
        "TukeyHSD", "pairwise.t.test", "cld", "mnohonásobné porovnávání", "párové porovnávania",
    ),
    theory=THEORY,
    r=_r,
)  # fmt: skip
def pairwise(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    adjust: str, equal_variances: bool, df_from: str, alpha: Symbol,
) -> None:  # fmt: skip
    pairs = all_pairs(group.index)
    sheet.step("model", "Hypotheses", f"Every pair of levels of {group.name} gets a test of its own.")
    hypotheses(sheet, "the two true means are equal", "they differ", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    error = error_term(sheet, groups, equal_variances, df_from)

    how = "Games–Howell" if adjust == "tukey" and not equal_variances else PROCEDURES[adjust]
    why = "Pair $k$ is a later group minus an earlier one. Its difference is measured in standard errors."
    sheet.step("pairs", f"The pairs: {how}", why)
    if isinstance(error, Separate):
        pairs = _with_standard_error(sheet, pairs, error)
    difference = differences(sheet, pairs, groups.means)
    if isinstance(error, Separate):
        se, df = _separate_se(sheet, pairs, groups, error)
    else:
        se, df = pooled_se(sheet, pairs, groups.sizes, error.variance), error.df
    found = compare_pairs(
        sheet, pairs, groups.means, difference, se, df, alpha, adjust, response=groups.response_title, how=how
    )
    sheet.conclude(found.finding, bool(found.differ.any()))
    draw_groups(sheet, groups, headline=adjust in STEPWISE)
    check_comparisons(sheet, groups, error, alpha, "pairwise", adjust=adjust)


def _with_standard_error(sheet: Sheet, pairs: Pairs, error: Separate) -> Pairs:
    """Two groups whose values do not vary have no standard error for their difference."""
    first, second = pairs.sides(error.of_means)
    varies = (first + second).floats > 0
    if varies.all():
        return pairs
    if not varies.any():
        require_uncertain(first + second)
    sheet.warn(
        f"Left out: {listing(pairs.names(~varies))}. In each of the two groups all values are the same, so their "
        "difference has no standard error and cannot be tested. For the same reason there are no letter groups."
    )
    return pairs.only(varies)


def _separate_se(sheet: Sheet, pairs: Pairs, groups: GroupMeans, error: Separate) -> tuple[Symbol, Symbol]:
    (v1, v2), (n1, n2) = pairs.sides(error.of_means), pairs.sides(groups.sizes)
    slip = Slip(
        "errors-added", sqrt(v1) + sqrt(v2), "Standard errors do not add. Add the variances, then take the root."
    )
    se = sheet.column("se", "Standard error", "SE_k", sqrt(v1 + v2), slip, index=pairs.index)
    if error.df is not None:
        return se, error.df
    df = sheet.column(
        "df", "Degrees of freedom", "df_k", (v1 + v2) ** 2 / (v1**2 / (n1 - 1) + v2**2 / (n2 - 1)),
        Slip("pooled-df", n1 + n2 - 2, "These degrees of freedom belong to equal variances, not to Welch."),
        index=pairs.index,
    )  # fmt: skip
    return se, df
