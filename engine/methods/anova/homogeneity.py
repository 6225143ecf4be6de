"""Do the groups have the same variance? The fourfold rule, and Levene's test."""

from ...blocks.groups import GroupMeans
from ...worked import Sheet, Symbol, p_equals
from .levene import levene
from .presenting import same_data

_LARGEST_SAFE_RATIO = 4


def check_equal_variances(sheet: Sheet, groups: GroupMeans, squares: Symbol, alpha: Symbol) -> bool:
    """Within the current step. False if they are in doubt, and a method for unequal variances could be used."""
    if sheet.is_rerun:
        return True
    has_variance = groups.sizes.floats > 1
    if has_variance.sum() < 2:
        sheet.note("Only one group has more than one observation, so the variances cannot be compared.")
        return True
    variances = sheet.column(
        None, "Variance", "s_i^{2}", squares.take(has_variance) / (groups.sizes.take(has_variance) - 1), worked=()
    )
    assert variances.index is not None
    sheet.table("The variance of each group", variances.index, variances)
    is_moderate = _fourfold_rule(sheet, variances)
    same, all_vary = same_data(groups, alpha), bool(squares.keys.all())
    test = groups.y is not None and sheet.aside(
        levene.work, y=groups.y, group=groups.group, center="median", alpha=alpha
    )
    if test:
        is_equal = test["p"].value > alpha.value
        evidence = f"Levene's test about the medians (${p_equals(test['p'])}$)"
        if is_equal:
            sheet.say(f"**Equal spread:** {evidence} finds no difference between the variances.")
        else:
            sheet.warn(f"The variances differ, by {evidence}. The p-values here can then be wrong in either direction.")
        sheet.link("See Levene's test worked out", "levene", **same)
    elif not is_moderate:
        sheet.warn("The variances differ more than fourfold. The p-values here can then be wrong in either direction.")
    if all_vary:
        sheet.link("Test the variances by Bartlett's test", "bartlett", **same)
    return not all_vary or (is_moderate and (not test or is_equal))


def _fourfold_rule(sheet: Sheet, variances: Symbol) -> bool:
    largest, smallest = variances[int(variances.keys.argmax())], variances[int(variances.keys.argmin())]
    rule = "the rule of thumb that the largest variance be at most 4 times the smallest"
    if smallest.value == 0:
        sheet.say(f"One group does not vary at all, which breaks {rule}.")
        return False
    ratio = sheet.let(None, "Largest variance over the smallest", "r", largest / smallest)
    is_moderate = bool(ratio.value <= _LARGEST_SAFE_RATIO)
    sheet.say(f"This keeps to {rule}." if is_moderate else f"This breaks {rule}. Small groups can do so by chance.")
    return is_moderate
