"""Independent groups ranked together: the ranking table, and each group's rank sum."""

from dataclasses import dataclass

import numpy as np

from ...blocks.decision import Decision, hypotheses
from ...blocks.groups import require_groups
from ...blocks.pairs import MOST_COMPARED
from ...blocks.ranking import Ranking, average_ranks, rank, ranks_within
from ...blocks.sample import require_spread
from ...declaration import Factor, Variable
from ...errors import InputError, quoted
from ...worked import Expr, Sheet, Slip, Symbol, number, total

MOST_LISTED = 12
MOST_RANKS_SHOWN = 40
_MOST_WORKED = 6


@dataclass(frozen=True, eq=False)
class RankSums:
    a: Symbol
    n: Symbol
    sizes: Symbol
    sums: Symbol
    means: Symbol


def require_samples(y: Variable, group: Factor) -> None:
    require_groups(group)
    require_spread(y)
    if group.sizes.max() == 1:
        raise InputError(
            f"Each group of {quoted(group.title)} has a single observation, so every order of the groups is as likely "
            "as any other. Add observations, or pick the column that holds the groups."
        )


def same_distribution(sheet: Sheet, y: Variable, group: Factor, alpha: Symbol) -> None:
    """The first step of a test of several groups."""
    require_samples(y, group)
    model = (
        f"$Y_{{ij}}$ is {y.name} for observation $j$ in group $i$ of {group.name}. The groups are independent samples "
        "from distributions $F_i$, which need not be normal."
    )
    sheet.step("model", "Model and hypotheses", model)
    hypotheses(sheet, "all the $F_i$ are the same", "some group tends to larger values than another", alpha)


def rank_together(
    sheet: Sheet, y: Variable, group: Factor, symbol: str = "R_{ij}", show: bool = True, either_way: bool = True
) -> Ranking:
    """A step with the keys `rank[·]`. Unless `show`, the caller adds the table."""
    why = "All observations are put in one increasing order, whatever their group. A rank is a place in that order."
    sheet.step("ranks", "Ranks", why)
    hint = "Each group seems to be ranked on its own. Pool all the observations first, then rank them."
    separately = Slip("ranked-separately", lambda: Symbol(symbol, ranks_within(y.keys, group.codes), y.rows), hint)
    ranking = rank(sheet, y, "rank", "Rank", symbol, separately, either_way=either_way)
    if show:
        ranking_table(sheet, y, group, ranking)
    return ranking


def ranking_table(sheet: Sheet, y: Variable, group: Factor, ranking: Ranking, *more: Symbol) -> None:
    order = ranking.order
    columns = [column.take(order) for column in (y, ranking.ranks, *more)]
    labels = (group.name, group.per_row[order])
    sheet.table("The pooled sample, in order", y.rows.take(order), labels, *columns, most=MOST_RANKS_SHOWN)
    sheet.figure(
        "ranks.strips", "The ranks of each group", "Under $H_0$ the groups are mixed evenly along the ranks.",
        place="plots", ranks=ranking.ranks, groups=group.codes, levels=group.labels, title=group.title,
    )  # fmt: skip


def true_ranks(y: Variable) -> np.ndarray:
    """Untouched by any slip, for the null distribution."""
    return average_ranks(y.keys).floats


def group_sizes(sheet: Sheet, group: Factor) -> tuple[Symbol, Symbol, Symbol]:
    """a, n and the keys `n[·]`."""
    a = sheet.let(None, "Number of groups", "a", len(group))
    sizes = sheet.column("n", "Size", "n_i", Symbol("n_i", group.sizes, group.index), count=True)
    return a, sheet.let(None, "Number of observations", "n", total(sizes)), sizes


def first_groups(group: Factor) -> range:
    """The groups whose lines are worked out in print."""
    return range(min(len(group), _MOST_WORKED))


def rank_sums(sheet: Sheet, group: Factor, ranking: Ranking) -> RankSums:
    """A step with the keys `rank_sum[·]` and `mean_rank[·]`."""
    why = "A group of large values collects large ranks. Group $i$ has $n_i$ observations, whose ranks add up to $T_i$."
    sheet.step("sums", "Rank sums", why)
    a, n, sizes = group_sizes(sheet, group)
    ranks = ranking.ranks
    sums = sheet.column("rank_sum", "Rank sum", "T_i", total(ranks, "j", by=group), worked=first_groups(group))
    means = sheet.column("mean_rank", "Mean rank", r"\bar R_i", sums / sizes)
    sheet.table("The groups", group.index, *listed(group, ranks), sizes, sums, means, totals=(sizes, sums))
    sheet.let(None, "Check: the rank sums must add up to", r"\sum_i T_i", n * (n + 1) / 2)
    return RankSums(a, n, sizes, sums, means)


def listed(group: Factor, column: Symbol) -> list[tuple[str, list[str]]]:
    """A table column with each group's entries written out, or none if the groups are too large for that."""
    if group.sizes.max() > MOST_LISTED:
        return []
    return [(f"${column.latex}$", [", ".join(number(column.value[row], 15) for row in rows) for rows in group.members])]


def tie_factor(sheet: Sheet, ranking: Ranking, most: Expr) -> Symbol:
    """The key `tie_correction`. `most` is the tie term if everything were tied."""
    if not ranking.has_ties:
        return sheet.let("tie_correction", "Tie correction: there are no ties, so it changes nothing", "K", 1)
    sheet.say("Ties make the ranks vary less than 1, 2, 3, … do. The factor $K$ says by how much.")
    return sheet.let("tie_correction", "Tie correction", "K", 1 - ranking.tie_sum(sheet) / most)


def draw_groups(sheet: Sheet, y: Variable, group: Factor, rules: dict[str, Symbol] | None = None) -> None:
    sheet.figure(
        "common.boxes", "The groups", "Each group's observations, median and quartiles.", place="headline",
        y=y, y_title=y.title, groups=group.codes, levels=group.labels, x_title=group.title, means=False, rules=rules,
    )  # fmt: skip


def conclude(sheet: Sheet, decision: Decision, y: Variable, group: Factor, effect: str) -> None:
    claim = f"values of {y.name} differ between the groups of {group.name}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", effect)


def varies_within(y: Variable, group: Factor) -> bool:
    """Tests of means need that."""
    return any(len(np.unique(y.keys[members])) > 1 for members in group.members)


def link(sheet: Sheet, prose: str, method: str, y: Variable, group: Factor, alpha: Symbol, **options: str) -> None:
    if method != "rank-pairwise" or 2 < len(group) <= MOST_COMPARED:
        sheet.link(prose, method, y=y.title, group=group.title, alpha=float(alpha), **options)
