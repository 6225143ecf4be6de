"""Variation between groups, within each of them, and pooled over them."""

from dataclasses import dataclass

import numpy as np

from ...blocks.groups import GroupMeans, require_variation_within, squares_within
from ...errors import InputError, quoted
from ...worked import Convention, Sheet, Slip, Symbol, floor, total

_MOST_WORKED = 6


@dataclass(frozen=True, eq=False)
class Pooled:
    """`squares` is the sum of squares within each group."""

    squares: Symbol
    df: Symbol
    variance: Symbol


def squares_between(sheet: Sheet, groups: GroupMeans, overall: Symbol) -> Symbol:
    why = "How far the group means lie from the grand mean, each counted once per observation."
    sheet.step("between", "Variation between groups", why)
    sizes, means = groups.sizes, groups.means
    hint = "Each squared distance must be weighted by the size of its group."
    between = sheet.let(
        "ss_between", "Sum of squares between groups", "S_A", total(sizes * (means - overall) ** 2),
        Slip("sizes-left-out", total((means - overall) ** 2), hint),
    )  # fmt: skip
    sheet.let(None, "The shortcut formula gives the same", "S_A", total(sizes * means**2) - groups.n * overall**2)
    return between


def variation_within(sheet: Sheet, groups: GroupMeans) -> tuple[Symbol, Symbol]:
    """The sum of squares of each group, and their total."""
    sheet.step("within", "Variation within groups", "How far the observations lie from the mean of their own group.")
    squares = squares_within(sheet, groups)
    require_variation_within(groups, squares)
    return squares, sheet.let("ss_within", "Sum of squares within groups", "S_e", total(squares))


def within_df_slips(groups: GroupMeans) -> list[Slip]:
    why = "Within groups, each mean uses up one."
    slips = [Slip("total-df", groups.n - 1, f"These are the total degrees of freedom. {why}")]
    if groups.a.value != 2:
        slips.append(Slip("df-of-two-groups", groups.n - 2, f"These degrees of freedom are for two groups. {why}"))
    return slips


def pooled_variance(sheet: Sheet, groups: GroupMeans) -> Pooled:
    """A step with the keys `ss_within`, `df` and `ms_within`."""
    why = r"All groups are taken to share one variance $\sigma^2$, so the scatter within all of them estimates it."
    sheet.step("within", "The pooled variance", why)
    squares = squares_within(sheet, groups)
    require_variation_within(groups, squares)
    within = sheet.let("ss_within", "Sum of squares within groups", "S_e", total(squares))
    df = sheet.let("df", "Degrees of freedom within groups", "df_e", groups.n - groups.a, *within_df_slips(groups))
    return Pooled(squares, df, sheet.let("ms_within", "Pooled variance, the mean square within", "MS_e", within / df))


def group_variances(sheet: Sheet, groups: GroupMeans, may_be_zero: bool = False) -> Symbol:
    """A step with the keys `variance[·]`."""
    sheet.step("variances", "Group variances", "Each group has a variance of its own, from its own observations.")
    require_own_variances(groups)
    if groups.sd is None:
        squares = squares_within(sheet, groups)
        formula = squares / (groups.sizes - 1)
        hint = "This divides by the size of the group. A sample variance divides by its degrees of freedom, n − 1."
        slip = Slip("divided-by-n", squares / groups.sizes, hint)
    else:
        formula = groups.sd**2
        slip = Slip("sd-not-squared", groups.sd, "The standard deviations have not been squared.")
    variances = sheet.column("variance", "Variance", "s_i^{2}", formula, slip, worked=range(_MOST_WORKED))
    if len(variances) > _MOST_WORKED:
        sheet.table("The variances", groups.index, groups.sizes, variances)
    if not may_be_zero:
        require_varying(groups, variances)
    return variances


def require_own_variances(groups: GroupMeans) -> None:
    for at in np.flatnonzero(groups.sizes.floats < 2)[:1]:
        raise InputError(
            f"The group {quoted(groups.group.labels[at])} has a single observation, so it has no variance of its own. "
            "Add observations, or leave the group out under “Your data”."
        )


def require_varying(groups: GroupMeans, spread: Symbol) -> None:
    for at in np.flatnonzero(spread.keys == 0)[:1]:
        raise InputError(
            f"All the values in the group {quoted(groups.group.labels[at])} are the same, so its variance is 0, which "
            "this method cannot use. Enter the data with more digits, or leave the group out under “Your data”."
        )


@dataclass(frozen=True, eq=False)
class WelchWeights:
    """`penalty` grows as the variances are estimated from fewer observations."""

    weights: Symbol
    shares: Symbol
    penalty: Symbol


def welch_weights(sheet: Sheet, groups: GroupMeans, variances: Symbol) -> WelchWeights:
    why = "A mean counts for more the more precise it is: its weight is 1 over its estimated variance."
    sheet.step("weights", "Weights", why)
    sizes = groups.sizes
    weights = sheet.column(
        "weight", "Weight", "w_i", sizes / variances,
        Slip("weight-upside-down", variances / sizes, "This is the variance of the mean. The weight is its inverse."),
    )  # fmt: skip
    whole = sheet.let(None, "Sum of the weights", "W", total(weights))
    shares = sheet.column(None, "Share of the weight", "h_i", weights / whole)
    terms = sheet.column(None, "Allowance for estimating the variance", "g_i", (1 - shares) ** 2 / (sizes - 1))
    sheet.table("The weights", groups.index, sizes, groups.means, variances, weights, shares, terms)
    return WelchWeights(weights, shares, sheet.let(None, "Sum of the allowances", "G", total(terms)))


def welch_df(sheet: Sheet, key: str, groups: GroupMeans, weights: WelchWeights, rounded_down: bool) -> Symbol:
    exact = (groups.a**2 - 1) / (3 * weights.penalty)
    slip = Slip("pooled-df", groups.n - groups.a, "These degrees of freedom belong to equal variances, not to Welch.")
    label = "Welch's degrees of freedom"
    if rounded_down:
        return sheet.let(key, label, "df_w", floor(exact), slip)
    nearest = Convention("df-rounded", floor(exact + 0.5), "The degrees of freedom are rounded, for a printed table.")
    return sheet.let(key, label, "df_w", exact, slip, nearest)


def has_variation_within(groups: GroupMeans) -> bool:
    if groups.y is not None:
        return bool((groups.y - groups.means.per_row(groups.group)).keys.any())
    assert groups.sd is not None
    return bool(((groups.sizes - 1) * groups.sd).keys.any())
