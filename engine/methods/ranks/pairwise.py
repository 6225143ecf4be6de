"""Which pairs of groups differ, by ranks or by medians."""

import numpy as np

from ...blocks.decision import hypotheses
from ...blocks.groups import GROUP, RESPONSE
from ...blocks.pairs import Pairs, all_pairs, differences, finding, letters_table
from ...blocks.pairs_adjust import ADJUSTMENTS
from ...blocks.ranking import Ranking
from ...blocks.sample import middle
from ...declaration import ALPHA, Choice, Factor, Variable, method
from ...distributions import laws
from ...errors import InputError, quoted
from ...worked import Convention, Expr, Sheet, Slip, Symbol, sqrt, total
from . import pair_rules, pair_tests, pooled, r_code
from .above_median import count_above
from .checks import check_shapes, trust_step
from .theory.several import PAIRWISE

TESTS = {
    "dunn": "Dunn's test",
    "conover": "Conover's test",
    "wilcoxon": "Wilcoxon's rank-sum tests",
    "nemenyi": "Neményi's test on mean ranks",
    "chi-square": "χ² bound on mean ranks",
    "median": "Median tests",
    "nemenyi-median": "Neményi's test on the shares above the median",
}
_ADJUSTED = ("dunn", "conover", "wilcoxon", "median")
ADJUST = Choice(
    "adjust", "Adjust the p-values by", "holm", {"none": "no adjustment", **ADJUSTMENTS}, when={"test": _ADJUSTED}
)
_USERS = {
    "dunn": "By default R's `dunn.test` prints half of each unadjusted p-value, to be compared with $\\alpha/2$.",
    "conover": "Without adjustment this gives the letter groups of Pokora's lecture, from R's `agricolae::kruskal`.",
    "wilcoxon": "With Bonferroni's adjustment this is Kohonen's method. R's `pairwise.wilcox.test` defaults to Holm's.",
    "nemenyi": "The test is made for groups of equal size. With unequal sizes, or with ties, it is cautious.",
    "chi-square": "This is the bound in Pokora's lecture. It applies to mean ranks, though the slide writes rank sums.",
    "median": "Without adjustment these are the comparisons in Pokora's lecture, from `agricolae::Median.test`.",
    "nemenyi-median": r"This is the Neményi test of Pokora's lecture. The slide's $q_\alpha$ is our $c = q/\sqrt 2$.",
}


@method(
    "rank-pairwise",
    "Pairwise comparisons by ranks",
    chapter="ranks",
    topic="Several groups",
    question="After a rank test of several groups, which pairs differ?",
    inputs=(RESPONSE, GROUP),
    options=(
        Choice("test", "Test", "dunn", TESTS),
        ADJUST,
        ALPHA,
    ),
    asks=("mean_rank[*]", "difference[*]", "u[*]", "statistic[*]", "critical", "margin[*]", "p[*]"),
    words=(
        "post hoc", "multiple comparison", "Dunn", "Conover", "Nemenyi", "Neményi", "letter groups", "Bonferroni",
        "pairwise.wilcox.test", "dunn.test", "mnohonásobné porovnávání",
    ),
    theory=PAIRWISE,
    r=r_code.pairwise,
)  # fmt: skip
def rank_pairwise(sheet: Sheet, y: Variable, group: Factor, test: str, adjust: str, alpha: Symbol) -> None:
    pooled.require_samples(y, group)
    pairs = all_pairs(group.index)
    model = (
        f"$Y_{{ij}}$ is {y.name} for observation $j$ in group $i$ of {group.name}. The groups are independent. "
        "Each pair $k$ of groups has a test of its own."
    )
    sheet.step("model", "Model and hypotheses", model)
    hypotheses(sheet, "the two groups have the same distribution", "one of them tends to larger values", alpha)
    if test in ("wilcoxon", "median"):
        a, sizes, centres = _group_medians(sheet, y, group)
        work = pair_tests.wilcoxon_tests if test == "wilcoxon" else pair_tests.median_tests
        differ = work(sheet, y, group, pairs, a, sizes, alpha, adjust)
    elif test == "nemenyi-median":
        differ, centres = _by_shares(sheet, y, group, pairs, alpha)
    else:
        differ, centres = _by_mean_ranks(sheet, y, group, pairs, test, adjust, alpha)
    sheet.note(_USERS[test])

    sheet.step("letters", "Letter groups", "A short way to report all the pairs.")
    letters_table(sheet, pairs, differ, centres)
    how = TESTS[test]
    if test in _ADJUSTED:
        how += ", not adjusted" if adjust == "none" else f", adjusted by {ADJUSTMENTS[adjust]}"
    sheet.conclude(finding(pairs, differ, f"distribution of {y.name}", how, alpha), bool(differ.any()))
    trust_step(sheet)
    if group.sizes.min() < 5:
        sheet.say(
            "**Sample size.** The p-values rest on large-sample approximations, which are rough in groups under 5."
        )
    check_shapes(sheet, y, group)
    pooled.draw_groups(sheet, y, group)
    overall = "median-test" if "median" in test else "kruskal-wallis"
    pooled.link(sheet, "See the overall test, which comes first", overall, y, group, alpha)


