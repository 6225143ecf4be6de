"""Wilcoxon's signed-rank test."""

from dataclasses import dataclass

import numpy as np

from ...blocks.interval import Interval
from ...blocks.one_sample import ONE_OR_PAIRED
from ...blocks.ranking import Ranking, average_ranks, rank
from ...blocks.sample import middle
from ...declaration import ALPHA, ALTERNATIVE, Choice, Variable, method
from ...worked import Convention, Expr, Sheet, Slip, Symbol, minimum, sign, total
from . import hodges_lehmann, nulls, r_code
from .approximation import Approximation, approximations, normal_step
from .checks import check_agreement, check_binary_ties, check_symmetry
from .differences import MU, Differences, conclude, differences, draw_sample, link, link_t_test
from .exact import exact_test, table_lookup
from .theory.one_sample import SIGNED_RANK
from .variants import decide_among, p_method

ZEROS = Choice(
    "zeros",
    "Zero differences",
    "drop",
    {"drop": "dropped before ranking (Wilcoxon, R)", "keep": "kept for the ranking (Pratt)"},
    convention=True,
)


@method(
    "signed-rank",
    "Wilcoxon signed-rank test",
    chapter="ranks",
    topic="One sample or pairs",
    question="Is the centre of a symmetric sample, or of paired differences, a given value?",
    inputs=ONE_OR_PAIRED,
    options=(MU, ALTERNATIVE, ALPHA, ZEROS, p_method()),
    asks=("n", "rank[*]", "t_plus", "t_minus", "statistic", "critical", "z", "p_normal", "p_exact"),
    words=(
        "Wilcoxon", "paired Wilcoxon", "matched pairs", "one-sample Wilcoxon", "Hodges–Lehmann", "Walsh averages",
        "Pratt", "nonparametric", "wilcox.test", "psignrank", "párový Wilcoxonův test", "jednovýběrový Wilcoxonův test",
    ),
    theory=SIGNED_RANK,
    r=r_code.signed_rank,
)  # fmt: skip
def signed_rank(
    sheet: Sheet, x: Variable, y: Variable | None, mu: Symbol, alternative: str, alpha: Symbol, zeros: str,
    p_method: str,
) -> None:  # fmt: skip
    model = "The observations are independent, and their distribution is symmetric about its median."
    zeros_are = "left out" if zeros == "drop" else "ranked with the rest, but added to neither sum"
    data = differences(sheet, x, y, mu, alpha, alternative, model, zeros_are)
    ranked = _ranked(sheet, data, keep=zeros == "keep")
    t_plus, t_minus, smaller = _rank_sums(sheet, data, ranked)

    why = "Under $H_0$ each rank is as likely to be positive as negative, so all $2^n$ patterns of signs are equally "
    sheet.step("exact", "Exact test", why + "likely. Counting them gives the distribution of $T^+$.")
    small = {"two-sided": smaller, "less": t_plus, "greater": t_minus}[alternative]
    n = len(ranked.counted)
    by_table = None
    if ranked.zeros:
        sheet.note("The printed tables do not apply when zeros are kept, so there is no tabulated critical value.")
    else:
        table, largest = nulls.signed_rank(nulls.untied(n)), data.n * (data.n + 1) / 2
        by_table = table_lookup(sheet, small, table, r"w_\alpha(n)", alpha, alternative, largest)
    exact = exact_test(sheet, t_plus, nulls.signed_rank(ranked.counted), "Rank sum T⁺", alpha, alternative, by_table)

    approximate = _approximate(sheet, data, ranked, t_plus, alpha, alternative)
    decision = decide_among(sheet, t_plus, exact, approximate, _users(data, ranked), p_method, alpha)
    sheet.say(r"The lecture and scipy's two-sided test quote $\min(T^+, T^-)$. R quotes $T^+$, and calls it `V`.")
    check_binary_ties(sheet, data, mu)
    centre, interval = _estimates(sheet, data, t_plus, t_minus, alpha, alternative)
    check_agreement(sheet, interval, mu.value, decision.rejected)
    more = [f"estimate {centre}", *([interval.prose] if interval else [])]
    conclude(sheet, decision, data.sample, mu, alternative, *more)
    draw_sample(sheet, data.sample, mu)
    check_symmetry(sheet, data.sample)
    link(sheet, "Use the sign test, which needs no symmetry", "sign-test", x, y, mu, alternative, alpha)
    link_t_test(sheet, data, x, y, mu, alternative, alpha)


