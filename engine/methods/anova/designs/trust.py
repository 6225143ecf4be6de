"""The assumptions of a model of several terms, checked on its residuals."""

from collections.abc import Sequence

from ....declaration import Factor, Variable
from ....linear import quoted
from ....worked import Expr, Sheet, Symbol, p_equals
from ...fit.shapiro_wilk import shapiro_wilk
from ..levene import levene
from .layout import Layout

_LEAST_FOR_SPREAD = 3
_LEAST_DF_FOR_SHAPE = 6
_LEAST_FREE_SHARE = 0.6
_LARGE = 100
_ASSUMED = "The tests assume independent normal errors of one common variance."


def model_formula(y: Variable, terms: Sequence[Factor | Variable], joined_by: str) -> str:
    names = (f"factor({quoted(each.title)})" if isinstance(each, Factor) else quoted(each.title) for each in terms)
    return f"{quoted(y.title)} ~ {f' {joined_by} '.join(names)}"


def check_residuals(
    sheet: Sheet, y: Variable, fitted: Expr, groups: Factor, df: Symbol, alpha: Symbol, kind: str = "cells"
) -> None:
    """Begins the last step. `fitted` has a value per row, and the spread is compared between `groups`."""
    sheet.step("trust", "Can we trust it?", _ASSUMED)
    if sheet.is_rerun:
        return
    residuals = Variable("e_i", (y - fitted).value, y.rows, title="residual")
    _spread(sheet, residuals, groups, alpha, kind)
    _shape(sheet, residuals, df, alpha)
    sheet.figure(
        "common.residuals", "Residuals against fitted values", "The band should be level and of even width.",
        x=fitted, residuals=residuals, smoother=False, rows=y.rows.labels,
    )  # fmt: skip
    sheet.figure(
        "common.normal_qq", "Normal Q–Q plot of the residuals", "Normal errors lie near the line.",
        place="plots", values=residuals, y_title="Residual", rows=y.rows.labels,
    )  # fmt: skip


def check_cells(sheet: Sheet, layout: Layout, fitted: Expr, df: Symbol, alpha: Symbol, kind: str = "cells") -> None:
    """Begins the last step. `fitted` has a value per cell."""
    if layout.sd is None:
        by_row = Symbol(r"\hat Y", fitted.value).per_row(layout.cell)
        return check_residuals(sheet, layout.y, by_row, layout.cell, df, alpha, kind)
    sheet.step("trust", "Can we trust it?", _ASSUMED)
    spreads = layout.sd.take(layout.cell.sizes > 1)
    if len(spreads) > 1:
        least, most = spreads[int(spreads.keys.argmin())], spreads[int(spreads.keys.argmax())]
        span = f"The standard deviations of the {kind} run from {least} to {most}"
        if most.value > 2 * least.value:
            sheet.warn(f"{span}, so the variances differ more than fourfold. The p-values can be wrong either way.")
        else:
            sheet.say(f"**Equal spread:** {span}, so the variances differ at most fourfold.")
    return sheet.note("Normality cannot be checked from summaries.")


def offer_regression(sheet: Sheet, formula: str) -> None:
    """For a model of full rank."""
    sheet.link("Check the residuals in full", "check-assumptions", formula=formula)
    sheet.link("The same model as a regression", "linear-model", formula=formula)


def _spread(sheet: Sheet, residuals: Variable, groups: Factor, alpha: Symbol, kind: str) -> None:
    # The two deviations of a pair from its median are equal, which would make Levene's test reject too often.
    is_testable = groups.sizes.mean() >= _LEAST_FOR_SPREAD
    test = is_testable and sheet.aside(levene.work, y=residuals, group=groups, center="median", alpha=alpha)
    if not test:
        sheet.say(f"**Equal spread** cannot be tested in these {kind}. Judge it from the plot of the residuals.")
        return
    evidence = f"Levene's test about the medians (${p_equals(test['p'])}$)"
    if test["p"].value > alpha.value:
        sheet.say(f"**Equal spread:** {evidence} finds no difference between the variances of the {kind}.")
    else:
        sheet.warn(f"The variances of the {kind} differ, by {evidence}. The p-values can be wrong in either direction.")


def _shape(sheet: Sheet, residuals: Variable, df: Symbol, alpha: Symbol) -> None:
    if df.value < _LEAST_FREE_SHARE * len(residuals):
        sheet.say("**Normality** cannot be tested: so many parameters tie the residuals to each other.")
        return
    test = df.value >= _LEAST_DF_FOR_SHAPE and sheet.aside(shapiro_wilk.work, x=residuals, alpha=alpha)
    if not test:
        why = "few" if df.value < _LARGE else "many"
        sheet.say(f"**Normality:** the residuals are too {why} for the Shapiro–Wilk test. See the Q–Q plot.")
        return
    evidence = f"the Shapiro–Wilk test of the residuals (${p_equals(test['p'])}$)"
    if test["p"].value > alpha.value:
        sheet.say(f"**Normality** is not rejected by {evidence}.")
    elif df.value < _LARGE:
        sheet.warn(f"Normality is rejected by {evidence}. In a sample this small, the p-values may be off.")
    else:
        sheet.note(f"Normality is rejected by {evidence}. In a large sample that matters mainly for small groups.")
