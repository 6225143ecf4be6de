"""The rank-sum test of Wilcoxon, Mann and Whitney."""

from ...blocks.decision import RELATIONS, hypotheses
from ...blocks.groups import TWO_GROUPS, require_groups
from ...blocks.interval import Interval
from ...blocks.ranking import Ranking
from ...blocks.reversal import reversal
from ...blocks.sample import middle, require_spread
from ...declaration import ALPHA, ALTERNATIVE, Factor, Numbers, Variable, method
from ...worked import Convention, Expr, Prose, Sheet, Slip, Symbol, Throughout, lit, minimum, percent, total
from . import hodges_lehmann, nulls, pooled, r_code
from .approximation import Approximation, approximations, normal_step
from .checks import check_agreement, check_shapes, trust_step
from .exact import exact_test, table_lookup
from .theory.two_samples import RANK_SUM
from .variants import decide_among, p_method

_CLAIMS = {
    "two-sided": "values of {y} differ between {first} and {second}",
    "less": "values of {y} tend to be smaller in {first} than in {second}",
    "greater": "values of {y} tend to be larger in {first} than in {second}",
}


@method(
    "rank-sum",
    "Wilcoxon rank-sum (Mann–Whitney) test",
    chapter="ranks",
    topic="Two groups",
    question="Does one of two independent groups tend to larger values?",
    inputs=(Numbers("y", "Response", "Z_k", help="The measured quantity."), TWO_GROUPS),
    options=(ALTERNATIVE, ALPHA, p_method()),
    asks=("rank[*]", "t1", "t2", "u1", "u2", "statistic", "critical", "z", "p_normal", "p_exact", "effect_size"),
    words=(
        "Mann–Whitney U", "Mann-Whitney", "two-sample Wilcoxon", "two-sample rank test", "Hodges–Lehmann", "shift",
        "nonparametric", "wilcox.test", "pwilcox", "mannwhitneyu", "dvouvýběrový Wilcoxonův test",
    ),
    theory=RANK_SUM,
    r=r_code.RANK_SUM,
)  # fmt: skip
def rank_sum(sheet: Sheet, y: Variable, group: Factor, alternative: str, alpha: Symbol, p_method: str) -> None:
    require_groups(group, 2, 2)
    require_spread(y)
    first, second = (f"{group.name} {lit(label)}" for label in group.labels)
    model = (
        f"The $X_i$ are the values of {y.name} in {first}, and the $Y_j$ those in {second}. The samples are "
        r"independent, and the $X_i$ are distributed like the $Y_j$ shifted by $\Delta$. Pooled, they are the $Z_k$."
    )
    sheet.step("model", "Model and hypotheses", model)
    hypotheses(sheet, r"the distributions are the same, $\Delta = 0$", rf"$\Delta {RELATIONS[alternative]} 0$", alpha)
    ranking = pooled.rank_together(sheet, y, group, "R_k", either_way=alternative == "two-sided")

    sheet.step("sums", "Rank sums", "The sample with the larger values collects the larger ranks.")
    m = sheet.let("m", f"Size of sample 1 ({first})", "m", int(group.sizes[0]))
    n = sheet.let("n", f"Size of sample 2 ({second})", "n", int(group.sizes[1]))
    t1 = sheet.let("t1", "Rank sum of sample 1", "T_1", total(ranking.ranks.take(group.members[0]), "X"))
    t2 = sheet.let("t2", "Rank sum of sample 2", "T_2", total(ranking.ranks.take(group.members[1]), "Y"))
    sheet.let(None, "Check: together they make", "T_1 + T_2", (m + n) * (m + n + 1) / 2)
    u1, u2, smaller = _mann_whitney(sheet, t1, t2, m, n, alternative)

    why = "Under $H_0$ every choice of $m$ of the ranks is as likely as any other to be sample 1. Counting the choices "
    sheet.step("exact", "Exact test", why + "gives the distribution of $U_1$.")
    table = nulls.mann_whitney(nulls.untied(len(y)), int(group.sizes[0]))
    small = {"two-sided": smaller, "less": u1, "greater": u2}[alternative]
    least_sums = [size * (size + 1) / 2 for size in (m, n)]
    by_table = table_lookup(sheet, small, table, r"w_\alpha(m, n)", alpha, alternative, m * n, least_sums)
    null = nulls.mann_whitney(pooled.true_ranks(y), int(group.sizes[0]))
    exact = exact_test(sheet, u1, null, "Statistic U₁", alpha, alternative, by_table)

    approximate = _approximate(sheet, ranking, u1, m, n, alpha, alternative)
    decision = decide_among(sheet, u1, exact, approximate, _users(group, ranking), p_method, alpha)
    _which_statistic(sheet, t1, u1, smaller)

    why = (
        r"The median of all differences $D = X_i - Y_j$ estimates the shift $\Delta$, and cutting $k$ of them off the "
        "ends leaves a confidence interval. $X_{(i)}$ and $Y_{(j)}$ are the samples in increasing order."
    )
    sheet.step("estimate", "Estimate and interval", why)
    pairs = hodges_lehmann.pair_differences(sheet, y, group.members, m, n)
    hint = "This is the difference of the two medians. Take the median of all the differences."
    slip = Slip("medians-subtracted", lambda: middle(y.take(group.members[0])) - middle(y.take(group.members[1])), hint)
    shift = hodges_lehmann.estimate(sheet, pairs, "Hodges–Lehmann estimate of the shift", r"\hat\Delta", slip)
    interval = hodges_lehmann.interval(sheet, pairs, table, _untied_variance(m, n), alpha, alternative)
    check_agreement(sheet, interval, 0, decision.rejected)
    if alternative == "two-sided":
        _allow_other_order(sheet, group, [(m, n), (t1, t2)], shift, interval)
    effect = sheet.let("effect_size", "Effect size", r"\hat\theta", u1 / (m * n))
    sheet.say(f"In {percent(effect)} of all pairs the value from {first} is the larger, a tie counting as half.")

    claim = _CLAIMS[alternative].format(y=y.name, first=first, second=second)
    more = [f"shift {lit(' − '.join(group.labels))} = {shift}", *([interval.prose] if interval else [])]
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", *more)
    trust_step(sheet)
    check_shapes(sheet, y, group)
    pooled.draw_groups(sheet, y, group)
    if pooled.varies_within(y, group):
        pooled.link(sheet, "Compare the means by the t test", "two-sample-t", y, group, alpha, alternative=alternative)


