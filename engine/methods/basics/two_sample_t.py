"""The t test for two independent samples: Student's pooled form, and Welch's."""

from collections.abc import Mapping
from typing import Any

from ...blocks.decision import COMPARISONS, RELATIONS, decide, hypotheses
from ...blocks.groups import (
    RAW_OR_SUMMARY,
    RAW_OR_SUMMARY_FORMS,
    TWO_GROUPS,
    GroupMeans,
    group_means,
    require_groups,
    require_variation_within,
    squares_within,
)
from ...blocks.interval import confidence_interval
from ...blocks.reversal import reversal
from ...declaration import ALPHA, ALTERNATIVE, Factor, Flag, Number, RCode, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...errors import InputError, quoted
from ...worked import Convention, Expr, Sheet, Slip, Symbol, floor, lit, minimum, sqrt
from ..anova.homogeneity import check_equal_variances
from ..anova.normality import check_normality
from ..anova.presenting import draw_groups, for_data, same_data
from . import theory
from .t_shared import INTERVAL_STEP, draw_interval, t_checks

_EQUAL = Flag(
    "equal_variances", "Assume equal variances", True, convention=True,
    help="On: Student's test, with the pooled variance. Off: Welch's test, which is R's default.",
)  # fmt: skip
_MU = Number("mu", "Tested difference", 0, r"\Delta_0", help="The first group's mean minus the second's, under H₀.")


def _r(options: Mapping[str, Any]) -> RCode:
    code = """
        (test <- t.test(y ~ group, mu = mu, var.equal = equal_variances, alternative = alternative,
                        conf.level = 1 - alpha))"""
    note = "`t.test` does Welch's test unless it is given `var.equal = TRUE`."
    return for_data(options, RCode(code, t_checks(options), note=note))


