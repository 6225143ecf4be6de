"""The Kruskal–Wallis test."""

from ...blocks.groups import GROUP, RESPONSE
from ...blocks.ranking import Ranking
from ...declaration import ALPHA, Factor, Variable, method
from ...worked import Sheet, Slip, Symbol, percent, total
from . import nulls, omnibus, pooled, r_code
from .checks import check_shapes, trust_step
from .theory.several import KRUSKAL_WALLIS
from .variants import side_by_side


@method(
    "kruskal-wallis",
    "Kruskal–Wallis test",
    chapter="ranks",
    topic="Several groups",
    question="Do some of several groups tend to larger values than others?",
    inputs=(RESPONSE, GROUP),
    options=(ALPHA, omnibus.CORRECT_TIES),
    asks=("rank[*]", "rank_sum[*]", "uncorrected", "tie_correction", "statistic", "df", "critical", "p"),
    words=(
        "H test", "ANOVA on ranks", "nonparametric ANOVA", "compare medians", "kruskal.test", "kruskal",
        "Kruskalův–Wallisův test",
    ),
    theory=KRUSKAL_WALLIS,
    r=r_code.kruskal_wallis,
)  # fmt: skip
def kruskal_wallis(sheet: Sheet, y: Variable, group: Factor, alpha: Symbol, correct_ties: bool) -> None:
    pooled.same_distribution(sheet, y, group, alpha)
    ranking = pooled.rank_together(sheet, y, group)
    groups = pooled.rank_sums(sheet, group, ranking)

    why = "$Q$ (many books write $H$) is 0 when all groups have the same mean rank, and grows as they draw apart."
    sheet.step("statistic", "Test statistic", why)
    plain = _uncorrected(sheet, groups)
    factor = pooled.tie_factor(sheet, ranking, groups.n**3 - groups.n)
    statistic, corrected = omnibus.corrected_or_not(sheet, plain, factor, "Q_K", correct_ties)
    df = omnibus.degrees_of_freedom(sheet, groups.a)
    effect = _by_sums_of_squares(sheet, groups, ranking, corrected.latex)

    decision = omnibus.chi_square_decision(sheet, statistic, df, alpha)
    pooled.conclude(sheet, decision, y, group, rf"effect size $\varepsilon^2 = {effect:2}$")

    null = nulls.kruskal_wallis(pooled.true_ranks(y), group.sizes)
    exact = omnibus.exact_step(sheet, corrected, null, alpha, "ways to deal the ranks into groups of these sizes", "Q")
    if null is not None and ranking.has_ties:
        omnibus.tabulated(sheet, corrected, nulls.kruskal_wallis(nulls.untied(len(y)), group.sizes), alpha, r"h_\alpha")
    users = "Kohonen's $K$; R's `kruskal.test`; scipy's `kruskal`"
    users = "Pokora's $Q_K$; " * ranking.has_ties + users
    side_by_side(sheet, omnibus.tie_variants(plain, corrected, df, "Pokora's $Q$; Donoho's $H$", users) + exact, alpha)

    trust_step(sheet)
    omnibus.check_approximation(sheet, group.sizes.min() < 5, "at least 5 observations in every group", exact)
    check_shapes(sheet, y, group)
    pooled.draw_groups(sheet, y, group)
    pooled.link(sheet, "Which pairs differ?", "rank-pairwise", y, group, alpha)
    if pooled.varies_within(y, group):
        pooled.link(sheet, "Compare the means by one-way ANOVA", "oneway-anova", y, group, alpha)


def _uncorrected(sheet: Sheet, groups: pooled.RankSums) -> Symbol:
    n, sizes, sums = groups.n, groups.sizes, groups.sums
    squares = sheet.let(
        None, "Squared rank sums, each over the size of its group", "S", total(sums**2 / sizes),
        Slip("sizes-left-out", total(sums**2), "Each squared rank sum must be divided by the size of its group."),
        Slip("means-for-sums", total(groups.means**2 / sizes), "This squares the mean ranks. Square the rank sums."),
    )  # fmt: skip
    scaled = 12 / (n * (n + 1)) * squares
    return sheet.let(
        "uncorrected", "Statistic before any tie correction", "Q", scaled - 3 * (n + 1),
        Slip("last-term-left-out", scaled, "The last term, $3(n + 1)$, has not been subtracted."),
    )  # fmt: skip


def _by_sums_of_squares(sheet: Sheet, groups: pooled.RankSums, ranking: Ranking, symbol: str) -> Symbol:
    sheet.step(
        "squares",
        "A second route: sums of squares",
        "The test is an analysis of variance on the ranks. Worked that way, as Kohonen does, it needs no separate "
        "tie correction.",
    )
    n = groups.n
    centre = sheet.let("grand_mean_rank", "Mean of all ranks", r"\bar R", (n + 1) / 2)
    between = sheet.let(
        "ss_between", "Sum of squares between groups", "S_A", total(groups.sizes * (groups.means - centre) ** 2)
    )
    whole = sheet.let("ss_total", "Total sum of squares", "S_T", total((ranking.ranks - centre) ** 2, "i,j"))
    sheet.let(None, "The statistic again", symbol, (n - 1) * between / whole)
    effect = sheet.let("effect_size", "Effect size", r"\varepsilon^2", between / whole)
    sheet.say(f"The groups account for {percent(effect)} of the variation in the ranks.")
    return effect