@dataclass(frozen=True, eq=False)
class _Ranked:
    """`values` are the differences that were ranked, `zeros` of them zero. `counted` holds the others' true ranks."""

    values: Symbol
    ranking: Ranking
    zeros: int
    counted: np.ndarray

    @property
    def tie_sizes(self) -> np.ndarray:
        return self.ranking.tie_sizes[int(self.zeros > 1) :]


def _ranked(sheet: Sheet, data: Differences, keep: bool) -> _Ranked:
    sheet.step(
        "ranks", "Ranks", "$R_i^+$ is the rank of the distance $|Y_i|$, from the smallest up. The signs are set aside."
    )
    used = np.flatnonzero(data.nonzero | keep)
    values = data.values.take(used)
    distances = Symbol(r"\lvert Y_i \rvert", abs(values).value, values.index, data=True)
    hint = "The differences seem to be ranked with their signs. Rank their absolute values."
    signed = Slip("signed-ranked", lambda: Symbol("R_i^+", average_ranks(values.keys), values.index), hint)
    ranking = rank(sheet, distances, "rank", "Rank of the distance", "R_i^+", signed)
    order, rows = ranking.order, data.sample.rows.take(used[ranking.order])
    sheet.table(
        "The differences, by their distance from zero", rows,
        *(column.take(used[order]) for column in data.sample.columns), values.take(order), distances.take(order),
        ranking.ranks.take(order), (r"$\operatorname{sgn} Y_i$", sign(values.take(order))), most=40,
    )  # fmt: skip
    sheet.figure(
        "ranks.signed", "The signed ranks", "Under $H_0$ the bars above and below the axis should balance.",
        place="plots", ranks=ranking.ranks.take(order), signs=np.sign(values.keys[order]),
    )  # fmt: skip
    return _Ranked(values, ranking, data.zeros * keep, average_ranks(distances.keys).floats[values.keys != 0])


def _rank_sums(sheet: Sheet, data: Differences, ranked: _Ranked) -> tuple[Symbol, Symbol, Symbol]:
    sheet.step("sums", "Rank sums", "The ranks of the positive differences are added, and those of the negative ones.")
    ranks, signs = ranked.ranking.ranks, ranked.values.keys
    hint = "This counts the differences, as the sign test does. Add up their ranks."

    def rank_sum(key: str, side: str, symbol: str, relation: str, these: np.ndarray) -> Symbol:
        formula = total(ranks.take(these), f"Y_i {relation} 0")
        return sheet.let(key, f"Sum of the {side} ranks", symbol, formula, Slip("counted", int(these.sum()), hint))

    t_plus = rank_sum("t_plus", "positive", "T^+", ">", signs > 0)
    t_minus = rank_sum("t_minus", "negative", "T^-", "<", signs < 0)
    if not ranked.zeros:
        sheet.let(None, "Check: together they make", "T^+ + T^-", data.n * (data.n + 1) / 2)
    signed = sheet.let("t_signed", "Sum of the signed ranks, which some books use", "T", t_plus - t_minus)
    smaller = sheet.let("statistic", "The smaller sum", r"T_{\min}", minimum(t_plus, t_minus))
    sheet.lookalike(
        smaller,
        Convention("t-plus", t_plus, "This is $T^+$, which R reports as `V`. Tables take the smaller sum."),
        Convention("t-minus", t_minus, "This is $T^-$. Tables take the smaller sum."),
        Convention("signed-sum", signed, "This is the sum of the signed ranks, $T^+ - T^-$."),
    )
    return t_plus, t_minus, smaller


