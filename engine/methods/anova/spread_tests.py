"""What Bartlett's test and the likelihood-ratio test of equal variances share."""

from ...blocks.decision import Decision
from ...blocks.groups import GroupMeans
from ...worked import Expr, Sheet, Symbol, ln, total
from .normality import check_normality
from .presenting import same_data


def log_ratio_sum(weights: Expr, pooled: Symbol, variances: Symbol) -> Expr:
    """Ratios first, so that equal variances give exactly 0 on any scale."""
    return total(weights * ln(pooled / variances))


def conclude_on_variances(sheet: Sheet, decision: Decision, groups: GroupMeans, variances: Symbol) -> None:
    largest, smallest = variances[int(variances.keys.argmax())], variances[int(variances.keys.argmin())]
    ratio = sheet.let("ratio", "Effect size: the largest variance over the smallest", "r", largest / smallest)
    claim = f"variance of {groups.response} differs between {groups.named}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", f"variance ratio {ratio:3}")


def needs_normality(sheet: Sheet, groups: GroupMeans, alpha: Symbol) -> None:
    why = "This test relies on normality at every sample size: it takes heavy tails for unequal variances."
    sheet.step("trust", "Can we trust it?", why)
    check_normality(sheet, groups, alpha, is_robust=False)
    same = same_data(groups, alpha)
    if groups.y is not None and groups.group.sizes.max() > 2:
        sheet.link("Test the variances without assuming normality", "levene", **same)
    sheet.link("Compare the means, with equal variances", "oneway-anova", **same)
    sheet.link("Compare the means, with unequal variances", "welch-anova", **same)