@method(
    "two-sample-t",
    "Two-sample t test",
    chapter="basics",
    topic="t tests and power",
    question="Do two independent groups have the same mean?",
    inputs=tuple(TWO_GROUPS if each.name == "group" else each for each in RAW_OR_SUMMARY),
    forms=RAW_OR_SUMMARY_FORMS,
    options=(_EQUAL, _MU, ALTERNATIVE, ALPHA),
    asks=("mean[*]", "variance[*]", "pooled_variance", "se", "statistic", "df", "critical", "p", "lower", "upper"),
    words=(
        "Student", "Welch", "Satterthwaite", "pooled variance", "independent samples", "unpaired", "t.test",
        "difference of means", "Cohen's d", "dvouvýběrový t-test", "dvojvýberový t-test",
        "comparaison de deux moyennes",
    ),
    theory=theory.TWO_SAMPLE_T,
    r=_r,
)  # fmt: skip
def two_sample_t(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    equal_variances: bool, mu: Symbol, alternative: str, alpha: Symbol,
) -> None:  # fmt: skip
    require_groups(group, 2, 2)
    first, second = (f"{group.name} {lit(label)}" for label in group.labels)
    variant = "one common variance (Student's test)" if equal_variances else "a variance each (Welch's test)"
    why = f"The two samples are independent and normal, with {variant}. "
    sheet.step("model", "Model and hypotheses", why + rf"$\Delta$ is the true mean of {first} minus that of {second}.")
    hypotheses(sheet, rf"$\Delta = \Delta_0 = {mu:15}$", rf"$\Delta {RELATIONS[alternative]} {mu:15}$", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    means = groups.means
    ours, is_harmless = f"Our difference is {first} minus {second}.", alternative == "two-sided"
    reversed_ = reversal("reversed-difference", means[1] - means[0], ours, is_harmless)
    difference = sheet.let("difference", "Difference of the means", "D", means[0] - means[1], reversed_)

    sheet.step("variances", "Variances", "The scatter inside the groups tells how far chance alone moves their means.")
    squares = squares_within(sheet, groups) if equal_variances or y is not None else _implied_squares(groups)
    require_variation_within(groups, squares)
    variances = _variances(sheet, groups, squares, equal_variances)
    sheet.step("statistic", "Test statistic", r"How many standard errors does the difference lie from $\Delta_0$?")
    se, df, spread = _pooled(sheet, groups, squares) if equal_variances else _welch(sheet, groups, variances)
    # Who takes the groups in the other order tests −Δ₀.
    mirrored = [reversal(reversed_.id, (difference + mu) / se, ours, is_harmless)] if is_harmless and mu.value else []
    statistic = sheet.let("statistic", "Test statistic", "T", (difference - mu) / se, *mirrored)
    decision = decide(sheet, statistic, laws.t(df), alpha, alternative, approximate=not equal_variances)

    sheet.step(*INTERVAL_STEP)
    interval = confidence_interval(sheet, difference, se, laws.t(df), alpha, alternative, of=r"$\Delta$")
    label = "Cohen's effect size: the distance in standard deviations"
    sheet.let("cohens_d", label, "d_C", (difference - mu) / sqrt(spread))
    claim = f"mean {groups.response} for {first} {COMPARISONS[alternative]} that for {second}"
    if mu.value != 0:
        claim = f"mean {groups.response} for {first} minus that for {second} {COMPARISONS[alternative]} {mu:15}"
    found = (f"difference {difference}", interval.prose)
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", *found)
    draw_interval(sheet, f"Difference of means, {' − '.join(group.labels)}", difference, interval, mu, "step")
    draw_groups(sheet, groups)

    assumed = "normal groups with equal variances" if equal_variances else "normal groups, but not equal variances"
    sheet.step("trust", "Can we trust it?", f"The test assumes {assumed}. If the rows are pairs, use the paired test.")
    same = same_data(groups, alpha) | {"alternative": alternative}
    if equal_variances and not check_equal_variances(sheet, groups, squares, alpha):
        prose = "Use Welch's test, which allows unequal variances"
        sheet.link(prose, "two-sample-t", **same, mu=stored(mu.value), equal_variances=False)
    check_normality(sheet, groups, alpha)
    if y is not None and mu.value == 0:
        sheet.link("Compare the groups by ranks, without assuming normality", "rank-sum", **same)


def _implied_squares(groups: GroupMeans) -> Symbol:
    """Welch's test on summaries has no need to show them."""
    assert groups.sd is not None
    return Symbol("S_{e,i}", ((groups.sizes - 1) * groups.sd**2).value, groups.index)


def _variances(sheet: Sheet, groups: GroupMeans, squares: Symbol, equal_variances: bool) -> Symbol:
    enough = groups.sizes.floats > 1
    if not enough.all():
        single = groups.group.labels[int(enough.argmin())]
        if not equal_variances:
            raise InputError(
                f"The group {quoted(single)} has a single observation, so it has no variance for Welch's test. "
                "Add observations, or assume equal variances."
            )
        sheet.note(f"The group {lit(single)} has a single observation, so it has no variance of its own.")
    if groups.sd is not None:
        unsquared = Slip("sd-not-squared", groups.sd.take(enough), "The standard deviations have not been squared.")
        return sheet.column("variance", "Variance", "s_i^{2}", groups.sd.take(enough) ** 2, unsquared, worked=(0, 1))
    sums, sizes = squares.take(enough), groups.sizes.take(enough)
    by_n = Slip("divided-by-n", sums / sizes, "This divides by $n_i$. A sample variance divides by n − 1.")
    return sheet.column("variance", "Variance", "s_i^{2}", sums / (sizes - 1), by_n, worked=(0, 1))


def _pooled(sheet: Sheet, groups: GroupMeans, squares: Symbol) -> tuple[Symbol, Symbol, Expr]:
    """The standard error, the degrees of freedom, and the variance that the effect size is measured in."""
    m, n = groups.sizes[0], groups.sizes[1]
    one_mean = Slip("one-mean-counted", m + n - 1, "Each of the two means uses up a degree of freedom.")
    df = sheet.let("df", "Degrees of freedom", r"\nu", m + n - 2, one_mean)
    slips = []
    if min(m.value, n.value) > 1:
        hint = "This is the plain average of the two variances. Weight each by its degrees of freedom."
        slips.append(Slip("unweighted-variances", (squares[0] / (m - 1) + squares[1] / (n - 1)) / 2, hint))
    label = "Pooled variance: both groups estimate the same one"
    pooled = sheet.let("pooled_variance", label, "s_p^2", (squares[0] + squares[1]) / df, *slips)
    se = sheet.let(
        "se", "Standard error of the difference", "SE", sqrt(pooled * (1 / m + 1 / n)),
        Slip("sizes-added", sqrt(pooled / (m + n)), "Add the reciprocals of the two sizes, not the sizes themselves."),
        Slip("root-left-out", pooled * (1 / m + 1 / n), "This is the variance of the difference. Take its root."),
    )  # fmt: skip
    return se, df, pooled


def _welch(sheet: Sheet, groups: GroupMeans, variances: Symbol) -> tuple[Symbol, Symbol, Expr]:
    m, n = groups.sizes[0], groups.sizes[1]
    v = sheet.column(None, "Variance of the mean", "v_i", variances / groups.sizes, worked=(0, 1))
    se = sheet.let(
        "se", "Standard error of the difference", "SE", sqrt(v[0] + v[1]),
        Slip("errors-added", sqrt(v[0]) + sqrt(v[1]), "Add the variances first, and then take the root."),
    )  # fmt: skip
    welch = (v[0] + v[1]) ** 2 / (v[0] ** 2 / (m - 1) + v[1] ** 2 / (n - 1))
    df = sheet.let(
        "df", "Welch's degrees of freedom, which need not be whole", r"\nu", welch,
        Convention("df-rounded-down", floor(welch), "The degrees of freedom are rounded down, for a printed table."),
        Convention("df-rounded", floor(welch + 0.5), "The degrees of freedom are rounded, for a printed table."),
        Convention("smaller-df", minimum(m, n) - 1, "This takes the smaller group's df, a cautious shortcut."),
        Slip("pooled-df", m + n - 2, "These degrees of freedom belong to the pooled test. Use Welch's formula."),
    )  # fmt: skip
    return se, df, (variances[0] + variances[1]) / 2