def _group_medians(sheet: Sheet, y: Variable, group: Factor) -> tuple[Symbol, Symbol, Symbol]:
    sheet.step("groups", "The groups", r"Group $i$ has $n_i$ observations, and the median $\hat m_i$.")
    a, _, sizes = pooled.group_sizes(sheet, group)
    values = np.array([middle(Symbol("", y.value[rows])).value for rows in group.members])
    medians = sheet.column("group_median", "Median", r"\hat m_i", Symbol(r"\hat m_i", values, group.index, data=True))
    sheet.table("Sizes and medians", group.index, *pooled.listed(group, y), sizes, medians)
    return a, sizes, medians


def _by_mean_ranks(
    sheet: Sheet, y: Variable, group: Factor, pairs: Pairs, test: str, adjust: str, alpha: Symbol
) -> tuple[np.ndarray, Symbol]:
    ranking = pooled.rank_together(sheet, y, group)
    groups = pooled.rank_sums(sheet, group, ranking)
    why = "Each difference of mean ranks is measured against how much it would vary by chance."
    sheet.step("differences", "Differences and their standard errors", why)
    (later, earlier), (later_sum, earlier_sum) = pairs.sides(groups.means), pairs.sides(groups.sums)
    slip = Slip("sums-for-means", later_sum - earlier_sum, "This compares the rank sums. Compare the mean ranks.")
    difference = sheet.column("difference", "Difference", "d_k", later - earlier, slip, index=pairs.index)
    variance = (
        _within(sheet, group, groups, ranking) if test == "conover" else _of_one_rank(sheet, groups, ranking, test)
    )
    m, n = pairs.sides(groups.sizes)
    squared = variance * (1 / m + 1 / n)
    slip = Slip("root-left-out", squared, "This is the variance of the difference. Take its square root.")
    se = sheet.column("se", "Standard error", "SE_k", sqrt(squared), slip, index=pairs.index)
    z = sheet.column("statistic", "Standardized difference", "t_k" if test == "conover" else "z_k", difference / se)

    sheet.step(
        "tests", "Decision on each pair", "Many comparisons give chance many tries, which the rule must allow for."
    )
    if test == "nemenyi":
        rule = pair_rules.by_range(sheet, z, groups.a, alpha)
    elif test == "chi-square":
        rule = pair_rules.by_chi_square(sheet, z, groups.a, alpha)
    else:
        law = (
            laws.normal()
            if test == "dunn"
            else laws.t(sheet.let("df", "Degrees of freedom", r"\nu", groups.n - groups.a))
        )
        rule = pair_rules.by_adjusting(sheet, z, law, groups.a, alpha, adjust)
    return pair_rules.report(sheet, pairs, rule, difference, se, z, alpha, "mean rank"), groups.means


def _of_one_rank(sheet: Sheet, groups: pooled.RankSums, ranking: Ranking, test: str) -> Symbol:
    n = groups.n
    untied: Expr = n * (n + 1) / 12
    if test != "dunn" or not ranking.has_ties:
        return sheet.let(
            "variance", "Variance of the ranks" + ", without tie correction" * ranking.has_ties, "s^2", untied
        )
    plain = Convention("ties-ignored", untied, "This leaves out the tie correction.")
    return sheet.let(
        "variance", "Variance of the ranks", "s^2", untied - ranking.tie_sum(sheet) / (12 * (n - 1)), plain
    )


def _within(sheet: Sheet, group: Factor, groups: pooled.RankSums, ranking: Ranking) -> Symbol:
    squares = total(ranking.ranks**2, "i,j") - total(groups.sums**2 / groups.sizes)
    if squares.value <= 0:
        raise InputError(
            "Within every group the values are all the same, so Conover's test has no variation to compare against. "
            "Choose Dunn's test."
        )
    return sheet.let("variance", "Variance of the ranks within the groups", "s^2", squares / (groups.n - groups.a))


def _by_shares(sheet: Sheet, y: Variable, group: Factor, pairs: Pairs, alpha: Symbol) -> tuple[np.ndarray, Symbol]:
    if np.ptp(group.sizes):
        raise InputError(
            f"Neményi's test on the shares above the median needs groups of equal size, but those of "
            f"{quoted(group.title)} have from {group.sizes.min()} to {group.sizes.max()} observations. "
            "Choose the median tests, or a test on mean ranks."
        )
    counts = count_above(sheet, y, group)
    why = "Under $H_0$ an observation is above the median with probability $1/2$, so its variance is $1/4$."
    sheet.step("differences", "Differences of the shares", why)
    b = sheet.let(None, "Size of each group", "b", int(group.sizes[0]))
    shares = sheet.column("share", "Share above the median", r"\bar Z_i", counts.above / b)
    sheet.table("The shares", group.index, counts.above, shares)
    difference = differences(sheet, pairs, shares)
    se = sheet.let("se", "Standard error of a difference", "SE", 1 / sqrt(2 * b))
    z = sheet.column("statistic", "Standardized difference", "z_k", difference / se)
    sheet.step(
        "tests", "Decision on each pair", "Many comparisons give chance many tries, which the rule must allow for."
    )
    rule = pair_rules.by_range(sheet, z, counts.a, alpha)
    return pair_rules.report(sheet, pairs, rule, difference, se, z, alpha, "share above the median"), shares
