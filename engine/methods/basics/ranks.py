"""Order statistics and ranks."""

import numpy as np

from ...blocks.ranking import rank
from ...blocks.sample import size
from ...declaration import Numbers, RCode, Variable, method
from ...worked import Index, Sheet, Slip, Symbol, counted, total
from . import theory

_MOST_LISTED = 12


@method(
    "ranks",
    "Order statistics and ranks",
    chapter="basics",
    topic="Describing data",
    question="What is the rank of each value, when some are tied?",
    inputs=(Numbers("x", "Values", "X_i"),),
    asks=("rank[*]",),
    words=("ties", "average ranks", "midranks", "sort", "order", "rank", "pořadí", "pořádková statistika", "rang"),
    theory=theory.RANKS,
    r=RCode(
        'sort(x)\norder(x)\n(ranks <- rank(x, ties.method = "average"))',
        {"rank_sum": "sum(ranks)", "order_statistic[1]": "sort(x)[1]"},
        note="`order` gives the rows in sorted order, which is not the same as their ranks.",
    ),
)
def ranks(sheet: Sheet, x: Variable) -> None:
    why = f"$X_i$ is {x.name} in row $i$. Sorted from the smallest up, place $k$ holds the order statistic $X_{{(k)}}$."
    sheet.step("sort", "Sort the sample", why)
    n = size(sheet, x)
    places, order = Index.numbered("k", "place", len(x)), np.argsort(x.keys, kind="stable")
    ordered = sheet.column("order_statistic", "Order statistic", "X_{(k)}", x.take(order, places))
    sheet.table("The ordered sample", places, ("$X_{(k)}$", ordered), ("from row", np.asarray(x.rows.labels)[order]))

    sheet.step("rank", "Rank the values", "The rank $R_i$ is the place at which $X_i$ stands in the ordered sample.")
    place_of = np.argsort(order) + 1
    dense = np.unique(x.keys, return_inverse=True)[1] + 1
    ranking = rank(
        sheet, x, "rank", "Rank", "R_i",
        Slip("ties-broken", Symbol("R_i", place_of, x.rows), "Equal values get one rank, their average place."),
        Slip("ties-counted-once", Symbol("R_i", dense, x.rows), "Equal values each fill a place. Count them all."),
    )  # fmt: skip
    broken = [("place", place_of)] if ranking.has_ties else []
    sheet.table("The ranks, in the order of the data", x.rows, x, *broken, ranking.ranks)

    sheet.step("check", "Check the sum", r"With or without ties, the ranks add up to $1 + 2 + \dots + n$.")
    summed = sheet.let("rank_sum", "Sum of the ranks", "T", total(ranking.ranks))
    sheet.let(None, "What it must be", "T", n * (n + 1) / 2)
    ties = counted(len(ranking.tie_sizes), "set") + " of equal values" if ranking.has_ties else "no ties"
    if len(x) <= _MOST_LISTED:
        found = f"are {', '.join(f'{ranking.ranks[at]}' for at in range(len(x)))}"
    else:
        found = f"run from {ranking.ranks[int(order[0])]:10} to {ranking.ranks[int(order[-1])]:10}"
    sheet.conclude(f"**The ranks of {x.name} {found}** ({ties}). They add up to {summed}.")
    sheet.figure(
        "common.scatter", "Ranks against values", "Ranks keep the order of the values, and forget their distances.",
        x=x, y=ranking.ranks, x_title=x.title, y_title="Rank",
    )  # fmt: skip
