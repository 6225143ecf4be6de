"""One-way analysis of variance by a rank-based fit, with its pairwise comparisons."""

import numpy as np

from ...blocks.decision import decide, hypotheses, p_value, upper_quantile
from ...blocks.pairs import all_pairs, finding, pairs_plot, pairs_table, require_few_enough
from ...blocks.pairs_means import critical_from_range, range_quantile, range_tail
from ...blocks.sample import middle, require_spread
from ...declaration import ALPHA, Factor, Groups, Numbers, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...errors import InputError
from ...linear.refusals import check_magnitudes
from ...worked import Sheet, Slip, Solved, Symbol, sqrt
from . import r_code, theory
from .checks import check_spread
from .dispersion import (
    SCORES,
    dispersion,
    drop_df,
    drop_statistic,
    explain,
    reduction,
    residuals_of,
    robust_r2,
    say_if_not_unique,
)
from .fit import rank_fit, remembered, require_affordable
from .layout import require_levels
from .pictures import draw_residuals
from .scale import scales


@method(
    "rank-oneway",
    "Rank-based one-way ANOVA",
    chapter="robust",
    topic="Rank-based ANOVA",
    question="Do the groups differ, and by how much, if there are outliers?",
    inputs=(Numbers("y", "Response", "y_i"), Groups("group", "Group", "j")),
    options=(SCORES, ALPHA),
    asks=("reduction", "df1", "df2", "tau", "statistic", "critical", "p", "difference[*]", "se[*]"),
    words=("robust ANOVA", "oneway.rfit", "drop in dispersion", "Tukey–Kramer", "shift", "multiple comparisons"),
    theory=theory.ONEWAY,
    r=r_code.ONEWAY,
)
def rank_oneway(sheet: Sheet, y: Variable, group: Factor, scores: str, alpha: Symbol) -> None:
    require_levels(group)
    if len(y) == len(group):
        raise InputError(
            f"Every level of “{group.title}” has a single observation, so no degrees of freedom are left "
            "for the error. "
            "Pick a column with fewer groups, or add data."
        )
    require_spread(y)
    check_magnitudes([y.title], [y.value])
    require_few_enough(group.index)
    require_affordable(len(y), len(group) - 1)
    fit = remembered(
        y, scores, lambda: rank_fit([1.0 * (group.codes == j) for j in range(1, len(group))], y.value, scores)
    )

    sheet.step("model", "Model and hypotheses", r"The groups share one distribution, shifted to the locations $\mu_j$.")
    sheet.formula(f"{y.name} in row $i$, which belongs to group $j$", r"y_i = \mu_j + \varepsilon_i")
    hypotheses(sheet, r"all the locations $\mu_j$ are equal", "at least two of them differ", alpha)
    n, k = sheet.let("n", "Observations", "n", len(y)), sheet.let(None, "Groups", "g", len(group))

    sheet.step("reduced", "One location for all", "Under $H_0$ the residuals are the observations less their median.")
    sheet.let(None, f"Median of {y.name}", r"\tilde y", middle(y, "y"))
    step = explain(sheet, n, scores)
    plain = residuals_of(rank_fit((), y.value, scores), y.rows)
    before = dispersion(sheet, plain, n, step, "dispersion_reduced", "Dispersion", "D_0", before=[y])

    sheet.step(
        "full", "A location for each group",
        "A search shifts the groups until the dispersion is smallest. The median residual is then set to 0.",
    )  # fmt: skip
    levels = fit.coefficients[0] + np.append(0, fit.coefficients[1:])
    levels[np.abs(levels) <= fit.noise] = 0
    locations = sheet.column("location", "Location", r"\hat\mu_j", Symbol(r"\hat\mu_j", levels, group.index))
    sizes = Symbol("n_j", group.sizes, group.index, count=True)
    sheet.table("The groups", group.index, sizes, locations)
    say_if_not_unique(sheet, fit)
    sheet.figure(
        "robust.groups", "The groups", "Each group's observations and quartiles, with its rank-based location.",
        place="headline", y=y, codes=group.codes, locations=locations, levels=group.labels, x_title=group.title,
        y_title=y.title,
    )  # fmt: skip
    sheet.say("Each residual $e_i$ is now an observation less the location of its group.")
    e = residuals_of(fit, y.rows)
    own = Symbol(r"\hat\mu_j", levels[group.codes], y.rows)
    after = dispersion(sheet, e, n, step, "dispersion_full", "Dispersion", "D_1", before=[y, own])
    drop = sheet.let("reduction", "Reduction in dispersion", r"\mathrm{RD}", reduction(before, after))
    slip = Slip("groups-for-df", k, "The common location uses up one of the groups' degrees of freedom.")
    p = sheet.let("df1", "Shifts fitted", "p", k - 1, slip)

    if (tau := scales(sheet, fit, e, n, Symbol("p", len(group) - 1, count=True), scores).tau) is None:
        sheet.conclude(f"**{group.name} lowers the dispersion of {y.name} by {drop}**, but the drop cannot be tested.")
        return
    sheet.step("statistic", "The test statistic", r"A useless shift lowers the dispersion by about $\hat\tau/2$.")
    slip = Slip("total-df", n - 1, "These are the total degrees of freedom. Each group's location uses up one.")
    df = sheet.let("df2", "Residual degrees of freedom", r"\nu", n - k, slip)
    df1 = drop_df(sheet, p)
    statistic = sheet.let("statistic", "Test statistic", "F", *drop_statistic(drop, df1, tau))
    decision = decide(sheet, statistic, laws.f(df1, df), alpha, approximate=True)
    claim, r2 = f"location of {y.name} differs between levels of {group.name}", robust_r2(sheet, drop, df, tau)
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", f"robust $R^2 = {r2:2}$")
    _compare_pairs(sheet, y, locations, sizes, tau, k, df, alpha, fit.noise)

    sheet.step("trust", "Can we trust it?", "The groups may have any shape, but should have the same shape and spread.")
    if not sheet.is_rerun:
        draw_residuals(sheet, levels[group.codes], fit.residuals, y.rows)
        check_spread(sheet, fit, levels[group.codes])
    same = {"y": y.title, "group": group.title, "alpha": stored(alpha.value)}
    sheet.link(r"Test by ranks alone, with no need for $\hat\tau$", "kruskal-wallis", **same)
    sheet.link("Compare the means by least squares", "oneway-anova", **same)


