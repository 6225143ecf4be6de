"""Observations in groups, given one by one or as n, mean and sd: their means, and the variation within them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..declaration import Factor, Form, Groups, Numbers, Variable
from ..errors import InputError, quoted
from ..worked import Index, Sheet, Slip, Symbol, lit, number, total

RESPONSE = Numbers("y", "Response", "Y_{ij}", help="The measured quantity.")
GROUP = Groups("group", "Groups", help="The column that says which group each row belongs to.")
TWO_GROUPS = Groups(GROUP.name, GROUP.label, help=GROUP.help, count=2)
RAW_OR_SUMMARY = (
    RESPONSE,
    GROUP,
    Numbers("n", "Group sizes", "n_i"),
    Numbers("mean", "Group means", r"\bar Y_{i\cdot}"),
    Numbers("sd", "Standard deviations", "s_i"),
)
RAW_OR_SUMMARY_FORMS = (
    Form("One row per observation", ("y", "group")),
    Form("n, mean and sd per group", ("group", "n", "mean", "sd")),
)
MOST_GROUPS = 1000
_MOST_LISTED = 12


def require_groups(group: Factor, least: int = 2, most: int = MOST_GROUPS) -> None:
    if len(group) == 1 < least:
        raise InputError(
            f"The column {quoted(group.title)} holds only one group, {quoted(group.labels[0])}. "
            f"A comparison needs at least {least}: pick the column that tells the groups apart."
        )
    if not least <= len(group) <= most:
        wanted = f"exactly {least}" if least == most else f"from {least} to {most:,}"
        raise InputError(
            f"The column {quoted(group.title)} holds {len(group):,} groups, but this method takes {wanted}. "
            "Pick another column, or filter the rows under “Your data”."
        )


@dataclass(frozen=True, eq=False)
class GroupMeans:
    """`y` is None when only summaries were given, and `sd` when the observations were.

    `columns` names the inputs, for a link to another method on the same data.
    """

    group: Factor
    y: Variable | None
    sd: Symbol | None
    a: Symbol
    n: Symbol
    sizes: Symbol
    means: Symbol
    columns: Mapping[str, str] = field(default_factory=dict)

    @property
    def index(self) -> Index:
        return self.group.index

    @property
    def response(self) -> str:
        """The response's name, as prose."""
        return lit(self.response_title)

    @property
    def named(self) -> str:
        """As prose: "the groups of variety"."""
        return "the groups" if self.group.title.lower() == "group" else f"the groups of {self.group.name}"

    @property
    def response_title(self) -> str:
        return "response" if self.y is None else self.y.title


def group_means(
    sheet: Sheet, y: Variable | None, group: Factor,
    n: Variable | None = None, mean: Variable | None = None, sd: Variable | None = None,
) -> GroupMeans:  # fmt: skip
    """A step with the keys `n[·]` and `mean[·]`."""
    require_groups(group)
    subject = "Group $i$" if group.title.lower() == "group" else f"Group $i$ of {group.name}"
    why = f"{subject} has $n_i$ observations $Y_{{ij}}$. A dot marks an index that is summed over."
    if y is None:
        why = f"{subject} is given by its size $n_i$, its mean and its standard deviation $s_i$."
    sheet.step("means", "Group means", why)
    a = sheet.let(None, "Number of groups", "a", len(group))
    columns: list[Symbol | tuple[str, list[str]]]
    if y is None:
        assert n is not None and mean is not None and sd is not None
        given_n, given_mean, given_sd = checked_summaries(group, n, mean, sd)
        sizes = sheet.column("n", "Size", "n_i", given_n, count=True)
        means = sheet.column("mean", "Mean", r"\bar Y_{i\cdot}", given_mean)
        columns = [sizes, means, given_sd]
    else:
        given_sd = None
        sizes = sheet.column("n", "Size", "n_i", Symbol("n_i", group.sizes, group.index), count=True)
        sums = sheet.column(None, "Sum", r"Y_{i\cdot}", total(y, "j", by=group))
        means = sheet.column("mean", "Mean", r"\bar Y_{i\cdot}", sums / sizes)
        columns = [sizes, sums, means]
        if group.sizes.max() <= _MOST_LISTED:
            listed = [", ".join(number(y.value[row], 15) for row in rows) for rows in group.members]
            columns.insert(0, ("$Y_{ij}$", listed))
    sheet.table("The groups", group.index, *columns)
    size = sheet.let(None, "Number of observations", "n", total(sizes))
    given: dict[str, Variable | Factor | None] = {"y": y, "group": group, "n": n, "mean": mean, "sd": sd}
    titles = {name: column.title for name, column in given.items() if column is not None}
    return GroupMeans(group, y, given_sd, a, size, sizes, means, titles)