def _mann_whitney(
    sheet: Sheet, t1: Symbol, t2: Symbol, m: Symbol, n: Symbol, alternative: str
) -> tuple[Symbol, Symbol, Symbol]:
    why = "Each rank sum less the smallest it could be. $U_1$ then counts the pairs with $X_i > Y_j$, a tie as half."
    sheet.step("statistic", "Mann and Whitney's statistics", why)

    def statistic(which: int, ranks: Symbol, own: Symbol, other: Symbol) -> Symbol:
        formula = ranks - own * (own + 1) / 2
        slips = [
            Slip("rank-sum-for-u", ranks, "This is the rank sum itself. Subtract the least value it can take."),
            Slip("other-size", ranks - other * (other + 1) / 2, "The term subtracted uses the sample's own size."),
        ]
        if alternative == "two-sided":
            slips.append(
                Throughout("swapped", m * n - formula, "Some books define $U_1$ and $U_2$ the other way round.")
            )
        return sheet.let(f"u{which}", f"Statistic of sample {which}", f"U_{which}", formula, *slips, count=True)

    u1, u2 = statistic(1, t1, m, n), statistic(2, t2, n, m)
    sheet.let(None, "Check: together they count every pair", "U_1 + U_2", m * n)
    smaller = sheet.let("statistic", "The smaller one", r"U_{\text{MW}}", minimum(u1, u2))
    sheet.lookalike(
        smaller,
        Convention("first-sample", u1, "This is $U_1$, which R reports as `W`. Tables take the smaller one."),
        Convention("second-sample", u2, "This is $U_2$. Tables take the smaller of $U_1$ and $U_2$."),
        Convention("first-rank-sum", t1, "This is the rank sum $T_1$, which many books use with tables of their own."),
        Convention("second-rank-sum", t2, "This is the rank sum $T_2$, which many books use with tables of their own."),
    )
    return u1, u2, smaller


def _allow_other_order(
    sheet: Sheet, group: Factor, pairs: list[tuple[Symbol, Symbol]], shift: Symbol, interval: Interval | None
) -> None:
    ours = f"Our sample 1 is {group.name} {lit(group.labels[0])}."
    for symbol, other in (*pairs, *(pair[::-1] for pair in pairs)):
        sheet.lookalike(
            symbol, Throughout("samples-swapped", other, f"You take the samples in the other order. {ours}")
        )
    mirrored = [(shift, shift)]
    if interval is not None and interval.lower is not None and interval.upper is not None:
        mirrored += [(interval.lower, interval.upper), (interval.upper, interval.lower)]
    for symbol, other in mirrored:
        sheet.lookalike(symbol, reversal("reversed-shift", -other, ours, is_harmless=True))


def _untied_variance(m: Symbol, n: Symbol) -> Expr:
    return m * n * (m + n + 1) / 12


def _approximate(
    sheet: Sheet, ranking: Ranking, u1: Symbol, m: Symbol, n: Symbol, alpha: Symbol, alternative: str
) -> dict[str, Approximation]:
    normal_step(sheet, u1)
    mean = sheet.let("expected", "Mean under $H_0$", "E(U_1)", m * n / 2)
    spread, untied = _untied_variance(m, n), None
    if ranking.has_ties:
        untied = sheet.let(None, "Variance if there were no ties", "V_0", spread)
        spread = untied - m * n * ranking.tie_sum(sheet) / (12 * (m + n) * (m + n - 1))
    variance = sheet.let("variance", "Variance under $H_0$", r"\operatorname{Var}(U_1)", spread)
    if alternative == "two-sided" and u1.value > mean.value:
        sheet.say(r"Pokora standardizes $U_{\text{MW}}$ instead, which changes only the sign of $U$.")
    return approximations(sheet, u1, mean, variance, alpha, alternative, untied)


def _users(group: Factor, ranking: Ranking) -> list[tuple[str, str]]:
    is_plain = not ranking.has_ties
    return [
        ("Pokora's $U$", "uncorrected"),
        (
            "R's `wilcox.test`" if is_plain else "`wilcox.test` up to R 4.5",
            "exact" if is_plain and group.sizes.max() < 50 else "continuity",
        ),
        ("scipy's `mannwhitneyu`", "exact" if is_plain and group.sizes.min() <= 8 else "continuity"),
        ("scipy's `ranksums`", "uncorrected"),
        ("R's `coin::wilcox_test`", "normal"),
    ]


def _which_statistic(sheet: Sheet, t1: Symbol, u1: Symbol, smaller: Symbol) -> None:
    users = ((t1, "Wilcoxon's own tables; many books call it $W$"), (u1, "R, as `W`; scipy's `mannwhitneyu`"))
    rows = [(Prose(f"${each.latex}$"), each, Prose(who)) for each, who in (*users, (smaller, "Pokora; most tables"))]
    sheet.grid("One test, three statistics", ("Statistic", "Value", "Reported by"), rows)