def _compare_pairs(
    sheet: Sheet, y: Variable, locations: Symbol, sizes: Symbol, tau: Symbol, k: Symbol, df: Symbol, alpha: Symbol,
    noise: float,
) -> None:  # fmt: skip
    assert locations.index is not None
    sheet.step("pairs", "Each pair on its own", r"A t test for every pair, with $\hat\tau$ in place of $\hat\sigma$.")
    pairs, law = all_pairs(locations.index), laws.t(df)
    later, earlier = pairs.sides(locations)
    gaps = (later - earlier).floats
    shift = Solved(later - earlier, np.where(np.abs(gaps) <= 4 * noise, 0, gaps))
    d = sheet.column("difference", "Shift, the later level less the earlier", "d_k", shift, index=pairs.index)
    first, second = pairs.sides(sizes)
    one = Slip("one-group-only", tau * sqrt(1 / first), "Both locations are uncertain, so both group sizes enter.")
    se = sheet.column("se", "Standard error", "SE_k", tau * sqrt(1 / first + 1 / second), one, index=pairs.index)
    t = sheet.column("t", "Test statistic", "t_k", d / se)
    raw = p_value(sheet, "p_raw", t, law, "two-sided", label="Unadjusted p-value", symbol="p_k")
    c = upper_quantile(sheet, "critical_raw", "Critical value of $|t|$", "c_t", law, alpha, True)
    lower = sheet.column("lower_raw", "Lower bound", "L_k", d - c * se)
    upper = sheet.column("upper_raw", "Upper bound", "U_k", d + c * se)
    pairs_table(sheet, pairs, (raw - alpha).keys <= 0, d, se, t, raw, lower, upper, title="Pairs, unadjusted")

    sheet.step(
        "tukey", "All pairs together: Tukey–Kramer",
        r"Many tests give many chances of a false finding. Wider intervals hold that chance to about $\alpha$ in all.",
    )  # fmt: skip
    q = sheet.let("q", "Quantile of the studentized range", "q", range_quantile(1 - alpha, k, df))
    c = critical_from_range(sheet, "critical_tukey", "Critical value of $|t|$", "c_q", q)
    adjusted = sheet.column("p[*]", "Adjusted p-value", "p_k", range_tail(sqrt(2) * abs(t), k, df))
    lower = sheet.column("lower", "Lower bound", "L_k", d - c * se)
    upper = sheet.column("upper", "Upper bound", "U_k", d + c * se)
    differ = (adjusted - alpha).keys <= 0
    pairs_table(sheet, pairs, differ, d, adjusted, lower, upper, title="Pairs, by Tukey–Kramer")
    sheet.say(finding(pairs, differ, f"location of {y.name}", "Tukey–Kramer", alpha))
    pairs_plot(sheet, pairs, d, lower, upper, alpha, f"Shift in {y.title}", headline=False)
