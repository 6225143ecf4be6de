"""Friedman's test."""

import numpy as np

from ...blocks.decision import hypotheses
from ...blocks.groups import RESPONSE
from ...blocks.pairs import MOST_COMPARED, all_pairs, differences, finding, letters_table
from ...blocks.pairs_adjust import ADJUSTMENTS
from ...declaration import ALPHA, Choice, Factor, Groups, Variable, method
from ...distributions import laws
from ...worked import Sheet, Slip, Symbol, sqrt, total
from . import nulls, omnibus, pair_rules, pooled, r_code
from .blocked import layout, rank_in_blocks
from .checks import trust_step
from .theory.several import FRIEDMAN
from .variants import side_by_side

FOLLOW_UPS = {"nemenyi": "Neményi's test", "none": "z tests, not adjusted"} | {
    id: f"z tests, {name}" for id, name in ADJUSTMENTS.items()
}


@method(
    "friedman",
    "Friedman test",
    chapter="ranks",
    topic="Blocks and repeated measures",
    question="Do treatments differ when each is tried once in every block?",
    inputs=(
        RESPONSE,
        Groups("group", "Treatments", help="The factor whose levels are compared."),
        Groups("block", "Blocks", "j", help="The subject, store or judge. Each has every treatment once."),
    ),
    options=(ALPHA, omnibus.CORRECT_TIES, Choice("adjust", "Compare the pairs by", "nemenyi", FOLLOW_UPS)),
    asks=("rank_sum[*]", "uncorrected", "tie_correction", "statistic", "df", "critical", "p", "kendall_w"),
    words=(
        "randomized blocks", "repeated measures", "two-way ANOVA by ranks", "Kendall's W", "concordance", "Nemenyi",
        "friedman.test", "friedmanchisquare", "Friedmanův test",
    ),
    theory=FRIEDMAN,
    r=r_code.friedman,
)  # fmt: skip
def friedman(
    sheet: Sheet, y: Variable, group: Factor, block: Factor, alpha: Symbol, correct_ties: bool, adjust: str
) -> None:
    cells = layout(group, block)
    model = (
        f"$Y_{{ij}}$ is {y.name} under treatment $i$ ({group.name}) in block $j$ ({block.name}). The blocks are "
        "independent, and may differ from each other in any way."
    )
    sheet.step("model", "Model and hypotheses", model)
    hypotheses(sheet, "within each block, all treatments have the same distribution", "some treatments differ", alpha)
    a = sheet.let(None, "Number of treatments", "a", len(group))
    b = sheet.let(None, "Number of blocks", "b", len(block))
    ranking, true_ranks = rank_in_blocks(sheet, y, group, block, cells)

    sheet.step("sums", "Rank sums", "A treatment with large values collects large ranks in block after block.")
    formula = total(ranking.ranks, "j", by=group)
    sums = sheet.column("rank_sum", "Rank sum", r"R_{i\cdot}", formula, worked=pooled.first_groups(group))
    means = sheet.column("mean_rank", "Mean rank", r"\bar R_i", sums / b)
    sheet.table("The treatments", group.index, sums, means, totals=(sums,))
    sheet.let(None, "Check: the rank sums must add up to", r"\sum_i R_{i\cdot}", b * a * (a + 1) / 2)

    sheet.step(
        "statistic", "Test statistic", "How far the mean ranks lie from $(a + 1)/2$, which $H_0$ expects of each."
    )
    plain = _uncorrected(sheet, sums, means, a, b)
    factor = pooled.tie_factor(sheet, ranking, b * (a**3 - a))
    statistic, corrected = omnibus.corrected_or_not(sheet, plain, factor, "Q_K", correct_ties)
    df = omnibus.degrees_of_freedom(sheet, a)
    label = "Effect size: Kendall's W, from 0 (no agreement between the blocks) to 1 (the same order in all)"
    concordance = sheet.let("kendall_w", label, "W", corrected / (b * (a - 1)))
    decision = omnibus.chi_square_decision(sheet, statistic, df, alpha)
    claim = f"values of {y.name} differ between the levels of {group.name}, allowing for {block.name}"
    decision.conclude(
        sheet, f"The {claim}", f"The data do not show that the {claim}", f"Kendall's $W = {concordance:2}$"
    )

    null = nulls.friedman(true_ranks)
    exact = omnibus.exact_step(sheet, corrected, null, alpha, "ways to shuffle the ranks within each block", "Q")
    if null is not None and ranking.has_ties:
        table = nulls.friedman(np.tile(nulls.untied(len(group)), (len(block), 1)))
        omnibus.tabulated(sheet, corrected, table, alpha, r"f_\alpha")
    users = "R's `friedman.test`" + "; scipy's `friedmanchisquare`" * (len(group) > 2)
    side_by_side(sheet, omnibus.tie_variants(plain, corrected, df, "Pokora's $Q_F$", users) + exact, alpha)
    if len(group) > 2:
        _follow_up(sheet, y, group, means, a, b, alpha, adjust, decision.rejected)

    trust_step(sheet, "The blocks")
    is_rough = len(block) <= 15 and len(group) <= 4
    omnibus.check_approximation(sheet, is_rough, "more than 15 blocks or more than 4 treatments", exact)
    _draw(sheet, y, group, ranking.ranks, means, cells)
    additive = {"y": y.title, "a": group.title, "b": block.title, "interaction": False, "alpha": float(alpha)}
    sheet.link("Compare the means by ANOVA with blocks", "twoway-anova", **additive)