def grand_mean(sheet: Sheet, groups: GroupMeans) -> Symbol:
    hint = "This is the plain average of the group means. Weight each mean by the size of its group."
    slip = Slip("unweighted-means", total(groups.means) / groups.a, hint)
    formula = total(groups.sizes * groups.means) / groups.n
    return sheet.let("grand_mean", "Grand mean", r"\bar Y_{\cdot\cdot}", formula, slip)


def squares_within(sheet: Sheet, groups: GroupMeans) -> Symbol:
    """Each group's sum of squared deviations from its own mean, within the current step."""
    label, every = "Sum of squares within the group", range(min(len(groups.group), 6))
    if groups.y is None:
        assert groups.sd is not None
        slips = (
            Slip("sd-not-squared", (groups.sizes - 1) * groups.sd, "The standard deviations have not been squared."),
            Slip(
                "n-for-df", groups.sizes * groups.sd**2, "Each variance is weighted by its degrees of freedom, n − 1."
            ),
        )
        return sheet.column(None, label, "S_{e,i}", (groups.sizes - 1) * groups.sd**2, *slips, worked=every)
    y, group, own_mean = groups.y, groups.group, groups.means.per_row(groups.group)
    deviations = sheet.column(None, "Deviation", "e_{ij}", y - own_mean, worked=())
    sheet.table(
        "Each observation against the mean of its group",
        y.rows, (group.name, group.per_row), y, own_mean, deviations, ("$e_{ij}^2$", deviations**2),
    )  # fmt: skip
    return sheet.column(None, label, "S_{e,i}", total(deviations**2, "j", by=group), worked=every)


def require_variation_within(groups: GroupMeans, squares: Symbol) -> None:
    if groups.n.value == groups.a.value:
        raise InputError(
            f"Each group of {quoted(groups.group.title)} has a single observation, which leaves no degrees of freedom "
            "for the variation within groups. Add observations, or pick the column that holds the groups."
        )
    if not squares.keys.any():
        raise InputError(
            "Within every group the values are all the same, so there is no variation to compare the means against. "
            "Check the columns, or enter the data with more digits."
        )


def checked_summaries(group: Factor, n: Variable, mean: Variable, sd: Variable) -> tuple[Symbol, Symbol, Symbol]:
    if group.sizes.max() > 1:
        raise InputError(
            f"The group {quoted(group.labels[int(group.sizes.argmax())])} has several rows. Summaries need one row "
            "per group; for single observations, pick a response column."
        )
    checks = (
        (n, (n.floats < 1) | (n.floats % 1 != 0) | (n.floats > 1e9), "a group size is a whole number from 1 to 10⁹"),
        (sd, sd.floats < 0, "a standard deviation cannot be negative"),
    )
    for column, is_wrong, rule in checks:
        for row in np.flatnonzero(is_wrong)[:1]:
            raise InputError(
                f"Row {column.rows.labels[row]} of {quoted(column.title)} holds {column[row]}, but {rule}. "
                "Correct the cell, or pick another column."
            )
    order = np.argsort(group.codes)
    return n.take(order, group.index), mean.take(order, group.index), sd.take(order, group.index)