def _untied_variance(n: Expr) -> Expr:
    return n * (n + 1) * (2 * n + 1) / 24


def _approximate(
    sheet: Sheet, data: Differences, ranked: _Ranked, t_plus: Symbol, alpha: Symbol, alternative: str
) -> dict[str, Approximation]:
    normal_step(sheet, t_plus)
    n = data.n
    expected, spread = n * (n + 1) / 4, _untied_variance(n)
    if ranked.zeros:
        zeros = sheet.let(None, "Number of zeros, whose ranks drop out", "n_0", ranked.zeros)
        size = sheet.let(None, "Number of ranks", "N", n + zeros)
        expected = (size * (size + 1) - zeros * (zeros + 1)) / 4
        spread = _untied_variance(size) - _untied_variance(zeros)
    mean = sheet.let("expected", "Mean under $H_0$", "E(T^+)", expected)
    label, symbol, untied = "Variance under $H_0$", r"\operatorname{Var}(T^+)", None
    if len(ranked.tie_sizes):
        untied = sheet.let(None, "Variance if there were no ties", "V_0", spread)
        spread = untied - Ranking(ranked.ranking.ranks, ranked.ranking.order, ranked.tie_sizes).tie_sum(sheet) / 48
    variance = sheet.let("variance", label, symbol, spread)
    return approximations(sheet, t_plus, mean, variance, alpha, alternative, untied)


def _users(data: Differences, ranked: _Ranked) -> list[tuple[str, str]]:
    size = len(data.values)
    is_plain = not data.zeros and not len(ranked.tie_sizes)
    scipy = "exact" if size <= (50 if is_plain else 13) else "normal"
    if ranked.zeros:
        return [('scipy\'s `wilcoxon` with `zero_method="pratt"`', scipy)]
    return [
        ("Pokora's $U$", "uncorrected"),
        (
            "R's `wilcox.test`" if is_plain else "`wilcox.test` up to R 4.5",
            "exact" if is_plain and size < 50 else "continuity",
        ),
        ("scipy's `wilcoxon`", scipy),
        *[("R's `exactRankTests`", "exact")] * (not is_plain and len(ranked.counted) < 50),
    ]


def _estimates(
    sheet: Sheet, data: Differences, t_plus: Symbol, t_minus: Symbol, alpha: Symbol, alternative: str
) -> tuple[Symbol, Interval | None]:
    sheet.step(
        "estimate",
        "Estimate and interval",
        r"The Walsh averages $W = (X_i + X_j)/2$, $i \le j$, are the midpoints of all pairs of observations. Their "
        "median estimates the centre, and cutting $k$ of them off the ends leaves a confidence interval. "
        "$X_{(i)}$ is the $i$th smallest observation.",
    )
    values = data.sample.values
    pairs = hodges_lehmann.walsh_averages(sheet, values)
    slip = Slip(
        "plain-median", middle(values, "X"), "This is the median of the observations, not of their Walsh averages."
    )
    centre = hodges_lehmann.estimate(sheet, pairs, "Hodges–Lehmann estimate", r"\hat x", slip)
    table, variance = nulls.signed_rank(nulls.untied(len(values))), _untied_variance(Symbol("N", len(values)))
    interval = hodges_lehmann.interval(sheet, pairs, table, variance, alpha, alternative)
    if data.zeros:
        sheet.note(
            "The estimate and the interval do not depend on $x_0$, so they keep the rows with zeros. R drops them."
        )
    label = "Effect size: the rank-biserial correlation, from −1 (all below $x_0$) to 1 (all above)"
    sheet.let("effect_size", label, "r", (t_plus - t_minus) / (t_plus + t_minus))
    return centre, interval
