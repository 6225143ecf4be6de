"""Van der Waerden's normal-scores test."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.special import ndtri

from ...blocks.groups import GROUP, RESPONSE
from ...blocks.ranking import average_ranks
from ...declaration import ALPHA, Factor, Flag, Variable, method
from ...worked import Call, Exact, Sheet, Slip, Symbol, sqrt, total
from ...worked.arithmetic import Undefined
from ...worked.exact import floats
from . import nulls, omnibus, pooled, r_code
from .checks import check_shapes, trust_step
from .theory.several import VAN_DER_WAERDEN
from .variants import side_by_side

CENTRE = Flag(
    "centre", "Centre the scores", False, convention=True,
    help="With ties the scores need not add up to 0, as the lecture's formula takes them to.",
)  # fmt: skip
_PLACES = 10**15
_NEGLIGIBLE_OFFSET = 0.1


def _normal_score(share: Any) -> Any:
    """Symmetric decimals, so that scores which should cancel leave no rounding noise."""
    ends = np.minimum(floats(share), (1 - Symbol("", share)).floats)
    if np.any(ends <= 0):
        raise Undefined("a rank between 1 and the number of observations")
    scores = np.rint(np.sign(0.5 - floats(share)) * ndtri(ends) * _PLACES).astype(np.int64)
    return Exact(scores.astype(object), _PLACES) if scores.ndim else float(scores) / _PLACES


@method(
    "van-der-waerden",
    "Van der Waerden test",
    chapter="ranks",
    topic="Several groups",
    question="Do several groups differ, judged by the normal scores of their ranks?",
    inputs=(RESPONSE, GROUP),
    options=(ALPHA, CENTRE),
    asks=("rank[*]", "score_sum[*]", "variance", "statistic", "df", "critical", "p"),
    words=("normal scores", "nonparametric ANOVA", "waerden.test", "normal_test", "Van der Waerdenův test"),
    theory=VAN_DER_WAERDEN,
    r=r_code.van_der_waerden,
)
def van_der_waerden(sheet: Sheet, y: Variable, group: Factor, alpha: Symbol, centre: bool) -> None:
    pooled.same_distribution(sheet, y, group, alpha)
    ranking = pooled.rank_together(sheet, y, group, show=False)

    why = r"Each rank becomes a typical value of a normal sample in that place. $\Phi^{-1}$ is the quantile "
    sheet.step("scores", "Normal scores", why + "function of $N(0, 1)$, and group $i$ has $n_i$ observations.")
    a, n, sizes = pooled.group_sizes(sheet, group)
    # The subscripts i and j stand for the group and the place in it, so the row's number must not replace them.
    ranks = ranking.ranks.called("R_{ij}", replace(y.rows, letter="r"))
    formula = Call(r"\Phi^{-1}(#1)", (ranks / (n + 1),), _normal_score)
    scores = sheet.column("score", "Normal score", "A_{ij}", formula, worked=ranking.order[:1])
    pooled.ranking_table(sheet, y, group, ranking, scores)
    sums = sheet.column(
        "score_sum", "Sum of scores", r"A_{i\cdot}", total(scores, "j", by=group), worked=pooled.first_groups(group)
    )
    sheet.table("The groups", group.index, sizes, sums)

    why = "Under $H_0$ every sum is near 0. Their squares are measured against the variance of the scores."
    sheet.step("statistic", "Test statistic", why)
    squares = total(scores**2, "i,j")
    slip = Slip("divided-by-n", squares / n, "This divides by $n$. The variance of the scores divides by $n - 1$.")
    variance = sheet.let("variance", "Variance of the scores", "s^2", squares / (n - 1), slip)
    between = sheet.let(
        "ss_between", "Squared sums, each over the size of its group", "S", total(sums**2 / sizes),
        Slip("sizes-left-out", total(sums**2), "Each squared sum must be divided by the size of its group."),
    )  # fmt: skip
    is_off_centre = total(scores).value != 0
    plain = centred = sheet.let(
        None if centre and is_off_centre else "statistic", "Test statistic", "Q_W", between / variance,
        Slip("divided-by-sd", between / sqrt(variance), "This divides by $s$. Divide by the variance $s^2$."),
    )  # fmt: skip
    if is_off_centre:
        sheet.say("Because of the ties the scores do not add up to 0. Centring them takes a term out of both sums.")
        offset = sheet.let(None, "Term for centring", "D", total(sums) ** 2 / n)
        label, formula_centred = "Statistic of the centred scores", (between - offset) / (variance - offset / (n - 1))
        centred = sheet.let("statistic" if centre else None, label, "Q_c", formula_centred)
        if not centre and offset.value > _NEGLIGIBLE_OFFSET * variance.value:
            sheet.warn("So many ties inflate $Q_W$ even if the groups are alike. Switch on “Centre the scores”.")
    df = omnibus.degrees_of_freedom(sheet, a)
    label = "Effect size: the groups' share of the variation in the scores"
    effect = sheet.let("effect_size", label, r"\eta^2", centred / (n - 1))
    decision = omnibus.chi_square_decision(sheet, centred if centre else plain, df, alpha)
    pooled.conclude(sheet, decision, y, group, rf"effect size $\eta^2 = {effect:2}$")

    true_scores = _normal_score((Symbol("", average_ranks(y.keys)) / (len(y) + 1)).value).floats
    null = nulls.van_der_waerden(true_scores, group.sizes)
    exact = omnibus.exact_step(sheet, plain, null, alpha, "ways to deal the scores into groups of these sizes", "Q")
    coin = "R's `coin::normal_test`"
    variants = [
        omnibus.chi_square_variant(r"$\chi^2$ approximation", plain, df, "Pokora" + f"; {coin}" * (not is_off_centre))
    ]
    variants += [omnibus.chi_square_variant(r"$\chi^2$, centred scores", centred, df, coin)] * is_off_centre
    side_by_side(sheet, variants + exact, alpha)

    trust_step(sheet)
    omnibus.check_approximation(sheet, group.sizes.min() < 5, "at least 5 observations in every group", exact)
    check_shapes(sheet, y, group)
    pooled.draw_groups(sheet, y, group)
    pooled.link(sheet, "Which pairs differ?", "rank-pairwise", y, group, alpha)
    pooled.link(sheet, "Test the ranks themselves, by Kruskal–Wallis", "kruskal-wallis", y, group, alpha)
