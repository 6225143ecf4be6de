"""Leverage, residuals and Cook's distance of every row."""

from collections.abc import Sequence

import numpy as np

from ...blocks.decision import upper_quantile
from ...declaration import ALPHA, RowList, method
from ...distributions import laws
from ...linear import Design, FittedModel, Formula, fitted_model
from ...worked import Sheet, Slip, Symbol, as_expr, counted, lit, percent, total
from .deletion import Deletion, explain_pinned, most_extreme, part, places, standardized, studentized
from .influence_summary import Measures, summarise
from .influence_theory import THEORY, R
from .leverage import leverages, weights
from .model import WITHOUT, Subject, named, points, r_for_fit
from .plots import residuals_by_row

_MOST_WORKED = 6
_MOST_TABLE_ROWS = 40
_PICKED = RowList("rows", "Rows to work out", None, help="Without a choice, the row with the largest Cook's distance.")


@method(
    "influence",
    "Leverage and influence",
    chapter="diagnostics",
    topic="Unusual rows",
    question="Which rows are unusual, and which of them move the fit?",
    inputs=(Formula(),),
    options=(_PICKED, WITHOUT, ALPHA),
    asks=("sigma", "hat_limit", "critical", "press", "hat[*]", "standardized[*]", "studentized[*]", "cook[*]"),
    words=(
        "Cook's distance", "hat matrix", "hat values", "leverage point", "lever", "studentized", "standardized",
        "jackknife residuals", "leave one out", "PRESS", "atypical points", "isolated observation", "point levier",
        "hatvalues", "rstandard", "rstudent", "stdres", "cooks.distance", "dfbeta", "influenceIndexPlot",
    ),
    theory=THEORY,
    r=r_for_fit(R),
)  # fmt: skip
def influence(sheet: Sheet, formula: Design, rows: list[int] | None, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design = subject.design
    model = fitted_model(sheet, design, ("residual", "sigma"))
    subject.announce(sheet)
    deletion = Deletion(design)
    remaining = np.delete(np.arange(formula.n), list(subject.left_out))
    picked = places(rows or (), remaining)
    worked = _rows_to_work(sheet, model, deletion, picked)

    hat, limit = _leverage(sheet, model, deletion, worked)
    if model.fit.perfect:
        sheet.note("Every residual is 0, so none can be scaled, and no row whose leverage is below 1 moves the fit.")
        sheet.conclude(
            f"**The model fits {lit(design.response)} perfectly, so no row is an outlier.** Only the leverages are "
            "defined: scaled residuals and Cook's distance would divide 0 by 0."
        )
        return
    scaled, external, critical = _residuals(sheet, model, hat, deletion, worked, alpha)
    errors = _leave_one_out(sheet, model, hat, deletion, worked)
    cook = _cook(sheet, model, hat, scaled, external, deletion, worked)
    sheet.table("Leave-one-out errors and Cook's distances", design.rows, errors, cook, most=_MOST_TABLE_ROWS)
    sheet.figure(
        "common.index_plot", "Cook's distance by row", "Rows above 1 are influential.",
        values=cook, y_title="Cook's distance", thresholds={"D = 1": 1}, **points(design, deletion.free),
    )  # fmt: skip
    residuals_by_row(sheet, deletion, model.residuals, scaled, errors)
    _shifts(sheet, model, errors, deletion, worked)
    summarise(sheet, subject, Measures(deletion, hat, limit, external, critical, cook), picked)


def _rows_to_work(sheet: Sheet, model: FittedModel, deletion: Deletion, picked: Sequence[int]) -> list[int]:
    worked = list(picked[:_MOST_WORKED]) or [int(deletion.free[most_extreme(deletion.cook)])]
    rest = f", the first {_MOST_WORKED} of those picked" * (len(picked) > _MOST_WORKED)
    sheet.say(f"The working below follows {named(model.design.rows, worked)}{rest}. You can pick other rows.")
    for at in filter(None, worked):
        sheet.work_out(model.fitted, [at])
        sheet.work_out(model.residuals, [at])
    return worked


def _leverage(sheet: Sheet, model: FittedModel, deletion: Deletion, worked: Sequence[int]) -> tuple[Symbol, Symbol]:
    why = "The leverage $h_{ii}$ is the weight of $y_i$ in its own fitted value. It is large far from the other rows."
    sheet.step("leverage", "Leverage", why)
    design, n, p = model.design, model.n, model.p
    hat = leverages(sheet, model, "hat", worked)
    if model.fit.perfect:
        sheet.table("Leverages", design.rows, hat, most=_MOST_TABLE_ROWS)
    else:
        sheet.say("The table in the next step has the leverage of every row.")
    sheet.let(None, "Check: the leverages add up to", "p", total(hat))
    slips = [Slip("intercept-not-counted", 2 * (p - 1) / n, "$p$ counts the intercept too.")] * design.intercept
    limit = sheet.let("hat_limit", "Threshold of Hoaglin and Welsch: twice the mean leverage", "s", 2 * p / n, *slips)
    limits = {"2p/n": limit, "1/2": as_expr(0.5)}
    if design.p > 6 and model.fit.df > 12:
        limits["3p/n"] = sheet.let("hat_limit_3", "Threshold of Velleman and Welsch", "s_3", 3 * p / n)
    else:
        sheet.say("Huber's threshold is 1/2. The threshold $3p/n$ is meant only for $p > 6$ and $n - p > 12$.")
    for name, height in limits.items():
        above = np.flatnonzero((hat - height).keys > 0)
        above = above[np.argsort(-hat.floats[above], kind="stable")]
        sheet.say(f"Above ${name}$: {named(design.rows, above) if len(above) else 'no row'}.")
    explain_pinned(sheet, deletion)
    sheet.figure(
        "common.index_plot", "Leverage by row", "Rows above a threshold are leverage points.",
        values=hat, y_title="Leverage", thresholds=limits, **points(design),
    )  # fmt: skip
    return hat, limit


def _residuals(
    sheet: Sheet, model: FittedModel, hat: Symbol, deletion: Deletion, worked: Sequence[int], alpha: Symbol
) -> tuple[Symbol, Symbol | None, Symbol | None]:
    why = (
        "The fit is drawn towards a row of high leverage, which shrinks that row's residual. Dividing each residual "
        "by its own standard error makes them comparable."
    )
    sheet.step("residuals", "Standardized and studentized residuals", why)
    design = model.design
    scaled = standardized(sheet, model, hat, deletion, worked)
    if len(deletion.lone):
        sheet.warn(
            f"Without {named(design.rows, deletion.lone)} (one at a time) the other rows fit perfectly. Measured "
            "against no error at all, such a row is infinitely far out, so it has no studentized residual."
        )
    if not len(deletion.testable):
        sheet.note(
            "Without any one row no scatter is left to estimate $\\sigma$ from: there is no studentized residual."
        )
        sheet.table("Residuals", design.rows, model.residuals, hat, scaled, most=_MOST_TABLE_ROWS)
        return scaled, None, None
    sheet.say(r"An outlier inflates $\hat\sigma$ and so hides itself. The remedy is to estimate $\sigma$ without it.")
    external, df = studentized(sheet, model, hat, deletion, worked, "studentized")
    sheet.table("Three kinds of residual", design.rows, model.residuals, hat, scaled, external, most=_MOST_TABLE_ROWS)
    critical = upper_quantile(sheet, "critical", "Threshold for a regression outlier", "c", laws.t(df), alpha, True)
    sizes = np.abs(external.floats)
    beyond = np.flatnonzero(sizes > float(critical))
    beyond = deletion.testable[beyond[np.argsort(-sizes[beyond], kind="stable")]]
    sheet.say(
        f"$|t^*_i| > c$ for {named(design.rows, beyond) if len(beyond) else 'no row'}. By chance alone "
        f"{percent(alpha, 8)} of the rows pass it, here about {alpha * len(external):2}."
    )
    where = points(design, deletion.testable)
    sheet.figure(
        "common.index_plot", "Studentized residuals by row", "Rows outside the band are regression outliers.",
        values=external, y_title="Studentized residual", thresholds={"t quantile": critical}, two_sided=True, **where,
    )  # fmt: skip
    sheet.figure(
        "diagnostics.bonferroni", "Bonferroni p-values by row",
        f"Each row's p-value times {len(external)}, at most 1. Only a row below the line is too far out for chance.",
        studentized=external, df=df, alpha=alpha, **where,
    )  # fmt: skip
    return scaled, external, critical


def _leave_one_out(sheet: Sheet, model: FittedModel, hat: Symbol, deletion: Deletion, worked: Sequence[int]) -> Symbol:
    why = "How far the model would miss a row that it had not been fitted to. This needs no refit."
    sheet.step("leave-one-out", "Leave-one-out error", why)
    e, h = part(model.residuals, deletion.free), part(hat, deletion.free)
    errors = sheet.column(
        "loo", "Leave-one-out error", "d_i", e / (1 - h),
        Slip("slack-multiplied", e * (1 - h), "This multiplies by $1 - h_{ii}$. An unseen row is missed by more."),
        worked=places(worked, deletion.free),
    )  # fmt: skip
    sheet.say("The table in the next step has this error for every row.")
    if len(deletion.pinned):
        sheet.note(
            f"Their sum of squares, PRESS, is undefined: {counted(len(deletion.pinned), 'row')} cannot be predicted."
        )
    else:
        press = sheet.let("press", "Their sum of squares", r"\mathrm{PRESS}", total(errors**2))
        sheet.say(
            f"It is {press / model.rss:3} times RSS. The larger that ratio, the more the fit leans on single rows."
        )
    return errors


def _cook(
    sheet: Sheet, model: FittedModel, hat: Symbol, scaled: Symbol, external: Symbol | None, deletion: Deletion,
    worked: Sequence[int],
) -> Symbol:  # fmt: skip
    why = "How far all the fitted values move when the row is left out. Above 1, the row is called influential."
    sheet.step("cook", "Cook's distance", why)
    design, h, p = model.design, part(hat, deletion.free), model.p
    slips = [Slip("not-squared", h / (p * (1 - h)) * abs(scaled), "The standardized residual must be squared.")]
    if design.intercept and design.p > 1:
        slips.append(
            Slip("intercept-not-counted", h / ((p - 1) * (1 - h)) * scaled**2, "$p$ counts the intercept too.")
        )
    if external is not None and len(external) == len(scaled):
        hint = "This uses the studentized residual. Cook's distance takes the standardized one."
        slips.append(Slip("studentized-in-cook", h / (p * (1 - h)) * external**2, hint))
    formula = h / (p * (1 - h)) * scaled**2
    cook = sheet.column("cook", "Cook's distance", "D_i", formula, *slips, worked=places(worked, deletion.free))
    sheet.route(cook, lambda: part(model.residuals, deletion.free) ** 2 / (p * model.variance) * (h / (1 - h) ** 2))
    return cook


def _shifts(sheet: Sheet, model: FittedModel, errors: Symbol, deletion: Deletion, worked: Sequence[int]) -> None:
    design = model.design
    free = [at for at in worked if at in deletion.free]
    if sheet.is_rerun or not free:
        return
    sheet.formula(
        "The coefficients without a row follow from its leave-one-out error as well",
        r"\hat\beta_{(-i)} = \hat\beta - (X'X)^{-1}x_i d_i",
    )
    columns = [
        (f"Without {named(design.rows, [at])}", model.coefficients - weights(design, at) * errors[place])
        for at, place in zip(free, places(free, deletion.free), strict=True)
    ]
    sheet.table("Coefficients without one row", design.coefficient_index, ("All rows", model.coefficients), *columns)
