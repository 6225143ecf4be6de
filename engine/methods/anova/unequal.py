"""The options for comparing means without a pooled variance, and the error term that they choose."""

from dataclasses import dataclass

import numpy as np

from ...blocks.groups import GroupMeans
from ...declaration import Choice, Flag
from ...errors import InputError
from ...worked import Expr, Sheet, Symbol
from .homogeneity import check_equal_variances
from .normality import check_normality
from .presenting import same_data
from .variation import Pooled, group_variances, pooled_variance, welch_df, welch_weights

VARIANCE_OPTIONS = (
    Flag("equal_variances", "Assume equal variances", True, help="If not, each group keeps its own variance."),
    Choice(
        "df_from",
        "Degrees of freedom",
        "own",
        {"own": "each comparison's own (Welch–Satterthwaite)", "omnibus": "those of Welch's ANOVA, rounded down"},
        convention=True,
        when={"equal_variances": (False,)},
    ),
)
R_GROUPS = """sizes <- c(tapply(y, group, length))
means <- c(tapply(y, group, base::mean))
variances <- c(tapply(y, group, var))
"""
R_OMNIBUS_DF = "floor(oneway.test(y ~ group)$parameter[[2]])"


@dataclass(frozen=True, eq=False)
class Separate:
    """`of_means` is the variance of each group's mean. Without a `df`, each comparison works out its own."""

    of_means: Symbol
    df: Symbol | None


def error_term(sheet: Sheet, groups: GroupMeans, equal_variances: bool, df_from: str) -> Pooled | Separate:
    if equal_variances:
        return pooled_variance(sheet, groups)
    variances = group_variances(sheet, groups, may_be_zero=df_from == "own")
    of_means = sheet.column(None, "Variance of the mean", "v_i", variances / groups.sizes)
    sheet.table("The variance of each mean", groups.index, groups.sizes, variances, of_means)
    if df_from == "own":
        return Separate(of_means, None)
    return Separate(of_means, welch_df(sheet, "df", groups, welch_weights(sheet, groups, variances), True))


def require_uncertain(variance: Expr) -> None:
    if not np.all(variance.floats):
        raise InputError(
            "In one comparison, each group has values that are all the same, so it has no standard error. "
            "Assume equal variances, or enter the data with more digits."
        )


def check_comparisons(
    sheet: Sheet, groups: GroupMeans, error: Pooled | Separate, alpha: Symbol, method: str, **options: object
) -> None:
    """The last step. `method` with `options` is offered again without equal variances, if those are in doubt."""
    if isinstance(error, Separate):
        sheet.step("trust", "Can we trust it?", "The variances may differ, but the groups should be normal or large.")
    else:
        sheet.step("trust", "Can we trust it?", "A pooled variance assumes normal groups with equal variances.")
        if not check_equal_variances(sheet, groups, error.squares, alpha):
            again = same_data(groups, alpha) | options
            sheet.link("Compare without assuming equal variances", method, equal_variances=False, **again)
    check_normality(sheet, groups, alpha)
