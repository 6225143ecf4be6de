"""Dunnett's comparisons with a control."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from ...blocks.decision import COMPARISONS, allow_lower_critical, hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, group_means
from ...blocks.pairs import differences, pairs_plot, pairs_table, pairs_with
from ...blocks.pairs_means import pooled_se
from ...declaration import ALPHA, ALTERNATIVE, Factor, Level, RCode, Theory, Variable, method
from ...distributions import dunnett as dunnett_law
from ...distributions import laws
from ...worked import Call, Quantile, Sheet, Slip, Symbol, listing, lit, number
from ...worked.exact import floats
from .presenting import draw_groups, for_data
from .unequal import check_comparisons
from .variation import pooled_variance

_DIRECTED = {"two-sided": "|t_k|", "greater": "t_k", "less": "-t_k"}
_SINGLE = "This belongs to a single t test, not to several at once."

THEORY = Theory(
    use="One group is a control, and you ask which of the others differ from it, but not how they compare otherwise.",
    idea="There are only $a - 1$ comparisons, and they are correlated, since all contain the mean of the control. The "
    "critical value comes from the exact distribution of the largest of their t statistics. So it is lower than "
    "Bonferroni's or Tukey's, and still keeps the chance of any false finding at $\\alpha$.",
    assumptions=(
        "The observations are independent, and the groups are normal with one variance.",
        "The control was named before the data were seen.",
    ),
    formulas=(
        ("Test statistic", r"t_k = \frac{\bar Y_{k\cdot} - \bar Y_{0\cdot}}{\sqrt{MS_e (1/n_k + 1/n_0)}}"),
        ("Critical value, two-sided", r"P\left[ \max_k |T_k| \ge c \right] = \alpha"),
    ),
    results=(
        "Under $H_0$ the statistics follow a multivariate t distribution with $n - a$ degrees of freedom. Two of them "
        r"have correlation $\sqrt{n_k n_l / ((n_k + n_0)(n_l + n_0))}$, which is one half for equal sizes.",
    ),
    pitfalls=("Printed tables of Dunnett's critical values assume equal sizes.",),
)


def _r(options: Mapping[str, Any]) -> RCode:
    code = "group <- relevel(group, ref = control)\n" * ("control" in options)
    code += 'test <- glht(lm(y ~ group), linfct = mcp(group = "Dunnett"), alternative = alternative)\n'
    code += "set.seed(1)\n(result <- summary(test))\nconfint(test, level = 1 - alpha)"
    checks = {"difference[*]": "result$test$coefficients", "t[*]": "result$test$tstat"}
    note = "`multcomp` integrates by simulation, so its p-values and bounds vary in the third decimal."
    return for_data(options, RCode(code, checks, ("multcomp",), note))


@method(
    "dunnett",
    "Dunnett's comparisons with a control",
    chapter="anova",
    topic="Multiple comparisons",
    question="Which groups differ from the control?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(Level("control", "Control group", None, help="The first group, if none is picked."), ALTERNATIVE, ALPHA),
    asks=("ms_within", "df", "difference[*]", "se[*]", "t[*]", "critical", "p[*]"),
    words=("many-to-one", "placebo", "post hoc", "glht", "kontrolná populácia"),
    theory=THEORY,
    r=_r,
)
def dunnett(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    control: int | None, alternative: str, alpha: Symbol,
) -> None:  # fmt: skip
    pairs, name = pairs_with(group.index, control or 0), lit(group.labels[control or 0])
    sheet.step("model", "Hypotheses", f"The control is {group.name} {name}. Every other group is tested against it.")
    if control is None:
        sheet.note("No control was picked, so the first group is taken.")
    hypotheses(sheet, "its true mean equals the control's", f"it {COMPARISONS[alternative]} the control's", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    pooled = pooled_variance(sheet, groups)

    sheet.step("pairs", "Each group against the control", "Each difference is measured in standard errors.")
    difference = differences(sheet, pairs, groups.means, is_two_sided=alternative == "two-sided")
    se = pooled_se(sheet, pairs, groups.sizes, pooled.variance)
    t = sheet.column("t", "Test statistic", "t_k", difference / se)

    is_two_sided = alternative == "two-sided"
    sheet.step(
        "decision", "Decision",
        f"If $H_0$ holds for every group, the largest of the ${_DIRECTED[alternative]}$ follows Dunnett's "
        "distribution $D(h, df)$, worked out here for these group sizes.",
    )  # fmt: skip
    h, df = sheet.let(None, "Number of comparisons", "h", groups.a - 1), pooled.df
    sizes = groups.sizes.floats.astype(int)
    design = (int(sizes[control or 0]), tuple(sizes[pairs.later].tolist()), is_two_sided)
    level, single = alpha / 2 if is_two_sided else alpha, laws.t(df)
    critical = sheet.let(
        "critical", "Critical value", "c", Quantile("D_{#1}(#2, #3)", (1 - alpha, h, df), partial(_quantile, *design)),
        Slip("not-adjusted", single.quantile(1 - level), _SINGLE),
    )  # fmt: skip
    if is_two_sided:
        allow_lower_critical(sheet, critical)
    directed = {"two-sided": abs(t), "greater": t, "less": -t}[alternative]
    p = sheet.column(
        "p", "Adjusted p-value", "p_k", Call(r"P[D(#2, #3) \ge #1]", (directed, h, df), partial(_tail, *design)),
        Slip("not-adjusted", single.p_value(t, alternative), _SINGLE),
    )  # fmt: skip
    lower = None if alternative == "less" else sheet.column("lower", "Lower bound", "L_k", difference - critical * se)
    upper = (
        None if alternative == "greater" else sheet.column("upper", "Upper bound", "U_k", difference + critical * se)
    )
    differ = (p - alpha).keys <= 0
    bounds = [bound for bound in (lower, upper) if bound is not None]
    pairs_table(sheet, pairs, differ, difference, se, t, p, *bounds, title="The comparisons")
    pairs_plot(sheet, pairs, difference, lower, upper, alpha, f"Difference in mean {groups.response_title}")
    draw_groups(sheet, groups, {"control": groups.means[control or 0]}, headline=False)

    claim = f"mean {groups.response} {COMPARISONS[alternative]} that of the control ({name}) for"
    found = listing(group.labels[at] for at in pairs.later[differ])
    sentence = (
        f"The {claim} {group.name} {found}" if found else f"The data do not show that the {claim} any {group.name}"
    )
    sheet.conclude(rf"**{sentence}** (Dunnett, $\alpha = {number(alpha, 10)}$).", bool(found))
    check_comparisons(sheet, groups, pooled, alpha, "pairwise")


def _quantile(control: int, sizes: tuple[int, ...], two_sided: bool, probability: Any, _: Any, df: Any) -> float:
    if not 0 < float(probability) < 1 or df <= 0:  # a rounded operand, or a student's own number
        return math.nan
    return dunnett_law.quantile(float(probability), control, sizes, float(df), two_sided)


def _tail(control: int, sizes: tuple[int, ...], two_sided: bool, t: Any, _: Any, df: Any) -> Any:
    return dunnett_law.upper_tail(floats(t), control, sizes, float(df), two_sided) if df > 0 else math.nan
