"""What the one-factor methods share around their working: the plots of the groups, links, and R's data."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...blocks.groups import GroupMeans
from ...declaration import RCode
from ...declaration.typed import stored
from ...worked import Sheet, Symbol, sqrt

_REBUILD = """# Any sample with these sizes, means and standard deviations gives the same results.
y <- unlist(Map(function(n, m, s) if (n > 1) m + s * scale(seq_len(n)) else m, n, mean, sd))
group <- rep(group, n)
"""


def for_data(options: Mapping[str, Any], r: RCode) -> RCode:
    """R code written for `y` and `group`, made to run on summaries too."""
    return r if "y" in options else replace(r, code=_REBUILD + textwrap.dedent(r.code).strip())


def with_summaries(
    code: str, checks: Mapping[str, str], packages: Sequence[str] = (), note: str = ""
) -> Callable[[Mapping[str, Any]], RCode]:
    return lambda options: for_data(options, RCode(code, checks, packages, note))


def same_data(groups: GroupMeans, alpha: Symbol) -> dict[str, Any]:
    return {**groups.columns, "alpha": stored(alpha.value)}


def draw_groups(
    sheet: Sheet, groups: GroupMeans, rules: Mapping[str, Symbol] | None = None, headline: bool = True
) -> None:
    """`rules` maps a label to a height, such as the grand mean."""
    group = groups.group
    data: dict[str, Any]
    if groups.y is None:
        name, caption = "anova.summaries", "Each group's mean, with one standard deviation to either side."
        data = {"means": groups.means, "sds": groups.sd}
    else:
        name, caption = "common.boxes", "Each group's observations, quartiles and mean."
        data = {"y": groups.y, "groups": group.codes}
    sheet.figure(
        name, "The groups", caption, place="headline" if headline else "plots",
        levels=group.labels, x_title=group.title, y_title=groups.response_title, rules=rules, **data,
    )  # fmt: skip


def draw_spreads(sheet: Sheet, groups: GroupMeans, variances: Symbol, pooled: Symbol) -> None:
    sheet.figure(
        "anova.spreads", "The spread of each group",
        "The root of each group's variance. Under $H_0$ they all estimate the same number as the pooled one.",
        place="headline", sds=sqrt(variances), pooled=sqrt(pooled), levels=groups.group.labels,
        x_title=groups.group.title, y_title=f"Standard deviation of {groups.response_title}",
    )  # fmt: skip
    draw_groups(sheet, groups, headline=False)