def _uncorrected(sheet: Sheet, sums: Symbol, means: Symbol, a: Symbol, b: Symbol) -> Symbol:
    hint = "The numbers of treatments and of blocks seem exchanged."
    squares = total((means - sheet.let(None, "Mean of all ranks", r"\bar R", (a + 1) / 2)) ** 2)
    plain = sheet.let(
        "uncorrected", "Statistic before any tie correction", "Q_F",
        12 * b / (a * (a + 1)) * squares,
        Slip("sizes-swapped", 12 / (a * b * (b + 1)) * total(sums**2) - 3 * a * (b + 1), hint),
        Slip("blocks-left-out", 12 / (a * (a + 1)) * squares, "The factor $b$ is missing."),
    )  # fmt: skip
    shortcut = 12 / (a * b * (a + 1)) * total(sums**2) - 3 * b * (a + 1)
    sheet.let(None, "The shortcut formula gives the same", "Q_F", shortcut)
    return plain


def _follow_up(
    sheet: Sheet, y: Variable, group: Factor, means: Symbol, a: Symbol, b: Symbol, alpha: Symbol, adjust: str,
    rejected: bool,
) -> None:  # fmt: skip
    sheet.step("pairs", "Which pairs differ?", "Each pair is judged by the difference of its mean ranks.")
    if len(group) > MOST_COMPARED:
        sheet.note(f"Pairs are compared among at most {MOST_COMPARED} treatments, so they are left out.")
        return
    if not rejected:
        sheet.note("The overall test did not reject, so these comparisons are for practice only.")
    pairs = all_pairs(group.index)
    difference = differences(sheet, pairs, means)
    se = sheet.let("se", "Standard error of a difference, without tie correction", "SE", sqrt(a * (a + 1) / (6 * b)))
    z = sheet.column("z", "Standardized difference", "z_k", difference / se)
    if adjust == "nemenyi":
        rule = pair_rules.by_range(sheet, z, a, alpha, "_pair")
    else:
        rule = pair_rules.by_adjusting(sheet, z, laws.normal(), a, alpha, adjust, "_pair")
    differ = pair_rules.report(sheet, pairs, rule, difference, se, z, alpha, "mean rank")
    letters_table(sheet, pairs, differ, means)
    sheet.say(finding(pairs, differ, f"distribution of {y.name}", FOLLOW_UPS[adjust], alpha))


def _draw(sheet: Sheet, y: Variable, group: Factor, ranks: Symbol, means: Symbol, cells: np.ndarray) -> None:
    values, axis = y.floats[cells], {"levels": group.labels, "x_title": group.title}
    sheet.figure(
        "ranks.profiles", "The blocks", "Each thin line is one block. Only the order along a line counts.",
        place="headline", values=values, y_title=y.title, centre=np.median(values, axis=0), name="Median", **axis,
    )  # fmt: skip
    sheet.figure(
        "ranks.profiles", "The ranks within the blocks", "Under $H_0$ the line of mean ranks is nearly level.",
        place="plots", values=ranks.floats[cells], y_title="Rank in the block", centre=means, name="Mean rank", **axis,
    )  # fmt: skip
